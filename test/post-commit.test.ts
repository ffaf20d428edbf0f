import { LaketableError, openTable } from 'laketable';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { freshRows, logFile, logNames, putActions, readActions, readText } from './support/delta-log.ts';
import { filesIn, LOCATION, memoryTable, range } from './support/tables.ts';
import { interceptedStore, recordingStore } from './support/watched-store.ts';

const DAY = 86_400_000;

describe('version checksum files', () => {
  it('count the files after every kind of commit', async () => {
    const options = { format: 'delta', schema: 'id int', deletes: 'merge-on-read' };
    const { table, storage } = await memoryTable(options, [{ id: 1 }, { id: 2 }], [{ id: 3 }]);
    await table.delete({ where: 'id = 1' });
    await table.alter().setProperties({ 'delta.enableRowTracking': 'true' }).commit();
    await table.optimize();
    await table.restore({ version: 2 });
    await (await openTable(LOCATION, { storage })).append([{ id: 4 }]);
    await table.overwrite([{ id: 5 }]);
    for (const version of range(9)) {
      const files = await table.files({ asOf: { version } });
      expect(JSON.parse(await readText(storage, logFile(version, 'crc')))).toMatchObject({
        numFiles: files.length,
        tableSizeBytes: files.reduce((sum, { size }) => sum + size, 0),
      });
    }
  });

  it('start again at the next checkpoint of a large table, which no other commit replays', async () => {
    const properties = { 'delta.checkpointInterval': '3' };
    const { storage } = await memoryTable({ format: 'delta', schema: 'id int', properties });
    const add = () => ({
      path: crypto.randomUUID(),
      partitionValues: {},
      size: 1,
      modificationTime: 1,
      dataChange: true,
    });
    await putActions(
      storage,
      logFile(1),
      range(3000).map(() => ({ add: add() })),
    );
    for (const id of [2, 3]) await (await openTable(LOCATION, { storage })).append([{ id }]);
    await storage.delete(logFile(3, 'crc'));
    const table = await openTable(LOCATION, { storage });
    for (const id of [4, 5, 6, 7]) await table.append([{ id }]);
    expect((await logNames(storage)).filter((name) => name.endsWith('crc'))).toEqual([
      '0.crc',
      '2.crc',
      '6.crc',
      '7.crc',
    ]);
    expect(JSON.parse(await readText(storage, logFile(7, 'crc'))).numFiles).toBe(3006);
  });
});

describe('checkpoint protection', () => {
  /** Versions up to `expired` are past the log's retention when version 8 cleans up. */
  async function cleanedUp(expired) {
    const properties = {
      'delta.checkpointInterval': '2',
      'delta.requireCheckpointProtectionBeforeVersion': '5',
    };
    const made = await memoryTable({ format: 'delta', schema: 'id int', properties });
    const protocol = { minReaderVersion: 1, minWriterVersion: 7, writerFeatures: ['checkpointProtection'] };
    const actions = (await readActions(made.storage, 0)).map((action) => (action.protocol ? { protocol } : action));
    await putActions(made.storage, logFile(0), actions);
    const { storage, calls } = recordingStore(made.storage);
    const table = await openTable(LOCATION, { storage });
    onTestFinished(() => void vi.useRealTimers());
    for (const id of range(8, 1)) {
      if (id === expired + 1) vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 40 * DAY });
      expect((await table.append([{ id }])).warnings).toEqual([]);
    }
    expect(await freshRows(storage)).toHaveLength(8);
    return calls.filter(({ method }) => method === 'delete').map(({ location }) => location);
  }

  it('deletes nothing while some of the protected history must stay', async () => {
    expect(await cleanedUp(5)).toEqual([]);
  });

  it('deletes all of it at once, with its checkpoints last', async () => {
    expect(await cleanedUp(6)).toEqual([
      ...range(6).flatMap((version) => [logFile(version, 'crc'), logFile(version)]),
      ...[2, 4].map((version) => logFile(version, 'checkpoint.parquet')),
    ]);
  });
});

describe('symlink manifests', () => {
  const FOLDER = `${LOCATION}/_symlink_format_manifest`;
  const properties = { 'delta.compatibility.symlinkFormatManifest.enabled': 'true' };
  const rows = [
    { id: 1, p: 'a' },
    { id: 2, p: 'a' },
    { id: 3, p: 'b' },
  ];
  const start = (more = {}) => memoryTable({ format: 'delta', schema: 'id int, p string', properties, ...more }, rows);

  async function expectManifests(storage, names) {
    const manifests = await filesIn(storage, FOLDER);
    expect(manifests).toEqual(names.map((name) => `${FOLDER}/${name}`));
    const texts = await Promise.all(manifests.map((location) => readText(storage, location)));
    const files = await (await openTable(LOCATION, { storage })).files();
    expect(texts.join('').split('\n').slice(0, -1).sort()).toEqual(files.map(({ location }) => location).sort());
  }

  it('follow the files, the partitions and the partitioning', async () => {
    const { table, storage } = await start({ partitionBy: ['p'] });
    await table.delete({ where: 'id = 1' });
    await expectManifests(storage, ['p=a/manifest', 'p=b/manifest']);
    await table.update({ where: 'id = 3', set: { p: 'null' } });
    await expectManifests(storage, ['p=__HIVE_DEFAULT_PARTITION__/manifest', 'p=a/manifest']);
    await table.alter().partitionBy([]).commit({ allowRewrite: true });
    await expectManifests(storage, ['manifest']);
    await table.delete({ where: 'true' });
    await expectManifests(storage, ['manifest']);
  });

  it('are written for a commit whose reply is lost, and never left at an older version', async () => {
    const { table, storage } = await start();
    let overtake = () => table.append([{ id: 5, p: 'c' }]);
    const unsteady = interceptedStore(storage, async ({ method, location }, run) => {
      if (method === 'put' && overtake) await overtake().then(() => (overtake = null));
      const result = await run();
      if (method === 'putIfAbsent' && location.endsWith('.json')) throw new LaketableError('STORAGE', 'Timed out.');
      return result;
    });
    await (await openTable(LOCATION, { storage: unsteady })).append([{ id: 4, p: 'c' }]);
    expect(overtake).toBe(null);
    await expectManifests(storage, ['manifest']);
  });

  it('give a warning when they cannot be written', async () => {
    const { storage } = await start();
    const refusing = interceptedStore(storage, ({ method }, run) =>
      method === 'put' ? Promise.reject(new LaketableError('STORAGE', 'Denied.')) : run(),
    );
    const { warnings } = await (await openTable(LOCATION, { storage: refusing })).delete({ where: 'id = 1' });
    expect(warnings).toEqual([expect.stringMatching(/symlink manifests failed: Denied/)]);
  });

  it('give a warning where rows are deleted by a vector', async () => {
    const { table, storage } = await start({ properties: {}, deletes: 'merge-on-read' });
    const { metaData } = (await readActions(storage, 0)).find((action) => action.metaData);
    const configuration = { ...metaData.configuration, ...properties };
    await putActions(storage, logFile(2), [{ metaData: { ...metaData, configuration } }]);
    expect((await table.delete({ where: 'id = 1' })).warnings.join()).toMatch(/manifests.*deletion vectors/);
  });
});
