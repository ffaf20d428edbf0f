import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createMemoryStore, createTable } from 'laketable';
import { expect, onTestFinished } from 'vitest';

export const FORMATS = ['delta', 'iceberg'] as const;

/** Every way of storing row changes. */
export const LAYOUTS = [
  { name: 'Delta, copy-on-write', options: { format: 'delta' } },
  { name: 'Delta, merge-on-read', options: { format: 'delta', deletes: 'merge-on-read' } },
  { name: 'Iceberg v2, copy-on-write', options: { format: 'iceberg' } },
  { name: 'Iceberg v2, merge-on-read', options: { format: 'iceberg', deletes: 'merge-on-read' } },
  { name: 'Iceberg v3, copy-on-write', options: { format: 'iceberg', formatVersion: 3 } },
  { name: 'Iceberg v3, merge-on-read', options: { format: 'iceberg', formatVersion: 3, deletes: 'merge-on-read' } },
] as const;

/** A folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'laketable-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const LOCATION = 'memory://test/table';

/** A table in a store of its own, with one commit for each list of rows. */
export async function memoryTable(options, ...commits) {
  const storage = options.storage ?? createMemoryStore();
  const table = await createTable(LOCATION, { ...options, storage });
  const versions = [table.version];
  for (const rows of commits) versions.push((await table.append(rows)).version);
  return { table, storage, versions };
}

export function upsert(table, data, options = {}) {
  return table
    .merge(data, { on: ['id'], ...options })
    .whenMatchedUpdate()
    .whenNotMatchedInsert()
    .execute();
}

export async function filesIn(storage, folder = LOCATION) {
  const locations = [];
  for await (const { location } of storage.list(folder, { recursive: true })) locations.push(location);
  return locations.sort();
}

const rowText = (row) => JSON.stringify(row, (_, value) => (typeof value === 'bigint' ? `${value}n` : value));

export function sorted(rows) {
  return rows.toSorted((a, b) => rowText(a).localeCompare(rowText(b), 'en', { numeric: true }));
}

export async function expectRows(scan, rows) {
  expect(sorted(await scan.toArray())).toEqual(sorted(rows));
}

export async function valuesOf(scan, column = 'id') {
  return sorted((await scan.toArray()).map((row) => row[column]));
}

export async function expectFailure(promise, code, message = /./) {
  const error = await promise.then(
    () => undefined,
    (thrown) => thrown,
  );
  // By name, since unit tests throw the source's class and other tests the build's.
  expect(error).toHaveProperty('name', 'LaketableError');
  expect({ code: error.code, message: error.message }).toEqual({ code, message: expect.stringMatching(message) });
  return error;
}

/** Expects a write to be refused, and to leave every file of the table as it was. */
export async function expectRefusal(storage, write, code, message) {
  const before = await filesIn(storage);
  await expectFailure(write(), code, message);
  expect(await filesIn(storage)).toEqual(before);
}

export function range(count, from = 0) {
  return Array.from({ length: count }, (_, i) => from + i);
}

/** A seeded generator of whole numbers below a bound. */
export function randomInts(seed) {
  let state = (seed * 2654435761) % 2147483647 || 1;
  return (bound) => {
    state = (state * 48271) % 2147483647;
    return Math.floor((state / 2147483647) * bound);
  };
}
