// Values of every scalar type in the form that rows give them, and a model of each one's stored form that owes nothing
// to the library.

import * as arrow from 'apache-arrow';
import fc from 'fast-check';

const whole = (bits: number) => [-(2n ** BigInt(bits - 1)), 2n ** BigInt(bits - 1) - 1n] as const;
const pad = (value: bigint, digits: number) => String(value).padStart(digits, '0');
const floorDiv = (a: bigint, b: bigint) => (a - (((a % b) + b) % b)) / b;
const DAY = 86_400n;

function dateText(days: number | bigint) {
  return new Date(Number(days) * 86_400_000).toISOString().slice(0, 10);
}

function clockText(ticks: bigint, digits: number) {
  const second = 10n ** BigInt(digits);
  const seconds = ticks / second;
  return `${pad(seconds / 3600n, 2)}:${pad((seconds / 60n) % 60n, 2)}:${pad(seconds % 60n, 2)}.${pad(ticks % second, digits)}`;
}

/** `stored` values are what Arrow's buffers hold, and `show` turns one into its row form. */
function type(ddl: string, arrowType, edges, arbitrary, show = (stored) => stored, onlyIceberg = false) {
  return { ddl, arrowType, edges, arbitrary, show, onlyIceberg };
}

function integer(ddl: string, arrowType, bits: number) {
  const [min, max] = whole(bits).map(Number);
  const edges = [min, max, 0, -1, ...(bits === 32 ? [2 ** 24 + 1] : [])];
  return type(ddl, arrowType, edges, fc.integer({ min, max }));
}

function decimal(precision: number, scale: number) {
  const max = 10n ** BigInt(precision) - 1n;
  const show = (unscaled: bigint) => {
    const digits = pad(unscaled < 0n ? -unscaled : unscaled, scale + 1);
    const point = digits.length - scale;
    return `${unscaled < 0n ? '-' : ''}${digits.slice(0, point)}${scale > 0 ? '.' : ''}${digits.slice(point)}`;
  };
  const edges = [max, -max, 0n, 1n, -1n, 10n ** BigInt(scale), 2n ** 53n + 1n, 2n ** 63n, -(2n ** 64n)];
  const fitting = edges.filter((edge) => edge <= max && edge >= -max);
  const arrowType = new arrow.Decimal(scale, precision, 128);
  return type(`decimal(${precision},${scale})`, arrowType, fitting, fc.bigInt(-max, max), show);
}

function timestamp(ddl: string, digits: number, zone: string | null) {
  const day = DAY * 10n ** BigInt(digits);
  const [min, max] = digits === 9 ? whole(64) : [-719_162n * day, 2_932_897n * day - 1n];
  const show = (ticks: bigint) => {
    const days = floorDiv(ticks, day);
    return `${dateText(days)}T${clockText(ticks - days * day, digits)}${zone ? 'Z' : ''}`;
  };
  const arrowType = digits === 9 ? new arrow.TimestampNanosecond(zone) : new arrow.TimestampMicrosecond(zone);
  const edges = [min, max, 0n, -1n, 1n, day, 2n ** 53n + 1n, ...(digits === 6 ? [-141_430n * day] : [])];
  return type(ddl, arrowType, edges, fc.bigInt(min, max), show, digits === 9);
}

const SPECIAL = [0, -0, Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, 10, 12345, -1.5];
const FLOATS = [...SPECIAL, 0.1, 3.4028234663852886e38, 1e-45, 2 ** 24].map(Math.fround);
const DOUBLES = [...SPECIAL, 0.1, 3.9, 1e21, 1e-7, 2 ** 53 + 2, 2 ** 63, Number.MAX_VALUE, Number.MIN_VALUE];
const TEXTS = [
  '',
  ' a ',
  'null',
  '1',
  '"',
  'a,b',
  '\r\n',
  '\0',
  '\\N',
  '=1+1',
  '\ufeffé😀',
  '\u{10ffff}',
  'x'.repeat(70),
];
const BYTES = [[], [0], [255, 254], Array(70).fill(255)].map((bytes) => Uint8Array.from(bytes));
const filled = (length: number) => [0, 255].map((byte) => new Uint8Array(length).fill(byte));
const exactly = (length: number) => fc.uint8Array({ minLength: length, maxLength: length });
const uuidText = (bytes: Uint8Array) =>
  Buffer.from(bytes)
    .toString('hex')
    .replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
const LAST_MICRO = DAY * 1_000_000n - 1n;

export const SCALAR_TYPES = [
  type('boolean', new arrow.Bool(), [true, false], fc.boolean()),
  integer('tinyint', new arrow.Int8(), 8),
  integer('smallint', new arrow.Int16(), 16),
  integer('int', new arrow.Int32(), 32),
  type('bigint', new arrow.Int64(), [...whole(64), 0n, 7n, 2n ** 53n + 1n, -(2n ** 53n) - 1n], fc.bigInt(...whole(64))),
  type('float', new arrow.Float32(), FLOATS, fc.float()),
  type('double', new arrow.Float64(), DOUBLES, fc.double()),
  ...[decimal(9, 2), decimal(18, 0), decimal(38, 10), decimal(38, 38)],
  type('string', new arrow.Utf8(), TEXTS, fc.string({ unit: 'binary' })),
  type('binary', new arrow.Binary(), BYTES, fc.uint8Array()),
  type(
    'date',
    new arrow.DateDay(),
    [-719_162, 2_932_896, 0, -1, -141_430],
    fc.integer({ min: -719_162, max: 2_932_896 }),
    dateText,
  ),
  ...[timestamp('timestamp', 6, 'UTC'), timestamp('timestamp_ntz', 6, null)],
  ...[timestamp('timestamp_ns', 9, 'UTC'), timestamp('timestamp_ntz_ns', 9, null)],
  type(
    'time',
    new arrow.TimeMicrosecond(),
    [0n, 1n, LAST_MICRO],
    fc.bigInt(0n, LAST_MICRO),
    (micros) => clockText(micros, 6),
    true,
  ),
  type('uuid', new arrow.FixedSizeBinary(16), filled(16), exactly(16), uuidText, true),
  type('fixed(3)', new arrow.FixedSizeBinary(3), filled(3), exactly(3), undefined, true),
];

/** Stored values, and nulls, as one Arrow array. */
export function arrowData(arrowType, values: readonly unknown[]) {
  const isTicks = arrow.DataType.isTimestamp(arrowType) || arrow.DataType.isTime(arrowType);
  if (arrow.DataType.isDecimal(arrowType)) {
    const words = (unscaled: bigint) =>
      Uint32Array.from({ length: arrowType.bitWidth / 32 }, (_, i) =>
        Number(BigInt.asUintN(32, unscaled >> BigInt(32 * i))),
      );
    return arrow.vectorFromArray(
      values.map((value) => (value === null ? null : words(value as bigint))),
      arrowType,
    ).data[0];
  }
  const physical = isTicks ? new arrow.Int64() : arrow.DataType.isDate(arrowType) ? new arrow.Int32() : arrowType;
  return arrow.vectorFromArray(values, physical).data[0].clone(arrowType);
}

/** The stored values of an Arrow vector of scalars. */
export function storedValues(vector: arrow.Vector): unknown[] {
  const { type: arrowType } = vector;
  // Arrow's own decoding drops a leading byte-order mark.
  if (arrow.DataType.isUtf8(arrowType)) {
    const bytes = new arrow.Vector(vector.data.map((data) => data.clone(new arrow.Binary())));
    return [...bytes].map((value) => value && Buffer.from(value).toString());
  }
  if (arrow.DataType.isDecimal(arrowType)) {
    const unscaled = (words) =>
      BigInt.asIntN(
        128,
        [...words].reduceRight((sum, word) => (sum << 32n) + BigInt(word), 0n),
      );
    return [...vector].map((words) => words && unscaled(words));
  }
  const isTicks = arrow.DataType.isTimestamp(arrowType) || arrow.DataType.isTime(arrowType);
  const physical = isTicks ? new arrow.Int64() : arrow.DataType.isDate(arrowType) ? new arrow.Int32() : arrowType;
  const values = [...new arrow.Vector(vector.data.map((data) => data.clone(physical)))];
  return values.map((value) => (value instanceof Uint8Array ? Uint8Array.from(value) : value));
}

/** An Arrow field, marked as the extension type where that is how Arrow tells a UUID. */
export function arrowField(name: string, { ddl, arrowType }) {
  return new arrow.Field(
    name,
    arrowType,
    true,
    new Map(ddl === 'uuid' ? [['ARROW:extension:name', 'arrow.uuid']] : []),
  );
}

export function arrowTable(fields: arrow.Field[], children: arrow.Data[]) {
  const data = arrow.makeData({ type: new arrow.Struct(fields), length: children[0].length, children });
  return new arrow.Table([new arrow.RecordBatch(new arrow.Schema(fields), data)]);
}
