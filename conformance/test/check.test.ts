import { collect, decodeUtf8, encodeUtf8 } from 'built-internals';
import { createMemoryStore, createTable } from 'laketable';
import { checkTable } from 'laketable/conformance';
import { cutOver, migrate } from 'laketable/migrate';
import { describe, expect, test } from 'vitest';

const ROOT = 'memory://check/t';

/** Two data files of the same size in two partitions, a marked delete, and ways to spoil them. */
async function fixture(format: string, options = {}) {
  const storage = createMemoryStore();
  const schema = 'id int not null, p string, s struct<t:timestamp_ntz>';
  const table = await createTable(ROOT, {
    format,
    storage,
    schema,
    partitionBy: ['p'],
    deletes: 'merge-on-read',
    ...options,
  });
  await table.append([1, 2, 3].map((id) => ({ id, p: 'a', s: null })));
  await table.append([7, 8, 9].map((id) => ({ id, p: 'b', s: null })));
  await table.delete({ where: 'id = 2' });
  const find = async (pattern: RegExp) =>
    (await collect(storage.list(ROOT, { recursive: true })))
      .map(({ location }) => location)
      .sort()
      .findLast((l) => pattern.test(l));
  return {
    storage,
    table,
    find,
    async change(file: RegExp, change: (bytes: Uint8Array) => Uint8Array | Promise<Uint8Array>) {
      await storage.put(await find(file), await change(Uint8Array.from(await storage.read(await find(file)))));
    },
    async edit(file: RegExp, pattern: RegExp | string, replacement: string) {
      await this.change(file, (bytes) => {
        expect(decodeUtf8(bytes)).toMatch(pattern);
        return encodeUtf8(decodeUtf8(bytes).replace(pattern, replacement));
      });
    },
    async findings() {
      const report = await checkTable(ROOT, { storage });
      expect(report.ok).toBe(!report.findings.some(({ severity }) => severity === 'error'));
      return report.findings.map(({ severity, rule, message }) => `${severity} ${rule}: ${message}`).join('\n');
    },
  };
}

const DATA_A = /p=a\/(?!.*delete).*parquet$/;
const DATA_B = /p=b\/.*parquet$/;

describe.each([
  ['delta', {}, /\.bin$/],
  ['iceberg', { formatVersion: 3 }, /\.puffin$/],
])('a %s table', (format, options, vectors) => {
  test('has no findings when it is sound', async () => {
    expect(await (await fixture(format, options)).findings()).toBe('');
  });

  test('has its bounds compared with the rows themselves', async () => {
    const f = await fixture(format, options);
    await f.change(DATA_B, async () => f.storage.read(await f.find(DATA_A)));
    expect(await f.findings()).toMatch(
      /error bounds: The (minimum|lower bound) of id is (recorded as )?7, but the file has 1/,
    );
  });

  test('has a missing or cut file named', async () => {
    const f = await fixture(format, options);
    await f.storage.delete(await f.find(DATA_A));
    await f.change(DATA_B, (bytes) => bytes.subarray(0, 50));
    const { findings } = await checkTable(ROOT, { storage: f.storage });
    expect(findings).toContainEqual(
      expect.objectContaining({ rule: 'unreadable', file: expect.stringMatching(DATA_A) }),
    );
    expect(findings).toContainEqual(
      expect.objectContaining({ rule: 'unreadable', file: expect.stringMatching(DATA_B) }),
    );
  });

  test('has the checksums of its deletion vectors tested', async () => {
    const f = await fixture(format, options);
    await f.change(vectors, (bytes) => bytes.with(24, bytes[24] ^ 1));
    expect(await f.findings()).toMatch(/fails its checksum/);
  });
});

describe('Delta', () => {
  const commit = (version: number) => new RegExp(`0${version}\\.json$`);

  test.each([
    [2, /"size":\d+/, '"size":1', /error size: The size is recorded as 1/],
    [2, /"modificationTime":\d+/, '"x":1', /error required-field: An action add lacks modificationTime/],
    [2, 'numRecords\\":3', 'numRecords\\":4', /error count: numRecords is recorded as 4, but is 3/],
    [2, '{\\"t\\":3}', '{\\"t\\":0}', /error count: The null count of s\.t is recorded as 0, but is 3/],
    [2, '{"p":"b"}', '{"q":"b"}', /error partition: Partition column p has no value/],
    [2, /\{"add".*/, '$&\n$&', /error history: The commit has more than one add/],
    [2, /\{"add"(.*)/, '$&\n{"remove"$1', /error history: The commit both adds and removes p=b/],
    [3, '"cardinality":1', '"cardinality":2', /error deletes: The cardinality/],
    [3, '{"remove"', '{"other"', /error deletes: .* is not removed with its old one/],
    [0, /"timestampNtz"/g, '"appendOnly"', /error protocol: The table uses timestampNtz/],
    [0, /"deletionVectors"/g, '"appendOnly"', /error protocol: The table uses deletionVectors/],
    [0, /"readerFeatures":\[.*?\]/, '"readerFeatures":[]', /error protocol: Readers are not told of the feature/],
    [0, '\\"integer\\"', '\\"long\\"', /error schema: id is stored as int, not as bigint/],
    [0, /nullable\\":true/g, 'nullable\\":false', /error schema: s\.t is not nullable, and has 3 nulls/],
    [
      0,
      '"configuration":{',
      '"configuration":{"delta.columnMapping.mode":"id",',
      /error field-id: .* the file has no ids/,
    ],
    [1, '{', '[', /error unreadable: It is malformed/],
  ])('commit %i with %s as %s is found out', async (version, pattern, replacement, finding) => {
    const f = await fixture('delta');
    await f.edit(commit(version), pattern, replacement);
    expect(await f.findings()).toMatch(finding);
  });

  test('a gap in the log is found', async () => {
    const f = await fixture('delta');
    await f.storage.delete(await f.find(commit(1)));
    expect(await f.findings()).toMatch(/error history: Commit 1 is missing/);
  });

  test('a checkpoint is compared with the commits', async () => {
    const f = await fixture('delta', { properties: { 'delta.checkpointInterval': '2' } });
    await f.edit(commit(2), /$/, '{"txn":{"appId":"job","version":1}}\n');
    expect(await f.findings()).toMatch(
      /error history: The checkpoint lacks what the commits give: transaction job at 1/,
    );
  });

  test('a path into another store is not followed', async () => {
    const f = await fixture('delta');
    await f.edit(commit(2), '"path":"', '"path":"memory://elsewhere/');
    await expect(f.findings()).rejects.toMatchObject({
      code: 'INVALID_INPUT',
      message: expect.stringMatching(/outside its store/),
    });
  });
});

describe('Iceberg', () => {
  const METADATA = /metadata\.json$/;

  test.each([
    [/"table-uuid"/, '"uuid"', /error required-field: The metadata lacks table-uuid/],
    [/"last-column-id":\s*\d+/, '"last-column-id":2', /error field-id: .* not within last-column-id/],
    [/"last-sequence-number":\s*\d+/, '"last-sequence-number":1', /error history: .* past last-sequence-number/],
    [/"current-snapshot-id":\s*\d+/, '"current-snapshot-id":5', /error history: The current snapshot 5/],
    [
      /"total-records":\s*"6"/g,
      '"total-records":"5"',
      /error count: The summary's total-records is recorded as 5, but is 6/,
    ],
    [/"type":\s*"timestamp"/, '"type":"timestamp_ns"', /error protocol: Format version 2 has no type timestamp_ns/],
    [/"type":\s*"int"/, '"type":"string"', /error schema: id is stored as int/],
    [/"identity"/, '"void"', /error partition: Its p is recorded as "a", but a row gives null/],
  ])('metadata with %s as %s is found out', async (pattern, replacement, finding) => {
    const f = await fixture('iceberg');
    await f.edit(METADATA, pattern, replacement);
    expect(await f.findings()).toMatch(finding);
  });

  test('a row in the wrong partition is found', async () => {
    const f = await fixture('iceberg', { formatVersion: 3 });
    await f.change(DATA_B, async () => f.storage.read(await f.find(DATA_A)));
    expect(await f.findings()).toMatch(/error partition: Its p is recorded as "b", but a row gives "a"/);
  });

  test('a data file with no field ids is found', async () => {
    const [f, delta] = [await fixture('iceberg'), await fixture('delta')];
    await f.change(DATA_B, async () => delta.storage.read(await delta.find(DATA_B)));
    expect(await f.findings()).toMatch(/error field-id: It has no field ids/);
  });

  test('a manifest is compared with its entry in the manifest list', async () => {
    const f = await fixture('iceberg');
    const manifests = (await collect(f.storage.list(`${ROOT}/metadata`))).filter(({ location }) =>
      /(?<!\/snap-[^/]*)\.avro$/.test(location),
    );
    const texts = await Promise.all(manifests.map(async ({ location }) => decodeUtf8(await f.storage.read(location))));
    const [first, second] = manifests.filter((_, i) => !texts[i].includes('deletes'));
    await f.storage.put(first.location, await f.storage.read(second.location));
    expect(await f.findings()).toMatch(/error bounds: The manifest list's summary of p rules out/);
    expect(await f.findings()).toMatch(/error history: The snapshot lists it twice/);
  });

  test('a moved table is checked only with remap, never in its old place', async () => {
    const { storage } = await fixture('iceberg');
    const moved = 'memory://check/moved';
    for await (const { location } of storage.list(ROOT, { recursive: true })) {
      await storage.put(location.replace(ROOT, moved), await storage.read(location));
    }
    await expect(checkTable(moved, { storage })).rejects.toThrow(/remap/);
    expect(await checkTable(moved, { storage, remap: { [ROOT]: moved } })).toMatchObject({ ok: true, findings: [] });
  });
});

test.each([
  ['delta', 'iceberg'],
  ['iceberg', 'delta'],
])('in a folder migrated from %s to %s, the table in use is checked', async (from, to) => {
  const { storage } = await fixture(from);
  const checked = async (format?: string) => (await checkTable(ROOT, { storage, format })).format;
  await migrate({ source: ROOT, to, storage });
  expect(await checked()).toBe(from);
  await cutOver({ source: ROOT, storage });
  expect([await checked(), await checked(from)]).toEqual([to, from]);
});

test('a folder with no table is refused', async () => {
  await expect(checkTable(ROOT, { storage: createMemoryStore() })).rejects.toMatchObject({ code: 'TABLE_NOT_FOUND' });
});
