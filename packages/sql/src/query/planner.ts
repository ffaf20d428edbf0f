import { asNullable, assignIds, type DataType, hasCode, LaketableError } from '@laketable/core';
import type { Source } from '../source.ts';
import type { StatementCursor } from '../syntax/cursor.ts';
import {
  type Lifted,
  type Query,
  type SetOperation,
  selectAll,
  type TableReference,
  type Values,
} from '../syntax/query-tree.ts';
import { distinctKey } from './keys.ts';
import { checkLength, Operations } from './operations.ts';
import type { Named, Plan, Rows, Stage } from './plan.ts';
import { madeUpNames, type Scope } from './scope.ts';
import { translateSelect } from './select.ts';
import { Terms } from './terms.ts';

/** A WITH query is translated at each use, so a chain of them can double the work at each link. */
const MOST_COLUMNS = 200_000;
const MOST_STAGES = 1000;

/** Translates one query from Spark's SQL to DuckDB's. */
export class Planner {
  readonly operations = new Operations();
  readonly #cursor: StatementCursor;
  readonly #sources: ReadonlyMap<TableReference, Source>;
  readonly #stages: Stage[] = [];
  readonly #names = new Map<string, string>();
  #placed: unknown;
  /** The query that is being planned, as against those within it. */
  outermost: Query | undefined;

  constructor(cursor: StatementCursor, sources: ReadonlyMap<TableReference, Source>) {
    this.#cursor = cursor;
    this.#sources = sources;
  }

  get lifted(): ReadonlyMap<number, Lifted> {
    return this.#cursor.lifted;
  }

  plan(query: Query): Plan {
    this.outermost = query;
    const { sql, columns } = this.query(query, { tiers: [] });
    const used = new Set(madeUpNames(sql));
    for (const stage of this.#stages) stage.columns = stage.columns.filter(({ id }) => used.has(id));
    const names = distinctNames(columns.map(({ name }) => name));
    const fields = columns.map(({ term }, i) => ({ id: 0, name: names[i], type: term.type, nullable: true }));
    return {
      sql,
      fields: assignIds(asNullable(fields)),
      outputs: columns.map(({ term }) => term.sql),
      stages: this.#stages.filter(({ name }) => used.has(name)),
      callbacks: this.operations.callbacks,
      names: this.#names,
    };
  }

  query(query: Query, outer: Scope): Rows {
    const { body, order, limit, offset } = query;
    let rows: Rows;
    if (body.kind === 'select') rows = translateSelect(this, body, query, outer);
    else if (order || limit !== undefined || offset !== undefined) {
      rows = this.query({ ...query, ...selectAll({ kind: 'derived', query: { body } }) }, outer);
    } else rows = body.kind === 'values' ? this.#values(body, outer) : this.#setOperation(body, outer);
    checkLength(rows.sql);
    return rows;
  }

  /** A new column under a made-up name. */
  column(name: string, type: DataType): Named {
    if (this.#names.size >= MOST_COLUMNS) {
      throw new LaketableError('LIMIT_EXCEEDED', `The query is past the limit of ${MOST_COLUMNS} columns in all.`);
    }
    const sql = `c${this.#names.size}`;
    this.#names.set(sql, name);
    return { name, term: { sql, type } };
  }

  stage(table: TableReference): Stage {
    if (this.#stages.length >= MOST_STAGES) {
      throw new LaketableError('LIMIT_EXCEEDED', `The query is past the limit of ${MOST_STAGES} uses of tables.`);
    }
    const source = this.#sources.get(table) as Source;
    const columns = source.fields.map((field) => ({ id: this.column(field.name, field.type).term.sql, field }));
    const stage = { name: `t${this.#stages.length}`, source, columns };
    this.#stages.push(stage);
    return stage;
  }

  fail(problem: string, at: number): never {
    try {
      return this.#cursor.fail(problem, { ...this.#cursor.peek(), start: at });
    } catch (error) {
      this.#placed = error;
      throw error;
    }
  }

  /** Runs a step, and points any complaint at a place in the statement instead of the form that core was given. */
  at<T>(offset: number, step: () => T): T {
    try {
      return step();
    } catch (error) {
      if (error === this.#placed || !hasCode(error, 'INVALID_EXPRESSION')) throw error;
      return this.fail(error.message.replace(/ At line \d+, column \d+:\n.*\n *\^$/, ''), offset);
    }
  }

  #values({ rows }: Values, outer: Scope): Rows {
    const terms = new Terms(this, outer);
    const uneven = rows.find((row) => row.length !== rows[0].length);
    if (uneven) this.fail(`This row has ${uneven.length} values, but the first has ${rows[0].length}.`, uneven[0].at);
    const columns = rows[0].map(({ at }, c) => {
      const cells = rows.map((row) => terms.of(row[c]));
      return this.column(
        `col${c + 1}`,
        this.at(at, () => this.operations.commonType(cells)),
      );
    });
    const tuples = rows.map((row) => {
      const cells = row.map((node, c) =>
        this.at(node.at, () => this.operations.cast(terms.of(node), columns[c].term.type)),
      );
      return `(${cells.map(({ sql }) => sql).join(', ')})`;
    });
    const ids = columns.map(({ term }) => term.sql).join(', ');
    return { sql: `SELECT ${ids} FROM (VALUES ${tuples.join(', ')}) AS v(${ids})`, columns };
  }

  #setOperation({ operator, left, right, at }: SetOperation, outer: Scope): Rows {
    const sides = [this.query(left, outer), this.query(right, outer)];
    const [a, b] = sides.map(({ columns }) => columns);
    if (a.length !== b.length) this.fail(`The sides of ${operator} have ${a.length} and ${b.length} columns.`, at);
    return this.at(at, () => {
      const columns = a.map(({ name, term }, c) => this.column(name, this.operations.commonType([term, b[c].term])));
      const selects = sides.map((side) => {
        const list = columns.map(({ term }, c) => {
          const value = this.operations.cast(side.columns[c].term, term.type);
          const key = operator === 'UNION ALL' ? value : distinctKey(this.operations, value, operator);
          return `${key.sql} AS ${term.sql}`;
        });
        return `SELECT ${list.join(', ')} FROM (${side.sql})`;
      });
      return { sql: selects.join(` ${operator} `), columns };
    });
  }
}

/** A row object has one value for each name, so a repeated name gets a number. */
function distinctNames(names: readonly string[]): string[] {
  const written = new Set(names);
  const given = new Set<string>();
  return names.map((name) => {
    let free = name;
    for (let n = 1; given.has(free) || (free !== name && written.has(free)); n++) free = `${name}_${n}`;
    given.add(free);
    return free;
  });
}
