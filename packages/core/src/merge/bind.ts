import { hasCode, LaketableError } from '../errors.ts';
import {
  allOf,
  asEquality,
  assignTo,
  type BoundExpression,
  bindExpression,
  bindPredicate,
  conjuncts,
  type Expression,
  fieldReference,
  type Relation,
  referencedIds,
} from '../expr/index.ts';
import {
  type Assignments,
  assignedExpression,
  assignmentEntries,
  type BoundAssignment,
  bindAssignments,
  refuseIdentityUpdate,
} from '../rows/assignments.ts';
import { findByName, quoteName, suggestName } from '../schema/names.ts';
import { fieldById, selectFields } from '../schema/traverse.ts';
import type { Field } from '../schema/types.ts';
import { checkOptions, checkText, checkTextList, invalidInput } from '../util/options.ts';
import type { MergeClause, MergeOptions } from './builder.ts';
import { refuseLackingFields } from './whole-rows.ts';

export const TARGET = 0;
export const SOURCE = 1;

export interface MergeAssignment extends BoundAssignment {
  /** Set when the clause takes every column: the source's field. `value` may still have that field's type. */
  readonly from?: Field;
}

export interface BoundClause {
  readonly action: MergeClause['action'];
  readonly condition: BoundExpression | undefined;
  readonly assignments: readonly MergeAssignment[];
}

export interface BoundMerge {
  readonly on: BoundExpression;
  readonly matched: readonly BoundClause[];
  readonly notMatched: readonly BoundClause[];
  readonly bySource: readonly BoundClause[];
}

export function takesEveryColumn({ action, when, options }: MergeClause): boolean {
  return action !== 'delete' && when !== 'not-matched-by-source' && (options.set ?? options.values) === undefined;
}

export function aliasesOf({ targetAlias = 'target', sourceAlias = 'source' }: MergeOptions): [string, string] {
  checkText('targetAlias', targetAlias);
  checkText('sourceAlias', sourceAlias);
  if (targetAlias.toLowerCase() === sourceAlias.toLowerCase())
    throw invalidInput('The two aliases of a merge must differ.');
  return [targetAlias, sourceAlias];
}

export function joinCondition(options: MergeOptions): Expression {
  const { on } = options;
  if (on === undefined || (Array.isArray(on) && on.length === 0)) {
    throw invalidInput("merge needs `on`: key columns such as ['id'], or a condition such as 'target.id = source.id'.");
  }
  if (!Array.isArray(on)) return on as Expression;
  checkTextList('on', on);
  const [target, source] = aliasesOf(options).map(quoteName);
  return on.map((name) => `${target}.${quoteName(name)} = ${source}.${quoteName(name)}`).join(' AND ');
}

export function checkClauses(clauses: readonly MergeClause[]): void {
  if (clauses.length === 0) throw invalidInput('A merge needs at least one clause, such as whenNotMatchedInsert().');
  for (const [i, { call, when, action, options }] of clauses.entries()) {
    checkOptions(call, options, { update: ['where', 'set'], insert: ['where', 'values'], delete: ['where'] }[action]);
    if (clauses.slice(0, i).some((earlier) => earlier.when === when && earlier.options.where === undefined)) {
      throw invalidInput(`${call} can never apply: an earlier clause of its kind has no condition.`);
    }
  }
}

/** The column that a key of `set` or `values` names, which may start with the table's alias. */
export function assignedName(key: string, options: MergeOptions, targetFields: readonly Field[]): string {
  const [alias] = aliasesOf(options);
  const isAliased = key.startsWith(`${alias}.`) && !findByName(targetFields, key.split('.')[0], 'SCHEMA_MISMATCH');
  return isAliased ? key.slice(alias.length + 1) : key;
}

/** What binding needs to know of a merge's source. */
export interface SourceShape {
  /** Empty for a source with no rows and no schema, which can match nothing and insert nothing. */
  readonly fields: readonly Field[];
  /** Whether whole rows are converted by SQL's store assignment. Otherwise they are stored exactly or refused. */
  readonly storeAssignment?: boolean;
  readonly misfits?: ReadonlyMap<string, unknown>;
}

/** `existing` are the table's fields before the merge, and `targetFields` those after `mergeSchema` added to them. */
export function bindMerge(
  options: MergeOptions,
  clauses: readonly MergeClause[],
  targetFields: readonly Field[],
  shape: SourceShape,
  existing: readonly Field[],
  timeZone?: string,
): BoundMerge {
  const [targetAlias, sourceAlias] = aliasesOf(options);
  const target: Relation = { alias: targetAlias, fields: targetFields };
  const source: Relation = { alias: sourceAlias, fields: shape.fields };
  const oldTarget = { ...target, fields: targetFields.filter(({ id }) => fieldById(existing, id)) };
  /** A new column is the source's too, so its bare name is not ambiguous unless the target's is asked for. */
  const withTarget = <T>(bind: (relation: Relation) => T): T => {
    try {
      return bind(oldTarget);
    } catch (error) {
      if (oldTarget.fields.length === targetFields.length || !hasCode(error, 'INVALID_EXPRESSION')) throw error;
      return bind(target);
    }
  };
  const bindKind = (when: MergeClause['when'], relations: (relation: Relation) => Relation[]): BoundClause[] =>
    clauses
      .filter((clause) => clause.when === when)
      .map((clause) =>
        withTarget((seen) => bindClause(clause, relations(seen), options, targetFields, shape, timeZone)),
      );
  const bySource = bindKind('not-matched-by-source', (seen) => [seen]);
  if (shape.fields.length === 0) return { on: allOf([]), matched: [], notMatched: [], bySource };
  const bound = {
    on: withTarget((seen) => bindPredicate(joinCondition(options), [seen, source])),
    matched: bindKind('matched', (seen) => [seen, source]),
    notMatched: bindKind('not-matched', () => [{ fields: [] }, source]),
    bySource,
  };
  refuseMisfitKey(bound.on, targetFields, shape);
  if (clauses.some(takesEveryColumn) && !options.ignoreExtraColumns) refuseUnusedColumns(bound, target, source);
  return bound;
}

function bindClause(
  clause: MergeClause,
  relations: readonly Relation[],
  merge: MergeOptions,
  targetFields: readonly Field[],
  source: SourceShape,
  timeZone: string | undefined,
): BoundClause {
  const { action, options } = clause;
  const condition = options.where === undefined ? undefined : bindPredicate(options.where, relations);
  if (action === 'delete') return { action, condition, assignments: [] };
  const assigning = { fillMissing: merge.mergeSchema, timeZone };
  if (takesEveryColumn(clause)) {
    const assignments = source.fields.flatMap((from): MergeAssignment[] => {
      const to = findByName(targetFields, from.name, 'SCHEMA_MISMATCH');
      if (!to || (to.identity && action === 'update')) return [];
      if (!merge.mergeSchema && !source.misfits?.has(to.name)) refuseLackingFields([to], from);
      const value = fieldReference(SOURCE, [from]);
      return [{ path: [to], value: source.storeAssignment ? assignTo(value, to, assigning) : value, from }];
    });
    return { action, condition, assignments };
  }
  const set = assignmentEntries(options.set ?? options.values).map(([key, value]) => [
    assignedName(key, merge, targetFields),
    value,
  ]);
  const assignments = bindAssignments(Object.fromEntries(set), targetFields, relations, assigning);
  for (const [i, value] of Object.values<Assignments[string]>(Object.fromEntries(set)).entries()) {
    if (!source.misfits?.has(assignments[i].path[0].name)) continue;
    refuseCopiedMisfit(bindExpression(assignedExpression(value), relations), assignments[i].path[0], source);
  }
  if (action === 'update') refuseIdentityUpdate(assignments);
  return { action, condition, assignments };
}

/** A source column that nothing reads is most often a misspelt one, and its values would be lost without a word. */
function refuseUnusedColumns({ on, matched, notMatched }: BoundMerge, target: Relation, source: Relation): void {
  const expressions = [...matched, ...notMatched].flatMap(({ condition, assignments }) => [
    ...(condition ? [condition] : []),
    ...assignments.map(({ value }) => value),
  ]);
  const used = fieldsUsed([on, ...expressions], SOURCE, source.fields);
  const unused = source.fields.find(
    ({ id, name }) => !used.some((field) => field.id === id) && !findByName(target.fields, name, 'SCHEMA_MISMATCH'),
  );
  if (!unused) return;
  const suggestion = suggestName(
    unused.name,
    target.fields.map(({ name }) => name),
  );
  throw new LaketableError(
    'SCHEMA_MISMATCH',
    `The table has no column ${quoteName(unused.name)}. ${suggestion} Pass mergeSchema (--merge-schema) to add it, or ignoreExtraColumns (--ignore-extra-columns) to drop it.`,
  );
}

/** The parts of a relation's fields that the expressions read. */
export function fieldsUsed(
  expressions: readonly BoundExpression[],
  relation: number,
  fields: readonly Field[],
): Field[] {
  return selectFields(fields, new Set(expressions.flatMap((expression) => [...referencedIds(expression, relation)])));
}

// A column of rows or text that does not fit the table keeps its own type for the sake of expressions. Where it is used
// as if it did fit, SQL would convert it without a word, so its refusal stands.

/** Refuses a value that is only the misfit column of the field that it is assigned to. */
export function refuseCopiedMisfit(value: BoundExpression, to: Field, { fields, misfits }: SourceShape): void {
  const isCopy = value.kind === 'field' && value.path[0] === findByName(fields, to.name, 'SCHEMA_MISMATCH');
  if (isCopy) throw misfits?.get(to.name);
}

/** Refuses a join that compares a text column with its misfit as numbers, by which 7 would match '007'. */
export function refuseMisfitKey(on: BoundExpression, targetFields: readonly Field[], source: SourceShape): void {
  for (const part of conjuncts(on)) {
    if ((asEquality(part)?.left.type.kind ?? 'string') === 'string') continue;
    const [inTarget, inSource] = [referencedIds(part, TARGET), referencedIds(part, SOURCE)];
    for (const { id, name, type } of targetFields) {
      if (type.kind !== 'string' || !source.misfits?.has(name) || !inTarget.has(id)) continue;
      if (inSource.has(findByName(source.fields, name, 'SCHEMA_MISMATCH')?.id as number))
        throw source.misfits.get(name);
    }
  }
}
