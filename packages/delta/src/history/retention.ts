import { mapAhead, type Origin, type Retention } from '@laketable/core';
import type { LiveRows } from '../checkpoint/add-rows.ts';
import { vectorLocation } from '../files/vectors.ts';
import type { FileAction } from '../log/actions.ts';
import { type Listing, listLog } from '../log/listing.ts';
import type { Log } from '../log/log.ts';
import { READ_AHEAD } from '../log/open.ts';
import { resolvePath } from '../log/paths.ts';
import { tombstones } from '../log/replay.ts';
import type { Snapshot } from '../log/snapshot.ts';
import { CHANGE_FOLDER } from '../metadata/write-layout.ts';
import { readCommit } from './history.ts';

/** Whatever a version current since the cutoff holds is either live or was removed by a commit since the cutoff. */
export async function retention(
  snapshot: Snapshot,
  live: readonly LiveRows[],
  cutoff: number,
  signal?: AbortSignal,
): Promise<Retention> {
  const { log } = snapshot;
  const reachable = new Set<string>();
  const keep = (action: FileAction): void => {
    for (const location of locationsOf(log, action)) reachable.add(location);
  };
  for (const { rows, indices } of live) {
    for (const row of indices) keep({ path: rows.path(row), deletionVector: rows.vector(row) });
  }

  const { commits } = await listLog(log, 0, snapshot.version, signal);
  const firstRecent = [...commits].find(([, file]) => file.modified > cutoff)?.[0] ?? snapshot.version + 1;
  const versions = [...commits.keys()].filter((version) => version >= firstRecent - 1);
  const read = async (version: number): Promise<readonly FileAction[]> => {
    const files = (await readCommit(snapshot, version, signal))?.files();
    if (!files) return [];
    // The version that was current at the cutoff keeps its change files, but not what it removed.
    return version < firstRecent ? files.changeFiles : [...files.changeFiles, ...files.adds, ...files.removes];
  };
  for await (const actions of mapAhead(versions, READ_AHEAD, read)) actions.forEach(keep);

  // Where the log no longer reaches back to the cutoff, tombstones tell of the removals that it has lost.
  const isWhole = versions.length === snapshot.version + 1 - Math.max(0, firstRecent - 1);
  if (!isWhole) {
    for (const remove of await tombstones(snapshot)) if ((remove.deletionTimestamp ?? 0) > cutoff) keep(remove);
  }
  return { expire: [], reachable, manages, origin: async () => originOf(snapshot, commits, signal) };
}

function locationsOf(log: Log, { path, deletionVector }: FileAction): string[] {
  const vectorFile = deletionVector && vectorLocation(log, deletionVector);
  return vectorFile ? [resolvePath(log, path), vectorFile] : [resolvePath(log, path)];
}

function originOf(snapshot: Snapshot, commits: Listing['commits'], signal?: AbortSignal): Origin {
  const [oldest] = commits.values();
  // The first commit's time is on the store's own clock. Once that is cleaned up, there is only the writer's word.
  const recorded = commits.has(0) ? undefined : snapshot.metaData.createdTime;
  const locations = (actions: readonly FileAction[]): string[] =>
    actions.flatMap((each) => locationsOf(snapshot.log, each));
  const read = async (version: number): Promise<string[]> => {
    const files = (await readCommit(snapshot, version, signal))?.files();
    return files ? locations([...files.changeFiles, ...files.adds, ...files.removes]) : [];
  };
  return {
    createdAt: Math.min(oldest?.modified ?? Infinity, recorded || Infinity),
    async *formerFiles() {
      yield* mapAhead(commits.keys(), READ_AHEAD, read);
      if (!commits.has(0)) yield locations(await tombstones(snapshot));
    },
  };
}

/** Only the kinds of file that a Delta writer makes, outside hidden folders and an Iceberg table's metadata. */
function manages(relativePath: string): boolean {
  const folders = relativePath.split('/');
  const name = folders.pop() as string;
  if (folders[0] === 'metadata') return false;
  if (folders[0] === CHANGE_FOLDER) folders.shift();
  const isHidden = folders.some((folder) => /^[_.]/.test(folder) && !folder.includes('='));
  return !isHidden && /^[^_.].*\.parquet$|^deletion_vector_.*\.bin$/s.test(name);
}
