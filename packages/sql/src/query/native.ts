import { type BoundExpression, type DataType, isScalarType, sameType } from '@laketable/core';
import { castSql } from '../duckdb/carrier.ts';

export type Operation = Extract<BoundExpression, { args: unknown }>;

/** The digits that each integer type may need, narrowest first. */
const INTEGER_DIGITS = new Map<DataType['kind'], number>([
  ['tinyint', 3],
  ['smallint', 5],
  ['int', 10],
  ['bigint', 19],
]);

const WIDEST = 38;

export function isInteger(type: DataType): boolean {
  return INTEGER_DIGITS.has(type.kind);
}

function wholeDigits(type: DataType): number | undefined {
  return type.kind === 'decimal' ? type.precision - type.scale : INTEGER_DIGITS.get(type.kind);
}

function scaleOf(type: DataType): number {
  return type.kind === 'decimal' ? type.scale : 0;
}

/** Whether a cast can neither fail nor be rounded in two ways. */
export function isPlainWidening(from: DataType, to: DataType): boolean {
  if (to.kind === 'double') return from.kind === 'float' || isInteger(from);
  const [has, holds] = [wholeDigits(from), wholeDigits(to)];
  if (has === undefined || holds === undefined || (from.kind === 'decimal' && to.kind !== 'decimal')) return false;
  return has <= holds && scaleOf(from) <= scaleOf(to);
}

/** DuckDB's SQL for an operation over operands with this SQL, if its every result, and every failure, is Spark's. */
export function nativeSql(node: Operation, args: readonly string[]): string | undefined {
  switch (node.kind) {
    case 'and':
    case 'or':
      return `(${args.join(` ${node.kind} `)})`;
    case 'not':
      return `(NOT ${args[0]})`;
    case 'isNull':
      return `(${args[0]} IS NULL)`;
    case 'coalesce':
      return `coalesce(${args.join(', ')})`;
    case 'case': {
      const word = (i: number): string => (i === args.length - 1 ? 'ELSE' : i % 2 === 0 ? 'WHEN' : 'THEN');
      return `(CASE ${args.map((arg, i) => `${word(i)} ${arg}`).join(' ')} END)`;
    }
    case 'compare':
      // The two order nulls within arrays and structs differently.
      if (!isScalarType(node.args[0].type)) return undefined;
      return `(${args.join(node.operator === '<=>' ? ' IS NOT DISTINCT FROM ' : ` ${node.operator} `)})`;
    case 'call':
      return nativeCall(node, args);
    default:
      return undefined;
  }
}

function nativeCall(
  { name, type, args: operands }: Operation & { kind: 'call' },
  sql: readonly string[],
): string | undefined {
  if (name === 'cast') return isPlainWidening(operands[0].type, type) ? castSql(sql[0], type) : undefined;
  if (!['+', '-', '*'].includes(name) || operands.length !== 2) return undefined;
  if (isInteger(type) || type.kind === 'double') {
    return operands.every((operand) => sameType(operand.type, type)) ? `(${sql.join(` ${name} `)})` : undefined;
  }
  // At full precision Spark may round. Below it the result is exact, given room: DuckDB does not widen past 18 digits.
  if (type.kind !== 'decimal' || type.precision === WIDEST) return undefined;
  const roomy = sql.map((operand, i) =>
    type.precision <= 18
      ? operand
      : castSql(operand, { kind: 'decimal', precision: WIDEST, scale: scaleOf(operands[i].type) }),
  );
  return castSql(roomy.join(` ${name} `), type);
}
