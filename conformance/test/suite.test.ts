import { createMemoryStore } from 'laketable';
import { filterCases, runConformance } from 'laketable/conformance';
import { expect, test } from 'vitest';
import { notPassed, scratch } from './support.ts';

test.each(['delta', 'iceberg'] as const)('Laketable passes every %s case', async (format) => {
  const report = await runConformance({ format, location: scratch() });
  expect(notPassed(report)).toEqual([]);
  expect(report.passed).toBe(filterCases({ format }).length);
});

test.each(['delta', 'iceberg'] as const)('the rows of every %s case outlive a migration', async (format) => {
  const report = await runConformance({
    format,
    migrate: true,
    location: 'memory://cases',
    storage: createMemoryStore(),
  });
  const typesThatDeltaLacks = format === 'iceberg' ? ['time', 'uuid', 'fixed', 'nanoseconds'] : [];
  expect(notPassed(report)).toEqual(
    typesThatDeltaLacks.map((type) => expect.stringMatching(`^unsupported types/${type} `)),
  );
  expect(report.passed).toBeGreaterThan(200);
});
