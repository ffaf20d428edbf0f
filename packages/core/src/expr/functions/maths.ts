import { typeName } from '../../schema/type-text.ts';
import type { DataType } from '../../schema/types.ts';
import { parseDecimal, powerOfTen, type Rounding, rescale } from '../../values/decimal.ts';
import type { Value } from '../../values/scalar.ts';
import { coerce, numeric, unify, wrongType } from '../bind/coercion.ts';
import { fold, isNullLiteral, literal, rowCall } from '../bind/nodes.ts';
import type { BoundExpression } from '../bound.ts';
import { cast } from '../cast/cast.ts';
import { describeValue } from '../literal-text.ts';
import {
  asDecimal,
  BIGINT,
  BOOLEAN,
  DOUBLE,
  decimalType,
  fitter,
  INT,
  integerBits,
  isFloating,
  isInteger,
  MAX_PRECISION,
  scaleOf,
} from '../types.ts';
import { type FunctionTable, raise, type SqlFunction, simple, takes } from './define.ts';

/** Applies a function to the stored whole number of an exact operand, and checks that the result fits. */
function exactCall(
  name: string,
  type: DataType,
  operand: BoundExpression,
  compute: (value: bigint) => bigint,
): BoundExpression {
  const fit = fitter(type);
  return rowCall(name, type, [operand], ([value]: [bigint]) => {
    const result = fit(compute(BigInt(value)));
    return result ?? raise(`${name}(${describeValue(operand.type, value)}) overflows ${typeName(type)}.`);
  });
}

function signChange(floating: (value: number) => number, exact: (value: bigint) => bigint): SqlFunction {
  return takes(1, 1, ([arg], name) => {
    const operand = numeric(arg, name);
    if (!isFloating(operand.type)) return exactCall(name, operand.type, operand, exact);
    return rowCall(name, operand.type, [operand], ([value]: [number]) => floating(value));
  });
}

type Mode = Exclude<Rounding, 'exact'> | 'half-even';

/** Rounds a value of scale `from` to `digits` places, which may be negative, and gives it at scale `to`. */
function roundDigits(value: bigint, from: number, digits: number, to: number, mode: Mode): bigint {
  if (digits >= from) return value * powerOfTen(to - from);
  let rounded = rescale(value, from, digits, mode === 'half-even' ? 'half-up' : mode) as bigint;
  const unit = powerOfTen(from - digits);
  const tie = 2n * (value < 0n ? -value % unit : value % unit) === unit;
  if (mode === 'half-even' && tie && rounded % 2n !== 0n) rounded -= value < 0n ? -1n : 1n;
  return rounded * powerOfTen(to - digits);
}

/** No double has a digit beyond this place, on either side of the point. */
const DOUBLE_PLACES = 350;

function round(operand: BoundExpression, places: BoundExpression, mode: Mode, name: string): BoundExpression {
  const { type } = operand;
  const given = coerce(places, INT, name);
  if (given.kind !== 'literal') return raise(`The number of places in ${name} must be a literal.`);
  if (isNullLiteral(given)) return literal(type, null);
  const digits = Math.max(-DOUBLE_PLACES, Math.min(DOUBLE_PLACES, given.value as number));
  if (isFloating(type)) {
    return rowCall(name, type, [operand], ([value]: [number]) => {
      if (!Number.isFinite(value)) return value;
      // Spark rounds the digits that a number prints with, not its binary value.
      const [mantissa, exponent] = value.toExponential().split('e');
      const scale = (mantissa.split('.')[1]?.length ?? 0) - Number(exponent);
      if (digits >= scale) return value + 0;
      return Number(
        `${roundDigits(parseDecimal(String(value), scale) as bigint, scale, digits, digits, mode)}e${-digits}`,
      );
    });
  }
  let result = type;
  if (type.kind === 'decimal') {
    const whole = type.precision - type.scale + 1;
    const scale = Math.max(0, Math.min(type.scale, digits));
    result = decimalType(Math.min(MAX_PRECISION, digits < 0 ? Math.max(whole, 1 - digits) : whole + scale), scale);
  }
  return exactCall(name, result, operand, (value) => roundDigits(value, scaleOf(type), digits, scaleOf(result), mode));
}

const rounding = (mode: Mode): SqlFunction =>
  takes(1, 2, ([arg, places = literal(INT, 0)], name) => round(numeric(arg, name), places, mode, name));

function toWhole(mode: 'floor' | 'ceiling'): SqlFunction {
  return takes(1, 2, ([arg, places], name) => {
    const operand = numeric(arg, name);
    const { type } = operand;
    if (places) return round(cast(operand, roundingDecimal(type)), places, mode, name);
    if (isInteger(type)) return cast(operand, BIGINT);
    if (type.kind === 'decimal') return type.scale === 0 ? operand : round(operand, literal(INT, 0), mode, name);
    // Java's conversion to a long saturates, and makes NaN zero.
    return rowCall(name, BIGINT, [operand], ([value]: [number]) => {
      const whole = mode === 'floor' ? Math.floor(value) : Math.ceil(value);
      return whole >= 2 ** 63 ? 2n ** 63n - 1n : BigInt(Math.max(whole || 0, -(2 ** 63)));
    });
  });
}

function roundingDecimal(type: DataType): DataType {
  return type.kind === 'double' ? decimalType(30, 15) : type.kind === 'float' ? decimalType(14, 7) : asDecimal(type);
}

function bitwise(arity: number, compute: (a: bigint, b: bigint) => bigint): SqlFunction {
  return takes(arity, arity, (args, name) => {
    const typed = unify(args, name).map((arg) => (arg.type.kind === 'void' ? cast(arg, INT) : arg));
    const { type } = typed[0];
    if (!isInteger(type)) throw wrongType(typed[0], 'integers', name);
    const fit = fitter(type);
    return rowCall(name, type, typed, ([a, b = 0n]: bigint[]) => fit(compute(BigInt(a), BigInt(b))) as Value);
  });
}

function shift(compute: (value: bigint, by: bigint) => bigint): SqlFunction {
  return takes(2, 2, ([value, by], name) => {
    const type = value.type.kind === 'bigint' ? BIGINT : INT;
    const [bits, fit] = [integerBits(type), fitter(type)];
    const args = [coerce(value, type, name), coerce(by, INT, name)];
    return rowCall(
      name,
      type,
      args,
      ([a, n]: number[]) => fit(BigInt.asIntN(bits, compute(BigInt(a), BigInt(n & (bits - 1))))) as Value,
    );
  });
}

const real = (compute: (value: number) => number | null): SqlFunction =>
  simple([DOUBLE], DOUBLE, ([value]: [number]) => compute(value));

const logarithm = (compute: (value: number) => number): SqlFunction => real((x) => (x <= 0 ? null : compute(x)));

const isNan = (operand: BoundExpression, name: string): BoundExpression =>
  rowCall('isnan', BOOLEAN, [coerce(operand, DOUBLE, name)], ([x]: [Value]) => Number.isNaN(x), { takesNulls: true });

export const MATHS: FunctionTable = {
  negative: signChange(
    (x) => -x,
    (x) => -x,
  ),
  positive: takes(1, 1, ([operand], name) => numeric(operand, name)),
  abs: signChange(Math.abs, (x) => (x < 0n ? -x : x)),
  round: rounding('half-up'),
  bround: rounding('half-even'),
  floor: toWhole('floor'),
  'ceil, ceiling': toWhole('ceiling'),
  '&': bitwise(2, (a, b) => a & b),
  '|': bitwise(2, (a, b) => a | b),
  '^': bitwise(2, (a, b) => a ^ b),
  '~': bitwise(1, (a) => ~a),
  shiftleft: shift((value, by) => value << by),
  shiftright: shift((value, by) => value >> by),
  'sign, signum': real(Math.sign),
  sqrt: real(Math.sqrt),
  cbrt: real(Math.cbrt),
  exp: real(Math.exp),
  ln: logarithm(Math.log),
  log10: logarithm(Math.log10),
  log2: logarithm((x) => Math.log(x) / Math.LN2),
  log: simple(
    [DOUBLE, DOUBLE],
    DOUBLE,
    (row: number[]) =>
      row.some((x) => x <= 0) ? null : row.length === 1 ? Math.log(row[0]) : Math.log(row[1]) / Math.log(row[0]),
    { optional: 1 },
  ),
  'pow, power': simple([DOUBLE, DOUBLE], DOUBLE, ([base, exponent]: number[]) => base ** exponent),
  sin: real(Math.sin),
  cos: real(Math.cos),
  tan: real(Math.tan),
  asin: real(Math.asin),
  acos: real(Math.acos),
  atan: real(Math.atan),
  atan2: simple([DOUBLE, DOUBLE], DOUBLE, ([y, x]: number[]) => Math.atan2(y + 0, x + 0)),
  degrees: real((x) => x * (180 / Math.PI)),
  radians: real((x) => x * (Math.PI / 180)),
  pi: simple([], DOUBLE, () => Math.PI),
  e: simple([], DOUBLE, () => Math.E),
  isnan: takes(1, 1, ([operand], name) => isNan(operand, name)),
  nanvl: takes(2, 2, (args, name) => {
    const type = args.every((arg) => arg.type.kind === 'float') ? args[0].type : DOUBLE;
    const [value, other] = args.map((arg) => coerce(arg, type, name));
    return fold({ kind: 'case', type, args: [isNan(value, name), other, value] });
  }),
};
