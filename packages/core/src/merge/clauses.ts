import { bothValid, columnAt } from '../columns/access.ts';
import { projectBatch, takeBatch } from '../columns/batch.ts';
import { constantColumn } from '../columns/build.ts';
import type { Batch, Column } from '../columns/column.ts';
import { replaceField, replaceRows } from '../columns/replace.ts';
import { type Indices, indicesOf, invertMask, takeColumn } from '../columns/take.ts';
import { canConvert, convertColumn } from '../data/index.ts';
import { evaluate, evaluatePredicate, referencedIds } from '../expr/index.ts';
import { isNumeric } from '../expr/types.ts';
import { assignedIds } from '../rows/assignments.ts';
import { quoteName } from '../schema/names.ts';
import { lastOf } from '../schema/traverse.ts';
import type { DataType, Field } from '../schema/types.ts';
import type { RowRules } from '../write/row-rules.ts';
import { type BoundClause, type MergeAssignment, TARGET } from './bind.ts';
import { noColumns, type Pairs, pairedRows, pickPairs } from './join.ts';
import type { MergeSource } from './source.ts';
import { type LeftOut, leftOutOf } from './whole-rows.ts';

/** Gives each pair to the first clause whose condition it meets. A condition never sees a pair that was taken. */
export function* shareOut(
  clauses: readonly BoundClause[],
  candidates: Pairs,
  target: Batch,
  source: Batch,
): Generator<{ clause: BoundClause; pairs: Pairs }> {
  let left = candidates;
  for (const clause of clauses) {
    const { condition } = clause;
    if (left.targets.length === 0) return;
    if (!condition) {
      yield { clause, pairs: left };
      return;
    }
    const meets = evaluatePredicate(condition, pairedRows(left, target, source, [condition]));
    if (meets.includes(1)) yield { clause, pairs: pickPairs(left, indicesOf(meets)) };
    left = pickPairs(left, indicesOf(invertMask(meets)));
  }
}

/** The columns and struct fields of a clause that takes every column, where source rows do not give them. */
function leftOutBy({ assignments }: BoundClause, source: MergeSource): LeftOut[] {
  return assignments.flatMap(({ path, from }) => (from ? leftOutOf(path, from, source.absent) : []));
}

/** A one for each of the source rows that does not give the field. */
function absentIn(source: MergeSource, rows: Indices, { sourceId }: LeftOut): Uint8Array {
  const absent = sourceId === undefined ? undefined : source.absent.get(sourceId);
  return absent ? Uint8Array.from(rows, (row) => absent[row]) : new Uint8Array(rows.length).fill(1);
}

/** Whether an update takes the whole of every column from the source alone. */
export function replacesRows(clause: BoundClause, fields: readonly Field[], source: MergeSource): boolean {
  const { assignments } = clause;
  const isFresh = ({ path, value }: MergeAssignment): boolean =>
    path.length === 1 && referencedIds(value, TARGET).size === 0;
  const assigned = assignedIds(assignments);
  return (
    assignments.every(isFresh) && fields.every(({ id }) => assigned.has(id)) && leftOutBy(clause, source).length === 0
  );
}

/**
 * Whether rows or text that were read as their own type still convert to what an append makes of them. The text of a
 * variant does not, for example: it would be stored as a string.
 */
function readsAlike(own: DataType, to: DataType): boolean {
  return canConvert(own, to) && (own.kind === 'string' || (isNumeric(own) && isNumeric(to)));
}

/** Gives `target` the clause's values. Those taken whole from the source are converted as an append converts them. */
function assign(target: Batch, clause: BoundClause, old: Batch, source: MergeSource, rows: Indices): Batch {
  const inputs = [old, takeBatch(source.batch, rows)];
  const valuesOf = ({ path: [to], value, from }: MergeAssignment): Column => {
    const values = evaluate(value, inputs);
    if (!from) return values;
    const misfit = source.misfits.get(to.name);
    if (misfit && !readsAlike(from.type, to.type)) throw misfit;
    try {
      return convertColumn(values, to.type, { name: quoteName(to.name), locate: (row) => source.locate(rows[row]) });
    } catch (error) {
      throw misfit ?? error;
    }
  };
  return clause.assignments.reduce((batch, each) => replaceField(batch, each.path, valuesOf(each)), target);
}

/** `old` holds target rows, and `sourceRows` their partners. What a partner leaves out keeps its value. */
export function updatedRows(
  clause: BoundClause,
  old: Batch,
  source: MergeSource,
  sourceRows: Indices,
  rules: RowRules,
): Batch {
  let batch = assign(old, clause, old, source, sourceRows);
  const absent = new Map<number, Uint8Array>();
  for (const leftOut of leftOutBy(clause, source)) {
    const { path } = leftOut;
    // A struct that was null has nothing to keep, and stays null if the source's is.
    const parentValid = path.length > 1 ? columnAt(old, path.slice(0, -1)).valid : null;
    const keeps = bothValid(absentIn(source, sourceRows, leftOut), parentValid) as Uint8Array;
    const kept = indicesOf(keeps);
    if (kept.length === 0) continue;
    const column = path.slice(0, 1);
    const mended = replaceField(
      takeBatch(projectBatch(batch, column), kept),
      path,
      takeColumn(columnAt(old, path), kept),
    );
    batch = replaceField(batch, column, replaceRows(columnAt(batch, column), kept, mended.columns[0]));
    if (path.length === 1) absent.set(path[0].id, keeps);
  }
  return rules.completeUpdated(batch, assignedIds(clause.assignments), old, absent);
}

export function insertedRows(
  clause: BoundClause,
  fields: readonly Field[],
  source: MergeSource,
  rows: Indices,
  rules: RowRules,
): Batch {
  const { length } = rows;
  const nulls: Batch = { fields, columns: fields.map(({ type }) => constantColumn(type, null, length)), length };
  const batch = assign(nulls, clause, noColumns(length), source, rows);
  const assigned = assignedIds(clause.assignments);
  const unassigned = fields.filter(({ id }) => !assigned.has(id)).map((field): LeftOut => ({ path: [field] }));
  const absent = new Map(
    [...unassigned, ...leftOutBy(clause, source)].map((each) => [lastOf(each.path).id, absentIn(source, rows, each)]),
  );
  return rules.complete({ batch, absent, locate: (row) => source.locate(rows[row]) });
}
