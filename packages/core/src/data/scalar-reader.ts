import type { DataType, DecimalType } from '../schema/types.ts';
import { hasLoneSurrogate, parseUuid } from '../values/bytes.ts';
import { fitsInt64, parseDate, parseTime, parseTimestamp, timestampTraits } from '../values/datetime.ts';
import { fitsPrecision, parseDecimal, powerOfTen } from '../values/decimal.ts';
import type { Scalar } from '../values/scalar.ts';
import { ExactNumber } from './exact-number.ts';

/** Turns a caller's value, never null, into the stored one. Undefined when the type cannot hold it exactly. */
export type ScalarReader = (value: unknown) => Scalar | undefined;

const MILLIS_PER_DAY = 86_400_000;
const SHORT_DECIMAL = /^-?\d{1,9}(?:\.\d{1,6})?$/;
const USUAL_TIMESTAMP = /^\d{4}-\d\d-\d\d[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,6})?Z?$/;

export function scalarReader(type: DataType): ScalarReader {
  switch (type.kind) {
    case 'boolean':
      return (value) => (typeof value === 'boolean' ? value : undefined);
    case 'tinyint':
      return smallIntegerReader(2 ** 7);
    case 'smallint':
      return smallIntegerReader(2 ** 15);
    case 'int':
      return smallIntegerReader(2 ** 31);
    case 'bigint':
      return readInt64;
    case 'float':
      return readFloat;
    case 'double':
      return readDouble;
    case 'decimal':
      return decimalReader(type);
    case 'string':
      return (value) => (typeof value === 'string' && !hasLoneSurrogate(value) ? value : undefined);
    case 'binary':
      return (value) => copyBytes(value);
    case 'fixed':
      return (value) => copyBytes(value, type.length);
    case 'uuid':
      return (value) => (typeof value === 'string' ? parseUuid(value) : copyBytes(value, 16));
    case 'date':
      return dateReader();
    case 'time':
      return (value) => (typeof value === 'string' ? parseTime(value) : undefined);
    default: {
      const traits = timestampTraits(type);
      return traits ? timestampReader(traits.digits, traits.instant) : () => undefined;
    }
  }
}

function readInt64(value: unknown): bigint | undefined {
  if (typeof value === 'number') return Number.isSafeInteger(value) ? BigInt(value) : undefined;
  const integer = value instanceof ExactNumber ? parseDecimal(value.text, 0) : value;
  return typeof integer === 'bigint' && fitsInt64(integer) ? integer : undefined;
}

function smallIntegerReader(bound: number): ScalarReader {
  return (value) => {
    const number = typeof value === 'number' ? value : Number(readInt64(value));
    return Number.isInteger(number) && number >= -bound && number < bound ? number : undefined;
  };
}

function readDouble(value: unknown): number | undefined {
  if (typeof value === 'number') return value;
  if (typeof value !== 'bigint' && !(value instanceof ExactNumber)) return undefined;
  const number = Number(value);
  return Number.isFinite(number) && (typeof value !== 'bigint' || BigInt(number) === value) ? number : undefined;
}

function readFloat(value: unknown): number | undefined {
  const double = readDouble(value);
  if (double === undefined) return undefined;
  const float = Math.fround(double);
  if (float !== double) {
    if (typeof value === 'bigint') return undefined;
    // A whole number must be held to its last digit that is not zero. Floats are printed so: 123456790 for 123456792.
    const digits = Number.isSafeInteger(double) && String(Math.abs(double)).replace(/0+$/, '').length;
    if (digits && Number(float.toPrecision(digits)) !== double) return undefined;
  }
  return Number.isFinite(float) || !Number.isFinite(double) ? float : undefined;
}

function decimalReader({ precision, scale }: DecimalType): ScalarReader {
  const factor = Number(powerOfTen(scale));
  const bound = Number(powerOfTen(Math.min(precision, 15)));
  return (value) => {
    // No two decimals of up to 15 digits share a double, so these need no bigint arithmetic.
    const short = typeof value === 'string' && SHORT_DECIMAL.test(value) ? Number(value) : value;
    if (typeof short === 'number' && scale <= 15) {
      const scaled = Math.round(short * factor);
      if (Math.abs(scaled) < bound && scaled / factor === short) return BigInt(scaled);
    }
    let unscaled: bigint | undefined;
    if (typeof value === 'bigint') unscaled = value * powerOfTen(scale);
    else if (typeof value === 'string' || value instanceof ExactNumber) unscaled = parseDecimal(String(value), scale);
    else if (typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER) {
      unscaled = parseDecimal(String(value), scale);
    }
    return unscaled !== undefined && fitsPrecision(unscaled, precision) ? unscaled : undefined;
  };
}

// A copy, because the caller may refill its buffer for the next row.
function copyBytes(value: unknown, length?: number): Uint8Array | undefined {
  const bytes = value instanceof ArrayBuffer ? new Uint8Array(value) : value;
  return bytes instanceof Uint8Array && bytes.length === (length ?? bytes.length) ? new Uint8Array(bytes) : undefined;
}

function dateReader(): ScalarReader {
  const seen = new Map<string, number | undefined>();
  return (value) => {
    if (typeof value === 'string') {
      let days = seen.get(value);
      if (days === undefined) {
        days = parseDate(value);
        if (seen.size < 10_000) seen.set(value, days);
      }
      return days;
    }
    const days = value instanceof Date ? value.getTime() / MILLIS_PER_DAY : Number.NaN;
    return Number.isInteger(days) ? days : undefined;
  };
}

function timestampReader(digits: 6 | 9, instant: boolean): ScalarReader {
  const perMilli = powerOfTen(digits - 3);
  const readDays = dateReader();
  return (value) => {
    if (typeof value === 'string') {
      if (digits === 6 && USUAL_TIMESTAMP.test(value) && (instant || !value.endsWith('Z'))) {
        const micros = Number(readDays(value.slice(0, 10))) * MILLIS_PER_DAY * 1000 + clockMicros(value);
        if (Number.isSafeInteger(micros)) return BigInt(micros);
      }
      const parsed = parseTimestamp(value, digits);
      if (parsed?.instant === undefined) return parsed?.wallClock;
      return instant ? parsed.instant : undefined;
    }
    if (!(value instanceof Date) || Number.isNaN(value.getTime())) return undefined;
    const ticks = BigInt(value.getTime()) * perMilli;
    return fitsInt64(ticks) ? ticks : undefined;
  };
}

/** The time within text that matches `USUAL_TIMESTAMP`. */
function clockMicros(text: string): number {
  const digit = (at: number): number => text.charCodeAt(at) - 48;
  const pair = (at: number): number => 10 * digit(at) + digit(at + 1);
  const end = text.endsWith('Z') ? text.length - 1 : text.length;
  let micros = pair(11) * 3600 + pair(14) * 60 + pair(17);
  for (let at = 20; at < 26; at++) micros = 10 * micros + (at < end ? digit(at) : 0);
  return micros;
}
