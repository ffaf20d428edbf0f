import {
  baseName,
  collect,
  encodeUtf8,
  mapConcurrently,
  parentLocation,
  splitLocation,
  storeIdentity,
  toHex,
} from '@laketable/core';
import { type AddRows, actionRows } from '../checkpoint/add-rows.ts';
import { HIVE_NULL, partitionText } from '../files/partition-values.ts';
import type { ActionFile } from '../log/commit-file.ts';
import { catchUp, READ_AHEAD } from '../log/open.ts';
import { resolvePath } from '../log/paths.ts';
import { DeltaState } from '../state.ts';

// For Athena, Presto and Redshift: in a folder for each partition, a text file that lists its data files.

const FOLDER = '_symlink_format_manifest';
const MANIFEST = 'manifest';
const MAX_ROUNDS = 5;

/** Writes the manifests that a commit outdates. `state` is the version that it made. */
export async function updateSymlinkManifests(state: DeltaState, commit: ActionFile): Promise<void> {
  const { adds, removes } = commit.files();
  if (adds.length + removes.length === 0 && !commit.metaData) return;
  const rows = actionRows([...adds, ...removes]);
  const isPartial = !commit.metaData && (await hasManifests(state));
  const touched = isPartial
    ? new Set(Array.from({ length: rows.length }, (_, row) => manifestOf(state, rows, row)))
    : undefined;
  let current = state;
  for (let round = 1; round <= MAX_ROUNDS; round++) {
    const isSameLayout = current.metadata.action === state.metadata.action;
    await writeManifests(current, isSameLayout ? touched : undefined);
    // A later commit's manifests may have been written first, and just been replaced with older ones.
    const newest = await catchUp(current.snapshot);
    if (newest.version === current.snapshot.version) return;
    current = new DeltaState(newest, current);
    if (!current.metadata.settings.symlinkManifests) return;
  }
  throw new Error('other writers kept changing the table, so the manifests may be behind it.');
}

function rootOf(state: DeltaState): string {
  return `${state.snapshot.log.root}/${FOLDER}`;
}

async function hasManifests(state: DeltaState): Promise<boolean> {
  for await (const _ of state.snapshot.log.io.store.list(rootOf(state), { recursive: true })) return true;
  return false;
}

function manifestOf(state: DeltaState, rows: AddRows, row: number): string {
  const columns = state.metadata.action.partitionColumns ?? [];
  const folders = columns.map((name) => hiveFolder(name, partitionText(rows, row, name)));
  return [rootOf(state), ...folders, MANIFEST].join('/');
}

/** Readers take the partition's value from this name, so unlike a data folder's it is never shortened. */
function hiveFolder(name: string, value: string | null): string {
  const escaped = (text: string): string =>
    text.replace(
      /[^ -~\u{80}-\u{10FFFF}]|["#%'*/:=?[\\\]^{]/gu,
      (unsafe) => `%${toHex(encodeUtf8(unsafe)).toUpperCase()}`,
    );
  return `${escaped(name)}=${value === null ? HIVE_NULL : escaped(value)}`;
}

/** Writes the manifests that `only` names, or all of them, and deletes those whose partition has no file. */
async function writeManifests(state: DeltaState, only: ReadonlySet<string> | undefined): Promise<void> {
  const { log } = state.snapshot;
  const { store } = log.io;
  if (state.metadata.mapping !== 'none') throw new Error('their readers cannot follow column mapping.');
  const lists = new Map<string, string[]>();
  if (state.metadata.partitionColumns.length === 0) lists.set(`${rootOf(state)}/${MANIFEST}`, []);
  for (const { rows, indices } of await state.liveFiles()) {
    for (const row of indices) {
      const manifest = manifestOf(state, rows, row);
      if (only && !only.has(manifest)) continue;
      if (rows.vector(row))
        throw new Error('their readers cannot apply deletion vectors. Run optimize to remove those.');
      const lines = lists.get(manifest) ?? [];
      lists.set(manifest, lines);
      lines.push(`${hadoopPath(resolvePath(log, rows.path(row)))}\n`);
    }
  }
  const before = only ?? (await collect(store.list(rootOf(state), { recursive: true }))).map((file) => file.location);
  const manifests = new Set([...lists.keys(), ...[...before].filter((file) => baseName(file) === MANIFEST)]);
  await mapConcurrently(manifests, READ_AHEAD, async (manifest) => {
    // Hadoop's local file system keeps a checksum beside the file, and would reject the new one.
    if (storeIdentity(manifest) === '') await store.delete(`${parentLocation(manifest)}/.${MANIFEST}.crc`);
    const lines = lists.get(manifest);
    await (lines ? store.put(manifest, encodeUtf8(lines.join(''))) : store.delete(manifest));
  });
}

/** A location as Hadoop prints it: with a scheme, and not escaped. */
function hadoopPath(location: string): string {
  const { path } = splitLocation(location);
  return storeIdentity(location) === '' ? `file:${path.startsWith('/') ? '' : '/'}${path}` : location;
}
