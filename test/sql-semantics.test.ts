import { createMemoryStore, openCatalog, typeName } from 'laketable';
import { openSql } from 'laketable/sql';
import { beforeAll, describe, expect, test } from 'vitest';
import { FORMATS } from './support/tables.ts';

// Points on which DuckDB, left to itself, gives another answer than Spark. The expected values are Spark 4.1's.

const ROWS = `
  (1, 0, 'a', 1.5D, map('b', 1, 'a', 2), array(1, NULL), struct(1, -0.0D)),
  (2, 0, '\\uFEFFb', -0.0D, map('a', 2, 'b', 1), array(1, 2), struct(NULL, 1D)),
  (3, 2, '7', double('NaN'), NULL, NULL, NULL),
  (4, NULL, NULL, NULL, map(), array(), struct(2, 0D))`;

async function session(format) {
  const catalog = await openCatalog('memory://test/lake', { storage: createMemoryStore() });
  const db = await openSql(catalog);
  await db.script(`
    CREATE TABLE t (id INT, z INT, s STRING, d DOUBLE, m MAP<STRING, INT>, ar ARRAY<INT>, st STRUCT<x: INT, y: DOUBLE>) USING ${format};
    INSERT INTO t VALUES ${ROWS}`);
  const query = async (text, values?) => (await (await db.execute(text, values)).toArray()).map(Object.values);
  return { catalog, db, query };
}

const N = null;

const VALUES = [
  ['SELECT min(d), max(d), max(float(d)) FROM t WHERE id < 3', [[-0, 1.5, 1.5]]],
  ['SELECT min(d), max(d) FROM t', [[-0, NaN]]],
  ['SELECT min(d), max(d) FROM t WHERE id = 3', [[NaN, NaN]]],
  ['SELECT max(d) OVER (ORDER BY id) FROM t ORDER BY id', [[1.5], [1.5], [NaN], [NaN]]],
  ['SELECT d FROM t ORDER BY d DESC LIMIT 3', [[NaN], [1.5], [-0]]],
  ['SELECT min_by(st, id), min_by(d, -id), first(st) FROM t WHERE id = 1', [[{ x: 1, y: -0 }, 1.5, { x: 1, y: -0 }]]],
  ["SELECT stddev(d), var_pop(d), var_pop(double('Infinity')) FROM t", [[NaN, NaN, NaN]]],
  ['SELECT st, count(*) OVER (PARTITION BY st) FROM t WHERE id = 1', [[{ x: 1, y: -0 }, 1n]]],
  ["SELECT avg(timestamp_seconds(id)), count_if('true') FROM t", [[2.5, 4n]]],
  ['SELECT (SELECT st FROM t WHERE id = 1)', [[{ x: 1, y: -0 }]]],
  ['SELECT id FROM t ORDER BY ar', [[3], [4], [1], [2]]],
  ['SELECT min(st).y, max(ar) FROM t', [[1, [1, 2]]]],
  ['SELECT length(s), upper(s) FROM t WHERE id = 2', [[2, '\uFEFFB']]],
];

const BRANCHES = [
  ['SELECT if(id > 5, 1 / 0, 1), coalesce(id, 1 / 0), nanvl(id, 1 / 0) FROM t WHERE id = 2', [[1, 2, 2]]],
  [
    "SELECT if(id > 5, id + int('x'), 1), if(id > 5, array(1)[3], 2), if(id > 5, 2147483647 + 1, 3) FROM t LIMIT 1",
    [[1, 2, 3]],
  ],
  ['SELECT true OR 1 / 0 > 1, false AND 1 / 0 > 1, NULL + 1 / 0', [[true, false, N]]],
  [
    'SELECT z <> 0 AND id / z > 1, z = 0 OR id / z > 1 FROM t ORDER BY id',
    [
      [false, true],
      [false, true],
      [true, true],
      [N, N],
    ],
  ],
  ['SELECT coalesce(id, 1 / z), coalesce(z, 1 / z) FROM t WHERE id = 1', [[1, 0]]],
  ['SELECT nullif(z, 0) + id / z FROM t ORDER BY id', [[N], [N], [3.5], [N]]],
  ['SELECT sum(id / z) FILTER (WHERE z <> 0), sum(s) FILTER (WHERE id = 3) FROM t', [[1.5, 7]]],
  ['SELECT id FROM t WHERE false AND 1 / 0 > 1', []],
  ['SELECT id FROM t WHERE if(id > 5, 1 / 0, id) = 2', [[2]]],
  ["SELECT id FROM (SELECT * FROM t) WHERE s RLIKE '^[0-9]+$' AND int(s) > 1", [[3]]],
  ['SELECT z FROM t GROUP BY z HAVING z <> 0 AND sum(id) / z > 1', [[2]]],
  ['SELECT a.id, b.id FROM t a JOIN t b ON a.z - b.z <> 0 AND b.id / (a.z - b.z) = 1', [[3, 2]]],
  ['SELECT id FROM t WHERE abs(st.x) + id = 6 AND int(s) IS NULL', [[4]]],
  ['SELECT id / z FROM t WHERE id > 5', []],
  ['SELECT id FROM (SELECT id, 1 / 0 AS unused FROM t) WHERE id = 1', [[1]]],
  ['SELECT 1 / 0 FROM t LIMIT 0', []],
];

const grouped = (items, by) => `SELECT ${items} FROM t WHERE id = 1 GROUP BY ${by} ORDER BY ALL`;

const GROUPS = [
  [
    grouped('grouping_id(), grouping(id), s', 'ROLLUP((id, s), id)'),
    [
      [0n, 0, 'a'],
      [0n, 0, 'a'],
      [3n, 1, N],
    ],
  ],
  [grouped('grouping_id(id, s, z)', 'CUBE((id, s), z)'), [[0n], [1n], [6n], [7n]]],
  [grouped('grouping_id()', 'CUBE(id, id, s)'), [[0n], [0n], [0n], [1n], [1n], [1n], [2n], [3n]]],
  [grouped('grouping_id()', 's, ROLLUP(id), CUBE(z)'), [[0n], [1n], [2n], [3n]]],
  [
    grouped('grouping_id()', 'GROUPING SETS (s, ROLLUP(id, s), GROUPING SETS ((id), (id)))'),
    [[0n], [1n], [2n], [2n], [2n], [3n]],
  ],
  [
    grouped('grouping__id, z', 'id, s, z GROUPING SETS ((s), (id), ())'),
    [
      [3n, N],
      [5n, N],
      [7n, N],
    ],
  ],
  [grouped('id + 1', 'GROUPING SETS ((id) + 1, ())'), [[N], [2]]],
  [grouped("'a' AS k", 'ROLLUP(k)'), [[N], ['a']]],
  ['SELECT count(*) FROM t WHERE id > 5 GROUP BY ROLLUP(id)', []],
  ["SELECT 'a', count(*) FROM t WHERE id > 5 GROUP BY ALL", []],
  ['SELECT map_keys(m), count(*) FROM t WHERE id < 3 GROUP BY m', [[['a', 'b'], 2n]]],
  ['SELECT count(*) FROM t WHERE id < 3 GROUP BY ROLLUP(array(struct(m)))', [[2n], [2n]]],
  [
    'SELECT d, st.y FROM t WHERE id < 3 GROUP BY d, st ORDER BY d',
    [
      [0, 1],
      [1.5, 0],
    ],
  ],
  ['SELECT DISTINCT d FROM t WHERE id IN (2, 4) ORDER BY d', [[N], [0]]],
];

const REFUSED = [
  ['SELECT 1 / 0 FROM t WHERE id > 5', 'divides by zero'],
  ['SELECT id FROM t ORDER BY 1 / 0', 'divides by zero'],
  ['SELECT if(id > 3, 1 / 0, 1) FROM t', 'divides by zero'],
  ['SELECT if(id > 5, 1 / 0, 1), id * 2147483647 FROM t', 'overflows'],
  ['SELECT DISTINCT m FROM t', 'cannot compare map'],
  ['SELECT m FROM t EXCEPT SELECT m FROM t', 'cannot compare map'],
  ['SELECT id FROM t ORDER BY m', 'cannot compare map'],
  ['SELECT max(m) FROM t', 'cannot compare map'],
  ['SELECT collect_set(m) FROM t', 'cannot compare map'],
  ['SELECT count(*) OVER (PARTITION BY m) FROM t', 'cannot compare map'],
  ['SELECT DISTINCT id FROM t ORDER BY s', 'With DISTINCT'],
  ['SELECT id FROM t GROUP BY ROLLUP((), id)', 'Only GROUPING SETS'],
  ['SELECT grouping(id) FROM t GROUP BY id', 'needs ROLLUP'],
  ['SELECT grouping_id() FROM t', 'need ROLLUP'],
  ['SELECT grouping(z) FROM t GROUP BY ROLLUP(id)', 'only keys'],
  ['SELECT grouping_id(s, id) FROM t GROUP BY ROLLUP(id, s)', 'every key'],
  ['SELECT st.x FROM t GROUP BY id', '"st" must appear in the GROUP BY'],
  ['SELECT id FROM t WHERE sum(id) > 1', 'An aggregate can only be'],
  ['SELECT sum(sum(id)) FROM t', 'inside another'],
  ['SELECT id FROM t WHERE rank() OVER (ORDER BY id) > 1', 'A window function'],
  ['SELECT ntile(0) OVER (ORDER BY id) FROM t', 'must be a constant'],
  ['SELECT percentile(id, d) FROM t', 'must be a constant'],
  ['SELECT sum(id) OVER (ORDER BY s RANGE 1 PRECEDING) FROM t', 'RANGE frame'],
  ['SELECT sum(9223372036854775807) FROM t', 'A sum overflows'],
  ['SELECT (SELECT id FROM t)', 'more than one row'],
];

describe.each(FORMATS)('on %s', (format) => {
  let shared: Awaited<ReturnType<typeof session>>;
  beforeAll(async () => {
    shared = await session(format);
  });

  test.each([...VALUES, ...BRANCHES, ...GROUPS])('%s', async (text, rows) => {
    expect(await shared.query(text)).toEqual(rows);
  });

  test.each(REFUSED)('%s is refused in words of our own', async (text, problem) => {
    const error = await shared.query(text).catch((error) => error);
    expect(error).toMatchObject({ code: 'INVALID_EXPRESSION', message: expect.stringContaining(problem) });
    expect(error.cause).toBeUndefined();
  });

  test('extremes, filters and joins are right across row groups, with and without NaN', async () => {
    const { db, query } = await session(format);
    const long = 'z'.repeat(100);
    await db.execute(`CREATE TABLE big USING ${format} AS SELECT id, double(id) AS plain,
      if(id = 5, double('NaN'), id) AS d, float(if(id = 129000, double('NaN'), -id)) AS f, if(id = 7, '${long}', 'a') AS s FROM range(130000)`);
    expect(await query('SELECT min(plain), max(plain), max(d), min(f), max(f) FROM big')).toEqual([
      [0, 129999, NaN, -129999, NaN],
    ]);
    expect(await query('SELECT max(s) FROM big')).toEqual([[long]]);
    expect(await query('SELECT id FROM big ORDER BY d DESC LIMIT 2')).toEqual([[5n], [129999n]]);
    expect(await query('SELECT id FROM big ORDER BY f DESC LIMIT 2')).toEqual([[129000n], [0n]]);
    expect(await query('SELECT id FROM (SELECT * FROM big) WHERE d > 1e9 OR f > 0 ORDER BY id')).toEqual([
      [5n],
      [129000n],
    ]);
    expect(await query('SELECT big.id FROM big JOIN t ON big.d = t.d ORDER BY 1')).toEqual([[0n], [5n]]);
  });

  test('a value that a condition keeps from a cast is not cast, in a column of few distinct values', async () => {
    const { db, query } = await session(format);
    await db.execute(`CREATE TABLE few USING ${format} AS SELECT id, if(id % 2 = 0, 'x', '3') AS s FROM range(5000)`);
    const odd = '(SELECT * FROM few) WHERE id % 2 = 1';
    expect(await query("SELECT sum(if(s <> 'x', int(s), 0)) FROM few")).toEqual([[7500n]]);
    expect(await query(`SELECT sum(int(s)) FROM ${odd}`)).toEqual([[7500n]]);
    expect(await query(`SELECT count(*) FROM (SELECT int(s) AS n FROM ${odd}) WHERE n > 1`)).toEqual([[2500n]]);
  });

  test('a fault that no row reaches does not stop UPDATE, DELETE or MERGE', async () => {
    const { db, query } = await session(format);
    await db.script(`
      UPDATE t SET d = CASE WHEN z = 0 THEN -1 WHEN id > 5 THEN 1 / 0 ELSE id / z END;
      DELETE FROM t WHERE z <> 0 AND id / z > 100;
      MERGE INTO t USING (SELECT * FROM VALUES (1, 0), (3, 3), (5, 0) v(id, by)) u ON t.id = u.id
        WHEN MATCHED AND u.by <> 0 AND t.id / u.by = 1 THEN UPDATE SET d = 6 / u.by
        WHEN MATCHED THEN UPDATE SET d = coalesce(t.z, 1 / 0)
        WHEN NOT MATCHED THEN INSERT (id, d) VALUES (u.id, if(u.by = 0, 9, 1 / u.by));
      MERGE INTO t USING (SELECT 1 AS half) u ON t.z <> 0 AND t.id div t.z = u.half WHEN MATCHED THEN UPDATE SET d = -t.d;
      MERGE INTO t USING (SELECT * FROM VALUES (0), (2) v(by)) u ON u.by <> 0 AND t.id = 8 div u.by WHEN MATCHED THEN UPDATE SET d = 4`);
    await db.execute('INSERT INTO t (id, d) VALUES (6, CASE WHEN :by = 0 THEN 7 ELSE 40 / :by END)', { by: 0 });
    expect(await query('SELECT d FROM t ORDER BY id')).toEqual([[0], [-1], [-2], [4], [9], [7]]);
  });
});

test('beside a decimal, only an integer that is written as a literal counts for its own digits', async () => {
  const { db, catalog } = await session('delta');
  const literals = ['3', '3L', '-3', '(3)'];
  const others = ['CAST(3 AS INT)', '(1 + 2)', '-(-3)', '+3', 'coalesce(3)', 'three'];
  const result = await db.execute(
    `SELECT 3 AS three, ${[...literals, ...others].map((by) => `1.0 / ${by}`).join(', ')}`,
  );
  expect(result.schema.fields.slice(1).map(({ type }) => typeName(type))).toEqual([
    ...literals.map(() => 'decimal(7,6)'),
    ...others.map(() => 'decimal(13,12)'),
  ]);
  expect(Object.values((await result.toArray())[0]).slice(-others.length)).toEqual(others.map(() => '0.333333333333'));
  const table = await catalog.openTable('t');
  expect(await table.scan({ where: '1.0 / CAST(3 AS INT) = 0.333333333333' }).count()).toBe(4);
});
