import type { Data } from 'apache-arrow';
import { setDecimal } from '../columns/access.ts';
import type { Column } from '../columns/column.ts';
import { unpackBits } from '../columns/flags.ts';
import { int32Words, layoutOf, numberArray } from '../columns/layout.ts';
import { fromHalfFloat } from '../values/bytes.ts';
import { fitsInt64, MICROS_PER_DAY } from '../values/datetime.ts';
import { fitsPrecision, formatDecimal, rescale } from '../values/decimal.ts';
import { ARROW, type ArrowType } from './arrow-types.ts';
import type { ColumnHead } from './from-arrow.ts';
import { misfit, type Place } from './mismatch.ts';

/** Reads Arrow's booleans, numbers, decimals, dates and times. */
export function readNumbers(data: Data, arrow: ArrowType, head: ColumnHead, place: Place): Column {
  const { type, length } = head;
  if (type.kind === 'boolean')
    return { layout: 'number', ...head, values: unpackBits(data.values, data.offset, length) };
  if (type.kind === 'decimal' || arrow.typeId === ARROW.decimal) return readDecimals(data, arrow, head, place);
  if (type.kind === 'bigint') {
    const values = arrow.isSigned ? int64View(data.values, length) : widen(data.values.subarray(0, length));
    return { layout: 'bigint', ...head, values };
  }
  if (layoutOf(type) === 'bigint') {
    return readTicks(data, arrow, head, place);
  }
  const source = data.values.subarray(0, length);
  if (arrow.typeId === ARROW.float && arrow.precision === 0) {
    return { layout: 'number', ...head, values: Float32Array.from(source as Uint16Array, fromHalfFloat) };
  }
  if (arrow.typeId !== ARROW.int || arrow.isSigned) return { layout: 'number', ...head, values: source };
  const values = numberArray(type, length);
  values.set(source);
  return { layout: 'number', ...head, values };
}

function widen(values: Int32Array | Uint32Array): BigInt64Array {
  return BigInt64Array.from(values, (value) => BigInt(value));
}

// Some releases of Arrow keep 64-bit values as 32-bit words, which need not be aligned.
function int64View({ buffer, byteOffset }: ArrayBufferView, count: number): BigInt64Array {
  return byteOffset % 8 === 0
    ? new BigInt64Array(buffer, byteOffset, count)
    : new BigInt64Array(buffer.slice(byteOffset, byteOffset + 8 * count));
}

function readDecimals(data: Data, arrow: ArrowType, head: ColumnHead, place: Place): Column {
  const { type, length, valid } = head;
  const width = arrow.bitWidth / 64;
  const scale = arrow.typeId === ARROW.int ? 0 : arrow.scale;
  const source = width < 1 ? widen(Int32Array.from(data.values)) : int64View(data.values, length * width);
  const stride = Math.ceil(width);
  const unscaledAt = (row: number): bigint => {
    const first = row * stride;
    let unscaled = source[first + stride - 1];
    for (let w = stride - 2; w >= 0; w--) unscaled = (unscaled << 64n) | BigInt.asUintN(64, source[first + w]);
    return arrow.typeId === ARROW.int ? BigInt.asUintN(64, unscaled) : unscaled;
  };
  if (type.kind !== 'decimal') {
    const values = Float64Array.from({ length }, (_, row) => Number(`${unscaledAt(row)}e${-scale}`));
    return { layout: 'number', ...head, values };
  }
  const isSame = width === 2 && scale === type.scale;
  const words = isSame ? source : new BigInt64Array(2 * length);
  if (isSame && plainlyFit(int32Words(words), type.precision)) return { layout: 'decimal', ...head, words };
  for (let row = 0; row < length; row++) {
    if (valid?.[row] === 0) continue;
    const unscaled = rescale(unscaledAt(row), scale, type.scale, 'exact');
    // Arrow does not enforce its own precision, and Parquet would cut the excess off.
    if (unscaled === undefined || !fitsPrecision(unscaled, type.precision)) {
      const shown = scale < 0 ? `${unscaledAt(row)}e${-scale}` : formatDecimal(unscaledAt(row), scale);
      throw misfit(place.name, type, shown, place.locate(row));
    }
    if (!isSame) setDecimal(words, row, unscaled);
  }
  return { layout: 'decimal', ...head, words };
}

/** A quick yes for 128-bit values that are well within a precision. Any doubt is left to the exact check. */
function plainlyFit(words: Int32Array, precision: number): boolean {
  const limit = 0.999999 * 10 ** precision;
  for (let at = 0; at < words.length; at += 4) {
    const sign = words[at + 1] >> 31;
    const roughly = words[at + 1] * 2 ** 32 + (words[at] >>> 0);
    if (words[at + 2] !== sign || words[at + 3] !== sign || Math.abs(roughly) > limit) return false;
  }
  return true;
}

const UNIT_NAMES = ['seconds', 'milliseconds', 'microseconds', 'nanoseconds'];

function readTicks(data: Data, arrow: ArrowType, head: ColumnHead, place: Place): Column {
  const { type, length, valid } = head;
  const source = arrow.bitWidth === 32 ? widen(data.values.subarray(0, length)) : int64View(data.values, length);
  if (arrow.typeId === ARROW.timestamp && arrow.unit >= 2) return { layout: 'bigint', ...head, values: source };
  const values = new BigInt64Array(length);
  for (let row = 0; row < length; row++) {
    if (valid?.[row] === 0) continue;
    const micros = rescale(source[row], 3 * arrow.unit, 6, 'exact');
    if (micros === undefined || !(type.kind === 'time' ? micros >= 0n && micros < MICROS_PER_DAY : fitsInt64(micros))) {
      const shown = `${source[row]} ${UNIT_NAMES[arrow.unit]}`;
      throw misfit(place.name, type, shown, place.locate(row), 'It takes whole microseconds within its range.');
    }
    values[row] = micros;
  }
  return { layout: 'bigint', ...head, values };
}
