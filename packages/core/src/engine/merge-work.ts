import { bindAssignment } from '../expr/index.ts';
import { aliasesOf, type BoundClause, bindMerge, joinCondition, takesEveryColumn } from '../merge/bind.ts';
import type { MergeClause, MergeOptions } from '../merge/builder.ts';
import { type LeftOut, leftOutOf } from '../merge/whole-rows.ts';
import type { EngineAssignment, EngineClause, MergeWork } from '../ports/engine.ts';
import { quoteName } from '../schema/names.ts';
import { childFields, type FieldPath, fieldById, lastOf } from '../schema/traverse.ts';
import type { Field } from '../schema/types.ts';
import { assignmentsSql, storedSql, valueSql } from './assignment-sql.ts';
import { type EngineRelation, expressionSql } from './expression-sql.ts';
import type { EngineSource } from './merge-source.ts';
import { notOnEngine, sqlName, sqlString, sqlType } from './sql-text.ts';

/** Binds a merge as a local one would be, and spells out every column that each clause sets. `existing` are the table's fields before it. */
export function mergeWork(
  options: MergeOptions,
  clauses: readonly MergeClause[],
  fields: readonly Field[],
  source: EngineSource,
  existing: readonly Field[],
): Pick<MergeWork, 'on' | 'clauses'> {
  const bound = bindMerge(options, clauses, fields, source, existing);
  const [targetAlias, sourceAlias] = aliasesOf(options);
  const target: EngineRelation = { alias: targetAlias, as: 'target', fields };
  const given: EngineRelation = { alias: sourceAlias, as: 'source', fields: source.fields };
  const kinds = [
    ['matched', bound.matched, [target, given]],
    ['not-matched', bound.notMatched, [given]],
    ['not-matched-by-source', bound.bySource, [target]],
  ] as const;
  return {
    on: source.fields.length === 0 ? 'false' : expressionSql(joinCondition(options), [target, given]),
    clauses: kinds.flatMap(([when, ofKind, relations]) => {
      const written = clauses.filter((clause) => clause.when === when);
      return ofKind.map((clause, i): EngineClause => {
        const { where, set, values } = written[i].options;
        const assigned = takesEveryColumn(written[i])
          ? everyColumn(clause, source, existing)
          : assignmentsSql(set ?? values ?? {}, clause.assignments, relations);
        return {
          when,
          action: clause.action,
          where: where === undefined ? undefined : expressionSql(where, relations),
          set: completed(clause.action, assigned, fields),
        };
      });
    }),
  };
}

function everyColumn(
  { action, assignments }: BoundClause,
  source: EngineSource,
  existing: readonly Field[],
): EngineAssignment[] {
  return assignments.map(({ path: [field], from: given }) => {
    const from = given as Field;
    if (source.misfits?.has(field.name)) throw source.misfits.get(field.name);
    const stored = storedSql(sqlName('source', from.name), from.type, field, !source.storeAssignment);
    const isKept = ({ path }: LeftOut): boolean =>
      action === 'update' && fieldById(existing, lastOf(path).id) !== undefined;
    const flagOf = ({ sourceId }: LeftOut): string =>
      sourceId === undefined ? 'true' : sqlName('source', source.absent.get(sourceId) as string);
    const leftOut = leftOutOf([field], from, source.absent);
    const within = leftOut.filter((each) => each.path.length > 1 && isKept(each));
    const value = keptFieldsSql(stored, [field], within, flagOf);
    const whole = leftOut.find(({ path }) => path.length === 1);
    if (!whole) return { path: [field.name], value };
    if (isComputed(field)) {
      throw notOnEngine(`Giving computed column ${quoteName(field.name)} in only some rows`, 'Leave it out of all.');
    }
    const otherwise = isKept(whole) ? sqlName('target', field.name) : defaultSql(field);
    return { path: [field.name], value: `if(${flagOf(whole)}, ${otherwise}, ${value})` };
  });
}

/** A struct's new value, with the target's own value in each of the `kept` fields wherever its flag is true. */
function keptFieldsSql(
  value: string,
  path: FieldPath,
  kept: readonly LeftOut[],
  flagOf: (leftOut: LeftOut) => string,
): string {
  if (kept.length === 0) return value;
  const old = (at: FieldPath): string => sqlName('target', ...at.map(({ name }) => name));
  const members = childFields(lastOf(path).type).map((field) => {
    const at = [...path, field];
    const under = kept.filter((each) => each.path[path.length].id === field.id);
    const deeper = under.filter((each) => each.path.length > at.length);
    const fresh = keptFieldsSql(`(${value}).${sqlName(field.name)}`, at, deeper, flagOf);
    const own = under.find((each) => each.path.length === at.length);
    return `${sqlString(field.name)}, ${own ? `if(${flagOf(own)}, ${old(at)}, ${fresh})` : fresh}`;
  });
  const keepsAny = kept.map((each) => `${flagOf(each)} AND isnotnull(${old(each.path.slice(0, -1))})`).join(' OR ');
  return `if(isnull(${value}) AND NOT (${keepsAny}), NULL, named_struct(${members.join(', ')}))`;
}

/** An insert names every column that the table does not compute, and an update at least one. */
function completed(
  action: BoundClause['action'],
  set: EngineAssignment[],
  fields: readonly Field[],
): EngineAssignment[] {
  const plain = fields.filter((field) => !isComputed(field));
  if (action === 'update' && set.length === 0) {
    return plain.slice(0, 1).map(({ name }) => ({ path: [name], value: sqlName('target', name) }));
  }
  if (action !== 'insert') return set;
  if (set.some(({ path }) => path.length > 1)) {
    throw notOnEngine('Inserting a part of a struct', 'Give the whole column with named_struct.');
  }
  const left = plain.filter(({ name }) => !set.some(({ path }) => path[0] === name));
  return [...set, ...left.map((field) => ({ path: [field.name], value: defaultSql(field) }))];
}

function isComputed({ generated, identity }: Field): boolean {
  return generated !== undefined || identity !== undefined;
}

function defaultSql(field: Field): string {
  if (field.default === undefined) return `cast(NULL AS ${sqlType(field.type)})`;
  return valueSql(field.default, bindAssignment(field.default, [], field), field, []);
}
