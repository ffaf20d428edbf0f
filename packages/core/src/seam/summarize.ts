import { isNull, nullCount, scalarAt } from '../columns/access.ts';
import type { Column } from '../columns/column.ts';
import { rowComparator } from '../columns/order.ts';
import type { Partition } from '../partition/types.ts';
import { compareBounds } from '../values/compare.ts';
import type { Scalar } from '../values/scalar.ts';
import type { DataFile } from './files.ts';
import type { ColumnStats, PartitionStats, Summary } from './summary.ts';

/** What a file's partition and statistics say of its rows. */
export function summarizeFile(file: Pick<DataFile, 'rowCount' | 'partition' | 'stats' | 'formerTypes'>): Summary {
  if (file.formerTypes) return { rowCount: file.rowCount, stats: () => undefined };
  return { rowCount: file.rowCount, stats: (id) => file.stats(id), partitionStats: partitionStats(file.partition) };
}

export function partitionStats({ fields, values }: Partition): PartitionStats[] {
  return fields.map((field, i) => {
    const value = values[i];
    if (value === null) return { field, allNull: true, nanCount: 0 };
    if (Number.isNaN(value)) return { field, nullCount: 0 };
    return { field, min: value, max: value, nullCount: 0, nanCount: 0 };
  });
}

/** The fields whose value a partition settles for every row. */
export function partitionConstants({ fields, values }: Partition): Map<number, Scalar> {
  const constants = new Map<number, Scalar>();
  fields.forEach((field, i) => {
    if (field.transform.kind === 'identity' && !field.inexact) constants.set(field.sourceId, values[i]);
  });
  return constants;
}

/** What is known of some rows together, given what is known of each part. */
export function combineStats(parts: readonly ColumnStats[]): ColumnStats {
  const total = (key: 'nullCount' | 'nanCount'): number | undefined =>
    parts.every((part) => part[key] !== undefined) ? parts.reduce((sum, part) => sum + (part[key] ?? 0), 0) : undefined;
  const withValues = parts.filter((part) => !part.allNull);
  const extreme = (key: 'min' | 'max', sign: number): ColumnStats['min'] => {
    let best: ColumnStats['min'];
    for (const { [key]: bound } of withValues) {
      if (bound === undefined) return undefined;
      if (best === undefined || sign * compareBounds(bound, best) > 0) best = bound;
    }
    return best;
  };
  const counts = { nullCount: total('nullCount'), nanCount: total('nanCount') };
  if (withValues.length === 0) return { ...counts, allNull: true };
  return { ...counts, min: extreme('min', -1), max: extreme('max', 1) };
}

/** The exact bounds and null count of a column of scalars that has no NaN. */
export function boundsOf(column: Column): ColumnStats {
  const compare = rowComparator([column], [column], 'sql');
  let [least, greatest] = [-1, -1];
  for (let row = 0; row < column.length; row++) {
    if (isNull(column, row)) continue;
    if (least < 0 || compare(row, least) < 0) least = row;
    if (greatest < 0 || compare(row, greatest) > 0) greatest = row;
  }
  const [min, max] = [least, greatest].map((row) => (row < 0 ? undefined : (scalarAt(column, row) ?? undefined)));
  return { min, max, nullCount: nullCount(column), allNull: least < 0 };
}
