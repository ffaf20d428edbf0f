import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { run } from 'built-internals';
import { writeTable } from 'laketable';
import { expect, test } from 'vitest';
import { scratch } from './support.ts';

async function laketable(...args: string[]) {
  const [stdin, stdout, stderr] = [new PassThrough(), new PassThrough(), new PassThrough()];
  const output = Promise.all([text(stdout), text(stderr)]);
  const code = await run(args, { stdin, stdout, stderr }, new AbortController().signal);
  for (const stream of [stdout, stderr]) stream.end();
  const [out, err] = await output;
  return { code, out, err };
}

test('conformance prints one JSON value and writes each report', async () => {
  const [junit, html, markdown] = ['r.xml', 'r.html', 'r.md'].map((name) => join(scratch(), name));
  const reports = ['--junit', junit, '--html', html, '--markdown', markdown];
  const { code, out } = await laketable('conformance', '--only', 'types/int,merge/upsert', '--json', ...reports);
  expect(code).toBe(0);
  expect(JSON.parse(out)).toMatchObject({ passed: 4, failed: 0, unsupported: 0, cases: { length: 4 } });
  for (const file of [junit, html, markdown]) expect(readFileSync(file, 'utf8')).toContain('laketable → laketable');
});

test('--driver crosses a child process with Laketable both ways, and with itself', async () => {
  const main = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
  const driver = `"${process.execPath}" "${main}" conformance --serve`;
  const { code, out } = await laketable(
    'conformance',
    '--driver',
    driver,
    '--only',
    'types/string-control',
    '--timeout',
    '100',
  );
  expect(out).toContain('6 passed, 0 failed');
  expect(code).toBe(0);
});

test.each([
  [['--driver', 'exit 1', '--only', 'types/int'], 1],
  [['--only', 'nothing'], 1],
  [['--cases', 'no-such-folder'], 1],
  [['--timeout', '0'], 2],
  [['--corpus', '.', '--driver', 'spark'], 2],
])('conformance %j exits with %i', async (args, code) => {
  const location = args[0] === '--corpus' ? [] : ['--location', scratch()];
  expect((await laketable('conformance', ...args, ...location)).code).toBe(code);
});

test('conformance lists cases, exports them and reads them back', async () => {
  expect((await laketable('conformance', '--list', '--only', 'types/int')).out).toBe(
    'types/int: Ints keep their extremes\n',
  );
  const folder = scratch();
  expect((await laketable('conformance', '--export', folder, '--only', 'types/int')).code).toBe(0);
  expect((await laketable('conformance', '--corpus', folder)).out).toContain('2 passed');
});

test.each(['delta', 'iceberg'])('check exits with 1 and names the file when a %s table is damaged', async (format) => {
  const table = await writeTable(scratch(), [{ id: 1 }], { format });
  expect(await laketable('check', table.location)).toMatchObject({ code: 0, out: expect.stringContaining('0 errors') });
  rmSync((await table.files())[0].location);
  const { code, out } = await laketable('check', table.location);
  expect(out).toMatch(/^error \[unreadable\] \S+\.parquet: The file does not exist/);
  expect(code).toBe(1);
});
