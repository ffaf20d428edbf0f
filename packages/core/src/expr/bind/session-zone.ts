import { LaketableError } from '../../errors.ts';
import { childFields } from '../../schema/traverse.ts';
import { sameType, typeName } from '../../schema/type-text.ts';
import type { DataType } from '../../schema/types.ts';
import { MICROS_PER_DAY } from '../../values/datetime.ts';
import { instantInZone, offsetAt } from '../../values/time-zone.ts';
import type { BoundExpression } from '../bound.ts';
import { cast } from '../cast/cast.ts';
import { checked } from '../functions/date-arithmetic.ts';
import type { Interval } from '../syntax/tree.ts';
import { isDatetime, isNumeric, STRING, TIMESTAMP, TIMESTAMP_NTZ } from '../types.ts';
import { literal, rowCall } from './nodes.ts';

// Functions compute in UTC. For another zone, their arguments are moved to that zone's wall clock and their results
// back. An operation on timestamps that no list here names is refused, so a new function is never wrong by default.

type Apply = (name: string, args: readonly BoundExpression[]) => BoundExpression;

const names = (list: string): ReadonlySet<string> => new Set(list.split(/,\s+/));

const SAME_IN_EVERY_ZONE = names(`isnull, isnotnull, now, current_timestamp, timestamp_seconds, timestamp_millis,
  timestamp_micros, tinyint, smallint, int, bigint, float, double, decimal, named_struct, size, [], element_at`);
const CASTS = names('date, string, timestamp, to_date, to_timestamp, to_timestamp_ltz, to_timestamp_ntz');
const CURRENT = names('current_date, curdate, localtimestamp');
/** These convert all their values to timestamps when one is. */
const UNIFYING = names(`=, ==, <=>, <>, !=, <, <=, >, >=, equal_null, between, in, if, case when, coalesce, nvl, ifnull,
  nullif, greatest, least`);
const OF_INSTANT = names('unix_seconds, unix_millis, unix_micros, unix_timestamp, to_unix_timestamp');
const OF_DATE =
  names(`year, quarter, month, weekofyear, day, dayofmonth, dayofweek, weekday, dayofyear, trunc, unix_date,
  date_add, dateadd, date_sub, datediff, date_diff, add_months, last_day`);
/** The place of the argument whose wall clock each function reads. */
const OF_CLOCK = new Map(Object.entries({ hour: 0, minute: 0, second: 0, date_format: 0, date_part: 1, datepart: 1 }));

const ENDS_WITH_ZONE = /\d:\d+(?:\.\d*)?\s*[^\d\s:.]/;
const CLOCK_UNIT = /^(dd|day|hour|minute|(milli|micro)?second)$/i;

const isInstant = ({ type }: BoundExpression): boolean => type.kind === 'timestamp';
const hasWallClock = (type: DataType): boolean => type.kind === 'string' || isDatetime(type);

function holdsInstant(type: DataType): boolean {
  return type.kind === 'timestamp' || childFields(type).some((part) => holdsInstant(part.type));
}

/** Binds operations as a Spark session in one time zone would. */
export class SessionZone {
  /** Whether anything bound so far could give another value in another zone. */
  matters = false;
  readonly #zone: string;

  constructor(zone: string) {
    this.#zone = zone;
  }

  /** `written` is the expression's text from the literal on. */
  literal(node: BoundExpression, written: string): BoundExpression {
    const text = isInstant(node) ? /^timestamp(?:_ltz)?\s*['"]([^'"]*)/i.exec(written)?.[1] : undefined;
    return text === undefined ? node : this.cast(literal(STRING, text), TIMESTAMP);
  }

  cast(operand: BoundExpression, to: DataType, orNull = false): BoundExpression {
    const from = operand.type;
    const plain = cast(operand, to, orNull);
    if (sameType(from, to) || from.kind === 'void' || isNumeric(from) || isNumeric(to)) return plain;
    if (from.kind === 'timestamp') return cast(this.#wallClock(operand), to, orNull);
    if (to.kind !== 'timestamp') {
      return holdsInstant(from) || holdsInstant(to) ? this.#refuse(`A cast to ${typeName(to)}`) : plain;
    }
    if (from.kind !== 'string') return this.#convert(TIMESTAMP, [plain], ([clock]: [bigint]) => this.#instant(clock));
    if (operand.kind === 'literal' && ENDS_WITH_ZONE.test(String(operand.value))) return plain;
    return this.#convert(TIMESTAMP, [plain, operand], ([time, text]: [bigint, string]) =>
      ENDS_WITH_ZONE.test(text) ? time : this.#instant(time),
    );
  }

  /** Makes the conversion that storing a value in a column would make, where that depends on the zone. */
  assigned(value: BoundExpression, to: DataType): BoundExpression {
    const converts = hasWallClock(value.type) && hasWallClock(to) && (isInstant(value) || to.kind === 'timestamp');
    return converts ? this.cast(value, to) : value;
  }

  /** Spark adds days and months on the wall clock, and anything shorter to the instant. */
  checkSum(start: BoundExpression, { unit, amount }: Interval, times: BoundExpression, sum: BoundExpression): void {
    const total = times.kind === 'literal' ? amount * BigInt((times.value as bigint) ?? 0) : MICROS_PER_DAY;
    const isShort = unit === 'microsecond' && total > -MICROS_PER_DAY && total < MICROS_PER_DAY;
    if (isInstant(sum) && !(isInstant(start) && isShort)) this.#refuse('Adding days or months to a timestamp');
  }

  call(name: string, args: readonly BoundExpression[], apply: Apply): BoundExpression {
    const plain = apply(name, args);
    if (SAME_IN_EVERY_ZONE.has(name)) return plain;
    if (CURRENT.has(name)) return this.cast(apply('now', []), plain.type);
    if (CASTS.has(name) && args.length === 1) return this.cast(args[0], plain.type);
    if (name === 'date_trunc') return this.#truncate(args, apply);
    if (name === 'from_unixtime') {
      const instant = apply('timestamp_seconds', [apply('bigint', [args[0]])]);
      return this.call('date_format', [instant, args[1] ?? literal(STRING, 'yyyy-MM-dd HH:mm:ss')], apply);
    }
    if (OF_INSTANT.has(name) && args.some(({ type }) => type.kind === 'string')) return this.#refuse(`${name} of text`);
    if (OF_INSTANT.has(name) || (UNIFYING.has(name) && args.some(isInstant))) {
      return apply(
        name,
        args.map((arg) => this.assigned(arg, TIMESTAMP)),
      );
    }
    if (OF_DATE.has(name))
      return apply(
        name,
        args.map((arg) => (isInstant(arg) ? this.#wallClock(arg) : arg)),
      );
    const at = OF_CLOCK.get(name);
    if (at !== undefined && !(name === 'date_format' && printsZone(args[1]))) {
      const hasZone = isInstant(args[at]) || args[at].type.kind === 'string';
      return hasZone ? apply(name, args.with(at, this.#wallClock(this.cast(args[at], TIMESTAMP)))) : plain;
    }
    const dependsOnZone = at !== undefined || [plain, ...args].some(({ type }) => holdsInstant(type));
    return dependsOnZone ? this.#refuse(`This use of ${name}`) : plain;
  }

  /** Within the hour that a change of clocks repeats, a timestamp cut to a day or less keeps its own offset. */
  #truncate([unit, source]: readonly BoundExpression[], apply: Apply): BoundExpression {
    const instant = this.cast(source, TIMESTAMP);
    const start = apply('date_trunc', [unit, this.#wallClock(instant)]);
    return this.#convert(
      TIMESTAMP,
      [start, instant, cast(unit, STRING)],
      ([clock, from, text]: [bigint, bigint, string]) => {
        const offset = offsetAt(from, this.#zone);
        const keepsOffset = CLOCK_UNIT.test(text) && offsetAt(clock - offset, this.#zone) === offset;
        return keepsOffset ? clock - offset : this.#instant(clock);
      },
    );
  }

  #wallClock(instant: BoundExpression): BoundExpression {
    return this.#convert(TIMESTAMP_NTZ, [instant], ([time]: [bigint]) => time + offsetAt(time, this.#zone));
  }

  #instant(wallClock: bigint): bigint {
    return instantInZone(wallClock, this.#zone);
  }

  #convert<Row extends readonly unknown[]>(
    type: DataType,
    args: readonly BoundExpression[],
    compute: (row: Row) => bigint,
  ): BoundExpression {
    this.matters = true;
    return rowCall('time zone', type, args, (row: Row) => checked(type, compute(row)));
  }

  #refuse(what: string): never {
    this.matters = true;
    throw new LaketableError('UNSUPPORTED', `${what} is supported only in UTC, not in ${this.#zone}.`);
  }
}

function printsZone(pattern: BoundExpression): boolean {
  return pattern.kind === 'literal' && /[OVXZxz]/.test(String(pattern.value).replace(/'[^']*'/g, ''));
}
