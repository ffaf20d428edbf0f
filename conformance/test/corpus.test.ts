import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { exportFixtures, runCorpus } from 'built-internals';
import { writeTable } from 'laketable';
import { describe, expect, test } from 'vitest';
import { notPassed, scratch } from './support.ts';

const CORPUS = fileURLToPath(new URL('../../../shared/corpus', import.meta.url));

test.runIf(existsSync(CORPUS))('every public table behaves as its case.json says', async () => {
  const report = await runCorpus(CORPUS);
  expect(notPassed(report)).toEqual([expect.stringMatching(/^unsupported iceberg\/\S+-orc .* ORC /)]);
  expect(report.passed).toBeGreaterThanOrEqual(143);
});

describe('the corpus runner', () => {
  const schema = 'id bigint, s string, t timestamp, b binary';
  const rows = [
    { id: 9007199254740993n, s: "a, 'b'", t: '2024-01-01T00:00:00.5Z', b: Uint8Array.of(0xaa, 0x41) },
    { id: 2n, s: null, t: null, b: null },
  ];

  async function outcome(spec: object, printed = '', expected = rows) {
    const home = scratch();
    await writeTable(join(home, 'table'), rows, { schema });
    await writeTable(join(home, 'expected'), expected, { schema });
    writeFileSync(join(home, 'rows.txt'), printed);
    writeFileSync(join(home, 'case.json'), JSON.stringify({ format: 'delta', open: 'table', ...spec }));
    return (await runCorpus(home)).cases[0].outcome;
  }

  test.each([
    ['arrow', '', "| id | s | t | b |\n| 9007199254740993 | a, 'b' | 2024-01-01T00:00:00.500Z | aa41 |\n| 2 | | | |\n"],
    ['duckdb', 'select * from t', "2\tNULL\tNULL\tNULL\n9007199254740993\ta, 'b'\t2024-01-01 02:00:00.5+02\t\\xAAA\n"],
    ['impala', 'SELECT s, id, ICEBERG__X FROM t', "'a, \\'b\\'',9007199254740993,1\n'NULL',2,1\n"],
  ])('compares every value with what %s prints', async (upstreamRows, basis, printed) => {
    const spec = { upstreamRows, expect: { basis } };
    expect(await outcome(spec, printed)).toBe('passed');
    expect(await outcome(spec, printed.replace('993', '992'))).toBe('failed');
    expect(await outcome(spec, printed.replace(/.*\n$/, ''))).toBe('failed');
    expect(await outcome(spec, printed.replace(/.*\n$/, '$&$&'))).toBe('failed');
  });

  test('compares every value with the expected Parquet files', async () => {
    const spec = { expect: { rows: 'expected' } };
    expect(await outcome(spec)).toBe('passed');
    expect(await outcome(spec, '', [rows[0], { ...rows[1], s: '' }])).toBe('failed');
  });

  test.each([
    [{ expect: { rowCount: 2 } }, 'passed'],
    [{ expect: { rowCount: 3 } }, 'failed'],
    [{ expect: { error: 'no metaData action' } }, 'failed'],
    [{ open: 'nothing', expect: { error: 'not a Delta table' } }, 'passed'],
    [{ open: 'nothing', expect: { error: 'unsupported reader version' } }, 'failed'],
  ])('judges %j as %s', async (spec, wanted) => {
    expect(await outcome(spec)).toBe(wanted);
  });

  test('fails when one of its patterns matches nothing', async () => {
    const folder = scratch();
    await exportFixtures(folder, { only: ['types/int'], format: 'delta' });
    expect(await runCorpus(folder, { only: ['delta', 'detla'] })).toMatchObject({
      ok: false,
      passed: 1,
      problems: ['No case matches detla.'],
    });
  });

  test('fails on a folder with no cases, or with one that it cannot read', async () => {
    const folder = scratch();
    expect((await runCorpus(folder)).ok).toBe(false);
    mkdirSync(join(folder, 'a'));
    writeFileSync(join(folder, 'a/case.json'), '{}');
    expect((await runCorpus(folder)).problems[0]).toMatch(/a\/case\.json: it needs/);
    writeFileSync(join(folder, 'a/case.json'), JSON.stringify({ version: 2, format: 'delta', open: 'table' }));
    expect((await runCorpus(folder)).problems[0]).toMatch(/it has version 2/);
  });
});

test('exported fixtures state their rows, and read the same after a move', async () => {
  const [made, moved] = [join(scratch(), 'made'), join(scratch(), 'moved')];
  const only = ['time-travel/delete', 'incremental/update', 'foreign/missing-data-file', 'partitions/percent'];
  expect(await exportFixtures(made, { only })).toMatchObject({ ok: true, passed: 8 });
  renameSync(made, moved);
  const { reads } = JSON.parse(readFileSync(join(moved, 'delta/time-travel.delete/case.json'), 'utf8'));
  expect(reads[1]).toMatchObject({
    request: { op: 'read', version: '2' },
    rows: [
      ['2', 'b'],
      ['3', 'c'],
    ],
  });
  expect(await runCorpus(moved)).toMatchObject({ ok: true, passed: 8 });
  await expect(exportFixtures(moved, { only })).rejects.toThrow(/not empty/);
});
