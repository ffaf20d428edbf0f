import { SOURCES } from '../rules.ts';
import type { Source, SourceVersion } from '../source/source.ts';
import type { Marker } from '../target/marker.ts';
import { fieldKeys } from './columns.ts';

/** Commits that leave every field as it is. */
const KEEPS_FIELDS = ['append', 'delete', 'update', 'merge', 'optimize'];

/**
 * A marker of the source's version `since`, with the keys that its fields have in a later version. Keys that are made
 * of stored names change when Delta's column mapping is turned off, and may pass from one field to another.
 */
export async function rekeyMarker(
  marker: Marker,
  source: Source,
  since: string,
  version: SourceVersion,
): Promise<Marker> {
  const { commit } = version;
  if (since === version.version || (commit?.parentVersion === since && KEEPS_FIELDS.includes(commit.operation)))
    return marker;
  const earlierIds = await version.earlierFieldIds?.(since);
  const earlier = earlierIds && (await source.at(since));
  if (!earlier) return marker;
  const [oldKeys, newKeys] = [earlier, version].map(({ metadata }) => fieldKeys(metadata, SOURCES[source.format]));
  const keys = new Map([...earlierIds].map(([id, oldId]) => [oldKeys.get(oldId), newKeys.get(id)]));
  const taken = new Set(newKeys.values());
  // No field's key starts with a slash.
  const rekey = (key: string): string => keys.get(key) ?? (taken.has(key) ? `/${key}` : key);
  return {
    ...marker,
    columns: marker.columns.map((record) => ({ ...record, key: rekey(record.key) })),
    partitionKeys: marker.partitionKeys.map(rekey),
  };
}
