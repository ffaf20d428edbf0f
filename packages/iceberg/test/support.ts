import { collect, RowSet } from '@laketable/core';
import { parquet } from '@laketable/parquet';
import { createMemoryStore, createTable, openTable } from '@laketable/sdk';
import { expect } from 'vitest';
import { icebergFormat } from '../src/index.ts';
import { column, Foreign } from './foreign.ts';

export const ROOT = '/lake/t';

/** A new table in memory, with the means to get at it from outside. */
export async function newTable(options = {}, storage = createMemoryStore()) {
  const table = await createTable(ROOT, { format: 'iceberg', schema: 'id int', storage, ...options });
  return {
    table,
    storage,
    foreign: new Foreign(storage, ROOT),
    reopen: (more = {}, location = ROOT) => openTable(location, { storage, ...more }),
    listing: async (folder = '') =>
      (await collect(storage.list(`${ROOT}/${folder}`, { recursive: true }))).map(({ location }) => location).sort(),
  };
}

export const rowsOf = (...ids) => ids.map((id) => ({ id }));

export async function idsOf(table, options = {}) {
  return (await table.scan(options).toArray()).map(({ id }) => id).sort((a, b) => (a < b ? -1 : 1));
}

export function expectError(promise, code, text = '') {
  return expect(promise).rejects.toMatchObject({ code, message: expect.stringContaining(text) });
}

/** A store that records what is read. */
export function watched(store = createMemoryStore()) {
  const reads = [];
  const read = (location, options) => {
    reads.push(location);
    return store.read(location, options);
  };
  return { ...store, read, reads };
}

/** Creates a table over a file without ids, elsewhere, whose rows have the ids 1 to 3 and whose second is deleted. */
export async function adoptFile(store, root, elsewhere, formatVersion) {
  const outside = new Foreign(store, elsewhere);
  const stored = [column(0, 'col-a', 'int'), column(0, 'b', 'string'), column(0, 'dropped', 'string')];
  const file = await outside.file(
    stored,
    [1, 2, 3].map((id) => [id, `b${id}`, 'gone']),
  );
  const adapter = icebergFormat.adapter({ store, parquet }, root, {});
  const metadata = adapter.prepare(undefined, {
    schema: { fields: [column(7, 'id', 'int'), column(3, 'b', 'string'), column(9, 'dropped', 'string')] },
    partitioning: [],
    properties: {},
    constraints: {},
    formatVersion,
    adopt: {
      fileIds: false,
      storedNames: new Map([
        [7, 'col-a'],
        [9, 'col-z'],
      ]),
      lastFieldId: 20,
    },
  });
  const added = {
    location: file.file_path,
    size: Number(file.file_size_in_bytes),
    rowCount: 3,
    partition: { fields: [], values: [] },
    stats: new Map(),
    deleted: RowSet.of([1]),
  };
  const about = {
    id: crypto.randomUUID(),
    operation: 'create',
    parameters: {},
    metrics: {},
    annotations: { from: '4' },
  };
  const work = { added: [added], removed: [], deleted: [], changeFiles: [], txns: [], dataChange: true, metadata };
  const { state } = await (await adapter.stage({ ...about, ...work, readsRows: false })).tryCommit(undefined);
  return { state, adapter };
}
