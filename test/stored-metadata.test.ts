import { openTable } from 'laketable';
import { describe, expect, test } from 'vitest';
import { column, foreignTable } from './support/foreign-delta.ts';
import { FORMATS, filesIn, LOCATION, memoryTable } from './support/tables.ts';

describe("another engine's field metadata", () => {
  const METADATA =
    '"splits":[0.0,0.5,1.0],"forms":[1e3,1.0E-5,-0.0,2.50,1e999,9007199254740993,0.1000000000000000055511],' +
    '"ml":{"attrs":[{"min":-1.0,"max":7}],"none":null},"comment":7,"CURRENT_DEFAULT":"1"';
  const field = (name, type) => `{"name":"${name}","type":${type},"nullable":true,"metadata":{${METADATA}}}`;
  const struct = (member) => `{"type":"struct","fields":[${member}]}`;

  test('keeps its text through alter, mergeSchema, a checkpoint, restore and overwriteSchema', async () => {
    const schema = struct(field('s', struct(field('x', '"integer"'))));
    const configuration = { 'delta.checkpointInterval': '2' };
    const { table, storage, open, actions } = await foreignTable(schema, { configuration });
    const expectKept = async ({ version }) => {
      const [{ schemaString }] = await actions(version, 'metaData');
      expect(schemaString.split(METADATA)).toHaveLength(3);
    };
    await expectKept(await table.alter().renameColumn('s.x', 'y').widenColumn('s.y', 'bigint').commit());
    await expectKept(await table.append([{ added: 'a' }], { mergeSchema: true }));
    await expectKept(await table.restore({ version: 1 }));
    await expectKept(await table.overwrite([{ n: 1 }], { overwriteSchema: true, schema: 's struct<y:bigint>, n int' }));
    for (const file of await filesIn(storage)) if (/[0-3]\.(json|crc)$/.test(file)) await storage.delete(file);
    await expectKept(await (await open()).alter().addColumn('last', 'int').commit());
  });

  test('of a feature that is off is kept, and does not come alive when the feature is turned on', async () => {
    const { table, actions } = await foreignTable([
      column('a', 'integer', { CURRENT_DEFAULT: '1' }),
      column('b', 'integer'),
    ]);
    await table.alter().setComment('b', 'other').commit();
    expect((await actions(1, 'metaData'))[0].schemaString).toContain('"CURRENT_DEFAULT":"1"');
    await table.alter().setDefault('b', '2').commit();
    await table.append([{}]);
    expect(await table.scan().toArray()).toEqual([{ a: null, b: 2 }]);
  });
});

test('Iceberg metadata keeps the form of its numbers, and a floating-point default never looks like an integer', async () => {
  const { table, storage } = await memoryTable({ format: 'iceberg', formatVersion: 3, schema: 'x double default 1' });
  const newest = async () =>
    (await filesIn(storage, `${LOCATION}/metadata`)).findLast((f) => f.endsWith('.json')) as string;
  const text = async () => new TextDecoder().decode(await storage.read(await newest()));
  const FOREIGN = '"vendor":{"weights":[1.0,1e3,-0.0,9007199254740993]}';
  const edited = (await text()).replace('{', `{${FOREIGN},`).replace('"name":"x"', `"name":"x",${FOREIGN}`);
  await storage.put(await newest(), new TextEncoder().encode(edited));

  const reopened = await openTable(table.location, { storage });
  await reopened.alter().renameColumn('x', 'y').addColumn('f', 'float', { initialDefault: '-0.0F' }).commit();
  await reopened.append([{ f: 1 }]);
  expect((await text()).split(FOREIGN)).toHaveLength(4);
  expect((await text()).match(/-default":[^,}]+/g)).toEqual(['-default":1.0', '-default":1.0', '-default":-0.0']);
  expect(await reopened.scan().toArray()).toEqual([{ y: 1, f: 1 }]);
});

describe.each(FORMATS)('properties of single columns, %s', (format) => {
  const PREFIXES = ['write.metadata.metrics', 'write.parquet.bloom-filter-enabled', 'write.parquet.bloom-filter-fpp'];
  const naming = (...names) =>
    format === 'delta'
      ? { 'delta.dataSkippingStatsColumns': names.join(',') }
      : Object.fromEntries(names.flatMap((name) => PREFIXES.map((prefix) => [`${prefix}.column.${name}`, 'full'])));
  const ofColumns = ({ properties }) =>
    Object.fromEntries(Object.entries(properties).filter(([key]) => /\.column\.|StatsColumns/.test(key)));
  const sample = () =>
    memoryTable({ format, schema: 'a int, b int, s struct<x:int>', properties: naming('a', 's.x') }, [{ a: 1 }]);

  test.each([
    ['a rename', (alter) => alter.renameColumn('a', 'c').renameColumn('s', 't'), ['c', 't.x']],
    ['a swap', (alter) => alter.renameColumn('a', 'c').renameColumn('b', 'a').renameColumn('c', 'b'), ['b', 's.x']],
    ['a drop', (alter) => alter.dropColumn('s'), ['a']],
    ['a drop and a new column of that name', (alter) => alter.dropColumn('a').addColumn('a', 'int'), ['s.x']],
  ])('follow %s', async (_, change, names) => {
    const { table } = await sample();
    await change(table.alter()).commit();
    expect(ofColumns(table)).toEqual(naming(...names));
  });

  test('follow a restore', async () => {
    const { table, versions } = await sample();
    await table.alter().renameColumn('a', 'c').commit();
    await table.append([{ c: 2 }]);
    await table.restore({ version: versions[1] });
    expect(ofColumns(table)).toEqual(naming('a', 's.x'));
  });

  test('stay with a name that overwriteSchema keeps', async () => {
    const { table } = await sample();
    await table.overwrite([{ a: 'text' }], { overwriteSchema: true });
    expect(ofColumns(table)).toEqual(naming('a'));
  });
});

test('an Iceberg property that names a member of a list by its short name follows a rename', async () => {
  const properties = {
    'write.parquet.stats-enabled.column.a.x': 'false',
    'write.parquet.stats-enabled.column.a.y': 'true',
  };
  const { table } = await memoryTable({ format: 'iceberg', schema: 'a array<struct<x:int, y:int>>', properties });
  await table.alter().renameColumn('a.element.x', 'z').commit();
  expect(table.properties).toEqual({
    'write.parquet.stats-enabled.column.a.element.z': 'false',
    'write.parquet.stats-enabled.column.a.y': 'true',
  });
});
