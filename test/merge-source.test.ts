import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readFiles } from 'laketable';
import { describe, test } from 'vitest';
import { expectRefusal, expectRows, FORMATS, memoryTable, scratchFolder, upsert } from './support/tables.ts';

function file(name, text) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, text);
  return readFiles(path);
}

// The results under mergeSchema are those of Spark's MERGE WITH SCHEMA EVOLUTION on Delta.
describe.each(FORMATS)("a merge's source on %s", (format) => {
  const start = (schema, ...commits) => memoryTable({ format, schema }, ...commits);
  const scanOf = async (schema, rows) => (await start(schema, rows)).table.scan();

  const given = [{ id: 1, qty: 0.5, day: '31/01/2024', note: 7, price: '1.50' }];
  const SOURCES = {
    rows: () => given,
    *'a generator'() {
      yield* given;
    },
    CSV: () => file('in.csv', 'id,qty,day,note,price\n1,0.5,31/01/2024 (Wed),7,1.50\n'),
    JSON: () => file('in.json', JSON.stringify([{ ...given[0], day: '31/01/2024 (Wed)' }])),
    'a scan': () => scanOf('id int, qty double, day string, note int, price decimal(3,2)', given),
  };

  test.each(Object.keys(SOURCES))('as %s keeps its own types for expressions, but is stored exactly', async (name) => {
    const { table, storage } = await start('id int, qty int, day date, note string, price decimal(10,2)', [
      { id: 1, qty: 10 },
    ]);
    await expectRefusal(
      storage,
      async () => upsert(table, await SOURCES[name]()),
      'SCHEMA_MISMATCH',
      /qty \(int\) cannot hold "?0.5/,
    );
    const set = {
      qty: 'target.qty * source.qty',
      day: "to_date(substr(source.day, 1, 10), 'dd/MM/yyyy')",
      note: "concat('#', source.note)",
      price: 'source.price',
    };
    await table
      .merge(await SOURCES[name](), { on: ['id'] })
      .whenMatchedUpdate({ set })
      .execute();
    await expectRows(table.scan(), [{ id: 1, qty: 5, day: '2024-01-31', note: '#7', price: '1.50' }]);
  });

  test('need fit the table only in the rows that are stored', async () => {
    const { table } = await start('id int, qty int', [{ id: 1, qty: 1 }]);
    await table
      .merge(
        [
          { id: 1, qty: 0.5 },
          { id: 2, qty: 2 },
        ],
        { on: ['id'] },
      )
      .whenMatchedDelete()
      .whenNotMatchedInsert()
      .execute();
    await expectRows(table.scan(), [{ id: 2, qty: 2 }]);
  });

  test('as rows is not converted by being compared with, or copied to, a column that it does not fit', async () => {
    const { table, storage } = await start('code string, qty int', [{ code: '007' }, { code: '7' }]);
    const update = (on, qty) => () =>
      table
        .merge([{ code: 7, qty: 3.9 }], { on })
        .whenMatchedUpdate({ set: { qty } })
        .execute();
    const asText = 'target.code = cast(source.code as string)';
    await expectRefusal(storage, update('target.code = source.code', '0'), 'SCHEMA_MISMATCH', /cannot hold 7/);
    await expectRefusal(storage, update(asText, 'source.qty'), 'SCHEMA_MISMATCH', /cannot hold 3.9/);
    await update(asText, 'cast(source.qty as int)')();
    await expectRows(table.scan(), [
      { code: '007', qty: null },
      { code: '7', qty: 3 },
    ]);
  });

  test('has its key columns, and columns that no type holds, refused', async () => {
    const { table, storage } = await start('code string, qty int', [{ code: '007' }]);
    const remove = (rows) => () =>
      table
        .merge(rows, { on: ['code'] })
        .whenMatchedDelete()
        .execute();
    await expectRefusal(storage, remove([{ code: 7 }]), 'SCHEMA_MISMATCH', /code \(string\) cannot hold 7/);
    await expectRefusal(storage, remove([{ qty: 1 }, { qty: 'x' }]), 'SCHEMA_MISMATCH', /cannot hold "x", at row 2/);
  });

  const LONG = ['12345678901234567891', '12345678901234567892'];
  test.each([
    ['string', 'decimal(20,0)', LONG],
    ['decimal(20,0)', 'string', LONG],
    ['float', 'double', [0.1, 0.2]],
    [
      'struct<a:int,b:int>',
      'struct<b:int,a:int>',
      [
        { a: 1, b: 2 },
        { a: 2, b: 1 },
      ],
    ],
    ['float', 'decimal(2,1)', [0.1, 0.2]],
  ])('has a %s key matched with the row that its %s makes, and no other', async (stored, given, [a, b]) => {
    const { table } = await start(`id ${stored}, n int`);
    const source = (...rows) => scanOf(`id ${given}, n int`, rows);
    await upsert(table, await source({ id: a, n: 1 }));
    await upsert(table, await source({ id: b, n: 2 }));
    await upsert(table, await source({ id: b, n: 3 }));
    await expectRows(table.scan({ select: ['n'] }), [{ n: 1 }, { n: 3 }]);
  });

  test.each([
    ['bigint', 2n ** 53n + 1n, 'double', 2 ** 53],
    ['double', 2 ** 53, 'bigint', 2n ** 53n + 1n],
    ['decimal(38,0)', '1', 'decimal(38,10)', '1.2'],
  ])('deletes no %s key that is only near its own', async (stored, id, given, near) => {
    const { table, storage } = await start(`id ${stored}`, [{ id }]);
    const merge = table.merge(await scanOf(`id ${given}`, [{ id: near }]), { on: ['id'] }).whenMatchedDelete();
    await expectRefusal(storage, () => merge.execute(), 'SCHEMA_MISMATCH', /Column id .* cannot hold/);
  });

  test.each([
    ['variant', () => file('in.csv', 'id,v\n1,"{""a"":1}"\n2,{oops\n')],
    ['date', () => file('in.csv', 'id,v\n1,2024-01-01T19:00:00-05:00\n')],
    ['string', () => [{ id: 1, v: 10n ** 20n }]],
  ])('stores nothing in a %s that an append refuses', async (type, source) => {
    const version = format === 'iceberg' ? { formatVersion: 3 } : {};
    const { table, storage } = await memoryTable({ format, schema: `id int, v ${type}`, ...version }, [{ id: 1 }]);
    for (const write of [() => table.append(source()), () => upsert(table, source())])
      await expectRefusal(storage, write, 'SCHEMA_MISMATCH', /v \(\w+\) cannot hold/);
  });

  const NESTED = 'id int, s struct<a:int, b:int, t:struct<c:int, d:int>>, l array<struct<a:int, b:int>>';
  const full = (id) => ({ id, s: { a: 1, b: 2, t: { c: 3, d: 4 } }, l: [{ a: 1, b: 2 }] });
  const partial = (id) => ({ id, s: { a: 5, t: { c: 6 } }, l: [{ a: 5 }] });
  const NARROW = 'id int, s struct<a:int, t:struct<c:int>>, l array<struct<a:int>>';
  const PARTIAL = {
    rows: () => [partial(1), partial(2)],
    'a scan': () => scanOf(NARROW, [partial(1), partial(2)]),
    Arrow: async () => (await PARTIAL['a scan']()).toArrow(),
    JSON: () => file('in.json', JSON.stringify(PARTIAL.rows())),
    CSV: () =>
      file('in.csv', `id,s,l\n${[1, 2].map((id) => `${id},"{""a"":5,""t"":{""c"":6}}","[{""a"":5}]"\n`).join('')}`),
  };

  test.each(Object.keys(PARTIAL))('as %s leaves alone the struct fields that it lacks', async (name) => {
    const { table } = await start(NESTED, [full(1)]);
    await upsert(table, await PARTIAL[name](), { mergeSchema: true });
    const l = [{ a: 5, b: null }];
    await expectRows(table.scan(), [
      { id: 1, s: { a: 5, b: 2, t: { c: 6, d: 4 } }, l },
      { id: 2, s: { a: 5, b: null, t: { c: 6, d: null } }, l },
    ]);
  });

  test('as rows tells a field that is left out from a null', async () => {
    const { table } = await start(NESTED, [full(1), full(2), full(3), { id: 4 }]);
    await upsert(table, [
      { id: 1, s: { b: null } },
      { id: 2, s: null },
      { id: 3, s: { t: null } },
      { id: 4, s: { a: 9 } },
    ]);
    await expectRows(table.scan({ select: ['id', 's'] }), [
      { id: 1, s: { a: 1, b: null, t: { c: 3, d: 4 } } },
      { id: 2, s: null },
      { id: 3, s: { a: 1, b: 2, t: null } },
      { id: 4, s: { a: 9, b: null, t: null } },
    ]);
  });

  test('whose type lacks a field needs mergeSchema, and then a null struct keeps that field', async () => {
    const { table, storage } = await start(
      'id int, s struct<a:int, b:int>',
      [1, 3].map((id) => ({ id, s: { a: 1, b: 2 } })),
      [{ id: 2 }],
    );
    const source = await scanOf('id int, s struct<a:int>', [{ id: 1 }, { id: 2 }, { id: 3, s: { a: 5 } }]);
    await expectRefusal(storage, () => upsert(table, source), 'SCHEMA_MISMATCH', /lacks the field s\.b/);
    await table
      .merge(source, { on: ['id'], mergeSchema: true })
      .whenMatchedUpdate({ where: 'source.id = 3', set: { s: 'source.s' } })
      .whenMatchedUpdate()
      .execute();
    await expectRows(table.scan(), [
      { id: 1, s: { a: null, b: 2 } },
      { id: 2, s: null },
      { id: 3, s: { a: 5, b: null } },
    ]);
  });

  test('gives the table only the columns and fields that a clause sets', async () => {
    const { table, storage } = await start('id int, s struct<a:int>', [{ id: 1, s: { a: 1 } }]);
    const source = [1, 2].map((id) => ({ id, note: 'n', tag: 't', op: 'U', s: { c: 7, d: 8 } }));
    const merge = () => table.merge(source, { on: ['id'], mergeSchema: true });
    const unknown = () =>
      merge()
        .whenMatchedUpdate({ set: { other: 'source.op' } })
        .execute();
    await expectRefusal(storage, unknown, 'INVALID_EXPRESSION', /other/);
    await merge()
      .whenMatchedUpdate({ set: { 'target.note': 'upper(note)', 's.c': 'source.s.c' } })
      .whenNotMatchedInsert({ values: { id: 'id', tag: 'tag' } })
      .execute();
    await expectRows(table.scan(), [
      { id: 1, s: { a: 1, c: 7n }, note: 'N', tag: null },
      { id: 2, s: null, note: null, tag: 't' },
    ]);
  });
});

test('a merge checks a generated column that only some source rows give', async () => {
  const { table, storage } = await memoryTable(
    { format: 'delta', schema: 'id int, a int, g int generated always as (a + 1)' },
    [
      { id: 1, a: 1 },
      { id: 2, a: 1 },
    ],
  );
  const update = (g) =>
    table
      .merge(
        [
          { id: 1, a: 5, g },
          { id: 2, a: 7 },
        ],
        { on: ['id'] },
      )
      .whenMatchedUpdate()
      .execute();
  await expectRefusal(storage, () => update(99), 'CONSTRAINT_VIOLATED', /gives 6.* has 99/);
  await update(6);
  await expectRows(table.scan({ select: ['g'] }), [{ g: 6 }, { g: 8 }]);
});
