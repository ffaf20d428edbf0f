import type { Batch } from '../columns/column.ts';
import { replaceField } from '../columns/replace.ts';
import { LaketableError } from '../errors.ts';
import type { AssignOptions } from '../expr/cast/assign.ts';
import {
  assignTo,
  type BoundExpression,
  bindExpression,
  type Expression,
  evaluate,
  type Relation,
  resolveColumn,
  sql,
  sqlSource,
} from '../expr/index.ts';
import { isFloating } from '../expr/types.ts';
import { pathName } from '../schema/names.ts';
import { type FieldPath, isSingleValued, lastOf } from '../schema/traverse.ts';
import type { Field } from '../schema/types.ts';
import { invalidInput } from '../util/options.ts';
import { computedValue } from '../write/stored-rules.ts';

/**
 * New values by column name or path. A string is a SQL expression, so text is written `"'text'"` or bound with the
 * `sql` template; any other value stands for itself.
 */
export type Assignments = Readonly<Record<string, Expression | number | bigint | boolean | Date | Uint8Array | null>>;

export interface BoundAssignment {
  readonly path: FieldPath;
  readonly value: BoundExpression;
}

export function assignedExpression(value: Assignments[string]): Expression {
  return typeof value === 'string' ? value : sql`${value}`;
}

export function assignmentEntries(set: Assignments | undefined): [string, Assignments[string]][] {
  if (typeof set !== 'object' || set === null || Object.keys(set).length === 0) {
    throw invalidInput("Give at least one column a value, as in { price: 'price * 0.9' }.");
  }
  return Object.entries(set);
}

export function bindAssignments(
  set: Assignments,
  fields: readonly Field[],
  relations: readonly Relation[],
  options?: AssignOptions & { readonly timeZone?: string },
): BoundAssignment[] {
  const bound = assignmentEntries(set).map(([name, value]) => {
    const path = resolveColumn(fields, name);
    if (value === undefined) throw invalidInput(`The value for ${name} is undefined. Use null to clear a column.`);
    if (!isSingleValued(path)) throw invalidInput(`${name} is within an array or map. Set the whole column.`);
    // This is how SQL's DEFAULT arrives. It is the table's own rule, and so runs in the table's time zone.
    if (value === lastOf(path).default)
      return { path, value: computedValue(lastOf(path), [], options?.timeZone).bind() };
    const expression = withSignedZero(assignedExpression(value), lastOf(path));
    return { path, value: assignTo(bindExpression(expression, relations), lastOf(path), options) };
  });
  for (const { path } of bound) {
    if (bound.some((other) => other.path !== path && other.path.some(({ id }) => id === lastOf(path).id))) {
      throw invalidInput(`Column ${pathName(path)} is given more than one value.`);
    }
  }
  return bound;
}

/** A bound -0 is the integer 0, so that it serves wherever an integer must. A float or double keeps its sign. */
function withSignedZero(expression: Expression, { type }: Field): Expression {
  const { text, values } = sqlSource(expression);
  return isFloating(type) && values.length === 1 && text.trim() === '-0' ? '-0.0D' : expression;
}

export function refuseIdentityUpdate(assignments: readonly BoundAssignment[]): void {
  const identity = assignments.find(({ path }) => path[0].identity);
  if (identity) {
    throw new LaketableError('CONSTRAINT_VIOLATED', `Identity column ${pathName(identity.path)} cannot be updated.`);
  }
}

/** Every value is computed from `inputs`, so no assignment sees the result of another. */
export function applyAssignments(
  target: Batch,
  assignments: readonly BoundAssignment[],
  inputs: readonly Batch[],
): Batch {
  return assignments.reduce((batch, { path, value }) => replaceField(batch, path, evaluate(value, inputs)), target);
}

export function assignedIds(assignments: readonly BoundAssignment[]): Set<number> {
  return new Set(assignments.map(({ path }) => path[0].id));
}
