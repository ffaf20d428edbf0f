import { baseName, type FileInfo, FileNotFoundError, hasCode, relativeLocation } from '@laketable/core';
import { isMetadataFile, parseFileName, sameTable } from '../metadata/folder.ts';
import { decodeMetadata } from '../metadata/parse.ts';
import type { IcebergState } from '../read/state.ts';

const MANIFEST_LIST = /^snap-.*\.avro$/;

export function isManifestList(location: string): boolean {
  return MANIFEST_LIST.test(baseName(location));
}

/**
 * The metadata files and manifest lists that this table wrote, oldest first. Those of expired snapshots are among them
 * until a vacuum, unless an earlier table has left its own in the folder, from which they cannot be told apart.
 */
export async function ownMetadata(
  state: IcebergState,
  listing: readonly FileInfo[],
  reachable: ReadonlySet<string>,
  signal?: AbortSignal,
): Promise<FileInfo[]> {
  const folder = `${state.metadata.locations.root}/metadata`;
  const files = listing
    .filter(({ location }) => relativeLocation(folder, location) === baseName(location))
    .filter(({ location }) => isMetadataFile(location) || isManifestList(location))
    .sort((a, b) => a.modified - b.modified);
  const oldest = files.find(({ location }) => isMetadataFile(location))?.location;
  const isAlone = oldest !== undefined && (reachable.has(oldest) || (await isOfTable(state, oldest, signal)));
  return isAlone ? files : files.filter(({ location }) => reachable.has(location));
}

async function isOfTable({ table, loaded }: IcebergState, location: string, signal?: AbortSignal): Promise<boolean> {
  // Only one table at a time can number its files this way.
  if ([location, loaded.location].every((each) => parseFileName(each)?.fromCatalog === false)) return true;
  try {
    return sameTable(await decodeMetadata(await table.io.store.read(location, { signal }), location), loaded.json);
  } catch (error) {
    if (error instanceof FileNotFoundError || hasCode(error, 'CORRUPT_TABLE') || hasCode(error, 'UNSUPPORTED'))
      return false;
    throw error;
  }
}
