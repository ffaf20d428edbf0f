import {
  compareScalars,
  corrupt,
  type DataType,
  decodeUtf8,
  encodeUtf8,
  type Field,
  fitsInt64,
  fitsPrecision,
  formatDate,
  formatDecimal,
  formatTimestamp,
  instantInZone,
  isInterval,
  LaketableError,
  parseDate,
  parseDecimal,
  parseTimestamp,
  quoteName,
  type Scalar,
  toHex,
  typeName,
} from '@laketable/core';
import type { AddRows } from '../checkpoint/add-rows.ts';
import type { Log } from '../log/log.ts';
import { resolvePath } from '../log/paths.ts';
import { parseIntervalValue } from '../metadata/intervals.ts';

/** What a folder's name has for null. The log has a JSON null. */
export const HIVE_NULL = '__HIVE_DEFAULT_PARTITION__';
const INTEGER_LIMITS: Partial<Record<DataType['kind'], number>> = { tinyint: 2 ** 7, smallint: 2 ** 15, int: 2 ** 31 };

/** A file's value for a partition column. An empty string and a missing key both mean null. */
export function partitionText(rows: AddRows, row: number, key: string): string | null {
  const text = rows.partitionValue(row, key);
  if (text !== undefined) return text || null;
  const entries = Object.entries(rows.action(row).partitionValues ?? {});
  return entries.find(([name]) => name.toLowerCase() === key.toLowerCase())?.[1] || null;
}

/** `path` is the file's, as the log has it. */
export function parsePartitionValue(
  log: Log,
  { name, type }: Pick<Field, 'name' | 'type'>,
  text: string | null,
  path: string,
): Scalar {
  if (text === null || type.kind === 'string') return text;
  if (type.kind === 'binary') return encodeUtf8(text);
  if (text === HIVE_NULL || type.kind === 'void') return null;
  const value = parseText(type, text.trim(), log.options.timeZone) ?? parseIntervalValue(text.trim(), type);
  if (value !== undefined) return value;
  throw corrupt(
    resolvePath(log, path),
    `${JSON.stringify(text)} is no ${typeName(type)}, for partition column ${quoteName(name)}.`,
  );
}

function parseText(type: DataType, text: string, timeZone: string | undefined): Scalar | undefined {
  switch (type.kind) {
    case 'boolean':
      return /^(true|false)$/i.test(text) ? text.length === 4 : undefined;
    case 'tinyint':
    case 'smallint':
    case 'int':
      return /^[+-]?\d+$/.test(text) && fitsType(type, Number(text)) ? Number(text) | 0 : undefined;
    case 'bigint':
      return /^[+-]?\d{1,19}$/.test(text) && fitsInt64(BigInt(text)) ? BigInt(text) : undefined;
    case 'float':
    case 'double': {
      const value = Number(text.replace(/inf(inity)?$/i, 'Infinity'));
      if (Number.isNaN(value) && !/^nan$/i.test(text)) return undefined;
      return type.kind === 'float' ? Math.fround(value) : value;
    }
    case 'decimal': {
      const value = parseDecimal(text, type.scale, 'half-up');
      return value !== undefined && fitsType(type, value) ? value : undefined;
    }
    case 'date':
      return parseDate(text);
    case 'timestamp':
    case 'timestamp_ntz': {
      // Early delta-rs left the colons escaped as they are in the folder's name.
      const parsed = parseTimestamp(text.replaceAll('%3A', ':'));
      if (!parsed || type.kind === 'timestamp_ntz') return parsed?.wallClock;
      return parsed.instant ?? instantInZone(parsed.wallClock, timeZone);
    }
    default:
      return undefined;
  }
}

function fitsType(type: DataType, value: Scalar): boolean {
  if (type.kind === 'decimal') return fitsPrecision(value as bigint, type.precision);
  const limit = INTEGER_LIMITS[type.kind];
  return limit === undefined || ((value as number) >= -limit && (value as number) < limit);
}

/** Throws for a value that would read back as another. */
export function formatPartitionValue(field: Field, value: Scalar): string | null {
  const { name, type } = field;
  if (value === null) return null;
  if (isInterval(field)) {
    throw new LaketableError(
      'UNSUPPORTED',
      `Laketable cannot write partition column ${quoteName(name)}, which is an interval.`,
    );
  }
  const refuse = (what: string, why: string): never => {
    throw new LaketableError(
      'INVALID_INPUT',
      `Delta cannot store ${what} in partition column ${quoteName(name)}: ${why}. ` +
        'Change the value, or partition by another column.',
    );
  };
  if (!fitsType(type, value)) refuse('this value', `it is outside the range of ${typeName(type)}`);
  switch (type.kind) {
    case 'string':
      return (value as string) || refuse('an empty string', 'it would read back as null');
    case 'binary': {
      const text = decodeUtf8(value as Uint8Array) || refuse('empty bytes', 'they would read back as null');
      const exact = compareScalars(encodeUtf8(text), value) === 0;
      return exact ? text : refuse(`the bytes ${toHex(value as Uint8Array)}`, 'partition values are UTF-8 text');
    }
    case 'float':
    case 'double':
      return floatText(value as number, type.kind === 'float');
    case 'decimal':
      return formatDecimal(value as bigint, type.scale);
    case 'date':
      return formatDate(value as number);
    case 'timestamp':
      return `${formatTimestamp(value as bigint)}Z`;
    case 'timestamp_ntz':
      return formatTimestamp(value as bigint)
        .replace('T', ' ')
        .replace(/\.0{6}$/, '');
    default:
      return String(value);
  }
}

function floatText(value: number, isSingle: boolean): string {
  if (Object.is(value, -0)) return '-0.0';
  let shortest = value;
  for (let digits = 9; isSingle && Number.isFinite(value) && digits >= 1; digits--) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) shortest = candidate;
  }
  return String(shortest).replace(/^-?\d+$/, '$&.0');
}

/** Readers take values from the log, so a long one can be cut to what file systems allow in a name. */
const FOLDER_PART_LENGTH = 120;

/** Hive's `name=value`. Everything outside printable ASCII is escaped too, so that no locale can change the name. */
export function partitionFolder(name: string, text: string | null): string {
  const escapeName = (part: string): string =>
    part
      .slice(0, FOLDER_PART_LENGTH)
      .replace(/[^ -~]+|["#%'*/:<=>?[\\\]^{|}]/g, (unsafe) =>
        toHex(encodeUtf8(unsafe)).toUpperCase().replace(/../g, '%$&'),
      )
      .slice(0, FOLDER_PART_LENGTH)
      .replace(/\.$/, '%2E')
      .replace(/ $/, '%20');
  return `${escapeName(name)}=${text === null ? HIVE_NULL : escapeName(text)}`;
}
