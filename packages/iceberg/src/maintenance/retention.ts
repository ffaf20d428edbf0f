import { baseName, hasCode, LaketableError, mapAhead, type Retention, relativeLocation } from '@laketable/core';
import { READS_AT_ONCE } from '../manifests/reader.ts';
import type { Manifest } from '../manifests/types.ts';
import { isMetadataFile, parseFileName, VERSION_HINT } from '../metadata/folder.ts';
import type { SnapshotJson } from '../metadata/json.ts';
import { settingsOf } from '../metadata/properties.ts';
import type { IcebergState } from '../read/state.ts';
import { dataFolder } from '../write/layout.ts';
import { retainedSnapshots } from './expiry.ts';
import { isManifestList, ownMetadata } from './origin.ts';

/** A cutoff of 0 keeps everything, and only asks what the table reaches. */
export async function retention(state: IcebergState, cutoff: number, signal?: AbortSignal): Promise<Retention> {
  const { json, location } = state.loaded;
  const { locations } = state.metadata;
  const settings = settingsOf(json.properties);
  if (!settings.gcEnabled && cutoff > 0) {
    throw new LaketableError(
      'UNSUPPORTED',
      `Table ${locations.root} has gc.enabled=false, as its files may be shared with another table, so nothing may be ` +
        'deleted. Set the property to true once this table owns them.',
    );
  }
  const retained = retainedSnapshots(json, cutoff, settings);
  const isKept = (item: { readonly 'snapshot-id': bigint }): boolean => retained.has(item['snapshot-id']);
  const expired = json.snapshots.filter((snapshot) => !isKept(snapshot));

  const seen = new Set<string>();
  const reachable = await reach(state, json.snapshots.filter(isKept), seen, signal);
  reachable.add(location);
  for (const entry of json['metadata-log']) reachable.add(locations.translate(entry['metadata-file']));
  for (const statistics of [...json.statistics, ...json['partition-statistics']].filter(isKept)) {
    reachable.add(locations.translate(statistics['statistics-path']));
  }
  // Files that were adopted may lie anywhere in the root, among files that are nothing to do with this table.
  const released = await reach(state, expired, seen, signal).catch(noneIfGone);
  const within = (each: string): string | undefined => relativeLocation(locations.root, each);
  const releasedPaths = new Set([...released].map(within));
  const folders = ['data', 'metadata', within(dataFolder(state.metadata))].filter((folder) => folder !== undefined);
  const logged = [location, ...json['metadata-log'].map((entry) => entry['metadata-file'])];
  const oldestLogged = logged.reduce((least, file) => Math.min(least, parseFileName(file)?.version ?? 0), Infinity);

  return {
    expire: expired.map((snapshot) => String(snapshot['snapshot-id'])),
    reachable,
    manages(path) {
      const name = baseName(path);
      if (name === VERSION_HINT || name.startsWith('.')) return false;
      // Newer ones than the log knows may be commits that landed meanwhile.
      if (isMetadataFile(name))
        return path === `metadata/${name}` && (parseFileName(name)?.version ?? 0) < oldestLogged;
      return releasedPaths.has(path) || folders.some((folder) => path.startsWith(`${folder}/`));
    },
    async origin(listing) {
      // Iceberg records no time of creation.
      const own = await ownMetadata(state, listing, new Set([...reachable, ...released]), signal);
      const lists = own.map((file) => file.location).filter((each) => isManifestList(each) && !reachable.has(each));
      const times = [...json['metadata-log'], ...json.snapshots].map((entry) => entry['timestamp-ms']);
      return {
        createdAt: own[0]?.modified ?? times.reduce((a, b) => Math.min(a, b), json['last-updated-ms']),
        async *formerFiles() {
          yield released;
          let read = new Set<string>();
          for (const list of lists) {
            const snapshot = { 'snapshot-id': 0n, 'timestamp-ms': 0, 'manifest-list': list };
            yield await reach(state, [snapshot], read, signal).catch((error) => {
              // Its other manifests have not been given, and a later list may have them too.
              read = new Set();
              return noneIfGone(error);
            });
          }
        },
      };
    },
  };
}

/** The manifests of an expired snapshot may have been deleted already. */
function noneIfGone(error: unknown): Iterable<string> {
  if (hasCode(error, 'CORRUPT_TABLE')) return [];
  throw error;
}

/** Every file of these snapshots, but for those of manifests already `seen`. */
async function reach(
  { table, metadata: view }: IcebergState,
  snapshots: readonly SnapshotJson[],
  seen: Set<string>,
  signal?: AbortSignal,
): Promise<Set<string>> {
  const locations = new Set<string>();
  const add = (path: string): void => void locations.add(view.locations.resolve(path));
  const manifests: Manifest[] = [];
  for (const { 'manifest-list': path } of snapshots) if (typeof path === 'string') add(path);
  for await (const list of mapAhead(snapshots, READS_AT_ONCE, (each) => table.manifests.list(view, each, signal))) {
    for (const manifest of list) {
      if (!seen.has(manifest.path)) manifests.push(manifest);
      seen.add(manifest.path);
    }
  }
  for (const { path } of manifests) add(path);
  for await (const paths of mapAhead(manifests, READS_AT_ONCE, (m) => table.manifests.livePaths(view, m, signal))) {
    paths.forEach(add);
  }
  return locations;
}
