import { createMemoryStore, createTable, openTable } from 'laketable';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import {
  expectFailure,
  expectRefusal,
  expectRows,
  FORMATS,
  filesIn,
  LAYOUTS,
  LOCATION,
  memoryTable,
  randomInts,
  range,
  valuesOf,
} from './support/tables.ts';
import { interceptedStore } from './support/watched-store.ts';

const HOUR = 3_600_000;
const ids = (...values) => values.map((id) => ({ id, p: id % 2 }));

describe.each(LAYOUTS)('maintaining $name', ({ options }) => {
  const schema = 'id int, p int';

  it('packs small files and folds deletes in, only where asked, and only once', async () => {
    const { table } = await memoryTable(
      { ...options, schema, partitionBy: ['p'] },
      ids(1, 2, 3, 4),
      ids(5, 6),
      ids(7, 8),
    );
    await table.delete({ where: 'id = 1' });
    expect((await table.optimize({ where: 'p = 1' })).metrics).toMatchObject({
      filesRemoved: 3,
      filesAdded: 1,
      rowsCopied: 3,
    });
    await table.optimize();
    expect((await table.files()).map(({ hasDeletes }) => hasDeletes)).toEqual([false, false]);
    expect((await table.optimize()).committed).toBe(false);
    expect(await valuesOf(table.scan())).toEqual([2, 3, 4, 5, 6, 7, 8]);
  });

  it('vacuums what only expired versions and failed writes left, and keeps the rest whole', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    try {
      const later = (hours) => vi.setSystemTime(Date.now() + hours * HOUR);
      const { table, storage, versions } = await memoryTable({ ...options, schema }, ids(1, 2));
      const [{ location: expired }] = await table.files();
      const [oldOrphan, youngOrphan] = ['old', 'young'].map((name) => expired.replace(/[^/]+$/, `${name}.parquet`));
      await storage.put(oldOrphan, new Uint8Array(3));
      later(1);
      await table.overwrite(ids(3, 4, 5));
      later(1);
      const kept = await table.delete({ where: 'id = 3' });
      later(200);
      await table.delete({ where: 'id = 4' });
      await storage.put(youngOrphan, new Uint8Array(3));

      const before = await filesIn(storage);
      const planned = await table.vacuum({ dryRun: true });
      expect(await filesIn(storage)).toEqual(before);
      expect(planned.files).toEqual(expect.arrayContaining([expired, oldOrphan]));
      await expectRefusal(storage, () => table.vacuum({ retainHours: 1 }), 'INVALID_INPUT', /force/);
      expect((await table.vacuum()).files).toEqual(planned.files);
      const after = await filesIn(storage);
      expect([expired, oldOrphan, youngOrphan].map((file) => after.includes(file))).toEqual([false, false, true]);

      const reopened = await openTable(LOCATION, { storage });
      expect(await valuesOf(reopened.scan())).toEqual([5]);
      expect(await valuesOf(reopened.scan({ asOf: { version: kept.version } }))).toEqual([4, 5]);
      await expectFailure(reopened.scan({ asOf: { version: versions[1] } }).toArray(), 'VERSION_NOT_FOUND', /vacuum/i);
      await expectFailure(reopened.restore({ version: versions[1] }), 'VERSION_NOT_FOUND');
    } finally {
      vi.useRealTimers();
    }
  });

  it('restores rows and schema as a new version', async () => {
    const { table, versions } = await memoryTable({ ...options, schema }, ids(1, 2, 3));
    await table.delete({ where: 'id = 2' });
    await table.alter().renameColumn('p', 'q').commit();
    const { version } = await table.append([{ id: 4, q: 0 }]);
    await table.restore({ version: versions[1] });
    await expectRows(table.scan(), ids(1, 2, 3));
    expect((await table.history())[0]).toMatchObject({ operation: 'restore', parentVersion: version });
    await table.delete({ where: 'id = 3' });
    await expectRows(table.scan(), ids(1, 2));
  });
});

describe.each(FORMATS)('on %s', (format) => {
  it('Z-order cuts the files that a two-column filter reads at least 4-fold', async () => {
    const random = randomInts(3);
    const commits = range(64).map(() =>
      range(400).map(() => ({ x: random(1000), y: `y${1000 + random(1000)}`, pad: random(2 ** 30) })),
    );
    const { table } = await memoryTable({ format, schema: 'x int, y string, pad int' }, ...commits);
    const scan = () => table.scan({ where: "x between 300 and 400 and y between 'y1600' and 'y1700'" });
    const [rows, before] = [await scan().toArray(), await scan().plan()];
    await table.optimize({ zOrderBy: ['x', 'y'], targetFileSize: Math.floor(before.bytes / 64) });
    expect(before.files).toHaveLength(64);
    expect((await table.files()).length).toBeGreaterThanOrEqual(48);
    expect((await scan().plan()).files.length).toBeLessThanOrEqual(16);
    await expectRows(scan(), rows);
  });

  it('vacuum keeps live files that the store lists under another spelling', async () => {
    const { table, storage } = await memoryTable({ format, schema: 'id int, p string', partitionBy: ['p'] }, [
      { id: 1, p: 'A' },
      { id: 2, p: 'a' },
    ]);
    const deleted = [];
    // On a disk that ignores case, both partitions are in the folder that was made first.
    const caseless = {
      ...interceptedStore(storage, (_, run) => run()),
      async *list(folder, options) {
        for await (const file of storage.list(folder, options))
          yield { ...file, location: file.location.replace('/p=a/', '/p=A/') };
      },
      delete: async (location) => void deleted.push(location),
    };
    expect((await table.files()).filter(({ location }) => location.includes('/p=a/'))).toHaveLength(1);
    await (await openTable(LOCATION, { storage: caseless })).vacuum({ retainHours: 0, force: true });
    expect(deleted.filter((location) => location.endsWith('.parquet'))).toEqual([]);
  });

  it('vacuum keeps live files that were recorded under another scheme of the same bucket', async () => {
    const memory = createMemoryStore();
    const asS3 = (location) => location.replace('s3a:', 's3:');
    const storage = Object.fromEntries(
      ['read', 'stat', 'list', 'listFolders', 'put', 'putIfAbsent', 'create', 'delete'].map((method) => [
        method,
        (location, ...rest) => memory[method](asS3(location), ...rest),
      ]),
    );
    const table = await createTable('s3a://bucket/table', { format, schema: 'id int', storage });
    await table.append([{ id: 1 }]);
    await table.overwrite([{ id: 2 }]);
    const other = await openTable('s3://bucket/table', { storage });
    const { files } = await other.vacuum({ retainHours: 0, force: true });
    expect(files.filter((location) => location.endsWith('.parquet'))).toHaveLength(1);
    expect(await valuesOf(other.scan())).toEqual([2]);
  });

  it('sorts with nulls first', async () => {
    const { table } = await memoryTable(
      { format, schema: 's string' },
      ['😀', 'b', null].map((s) => ({ s })),
      [{ s: '\uff5e' }],
    );
    await table.optimize({ sortBy: ['s'] });
    expect((await table.scan().toArray()).map(({ s }) => s)).toEqual([null, 'b', '\uff5e', '😀']);
  });

  it.each(FORMATS)('vacuum leaves a %s table in a folder below alone', async (inner) => {
    const { table, storage } = await memoryTable({ format, schema: 'id int' }, [{ id: 1 }]);
    const nested = await createTable(`${LOCATION}/data/nested`, { format: inner, schema: 'id int', storage });
    await nested.append([{ id: 2 }]);
    await table.vacuum({ retainHours: 0, force: true });
    expect(await valuesOf((await openTable(nested.location, { storage })).scan())).toEqual([2]);
  });
});

describe('branches and tags of Iceberg', () => {
  it('writes to a branch, fast-forwards main, and keeps tagged versions through a vacuum', async () => {
    const { table } = await memoryTable({ format: 'iceberg', schema: 'id int, p int' }, ids(1));
    await table.createTag('first');
    await table.createBranch('audit');
    const audit = await table.branch('audit');
    await audit.overwrite(ids(2));
    expect(await valuesOf((await table.refresh()).scan())).toEqual([1]);
    expect(await valuesOf(table.scan({ asOf: { ref: 'audit' } }))).toEqual([2]);
    await table.fastForward('audit');
    expect(await valuesOf(table.scan())).toEqual([2]);

    await table.append(ids(3));
    await audit.append(ids(4));
    await expectFailure(table.fastForward('audit'), 'COMMIT_CONFLICT');
    await expectFailure(table.createTag('first'), 'INVALID_INPUT', /already/);
    await table.vacuum({ retainHours: 0, force: true });
    expect(await valuesOf(table.scan({ asOf: { ref: 'first' } }))).toEqual([1]);
    expect(await valuesOf(table.scan({ asOf: { ref: 'audit' } }))).toEqual([2, 4]);
    await table.dropRef('audit');
    await expectFailure(table.scan({ asOf: { ref: 'audit' } }).toArray(), 'VERSION_NOT_FOUND');
    await expectFailure(audit.append(ids(5)), 'VERSION_NOT_FOUND');
  });
});

describe('the guards of vacuum', () => {
  it.each([
    ['delta', { 'delta.deletedFileRetentionDuration': 'interval 30 days' }],
    ['iceberg', { 'history.expire.max-snapshot-age-ms': String(720 * 3_600_000) }],
  ])('needs force to keep less than a %s table asks for', async (format, properties) => {
    const { table } = await memoryTable({ format, schema: 'id int', properties });
    await expectFailure(table.vacuum({ retainHours: 200 }), 'INVALID_INPUT', /720/);
    expect((await table.vacuum({ retainHours: 720 })).files).toEqual([]);
  });

  it('spares the files that a restore puts back while it is deleting', async () => {
    const { table, storage } = await memoryTable({ format: 'delta', schema: 'id int' });
    for (const i of range(600)) await storage.put(`${LOCATION}/0-${i}.parquet`, new Uint8Array(1));
    const { version } = await table.append([{ id: 1 }]);
    await table.overwrite([{ id: 2 }]);
    let restored = null;
    const slow = interceptedStore(storage, async ({ method }, run) => {
      if (method === 'delete') restored ??= table.restore({ version });
      await restored;
      return run();
    });
    const { files } = await (await openTable(LOCATION, { storage: slow })).vacuum({ retainHours: 0, force: true });
    await expectRows(table.scan(), [{ id: 1 }]);
    expect(files).toHaveLength(600);
  });

  it.each(['vacuum', 'restore'])('is reported by a slow %s when the two cross within a round', async (slower) => {
    const { table, storage, versions } = await memoryTable({ format: 'delta', schema: 'id int' }, [{ id: 1 }]);
    const { version } = await table.overwrite([{ id: 2 }]);
    const vacuum = (on) => on.vacuum({ retainHours: 0, force: true });
    const restore = (on) => on.restore({ version: versions[1] });
    const overtaken = (at, other) => {
      const slow = interceptedStore(storage, async ({ method, location }, run) => {
        if (method === at && !location.endsWith('.crc')) await other(table);
        return run();
      });
      return openTable(LOCATION, { storage: slow });
    };
    if (slower === 'vacuum')
      await expectFailure(vacuum(await overtaken('delete', restore)), 'CORRUPT_TABLE', /put this file back/);
    else expect((await restore(await overtaken('putIfAbsent', vacuum))).warnings.join()).toMatch(/vacuumed meanwhile/);
    await table.restore({ version });
    await expectRows(table.scan(), [{ id: 2 }]);
  });
});

it.each(FORMATS)('a vacuum of %s that keeps no hours frees versions made within one millisecond', async (format) => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  const { table, versions } = await memoryTable({ format, schema: 'id int' }, [{ id: 1 }]);
  await table.overwrite([{ id: 2 }]);
  await table.vacuum({ retainHours: 0, force: true });
  await expectFailure(table.scan({ asOf: { version: versions[1] } }).toArray(), 'VERSION_NOT_FOUND');
  await expectRows(table.scan(), [{ id: 2 }]);
});
