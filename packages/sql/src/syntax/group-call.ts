import { GROUP_FUNCTIONS } from '../query/group-functions.ts';
import type { StatementCursor } from './cursor.ts';
import type { QueryParser } from './query-parser.ts';
import type { GroupCall, Window } from './query-tree.ts';

export function atGroupCall(cursor: StatementCursor): boolean {
  const known = GROUP_FUNCTIONS.has(cursor.keyword()) || /^grouping(_id)?$/.test(cursor.keyword());
  // LIKE ANY (...) only looks like a call.
  return cursor.keyword(1) === '(' && known && !/^i?like$/.test(cursor.previous);
}

/** Reads a call of an aggregate or window function, with its FILTER and OVER. */
export function readGroupCall(parser: QueryParser): GroupCall {
  const { cursor } = parser;
  const name = cursor.next().text.toLowerCase();
  cursor.expect('(');
  const distinct = cursor.oneOf('distinct', 'all') === 'distinct';
  const none = name === 'count' ? !distinct && cursor.accept('*') : cursor.at(')');
  const args = none ? [] : cursor.list(() => parser.expression());
  let ignoreNulls = cursor.accept('ignore', 'nulls');
  cursor.expect(')');
  const filter = cursor.accept('filter', '(', 'where') ? parser.expression() : undefined;
  if (filter) cursor.expect(')');
  if (!cursor.accept('respect', 'nulls')) ignoreNulls ||= cursor.accept('ignore', 'nulls');
  const window = cursor.accept('over') ? readWindow(parser) : undefined;
  return { kind: 'call', name, args, distinct, ignoreNulls, filter, window };
}

function readWindow(parser: QueryParser): Window {
  const { cursor } = parser;
  cursor.expect('(');
  const partition = cursor.accept('partition', 'by') ? cursor.list(() => parser.expression()) : [];
  const order = cursor.accept('order', 'by') ? parser.sortKeys() : [];
  const bound = (): string => {
    if (cursor.accept('current', 'row')) return 'current row';
    const distance = cursor.oneOf('unbounded') ?? parser.count();
    return `${distance} ${cursor.oneOf('preceding', 'following') ?? cursor.unexpected('PRECEDING or FOLLOWING')}`;
  };
  let frame: string = cursor.oneOf('rows', 'range') ?? '';
  if (frame && cursor.accept('between')) {
    frame += ` between ${bound()} and`;
    cursor.expect('and');
  }
  if (frame) frame += ` ${bound()}`;
  cursor.expect(')');
  return { partition, order, frame };
}
