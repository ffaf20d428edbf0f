import { daysFromCivil, decodeUtf8, floorDiv, lazy, MICROS_PER_DAY } from '@laketable/core';
import type { FileMetadata } from '../format/metadata.ts';
import { type LegacyZone, legacyZone } from './legacy-zone.ts';

// Spark 2, and later releases in their legacy mode, count days in the Julian calendar before 15 October 1582, and
// take zone offsets before 1900 from another table than today's. Spark reads such values back to the date and time
// that were written, and so must every other reader.

/** Which of a file's values are in the legacy calendar. */
export interface Calendars {
  readonly legacyDateTime: boolean;
  readonly legacyInt96: boolean;
  /** The writer's zone, which older releases of Spark do not record. */
  readonly zoneName: string | undefined;
  zone(): LegacyZone | undefined;
}

export const FIRST_GREGORIAN_DAY = daysFromCivil(1582, 10, 15);
/** From here on, instants are the same in both calendars in every zone. */
export const FIRST_SHARED_INSTANT = BigInt(daysFromCivil(1900, 1, 1)) * MICROS_PER_DAY;

export function calendarsOf({ properties = [] }: FileMetadata): Calendars {
  const property = (name: string): string | undefined => {
    const entry = properties.find(({ key }) => key === `org.apache.spark.${name}`);
    return entry && decodeUtf8(entry.value ?? new Uint8Array());
  };
  const [major, minor] = (property('version') ?? '').split('.').map((part) => Number.parseInt(part, 10));
  const zoneName = property('timeZone');
  return {
    legacyDateTime: major < 3 || property('legacyDateTime') !== undefined,
    legacyInt96: major < 3 || (major === 3 && minor === 0) || property('legacyINT96') !== undefined,
    zoneName,
    zone: lazy(() => legacyZone(zoneName)),
  };
}

const DAYS_FROM_JULIAN_YEAR_0_MARCH_TO_1970 = 719470;

/** The day that has the same year, month and day in the Gregorian calendar. A leap day that it lacks is 1 March. */
export function rebaseDays(days: number): number {
  if (days >= FIRST_GREGORIAN_DAY) return days;
  const elapsed = days + DAYS_FROM_JULIAN_YEAR_0_MARCH_TO_1970;
  const marchYear = Math.floor((4 * elapsed + 3) / 1461);
  return daysFromCivil(marchYear, 3, 1) + elapsed - Math.floor((1461 * marchYear) / 4);
}

/** The instant that has the same date and time on the zone's clocks, for one before 1900. Undefined if it is unknown. */
export function rebaseMicros(micros: bigint, zone: LegacyZone | undefined): bigint | undefined {
  const offset = zone?.legacyOffset(micros);
  if (!zone || offset === undefined) return undefined;
  const days = Number(floorDiv(micros + offset, MICROS_PER_DAY));
  const wallClock = micros + offset + BigInt(rebaseDays(days) - days) * MICROS_PER_DAY;
  return wallClock - zone.realOffset(wallClock);
}
