import type { Column } from '../columns/column.ts';
import type { FieldPath } from '../schema/traverse.ts';
import type { DataType, Field } from '../schema/types.ts';
import type { Value } from '../values/scalar.ts';
import type { ValueSet } from './eval/value-set.ts';
import type { Range } from './prune/range.ts';

/** Columns that an expression can name, with or without the alias before them. */
export interface Relation {
  readonly alias?: string;
  readonly fields: readonly Field[];
}

/** Rows to compute, one byte each; null stands for all of them. */
export type RowMask = Uint8Array | null;

/**
 * Computes a function over columns. A literal beside other arguments arrives as a column of one row. Only the `live`
 * rows may raise an error, and the others' results are arbitrary.
 */
export type Kernel = (args: readonly Column[], length: number, live: RowMask) => Column;

export type Comparison = '=' | '<=>' | '<' | '<=' | '>' | '>=';

export interface Literal {
  readonly kind: 'literal';
  readonly type: DataType;
  readonly value: Value;
  /** A JavaScript value from the `sql` template, which takes the type of what it is compared with. */
  readonly adaptable?: boolean;
  /** The result of an operation on constants. Spark settles types before it folds, so this is typed as a column is. */
  readonly folded?: boolean;
}

export interface FieldReference {
  readonly kind: 'field';
  readonly type: DataType;
  readonly relation: number;
  readonly path: FieldPath;
}

interface Operation<Kind extends string> {
  readonly kind: Kind;
  readonly type: DataType;
  readonly args: readonly BoundExpression[];
}

/** Both operands have one type, and a lone literal is on the right. */
export interface Compare extends Operation<'compare'> {
  readonly operator: Comparison;
}

/** Whether the operand is in a set: null when it is null. */
export interface Membership extends Operation<'in'> {
  readonly set: ValueSet;
}

export interface Call extends Operation<'call'> {
  readonly name: string;
  readonly kernel: Kernel;
  /** Unless set, a null argument makes the result null, and its row is not live. */
  readonly takesNulls?: boolean;
  /** Spark computes a divisor first, so a null one spares the dividend. */
  readonly lastFirst?: boolean;
  /**
   * Set when the result never falls as the one argument that is not a literal rises, and is null or NaN only when
   * that is. It maps one such value, and gives undefined or throws where evaluation would fail.
   */
  readonly monotonic?: (value: Value) => Value | undefined;
  /** The range of the results, from that of the only argument. For a function that is not monotonic. */
  readonly range?: (operand: Range) => Range;
  /** Set on a test that holds only for text with this start; when `sufficient`, for all such text. */
  readonly prefix?: { readonly text: string; readonly sufficient: boolean };
}

/** An expression whose names are fields and whose types are settled. Every one is deterministic. */
export type BoundExpression =
  | Literal
  | FieldReference
  | Compare
  | Membership
  | Call
  | Operation<'and'>
  | Operation<'or'>
  | Operation<'not'>
  | Operation<'isNull'>
  | Operation<'coalesce'>
  // Conditions and results in turn, then the result when no condition holds.
  | Operation<'case'>;

export function operandsOf(expression: BoundExpression): readonly BoundExpression[] {
  return 'args' in expression ? expression.args : [];
}

export function fieldReference(relation: number, path: FieldPath): BoundExpression {
  return { kind: 'field', type: path[path.length - 1].type, relation, path };
}

export function fieldReferences(expression: BoundExpression, found: FieldReference[] = []): FieldReference[] {
  if (expression.kind === 'field') found.push(expression);
  for (const operand of operandsOf(expression)) fieldReferences(operand, found);
  return found;
}

/** The ids of the fields of one relation that an expression reads whole, as `selectFields` takes them. */
export function referencedIds(expression: BoundExpression, relation: number): Set<number> {
  const references = fieldReferences(expression).filter((reference) => reference.relation === relation);
  return new Set(references.map(({ path }) => path[path.length - 1].id));
}

/** The predicates that must all hold for this one to. None for `true`. */
export function conjuncts(predicate: BoundExpression): BoundExpression[] {
  if (predicate.kind === 'literal' && predicate.value === true) return [];
  return predicate.kind === 'and' ? [...predicate.args] : [predicate];
}

/** The sides of an `=` or `<=>`, which have one type. */
export function asEquality(
  predicate: BoundExpression,
): { left: BoundExpression; right: BoundExpression; nullSafe: boolean } | undefined {
  if (predicate.kind !== 'compare' || (predicate.operator !== '=' && predicate.operator !== '<=>')) return undefined;
  return { left: predicate.args[0], right: predicate.args[1], nullSafe: predicate.operator === '<=>' };
}
