import { type Change, concatBytes, encodeVector, parseSchema, RowSet } from '@laketable/core';
import { describe, expect, test } from 'vitest';
import { decodeZ85, encodeZ85 } from '../src/files/z85.ts';
import { add, DAY, filesOf, LOG, logFile, logOf, ROOT, refusal, START, setClock, site } from './support.ts';

const ids = (...values: number[]) => values.map((id) => ({ id }));

describe('deletion vectors', () => {
  const blob = encodeVector(RowSet.of([3, 4, 70_000]));
  const load = async (descriptor: object, file?: Uint8Array) => {
    const deletionVector = { sizeInBytes: blob.length - 8, cardinality: 3, ...descriptor };
    const place = await logOf([...START, add('f', { deletionVector })]);
    if (file) await place.store.put('/else where/v.bin', file);
    return [...((await (await filesOf(await place.latest()))[0].positionDeletes?.load()) ?? [])];
  };
  const absolute = { storageType: 'p', pathOrInlineDv: 'file:/else%20where/v.bin', offset: 4 };
  const file = concatBytes([Uint8Array.of(1, 9, 9, 9), blob, Uint8Array.of(9)]);

  test("Z85 gives its specification's example", () => {
    const bytes = Uint8Array.of(0x86, 0x4f, 0xd2, 0x6f, 0xb5, 0x59, 0xf7, 0x5b);
    expect([encodeZ85(bytes), decodeZ85('HelloWorld'), decodeZ85('Hello ')]).toEqual(['HelloWorld', bytes, undefined]);
  });

  test('are read inline and by absolute path', async () => {
    const padded = new Uint8Array(Math.ceil((blob.length - 8) / 4) * 4);
    padded.set(blob.subarray(4, -4));
    expect(await load({ storageType: 'i', pathOrInlineDv: encodeZ85(padded) })).toEqual([3, 4, 70_000]);
    expect(await load(absolute, file)).toEqual([3, 4, 70_000]);
  });

  test('with another magic number, a bad checksum or the wrong count are damage', async () => {
    const example = {
      storageType: 'i',
      pathOrInlineDv: 'wi5b=000010000siXQKl0rr91000f55c8Xg0@@D72lkbi5=-{L',
      sizeInBytes: 40,
    };
    await expect(load(example)).rejects.toMatchObject({ code: 'CORRUPT_TABLE' });
    await expect(load(absolute, file.with(-2, file[file.length - 2] ^ 1))).rejects.toMatchObject(
      refusal('CORRUPT_TABLE', 'v.bin'),
    );
    await expect(load({ ...absolute, cardinality: 2 }, file)).rejects.toMatchObject(refusal('CORRUPT_TABLE', 'v.bin'));
  });

  test('a second delete includes the first, and marks the bounds as wide', async () => {
    const place = site();
    const table = await place.create('id int', { deletes: 'merge-on-read' });
    await table.append(ids(1, 2, 3));
    await table.delete({ where: 'id = 1' });
    await table.delete({ where: 'id = 2' });
    const [[first], [second], [removed]] = await Promise.all([
      place.actions(2, 'add'),
      place.actions(3, 'add'),
      place.actions(3, 'remove'),
    ]);
    expect([removed.deletionVector, second.deletionVector.cardinality]).toEqual([first.deletionVector, 2]);
    expect(JSON.parse(second.stats)).toMatchObject({ numRecords: 3, minValues: { id: 1 }, tightBounds: false });
    expect(Number(await table.scan().count())).toBe(1);
    await table.restore({ version: 2 });
    expect(await table.changes({ from: 2 }).toArray()).toMatchObject([
      { id: 2, _change_type: 'delete' },
      { id: 2, _change_type: 'insert' },
    ]);
  });
});

test('turning on row tracking numbers the existing files, and racing appends get their own ids', async () => {
  const place = site();
  const table = await place.create('id int');
  await table.append(ids(1, 2, 3));
  await table.alter().setProperties({ 'delta.enableRowTracking': 'true' }).commit();
  expect(await place.actions(2, 'add')).toMatchObject([
    { baseRowId: 0, defaultRowCommitVersion: 2, dataChange: false },
  ]);
  await Promise.all([table.append(ids(4, 5)), (await place.open()).append(ids(6, 7))]);
  expect(await place.actions(3, 'add')).toMatchObject([{ baseRowId: 3, defaultRowCommitVersion: 3 }]);
  expect(await place.actions(4, 'add')).toMatchObject([{ baseRowId: 5, defaultRowCommitVersion: 4 }]);
  expect(await place.actions(4, 'domainMetadata')).toEqual([
    { domain: 'delta.rowTracking', configuration: '{"rowIdHighWaterMark":6}', removed: false },
  ]);
  expect(await table.changes({ from: 1, to: 2 }).toArray()).toEqual([]);
});

test('in-commit timestamps rise though the clock goes back, and record where they began', async () => {
  setClock(5000);
  const place = site();
  const table = await place.create('id int');
  setClock(1000);
  await table.alter().setProperties({ 'delta.enableInCommitTimestamps': 'true' }).commit();
  await table.append(ids(1));
  expect((await place.actions(1, 'metaData'))[0].configuration).toMatchObject({
    'delta.inCommitTimestampEnablementVersion': '1',
    'delta.inCommitTimestampEnablementTimestamp': '5001',
  });
  expect((await place.actions(2, 'commitInfo'))[0].inCommitTimestamp).toBe(5002);
  expect(table.properties).toEqual({ 'delta.enableInCommitTimestamps': 'true' });
});

describe('checkpoints', () => {
  test.each([
    ['classic', {}],
    ['v2', { 'delta.checkpointPolicy': 'v2' }],
    [
      'with statistics as structs only',
      { 'delta.checkpoint.writeStatsAsJson': 'false', 'delta.checkpoint.writeStatsAsStruct': 'true' },
    ],
  ])('%s: the table needs nothing from before one', async (_, more) => {
    const place = site();
    const properties = { 'delta.checkpointInterval': '3', 'delta.enableRowTracking': 'true', ...more };
    let table = await place.create('id int, p string', { properties, partitionBy: ['p'], deletes: 'merge-on-read' });
    await table.append([{ id: 1, p: 'é' }, { id: 2, p: 'é' }, { id: 3 }], {
      txn: { appId: 'app', version: 2n ** 62n + 1n },
    });
    await table.delete({ where: 'id = 1' });
    for (const id of [4, 5, 6, 7]) {
      table = await place.open();
      await table.append([{ id, p: 'x' }]);
    }
    for (const name of await place.names())
      if (!name.includes('6.checkpoint')) await place.store.delete(`${LOG}/${name}`);
    table = await place.open();
    expect(await table.appVersion('app')).toBe(2n ** 62n + 1n);
    expect(await table.scan({ where: "p != 'x'" }).toArray()).toEqual([{ id: 2, p: 'é' }]);
    expect((await table.scan({ where: 'id = 5' }).plan()).files).toHaveLength(1);
    await table.append([{ id: 8 }]);
    expect(await place.actions(7, 'add')).toMatchObject([{ baseRowId: 7 }]);
  });

  test('a large one keeps every file, and makes the next come later', async () => {
    const stats = (id: number) => `{"numRecords":1,"minValues":{"id":${id}},"maxValues":{"id":${id}}}`;
    const adds = Array.from({ length: 34_000 }, (_, id) => add(`f${id}`, { stats: stats(id) }));
    const place = await logOf([...START, ...adds]);
    const table = await place.open();
    for (let version = 1; version <= 20; version++) await table.append([{ id: -version }]);
    expect((await place.names()).filter((name) => name.endsWith('.parquet'))).toEqual([
      `${'10'.padStart(20, '0')}.checkpoint.parquet`,
    ]);
    const reopened = await place.open();
    expect(Number(await reopened.scan().count())).toBe(34_020);
    expect((await reopened.scan({ where: 'id = 33333' }).plan()).files).toMatchObject([{ location: `${ROOT}/f33333` }]);
  });

  test('a failure to write one is a warning on a commit that stands', async () => {
    const place = site();
    const table = await place.create('id int', { properties: { 'delta.checkpointInterval': '1' } });
    place.store.put = () => Promise.reject(new Error('disk full'));
    expect((await table.append(ids(1))).warnings).toEqual([
      expect.stringMatching(/Version 1 was committed.*disk full/),
    ]);
    expect(await (await place.open()).scan().toArray()).toEqual(ids(1));
  });
});

describe('log retention', () => {
  /** Versions 0 to 5 are old and 6 to 9 are new, with a checkpoint every 3. */
  async function aged(properties = {}) {
    setClock(100 * DAY);
    const place = site();
    const table = await place.create('id int', { properties: { 'delta.checkpointInterval': '3', ...properties } });
    await table.append(ids(1));
    const idle = await place.open();
    for (let id = 2; id <= 9; id++) {
      if (id === 6) setClock(140 * DAY);
      await table.append(ids(id));
    }
    return { ...place, table, idle };
  }

  test('cuts only at a checkpoint, and keeps its commit', async () => {
    const { table, names } = await aged();
    expect((await names()).slice(0, 3).map((name) => name.replace(/^0+/, ''))).toEqual([
      '3.checkpoint.parquet',
      '3.crc',
      '3.json',
    ]);
    for (let version = 3; version <= 9; version++)
      expect(await table.scan({ asOf: { version } }).toArray()).toHaveLength(version);
    await expect(table.scan({ asOf: { version: 2 } }).toArray()).rejects.toMatchObject(
      refusal('VERSION_NOT_FOUND', '3 to 9'),
    );
    await expect(table.changes({ from: 1 }).toArray()).rejects.toMatchObject({ code: 'VERSION_NOT_FOUND' });
  });

  test('deletes only the sidecars that no checkpoint kept refers to', async () => {
    setClock(100 * DAY);
    const place = site();
    const table = await place.create('id int', { properties: { 'delta.checkpointInterval': '1' } });
    await table.append(ids(1));
    const checkpoint = logFile(1, 'checkpoint.parquet');
    for (const name of ['used', 'unused']) {
      await place.store.put(`${LOG}/_sidecars/${name}.parquet`, await place.store.read(checkpoint));
    }
    await place.store.delete(checkpoint);
    const [[protocol], [metaData]] = [await place.actions(0, 'protocol'), await place.actions(0, 'metaData')];
    await place.commit(
      1,
      [{ protocol }, { metaData }, { sidecar: { path: 'used.parquet' } }],
      'checkpoint.80a083e8.json',
    );
    setClock(140 * DAY);
    await table.append(ids(2));
    expect(await place.names(`${LOG}/_sidecars`)).toEqual(['used.parquet']);
    expect(await place.store.stat(logFile(0))).toBeUndefined();
    expect(await (await place.open()).scan({ asOf: { version: 1 } }).toArray()).toEqual(ids(1));
  });

  test('leaves a handle able to read though the checkpoint that it opened is gone', async () => {
    const place = site();
    const table = await place.create('id int', { properties: { 'delta.checkpointInterval': '2' } });
    for (const id of [1, 2, 3]) await table.append(ids(id));
    const follower = await place.open();
    await table.append(ids(4));
    await follower.refresh();
    await place.store.delete(logFile(2, 'checkpoint.parquet'));
    expect(await follower.scan().toArray()).toEqual(ids(1, 2, 3, 4));
  });

  test('can be turned off', async () => {
    const { store } = await aged({ 'delta.enableExpiredLogCleanup': 'false' });
    expect(await store.stat(logFile(0))).toBeDefined();
  });

  test('never lets a writer that slept through it reuse a version', async () => {
    const { idle, create } = await aged();
    expect((await idle.append(ids(10))).version).toBe('10');
    await expect(create('id int')).rejects.toMatchObject({ code: 'TABLE_EXISTS' });
  });

  test('nor one whose write outlasted it', async () => {
    setClock(100 * DAY);
    const place = site();
    const table = await place.create('id int', { properties: { 'delta.checkpointInterval': '3' } });
    async function* slowly() {
      yield ids(100);
      const other = await place.open();
      for (let id = 1; id <= 6; id++) {
        if (id === 6) setClock(140 * DAY);
        await other.append(ids(id));
      }
    }
    expect((await table.append(slowly())).version).toBe('7');
    expect(await place.store.stat(logFile(1))).toBeUndefined();
    expect(await (await place.open()).scan().toArray()).toHaveLength(7);
  });

  test('refuses a creation whose request outlasts it', async () => {
    setClock(100 * DAY);
    const place = site();
    const putIfAbsent = async (location: string, bytes: Uint8Array) => {
      const other = await place.create('id int', { properties: { 'delta.checkpointInterval': '1' } });
      await other.append(ids(1));
      setClock(140 * DAY);
      await other.append(ids(2));
      return place.store.putIfAbsent(location, bytes);
    };
    const slow = place.create('id int', { storage: { ...place.store, putIfAbsent } });
    await expect(slow).rejects.toMatchObject({ code: 'TABLE_EXISTS' });
  });

  test.each([
    ['request', [1, 2, 3, 4, 5, 6]],
    ['answer', [1, 2, 3, 4, 5, 6, 100]],
  ])('leaves a commit unknown, not lost or doubled, when its %s outlasts it', async (delayed, rows) => {
    setClock(100 * DAY);
    const place = site();
    await place.create('id int', { properties: { 'delta.checkpointInterval': '3' } });
    const putIfAbsent = async (location: string, bytes: Uint8Array) => {
      if (location !== logFile(1)) return place.store.putIfAbsent(location, bytes);
      if (delayed === 'answer') await place.store.putIfAbsent(location, bytes);
      const other = await place.open();
      for (let id = 1; id <= 6; id++) {
        if (id === 5) setClock(140 * DAY);
        await other.append(ids(id));
      }
      return delayed === 'answer' ? 'exists' : place.store.putIfAbsent(location, bytes);
    };
    const slow = await place.open({ storage: { ...place.store, putIfAbsent } });
    await expect(slow.append(ids(100))).rejects.toMatchObject({ code: 'COMMIT_UNKNOWN' });
    const found = await (await place.open()).scan().toArray();
    expect(found.map(({ id }) => id).sort((a, b) => a - b)).toEqual(rows);
  });
});

describe("adopting another table's files", () => {
  const { fields } = parseSchema('a int, b array<int>');
  const request = { schema: { fields }, partitioning: [], properties: {}, constraints: {} };
  const adopt = (more: object) => ({ fileIds: true, storedNames: new Map(), lastFieldId: 3, ...more });

  test.each([
    ['nothing was renamed or dropped', {}, undefined, 'a'],
    ['a column was dropped', { lastFieldId: 9 }, 'id', 'a'],
    ['files without ids have another name', { fileIds: false, storedNames: new Map([[1, 'old']]) }, 'name', 'old'],
  ])('maps columns only if it must: %s', (_, more, mode, storedName) => {
    const prepared = site()
      .adapter()
      .prepare(undefined, { ...request, adopt: adopt(more) });
    expect([prepared.properties['delta.columnMapping.mode'], prepared.storedName(1)]).toEqual([mode, storedName]);
    expect(prepared.schema.fields).toEqual(fields);
  });

  test("a later rename is followed under the source's ids", () => {
    const adapter = site().adapter();
    const base = adapter.prepare(undefined, { ...request, adopt: adopt({}) });
    const renamed = { fields: [{ ...fields[0], name: 'c' }, fields[1]] };
    const next = adapter.prepare(base, {
      ...request,
      schema: renamed,
      adopt: adopt({ storedNames: new Map([[1, 'a']]) }),
    });
    expect([next.properties['delta.columnMapping.mode'], next.storedName(1), next.storedName(2)]).toEqual([
      'id',
      'a',
      'b',
    ]);
  });

  test('files outside the table get absolute URIs, and keep their deleted rows', async () => {
    const place = site();
    const adapter = place.adapter();
    const file = { size: 9, rowCount: 4, partition: { fields: [], values: [] }, stats: new Map() };
    const change = {
      id: 'commit-1',
      operation: 'create',
      parameters: {},
      metrics: { filesAdded: 2 },
      annotations: { source: '81' },
      readsRows: false,
      dataChange: true,
      added: [
        { ...file, location: '/raw/a b%.parquet', deleted: RowSet.of([2]) },
        { ...file, location: 's3://bucket/x:y' },
      ],
      removed: [],
      deleted: [],
      changeFiles: [],
      txns: [],
      metadata: adapter.prepare(undefined, { ...request, deletes: 'merge-on-read', adopt: adopt({}) }),
    } as unknown as Change;
    const staged = await adapter.stage(change);
    expect([(await staged.tryCommit(undefined)).kind, (await staged.tryCommit(undefined)).kind]).toEqual([
      'committed',
      'lost',
    ]);
    expect((await place.actions(0, 'add')).map(({ path }) => path)).toEqual([
      'file:///raw/a%20b%25.parquet',
      's3://bucket/x%3Ay',
    ]);
    const [first] = await filesOf(await place.latest());
    expect([first.location, ...((await first.positionDeletes?.load()) ?? [])]).toEqual(['/raw/a b%.parquet', 2]);
    expect(await (await place.open()).history()).toMatchObject([
      { commitId: 'commit-1', annotations: { source: '81' }, metrics: { filesAdded: 2 } },
    ]);
  });
});
