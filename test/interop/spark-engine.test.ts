import { createMemoryStore, createTable, type Engine, openTable, sql } from 'laketable';
import { sparkEngine } from 'laketable/spark';
import { beforeAll, describe, expect, test } from 'vitest';
import { expectFailure, FORMATS } from '../support/tables.ts';
import { expectSameRows, spark, tempDir, tempTable } from './support/index.ts';

let url: string;
let engine: Engine;
beforeAll(async () => {
  url = await spark.connectUrl();
  // Settings that would change results if the engine did not fix them.
  engine = sparkEngine(url, {
    settings: { 'spark.sql.session.timeZone': 'Asia/Tokyo', 'spark.sql.ansi.enabled': 'false' },
  });
});

async function filled(location, options, ...commits) {
  const table = await createTable(location, options);
  for (const rows of commits) await table.append(rows);
  return table;
}

const counts = ({ operation, committed, metrics: { rowsInserted, rowsUpdated, rowsDeleted } }) => {
  return { operation, committed, rowsInserted, rowsUpdated, rowsDeleted };
};

/** Two equal tables, of which one is on the engine. Gives a function that makes a write to both and compares them. */
async function twins(options, ...commits) {
  const local = await filled(tempTable(), options, ...commits);
  const remote = await filled(`${tempDir()}/it's a \`t\` \${x} 100%`, { ...options, engine }, ...commits);
  return async (write) => {
    const expected = await write(local);
    const result = await write(remote);
    expect({ ...counts(result), warnings: result.warnings }).toEqual({ ...counts(expected), warnings: [] });
    expect(remote.version).toBe(result.version);
    if (result.committed) expect((await remote.history({ limit: 1 }))[0].engine).toMatch(/spark/i);
    expectSameRows(await remote.scan().toArray(), await local.scan().toArray());
    return result;
  };
}

const HOSTILE = `x'; DROP TABLE t; -- \\ \${env:HOME} /* \``;
const ODD = `a\`b \${c}; --`;

describe.each(FORMATS)('%s on Spark', (format) => {
  test('a merge stores whole rows exactly, and keeps the struct fields that they leave out', async () => {
    const schema = 'id int, n int, f float, day date, s struct<a:int, t:struct<b:int, c:int>>';
    const rows = [1, 2, 3].map((id) => ({ id, s: id < 3 ? { a: 1, t: { b: 2, c: 3 } } : null }));
    const both = await twins({ format, schema }, rows);
    const upsert =
      (source, options = {}) =>
      (table) =>
        table
          .merge(source, { on: ['id'], ...options })
          .whenMatchedUpdate()
          .whenNotMatchedInsert()
          .execute();
    const typed = async (schema, ...rows) => (await filled(tempTable(), { format, schema }, rows)).scan();

    await both(
      upsert([
        { id: 1, s: { t: { b: 5 } } },
        { id: 2, s: { a: null } },
        { id: 3, s: null },
        { id: 4, s: { a: 7 } },
      ]),
    );
    const narrow = 'id int, n double, f int, day timestamp, s struct<a:bigint>';
    const fitting = [{ id: 1, n: 4, f: 2 ** 24, day: '2024-01-31T00:00:00Z', s: { a: 8 } }, { id: 2 }, { id: 3 }];
    await both(upsert(await typed(narrow, ...fitting), { mergeSchema: true }));
    const named = (table) =>
      table
        .merge([{ id: 1, note: 'a', op: 'U' }], { on: ['id'], mergeSchema: true })
        .whenMatchedUpdate({ set: { note: 'source.note' } })
        .execute();
    // The engine adds no columns to an Iceberg table.
    if (format === 'delta') await both(named);

    const remote = await filled(tempTable(), { format, schema, engine }, rows);
    for (const unfit of [{ n: 3.9 }, { f: 2 ** 31 - 1 }, { day: '2024-01-31T10:00:00Z' }]) {
      const merging = upsert(await typed(narrow, { id: 1, ...unfit }), { mergeSchema: true })(remote);
      await expectFailure(merging, 'SCHEMA_MISMATCH', /cannot hold/);
    }
  });

  test('values, names and functions mean what they do locally', async () => {
    const schema = `id int not null, \`${ODD.replace('`', '``')}\` string, f float, price decimal(20,2), at timestamp, s struct<a: int, b: string>, m map<string, int>, n smallint`;
    const row = (id) => ({
      id,
      [ODD]: id === 1 ? HOSTILE : 'plain',
      f: id === 2 ? 19.99 : 1,
      price: `123456789012345678.0${id}`,
      at: '2024-01-31T23:30:00.000001Z',
      s: id === 4 ? null : { a: id, b: 'b' },
      m: new Map([['k', id]]),
      n: id,
    });
    const both = await twins({ format, schema, partitionBy: ['day(at)'] }, [1, 2, 3, 4, 5].map(row));
    const odd = sql.identifier(ODD);
    const where = sql`${odd} = ${HOSTILE} or f = ${19.99} or price in ${['123456789012345678.04']} or id in ${[]}`;
    const { metrics } = await both((table) =>
      table.update({
        where,
        set: {
          [ODD]: sql`concat_ws("|", ${odd}, ${HOSTILE}, hour(at), trim(leading 'p' from ${odd}), position('l' in 'all'), m['k'], ~id, 7 div 2, id between 2 and 3, ${odd} like 'pl#_%' escape '#', (f > 2) is not true, case id when 1 then 'one' end, extract(year from at), timestampdiff(DAY, at, timestamp '2024-03-01'), (s).b, -1.50, 1e2, 3000000000)`,
          at: 'at + interval 1 month + interval 1 day - interval 90.5 seconds',
          's.a': 'id * 2',
          n: 'n + 1L',
          price: sql`${'1.5'}`,
        },
      }),
    );
    expect(metrics).toMatchObject({ rowsUpdated: 3, rowsCopied: 2, filesRemoved: 1, filesScanned: 1 });
    const source = [
      { id: 1, s: { b: 'new', a: 9 }, m: new Map([[HOSTILE, 1]]), at: '1500-01-01T00:00:00Z' },
      { id: 2, f: Number.NaN, price: null },
      { id: 9, [ODD]: HOSTILE },
    ];
    await both((table) =>
      table
        .merge(source, { on: 'source.id = s2.id', targetAlias: 'source', sourceAlias: 's2' })
        .whenMatchedUpdate()
        .whenNotMatchedInsert()
        .whenNotMatchedBySourceDelete({ where: 'id = 5' })
        .whenNotMatchedBySourceUpdate({ where: 'id = 3', set: { s: "named_struct('b', 'z', 'a', n)" } })
        .execute(),
    );
  });

  test('marks deleted rows, leaves a table alone when nothing matches, and optimizes', async () => {
    const rows = (from) => [0, 1, 2].map((i) => ({ id: from + i, v: 'v' }));
    const both = await twins({ format, schema: 'id int, v string', deletes: 'merge-on-read' }, rows(0), rows(3));
    const marked = await both((table) => table.delete({ where: 'id % 3 = 1' }));
    expect(marked.metrics).toMatchObject({ rowsDeleted: 2, filesMarked: 2, filesAdded: 0 });
    const idle = await both((table) => table.delete({ where: 'id = 1' }));
    expect(idle.version).toBe(marked.version);
    const { metrics } = await both((table) => table.optimize({ zOrderBy: ['id', 'v'] }));
    expect(metrics).toMatchObject({ rowsCopied: 4, filesRemoved: 2, filesAdded: 1 });
  });

  test('optimizes one partition, and updates every row', async () => {
    const rows = (id) => ['a', "b'"].map((part) => ({ id, part }));
    const both = await twins({ format, schema: 'id int, part string', partitionBy: ['part'] }, rows(2), rows(1));
    const order = format === 'iceberg' ? { sortBy: ['id'] } : {};
    const { metrics } = await both((table) => table.optimize({ where: sql`part = ${"b'"}`, ...order }));
    expect(metrics).toMatchObject({ rowsCopied: 2, filesRemoved: 2, filesAdded: 1 });
    await both((table) => table.update({ set: { id: 'id + 1' } }));
  });

  test('merges from a scan of the other format without reading its rows', async () => {
    const other = FORMATS.find((each) => each !== format);
    const location = tempTable();
    const rows = [1, 2, 3].map((id) => ({ id, s: { v: `old ${id}` } }));
    const written = await filled(
      location,
      { format: other, schema: 'id int, s struct<v: string>', deletes: 'merge-on-read' },
      rows,
    );
    const { version } = written;
    await written.update({ where: 'id > 1', set: { 's.v': "'new'" } });
    const table = await filled(tempTable(), { format, schema: 'id bigint, v string', engine }, [{ id: 1 }, { id: 7 }]);
    let rowsRead = 0;
    const onProgress = (progress) => (rowsRead += progress.rows + progress.files);
    const scan = written.scan({ select: ['id', 's.v'], where: 'id < 3', asOf: { version }, onProgress });
    const result = await table
      .merge(scan, { on: ['id'] })
      .whenMatchedUpdate()
      .whenNotMatchedInsert()
      .execute();
    expect({ ...counts(result), rowsRead }).toMatchObject({
      rowsInserted: 1,
      rowsUpdated: 1,
      rowsDeleted: 0,
      rowsRead: 0,
    });

    // A table stands for the version that its handle has.
    await (await openTable(location)).append([{ id: 8 }]);
    await table
      .merge(written, { on: ['id'] })
      .whenNotMatchedInsert({ values: { id: 'id', v: 's.v' } })
      .execute();
    expectSameRows(await table.scan().toArray(), [
      { id: 1n, v: 'old 1' },
      { id: 2n, v: 'old 2' },
      { id: 3n, v: 'new' },
      { id: 7n, v: null },
    ]);
  });

  test('failures on the cluster have the local codes, and change nothing', async () => {
    const rows = [1, 2].map((id) => ({ id, n: 100 }));
    const table = await filled(tempTable(), { format, schema: 'id int not null, n int', engine }, rows);
    const { version } = table;
    await expectFailure(table.update({ set: { id: 'id div (n - 100)' } }), 'INVALID_EXPRESSION', /DIVIDE_BY_ZERO/);
    await expectFailure(
      table.update({ set: { n: 'n * id * 20000000L' } }),
      'SCHEMA_MISMATCH',
      /n of type int .* value 4000000000/,
    );
    await expectFailure(table.update({ set: { id: 'nullif(id, 2)' } }), 'CONSTRAINT_VIOLATED', /null/i);
    // Left to itself, Spark would store the matched row twice.
    const twice = table.merge([{ id: 1 }, { id: 1 }], { on: ['id'] }).whenNotMatchedBySourceDelete();
    await expectFailure(twice.execute(), 'INVALID_INPUT', /Multiple source rows/);
    expect((await table.refresh()).version).toBe(version);
  });

  test('a signal stops a running job', async () => {
    const rows = Array.from({ length: 20_000 }, (_, id) => ({ id, v: 'v' }));
    const table = await filled(tempTable(), { format, schema: 'id int, v string', engine }, rows);
    const { version } = table;
    const stop = new AbortController();
    // Minutes of work, unless it is stopped.
    const slow = table.update({ set: { v: 'md5(repeat(cast(id as string), 2000000))' }, signal: stop.signal });
    const failure = expectFailure(slow, 'ABORTED');
    const tracker = 'spark._jsc.sc().statusTracker()';
    await spark.python(`
      import time
      seen = {}
      while not any(time.time() - seen.setdefault(job, time.time()) > 1.5 for job in ${tracker}.getActiveJobIds()):
          time.sleep(0.1)`);
    stop.abort();
    await failure;
    await expect.poll(() => spark.python(`result = len(${tracker}.getActiveJobIds())`), { timeout: 60_000 }).toBe(0);
    expect((await table.refresh()).version).toBe(version);
  });
});

test('Delta records a txn and adds columns in the commit of a merge, and takes a table in memory', async () => {
  const table = await filled(tempTable(), { format: 'delta', schema: 'id int', engine }, [{ id: 1 }, { id: 2 }]);
  const options = { storage: createMemoryStore(), schema: 'id int, note string' };
  const source = await filled('memory://source/t', options, [{ id: 2, note: 'two' }]);
  const txn = { appId: 'loader', version: 2n ** 60n };
  const merge = table.merge(source, { on: ['id'], mergeSchema: true, txn }).whenMatchedUpdate();
  expect(await merge.execute()).toMatchObject({ version: '2', committed: true });
  expect(await merge.execute()).toMatchObject({ version: '2', committed: false });
  expect(await table.appVersion('loader')).toBe(2n ** 60n);
  expectSameRows(await table.scan().toArray(), [
    { id: 1, note: null },
    { id: 2, note: 'two' },
  ]);
  const uneven = [{ id: 1, more: true }, { id: 2 }];
  await table
    .merge(uneven, { on: ['id'], mergeSchema: true })
    .whenMatchedUpdate()
    .execute();
  expectSameRows(await table.scan().toArray(), [
    { id: 1, note: null, more: true },
    { id: 2, note: 'two', more: null },
  ]);
});

test('Iceberg changes a branch and UUIDs through a named catalog, which must hold this very table', async () => {
  const warehouse = tempDir();
  const [a, b] = ['0a', 'fb'].map((byte) => `${byte}000000-0000-4000-8000-000000000000`);
  const prefix = 'spark.sql.catalog.mine';
  const named = sparkEngine(url, {
    settings: {
      [prefix]: 'org.apache.iceberg.spark.SparkCatalog',
      [`${prefix}.type`]: 'hadoop',
      [`${prefix}.warehouse`]: warehouse,
    },
    tableName: () => ['mine', 'shop', 'sales'],
  });
  const options = { format: 'iceberg', schema: 'u uuid, n int', engine: named };
  const main = await filled(`${warehouse}/shop/sales`, options, [
    { u: a, n: 1 },
    { u: b, n: 1 },
  ]);
  await main.createBranch('try-it');
  const branch = await main.branch('try-it');
  const { metrics } = await branch.update({ where: sql`u = ${b.toUpperCase()}`, set: { n: 2 } });
  expect(metrics).toMatchObject({ rowsUpdated: 1, rowsCopied: 1 });
  await branch
    .merge([{ u: a, n: 3 }], { on: ['u'] })
    .whenMatchedUpdate()
    .execute();
  expectSameRows(await branch.scan().toArray(), [
    { u: a, n: 3 },
    { u: b, n: 2 },
  ]);
  expect(await (await main.refresh()).scan({ where: 'n = 1' }).count()).toBe(2);

  const stranger = await filled(tempTable(), options, [
    { u: a, n: 1 },
    { u: b, n: 2 },
  ]);
  await expectFailure(stranger.delete({ where: 'n = 1' }), 'TABLE_NOT_FOUND', /is not the table at/);
});
