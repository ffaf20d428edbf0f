import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DuckDBInstance } from '@duckdb/node-api';
import { expect } from 'vitest';
import { assignIds, buildColumn, lazy, valueAt } from '../../core/src/index.ts';
import { createLocalStore } from '../../storage/src/index.ts';
import { encodeChecksumBlock, readChecksumBlock } from '../src/format/checksums.ts';
import { decodeEnding, encodeEnding, endingSize } from '../src/format/framing.ts';
import { parquet } from '../src/index.ts';

export const store = createLocalStore();

let folder = '';
let files = 0;

export function newPath(extension = 'parquet') {
  folder ||= mkdtempSync(join(tmpdir(), 'laketable-parquet-'));
  return join(folder, `${files++}.${extension}`);
}

/** For each test file's `afterAll`: files may share this module, and a hook here would serve only the first. */
export function removeFiles() {
  if (folder) rmSync(folder, { recursive: true });
  folder = '';
}

export const CORPUS = fileURLToPath(new URL('../../../../shared/corpus/parquet', import.meta.url));
export const hasCorpus = existsSync(CORPUS);

const connection = lazy(async () => {
  const instance = await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false', threads: '1' });
  return instance.connect();
});

/** Rows from DuckDB, as arrays of JSON values. */
export async function duck(sql) {
  return (await (await connection()).runAndReadAll(sql)).getRowsJson();
}

/** Has DuckDB write a query's rows. */
export async function duckFile(query, options = '') {
  const path = newPath();
  await duck(`copy (${query}) to '${path}' (format parquet${options && `, ${options}`})`);
  return path;
}

const typeOf = (type) => (typeof type === 'string' ? { kind: type } : type);
export const field = (name, type, more = {}) => ({ id: 0, name, type: typeOf(type), nullable: true, ...more });
export const required = (name, type) => field(name, type, { nullable: false });
export const decimal = (precision, scale) => ({ kind: 'decimal', precision, scale });
export const struct = (...fields) => ({ kind: 'struct', fields });
export const array = (type, nullable = true) => ({ kind: 'array', element: field('element', type, { nullable }) });
export const map = (key, value) => ({ kind: 'map', key: required('key', key), value: field('value', value) });
export const schema = (...fields) => assignIds(fields);

export function batchOf(fields, rows) {
  const columns = fields.map(({ type }, c) =>
    buildColumn(
      type,
      rows.map((row) => row[c]),
    ),
  );
  return { fields, columns, length: rows.length };
}

export function rowsOf({ columns, length }) {
  return Array.from({ length }, (_, row) => columns.map((column) => valueAt(column, row)));
}

export async function writeBatches(fields, batches, compression = 'snappy') {
  const path = newPath();
  const writer = parquet.createWriter(store, path, { fields, compression });
  for (const batch of batches) await writer.write(batch);
  return { path, ...(await writer.close()) };
}

/** Writes each list of rows as a row group. */
export async function writeRows(fields, ...groups) {
  const batches = groups.map((rows) => batchOf(fields, rows));
  return (await writeBatches(fields, batches)).path;
}

export function open(location, fields, options = {}) {
  return parquet.open(store, { location }, { fields, locator: { match: 'name' }, ...options });
}

export async function readRows(location, fields, options = {}) {
  const file = await open(location, fields, options);
  const batches = await Promise.all(file.groups.map((group) => file.read(group, fields)));
  return batches.flatMap(rowsOf);
}

export const describeFile = (location) => parquet.describe(store, { location });

/** Reads a file under its own schema. */
export async function readAll(location) {
  return readRows(location, (await describeFile(location)).fields);
}

export function fileOf(...parts) {
  const path = newPath();
  writeFileSync(path, Buffer.concat(parts));
  return path;
}

/** A file up to the end of its last page. */
export function pagesOf(bytes) {
  const size = endingSize(bytes);
  const checksums = readChecksumBlock(bytes, size);
  return bytes.subarray(0, -size - (checksums ? encodeChecksumBlock(checksums, bytes).length : 0));
}

/** A copy of a file whose footer `edit` has changed in place, to stand for what another writer would have made. */
export function withFooter(path, edit) {
  const bytes = readFileSync(path);
  const footer = decodeEnding(bytes);
  edit(footer);
  return fileOf(pagesOf(bytes), encodeEnding(footer));
}

export const chunksOf = (footer) => footer.groups.flatMap((group) => group.columns.map((column) => column.metadata));

export async function expectRefusal(promise, code, ...words) {
  const error = await promise.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toMatchObject({ name: 'LaketableError', code });
  for (const word of words) expect(error.message).toContain(word);
}
