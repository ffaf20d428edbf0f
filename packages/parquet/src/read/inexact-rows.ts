import {
  type BigIntColumn,
  bothValid,
  daysFromCivil,
  floorDiv,
  type InexactRows,
  MICROS_PER_DAY,
} from '@laketable/core';
import type { Decoded } from '../wasm/jobs.ts';
import { FIRST_SHARED_INSTANT } from './legacy-calendar.ts';

// An old timestamp in the legacy calendar is refused when its zone is unknown. These keep that to the rows that are read.

/** No zone's old and present offsets are further apart. */
const MAX_ZONE_SHIFT = (MICROS_PER_DAY * 26n) / 24n;
/** Until the calendar reform was over, the zone also decides how many days the two calendars are apart. */
const MAX_CALENDAR_SHIFT = 10n * MICROS_PER_DAY;
const AFTER_REFORM = BigInt(daysFromCivil(1583, 1, 1)) * MICROS_PER_DAY;

/** The rows before 1900 of a column that was rebased as if written in UTC, by day, with bounds that hold in any zone. */
export function inexactRowsOf({ values, valid }: BigIntColumn): InexactRows[] {
  const days = new Map<bigint, { rows: number[]; min: bigint; max: bigint }>();
  for (const [row, value] of values.entries()) {
    if (value >= FIRST_SHARED_INSTANT || valid?.[row] === 0) continue;
    const key = floorDiv(value, MICROS_PER_DAY);
    const day = days.get(key) ?? { rows: [], min: value, max: value };
    days.set(key, day);
    day.rows.push(row);
    if (value < day.min) day.min = value;
    if (value > day.max) day.max = value;
  }
  return [...days.values()].map(({ rows, min, max }) => {
    const shift = MAX_ZONE_SHIFT + (min < AFTER_REFORM ? MAX_CALENDAR_SHIFT : 0n);
    return { rows, stats: { min: min - shift, max: max + shift, nullCount: 0, nanCount: 0 } };
  });
}

/** Makes every value null, at any depth, in the rows that have a zero in `wanted`. */
export function nullOtherRows(decoded: Decoded, wanted: Uint8Array): Decoded {
  const { valid, offsets, children } = decoded;
  let inner = wanted;
  if (offsets.length > 0 && children.length > 0) {
    inner = new Uint8Array(children[0].length);
    for (let i = 0; i < wanted.length; i++) inner.fill(wanted[i], offsets[i], offsets[i + 1]);
  }
  return {
    ...decoded,
    valid: bothValid(valid, wanted),
    children: children.map((child) => nullOtherRows(child, inner)),
  };
}
