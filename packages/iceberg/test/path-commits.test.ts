import { gzipSync } from 'node:zlib';
import { LaketableError, stringifyJson } from '@laketable/core';
import { createTable } from '@laketable/sdk';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { column } from './foreign.ts';
import { expectError, idsOf, newTable, ROOT, rowsOf } from './support.ts';

const HINT = `${ROOT}/metadata/version-hint.text`;
const CATALOG_FILE = 'metadata/00001-0b6e9a3c-1111-4222-8333-444455556666.metadata.json';
const FORGETFUL = { 'write.metadata.previous-versions-max': '1', 'laketable.expire.max-snapshots': '2' };

/** A store whose first put-if-absent is made by `around`, which is given the real one. */
function onFirstCommit(storage, around) {
  let calls = 0;
  const putIfAbsent = (...request) => {
    const put = () => storage.putIfAbsent(...request);
    return calls++ === 0 ? around(put) : put();
  };
  return { storage: { ...storage, putIfAbsent } };
}

const before = (storage, step) => onFirstCommit(storage, (put) => step().then(put));

async function appendEach(table, ...ids) {
  for (const id of ids) await table.append(rowsOf(id));
}

describe('a commit that is expired before it can be checked is not made twice', () => {
  test.each(['created', 'exists'])('when the store answers %s', async (answer) => {
    const { table, storage, reopen } = await newTable({ properties: FORGETFUL });
    const slow = onFirstCommit(storage, async (put) => {
      await put();
      await appendEach(table, 2, 3, 4, 5);
      return answer;
    });
    await expectError((await reopen(slow)).append(rowsOf(1)), 'COMMIT_UNKNOWN');
    expect(await idsOf(await reopen())).toEqual([1, 2, 3, 4, 5]);
  });

  test("when another writer's file has taken its place", async () => {
    const { table, storage, reopen } = await newTable({ properties: FORGETFUL });
    const stray = await storage.read(`${ROOT}/metadata/v1.metadata.json`);
    const slow = onFirstCommit(storage, async (put) => {
      await put();
      await appendEach(table, 2, 3, 4, 5);
      await storage.put(`${ROOT}/metadata/v2.metadata.json`, stray);
      return 'exists';
    });
    await expectError((await reopen(slow)).append(rowsOf(1)), 'COMMIT_UNKNOWN');
    expect(await idsOf(await reopen())).toEqual([1, 2, 3, 4, 5]);
  });

  test('and is known for ours while its metadata file is there', async () => {
    const { table, storage, reopen } = await newTable({ properties: { 'laketable.expire.max-snapshots': '2' } });
    const retried = onFirstCommit(storage, async (put) => {
      await put();
      await appendEach(table, 2, 3, 4, 5);
      return 'exists';
    });
    await (await reopen(retried)).append(rowsOf(1));
    expect(await idsOf(await reopen())).toEqual([1, 2, 3, 4, 5]);
  });
});

describe('a version number that is free again', () => {
  test('is no trouble for a write that outlasts all the history that it started from', async () => {
    const { table, reopen } = await newTable({ properties: FORGETFUL });
    async function* slowRows() {
      await appendEach(table, 1, 2, 3, 4);
      yield { id: 5 };
    }
    await (await reopen()).append(slowRows());
    expect(await idsOf(await reopen())).toEqual([1, 2, 3, 4, 5]);
  });

  test('takes no commit, though the metadata log still names it', async () => {
    const { table, storage, reopen } = await newTable();
    const slow = before(storage, async () => {
      await appendEach(table, 1, 2, 3);
      for (const name of ['v1', 'v2', 'v3']) await storage.delete(`${ROOT}/metadata/${name}.metadata.json`);
    });
    await (await reopen(slow)).append(rowsOf(4));
    expect(await idsOf(await reopen())).toEqual([1, 2, 3, 4]);
  });

  test.each([true, false])('does not hold back a handle whose own version was left (hint: %s)', async (hint) => {
    const { table, storage, reopen } = await newTable();
    const idle = await reopen();
    await appendEach(table, 1, 2);
    await storage.delete(`${ROOT}/metadata/v2.metadata.json`);
    if (!hint) await storage.delete(HINT);
    expect(await idsOf(await idle.refresh())).toEqual([1, 2]);
    await idle.append(rowsOf(3));
    expect(await idsOf(await reopen())).toEqual([1, 2, 3]);
  });
});

describe('when a slow writer has put the hint back', () => {
  const DELETES = 'write.metadata.delete-after-commit.enabled';
  const properties = { 'write.metadata.previous-versions-max': '1' };
  const file = (version) => `${ROOT}/metadata/v${version}.metadata.json`;

  test.each(['its writer stopped', 'deleting was off'])('no commit follows a version left because %s', async (why) => {
    const isOff = why === 'deleting was off';
    const { table, storage, reopen } = await newTable({ properties: { ...properties, [DELETES]: String(!isOff) } });
    const idle = await reopen();
    await table.append(rowsOf(1));
    const careless = await reopen({ storage: { ...storage, delete: async () => {} } });
    await careless.append(rowsOf(2));
    if (isOff)
      await table
        .alter()
        .setProperties({ [DELETES]: 'true' })
        .commit();
    await appendEach(table, 3, 4);
    await storage.put(HINT, Buffer.from('1'));
    await idle.append(rowsOf(5));
    expect(await idsOf(await reopen())).toEqual([1, 2, 3, 4, 5]);
  });

  test("a file in a deleted version's place is not taken for the table", async () => {
    const { table, storage, reopen } = await newTable({ properties });
    await table.append(rowsOf(1));
    const stray = await storage.read(file(2));
    await appendEach(table, 2, 3, 4);
    await storage.put(file(2), stray);
    await storage.put(HINT, Buffer.from('2'));
    expect(await idsOf(await reopen())).toEqual([1, 2, 3, 4]);
  });
});

test('a commit is made where a listing and a look at one file give it different times', async () => {
  const { storage, reopen } = await newTable();
  await storage.delete(HINT);
  const stat = (location) => storage.stat(location).then((info) => info && { ...info, modified: 0 });
  await (await reopen({ storage: { ...storage, stat } })).append(rowsOf(1));
  expect(await idsOf(await reopen())).toEqual([1]);
});

describe('when every writer from one version picks the same time', () => {
  beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'] }));
  afterEach(() => void vi.useRealTimers());

  test.each([1, 2])('a version that was taken under its gzip name is taken (%i commits ahead)', async (ahead) => {
    const { foreign, storage, reopen } = await newTable();
    const slow = before(storage, async () => {
      await foreign.commit([await foreign.file([column(1, 'id', 'int')], [[1]])]);
      if (ahead > 1) await (await reopen()).createTag('later');
      const plain = `${ROOT}/metadata/v2.metadata.json`;
      await foreign.put('metadata/v2.gz.metadata.json', gzipSync(await storage.read(plain)));
      await storage.delete(plain);
    });
    await (await reopen(slow)).append(rowsOf(2));
    expect(await idsOf(await reopen())).toEqual([1, 2]);
  });

  /** Versions 2 to 4 are made, and some deleted, just before the slow writer puts its own version 2. */
  async function overtaken(deleted) {
    const { table, storage, reopen } = await newTable();
    const slow = before(storage, async () => {
      await appendEach(table, 1, 2, 3);
      for (const name of deleted) await storage.delete(`${ROOT}/metadata/${name}.metadata.json`);
    });
    return { slow: await reopen(slow), reopen };
  }
  const GAPS = [['v2'], ['v2', 'v3'], ['v1', 'v2'], ['v1', 'v2', 'v3']].map((names) => [names]);

  test.each(GAPS)('rows are not lost in the gap left by %j', async (deleted) => {
    const { slow, reopen } = await overtaken(deleted);
    await slow.append(rowsOf(4));
    expect(await idsOf(await reopen())).toEqual([1, 2, 3, 4]);
  });

  test.each(GAPS)('a tag is not lost in the gap left by %j', async (deleted) => {
    const { slow, reopen } = await overtaken(deleted);
    await slow.createTag('mine');
    expect(await idsOf(await reopen(), { asOf: { ref: 'mine' } })).toEqual([]);
  });

  test('a tag that others have built on by the time it is checked is made once', async () => {
    const { table, storage, reopen } = await newTable();
    const slow = onFirstCommit(storage, async (put) => {
      const answer = await put();
      await appendEach(table, 1, 2);
      return answer;
    });
    await (await reopen(slow)).createTag('mine');
    expect(await idsOf(await reopen(), { asOf: { ref: 'mine' } })).toEqual([]);
  });
});

test.each([0, 1, 3])('a write does not land in a table made in its place, with %i commits', async (commits) => {
  const { table, storage, reopen, listing } = await newTable();
  await table.append(rowsOf(9));
  const ids = [1, 2, 3].slice(0, commits);
  const slow = before(storage, async () => {
    for (const file of await listing()) await storage.delete(file);
    await appendEach(await createTable(ROOT, { format: 'iceberg', schema: 'id int, more int', storage }), ...ids);
  });
  await expectError((await reopen(slow)).append(rowsOf(8)), 'COMMIT_CONFLICT', 'replaced');
  expect(await idsOf(await reopen())).toEqual(ids);
});

describe('a table that a catalog has taken over', () => {
  /** The catalog adds the row 2, and leaves the hint alone. */
  async function takeOver({ foreign, storage }) {
    const version = await foreign.version();
    await foreign.commit([await foreign.file([column(1, 'id', 'int')], [[2]])]);
    await foreign.put(CATALOG_FILE, stringifyJson(await foreign.metadata()));
    await storage.delete(`${ROOT}/metadata/v${version + 1}.metadata.json`);
    await storage.put(HINT, Buffer.from(String(version)));
  }

  test('is read as the catalog has it, and neither written nor vacuumed', async () => {
    const made = await newTable();
    await made.table.append(rowsOf(1));
    await takeOver(made);
    const files = await made.listing();
    const fresh = await made.reopen();
    expect(await idsOf(fresh)).toEqual([1, 2]);
    await expectError(fresh.append(rowsOf(3)), 'UNSUPPORTED', 'catalog');
    await expectError(made.table.vacuum({ retainHours: 0, force: true }), 'UNSUPPORTED', 'catalog');
    expect(await made.listing()).toEqual(files);
  });

  test('is not forked by a running write, or an open handle, once its hint is gone', async () => {
    const made = await newTable();
    await made.table.append(rowsOf(1));
    const slow = before(made.storage, () => takeOver(made).then(() => made.storage.delete(HINT)));
    await expectError((await made.reopen(slow)).append(rowsOf(3)), 'UNSUPPORTED', 'catalog');
    await expectError(made.table.append(rowsOf(3)), 'UNSUPPORTED', 'catalog');
    expect(await idsOf(await made.reopen())).toEqual([1, 2]);
  });

  test("is noticed though the catalog's clock is behind", async () => {
    const made = await newTable();
    await made.table.append(rowsOf(1));
    await takeOver(made);
    const text = Buffer.from(await made.storage.read(`${ROOT}/${CATALOG_FILE}`)).toString();
    await made.foreign.put(CATALOG_FILE, text.replace(/"last-updated-ms":\d+/, '"last-updated-ms":1'));
    await expectError((await made.reopen()).append(rowsOf(3)), 'UNSUPPORTED', 'catalog');
  });

  test("is not one whose folder only holds another table's leftovers", async () => {
    const { foreign, reopen } = await newTable();
    await foreign.put(
      CATALOG_FILE,
      stringifyJson({ ...(await foreign.metadata()), 'table-uuid': crypto.randomUUID() }),
    );
    await (await reopen()).append(rowsOf(1));
    expect(await idsOf(await reopen())).toEqual([1]);
  });
});

test.each([
  ['v1705521231728000000', 'v1705521233209000000'],
  ['v1749025517', 'v1749025600'],
  ['v9-0b6e9a3c', 'v10-0a6e9a3c'],
])('metadata files named like %s are read, and left to their writer', async (...names) => {
  const { table, storage, reopen } = await newTable();
  await table.append(rowsOf(1));
  for (const [i, name] of names.entries()) {
    const old = `${ROOT}/metadata/v${i + 1}.metadata.json`;
    await storage.put(`${ROOT}/metadata/${name}.metadata.json`, await storage.read(old));
    await storage.delete(old);
  }
  await storage.put(HINT, Buffer.from(names[1].slice(1)));
  const fresh = await reopen();
  expect([await idsOf(fresh), fresh.capabilities.write]).toEqual([[1], false]);
});

test.each(['00002-0b6e9a3c', '00002-0b6e9a3c.metadata.json', 'final'])(
  'a hint of %s leads to its file where nothing can be listed',
  async (hint) => {
    const { table, storage, reopen } = await newTable();
    await table.append(rowsOf(1));
    const name = hint === 'final' ? 'vfinal' : '00002-0b6e9a3c';
    await storage.put(
      `${ROOT}/metadata/${name}.metadata.json`,
      await storage.read(`${ROOT}/metadata/v2.metadata.json`),
    );
    for (const old of ['v1', 'v2']) await storage.delete(`${ROOT}/metadata/${old}.metadata.json`);
    await storage.put(HINT, Buffer.from(hint));
    const list = () => {
      throw new LaketableError('UNSUPPORTED', 'This store cannot list.');
    };
    const fresh = await reopen({ storage: { ...storage, list } });
    expect([await idsOf(fresh), fresh.capabilities.write]).toEqual([[1], false]);
  },
);
