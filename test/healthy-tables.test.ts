import { gzipSync } from 'node:zlib';
import { createMemoryStore, LaketableError, openCatalog, openTable } from 'laketable';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import {
  disown,
  editText,
  freshRows,
  LOG,
  logFile,
  logNames,
  putActions,
  putText,
  readActions,
  readText,
} from './support/delta-log.ts';
import { expectFailure, FORMATS, filesIn, LOCATION, memoryTable, range } from './support/tables.ts';
import { interceptedStore } from './support/watched-store.ts';

const DAY = 86_400_000;
const ids = (count) => range(count, 1).map((id) => ({ id }));

/** A Delta table with one row from each commit, and a checkpoint at every second one. */
function checkpointed(commits) {
  const options = { format: 'delta', schema: 'id int', properties: { 'delta.checkpointInterval': '2' } };
  return memoryTable(options, ...ids(commits).map((row) => [row]));
}

async function cutShort(storage, location) {
  const bytes = await storage.read(location);
  await storage.put(location, bytes.subarray(0, bytes.length >> 1));
}

function passDays(days) {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + days * DAY });
  onTestFinished(() => void vi.useRealTimers());
}

describe('a Delta checkpoint that cannot be read', () => {
  const classic = logFile(4, 'checkpoint.parquet');
  const sidecar = `${LOG}/_sidecars/a.parquet`;
  const v2 = logFile(4, 'checkpoint.5d1f.json');
  const move = async (storage, ...targets) => {
    for (const target of targets) await storage.put(target, await storage.read(classic));
    await storage.delete(classic);
  };
  const toV2 = async (storage) => {
    await move(storage, sidecar);
    const definition = (await readActions(storage, 0)).slice(1);
    await putActions(storage, v2, [
      { checkpointMetadata: { version: 4 } },
      ...definition,
      { sidecar: { path: 'a.parquet' } },
    ]);
  };
  const part = (n) => logFile(4, `checkpoint.000000000${n}.0000000002.parquet`);
  const DAMAGE = {
    'is cut short': (storage) => cutShort(storage, classic),
    'is no Parquet': (storage) => putText(storage, classic, '<html>Service unavailable</html>'),
    'is cut short, as is the one before': async (storage) => {
      for (const version of [2, 4]) await cutShort(storage, logFile(version, 'checkpoint.parquet'));
    },
    'has a part cut short': (storage) => move(storage, part(1), part(2)).then(() => cutShort(storage, part(2))),
    'is JSON cut within a line': (storage) => toV2(storage).then(() => cutShort(storage, v2)),
    'has a sidecar cut short': (storage) => toV2(storage).then(() => cutShort(storage, sidecar)),
    'lacks a sidecar': (storage) => toV2(storage).then(() => storage.delete(sidecar)),
    'is JSON without its last line': (storage) =>
      toV2(storage).then(() => editText(storage, v2, (text) => text.replace(/\{"sidecar.*\n/, ''))),
  };

  it.each(Object.keys(DAMAGE))('is passed over when it %s', async (name) => {
    const { storage } = await checkpointed(5);
    await DAMAGE[name](storage);
    expect(await freshRows(storage)).toEqual(ids(5));
    expect(await freshRows(storage, { asOf: { version: 4 } })).toEqual(ids(4));
    const table = await openTable(LOCATION, { storage });
    expect(await table.changes({ from: 4, select: ['id'] }).toArray()).toEqual([{ id: 5 }]);
    expect((await table.append([{ id: 6 }])).warnings).toEqual([]);
    for (const version of range(6)) await storage.delete(logFile(version));
    expect(await freshRows(storage)).toEqual(ids(6));
  });

  it('is passed over when it breaks after the table was opened', async () => {
    const { storage } = await checkpointed(5);
    await toV2(storage);
    const table = await openTable(LOCATION, { storage });
    await cutShort(storage, sidecar);
    expect(await table.scan().count()).toBe(5);
  });

  it('is named when the commits before it are gone', async () => {
    const { storage } = await checkpointed(5);
    await cutShort(storage, classic);
    await storage.delete(logFile(3));
    await expectFailure(freshRows(storage), 'CORRUPT_TABLE', /4\.checkpoint\.parquet/);
  });

  it('never becomes the start of the log', async () => {
    const { storage, table } = await checkpointed(5);
    await cutShort(storage, classic);
    passDays(40);
    expect((await table.append([{ id: 6 }])).warnings).toEqual([]);
    expect((await logNames(storage)).slice(0, 3)).toEqual(['2.checkpoint.parquet', '2.crc', '2.json']);
    expect(await freshRows(storage, { asOf: { version: 5 } })).toEqual(ids(5));
  });
});

describe('a Delta file that the table can do without', () => {
  const crc = logFile(5, 'crc');
  const edited = (change) => (storage) => editText(storage, crc, (text) => JSON.stringify(change(JSON.parse(text))));
  it.each([
    ['a checksum file cut short', (storage) => cutShort(storage, crc)],
    ["an earlier version's checksum file", async (storage) => storage.put(crc, await storage.read(logFile(1, 'crc')))],
    ['a checksum file with a wrong count', edited((sums) => ({ ...sums, numFiles: 4 }))],
    ['a checksum file with wrong totals', edited((sums) => ({ ...sums, numFiles: 4, tableSizeBytes: 1 }))],
    [
      'a checksum file with another schema',
      (storage) => editText(storage, crc, (text) => text.replace('id\\"', 'ie\\"')),
    ],
    [
      'a compacted run cut short',
      (storage) =>
        putText(storage, logFile(3, `${'5'.padStart(20, '0')}.compacted.json`), '{"ad').then(() =>
          storage.delete(logFile(4, 'checkpoint.parquet')),
        ),
    ],
  ])('is got round: %s', async (_, damage) => {
    const { storage } = await checkpointed(5);
    await damage(storage);
    expect(await freshRows(storage)).toEqual(ids(5));
  });

  it("is got round: a stale checksum file beside another engine's commit", async () => {
    const { storage } = await checkpointed(1);
    await disown(storage, 1);
    await putText(storage, logFile(1, 'crc'), await readText(storage, logFile(0, 'crc')));
    expect(await freshRows(storage)).toEqual(ids(1));
    await (await openTable(LOCATION, { storage })).append([{ id: 2 }]);
    expect(JSON.parse(await readText(storage, logFile(2, 'crc'))).numFiles).toBe(2);
  });

  it('is got round: a hint that the store refuses', async () => {
    const { storage } = await checkpointed(3);
    const refusing = interceptedStore(storage, ({ location }, run) =>
      location.endsWith('_last_checkpoint') ? Promise.reject(new LaketableError('STORAGE', 'Denied.')) : run(),
    );
    expect(await freshRows(refusing)).toEqual(ids(3));
  });
});

describe('a Delta log that is cleaned up', () => {
  it.each([
    ['commit', logFile(3)],
    ['checkpoint', logFile(2, 'checkpoint.parquet')],
  ])('is listed again when a %s goes before it is read', async (_, wanted) => {
    const { storage, table } = await checkpointed(3);
    let cleanUp = async () => {
      await table.append([{ id: 4 }]);
      passDays(40);
      for (const id of [5, 6]) await table.append([{ id }]);
    };
    const slow = interceptedStore(storage, async ({ method, location }, run) => {
      const meanwhile = method === 'read' && location === wanted ? cleanUp : null;
      if (meanwhile) cleanUp = null;
      await meanwhile?.();
      return run();
    });
    expect(await freshRows(slow)).toEqual(ids(6));
  });

  /** Cleans the log up to version 4, and then puts a commit of another writer's at the freed version 3. */
  async function withStray() {
    const properties = { 'delta.checkpointInterval': '4', 'delta.logRetentionDuration': 'interval 1 hour' };
    const { storage, table } = await memoryTable(
      { format: 'delta', schema: 'id int', properties },
      [{ id: 1 }],
      [{ id: 2 }],
    );
    const copy = createMemoryStore();
    for (const location of await filesIn(storage)) await copy.put(location, await storage.read(location));
    await (await openTable(LOCATION, { storage: copy })).append([{ id: 99 }]);
    await table.append([{ id: 3 }]);
    const overtake = async () => {
      await table.append([{ id: 4 }]);
      passDays(2);
      for (const id of range(4, 5)) await table.append([{ id }]);
      for (const location of await filesIn(copy)) {
        if (location === logFile(3) || !location.startsWith(LOG))
          await storage.put(location, await copy.read(location));
      }
    };
    return { storage, overtake };
  }

  it('gives no changes from a commit that was put under a freed name', async () => {
    const { storage, overtake } = await withStray();
    await overtake();
    const table = await openTable(LOCATION, { storage });
    await expectFailure(table.changes({ from: 2 }).toArray(), 'VERSION_NOT_FOUND', /version 3/);
  });

  it('is not written on top of a commit that a repeated request has put back', async () => {
    const { storage, overtake } = await withStray();
    const idle = await openTable(LOCATION, { storage });
    const bytes = await storage.read(logFile(3));
    await overtake();
    await storage.delete(logFile(4));
    await storage.put(logFile(3), bytes);
    await idle.append([{ id: 9 }]);
    expect(await freshRows(storage)).toEqual(ids(9));
  });

  it('is not opened at a commit under a freed name by a reader that listed the one it replaced', async () => {
    const { storage, overtake } = await withStray();
    let overtaken = null;
    const slow = interceptedStore(storage, async ({ method, location }, run) => {
      if (method !== 'read' || location !== logFile(3)) return run();
      overtaken ??= overtake();
      await overtaken;
      return run();
    });
    expect(await freshRows(slow)).toEqual(ids(8));
  });
});

describe.each(FORMATS)('a healthy %s table', (format) => {
  it('is read with a byte-order mark before each text file', async () => {
    const { storage } = await memoryTable({ format, schema: 'id int' }, ids(2));
    for (const location of await filesIn(storage)) {
      if (/\.(json|crc|text)$/.test(location)) await editText(storage, location, (text) => `\uFEFF${text}`);
    }
    await (await openTable(LOCATION, { storage })).append([{ id: 3 }]);
    expect(await freshRows(storage)).toEqual(ids(3));
  });

  it('tells a handle whose version has been vacuumed so', async () => {
    const { storage, table } = await memoryTable({ format, schema: 'id int' }, ids(2));
    const idle = await openTable(LOCATION, { storage });
    await table.overwrite(ids(1));
    await table.vacuum({ retainHours: 0, force: true });
    await expectFailure(idle.scan().toArray(), 'VERSION_NOT_FOUND', /vacuumed/);
    // Delta lists a version's files from its log, which vacuum leaves.
    if (format === 'iceberg') await expectFailure(idle.files(), 'VERSION_NOT_FOUND', /vacuumed/);
  });
});

it('an Iceberg view is not listed, opened, renamed or dropped as a table', async () => {
  const storage = createMemoryStore();
  const catalog = await openCatalog('memory://test/lake', { storage });
  await catalog.createTable('shop.orders', { format: 'iceberg', schema: 'id int' });
  const location = 'memory://test/lake/shop/recent';
  const view = { 'view-uuid': crypto.randomUUID(), 'format-version': 1, location, 'current-version-id': 1 };
  const file = `${location}/metadata/00000-${view['view-uuid']}.gz.metadata.json`;
  await storage.put(file, gzipSync(JSON.stringify(view)));

  expect(await catalog.listTables('shop')).toEqual(['shop.orders']);
  for (const refused of [
    () => openTable(location, { storage }),
    () => openTable(file, { storage }),
    () => catalog.openTable('shop.recent'),
    () => catalog.renameTable('shop.recent', 'shop.other'),
    () => catalog.dropTable('shop.recent'),
  ]) {
    await expectFailure(refused(), 'UNSUPPORTED', /Iceberg view/);
  }
  expect(await filesIn(storage, location)).toEqual([file]);
});
