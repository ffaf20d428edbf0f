import { castSql } from '../duckdb/carrier.ts';
import { containsType, isMap, normalized } from './keys.ts';
import { type Operations, refuse } from './operations.ts';
import type { Term } from './plan.ts';

/** The keys of a GROUP BY clause, each once and in the order in which they were written. */
export class Groups {
  /** By the SQL of a key as it was written: what DuckDB groups by, and the value that its group shows. */
  readonly #keys = new Map<string, { readonly sql: string; readonly value: Term }>();
  readonly #operations: Operations;
  readonly #hasSets: boolean;

  /** `hasSets` is true with ROLLUP, CUBE or GROUPING SETS. */
  constructor(operations: Operations, hasSets: boolean) {
    this.#operations = operations;
    this.#hasSets = hasSets;
  }

  add(key: Term): void {
    if (key.aggregates || key.windowed) refuse('GROUP BY cannot have an aggregate or a window function.');
    if (containsType(key.type, ({ kind }) => kind === 'variant')) refuse('GROUP BY cannot compare variant values.');
    const value = normalized(this.#operations, key);
    // DuckDB already takes -0.0 for 0.0, but it compares maps entry by entry.
    this.#keys.set(key.sql, { sql: containsType(key.type, isMap) ? value.sql : key.sql, value });
  }

  /** The value of a term in a group, if the term is a key. */
  keyValue(term: Term): Term | undefined {
    return this.#keys.get(term.sql)?.value;
  }

  /** What DuckDB is to group by, and the conditions that leave only the groups that Spark makes. */
  clause(sets: readonly (readonly Term[])[]): { by: string; having: string[] } {
    const lists = sets.map((set) => [...new Set(set.map((key) => this.#sqlOf(key)))]);
    if (!this.#hasSets) return { by: lists[0].join(', ') || '()', having: [] };
    // Of no rows, Spark makes no group even for the empty set.
    const having = ['count_star() > 0'];
    // A key that is in no set is always null. DuckDB knows it only from a set, whose groups are then dropped.
    const used = new Set(lists.flat());
    const unused = [...this.#keys.values()].map(({ sql }) => sql).filter((sql) => !used.has(sql));
    if (unused.length > 0) {
      lists.push(unused);
      having.push(`grouping(${unused[0]}) = 1`);
    }
    return { by: `GROUPING SETS (${lists.map((list) => `(${list.join(', ')})`).join(', ')})`, having };
  }

  /** `grouping(key)` or `grouping_id(keys)`: a bit for each key, which is set where the row's group leaves it out. */
  indicator(name: string, args: readonly Term[]): Term {
    if (!this.#hasSets) refuse(`${name} needs ROLLUP, CUBE or GROUPING SETS.`);
    const all = [...this.#keys.values()].map(({ sql }) => sql);
    const keys = args.length === 0 ? all : args.map((arg) => this.#sqlOf(arg));
    if (name === 'grouping_id' && keys.join() !== all.join()) {
      refuse('grouping_id takes no arguments, or every key of GROUP BY in order.');
    }
    const type = indicatorType(name);
    return { sql: castSql(keys.length > 0 ? `grouping(${keys.join(', ')})` : '0', type), type, aggregates: true };
  }

  #sqlOf(key: Term): string {
    return this.#keys.get(key.sql)?.sql ?? refuse('grouping and grouping_id take only keys of GROUP BY.');
  }
}

export function indicatorType(name: string): { kind: 'tinyint' | 'bigint' } {
  return { kind: name === 'grouping' ? 'tinyint' : 'bigint' };
}
