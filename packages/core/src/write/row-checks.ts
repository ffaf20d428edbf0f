import { bothValid, columnAt, valueAt } from '../columns/access.ts';
import type { Batch, BytesColumn, Column } from '../columns/column.ts';
import { structFields } from '../columns/layout.ts';
import { characterCount } from '../columns/pad.ts';
import { usedItems } from '../columns/slice.ts';
import { valueText } from '../data/index.ts';
import { LaketableError } from '../errors.ts';
import type { RowFilter } from '../scan/row-filter.ts';
import { holdsField, maxLength } from '../schema/declared-type.ts';
import { pathName } from '../schema/names.ts';
import { childFields, type FieldPath, isSingleValued, lastOf, pathById } from '../schema/traverse.ts';
import type { Field } from '../schema/types.ts';

/** Says where a row of a batch came from. */
export type Locate = (row: number) => string;

export interface RowCheck {
  /** What a failing row does, as in `breaks constraint positive (price > 0)`. */
  readonly failure: string;
  readonly filter: RowFilter;
}

/** Refuses the first row for which a condition is not true, showing the values that it looked at. */
export function checkConditions(batch: Batch, checks: readonly RowCheck[], locate: Locate): void {
  for (const { failure, filter } of checks) {
    const row = filter.test(batch).indexOf(0);
    if (row < 0) continue;
    const values = [...filter.fieldIds]
      .map((id) => pathById(batch.fields, id) as FieldPath)
      .filter(isSingleValued)
      .map((path) => `${pathName(path)} = ${valueText(lastOf(path).type, valueAt(columnAt(batch, path), row))}`);
    const shown = values.length > 0 ? `: ${values.join(', ')}` : '';
    throw new LaketableError('CONSTRAINT_VIOLATED', `The data in ${locate(row)} ${failure}${shown}.`);
  }
}

/** A rule for the values of single fields. `counts` has a one for each row whose parents are all present, or is null. */
interface FieldRule {
  appliesTo(field: Field): boolean;
  /** The first row that counts and breaks the rule, or -1. */
  find(field: Field, column: Column, counts: Uint8Array | null): number;
  message(path: FieldPath, where: string): string;
}

const NOT_NULL: FieldRule = {
  appliesTo: (field) => !field.nullable,
  find: (_, { valid }, counts) => valid?.findIndex((flag, i) => flag === 0 && counts?.[i] !== 0) ?? -1,
  message: (path, where) => `Column ${pathName(path)} is NOT NULL, but is null or missing in ${where}.`,
};

/** As in Spark on Delta, spaces at the end count too. */
const LENGTH: FieldRule = {
  appliesTo: (field) => maxLength(field) !== undefined,
  find(field, column, counts) {
    const [strings, limit, present] = [
      column as BytesColumn,
      maxLength(field) as number,
      bothValid(counts, column.valid),
    ];
    for (let i = 0; i < strings.length; i++) {
      const mayBeLong = present?.[i] !== 0 && strings.offsets[i + 1] - strings.offsets[i] > limit;
      if (mayBeLong && characterCount(strings, i) > limit) return i;
    }
    return -1;
  },
  message: (path, where) =>
    `Column ${pathName(path)} is ${lastOf(path).declaredType}, but a value in ${where} is over that length.`,
};

/** Enforces NOT NULL and the lengths of CHAR and VARCHAR at any depth. What lies under a null parent does not count. */
export function checkFields(batch: Batch, locate: Locate): void {
  for (const rule of [NOT_NULL, LENGTH]) {
    const found = findInChildren(rule, [], batch.fields, batch.columns, null);
    if (found) throw new LaketableError('CONSTRAINT_VIOLATED', rule.message(found.path, locate(found.row)));
  }
}

interface Violation {
  readonly path: FieldPath;
  readonly row: number;
}

function findViolation(
  rule: FieldRule,
  path: FieldPath,
  column: Column,
  counts: Uint8Array | null,
): Violation | undefined {
  const field = lastOf(path);
  const row = rule.appliesTo(field) ? rule.find(field, column, counts) : -1;
  if (row >= 0) return { path, row };
  if (!childFields(field.type).some((child) => holdsField(child, rule.appliesTo))) return undefined;
  const present = bothValid(counts, column.valid);
  if (column.layout === 'struct') return findInChildren(rule, path, structFields(field.type), column.children, present);
  if (column.layout !== 'list') return undefined;
  const { offsets } = column;
  const items = usedItems(column);
  const itemCounts = present && new Uint8Array(items.length);
  present?.forEach(
    (isPresent, i) => void itemCounts?.fill(isPresent, offsets[i] - offsets[0], offsets[i + 1] - offsets[0]),
  );
  const children = field.type.kind === 'map' && items.layout === 'struct' ? items.children : [items];
  const found = findInChildren(rule, path, childFields(field.type), children, itemCounts);
  return found && { path: found.path, row: offsets.findIndex((offset) => offset - offsets[0] > found.row) - 1 };
}

function findInChildren(
  rule: FieldRule,
  path: FieldPath,
  fields: readonly Field[],
  columns: readonly Column[],
  counts: Uint8Array | null,
): Violation | undefined {
  for (const [c, field] of fields.entries()) {
    const found = findViolation(rule, [...path, field], columns[c], counts);
    if (found) return found;
  }
  return undefined;
}
