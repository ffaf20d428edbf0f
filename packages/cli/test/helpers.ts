import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { run } from 'built-internals';
import { expect, onTestFinished } from 'vitest';

/** Gives paths in a folder that is removed after the test, writing the file first if given its content. */
export function workspace() {
  const folder = mkdtempSync(join(tmpdir(), 'laketable-cli-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return (name = '', content = undefined) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}

/** Runs a command line in this process. `onOutput` sees all of standard output so far, after each write. */
export async function cli(
  args,
  { stdin = '', isTTY = false, signal = new AbortController().signal, onOutput = (_) => {} } = {},
) {
  const text = { stdout: '', stderr: '' };
  const capture = (name) => {
    const write = (chunk, _, done) => {
      text[name] += chunk;
      done(name === 'stdout' ? onOutput(text.stdout) : undefined);
    };
    return Object.assign(new Writable({ write }), { isTTY });
  };
  const streams = { stdin: Readable.from([stdin]), stdout: capture('stdout'), stderr: capture('stderr') };
  const code = await run(args, streams, signal);
  return { code, ...text };
}

/** Standard output of a command that must succeed. */
export async function ok(...args) {
  const { code, stdout, stderr } = await cli(args);
  expect(code, stderr).toBe(0);
  return stdout;
}

export const json = async (...args) => JSON.parse(await ok(...args, '--json'));

export const jsonLines = async (...args) =>
  (await ok(...args, '--json'))
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

export const rows = async (table, ...args) => (await jsonLines('scan', table, ...args)).sort((a, b) => a.id - b.id);
