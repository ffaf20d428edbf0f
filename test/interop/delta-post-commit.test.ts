import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createTable, openTable } from 'laketable';
import { expect, test } from 'vitest';
import { deltaRs, expectSameRows, spark, tempTable } from './support/index.ts';

const ids = (...values: number[]) => values.map((id) => ({ id }));

/** Has Spark compare the newest checksum file with its own replay of the log. False if it finds none that it can read. */
const validate = (path: string) =>
  spark.python<boolean>(
    `
    logs = spark._jvm.org.apache.spark.sql.delta.DeltaLog
    logs.clearCache()
    snapshot = logs.forTable(spark._jsparkSession, args["path"]).unsafeVolatileSnapshot()
    result = snapshot.checksumOpt().isDefined() and snapshot.validateChecksum(spark._jvm.PythonUtils.toScalaMap({}))`,
    { path },
  );

test('Spark validates our checksum files, and each of us counts on from the other', async () => {
  const path = tempTable();
  const properties = { 'delta.enableInCommitTimestamps': 'true', comment: 'é' };
  const table = await createTable(path, { schema: 'id int', deletes: 'merge-on-read', properties });
  await table.append(ids(1, 2, 3), { txn: { appId: 'load', version: 1 } });
  await table.delete({ where: 'id = 1' });
  await table.alter().setProperties({ 'delta.enableRowTracking': 'true' }).commit();
  expect(await validate(path)).toBe(true);
  await spark.sql(`INSERT INTO ${spark.table('delta', path)} VALUES (4)`);
  await (await openTable(path)).append(ids(5));
  expect(await validate(path)).toBe(true);
  expectSameRows(await deltaRs.read(path, { where: 'id > 2' }), ids(3, 4, 5));

  const { version } = await table.append(ids(6));
  const file = `${path}/_delta_log/${version.padStart(20, '0')}.crc`;
  writeFileSync(file, JSON.stringify({ ...JSON.parse(readFileSync(file, 'utf8')), numFiles: 1 }));
  await expect(validate(path)).rejects.toThrow(/integrity/i);
});

test('our symlink manifests are those that Spark generates', async () => {
  const path = tempTable();
  const name = spark.table('delta', path);
  await spark.sql(
    `CREATE TABLE ${name} (id INT, p STRING) USING delta PARTITIONED BY (p)
     TBLPROPERTIES ('delta.compatibility.symlinkFormatManifest.enabled' = 'true')`,
    `INSERT INTO ${name} VALUES (1, 'gone'), (2, 'a b')`,
  );
  const table = await openTable(path);
  const values = ['a b', 'x/y=%:', '<{|}>.', '\t#?', 'long'.repeat(40), null];
  await table.append(values.map((p, i) => ({ id: 3 + i, p })));
  expect((await table.delete({ where: 'id = 1' })).warnings).toEqual([]);
  const folder = `${path}/_symlink_format_manifest`;
  const manifests = () =>
    Object.fromEntries(
      readdirSync(folder, { recursive: true, encoding: 'utf8' })
        .filter((file) => file.endsWith('/manifest'))
        .map((file) => [file, readFileSync(`${folder}/${file}`, 'utf8').split('\n').sort()]),
    );
  const ours = manifests();
  expect(await spark.sql(`SELECT value FROM text.\`${folder}/p=a b/manifest\``)).toHaveLength(2);
  await spark.sql(`GENERATE symlink_format_manifest FOR TABLE ${name}`);
  expect(ours).toEqual(manifests());
});

test('a table from which Spark has dropped a feature can be written', async () => {
  const path = tempTable();
  const name = spark.table('delta', path);
  const properties = { 'delta.checkpointInterval': '1' };
  const table = await createTable(path, { schema: 'id int', deletes: 'merge-on-read', properties });
  await table.append(ids(1, 2));
  await spark.sql(`ALTER TABLE ${name} DROP FEATURE deletionVectors`);
  expect((await table.append(ids(3))).warnings).toEqual([]);
  expect(table.protocol.features).toContain('checkpointProtection');
  expectSameRows(await spark.read('delta', path, { where: 'id > 1' }), ids(2, 3));
});
