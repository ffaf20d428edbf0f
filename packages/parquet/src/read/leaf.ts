import {
  type BigIntColumn,
  type Column,
  type DataType,
  fromHalfFloat,
  fromSignedBytes,
  int32Words,
  LaketableError,
  MICROS_PER_DAY,
  quoteName,
  setDecimal,
  timestampTraits,
  viewOf,
} from '@laketable/core';
import { Physical } from '../format/metadata.ts';
import type { Decoded } from '../wasm/jobs.ts';
import type { StoredFile } from './footer.ts';
import { FIRST_GREGORIAN_DAY, FIRST_SHARED_INSTANT, rebaseDays, rebaseMicros } from './legacy-calendar.ts';
import type { StoredLeaf } from './stored-schema.ts';
import { rescaleTicks } from './widen.ts';

const JULIAN_DAY_OF_1970 = 2_440_588;

/** Whether the decoder is asked for 128-bit integers in place of a leaf's physical values. */
export function decodesAsDecimal(leaf: StoredLeaf): boolean {
  return leaf.type.kind === 'decimal' && !leaf.unsigned && !(leaf.physical === Physical.fixed && leaf.typeLength > 16);
}

/**
 * The type that `leafColumn` gives on the way to `target`. It differs from the leaf's own where a step through that
 * type would lose digits or be wasted.
 */
export function decodedType(leaf: StoredLeaf, target: DataType): DataType {
  if (leaf.physical === Physical.int96 && timestampTraits(target)) return target;
  if (leaf.physical === Physical.int32 && (leaf.type.kind === 'tinyint' || leaf.type.kind === 'smallint')) {
    return { kind: 'int' };
  }
  return leaf.type;
}

/** Gives meaning to physical values. `type` comes from `decodedType`. */
export function leafColumn(leaf: StoredLeaf, type: DataType, decoded: Decoded, file: StoredFile): Column {
  const { length, valid, data } = decoded;
  if (type.kind === 'decimal') return { layout: 'decimal', type, length, valid, words: decimalWords(leaf, decoded) };
  switch (leaf.physical) {
    case Physical.boolean:
      return { layout: 'number', type, length, valid, values: data };
    case Physical.float:
      return { layout: 'number', type, length, valid, values: new Float32Array(data.buffer) };
    case Physical.double:
      return { layout: 'number', type, length, valid, values: new Float64Array(data.buffer) };
    case Physical.int32: {
      if (type.kind === 'bigint' || type.kind === 'time') {
        return inTypeUnit({ layout: 'bigint', type, length, valid, values: zeroExtend(data) }, leaf.digits);
      }
      const values = new Int32Array(data.buffer);
      if (type.kind === 'date' && file.calendars.legacyDateTime) {
        for (let i = 0; i < length; i++) if (values[i] < FIRST_GREGORIAN_DAY) values[i] = rebaseDays(values[i]);
      }
      return { layout: 'number', type, length, valid, values };
    }
    case Physical.int64: {
      const column = inTypeUnit(
        { layout: 'bigint', type, length, valid, values: new BigInt64Array(data.buffer) },
        leaf.digits,
      );
      if (type.kind === 'timestamp' && file.calendars.legacyDateTime) rebaseInstants(column, leaf, file);
      return column;
    }
    case Physical.int96:
      return int96Column(leaf, type, decoded, file);
    case Physical.bytes:
      return { layout: 'bytes', type, length, valid, offsets: decoded.offsets, bytes: data };
    default: {
      if (type.kind === 'float') {
        return {
          layout: 'number',
          type,
          length,
          valid,
          values: Float32Array.from(new Uint16Array(data.buffer), fromHalfFloat),
        };
      }
      const offsets = new Int32Array(length + 1);
      for (let i = 1; i <= length; i++) offsets[i] = i * leaf.typeLength;
      return { layout: 'bytes', type, length, valid, offsets, bytes: data };
    }
  }
}

function inTypeUnit(column: BigIntColumn, digits: number | undefined): BigIntColumn {
  return digits === undefined ? column : rescaleTicks(column, digits, column.type);
}

function zeroExtend(data: Uint8Array): BigInt64Array {
  const source = new Int32Array(data.buffer);
  const values = new BigInt64Array(source.length);
  const words = int32Words(values);
  for (let i = 0; i < source.length; i++) words[2 * i] = source[i];
  return values;
}

function decimalWords(leaf: StoredLeaf, { length, data }: Decoded): BigInt64Array {
  if (decodesAsDecimal(leaf)) return new BigInt64Array(data.buffer);
  const words = new BigInt64Array(2 * length);
  const [view, width] = [viewOf(data), leaf.typeLength];
  for (let i = 0; i < length; i++) {
    if (leaf.unsigned) words[2 * i] = view.getBigInt64(8 * i, true);
    else setDecimal(words, i, fromSignedBytes(data.subarray(i * width, (i + 1) * width)));
  }
  return words;
}

/** Nanoseconds of the day, then a Julian day. Spark lets both wrap for far years, and the sum wraps back. */
function int96Column(leaf: StoredLeaf, type: DataType, { length, valid, data }: Decoded, file: StoredFile): Column {
  const view = viewOf(data);
  const values = new BigInt64Array(length);
  for (let i = 0; i < length; i++) {
    const days = view.getInt32(12 * i + 8, true);
    values[i] = BigInt(days - JULIAN_DAY_OF_1970) * MICROS_PER_DAY + view.getBigInt64(12 * i, true) / 1000n;
  }
  const micros: BigIntColumn = { layout: 'bigint', type, length, valid, values };
  if (file.calendars.legacyInt96) rebaseInstants(micros, leaf, file);
  const column = rescaleTicks(micros, 6, type);
  if (timestampTraits(type)?.digits === 9) {
    for (let i = 0; i < length; i++) column.values[i] += view.getBigInt64(12 * i, true) % 1000n;
  }
  return column;
}

function rebaseInstants({ values, valid }: BigIntColumn, leaf: StoredLeaf, file: StoredFile): void {
  for (let i = 0; i < values.length; i++) {
    if (values[i] >= FIRST_SHARED_INSTANT || valid?.[i] === 0) continue;
    const rebased = rebaseMicros(values[i], file.calendars.zone());
    if (rebased === undefined) throw unknownInstant(leaf, file);
    values[i] = rebased;
  }
}

function unknownInstant({ name }: StoredLeaf, { location, calendars: { zoneName } }: StoredFile): LaketableError {
  const reason = zoneName ? `the old offsets of its zone, ${zoneName}, are disputed` : 'the file records no time zone';
  return new LaketableError(
    'UNSUPPORTED',
    `Column ${quoteName(name)} of ${location} has a timestamp before 1900 in Spark's legacy calendar, and ${reason}. ` +
      "Filter such rows out, or rewrite the file with Spark's rebase modes set to CORRECTED.",
  );
}
