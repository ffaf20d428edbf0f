import { corrupt } from '@laketable/core';
import { actionRows, allLive, type LiveRows } from '../checkpoint/add-rows.ts';
import { type AddAction, type FileAction, type RemoveAction, vectorId } from './actions.ts';
import type { Log } from './log.ts';
import { pathKey } from './paths.ts';
import type { Segment } from './snapshot.ts';
import { type FileTotals, isCurrent, readChecksum, type VersionChecksum } from './version-checksum.ts';

interface TailEffect {
  /** By path: a table holds a data file at most once. */
  readonly adds: ReadonlyMap<string, AddAction>;
  /** By `logicalKey`. */
  readonly removes: ReadonlyMap<string, RemoveAction>;
  /** Paths that the tail adds at some point, which overrides whatever the checkpoint says of them. */
  readonly overridden: ReadonlySet<string>;
  readonly touched: ReadonlySet<string>;
}

function logicalKey(key: string, vector: FileAction['deletionVector']): string {
  return `${key}\0${vectorId(vector)}`;
}

function replayTail({ log, tail }: Segment): TailEffect {
  const adds = new Map<string, AddAction>();
  const removes = new Map<string, RemoveAction>();
  const overridden = new Set<string>();
  const touched = new Set<string>();
  for (const { actions } of tail) {
    // The order of lines means nothing. Removes go first, so a file that is given a new vector stays.
    for (const remove of actions.files().removes) {
      const key = pathKey(log, remove.path);
      if (vectorId(adds.get(key)?.deletionVector) === vectorId(remove.deletionVector)) adds.delete(key);
      removes.set(logicalKey(key, remove.deletionVector), remove);
      touched.add(key);
    }
    for (const add of actions.files().adds) {
      const key = pathKey(log, add.path);
      adds.set(key, add);
      overridden.add(key);
      if (touched.has(key)) removes.delete(logicalKey(key, add.deletionVector));
    }
  }
  return { adds, removes, overridden, touched };
}

/** A version's files, oldest first. The checkpoint's stay in its columns. */
export async function replayFiles(segment: Segment): Promise<LiveRows[]> {
  const checkpointed = (await segment.checkpoint?.adds()) ?? [];
  const effect = replayTail(segment);
  const live = checkpointed.map((rows) => survivors(segment.log, rows, effect));
  live.push(allLive(actionRows([...effect.adds.values()])));
  return live;
}

/** The same, checked against the version's checksum file. */
export async function liveFiles(segment: Segment): Promise<LiveRows[]> {
  if (provesItself(segment)) return replayFiles(segment);
  const [live, checksum] = await Promise.all([replayFiles(segment), readChecksum(segment)]);
  if (!checksum || !contradicts(checksum, live) || !(await isCurrent(checksum, segment))) return live;
  const earlier = await segment.checkpoint?.replacement?.();
  if (earlier) return liveFiles({ ...earlier, version: segment.version, tail: [...earlier.tail, ...segment.tail] });
  throw corrupt(
    checksum.location,
    `it counts ${checksum.numFiles} files, but the log up to it has ${countFiles(live)}. ` +
      'A commit or checkpoint is damaged, or else this file is and can be deleted.',
  );
}

function provesItself({ checkpoint, tail }: Segment): boolean {
  return !checkpoint && tail.every(({ actions }) => actions.integrity === 'intact');
}

/** A file too many or too few changes both totals. Where only one differs, the fault is in the checksum file. */
function contradicts(checksum: VersionChecksum, live: readonly LiveRows[]): boolean {
  return checksum.numFiles !== countFiles(live) && checksum.tableSizeBytes !== totalsOf(live).tableSizeBytes;
}

export function totalsOf(live: readonly LiveRows[]): FileTotals {
  let tableSizeBytes = 0;
  for (const { rows, indices } of live) for (const row of indices) tableSizeBytes += rows.size(row);
  return { numFiles: countFiles(live), tableSizeBytes };
}

function survivors(log: Log, live: LiveRows, { overridden, touched, removes }: TailEffect): LiveRows {
  if (overridden.size === 0 && touched.size === 0) return live;
  const { rows } = live;
  const indices = new Int32Array(live.indices.length);
  let count = 0;
  for (const row of live.indices) {
    const key = pathKey(log, rows.path(row));
    const gone = overridden.has(key) || (touched.has(key) && removes.has(logicalKey(key, rows.vector(row))));
    if (!gone) indices[count++] = row;
  }
  return { rows, indices: indices.subarray(0, count) };
}

export function countFiles(live: readonly LiveRows[]): number {
  return live.reduce((sum, { indices }) => sum + indices.length, 0);
}

export function* liveActions(live: readonly LiveRows[]): Generator<AddAction> {
  for (const { rows, indices } of live) for (const i of indices) yield rows.action(i);
}

/** The removed files that the segment still remembers, expired or not. */
export async function tombstones(segment: Segment): Promise<RemoveAction[]> {
  const { adds, removes } = replayTail(segment);
  const earlier = ((await segment.checkpoint?.removes()) ?? []).filter((remove) => {
    const key = pathKey(segment.log, remove.path);
    const add = adds.get(key);
    const revived = add && vectorId(add.deletionVector) === vectorId(remove.deletionVector);
    return !revived && !removes.has(logicalKey(key, remove.deletionVector));
  });
  return earlier.concat([...removes.values()]);
}
