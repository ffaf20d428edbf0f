import { PassThrough } from 'node:stream';
import { run } from 'built-internals';
import { expect, test, vi } from 'vitest';
import { cli, jsonLines, ok, workspace } from './helpers.ts';

test('runs a statement, a file and standard input', async () => {
  const path = workspace();
  const sql = ['sql', '--warehouse', path('lake')];
  const script = path(
    'load.sql',
    '\ufeffCREATE TABLE t (id INT, s STRING);\r\nINSERT INTO t VALUES (1, :s); -- one row\r\n',
  );
  expect(await ok(...sql, '--file', script, '--param', "s=it's")).toMatch(
    /^CREATE TABLE\nINSERT: 1 row inserted.*version 1\n$/,
  );
  expect(await jsonLines(...sql, 'SELECT * FROM t')).toEqual([{ id: 1, s: "it's" }]);
  const piped = await cli([...sql, '--csv'], { stdin: 'UPDATE t SET id = 2; SELECT id FROM t' });
  expect(piped.stderr).toMatch(/^UPDATE: 1 row updated/);
  expect(piped.stdout.split(/\r?\n/)).toEqual(['id', '2', '']);
  expect(await cli([...sql, 'SELECT * FROM u'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('TABLE_NOT_FOUND'),
  });
  expect(await cli([...sql, '--file', path('none.sql')])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('none.sql'),
  });
  expect((await cli([...sql, 'SELECT 1', '--file', script])).code).toBe(2);
});

test('the prompt takes statements over several lines, and outlives errors and Ctrl-C', async () => {
  const [stdin, stdout, stderr] = [0, 1, 2].map(() => Object.assign(new PassThrough(), { isTTY: true }));
  let [out, shown] = ['', ''];
  stdout.on('data', (chunk) => (out += chunk));
  stderr.on('data', (chunk) => (shown += chunk));
  const exit = run(['sql', '--json'], { stdin, stdout, stderr }, new AbortController().signal);
  const type = (keys, wanted) => stdin.write(keys) && vi.waitFor(() => expect(out + shown).toContain(wanted), 60_000);
  await type("SELECT 'a;\rb' AS s;\r", '{"s":"a;\\nb"}');
  await type('SELECT nothing;\r', 'There is no column nothing');
  await type('SELECT 1 AS one; SELECT sum(id) FROM range(100000000000000);\r', '{"one":1}');
  await type('\x03', 'Interrupted.');
  await type('SELECT 2 AS two;\r', '{"two":2}');
  stdin.write('exit\r');
  expect(await exit).toBe(0);
});
