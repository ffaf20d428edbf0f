import { readFileSync } from 'node:fs';
import { filterCases } from 'laketable/conformance';
import { expect, test } from 'vitest';

// suite.test.ts shows that Laketable passes every case, so a feature is supported wherever it has one.
test("the manual's feature table says yes exactly where there are cases", () => {
  const page = readFileSync(new URL('../../docs/features.md', import.meta.url), 'utf8');
  const stated = [...page.matchAll(/^\|[^|]+\| `([a-z0-9-]+)` +\|([^|]+)\|([^|]+)\|$/gm)].flatMap(
    ([, need, delta, iceberg]) =>
      Object.entries({ delta, iceberg }).flatMap(([format, cell]) =>
        cell.startsWith(' Yes') ? `${format} ${need}` : [],
      ),
  );
  const tested = filterCases().flatMap(({ spec, needs = [] }) =>
    Object.keys(spec).flatMap((format) => needs.map((need) => `${format} ${need}`)),
  );
  expect(stated.sort()).toEqual([...new Set(tested)].sort());
});
