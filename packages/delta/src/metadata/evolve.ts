import {
  childFields,
  type DataType,
  type Field,
  type FieldPath,
  fieldById,
  fieldPaths,
  type Json,
  type JsonObject,
  LaketableError,
  lastOf,
  type MetadataRequest,
  pathName,
  sameType,
  typeName,
} from '@laketable/core';
import { KEYS } from './schema-read.ts';
import { namedParts } from './schema-write.ts';
import type { DeltaMetadata } from './table-metadata.ts';
import { deltaTypeName, isRecordableWidening } from './types.ts';

/** The paths of the fields that have names of their own: columns and the members of structs. */
export function memberPaths(fields: readonly Field[]): FieldPath[] {
  return [...fieldPaths(fields)].filter((path) => path.length === 1 || path[path.length - 2].type.kind === 'struct');
}

/** The base's field for each field of the request that it keeps, by the request's id. */
export function earlierFields(base: DeltaMetadata | undefined, { schema, adopt }: MetadataRequest): Map<number, Field> {
  const earlier = new Map<number, Field>();
  if (!base) return earlier;
  if (!adopt || base.mapping !== 'none') {
    for (const path of fieldPaths(schema.fields)) {
      const before = fieldById(base.schema.fields, lastOf(path).id);
      if (before) earlier.set(before.id, before);
    }
    return earlier;
  }
  // The request has another table's ids and the base has made-up ones, so only names in the files connect them.
  const pair = (own: readonly Field[], others: readonly Field[], byName: boolean): void => {
    for (const [i, field] of own.entries()) {
      const name = adopt.storedNames.get(field.id) ?? field.name;
      const before = byName ? others.find((other) => other.name === name) : others[i];
      if (!before) continue;
      earlier.set(field.id, before);
      pair(childFields(field.type), childFields(before.type), field.type.kind === 'struct');
    }
  };
  pair(schema.fields, base.schema.fields, true);
  return earlier;
}

/** Characters that Spark refuses in the name of a Parquet column. */
const NEEDS_MAPPING = /[ ,;{}()\n\t=]/;

/** What it is about a request that only column mapping can express, if anything. */
export function whyMapping(
  base: DeltaMetadata | undefined,
  { adopt, replacesData, schema }: MetadataRequest,
  fields: readonly Field[],
  earlier: ReadonlyMap<number, Field>,
): string | undefined {
  const keepsFiles = base !== undefined && !replacesData;
  for (const path of memberPaths(fields)) {
    const { id, name } = lastOf(path);
    const before = earlier.get(id);
    // Even when every file is replaced, change reads must still find the column in the old ones.
    if (before && before.name !== name) return `rename ${pathName([before])}`;
    if (before?.name !== name && NEEDS_MAPPING.test(name)) return `allow the name ${pathName(path)}`;
    if ((adopt?.storedNames.get(id) ?? name) !== name) return `find ${pathName(path)} under its name in the files`;
  }
  const kept = new Set(earlier.values());
  const dropped = keepsFiles && memberPaths(base.schema.fields).find((path) => !kept.has(lastOf(path)));
  if (dropped) return `drop ${pathName(dropped)}`;
  // By name alone, a column added later would bring a dropped one's values back.
  if (adopt && adopt.lastFieldId > [...fieldPaths(schema.fields)].length)
    return 'hide dropped columns that the files hold';
  return undefined;
}

/** A kept field's metadata, with any widening recorded. Refuses a change that the existing files cannot follow. */
export function evolvedMetadata(
  path: FieldPath,
  before: Field,
  metadata: JsonObject,
  replacesData: boolean,
): { metadata: JsonObject; widened: boolean } {
  const { type } = lastOf(path);
  if (replacesData) {
    const stale = sameType(before.type, type) ? {} : { [KEYS.invariants]: undefined };
    return { metadata: { ...metadata, ...stale, [KEYS.typeChanges]: undefined }, widened: false };
  }
  const changes = typeChanges(path, before.type, type, []);
  if (changes.length === 0) return { metadata, widened: false };
  const recorded = Array.isArray(metadata[KEYS.typeChanges]) ? (metadata[KEYS.typeChanges] as Json[]) : [];
  return { metadata: { ...metadata, [KEYS.typeChanges]: [...recorded, ...changes] }, widened: true };
}

function typeChanges(path: FieldPath, from: DataType, to: DataType, within: readonly string[]): JsonObject[] {
  if (from.kind === 'void' || (from.kind === 'struct' && to.kind === 'struct') || sameType(from, to)) return [];
  if (from.kind === to.kind && namedParts(from).length > 0) {
    return namedParts(from).flatMap(([name, part], i) =>
      typeChanges(path, part.type, childFields(to)[i].type, [...within, name]),
    );
  }
  if (!isRecordableWidening(from, to)) {
    throw new LaketableError(
      'SCHEMA_MISMATCH',
      `Delta cannot change ${pathName(path)} from ${typeName(from)} to ${typeName(to)} without writing the rows again.`,
    );
  }
  return [{ fromType: deltaTypeName(from), toType: deltaTypeName(to), fieldPath: within.join('.') || undefined }];
}
