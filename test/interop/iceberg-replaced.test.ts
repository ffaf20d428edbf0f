// Spark's REPLACE TABLE keeps a column's id with its name, whatever the new type, and starts the history afresh.

import { openTable } from 'laketable';
import { expect, test } from 'vitest';
import { expectSameRows, spark, tempTable } from './support/index.ts';

test('time travel, a restore and its changes keep the types of each side of the replace apart', async () => {
  const path = tempTable();
  const name = spark.table('iceberg', path);
  const rows = (columns: string) => `USING iceberg PARTITIONED BY (p) AS SELECT ${columns}`;
  await spark.sql(`CREATE TABLE ${name} ${rows("1 id, 1 p, 'text' v, named_struct('x', 1) s, 1L n")}`);
  const { version: first } = await openTable(path);
  await spark.sql(`REPLACE TABLE ${name} ${rows("2 id, 2L p, 2 v, array('x') s, 2 n")}`);
  const table = await openTable(path);
  const replaced = table.version;
  const original = { id: 1, p: 1, v: 'text', s: { x: 1 }, n: 1n };
  expectSameRows(await table.scan({ asOf: { version: first }, where: 'p = 1' }).toArray(), [original]);
  expectSameRows(await table.appends().toArray(), [{ id: 2, p: 2n, v: 2, s: ['x'], n: 2 }]);
  await expect(table.changes({ from: first }).toArray()).rejects.toMatchObject({ code: 'VERSION_NOT_FOUND' });

  await table.restore({ version: first });
  expectSameRows(await spark.read('iceberg', path, { where: 'p = 1' }), [original]);
  const select = [...Object.keys(original), '_change_type'];
  const deleted = { id: 2, p: 2, v: null, s: null, n: 2n, _change_type: 'delete' };
  const changes = (where?: string) => table.changes({ from: replaced, select, where }).toArray();
  expectSameRows(await changes(), [deleted, { ...original, _change_type: 'insert' }]);
  expectSameRows(await changes('p = 2 and v is null'), [deleted]);
});
