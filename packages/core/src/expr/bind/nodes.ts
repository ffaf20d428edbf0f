import { valueAt } from '../../columns/access.ts';
import { LaketableError } from '../../errors.ts';
import type { DataType } from '../../schema/types.ts';
import type { Value } from '../../values/scalar.ts';
import {
  type BoundExpression,
  type Call,
  type FieldReference,
  type Kernel,
  type Literal,
  operandsOf,
} from '../bound.ts';
import { evaluate } from '../eval/evaluate.ts';
import { rowKernel } from '../eval/rows.ts';
import { tabulated } from '../eval/tabulate.ts';

type CallTraits = Pick<Call, 'takesNulls' | 'lastFirst' | 'monotonic' | 'prefix'>;

export function literal(type: DataType, value: Value): Literal {
  return { kind: 'literal', type, value };
}

export function isNullLiteral(node: BoundExpression): boolean {
  return node.kind === 'literal' && node.value === null;
}

/** The value of an expression that reads no field. */
export function constantValue(node: BoundExpression): Value {
  return node.kind === 'literal' ? node.value : valueAt(evaluate(node, []), 0);
}

function isConstant(node: BoundExpression): boolean {
  return node.kind !== 'field' && operandsOf(node).every(isConstant);
}

/** A literal in place of an operation on constants. One that fails is kept, since no row may ever reach it. */
export function fold(node: BoundExpression): BoundExpression {
  if (!isConstant(node)) return node;
  return unlessFailing(() => literal(node.type, constantValue(node))) ?? node;
}

/** The result of evaluating something ahead of the rows, or undefined if that fails. */
export function unlessFailing<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof LaketableError) return undefined;
    throw error;
  }
}

/**
 * Raises the failure of any constant part that is outside every branch, before a row is read or written. Each field
 * that is outside every branch goes to `checkField`.
 */
export function checkConstants(node: BoundExpression, checkField?: (field: FieldReference) => void): BoundExpression {
  const operands = operandsOf(node);
  if (node.kind === 'field') checkField?.(node);
  if (node.kind === 'call' && operands.every((operand) => operand.kind === 'literal')) constantValue(node);
  for (const operand of node.kind === 'case' || node.kind === 'coalesce' ? [operands[0]] : operands) {
    checkConstants(operand, checkField);
  }
  return node;
}

export function call(
  name: string,
  type: DataType,
  args: readonly BoundExpression[],
  kernel: Kernel,
  traits: CallTraits = {},
): BoundExpression {
  if (!traits.takesNulls && args.some(isNullLiteral)) return literal(type, null);
  return fold({ kind: 'call', name, type, args, kernel, ...traits });
}

export interface RowTraits extends CallTraits {
  /** The place of an argument in which the function is monotonic. */
  readonly rising?: number;
  /** Set when a timestamp argument matters only to the nearest multiple of this many microseconds below it. */
  readonly resolution?: number;
}

/** A call that is computed row by row. */
export function rowCall<Row extends readonly unknown[]>(
  name: string,
  type: DataType,
  args: readonly BoundExpression[],
  compute: (row: Row) => Value,
  { rising, resolution, ...traits }: RowTraits = {},
): BoundExpression {
  const general = compute as unknown as (row: Value[]) => Value;
  const kernel = rowKernel(type, general);
  const moving = args.findIndex((arg) => arg.kind !== 'literal');
  if (moving < 0 || traits.takesNulls || args.findLastIndex((arg) => arg.kind !== 'literal') !== moving) {
    return call(name, type, args, kernel, traits);
  }
  const { kind } = args[moving].type;
  const step = kind === 'date' || kind === 'int' ? 1 : kind === 'timestamp' ? resolution : undefined;
  const apply = (value: Value): Value => general(args.map((arg) => (arg.kind === 'literal' ? arg.value : value)));
  const monotonic = rising === moving ? apply : undefined;
  return call(name, type, args, step ? tabulated(kernel, moving, step) : kernel, { ...traits, monotonic });
}
