import type { BoundExpression, DataType, Expression, Field, LaketableError } from '@laketable/core';
import type { Source } from '../source.ts';

/** One use of a table by a query: what Laketable reads of it and hands to DuckDB. */
export interface Stage {
  readonly name: string;
  readonly source: Source;
  columns: readonly { readonly id: string; readonly field: Field }[];
  where?: Expression;
  limit?: number;
}

/** An operation that DuckDB calls back for. Its arguments are `fields`, as relation 0. */
export interface Callback {
  readonly name: string;
  readonly fields: readonly Field[];
  readonly expression: BoundExpression;
  /** Set if it can fail for a value that a condition is there to keep from it. */
  readonly canRaise?: boolean;
}

/** A query in DuckDB's SQL. Every name in it is made up, so a user's names never reach DuckDB. */
export interface Plan {
  readonly sql: string;
  /** The result's columns, and their made-up names. */
  readonly fields: readonly Field[];
  readonly outputs: readonly string[];
  readonly stages: readonly Stage[];
  readonly callbacks: readonly Callback[];
  /** What each made-up column name stands for. */
  readonly names: ReadonlyMap<string, string>;
}

/** An expression with Spark's type, in DuckDB's SQL. Equal expressions have equal SQL, which GROUP BY relies on. */
export interface Term {
  readonly sql: string;
  readonly type: DataType;
  /** Set on a column that is named as it is, since a CHAR or an interval has rules of its own. */
  readonly declaredType?: string;
  /** The same in Spark SQL, when it is a constant or a scan of `stage` could evaluate it. */
  readonly spark?: Expression;
  readonly stage?: Stage;
  /** Whether it holds an aggregate, or a window function. */
  readonly aggregates?: boolean;
  readonly windowed?: boolean;
  /** Whether it can fail in some row, so that a row which does not reach it must not compute it. */
  readonly fallible?: boolean;
  /** The failure of a constant in it that is outside every branch. */
  readonly fault?: LaketableError;
  /** For a comparison of two columns or more: SQL that DuckDB can join on, which computes both sides in every row. */
  readonly joinable?: string;
}

export function isConstant(term: Term): term is Term & { readonly spark: Expression } {
  return term.spark !== undefined && !term.stage;
}

/** A column that a query can name. */
export interface Named {
  readonly name: string;
  readonly term: Term;
  /** The parts of its table's name, or its alias. */
  readonly qualifier?: readonly string[];
  /** Set on the two sides of a USING column, which only a qualified name reaches. */
  readonly hidden?: boolean;
}

/** A query or a FROM clause in DuckDB's SQL. */
export interface Rows {
  readonly sql: string;
  readonly columns: readonly Named[];
}
