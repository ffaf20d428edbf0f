import {
  bindFilter,
  DataFileOpener,
  listFiles,
  ROW_ID,
  ROW_VERSION,
  readRows,
  rowsOf,
  Site,
  Work,
} from 'built-internals';
import { describe, expect, test } from 'vitest';
import { LOCATION, memoryTable, randomInts, range } from './support/tables.ts';

// Both specifications: a row keeps its id for life, and its version changes only when the row does. Most rows store
// neither, and inherit them from their place in a file, which a read of chosen rows must not lose.

const TRACKING = [
  { format: 'iceberg', formatVersion: 3 },
  { format: 'delta', properties: { 'delta.enableRowTracking': 'true' } },
  { format: 'delta', properties: { 'delta.enableRowTracking': 'true', 'delta.enableChangeDataFeed': 'true' } },
];

async function lineageOf(storage, format, where) {
  const adapter = new Site(LOCATION, { storage }).adapter(format);
  const state = await adapter.latest();
  const fields = [...state.metadata.schema.fields, ROW_ID, ROW_VERSION];
  const [opener, filter] = [new DataFileOpener(adapter.io, fields, new Work('test')), bindFilter(where, fields)];
  const rows = [];
  for await (const batch of readRows(opener, await listFiles(state, filter), fields, filter)) {
    for (const { id, k, v, ...own } of rowsOf(batch)) {
      rows.push({ id, k, v, rowId: own[ROW_ID.name], version: own[ROW_VERSION.name] });
    }
  }
  return rows.sort((a, b) => a.id - b.id);
}

describe.each(['copy-on-write', 'merge-on-read'])('%s', (deletes) => {
  test.each(TRACKING)('chosen rows keep their lineage under %j', async (options) => {
    const random = randomInts(3);
    const first = range(300).map((id) => ({ id, k: random(40), v: `v${id}` }));
    const { table, storage } = await memoryTable({ ...options, deletes, schema: 'id int, k int, v string' }, first);
    const read = (where) => lineageOf(storage, options.format, where);
    let rows = await read();
    expect(rows.map(({ rowId }) => rowId)).toEqual(range(300).map(BigInt));
    let { version } = rows[0];

    for (let step = 0; step < 15; step++) {
      const { k } = rows[random(rows.length)];
      const v = `step ${step}`;
      const chosen = rows.filter((row) => row.k === k);
      expect(await read(`k = ${k}`)).toEqual(chosen);
      const merge = (source) => table.merge(source.toReversed(), { on: ['id'] });
      const whole = chosen.map(({ id }) => ({ id, k, v }));
      const [write, stays] = [
        [() => merge(whole).whenMatchedUpdate().execute(), () => true],
        [() => table.update({ where: `k = ${k}`, set: { v: `'${v}'` } }), () => true],
        [() => table.delete({ where: `k = ${k}` }), () => false],
        // Every other source row leaves a column out.
        [
          () =>
            merge(whole.map((row, i) => (i % 2 ? row : { id: row.id, v })))
              .whenMatchedUpdate()
              .execute(),
          () => true,
        ],
        [
          () => merge(whole).whenMatchedDelete({ where: 'source.id % 2 = 0' }).whenMatchedUpdate().execute(),
          (id) => id % 2,
        ],
      ][step % 5];
      await write();
      version++;
      rows = rows.flatMap((row) => (row.k !== k ? [row] : stays(row.id) ? [{ ...row, v, version }] : []));
      expect(await read()).toEqual(rows);
    }
  });
});
