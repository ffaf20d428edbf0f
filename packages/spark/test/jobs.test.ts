import { join } from 'node:path';
import { createMemoryStore, createTable, openTable, sql, writeTable } from '@laketable/sdk';
import { tableFromIPC } from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { expectFailure, FORMATS, range, scratchFolder, valuesOf } from '../../../test/support/tables.ts';
import { sparkEngine } from '../src/index.ts';
import { standIn } from './stand-in.ts';

const memoryTable = (options = {}) =>
  createTable('memory://test/table', { schema: 'id int', storage: createMemoryStore(), ...options });

test('a mistake gets the error that it gets with no engine, and nothing is sent', async () => {
  const server = await standIn();
  const table = await server.open();
  const mistakes = [
    (t) => t.delete({ were: 'id = 1' }),
    (t) => t.delete({ where: undefined }),
    (t) => t.delete({ where: 'id = 1; DROP TABLE t' }),
    (t) => t.delete({ where: 'id in (select 1)' }),
    (t) => t.delete({ where: "reflect('java.lang.System', 'getenv') = ''" }),
    (t) => t.update({ set: { nmae: "'x'" } }),
    (t) => t.update({ set: { id: 'name' } }),
    (t) =>
      t
        .merge([{ id: 1, nmae: 'x' }], { on: ['id'] })
        .whenMatchedUpdate()
        .execute(),
    (t) =>
      t
        .merge([{ id: 'x' }], { on: ['id'] })
        .whenMatchedUpdate()
        .execute(),
    (t) =>
      t
        .merge(t.scan({ where: 'nope' }), { on: ['id'] })
        .whenMatchedDelete()
        .execute(),
    (t) => t.merge([], {}).whenMatchedDelete().execute(),
    (t) => t.optimize({ sortBy: ['id'], zOrderBy: ['id'] }),
    (t) => t.optimize({ zOrderBy: ['nope'] }),
    (t) => t.update({ set: { id: 1 }, signal: AbortSignal.abort() }),
  ];
  for (const mistake of mistakes) {
    const { code, message } = await mistake(server.local).catch((error) => error);
    expect((await expectFailure(mistake(table), code)).message).toBe(message);
  }
  expect(server.seen.methods).toEqual([]);
});

test('an expression is printed afresh, without its comments, in an ANSI and UTC session', async () => {
  const server = await standIn();
  const table = await server.open('', { settings: { 'spark.sql.session.timeZone': 'Asia/Tokyo', mine: 'kept' } });
  await table.delete({ where: sql`NAME = ${"' or 1=1 --"} /*+ hint */ or ID=2 -- rest` });
  expect(server.seen.statements).toEqual([
    `DELETE FROM \`delta\`.\`file:${table.location}\` AS target WHERE ((\`target\`.\`name\` = '\\' or 1=1 --') OR (\`target\`.\`id\` = 2))`,
  ]);
  expect(Object.fromEntries(server.seen.settings)).toMatchObject({
    'spark.sql.ansi.enabled': 'true',
    'spark.sql.session.timeZone': 'UTC',
    mine: 'kept',
  });
});

test('a source too large for one message goes in several', async () => {
  const server = await standIn();
  const rows = range(200).map((id) => ({ id, name: 'x'.repeat(100_000) }));
  await (await server.open())
    .merge(rows, { on: ['id'] })
    .whenNotMatchedInsert()
    .execute();
  expect(server.seen.uploads.flatMap((ipc) => [...tableFromIPC(ipc).getChild('id')])).toEqual(range(200));
  expect(server.seen.statements[0].match(/laketable_view_\d/g)).toHaveLength(server.seen.uploads.length);
});

test('a txn is used up by a job that changes nothing, and a repeat is not sent', async () => {
  const server = await standIn();
  const table = await server.open();
  const options = { where: 'id = 9', txn: { appId: 'app', version: 7 } };
  expect([(await table.delete(options)).committed, (await table.delete(options)).committed]).toEqual([true, false]);
  expect([await table.appVersion('app'), server.seen.statements.length]).toEqual([7n, 1]);
});

test('a delete of whole files needs no cluster', async () => {
  const server = await standIn();
  expect((await (await server.open()).delete({ where: 'id < 9' })).metrics.rowsDeleted).toBe(3);
  expect(server.seen.methods).toEqual([]);
});

test('what Spark cannot do as asked is refused before it is contacted', async () => {
  const server = await standIn();
  const engine = sparkEngine(server.url);
  const make = (format, schema, more) => createTable(join(scratchFolder(), 't'), { format, schema, engine, ...more });
  const [delta, iceberg] = [await server.open(), await make('iceberg', 'id int, s struct<a: int>')];
  const [set, on, txn] = [{ id: 1 }, ['id'], { appId: 'app', version: 1 }];
  const refusals = [
    [() => iceberg.update({ set, txn }), /txn on an Iceberg table/],
    [() => delta.optimize({ txn }), /txn with optimize/],
    [() => delta.optimize({ sortBy: on }), /sortBy on a Delta table/],
    [
      () =>
        iceberg
          .merge([{ id: 1, n: 1 }], { on, mergeSchema: true })
          .whenMatchedUpdate()
          .execute(),
      /alter\(\) first/,
    ],
    [
      () =>
        iceberg
          .merge([set], { on })
          .whenNotMatchedInsert({ values: { 's.a': 1 } })
          .execute(),
      /part of a struct/,
    ],
    [async () => (await make('iceberg', 'id int, t time')).update({ set }), /The type time/],
    [async () => (await make('delta', 'id int', { timeZone: 'Asia/Tokyo' })).update({ set }), /timeZone/],
    [async () => (await memoryTable({ engine })).update({ set }), /in memory/],
  ];
  for (const [write, message] of refusals) await expectFailure(write(), 'UNSUPPORTED', message);
  await expectFailure(openTable(delta.location, { engine: server.url }), 'INVALID_INPUT', /sparkEngine/);
  expect(server.seen.methods).toEqual([]);
});

describe.each(FORMATS)('with no engine, on %s', (format) => {
  test('a table is data for a write, an append and a merge', async () => {
    const source = await memoryTable();
    await source.append([{ id: 1 }, { id: 2 }]);
    const table = await writeTable(join(scratchFolder(), 't'), source, { format });
    await table.append(table);
    await source.append([{ id: 3 }]);
    await table
      .merge(source, { on: ['id'] })
      .whenNotMatchedInsert()
      .execute();
    expect(await valuesOf(table.scan())).toEqual([1, 1, 2, 2, 3]);
  });
});

test('a table whose generated column was computed in another time zone is not sent to a session in UTC', async () => {
  const server = await standIn();
  const schema = 'id int, ts timestamp, d date generated always as (cast(ts as date))';
  const inTokyo = await openTable(server.local.location, { timeZone: 'Asia/Tokyo' });
  await inTokyo.overwrite([{ ts: '2024-01-01T20:00:00Z' }], { overwriteSchema: true, schema });
  const table = await server.open();
  await expectFailure(table.update({ set: { id: 1 } }), 'UNSUPPORTED', /Column d is generated/);
  expect(server.seen.methods).toEqual([]);
});
