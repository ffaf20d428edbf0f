import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openTable, sql } from '@laketable/sdk';
import { describe, expect, test } from 'vitest';

const corpus = fileURLToPath(new URL('../../../../shared/corpus/iceberg', import.meta.url));
const cases = (existsSync(corpus) ? readdirSync(corpus) : []).map((name) => ({
  name,
  ...JSON.parse(readFileSync(join(corpus, name, 'case.json'), 'utf8')),
}));

const open = ({ name, open, pathPrefixes }) =>
  openTable(join(corpus, name, open), {
    remap: Object.fromEntries(pathPrefixes.map((prefix) => [prefix, join(corpus, name, 'table')])),
  });
const isOrc = ({ features }) => features.includes('data:orc');
const FILTERED = [
  'boolean',
  'int',
  'bigint',
  'string',
  'date',
  'decimal',
  'timestamp',
  'timestamp_ntz',
  'time',
  'uuid',
];

// The conformance package compares the values of these tables; this checks what is particular to the adapter.
describe.skipIf(cases.length === 0)('tables that other engines wrote', () => {
  test.each(cases.filter((each) => !isOrc(each)))('$name has its rows, and pruning loses none', async (each) => {
    const table = await open(each);
    const rows = await table.scan().toArray();
    expect(rows).toHaveLength(each.expect.rowCount ?? (await table.scan().count()));
    for (const { name, type } of table.schema.fields.filter(({ type }) => FILTERED.includes(type.kind)).slice(0, 4)) {
      const value = rows.at(-1)?.[name] ?? null;
      const cast = type.kind === 'decimal' ? `decimal(${type.precision},${type.scale})` : type.kind;
      const where = sql([`\`${name}\` <=> cast(`, ` as ${cast})`], value);
      const matching = rows.filter((row) => row[name] === value);
      if (value !== null) expect(await table.scan({ where }).count(), name).toBe(matching.length);
    }
  });

  test.each(cases.filter(isOrc))('$name is refused by name', async (each) => {
    const rows = open(each).then((table) => table.scan().toArray());
    await expect(rows).rejects.toMatchObject({ code: 'UNSUPPORTED', message: expect.stringContaining('ORC') });
  });
});
