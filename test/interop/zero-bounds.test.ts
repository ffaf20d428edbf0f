import { writeTable } from 'laketable';
import { migrate } from 'laketable/migrate';
import { describe, expect, test } from 'vitest';
import { FORMATS } from '../support/tables.ts';
import { readersOf, spark, tempTable } from './support/index.ts';

const schema = 'low double, low_negative float, high float, high_negative double';
const rows = [
  { low: 0, low_negative: -0, high: 0, high_negative: -0 },
  { low: 5, low_negative: 5, high: -5, high_negative: -5 },
];

describe.each(FORMATS)('%s', (format) => {
  const written = async (as) => (await writeTable(tempTable(), rows, { format: as, schema })).location;
  const migrated = async () => {
    const target = tempTable();
    await migrate({ source: await written(FORMATS.find((other) => other !== format)), to: format, target });
    return target;
  };

  test.each([
    ['wrote', () => written(format)],
    ['migrated', migrated],
  ])("Spark's MIN and MAX of a table that we %s are zeros that it holds, and filters find them", async (_, create) => {
    const path = await create();
    const from = `from ${spark.table(format, path)}`;
    // One column without a bound has Spark scan for all in the query.
    expect(await spark.sql(`select min(low) a, min(low_negative) b, max(high) c ${from}`)).toEqual([
      { a: 0, b: -0, c: 0 },
    ]);
    expect(await spark.sql(`select max(high_negative) d ${from}`)).toEqual([{ d: -0 }]);
    const where = Object.keys(rows[0])
      .map((column) => `${column} >= 0 and ${column} <= 0`)
      .join(' and ');
    for (const reader of readersOf(format)) expect(await reader.read(path, { where }), reader.name).toEqual([rows[0]]);
  });
});

test("an Iceberg manifest list's partition summaries have the zeros of the partitions", async () => {
  const partitioned = [
    { a: 0, b: -0, c: 0 },
    { a: 5, b: -5, c: -0 },
  ];
  const options = { format: 'iceberg', schema: 'a double, b float, c double', partitionBy: ['a', 'b', 'c'] };
  const { location } = await writeTable(tempTable(), partitioned, options);
  const bounds = "transform(partition_summaries, s -> s.lower_bound || ' ' || s.upper_bound) bounds";
  expect(await spark.sql(`select ${bounds} from ${spark.table('iceberg', location)}.manifests`)).toEqual([
    { bounds: ['0.0 5.0', '-5.0 -0.0', '-0.0 0.0'] },
  ]);
});
