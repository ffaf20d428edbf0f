import type { Field, Path, Row, State } from './model.ts';
import type { Condition } from './random-data.ts';

export type Engine = 'spark' | 'laketable';

/** What an engine is to do. Paths are those of the table before the step. */
export type Action =
  | { readonly kind: 'create' | 'replace' | 'optimize' }
  | { readonly kind: 'append'; readonly rows: readonly Row[] }
  | { readonly kind: 'overwrite'; readonly rows: readonly Row[]; readonly where?: string }
  | { readonly kind: 'delete'; readonly where: string }
  | { readonly kind: 'update'; readonly where: string; readonly path: Path; readonly value: string }
  /** By id: deletes a matched row whose id is a multiple of 3, updates the others, and inserts the rest. */
  | { readonly kind: 'merge'; readonly rows: readonly Row[]; readonly deleteUnmatched?: string }
  | { readonly kind: 'add' | 'drop-then-add'; readonly parent: Path; readonly field: Field }
  | { readonly kind: 'drop'; readonly path: Path }
  | { readonly kind: 'rename' | 'widen'; readonly path: Path; readonly to: string }
  | { readonly kind: 'feature' | 'map' | 'unmap'; readonly properties: Readonly<Record<string, string>> }
  | { readonly kind: 'add-partition' | 'drop-partition'; readonly field: string }
  /** `rollback` is Spark's way with Iceberg: it keeps today's schema, and makes the old snapshot the current one. */
  | { readonly kind: 'restore' | 'rollback'; readonly step: number };

export interface Move {
  readonly action: Action;
  readonly after: State;
}

export interface Step extends Move {
  readonly engine: Engine;
  /** The earlier steps whose versions are this one's ancestors, and this one if it surely made a version. */
  readonly lineage: readonly number[];
  /** What to read afterwards: a filter, and the step whose version to travel to and to read changes from. */
  readonly filter: Condition;
  readonly past?: number;
}

export interface History {
  /** The steps so far. */
  readonly steps: readonly Step[];
  /** The table's version after each. An Iceberg table that Spark has not yet written to has none, which is '' here. */
  readonly versions: readonly string[];
  /** Counts something that really ran. */
  tally(what: string): void;
}
