import { migrate } from 'laketable/migrate';
import { openSql } from 'laketable/sql';
import { describe, expect, test } from 'vitest';
import { array, column, foreignTable, map, struct } from './support/foreign-delta.ts';
import { seeds } from './support/sampling.ts';
import { expectFailure, expectRefusal, expectRows, LOCATION, randomInts, range, valuesOf } from './support/tables.ts';

const KEY = '__CHAR_VARCHAR_TYPE_STRING';
const declared = (name, text, type: unknown = 'string') => column(name, type, { [KEY]: text });
const ID = column('id', 'integer');
const NESTED = [
  declared('s', 'struct<c:char(3),n:int>', struct(column('c', 'string'), column('n', 'integer'))),
  declared('a', 'array<struct<v:varchar(2)>>', array(struct(column('v', 'string')))),
  declared('m', 'map<char(2),array<varchar(1)>>', map('string', array('string'))),
];

describe('CHAR and VARCHAR', () => {
  test.each([
    [{ v: 'ab ' }, /v is varchar\(2\).*row 2/],
    [{ s: { c: 'abcd' } }, /s\.c is char\(3\)/],
    [{ a: [null, { v: 'abc' }] }, /a\.element\.v is varchar\(2\).*row 2/],
    [{ m: new Map([['abc', []]]) }, /m\.key is char\(2\)/],
    [{ m: new Map([['a', ['😀', 'ab']]]) }, /m\.value\.element is varchar\(1\)/],
  ])('refuse %o', async (row, message) => {
    const { table, storage } = await foreignTable([ID, declared('v', 'varchar(2)'), ...NESTED]);
    const rows = [
      { id: 1, v: '😀é', a: [{ v: 'ab' }] },
      { id: 2, ...row },
    ];
    await expectRefusal(storage, () => table.append(rows), 'CONSTRAINT_VIOLATED', message);
    await table.append(rows.slice(0, 1));
    const merge = () =>
      table
        .merge(rows, { on: ['id'] })
        .whenNotMatchedInsert()
        .execute();
    await expectRefusal(storage, merge, 'CONSTRAINT_VIOLATED', message);
    await expectRefusal(storage, () => table.update({ set: { 's.c': "'long'" } }), 'CONSTRAINT_VIOLATED', /s\.c/);
  });

  test('a dynamic overwrite replaces a CHAR partition with the rows that were read from it', async () => {
    const { table } = await foreignTable([ID, declared('p', 'char(3)')], { partitionColumns: ['p'] });
    await table.append(['x', 'x ', 'xy', null].map((p, id) => ({ id, p })));
    const before = await table.scan().toArray();
    await table.overwrite(await table.scan({ where: "p = 'x'" }).toArray(), { dynamic: true });
    await expectRows(table.scan(), before);
    await table.overwrite([{ id: 9, p: 'x' }], { dynamic: true });
    await expectRows(table.scan({ select: ['id'] }), [{ id: 2 }, { id: 3 }, { id: 9 }]);
  });

  test('a new constraint sees old CHAR values as a write will', async () => {
    const { table, storage } = await foreignTable([ID, declared('c', 'char(4)')]);
    await table.append([{ id: 1, c: 'ab' }]);
    const add = (length) => table.alter().addConstraint('k', `length(c) = ${length}`).commit();
    await expectRefusal(storage, () => add(4), 'CONSTRAINT_VIOLATED', /already has/);
    await add(2);
    await table.update({ set: { id: '2' } });
    await expectRows(table.scan(), [{ id: 2, c: 'ab  ' }]);
  });

  test('CHAR is padded when read, at any depth, and stays as given in the files', async () => {
    const { table, actions } = await foreignTable([ID, declared('c', 'char(3)'), ...NESTED]);
    await table.append([{ id: 1, c: 'é', s: { c: '' }, m: new Map([['k', ['']]]) }, { id: 2 }]);
    const first = { id: 1, c: 'é  ', s: { c: '   ', n: null }, a: null, m: new Map([['k ', ['']]]) };
    await expectRows(table.scan({ where: 'id = 1' }), [first]);
    expect(await table.changes({ from: 0 }).toArray()).toMatchObject([first, { c: null }]);
    await expectRows(table.scan({ select: ['s.c'], where: 'length(s.c) = 3' }), [{ c: '   ' }]);
    const { version } = await table.delete({ where: 'id = 2' });
    expect(JSON.parse((await actions(version, 'add'))[0].stats).maxValues.c).toBe('é');
  });

  test.each(seeds(2, 20))('filters agree with padding both sides, whatever is pruned (seed %i)', async (seed) => {
    const pick = randomInts(seed);
    const text = (most) =>
      range(pick(most + 1))
        .map(() => ' \tab'[pick(4)])
        .join('');
    const { table } = await foreignTable([ID, declared('c', 'char(3)'), declared('p', 'char(2)')], {
      partitionColumns: ['p'],
    });
    const rows = range(24).map((id) => ({ id, c: text(3), p: `a${text(1)}` }));
    for (const start of [0, 8, 16]) await table.append(rows.slice(start, start + 8));
    const tests = {
      '=': (a, b) => a === b,
      '<>': (a, b) => a !== b,
      '<': (a, b) => a < b,
      '>=': (a, b) => a >= b,
      '>': (a, b) => a > b,
    };
    for (const _ of range(10)) {
      const [name, value, other] = ['cp'[pick(2)], text(4), text(4)];
      const expectIds = async (where, holds) =>
        expect(await valuesOf(table.scan({ where })), where).toEqual(rows.filter(holds).map(({ id }) => id));
      for (const [operator, holds] of Object.entries(tests)) {
        await expectIds(`${name} ${operator} '${value}'`, (row) => holds(row[name].padEnd(4), value.padEnd(4)));
      }
      await expectIds(`${name} in ('${value}', '${other}')`, (row) =>
        [value, other].some((v) => v.padEnd(4) === row[name].padEnd(4)),
      );
      await expectIds('c = p', ({ c, p }) => c.padEnd(3) === p.padEnd(3));
    }
  });

  test('statistics and partitions still skip files', async () => {
    const columns = [declared('c', 'char(3)'), declared('p', 'char(2)')];
    const { table } = await foreignTable(columns, { partitionColumns: ['p'] });
    await table.append(['a', 'b', 'x', 'y'].map((c) => ({ c, p: c < 'x' ? 'l' : 'h' })));
    for (const where of ["c = 'b'", "c in ('a', 'ab')", "c > 'b'", "p = 'l'"]) {
      expect((await table.scan({ where }).plan()).files, where).toHaveLength(1);
    }
  });

  test('SQL pads wherever a query names the column, and changes the length of a VARCHAR', async () => {
    const { table, storage } = await foreignTable([ID, declared('c', 'char(3)'), declared('d', 'char(5)'), NESTED[0]]);
    await table.append(['a', 'a ', 'b'].map((c, id) => ({ id, c, d: 'a', s: { c } })));
    const db = await openSql(undefined, { storage });
    const t = `delta.\`${LOCATION}\``;
    const counts = {
      [`SELECT count(*) FROM ${t} WHERE c = 'a'`]: 2,
      [`SELECT count_if(c = 'a') FROM ${t}`]: 2,
      [`SELECT count_if(s.c = 'a  ') FROM ${t}`]: 2,
      [`SELECT count_if(CAST(c AS string) = 'a') FROM ${t}`]: 0,
      [`SELECT count(*) FROM (SELECT c AS x FROM ${t}) WHERE x IN ('b', 'longer')`]: 1,
      [`SELECT count(*) FROM ${t} a JOIN ${t} b ON a.c = b.d`]: 6,
      [`SELECT count(*) FROM ${t} GROUP BY c HAVING c = 'a'`]: 2,
      [`SELECT count(*) FROM ${t} a WHERE EXISTS (SELECT 1 FROM ${t} b WHERE b.d = a.c)`]: 2,
    };
    for (const [query, count] of Object.entries(counts)) {
      expect((await (await db.execute(query)).toArray()).flatMap(Object.values), query).toEqual([BigInt(count)]);
    }
    expect((await (await db.execute(`DESCRIBE ${t}`)).toArray())[1]).toMatchObject({ data_type: 'char(3)' });
    await db.execute(`ALTER TABLE ${t} ALTER COLUMN c TYPE VARCHAR(4)`);
    await expectFailure(db.execute(`INSERT INTO ${t} (c) VALUES ('abcde')`), 'CONSTRAINT_VIOLATED', /varchar\(4\)/);
  });

  test('a merge key, and what an overwrite replaces, match whatever their padding', async () => {
    const { table } = await foreignTable([ID, declared('c', 'char(4)')], { partitionColumns: ['c'] });
    await table.append(['ab', 'ab  ', 'cd'].map((c, id) => ({ id, c })));
    await table
      .merge([{ key: 'ab ' }], { on: 'target.c = source.key' })
      .whenMatchedUpdate({ set: { id: 7 } })
      .execute();
    await table
      .merge([{ id: 8, c: 'cd' }], { on: ['c'] })
      .whenMatchedUpdate()
      .whenNotMatchedInsert()
      .execute();
    expect(await valuesOf(table.scan())).toEqual([7, 7, 8]);
    await table.overwrite([{ id: 9, c: 'ab ' }], { where: "c = 'ab'" });
    expect(await valuesOf(table.scan())).toEqual([8, 9]);
  });

  test('the declared type follows changes within its column', async () => {
    const { table, actions } = await foreignTable(NESTED);
    const { version } = await table
      .alter()
      .renameColumn('s.c', 'c d')
      .addColumn('s.z', 'decimal(4,2)', { first: true })
      .widenColumn('s.n', 'bigint')
      .widenColumn('a.element.v', 'string')
      .widenColumn('m.value.element', 'VARCHAR(9)')
      .commit();
    const { fields } = JSON.parse((await actions(version, 'metaData'))[0].schemaString);
    expect(fields.map(({ metadata }) => metadata[KEY])).toEqual([
      'struct<z:decimal(4,2),`c d`:char(3),n:bigint>',
      undefined,
      'map<char(2),array<varchar(9)>>',
    ]);
    await expectFailure(
      table.alter().widenColumn('m.value.element', 'varchar(8)').commit(),
      'SCHEMA_MISMATCH',
      /varchar\(9\)/,
    );
  });

  test('overwriteSchema lifts every limit, and restore brings them back', async () => {
    const { table } = await foreignTable([declared('v', 'varchar(1)'), NESTED[0]]);
    const rows = [{ v: 'long', s: { c: 'longer', n: 1 } }];
    await table.overwrite(rows, { overwriteSchema: true, schema: 'v string, s struct<c:string,n:int>' });
    await expectRows(table.scan(), rows);
    await table.restore({ version: 0 });
    await expectFailure(table.append(rows), 'CONSTRAINT_VIOLATED', /varchar\(1\)/);
  });
});

describe('interval columns', () => {
  const COLUMNS = [ID, column('took', 'interval day to second'), column('terms', array('interval year'))];

  test('are counts that keep their types through writes, and have no bounds', async () => {
    const { table, actions } = await foreignTable(COLUMNS);
    await table.append([{ id: 1, took: -(2n ** 63n), terms: [24] }, { id: 2 }]);
    await table.update({ where: 'took is not null', set: { id: 3 } });
    await expectRows(table.scan({ where: 'id = 3' }), [{ id: 3, took: -(2n ** 63n), terms: [24] }]);
    const { minValues, nullCount } = JSON.parse((await actions(2, 'add'))[0].stats);
    expect([minValues, nullCount.took]).toEqual([{ id: 2 }, 1]);
    await table.alter().addColumn('more', 'int').commit();
    expect(JSON.parse((await actions(3, 'metaData'))[0].schemaString).fields.slice(0, 3)).toEqual(COLUMNS);
  });

  test('stay intervals when overwriteSchema takes the schema from their counts', async () => {
    const { table, actions } = await foreignTable(COLUMNS);
    await table.append([{ id: 1, took: 5n, terms: [12] }]);
    await table.overwrite(table.scan({ select: ['took', 'terms'] }), { overwriteSchema: true });
    expect(JSON.parse((await actions(2, 'metaData'))[0].schemaString).fields).toEqual(COLUMNS.slice(1));
  });

  test('are refused by name where a count would mislead', async () => {
    const { table, storage } = await foreignTable(COLUMNS);
    for (const where of ['took > 5', 'cast(took as bigint) = 1', 'terms[0] = 2']) {
      await expectFailure(table.scan({ where }).count(), 'UNSUPPORTED', /Column t\w+ holds intervals/);
    }
    await expectFailure(
      table.alter().widenColumn('terms.element', 'bigint').commit(),
      'SCHEMA_MISMATCH',
      /interval year/,
    );
    await expectFailure(table.alter().partitionBy(['took']).commit(), 'UNSUPPORTED', /took/);
    await expect(migrate({ source: LOCATION, target: 'memory://test/copy', to: 'iceberg', storage })).rejects.toThrow(
      /took/,
    );
  });

  test.each([
    ['interval day to second', "INTERVAL '7 12:34:56.1234' DAY TO SECOND", 650_096_123_400n],
    ['interval hour to minute', "INTERVAL '-25:01' HOUR TO MINUTE", -90_060_000_000n],
    ['interval year to month', "INTERVAL '-1-6' YEAR TO MONTH", -18],
    ['interval year', "INTERVAL '2' YEAR", 24],
  ])('a partition value of %s is read, and none is written', async (type, text, count) => {
    const { table, put, storage } = await foreignTable([ID, column('p', type)], { partitionColumns: ['p'] });
    await put(1, [
      { add: { path: 'a.parquet', partitionValues: { p: text }, size: 1, modificationTime: 1, dataChange: true } },
    ]);
    await table.refresh();
    expect((await table.scan().plan()).files).toMatchObject([{ partition: { p: count } }]);
    await expectRefusal(storage, () => table.append([{ id: 1, p: count }]), 'UNSUPPORTED', /column p/);
  });

  test.each(['interval month to second', 'interval second to day', 'INTERVAL YEAR'])('%s is no type', (type) =>
    expectFailure(foreignTable([column('p', type)]), 'UNSUPPORTED', new RegExp(type)),
  );
});
