import type { Expression, ExpressionSyntax } from '@laketable/core';
import { joinSql, sameName } from '../syntax/fragments.ts';
import type { Grouping, Query, Select, SelectItem } from '../syntax/query-tree.ts';
import { type Input, translateFrom } from './from.ts';
import { Groups } from './groups.ts';
import { distinctKey } from './keys.ts';
import { isConstant, type Named, type Rows, type Term } from './plan.ts';
import type { Planner } from './planner.ts';
import { isQualifiedBy, lookUp, madeUpNames, type Scope, unknownColumn, within } from './scope.ts';
import { conjunctsSql } from './short-circuit.ts';
import { Terms } from './terms.ts';

interface Grouped {
  readonly groups?: Groups;
  readonly sets: readonly (readonly Term[])[];
}

const NO_INPUT: Input = { sql: '', columns: [], filterable: [] };
const NO_GROUPS: Grouped = { sets: [] };

const clause = (keyword: string, parts: readonly string[], separator = ', '): string =>
  parts.length > 0 ? ` ${keyword} ${parts.join(separator)}` : '';

export function translateSelect(planner: Planner, select: Select, query: Query, outer: Scope): Rows {
  const { operations } = planner;
  const input = select.from ? translateFrom(planner, select.from, outer) : NO_INPUT;
  const tests = select.where ? new Terms(planner, within(outer, input.columns)).conjuncts(select.where) : [];
  const where = conjunctsSql(pushFilters(tests, input), select.from?.kind === 'join' || outer.tiers.length > 0);

  // As in Spark, an item or a grouping key may name an earlier item, where no column has that name.
  const written: Named[] = [];
  const scope = within(outer, input.columns, written);
  const terms = new Terms(planner, scope);
  for (const item of select.items) written.push(...translateItem(planner, item, input, terms));

  // Keys may refer to items, so the items are translated once more when the keys are known.
  const { groups, sets } = select.grouping ? groupBy(planner, select.grouping, written, terms) : NO_GROUPS;
  const items = groups ? [] : written;
  if (groups) {
    const grouped = terms.grouped({ ...within(outer, input.columns, items), input: scope }, groups);
    for (const item of select.items) items.push(...translateItem(planner, item, input, grouped));
  }
  const termsOver = (...tiers: (readonly Named[])[]): Terms => {
    const later = { ...within(outer, ...tiers), input: scope };
    return new Terms(planner, later).grouped(later, groups);
  };
  const keyColumns = input.columns.filter(({ term }) => groups?.keyValue(term));
  const having = select.having ? [termsOver(keyColumns, items, input.columns).condition(select.having)] : [];

  const orderTerms = termsOver(items, input.columns);
  const sortKeys = (query.order ?? []).flatMap((key) => {
    const { syntax } = key;
    const keys = isAll(syntax, scope) ? items.map(({ term }) => term) : [keyOf(planner, syntax, items, orderTerms)];
    if (select.distinct && !keys.every((term) => isComputedFrom(term, items))) {
      planner.fail('With DISTINCT, ORDER BY can use only what is selected.', syntax.at);
    }
    return keys.map((term) => ({ key, term }));
  });
  const order = sortKeys.filter(({ term }) => !isConstant(term)).map(({ key, term }) => orderTerms.sortKey(key, term));
  // Spark computes constants first, so one that fails is an error with no rows too. An inner query's may go unused.
  if (query === planner.outermost && query.limit !== 0n) {
    const fault = [...tests, ...[...items, ...sortKeys].map(({ term }) => term), ...having].find(
      (term) => term.fault,
    )?.fault;
    if (fault) throw fault;
  }

  const { limit, offset } = query;
  const aggregates = select.having !== undefined || items.some(({ term }) => term.aggregates);
  const perRow = !select.grouping && !aggregates && items.every(({ term }) => !term.windowed);
  const [stage] = input.filterable;
  if (limit !== undefined && perRow && !select.distinct && !query.order && !where.length && stage?.name === input.sql) {
    stage.limit = Number(limit + (offset ?? 0n));
  }

  const columns = items.map(({ name, term: { type, declaredType } }) => ({
    name,
    term: { ...planner.column(name, type).term, declaredType },
  }));
  const shown = items.map(({ term }) => (select.distinct ? distinctKey(operations, term, 'DISTINCT') : term));
  const list = shown.map(({ sql }, i) => `${sql} AS ${columns[i].term.sql}`);
  const grouping = groups?.clause(sets);
  const kept = (grouping?.having ?? []).map((sql): Term => ({ sql: `(${sql})`, type: { kind: 'boolean' } }));
  const sql = [
    clause(select.distinct ? 'SELECT DISTINCT' : 'SELECT', list),
    clause('FROM', select.from ? [input.sql] : []),
    clause('WHERE', where, ' AND '),
    // An aggregate still makes one row when it was folded away, as in sum(x) + NULL.
    clause('GROUP BY', grouping ? [grouping.by] : aggregates ? ['()'] : []),
    clause('HAVING', conjunctsSql([...kept, ...having], false), ' AND '),
    clause('ORDER BY', order),
    limit === undefined ? '' : ` LIMIT ${limit}`,
    offset === undefined ? '' : ` OFFSET ${offset}`,
  ];
  return { sql: sql.join(''), columns };
}

/** Gives each condition on one table alone to that table's scan, and the others back for DuckDB. */
function pushFilters(tests: readonly Term[], input: Input): Term[] {
  for (const stage of input.filterable) {
    const own = tests.filter((test) => test.stage === stage).flatMap(({ spark }) => [' AND ', spark as Expression]);
    if (own.length > 0) stage.where = joinSql(own.slice(1));
  }
  return tests.filter(({ stage }) => !stage || !input.filterable.includes(stage));
}

function translateItem(planner: Planner, item: SelectItem, input: Input, terms: Terms): Named[] {
  if ('syntax' in item) {
    const { syntax, alias, text } = item;
    const term = terms.of(syntax);
    return [{ name: alias ?? (ownName(syntax) || text), term: isConstant(term) ? terms.inGroup(term) : term }];
  }
  const { qualifier, except, at } = item;
  let columns = input.columns.filter((column) =>
    qualifier.length ? isQualifiedBy(column, qualifier) : !column.hidden,
  );
  if (columns.length === 0 && qualifier.length > 0) {
    const term = terms.of({ kind: 'name', parts: qualifier, at });
    const fields = term.type.kind === 'struct' ? term.type.fields : [];
    columns = fields.map(({ name }) => ({ name, term: planner.operations.member(term, name) }));
  }
  const missing = except.find((name) => !columns.some((column) => sameName(column.name, name)));
  if (missing !== undefined) planner.fail(unknownColumn({ tiers: [columns] }, [missing]).message, at);
  const kept = columns.filter((column) => !except.some((name) => sameName(column.name, name)));
  if (kept.length === 0) planner.fail('This * stands for no columns.', at);
  return kept.map(({ name, term }) => ({ name, term: terms.inGroup(term) }));
}

/** A column, a field of one and a cast of either keep their name. */
function ownName(node: ExpressionSyntax): string | undefined {
  if (node.kind === 'cast') return ownName(node.operand);
  if (node.kind === 'name') return node.parts.at(-1);
  const field = node.kind === 'call' && node.name === '.' ? node.args[1] : undefined;
  return field?.kind === 'literal' ? String(field.value) : undefined;
}

/** A key of GROUP BY or ORDER BY, where a whole number is the position of an item. */
function keyOf(planner: Planner, node: ExpressionSyntax, items: readonly Named[], terms: Terms): Term {
  if (node.kind !== 'literal' || node.type.kind !== 'int' || node.bound) return terms.of(node);
  return items[Number(node.value) - 1]?.term ?? planner.fail(`There is no column at position ${node.value}.`, node.at);
}

/** Whether a term reads no column except through the items. A subquery has columns of its own, and is let pass. */
function isComputedFrom({ sql }: Term, items: readonly Named[]): boolean {
  const longestFirst = items.map(({ term }) => term.sql).sort((a, b) => b.length - a.length);
  const rest = longestFirst.reduce(
    (text, item) => (madeUpNames(item)[0] === item ? text : text.replaceAll(item, '')),
    sql,
  );
  return rest.includes('SELECT') || madeUpNames(rest).every((column) => longestFirst.includes(column));
}

function isAll(node: ExpressionSyntax, scope: Scope): boolean {
  return node.kind === 'name' && node.parts.join('.').toLowerCase() === 'all' && !lookUp(scope, node.parts);
}

function groupBy(planner: Planner, grouping: Grouping, items: readonly Named[], terms: Terms): Grouped {
  const groups = new Groups(planner.operations, grouping.kind === 'sets');
  if (grouping.kind === 'all') {
    const keys = items.map(({ term }) => term).filter((term) => !term.aggregates && !term.windowed);
    for (const key of keys) groups.add(key);
    return { groups, sets: [keys] };
  }
  const key = (node: ExpressionSyntax): Term => keyOf(planner, node, items, terms);
  for (const node of grouping.keys) planner.at(node.at, () => groups.add(key(node)));
  return { groups, sets: grouping.sets.map((set) => set.map(key)) };
}
