import { collect } from '@laketable/core';
import { parquet } from '@laketable/parquet';
import { describe, expect, test } from 'vitest';
import { deltaFormat } from '../src/index.ts';
import {
  add,
  column,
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
  site,
  vector,
  withoutListing,
} from './support.ts';

const livePaths = async (table: ReturnType<typeof site>, options = {}) =>
  pathsOf(await filesOf(await table.latest(options)));

async function appended(commits: number, properties = {}) {
  const place = site();
  const table = await place.create('id int', { properties });
  for (let id = 1; id <= commits; id++) await table.append([{ id }]);
  return { ...place, table };
}

describe('replay', () => {
  test.each([
    ['remove first', [remove('f', vector(1)), add('f', vector(50, 2))]],
    ['add first', [add('f', vector(50, 2)), remove('f', vector(1))]],
  ])('a file that gets a new vector stays, %s', async (_, actions) => {
    const table = await logOf(START, [add('f', vector(1))], actions);
    const files = await filesOf(await table.latest());
    expect(files.map((file) => file.positionDeletes?.count)).toEqual([2]);
    expect(files[0].positionDeletes?.locations).toEqual([
      `${ROOT}/ab/deletion_vector_d2c639aa-8816-431a-aaf6-d3fe2512ff61.bin`,
    ]);
  });

  test('a remove with another vector removes nothing, and a file can come back', async () => {
    const table = await logOf(START, [add('f', vector(1)), add('g')], [remove('f'), remove('g')], [add('g')]);
    expect(await livePaths(table)).toEqual(['f', 'g']);
  });

  test('paths are decoded exactly once, and a plus is a plus', async () => {
    const paths = [
      'p=A%252FA/f',
      'p=B%20B/f',
      'p=50%2525/f',
      'a+b.parquet',
      'p=%F0%9F%98%88/f',
      '100%.parquet',
      'p=x%253Ay/f',
    ];
    const table = await logOf([...START, ...paths.map((path) => add(path))]);
    expect(await livePaths(table)).toEqual([
      '100%.parquet',
      'a+b.parquet',
      'p=50%25/f',
      'p=A%2FA/f',
      'p=B B/f',
      'p=x%3Ay/f',
      'p=😈/f',
    ]);
  });

  test('a file is the same however its path is spelled', async () => {
    const table = await logOf(
      [
        ...START,
        add('a%20b'),
        add(`file://${ROOT}/c`),
        add('/elsewhere/d'),
        add('s3a://bucket/e'),
        add('file:/else/kept'),
      ],
      [remove(`file:${ROOT}/a%20b`), remove('c'), remove('file:///elsewhere/d'), remove('s3://bucket/e')],
    );
    expect(await livePaths(table)).toEqual(['/else/kept']);
    expect(await livePaths(table, { remap: { '/else': '/moved' } })).toEqual(['/moved/kept']);
  });

  test('a compacted run stands in for its commits, but not for a version inside it', async () => {
    const table = await logOf(START, [add('a')], [add('b'), remove('a')], [add('c')]);
    await table.commit(1, [add('b'), remove('a')], `${'2'.padStart(20, '0')}.compacted.json`);
    const state = await table.latest();
    expect(pathsOf(await filesOf(state))).toEqual(['b', 'c']);
    expect(table.calls).not.toContain(`read ${logFile(1)}`);
    expect(pathsOf(await filesOf(await table.adapter().at(state, { version: '1' })))).toEqual(['a']);
  });

  test('a compacted run that only joins its commits is passed over', async () => {
    const table = await logOf(START, [add('a')], [remove('a')]);
    await table.commit(1, [remove('a'), add('a')], `${'2'.padStart(20, '0')}.compacted.json`);
    expect(await livePaths(table)).toEqual([]);
  });

  test('64-bit values stay exact', async () => {
    const big = 8103159149723679872n;
    const table = await logOf([
      ...START,
      { txn: { appId: 'app', version: big } },
      add('f', { baseRowId: big + 1n, defaultRowCommitVersion: 0 }),
    ]);
    const state = await table.latest();
    expect(await state.appVersion('app')).toBe(big);
    expect((await filesOf(state))[0].lineage?.firstRowId).toBe(big + 1n);
  });

  test('unknown actions, unknown fields and stray files are ignored', async () => {
    const table = await logOf([...START, { future: { a: 1 } }, add('f', { novel: [1] }), { commitInfo: 7 }]);
    await table.put(`${LOG}/.${'1'.padStart(20, '0')}.json.tmp`, 'x');
    await table.put(`${LOG}/_staged_commits/${'1'.padStart(20, '0')}.json`, 'x');
    expect(await livePaths(table)).toEqual(['f']);
  });
});

describe('damage', () => {
  test('a gap names the missing commit', async () => {
    const table = await logOf(START, [add('a')]);
    await table.commit(3, [add('b')]);
    for (const storage of [table.store, withoutListing(table.store)]) {
      await expect(table.open({ storage, format: 'delta' })).rejects.toMatchObject(
        refusal('CORRUPT_TABLE', logFile(2)),
      );
    }
  });

  test.each([
    ['cut short', `${JSON.stringify(add('a'))}\n{"add":{"path":"b`],
    ['empty', ''],
    ['without a path', '{"add":{"size":1}}'],
    ['broken in the middle', `{"add":{"path"}}\n${JSON.stringify(add('a'))}`],
  ])('a commit that is %s gives no rows', async (_, text) => {
    const table = await logOf(START);
    await table.put(logFile(1), text);
    await expect(livePaths(table)).rejects.toMatchObject(refusal('CORRUPT_TABLE', logFile(1)));
  });

  test('a schema nested past the limit is refused', async () => {
    let type: object = { type: 'array', elementType: 'long' };
    for (let i = 0; i < 200; i++) type = { type: 'array', elementType: type };
    const table = await logOf([protocol(), metaData([column('a', type as never)])]);
    await expect(table.latest()).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });
});

describe('finding the newest version', () => {
  test.each([
    ['stale', '{"version":2,"size":4}'],
    ['ahead of the log', '{"version":40,"size":4}'],
    ['at a checkpoint that is gone', '{"version":5,"size":4}'],
    ['garbled', '{"vers'],
    ['empty', ''],
  ])('a hint that is %s changes nothing, with or without listing', async (_, hint) => {
    const { put, open, store } = await appended(5, { 'delta.checkpointInterval': '2' });
    await put(`${LOG}/_last_checkpoint`, hint);
    for (const storage of [store, withoutListing(store)]) {
      const table = await open({ storage, format: 'delta' });
      expect([table.version, (await table.scan().toArray()).length]).toEqual(['5', 5]);
    }
  });

  test('a multi-part checkpoint with a part missing is skipped', async () => {
    const table = await logOf(START, [add('a')]);
    await table.put(logFile(1, 'checkpoint.0000000001.0000000002.parquet'), 'never read');
    await table.put(`${LOG}/_last_checkpoint`, '{"version":1,"size":3,"parts":2}');
    expect(await livePaths(table)).toEqual(['a']);
  });

  test('a store that cannot list still has time travel, history and changes after a cleanup', async () => {
    const { store, open } = await appended(13, { 'delta.checkpointInterval': '4' });
    for (let version = 0; version < 4; version++) await store.delete(logFile(version));
    const storage = withoutListing(store);
    expect(await deltaFormat.exists({ store: storage, parquet }, ROOT)).toBe(true);
    expect(await deltaFormat.exists({ store: storage, parquet }, '/lake/other')).toBe(false);
    const table = await open({ storage, format: 'delta' });
    expect(await table.scan({ asOf: { version: 6 } }).toArray()).toHaveLength(6);
    expect((await table.history()).map(({ version }) => Number(version))).toEqual([13, 12, 11, 10, 9, 8, 7, 6, 5, 4]);
    expect(await table.changes({ from: 10 }).toArray()).toHaveLength(3);
    await expect(table.scan({ asOf: { version: 3 } }).toArray()).rejects.toMatchObject(
      refusal('VERSION_NOT_FOUND', '4 to 13'),
    );
  });

  test('an append lists nothing and reads no checkpoint', async () => {
    const { open, calls } = await appended(12);
    calls.length = 0;
    const table = await open({ format: 'delta' });
    expect(calls.filter((call) => call.startsWith('list'))).toEqual([`list ${LOG} after ${'9'.padStart(20, '0')}`]);
    calls.length = 0;
    await table.append([{ id: 13 }]);
    // The base is looked for when the write starts, and again on both sides of its commit.
    const commits = [13, 12, 12, 12].map((version) => `read ${logFile(version)}`);
    expect(calls).toEqual([...commits, `read ${logFile(12, 'crc')}`]);
  });

  test('a known state is given back until there is news, however much', async () => {
    const table = await logOf(START);
    const adapter = table.adapter();
    let state = await adapter.latest();
    expect(await adapter.latest(state)).toBe(state);
    for (let version = 1; version <= 40; version++) {
      await table.commit(version, [add(`f${version}`)]);
      if (version > 2 && version < 40) continue;
      state = await adapter.latest(state);
      expect(await filesOf(state)).toHaveLength(version);
    }
  });

  test('a table made again in the same place is not mistaken for the old one', async () => {
    const { table, store, names, create } = await appended(1);
    for (const name of await names()) await store.delete(`${LOG}/${name}`);
    await (await create('id int')).append([{ id: 7 }]);
    expect(await (await table.refresh()).scan().toArray()).toEqual([{ id: 7 }]);
  });

  test('a committed state has the fingerprint that a fresh reader finds', async () => {
    const place = site();
    const adapter = place.adapter();
    const properties = { z: '1', a: '2', 'delta.checkpointInterval': '1', 'delta.enableInCommitTimestamps': 'true' };
    const table = await place.create('a array<int>, t timestamp', { partitionBy: ['day(t)'], properties });
    const first = await adapter.latest();
    await table.append([{ a: [1] }]);
    const [followed, fromCheckpoint] = [await adapter.latest(first), await adapter.latest()];
    expect(fromCheckpoint.metadata.fingerprint).toBe(followed.metadata.fingerprint);
    expect(await collect(followed.history())).toEqual(await collect(fromCheckpoint.history()));
  });
});
