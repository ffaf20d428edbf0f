import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, test } from 'vitest';
import { crc32, LaketableError } from '../../core/src/index.ts';
import { decodeEnding, encodeEnding, endingSize } from '../src/format/framing.ts';
import { chunkStart } from '../src/format/metadata.ts';
import { parquet } from '../src/index.ts';
import { readPages } from '../src/read/pages.ts';
import {
  array,
  batchOf,
  chunksOf,
  expectRefusal,
  field,
  fileOf,
  pagesOf,
  readAll,
  removeFiles,
  rowsOf,
  schema,
  withFooter,
  writeBatches,
  writeRows,
} from './support.ts';

afterAll(removeFiles);

const fields = schema(field('id', 'int'), field('tags', array('string')));
const rowsUpTo = (count) => Array.from({ length: count }, (_, i) => [i, [`tag ${i % 3}`, null]]);
const gzipCrc = (bytes) => gzipSync(bytes).subarray(-8).readUInt32LE();

function flipped(bytes, bit) {
  const copy = Buffer.from(bytes);
  copy[bit >> 3] ^= 1 << (bit & 7);
  return copy;
}

function openBytes(bytes) {
  const store = { read: async (_, { range }) => bytes.subarray(range.offset, range.offset + range.length) };
  return parquet.open(store, { location: '/file', size: bytes.length }, { fields, locator: { match: 'id' } });
}

test("the CRC-32 in JavaScript is zlib's at every length and alignment", () => {
  const bytes = Uint8Array.from({ length: 40 }, (_, i) => i * 113 + 7);
  for (let start = 0; start < 4; start++) {
    for (let end = start; end <= bytes.length; end++) {
      expect(crc32(bytes.subarray(start, end))).toBe(gzipCrc(bytes.subarray(start, end)));
    }
  }
});

test('every dictionary and data page has the CRC-32 of its stored bytes', async () => {
  const bytes = readFileSync(await writeRows(fields, rowsUpTo(50_000), rowsUpTo(10)));
  const pages = chunksOf(decodeEnding(bytes)).flatMap((chunk) =>
    readPages(bytes, chunkStart(chunk), chunkStart(chunk) + chunk.compressedSize),
  );
  expect(pages.filter(({ header }) => header.dictionary)).not.toEqual([]);
  expect(pages.filter(({ header }) => header.data).length).toBeGreaterThan(4);
  for (const { header, start } of pages) {
    expect(header.crc >>> 0).toBe(gzipCrc(bytes.subarray(start, start + header.compressedSize)));
  }
});

// The page decoder takes Snappy, and leaves LZ4 to parquet-wasm.
describe.each(['snappy', 'lz4'])('with %s', (compression) => {
  const write = async () =>
    readFileSync((await writeBatches(fields, [batchOf(fields, rowsUpTo(9))], compression)).path);

  test('every flipped bit in a page, a page header or the footer is noticed', async () => {
    const bytes = await write();
    const unnoticed = new Set<number>();
    for (let bit = 0; bit < 8 * bytes.length; bit++) {
      const read = openBytes(flipped(bytes, bit)).then((file) => file.read(file.groups[0], fields));
      const outcome = await read.catch((error) => error);
      if (outcome instanceof LaketableError) continue;
      expect(rowsOf(outcome)).toEqual(rowsUpTo(9));
      unnoticed.add(bit >> 3);
    }
    // Nothing reads the opening magic, and damage to the end of the checksum block may only turn its checks off.
    const footer = bytes.length - endingSize(bytes);
    expect([...unnoticed].filter((at) => at >= 4 && (at < footer - 16 || at >= footer))).toEqual([]);
  });

  test('a read of some rows and a pushed-down predicate check pages too', async () => {
    const bytes = await write();
    const file = await openBytes(flipped(bytes, 8 * (3 + chunksOf(decodeEnding(bytes))[0].compressedSize)));
    const [group] = file.groups;
    await expectRefusal(file.read(group, fields, Int32Array.of(0)), 'CORRUPT_TABLE', 'bad checksum');
    const sieve = { field: fields[0], edges: batchOf([fields[0]], [[0], [1]]).columns[0], openBelow: false };
    await expectRefusal(file.sift(group, sieve), 'CORRUPT_TABLE', 'bad checksum');
  });
});

test('pages are checked in a file without a checksum block, as other writers make', async () => {
  const bytes = readFileSync(withFooter(await writeRows(fields, rowsUpTo(9)), () => {}));
  expect(await readAll(fileOf(bytes))).toEqual(rowsUpTo(9));
  await expectRefusal(readAll(fileOf(flipped(bytes, 8 * pagesOf(bytes).length - 1))), 'CORRUPT_TABLE', 'bad checksum');
});

test('a footer that another tool has added a key to in place is not called damaged', async () => {
  const bytes = readFileSync(await writeRows(fields, rowsUpTo(9)));
  const ending = encodeEnding({ ...decodeEnding(bytes), properties: [{ key: 'owner' }] });
  expect(await readAll(fileOf(bytes.subarray(0, -endingSize(bytes)), ending))).toEqual(rowsUpTo(9));
});

test('a footer longer than the first read is checked', async () => {
  const wide = schema(...Array.from({ length: 1500 }, (_, i) => field(`column_${i}`, 'int')));
  const bytes = readFileSync(await writeRows(wide, [wide.map(() => 1)]));
  expect(endingSize(bytes)).toBeGreaterThan(64 * 1024);
  const renamed = fileOf(flipped(bytes, 8 * bytes.indexOf('column_7')));
  await expectRefusal(readAll(renamed), 'CORRUPT_TABLE', 'footer', 'bad checksum');
});
