import { createMemoryStore, openTable } from '@laketable/sdk';
import { describe, expect, test } from 'vitest';
import { Foreign } from './foreign.ts';
import { adoptFile, expectError, idsOf, newTable, ROOT, rowsOf } from './support.ts';

describe('schemas', () => {
  test('small integers are stored as int, and the lowest format version that serves is chosen', async () => {
    const { table } = await newTable({ schema: 'a tinyint, b array<smallint>' });
    expect(table.schema.fields).toMatchObject([
      { type: { kind: 'int' } },
      { type: { element: { type: { kind: 'int' } } } },
    ]);
    expect(table.protocol.version).toBe('2');
    expect(table.properties).toEqual({});
    expect((await newTable({ schema: 'v variant' })).table.protocol.version).toBe('3');
    await expectError(newTable({ schema: 'n timestamp_ns', formatVersion: 2 }), 'UNSUPPORTED', 'formatVersion 3');
  });

  test.each([
    ['UNSUPPORTED', 'from int to double', (alter) => alter.widenColumn('n', 'double')],
    ['UNSUPPORTED', 'decimal(9,3)', (alter) => alter.widenColumn('d', 'decimal(9,3)')],
    ['UNSUPPORTED', 'before format version 3', (alter) => alter.widenColumn('day', 'timestamp_ntz')],
    ['SCHEMA_MISMATCH', 'would change', (alter) => alter.setFormatVersion(3).widenColumn('day', 'timestamp_ntz')],
    ['UNSUPPORTED', 'setFormatVersion(3)', (alter) => alter.addColumn('x', 'int', { default: '1' })],
    ['UNSUPPORTED', 'cannot go back', (alter) => alter.setFormatVersion(1)],
    ['UNSUPPORTED', 'CHECK', (alter) => alter.addConstraint('positive', 'n > 0')],
    ['SCHEMA_MISMATCH', 'partition field', (alter) => alter.renameColumn('day', 'old').addColumn('day', 'int')],
    ['SCHEMA_MISMATCH', 'identifies rows', (alter) => alter.makeNullable('id')],
    ['SCHEMA_MISMATCH', 'identifies rows', (alter) => alter.dropColumn('id')],
    ['INVALID_INPUT', 'write.delete.mode', (alter) => alter.setProperties({ 'write.delete.mode': 'fast' })],
    ['INVALID_INPUT', 'laketable.txn.a', (alter) => alter.setProperties({ 'laketable.txn.a': '1' })],
  ])('%s: %s', async (code, text, steps) => {
    const schema = 'id int not null, n int, d decimal(5,2), day date';
    const { table, foreign, listing } = await newTable({ schema, partitionBy: ['day'] });
    await foreign.edit((json) => Object.assign(json.schemas[0], { 'identifier-field-ids': [1] }));
    const before = await listing();
    await expectError(steps(table.alter()).commit(), code, text);
    expect(await listing()).toEqual(before);
  });

  test('a version has the schema of its day, and a branch that of the table', async () => {
    const { table } = await newTable({ schema: 'id int, a string', formatVersion: 3 });
    const { version } = await table.append([{ id: 1, a: 'old' }]);
    await table.createBranch('side');
    await table.createTag('then');
    await table.alter().dropColumn('a').addColumn('a', 'int', { initialDefault: '5', default: '6' }).commit();
    await table.append(rowsOf(2));
    expect(await table.scan({ where: 'a < 7' }).toArray()).toEqual([
      { id: 1, a: 5 },
      { id: 2, a: 6 },
    ]);
    for (const asOf of [{ version }, { ref: 'then' }]) {
      expect(await table.scan({ asOf }).toArray()).toEqual([{ id: 1, a: 'old' }]);
    }
    expect(await table.scan({ asOf: { ref: 'side' } }).toArray()).toEqual([{ id: 1, a: 5 }]);
    await expectError((await table.branch('side')).restore({ version }), 'UNSUPPORTED', "shares the table's schema");
  });

  test('defaults are stored as the JSON values of the specification', async () => {
    const { table, foreign, reopen } = await newTable({ formatVersion: 3 });
    await table.append(rowsOf(1));
    const defaults = [
      ['bigint', '9007199254740993', 9007199254740993n, 9007199254740993n],
      ['decimal(4,2)', '14.2', '14.20', '14.20'],
      ['timestamp', "'2017-11-16 14:31:08-08:00'", '2017-11-16T22:31:08.000000+00:00', '2017-11-16T22:31:08.000000Z'],
      ['time', "'22:31:08.123456'", '22:31:08.123456', '22:31:08.123456'],
      ['binary', "X'000102FF'", '000102ff', Uint8Array.of(0, 1, 2, 255)],
      ['string', "'it\\'s'", "it's", "it's"],
    ];
    const add = (alter, [type, initialDefault], i) => alter.addColumn(`c${i}`, type, { initialDefault });
    await defaults.reduce(add, table.alter()).commit();
    const { fields } = (await foreign.metadata()).schemas[1];
    expect(fields.slice(1).map((field) => field['initial-default'])).toEqual(defaults.map(([, , json]) => json));
    const [row] = await (await reopen()).scan().toArray();
    expect(Object.values(row).slice(1)).toEqual(defaults.map(([, , , value]) => value));
  });

  test("a struct's default is made of its fields' defaults, and is kept as it was stored", async () => {
    const { table, foreign } = await newTable({ formatVersion: 3 });
    await table.append(rowsOf(1));
    await foreign.edit((json) => {
      const fields = [{ id: 3, name: 'x', required: true, type: 'int', 'initial-default': 4 }];
      json.schemas[0].fields.push({
        id: 2,
        name: 'p',
        required: false,
        type: { type: 'struct', fields },
        'initial-default': {},
      });
      json['last-column-id'] = 3;
    });
    await table.alter().renameColumn('p', 'point').commit();
    expect(await table.scan().toArray()).toEqual([{ id: 1, point: { x: 4 } }]);
    expect((await foreign.metadata()).schemas[1].fields[1]['initial-default']).toEqual({});
  });

  test('dropping a column of the sort order leaves the table unsorted, with a warning', async () => {
    const { table, foreign } = await newTable({ schema: 'id int, a int' });
    await foreign.edit((json) => {
      json['sort-orders'] = [{ 'order-id': 1, fields: [{ 'source-id': 2, transform: 'identity' }] }];
      json['default-sort-order-id'] = 1;
    });
    expect((await table.alter().dropColumn('a').commit()).warnings).toEqual([expect.stringContaining('sort order')]);
    expect(await foreign.metadata()).toMatchObject({ 'default-sort-order-id': 0, 'sort-orders': [{}, { fields: [] }] });
  });

  test('a table whose partition column is replaced with another type can still be read and cleaned', async () => {
    const { table } = await newTable({ partitionBy: ['id'] });
    const { version } = await table.append(rowsOf(1));
    await table.overwrite(rowsOf('one'), { overwriteSchema: true });
    expect(await idsOf(table)).toEqual(['one']);
    expect(await idsOf(table, { asOf: { version } })).toEqual([1]);
    await table.restore({ version });
    await table.vacuum({ retainHours: 0, force: true });
    expect(await idsOf(table)).toEqual([1]);
  });
});

describe('partition specs', () => {
  test('specs and field ids are reused, and a name never stands for two fields', async () => {
    const { table, foreign } = await newTable({ schema: 'id int, p string', partitionBy: ['p'] });
    const first = table.version;
    for (const partitionBy of [['bucket(2, id)', 'p'], ['bucket(4, id)'], ['p'], []]) {
      await table.alter().partitionBy(partitionBy).commit();
    }
    const specs = (await foreign.metadata())['partition-specs'];
    expect(specs.map(({ fields }) => fields.map((field) => `${field['field-id']} ${field.name}`))).toEqual([
      ['1000 p'],
      ['1001 id_bucket', '1000 p'],
      ['1002 id_bucket_2'],
      [],
    ]);
    expect((await table.snapshot({ version: first })).partitioning).toEqual(['p']);
  });

  test('files of an old spec are judged under it, even once its column is dropped', async () => {
    const { table } = await newTable({ schema: 'id int, p string, q string', partitionBy: ['p'] });
    await table.append([1, 2, 3].map((id) => ({ id, p: 'A', q: id === 1 ? 'us' : 'eu' })));
    await table.alter().addPartitionField('q').commit();
    await table.overwrite([{ id: 4, p: 'A', q: 'us' }], { where: "p = 'A' and q = 'us'" });
    await table
      .alter()
      .partitionBy(['q'])
      .dropColumn('p')
      .addColumn('p', 'int')
      .setDeleteMode('merge-on-read')
      .commit();
    await table.delete({ where: 'id = 2' });
    expect(await idsOf(table, { where: 'p is null' })).toEqual([3, 4]);
  });
});

describe("adopting another table's files", () => {
  async function adopt(formatVersion) {
    const storage = createMemoryStore();
    const adopted = await adoptFile(storage, ROOT, '/other', formatVersion);
    return { ...adopted, table: await openTable(ROOT, { storage }), foreign: new Foreign(storage, ROOT) };
  }

  test.each([2, 3])('version %i keeps their ids, stored names and deleted rows', async (formatVersion) => {
    const { table, state, adapter } = await adopt(formatVersion);
    expect(table.schema.fields.map(({ id }) => id)).toEqual([7, 3, 9]);
    expect(await table.scan().toArray()).toEqual([1, 3].map((id) => ({ id, b: `b${id}`, dropped: null })));
    expect((await state.history().next()).value.annotations).toEqual({ from: '4' });
    expect((await adapter.latest()).metadata.fingerprint).toBe(state.metadata.fingerprint);
  });

  test('the name mapping follows renames, and never hands an old name to a new column', async () => {
    const { table, foreign } = await adopt(2);
    await table.alter().renameColumn('id', 'key').dropColumn('b').addColumn('b', 'string').commit();
    expect(await table.scan({ select: ['key', 'b'] }).toArray()).toEqual([1, 3].map((key) => ({ key, b: null })));
    expect(JSON.parse((await foreign.metadata()).properties['schema.name-mapping.default'])).toEqual([
      { 'field-id': 7, names: ['col-a', 'key'] },
      { 'field-id': 3, names: ['b'] },
      { 'field-id': 9, names: ['col-z'] },
      { 'field-id': 21, names: [] },
    ]);
  });
});
