import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openTable, writeTable } from 'laketable';
import { migrate } from 'laketable/migrate';
import { expect, test } from 'vitest';
import { expectFailure, expectRows, scratchFolder } from './support/tables.ts';

// Iceberg tables whose files have no field ids, and which have no name mapping. Only Iceberg has such a state.

/** Edits the newest metadata file as text, which keeps 64-bit ids exact, and opens the table again. */
function edited(folder, edit) {
  const names = readdirSync(join(folder, 'metadata')).filter((name) => name.endsWith('.metadata.json'));
  const file = join(folder, 'metadata', names.sort((a, b) => a.localeCompare(b, 'en', { numeric: true })).at(-1));
  const before = readFileSync(file, 'utf8');
  expect(edit(before)).not.toBe(before);
  writeFileSync(file, edit(before));
  return openTable(folder);
}

async function tableOf(schema, rows, options = {}) {
  const source = await writeTable(scratchFolder(), rows, { schema, ...options });
  const target = scratchFolder();
  await migrate({ source, to: 'iceberg', target });
  return edited(target, (text) => text.replace('"schema.name-mapping.default"', '"unused"'));
}

/** Removes every schema but the current one, as Spark's `expire_snapshots` can. */
async function withoutOldSchemas(table) {
  await expire(table);
  return edited(table.location, (text) => {
    const { schemas, 'current-schema-id': current } = JSON.parse(text);
    return text.replace(
      JSON.stringify(schemas),
      JSON.stringify(schemas.filter((each) => each['schema-id'] === current)),
    );
  });
}

async function expire(table) {
  await table.alter().setProperties({ 'gc.enabled': 'true' }).commit();
  expect((await table.vacuum({ retainHours: 0, force: true })).expiredVersions).not.toEqual([]);
}

async function alter(table, ...steps) {
  for (const step of steps) await step(table.alter()).commit();
}

const rename = (from, to) => (change) => change.renameColumn(from, to);
const flat = () =>
  tableOf(
    'id int, a string, b string',
    [1, 2].map((id) => ({ id, a: `a${id}`, b: `b${id}` })),
  );
const nested = () =>
  tableOf(
    'id int, s struct<a: string, b: string>, l array<struct<x: int>>, m map<string, struct<y: int>>, z string',
    [1, 2].map((id) => ({ id, s: { a: 'a', b: 'b' }, l: [{ x: 7 }], m: new Map([['k', { y: 8 }]]), z: 'z' })),
  );
const SWAP = [rename('a', 'c'), rename('b', 'a'), rename('c', 'b')];
const SWAP_NESTED = [rename('s.a', 'c'), rename('s.b', 'a'), rename('s.c', 'b')];
const DROP_AND_ADD = [(change) => change.dropColumn('a'), (change) => change.addColumn('a', 'string')];

const HISTORIES = [
  { name: 'two renames', steps: [rename('a', 'c'), rename('c', 'd')], row: { id: 2, d: 'a2', b: 'b2' } },
  { name: 'a swap', steps: SWAP, row: { id: 2, b: 'a2', a: 'b2' } },
  { name: 'a drop and an add', steps: DROP_AND_ADD, row: { id: 2, b: 'b2', a: null } },
  { name: "a rename to a dropped column's name", steps: [DROP_AND_ADD[0], rename('b', 'a')], row: { id: 2, a: 'b2' } },
];

test.each(HISTORIES.flatMap((history) => [false, true].map((expired) => ({ ...history, expired }))))(
  'values keep their column through $name and a rewrite (expired: $expired)',
  async ({ steps, row, expired }) => {
    const table = await flat();
    await alter(table, ...steps);
    if (expired) await expire(table);
    await expectRows(table.scan({ where: 'id = 2' }), [row]);
    await table.delete({ where: 'id = 1' });
    await expectRows(table.scan(), [row]);
  },
);

test('fields within structs, arrays and maps keep their values', async () => {
  const table = await nested();
  const before = table.version;
  const rows = await table.scan().toArray();
  await alter(
    table,
    ...SWAP_NESTED,
    rename('s', 't'),
    rename('l.element.x', 'p'),
    rename('m.value.y', 'q'),
    rename('z', 'w'),
  );
  await table.delete({ where: 'id = 1' });
  await expectRows(table.scan(), [
    { id: 2, t: { b: 'a', a: 'b' }, l: [{ p: 7 }], m: new Map([['k', { q: 8 }]]), w: 'z' },
  ]);
  await expectRows(table.scan({ asOf: { version: before } }), rows);
});

test('a file that lacks the partition column is read by name, not by position', async () => {
  const rows = [{ p: 'x', a: 'a', b: 'b' }];
  const table = await tableOf('p string, a string, b string', rows, { partitionBy: ['p'] });
  await alter(table, rename('a', 'c'));
  await expectRows(table.scan(), [{ p: 'x', c: 'a', b: 'b' }]);
});

test('a nested swap is refused once the snapshot that added the file has expired', async () => {
  const table = await nested();
  await alter(table, ...SWAP_NESTED);
  await expire(table);
  await expectFailure(table.delete({ where: 'id = 1' }), 'UNSUPPORTED', /no field ids.*name mapping/);
  await expectRows(table.scan({ select: ['z'] }), [{ z: 'z' }, { z: 'z' }]);
});

test('with the old schemas gone, a renamed column is found by its position', async () => {
  const table = await flat();
  await alter(table, rename('a', 'c'));
  await expectRows((await withoutOldSchemas(table)).scan({ where: 'id = 2' }), [{ id: 2, c: 'a2', b: 'b2' }]);
});

test.each([
  { name: 'a swap', create: flat, steps: SWAP },
  { name: 'a drop and an add', create: flat, steps: DROP_AND_ADD },
  { name: 'a nested rename', create: nested, steps: [rename('s.a', 'c')] },
])('with the old schemas gone, $name is refused', async ({ create, steps }) => {
  const table = await create();
  await alter(table, ...steps);
  await expectFailure((await withoutOldSchemas(table)).scan().toArray(), 'UNSUPPORTED', /no field ids/);
});
