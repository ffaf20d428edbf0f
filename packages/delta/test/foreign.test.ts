import { collect, type Store } from '@laketable/core';
import { describe, expect, test } from 'vitest';
import {
  add,
  column,
  DAY,
  filesOf,
  LOG,
  logFile,
  logOf,
  metaData,
  pathsOf,
  protocol,
  ROOT,
  refusal,
  remove,
  START,
  setClock,
  site,
} from './support.ts';

const PARTITIONED = [protocol(), metaData([column('id', 'long'), column('p', 'integer')], ['p'])];
const NO_SCHEMA = { metaData: { ...metaData([]).metaData, schemaString: undefined } };

describe("other writers' habits", () => {
  test("an inline vector may end in the short group of Rust's Z85", async () => {
    const pathOrInlineDv = '^Bg9^0rr910000000000iXQKl0rr91000005c8Xg##093';
    const deletionVector = { storageType: 'i', pathOrInlineDv, sizeInBytes: 34, cardinality: 1 };
    const [file] = await filesOf(await (await logOf([...START, add('f', { deletionVector })])).latest());
    const positions = await file.positionDeletes?.load();
    expect([positions?.size, positions?.has(3)]).toEqual([1, true]);
  });

  test('a table that got its schema only in a later version has its whole history', async () => {
    const place = await logOf([protocol(), NO_SCHEMA]);
    await expect(place.open()).rejects.toMatchObject(refusal('CORRUPT_TABLE', logFile(0)));
    await place.commit(1, [START[1]]);
    const table = await place.open();
    await table.append([{ id: 1n }]);
    expect(await table.scan({ asOf: { version: 0 } }).toArray()).toEqual([]);
    expect(await table.changes({ from: 0, select: ['id'] }).toArray()).toEqual([{ id: 1n }]);
  });

  test('files in a version without a schema are damage, never rows of nulls', async () => {
    const place = await logOf([protocol(), NO_SCHEMA, add('f')], [START[1]]);
    await expect(collect((await place.latest()).changesSince(null))).rejects.toMatchObject(
      refusal('CORRUPT_TABLE', logFile(0)),
    );
  });

  test.each([
    ['no partition values', { partitionValues: {}, size: 99 }],
    ['no size', { partitionValues: { p: '7' }, size: 0 }],
  ])('a remove that stands in for %s with an empty one takes them from the file', async (_, detail) => {
    const place = await logOf(
      [...PARTITIONED, add('f', { partitionValues: { p: '7' }, size: 99 })],
      [{ commitInfo: { operation: 'DELETE' } }, remove('f', detail)],
    );
    const [{ removed }] = await collect((await place.latest()).changesSince('0'));
    expect(removed).toMatchObject([{ size: 99, partition: { values: [7] } }]);
  });

  test('in-commit timestamps are read and written under the preview properties', async () => {
    const later = Date.now() + DAY;
    const place = await logOf(START, [
      { commitInfo: { inCommitTimestamp: later } },
      protocol(1, 7, undefined, ['inCommitTimestamp-preview']),
      metaData([column('id', 'long')], [], {
        'delta.enableInCommitTimestamps-preview': 'true',
        'delta.inCommitTimestampEnablementVersion-preview': '1',
      }),
    ]);
    const table = await place.open();
    await table.append([{ id: 1n }]);
    expect(await place.actions(2, 'commitInfo')).toMatchObject([{ inCommitTimestamp: later + 1 }]);
    expect((await place.adapter().at(await place.latest(), { timestamp: later - 1 })).version).toBe('0');
  });

  test('a user-defined type is read as the type that stores it, and never written', async () => {
    const place = site();
    await (await place.create('v struct<x: double>')).append([{ v: { x: 1.5 } }]);
    const sqlType = { type: 'struct', fields: [column('x', 'double')] };
    await place.commit(2, [metaData([column('v', { type: 'udt', class: 'example.PointUDT', sqlType })])]);
    const table = await place.open();
    expect(await table.scan({ where: 'v.x = 1.5' }).toArray()).toEqual([{ v: { x: 1.5 } }]);
    await expect(table.append([{ v: null }])).rejects.toMatchObject(refusal('UNSUPPORTED', 'user-defined type'));
  });

  test("a moved table's sidecars are looked for in its own log", async () => {
    const place = site();
    const table = await place.create('id long', { properties: { 'delta.checkpointInterval': '1' } });
    await table.append([{ id: 1n }]);
    const classic = logFile(1, 'checkpoint.parquet');
    await place.store.put(`${LOG}/_sidecars/s.parquet`, await place.store.read(classic));
    await place.store.delete(classic);
    const sidecar = { path: 'file:/before/_delta_log/_sidecars/s.parquet' };
    await place.commit(1, [{ checkpointMetadata: { version: 1 } }, ...START, { sidecar }], 'checkpoint.u.json');
    expect(await (await place.open()).scan().toArray()).toEqual([{ id: 1n }]);
  });

  test('a retention that cannot be understood lets vacuum delete nothing', async () => {
    const configuration = { 'delta.deletedFileRetentionDuration': 'interval 3 months' };
    const place = await logOf([protocol(), metaData([column('id', 'long')], [], configuration), add('f.parquet')]);
    await place.put(`${ROOT}/f.parquet`, 'rows');
    await place.commit(1, [remove('f.parquet')]);
    setClock(Date.now() + 30 * DAY);
    expect((await (await place.open()).vacuum()).files).toEqual([]);
  });
});

describe('a log that changes under a handle', () => {
  test('a checkpointed version can be committed on where listings and stats give different times', async () => {
    const place = site();
    await (await place.create('id int', { properties: { 'delta.checkpointInterval': '1' } })).append([{ id: 1 }]);
    const storage: Store = {
      ...place.store,
      async stat(location) {
        const file = await place.store.stat(location);
        return file && { ...file, modified: file.modified - 500 };
      },
    };
    const adapter = place.adapter({}, storage);
    const state = await adapter.latest();
    expect(await adapter.latest(state)).toBe(state);
    expect((await (await place.open({ storage })).append([{ id: 2 }])).version).toBe('2');
  });

  test('a checkpoint that is read late is never that of a table made since in the same place', async () => {
    const place = site();
    const make = async (id: number) =>
      (await place.create('id int', { properties: { 'delta.checkpointInterval': '1' } })).append([{ id }]);
    await make(1);
    const table = await place.open();
    for (const name of await place.names()) await place.store.delete(`${LOG}/${name}`);
    await make(7);
    await expect(table.scan().toArray()).rejects.toMatchObject(refusal('TABLE_NOT_FOUND', 'replaced'));
    expect(await (await table.refresh()).scan().toArray()).toEqual([{ id: 7 }]);
  });
});

describe('damage names its file', () => {
  const damaged = async (...actions: object[]) => pathsOf(await filesOf(await (await logOf(START, actions)).latest()));

  test.each([
    ['a schema that is no JSON', { metaData: { ...metaData([]).metaData, schemaString: '{' } }],
    ['a partition column that is missing', metaData([column('id', 'long')], ['p'])],
    ['a configuration that is a list', metaData([column('id', 'long')], [], [])],
    ['features that are no list', protocol(3, 7, 'deletionVectors' as never)],
    ['a row id that is no number', add('f', { baseRowId: 'x', defaultRowCommitVersion: 1 })],
    ['partition values that are no map', add('f', { partitionValues: 'p=1' })],
    ['a vector that is no object', remove('f', { deletionVector: 7 })],
  ])('%s', async (_, action) => {
    await expect(damaged(action)).rejects.toMatchObject(refusal('CORRUPT_TABLE', logFile(1)));
  });

  test.each([
    ['is empty', 'checkpoint.parquet', ''],
    ['lacks a part', 'checkpoint.0000000001.0000000002.parquet', 'never read'],
  ])('the only checkpoint of a cleaned-up log, when it %s', async (_, suffix, text) => {
    const place = site();
    await place.commit(10, [add('f')]);
    await place.put(logFile(10, suffix), text);
    await expect(place.latest()).rejects.toMatchObject(refusal('CORRUPT_TABLE', logFile(10, suffix)));
  });

  test('a partition value of another type', async () => {
    await expect(damaged(...PARTITIONED, add('f', { partitionValues: { p: 'x' } }))).rejects.toMatchObject(
      refusal('CORRUPT_TABLE', `${ROOT}/f`),
    );
  });
});
