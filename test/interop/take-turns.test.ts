// Spark and Laketable take turns at one random table. After each step both must read what a model says it holds.

import { openTable, type Table } from 'laketable';
import { afterAll, describe, expect, test } from 'vitest';
import { seeds } from '../support/sampling.ts';
import { type Format, spark, tempTable } from './support/index.ts';
import { checkLaketable } from './turns/check-laketable.ts';
import { checkSpark } from './turns/check-spark.ts';
import { generateSteps } from './turns/generate.ts';
import { createInLaketable, runInLaketable } from './turns/laketable-steps.ts';
import { acceptRefusal } from './turns/spark-faults.ts';
import { sparkStatements } from './turns/spark-steps.ts';
import type { History } from './turns/steps.ts';

// A Delta table costs Spark five times as much as an Iceberg one.
const POOLS: [Format, number[]][] = [
  ['iceberg', seeds(5, 180)],
  ['delta', seeds(2, 54)],
];

/** Runs a seed's steps, up to any that Spark is known to refuse. */
async function takeTurns(format: Format, seed: number, tally: History['tally']): Promise<void> {
  const path = tempTable();
  const steps = generateSteps(format, seed, seed % 2 === 0 ? ['spark', 'laketable'] : ['laketable', 'spark']);
  const versions: string[] = [];
  let table: Table | undefined;
  for (const [i, step] of steps.entries()) {
    const history = { steps: steps.slice(0, i + 1), versions, tally };
    try {
      if (step.engine === 'spark') {
        const statements = sparkStatements(path, step, steps[i - 1]?.after, versions);
        const outcome = await spark.sql(...statements).catch((error: Error) => error);
        if (outcome instanceof Error) return acceptRefusal('step', outcome.message, history);
        table = await (table?.refresh() ?? openTable(path));
      } else if (table) await runInLaketable(table, step, versions);
      else table = await createInLaketable(path, step);
      versions.push(table.version ?? '');
      tally(`${step.engine} ran ${step.action.kind}`);
      if (i > 0) await checkSpark(path, history, await checkLaketable(table, history));
    } catch (error) {
      const story = history.steps.map(({ engine, action }) => `${engine} ${action.kind}`);
      (error as Error).message = `At ${path}, after ${story.join(', ')}: ${(error as Error).message}`;
      throw error;
    }
  }
}

describe.each(POOLS)('%s', (format, pool) => {
  const totals: Record<string, number> = {};
  afterAll(() => console.log(format, Object.fromEntries(Object.entries(totals).sort())));

  test.each(pool)('seed %i', async (seed) => {
    const counts: Record<string, number> = {};
    await takeTurns(format, seed, (what) => {
      for (const tally of [counts, totals]) tally[what] = (tally[what] ?? 0) + 1;
    });
    // However many refusals were accepted, the seed must have compared something of each kind.
    for (const what of ['rows with Spark', 'filtered with Spark', 'past with Spark', 'changes with the model']) {
      expect(counts[`compared ${what}`], what).toBeGreaterThanOrEqual(2);
    }
  });
});
