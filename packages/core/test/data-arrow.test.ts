import { createRequire } from 'node:module';
import * as arrow from 'apache-arrow';
import { describe, expect, it } from 'vitest';
import {
  batchInput,
  collect,
  openInput,
  rowsOf,
  sliceBatch,
  toArrowTable,
  toRecordBatch,
  toSchema,
  typeName,
} from '../src/index.ts';

async function read(data, ddl = undefined) {
  const input = openInput(data);
  const { fields } = toSchema(ddl ?? { fields: await input.inferFields() });
  const batches = (await collect(input.batches(fields))).map(({ batch }) => batch);
  return { fields, batches, type: typeName(fields[0].type), values: batches.flatMap(rowsOf).map((row) => row.v) };
}

const table = (vector) => new arrow.Table({ v: vector });
const built = (values, type) => table(arrow.vectorFromArray(values, type));
const raw = (type, data, more = {}) => table(arrow.makeVector(arrow.makeData({ type, data, ...more })));
const item = (type) => new arrow.Field('item', type, true);
const words = (...values) => new Uint32Array(BigInt64Array.from(values).buffer);
const long = 'longer than twelve bytes';

describe('Arrow input', () => {
  it.each([
    ['dictionary', built(['a', null, 'b', 'a'], undefined), 'string', ['a', null, 'b', 'a']],
    ['large text', built(['a', null, 'é'], new arrow.LargeUtf8()), 'string', ['a', null, 'é']],
    ['view', built(['a', null, long], new arrow.Utf8View()), 'string', ['a', null, long]],
    ['boolean', built([true, null, false, true], new arrow.Bool()), 'boolean', [true, null, false, true]],
    ['uint8', built([0, 255], new arrow.Uint8()), 'smallint', [0, 255]],
    ['uint32', built([0, 2 ** 32 - 1], new arrow.Uint32()), 'bigint', [0n, 2n ** 32n - 1n]],
    ['uint64', built([0n, 2n ** 64n - 1n], new arrow.Uint64()), 'decimal(20,0)', ['0', '18446744073709551615']],
    ['half', raw(new arrow.Float16(), Uint16Array.of(0x3c00, 0xfbff, 1)), 'float', [1, -65504, 2 ** -24]],
    [
      'date64',
      raw(new arrow.DateMillisecond(), BigInt64Array.of(0n, -86400000n)),
      'date',
      ['1970-01-01', '1969-12-31'],
    ],
    ['time32', raw(new arrow.TimeSecond(), Int32Array.of(0, 61)), 'time', ['00:00:00.000000', '00:01:01.000000']],
    [
      'seconds',
      raw(new arrow.TimestampSecond('Asia/Tokyo'), BigInt64Array.of(0n, -1n)),
      'timestamp',
      ['1970-01-01T00:00:00.000000Z', '1969-12-31T23:59:59.000000Z'],
    ],
    [
      'nanoseconds',
      raw(new arrow.TimestampNanosecond(), BigInt64Array.of(0n, 1000n)),
      'timestamp_ntz',
      ['1970-01-01T00:00:00.000000', '1970-01-01T00:00:00.000001'],
    ],
    [
      'decimal128',
      raw(new arrow.Decimal(2, 30), words(-5n, -1n, 0n, 1n)),
      'decimal(30,2)',
      ['-0.05', '184467440737095516.16'],
    ],
    [
      'decimal256',
      raw(new arrow.Decimal(1, 50, 256), words(7n, 0n, 0n, 0n, -7n, -1n, -1n, -1n)),
      'decimal(38,1)',
      ['0.7', '-0.7'],
    ],
    ['null', built([null, null], new arrow.Null()), 'void', [null, null]],
    [
      'list',
      built([[1], null, [2, null], []], new arrow.List(item(new arrow.Int32()))),
      'array<int>',
      [[1], null, [2, null], []],
    ],
    [
      'fixed list',
      built([[1, 2], [3, 4], null], new arrow.FixedSizeList(2, item(new arrow.Int8()))),
      'array<tinyint>',
      [[1, 2], [3, 4], null],
    ],
    [
      'struct',
      built([{ item: 'a' }, null, { item: 'c' }], new arrow.Struct([item(new arrow.Utf8())])),
      'struct<item:string>',
      [{ item: 'a' }, null, { item: 'c' }],
    ],
  ])('takes %s columns, whole and sliced', async (_, data, type, values) => {
    expect(await read(data)).toMatchObject({ type, values });
    expect((await read(data.slice(1))).values).toEqual(values.slice(1));
  });

  it('takes another copy of the library', async () => {
    const other = createRequire(import.meta.url)('apache-arrow');
    expect(other.Table).not.toBe(arrow.Table);
    const data = other.tableFromArrays({ v: ['x', 'y'] });
    expect((await read([data, data.batches[0], { v: 'z' }])).values).toEqual(['x', 'y', 'x', 'y', 'z']);
    expect(toSchema(data.schema).fields[0].type).toEqual({ kind: 'string' });
  });

  it('shares buffers where types agree', async () => {
    const values = Float64Array.of(1, 2);
    expect((await read(raw(new arrow.Float64(), values))).batches[0].columns[0].values.buffer).toBe(values.buffer);
  });

  it('converts exactly or refuses, naming column, value and row', async () => {
    const data = arrow.tableFromArrays({ V: [1, 2.5] });
    expect((await read(data, 'v decimal(3,1)')).values).toEqual(['1.0', '2.5']);
    await expect(read(data, 'v int')).rejects.toThrow('Column v (int) cannot hold 2.5, at row 2.');
    await expect(read(data, 'v string')).rejects.toThrow('The input has it as double.');
    await expect(read(data, 'w double')).rejects.toThrow('no column V');
  });

  it.each([
    ['lost nanoseconds', raw(new arrow.TimestampNanosecond(), BigInt64Array.of(1n))],
    ['seconds past 64 bits of microseconds', raw(new arrow.TimestampSecond(), BigInt64Array.of(2n ** 60n))],
    ['a date with a time of day', raw(new arrow.DateMillisecond(), BigInt64Array.of(1n))],
    ['a decimal past its own precision', raw(new arrow.Decimal(0, 2), words(100n, 0n))],
  ])('refuses %s', async (_, data) => {
    await expect(read(data)).rejects.toMatchObject({ code: 'SCHEMA_MISMATCH' });
  });

  it('refuses types that no table holds', async () => {
    await expect(read(built([1n], new arrow.DurationSecond()))).rejects.toMatchObject({ code: 'UNSUPPORTED' });
  });

  it('ignores what lies under a null', async () => {
    const child = arrow.makeData({ type: new arrow.Float64(), data: Float64Array.of(0.5, 2) });
    const common = { length: 2, nullBitmap: Uint8Array.of(0b10) };
    const struct = raw(new arrow.Struct([item(child.type)]), undefined, { ...common, children: [child] });
    expect((await read(struct, 'v struct<item:int>')).values).toEqual([null, { item: 2 }]);
    const list = raw(new arrow.List(item(child.type)), undefined, { ...common, child, valueOffsets: [0, 1, 2] });
    expect((await read(list, 'v array<int>')).values).toEqual([null, [2]]);
  });
});

describe('Arrow output', () => {
  const ddl =
    'b boolean, n bigint, d decimal(20,2), s string, u uuid, day date, t timestamp, xs array<string>, ' +
    'm map<string,int>, o struct<a:int>, j variant';
  const full = {
    b: true,
    n: 2n ** 62n,
    d: '-1.50',
    s: 'é',
    u: '00112233-4455-6677-8899-aabbccddeeff',
    day: '2024-02-29',
    t: '2024-01-01T00:00:00.001000Z',
    xs: ['a', null],
    m: new Map([['k', 1]]),
    o: { a: 1 },
    j: { deep: ['x', true] },
  };
  const empty = Object.fromEntries(Object.keys(full).map((name) => [name, null]));

  it('is what Arrow itself reads, after slicing and serialising', async () => {
    const { fields, batches } = await read([full, empty, full], ddl);
    const result = arrow.tableFromIPC(arrow.tableToIPC(await toArrowTable(fields, [sliceBatch(batches[0], 1, 3)])));
    expect(result.get(0).toJSON()).toEqual(empty);
    const row = result.get(1);
    expect([row.b, row.n, String(row.d), row.s, row.u[15]]).toEqual([true, 2n ** 62n, '-150', 'é', 255]);
    expect([row.day, row.t]).toEqual([Date.UTC(2024, 1, 29), Date.UTC(2024, 0, 1) + 1]);
    expect([[...row.xs], row.m.toJSON(), row.o.toJSON()]).toEqual([['a', null], { k: 1 }, { a: 1 }]);
    expect((await read(result)).batches.flatMap(rowsOf)).toEqual([empty, full]);
  });

  it('keeps the schema of no rows, and the length of no columns', async () => {
    expect((await toArrowTable(toSchema('a int').fields, [])).schema.names).toEqual(['a']);
    expect((await toRecordBatch({ fields: [], columns: [], length: 3 })).numRows).toBe(3);
  });
});

it('converts typed batches by name', async () => {
  const { fields, batches } = await read([{ a: 1, v: { x: 2 } }], 'a int, v struct<x:int>');
  async function* source() {
    yield* batches;
  }
  const wanted = toSchema('v struct<y:string,x:bigint>, extra date, a decimal(5,1)').fields;
  const [{ batch, absent }] = await collect(batchInput(fields, source()).batches(wanted));
  expect(rowsOf(batch)).toEqual([{ v: { y: null, x: 2n }, extra: null, a: '1.0' }]);
  expect([...absent.keys()]).toEqual([4, 2]);
});
