import { type DataType, fitsInt64, MICROS_PER_DAY, MICROS_PER_SECOND } from '@laketable/core';

// Delta stores an interval as a count of months or of microseconds, whichever units its type names.

const MONTHS = new Map([
  ['year', 12n],
  ['month', 1n],
]);
const MICROSECONDS = new Map([
  ['day', MICROS_PER_DAY],
  ['hour', 3600n * MICROS_PER_SECOND],
  ['minute', 60n * MICROS_PER_SECOND],
  ['second', MICROS_PER_SECOND],
]);

/** The size of each unit that a type such as `interval day to minute` spans. */
function unitsOf(name: string): { sizes: bigint[]; type: DataType } | undefined {
  const [, first, last] = /^interval (\w+)(?: to (\w+))?$/.exec(name) ?? [];
  const family = MONTHS.has(first) ? MONTHS : MICROSECONDS;
  const [from, to] = [first, last ?? first].map((unit) => [...family.keys()].indexOf(unit));
  if (from < 0 || (last !== undefined && to <= from)) return undefined;
  return { sizes: [...family.values()].slice(from, to + 1), type: { kind: family === MONTHS ? 'int' : 'bigint' } };
}

/** The type that holds an interval type's values. Undefined for any other name. */
export function intervalCountType(name: string): DataType | undefined {
  return unitsOf(name)?.type;
}

/** The count in a partition value such as `INTERVAL '-7 12:30' DAY TO MINUTE`. */
export function parseIntervalValue(text: string, type: DataType): number | bigint | undefined {
  const [, sign, whole = '', fraction, name] =
    /^interval '([+-]?)(\d+(?:[ :-]\d+)*)(?:\.(\d{1,6}))?' (.+)$/.exec(text.toLowerCase()) ?? [];
  const units = unitsOf(`interval ${name}`);
  const counts = whole.split(/[ :-]/);
  if (units?.type.kind !== type.kind || counts.length !== units.sizes.length) return undefined;
  if (fraction !== undefined && units.sizes.at(-1) !== MICROS_PER_SECOND) return undefined;
  const size = counts.reduce(
    (sum, count, i) => sum + BigInt(count) * units.sizes[i],
    BigInt(fraction?.padEnd(6, '0') ?? 0),
  );
  const value = sign === '-' ? -size : size;
  if (type.kind === 'bigint') return fitsInt64(value) ? value : undefined;
  return BigInt.asIntN(32, value) === value ? Number(value) : undefined;
}
