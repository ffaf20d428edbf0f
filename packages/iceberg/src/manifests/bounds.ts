import {
  compareScalars,
  type DataType,
  decodeUtf8,
  fromSignedBytes,
  lowerStringBound,
  MICROS_PER_DAY,
  powerOfTen,
  type Scalar,
  stringAbovePrefix,
  timestampTraits,
  toSignedBytes,
  upperBytesBound,
  upperStringBound,
} from '@laketable/core';
import { borrowUtf8 } from '../avro/sink.ts';

type Bound = Exclude<Scalar, null>;

export interface Range<T> {
  readonly min?: T;
  readonly max?: T;
}

const scratch = new Uint8Array(8);
const view = new DataView(scratch.buffer);

/** The specification's binary single-value serialization. */
export function encodeBound(type: DataType, value: Bound): Uint8Array {
  switch (type.kind) {
    case 'boolean':
      return Uint8Array.of(value ? 1 : 0);
    case 'int':
    case 'date':
      view.setInt32(0, value as number, true);
      return scratch.slice(0, 4);
    case 'float':
      view.setFloat32(0, value as number, true);
      return Number.isNaN(value) ? Uint8Array.of(0, 0, 0xc0, 0x7f) : scratch.slice(0, 4);
    case 'double':
      view.setFloat64(0, value as number, true);
      return Number.isNaN(value) ? Uint8Array.of(0, 0, 0, 0, 0, 0, 0xf8, 0x7f) : scratch.slice();
    case 'string':
      return borrowUtf8(value as string).slice();
    case 'decimal':
      return toSignedBytes(value as bigint);
    default:
      if (value instanceof Uint8Array) return value;
      view.setBigInt64(0, value as bigint, true);
      return scratch.slice();
  }
}

/** Bounds that hold under every reader's order, with strings and bytes cut to `length`. */
export function encodeRange(type: DataType, { min, max }: Range<Bound>, length: number): Range<Uint8Array> {
  let [low, high] = [min, max];
  if (type.kind === 'string') {
    low = min === undefined ? undefined : lowerStringBound(min as string, length);
    high = max === undefined ? undefined : upperStringBound(max as string, length);
  } else if (type.kind === 'binary') {
    low = (min as Uint8Array | undefined)?.subarray(0, length);
    high = max === undefined ? undefined : upperBytesBound(max as Uint8Array, length);
  } else if (type.kind === 'float' || type.kind === 'double') {
    if (Number.isNaN(min) || Number.isNaN(max)) return {};
  } else if (type.kind === 'uuid' && compareScalars(min ?? null, max ?? null) !== 0) {
    // Many Java readers order UUIDs as signed numbers, and would skip files that they should read.
    return {};
  }
  return {
    min: low === undefined ? undefined : encodeBound(type, low),
    max: high === undefined ? undefined : encodeBound(type, high),
  };
}

/** Leaves out whatever cannot be trusted. */
export function decodeRange(type: DataType, lower?: Uint8Array | null, upper?: Uint8Array | null): Range<Bound> {
  const min = lower ? decodeBound(type, lower, false) : undefined;
  const max = upper ? decodeBound(type, upper, true) : undefined;
  // Old writers let NaN into bounds, which spoils both.
  if (Number.isNaN(min) || Number.isNaN(max)) return {};
  // Java merges the UUID bounds of row groups and partitions as signed numbers, which bounds nothing in any order.
  if (type.kind === 'uuid' && compareScalars(min ?? null, max ?? null) !== 0) return {};
  return min !== undefined && max !== undefined && compareScalars(min, max) > 0 ? {} : { min, max };
}

function decodeBound(type: DataType, bytes: Uint8Array, upper: boolean): Bound | undefined {
  switch (type.kind) {
    case 'boolean':
      return bytes.length === 1 ? bytes[0] !== 0 : undefined;
    case 'string':
      return decodeText(bytes, upper);
    case 'decimal':
      return bytes.length > 0 ? fromSignedBytes(bytes) : undefined;
    case 'binary':
    case 'fixed':
      return bytes;
    case 'uuid':
      return bytes.length === 16 ? bytes : undefined;
    default:
      return bytes.length === 4 || bytes.length === 8 ? decodeNumber(type, bytes) : undefined;
  }
}

/** Bounds are not rewritten when a column is promoted, so their length says which type they were written as. */
function decodeNumber(type: DataType, bytes: Uint8Array): Bound | undefined {
  for (let i = 0; i < bytes.length; i++) scratch[i] = bytes[i];
  const narrow = bytes.length === 4;
  switch (type.kind) {
    case 'int':
    case 'date':
      return narrow ? view.getInt32(0, true) : Number(view.getBigInt64(0, true));
    case 'float':
    case 'double':
      return narrow ? view.getFloat32(0, true) : view.getFloat64(0, true);
    case 'bigint':
      return narrow ? BigInt(view.getInt32(0, true)) : view.getBigInt64(0, true);
    case 'time':
      return narrow ? undefined : view.getBigInt64(0, true);
    default: {
      const digits = timestampTraits(type)?.digits;
      if (digits === undefined) return undefined;
      if (!narrow) return view.getBigInt64(0, true);
      return BigInt(view.getInt32(0, true)) * MICROS_PER_DAY * powerOfTen(digits - 6);
    }
  }
}

/** Some writers cut a bound within a character. What comes before the damage still bounds the values. */
function decodeText(bytes: Uint8Array, upper: boolean): string | undefined {
  const text = decodeUtf8(bytes);
  const damage = text.indexOf('\ufffd');
  if (damage < 0) return text;
  return upper ? stringAbovePrefix(text.slice(0, damage)) : text.slice(0, damage);
}
