import { quoteName, sqlName } from '@laketable/core';
import { sameName } from '../syntax/fragments.ts';
import type { Aliased, From, Join } from '../syntax/query-tree.ts';
import { checkLength } from './operations.ts';
import type { Named, Rows, Stage, Term } from './plan.ts';
import type { Planner } from './planner.ts';
import { lookUp, type Scope, unknownColumn, within } from './scope.ts';
import { conjunctsSql } from './short-circuit.ts';
import { Terms } from './terms.ts';

/** A FROM clause, and the tables in it whose scans may take the WHERE clause's conditions. */
export interface Input extends Rows {
  readonly filterable: readonly Stage[];
}

export function translateFrom(planner: Planner, from: From, outer: Scope): Input {
  switch (from.kind) {
    case 'table': {
      const stage = planner.stage(from);
      const qualifier = stage.source.name;
      const columns = stage.columns.map(({ id, field: { name, type, declaredType } }) => {
        const term = { sql: id, type, declaredType, stage, spark: sqlName(name) };
        return { name, qualifier, term };
      });
      return { sql: stage.name, columns, filterable: [stage] };
    }
    case 'range': {
      const column = planner.column('id', { kind: 'bigint' });
      const sql = `(SELECT range AS ${column.term.sql} FROM range(${from.bounds.join(', ')}))`;
      return { sql, columns: [column], filterable: [] };
    }
    case 'derived': {
      const { sql, columns } = planner.query(from.query, outer);
      return { sql: `(${sql})`, columns, filterable: [] };
    }
    case 'aliased':
      return aliased(planner, from, outer);
    case 'join':
      return planner.at(from.at, () => joined(planner, from, outer));
  }
}

function aliased(planner: Planner, { input, alias, columns: names, at }: Aliased, outer: Scope): Input {
  const rows = translateFrom(planner, input, outer);
  const visible = rows.columns.filter(({ hidden }) => !hidden);
  if (names && names.length !== visible.length) {
    planner.fail(`${quoteName(alias)} names ${names.length} columns, but there are ${visible.length}.`, at);
  }
  const qualifier = [alias];
  return { ...rows, columns: visible.map(({ name, term }, i) => ({ name: names?.[i] ?? name, term, qualifier })) };
}

function joined(planner: Planner, join: Join, outer: Scope): Input {
  const { type, on, using } = join;
  const [left, right] = [join.left, join.right].map((side) => translateFrom(planner, side, outer));
  const onlyLeft = type === 'semi' || type === 'anti';
  const pairs = sharedColumns(using, left, right);
  const tests = on
    ? new Terms(planner, within(outer, [...left.columns, ...right.columns])).conjuncts(on)
    : pairs.map(([a, b]) => planner.operations.apply([a.term, ' = ', b.term]));
  const merged = pairs.map(([a, b]): Named => {
    const either = (): Term => planner.operations.apply(['coalesce(', a.term, ', ', b.term, ')']);
    return { name: a.name, term: type === 'full' ? either() : type === 'right' ? b.term : a.term };
  });
  const paired = pairs.flat();
  const own = [...left.columns, ...(onlyLeft ? [] : right.columns)];
  const condition = conjunctsSql(tests, true).join(' AND ') || 'true';
  return {
    sql: checkLength(`(${left.sql} ${type} JOIN ${right.sql} ON ${condition})`),
    columns: [...merged, ...own.map((column) => (paired.includes(column) ? { ...column, hidden: true } : column))],
    // Filtering the side that an outer join fills with nulls would add such rows.
    filterable: [
      ...(type === 'right' || type === 'full' ? [] : left.filterable),
      ...(type === 'inner' || type === 'right' ? right.filterable : []),
    ],
  };
}

function sharedColumns(using: Join['using'], left: Rows, right: Rows): Named[][] {
  const visible = ({ columns }: Rows): string[] => columns.filter(({ hidden }) => !hidden).map(({ name }) => name);
  const names =
    using === 'natural' ? visible(left).filter((name) => visible(right).some((other) => sameName(name, other))) : using;
  return (names ?? []).map((name) =>
    [left, right].map(({ columns }) => {
      const found = lookUp({ tiers: [columns] }, [name]);
      if (!found) throw unknownColumn({ tiers: [columns] }, [name]);
      return found.column;
    }),
  );
}
