import { describe, expect, it } from 'vitest';
import { seeds } from './support/sampling.ts';
import { LAYOUTS, memoryTable, randomInts, range } from './support/tables.ts';

const NAMES = ['a', 'b', 'c'];
const SEEDS = seeds(2, 20);
const WITH_FEATURES = {
  name: 'Delta with change files and row tracking',
  options: { format: 'delta', properties: { 'delta.enableChangeDataFeed': 'true', 'delta.enableRowTracking': 'true' } },
};

const byId = (x, y) => Number(x.id - y.id);

// A model is `{ columns, partitions, rows }`. Rows hold values by a column's `key`, which outlives its name.
function shown({ columns }, rows) {
  return rows.map((row) => ({
    id: row.id,
    ...Object.fromEntries(columns.map(({ key, name }) => [name, row[key] ?? null])),
  }));
}

function player(table, random, past) {
  let [lastKey, lastId] = [0, 0n];
  const pick = (items) => items[random(items.length)];
  const value = () => pick([null, 0n, 1n, 2n]);
  const freeName = ({ columns }) => pick(NAMES.filter((name) => !columns.some((column) => column.name === name)));
  const withColumn = (model, name) => ({ ...model, columns: [...model.columns, { key: `k${++lastKey}`, name }] });
  const widened = (model) => {
    const name = freeName(model);
    return name ? withColumn(model, name) : model;
  };
  const newRow = ({ columns }, id = ++lastId) => ({
    id,
    ...Object.fromEntries(columns.map(({ key }) => [key, value() ?? 3n])),
  });
  const loose = ({ columns, partitions }) => pick(columns.filter(({ key }) => !partitions.includes(key)));

  const steps = [
    (model, alter) => {
      const name = freeName(model);
      return name && [withColumn(model, name), alter.addColumn(name, 'bigint', { first: random(2) === 0 })];
    },
    (model, alter) => {
      const gone = loose(model);
      return (
        gone && [{ ...model, columns: model.columns.filter((column) => column !== gone) }, alter.dropColumn(gone.name)]
      );
    },
    (model, alter) => {
      const [old, name] = [pick(model.columns), freeName(model)];
      const columns = model.columns.map((column) => (column === old ? { ...old, name } : column));
      return old && name && [{ ...model, columns }, alter.renameColumn(old.name, name)];
    },
    (model, alter) => {
      const by = model.columns.filter(() => random(3) === 0);
      const texts = by.map(({ name }) => pick([name, `truncate(2, ${name})`]));
      return [{ ...model, partitions: by.map(({ key }) => key) }, alter.partitionBy(texts)];
    },
  ];
  const alter = async (start) => {
    let [model, builder] = [start, table.alter().setComment('id', 'the key')];
    for (const _ of range(3)) [model, builder] = pick(steps)(model, builder) || [model, builder];
    await builder.commit({ allowRewrite: true });
    return model;
  };
  const operations = [
    alter,
    alter,
    async function append(start) {
      const model = random(3) === 0 ? widened(start) : start;
      const rows = range(3).map(() => newRow(model));
      await table.append(shown(model, rows), { mergeSchema: true });
      return { ...model, rows: [...model.rows, ...rows] };
    },
    async function merge(start) {
      const model = widened(start);
      const rows = [newRow(model, pick(model.rows)?.id), newRow(model)];
      await table
        .merge(shown(model, rows), { on: ['id'], mergeSchema: true })
        .whenMatchedUpdate()
        .whenNotMatchedInsert()
        .execute();
      return { ...model, rows: [...model.rows.filter(({ id }) => id !== rows[0].id), ...rows] };
    },
    async function overwrite(start) {
      const model = widened(start);
      const row = newRow(model, pick(model.rows)?.id);
      await table.overwrite(shown(model, [row]), { where: `id = ${row.id}`, mergeSchema: true });
      return { ...model, rows: [...model.rows.filter(({ id }) => id !== row.id), row] };
    },
    async function update(model) {
      const [column, from, to] = [pick(model.columns), value(), value()];
      if (!column) return model;
      await table.update({ where: `${column.name} <=> ${from}`, set: { [column.name]: to } });
      return {
        ...model,
        rows: model.rows.map((row) => ((row[column.key] ?? null) === from ? { ...row, [column.key]: to } : row)),
      };
    },
    async function optimize(model) {
      await table.optimize();
      return model;
    },
    async function restore() {
      const { version, model } = pick(past);
      await table.restore({ version });
      return model;
    },
  ];
  return () => pick(operations);
}

describe.each([LAYOUTS[0], LAYOUTS[1], LAYOUTS[3], LAYOUTS[4], WITH_FEATURES])(
  'reusing column names on $name',
  ({ options }) => {
    it.each(SEEDS)('never shows one column the values of another, with seed %i', async (seed) => {
      const { table } = await memoryTable({ ...options, schema: 'id bigint' });
      let model = { columns: [], partitions: [], rows: [] };
      const past = [{ version: table.version, model }];
      const next = player(table, randomInts(seed), past);
      const played = [];
      const check = async (scan, rows) =>
        expect((await scan.toArray()).toSorted(byId), played.join()).toEqual(shown(model, rows).toSorted(byId));
      for (const _ of range(25)) {
        const operation = next();
        played.push(operation.name);
        model = await operation(model).catch((error) => {
          // Iceberg never frees the name of a partition field.
          if (options.format === 'iceberg' && /had a partition field of that name/.test(error.message)) return model;
          throw error;
        });
        past.push({ version: table.version, model });
        await check(table.scan(), model.rows);
        for (const { key, name } of model.columns) {
          await check(
            table.scan({ where: `${name} is null or ${name} = 1` }),
            model.rows.filter((row) => (row[key] ?? 1n) === 1n),
          );
        }
      }
      for (const from of past.slice(played.lastIndexOf('restore') + 1)) {
        const rows = new Map(shown(model, from.model.rows).map((row) => [row.id, row]));
        for await (const { _change_type, _commit_version, _commit_timestamp, ...row } of table
          .changes({ from: from.version })
          .rows()) {
          const comes = ['insert', 'update_postimage'].includes(_change_type);
          expect(rows.get(row.id), played.join()).toEqual(comes ? undefined : row);
          if (comes) rows.set(row.id, row);
          else rows.delete(row.id);
        }
        await check({ toArray: () => [...rows.values()] }, model.rows);
      }
      for (const then of past) {
        model = then.model;
        await check(table.scan({ asOf: { version: then.version } }), model.rows);
      }
    });
  },
);
