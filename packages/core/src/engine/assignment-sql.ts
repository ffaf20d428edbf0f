import { canConvert } from '../data/index.ts';
import {
  assignTo,
  type BoundExpression,
  bindExpression,
  type Expression,
  fieldReference,
  literalText,
} from '../expr/index.ts';
import { isFloating, isInteger, isNumeric } from '../expr/types.ts';
import type { EngineAssignment } from '../ports/engine.ts';
import { type Assignments, assignedExpression, type BoundAssignment } from '../rows/assignments.ts';
import { findByName, quoteName } from '../schema/names.ts';
import { isScalarType, lastOf } from '../schema/traverse.ts';
import { sameType, typeName } from '../schema/type-text.ts';
import type { DataType, Field } from '../schema/types.ts';
import { type EngineRelation, expressionSql, literalSql } from './expression-sql.ts';
import { notOnEngine, reshapeSql, sqlString, sqlType } from './sql-text.ts';

/** `bound` is what `bindAssignments` made of `set`, in the same order. */
export function assignmentsSql(
  set: Assignments,
  bound: readonly BoundAssignment[],
  relations: readonly EngineRelation[],
): EngineAssignment[] {
  return Object.values(set).map((given, i) => ({
    path: bound[i].path.map(({ name }) => name),
    value: valueSql(assignedExpression(given), bound[i].value, lastOf(bound[i].path), relations),
  }));
}

/** `assigned` is the expression as bound for the field. A constant goes as the very value that we would store. */
export function valueSql(
  expression: Expression,
  assigned: BoundExpression,
  field: Field,
  relations: readonly EngineRelation[],
): string {
  if (assigned.kind === 'literal' && (assigned.value === null || isScalarType(field.type))) {
    return `cast(${literalSql(field.type, assigned.value)} AS ${sqlType(field.type)})`;
  }
  const { type } = bindExpression(expression, relations);
  return storedSql(expressionSql(expression, relations), type, field);
}

/**
 * Converts a value for a field as `assignTo` does: structs by name, and a number that does not fit is an error. With
 * `exact`, so is a value that the conversion changes, as in an append.
 */
export function storedSql(value: string, from: DataType, field: Field, exact = false): string {
  if (sameType(from, field.type)) return value;
  // This refuses the pairs of types that a cast would treat too freely.
  assignTo(fieldReference(0, [{ ...field, type: from }]), field, { fillMissing: true });
  return reshapeSql(value, from, field.type, {
    member: (members, { name }) => findByName(members, name, 'SCHEMA_MISMATCH'),
    leaf: (part, own, to) => (sameType(own, to) ? part : convertedSql(part, own, to, field.name, exact)),
  });
}

function convertedSql(value: string, from: DataType, to: DataType, column: string, exact: boolean): string {
  if (from.kind !== 'void' && (to.kind === 'uuid' || to.kind === 'fixed')) {
    throw notOnEngine(`Storing a computed ${typeName(from)} as ${typeName(to)}`);
  }
  const converted = `cast(${value} AS ${sqlType(to)})`;
  const lost = from.kind !== 'void' && (exact ? inexactSql : overflowSql)(value, converted, from, to);
  if (!lost) return converted;
  const problem = sqlString(`Column ${quoteName(column)} of type ${typeName(to)} cannot hold the value `);
  return `if(${lost}, raise_error(concat(${problem}, cast(${value} AS string), '.')), ${converted})`;
}

/** The condition under which a number is out of the new type's range, if it can be. */
function overflowSql(value: string, converted: string, from: DataType, to: DataType): string | undefined {
  if (!isNumeric(from) || !isNumeric(to) || to.kind === 'double') return undefined;
  if (!isFloating(to)) return `isnotnull(${value}) AND isnull(try_${converted})`;
  const infinity = literalText({ kind: 'double' }, Number.POSITIVE_INFINITY);
  return `abs(${converted}) = ${infinity} AND abs(cast(${value} AS double)) < ${infinity}`;
}

/** The condition under which `convertColumn` would refuse the value, if it can. */
function inexactSql(value: string, converted: string, from: DataType, to: DataType): string | undefined {
  if (!canConvert(from, to)) return `isnotnull(${value})`;
  const isFraction = isFloating(from) || (from.kind === 'decimal' && from.scale > 0);
  if (isFloating(to) && isFraction) {
    const overflow = overflowSql(value, converted, from, to);
    const isWhole = `abs(${value}) < ${2 ** 53}D AND ${value} % 1 = 0`;
    const isKept = `cast(${value} AS double) IN (cast(${converted} AS double), cast(cast(${converted} AS string) AS double))`;
    return overflow && `${overflow} OR ${isWhole} AND NOT ${isKept}`;
  }
  const back = `try_cast(try_${converted} AS ${sqlType(from)})`;
  // The largest integer of a type rounds up to a float that the cast back takes for that integer again.
  const isTooLarge =
    isFloating(to) && isInteger(from) ? ` OR ${converted} >= ${2 ** (from.kind === 'int' ? 31 : 63)}D` : '';
  return `NOT (${back} <=> ${value})${isTooLarge}`;
}
