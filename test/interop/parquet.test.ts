import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { assignIds, formatDate, formatTimestamp, parseSchema, variantToJson } from 'built-internals';
import { afterAll, expect, test } from 'vitest';
import { compareDecoders } from '../../packages/parquet/test/decoders.ts';
import { batchOf, describeFile, readRows, removeFiles, writeBatches } from '../../packages/parquet/test/support.ts';
import { python, spark, tempDir } from './support/index.ts';

afterAll(removeFiles);

const fieldsOf = (ddl) => assignIds(parseSchema(ddl).fields);

/** Has Spark write a query's rows as one file, under some settings. */
async function sparkFile(query, settings) {
  const folder = join(await tempDir(), 'out');
  await spark.python(
    `
    for key, value in args["settings"].items(): spark.conf.set(key, value)
    try:
        spark.sql(args["query"]).coalesce(1).write.parquet(args["folder"])
    finally:
        for key in args["settings"]: spark.conf.unset(key)
    result = None`,
    { query, settings, folder },
  );
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.parquet')),
  );
}

test.each(['INT96', 'TIMESTAMP_MICROS'])("Spark's legacy calendar and layout, with %s", async (timestampType) => {
  const days = ['0001-01-01', '0200-02-28', '1000-03-01', '1500-02-28', '1582-10-04', '1582-10-15', '9999-12-31'];
  const path = await sparkFile(
    `select date(d) d, timestamp(d || ' 12:00:00.000001') t, array(1.5, -2.5) a, array(1, null) n, map('k', array(1)) m
     from values ${days.map((day) => `('${day}')`).join(', ')} v(d)`,
    {
      'spark.sql.parquet.datetimeRebaseModeInWrite': 'LEGACY',
      'spark.sql.parquet.int96RebaseModeInWrite': 'LEGACY',
      'spark.sql.parquet.writeLegacyFormat': 'true',
      'spark.sql.parquet.outputTimestampType': timestampType,
    },
  );
  const fields = fieldsOf('d date, t timestamp, a array<decimal(2,1)>, n array<int>, m map<string, array<int>>');
  const rows = await readRows(path, fields);
  expect(rows.map(([d, t, ...rest]) => [formatDate(d), formatTimestamp(t), ...rest])).toEqual(
    days.map((day) => [day, `${day}T12:00:00.000001`, [15n, -25n], [1, null], [['k', [1]]]]),
  );
});

test('variants that Spark shredded are read, and Spark reads them as we write them back', async () => {
  const documents = ['{"a":1,"b":["x",null],"c":1.25}', '{"a":"one","d":{"e":true}}', '[1,2]', 'null'];
  const path = await sparkFile(
    `select parse_json(j) v from values ${documents.map((j) => `('${j}')`).join(', ')} t(j)`,
    {
      'spark.sql.variant.writeShredding.enabled': 'true',
      'spark.sql.variant.forceShreddingSchemaForTest': 'a bigint, b array<string>, c decimal(9,2)',
    },
  );
  expect([...(await describeFile(path)).quirks]).toEqual(['shredded-variant']);
  const fields = fieldsOf('v variant');
  const rows = await readRows(path, fields);
  expect(rows.map(([variant]) => variantToJson(...variant))).toEqual(documents);
  const copy = await writeBatches(fields, [batchOf(fields, rows)]);
  expect(await spark.sql(`select to_json(v) j from parquet.\`${copy.path}\``)).toEqual(documents.map((j) => ({ j })));
});

test.each(['snappy', 'gzip', 'zstd', 'lz4'])('Spark and PyArrow filter our %s files', async (compression) => {
  const fields = fieldsOf('id int not null, wide decimal(30,2), x double, text string, s struct<n: int not null>');
  const long = 'é'.repeat(50);
  const group = (first) =>
    Array.from({ length: 300 }, (_, i) => {
      const id = first + i;
      return [id, BigInt(id - 150), id === 7 ? NaN : id, `a${long}${id % 2}`, id % 3 ? [id] : null];
    });
  const { path } = await writeBatches(fields, [batchOf(fields, group(0)), batchOf(fields, group(300))], compression);

  const filters = ['wide = -1.49', 'x > 598', `text = 'a${long}1' and id < 4`, 's.n = 301', 's is null and id > 595'];
  const query = filters
    .map((where, i) => `select ${i} f, id from parquet.\`${path}\` where ${where}`)
    .join(' union all ');
  const found = await spark.sql(`${query} order by f, id`);
  expect(filters.map((_, i) => found.filter(({ f }) => f === i).map(({ id }) => id))).toEqual([
    [1],
    [7, 599],
    [1, 3],
    [301],
    [597],
  ]);

  const ids = await python(
    `
    import decimal, pyarrow.parquet as pq
    filters = [("wide", "<", decimal.Decimal("-1.48")), ("text", "=", args["text"])]
    result = pq.read_table(args["path"], filters=filters)["id"].to_pylist()`,
    { path, text: `a${long}1` },
  );
  expect(ids).toEqual([1]);
});

test("the page decoder reads PyArrow's pages of both versions, with and without dictionaries and checksums", async () => {
  const paths = await python(
    `
    import decimal, itertools, pyarrow as pa, pyarrow.parquet as pq
    rows = range(3000)
    gaps = lambda value: [None if i % 7 == 0 and 700 < i < 2000 or 2400 < i < 2800 else value(i) for i in rows]
    table = pa.table({
        "id": pa.array(rows, pa.int32()),
        "flag": gaps(lambda i: i % 3 == 0),
        "text": gaps(lambda i: "v" * (i % 40) + str(i // 2)),
        "fixed": pa.array(gaps(lambda i: bytes([i % 256] * 41)), pa.binary(41)),
        "amount": pa.array(gaps(lambda i: decimal.Decimal((i - 1500) * 10**9)), pa.decimal128(25, 1)),
        "lists": gaps(lambda i: [[None if k == 2 else k for k in range(j)] if j != 1 else None for j in range(i % 5)]),
        "record": gaps(lambda i: {"a": i, "b": {"c": str(i)} if i % 2 else None}),
    })
    result = []
    for version, dictionary, codec in itertools.product(["1.0", "2.0"], [True, False], ["snappy", "zstd", "gzip", "none"]):
        result.append(f"{args['folder']}/{len(result)}.parquet")
        pq.write_table(
            table, result[-1], data_page_version=version, use_dictionary=dictionary, compression=codec, data_page_size=300,
            write_batch_size=100, dictionary_pagesize_limit=4000, write_page_checksum=dictionary,
        )`,
    { folder: await tempDir() },
  );
  expect(paths).toHaveLength(16);
  for (const path of paths) {
    expect(await compareDecoders(path, expect)).toEqual([]);
    const rows = await readRows(
      path,
      fieldsOf('id int, flag boolean, amount decimal(25,1), lists array<array<bigint>>'),
    );
    expect([rows[707], rows[2004]]).toEqual([
      [707, null, null, null],
      [2004, true, 504n * 10n ** 10n, [[], null, [0n, 1n], [0n, 1n, null]]],
    ]);
  }
});
