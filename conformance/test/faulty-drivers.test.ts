import { decodeUtf8, encodeUtf8 } from 'built-internals';
import { createMemoryStore, openTable } from 'laketable';
import { runConformance } from 'laketable/conformance';
import { expect, test } from 'vitest';
import {
  around,
  changingCommits,
  changingRequests,
  changingRows,
  changingValues,
  overStore,
  readingFiles,
} from './faulty-drivers.ts';
import { idsWith } from './support.ts';

const dropsNullPartitions = changingRows(async (rows, columns, { table }, storage) => {
  const { partitioning } = await openTable(table, { storage });
  return rows.filter((row) => columns.every(({ name }, i) => row[i] !== null || !partitioning.includes(name)));
});
const twoValued = changingRequests((r) => (r.where ? { ...r, where: { sql: `coalesce(${r.where.sql}, true)` } } : r));
const allOptional = changingRequests((r) => ({ ...r, columns: r.columns?.map((c) => ({ ...c, nullable: true })) }));
const lastWriterWins = overStore((store) => ({ putIfAbsent: (...args) => store.put(...args).then(() => 'created') }));
const ignoresFeatures = overStore((store) => ({
  read: async (location, options) => {
    const bytes = await store.read(location, options);
    return location.endsWith('.json')
      ? encodeUtf8(decodeUtf8(bytes).replace(/Features":\[.*?\]/g, 'Features":[]'))
      : bytes;
  },
}));
const hidesDamage = around(async (request, next) => {
  const reply = await next();
  return reply.error?.kind === 'corrupt' && request.op === 'read' ? { columns: [], rows: [] } : reply;
});
const oneErrorKind = around(async (_, next) => {
  const reply = await next();
  return reply.error ? { error: { ...reply.error, kind: 'other' } } : reply;
});

// Each fault, the case that must catch it in every format run, and a near neighbour that it must still pass.
test.each([
  ['ignores deletes', readingFiles('id'), 'deletes/marked-twice', 'deletes/rewrite', 'iceberg'],
  ['matches columns by name', readingFiles('name'), 'schema-evolution/swap-names', 'schema-evolution/add-column'],
  ['rounds 64-bit values', changingValues(/^"bigint/, (v) => String(BigInt(Number(v)))), 'types/bigint', 'types/int'],
  ['drops null partitions', dropsNullPartitions, 'partitions/null', 'partitions/unicode'],
  [
    'reads decimals as doubles',
    changingValues(/^"decimal/, (v) => String(Number(v))),
    'types/decimal-64-bit',
    'types/decimal-32-bit',
  ],
  [
    'cuts timestamps to milliseconds',
    changingValues(/^"timestamp/, (v) => v.replace(/(\.\d{3})\d+/, '$1')),
    'types/timestamp',
    'types/date',
  ],
  ['normalises text', changingValues(/^"string/, (v) => v.normalize()), 'types/string-unicode', 'types/string-empty'],
  [
    'loses the sign of zero',
    changingValues(/^"double/, (v) => String(Number(v))),
    'types/negative-zero',
    'types/double',
  ],
  [
    'reads empty arrays as null',
    changingValues(/^\{"array/, (v) => (v.length ? v : null)),
    'nested/array-nulls',
    'nested/struct-nulls',
  ],
  [
    'drops repeated rows',
    changingRows((rows) => [...new Set(rows.map(JSON.stringify))].map((row) => JSON.parse(row))),
    'types/duplicates',
    'types/int',
  ],
  [
    'ignores the version asked for',
    changingRequests((r) => ({ ...r, version: undefined })),
    'time-travel/overwrite',
    'overwrites/whole-table',
  ],
  ['deletes rows whose test is null', twoValued, 'deletes/keeps-null', 'deletes/rewrite'],
  [
    'overwrites every partition',
    changingRequests((r) => ({ ...r, dynamic: undefined })),
    'overwrites/dynamic',
    'overwrites/by-partition',
  ],
  [
    'never prunes',
    changingRequests((r) => (r.op === 'plan' ? { ...r, where: undefined } : r)),
    'statistics/inclusive-bounds',
    'statistics/not-equal',
  ],
  ['does not enforce NOT NULL', allOptional, 'refusals/null-in-required', 'refusals/unknown-column'],
  ['lets the last writer win', lastWriterWins, 'conflicts/two-appends', 'time-travel/appends'],
  ['ignores unknown features', ignoresFeatures, 'foreign/unknown-reader-feature', 'foreign/unknown-fields'],
  ['returns nothing for a damaged table', hidesDamage, 'foreign/missing-data-file', 'foreign/stray-file'],
  ['refuses for no clear reason', oneErrorKind, 'refusals/no-table', 'types/int'],
  // Laketable reads these tables rightly, so only the structural check can catch them.
  [
    'writes bounds that do not bound',
    changingCommits(/(maxValues\\":\{\\"id\\":)\d+/, '$10'),
    'types/int',
    'types/empty-table',
    'delta',
  ],
  [
    'leaves out a required field',
    changingCommits(/"last-partition-id":\s*\d+,/, ''),
    'types/int',
    'refusals/no-table',
    'iceberg',
  ],
])('the suite catches a driver that %s', async (_, faulty, caughtBy, stillPasses, format = undefined) => {
  const storage = createMemoryStore();
  const driver = faulty(storage);
  const pairings = [{ writer: driver, readers: [driver] }];
  const report = await runConformance({
    pairings,
    storage,
    location: 'memory://t',
    only: [caughtBy, stillPasses],
    format,
  });
  expect(report.ok).toBe(false);
  expect(idsWith(report, 'failed')).toEqual([caughtBy]);
  expect(idsWith(report, 'passed')).toEqual([stillPasses]);
});
