// Spark turns column mapping off, which writes every file again under the columns' display names.

import { createTable, openTable } from 'laketable';
import { migrate } from 'laketable/migrate';
import { beforeAll, test } from 'vitest';
import { expectSameRows, spark, tempTable } from './support/index.ts';

let source: string;
/** Migrated while mapping was still on. */
let synced: string;

// Each value names the column that it was written to, and most columns end up with a name that another one had.
const row = (id: number) => ({ id, a: 'was b', b: 'was a', s: { x: 'was y', y: null }, q: 'was p' });
const FIRST = { id: 1, a: 'was a', b: 'was b', p: 'was p', s: { x: 'was x', y: 'was y' } };
const select = Object.keys(row(0));

beforeAll(async () => {
  [source, synced] = [tempTable(), tempTable()];
  const schema = 'id int, a string, b string, p string, s struct<x: string, y: string>';
  const table = await createTable(source, { schema, partitionBy: ['p'] });
  await table.append([FIRST]);
  await migrate({ source, target: synced, to: 'iceberg' });
  await table
    .alter()
    .renameColumn('a', 't')
    .renameColumn('b', 'a')
    .renameColumn('t', 'b')
    .renameColumn('p', 'q')
    .commit();
  await table.alter().dropColumn('s.x').renameColumn('s.y', 'x').addColumn('s.y', 'string').commit();
  await table.append([row(2)]);
  await spark.sql(`ALTER TABLE delta.\`${source}\` SET TBLPROPERTIES ('delta.columnMapping.mode' = 'none')`);
  await table.append([row(3)]);
});

const ROWS = [1, 2, 3].map(row);

test('changes and streams show each column with its own values, under a filter too', async () => {
  const table = await openTable(source);
  expectSameRows(await spark.read('delta', source), ROWS);
  expectSameRows(await table.changes({ select }).toArray(), ROWS);
  const streamed = [];
  const where = "a = 'was b' and q = 'was p' and s.x = 'was y'";
  for await (const { data } of table.stream({ from: null, follow: false, ignoreChanges: true, where })) {
    streamed.push(...(await data.toArray()));
  }
  expectSameRows(streamed, ROWS);
});

test.each([
  ['with history', () => ({ target: tempTable(), history: true })],
  ['that passes over versions', () => ({ target: synced })],
])('a migration %s keeps each column in the target', async (_, optionsOf) => {
  const options = optionsOf();
  await migrate({ source, to: 'iceberg', verify: true, ...options });
  expectSameRows(await (await openTable(options.target)).changes({ select }).toArray(), ROWS);
  expectSameRows(await spark.read('iceberg', options.target, { where: "a = 'was b' and q = 'was p'" }), ROWS);
});

test('a restore to before it pairs the columns again', async () => {
  const table = await openTable(source);
  const from = table.version;
  await table.restore({ version: '1' });
  expectSameRows(await spark.read('delta', source), [FIRST]);
  const deleted = [2, 3].map((id) => ({ ...FIRST, id, s: { x: null, y: 'was y' } }));
  const changes = table.changes({ from, select: Object.keys(FIRST), where: 'id > 1' });
  expectSameRows(await changes.toArray(), deleted);
});
