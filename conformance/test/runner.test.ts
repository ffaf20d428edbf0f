import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandDriver } from 'built-internals';
import { createMemoryStore, createStorage, openTable } from 'laketable';
import { driverFor, laketableDriver, runConformance } from 'laketable/conformance';
import { describe, expect, test } from 'vitest';
import { around, changingRows } from './faulty-drivers.ts';
import { idsWith, scratch } from './support.ts';

const HELLO = { protocol: 1, name: 'child', version: '1', formats: { delta: { read: ['scan'] } } };
const INTS = { columns: [{ name: 'id', type: 'int' }], rows: [['1'], ['1'], ['1']] };

/** A read-only driver in a child process. `onRead` is its body for anything but the handshake. */
function child(onRead: string, hello: object = HELLO) {
  const script = `
    const reply = (id, body) => console.log(JSON.stringify({ id, ...body }));
    require('node:readline').createInterface({ input: process.stdin }).on('line', (line) => {
      const { id, op, table } = JSON.parse(line);
      if (op === 'hello') return reply(id, ${JSON.stringify(hello)});
      ${onRead}
    });`;
  return commandDriver([process.execPath, '-e', script]);
}

function readBy(reader, options = {}) {
  const pairings = [{ writer: laketableDriver(), readers: [reader] }];
  return runConformance({ pairings, location: scratch(), only: ['types/duplicates'], ...options });
}

const known = (cases: string[], driver = 'child', rest = {}) => ({
  knownFailures: [{ version: 1, driver, failures: [{ reason: 'A bug.', role: 'reader', cases, ...rest }] }],
});

describe('a child process', () => {
  test('takes part as a reader of one format', async () => {
    const report = await readBy(child(`reply(id, ${JSON.stringify(INTS)})`), {
      only: ['types/duplicates', 'deletes/marked'],
    });
    expect(report).toMatchObject({
      ok: true,
      passed: 1,
      unsupported: 1,
      drivers: [{ name: 'laketable' }, { name: 'child', version: '1' }],
    });
    expect(report.cases[1].message).toBe('child: cannot read filter, merge-on-read');
  });

  test.each([
    ['crashes', child('console.error("out of cheese"); process.exit(3)'), /exit code 3.*out of cheese/s],
    ['prints something else', child('console.log("hello")'), /not the answer to a request: hello/],
    ['answers another request', child('reply(id + 1, {})'), /not the answer/],
    ['answers with no rows', child('reply(id, {})'), /malformed answer/],
    ['speaks another protocol', child('', { ...HELLO, protocol: 2 }), /speaks protocol 2/],
    ['declares nothing', child('', { protocol: 1 }), /needs a `name`/],
    ['does not exist', commandDriver(['laketable-no-such-driver']), /could not be started/],
    ['ends at once', driverFor('exit 0'), /handshake failed.*exit code 0/],
  ])('fails when it %s', async (_, driver, message) => {
    const report = await readBy(driver);
    expect(report).toMatchObject({ ok: false, passed: 0 });
    expect(report.cases[0]).toMatchObject({ outcome: 'failed', message: expect.stringMatching(message) });
  });

  test('fails when it hangs, and is ended', async () => {
    const pidFile = join(scratch(), 'pid');
    const hanging = child(
      `require('node:fs').writeFileSync(${JSON.stringify(pidFile)}, String(process.pid)); for (;;);`,
    );
    const report = await readBy({ ...hanging, timeout: 3000 });
    expect(report.cases[0].message).toMatch(/did not answer within 3 s/);
    expect(() => process.kill(Number(readFileSync(pidFile, 'utf8')), 0)).toThrow(/ESRCH/);
  });

  test('is started again after a crash, which fails only its own case', async () => {
    const driver = child(`table.includes('duplicates') ? reply(id, ${JSON.stringify(INTS)}) : process.exit(1)`);
    const report = await readBy(driver, { only: ['types/boolean', 'types/int', 'types/duplicates'] });
    expect([idsWith(report, 'failed'), idsWith(report, 'passed')]).toEqual([
      ['types/boolean', 'types/int'],
      ['types/duplicates'],
    ]);
  });

  test('is given up after three crashes', async () => {
    const report = await readBy(child('process.exit(1)'), { only: ['types/decimal-*'] });
    expect(report.failed).toBe(5);
    expect(report.cases.filter(({ message }) => message?.includes('failed 3 times'))).toHaveLength(2);
  });
});

describe('known failures', () => {
  const wrong = child(`reply(id, ${JSON.stringify({ ...INTS, rows: [] })})`);

  test('are excused, with their reason and what happened', async () => {
    const { cases } = await readBy(wrong, known(['types/dup*']));
    expect(cases).toMatchObject([
      { outcome: 'known-failure', reason: 'A bug.', message: expect.stringContaining('["1"] x3') },
    ]);
  });

  test.each([{ role: 'writer' }, { format: 'iceberg' }, { with: ['spark'] }, { migrated: true }])(
    'excuse nothing else: %j',
    async (rest) => {
      expect((await readBy(wrong, known(['types/duplicates'], 'child', rest))).failed).toBe(1);
    },
  );

  test('fail the run when they pass', async () => {
    const report = await readBy(laketableDriver(), known(['types/duplicates'], 'laketable'));
    expect(report).toMatchObject({ ok: false, failed: 2 });
    expect(report.cases[0].message).toMatch(/passes, but is listed/);
  });

  test('do not excuse a crash', async () => {
    expect((await readBy(child('process.exit(1)'), known(['types/duplicates']))).failed).toBe(1);
  });

  test('fail the run when they name no case', async () => {
    const report = await readBy(laketableDriver(), known(['types/nothing']));
    expect(report).toMatchObject({ ok: false, failed: 0, problems: [expect.stringContaining('types/nothing')] });
  });
});

describe('a run', () => {
  test.each([
    ['no case matches', { only: ['nothing'] }, laketableDriver()],
    ['one of its patterns matches nothing', { only: ['types/int', 'types/in'] }, laketableDriver()],
    ['every case is unsupported', {}, child('reply(id, { error: { kind: "unsupported", message: "no" } })')],
  ])('fails when %s', async (_, options, reader) => {
    expect(await readBy(reader, options)).toMatchObject({ ok: false, failed: 0 });
  });

  test('keeps the tables of failures, and no others', async () => {
    const location = scratch();
    writeFileSync(join(location, 'mine'), '');
    const reader = changingRows((rows) => rows.filter((row) => row[1] !== 'false'))(createStorage());
    const report = await readBy(reader, { location, format: 'delta', only: ['types/boolean', 'types/int'] });
    expect(report.cases.map(({ table }) => table !== undefined)).toEqual([true, false]);
    expect(await (await openTable(report.cases[0].table)).scan().count()).toBe(3);
    expect(readdirSync(join(report.cases[0].table, '../..'))).toEqual(['types.boolean.delta.1']);
    expect(existsSync(join(location, 'mine'))).toBe(true);
  });

  test('leaves nothing behind when all is well', async () => {
    const location = scratch();
    expect((await readBy(laketableDriver(), { location })).ok).toBe(true);
    expect(readdirSync(location)).toEqual([]);
  });

  test('writes each table once for all readers, and judges them apart', async () => {
    const storage = createMemoryStore();
    const operations = [];
    const writer = around((request, next) => operations.push(request.op) && next())(storage);
    const readers = [laketableDriver({ storage }), changingRows(() => [])(storage)];
    const options = { storage, location: 'memory://t', only: ['types/int'], format: 'iceberg' };
    const report = await runConformance({ ...options, pairings: [{ writer, readers }] });
    expect(operations).toEqual(['hello', 'create', 'append']);
    expect(report.cases.map(({ outcome }) => outcome)).toEqual(['passed', 'failed']);
  });

  test('stops when it is aborted', async () => {
    const stop = new AbortController();
    const run = readBy(laketableDriver(), { only: ['types'], signal: stop.signal, onProgress: () => stop.abort() });
    await expect(run).rejects.toMatchObject({ code: 'ABORTED' });
  });
});
