import { toHex } from './bytes.ts';
import type { Scalar } from './scalar.ts';

/** Orders by code point, as UTF-8 bytes do. JavaScript's own order puts surrogate pairs before U+E000 to U+FFFF. */
export function compareStrings(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  for (let i = 0; i < length; i++) {
    const [x, y] = [a.charCodeAt(i), b.charCodeAt(i)];
    if (x !== y) return codePointRank(x) - codePointRank(y);
  }
  return a.length - b.length;
}

function codePointRank(unit: number): number {
  return unit >= 0xd800 && unit <= 0xdfff ? unit + 0x10000 : unit;
}

export function compareByteRanges(
  a: Uint8Array,
  aStart: number,
  aEnd: number,
  b: Uint8Array,
  bStart: number,
  bEnd: number,
): number {
  const length = Math.min(aEnd - aStart, bEnd - bStart);
  for (let i = 0; i < length; i++) {
    const difference = a[aStart + i] - b[bStart + i];
    if (difference !== 0) return difference;
  }
  return aEnd - aStart - (bEnd - bStart);
}

/** Spark's order: NaN equals itself and is above every other number, and -0 equals 0. */
export function compareNumbers(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return a === b ? 0 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

/** Orders two values of one type as Spark does, null first. */
export function compareScalars(a: Scalar, b: Scalar): number {
  if (a === null || b === null) return Number(a !== null) - Number(b !== null);
  if (typeof a === 'number') return compareNumbers(a, b as number);
  if (typeof a === 'string') return compareStrings(a, b as string);
  if (a instanceof Uint8Array) return compareByteRanges(a, 0, a.length, b as Uint8Array, 0, (b as Uint8Array).length);
  return a === b ? 0 : a < (b as typeof a) ? -1 : 1;
}

/** The order of bounds in statistics: that of `compareScalars`, with -0 before 0. */
export function compareBounds(a: Scalar, b: Scalar): number {
  return a === 0 && b === 0 ? Number(Object.is(b, -0)) - Number(Object.is(a, -0)) : compareScalars(a, b);
}

/** Text that is equal for two tuples of the same types exactly when they hold the same values; -0 differs from 0. */
export function tupleKey(values: readonly Scalar[]): string {
  let key = '';
  for (const value of values) {
    if (value === null) key += '~';
    else if (typeof value === 'string') key += `${value.length}:${value}`;
    else if (value instanceof Uint8Array) key += `${toHex(value)};`;
    else key += Object.is(value, -0) ? '-0;' : `${value};`;
  }
  return key;
}
