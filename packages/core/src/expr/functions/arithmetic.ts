import { typeName } from '../../schema/type-text.ts';
import type { DataType, DecimalType } from '../../schema/types.ts';
import type { Value } from '../../values/scalar.ts';
import { commonType, wrongType } from '../bind/coercion.ts';
import { call, rowCall } from '../bind/nodes.ts';
import type { BoundExpression } from '../bound.ts';
import { cast } from '../cast/cast.ts';
import {
  divides,
  doublesKernel,
  exactResult,
  floatingQuotient,
  type OneRow,
  type Operator,
} from '../eval/arithmetic.ts';
import { describeValue } from '../literal-text.ts';
import { invalid } from '../syntax/source.ts';
import {
  asDecimal,
  BIGINT,
  DOUBLE,
  decimalType,
  fitter,
  isDatetime,
  isFloating,
  isInteger,
  isNumeric,
  MAX_PRECISION,
  scaleOf,
} from '../types.ts';
import { dateArithmetic } from './date-arithmetic.ts';
import { type FunctionTable, raise, type SqlFunction, takes } from './define.ts';

/** With `orNull`, overflow and division by zero give null. */
function arithmetic(operator: Operator, a: BoundExpression, b: BoundExpression, orNull: boolean): BoundExpression {
  if (isDatetime(a.type) || isDatetime(b.type)) return dateArithmetic(operator, a, b);
  const { args, type } = settleTypes(operator, a, b);
  const [left, right, fit] = [scaleOf(args[0].type), scaleOf(args[1].type), fitter(type)];
  const fail = (problem: string, x: Value, y: Value): null => {
    if (orNull) return null;
    return raise(`${describeValue(args[0].type, x)} ${operator} ${describeValue(args[1].type, y)} ${problem}.`);
  };
  const oneRow: OneRow = (x, y) => {
    if (divides(operator) && (y === 0 || y === 0n)) return fail('divides by zero', x, y);
    if (isFloating(type)) return floatingQuotient(operator, x as number, y as number, type.kind === 'float');
    const result = exactResult(operator, BigInt(x as bigint), left, BigInt(y as bigint), right, scaleOf(type));
    return fit(result) ?? fail(`overflows ${typeName(type)}`, x, y);
  };
  const lastFirst = divides(operator);
  if (isFloating(type) && (operator === 'pmod' || (orNull && lastFirst))) {
    return rowCall(operator, type, args, ([x, y]: Value[]) => oneRow(x, y), { lastFirst });
  }
  const step = args[1];
  const shifts = !orNull && !isFloating(type) && step.kind === 'literal' && (operator === '+' || operator === '-');
  const monotonic = shifts ? (x: Value): Value => oneRow(x, step.value) : undefined;
  return call(operator, type, args, doublesKernel(operator, type, left, right, oneRow), { lastFirst, monotonic });
}

function settleTypes(
  operator: Operator,
  a: BoundExpression,
  b: BoundExpression,
): { args: BoundExpression[]; type: DataType } {
  const found = commonType(a.type, b.type);
  const common = found?.kind === 'void' ? (operator === 'div' ? BIGINT : DOUBLE) : found;
  if (!common || !isNumeric(common)) {
    throw invalid(`${operator} needs numbers, not ${typeName(a.type)} and ${typeName(b.type)}.`);
  }
  if (operator === 'div' && isFloating(common)) throw wrongType(isInteger(a.type) ? b : a, 'exact numbers', operator);
  if (common.kind !== 'decimal') {
    const type = operator === '/' ? DOUBLE : operator === 'div' ? BIGINT : common;
    return { args: [a, b].map((arg) => cast(arg.type.kind === 'string' ? cast(arg, common) : arg, type)), type };
  }
  const [x, y] = [a, b].map((arg) => (arg.type.kind === 'void' ? common : operandDecimal(arg)));
  return { args: [cast(a, x), cast(b, y)], type: operator === 'div' ? BIGINT : decimalResult(operator, x, y) };
}

/** An integer literal counts only for the digits that it has, if it was written as one. */
function operandDecimal(arg: BoundExpression): DecimalType {
  if (
    arg.kind !== 'literal' ||
    arg.folded ||
    arg.value === null ||
    !isInteger(arg.type) ||
    arg.type.kind === 'tinyint'
  ) {
    return asDecimal(arg.type);
  }
  return decimalType(String(arg.value).replace('-', '').length, 0);
}

/** Spark's rules. Past 38 digits the fraction gives way, but keeps six digits. */
function decimalResult(operator: Operator, a: DecimalType, b: DecimalType): DecimalType {
  const [x, y] = [a.precision - a.scale, b.precision - b.scale];
  let [whole, scale] = [Math.min(x, y), Math.max(a.scale, b.scale)];
  if (operator === '+' || operator === '-') whole = Math.max(x, y) + 1;
  else if (operator === '*') [whole, scale] = [x + y + 1, a.scale + b.scale];
  else if (operator === '/') [whole, scale] = [x + b.scale, Math.max(6, a.scale + b.precision + 1)];
  if (whole + scale <= MAX_PRECISION) return decimalType(whole + scale, scale);
  return decimalType(MAX_PRECISION, Math.max(MAX_PRECISION - whole, Math.min(scale, 6)));
}

const operation = (operator: Operator, orNull = false): SqlFunction =>
  takes(2, 2, ([a, b]) => arithmetic(operator, a, b, orNull));

export const ARITHMETIC: FunctionTable = {
  '+': operation('+'),
  '-': operation('-'),
  '*': operation('*'),
  '/': operation('/'),
  '%, mod': operation('%'),
  div: operation('div'),
  pmod: operation('pmod'),
  try_add: operation('+', true),
  try_subtract: operation('-', true),
  try_multiply: operation('*', true),
  try_divide: operation('/', true),
  try_mod: operation('%', true),
};
