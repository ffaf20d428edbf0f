import { checkLimit, type ExpressionSyntax } from '@laketable/core';
import type { StatementCursor } from './cursor.ts';
import { sameName } from './fragments.ts';
import { readFrom } from './from-parser.ts';
import { atGroupCall, readGroupCall } from './group-call.ts';
import { readGrouping } from './grouping-parser.ts';
import { readAlias } from './names.ts';
import { type Aliased, type Lifted, type Query, type SelectItem, type SortKey, selectAll } from './query-tree.ts';

/** Clauses of Spark's that have no translation. */
const REFUSED = new Set('cluster distribute lateral pivot qualify sort tablesample unpivot window'.split(' '));

export function atQuery(cursor: StatementCursor, ahead = 0): boolean {
  let first = ahead;
  while (cursor.keyword(first) === '(') first++;
  return ['select', 'with', 'values', 'table'].includes(cursor.keyword(first));
}

/** Reads the clauses of a query. Its expressions are read by core's parser. */
export class QueryParser {
  readonly cursor: StatementCursor;
  /** The WITH queries in scope, innermost last. */
  #named: Aliased[] = [];
  #depth = 0;

  constructor(cursor: StatementCursor) {
    this.cursor = cursor;
  }

  nested<T>(read: () => T): T {
    checkLimit('expressionDepth', ++this.#depth, 'The nesting of the query');
    const result = read();
    this.#depth--;
    return result;
  }

  query(): Query {
    return this.nested(() => {
      const outer = this.#named;
      if (this.cursor.accept('with')) this.cursor.list(() => this.#namedQuery());
      const query = this.#ordered(this.#chain(['union', 'except', 'minus'], () => this.#intersection()));
      this.#named = outer;
      const word = this.cursor.keyword();
      if (REFUSED.has(word)) this.cursor.fail(`${word.toUpperCase()} is not supported in a query.`);
      return query;
    });
  }

  expression(): ExpressionSyntax {
    return this.cursor.liftedExpression(() => this.#lift());
  }

  named(name: string): Aliased | undefined {
    return this.#named.findLast(({ alias }) => sameName(alias, name));
  }

  sortKeys(): SortKey[] {
    const { cursor } = this;
    return cursor.list(() => {
      const syntax = this.expression();
      const descending = cursor.oneOf('asc', 'desc') === 'desc';
      const nullsFirst = cursor.accept('nulls', 'first') || (!cursor.accept('nulls', 'last') && !descending);
      return { syntax, descending, nullsFirst };
    });
  }

  /** Reads the rows after VALUES. */
  values(): Query {
    const rows = this.cursor.list(() => {
      const bracketed = this.cursor.at('(');
      const row = this.expression();
      return bracketed && row.kind === 'call' && row.name === 'struct' && this.cursor.text[row.at] === '('
        ? row.args
        : [row];
    });
    return { body: { kind: 'values', rows } };
  }

  #lift(): Lifted | undefined {
    const { cursor } = this;
    if (cursor.previous === '(' && (cursor.at('select') || cursor.at('with'))) {
      return { kind: 'subquery', query: this.query() };
    }
    if (cursor.at('exists', '(') && atQuery(cursor, 1)) {
      cursor.next();
      return { kind: 'exists', query: this.#bracketedQuery() };
    }
    return atGroupCall(cursor) ? this.nested(() => readGroupCall(this)) : undefined;
  }

  #bracketedQuery(): Query {
    this.cursor.expect('(');
    const query = this.query();
    this.cursor.expect(')');
    return query;
  }

  #namedQuery(): void {
    const { cursor } = this;
    if (cursor.at('recursive') && cursor.keyword(1) !== 'as') cursor.fail('WITH RECURSIVE is not supported.');
    const at = cursor.peek().start;
    const alias = cursor.name('a name for the query');
    const columns = cursor.at('(') && !atQuery(cursor) ? cursor.bracketed(() => cursor.name()) : undefined;
    cursor.accept('as');
    const query = this.#bracketedQuery();
    this.#named = [...this.#named, { kind: 'aliased', at, input: { kind: 'derived', query }, alias, columns }];
  }

  #intersection(): Query {
    return this.#chain(['intersect'], () => this.#primary());
  }

  #chain(operators: string[], operand: () => Query): Query {
    const { cursor } = this;
    let left = operand();
    for (;;) {
      const at = cursor.peek().start;
      const word = cursor.oneOf(...operators);
      if (!word) return left;
      const all = cursor.oneOf('all', 'distinct') === 'all' ? ' ALL' : '';
      const operator = (word === 'minus' ? 'EXCEPT' : word.toUpperCase()) + all;
      left = { body: { kind: 'set', at, operator, left, right: operand() } };
    }
  }

  #ordered(query: Query): Query {
    const { cursor } = this;
    const order = cursor.accept('order', 'by') ? this.sortKeys() : undefined;
    const limit = cursor.accept('limit') && !cursor.accept('all') ? this.count() : undefined;
    const offset = cursor.accept('offset') ? this.count() : undefined;
    if (!order && limit === undefined && offset === undefined) return query;
    const finished = query.order || query.limit !== undefined || query.offset !== undefined;
    return { body: (finished ? selectAll({ kind: 'derived', query }) : query).body, order, limit, offset };
  }

  count(): bigint {
    const first = this.cursor.peek();
    const count = this.cursor.integer();
    return count >= 0n && count < 2n ** 31n ? count : this.cursor.fail('This must be from 0 to 2147483647.', first);
  }

  #primary(): Query {
    const { cursor } = this;
    if (cursor.at('(')) return this.#bracketedQuery();
    if (cursor.at('values') || cursor.accept('table')) return selectAll(readFrom(this));
    cursor.expect('select');
    const distinct = cursor.oneOf('distinct', 'all') === 'distinct';
    const items = cursor.list(() => this.#item());
    const from = cursor.accept('from') ? readFrom(this) : undefined;
    const where = cursor.accept('where') ? this.expression() : undefined;
    const grouping = cursor.accept('group', 'by') ? readGrouping(this) : undefined;
    const having = cursor.accept('having') ? this.expression() : undefined;
    return { body: { kind: 'select', distinct, items, from, where, grouping, having } };
  }

  #item(): SelectItem {
    const { cursor } = this;
    const first = cursor.peek();
    if (cursor.at('from')) cursor.unexpected('a column');
    let ahead = 0;
    while (cursor.keyword(ahead + 1) === '.') ahead += 2;
    if (cursor.keyword(ahead) !== '*') {
      return { syntax: this.expression(), text: cursor.textFrom(first), alias: readAlias(cursor) };
    }
    const qualifier: string[] = [];
    while (!cursor.accept('*')) {
      qualifier.push(cursor.name());
      cursor.expect('.');
    }
    const except = !atQuery(cursor, 1) && cursor.accept('except') ? cursor.bracketed(() => cursor.name()) : [];
    return { at: first.start, qualifier, except };
  }
}
