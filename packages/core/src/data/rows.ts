import { bytesAt, childColumn, decimalAt, isNull } from '../columns/access.ts';
import { buildColumn } from '../columns/build.ts';
import type { Batch, BigIntColumn, BytesColumn, Column, ListColumn, StructColumn } from '../columns/column.ts';
import { structFields } from '../columns/layout.ts';
import { usedBytes, usedItems } from '../columns/slice.ts';
import type { DataType, DecimalType, Field } from '../schema/types.ts';
import { decodeUtf8, formatUuid } from '../values/bytes.ts';
import { formatDate, formatTime, formatTimestamp, timestampTraits } from '../values/datetime.ts';
import { formatDecimal } from '../values/decimal.ts';
import type { Value } from '../values/scalar.ts';
import { rememberOrigin, variantToJs } from '../variant/index.ts';
import { showValue } from './mismatch.ts';
import type { Row } from './source.ts';

type VariantReader = (metadata: Uint8Array, value: Uint8Array) => unknown;

/** A batch as row objects with lossless values. */
export function rowsOf(batch: Batch): Row[] {
  return records(batch.fields, batch.columns, batch.length, variantToJs);
}

/** A stored value for a message, cut short. */
export function valueText(type: DataType, value: Value): string {
  const [shown] = jsValues(buildColumn(type, [value]));
  return typeof shown === 'string' && type.kind !== 'string' ? shown : showValue(shown);
}

/** A column's values as rows give them, except where `readVariant` gives variants another form. */
export function jsValues(column: Column, readVariant: VariantReader = variantToJs): unknown[] {
  const { length, valid } = column;
  const values = new Array<unknown>(length);
  const at = getter(column, readVariant);
  for (let row = 0; row < length; row++) values[row] = valid !== null && valid[row] === 0 ? null : at(row);
  return values;
}

function records(
  fields: readonly Field[],
  columns: readonly Column[],
  length: number,
  readVariant: VariantReader,
): Row[] {
  const names = fields.map((field) => field.name);
  // Copies of one template share a hidden class, and own even a property named `__proto__`.
  const template: Row = Object.fromEntries(names.map((name) => [name, null]));
  const rows = new Array<Row>(length);
  for (let row = 0; row < length; row++) rows[row] = { ...template };
  names.forEach((name, c) => {
    const values = jsValues(columns[c], readVariant);
    for (let row = 0; row < length; row++) rows[row][name] = values[row];
    if (columns[c].type.kind !== 'variant') return;
    for (let row = 0; row < length; row++) rememberVariant(rows[row], name, values[row], columns[c], row);
  });
  return rows;
}

function rememberVariant(holder: object, key: unknown, shown: unknown, column: Column, row: number): void {
  if (column.type.kind !== 'variant' || isNull(column, row)) return;
  rememberOrigin(holder, key, shown, bytesAt((column as StructColumn).children[1] as BytesColumn, row), true);
}

function getter(column: Column, readVariant: VariantReader): (row: number) => unknown {
  const { kind } = column.type;
  switch (column.layout) {
    case 'number': {
      const { values } = column;
      if (kind === 'void') return () => null;
      if (kind === 'boolean') return (row) => values[row] === 1;
      if (kind !== 'date') return (row) => values[row];
      const dateText = dateFormatter();
      return (row) => dateText(values[row]);
    }
    case 'bigint':
      if (kind === 'bigint') return (row) => column.values[row];
      return kind === 'time' ? (row) => formatTime(column.values[row]) : timestampGetter(column);
    case 'decimal':
      return (row) => formatDecimal(decimalAt(column, row), (column.type as DecimalType).scale);
    case 'bytes':
      if (kind === 'string') return stringGetter(column);
      return kind === 'uuid'
        ? (row) => formatUuid(bytesAt(column, row))
        : (row) => new Uint8Array(bytesAt(column, row));
    case 'struct':
      return structGetter(column, readVariant);
    case 'list':
      return listGetter(column, readVariant);
  }
}

function dateFormatter(): (days: number) => string {
  const texts = new Map<number, string>();
  return (days) => {
    let text = texts.get(days);
    if (text === undefined) {
      text = formatDate(days);
      texts.set(days, text);
    }
    return text;
  };
}

const TWO_DIGITS = Array.from({ length: 60 }, (_, n) => String(n).padStart(2, '0'));
const THREE_DIGITS = Array.from({ length: 1000 }, (_, n) => String(n).padStart(3, '0'));

function timestampGetter({ type, values }: BigIntColumn): (row: number) => string {
  const traits = timestampTraits(type);
  const zone = traits?.instant ? 'Z' : '';
  const dateText = dateFormatter();
  return (row) => {
    const micros = Number(values[row]);
    // From 1970 to 2255 a count of microseconds is a safe integer, whose arithmetic is far faster than a bigint's.
    if (traits?.digits === 9 || micros < 0 || micros > Number.MAX_SAFE_INTEGER) {
      return formatTimestamp(values[row], traits?.digits) + zone;
    }
    const fraction = micros % 1e6;
    const seconds = (micros - fraction) / 1e6;
    const time = seconds % 86_400;
    const clock = `${TWO_DIGITS[(time / 3600) | 0]}:${TWO_DIGITS[((time / 60) | 0) % 60]}:${TWO_DIGITS[time % 60]}`;
    const digits = THREE_DIGITS[(fraction / 1000) | 0] + THREE_DIGITS[fraction % 1000];
    return `${dateText((seconds - time) / 86_400)}T${clock}.${digits}${zone}`;
  };
}

const WHOLE_DECODE_BYTES = 64 * 1024 * 1024;

function stringGetter(column: BytesColumn): (row: number) => string {
  const { offsets } = column;
  const bytes = usedBytes(column);
  // Where every byte is one character, a single decoding serves all rows.
  const text = bytes.length <= WHOLE_DECODE_BYTES ? decodeUtf8(bytes) : '';
  if (text.length !== bytes.length) return (row) => decodeUtf8(bytesAt(column, row));
  return (row) => text.slice(offsets[row] - offsets[0], offsets[row + 1] - offsets[0]);
}

function structGetter(column: StructColumn, readVariant: VariantReader): (row: number) => unknown {
  if (column.type.kind === 'variant') {
    const [metadata, value] = column.children as BytesColumn[];
    return (row) => readVariant(bytesAt(metadata, row), bytesAt(value, row));
  }
  const children = column.children.map((_, c) => childColumn(column, c));
  const rows = records(structFields(column.type), children, column.length, readVariant);
  return (row) => rows[row];
}

function listGetter(column: ListColumn, readVariant: VariantReader): (row: number) => unknown {
  const { offsets } = column;
  const first = offsets[0];
  if (column.type.kind === 'array') {
    const elements = usedItems(column);
    const items = jsValues(elements, readVariant);
    return (row) => {
      const start = offsets[row] - first;
      const array = items.slice(start, offsets[row + 1] - first);
      if (elements.type.kind !== 'variant') return array;
      for (let i = 0; i < array.length; i++) rememberVariant(array, i, array[i], elements, start + i);
      return array;
    };
  }
  const { children } = usedItems(column) as StructColumn;
  const [keys, values] = children.map((child) => jsValues(child, readVariant));
  return (row) => {
    const map = new Map<unknown, unknown>();
    for (let at = offsets[row] - first; at < offsets[row + 1] - first; at++) {
      map.set(keys[at], values[at]);
      rememberVariant(map, keys[at], values[at], children[1], at);
    }
    return map;
  };
}
