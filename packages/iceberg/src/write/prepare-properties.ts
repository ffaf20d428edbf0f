import { type Field, type FieldPath, fieldPaths, LaketableError, lastOf, type MetadataRequest } from '@laketable/core';
import { isBookkeeping, LAYOUT_VERSION, NAME_MAPPING, ROW_OPERATIONS } from '../metadata/properties.ts';
import type { Update } from '../metadata/updates.ts';
import { columnIds } from '../partition/evolution.ts';
import { changedNames, extendMapping, readNameMapping, withUnusedColumns } from '../schema/name-mapping.ts';
import type { TableView } from '../view.ts';
import { COLUMN_MODE } from './file-metrics.ts';

/** The properties that are set for one column, whose name follows the prefix. */
const COLUMN_PREFIXES = [
  COLUMN_MODE,
  'write.parquet.bloom-filter-enabled.column.',
  'write.parquet.bloom-filter-fpp.column.',
  'write.parquet.bloom-filter-ndv.column.',
  'write.parquet.dict-encoding-enabled.column.',
  'write.parquet.stats-enabled.column.',
];

/** The updates that give a table the request's properties, and keep those that name columns in step with `fields`. */
export function propertyUpdates(
  base: TableView | undefined,
  request: MetadataRequest,
  fields: readonly Field[],
  formatVersion: number,
): Update[] {
  const wanted = new Map(Object.entries(request.properties));
  wanted.delete('format-version');
  for (const key of wanted.keys()) {
    if (isBookkeeping(key)) throw new LaketableError('INVALID_INPUT', `Table property ${key} is kept by Laketable.`);
  }
  if (request.deletes === 'merge-on-read' && formatVersion === 1) {
    throw new LaketableError('UNSUPPORTED', 'Merge-on-read needs Iceberg format version 2 or later.');
  }
  for (const key of ROW_OPERATIONS.map((operation) => `write.${operation}.mode`)) {
    if (request.deletes && request.deletes !== (wanted.get(key) ?? 'copy-on-write')) wanted.set(key, request.deletes);
  }
  if (base) followColumns(wanted, base, fields, request.replacesData);
  else wanted.set(LAYOUT_VERSION.key, LAYOUT_VERSION.value);
  const mapping = nameMapping(base, request, fields);
  if (mapping !== undefined) wanted.set(NAME_MAPPING, mapping);
  return updatesTo(wanted, base);
}

/** The updates that make the properties of columns fit an earlier schema. A column that comes back has none. */
export function restoredPropertyUpdates(base: TableView, fields: readonly Field[]): Update[] {
  const wanted = new Map(Object.entries(base.json.properties));
  followColumns(wanted, base, fields);
  return updatesTo(wanted, base);
}

function updatesTo(wanted: ReadonlyMap<string, string>, base: TableView | undefined): Update[] {
  const stored = new Map(Object.entries(base?.json.properties ?? {}));
  const changed = [...wanted].filter(([key, value]) => stored.get(key) !== value);
  const removals = [...stored.keys()].filter((key) => !wanted.has(key) && !isBookkeeping(key));
  const updates: Update[] = [];
  if (changed.length > 0) updates.push({ action: 'set-properties', updates: Object.fromEntries(changed) });
  if (removals.length > 0) updates.push({ action: 'remove-properties', removals });
  return updates;
}

/**
 * Moves each column's properties to its new name, and removes those of a dropped column: Java refuses a metrics mode
 * that names no column. What the same change sets stays, and so does what names a column of a replaced table.
 */
function followColumns(
  properties: Map<string, string>,
  base: TableView,
  fields: readonly Field[],
  replacesData = false,
): void {
  const ids = columnIds(fields);
  const names = new Map([...ids].map(([name, id]) => [id, name]));
  const keptShortNames = shortNames(fields);
  const moves = [...new Map([...shortNames(base.schema.fields), ...columnIds(base.schema.fields)])]
    .filter(([from, id]) => (ids.get(from) ?? keptShortNames.get(from)) !== id)
    .map(([from, id]) => ({ from, to: names.get(id) ?? (replacesData && ids.has(from) ? from : undefined) }));
  const stored = base.json.properties;
  const isKept = (key: string): boolean => properties.has(key) && properties.get(key) === stored[key];
  for (const prefix of COLUMN_PREFIXES) {
    const own = moves.filter(({ from }) => isKept(prefix + from));
    for (const { from } of own) properties.delete(prefix + from);
    for (const { from, to } of own) {
      if (to !== undefined && !properties.has(prefix + to)) properties.set(prefix + to, stored[prefix + from]);
    }
  }
}

/** Java also finds a member of a struct within a list or map without the `element` or `value` before it. */
function shortNames(fields: readonly Field[]): Map<string, number> {
  const isLeftOut = (field: Field, i: number, path: FieldPath): boolean =>
    i > 0 &&
    i < path.length - 1 &&
    field.type.kind === 'struct' &&
    path[i - 1].type.kind !== 'struct' &&
    field.name !== 'key';
  const nameOf = (path: FieldPath): string =>
    path.flatMap((field, i) => (isLeftOut(field, i, path) ? [] : field.name)).join('.');
  return new Map([...fieldPaths(fields)].map((path) => [nameOf(path), lastOf(path).id]));
}

function nameMapping(
  base: TableView | undefined,
  { adopt }: MetadataRequest,
  fields: readonly Field[],
): string | undefined {
  const existing = base && readNameMapping(base.json);
  if (adopt && !adopt.fileIds) {
    const mapping = extendMapping(existing ?? [], fields, ({ id, name }) => adopt.storedNames.get(id) ?? name);
    return JSON.stringify(withUnusedColumns(mapping, adopt.unusedColumns ?? []));
  }
  if (!base || !existing) return undefined;
  const text = JSON.stringify(extendMapping(existing, fields, changedNames(base.schema.fields)));
  return text === JSON.stringify(existing) ? undefined : text;
}
