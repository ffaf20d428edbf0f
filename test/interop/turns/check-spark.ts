// After each step, Spark must read what the model says, and the changes that Laketable read.

import { expect } from 'vitest';
import { expectSameRows } from '../support/index.ts';
import { foretoldColumns, netEffect } from './changes.ts';
import { CHANGE_FEED, type Row } from './model.ts';
import { acceptRefusal, misreadInChanges } from './spark-faults.ts';
import { readInSpark } from './spark-reads.ts';
import type { History } from './steps.ts';

const WRITES = ['append', 'overwrite', 'delete', 'update', 'merge', 'optimize', 'restore', 'replace'];
const COMMIT_VERSION = { id: 0, name: '_commit_version', type: 'string', parts: [] };

/** `changes` are those that Laketable read for the last step. */
export async function checkSpark(path: string, history: History, changes: Row[] | undefined): Promise<void> {
  const { steps, versions, tally } = history;
  const [before, step] = steps.slice(-2);
  const [from, to] = versions.slice(-2);
  const { action, after, filter, past } = step;
  const hasFeed = after.format === 'iceberg' || [before, step].every((some) => some.after.properties[CHANGE_FEED]);
  const answers = await readInSpark(after.format, path, {
    where: filter.sql,
    past: past === undefined ? undefined : versions[past],
    changes: changes && from && hasFeed && WRITES.includes(action.kind) ? { from, to } : undefined,
  });
  const checks: Record<string, (rows: Row[]) => void> = {
    rows: (rows) => expectSameRows(rows, after.rows, "Spark's rows"),
    filtered: (rows) => expectSameRows(rows, after.rows.filter(filter.matches), `Spark's rows where ${filter.sql}`),
    past: (rows) => expectSameRows(rows, steps[past as number].after.rows, `Spark's rows as of step ${past}`),
    changes: (rows) => expectSameChanges(rows, changes as Row[], history),
  };
  for (const [read, answer] of Object.entries(answers)) {
    if (typeof answer === 'string') acceptRefusal(read, answer, history);
    else {
      checks[read](answer);
      tally(`compared ${read} with Spark`);
    }
  }
}

function expectSameChanges(sparkRows: Row[], ours: Row[], { steps }: History): void {
  const { action, after } = steps[steps.length - 1];
  const theirs = sparkRows.map((row) => ({ ...row, _commit_version: String(row._commit_version) }));
  const misread = misreadInChanges(steps);
  const columns = [
    ...foretoldColumns(steps, steps.length - 2).filter((column) => !misread.includes(column)),
    COMMIT_VERSION,
  ];
  expect(netEffect(theirs, columns), "Spark's changes").toEqual(netEffect(ours, columns));
  // Change files state each row's part in the commit, so there the engines agree row for row.
  if (after.format === 'delta' && (action.kind === 'update' || action.kind === 'merge')) {
    const untimed = ours.map(({ _commit_timestamp, ...row }) => row);
    expectSameRows(theirs, untimed, "Spark's change rows");
  }
}
