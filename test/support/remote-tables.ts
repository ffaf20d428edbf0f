import { randomBytes, randomUUID } from 'node:crypto';
import { createStorage, createTable, openCatalog, openTable, type StorageOptions, writeTable } from 'laketable';
import { filterCases, runConformance } from 'laketable/conformance';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { everyNth, type FaultProxy, inTurn } from '../../packages/storage/test/support/fault-proxy.ts';
import { everyNthOf } from './sampling.ts';
import { expectFailure, expectRows, FORMATS, filesIn, range, valuesOf } from './tables.ts';

export interface RemoteService {
  root: string;
  proxy: FaultProxy;
  /** Options that reach the service through the proxy. */
  storage: StorageOptions;
}

/** All of the cases take minutes on an emulator, so by default a spread of them runs. */
const CASE_STRIDE = 20;

const schema = 'id int';
const isCommit = ({ method, url }) => method === 'PUT' && /\/(\d{20}|v\d+\.metadata)\.json(\?|$)/.test(url);

/** What tables and catalogs must do on any object store, on a good network and a bad one. */
export function remoteTables(open: () => RemoteService) {
  let location: string;
  let proxy: FaultProxy;
  let storage: StorageOptions;
  beforeEach(() => {
    ({ proxy, storage } = open());
    location = `${open().root}/${randomUUID()}`;
  });
  afterEach(() => proxy.inject());
  const idsNow = async () => valuesOf((await openTable(location, { storage })).scan());

  describe.each(FORMATS)('%s', (format) => {
    test('a table is written, changed, read in the past and cleaned up', async () => {
      const rows = ['A/A', 'b b', '50%', 'x+y'].map((part, id) => ({ id, part }));
      const design = { format, storage, schema: 'id int, part string', partitionBy: ['part'] };
      const table = await writeTable(location, rows, { ...design, deletes: 'merge-on-read' });
      const first = table.version;
      await table
        .merge(
          [
            { id: 0, part: 'new' },
            { id: 9, part: 'b b' },
          ],
          { on: ['id'] },
        )
        .whenMatchedUpdate()
        .whenNotMatchedInsert()
        .execute();
      await table.delete({ where: "part = '50%'" });
      await table.optimize();
      await expectRows(table.scan({ asOf: { version: first } }), rows);

      const store = createStorage(storage);
      await store.put(`${location}/data/orphan.parquet`, new Uint8Array(1));
      await table.vacuum({ retainHours: 0, force: true });
      expect(await store.stat(`${location}/data/orphan.parquet`)).toBeUndefined();
      const left = [{ id: 0, part: 'new' }, rows[1], rows[3], { id: 9, part: 'b b' }];
      await expectRows((await openTable(location, { storage })).scan(), left);
    });

    test('six writers race, and every commit lands once', async () => {
      await createTable(location, { format, schema, storage });
      const versions = await Promise.all(
        range(6).map(async (writer) => {
          const table = await openTable(location, { storage });
          return [await table.append([{ id: writer }]), await table.append([{ id: writer + 6 }])];
        }),
      );
      expect(new Set(versions.flat().map((commit) => commit.version)).size).toBe(12);
      expect(await idsNow()).toEqual(range(12));
    });

    test('a commit whose reply is lost is recognised, even under a later one', async () => {
      proxy.inject(inTurn(isCommit, 'lose-reply'));
      const table = await writeTable(location, [{ id: 0 }], { format, schema, storage });
      const other = await openTable(location, { storage });
      let commits = 0;
      proxy.inject(async (request) => {
        if (!isCommit(request)) return undefined;
        if (++commits === 2) await other.append([{ id: 2 }]);
        return commits === 1 ? 'lose-reply' : undefined;
      });
      const { version } = await table.append([{ id: 1 }]);
      expect(commits).toBe(3);
      expect(await idsNow()).toEqual([0, 1, 2]);
      expect(await valuesOf(table.scan({ asOf: { version } }))).toEqual([0, 1]);
    });

    test('a commit whose outcome cannot be learnt says so and deletes nothing', async () => {
      const table = await createTable(location, { format, schema, storage: { ...storage, retries: 0 } });
      let down = false;
      proxy.inject((request) => {
        if (down) return { status: 503 };
        down = isCommit(request);
        return down ? 'lose-reply' : undefined;
      });
      await expectFailure(table.append([{ id: 1 }]), 'COMMIT_UNKNOWN');
      expect(proxy.traffic.filter(({ method }) => method === 'DELETE')).toEqual([]);
      proxy.inject();
      expect(await idsNow()).toEqual([1]);
    });

    test('a commit that is denied fails plainly and leaves no file', async () => {
      const table = await createTable(location, { format, schema, storage });
      const before = await filesIn(createStorage(storage), location);
      proxy.inject((request) => (isCommit(request) ? { status: 403 } : undefined));
      await expectFailure(table.append([{ id: 1 }]), 'STORAGE', /403/);
      expect(await filesIn(createStorage(storage), location)).toEqual(before);
    });

    test('nothing is lost or doubled when every fifth request of racing writers is spoiled', async () => {
      await createTable(location, { format, schema, storage });
      proxy.inject(everyNth(5));
      await Promise.all(
        range(3).map(async (writer) => {
          const table = await openTable(location, { storage });
          for (const step of range(3)) await table.append([{ id: writer * 3 + step }]);
        }),
      );
      expect(await idsNow()).toEqual(range(9));
      expect(new Set(proxy.traffic.map(({ fault }) => JSON.stringify(fault))).size).toBe(8);
    });

    test('a selective scan fetches one footer and the columns that it needs', async () => {
      const rowsFrom = (first: number) =>
        range(4000, first).map((id) => ({ id, blob: randomBytes(500), twice: id * 2 }));
      const table = await writeTable(location, rowsFrom(0), {
        format,
        storage,
        schema: 'id int, blob binary, twice int',
      });
      await table.append(rowsFrom(4000));
      const reader = await openTable(location, { storage });
      proxy.inject();
      await expectRows(reader.scan({ select: ['twice'], where: 'id = 4321' }), [{ twice: 8642 }]);

      const reads = proxy.traffic.filter(({ url }) => url.includes('.parquet'));
      expect(new Set(reads.map(({ url }) => url)).size).toBe(1);
      expect(reads.length).toBeLessThanOrEqual(3);
      // The file has 2,000,000 bytes of blob, and each of the other columns under 30,000.
      expect(reads.reduce((sum, { replyBytes }) => sum + replyBytes, 0)).toBeLessThan(130_000);
      expect(proxy.traffic.length - reads.length).toBeLessThanOrEqual(3);
    });
  });

  test('the conformance cases pass', { timeout: 1_800_000 }, async () => {
    const cases = everyNthOf(filterCases(), CASE_STRIDE);
    const report = await runConformance({ cases, location, storage });
    expect(report.cases.filter(({ outcome }) => outcome !== 'passed')).toEqual([]);
    expect(report.passed).toBeGreaterThanOrEqual(cases.length);
    expect(report.ok).toBe(true);
  });

  test('a warehouse holds both formats, and survives spoiled requests', async () => {
    const catalog = await openCatalog(location, { storage });
    proxy.inject(everyNth(9));
    for (const format of FORMATS) await catalog.writeTable(`shop.${format}`, [{ id: 1 }], { format, schema });
    await writeTable(`${location}/saved`, [{ id: 2 }], { schema, storage });
    await catalog.renameTable('shop.iceberg', 'kept');
    await catalog.dropTable('shop.delta');
    proxy.inject();
    expect(await catalog.listTables()).toEqual(['default.kept', 'default.saved']);
    expect(await valuesOf((await catalog.openTable('kept')).scan())).toEqual([1]);
    expect(await filesIn(createStorage(storage), `${location}/shop/delta`)).toEqual([]);
  });
}
