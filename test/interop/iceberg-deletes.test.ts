import { createStorage, createTable, openTable } from 'laketable';
import { expect, test } from 'vitest';
import { column, Foreign } from '../../packages/iceberg/test/foreign.ts';
import { expectSameRows, pyIceberg, readersOf, spark, tempTable } from './support/index.ts';

const SCHEMA = 'id int, part int, note string';
const row = (id, note = 'new') => ({ id, part: id % 2, note });
const rows = (count) => Array.from({ length: count }, (_, id) => row(id));

test.each([
  [1, 'copy-on-write'],
  [2, 'merge-on-read'],
  [3, 'merge-on-read'],
])('format version %i, %s: Spark and we delete and update on top of each other', async (formatVersion, deletes) => {
  const path = tempTable();
  const name = spark.table('iceberg', path);
  const options = { format: 'iceberg', schema: SCHEMA, partitionBy: ['part'], formatVersion, deletes };
  const table = await createTable(path, options);
  await table.append(rows(12));
  await table.delete({ where: 'id in (0, 1)' });
  await table.delete({ where: 'id = 2' });
  await table.update({ where: 'id = 3', set: { note: "'ours'" } });
  let expected = [row(3, 'ours'), ...rows(12).slice(4)];
  for (const reader of readersOf('iceberg')) {
    expectSameRows(await reader.read(path, { where: 'id < 6' }), expected.slice(0, 3), reader.name);
  }

  await spark.sql(`DELETE FROM ${name} WHERE id = 4`, `UPDATE ${name} SET note = 'spark' WHERE id = 5`);
  await table
    .merge([row(6, 'merged'), row(20)], { on: ['id'] })
    .whenMatchedUpdate()
    .whenNotMatchedInsert()
    .execute();
  expected = [row(3, 'ours'), row(5, 'spark'), row(6, 'merged'), ...rows(12).slice(7), row(20)];
  expectSameRows(await table.scan().toArray(), expected);
  for (const reader of readersOf('iceberg')) expectSameRows(await reader.read(path), expected, reader.name);
  // Each data file has one delete file or vector, and the totals are those that Spark counts for itself.
  const [counts] = await spark.sql(
    `SELECT count_if(content = 1) AS deletes, cast(sum(record_count) FILTER (WHERE content = 0) AS string) AS records,
       (SELECT max_by(summary['total-records'], committed_at) FROM ${name}.snapshots) AS total FROM ${name}.files`,
  );
  expect(counts.deletes).toBe(formatVersion === 1 ? 0n : 2n);
  expect(counts.total).toBe(counts.records);
  // One for manifests and one for lists: ours are the same as Spark's.
  expect(await new Foreign(createStorage(), path).avroSchemas()).toHaveLength(2);
});

test('a position delete file for a whole partition is replaced file by file, and by vectors after an upgrade', async () => {
  const path = tempTable();
  const name = spark.table('iceberg', path);
  const properties = { 'write.delete.granularity': 'partition' };
  const table = await createTable(path, { format: 'iceberg', schema: SCHEMA, deletes: 'merge-on-read', properties });
  await table.append(rows(4));
  await table.append(rows(8).slice(4));
  await spark.sql(`DELETE FROM ${name} WHERE id % 4 = 0`);
  const shared = (await table.refresh()).version;
  const state = async () => ({
    ids: (await spark.read('iceberg', path)).map(({ id }) => id).sort(),
    formats: (await spark.sql(`SELECT file_format FROM ${name}.delete_files`)).map((f) => f.file_format).sort(),
  });

  await table.delete({ where: 'id = 1' });
  await table.alter().setFormatVersion(3).commit();
  await table.delete({ where: 'id = 5' });
  expect(await state()).toEqual({ ids: [2, 3, 6, 7], formats: ['PARQUET', 'PARQUET', 'PUFFIN'] });
  await table.delete({ where: 'id = 2' });
  expect(await state()).toEqual({ ids: [3, 6, 7], formats: ['PUFFIN', 'PUFFIN'] });
  await table.restore({ version: shared });
  expect(await state()).toEqual({ ids: [1, 2, 3, 5, 6, 7], formats: ['PUFFIN', 'PUFFIN'] });
});

test('Spark agrees on equality deletes after our compaction and our restore', async () => {
  const path = tempTable();
  const table = await createTable(path, { format: 'iceberg', schema: SCHEMA, deletes: 'merge-on-read' });
  const foreign = new Foreign(createStorage(), path);
  await table.append(rows(4));
  const version = await foreign.commit([await foreign.equalityDeletes([column(1, 'id', 'int')], [[1], [2]])]);
  const again = await table.append([row(1, 'again')]);
  const expected = [row(0), row(1, 'again'), row(3)];
  await table.optimize();
  expectSameRows(await spark.read('iceberg', path), expected);
  expectSameRows(await pyIceberg.read(path), expected);
  await table.restore({ version: again.version });
  expectSameRows(await spark.read('iceberg', path), expected);
  await table.restore({ version });
  await table.append([row(2, 'again')]);
  expectSameRows(await spark.read('iceberg', path), [row(0), row(2, 'again'), row(3)]);
});

test.each(['copy-on-write', 'merge-on-read'])('rows keep their lineage, %s', async (deletes) => {
  const path = tempTable();
  const name = spark.table('iceberg', path);
  const lineage = () =>
    spark.sql(`SELECT id, _row_id AS r, _last_updated_sequence_number AS s FROM ${name} ORDER BY id`);
  const table = await createTable(path, { format: 'iceberg', schema: SCHEMA, formatVersion: 3, deletes });
  await table.append(rows(3));
  await table.append([row(3), row(4)]);
  await table.update({ where: 'id = 1', set: { note: "'changed'" } });
  await table.delete({ where: 'id = 3' });
  await spark.sql(`UPDATE ${name} SET note = 'spark' WHERE id = 4`, `INSERT INTO ${name} VALUES (5, 1, 'spark')`);
  await table.append([row(6)]);
  await table.optimize();
  const found = await lineage();
  expect(found.slice(0, 4)).toEqual([
    { id: 0, r: 0n, s: 2n },
    { id: 1, r: 1n, s: 4n },
    { id: 2, r: 2n, s: 2n },
    { id: 4, r: 4n, s: 6n },
  ]);
  expect(found.slice(4).map(({ s }) => s)).toEqual([7n, 8n]);
  expect(found[4].r > 4n && found[5].r > found[4].r).toBe(true);
});

test("Spark's changelog and incremental read agree with ours", async () => {
  const path = tempTable();
  const name = spark.table('iceberg', path);
  const table = await createTable(path, { format: 'iceberg', schema: SCHEMA, partitionBy: ['part'] });
  const first = await table.append(rows(4));
  await spark.sql(`INSERT INTO ${name} VALUES (4, 0, 'spark')`);
  await table.alter().setComment('id', 'the key').commit();
  await table.optimize();
  const last = await table.append([row(5)]);
  await table.delete({ where: 'id = 0' });
  await spark.sql(`UPDATE ${name} SET note = 'spark' WHERE id = 1`);
  await table.overwrite([row(7)], { where: 'part = 1' });
  await table.restore({ version: last.version });

  const increment = await spark.python(
    `result = (spark.read.format("iceberg").option("start-snapshot-id", args["from"])
       .option("end-snapshot-id", args["to"]).load(args["path"]))`,
    { from: first.version, to: last.version, path },
  );
  expectSameRows(increment, [row(4, 'spark'), row(5)]);
  expectSameRows(await table.appends({ from: first.version, to: last.version }).toArray(), increment);
  const changelog = await spark.sql(
    `CALL iceberg.system.create_changelog_view(table => '${name}', changelog_view => 'changelog')`,
    'SELECT id, part, note, lower(_change_type) AS _change_type, string(_commit_snapshot_id) AS _commit_version FROM changelog',
  );
  const ours = await (await openTable(path)).changes().toArray();
  expect(changelog.length).toBeGreaterThan(15);
  expectSameRows(
    ours.map(({ _commit_timestamp, ...rest }) => rest),
    changelog,
  );
});
