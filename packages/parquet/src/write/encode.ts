import { type Batch, type ColumnStats, type Compression, columnBytes, type Field } from '@laketable/core';
import { decodeEnding } from '../format/framing.ts';
import type { ChunkMetadata } from '../format/metadata.ts';
import { type EncodeJob, JobFailure, splitIntoJobs } from '../wasm/jobs.ts';
import { runJob } from '../wasm/run.ts';
import { type PreparedColumn, prepareColumn, type SpecialFloats } from './arrays.ts';
import { chunkValues } from './bounds.ts';
import { suitsDictionary } from './dictionary.ts';
import { arrayBytes, encodeIpc } from './ipc.ts';
import { addPageChecksums, type ChecksummedChunk } from './page-checksums.ts';
import { isWritten, type WrittenLeaf } from './schema.ts';
import { leafStatistics } from './statistics.ts';

/** `lz4` is the raw form; the format has deprecated the other, whose framing differs between writers. */
export const CODECS: Readonly<Record<Compression, EncodeJob['compression']>> = {
  uncompressed: 'UNCOMPRESSED',
  snappy: 'SNAPPY',
  gzip: 'GZIP',
  zstd: 'ZSTD',
  lz4: 'LZ4_RAW',
  brotli: 'BROTLI',
};

/** A needless dictionary is given up once it is large, so it costs less than a missing one. */
const NESTED_DICTIONARY_BIAS = 4;

export interface EncodedChunk extends ChecksummedChunk {
  readonly bounds: ColumnStats;
}

export interface GroupEncoding {
  /** The size of the rows before encoding. */
  readonly weight: number;
  readonly chunks: Promise<EncodedChunk[]>;
}

/** Starts encoding a row group. The batch has been checked and copied by the time this returns. */
export function encodeGroup(
  batch: Batch,
  fields: readonly Field[],
  leaves: readonly WrittenLeaf[],
  compression: Compression,
): GroupEncoding {
  const columns = fields.flatMap((field, i) =>
    isWritten(field, fields) ? [prepareColumn(field, batch.columns[i], batch.length)] : [],
  );
  const floatsOfLeaves = columns.flatMap((column) => column.leaves.map((leaf) => leaf.floats));
  const parts = splitIntoJobs(columns, (column) => arrayBytes(column.array));
  const jobs = parts.map(({ items }) => jobOf(items, batch.length, compression));
  return {
    weight: parts.reduce((sum, part) => sum + part.weight, 0),
    chunks: collectChunks(
      jobs.map((job, i) => runJob(job, parts[i].weight)),
      leaves,
      floatsOfLeaves,
    ),
  };
}

function jobOf(columns: readonly PreparedColumn[], rowCount: number, compression: Compression): EncodeJob {
  // The encoder takes a choice only for top-level leaves, so nested ones share whichever suits most of their bytes.
  let nestedVote = 0;
  const choices = new Map<string, boolean>();
  for (const [position, { array, leaves }] of columns.entries()) {
    for (const { column } of leaves) {
      const suits = suitsDictionary(column);
      if (array.children.length === 0) choices.set(String(position), suits);
      else nestedVote += (suits ? NESTED_DICTIONARY_BIAS : -1) * columnBytes(column);
    }
  }
  const dictionary = nestedVote > 0;
  const exceptions = [...choices.keys()].filter((name) => choices.get(name) !== dictionary);
  const arrays = columns.map((column) => column.array);
  const input = encodeIpc(arrays, rowCount);
  return { kind: 'encode', input, rowCount, compression: CODECS[compression], dictionary, exceptions };
}

async function collectChunks(
  files: readonly Promise<Uint8Array>[],
  leaves: readonly WrittenLeaf[],
  floatsOfLeaves: readonly (SpecialFloats | undefined)[],
): Promise<EncodedChunk[]> {
  const chunks: EncodedChunk[] = [];
  for (const file of await Promise.all(files)) {
    for (const column of decodeEnding(file).groups.flatMap((group) => group.columns)) {
      const encoded = column.metadata as ChunkMetadata;
      const leaf = leaves[chunks.length];
      if (leaf?.element.physical !== encoded.physical) throw new JobFailure('the encoder chose other physical types');
      const chunk = addPageChecksums(file, encoded);
      const floats = floatsOfLeaves[chunks.length];
      const nanCount = floats?.nanCount;
      const statistics = leafStatistics(encoded.statistics ?? {}, leaf);
      const metadata: ChunkMetadata = {
        ...chunk.metadata,
        path: leaf.path,
        // Engines that rank NaN highest would skip it on the strength of bounds that leave it out.
        statistics: nanCount ? { nullCount: statistics.nullCount, nanCount } : { ...statistics, nanCount },
      };
      chunks.push({
        ...chunk,
        metadata,
        bounds: chunkValues(statistics, leaf, encoded.valueCount, floats),
      });
    }
  }
  return chunks;
}
