import { openTable } from 'laketable';
import { migrate, verify } from 'laketable/migrate';
import { describe, expect, test } from 'vitest';
import { SOURCE, sourceTable, TARGET } from './support/migration.ts';
import { firstState, MODEL_SCHEMA, randomOperation } from './support/model.ts';
import { seeds } from './support/sampling.ts';
import { expectRows, LAYOUTS, randomInts } from './support/tables.ts';

const SEEDS = seeds(1, 10);
const PLACES = [{}, { target: TARGET }, { target: TARGET, shareFiles: true }, { target: TARGET, rewrite: true }];
const FILTERS = [
  [undefined, () => true],
  ["p = 'a' and id >= 20", ({ p, id }) => p === 'a' && id >= 20],
  ["p is null or day < '2024-02-01'", ({ p, day }) => p === null || day === '2024-01-31'],
];

describe.each(LAYOUTS.map((layout, i) => ({ ...layout, i })))('$name', ({ options: layout, i }) => {
  test.each(SEEDS)('a random history, synced at random, matches a model (seed %i)', async (seed) => {
    const random = randomInts(100 * seed + i + 7);
    let state = firstState(random);
    const { storage, table } = await sourceTable({ ...layout, schema: MODEL_SCHEMA, partitionBy: state.partitioning });
    const to = layout.format === 'delta' ? 'iceberg' : 'delta';
    const place = PLACES[(seed + i) % PLACES.length];
    const target = () => openTable(place.target ?? SOURCE, { storage, format: to });
    let past = [{ version: table.version, state }];
    let isSynced = false;

    for (let step = 0; step < 24; step++) {
      const { run, next } = randomOperation(random, state, past);
      await run(table);
      state = next;
      past.push({ version: table.version, state });
      if (random(12) === 0) {
        await table.vacuum({ retainHours: 0, force: true });
        // The length names renamed columns, so it is kept.
        past = past.map(() => past.at(-1));
        if (isSynced) await (await target()).scan().toArray();
      }
      if (random(4) > 0 && step < 23) continue;
      await migrate({ source: SOURCE, storage, to, ...place, history: random(3) > 0 });
      isSynced = true;
      const result = await target();
      for (const [where, matches] of FILTERS) await expectRows(result.scan({ where }), state.rows.filter(matches));
    }
    expect((await migrate({ source: SOURCE, storage, to, ...place })).upToDate).toBe(true);
    expect((await verify({ source: SOURCE, target: place.target, storage, history: true })).ok).toBe(true);

    const back = 'memory://test/back';
    await migrate({ source: await target(), target: back, storage, to: layout.format, history: true, verify: true });
    await expectRows((await openTable(back, { storage })).scan(), state.rows);
  });
});
