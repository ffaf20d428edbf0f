import { hasCode, LaketableError, mapAhead } from '@laketable/core';
import type { MetadataAction, ProtocolAction } from '../log/actions.ts';
import type { ActionFile } from '../log/commit-file.ts';
import { listLog, oldestReadable } from '../log/listing.ts';
import type { Log } from '../log/log.ts';
import { openVersion, READ_AHEAD } from '../log/open.ts';
import type { Snapshot } from '../log/snapshot.ts';
import { isStray } from '../log/strays.ts';
import { matchFields, type TracedSchema, traceSchema } from '../metadata/match-fields.ts';
import { type DeltaMetadata, tableMetadata } from '../metadata/table-metadata.ts';
import { readCommit } from './history.ts';
import { commitRecord } from './records.ts';

interface Commit {
  readonly version: number;
  readonly commit: ActionFile;
}

type Commits = AsyncIterable<Commit> | Iterable<Commit>;

/** The table's definition from one version until the next that sets one. */
interface Definition {
  readonly version: number;
  readonly protocol: ProtocolAction;
  readonly metaData: MetadataAction;
  /** Set when a restore made it: the version that it went back to, or null when the commit names only a time. */
  readonly restored?: number | null;
}

export function gone(log: Log, version: number): LaketableError {
  return new LaketableError(
    'VERSION_NOT_FOUND',
    `The log of version ${version} of the table at ${log.root} has been cleaned up, so its changes cannot be read. ` +
      'Start from a later version.',
  );
}

export async function openIfRetained(
  snapshot: Snapshot,
  version: number,
  signal?: AbortSignal,
): Promise<Snapshot | undefined> {
  try {
    return await openVersion(snapshot, version, signal);
  } catch (error) {
    if (hasCode(error, 'VERSION_NOT_FOUND')) return undefined;
    throw error;
  }
}

/** The commits after `since`, up to `last`. */
export async function* readCommits(
  snapshot: Snapshot,
  since: number,
  last: number,
  signal?: AbortSignal,
): AsyncGenerator<Commit> {
  const versions = Array.from({ length: last - since }, (_, i) => since + 1 + i);
  const commits = mapAhead(versions, READ_AHEAD, async (version) => {
    const commit = await readCommit(snapshot, version, signal);
    if (!commit) throw gone(snapshot.log, version);
    return { version, commit };
  });
  // Each waits for the next, which can show that it is a stray.
  let held: Commit | undefined;
  for await (const next of commits) {
    if (held && isStray(held.commit, next.commit)) throw gone(snapshot.log, held.version);
    if (held) yield held;
    held = next;
  }
  if (held) yield held;
}

/** The table's definition at `since` and at each later version that sets one, by version. `commits` are all after `since`. */
export async function traceDefinitions(
  snapshot: Snapshot,
  current: DeltaMetadata,
  since: number,
  commits: Commits,
  signal?: AbortSignal,
): Promise<Map<number, TracedSchema>> {
  const definitions = await withRestoredVersions(
    snapshot,
    await readDefinitions(snapshot, since, commits, signal),
    signal,
  );
  const traced: TracedSchema[] = [];
  for (const [i, { protocol, metaData }] of definitions.entries()) {
    const isCurrent = i === definitions.length - 1;
    const metadata = isCurrent ? current : tableMetadata(snapshot.log, protocol, metaData);
    traced.push(traceSchema(metadata, traced[originOf(definitions, i)] ?? traced.at(-1)));
  }
  return new Map(definitions.map(({ version }, i) => [Math.max(version, since), traced[i]]));
}

/** For each field of `current` that version `since` had too, by its id, the id that it had there. */
export async function earlierFieldIds(
  snapshot: Snapshot,
  current: DeltaMetadata,
  since: number,
  signal?: AbortSignal,
): Promise<Map<number, number>> {
  const commits = readCommits(snapshot, since, snapshot.version, signal);
  const schemas = [...(await traceDefinitions(snapshot, current, since, commits, signal)).values()];
  const matches = [...matchFields(schemas[schemas.length - 1], schemas[0])];
  return new Map(matches.filter(([, then]) => !then.isDropped).map(([id, then]) => [id, then.field.id]));
}

async function readDefinitions(
  snapshot: Snapshot,
  since: number,
  commits: Commits,
  signal?: AbortSignal,
): Promise<Definition[]> {
  const start = since < 0 ? undefined : await openIfRetained(snapshot, since, signal);
  let { protocol, metaData } = start ?? snapshot;
  const definitions: Definition[] = since < 0 ? [] : [{ version: since, protocol, metaData }];
  for await (const { version, commit } of commits) {
    // The commits are there but the version before them is not, so its schema is known only if it is today's.
    if (commit.metaData && since >= 0 && !start) throw gone(snapshot.log, since);
    const restored = restoredVersion(version, commit);
    if (!commit.protocol && !commit.metaData && restored === undefined && version > 0) continue;
    protocol = commit.protocol ?? protocol;
    metaData = commit.metaData ?? metaData;
    definitions.push({ version, protocol, metaData, restored });
  }
  return definitions;
}

function restoredVersion(version: number, commit: ActionFile): Definition['restored'] {
  if (commit.info?.operation !== 'RESTORE') return undefined;
  const stated = commitRecord(version, 0, commit).parameters.version;
  return /^\d+$/.test(stated) && Number(stated) < version ? Number(stated) : null;
}

/** The index of the definition that one was made from, or -1 when that is before them all. */
function originOf(definitions: readonly Definition[], index: number): number {
  const { restored, metaData } = definitions[index];
  if (restored === undefined) return index - 1;
  const isRestored = (other: Definition): boolean =>
    restored === null ? other.metaData.schemaString === metaData.schemaString : other.version <= restored;
  return definitions.slice(0, index).findLastIndex(isRestored);
}

/** Adds the definitions back to each version that a restore returned to, as far as the log still has them. */
async function withRestoredVersions(
  snapshot: Snapshot,
  definitions: Definition[],
  signal?: AbortSignal,
): Promise<Definition[]> {
  const wanted = definitions.flatMap(({ restored }, i) =>
    restored !== undefined && originOf(definitions, i) < 0 ? [restored ?? 0] : [],
  );
  if (wanted.length === 0) return definitions;
  const first = definitions[0].version;
  const oldest = oldestReadable(await listLog(snapshot.log, 0, snapshot.version, signal), snapshot.version);
  const from = Math.max(oldest, Math.min(...wanted));
  if (from >= first) return definitions;
  const earlier = await readDefinitions(snapshot, from, readCommits(snapshot, from, first, signal), signal);
  return withRestoredVersions(snapshot, [...earlier, ...definitions.slice(1)], signal);
}
