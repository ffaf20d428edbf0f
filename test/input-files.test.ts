import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { tableFromArrays, tableToIPC } from 'apache-arrow';
import { createMemoryStore, readFiles, writeTable } from 'laketable';
import { expect, test } from 'vitest';
import { expectFailure, LOCATION, range, scratchFolder } from './support/tables.ts';

async function load(name, content, options = {}) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  const table = await writeTable(LOCATION, readFiles(path, options), { storage: createMemoryStore() });
  return table.scan().toArray();
}

const ipc = (form) => tableToIPC(tableFromArrays({ id: Int32Array.of(1) }), form);
const PAGE = '<!DOCTYPE html>\n<html>\n<body>Please sign in</body>\n</html>\n';

test.each([
  ['an HTML page', 'export.csv', PAGE],
  ['an HTML page', 'export.json', '\ufeff\n  <html lang="en">\n'],
  ['an HTML page', 'export.xls', '<table>\n<tr><td>1</td></tr>\n</table>'],
  ['an HTML page', 'export.csv', Buffer.from(`\ufeff${PAGE}`, 'utf16le')],
  ['an HTML page', 'export.csv.gz', gzipSync(PAGE)],
  ['an HTML page', 'export.csv', '<h1>404, not found</h1>\n'],
  ['an HTML page', 'export.csv', '<html>Not found, sorry'],
  ['an XML document', 'export.csv', '<données><x>1</x></données>'],
  ['an XML document', 'export.csv', '<rows>\nSales, by day\n<row>1</row>\n</rows>'],
  ['an XML document', 'rows.xml', '<?xml version="1.0"?>\n<rows/>\n'],
  ['an XML document', 'export.csv', '<Error><Code>AccessDenied</Code></Error>'],
  ['an XML document', 'rows', '<rows>\n<row a="1"/>\n</rows>\n'],
  ['an Arrow file', 'rows.arrow', ipc('file')],
  ['an Arrow stream', 'rows.arrows', ipc('stream')],
  ['an ORC file', 'rows.orc', 'ORC\x11\0\0\n\x06\x12\x04\x08\x03P\0'],
  ['a SQLite database', 'rows.db', 'SQLite format 3\0\x10\0'],
  ['binary data', 'rows.bin', Uint8Array.from(range(200), (i) => i % 24)],
])('%s is refused by name, as %s', async (what, name, content) => {
  await expectFailure(load(name, content), 'UNSUPPORTED', new RegExp(`${name} is ${what}`));
});

test.each([
  ['<ticker>,<date>\nA,1\n', { '<ticker>': 'A', '<date>': 1n }],
  ['<title>\nA\n', { '<title>': 'A' }],
  ['ORC,n\nA,1\n', { ORC: 'A', n: 1n }],
  ['ORC\nA\n', { ORC: 'A' }],
  ['html\n<p>A</p>\n', { html: '<p>A</p>' }],
])('%j is still CSV', async (text, row) => {
  expect(await load('in.csv', text, { normalizeNames: false })).toEqual([row]);
});

test('a stated format overrules the look of markup', async () => {
  expect(await load('in', '<a b=1>\nx\n', { format: 'csv', normalizeNames: false })).toEqual([{ '<a b=1>': 'x' }]);
});

test('a JSON number keeps its value, and in a text column its spelling', async () => {
  const numbers = ['12345.0', '1e3', '1.10', '0.0000001', '1234567890123456789', '-Infinity'];
  const lines = numbers.map((number) => `{"text":${number},"x":${number.slice(0, 9)}}`).join('\n');
  const expected = numbers.map((text) => ({ text, x: Number(text.slice(0, 9)) }));
  expect(await load('in.jsonl', lines, { types: 'text string' })).toEqual(expected);
});
