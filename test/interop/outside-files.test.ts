import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openTable } from 'laketable';
import { expect, test } from 'vitest';
import { FORMATS } from '../support/tables.ts';
import { expectSameRows, spark, tempTable } from './support/index.ts';

test("an Iceberg file without field ids has Spark's rows through Spark's schema changes and our rewrite", async () => {
  const path = tempTable();
  const name = spark.table('iceberg', path);
  await spark.sql(`create table ${name} (id bigint, a string, b string, c string) using iceberg`);
  await spark.python(
    `
    import os, pyarrow as pa, pyarrow.parquet as pq
    file = args["path"] + "/outside.parquet"
    pq.write_table(pa.table({"id": [1, 2], **{name: [name + "1", name + "2"] for name in ["a", "b", "c", "spare"]}}), file)
    iceberg = spark._jvm.org.apache.iceberg
    table = iceberg.hadoop.HadoopTables(spark._jsc.hadoopConfiguration()).load(args["path"])
    entry = iceberg.DataFiles.builder(table.spec()).withPath(file).withFileSizeInBytes(os.path.getsize(file))
    table.newAppend().appendFile(entry.withRecordCount(2).build()).commit()
    result = None`,
    { path },
  );
  const changes = [
    ['rename column a to x', 'rename column b to a', 'rename column x to b'],
    ['add column note string', 'drop column c', 'add column c string'],
  ];
  for (const steps of changes) {
    await spark.sql(`refresh table ${name}`, ...steps.map((step) => `alter table ${name} ${step}`));
    expectSameRows(await (await openTable(path)).scan().toArray(), await spark.read('iceberg', path));
  }
  await (await openTable(path)).delete({ where: "a = 'b1'" });
  expect(await spark.read('iceberg', path)).toEqual([{ id: 2n, b: 'a2', a: 'b2', note: 'spare2', c: null }]);
});

test.each(FORMATS)("vacuum leaves a file that was in the folder before Spark's %s table", async (format) => {
  const path = tempTable();
  const theirs = join(path, 'data', 'orders.parquet');
  mkdirSync(join(path, 'data'), { recursive: true });
  writeFileSync(theirs, 'theirs');
  const name = spark.table(format, path);
  // Delta's CREATE TABLE refuses a used folder, and a save does not.
  if (format === 'delta')
    await spark.python('spark.range(1).write.format("delta").mode("append").save(args["path"]); result = None', {
      path,
    });
  else await spark.sql(`create table ${name} using iceberg as select 0L id`);
  const [first] = await (await openTable(path)).files();
  await spark.sql(`create or replace table ${name} using ${format} as select 'a' other`);

  await (await openTable(path)).vacuum({ retainHours: 0, force: true });
  expect([theirs, first.location].map(existsSync)).toEqual([true, false]);
  expect(await spark.read(format, path)).toEqual([{ other: 'a' }]);
});
