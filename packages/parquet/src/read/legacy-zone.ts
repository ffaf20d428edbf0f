import { daysFromCivil, MICROS_PER_DAY, MICROS_PER_SECOND, offsetAt } from '@laketable/core';

// Before 1900, Java's old calendar classes give a zone its present standard offset, and `java.time` gives it the local
// mean time that it really had. Spark converts from the one to the other, with a table that it made in 2022.

/** The two sets of offsets of the zone in which a file was written, in microseconds. */
export interface LegacyZone {
  /** The old classes' offset at an instant before 1900, or undefined where releases of Java differ. */
  legacyOffset(instant: bigint): bigint | undefined;
  /** The real offset at a wall-clock time. As in Spark, a gap takes the earlier offset and an overlap the later. */
  realOffset(wallClock: bigint): bigint;
}

const midnight = (year: number, month: number, day: number): bigint =>
  BigInt(daysFromCivil(year, month, day)) * MICROS_PER_DAY;

/** No zone changed its offset before this. */
const FIRST_TRANSITION = midnight(1800, 1, 1);
/** 1 January of the year 1 in the Julian calendar. Before it, Spark asks the running Java instead of its table. */
const FIRST_TABULATED_WALL_CLOCK = midnight(0, 12, 30);

/** Zones on which Spark's table and the time zone database of Node disagree, or whose meaning depends on the Java. */
const DISPUTED = new Set(
  Object.entries({
    'Africa/': 'Blantyre Bujumbura Casablanca El_Aaiun Gaborone Harare Kigali Lubumbashi Lusaka Maputo Windhoek',
    'America/': 'Coyhaique Matamoros Nipigon Rainy_River Thunder_Bay Yellowknife',
    'Antarctica/': 'Casey Vostok',
    'Asia/': 'Choibalsan Manila',
    'Europe/': 'Uzhgorod Zaporozhye',
    '': 'CAT CET CST6CDT EET EST EST5EDT HST MET MST MST7MDT PST8PDT WET',
  }).flatMap(([area, places]) => places.split(' ').map((place) => area + place)),
);

const fixedZone = (offset: bigint): LegacyZone => ({ legacyOffset: () => offset, realOffset: () => offset });

export const UTC_ZONE = fixedZone(0n);

/** The zone that Spark recorded under this name, unless its old offsets cannot be known exactly. */
export function legacyZone(name: string | undefined): LegacyZone | undefined {
  if (name === undefined || DISPUTED.has(name)) return undefined;
  // The old classes know an offset only after "GMT", and take any other for UTC.
  if (/^(?:Z|UTC?|(?:UTC?)?[+-][\d:]+)$/.test(name)) return UTC_ZONE;
  const [, sign, hours, minutes = 0] = /^GMT([+-])(\d\d?):?(\d\d)?$/.exec(name) ?? [];
  if (sign) return fixedZone(BigInt(Number(`${sign}1`) * (3600 * +hours + 60 * +minutes)) * MICROS_PER_SECOND);
  try {
    return namedZone(name);
  } catch {
    // Node does not know the name.
    return undefined;
  }
}

function namedZone(name: string): LegacyZone {
  const standardIn = (year: number): bigint => {
    const offsets = [1, 7].map((month) => Number(offsetAt(midnight(year, month, 15), name)));
    return BigInt(Math.min(...offsets));
  };
  const standard = standardIn(2022);
  const hasChanged = standardIn(new Date().getUTCFullYear()) !== standard;
  const meanTime = offsetAt(FIRST_TRANSITION, name);
  return {
    legacyOffset: (instant) => (hasChanged && instant + standard < FIRST_TABULATED_WALL_CLOCK ? undefined : standard),
    realOffset(wallClock) {
      if (wallClock < FIRST_TRANSITION) return meanTime;
      const later = offsetAt(wallClock + MICROS_PER_DAY, name);
      return offsetAt(wallClock - later, name) === later ? later : offsetAt(wallClock - MICROS_PER_DAY, name);
    },
  };
}
