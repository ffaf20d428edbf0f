import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { filterCases, loadCases, loadKnownFailures, runConformance } from 'laketable/conformance';
import { expect, test } from 'vitest';
import schema from '../case.schema.json' with { type: 'json' };
import { scriptOf } from '../src/cases/script.ts';
import { canonicalValue } from '../src/protocol/canonical.ts';
import { CAPABILITIES } from '../src/protocol/capabilities.ts';
import { scratch } from './support.ts';

const own = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const byId = (cases) => Object.fromEntries(cases.map((entry) => [entry.id, entry]));

test('every case file follows the schema and is built in', async () => {
  expect(byId(await loadCases(own('cases')))).toEqual(byId(filterCases()));
});

test('there are at least 150 distinct cases and 300 runs', () => {
  const cases = filterCases();
  expect(new Set(cases.map(({ steps }) => JSON.stringify(steps))).size).toBe(cases.length);
  expect(cases.length).toBeGreaterThanOrEqual(150);
  expect(cases.flatMap(({ spec }) => Object.keys(spec)).length).toBeGreaterThanOrEqual(300);
});

test('the schema, the runner and the cases know the same capabilities', () => {
  const known = new Set([...CAPABILITIES.read, ...CAPABILITIES.write]);
  for (const implied of ['append', 'scan', 'plan']) known.delete(implied);
  expect(new Set(schema.definitions.case.properties.needs.items.enum)).toEqual(known);
  expect(new Set(filterCases().flatMap(({ needs }) => needs))).toEqual(known);
});

test.each(['delta-rs', 'pyiceberg', 'spark'])('the known failures of %s follow their schema', async (driver) => {
  expect(await loadKnownFailures(own(`drivers/known-failures/${driver}.json`))).toMatchObject({ driver });
});

function folderWith(...steps: object[]): string {
  const folder = scratch();
  const entry = { id: 'one', title: 'One', spec: { delta: 'Data Files' }, needs: [], steps };
  writeFileSync(join(folder, 'mine.json'), JSON.stringify({ version: 1, title: 'Mine', cases: [entry] }));
  return folder;
}

test("a user's case runs, and is judged by the rows that it states", async () => {
  const cases = await loadCases(folderWith({ create: 'id int' }, { append: [[1], [1]] }, { read: [[1], [2]] }));
  const [result] = (await runConformance({ cases, location: scratch() })).cases;
  expect(result).toMatchObject({ id: 'mine/one', outcome: 'failed' });
  expect(result.message).toContain('- missing    ["2"]\n+ unexpected ["1"]');
});

test.each([
  ['a misspelt key', [{ create: 'id int' }, { read: [], wehre: ['=', 'id', 1] }], /mine\.json: \/cases\/0\/steps\/1/],
  ['no read', [{ create: 'id int' }], /steps/],
  ['a number that JSON may have rounded', [{ create: 'id bigint' }, { read: [[2 ** 53]] }], /read\/0\/0/],
])('a case with %s is refused', async (_, steps, message) => {
  await expect(loadCases(folderWith(...steps))).rejects.toThrow(message);
});

test.each([
  [{ read: [['x']] }, 'Step 2 (read) of case mine/one: "x" is no int.'],
  [{ read: [[1, 2]] }, 'is no array of 1 values'],
  [{ read: [], at: 'never' }, 'no earlier write is labelled never'],
  [{ read: [], where: ['=', 'nope', 1] }, 'there is no column nope'],
])('a step that does not fit its table is refused: %j', async (step, message) => {
  const [entry] = await loadCases(folderWith({ create: 'id int' }, step));
  expect(() => scriptOf(entry, 'delta')).toThrow(message);
});

test.each([
  ['double', '1.0E21', '1e+21'],
  ['double', '-0.0', '-0'],
  ['float', '0.1', '0.10000000149011612'],
  ['decimal(10,2)', '1.5', '1.50'],
  ['timestamp', '2024-01-01 05:45:00+05:45', '2024-01-01T00:00:00.000000Z'],
  ['variant', '{"b": 9007199254740993, "a": 1}', '{"a":1,"b":9007199254740993}'],
])('the %s %s has one spelling', (type, text, canonical) => {
  expect(canonicalValue(type, text)).toBe(canonical);
});

test.each([
  ['double', ''],
  ['bigint', '1e3'],
  ['decimal(10,2)', '1.505'],
  ['timestamp', '2024-01-01T00:00:00'],
  ['timestamp_ntz', '2024-01-01T00:00:00Z'],
  ['boolean', '1'],
])('a %s is not written as "%s"', (type, text) => {
  expect(() => canonicalValue(type, text)).toThrow(`is no ${type}`);
});
