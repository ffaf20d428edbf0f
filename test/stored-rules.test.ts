import { openSql } from 'laketable/sql';
import { describe, expect, test } from 'vitest';
import { column, foreignTable } from './support/foreign-delta.ts';
import { expectFailure, expectRefusal, expectRows, LOCATION, memoryTable, valuesOf } from './support/tables.ts';

const ID = column('id', 'integer');
const features = ['allowColumnDefaults', 'checkConstraints', 'generatedColumns', 'invariants', 'timestampNtz'];
const generated = (name, type, text) => column(name, type, { 'delta.generationExpression': text });

describe('a rule that cannot be evaluated', () => {
  test('as a default blocks only a write that needs it', async () => {
    const author = column('author', 'string', { CURRENT_DEFAULT: 'current_user()' });
    const { table, storage } = await foreignTable([ID, author], { features });
    await table.append([
      { id: 1, author: 'a' },
      { id: 2, author: null },
    ]);
    await table.update({ where: 'id = 1', set: { id: 10 } });
    await table
      .merge([{ id: 3, author: 'c', more: 1 }], { on: ['id'], mergeSchema: true })
      .whenNotMatchedInsert()
      .execute();
    expect(await valuesOf(table.scan())).toEqual([2, 3, 10]);
    const named = /default of column author \(current_user\(\)\)/;
    await expectRefusal(storage, () => table.append([{ id: 4, author: 'd' }, { id: 5 }]), 'INVALID_EXPRESSION', named);
    const merge = () =>
      table
        .merge([{ id: 6 }], { on: ['id'] })
        .whenNotMatchedInsert()
        .execute();
    await expectRefusal(storage, merge, 'INVALID_EXPRESSION', named);
  });

  test('as a generated column blocks only a write that changes its inputs', async () => {
    const columns = (text) => [ID, column('name', 'string'), generated('shard', 'integer', text)];
    const { table, storage, actions, put } = await foreignTable(columns('length(name)'), { features });
    await table.append([{ id: 1, name: 'abc' }]);
    const [metaData] = await actions(0, 'metaData');
    await put(2, [{ metaData: { ...metaData, schemaString: metaData.schemaString.replace('length', 'hash') } }]);
    await table.update({ set: { id: 2 } });
    await expectRows(table.scan(), [{ id: 2, name: 'abc', shard: 3 }]);
    const named = /generated column shard \(hash\(name\)\)/;
    await expectRefusal(storage, () => table.update({ set: { name: "'b'" } }), 'INVALID_EXPRESSION', named);
    await expectRefusal(storage, () => table.append([{ id: 3 }]), 'INVALID_EXPRESSION', named);
    await table
      .merge([{ id: 2 }], { on: ['id'] })
      .whenMatchedDelete()
      .execute();
    expect(await table.scan().count()).toBe(0);
  });

  test.each([
    ['a constraint that does not bind', ID, { 'delta.constraints.positive': '"Id" > 0' }, /constraint positive/],
    ['a constraint that fails on a row', ID, { 'delta.constraints.ratio': '1 / id > 0' }, /constraint ratio/],
    [
      'an invariant',
      column('id', 'integer', { 'delta.invariants': '{"expression":{"expression":"odd(id)"}}' }),
      {},
      /invariant of id/,
    ],
  ])('is named: %s', async (_, id, configuration, named) => {
    const { table, storage } = await foreignTable([id], { features, configuration });
    await expectRefusal(storage, () => table.append([{ id: 0 }]), 'INVALID_EXPRESSION', named);
  });

  test('is named when overwriteSchema takes its column away, even with no rows', async () => {
    const { table, storage } = await foreignTable([ID], {
      features,
      configuration: { 'delta.constraints.positive': 'id > 0' },
    });
    const overwrite = () => table.overwrite([], { overwriteSchema: true, schema: 'other int' });
    await expectRefusal(storage, overwrite, 'INVALID_EXPRESSION', /constraint positive.*no column id/s);
  });
});

describe('a rule that depends on the time zone', () => {
  const NEW_YORK = { timeZone: 'America/New_York' };
  const EVENING = '2024-03-02T04:00:00Z';
  const TS = column('ts', 'timestamp');
  const daily = (partitionColumns) =>
    foreignTable([ID, TS, generated('d', 'date', 'CAST(ts AS DATE)')], { features, partitionColumns }, NEW_YORK);

  test.each([[['d']], [[]]])('is not computed in UTC for a table made elsewhere (partitioned by %j)', async (by) => {
    const { table, open, storage } = await daily(by);
    await table.append([{ id: 1, ts: EVENING }]);
    const unaware = await open();
    await unaware.update({ set: { id: 2 } });
    await unaware
      .merge([{ id: 2 }], { on: ['id'] })
      .whenMatchedUpdate({ set: { id: 3 } })
      .execute();
    await expectRows(unaware.scan({ select: ['id', 'd'] }), [{ id: 3, d: '2024-03-01' }]);
    const named = /Column d is generated.*timeZone/;
    await expectRefusal(storage, () => unaware.append([{ ts: EVENING }]), 'UNSUPPORTED', named);
    await expectRefusal(storage, () => unaware.update({ set: { ts: 'ts + interval 1 second' } }), 'UNSUPPORTED', named);
    await expectRefusal(
      storage,
      () => unaware.append([{ ts: EVENING, d: '2024-03-01' }]),
      'CONSTRAINT_VIOLATED',
      named,
    );

    await (await open({ timeZone: 'UTC' })).append([{ ts: EVENING }]);
    expect(await valuesOf((await open()).scan(), 'd')).toEqual(['2024-03-01', '2024-03-02']);
    await unaware.overwrite([{ ts: EVENING }]);
    await unaware.append([{ ts: EVENING }]);
    expect(await valuesOf(unaware.scan(), 'd')).toEqual(['2024-03-02', '2024-03-02']);
  });

  test("holds for SQL's DEFAULT, which names a default that cannot be evaluated", async () => {
    const since = column('since', 'timestamp', { CURRENT_DEFAULT: "'2024-07-01 12:00:00'" });
    const author = column('author', 'string', { CURRENT_DEFAULT: 'current_user()' });
    const { table, storage } = await foreignTable([ID, since, author], { features });
    await table.append([1, 2].map((id) => ({ id, since: null, author: 'a' })));
    const [db, name] = [await openSql(undefined, { storage, ...NEW_YORK }), `delta.\`${LOCATION}\``];
    await db.execute(`UPDATE ${name} SET since = DEFAULT WHERE id = 1`);
    await db.execute(
      `MERGE INTO ${name} t USING (SELECT 2 AS id) s ON t.id = s.id WHEN MATCHED THEN UPDATE SET since = DEFAULT`,
    );
    expect(await (await table.refresh()).scan({ where: "since = '2024-07-01T16:00:00Z'" }).count()).toBe(2);
    await expectFailure(
      db.execute(`UPDATE ${name} SET author = DEFAULT`),
      'INVALID_EXPRESSION',
      /default of column author/,
    );
  });

  test('is not judged by old rows when it reads the clock, and every update computes it again', async () => {
    const { table, actions, put } = await foreignTable([ID, generated('on', 'date', "DATE '2020-01-01'")], {
      features,
    });
    await table.append([{ id: 1 }]);
    const [metaData] = await actions(0, 'metaData');
    const schemaString = metaData.schemaString.replace("DATE '2020-01-01'", 'CAST(now() AS DATE)');
    await put(2, [{ metaData: { ...metaData, schemaString } }]);
    await table.append([{ id: 2 }]);
    await table.update({ where: 'id = 1', set: { id: 3 } });
    expect(await valuesOf(table.scan({ where: "`on` > '2020-01-01'" }))).toEqual([2, 3]);
  });

  test('holds for defaults and constraints, old rows included', async () => {
    const since = column('since', 'timestamp', { CURRENT_DEFAULT: "'2024-07-01 12:00:00'" });
    const configuration = { 'delta.constraints.this_year': "ts >= '2024-01-01'" };
    const { table } = await foreignTable([TS, since], { features, configuration }, NEW_YORK);
    await expectFailure(table.append([{ ts: '2024-01-01T04:59:59Z' }]), 'CONSTRAINT_VIOLATED', /this_year/);
    await table.append([{ ts: '2024-01-01T05:00:00Z' }]);
    expect(await table.scan({ where: "since = '2024-07-01T16:00:00Z'" }).count()).toBe(1);
    await table.alter().addConstraint('midnight', 'hour(ts) = 0').commit();
    await expectFailure(table.alter().addConstraint('five', 'hour(ts) = 5').commit(), 'CONSTRAINT_VIOLATED', /five/);
  });

  test.each([
    ['timestamp', 'ts + INTERVAL 1 DAY'],
    ['string', "date_format(ts, 'HH:mmXXX')"],
    ['string', 'CAST(array(ts) AS STRING)'],
    ['long', "unix_timestamp(CAST(id AS STRING), 'yyyy')"],
  ])('is refused where only UTC is supported: %s as %s', async (type, text) => {
    const { table, storage, open } = await foreignTable([ID, TS, generated('g', type, text)], { features }, NEW_YORK);
    const rows = [{ id: 2024, ts: EVENING }];
    await expectRefusal(storage, () => table.append(rows), 'UNSUPPORTED', /generated column g.*America\/New_York/s);
    await (await open({ timeZone: 'Etc/UTC' })).append(rows);
  });
});

test("a struct's member takes its default where a row has the struct and leaves the member out", async () => {
  const { table } = await memoryTable({
    format: 'iceberg',
    formatVersion: 3,
    schema: 'id int, s struct<a:int, b:int>',
  });
  await table.alter().setDefault('s.b', '7').commit();
  await table.append([{ id: 1, s: { a: 1 } }, { id: 2, s: { b: null } }, { id: 3, s: null }, { id: 4 }]);
  await expectRows(table.scan(), [
    { id: 1, s: { a: 1, b: 7 } },
    { id: 2, s: { a: null, b: null } },
    { id: 3, s: null },
    { id: 4, s: null },
  ]);
});

test('so does a member of a struct within an array, by each way in', async () => {
  const design = { format: 'iceberg', formatVersion: 3 };
  const { table } = await memoryTable({ ...design, schema: 'id int, l array<struct<a:int, b:int>>' });
  await table.alter().setDefault('l.element.b', '7').commit();
  const row = (id) => ({ id, l: [{ a: id }] });
  const typed = async (id) =>
    (await memoryTable({ ...design, schema: 'id int, l array<struct<a:int>>' }, [row(id)])).table;
  await table.append([row(1)]);
  await table.append(await typed(2));
  for (const source of [[row(3)], await typed(4)]) {
    await table
      .merge(source, { on: ['id'], mergeSchema: true })
      .whenNotMatchedInsert()
      .execute();
  }
  await expectRows(
    table.scan(),
    [1, 2, 3, 4].map((id) => ({ id, l: [{ a: id, b: 7 }] })),
  );
});
