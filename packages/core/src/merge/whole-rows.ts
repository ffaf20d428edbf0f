import { LaketableError } from '../errors.ts';
import { findByName, pathName } from '../schema/names.ts';
import { childFields, type FieldPath, lastOf } from '../schema/traverse.ts';
import type { Field } from '../schema/types.ts';

/** A column of the table, or a field of a struct in it, that source rows do not give. */
export interface LeftOut {
  readonly path: FieldPath;
  /** The source's field, where only some rows leave it out. */
  readonly sourceId?: number;
}

/** What a clause that takes `to` whole from `from` must find elsewhere. `absent` has the ids that some rows leave out. */
export function leftOutOf(to: FieldPath, from: Field | undefined, absent: { has(id: number): boolean }): LeftOut[] {
  if (!from) return [{ path: to }];
  const own = absent.has(from.id) ? [{ path: to, sourceId: from.id }] : [];
  const [wanted, given] = [lastOf(to).type, from.type];
  if (wanted.kind !== 'struct' || given.kind !== 'struct') return own;
  const within = wanted.fields.flatMap((field) =>
    leftOutOf([...to, field], findByName(given.fields, field.name, 'SCHEMA_MISMATCH'), absent),
  );
  return [...own, ...within];
}

/** As in Spark, a source's struct type may lack fields only when the schema is being merged. */
export function refuseLackingFields(to: FieldPath, from: Field): void {
  const { type } = lastOf(to);
  if (type.kind !== from.type.kind) return;
  const given = childFields(from.type);
  for (const [i, field] of childFields(type).entries()) {
    const path = [...to, field];
    const namesake = type.kind === 'struct' ? findByName(given, field.name, 'SCHEMA_MISMATCH') : given[i];
    if (!namesake) {
      const advice = 'Pass mergeSchema (--merge-schema) to merge without it.';
      throw new LaketableError('SCHEMA_MISMATCH', `The source lacks the field ${pathName(path)}. ${advice}`);
    }
    refuseLackingFields(path, namesake);
  }
}
