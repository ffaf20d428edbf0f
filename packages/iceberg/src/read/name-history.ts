import { type FieldLocator, LaketableError, quoteName } from '@laketable/core';
import type { Entry } from '../manifests/types.ts';
import type { FieldJson, MetadataJson, SchemaJson } from '../metadata/json.ts';
import { NAME_MAPPING } from '../metadata/properties.ts';
import { snapshotById } from '../metadata/snapshots.ts';
import { allFields, childrenOf } from '../schema/read-schema.ts';
import { safeName } from '../schema/safe-names.ts';
import { commitRecord } from './commit-record.ts';

// A file may have no field ids in a table that has no name mapping. Java then takes the Nth column of a Parquet file
// for the field with id N, whatever it is called, and reads structs as null. That survives renames but not a file
// whose columns lie in another order. So a column belongs to the field that has had its name in any schema, and its
// position decides only where names do not.

const TOP_LEVEL = 0;
/** Among the possible owners of a column: it may be no part of the table. */
const NO_FIELD = -1;

interface NameHistory {
  readonly parents: ReadonlyMap<number, number>;
  /** By parent: each name that a field of it has had, with the field's id. */
  readonly names: ReadonlyMap<number, ReadonlyMap<string, ReadonlySet<number>>>;
  /** False when some schemas have been removed from the metadata, so that a field may have had other names. */
  readonly isComplete: boolean;
}

const histories = new WeakMap<readonly SchemaJson[], NameHistory>();

function historyOf({ schemas }: MetadataJson): NameHistory {
  const known = histories.get(schemas);
  if (known) return known;
  const parents = new Map<number, number>();
  const names = new Map<number, Map<string, Set<number>>>();
  const record = (parent: number, fields: readonly FieldJson[]): void => {
    const ids = names.get(parent) ?? new Map<string, Set<number>>();
    names.set(parent, ids);
    for (const { id, name } of fields) {
      parents.set(id, parent);
      for (const stored of [name, safeName(name, 'avro')]) ids.set(stored, (ids.get(stored) ?? new Set()).add(id));
    }
  };
  for (const { fields } of schemas) {
    record(TOP_LEVEL, fields);
    for (const { id, type } of allFields(fields)) if (typeof type !== 'string') record(id, childrenOf(type));
  }
  const history = { parents, names, isComplete: schemas.every((schema) => schema['schema-id'] < schemas.length) };
  histories.set(schemas, history);
  return history;
}

/** For each stored name, the fields that have had it: exactly, or failing that, without regard to case. */
function fieldsCalled({ names }: NameHistory, parent: number, storedNames: readonly string[]): number[][] {
  const known = names.get(parent) ?? new Map<string, Set<number>>();
  const exact = new Set(storedNames.flatMap((name) => [...(known.get(name) ?? [])]));
  const alike = (name: string): number[] =>
    [...known].flatMap(([other, ids]) => (other.toLowerCase() === name.toLowerCase() ? [...ids] : []));
  return storedNames.map((name) => [...(known.get(name) ?? new Set(alike(name).filter((id) => !exact.has(id))))]);
}

/** The table's schema when the file was added, if the snapshot that added it is retained. */
function schemaWhenAdded(json: MetadataJson, { snapshotId }: Entry): SchemaJson | undefined {
  const snapshot = snapshotById(json, snapshotId ?? undefined);
  // A restore adds files that are older than its schema.
  if (!snapshot || commitRecord(snapshot).operation === 'restore') return undefined;
  return json.schemas.find((schema) => schema['schema-id'] === snapshot['schema-id']);
}

/** For each stored column, the fields that it may belong to. More than one is a doubt. */
function ownersOf(json: MetadataJson, entry: Entry, parent: number, storedNames: readonly string[]): number[][] {
  const history = historyOf(json);
  const named = fieldsCalled(history, parent, storedNames);
  const claimed = new Set(named.flat());
  const hasPositions = parent === TOP_LEVEL && entry.format.toUpperCase() === 'PARQUET';
  return named.map((ids, position) => {
    const byPosition = hasPositions ? position + 1 : undefined;
    if (ids.length === 0) {
      const siblings = [...history.parents].filter(([id, of]) => of === parent && !claimed.has(id)).map(([id]) => id);
      if (byPosition !== undefined && siblings.includes(byPosition)) return [byPosition];
      // One of the fields that the file seems to lack may have had this name.
      return history.isComplete ? [] : [...siblings, NO_FIELD];
    }
    if (ids.length === 1) {
      // The field at this position may have had the name before, in a schema that is gone.
      const isContested = !history.isComplete && byPosition !== undefined && byPosition !== ids[0];
      return isContested && (history.parents.get(byPosition) ?? TOP_LEVEL) === TOP_LEVEL ? [...ids, byPosition] : ids;
    }
    const name = storedNames[position].toLowerCase();
    const then = [...allFields(schemaWhenAdded(json, entry)?.fields ?? [])].filter(
      (field) => field.name.toLowerCase() === name,
    );
    const evidence = ids.filter((id) => id === byPosition || then.some((field) => field.id === id));
    return evidence.length > 0 ? evidence : ids;
  });
}

/** Finds fields in a file that has no ids, of a table that has no name mapping. Does nothing until it is asked. */
export function columnFinder(json: MetadataJson, entry: Entry, location: string): FieldLocator['positionOf'] {
  let cache: WeakMap<readonly string[], number[][]> | undefined;
  return (field, storedNames) => {
    const parent = historyOf(json).parents.get(field.id);
    if (parent === undefined) return undefined;
    cache ??= new WeakMap();
    const owners = cache.get(storedNames) ?? ownersOf(json, entry, parent, storedNames);
    cache.set(storedNames, owners);
    const found = [...owners.keys()].filter((position) => owners[position].includes(field.id));
    if (found.length <= 1 && found.every((position) => owners[position].length === 1)) return found[0];
    const columns = found.map((position) => quoteName(storedNames[position])).join(' or ');
    throw new LaketableError(
      'UNSUPPORTED',
      `${location} has no field ids, and the table's schemas do not say whether its column ${columns} is the ` +
        `table's ${quoteName(field.name)}. Give the table a name mapping (${NAME_MAPPING}) with another engine.`,
    );
  };
}
