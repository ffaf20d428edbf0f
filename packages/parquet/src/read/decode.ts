import { corrupt, LaketableError, mapConcurrently, messageOf, quoteName } from '@laketable/core';
import type { ChunkMetadata } from '../format/metadata.ts';
import { returnBuffer } from '../wasm/buffers.ts';
import { type Decoded, type DecodeJob, JobFailure, type PageJob, type RowChoice, splitIntoJobs } from '../wasm/jobs.ts';
import { finishJob, hasPageDecoder } from '../wasm/run.ts';
import { excerptOf } from './excerpt.ts';
import { type FetchedChunks, fetchChunks } from './fetch-chunks.ts';
import type { StoredFile, StoredGroup } from './footer.ts';
import { pagedColumns } from './page-plan.ts';
import { readPages, type StoredPage } from './pages.ts';
import type { ReadContext } from './plan.ts';
import { leavesOf, type StoredLeaf, type StoredNode } from './stored-schema.ts';

const JOBS_AT_ONCE = 8;

/** About how much memory a chunk takes once decoded. Its recorded size says little when it has a dictionary. */
export function decodedBytes(chunk: ChunkMetadata): number {
  return Math.max(chunk.uncompressedSize, 8 * chunk.valueCount);
}

/**
 * Fetches and decodes these top-level columns of a row group. Each comes back with either the chosen rows or all of
 * them: only the page decoder can leave rows out, and only of a column that is a leaf.
 */
export async function decodeColumns(
  { file, options: { backlog } }: ReadContext,
  group: StoredGroup,
  nodes: readonly StoredNode[],
  choice: RowChoice = {},
): Promise<Decoded[]> {
  const weigh = (node: StoredNode): number =>
    leavesOf(node).reduce((sum, leaf) => sum + decodedBytes(group.chunks[leaf.index]), 0);
  const jobs = splitIntoJobs(nodes, weigh);
  const parts = await mapConcurrently(jobs, backlog ? jobs.length : JOBS_AT_ONCE, async ({ items, weight }) => {
    const decode = async (how: RowChoice | undefined): Promise<Decoded[] | undefined> => {
      // A few rows set off no collection, and the next read may be waiting for them.
      const isBulk = !how?.sieve && (how?.rows?.length ?? group.rowCount) > group.rowCount / 2;
      const parcel = isBulk && backlog !== undefined;
      const step = async (): Promise<() => Decoded[] | undefined> =>
        finishJob(await jobOf(file, group, items, how), weight, parcel);
      return backlog ? backlog.run(step, parcel) : (await step())();
    };
    try {
      return (await decode(hasPageDecoder() ? choice : undefined)) ?? ((await decode(undefined)) as Decoded[]);
    } catch (error) {
      throw refusal(error, items, file);
    }
  });
  return parts.flat();
}

/** A job for the page decoder if there is a `choice` and it takes such pages, and otherwise for the general one. */
async function jobOf(
  file: StoredFile,
  group: StoredGroup,
  nodes: readonly StoredNode[],
  choice: RowChoice | undefined,
): Promise<PageJob | DecodeJob> {
  const leaves = nodes.flatMap(leavesOf);
  const fetched = await fetchChunks(file, group, leaves);
  const { input, places } = fetched;
  const pages = new Map(leaves.map((leaf) => [leaf, checkedPages(leaf, fetched, group, file)]));
  const columns = choice && pagedColumns(nodes, group, (leaf) => pages.get(leaf) as StoredPage[]);
  if (columns)
    return { kind: 'pages', input, rowCount: group.rowCount, columns, rows: choice.rows, sieve: choice.sieve };
  const chunks = leaves.map((leaf) => input.subarray(places.get(leaf)?.start, places.get(leaf)?.end));
  const excerpt = excerptOf(nodes, group, chunks);
  returnBuffer(input);
  return excerpt;
}

function checkedPages(
  leaf: StoredLeaf,
  { input, places }: FetchedChunks,
  group: StoredGroup,
  file: StoredFile,
): StoredPage[] {
  const { start = 0, end = 0 } = places.get(leaf) ?? {};
  try {
    return readPages(input, start, end, group.headerChecksums?.[leaf.index]);
  } catch (error) {
    throw corrupt(
      file.location,
      `the pages of column ${quoteName(leaf.name)} are damaged: ${messageOf(error)}.`,
      error,
    );
  }
}

function refusal(error: unknown, nodes: readonly StoredNode[], file: StoredFile): unknown {
  if (!(error instanceof JobFailure)) return error;
  const names = nodes.slice(0, 5).map((node) => quoteName(node.name));
  const where = `${names.join(', ')}${nodes.length > names.length ? ', ...' : ''}`;
  if (error.outOfMemory) {
    const problem = `One row group of ${where} in ${file.location} is too large to decode.`;
    return new LaketableError('LIMIT_EXCEEDED', `${problem} Rewrite the file with smaller ones.`, { cause: error });
  }
  return corrupt(file.location, `its pages cannot be decoded (reading ${where}): ${error.message}`, error);
}
