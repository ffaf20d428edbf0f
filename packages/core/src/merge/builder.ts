import { type CommitResult, WRITE_OPTIONS, type WriteOptions } from '../commit/run.ts';
import type { Expression } from '../expr/index.ts';
import type { Assignments } from '../rows/assignments.ts';
import { checkOptions } from '../util/options.ts';

/** Options of `table.merge`. */
export interface MergeOptions extends WriteOptions {
  /** The condition that pairs a target row with a source row, or columns that must be equal. A null equals nothing. */
  readonly on: Expression | readonly string[];
  /** The source's name in expressions: `source` unless given. */
  readonly sourceAlias?: string;
  /** The table's name in expressions: `target` unless given. */
  readonly targetAlias?: string;
  /** Adds the source's columns that the table lacks: those that a clause sets, or all if it takes every column. */
  readonly mergeSchema?: boolean;
  /** Lets a clause that takes every column pass over source columns that the table lacks and no expression uses. */
  readonly ignoreExtraColumns?: boolean;
}

/** A clause applies to a row when its condition is true and no earlier clause of its kind applied. */
export interface ClauseOptions {
  readonly where?: Expression;
}

/** A merge to which clauses for target rows with no source row can still be added. */
export interface MergeBySourceClauses {
  whenNotMatchedBySourceUpdate(
    options: ClauseOptions & { readonly set: Assignments },
  ): MergeBySourceClauses & MergeReady;
  whenNotMatchedBySourceDelete(options?: ClauseOptions): MergeBySourceClauses & MergeReady;
}

/** A merge to which clauses for source rows with no target row can still be added. */
export interface MergeInsertClauses extends MergeBySourceClauses {
  /** Without `values`, takes every column from the source. */
  whenNotMatchedInsert(options?: ClauseOptions & { readonly values?: Assignments }): MergeInsertClauses & MergeReady;
}

/** A merge being built. Each call gives a new builder, and clauses come in SQL's order. */
export interface MergeBuilder extends MergeInsertClauses {
  /** Without `set`, takes every column that the source row gives. */
  whenMatchedUpdate(options?: ClauseOptions & { readonly set?: Assignments }): MergeBuilder & MergeReady;
  whenMatchedDelete(options?: ClauseOptions): MergeBuilder & MergeReady;
}

/** A merge that has at least one clause. */
export interface MergeReady {
  /** Runs the merge as one commit. */
  execute(options?: WriteOptions): Promise<CommitResult>;
}

export interface MergeClause {
  readonly when: 'matched' | 'not-matched' | 'not-matched-by-source';
  readonly action: 'update' | 'delete' | 'insert';
  /** The method that made it, and what that was given. */
  readonly call: string;
  readonly options: ClauseOptions & { readonly set?: Assignments; readonly values?: Assignments };
}

type RunMerge = (clauses: readonly MergeClause[], options: WriteOptions) => Promise<CommitResult>;

export function mergeBuilder(run: RunMerge, clauses: readonly MergeClause[] = []): MergeBuilder & MergeReady {
  const add =
    (call: string, when: MergeClause['when'], action: MergeClause['action']) =>
    (options: MergeClause['options'] = {}): MergeBuilder & MergeReady =>
      mergeBuilder(run, [...clauses, { when, action, call, options }]);
  return {
    whenMatchedUpdate: add('whenMatchedUpdate', 'matched', 'update'),
    whenMatchedDelete: add('whenMatchedDelete', 'matched', 'delete'),
    whenNotMatchedInsert: add('whenNotMatchedInsert', 'not-matched', 'insert'),
    whenNotMatchedBySourceUpdate: add('whenNotMatchedBySourceUpdate', 'not-matched-by-source', 'update'),
    whenNotMatchedBySourceDelete: add('whenNotMatchedBySourceDelete', 'not-matched-by-source', 'delete'),
    async execute(options = {}) {
      checkOptions('execute', options, WRITE_OPTIONS);
      // An option that is undefined here must not cancel the one that `merge` was given.
      return run(clauses, Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)));
    },
  };
}
