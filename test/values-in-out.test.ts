import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import { createTable, openTable, readFiles, sql, writeTable } from 'laketable';
import { openSql } from 'laketable/sql';
import { describe, expect, test } from 'vitest';
import { ok } from '../packages/cli/test/helpers.ts';
import { arrowData, arrowField, arrowTable, SCALAR_TYPES, storedValues } from './support/edge-values.ts';
import { seeds } from './support/sampling.ts';
import { FORMATS, memoryTable, range, scratchFolder } from './support/tables.ts';

// One wide table has each type on its own and within a struct, an array and a map. Its rows are every edge value, a
// null and some random values.

const ROWS = 24;
const ids = range(ROWS);
const offsets = Int32Array.from(range(ROWS + 1));

const SHAPES = [
  { ddl: (type) => type, wrap: (value) => value, data: (_, leaf) => leaf, leaves: (vector) => vector },
  {
    ddl: (type) => `struct<x:${type}>`,
    wrap: (x) => ({ x }),
    data: (field, leaf) => arrow.makeData({ type: new arrow.Struct([field]), length: ROWS, children: [leaf] }),
    leaves: (vector) => vector.getChildAt(0),
  },
  {
    ddl: (type) => `array<${type}>`,
    wrap: (value) => [value],
    data: (field, child) => arrow.makeData({ type: new arrow.List(field), length: ROWS, valueOffsets: offsets, child }),
    leaves: (vector) => vector.getChildAt(0),
  },
  {
    ddl: (type) => `map<string,${type}>`,
    wrap: (value) => new Map([['k', value]]),
    data(field, leaf) {
      const type = new arrow.Struct([new arrow.Field('key', new arrow.Utf8()), field]);
      const child = arrow.makeData({
        type,
        length: ROWS,
        children: [arrowData(new arrow.Utf8(), Array(ROWS).fill('k')), leaf],
      });
      return arrow.makeData({
        type: new arrow.Map_(new arrow.Field('entries', type)),
        length: ROWS,
        valueOffsets: offsets,
        child,
      });
    },
    leaves: (vector) => vector.getChildAt(0).getChildAt(1),
  },
];

function columnsOf(format, seed) {
  return SCALAR_TYPES.filter(({ onlyIceberg }) => format === 'iceberg' || !onlyIceberg).flatMap((type, t) => {
    const stored = [...type.edges, null, ...fc.sample(type.arbitrary, { seed, numRuns: ROWS })].slice(0, ROWS);
    const values = stored.map((value) => (value === null ? null : type.show(value)));
    return SHAPES.map((shape, s) => ({ name: `c${t}_${s}`, type, shape, stored, values, isScalar: s === 0 }));
  });
}

/** JSON as other programs write it: long integers bare, whole doubles with a point, and NaN as Python has it. */
function json(value, isFloating) {
  if (value instanceof Uint8Array) return `"${Buffer.from(value).toString('base64')}"`;
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'number' && isFloating)
    return Object.is(value, -0) ? '-0.0' : String(value).replace(/^-?\d+$/, '$&.0');
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map((item) => json(item, isFloating))}]`;
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return `{${entries.map(([key, item]) => `"${key}":${json(item, isFloating)}`)}}`;
}

const jsonOf = ({ type, shape, values }, id) => json(shape.wrap(values[id]), /float|double/.test(type.ddl));

function csvCell(column, id) {
  if (column.isScalar && column.values[id] === null) return '';
  const text = jsonOf(column, id);
  return `"${(column.isScalar && text[0] === '"' ? JSON.parse(text) : text).replaceAll('"', '""')}"`;
}

const byId = (rows) => rows.toSorted((a, b) => a.id - b.id);

async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

describe.each(FORMATS.flatMap((format) => seeds(1, 20).map((seed) => ({ format, seed }))))(
  '$format, seed $seed',
  ({ format, seed }) => {
    const columns = columnsOf(format, seed);
    const schema = `id int, ${columns.map(({ name, type, shape }) => `${name} ${shape.ddl(type.ddl)}`)}`;
    const design = { format, schema, formatVersion: 3 };
    const rows = ids.map((id) => ({
      id,
      ...Object.fromEntries(columns.map(({ name, shape, values }) => [name, shape.wrap(values[id])])),
    }));
    const expectRows = (found, message = undefined) => expect(byId(found), message).toStrictEqual(rows);

    function file(name, lines) {
      const path = join(scratchFolder(), name);
      writeFileSync(path, `${lines.join('\n')}\n`);
      return readFiles(path);
    }

    async function onDisk() {
      const location = join(scratchFolder(), 'table');
      return { location, table: await writeTable(location, rows, design) };
    }

    const FORMS = {
      rows: () => rows,
      async *'a generator'() {
        yield* rows;
      },
      Arrow() {
        const data = columns.map(({ type, shape, stored }) =>
          shape.data(arrowField('x', type), arrowData(type.arrowType, stored)),
        );
        const fields = columns.map(({ name, type, isScalar }, c) =>
          isScalar ? arrowField(name, type) : new arrow.Field(name, data[c].type, true),
        );
        return arrowTable(
          [new arrow.Field('id', new arrow.Int32()), ...fields],
          [arrowData(new arrow.Int32(), ids), ...data],
        );
      },
      'a scan': async () => (await memoryTable(design, rows)).table.scan(),
      'a Parquet file': async () => readFiles((await (await onDisk()).table.files())[0].location),
      'JSON Lines': () =>
        file(
          'in.jsonl',
          ids.map((id) => `{"id":${id},${columns.map((each) => `"${each.name}":${jsonOf(each, id)}`)}}`),
        ),
      CSV: () =>
        file('in.csv', [
          `id,${columns.map(({ name }) => name)}`,
          ...ids.map((id) => `${id},${columns.map((each) => csvCell(each, id))}`),
        ]),
    };

    const set = Object.fromEntries(columns.map(({ name }) => [name, `source.${name}`]));
    const WRITES = {
      append: (table, data) => table.append(data),
      overwrite: (table, data) => table.overwrite(data),
      sink: (table, data) => table.sink([data]),
      async upsert(table, data) {
        await table.append(range(ROWS / 2).map((id) => ({ id: 2 * id })));
        await table
          .merge(data, { on: ['id'] })
          .whenMatchedUpdate()
          .whenNotMatchedInsert()
          .execute();
      },
      async 'merge with set'(table, data) {
        await table.append(ids.map((id) => ({ id })));
        await table
          .merge(data, { on: ['id'] })
          .whenMatchedUpdate({ set })
          .execute();
      },
    };

    test.each(Object.keys(FORMS))('every write stores %s exactly', async (form) => {
      for (const [name, write] of Object.entries(WRITES)) {
        const { table } = await memoryTable(design);
        await write(table, await FORMS[form]());
        expectRows(await table.scan().toArray(), name);
      }
    });

    test('rows, changes, streams and queries give each value back', async () => {
      const { table, location } = await onDisk();
      const plain = ({ _change_type, _commit_version, _commit_timestamp, ...row }) => row;
      expectRows(await collect((await openTable(location)).scan().rows()));
      expectRows((await table.changes().toArray()).map(plain));
      for await (const { data } of table.stream()) {
        expectRows(await data.toArray());
        break;
      }
      const db = await openSql(scratchFolder());
      const source = `${format}.\`${location}\``;
      expectRows(await (await db.execute(`SELECT * FROM ${source}`)).toArray());
      // Sorting sends the rows through the query engine.
      expectRows(await (await db.execute(`SELECT * FROM ${source} ORDER BY id DESC`)).toArray());
    });

    test('Arrow has the stored values', async () => {
      const { table } = await memoryTable(design, rows);
      const found = await table.scan().toArrow();
      for (const { name, shape, stored, type } of columns) {
        expect(storedValues(shape.leaves(found.getChild(name))), shape.ddl(type.ddl)).toStrictEqual(stored);
      }
    });

    test.each(['csv', 'tsv', 'json', 'jsonl', 'parquet'])(
      'the command exports .%s that is read back whole',
      async (ending) => {
        const path = join(scratchFolder(), `out.${ending}`);
        await ok('scan', (await onDisk()).location, '--to', path, ...(ending.endsWith('sv') ? ['--raw'] : []));
        const { table } = await memoryTable(design);
        await table.append(readFiles(path));
        expectRows(await table.scan().toArray());
        if (ending !== 'json') return;
        // The manual's forms: what a double would change, and what JSON lacks, is a string.
        const exported = (value) => {
          if (value instanceof Uint8Array) return Buffer.from(value).toString('base64');
          if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
          return typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
        };
        const parsed = JSON.parse(readFileSync(path, 'utf8'));
        for (const { name, values } of columns.filter(({ isScalar }) => isScalar)) {
          expect(parsed.map((row) => row[name])).toStrictEqual(values.map(exported));
        }
      },
    );

    test.each(columns.filter(({ isScalar }) => isScalar))(
      'a bound $type.ddl is stored, and finds its rows',
      async ({ type, values }) => {
        const edges = values.slice(0, type.edges.length);
        const storage = (await memoryTable({ format, schema: 'id int' })).storage;
        const table = await createTable('memory://test/bound', { ...design, schema: `id int, v ${type.ddl}`, storage });
        // A file for each row, so that statistics decide too.
        for (const [id, v] of edges.entries()) await table.append([{ id, v: id === seed % edges.length ? null : v }]);
        await table.update({ where: 'v is null', set: { v: sql`${edges[seed % edges.length]}` } });
        for (const value of edges) {
          const isEqual = (other) => other === value || Object.is(other, value);
          const expected = edges.map((v, id) => ({ id, v })).filter(({ v }) => isEqual(v));
          expect(byId(await table.scan({ where: sql`v = ${value}` }).toArray())).toStrictEqual(expected);
        }
      },
    );
  },
);
