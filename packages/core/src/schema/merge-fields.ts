import { LaketableError } from '../errors.ts';
import { findByName, pathName } from './names.ts';
import { assignIds, childFields, fieldPaths, lastOf, mapFields, maxFieldId, withChildFields } from './traverse.ts';
import type { DataType, Field } from './types.ts';

/** The type inferred for a field of rows that is only ever null. It is `void`, but the data did not say so. */
export const NO_VALUES: DataType = { kind: 'void' };

/** Refuses a schema taken from data in which some field is only ever null, since any guess would be kept for good. */
export function checkInferred(fields: readonly Field[], parents: readonly Field[] = []): void {
  for (const path of fieldPaths(fields, parents)) {
    if (lastOf(path).type !== NO_VALUES) continue;
    const message = `The type of ${pathName(path)} cannot be told from the data, where it has no value. Declare the column in the table's schema first.`;
    throw new LaketableError('SCHEMA_MISMATCH', message);
  }
}

/**
 * The table's fields followed, at every depth, by those that only the data has. A `void` field takes the data's
 * type. Undefined when nothing changes.
 */
export function mergeFields(table: readonly Field[], data: readonly Field[], lastFieldId: number): Field[] | undefined {
  let lastId = lastFieldId;
  let typed = false;
  const withNewIds = (fields: readonly Field[], parents: readonly Field[]): Field[] => {
    checkInferred(fields, parents);
    const added = assignIds(fields, lastId);
    lastId = Math.max(lastId, maxFieldId(added));
    return added;
  };
  const mergeField = (own: Field, other: Field, parents: readonly Field[]): Field => {
    if (own.type.kind === 'void' && other.type.kind !== 'void') {
      const [{ type }] = asNullable([other]);
      typed = true;
      return { ...own, type: withChildFields(type, withNewIds(childFields(type), [...parents, own])) };
    }
    if (own.type.kind !== other.type.kind) return own;
    const [mine, theirs, path] = [childFields(own.type), childFields(other.type), [...parents, own]];
    const children =
      own.type.kind === 'struct'
        ? mergeSiblings(mine, theirs, path)
        : mine.map((f, i) => mergeField(f, theirs[i], path));
    return { ...own, type: withChildFields(own.type, children) };
  };
  const mergeSiblings = (own: readonly Field[], others: readonly Field[], parents: readonly Field[]): Field[] => {
    const merged = [...own];
    for (const other of others) {
      const match = findByName(merged, other.name, 'SCHEMA_MISMATCH');
      if (match) merged[merged.indexOf(match)] = mergeField(match, other, parents);
      else merged.push(...withNewIds(asNullable([other]), parents));
    }
    return merged;
  };
  const merged = mergeSiblings(table, data, []);
  return lastId === lastFieldId && !typed ? undefined : merged;
}

/** Plain copies that take null wherever a type allows it. */
export function asNullable(fields: readonly Field[]): Field[] {
  return mapFields(fields, ({ id, name, type }, path) => {
    const parent = path.at(-2)?.type;
    return { id, name, type, nullable: !(parent?.kind === 'map' && parent.key === lastOf(path)) };
  });
}
