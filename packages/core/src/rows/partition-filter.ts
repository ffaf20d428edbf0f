import { buildColumn } from '../columns/build.ts';
import type { BytesColumn, Column } from '../columns/column.ts';
import { KeyIndex } from '../columns/key-index.ts';
import { padStrings } from '../columns/pad.ts';
import { transformScalar } from '../partition/index.ts';
import type { PartitionField } from '../partition/types.ts';
import type { RowFilter } from '../scan/row-filter.ts';
import { paddedLength } from '../schema/declared-type.ts';
import { fieldById } from '../schema/traverse.ts';
import type { Field } from '../schema/types.ts';
import type { Summary } from '../seam/summary.ts';
import { compareScalars, tupleKey } from '../values/compare.ts';
import type { Scalar } from '../values/scalar.ts';
import { partitionColumns } from '../write/partition-buffer.ts';

/** The values that a partition field may have over some rows. Absent bounds are open. */
interface Span {
  readonly min?: Scalar;
  readonly max?: Scalar;
  readonly mayBeNull: boolean;
  readonly mayBeValue: boolean;
}

const ANY: Span = { mayBeNull: true, mayBeValue: true };

/** Matches the rows that belong in one of these partitions, whatever partitioning their file was written under. */
export function partitionFilter(
  schemaFields: readonly Field[],
  fields: readonly PartitionField[],
  partitions: readonly (readonly Scalar[])[],
): RowFilter {
  // CHAR values that are read as the same value are one partition, however many spaces each was stored with.
  const widths = fields.map(({ sourceId, transform }) =>
    transform.kind === 'identity' ? paddedLength(fieldById(schemaFields, sourceId) as Field) : undefined,
  );
  const keyOf = (values: readonly Scalar[]): string =>
    tupleKey(values.map((value, f) => (widths[f] && value !== null ? (value as string).replace(/ +$/, '') : value)));
  const padded = (all: readonly Column[]): Column[] =>
    all.map((column, f) => (widths[f] ? padStrings(column as BytesColumn, widths[f]) : column));
  const keys = new Set(partitions.map(keyOf));
  const columns = fields.map(({ type }, f) =>
    buildColumn(
      type,
      partitions.map((values) => values[f]),
    ),
  );
  const index = new KeyIndex(padded(columns), partitions.length, 'exact');
  const spans = (summary: Summary): Span[] => fields.map((field) => spanOf(field, schemaFields, summary));
  return {
    fieldIds: new Set(fields.filter(({ transform }) => transform.kind !== 'void').map(({ sourceId }) => sourceId)),
    mightMatch(summary) {
      const all = spans(summary);
      const only = onlyPartition(all);
      if (only) return keys.has(keyOf(only));
      return partitions.some((values) => all.every((span, f) => widths[f] || covers(span, values[f])));
    },
    mustMatch(summary) {
      const only = onlyPartition(spans(summary));
      return only !== undefined && keys.has(keyOf(only));
    },
    test: (batch) =>
      Uint8Array.from(index.find(padded(partitionColumns(batch, fields)), batch.length), (row) => Number(row >= 0)),
    sieves: () => [],
  };
}

function spanOf(field: PartitionField, schemaFields: readonly Field[], summary: Summary): Span {
  const { sourceId, transform, type } = field;
  if (transform.kind === 'void') return { mayBeNull: true, mayBeValue: false };
  // Bounds say nothing of NaN or of the sign of zero, so floating-point partitions are told apart by their rows.
  if (type.kind === 'float' || type.kind === 'double') return ANY;
  const recorded = summary.partitionStats?.find(
    (stats) =>
      !stats.field.inexact &&
      stats.field.sourceId === sourceId &&
      JSON.stringify(stats.field.transform) === JSON.stringify(transform) &&
      stats.field.type.kind === type.kind,
  );
  if (recorded) {
    return { min: recorded.min, max: recorded.max, mayBeNull: recorded.nullCount !== 0, mayBeValue: !recorded.allNull };
  }
  const stats = summary.stats(sourceId);
  const source = fieldById(schemaFields, sourceId);
  // Truncating a number near its type's lower end wraps, and hashing keeps no order.
  if (!stats || !source || transform.kind === 'bucket' || transform.kind === 'truncate') return ANY;
  const [min, max] = [stats.min, stats.max].map((bound) =>
    bound === undefined ? undefined : transformScalar(transform, source.type, bound),
  );
  return { min, max, mayBeNull: stats.nullCount !== 0, mayBeValue: !stats.allNull };
}

function covers({ min, max, mayBeNull, mayBeValue }: Span, value: Scalar): boolean {
  if (value === null) return mayBeNull;
  return (
    mayBeValue &&
    (min === undefined || compareScalars(min, value) <= 0) &&
    (max === undefined || compareScalars(value, max) <= 0)
  );
}

function onlyPartition(spans: readonly Span[]): Scalar[] | undefined {
  const values = spans.map(({ min, max, mayBeNull, mayBeValue }) => {
    if (!mayBeValue) return null;
    return !mayBeNull && min !== undefined && max !== undefined && compareScalars(min, max) === 0 ? min : undefined;
  });
  return values.includes(undefined) ? undefined : (values as Scalar[]);
}
