import {
  civilFromDays,
  corrupt,
  type DataType,
  daysFromCivil,
  type Field,
  type FieldPath,
  fieldPaths,
  formatDecimal,
  isJsonObject,
  isSingleValued,
  type JsonObject,
  lastOf,
  type PartitionField,
  quoteName,
  type Scalar,
  sameType,
  type Transform,
} from '@laketable/core';
import { KEYS, type StoredSchema } from './schema-read.ts';

// Delta partitions only by a column's own value. A transform is a generated column, marked as ours and hidden from the
// schema. Its expression gives the same value in every session time zone: from the usual `CAST(ts AS DATE)` Spark
// derives partition filters in its own zone, and would skip files that were written in another.

export const TRANSFORMS = ['identity', 'year', 'month', 'day', 'hour', 'truncate'];

interface Codec {
  /** From the transform's value to the column's, and back. */
  encode(value: Scalar): Scalar;
  decode(value: Scalar): Scalar;
}

export interface PartitionColumn extends Codec {
  readonly field: PartitionField;
  /** The source itself, or a hidden column. */
  readonly column: Field;
}

export interface HiddenColumn extends Codec {
  readonly type: DataType;
  readonly valueType: DataType;
  readonly expression: string;
}

const INT: DataType = { kind: 'int' };
const DATE: DataType = { kind: 'date' };
const EPOCH = "DATE '1970-01-01'";

function codec<T extends Scalar>(encode: (value: T) => Scalar, decode: (value: T) => Scalar): Codec {
  return {
    encode: (value) => (value === null ? null : encode(value as T)),
    decode: (value) => (value === null ? null : decode(value as T)),
  };
}

const SAME: Codec = { encode: (value) => value, decode: (value) => value };
const YEARS = codec<number>(
  (years) => years + 1970,
  (year) => year - 1970,
);
const MONTHS = codec<number>(
  (months) => daysFromCivil(1970 + Math.floor(months / 12), (((months % 12) + 12) % 12) + 1, 1),
  (days) => (civilFromDays(days).year - 1970) * 12 + civilFromDays(days).month - 1,
);
// The mark keeps the empty string from being read as null.
const MARKED = codec<string>(
  (prefix) => `${prefix}~`,
  (text) => text.slice(0, -1),
);

/** Always quoted, since a plain name may be a keyword. */
function sqlPath(path: FieldPath): string {
  return path.map(({ name }) => `\`${name.replaceAll('`', '``')}\``).join('.');
}

/** The column that stands for a transform of a field; undefined when there can be none. */
export function hiddenColumn(transform: Transform, source: FieldPath): HiddenColumn | undefined {
  const { type } = lastOf(source);
  const column = sqlPath(source);
  if (transform.kind === 'truncate') return truncation(column, type, transform.width);
  if (type.kind !== 'date' && type.kind !== 'timestamp' && type.kind !== 'timestamp_ntz') return undefined;
  const seconds = `CAST(${column} AS BIGINT)`;
  const periods = (length: number): string => `CAST((${seconds} - pmod(${seconds}, ${length})) / ${length} AS INT)`;
  const date = type.kind === 'timestamp' ? `date_add(${EPOCH}, ${periods(86400)})` : `CAST(${column} AS DATE)`;
  switch (transform.kind) {
    case 'year':
      return { type: INT, valueType: INT, expression: `year(${date})`, ...YEARS };
    case 'month':
      return { type: DATE, valueType: INT, expression: `trunc(${date}, 'MM')`, ...MONTHS };
    case 'day':
      return { type: DATE, valueType: DATE, expression: date, ...SAME };
    case 'hour': {
      const hours = type.kind === 'timestamp' ? periods(3600) : `datediff(${date}, ${EPOCH}) * 24 + hour(${column})`;
      return type.kind === 'date' ? undefined : { type: INT, valueType: INT, expression: hours, ...SAME };
    }
    default:
      return undefined;
  }
}

function truncation(column: string, type: DataType, width: number): HiddenColumn | undefined {
  const floored = (step: string, sqlType: string): HiddenColumn => ({
    type,
    valueType: type,
    expression: `CAST(${column} - pmod(${column}, ${step}) AS ${sqlType})`,
    ...SAME,
  });
  switch (type.kind) {
    case 'string':
      return { type, valueType: type, expression: `substring(${column}, 1, ${width}) || '~'`, ...MARKED };
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return floored(String(width), type.kind.toUpperCase());
    case 'decimal':
      // With 38 digits Spark has no room for the subtraction, and rounds it.
      if (type.precision === 38 && type.scale > 6) return undefined;
      return floored(formatDecimal(BigInt(width), type.scale), `DECIMAL(${type.precision},${type.scale})`);
    default:
      return undefined;
  }
}

const MARK_VERSION = 1;

export function hiddenMark(transform: Transform): JsonObject {
  return {
    version: MARK_VERSION,
    transform: transform.kind,
    width: transform.kind === 'truncate' ? transform.width : undefined,
  };
}

export function readPartitionColumns(
  source: string,
  stored: StoredSchema,
  names: readonly string[],
): PartitionColumn[] {
  return names.map((name) => {
    const column =
      stored.fields.find((field) => field.name === name) ??
      stored.fields.find((field) => field.name.toLowerCase() === String(name).toLowerCase());
    if (!column) throw corrupt(source, `partition column ${quoteName(String(name))} is not in the schema.`);
    const field: PartitionField = {
      name: column.name,
      sourceId: column.id,
      transform: { kind: 'identity' },
      type: column.type,
    };
    return asHidden(stored, column) ?? { field, column, ...SAME };
  });
}

/** A column is hidden only while its expression is exactly ours. Otherwise it is an ordinary generated column. */
function asHidden(stored: StoredSchema, column: Field): PartitionColumn | undefined {
  const mark = stored.details.get(column.id)?.metadata[KEYS.hiddenPartition];
  if (!isJsonObject(mark) || mark.version !== MARK_VERSION) return undefined;
  if (mark.transform === 'truncate' && !Number.isSafeInteger(mark.width)) return undefined;
  const transform = (
    mark.transform === 'truncate' ? { kind: 'truncate', width: mark.width } : { kind: mark.transform }
  ) as Transform;
  for (const source of fieldPaths(stored.fields)) {
    const hidden = isSingleValued(source) ? hiddenColumn(transform, source) : undefined;
    if (!hidden || hidden.expression !== column.generated || !sameType(hidden.type, column.type)) continue;
    const field = { name: column.name, sourceId: lastOf(source).id, transform, type: hidden.valueType };
    return { field, column, encode: hidden.encode, decode: hidden.decode };
  }
  return undefined;
}
