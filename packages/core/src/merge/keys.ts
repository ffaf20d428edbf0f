import { canConvert, convertColumn, type InputBatch } from '../data/index.ts';
import { asDecimal, isFloating, isNumeric, MAX_PRECISION, scaleOf } from '../expr/types.ts';
import { asNullable } from '../schema/merge-fields.ts';
import { findByName, quoteName } from '../schema/names.ts';
import { assignIds, isScalarType, maxFieldId } from '../schema/traverse.ts';
import { sameType } from '../schema/type-text.ts';
import type { DataType, Field } from '../schema/types.ts';
import type { MergeOptions } from './builder.ts';

/** The table's columns that `on: [...]` names. */
export function keyFields(tableFields: readonly Field[], { on }: MergeOptions): Field[] {
  return Array.isArray(on) ? on.flatMap((name) => findByName(tableFields, name, 'SCHEMA_MISMATCH') ?? []) : [];
}

/**
 * Whether `=` could match a key with a row that has other digits, or miss the row that was made from it. It compares
 * some pairs of types as doubles, rounds decimals whose common type would be too long, and takes structs by position.
 */
function comparesLoosely(from: DataType, to: DataType): boolean {
  if (!isScalarType(to)) return from.kind === to.kind && !sameType(from, to);
  if (!canConvert(from, to)) return false;
  const pair = [from, to];
  const has = (kind: DataType['kind']): boolean => pair.some((type) => type.kind === kind);
  if (!pair.every(isNumeric)) return has('decimal') && has('string');
  if (pair.some(isFloating)) return has('bigint') || has('decimal') || (from.kind === 'double' && to.kind === 'float');
  const whole = Math.max(...pair.map(asDecimal).map(({ precision, scale }) => precision - scale));
  return whole + Math.max(...pair.map(scaleOf)) > MAX_PRECISION;
}

/** The table's column whose type a source's field must take before it is compared, if it is a key that needs that. */
export function looseKey({ name, type }: Field, keys: readonly Field[]): Field | undefined {
  const key = findByName(keys, name, 'SCHEMA_MISMATCH');
  return key && comparesLoosely(type, key.type) ? key : undefined;
}

/** Converts those keys as an append would convert them. */
export function withComparableKeys(source: InputBatch, keys: readonly Field[]): InputBatch {
  const { batch, locate } = source;
  const [fields, columns] = [[...batch.fields], [...batch.columns]];
  for (const [c, field] of batch.fields.entries()) {
    const key = looseKey(field, keys);
    if (!key) continue;
    const [{ type }] = assignIds(asNullable([key]), maxFieldId(fields));
    fields[c] = { ...field, type };
    columns[c] = convertColumn(columns[c], type, { name: quoteName(field.name), locate });
  }
  return { ...source, batch: { ...batch, fields, columns } };
}
