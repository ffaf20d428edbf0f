import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { FileNotFoundError, LaketableError } from '../../core/src/index.ts';
import { endingSize } from '../src/format/framing.ts';
import { parquet } from '../src/index.ts';
import {
  array,
  chunksOf,
  describeFile,
  expectRefusal,
  field,
  fileOf,
  newPath,
  open,
  readAll,
  readRows,
  removeFiles,
  schema,
  store,
  withFooter,
  writeRows,
} from './support.ts';

afterAll(removeFiles);

const fields = schema(field('id', 'bigint'), field('tags', array('string')));
const rows = Array.from({ length: 100 }, (_, i) => [BigInt(i), [`tag ${i % 3}`, null]]);
const sound = await writeRows(fields, rows);
const bytes = readFileSync(sound);

test.each([0, 3, 4, 11, 200, bytes.length - 1])('a file cut to %i bytes is corrupt', async (length) => {
  const location = fileOf(bytes.subarray(0, length));
  await expectRefusal(parquet.describe(store, { location, size: bytes.length }), 'CORRUPT_TABLE', location);
});

test('a file that has lost its middle is corrupt', async () => {
  const path = fileOf(bytes.subarray(0, 100), bytes.subarray(-endingSize(bytes)));
  await expectRefusal(readAll(path), 'CORRUPT_TABLE', path, 'outside the file');
});

test("a missing file is the store's error", async () => {
  await expect(describeFile(newPath())).rejects.toBeInstanceOf(FileNotFoundError);
  await expect(parquet.describe(store, { location: newPath(), size: 100 })).rejects.toBeInstanceOf(FileNotFoundError);
});

test.each([99, 101])('pages of 100 rows in a group of %i are corrupt, never partial rows', async (rowCount) => {
  const path = withFooter(sound, (footer) => {
    footer.rowCount = rowCount;
    footer.groups[0].rowCount = rowCount;
  });
  await expectRefusal(readAll(path), 'CORRUPT_TABLE', path);
});

test('encryption is refused by name', async () => {
  await expectRefusal(readAll(fileOf(bytes.subarray(0, -4), Buffer.from('PARE'))), 'UNSUPPORTED', 'encryption');
  const plainFooter = withFooter(sound, (footer) => Object.assign(footer, { encryption: {} }));
  await expectRefusal(readAll(plainFooter), 'UNSUPPORTED', 'encryption');
});

test.each([
  ['LZO', (footer) => Object.assign(chunksOf(footer)[1], { codec: 3 })],
  ['encoding 10', (footer) => Object.assign(chunksOf(footer)[1], { encodings: [10] })],
  ['geometry', (footer) => Object.assign(footer.schema.at(-1), { logical: { geometry: {} } })],
  [
    'decimal(50,0)',
    (footer) => Object.assign(footer.schema.at(-1), { logical: { decimal: { precision: 50, scale: 0 } } }),
  ],
])('%s is refused by name, and only where it is read', async (feature, edit) => {
  const path = withFooter(sound, edit);
  await expectRefusal(readRows(path, fields), 'UNSUPPORTED', path, feature);
  expect(await readRows(path, [fields[0]])).toHaveLength(100);
});

test('a schema, footer or row count past its limit is refused before any work', async () => {
  const deep = withFooter(sound, (footer) => {
    footer.schema = Array.from({ length: 5000 }, () => ({ name: 's', repetition: 0, childCount: 1 }));
  });
  await expectRefusal(describeFile(deep), 'LIMIT_EXCEEDED', 'nesting');
  const long = withFooter(sound, (footer) => Object.assign(footer.groups[0], { rowCount: 2 ** 40 }));
  await expectRefusal(describeFile(long), 'LIMIT_EXCEEDED', 'rows');

  const tail = Buffer.alloc(64 * 1024);
  tail.writeUInt32LE(2 ** 30, tail.length - 8);
  tail.write('PAR1', tail.length - 4);
  const huge = parquet.describe({ read: async () => tail }, { location: '/huge', size: 2 ** 31 });
  await expectRefusal(huge, 'LIMIT_EXCEEDED', 'footer');
});

test('a read stops when its signal is aborted', async () => {
  const controller = new AbortController();
  const file = await open(sound, fields, { signal: controller.signal });
  controller.abort();
  await expectRefusal(file.read(file.groups[0], fields), 'ABORTED');
});

test('any changed byte gives every row or our own error, and the decoder works afterwards', async () => {
  const changes = fc.sample(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { seed: 1, numRuns: 150 });
  let refused = 0;
  for (const [position, byte] of changes) {
    const changed = Buffer.from(bytes);
    changed[position] = byte;
    const outcome = await readRows(fileOf(changed), fields).catch((error) => error);
    if (outcome instanceof LaketableError) refused++;
    else expect(outcome).toHaveLength(100);
  }
  expect(refused).toBeGreaterThan(20);
  expect(await readAll(sound)).toEqual(rows);
});
