import { cpSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { createTable, openTable } from 'laketable';
import { migrate, verify } from 'laketable/migrate';
import { sparkEngine } from 'laketable/spark';
import { expect, test } from 'vitest';
import { expectSameRows, spark, tempDir, tempTable } from './support/index.ts';

const schema = 'id bigint, region string, x double, at timestamp, s struct<tags: array<string>, m: map<string, int>>';
const row = (id) => ({
  id: BigInt(id),
  region: ['a+b 100%', null][id % 2],
  x: [0, Number.NaN, 1.5][id % 3],
  at: `2024-01-0${id}T00:00:00.000001Z`,
  s: id === 3 ? null : { tags: ['t', null], m: new Map(Object.entries({ a: id, b: null })) },
});

test.each([
  ['delta', 'iceberg'],
  ['iceberg', 'delta'],
])('%s is rewritten as %s and verified on the cluster', async (format, to) => {
  const engine = sparkEngine(await spark.connectUrl());
  const source = await createTable(tempTable(), { format, schema, partitionBy: ['region'], deletes: 'merge-on-read' });
  await source.append([1, 2, 3, 4, 5, 6].map(row));
  await source.delete({ where: 'id = 5' });
  await source.alter().renameColumn('x', 'y').commit();
  const target = tempTable();
  const { verification } = await migrate({ source, to, target, engine, rewrite: true, verify: true });
  expect(verification).toMatchObject({ ok: true, versions: [{ sourceRows: 5, targetRows: 5 }] });
  const expected = [1, 2, 3, 4, 6].map(row).map(({ x, ...rest }) => ({ ...rest, y: x }));
  const table = await openTable(target);
  expectSameRows(await table.scan().toArray(), expected);
  const where = "at > timestamp '2024-01-04' and region is not null";
  expectSameRows(await spark.read(to, target, { where }), expected.slice(3));
  const [{ location }] = await table.files();
  expect(readFileSync(location, 'latin1')).toContain('parquet-mr');
  expect(readdirSync(target, { recursive: true }).filter((name) => /engine.*parquet$/.test(name))).toEqual([]);
  // The files are paired with their sources, so another run has nothing to do.
  expect((await migrate({ source, to, target, engine })).versions).toEqual([]);

  await table.update({ where: 'id = 6', set: { y: '-0.0D' } });
  const [onCluster] = (await verify({ source, target, engine })).versions;
  expect(onCluster).toMatchObject({
    ok: false,
    columnMismatches: ['y'],
    onlyInSource: [{ row: expected[4], count: 1 }],
  });
  expect(onCluster).toEqual((await verify({ source, target })).versions[0]);
});

test('a Hive-partitioned folder is rewritten and verified on the cluster', async () => {
  const engine = sparkEngine(await spark.connectUrl());
  const plain = await createTable(tempTable(), { schema: 'id int' });
  await plain.append([{ id: 1 }]);
  const [source, target] = [tempDir(), tempTable()];
  for (const year of [2023, 2024]) {
    mkdirSync(`${source}/year=${year}`);
    cpSync((await plain.files())[0].location, `${source}/year=${year}/part[1].parquet`);
  }
  const { verification } = await migrate({ source, to: 'iceberg', target, engine, rewrite: true, verify: true });
  expect(verification.ok).toBe(true);
  const rows = await (await openTable(target)).scan().toArray();
  expect(rows.map(({ id, year }) => `${id} ${year}`).sort()).toEqual(['1 2023', '1 2024']);
});
