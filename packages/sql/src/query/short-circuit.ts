import type { BoundExpression, FieldReference } from '@laketable/core';
import { castSql } from '../duckdb/carrier.ts';
import { isInteger, isPlainWidening, nativeSql, type Operation } from './native.ts';
import type { Term } from './plan.ts';

// Spark computes operands in order and stops once the result is known, so a later one cannot fail in that row. DuckDB
// promises that for CASE alone. An operation with an operand that can fail is therefore put inside a CASE.

const names = (text: string): Set<string> => new Set(text.split(/\s+/));

/** Common functions that have a result for every argument. Leaving one out costs only time. */
const TOTAL_FUNCTIONS =
  names(`. array ascii btrim concat concat_ws contains day endswith initcap instr left length locate
  lower ltrim md5 month replace reverse right rtrim size startswith struct substr substring substring_index translate trim
  upper year`);
/** Functions that can fail only on a pattern, which was checked if it is a constant. */
const PATTERN_FUNCTIONS = names('ilike like regexp_extract regexp_like regexp_replace rlike split');

/** The CASE repeats the earlier operands, which doubles the SQL at each level. Past these lengths it is left out. */
const MOST_REPEATED = { logic: 100_000, nulls: 2000 };

export function isFallible(node: BoundExpression, fieldIs: (field: FieldReference) => boolean | undefined): boolean {
  if (node.kind === 'literal') return false;
  if (node.kind === 'field') return fieldIs(node) === true;
  return canRaise(node) || node.args.some((arg) => isFallible(arg, fieldIs));
}

/** Whether an operation can itself fail, given its operands' values. */
export function canRaise(node: Operation): boolean {
  if (node.kind !== 'call' || TOTAL_FUNCTIONS.has(node.name)) return false;
  if (PATTERN_FUNCTIONS.has(node.name)) return node.args.slice(1).some((arg) => arg.kind !== 'literal');
  if (node.name === 'cast') return !isPlainWidening(node.args[0].type, node.type);
  return isInteger(node.type) || nativeSql(node, []) === undefined;
}

/** The SQL of an operation, made to skip an operand that can fail in the rows that an earlier operand settles. */
export function shortCircuit(
  node: Operation,
  args: readonly string[],
  sql: string,
  fallible: (operand: BoundExpression) => boolean,
): string {
  const exit = earlyExit(node);
  if (!exit) return sql;
  const operands = node.args.map((arg, i) => ({ arg, text: args[i] })).filter(({ arg }) => arg.kind !== 'literal');
  if (node.kind === 'call' && node.lastFirst) operands.reverse();
  const last = operands.findLastIndex(({ arg }) => fallible(arg));
  if (last < 1) return sql;
  const exits = operands
    .slice(0, last)
    .map(({ text }) => exit(text))
    .join(' ');
  const most = node.kind === 'call' || node.kind === 'compare' ? MOST_REPEATED.nulls : MOST_REPEATED.logic;
  return exits.length > most ? sql : `(CASE ${exits} ELSE ${sql} END)`;
}

/** The branch of a CASE in which one operand settles the operation. */
function earlyExit(node: Operation): ((operand: string) => string) | undefined {
  if (node.kind === 'and') return (operand) => `WHEN NOT ${operand} THEN false`;
  if (node.kind === 'or') return (operand) => `WHEN ${operand} THEN true`;
  if (node.kind === 'coalesce') return (operand) => `WHEN ${operand} IS NOT NULL THEN ${operand}`;
  const strict = node.kind === 'call' ? !node.takesNulls : node.kind === 'compare' && node.operator !== '<=>';
  return strict ? (operand) => `WHEN ${operand} IS NULL THEN ${castSql('NULL', node.type)}` : undefined;
}

/**
 * The conditions of a WHERE or ON clause, each of which must hold. One that can fail sees only the rows that pass those
 * before it. In a join, comparisons of columns stay as they are, since DuckDB would otherwise try every pair of rows.
 */
export function conjunctsSql(tests: readonly Term[], joining: boolean): string[] {
  const bare = tests.map(({ sql, fallible, joinable }, i) => (joining && joinable) || (fallible && i > 0 ? '' : sql));
  const last = bare.lastIndexOf('');
  if (last < 0) return bare;
  const exits = tests.slice(0, last).map(({ sql }) => `WHEN ${sql} IS NOT TRUE THEN false`);
  return [...bare.filter(Boolean), `CASE ${exits.join(' ')} ELSE ${tests[last].sql} END`];
}
