// What the model says of the changes between two steps.

import { inspect } from 'node:util';
import { type Field, isMapped, leafOf, pathsOf, project, type Row } from './model.ts';
import type { Step } from './steps.ts';

const WHOLE = { depth: null, sorted: true, maxStringLength: null, breakLength: Number.POSITIVE_INFINITY };

/**
 * For each row, how many more copies the changes insert than delete. Engines differ in whether they report a row that
 * was written again unchanged, and this leaves such rows out.
 */
export function netEffect(changes: readonly Row[], columns: readonly Field[]): Record<string, number> {
  const counts = new Map<string, number>();
  for (const change of changes) {
    const key = inspect(Object.fromEntries(columns.map(({ name }) => [name, change[name]])), WHOLE);
    const sign = /insert|postimage/i.test(change._change_type as string) ? 1 : -1;
    counts.set(key, (counts.get(key) ?? 0) + sign);
  }
  return Object.fromEntries([...counts].filter(([, count]) => count !== 0));
}

/** The first step's rows as deletes and the last one's as inserts, in the last one's schema. */
export function modelChanges(span: readonly Step[]): Row[] {
  const [then, now] = [span[0].after, span[span.length - 1].after];
  return [
    ...then.rows.map((row) => ({ ...project(row, then.columns, now.columns), _change_type: 'delete' })),
    ...now.rows.map((row) => ({ ...row, _change_type: 'insert' })),
  ];
}

const fieldsOf = (columns: readonly Field[]): Field[] => pathsOf(columns).map(leafOf);

/** The last step's columns, but for those whose changes over the steps from `from` on the model cannot foretell. */
export function foretoldColumns(steps: readonly Step[], from: number): Field[] {
  const has = ({ after }: Step, id: number): boolean => fieldsOf(after.columns).some((field) => field.id === id);
  // While a field is dropped, some files keep its values and some do not. A restore can bring it back.
  const cameBack = ({ id }: Field): boolean => {
    const born = steps.findIndex((step) => has(step, id));
    return steps.slice(Math.max(born, from)).some((step) => !has(step, id));
  };
  // Under column mapping, Spark's REPLACE TABLE gives every column a new identity.
  const isRenewed = steps.some(
    ({ action, engine, after }, i) =>
      action.kind === 'replace' &&
      engine === 'spark' &&
      isMapped(after) &&
      (i > from || steps.slice(from + 1).some((step) => step.action.kind === 'restore')),
  );
  const { columns } = steps[steps.length - 1].after;
  return isRenewed ? [] : columns.filter((column) => !fieldsOf([column]).some(cameBack));
}

/** Whether a restore within the span gave a field a narrower type than it had in some step. */
export function isNarrowed(span: readonly Step[]): boolean {
  const now = fieldsOf(span[span.length - 1].after.columns);
  const differs = ({ id, type }: Field): boolean => now.some((field) => field.id === id && field.type !== type);
  const lastRestore = span.findLastIndex(({ action }) => action.kind === 'restore');
  return span.slice(0, Math.max(lastRestore, 0)).some(({ after }) => fieldsOf(after.columns).some(differs));
}
