import * as arrow from 'apache-arrow';
import { createMemoryStore, openTable, sql, writeTable } from 'laketable';
import { describe, expect, test } from 'vitest';
import { arrowData, arrowField, arrowTable, SCALAR_TYPES } from './support/edge-values.ts';
import { everyNthOf } from './support/sampling.ts';
import { expectFailure, expectRefusal, expectRows, FORMATS, LOCATION, memoryTable, upsert } from './support/tables.ts';

const ID = new arrow.Field('id', new arrow.Int32());
const oneRow = (field, data) => arrowTable([ID, field], [arrowData(ID.type, [1]), data]);
const column = (type, stored) => oneRow(new arrow.Field('v', type, true), arrowData(type, [stored]));

/** A number or a point in time as text with no spare zeros, so that equal values of two types compare equal. */
function meaning(value) {
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  if (typeof value === 'number' && Number.isInteger(value)) return String(BigInt(value));
  // A fraction means the digits that it is printed with.
  const spelled = (_, sign, first, rest, zeros) => `${sign}0.${'0'.repeat(zeros - 1)}${first}${rest}`;
  const text = typeof value === 'number' ? String(value).replace(/^(-?)(\d)\.?(\d*)e-(\d+)$/, spelled) : String(value);
  if (/^[\da-f-]{36}$/.test(text) && text[8] === '-') return text.replaceAll('-', '');
  return text
    .replace(/Z$/, '')
    .replace(/(\.\d*?)0+$/, '$1')
    .replace(/\.$/, '')
    .replace(/T00:00:00$/, '');
}

const PAIRS = SCALAR_TYPES.flatMap((from) => SCALAR_TYPES.map((to) => ({ from, to })));

describe('a typed value in a column of another type', () => {
  test.each(everyNthOf(PAIRS, 8))(
    '$from.ddl to $to.ddl: an append and a merge both keep it, or both refuse',
    async ({ from, to }) => {
      const design = { format: 'iceberg', formatVersion: 3, schema: `id int, v ${to.ddl}` };
      for (const stored of from.edges) {
        const data = oneRow(arrowField('v', from), arrowData(from.arrowType, [stored]));
        const outcomes = [];
        for (const write of [(table) => table.append(data), (table) => upsert(table, data)]) {
          const { table } = await memoryTable(design);
          const code = await write(table).then(
            () => undefined,
            (error) => error.code,
          );
          outcomes.push({ code, values: (await table.scan().toArray()).map(({ v }) => v) });
        }
        const [{ code, values }, merged] = outcomes;
        expect(merged).toStrictEqual(outcomes[0]);
        if (code !== undefined && from !== to) {
          expect({ code, values }).toEqual({ code: 'SCHEMA_MISMATCH', values: [] });
          continue;
        }
        const given = from.show(stored);
        const isFraction = /float|double|decimal\(\d+,[1-9]/.test(from.ddl);
        const isCount = to.ddl === 'bigint' && /^time/.test(from.ddl);
        const rounded = { float: Math.fround(Number(given)), double: Number(given) }[to.ddl];
        if (isFraction && rounded !== undefined) expect(values).toEqual([rounded]);
        else expect(values.map(meaning)).toEqual([meaning(isCount ? stored : given)]);
      }
    },
  );
});

describe.each(FORMATS)('on %s', (format) => {
  const start = (schema, ...commits) => memoryTable({ format, formatVersion: 3, schema }, ...commits);
  const wide = new arrow.Decimal(38, 76, 256);

  test.each([
    ['string', new arrow.TimeMicrosecond(), 3_723_000_000n, '01:02:03.000000'],
    ['bigint', new arrow.TimeMicrosecond(), 3_723_000_000n, 3_723_000_000n],
    ['bigint', new arrow.TimestampNanosecond('UTC'), 1_000_000_001n, 1_000_000_001n],
    ['decimal(10,2)', wide, 123n * 10n ** 36n, '1.23'],
    ['int', wide, -7n * 10n ** 38n, -7],
    ['double', wide, 15n * 10n ** 37n, 1.5],
    ['decimal(10,2)', new arrow.Decimal(-3, 5, 128), 12n, '12000.00'],
    ['decimal(6,5)', new arrow.Decimal(5, 3, 128), 12n, '0.00012'],
    ['int', new arrow.Float64(), 4, 4],
    ['float', new arrow.Float64(), 123456790, 123456792],
  ])('%s takes Arrow %s', async (ddl, type, stored, v) => {
    for (const write of [(table, data) => table.append(data), upsert]) {
      const { table } = await start(`id int, v ${ddl}`);
      await write(table, column(type, stored));
      await expectRows(table.scan(), [{ id: 1, v }]);
    }
  });

  test.each([
    ['int', new arrow.Float64(), 3.9, /cannot hold 3.9/],
    ['float', new arrow.Int32(), 2 ** 24 + 1, /cannot hold 16777217/],
    ['float', new arrow.Float64(), 2 ** 24 + 1, /cannot hold 16777217/],
    ['date', new arrow.TimestampMicrosecond('UTC'), 1n, /cannot hold 1970-01-01T00:00:00.000001Z/],
    ['decimal(10,2)', wide, 1234n * 10n ** 35n, /decimal\(10,2\)\) cannot hold 1.234/],
  ])('%s refuses Arrow %s', async (ddl, type, stored, message) => {
    const { table, storage } = await start(`id int, v ${ddl}`, [{ id: 1 }]);
    await expectRefusal(storage, () => table.append(column(type, stored)), 'SCHEMA_MISMATCH', message);
    await expectRefusal(storage, () => upsert(table, column(type, stored)), 'SCHEMA_MISMATCH', message);
  });

  test('Arrow buffers that break the rules of their type are refused', async () => {
    const bytes = (type, ...values) =>
      arrowData(
        new arrow.Binary(),
        values.map((value) => Uint8Array.from(value)),
      ).clone(type);
    const parts = new arrow.Struct(['metadata', 'value'].map((name) => new arrow.Field(name, new arrow.Binary())));
    const dictionary = arrow.vectorFromArray(['a'], new arrow.Utf8());
    const broken = [
      [
        'string',
        bytes(new arrow.Utf8(), [65, 65, 65, 65, 65, 65, 65, 255, 65, 65, 65, 65]),
        /X'(41)+ff(41)+', at row 1/i,
      ],
      ['string', bytes(new arrow.Utf8(), [0xc3], [0xa9]), /X'c3', at row 1/i],
      [
        'string',
        arrow.makeData({
          type: new arrow.Dictionary(new arrow.Utf8(), ID.type),
          length: 1,
          data: Int32Array.of(1),
          dictionary,
        }),
        /has 1 entries/,
      ],
      [
        'variant',
        arrow.makeData({
          type: parts,
          length: 1,
          children: [
            [1, 0, 0],
            [2, 9],
          ].map((part) => bytes(new arrow.Binary(), part)),
        }),
        /variant encoding/,
      ],
    ];
    for (const [ddl, data, message] of broken) {
      const { table } = await start(`v ${ddl}`);
      const field = new arrow.Field('v', data.type, true, new Map([['ARROW:extension:name', `arrow.parquet.${ddl}`]]));
      await expectFailure(table.append(arrowTable([field], [data])), 'SCHEMA_MISMATCH', message);
    }
  });

  test('an Arrow map may not have a key twice, as given or once converted', async () => {
    const mapOf = (keyType, keys) => {
      const type = new arrow.Struct([new arrow.Field('key', keyType), new arrow.Field('value', ID.type, true)]);
      const child = arrow.makeData({
        type,
        length: 2,
        children: [arrowData(keyType, keys), arrowData(ID.type, [1, 2])],
      });
      const data = arrow.makeData({
        type: new arrow.Map_(new arrow.Field('entries', type)),
        length: 1,
        valueOffsets: Int32Array.of(0, 2),
        child,
      });
      return oneRow(new arrow.Field('v', data.type, true), data);
    };
    const { table } = await start('id int, v map<float,int>');
    await expectFailure(table.append(mapOf(new arrow.Float32(), [1, 1])), 'SCHEMA_MISMATCH', /key 1 twice/);
    await expectFailure(
      table.append(mapOf(new arrow.Float64(), [0.5, 0.5 + 1e-12])),
      'SCHEMA_MISMATCH',
      /key 0.5 twice/,
    );
    await table.append(mapOf(new arrow.Float64(), [1, 2]));
    await expectRows(table.scan(), [
      {
        id: 1,
        v: new Map([
          [1, 1],
          [2, 2],
        ]),
      },
    ]);
  });

  test('a sink takes each row as it was when given, though the source refills it', async () => {
    const { table } = await start('id int, s struct<at:timestamp, b:binary>');
    function* refilled() {
      const row = { id: 0, s: { at: new Date(0), b: Uint8Array.of(0) } };
      for (row.id = 1; row.id <= 2; row.id++) {
        row.s.at.setTime(row.id);
        row.s.b[0] = row.id;
        yield row;
      }
    }
    await table.sink(refilled());
    await expectRows(
      table.scan(),
      [1, 2].map((id) => ({ id, s: { at: `1970-01-01T00:00:00.00${id}000Z`, b: Uint8Array.of(id) } })),
    );
  });

  test('a void column is copied as void, and takes a type when values come', async () => {
    const { table, storage } = await start('id int, n void, s struct<a:int, z:void>', [{ id: 1, s: { a: 1 } }]);
    for (const data of [table.scan(), await table.scan().toArrow()]) {
      const copy = await writeTable(LOCATION, data, { format, formatVersion: 3, storage: createMemoryStore() });
      expect(copy.schema).toEqual(table.schema);
    }
    await expectFailure(table.append([{ id: 2, n: 'a' }]), 'SCHEMA_MISMATCH', /only null/);
    await table.append([{ id: 2, n: 'a' }], { mergeSchema: true });
    await upsert(table, [{ id: 3, s: { z: 1.5 } }], { mergeSchema: true });
    await table.append(column(new arrow.Null(), null), { mergeSchema: true });
    await expectRows((await openTable(LOCATION, { storage })).scan(), [
      { id: 1, n: null, s: { a: 1, z: null }, v: null },
      { id: 2, n: 'a', s: null, v: null },
      { id: 3, n: null, s: { a: null, z: 1.5 }, v: null },
      { id: 1, n: null, s: null, v: null },
    ]);
  });
});

test.each(FORMATS)('an update stores a bound -0 with its sign, where the type has one (%s)', async (format) => {
  const { table } = await memoryTable({ format, schema: 'f float, d double, n int' }, [{ n: 1 }]);
  await table.update({ set: { f: -0, d: sql`${-0}`, n: -0 } });
  await expectRows(table.scan(), [{ f: -0, d: -0, n: 0 }]);
});
