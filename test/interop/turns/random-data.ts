// Seeded fields, rows and conditions.

import { randomInts, range } from '../../support/tables.ts';
import {
  compareValues,
  digitsOf,
  type Field,
  isMapped,
  leafOf,
  type Path,
  pathsOf,
  type Row,
  type State,
  valueAt,
} from './model.ts';
import { literal, pathSql } from './sql-text.ts';

const CLOCKS = [
  '0001-01-01T00:00:00.000000',
  '1500-03-01T12:00:00.000001',
  '1969-12-31T23:59:59.999999',
  '1970-01-01T00:00:00.000000',
  '2024-02-29T23:30:00.123456',
  '9999-12-31T23:59:59.999999',
];
const FLOATS = [0, -0, 1.5, -2.25, Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
/** Longer than the bounds that either format keeps. */
const LONG = 'long text '.repeat(4);

const EDGE_VALUES: Record<string, readonly unknown[]> = {
  boolean: [true, false],
  tinyint: [-128, -1, 0, 127],
  smallint: [-32768, -1, 0, 32767],
  int: [-(2 ** 31), -1, 0, 7, 2 ** 31 - 1],
  bigint: [-(2n ** 63n), -1n, 0n, 2n ** 53n + 1n, 2n ** 63n - 1n],
  float: [...FLOATS, ...[0.1, 3.4028234e38, 1.4e-45].map(Math.fround)],
  double: [...FLOATS, 0.1, Number.MAX_VALUE, Number.MIN_VALUE],
  string: ['', 'a', 'null', "it's a/b=c %2F+\\", 'é\uFFFD', 'é😀', `${LONG}a`, `${LONG}z`],
  binary: [[], [0], [97, 98], [128, 0], range(20).map(() => 255)].map((bytes) => Uint8Array.from(bytes)),
  date: CLOCKS.map((clock) => clock.slice(0, 10)),
  timestamp: CLOCKS.map((clock) => `${clock}Z`),
  timestamp_ntz: CLOCKS,
  variant: [1, 'text', true, [1, 'a', null], { a: 1, b: { c: [] } }],
};
const DECIMALS = ['decimal(5,2)', 'decimal(9,0)', 'decimal(18,6)', 'decimal(38,10)'];

/** Few enough that a dropped column's name soon comes back. */
const NAMES = ['a', 'b', 'c', 'd', 'e', 'f', 'Mixed', 'größe'];

function edgeValues(type: string): readonly unknown[] {
  if (!type.startsWith('decimal')) return EDGE_VALUES[type];
  const [precision, scale] = digitsOf(type);
  const text = (digits: string): string =>
    scale === 0 ? digits : digits.padStart(scale + 1, '0').replace(new RegExp(`\\d{${scale}}$`), '.$&');
  const largest = text('9'.repeat(precision));
  return [text('0'), `-${text('1')}`, text('128'), largest, `-${largest}`];
}

export interface Condition {
  readonly sql: string;
  matches(row: Row): boolean;
}

export class RandomData {
  readonly below: (bound: number) => number;
  #lastFieldId = 0;
  #lastRowId = 0;

  constructor(seed: number) {
    this.below = randomInts(seed);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  field(name: string, type: string, parts: readonly Field[] = []): Field {
    return { id: ++this.#lastFieldId, name, type, parts };
  }

  freeName(state: State, siblings: readonly Field[]): string {
    const names = state.format === 'iceberg' || isMapped(state) ? [...NAMES, 'two words'] : NAMES;
    const free = names.filter((name) => !siblings.some((field) => field.name === name));
    return this.pick(free) ?? `n${this.#lastFieldId}`;
  }

  /** A field of any type that both engines have in the table's format. */
  anyField(state: State, name: string, depth = 0): Field {
    if (depth < 2 && this.oneIn(3)) {
      const part = (partName: string): Field => this.anyField(state, partName, depth + 1);
      const type = this.pick(['struct', 'struct', 'array', 'map']);
      if (type === 'array') return this.field(name, type, [part('element')]);
      if (type === 'map')
        return this.field(name, type, [this.field('key', this.pick(['string', 'int'])), part('value')]);
      return this.field(name, type, this.moreFields(state, [], 2 + this.below(2), depth + 1));
    }
    const lacking = state.format === 'iceberg' ? ['tinyint', 'smallint'] : [];
    if (depth > 0 || ['1', '2'].includes(state.properties['format-version'])) lacking.push('variant');
    const types = [...Object.keys(EDGE_VALUES), ...DECIMALS, 'int', 'string'];
    return this.field(name, this.pick(types.filter((type) => !lacking.includes(type))));
  }

  moreFields(state: State, fields: readonly Field[], count: number, depth = 0): Field[] {
    const all = [...fields];
    for (let i = 0; i < count; i++) all.push(this.anyField(state, this.freeName(state, all), depth));
    return all;
  }

  value(state: State, field: Field): unknown {
    if (this.oneIn(6)) return null;
    const { type, parts } = field;
    if (type === 'struct') return Object.fromEntries(parts.map((part) => [part.name, this.value(state, part)]));
    if (type === 'array') return range(this.below(3)).map(() => this.value(state, parts[0]));
    if (type === 'map') {
      const keys = range(this.below(3)).map(() => this.pick(edgeValues(parts[0].type)));
      return new Map(keys.map((key) => [key, this.value(state, parts[1])]));
    }
    const value = this.pick(edgeValues(type));
    // Delta stores a partition value as text, in which an empty string is null. Spark sorts -0 in with 0.
    const isPartition = state.partitioning.some(({ sourceId }) => sourceId === field.id);
    return isPartition && ((value === '' && state.format === 'delta') || Object.is(value, -0)) ? null : value;
  }

  row(state: State, id: unknown = ++this.#lastRowId): Row {
    return { ...Object.fromEntries(state.columns.map((column) => [column.name, this.value(state, column)])), id };
  }

  /** Rows with ids that no row has had. */
  rows(state: State, least = 2): Row[] {
    return range(least + this.below(4)).map(() => this.row(state));
  }

  /** A condition on a column or a struct's member, which some rows meet if there are any. */
  condition(state: State): Condition {
    const paths = memberPaths(state).filter((path) => !leafOf(path).parts.length && leafOf(path).type !== 'variant');
    const path = this.pick(paths);
    const field = leafOf(path);
    const value = state.rows.length > 0 ? valueAt(this.pick(state.rows), path) : null;
    const name = pathSql(path);
    const isFloat = field.type === 'float' || field.type === 'double';
    if (value === null) return { sql: `${name} IS NULL`, matches: (row) => valueAt(row, path) === null };
    // Spark's file skipping loses NaN under `>=`, and tells -0 from 0, in tables that only it has written too.
    const bound = isFloat && (value === 0 || !Number.isFinite(value)) ? 1.5 : value;
    const operator = this.pick(isFloat ? ['=', '<='] : ['=', '<=', '>=']);
    return {
      sql: `${name} ${operator} ${literal(field, bound)}`,
      matches(row) {
        const own = valueAt(row, path);
        return own !== null && operator.includes('<=>'[1 + Math.sign(compareValues(field.type, own, bound))]);
      },
    };
  }
}

/** The paths that an expression can name: those that pass through structs only. */
export function memberPaths({ columns }: State): Path[] {
  return pathsOf(columns).filter((path) => path.slice(0, -1).every(({ type }) => type === 'struct'));
}
