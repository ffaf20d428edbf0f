import { join } from 'node:path';
import { commandDriver } from 'built-internals';
import { type ConformanceOptions, filterCases, laketableDriver, runConformance, toText } from 'laketable/conformance';
import { expect, test } from 'vitest';
import { everyNthOf } from '../support/sampling.ts';
import { PEERS, peerDriver, tempDir } from './support/index.ts';
import { REPOSITORY } from './support/layout.ts';

/** Spark takes about a second for each run, so it gets every Nth case. */
const [SPARK_READS_EVERY, SPARK_WRITES_EVERY] = [4, 20];
const LONG = { timeout: 3_600_000 };

const laketable = laketableDriver();
const [spark, deltaRs, pyIceberg] = (['spark', 'delta-rs', 'pyiceberg'] as const).map(peerDriver);

/** `leastPasses` keeps a driver from getting by on `unsupported`. */
async function expectAgreement(options: ConformanceOptions, leastPasses: Record<string, number>) {
  const report = await runConformance({ ...options, location: tempDir() });
  expect(report.ok, toText(report)).toBe(true);
  for (const [name, least] of Object.entries(leastPasses)) {
    const passes = report.cases.filter((run) => run.outcome === 'passed' && [run.writer, run.reader].includes(name));
    expect(passes.length, name).toBeGreaterThanOrEqual(least);
  }
  return report;
}

test('Spark, delta-rs and PyIceberg read the stated rows from what Laketable writes', LONG, async () => {
  const pairings = [{ writer: laketable, readers: [deltaRs, pyIceberg] }];
  const runs = (await expectAgreement({ pairings }, { 'delta-rs': 240, pyiceberg: 240 })).cases;
  // Spark also gets every case that neither of them could read in some format.
  const isRead = (run) =>
    runs.some(({ id, format, outcome }) => id === run.id && format === run.format && outcome === 'passed');
  const unread = new Set(runs.filter((run) => !isRead(run)).map(({ id }) => id));
  const sampled = new Set(everyNthOf(filterCases(), SPARK_READS_EVERY).map(({ id }) => id));
  const cases = filterCases().filter(({ id }) => sampled.has(id) || unread.has(id));
  expect(cases.map(({ id }) => id)).toEqual(expect.arrayContaining([...unread]));
  const bySpark = [{ writer: laketable, readers: [spark] }];
  await expectAgreement({ cases, pairings: bySpark }, { spark: sampled.size });
});

test('Laketable reads the stated rows from what delta-rs and PyIceberg write', LONG, async () => {
  const pairings = [deltaRs, pyIceberg].map((writer) => ({ writer, readers: [laketable] }));
  await expectAgreement({ pairings }, { 'delta-rs': 180, pyiceberg: 180 });
});

test('Laketable reads the stated rows from what Spark writes', LONG, async () => {
  const cases = everyNthOf(filterCases(), SPARK_WRITES_EVERY);
  await expectAgreement({ cases, pairings: [{ writer: spark, readers: [laketable] }] }, { spark: cases.length });
});

test('the template driver passes cases as it stands', async () => {
  const template = commandDriver([PEERS.python, join(REPOSITORY, 'conformance/drivers/python/template_driver.py')]);
  const pairings = [{ writer: laketable, readers: [template] }];
  await expectAgreement({ pairings, only: ['types', 'nested'] }, { template: 25 });
});
