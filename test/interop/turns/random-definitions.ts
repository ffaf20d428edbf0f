// Random table definitions and changes to them. A change is undefined where the table or the engine cannot take it.

import {
  digitsOf,
  type Field,
  isMapped,
  leafOf,
  MAPPING,
  type PartitionField,
  type Path,
  pathsOf,
  project,
  replaceField,
  type State,
} from './model.ts';
import type { RandomData } from './random-data.ts';
import { partitionSql } from './sql-text.ts';
import type { Action, Engine, Move } from './steps.ts';

type Properties = State['properties'];

const DELTA_FEATURES: Properties[] = [
  { 'delta.enableDeletionVectors': 'true' },
  { 'delta.enableChangeDataFeed': 'true' },
  { 'delta.enableRowTracking': 'true' },
  { 'delta.enableInCommitTimestamps': 'true' },
  { 'delta.checkpointPolicy': 'v2', 'delta.checkpointInterval': '3' },
];
const MERGE_ON_READ = Object.fromEntries(
  ['delete', 'update', 'merge'].map((verb) => [`write.${verb}.mode`, 'merge-on-read']),
);

export function randomTable(random: RandomData, format: State['format']): State {
  const properties: Record<string, string> = {};
  if (format === 'delta') {
    if (random.oneIn(4)) properties['delta.checkpointInterval'] = '4';
    if (random.oneIn(2)) properties['delta.enableChangeDataFeed'] = 'true';
    if (random.oneIn(3)) properties[MAPPING] = random.pick(['name', 'id']);
    Object.assign(properties, ...DELTA_FEATURES.filter(() => random.below(5) < 2));
  } else {
    properties['format-version'] = random.pick(['1', '2', '2', '3', '3']);
    if (properties['format-version'] !== '1' && random.oneIn(2)) Object.assign(properties, MERGE_ON_READ);
  }
  const empty = { format, properties, columns: [], partitioning: [], rows: [] };
  return withColumns(random, empty, random.moreFields(empty, [random.field('id', 'int')], 3 + random.below(3)));
}

function withColumns(random: RandomData, state: State, columns: readonly Field[]): State {
  let next: State = { ...state, columns, partitioning: [], rows: [] };
  for (let count = random.below(3); count > 0; count--) {
    const field = randomPartitionField(random, next, next.partitioning);
    if (field) next = { ...next, partitioning: [...next.partitioning, field] };
  }
  return next;
}

function transformsOf({ format }: State, { name, type }: Field): string[] {
  if (['struct', 'array', 'map', 'variant'].includes(type)) return [];
  if (format === 'delta') return type === 'binary' || name === 'id' ? [] : ['?'];
  if (name === 'id') return ['bucket(2, ?)', 'truncate(4, ?)'];
  if (['boolean', 'float', 'double'].includes(type)) return ['?'];
  if (type === 'date') return ['?', 'year(?)', 'month(?)', 'day(?)'];
  if (type.startsWith('timestamp')) return ['?', 'bucket(3, ?)', 'year(?)', 'month(?)', 'day(?)', 'hour(?)'];
  return ['?', 'bucket(3, ?)', ...(type === 'string' || type === 'binary' ? ['truncate(2, ?)'] : [])];
}

function randomPartitionField(random: RandomData, state: State, used: readonly PartitionField[]) {
  const free = state.columns.filter(({ id }) => !used.some(({ sourceId }) => sourceId === id));
  const column = random.pick(free.filter((field) => transformsOf(state, field).length > 0));
  return column && { sourceId: column.id, transform: random.pick(transformsOf(state, column)) };
}

function widerTypes({ format }: State, { type }: Field): string[] {
  const isDelta = format === 'delta';
  if (type.startsWith('decimal')) {
    const [precision, scale] = digitsOf(type);
    return precision > 28
      ? []
      : [0, ...(isDelta ? [3] : [])].map((more) => `decimal(${precision + 10},${scale + more})`);
  }
  const shared: Record<string, string[]> = { int: ['bigint'], float: ['double'] };
  const onlyDelta: Record<string, string[]> = {
    tinyint: ['smallint', 'bigint'],
    smallint: ['int', 'double'],
    int: ['double', 'decimal(12,2)'],
    bigint: ['decimal(22,1)'],
    date: ['timestamp_ntz'],
  };
  return [...(shared[type] ?? []), ...((isDelta && onlyDelta[type]) || [])];
}

/** Types that cannot hold every value of the one that they replace. */
const NARROWER: Record<string, string> = { bigint: 'int', double: 'float', timestamp_ntz: 'date', int: 'boolean' };

/** `everPartitioned` has the partition fields of every version so far: Iceberg's old specs keep their columns. */
export function randomDefinitions(
  random: RandomData,
  state: State,
  engine: Engine,
  everPartitioned: readonly PartitionField[],
): Record<string, () => Move | undefined> {
  const { format, columns, partitioning } = state;
  const isDelta = format === 'delta';
  const version = Number(state.properties['format-version']);
  const move = (action: Action, next: readonly Field[], properties: Properties = {}): Move => {
    const rows = state.rows.map((row) => project(row, columns, next));
    return { action, after: { ...state, columns: next, rows, properties: { ...state.properties, ...properties } } };
  };
  const set = (kind: 'feature' | 'map' | 'unmap', properties: Properties): Move =>
    move({ kind, properties }, columns, properties);
  const mapping = isDelta && !isMapped(state) ? { [MAPPING]: 'name' } : undefined;
  const paths = pathsOf(columns).filter(([column]) => column.name !== 'id');
  const siblingsOf = (parent: Path): readonly Field[] => (parent.length > 0 ? leafOf(parent).parts : columns);
  const members = paths.filter((path) => path.length === 1 || leafOf(path.slice(0, -1)).type === 'struct');
  const droppable = members.filter(
    (path) =>
      siblingsOf(path.slice(0, -1)).length > (path.length === 1 ? 3 : 1) &&
      !everPartitioned.some(({ sourceId }) => sourceId === path[0].id),
  );
  const withMember = (fields: readonly Field[], parent: Path, field: Field): Field[] => {
    const struct = pathsOf(fields).find((path) => leafOf(path).id === parent.at(-1)?.id);
    if (!struct) return [...fields, field];
    return replaceField(fields, struct, [{ ...leafOf(struct), parts: [...leafOf(struct).parts, field] }]);
  };
  const canRepartition = !isDelta && (version > 1 || engine === 'spark');

  return {
    add() {
      const parent = random.pick([[], ...paths.filter((path) => leafOf(path).type === 'struct')]);
      const field = random.anyField(state, random.freeName(state, siblingsOf(parent)), parent.length);
      return move({ kind: 'add', parent, field }, withMember(columns, parent, field));
    },
    rename() {
      const path = random.pick(members);
      const to = random.freeName(state, siblingsOf(path.slice(0, -1)));
      return move({ kind: 'rename', path, to }, replaceField(columns, path, [{ ...leafOf(path), name: to }]), mapping);
    },
    drop() {
      const path = random.pick(droppable);
      return path && move({ kind: 'drop', path }, replaceField(columns, path, []), mapping);
    },
    dropThenAdd() {
      const path = random.pick(droppable);
      if (!path) return undefined;
      const [parent, { name, type, parts }] = [path.slice(0, -1), leafOf(path)];
      const field = parts.length > 0 ? random.anyField(state, name, parent.length) : random.field(name, type);
      const next = withMember(replaceField(columns, path, []), parent, field);
      return move({ kind: 'drop-then-add', parent, field }, next, mapping);
    },
    widen() {
      const isFixed = (path: Path): boolean => !isDelta && leafOf(path).name === 'key';
      const path = random.pick(paths.filter((some) => !isFixed(some) && widerTypes(state, leafOf(some)).length > 0));
      if (!path) return undefined;
      const to = random.pick(widerTypes(state, leafOf(path)));
      // Delta stores a partition value as text, and the text of a float is another double.
      if (isDelta && leafOf(path).type === 'float' && partitioning.some(({ sourceId }) => sourceId === path[0].id))
        return undefined;
      const next = replaceField(columns, path, [{ ...leafOf(path), type: to }]);
      return move({ kind: 'widen', path, to }, next, isDelta ? { 'delta.enableTypeWidening': 'true' } : {});
    },
    replace() {
      if (!isDelta && !canRepartition) return undefined;
      const next = columns.flatMap((column) => {
        if (column.name === 'id' || random.oneIn(2)) return [column];
        return random.oneIn(3) ? [] : [random.field(column.name, NARROWER[column.type] ?? 'boolean')];
      });
      // A boolean that stays a boolean is the same column.
      const kept = next.map(
        (field) => columns.find((old) => old.name === field.name && old.type === field.type) ?? field,
      );
      const unused = random.moreFields(state, columns, 2).slice(columns.length);
      const empty = withColumns(random, state, [...kept, ...unused]);
      return { action: { kind: 'replace' }, after: { ...empty, rows: random.rows(empty, 3) } };
    },
    feature() {
      const upgrades = version < 3 ? [{ 'format-version': String(version + 1) }] : [];
      const features = isDelta ? DELTA_FEATURES : [...upgrades, ...(version > 1 ? [MERGE_ON_READ] : [])];
      const properties = random.pick(
        features.filter((some) => Object.entries(some).some(([key, value]) => state.properties[key] !== value)),
      );
      return properties && set('feature', properties);
    },
    mapping() {
      if (mapping) return set('map', mapping);
      const hasPlainNames = paths.every((path) => !leafOf(path).name.includes(' '));
      return isDelta && engine === 'spark' && hasPlainNames ? set('unmap', { [MAPPING]: 'none' }) : undefined;
    },
    repartition() {
      if (!canRepartition) return undefined;
      const old = random.oneIn(2) ? random.pick(partitioning) : undefined;
      const field = old ?? randomPartitionField(random, state, everPartitioned);
      if (!field) return undefined;
      const next = old ? partitioning.filter((other) => other !== old) : [...partitioning, field];
      const action = { kind: old ? 'drop-partition' : 'add-partition', field: partitionSql(state, field) } as const;
      return { action, after: { ...state, partitioning: next } };
    },
  };
}
