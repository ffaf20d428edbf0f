import { createStorage, createTable, openTable } from 'laketable';
import { expect, test } from 'vitest';
import { adoptFile } from '../../packages/iceberg/test/support.ts';
import { expectSameRows, pyIceberg, readersOf, spark, tempDir, tempTable } from './support/index.ts';

async function expectEverywhere(table, expected, where) {
  expectSameRows(await table.scan({ where }).toArray(), expected, 'laketable');
  for (const reader of readersOf('iceberg')) {
    expectSameRows(await reader.read(table.location, { where }), expected, reader.name);
  }
}

test('other engines follow our schema evolution, and write on top of it', async () => {
  const schema = 'id int not null, a string, f float, price decimal(5,2), st struct<x:int,y:string>';
  const table = await createTable(tempTable(), { format: 'iceberg', schema, partitionBy: ['truncate(10, id)'] });
  await table.append([{ id: 1, a: 'old', f: 0.5, price: '1.25', st: { x: 1, y: 'why' } }]);
  await table
    .alter()
    .renameColumn('a', 'b')
    .addColumn('a', 'string', { first: true, comment: 'new' })
    .widenColumn('id', 'bigint')
    .widenColumn('f', 'double')
    .widenColumn('price', 'decimal(20,2)')
    .makeNullable('id')
    .dropColumn('st.y')
    .addColumn('st.y', 'int')
    .commit();
  const old = { a: null, id: 1n, b: 'old', f: 0.5, price: '1.25', st: { x: 1, y: null } };
  const wide = { a: 'a', id: 2n ** 40n, b: 'b', f: 0.1, price: '123456789012345678.00', st: { x: 2, y: 3 } };
  await table.append([wide]);
  await expectEverywhere(table, [old], 'id = 1');
  await spark.sql(`UPDATE ${spark.table('iceberg', table.location)} SET a = 'spark' WHERE f = 0.5`);
  await expectEverywhere(await table.refresh(), [{ ...old, a: 'spark' }, wide]);
});

test('other engines read mixed specs after our partition evolution, deletes and overwrites', async () => {
  const schema = 'id int, category string, region string';
  const options = { format: 'iceberg', schema, partitionBy: ['category'], deletes: 'merge-on-read' };
  const table = await createTable(tempTable(), options);
  const row = (id, category, region) => ({ id, category, region });
  await table.append([row(1, 'A', 'us'), row(2, 'A', 'eu'), row(3, 'B', 'us'), row(4, 'B', 'eu')]);
  await table.alter().addPartitionField('region').commit();
  await table.append([row(5, 'A', 'us')]);
  await table.overwrite([row(6, 'A', 'us')], { where: "category = 'A' and region = 'us'" });
  await table.alter().partitionBy(['bucket(2, id)']).commit();
  await table.append([row(7, 'A', 'us')]);
  await table.alter().partitionBy(['bucket(4, id)']).commit();
  await table.update({ where: 'id = 3', set: { region: "'uk'" } });
  await expectEverywhere(table, [row(2, 'A', 'eu'), row(6, 'A', 'us'), row(7, 'A', 'us')], "category = 'A'");
  const name = spark.table('iceberg', table.location);
  expect(await spark.sql(`SELECT count(DISTINCT spec_id) AS n FROM ${name}.files`)).toEqual([{ n: 4n }]);

  await table.alter().dropColumn('category').commit();
  await table.delete({ where: 'id = 6' });
  const expected = [2, 3, 4, 7].map((id) => ({ id, region: { 3: 'uk', 7: 'us' }[id] ?? 'eu' }));
  expectSameRows(await table.scan().toArray(), expected);
  expectSameRows(await spark.read('iceberg', table.location), expected);
});

test('Spark reads and maintains a table after our merged manifests, refs, restore and vacuum', async () => {
  const properties = { 'commit.manifest.min-count-to-merge': '3', 'write.metadata.previous-versions-max': '2' };
  const options = { format: 'iceberg', schema: 'id int', deletes: 'merge-on-read', properties };
  const table = await createTable(tempTable(), options);
  const [path, name] = [table.location, spark.table('iceberg', table.location)];
  const ids = (...values) => values.map((id) => ({ id }));
  for (let id = 0; id < 8; id += 2) await table.append(ids(id, id + 1));
  await table.createTag('eight');
  await table.createBranch('audit');
  const audit = await table.branch('audit');
  await audit.delete({ where: 'id > 2' });
  const { version } = await table.delete({ where: 'id % 2 = 0' });
  await table.optimize({ sortBy: ['id'] });
  await table.overwrite(ids(9));
  await table.restore({ version });
  await table.vacuum({ retainHours: 0, force: true });

  await expectEverywhere(table, ids(1, 3, 5, 7));
  expectSameRows(await spark.read('iceberg', path, { ref: 'audit' }), ids(0, 1, 2));
  expect(await pyIceberg.read(path, { ref: 'eight' })).toHaveLength(8);
  await spark.sql(
    `INSERT INTO ${name}.branch_audit VALUES (10)`,
    `CALL iceberg.system.rewrite_data_files(table => '${name}', options => map('rewrite-all', 'true'))`,
    `CALL iceberg.system.expire_snapshots(table => '${name}', older_than => TIMESTAMP'2199-01-01 00:00:00')`,
  );
  await table.append(ids(11));
  expectSameRows(await table.scan().toArray(), ids(1, 3, 5, 7, 11));
  expectSameRows(await (await audit.refresh()).scan().toArray(), ids(0, 1, 2, 10));
});

test('Spark applies the defaults and reads the variants of our version 3 table', async () => {
  const table = await createTable(tempTable(), { format: 'iceberg', schema: 'id int, v variant' });
  await table.append([{ id: 1, v: { a: [1, 'two'] } }]);
  await table
    .alter()
    .addColumn('n', 'decimal(4,2)', { initialDefault: '5', default: '7' })
    .addColumn('day', 'date', { initialDefault: "DATE'2020-02-29'", nullable: false })
    .commit();
  await table.append([{ id: 2, day: '2021-01-01' }]);
  const name = spark.table('iceberg', table.location);
  expect(await spark.sql(`SELECT id, to_json(v) AS v, n, day FROM ${name} ORDER BY id`)).toEqual([
    { id: 1, v: '{"a":[1,"two"]}', n: '5.00', day: '2020-02-29' },
    { id: 2, v: null, n: '7.00', day: '2021-01-01' },
  ]);
});

test("we return Spark's rows at every version of its evolving tables, and on their refs", async () => {
  const [path, old] = [tempTable(), tempTable()];
  const [name, v1] = [spark.table('iceberg', path), spark.table('iceberg', old)];
  await spark.sql(
    `CREATE TABLE ${name} (id int, a string, gone string) USING iceberg PARTITIONED BY (truncate(2, a), truncate(10, id))`,
    `INSERT INTO ${name} VALUES (-1, 'apple', 'x'), (11, '😀😀😀', 'y'), (12, null, 'z')`,
    `ALTER TABLE ${name} CREATE TAG first`,
    `ALTER TABLE ${name} CREATE BRANCH side`,
    `ALTER TABLE ${name} RENAME COLUMN a TO b`,
    `ALTER TABLE ${name} DROP COLUMN gone`,
    `ALTER TABLE ${name} ADD COLUMN gone int`,
    `ALTER TABLE ${name} ALTER COLUMN id TYPE bigint`,
    `INSERT INTO ${name} VALUES (5000000000, 'apricot', 7)`,
    `INSERT INTO ${name}.branch_side VALUES (3, 'side', 3)`,
    `DELETE FROM ${name} WHERE id = 11`,
    // Dropping a partition field of a version 1 table leaves a void transform in its place.
    `CREATE TABLE ${v1} (id int, p string) USING iceberg PARTITIONED BY (p) TBLPROPERTIES ('format-version' = '1')`,
    `INSERT INTO ${v1} VALUES (1, 'x')`,
    `ALTER TABLE ${v1} DROP PARTITION FIELD p`,
    `INSERT INTO ${v1} VALUES (2, 'x')`,
  );
  const table = await openTable(path);
  const points = [...(await table.snapshots()).map(({ version }) => ({ version })), { ref: 'first' }, { ref: 'side' }];
  expect(points).toHaveLength(6);
  for (const asOf of points) {
    const expected = await spark.sql(`SELECT * FROM ${name} VERSION AS OF ${asOf.version ?? `'${asOf.ref}'`}`);
    expectSameRows(await table.scan({ asOf }).toArray(), expected, JSON.stringify(asOf));
  }
  expect(await table.scan({ where: "b like 'ap%' and id < 0" }).plan()).toMatchObject({ files: [expect.anything()] });

  const voided = await openTable(old);
  await voided.append([{ id: 3, p: 'x' }]);
  const expected = [1, 2, 3].map((id) => ({ id, p: 'x' }));
  expectSameRows(await voided.scan({ where: "p = 'x'" }).toArray(), expected);
  expectSameRows(await spark.read('iceberg', old, { where: "p = 'x'" }), expected);
});

test.each([2, 3])('version %i: Spark reads an adopted file through its name mapping', async (formatVersion) => {
  const path = tempTable();
  await adoptFile(createStorage(), path, tempDir(), formatVersion);
  const table = await openTable(path);
  await table.alter().renameColumn('id', 'key').dropColumn('b').addColumn('b', 'string').commit();
  expect(await spark.read('iceberg', path, { where: 'key > 1' })).toEqual([{ key: 3, dropped: null, b: null }]);
});

test("Java's own expiry keeps the files that our restore brought back", async () => {
  const table = await createTable(tempTable(), {
    format: 'iceberg',
    schema: 'id int',
    partitionBy: ['id'],
    properties: { 'history.expire.max-ref-age-ms': '1' },
  });
  const { version } = await table.append([{ id: 1 }, { id: 2 }]);
  await table.delete({ where: 'id = 1' });
  await table.alter().widenColumn('id', 'bigint').commit();
  await table.restore({ version });
  await spark.python(
    `
    tables = spark._jvm.org.apache.iceberg.hadoop.HadoopTables(spark._jsc.hadoopConfiguration())
    tables.load(args["path"]).expireSnapshots().expireOlderThan(2**62).commit()
    result = 0`,
    { path: table.location },
  );
  expect(await (await table.refresh()).history()).toHaveLength(1);
  for (const id of [1, 2]) {
    const where = `id = ${id}`;
    expect(await table.scan({ where }).toArray()).toEqual([{ id }]);
    expect(await spark.read('iceberg', table.location, { where })).toEqual([{ id }]);
  }
});
