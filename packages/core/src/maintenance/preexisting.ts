import { corrupt, hasCode, messageOf } from '../errors.ts';
import { joinLocation, likenessOf, relativeLocation } from '../location.ts';
import type { FileInfo } from '../ports/store.ts';
import type { Retention, TableAdapter, TableState } from '../seam/adapter.ts';
import { collect } from '../util/async.ts';
import { decodeUtf8, encodeUtf8 } from '../values/bytes.ts';

// Files that were in a folder before its table are someone else's, unless the table took them in. They are known by
// their age, and in a table that we created also by a note of their names, which holds when a copy resets file times.

const OWN_FOLDER = '_laketable/';
const NOTE = `${OWN_FOLDER}preexisting.json`;
/** Keeps creating a table quick in a folder of any size. */
const MAX_NOTED_FILES = 10_000;
const WARNING_OPENING = 'The folder of the new table was not empty:';

/** Whether a warning is the one that `notePreexisting` gives. */
export function isUsedFolderWarning(warning: string): boolean {
  return warning.startsWith(WARNING_OPENING);
}

/** Our own working files, and markers such as `.keep` and `_SUCCESS`, are nobody's data. */
function mayBeUsers(path: string | undefined): path is string {
  return path !== undefined && !path.startsWith(OWN_FOLDER) && !/(?:^|\/)(?:\.[^/]*|_SUCCESS)$/.test(path);
}

/** The paths of the files in the folder of a table that is about to be created. None if it cannot be listed. */
export async function listUsedFolder({ io, root }: TableAdapter, signal?: AbortSignal): Promise<string[]> {
  const paths: string[] = [];
  try {
    for await (const { location } of io.store.list(root, { recursive: true, signal })) {
      const path = relativeLocation(root, location);
      if (mayBeUsers(path) && paths.push(path) === MAX_NOTED_FILES) break;
    }
  } catch (error) {
    // Creating a table does not need the right to list. The files are then known by their age alone.
    if (hasCode(error, 'ABORTED')) throw error;
  }
  return paths.sort();
}

/** Records what `listUsedFolder` found, once the table exists, and returns the warnings for its first commit. */
export async function notePreexisting({ io, root }: TableAdapter, paths: readonly string[]): Promise<string[]> {
  if (paths.length === 0) return [];
  const examples = `${paths.slice(0, 3).join(', ')}${paths.length > 3 ? ' and more' : ''}`;
  const warnings = [
    `${WARNING_OPENING} ${root} held ${examples}. Laketable's vacuum leaves such files, but another engine's may ` +
      'delete them. Give a table a folder of its own.',
  ];
  try {
    await io.store.put(joinLocation(root, NOTE), encodeUtf8(`${JSON.stringify({ version: 1, files: paths })}\n`));
  } catch (error) {
    warnings.push(`${NOTE} could not be written, so vacuum knows the older files by age alone: ${messageOf(error)}`);
  }
  return warnings;
}

async function readNote(
  { io, root }: TableAdapter,
  listing: readonly FileInfo[],
  signal?: AbortSignal,
): Promise<Set<string>> {
  const location = joinLocation(root, NOTE);
  if (!listing.some((file) => file.location === location)) return new Set();
  const text = decodeUtf8(await io.store.read(location, { signal }));
  try {
    return new Set(JSON.parse(text).files.map((path: string) => joinLocation(root, path)));
  } catch (error) {
    throw corrupt(location, 'the note lists no files. Delete it to have older files known by their age alone.', error);
  }
}

/**
 * The candidates that were in the folder before the table, and that no remaining metadata shows to have been part of
 * it. `listing` is every file under the root.
 */
export async function preexistingFiles(
  adapter: TableAdapter,
  retention: Retention,
  { listing, candidates }: { readonly listing: readonly FileInfo[]; readonly candidates: readonly FileInfo[] },
  signal?: AbortSignal,
): Promise<FileInfo[]> {
  if (candidates.length === 0) return [];
  const noted = await readNote(adapter, listing, signal);
  const origin = await retention.origin(listing.filter(({ location }) => !noted.has(location)));
  const older = new Map(
    candidates
      .filter(({ location, modified }) => noted.has(location) || modified < origin.createdAt)
      .filter(({ location }) => !relativeLocation(adapter.root, location)?.startsWith(OWN_FOLDER))
      .map((file) => [likenessOf(file.location), file]),
  );
  if (older.size === 0) return [];
  for await (const locations of origin.formerFiles()) {
    for (const location of locations) older.delete(likenessOf(location));
    if (older.size === 0) break;
  }
  return [...older.values()];
}

/** The files of someone else that deleting the table's whole folder would take with it. */
export async function preexistingData(
  adapter: TableAdapter,
  state: TableState,
  signal?: AbortSignal,
): Promise<FileInfo[]> {
  const { io, root } = adapter;
  const listing = await collect(io.store.list(root, { recursive: true, signal }));
  const retention = await adapter.retention(state, 0, signal);
  const reachable = new Set([...retention.reachable].map(likenessOf));
  const candidates = listing.filter(
    ({ location }) => mayBeUsers(relativeLocation(root, location)) && !reachable.has(likenessOf(location)),
  );
  return preexistingFiles(adapter, retention, { listing, candidates }, signal);
}
