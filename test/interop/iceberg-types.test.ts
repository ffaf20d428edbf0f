import { createStorage, createTable, openTable } from 'laketable';
import { expect, test } from 'vitest';
import { Foreign } from '../../packages/iceberg/test/foreign.ts';
import { expectSameRows, pyIceberg, python, readersOf, spark, tempTable } from './support/index.ts';

const SCHEMA = `id int not null, flag boolean, big bigint, f float, d double, small decimal(9,2), wide decimal(38,10),
  s string, b binary, day date, ts timestamp, ntz timestamp_ntz,
  st struct<x:int,inner:struct<y:string>>, list array<bigint>, m map<string,array<decimal(18,4)>>`;

const LONG_TEXT = 'fifteen letters😀 and then some more';
const ROWS = [
  {
    id: 1,
    flag: true,
    big: 9007199254740993n,
    f: 1.5,
    d: -2.25,
    small: '1.50',
    wide: '9999999999999999999999999999.9999999999',
    s: LONG_TEXT,
    b: Uint8Array.from({ length: 20 }, (_, i) => 236 + i),
    day: '2024-02-29',
    ts: '2024-02-29T23:59:59.999999Z',
    ntz: '2199-12-31T00:00:00.000001',
    st: { x: 1, inner: { y: 'deep' } },
    list: [1n, null, -9223372036854775808n],
    m: new Map([['k', ['0.0001', null]]]),
  },
  {
    id: -1,
    flag: false,
    big: -9007199254740993n,
    f: Number.NaN,
    d: Number.POSITIVE_INFINITY,
    small: '-0.01',
    wide: '-0.0000000001',
    s: 'a+b/50% x:y',
    b: Uint8Array.of(0, 255),
    day: '1969-12-31',
    ts: '1969-12-31T23:59:59.000000Z',
    ntz: '1900-01-01T00:00:00.000000',
    st: { x: null, inner: null },
    list: [],
    m: new Map(),
  },
];
ROWS.push({ ...Object.fromEntries(Object.keys(ROWS[0]).map((name) => [name, null])), id: 0 });

/** Spark's filter, which is also ours; PyIceberg's; and the ids that match. */
const FILTERS = [
  ['flag', 'flag = true', [1]],
  ['big = 9007199254740993', 'big = 9007199254740993', [1]],
  ['isnan(f)', 'f is nan', [-1]],
  ['d < 0', 'd < 0', [1]],
  ['small = -0.01', 'small = -0.01', [-1]],
  ['wide > 1', 'wide > 1.0000000000', [1]],
  [`s = '${LONG_TEXT}'`, `s = '${LONG_TEXT}'`, [1]],
  ["s like 'a+%'", "s like 'a+%'", [-1]],
  ["b = X'00ff'", undefined, [-1]],
  ["day = DATE'1969-12-31'", "day = '1969-12-31'", [-1]],
  ["ts >= TIMESTAMP'2024-02-29 23:59:59.999999Z'", "ts >= '2024-02-29T23:59:59.999999+00:00'", [1]],
  ["ts < TIMESTAMP'1970-01-01 00:00:00Z'", "ts < '1970-01-01T00:00:00+00:00'", [-1]],
  ["ntz = TIMESTAMP_NTZ'1900-01-01 00:00:00'", "ntz = '1900-01-01T00:00:00'", [-1]],
  ['st.x = 1', 'st.x = 1', [1]],
  ['s is null', 's is null', [0]],
];

const LAYOUTS = {
  unpartitioned: [],
  identity: ['flag', 'big', 'f', 'd', 'small', 'wide', 's', 'b', 'day', 'ts', 'ntz', 'st.x'],
  'bucket, year and month': [
    'bucket(7, big)',
    'bucket(7, small)',
    'bucket(7, s)',
    'bucket(7, b)',
    'bucket(7, ts)',
    'year(day)',
    'month(ntz)',
  ],
  'truncate, day and hour': [
    'truncate(10, big)',
    'truncate(50, small)',
    'truncate(16, s)',
    'truncate(1, b)',
    'day(day)',
    'hour(ts)',
    'day(ntz)',
  ],
};

const ids = (rows) => rows.map(({ id }) => id).sort();

/** One query for all the filters, each pushed down to a scan of its own. */
async function expectSparkFilters(path, copies) {
  const table = spark.table('iceberg', path);
  const rows = await spark.sql(
    FILTERS.map(([where], i) => `SELECT ${i} AS i, id FROM ${table} WHERE ${where}`).join(' UNION ALL '),
  );
  FILTERS.forEach(([where, , expected], i) => {
    expect(ids(rows.filter((row) => row.i === i)), where).toEqual(expected.flatMap((id) => Array(copies).fill(id)));
  });
}

test.each(Object.keys(LAYOUTS))('every type, %s: the engines read and filter what each other wrote', async (layout) => {
  const path = tempTable();
  const table = await createTable(path, { format: 'iceberg', schema: SCHEMA, partitionBy: LAYOUTS[layout] });
  // A commit for each row makes every bound and summary decide whether a row is found.
  for (const row of ROWS) await table.append([row]);
  for (const reader of readersOf('iceberg')) expectSameRows(await reader.read(path), ROWS, reader.name);
  for (const [, where, expected] of FILTERS.filter(([, filter]) => filter)) {
    expect(ids(await pyIceberg.read(path, { where, select: ['id'] })), where).toEqual(expected);
  }

  const name = spark.table('iceberg', path);
  await spark.sql(`INSERT INTO ${name} SELECT * FROM ${name}`);
  await table.append(ROWS);
  await expectSparkFilters(path, 3);
  expectSameRows(await table.scan().toArray(), [...ROWS, ...ROWS, ...ROWS]);
  for (const [where, , [id]] of FILTERS) {
    expect(ids(await table.scan({ where, select: ['id'] }).toArray()), where).toEqual([id, id, id]);
  }
  expect(await new Foreign(createStorage(), path).avroSchemas()).toHaveLength(2);
  // Had the two computed or encoded any partition value differently, a row would be in two partitions.
  expect(await table.partitions()).toHaveLength(layout === 'unpartitioned' ? 1 : 3);
  expect((await table.history()).map(({ operation }) => operation)).toEqual([...Array(5).fill('append'), 'create']);
});

test('a table that Spark created keeps its types when we write to it', async () => {
  const ours = tempTable();
  await (await createTable(ours, { format: 'iceberg', schema: SCHEMA })).append(ROWS);
  const path = tempTable();
  await spark.sql(
    `CREATE TABLE ${spark.table('iceberg', path)} (${SCHEMA}) USING iceberg PARTITIONED BY (month(ts), bucket(3, id))`,
    `INSERT INTO ${spark.table('iceberg', path)} SELECT * FROM ${spark.table('iceberg', ours)}`,
  );
  const table = await openTable(path);
  expect(table.schema).toEqual((await openTable(ours)).schema);
  expect(table.partitioning).toEqual(['month(ts)', 'bucket(3, id)']);
  await table.append(await table.scan().toArrow());
  for (const reader of readersOf('iceberg')) expectSameRows(await reader.read(path), [...ROWS, ...ROWS], reader.name);
});

test('PyIceberg and we take turns, with time, uuid and fixed columns as partitions', async () => {
  const path = tempTable();
  const rows = [
    { id: 1, t: '23:59:59.999999', u: 'f79c3e09-677c-4bbd-a479-3f349cb785e7', x: Uint8Array.of(255, 0) },
    { id: 2, t: '00:00:00.000000', u: '079c3e09-677c-4bbd-a479-3f349cb785e7', x: Uint8Array.of(0, 1) },
  ];
  const schema = 'id int, t time, u uuid, x fixed(2)';
  const table = await createTable(path, { format: 'iceberg', schema, partitionBy: ['t', 'u', 'x'] });
  await table.append(rows);
  expectSameRows(await pyIceberg.read(path), rows);
  expect(await pyIceberg.read(path, { where: "t < '12:00:00'" })).toEqual([rows[1]]);

  await table.alter().partitionBy(['t']).commit();
  await python('table = iceberg_table(args["path"]); table.append(table.scan().to_arrow()); result = 0', { path });
  await table.delete({ where: 'id = 2' });
  expect(await table.scan({ where: `u = '${rows[0].u}'` }).toArray()).toEqual([rows[0], rows[0]]);
  expect(await pyIceberg.read(path)).toEqual([rows[0], rows[0]]);
});

test('UUIDs on both sides of the sign bit are found by filters', async () => {
  const rows = ['0', '7', '8', 'f'].map((digit) => ({ u: `${digit}79c3e09-677c-4bbd-a479-3f349cb785e7` }));
  const table = await createTable(tempTable(), { format: 'iceberg', schema: 'u uuid' });
  await table.append(rows);
  const where = `u = '${rows[1].u}'`;
  // PyIceberg finds no row through an identity partition on a UUID, so it is asked before there is one.
  expect(await pyIceberg.read(table.location, { where })).toEqual([rows[1]]);
  await table.alter().partitionBy(['u']).commit();
  await table.overwrite(rows);
  expect(await spark.read('iceberg', table.location, { where })).toEqual([rows[1]]);
});

test('we read every type as PyIceberg writes it', async () => {
  const [ours, path] = [tempTable(), tempTable()];
  await (await createTable(ours, { format: 'iceberg', schema: SCHEMA })).append(ROWS);
  await python(
    `
    source = iceberg_table(args["ours"])
    table = create_iceberg_table(args["path"], source.schema())
    table.update_spec().add_identity("day").commit()
    table.append(source.scan().to_arrow())
    result = 0`,
    { ours, path },
  );
  const table = await openTable(path);
  expectSameRows(await table.scan().toArray(), ROWS);
  for (const [where, , expected] of FILTERS)
    expect(ids(await table.scan({ where }).toArray()), where).toEqual(expected);
});

test('names that Avro does not allow, in columns and partition fields', async () => {
  const path = tempTable();
  const schema = '`a.b` int, `1x` string, `😀` int, `a b` string, a_x20b string, `größe` int';
  const partitionBy = ['1x', '😀', 'a b', 'a_x20b', 'größe'].map((name) => `\`${name}\``);
  const table = await createTable(path, { format: 'iceberg', schema, partitionBy });
  const rows = [1, 2].map((n) => ({ 'a.b': n, '1x': `x${n}`, '😀': n, 'a b': 'space', a_x20b: 'escaped', größe: n }));
  await table.append(rows);
  expectSameRows(await pyIceberg.read(path), rows);

  const plain = tempTable();
  const other = await createTable(plain, {
    format: 'iceberg',
    schema: '`a.b` int, `1x` string, `😀` int',
    partitionBy: ['`a.b`', '`1x`', '`😀`'],
  });
  await other.append([1, 2].map((n) => ({ 'a.b': n, '1x': `x${n}`, '😀': n })));
  await spark.sql(`INSERT INTO ${spark.table('iceberg', plain)} VALUES (2, 'x2', 2)`);
  const second = { 'a.b': 2, '1x': 'x2', '😀': 2 };
  expect(await spark.read('iceberg', plain, { where: '`😀` = 2' })).toEqual([second, second]);
  expect(await (await other.refresh()).scan({ where: "`1x` = 'x2'" }).toArray()).toEqual([second, second]);
});

test('Avro data and delete files, gzipped metadata and every Avro codec, as Spark writes them', async () => {
  const [ours, path] = [tempTable(), tempTable()];
  await (await createTable(ours, { format: 'iceberg', schema: SCHEMA })).append(ROWS);
  const name = spark.table('iceberg', path);
  const codecs = ['uncompressed', 'snappy', 'gzip', 'zstd'];
  await spark.sql(
    `CREATE TABLE ${name} (${SCHEMA}) USING iceberg TBLPROPERTIES ('write.format.default' = 'avro',
       'write.delete.mode' = 'merge-on-read', 'write.metadata.compression-codec' = 'gzip')`,
    ...codecs.flatMap((codec) => [
      `ALTER TABLE ${name} SET TBLPROPERTIES ('write.avro.compression-codec' = '${codec}')`,
      `INSERT INTO ${name} SELECT * FROM ${spark.table('iceberg', ours)}`,
    ]),
    `DELETE FROM ${name} WHERE id = 0`,
  );
  const table = await openTable(path);
  expectSameRows(
    await table.scan().toArray(),
    codecs.flatMap(() => ROWS.slice(0, 2)),
  );
  await table.delete({ where: 'id = 1' });
  expect(await spark.read('iceberg', path)).toEqual(codecs.map(() => ROWS[1]));
});
