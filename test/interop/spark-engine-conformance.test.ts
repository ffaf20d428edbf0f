import { filterCases, laketableDriver, runConformance } from 'laketable/conformance';
import { sparkEngine } from 'laketable/spark';
import { expect, test } from 'vitest';
import { FORMATS } from '../support/tables.ts';
import { spark } from './support/index.ts';

const ON_ENGINE = ['delete', 'update', 'merge', 'optimize'];

test.each(FORMATS)('the row-level conformance cases pass through the Spark engine on %s', async (format) => {
  const engine = sparkEngine(await spark.connectUrl());
  let jobs = 0;
  const counting = {
    ...engine,
    change(job, signal) {
      jobs++;
      return engine.change(job, signal);
    },
  };
  const cases = filterCases({ format, only: ['deletes', 'merge', 'maintenance/compact*'] }).filter(({ steps }) =>
    steps.some((step) => ON_ENGINE.some((name) => name in step)),
  );
  const pairings = [
    { writer: laketableDriver({ name: 'spark-engine', engine: counting }), readers: [laketableDriver()] },
  ];
  const report = await runConformance({ cases, format, pairings, timeout: 200_000 });
  const others = report.cases.filter(({ outcome }) => outcome !== 'passed');
  expect(others.map(({ id, outcome, message }) => `${id} ${outcome}: ${message}`)).toEqual([]);
  expect(report.passed).toBe(cases.length);
  // A few cases only drop whole files, which takes no job.
  expect(jobs).toBeGreaterThan(0.8 * cases.length);
});
