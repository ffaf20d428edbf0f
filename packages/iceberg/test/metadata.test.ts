import { gzipSync } from 'node:zlib';
import { stringifyJson } from '@laketable/core';
import { createMemoryStore, createTable, openTable } from '@laketable/sdk';
import { describe, expect, test } from 'vitest';
import { column } from './foreign.ts';
import { expectError, idsOf, newTable, ROOT, rowsOf, watched } from './support.ts';

const HINT = 'metadata/version-hint.text';
const UUID = '0b6e9a3c-1111-4222-8333-444455556666';

describe('finding the current metadata', () => {
  test.each(['1', '99', '', 'final\n', undefined])('a version hint of %j is looked beyond', async (hint) => {
    const { table, foreign, storage, reopen } = await newTable();
    await table.append(rowsOf(1));
    await table.append(rowsOf(2));
    await (hint === undefined ? storage.delete(`${ROOT}/${HINT}`) : foreign.put(HINT, hint));
    await (await reopen()).append(rowsOf(3));
    expect(await idsOf(await reopen())).toEqual([1, 2, 3]);
    expect(await foreign.text(HINT)).toBe('4');
  });

  test('a gzipped version is found under either of its names', async () => {
    const { table, foreign } = await newTable();
    for (const [version, suffix] of [
      [2, 'gz.metadata.json'],
      [3, 'metadata.json.gz'],
    ]) {
      const json = { ...(await foreign.metadata()), properties: { suffix } };
      await foreign.put(`metadata/v${version}.${suffix}`, gzipSync(stringifyJson(json)));
      expect((await table.refresh()).properties).toEqual({ suffix });
    }
  });

  test("a catalog's table, and one metadata file, open read-only and say why", async () => {
    const { table, foreign, storage, reopen, listing } = await newTable();
    await table.append(rowsOf(1));
    const pinned = await reopen({}, `${ROOT}/metadata/v1.metadata.json`);
    expect(await idsOf(pinned)).toEqual([]);
    await expectError(pinned.append(rowsOf(2)), 'UNSUPPORTED', 'metadata file');

    await foreign.put(`metadata/00000-${UUID}.metadata.json`, stringifyJson(await foreign.metadata()));
    await storage.delete(`${ROOT}/${HINT}`);
    const [owned, before] = [await reopen(), await listing()];
    expect(await idsOf(owned)).toEqual([1]);
    expect(owned.capabilities).toMatchObject({ write: false, readOnlyReason: expect.stringContaining('catalog') });
    await expectError(owned.append(rowsOf(2)), 'UNSUPPORTED', 'catalog');
    await expectError(owned.createTag('t'), 'UNSUPPORTED', 'catalog');
    expect(await listing()).toEqual(before);
  });

  test('the files of a dropped table are not taken for the newest of the one made in its place', async () => {
    const { foreign, storage, reopen } = await newTable();
    const json = await foreign.metadata();
    const other = stringifyJson({ ...json, 'table-uuid': UUID });
    await foreign.put('metadata/v2.metadata.json', other);
    await expectError(reopen(), 'INVALID_INPUT', 'different tables');
    await storage.delete(`${ROOT}/${HINT}`);
    await expectError(reopen(), 'INVALID_INPUT', 'different tables');

    for (const name of ['v1', 'v2']) await storage.delete(`${ROOT}/metadata/${name}.metadata.json`);
    await foreign.put(`metadata/00007-${UUID}.metadata.json`, other);
    await foreign.put('metadata/00000-a.metadata.json', stringifyJson(json));
    await expectError(reopen(), 'INVALID_INPUT', 'different tables');
    await foreign.put('metadata/00007-b.metadata.json', other);
    await expectError(reopen(), 'INVALID_INPUT', 'same number');
  });

  test('a copied table never reads its old place: it needs remap, and is then read-only', async () => {
    const { table, storage, reopen, listing } = await newTable({ deletes: 'merge-on-read' }, watched());
    await table.append(rowsOf(1, 2));
    await table.delete({ where: 'id = 1' });
    for (const file of await listing()) await storage.put(file.replace(ROOT, '/copy'), await storage.read(file));
    storage.reads.length = 0;
    await expectError(reopen({}, '/copy'), 'INVALID_INPUT', 'remap: { "/lake/t": "/copy" }');
    for (const prefix of [ROOT, `file://${ROOT}/`]) {
      const copy = await reopen({ remap: { [prefix]: '/copy' } }, '/copy');
      expect(await idsOf(copy)).toEqual([2]);
      await expectError(copy.delete(), 'UNSUPPORTED', 'remap');
    }
    expect(storage.reads.filter((location) => !location.startsWith('/copy/'))).toEqual([]);
  });
});

describe('committing by path', () => {
  const properties = { 'write.metadata.previous-versions-max': '2' };
  const versionFiles = async (listing) => (await listing('metadata')).flatMap((f) => /v\d+\.meta/.exec(f) ?? []);

  test('old metadata files go from our own tables, and stay in those of other engines', async () => {
    const { table, foreign, listing } = await newTable({ properties });
    for (const id of [1, 2, 3, 4]) await table.append(rowsOf(id));
    expect(await versionFiles(listing)).toEqual(['v3.meta', 'v4.meta', 'v5.meta']);
    expect((await foreign.metadata())['metadata-log']).toHaveLength(2);
    await foreign.edit((json) => delete json.properties['laketable.version']);
    await table.append(rowsOf(5));
    expect(await versionFiles(listing)).toHaveLength(5);
  });

  test('a slow writer whose version has been taken and deleted meanwhile loses no commit', async () => {
    const { table, storage, reopen, listing } = await newTable({ properties });
    let overtaken = false;
    const putIfAbsent = async (...request) => {
      if (!overtaken) for (const id of [1, 2, 3, 4, 5]) await table.append(rowsOf(id));
      overtaken = true;
      return storage.putIfAbsent(...request);
    };
    await (await reopen({ storage: { ...storage, putIfAbsent } })).append(rowsOf(6));
    expect(await idsOf(await reopen())).toEqual([1, 2, 3, 4, 5, 6]);
    expect(await versionFiles(listing)).toEqual(['v5.meta', 'v6.meta', 'v7.meta']);
  });

  test('a commit that others build on and clean up before it is checked is not made twice', async () => {
    const { table, storage, reopen } = await newTable({ properties });
    const putIfAbsent = async (...request) => {
      const outcome = await storage.putIfAbsent(...request);
      for (const id of [2, 3, 4, 5]) await table.append(rowsOf(id));
      return outcome;
    };
    await (await reopen({ storage: { ...storage, putIfAbsent } })).append(rowsOf(1));
    expect(await idsOf(await reopen())).toEqual([1, 2, 3, 4, 5]);
  });

  test('a write to a table that is dropped meanwhile does not bring it back', async () => {
    const { storage, reopen, listing } = await newTable();
    const putIfAbsent = async (...request) => {
      for (const file of await listing()) await storage.delete(file);
      return storage.putIfAbsent(...request);
    };
    await expect((await reopen({ storage: { ...storage, putIfAbsent } })).append(rowsOf(1))).rejects.toThrow();
    await expectError(reopen(), 'TABLE_NOT_FOUND');
  });

  test('a hint that cannot be written is a warning', async () => {
    const { storage, reopen } = await newTable();
    const put = (location, bytes) =>
      location.endsWith(HINT) ? Promise.reject(new Error('disk full')) : storage.put(location, bytes);
    const { warnings } = await (await reopen({ storage: { ...storage, put } })).append(rowsOf(1));
    expect(warnings).toEqual([expect.stringContaining('disk full')]);
    expect(await idsOf(await reopen())).toEqual([1]);
  });

  test('ids stay exact, and keys that we do not know stay in place', async () => {
    const { table, foreign } = await newTable();
    const id = await foreign.commit([await foreign.file([column(1, 'id', 'int')], [[1]])]);
    await foreign.edit((json) => {
      json['x-table'] = { big: 8103159149723679873n };
      json.snapshots[1]['x-snapshot'] = 1;
      json.schemas[0].fields[0]['x-field'] = 2;
      json.refs.main['min-snapshots-to-keep'] = 3;
    });
    const { version } = await table.alter().renameColumn('id', 'key').commit();
    const json = await foreign.metadata();
    expect(json['x-table']).toEqual({ big: 8103159149723679873n });
    expect(json.snapshots[1]).toMatchObject({ 'x-snapshot': 1, 'snapshot-id': BigInt(id) });
    expect(json.snapshots[2]['parent-snapshot-id']).toBe(BigInt(id));
    expect(json.schemas[1].fields[0]).toMatchObject({ name: 'key', 'x-field': 2 });
    expect(json.refs.main['min-snapshots-to-keep']).toBe(3);
    expect(String(json['current-snapshot-id'])).toBe(version);
  });

  test('new files are recorded in the spelling of the location, and never percent-decoded', async () => {
    const storage = createMemoryStore();
    const options = { format: 'iceberg', schema: 'id int, p string', partitionBy: ['p'], storage };
    const { foreign } = await newTable(options, storage);
    await foreign.edit((json) => Object.assign(json, { location: `file:${ROOT}` }));
    const table = await openTable(ROOT, { storage });
    await table.append([{ id: 1, p: 'a+b/50% x' }]);
    const [{ location }] = await table.files();
    expect(location).toMatch(/^\/lake\/t\/data\/p=a%2Bb%2F50%25%20x\/[^/]+$/);
    expect((await foreign.metadata()).snapshots[1]['manifest-list']).toMatch(/^file:\/lake\/t\/metadata\//);
    const odd = await createTable('/a+b/50%20 x', options);
    await odd.append([{ id: 1, p: '😀'.repeat(300) }]);
    expect(await idsOf(await openTable('/a+b/50%20 x', { storage }))).toEqual([1]);
  });
});

describe("other engines' metadata", () => {
  test('no current snapshot, a summary without an operation, and a version 1 manifest in a newer table', async () => {
    const { table, foreign } = await newTable();
    const id = column(1, 'id', 'int');
    await foreign.commit([await foreign.file([id], [[1], [2]])], { v1: true, operation: null });
    await foreign.commit([await foreign.equalityDeletes([id], [[1]])]);
    expect(await idsOf(await table.refresh())).toEqual([2]);
    expect((await table.history()).map(({ operation }) => operation)).toEqual(['overwrite', 'other', 'create']);

    await foreign.edit((json) => Object.assign(json, { 'current-snapshot-id': -1, refs: undefined }));
    expect((await table.refresh()).version).toBeNull();
    await table.append(rowsOf(3));
    expect(await idsOf(table)).toEqual([3]);
  });

  test('a version 1 snapshot that names its manifests directly can be written on, and upgraded', async () => {
    const { table, foreign } = await newTable({ formatVersion: 1 });
    await table.append(rowsOf(1));
    const manifests = (await foreign.manifests()).map((each) => each.manifest_path);
    await foreign.edit((json) => {
      Object.assign(json.snapshots[1], { 'manifest-list': undefined, manifests });
      for (const key of ['schemas', 'current-schema-id', 'partition-specs', 'refs', 'table-uuid']) delete json[key];
    });
    const fresh = await openTable(ROOT, { storage: foreign.store });
    await fresh.alter().setFormatVersion(3).commit();
    await fresh.append(rowsOf(2));
    expect(await idsOf(fresh)).toEqual([1, 2]);
    expect((await foreign.manifests())[1]).toMatchObject({
      added_rows_count: 1n,
      sequence_number: 0n,
      first_row_id: 0n,
    });
  });

  const setType = (type) => (json) => Object.assign(json.schemas[0].fields[0], { type });
  const nested = (depth) =>
    depth === 0
      ? 'int'
      : { type: 'list', 'element-id': depth + 1, 'element-required': false, element: nested(depth - 1) };
  test.each([
    ['UNSUPPORTED', 'version 4', (json) => Object.assign(json, { 'format-version': 4 })],
    ['UNSUPPORTED', 'encryption', (json) => Object.assign(json, { 'encryption-keys': [{ 'key-id': 'k' }] })],
    ['UNSUPPORTED', 'geometry', setType('geometry(srid:4326)')],
    ['LIMIT_EXCEEDED', 'nesting', setType(nested(150))],
    ['CORRUPT_TABLE', 'no Iceberg type', setType({})],
    ['CORRUPT_TABLE', 'current schema', (json) => Object.assign(json, { 'current-schema-id': 9 })],
    ['CORRUPT_TABLE', 'missing snapshot', (json) => Object.assign(json, { snapshots: [] })],
    ['CORRUPT_TABLE', 'v2.metadata.json', (json) => Object.assign(json, { snapshots: 'none' })],
  ])('%s names %s', async (code, text, change) => {
    const { foreign, reopen } = await newTable();
    await foreign.edit(change);
    await expectError(reopen(), code, text);
  });

  test('an encrypted file is refused by name, and cut JSON is damage', async () => {
    const { foreign, reopen } = await newTable();
    await foreign.commit([await foreign.file([column(1, 'id', 'int')], [[1]], { key_metadata: Buffer.from('k') })]);
    await expectError(idsOf(await reopen()), 'UNSUPPORTED', 'encryption');
    for (const bytes of ['{"format-version":2,', gzipSync('{"format-version":2}').subarray(0, 20)]) {
      await foreign.put('metadata/v2.metadata.json', bytes);
      await expectError(reopen(), 'CORRUPT_TABLE', 'v2.metadata.json');
    }
  });

  test('a table with an unknown transform is read whole, and not written', async () => {
    const { table, foreign } = await newTable({ partitionBy: ['bucket(4, id)'] });
    await table.append(rowsOf(1, 2, 3));
    await foreign.edit((json) => Object.assign(json['partition-specs'][0].fields[0], { transform: 'zorder[4]' }));
    expect(await idsOf(await table.refresh(), { where: 'id >= 2' })).toEqual([2, 3]);
    await expectError(table.append(rowsOf(4)), 'UNSUPPORTED', 'zorder[4]');
  });
});
