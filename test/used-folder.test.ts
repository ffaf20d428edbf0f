import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createTable, openCatalog, openTable, writeTable } from 'laketable';
import { cutOver, migrate } from 'laketable/migrate';
import { openSql } from 'laketable/sql';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { expectFailure, FORMATS, range, scratchFolder, valuesOf } from './support/tables.ts';

const EVERYTHING = { retainHours: 0, force: true };
const MONTH = 30 * 86_400_000;
const WARNING = expect.stringMatching(/was not empty: .* held .*orders\.parquet/);

/** Both formats' vacuums look in `data` for Parquet files. */
function putFile(folder, name = 'data/orders.parquet', age = MONTH, content = 'theirs') {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  utimesSync(path, new Date(Date.now() - age), new Date(Date.now() - age));
  return path;
}

/** Makes a table look like one that another engine, or an earlier release, created. */
const removeNote = (folder) => rmSync(join(folder, '_laketable/preexisting.json'));

/** Properties under which a table forgets its history as it commits. */
const FORGETFUL = {
  delta: {
    'delta.checkpointInterval': '1',
    'delta.logRetentionDuration': 'interval 0 seconds',
    'delta.deletedFileRetentionDuration': 'interval 0 seconds',
  },
  iceberg: { 'laketable.expire.max-snapshots': '1', 'write.metadata.previous-versions-max': '1' },
};

const dataFilesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith('.parquet') && !path.startsWith('_delta_log'))
    .map((path) => join(folder, path))
    .sort();
const locationsOf = async (table) => (await table.files()).map(({ location }) => location);

function processWarnings() {
  const emit = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  onTestFinished(() => emit.mockRestore());
  return () => emit.mock.calls.map(([warning]) => warning);
}

describe.each(FORMATS)('%s', (format) => {
  const quietly = { format, onCommit: () => {} };

  test.each(['by the note', 'by age alone'])('vacuum knows older files %s, and still deletes its own', async (way) => {
    const folder = scratchFolder();
    const theirs = putFile(folder);
    const table = await writeTable(folder, [{ id: 1 }], quietly);
    if (way === 'by age alone') removeNote(folder);
    else utimesSync(theirs, new Date(), new Date());
    await table.overwrite([{ other: 'a' }], { overwriteSchema: true });
    const orphan = putFile(folder, 'data/failed-write.parquet', 0);
    await table.append([{ other: 'b' }]);

    expect((await table.vacuum({ ...EVERYTHING, dryRun: true })).files).not.toContain(theirs);
    expect((await table.vacuum(EVERYTHING)).files).toContain(orphan);
    await table.vacuum(EVERYTHING);
    expect(dataFilesIn(folder)).toEqual([theirs, ...(await locationsOf(table))].sort());
  });

  test("once the history is gone, older files still stay and the table's own still go", async () => {
    const folder = scratchFolder();
    const theirs = putFile(folder);
    const now = Date.now();
    vi.useFakeTimers({ toFake: ['Date'], now: now - 60_000 });
    onTestFinished(() => void vi.useRealTimers());
    const table = await writeTable(folder, [{ id: 0 }], { ...quietly, properties: FORGETFUL[format] });
    vi.setSystemTime(now + MONTH);
    removeNote(folder);
    for (const id of range(4, 1)) await table.append([{ id }]);
    await table.vacuum(EVERYTHING);
    await table.overwrite([{ id: 5 }]);
    for (const id of range(3, 6)) await table.append([{ id }]);
    const firstCommit = format === 'delta' ? `_delta_log/${'0'.repeat(20)}.json` : 'metadata/v1.metadata.json';
    expect(existsSync(join(folder, firstCommit))).toBe(false);

    await table.vacuum(EVERYTHING);
    expect(dataFilesIn(folder)).toEqual([theirs, ...(await locationsOf(table))].sort());
  });

  test('the old files that a conversion took in may go, and the others stay', async () => {
    const [sample] = await locationsOf(await writeTable(scratchFolder(), [{ id: 1 }]));
    const folder = scratchFolder();
    const adopted = putFile(folder, 'part-0.parquet', MONTH, readFileSync(sample));
    await migrate({ source: folder, to: format });
    const theirs = putFile(folder);
    const table = await openTable(folder);
    await table.overwrite([{ id: 2 }]);
    await table.vacuum(EVERYTHING);
    expect([adopted, theirs].map(existsSync)).toEqual([false, true]);
  });

  test('a table that was migrated in place leaves them too', async () => {
    const folder = scratchFolder();
    const theirs = putFile(folder);
    const from = FORMATS.find((other) => other !== format);
    const source = await writeTable(folder, [{ id: 1 }], { ...quietly, format: from });
    removeNote(folder);
    const [adopted] = await locationsOf(source);
    await migrate({ source, to: format });
    await cutOver({ source });
    rmSync(join(folder, from === 'delta' ? '_delta_log' : 'metadata'), { recursive: true });
    const table = await openTable(folder);
    await table.overwrite([{ id: 2 }]);
    await table.vacuum(EVERYTHING);
    expect([adopted, theirs].map(existsSync)).toEqual([false, true]);
    expect(await valuesOf(table.scan())).toEqual([2n]);
  });

  const schema = 'id int';
  test.each([
    ['createTable', (at, more) => createTable(at, { format, schema, ...more })],
    ['writeTable', (at, more) => writeTable(at, [{ id: 1 }], { format, ...more })],
    [
      "a catalog's createTable",
      async (location, more) => (await warehouse()).createTable('t', { format, schema, location, ...more }),
    ],
    [
      "a catalog's writeTable",
      async (location, more) => (await warehouse()).writeTable('t', [{ id: 1 }], { format, location, ...more }),
    ],
  ])('%s warns of a used folder, through onCommit or else the process', async (_, create) => {
    const emitted = processWarnings();
    const [marked, heard, unheard] = range(3).map(scratchFolder);
    putFile(marked, '.keep');
    await create(marked, {});
    putFile(heard);
    const onCommit = vi.fn();
    await create(heard, { onCommit });
    expect([onCommit.mock.calls.map(([{ warnings }]) => warnings), emitted()]).toEqual([[[WARNING]], []]);
    putFile(unheard);
    await create(unheard, {});
    expect(emitted()).toEqual([WARNING]);
  });

  test.each([
    (at) => `CREATE TABLE ${format}.\`${at}\` (id int)`,
    (at) => `CREATE TABLE ${format}.\`${at}\` AS SELECT 1 id`,
    (at) => `CREATE TABLE t (id int) USING ${format} LOCATION '${at}'`,
    (at) => `CREATE TABLE t USING ${format} LOCATION '${at}' AS SELECT 1 id`,
  ])('SQL warns of a used folder, form %#', async (statement) => {
    const folder = scratchFolder();
    putFile(folder);
    const { warnings } = await (await openSql(scratchFolder())).execute(statement(folder));
    expect(warnings).toEqual([WARNING]);
  });

  test('dropping a table deletes older files in its folder only when told to', async () => {
    const root = scratchFolder();
    const theirs = putFile(join(root, 'found'), 'orders.csv');
    await writeTable(join(root, 'found'), [{ id: 1 }], quietly);
    const catalog = await warehouse(root);
    await expectFailure(catalog.dropTable('found'), 'INVALID_INPUT', /orders\.csv was there before/);
    expect(existsSync(theirs)).toBe(true);
    await catalog.dropTable('found', { purge: true });
    expect(existsSync(theirs)).toBe(false);
  });
});

function warehouse(root = scratchFolder()) {
  return openCatalog(root);
}
