import { afterAll, describe, expect, test } from 'vitest';
import { encodeUtf8, formatDate, formatTimestamp, parseDate, parseTimestamp } from '../../core/src/index.ts';
import {
  array,
  chunksOf,
  duck,
  expectRefusal,
  field,
  open,
  readRows,
  removeFiles,
  required,
  rowsOf,
  schema,
  struct,
  withFooter,
  writeRows,
} from './support.ts';

afterAll(removeFiles);

const INT96 = 3;
const TWELVE_BYTES = { kind: 'fixed', length: 12 };
const micros = (text) => parseTimestamp(text).wallClock;

function int96(date, nanos = 0n) {
  const bytes = Buffer.alloc(12);
  bytes.writeBigInt64LE(nanos);
  bytes.writeInt32LE(parseDate(date) + 2440588, 8);
  return bytes;
}

function asInt96(path) {
  return withFooter(path, (footer) => {
    Object.assign(footer.schema.at(-1), { physical: INT96, typeLength: undefined });
    for (const chunk of chunksOf(footer)) chunk.physical = INT96;
  });
}

function bySpark(path, properties) {
  return withFooter(path, (footer) => {
    footer.properties = Object.entries(properties).map(([name, value]) => ({
      key: `org.apache.spark.${name}`,
      value: encodeUtf8(value),
    }));
  });
}

const column = (type, values) =>
  writeRows(
    schema(field('c', type)),
    values.map((value) => [value]),
  );
const read = async (path, type) => (await readRows(path, schema(field('c', type)))).flat();
const statsOf = async (path, type) => (await open(path, schema(field('c', type)))).groups[0].stats(1);

describe('INT96', () => {
  test('years that overflow 64-bit nanoseconds are exact, and the bounds are ignored', async () => {
    const values = [int96('0001-01-01'), int96('3332-12-14', 1999n), null, int96('9999-12-31', 86399999999000n)];
    const path = asInt96(await column(TWELVE_BYTES, values));
    const expected = await duck(`select epoch_us(c) from '${path}'`);
    expect(await read(path, 'timestamp')).toEqual(expected.map(([value]) => value && BigInt(value)));
    expect(formatTimestamp((await read(path, 'timestamp_ntz'))[3])).toBe('9999-12-31T23:59:59.999999');
    expect(await statsOf(path, 'timestamp')).toEqual({ nullCount: 1, nanCount: 0 });
    await expectRefusal(read(path, 'timestamp_ns'), 'CORRUPT_TABLE', 'cannot hold');
  });

  test('a nanosecond column gets every digit', async () => {
    const path = asInt96(await column(TWELVE_BYTES, [int96('1969-12-31', 86399999999999n), null]));
    expect(await read(path, 'timestamp_ns')).toEqual([-1n, null]);
  });

  test('the empty slot under a null struct is not taken for an ancient value', async () => {
    const stored = await writeRows(schema(field('c', struct(required('t', TWELVE_BYTES)))), [
      [[int96('1970-01-01')]],
      [null],
    ]);
    const path = bySpark(asInt96(stored), { version: '2.4.8' });
    expect(await read(path, struct(required('t', 'timestamp_ns')))).toEqual([[0n], null]);
  });
});

describe("Spark's legacy calendar", () => {
  // Each date, and the Gregorian date of the day that the Julian calendar calls so.
  const dates = [
    ['0001-01-01', '0000-12-30'],
    ['1000-01-01', '1000-01-06'],
    ['1000-03-01', '1000-03-07'],
    ['1582-10-04', '1582-10-14'],
    ['1582-10-15', '1582-10-15'],
  ];
  const written = dates.map(([date]) => date);
  const stored = dates.map(([, day]) => day);

  test.each([{ version: '2.4.8' }, { version: '3.5.1', legacyDateTime: '' }])(
    'dates of %j are rebased',
    async (keys) => {
      const path = bySpark(await column('date', stored.map(parseDate)), keys);
      expect((await read(path, 'date')).map(formatDate)).toEqual(written);
      expect(await statsOf(path, 'date')).toMatchObject({ min: parseDate('0001-01-01'), max: parseDate('1582-10-15') });
    },
  );

  test.each([{}, { version: '3.0.0' }, { version: '10.0.0' }])('dates of %j are left alone', async (keys) => {
    const path = bySpark(await column('date', stored.map(parseDate)), keys);
    expect((await read(path, 'date')).map(formatDate)).toEqual(stored);
  });

  test('timestamps written in UTC are rebased', async () => {
    const keys = { version: '3.5.1', legacyDateTime: '', legacyINT96: '', timeZone: 'Etc/UTC' };
    const path = bySpark(await column('timestamp', stored.map(micros)), keys);
    expect(await read(path, 'timestamp')).toEqual(written.map(micros));
    const old = bySpark(
      asInt96(
        await column(
          TWELVE_BYTES,
          stored.map((day) => int96(day)),
        ),
      ),
      keys,
    );
    expect(await read(old, 'timestamp')).toEqual(written.map(micros));
  });

  // New York kept its local mean time, 4:56:02 behind UTC, until 1883. The legacy calendar has 5 hours throughout.
  test('timestamps of another zone keep their wall-clock time', async () => {
    const keys = { version: '3.5.1', legacyDateTime: '', timeZone: 'America/New_York' };
    const instants = ['0000-12-30 05:00:00', '1800-01-01 05:00:00', '1899-12-30 05:00:00'];
    const path = bySpark(await column('timestamp', instants.map(micros)), keys);
    expect(await read(path, 'timestamp')).toEqual(
      ['0001-01-01 04:56:02', '1800-01-01 04:56:02', '1899-12-30 05:00:00'].map(micros),
    );
  });

  test('a bound is left out where rebasing can move an older value past it', async () => {
    const keys = { version: '3.5.1', legacyDateTime: '', timeZone: 'Pacific/Kiritimati' };
    const path = bySpark(await column('timestamp', [micros('1899-12-31 23:00:00'), micros('1900-01-01')]), keys);
    const [moved, unmoved] = await read(path, 'timestamp');
    expect(moved).toBeGreaterThan(unmoved);
    expect(await statsOf(path, 'timestamp')).toMatchObject({ min: undefined, max: undefined });
  });

  test.each([{}, { timeZone: 'Asia/Manila' }, { timeZone: 'Mars/Olympus' }])(
    'with the zone %j, only timestamps before 1900 are refused',
    async (zone) => {
      const keys = { version: '3.5.1', legacyDateTime: '', ...zone };
      const recent = bySpark(await column('timestamp', [micros('1900-01-01'), null]), keys);
      expect(await read(recent, 'timestamp')).toEqual([micros('1900-01-01'), null]);
      const old = bySpark(await column('timestamp', [micros('1899-12-31'), 0n]), keys);
      await expectRefusal(read(old, 'timestamp'), 'UNSUPPORTED', old, 'legacy calendar');
      expect(await statsOf(old, 'timestamp')).toMatchObject({ min: undefined, max: 0n });
    },
  );

  test('an old timestamp in an array or struct is refused only in the rows that are read', async () => {
    const fields = schema(field('c', array(struct(field('t', 'timestamp')))));
    const rows = [[[[micros('1800-01-01')], [0n]]], [[[1n], null]], [null]];
    const file = await open(bySpark(await writeRows(fields, rows), { version: '2.4.8' }), fields);
    expect(rowsOf(await file.read(file.groups[0], fields, Int32Array.of(1, 2)))).toEqual(rows.slice(1));
    await expectRefusal(file.read(file.groups[0], fields, Int32Array.of(0)), 'UNSUPPORTED', 'no time zone');
  });
});
