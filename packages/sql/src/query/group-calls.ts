import { isExact, isFloating } from '@laketable/core';
import type { GroupCall, Window } from '../syntax/query-tree.ts';
import { GROUP_FUNCTIONS, type GroupFunction, type GroupUse } from './group-functions.ts';
import { distinctKey } from './keys.ts';
import { type Operations, refuse } from './operations.ts';
import { isConstant, type Term } from './plan.ts';
import type { Terms } from './terms.ts';

/** Translates a call of an aggregate or window function. `terms` translates its arguments and keys. */
export function translateGroupCall(groupCall: GroupCall, terms: Terms, operations: Operations): Term {
  const { name, distinct, ignoreNulls, window } = groupCall;
  const { arity, needsWindow, translate } = GROUP_FUNCTIONS.get(name) as GroupFunction;
  const args = groupCall.args.map(terms.of);
  if (args.length < arity[0] || args.length > arity[1]) refuse(`${name} cannot take ${args.length} arguments.`);
  if (needsWindow && !window?.order.length) refuse(`${name} needs OVER (ORDER BY ...).`);
  if (needsWindow && (distinct || groupCall.filter)) refuse(`${name} takes neither DISTINCT nor FILTER.`);
  const filter = groupCall.filter && terms.condition(groupCall.filter).sql;
  const over = window && windowSql(window, terms, operations);
  const call: GroupUse['call'] = (target, given, options = {}) => {
    const where = [filter, options.notNull && `${options.notNull.sql} IS NOT NULL`].filter(Boolean).join(' AND ');
    const list = (distinct || options.distinct ? 'DISTINCT ' : '') + given.map((term) => term.sql).join(', ');
    // DuckDB's first and last are other functions under OVER, and those take no FILTER.
    if (over !== undefined && !filter && (target === 'first' || target === 'last')) {
      return `${target}_value(${list}${where ? ' IGNORE NULLS' : ''}) OVER (${over})`;
    }
    const head = `${target}(${list}${options.suffix ?? ''})${where ? ` FILTER (WHERE ${where})` : ''}`;
    return over === undefined ? head : `${head} OVER (${over})`;
  };
  // DuckDB computes an argument in the rows that FILTER leaves out too.
  const filtered = args.map((arg): Term => {
    const spared = filter && !arg.fault && (arg.fallible || arg.type.kind === 'string') && !isConstant(arg);
    return spared ? { sql: `(CASE WHEN ${filter} THEN ${arg.sql} END)`, type: arg.type } : arg;
  });
  const { sql, type } = translate({ name, args: filtered, ignoreNulls, operations, call });
  const keys = window ? [...window.partition, ...window.order.map(({ syntax }) => syntax)].map(terms.of) : [];
  const operands = [...args, ...keys];
  return {
    sql,
    type,
    aggregates: !window || operands.some((term) => term.aggregates),
    windowed: window !== undefined,
    fault: operands.find((term) => term.fault)?.fault,
  };
}

function windowSql({ partition, order, frame }: Window, terms: Terms, operations: Operations): string {
  const keys = partition.map((key) => distinctKey(operations, terms.of(key), 'PARTITION BY'));
  if (/^range.*\d/.test(frame)) {
    const type = order.length === 1 ? terms.of(order[0].syntax).type : undefined;
    if (!type || !(isExact(type) || isFloating(type) || type.kind === 'date')) {
      refuse('A RANGE frame with a distance needs one number or date to order by.');
    }
  }
  return [
    keys.length > 0 ? `PARTITION BY ${keys.map(({ sql }) => sql).join(', ')}` : '',
    order.length > 0 ? `ORDER BY ${order.map((key) => terms.sortKey(key)).join(', ')}` : '',
    frame,
  ].join(' ');
}
