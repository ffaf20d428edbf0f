// After each step, Laketable must read what the model says.

import { openTable, type Table } from 'laketable';
import { expect } from 'vitest';
import { expectSameRows } from '../support/index.ts';
import { foretoldColumns, isNarrowed, modelChanges, netEffect } from './changes.ts';
import type { Row } from './model.ts';
import type { History } from './steps.ts';

/**
 * Gives the last step's changes, if it has any that can be read. `table` has been open since the table was created, so
 * that whatever it caches is put to the test too.
 */
export async function checkLaketable(table: Table, history: History): Promise<Row[] | undefined> {
  const { steps, versions } = history;
  const last = steps.length - 1;
  const { after, filter, past, lineage } = steps[last];
  const fresh = await openTable(table.location);
  expectSameRows(await fresh.scan().toArray(), after.rows, "Laketable's rows");
  const matching = await table.scan({ where: filter.sql }).toArray();
  expectSameRows(matching, after.rows.filter(filter.matches), `Laketable's rows where ${filter.sql}`);
  if (past !== undefined) {
    const rows = await table.scan({ asOf: { version: versions[past] } }).toArray();
    expectSameRows(rows, steps[past].after.rows, `Laketable's rows as of step ${past}`);
    await checkChanges(fresh, history, past);
  }
  const continues = steps[last - 1].lineage.every((step) => lineage.includes(step));
  return continues && versions[last - 1] !== versions[last] ? checkChanges(table, history, last - 1) : undefined;
}

async function checkChanges(
  table: Table,
  { steps, versions, tally }: History,
  from: number,
): Promise<Row[] | undefined> {
  const span = steps.slice(from);
  const { filter } = span[span.length - 1];
  const read = (where?: string): Promise<Row[]> => table.changes({ from: versions[from] || null, where }).toArray();
  let changes: Row[];
  try {
    changes = await read();
  } catch (error) {
    if (!isNarrowed(span)) throw error;
    expect(error).toMatchObject({ code: 'UNSUPPORTED', message: expect.stringMatching(/narrower/) });
    tally('Laketable refused changes: a value does not fit a restored type');
    return undefined;
  }
  const columns = foretoldColumns(steps, from);
  const what = `Laketable's changes since step ${from}`;
  expect(netEffect(changes, columns), what).toEqual(netEffect(modelChanges(span), columns));
  expectSameRows(await read(filter.sql), changes.filter(filter.matches), `${what} where ${filter.sql}`);
  tally('compared changes with the model');
  return changes;
}
