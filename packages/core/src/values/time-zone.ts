import { LaketableError } from '../errors.ts';
import { MICROS_PER_DAY, MICROS_PER_SECOND } from './datetime.ts';
import { floorDiv } from './decimal.ts';

const LAST_DATE = 8.64e15;
const MOST_DAYS_KEPT = 16_384;

interface Zone {
  readonly format: Intl.DateTimeFormat;
  /** By days from 1970: the offset throughout that day, or null if it changes. Asking Intl for each row is slow. */
  readonly days: Map<bigint, bigint | null>;
}

const zones = new Map<string, Zone>();

function zoneNamed(timeZone: string): Zone {
  let zone = zones.get(timeZone);
  try {
    zone ??= { format: new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }), days: new Map() };
  } catch (cause) {
    const problem = `${JSON.stringify(timeZone)} is no time zone. Use an IANA name such as Europe/Paris.`;
    throw new LaketableError('INVALID_INPUT', problem, { cause });
  }
  zones.set(timeZone, zone);
  return zone;
}

export function isUtc(timeZone: string): boolean {
  return zoneNamed(timeZone).format.resolvedOptions().timeZone === 'UTC';
}

/** How many microseconds a zone's clocks are ahead of UTC at an instant. */
export function offsetAt(instant: bigint, timeZone: string): bigint {
  const { format, days } = zoneNamed(timeZone);
  const day = floorDiv(instant, MICROS_PER_DAY);
  if (!days.has(day)) {
    if (days.size >= MOST_DAYS_KEPT) days.clear();
    const [start, end] = [day, day + 1n].map((edge) => readOffset(format, edge * MICROS_PER_DAY));
    days.set(day, start === end ? start : null);
  }
  return days.get(day) ?? readOffset(format, instant);
}

function readOffset(format: Intl.DateTimeFormat, instant: bigint): bigint {
  const text = format.format(Math.max(-LAST_DATE, Math.min(LAST_DATE, Number(floorDiv(instant, 1000n)))));
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT([+−-])(\d\d):(\d\d)(?::(\d\d))?/.exec(text) ?? [];
  return BigInt((+hours * 3600 + +minutes * 60 + +seconds) * (sign === '+' ? 1 : -1)) * MICROS_PER_SECOND;
}

/** The moment at which a zone's clocks show a time. As in Java, the earlier offset settles a gap or an overlap. */
export function instantInZone(wallClock: bigint, timeZone: string | undefined): bigint {
  if (timeZone === undefined) return wallClock;
  const offsets = [wallClock - MICROS_PER_DAY, wallClock + MICROS_PER_DAY].map((near) => offsetAt(near, timeZone));
  return wallClock - (offsets.find((offset) => offsetAt(wallClock - offset, timeZone) === offset) ?? offsets[0]);
}
