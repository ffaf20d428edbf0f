import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createMemoryStore, createStorage, openCatalog, openTable, writeTable } from 'laketable';
import { migrate } from 'laketable/migrate';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { catalogContract } from './support/catalog-contract.ts';
import { expectFailure, FORMATS, filesIn, range, scratchFolder, valuesOf } from './support/tables.ts';
import { interceptedStore } from './support/watched-store.ts';

const schema = 'id int';
const one = [{ id: 1 }];
const idsOf = async (catalog, name) => valuesOf((await catalog.openTable(name)).scan());

async function warehouse() {
  const outside = scratchFolder();
  const root = `${outside}/warehouse`;
  return { outside, root, catalog: await openCatalog(root) };
}

describe.each(FORMATS)('a warehouse of %s tables', (format) => {
  const options = { format, schema };
  catalogContract(format, async () => {
    const { root, outside } = await warehouse();
    return { open: () => openCatalog(root), elsewhere: outside };
  });

  test('dropping a managed table removes its folder, and the name starts afresh', async () => {
    const { root, catalog } = await warehouse();
    await catalog.writeTable('shop.sales', one, { ...options, partitionBy: ['id'], schema: 'id int, a int' });
    await catalog.writeTable('shop.sales2', one, options);
    expect(await catalog.describeTable('shop.sales')).toMatchObject({ location: `${root}/shop/sales`, managed: true });
    await catalog.dropTable('shop.sales');
    expect(readdirSync(`${root}/shop`)).toEqual(['sales2']);
    const again = await catalog.createTable('shop.sales', options);
    expect([again.location, await again.scan().count()]).toEqual([`${root}/shop/sales`, 0]);
  });

  test.each(['../external', 'shop/sales'])('dropping an external table at %s leaves its files', async (path) => {
    const { root, catalog } = await warehouse();
    const location = `${root}/${path}`;
    await catalog.writeTable('shop.sales', one, { ...options, location });
    await expectFailure(catalog.dropTable('shop.sales', { purge: true }), 'INVALID_INPUT', /external/);
    await catalog.dropTable('shop.sales');
    expect(await catalog.listTables()).toEqual([]);
    await catalog.createTable('shop.sales', options);
    await catalog.dropTable('shop.sales');
    expect(await valuesOf((await openTable(location)).scan())).toEqual([1]);
    await expectFailure(catalog.createTable('again', { ...options, location }), 'TABLE_EXISTS', /registerTable/);
    await catalog.createTable('again', { location });
    expect(await catalog.listTables()).toEqual(['default.again']);
  });

  test('tables that others save under the warehouse are discovered', async () => {
    const { root, catalog } = await warehouse();
    const folders = [
      'Plain',
      'dbo/orders',
      'spark.db/events',
      'default/hadoop',
      'v1.0',
      '_tmp/x',
      'Plain/inner',
      'a/b/c',
    ];
    for (const folder of folders) await writeTable(`${root}/${folder}`, one, options);
    mkdirSync(`${root}/dbo/notes`);
    expect(await catalog.listTables()).toEqual([
      'dbo.orders',
      'default.Plain',
      'default.`v1.0`',
      'default.hadoop',
      'spark.events',
    ]);
    expect(await catalog.listNamespaces()).toEqual(['dbo', 'default', 'spark']);
    for (const name of [...(await catalog.listTables()), 'PLAIN']) expect(await idsOf(catalog, name)).toEqual([1]);
    expect(existsSync(`${root}/_laketable`)).toBe(false);

    await expectFailure(catalog.createTable('DBO.Orders', options), 'TABLE_EXISTS');
    await catalog.renameTable('spark.events', 'dbo.events');
    await catalog.dropTable('dbo.orders');
    expect(await catalog.listTables('dbo')).toEqual(['dbo.events']);
    expect(await catalog.listTables('spark')).toEqual([]);
    expect(readdirSync(`${root}/dbo`)).toEqual(['notes']);
  });

  test('a new table never shares a folder with anything else', async () => {
    const { root, catalog } = await warehouse();
    mkdirSync(`${root}/notes`, { recursive: true });
    writeFileSync(`${root}/notes/todo.txt`, 'kept');
    await catalog.writeTable('old', one, options);
    await catalog.renameTable('old', 'renamed');
    const names = ['a', 'a.t', 'b.t', 'b', 'old', 'old.t', 'notes'];
    for (const name of names) await catalog.writeTable(name, one, options);
    for (const name of ['a', 'b', 'old', 'notes']) await catalog.dropTable(name);
    expect(await idsOf(catalog, 'renamed')).toEqual([1]);
    await catalog.dropTable('renamed');
    for (const name of ['a.t', 'b.t', 'old.t']) expect(await idsOf(catalog, name)).toEqual([1]);
    expect(readFileSync(`${root}/notes/todo.txt`, 'utf8')).toBe('kept');
  });

  test('a drop is refused when it would delete files that something else needs', async () => {
    const { root, catalog } = await warehouse();
    for (const name of ['outer', 'shared']) await catalog.writeTable(name, one, options);
    await catalog.writeTable('guarded', one, { ...options, properties: { 'gc.enabled': 'false' } });
    await writeTable(`${root}/outer/inner`, one, options);
    await catalog.registerTable('alias', `${root}/shared`);
    const before = await filesIn(createStorage(), root);
    await expectFailure(catalog.dropTable('outer'), 'INVALID_INPUT', /outer\/inner/);
    await expectFailure(catalog.dropTable('shared', { purge: true }), 'INVALID_INPUT', /alias/);
    await expectFailure(catalog.dropTable('guarded'), 'INVALID_INPUT', /gc\.enabled/);
    await expectFailure(catalog.dropTable('guarded', { purge: 'false' }), 'INVALID_INPUT', /true or false/);
    expect(await filesIn(createStorage(), root)).toEqual(before);

    await catalog.dropTable('shared', { purge: false });
    await catalog.dropTable('guarded', { purge: true });
    expect(await catalog.listTables()).toEqual(['default.alias', 'default.outer']);
    expect(await idsOf(catalog, 'alias')).toEqual([1]);
    expect(existsSync(`${root}/guarded`)).toBe(false);
  });

  test('a drop spares a table that is still being written inside its folder', async () => {
    const { root, catalog } = await warehouse();
    await catalog.writeTable('outer', one, options);
    async function* rows() {
      yield { id: 2 };
      await expectFailure(catalog.dropTable('outer'), 'COMMIT_CONFLICT', /being created/);
    }
    await catalog.writeTable('inner', rows(), { ...options, location: `${root}/outer/inner` });
    expect([await idsOf(catalog, 'outer'), await idsOf(catalog, 'inner')]).toEqual([[1], [2]]);
  });

  test('a table whose files are gone or damaged can still be dropped', async () => {
    const { root, catalog } = await warehouse();
    for (const name of ['gone', 'damaged']) await catalog.writeTable(name, one, options);
    rmSync(`${root}/gone`, { recursive: true });
    for (const file of await filesIn(createStorage(), `${root}/damaged`)) writeFileSync(file, '{');
    await expectFailure(catalog.openTable('gone'), 'TABLE_NOT_FOUND', /no longer at/);
    for (const name of ['gone', 'damaged']) await catalog.dropTable(name);
    expect(readdirSync(root)).toEqual(['_laketable']);
  });

  test('a process that dies at any step of a create or a drop leaves a whole table or none', async () => {
    const outcomes = new Set();
    for (let last = 0, finished = false; !finished; last++) {
      const storage = createMemoryStore();
      let writes = 0;
      const dying = interceptedStore(storage, ({ method }, run) => {
        if (['put', 'putIfAbsent', 'close', 'delete'].includes(method)) writes++;
        return writes > last ? Promise.reject(new Error('dead')) : run();
      });
      const doomed = await openCatalog('memory://w', { storage: dying });
      await doomed
        .writeTable('t', one, options)
        .then(() => doomed.dropTable('t'))
        .catch(() => {});
      finished = writes <= last;

      const catalog = await openCatalog('memory://w', { storage });
      const exists = await catalog.tableExists('t');
      outcomes.add(exists);
      expect(await catalog.listTables()).toEqual(exists ? ['default.t'] : []);
      await catalog.writeTable('t', [{ id: 2 }], { ...options, mode: 'append' });
      expect(await idsOf(catalog, 't')).toEqual(exists ? [1, 2] : [2]);
    }
    expect(outcomes).toEqual(new Set([true, false]));
  });
});

test('of racers with different formats one gets the name, and the others leave no file', async () => {
  const { root, catalog } = await warehouse();
  const racers = range(6).map(async (id) =>
    (await openCatalog(root)).writeTable('t', [{ id }], { format: FORMATS[id % 2], schema }),
  );
  const outcomes = await Promise.allSettled(racers);
  expect(outcomes.map((outcome) => outcome.reason?.code ?? 'won').sort()).toEqual([
    ...Array(5).fill('TABLE_EXISTS'),
    'won',
  ]);
  expect(await idsOf(catalog, 't')).toEqual([outcomes.findIndex(({ status }) => status === 'fulfilled')]);
  expect(readdirSync(root)).toHaveLength(2);
});

test('racing changes to different names all land, and old versions shrink', async () => {
  const { root, catalog } = await warehouse();
  await Promise.all(
    range(6).map(async (id) => {
      const own = await openCatalog(root);
      for (const name of [`a${id}`, `b${id}`]) await own.writeTable(name, [{ id }], { schema });
      await own.renameTable(`a${id}`, `kept.t${id}`);
      await own.dropTable(`b${id}`);
    }),
  );
  expect(await catalog.listTables()).toEqual(range(6).map((id) => `kept.t${id}`));
  for (const id of range(6)) expect(await idsOf(catalog, `kept.t${id}`)).toEqual([id]);
  const versions = await filesIn(createStorage(), `${root}/_laketable`);
  expect(versions.filter((file) => readFileSync(file, 'utf8').includes('"state"'))).toHaveLength(10);
});

test('a table made while its namesake is being deleted keeps its files', async () => {
  const storage = createMemoryStore();
  const catalog = await openCatalog('memory://w', { storage });
  await catalog.writeTable('t', one, { schema });
  let meanwhile: Promise<unknown>;
  const slow = interceptedStore(storage, async ({ method }, run) => {
    if (method === 'delete') meanwhile ??= catalog.writeTable('t', [{ id: 2 }], { schema });
    await meanwhile;
    return run();
  });
  await (await openCatalog('memory://w', { storage: slow })).dropTable('t');
  expect(await idsOf(catalog, 't')).toEqual([2]);
});

test("a crashed writer's table is discovered after a day", async () => {
  const storage = createMemoryStore();
  const dying = interceptedStore(storage, ({ location }, run) =>
    location.endsWith('catalog/00000000000000000002.json') ? Promise.reject(new Error('dead')) : run(),
  );
  await expectFailure((await openCatalog('memory://w', { storage: dying })).writeTable('t', one), 'COMMIT_UNKNOWN');
  const catalog = await openCatalog('memory://w', { storage });
  expect(await catalog.listTables()).toEqual([]);
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 25 * 3_600_000);
  onTestFinished(() => clock.mockRestore());
  expect(await catalog.listTables()).toEqual(['default.t']);
});

test('a first write that outlasts its hold is never erased', async () => {
  const { catalog } = await warehouse();
  const later = Date.now() + 25 * 3_600_000;
  const onProgress = () => vi.spyOn(Date, 'now').mockReturnValue(later);
  onTestFinished(() => vi.restoreAllMocks());
  await expectFailure(catalog.writeTable('t', one, { schema, onProgress }), 'COMMIT_UNKNOWN', /listTables/);
  expect(await idsOf(catalog, 't')).toEqual([1]);
});

test('a table whose files a migration shares is deleted only on demand', async () => {
  const { outside, catalog } = await warehouse();
  const source = await catalog.writeTable('t', one, { schema });
  await migrate({ source, to: 'iceberg', target: `${outside}/twin`, shareFiles: true });
  await expectFailure(catalog.dropTable('t'), 'INVALID_INPUT', /twin shares them/);
  await catalog.dropTable('t', { purge: false });
  expect(await valuesOf((await openTable(`${outside}/twin`)).scan())).toEqual([1]);
});

test('no name reaches outside the warehouse', async () => {
  const { outside, catalog } = await warehouse();
  await writeTable(`${outside}/victim`, one);
  await catalog.createTable('t', { schema });
  const before = await filesIn(createStorage(), outside);
  const hostile = [
    '../victim',
    '`..`.victim',
    '`../victim`',
    ['..', 'victim'],
    `${outside}/victim`,
    'a\\..\\b',
    'a\0b',
  ];
  for (const name of [...hostile, '', '.', 'a..b', '`a', 'a.b.c', [], 7, null]) {
    for (const call of [
      () => catalog.createTable(name, { schema }),
      () => catalog.openTable(name),
      () => catalog.dropTable(name),
      () => catalog.renameTable('t', name),
      () => catalog.registerTable(name, `${outside}/victim`),
      async () => catalog.dropNamespace(name),
    ]) {
      await expectFailure(call(), 'INVALID_INPUT');
    }
  }
  for (const name of ['_laketable', '_delta_log.t', 'a=1', '`x.db`', 'trailing ', 'C:', 'x'.repeat(201)]) {
    await expectFailure(catalog.createTable(name, { schema }), 'INVALID_INPUT', /cannot be a name/);
  }
  await expectFailure(
    catalog.createTable('u', { schema, location: outside }),
    'INVALID_INPUT',
    /contain the warehouse/,
  );
  expect(await filesIn(createStorage(), outside)).toEqual(before);
  await expectFailure(
    (await openCatalog(`${outside}/victim`)).createTable('u', { schema }),
    'INVALID_INPUT',
    /not a warehouse/,
  );
});

test('a record that is damaged, newer or points outside is refused, and nothing is deleted', async () => {
  const { root, outside, catalog } = await warehouse();
  await writeTable(`${outside}/victim`, one);
  await catalog.createTable('t', { schema });
  const newest = (await filesIn(createStorage(), `${root}/_laketable`)).at(-1);
  const good = readFileSync(newest, 'utf8');
  for (const [text, code] of [
    [good.replace('"location":"t"', '"location":"../victim"'), 'CORRUPT_TABLE'],
    [good.replace('"location":"t"', `"location":"${outside}/victim"`), 'CORRUPT_TABLE'],
    [good.slice(0, 40), 'CORRUPT_TABLE'],
    ['{"formatVersion":1,"changeId":"x"}', 'CORRUPT_TABLE'],
    [good.replace('"formatVersion":1', '"formatVersion":2'), 'UNSUPPORTED'],
  ]) {
    writeFileSync(newest, text);
    await expectFailure(catalog.dropTable('t'), code);
  }
  expect(await (await openTable(`${outside}/victim`)).scan().count()).toBe(1);
});

test('a remote warehouse reaches other stores only when allowed to', async () => {
  const storage = createMemoryStore();
  await writeTable('memory://other/t', one, { storage });
  const trusting = await openCatalog('memory://w', { storage, allowStores: ['memory://other'] });
  await trusting.registerTable('t', 'memory://other/t');
  const wary = await openCatalog('memory://w', { storage });
  await expectFailure(wary.openTable('t'), 'INVALID_INPUT', /allowStores/);
  await expectFailure(wary.registerTable('u', 'memory://other/t'), 'INVALID_INPUT', /allowStores/);
  await wary.dropTable('t');
});

test('a copied warehouse uses its own files', async () => {
  const { root, outside, catalog } = await warehouse();
  await catalog.writeTable('shop.sales', one, { schema });
  cpSync(root, `${outside}/copy`, { recursive: true });
  const copy = await openCatalog(`${outside}/copy`);
  await (await copy.openTable('shop.sales')).append([{ id: 2 }]);
  await copy.dropTable('shop.sales');
  expect(await idsOf(catalog, 'shop.sales')).toEqual([1]);
});

test('two folders that answer to one name are not guessed between', async () => {
  const { root, catalog } = await warehouse();
  for (const folder of ['shop/t', 'shop.db/t']) await writeTable(`${root}/${folder}`, one);
  await expectFailure(catalog.dropTable('shop.t'), 'INVALID_INPUT', /shop\/t.*shop\.db\/t/);
});
