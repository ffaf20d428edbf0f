import { isJsonObject, type Json, type JsonObject } from '@laketable/core';

// A damaged name looks like a missing field, so what the specification requires is never given a default.

/** Optional in version 1. */
const SINCE_VERSION_2 = [
  'table-uuid',
  'last-sequence-number',
  'schemas',
  'current-schema-id',
  'partition-specs',
  'default-spec-id',
  'last-partition-id',
  'sort-orders',
  'default-sort-order-id',
];

/** Throws a plain error that says what the stored metadata lacks. */
export function checkRequiredFields(metadata: JsonObject): void {
  const version = Number(metadata['format-version']);
  const snapshots = objectsIn(metadata.snapshots);
  if (version >= 2) {
    checkHas('it', metadata, SINCE_VERSION_2);
    for (const schema of objectsIn(metadata.schemas)) checkHas('a schema', schema, ['schema-id']);
  }
  // Early writers of version 3 left it out, and gave no row ids either.
  if (snapshots.some((snapshot) => snapshot['first-row-id'] != null) && version >= 3)
    checkHas('it', metadata, ['next-row-id']);
  for (const spec of objectsIn(metadata['partition-specs'])) {
    checkHas('a partition spec', spec, ['spec-id', 'fields']);
    for (const field of objectsIn(spec.fields)) {
      if (field['source-ids'] == null) checkHas('a partition field', field, ['source-id']);
    }
  }
  for (const snapshot of snapshots) checkHas('a snapshot', snapshot, ['snapshot-id']);
}

function objectsIn(list: Json | undefined): JsonObject[] {
  return Array.isArray(list) ? list.filter(isJsonObject) : [];
}

function checkHas(what: string, object: JsonObject, names: readonly string[]): void {
  const missing = names.find((name) => object[name] == null);
  if (missing) throw new Error(`${what} has no ${missing}`);
}
