// A table as plain rows, in Laketable's row-value forms. It says what each step must leave behind.

import type { Format } from '../support/index.ts';

export type Row = Record<string, unknown>;

/** A column or a part of one. An array's part is `element`, and a map's are `key` and `value`. */
export interface Field {
  /** Its identity through renames. Ids only grow, so a lower one is an older field. */
  readonly id: number;
  readonly name: string;
  /** A simple type as SQL spells it, or `struct`, `array` or `map`. */
  readonly type: string;
  readonly parts: readonly Field[];
}

export type Path = readonly Field[];

export interface PartitionField {
  readonly sourceId: number;
  /** Such as `bucket(4, ?)`, with `?` for the column. */
  readonly transform: string;
}

export interface State {
  readonly format: Format;
  readonly columns: readonly Field[];
  readonly partitioning: readonly PartitionField[];
  readonly properties: Readonly<Record<string, string>>;
  readonly rows: readonly Row[];
}

export const MAPPING = 'delta.columnMapping.mode';
export const CHANGE_FEED = 'delta.enableChangeDataFeed';

export const isMapped = ({ properties }: State): boolean => (properties[MAPPING] ?? 'none') !== 'none';

export const leafOf = (path: Path): Field => path[path.length - 1];

export function pathsOf(fields: readonly Field[], parent: Path = []): Path[] {
  return fields.flatMap((field) => [[...parent, field], ...pathsOf(field.parts, [...parent, field])]);
}

/** The fields, with the one at `path` replaced by any number of others. */
export function replaceField(fields: readonly Field[], [first, ...rest]: Path, others: readonly Field[]): Field[] {
  return fields.flatMap((field) => {
    if (field.id !== first.id) return [field];
    return rest.length > 0 ? [{ ...field, parts: replaceField(field.parts, rest, others) }] : others;
  });
}

/** A row of one schema as a row of another. Fields are paired by identity, and one with no partner is null. */
export function project(row: Row, from: readonly Field[], to: readonly Field[]): Row {
  return Object.fromEntries(
    to.map((field) => {
      const old = from.find(({ id }) => id === field.id);
      return [field.name, old ? convert(row[old.name], old, field) : null];
    }),
  );
}

function convert(value: unknown, from: Field, to: Field): unknown {
  if (value === null) return null;
  const part = (item: unknown, i: number): unknown => convert(item, from.parts[i], to.parts[i]);
  if (to.type === 'struct') return project(value as Row, from.parts, to.parts);
  if (to.type === 'array') return (value as unknown[]).map((element) => part(element, 0));
  if (to.type === 'map')
    return new Map([...(value as Map<unknown, unknown>)].map(([k, v]) => [part(k, 0), part(v, 1)]));
  if (from.type === to.type) return value;
  if (to.type === 'timestamp_ntz') return `${value}T00:00:00.000000`;
  if (to.type === 'date') return (value as string).slice(0, 10);
  if (to.type !== 'bigint' && !to.type.startsWith('decimal')) return Number(value);
  const [whole, fraction = ''] = String(value).split('.');
  if (to.type === 'bigint') return BigInt(whole);
  const [, scale] = digitsOf(to.type);
  return scale === 0 ? whole : `${whole}.${fraction.padEnd(scale, '0').slice(0, scale)}`;
}

/** A decimal type's precision and scale. */
export function digitsOf(type: string): number[] {
  return (type.match(/\d+/g) ?? []).map(Number);
}

export function valueAt(row: Row, path: Path): unknown {
  return path.reduce<unknown>((value, { name }) => (value === null ? null : (value as Row)[name]), row);
}

/** As in Spark, setting a member of a null struct makes a struct whose other members are null. */
export function withValue(row: Row, [first, ...rest]: Path, value: unknown): Row {
  if (rest.length === 0) return { ...row, [first.name]: value };
  const struct = (row[first.name] as Row | null) ?? project({}, [], first.parts);
  return { ...row, [first.name]: withValue(struct, rest, value) };
}

/** Spark's order of two values that are not null: strings by their bytes, and NaN above every number. */
export function compareValues(type: string, a: unknown, b: unknown): number {
  if (type === 'string' || type === 'binary') return Buffer.compare(Buffer.from(a as string), Buffer.from(b as string));
  if (Number.isNaN(a) || Number.isNaN(b)) return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
  const [x, y] = [a, b].map((v) => (type.startsWith('decimal') ? BigInt(String(v).replace('.', '')) : (v as number)));
  return x < y ? -1 : Number(x > y);
}
