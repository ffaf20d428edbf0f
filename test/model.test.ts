import { openTable } from 'laketable';
import { describe, expect, it } from 'vitest';
import { firstState, MODEL_SCHEMA, randomOperation } from './support/model.ts';
import { seeds } from './support/sampling.ts';
import { LAYOUTS, LOCATION, memoryTable, randomInts } from './support/tables.ts';

const SEEDS = seeds(4, 40);
const STEPS = 30;

const WITH_FEATURES = {
  name: 'Delta with change files and row tracking',
  options: {
    format: 'delta',
    deletes: 'merge-on-read',
    properties: { 'delta.enableChangeDataFeed': 'true', 'delta.enableRowTracking': 'true' },
  },
};

/** Rows as sorted text, under names that do not depend on the version. */
function asText(rows, { value, extras }, columns = extras) {
  return rows
    .map((row) => JSON.stringify([row.id, row.p, row.day, row[value], ...columns.map((name) => row[name])]))
    .sort();
}

async function expectVersion(table, { version, state }, context) {
  const scan = (options) => table.scan({ asOf: { version }, ...options });
  expect(asText(await scan().toArray(), state), context).toEqual(asText(state.rows, state));
  expect(
    (await scan().schema()).fields.map(({ name }) => name),
    context,
  ).toEqual(['id', 'p', 'day', state.value, ...state.extras]);
  expect(await scan({ where: "p = 'a' and id < 40" }).count(), context).toBe(
    state.rows.filter(({ p, id }) => p === 'a' && id < 40).length,
  );
}

async function expectReplay(table, from, to, context) {
  const rows = asText(from.state.rows, from.state, []);
  for await (const change of table.changes({ from: from.version, to: to.version }).rows()) {
    const [text] = asText([change], to.state, []);
    if (/insert|postimage/.test(change._change_type)) rows.push(text);
    else {
      expect(rows, context).toContain(text);
      rows.splice(rows.indexOf(text), 1);
    }
  }
  expect(rows.sort(), context).toEqual(asText(to.state.rows, to.state, []));
}

describe.each([...LAYOUTS, WITH_FEATURES])('random operations on $name', ({ options }) => {
  it.each(SEEDS)('match the model at every version, and so do their changes (seed %i)', async (seed) => {
    const random = randomInts(seed);
    let state = firstState(random);
    const { table, storage } = await memoryTable({ ...options, schema: MODEL_SCHEMA, partitionBy: state.partitioning });
    const past = [{ version: table.version, state }];
    const log = [];
    for (let step = 0; step < STEPS; step++) {
      const { name, run, next } = randomOperation(random, state, past);
      log.push(name);
      // Half of the operations start from what is stored, and half from what the handle remembers.
      const { version, committed } = await run(step % 2 ? table : await openTable(LOCATION, { storage }));
      state = next;
      if (committed) past.push({ version, state });
      await expectVersion(table, { version, state }, log.join('\n'));
    }
    const reopened = await openTable(LOCATION, { storage });
    expect((await reopened.history()).map(({ version }) => version)).toEqual(
      past.map(({ version }) => version).reverse(),
    );
    for (const [i, point] of past.entries()) {
      await expectVersion(reopened, point, `version ${i} of\n${log.join('\n')}`);
      const j = Math.min(past.length - 1, i + 1 + random(4));
      await expectReplay(reopened, point, past[j], `changes ${i} to ${j} of\n${log.join('\n')}`);
    }
    await reopened.vacuum({ retainHours: 0, force: true });
    await expectVersion(await openTable(LOCATION, { storage }), past.at(-1), 'after a vacuum');
  });
});
