import { createMemoryStore, openTable, readFiles, writeTable } from 'laketable';
import { expect, test } from 'vitest';
import { everyNthOf } from '../support/sampling.ts';
import { expectFailure, valuesOf } from '../support/tables.ts';
import { expectSameRows, python, spark, tempDir, tempTable } from './support/index.ts';

const TIMES = [
  '0001-01-01 00:00:00',
  '1000-03-01 00:00:00.000001',
  '1582-10-04 23:59:59.999999',
  '1582-10-15 00:00:00',
  '1883-11-18 12:00:00',
  '1899-12-30 00:00:00',
  '1900-01-01 00:00:00',
  '2020-01-01 00:00:00',
];

test("a Delta table in Spark's legacy calendar has Spark's rows, whole and filtered", async () => {
  const path = tempTable();
  const writes = [
    ['America/New_York', 'INT96'],
    ['America/New_York', 'TIMESTAMP_MICROS'],
    ['Asia/Kolkata', 'TIMESTAMP_MILLIS'],
  ];
  await spark.python(
    `
    keys = ["spark.sql.session.timeZone"] + ["spark.sql.parquet." + key for key in
        ["outputTimestampType", "datetimeRebaseModeInWrite", "int96RebaseModeInWrite"]]
    before = [spark.conf.get(key) for key in keys]
    try:
        for write in args["writes"]:
            for key, value in zip(keys, write + ["LEGACY", "LEGACY"]): spark.conf.set(key, value)
            rows = spark.sql(args["query"]).repartitionByRange(3, "ts")
            rows.write.format("delta").mode("append").save(args["path"])
    finally:
        for key, value in zip(keys, before): spark.conf.set(key, value)
    result = None`,
    { path, writes, query: `select timestamp(t) ts from values ${TIMES.map((t) => `('${t}')`).join()} v(t)` },
  );
  const expected = (await spark.read('delta', path)).map(({ ts }) => ts);
  expect(expected).toHaveLength(TIMES.length * writes.length);
  const table = await openTable(path);
  const all = await table.scan().toArray();
  expectSameRows(
    all.map(({ ts }) => ts),
    expected,
  );
  for (const { ts } of all) {
    const count = (operator) => table.scan({ where: `ts ${operator} '${ts}'` }).count();
    const [equal, below] = [expected.filter((each) => each === ts), expected.filter((each) => each < ts)];
    expect([await count('='), await count('<')], ts).toEqual([equal.length, below.length]);
  }
});

/**
 * Writes a file marked as legacy for each zone, and returns all the zones in Spark's table. Even files have the instants
 * around each step of that table, and odd ones have instants before the year 1, where it ends.
 */
function filesOfZones(folder, zones) {
  return python(
    `
    import glob, importlib.util, json, os, zipfile
    import pyarrow.parquet as pq
    jars = os.path.dirname(importlib.util.find_spec("pyspark").origin) + "/jars"
    records = json.loads(zipfile.ZipFile(glob.glob(jars + "/spark-sql-api*")[0]).read("julian-gregorian-rebase-micros.json"))
    steps = {record["tz"]: record["switches"] for record in records}
    result = sorted(steps)
    for id, zone in enumerate(args["zones"]):
        seconds = steps.get(zone, [])[1:] + [-12219292800, -12219300000, -3 * 10**9, -2208988800]
        if id % 2: seconds = [-70 * 10**9, -10**12]
        values = [second * 10**6 + near for second in seconds for near in (-1, 0, 1800 * 10**6)]
        keys = {"version": "4.0.0", "legacyDateTime": "", "timeZone": zone}
        table = pa.table({"id": pa.array([id] * len(values), pa.int32()), "ts": pa.array(values, pa.timestamp("us", "UTC"))})
        table = table.replace_schema_metadata({"org.apache.spark." + key: value for key, value in keys.items()})
        pq.write_table(table, f"{args['folder']}/{id}.parquet")`,
    { folder, zones },
  );
}

test('in every zone, old timestamps are those that Spark reads, or are refused', async () => {
  const folder = tempDir();
  const others = ['+05:30', 'UTC-08:00', 'GMT+05:30', 'GMT-8', 'PST', 'IST', 'America/Ciudad_Juarez', 'Asia/Almaty'];
  const zones = [...others, ...everyNthOf(await filesOfZones(folder, []), 12)].flatMap((zone) => [zone, zone]);
  await filesOfZones(folder, zones);
  const bySpark = await spark.sql(`select id, string(unix_micros(ts)) micros from parquet.\`${folder}\``);
  let refused = 0;
  for (const [id, zone] of zones.entries()) {
    const read = writeTable(`memory://zones/${id}`, readFiles(`${folder}/${id}.parquet`), {
      storage: createMemoryStore(),
    });
    const table = await read.catch((error) => void expect(error.message, zone).toContain('legacy calendar'));
    if (!table) {
      refused++;
      continue;
    }
    const ours = [...(await table.scan().toArrow()).getChild('ts').data].flatMap(({ values }) =>
      [...values].map(String),
    );
    expectSameRows(
      ours,
      bySpark.filter((row) => row.id === id).map(({ micros }) => micros),
      zone,
    );
  }
  expect(refused).toBeLessThan(zones.length / 5);
});

test('without a recorded zone, only a scan that might return an old timestamp is refused', async () => {
  const path = tempTable();
  await python(
    `
    import datetime, glob, deltalake
    import pyarrow.parquet as pq
    times = [datetime.datetime(*day, tzinfo=datetime.timezone.utc) for day in [(1, 1, 3), (1899, 12, 30), (2020, 1, 1)]]
    rows = pa.table({"id": pa.array([1, 2, 3], pa.int32()), "ts": times, "s": [{"ts": time} for time in times]})
    deltalake.write_deltalake(args["path"], rows)
    marked = rows.replace_schema_metadata({"org.apache.spark.version": "2.4.8"})
    pq.write_table(marked, glob.glob(args["path"] + "/*.parquet")[0], use_deprecated_int96_timestamps=True)
    result = None`,
    { path },
  );
  const table = await openTable(path);
  for (const where of [
    "ts >= '1900-01-01'",
    "s.ts > '2000-01-01' and id > 0",
    'id = 3',
    "id = 3 and ts > '1500-01-01'",
  ]) {
    expect(await valuesOf(table.scan({ where })), where).toEqual([3]);
  }
  expect(await table.scan({ where: "ts between '1000-01-01' and '1800-01-01'" }).count()).toBe(0);
  await expectFailure(table.scan({ where: "ts > '1899-12-30'" }).toArray(), 'UNSUPPORTED', /no time zone/);
  await expectFailure(table.delete({ where: "ts > '2000-01-01'" }), 'UNSUPPORTED', /no time zone/);
});
