import {
  type DataType,
  type ExpressionSyntax,
  isFloating,
  isScalarType,
  literalText,
  sql,
  typeName,
} from '@laketable/core';
import { boundNumber, joinSql } from '../syntax/fragments.ts';
import type { GroupCall, Query, SortKey } from '../syntax/query-tree.ts';
import { formOf } from './forms.ts';
import { translateGroupCall } from './group-calls.ts';
import { type Groups, indicatorType } from './groups.ts';
import { orderKey } from './keys.ts';
import { isInteger } from './native.ts';
import { constant } from './operations.ts';
import { picked } from './picked.ts';
import { isConstant, type Rows, type Term } from './plan.ts';
import type { Planner } from './planner.ts';
import { lookUp, type Scope, unknownColumn } from './scope.ts';

const BOOLEAN: DataType = { kind: 'boolean' };

const INTEGER_SUFFIXES: Partial<Record<DataType['kind'], string>> = { tinyint: 'Y', smallint: 'S', bigint: 'L' };

/** Functions that need no brackets. A column of the same name comes first. */
const BARE_FUNCTIONS = /^current_(date|timestamp)$/i;

/** Translates expressions whose names are those of one scope. */
export class Terms {
  readonly #planner: Planner;
  readonly #scope: Scope;
  /** The parser shares the subject of a CASE among its branches. */
  readonly #done = new Map<ExpressionSyntax, Term>();

  /** Set for what is computed after GROUP BY: its keys, and the terms as they were before it. */
  #after: { readonly groups: Groups; readonly before: Terms } | undefined;

  constructor(planner: Planner, scope: Scope) {
    this.#planner = planner;
    this.#scope = scope;
  }

  /** The same expressions over groups, if there are any. One that is a key stands for its group's value. */
  grouped(scope: Scope, groups: Groups | undefined): Terms {
    const terms = new Terms(this.#planner, scope);
    terms.#after = groups && { groups, before: this };
    return terms;
  }

  inGroup(term: Term): Term {
    return this.#after?.groups.keyValue(term) ?? term;
  }

  readonly of = (node: ExpressionSyntax): Term => {
    const term = this.#done.get(node) ?? this.#planner.at(node.at, () => this.#translate(node));
    this.#done.set(node, term);
    return term;
  };

  readonly condition = (node: ExpressionSyntax): Term => {
    const term = this.of(node);
    if (term.type.kind === 'boolean' || term.type.kind === 'void') return this.#planner.operations.cast(term, BOOLEAN);
    return this.#planner.fail(`A condition must be boolean, but this is ${typeName(term.type)}.`, node.at);
  };

  /** The conditions that must all hold. One that never does stands alone, so that no other can fail. */
  conjuncts(condition: ExpressionSyntax): Term[] {
    const split = (node: ExpressionSyntax): ExpressionSyntax[] =>
      node.kind === 'call' && node.name === 'and' ? node.args.flatMap(split) : [node];
    const tests = split(condition).map(this.condition);
    const never = tests.find(({ sql }) => [false, null].some((value) => sql === constant(BOOLEAN, value).sql));
    return never ? [never] : tests;
  }

  sortKey({ syntax, descending, nullsFirst }: SortKey, term: Term = this.of(syntax)): string {
    const { sql, type } = this.#planner.at(syntax.at, () => orderKey(this.#planner.operations, term, 'ORDER BY'));
    // DuckDB rebuilds a column from its sort key, in which -0.0 is 0.0, unless the key is another expression.
    const key = isFloating(type) ? `(${sql} * 1)` : sql;
    return `${key} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
  }

  #translate(node: ExpressionSyntax): Term {
    const key = node.kind === 'literal' ? undefined : this.#after?.groups.keyValue(this.#after.before.of(node));
    if (key) return key;
    switch (node.kind) {
      case 'literal': {
        const { type, value } = node;
        const term = constant(type, value);
        // Beside a decimal, an integer has fewer digits as a literal than as a cast.
        if (!node.bound)
          return isInteger(type) ? { ...term, spark: `(${value}${INTEGER_SUFFIXES[type.kind] ?? ''})` } : term;
        return { ...term, spark: typeof value === 'string' ? sql`${value}` : boundNumber(literalText(type, value)) };
      }
      case 'interval':
        return this.#planner.fail('An interval can only be added to or taken from a date or timestamp.', node.at);
      case 'name':
        return this.#name(node);
      default:
        return this.#membership(node) ?? this.#planner.operations.apply(formOf(node, this.of));
    }
  }

  #name(node: ExpressionSyntax & { kind: 'name' }): Term {
    const { parts, at } = node;
    const { operations } = this.#planner;
    const member = (term: Term, name: string): Term => operations.member(term, name);
    const lifted = this.#planner.lifted.get(at);
    if (lifted?.kind === 'call') return parts.slice(1).reduce(member, this.#groupCall(lifted, at));
    if (lifted && this.#after) return this.#after.before.of(node);
    if (lifted?.kind === 'exists') return { sql: `EXISTS (${this.#subquery(lifted.query).sql})`, type: BOOLEAN };
    if (lifted) {
      const rows = this.#subquery(lifted.query);
      if (rows.columns.length !== 1) this.#planner.fail('This subquery must give one column.', at);
      const { term } = rows.columns[0];
      if (isScalarType(term.type)) return { sql: `(${rows.sql})`, type: term.type };
      return picked(operations, term, (value) => `(SELECT ${value.sql} FROM (${rows.sql}))`);
    }
    const found = lookUp(this.#scope, parts);
    if (found) {
      const term = found.rest.reduce((base, name) => member(this.inGroup(base), name), found.column.term);
      // The name of a literal is typed as a column is.
      return isConstant(term)
        ? { ...term, spark: joinSql(['CAST(', term.spark, ` AS ${typeName(term.type)})`]) }
        : term;
    }
    if (parts.join('.').toLowerCase() === 'grouping__id') return this.#indicator('grouping_id', []);
    if (parts.length === 1 && BARE_FUNCTIONS.test(parts[0])) return operations.apply([`${parts[0].toLowerCase()}()`]);
    throw unknownColumn(this.#scope, parts);
  }

  #subquery(query: Query): Rows {
    // No scan may take a filter that names an outer query's column.
    const tiers = this.#scope.tiers.map((tier) =>
      tier.map(({ term: { sql, type, declaredType }, ...column }) => ({
        ...column,
        term: { sql, type, declaredType },
      })),
    );
    return this.#planner.query(query, { tiers });
  }

  /** `x IN (SELECT ...)`, which the parser reads as a list of one. */
  #membership(node: ExpressionSyntax): Term | undefined {
    if (node.kind !== 'call' || node.name !== 'in' || node.args.length !== 2) return undefined;
    const [left, right] = node.args;
    const lifted = right.kind === 'name' ? this.#planner.lifted.get(right.at) : undefined;
    if (lifted?.kind !== 'subquery') return undefined;
    const { operations } = this.#planner;
    const [subject, rows] = [this.of(left), this.#subquery(lifted.query)];
    if (rows.columns.length !== 1 || !isScalarType(subject.type)) {
      this.#planner.fail('IN takes a subquery of one plain column. For several, use EXISTS.', node.at);
    }
    const type = operations.commonType([subject, rows.columns[0].term]);
    const [value, item] = [subject, rows.columns[0].term].map((term) => operations.cast(term, type).sql);
    const { aggregates, windowed } = subject;
    return { sql: `(${value} IN (SELECT ${item} FROM (${rows.sql})))`, type: BOOLEAN, aggregates, windowed };
  }

  #groupCall(call: GroupCall, at: number): Term {
    const input = this.#scope.input ?? this.#scope;
    const before = new Terms(this.#planner, input);
    if (call.name.startsWith('grouping')) {
      if (call.window || (call.name === 'grouping' && call.args.length !== 1)) {
        this.#planner.fail('Write grouping(key) or grouping_id().', at);
      }
      return this.#indicator(call.name, call.args.map(before.of));
    }
    return translateGroupCall(
      call,
      call.window ? before.grouped(input, this.#after?.groups) : before,
      this.#planner.operations,
    );
  }

  /** Until the keys are known it has only a type. DuckDB refuses that SQL, should there be none. */
  #indicator(name: string, args: readonly Term[]): Term {
    return (
      this.#after?.groups.indicator(name, args) ?? {
        sql: 'grouping(NULL)',
        type: indicatorType(name),
        aggregates: true,
      }
    );
  }
}
