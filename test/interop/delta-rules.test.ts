import { createTable, openTable } from 'laketable';
import { expect, test } from 'vitest';
import { everyNthOf } from '../support/sampling.ts';
import { expectSameRows, python, spark, tempTable } from './support/index.ts';

// Rules that Spark stores in a table, kept by our writes and judged by Spark.

async function sparkTable(definition: string) {
  const location = tempTable();
  const name = spark.table('delta', location);
  await spark.sql(`CREATE TABLE ${name} ${definition}`);
  return { location, name };
}

/** Runs statements under a setting, which is then undone. */
const sqlWith = (key: string, value: string, ...statements: string[]) =>
  spark.python(
    `
    old = spark.conf.get(args['key'])
    spark.conf.set(args['key'], args['value'])
    try:
      for text in args['statements']: sql(text).collect()
    finally: spark.conf.set(args['key'], old)
    result = []`,
    { key, value, statements },
  );

test.each([1, 2, 3])(
  'icebergCompatV%i: our files keep its rules, and Spark reads them and writes on',
  async (version) => {
    const nested = version > 1 ? ', m map<string, array<int>>' : '';
    const { location, name } = await sparkTable(
      `(p string, id int, t timestamp${nested}) USING delta PARTITIONED BY (p)
     TBLPROPERTIES ('delta.enableIcebergCompatV${version}' = 'true')`,
    );
    const row = (id: number) => ({
      p: 'a',
      id,
      t: '2024-01-02T03:04:05.678901Z',
      ...(nested && { m: new Map([['k', [id]]]) }),
    });
    const table = await openTable(location);
    await table.append([1, 2, 3].map(row));
    let alter = table.alter().addColumn('s', nested ? 'struct<a:array<int>>' : 'struct<a:int>');
    if (version === 3) alter = alter.addColumn('d', 'date').setDeleteMode('merge-on-read');
    await alter.commit();
    if (version === 3) await table.alter().setDefault('d', "'2024-01-31'").commit();
    await table.update({ where: 'id = 2', set: { id: 20 } });
    await table.append([row(4)]);
    await table.optimize();

    const [file] = (await table.scan().plan()).files;
    const stored = await python<{ names: string[]; ids: number[]; types: string[]; p: string[]; declared: number[] }>(
      `
    import json, re, deltalake, pyarrow.parquet as pq
    file = pq.ParquetFile(args['file'])
    schema = deltalake.DeltaTable(args['table']).schema().to_json()
    declared = re.findall(r'(?:columnMapping\\.id|\\.element|\\.key|\\.value)\\\\?":(\\d+)', schema)
    own = [field.name for field in file.schema_arrow if not field.name.startswith('_row')]
    result = json.dumps({
      'ids': sorted(int(id) for id in re.findall(r'field_id=(\\d+)', str(file.schema))),
      'declared': sorted(int(id) for id in declared),
      'types': [file.schema.column(i).physical_type for i in range(2)],
      'p': file.read().column(own[-1]).to_pylist()})`,
      { file: file.location, table: location },
    ).then((text) => JSON.parse(String(text)));
    expect(stored.ids).toEqual([...stored.declared, ...(version === 3 ? [2147483539, 2147483540] : [])]);
    expect(stored).toMatchObject({ types: ['INT32', 'INT64'], p: ['a', 'a', 'a', 'a'] });

    await spark.sql(`UPDATE ${name} SET id = 30 WHERE id = 3`);
    const select = Object.keys(row(1));
    const expected = [{ ...row(2), id: 20 }, { ...row(3), id: 30 }, row(4)];
    expectSameRows(await spark.read('delta', location, { select, where: "id > 1 AND p = 'a'" }), expected, 'Spark');
    expectSameRows(await (await table.refresh()).scan({ select, where: 'id > 1' }).toArray(), expected, 'Laketable');
    if (version < 3) return;
    const rowIds = await spark.sql(`SELECT id, CAST(_metadata.row_id AS INT) AS r FROM ${name} WHERE id <> 4`);
    expectSameRows(
      rowIds,
      [1, 20, 30].map((id, r) => ({ id, r })),
    );
  },
);

test('materializePartitionColumns: a plain Parquet reader finds the values, of a transform too', async () => {
  const properties = {
    'delta.feature.materializePartitionColumns': 'supported',
    'delta.randomizeFilePrefixes': 'true',
  };
  const table = await createTable(tempTable(), { schema: 'p int, d date', partitionBy: ['p', 'year(d)'], properties });
  const name = spark.table('delta', table.location);
  await table.append([
    { p: 1, d: '2024-02-29' },
    { p: null, d: '1969-12-31' },
  ]);
  await spark.sql(`INSERT INTO ${name} (p, d) VALUES (2, DATE '2000-01-01')`);
  const rows = [
    { p: 1, d: '2024-02-29', d_year: 2024 },
    { p: null, d: '1969-12-31', d_year: 1969 },
    { p: 2, d: '2000-01-01', d_year: 2000 },
  ];
  const files = (await (await table.refresh()).scan().plan()).files.map(({ location }) => location);
  expectSameRows(await spark.python("result = spark.read.parquet(*args['files'])", { files }), rows);
  expectSameRows(await spark.read('delta', table.location, { where: 'p > 0' }), [rows[0], rows[2]]);
});

test('CHAR values and comparisons are those of Spark, which keeps the lengths after our schema change', async () => {
  const { location, name } = await sparkTable(
    `(id int, c char(4), d char(6), v varchar(4), s struct<c: char(3), n: int>, a array<char(2)>,
      m map<char(2), char(3)>, p char(3)) USING delta PARTITIONED BY (p)`,
  );
  await spark.sql(`INSERT INTO ${name} VALUES (1, 'ab', 'ab ', 'ab', struct('x', 1), array('é'), map('k', 'v'), 'x')`);
  const table = await openTable(location);
  await table.alter().renameColumn('s.n', 'count').addColumn('s.first', 'string', { first: true }).commit();
  await table.append([
    { id: 2, c: 'ab  ', d: 'ab', v: 'ab  ', s: { first: 'longer', c: 'x  ' }, a: ['', null], p: 'x  ' },
    { id: 3, c: 'ab\t', d: 'b', v: '', p: 'y' },
  ]);
  expectSameRows(await table.scan().toArray(), await spark.read('delta', location));

  const conditions = [
    ...["c = 'ab'", "'ab     ' = c", "c <> 'ab'", "c < 'ab'", "c >= 'ab'", "c <=> 'ab'", "c = concat('a', 'b')"],
    ...["c IN ('ab', 'zzzzzzz')", "c IN ('ab', v)", 'c = d', 'c = v', "v = 'ab'", "p = 'x'", "p > 'x'"],
    ...["c LIKE 'ab'", "c LIKE 'ab %'", "c BETWEEN 'ab' AND 'ab'", "CAST(c AS STRING) = 'ab'", 'length(c) = 4'],
    ...["s.c = 'x'", "s.c = 'x  '", "a[0] = 'é '", "m['k '] = 'v  '", "CASE c WHEN 'ab' THEN true END"],
  ];
  const verdicts = await spark.sql(`SELECT id, array(${conditions.join(', ')}) AS holds FROM ${name} ORDER BY id`);
  for (const [i, where] of conditions.entries()) {
    const ids = verdicts.filter(({ holds }) => (holds as boolean[])[i]).map(({ id }) => ({ id }));
    expectSameRows(await table.scan({ where, select: ['id'] }).toArray(), ids, where);
  }
  await expect(spark.sql(`INSERT INTO ${name} (id, s) VALUES (4, struct('a', 'long', 1))`)).rejects.toThrow(
    /CHAR_VARCHAR_LIMIT/,
  );
});

test.each(everyNthOf(['America/New_York', 'Australia/Lord_Howe'], 2))(
  'generated values are those of a Spark in %s',
  async (timeZone) => {
    const expressions = [
      ...[
        'CAST(t AS DATE)',
        'year(t)',
        'hour(t)',
        'minute(t)',
        'datediff(t, d)',
        'extract(DAY FROM t)',
        'CAST(t AS STRING)',
      ],
      ...["date_format(t, 'yyyy-MM-dd-HH')", "date_trunc('HOUR', t)", "date_trunc('DAY', t)", "date_trunc('MONTH', t)"],
      ...[
        'CAST(d AS TIMESTAMP)',
        'CAST(n AS TIMESTAMP)',
        'CAST(t AS TIMESTAMP_NTZ)',
        'to_timestamp(s)',
        'hour(s)',
        't > d',
      ],
      ...["t < TIMESTAMP '2024-03-10 03:00:00'", "t >= '2024-03-10 07:00:00Z'", 'unix_timestamp(d)', 'unix_micros(t)'],
      ...['from_unixtime(CAST(t AS BIGINT))', 'coalesce(t, d)', 't + INTERVAL 90 MINUTES'],
    ];
    // Around the changes of clocks in both zones.
    const times = [
      '01-01 02:00',
      '03-10 02:30',
      '03-10 06:59',
      '03-10 07:00',
      '04-06 14:45',
      '04-06 15:15',
      '10-06 02:15',
    ];
    const rows = [...times, '11-03 01:30', '11-03 05:30', '11-03 06:30'].map((time, i) => {
      const clock = `2024-${time}:00`;
      return { t: `${clock}Z`, d: clock.slice(0, 10), n: clock, s: i % 3 ? clock : `${clock}+02:00` };
    });
    const columns = expressions.map((text, i) => `${text} AS g${i}`);
    const inputs = 't timestamp, d date, n timestamp_ntz, s string';
    const typed = await spark.sql(
      `DESCRIBE SELECT ${columns} FROM (SELECT inline(CAST(NULL AS array<struct<${inputs}>>)))`,
    );
    const generated = expressions.map((text, i) => `g${i} ${typed[i].data_type} GENERATED ALWAYS AS (${text})`);
    const table = await createTable(tempTable(), { schema: `${inputs}, ${generated}`, timeZone });
    await table.append(rows);

    const theirs = spark.table('delta', tempTable());
    const query = `SELECT t, d, n, s, ${columns} FROM ${spark.table('delta', table.location)}`;
    await sqlWith('spark.sql.session.timeZone', timeZone, `CREATE TABLE ${theirs} USING delta AS ${query}`);
    expectSameRows(await table.scan().toArray(), await spark.sql(`SELECT * FROM ${theirs}`));
  },
);

test("Spark's intervals come through our writes", async () => {
  const location = tempTable();
  const name = spark.table('delta', location);
  await sqlWith(
    'spark.databricks.delta.schema.typeCheck.enabled',
    'false',
    `CREATE TABLE ${name} USING delta AS
     SELECT 1 AS id, INTERVAL '1 02:03:04.5' DAY TO SECOND AS took, array(INTERVAL '-2' YEAR) AS terms`,
  );
  const table = await openTable(location);
  expect(await table.scan().toArray()).toEqual([{ id: 1, took: 93_784_500_000n, terms: [-24] }]);
  await table.update({ set: { id: 2 } });
  await table.append([{ id: 3, took: 1n, terms: [12] }]);
  await table.alter().addColumn('more', 'int').commit();
  expect(
    await spark.sql(`SELECT id, string(took) AS t, string(terms) AS y FROM ${name} WHERE took > INTERVAL 1 DAY`),
  ).toEqual([{ id: 2, t: "INTERVAL '1 02:03:04.5' DAY TO SECOND", y: "[INTERVAL '-2' YEAR]" }]);
});

test('Spark reads whole numbers that we store as floating-point defaults in Iceberg', async () => {
  const table = await createTable(tempTable(), { format: 'iceberg', formatVersion: 3, schema: 'id int' });
  await table.append([{ id: 1 }]);
  await table.alter().addColumn('x', 'double', { initialDefault: '2', default: '1e3' }).commit();
  await (await openTable(table.location)).append([{ id: 2 }]);
  expectSameRows(await spark.read('iceberg', table.location, { where: 'x > 0' }), [
    { id: 1, x: 2 },
    { id: 2, x: 1000 },
  ]);
});
