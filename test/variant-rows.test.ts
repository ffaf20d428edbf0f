import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as arrow from 'apache-arrow';
import { readFiles, writeTable } from 'laketable';
import { describe, expect, test } from 'vitest';
import { ok } from '../packages/cli/test/helpers.ts';
import { arrowData, arrowTable } from './support/edge-values.ts';
import { FORMATS, memoryTable, scratchFolder } from './support/tables.ts';

// Encoded by hand from Parquet's VariantEncoding.md. A primitive's first byte is its type id times four.
const NO_KEYS = [1, 0, 0];
const KEY_P = [1, 1, 0, 1, 112];
const DECIMAL = [8 * 4, 2, 0xcf, 7, 0, 0]; // 19.99
const SCALARS = [
  [0], // JSON null
  DECIMAL,
  [5 * 4 + 1, ...Buffer.from('19.99')], // a short string
  [11 * 4, 1, 0, 0, 0], // a date
  [12 * 4, 1, 0, 0, 0, 0, 0, 0, 0], // a timestamp
  [14 * 4, 0, 0, 0xc0, 0x3f], // the float 1.5
  [7 * 4, 0, 0, 0, 0, 0, 0, 0x14, 0x40], // the double 5
  [20 * 4, ...Array(16).fill(1)], // a UUID
];
const inObject = (value) => [2, 1, 0, 0, value.length, ...value];
const inArray = (value) => [3, 1, 0, value.length, ...value];
const VARIANTS = SCALARS.flatMap((value) => [
  [NO_KEYS, value],
  [KEY_P, inObject(value)],
  [KEY_P, inArray(inObject(inArray(value)))],
]);

function asArrow(variants) {
  const type = new arrow.Struct(['metadata', 'value'].map((name) => new arrow.Field(name, new arrow.Binary())));
  const children = [0, 1].map((part) =>
    arrowData(
      new arrow.Binary(),
      variants.map((each) => Uint8Array.from(each[part])),
    ),
  );
  const field = new arrow.Field('v', type, true, new Map([['ARROW:extension:name', 'arrow.parquet.variant']]));
  return arrowTable([field], [arrow.makeData({ type, length: variants.length, children })]);
}

async function storedIn(table) {
  const column = (await table.scan({ select: ['v'] }).toArrow()).getChild('v');
  return [...column].map((each) => each && [[...each.metadata], [...each.value]]);
}

describe.each(FORMATS)('variants on %s', (format) => {
  const design = { format, formatVersion: 3, schema: 'v variant' };

  test.each([
    ['append', (table, rows) => table.append(rows)],
    ['a streamed append', (table, rows) => table.append(rows.values(), { mergeSchema: true })],
    ['sink', (table, rows) => table.sink(rows)],
    ['merge', (table, rows) => table.merge(rows, { on: 'false' }).whenNotMatchedInsert().execute()],
  ])('that were read as rows are stored unchanged by %s', async (_, write) => {
    const rows = await (await memoryTable(design, asArrow(VARIANTS))).table.scan().toArray();
    const { table } = await memoryTable(design);
    await write(table, rows);
    expect(await storedIn(table)).toEqual(VARIANTS);
  });

  test('keep their types within structs, arrays and maps', async () => {
    const { table: plain } = await memoryTable(design, asArrow(VARIANTS));
    const nested = { ...design, schema: 'v variant, s struct<x:variant>, l array<variant>, m map<string,variant>' };
    const { table } = await memoryTable(nested, plain.scan());
    await table.update({ set: { s: "named_struct('x', v)", l: 'array(v)', m: "map('k', v)" } });
    const rows = await table.scan().toArray();
    for (const part of ['s.x', 'l[0]', "m['k']"]) {
      const { table: copy } = await memoryTable(nested, rows);
      await copy.update({ set: { v: part } });
      expect(await storedIn(copy), part).toEqual(VARIANTS);
    }
  });

  test('take the new value of a member that was changed', async () => {
    const [row] = await (await memoryTable(design, asArrow([[KEY_P, inObject(DECIMAL)]]))).table.scan().toArray();
    expect(row).toStrictEqual({ v: { p: '19.99' } });
    row.v.p = 'x';
    expect(await storedIn((await memoryTable(design, [row])).table)).toEqual([[KEY_P, inObject([4 + 1, 120])]]);
  });

  test('take a typed decimal as a number, and the long numbers of a JSON file whole', async () => {
    const { table: typed } = await memoryTable({ format, schema: 'v struct<p:decimal(4,2)>' }, [{ v: { p: '19.99' } }]);
    expect(await storedIn((await memoryTable(design, typed.scan())).table)).toEqual([[KEY_P, inObject(DECIMAL)]]);
    const path = join(scratchFolder(), 'in.json');
    writeFileSync(path, '{"v":0.12345678901234567890}');
    const [[, value]] = await storedIn((await memoryTable(design, readFiles(path))).table);
    const unscaled = Buffer.from(BigUint64Array.of(12345678901234567890n, 0n).buffer);
    expect(value).toEqual([10 * 4, 20, ...unscaled]);
  });

  test('are printed with numbers as numbers', async () => {
    const location = join(scratchFolder(), 'table');
    const long = [6 * 4, 1, 0, 0, 0, 0, 0, 0x20, 0];
    await writeTable(location, asArrow([DECIMAL, SCALARS[2], long].map((value) => [NO_KEYS, value])), design);
    expect(await ok('scan', location, '--json')).toBe('{"v":19.99}\n{"v":"19.99"}\n{"v":"9007199254740993"}\n');
  });
});
