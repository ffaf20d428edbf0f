import type { Batch } from '../columns/column.ts';
import type { Field } from '../schema/types.ts';

export interface InputBatch {
  /** Exactly the fields asked for. A value that the input did not give is null here, nullable or not. */
  readonly batch: Batch;
  /**
   * By field id, a one for each row that did not give the field at all, as opposed to giving null. Fields of structs
   * are here too, except within arrays and maps.
   */
  readonly absent: ReadonlyMap<number, Uint8Array>;
  /** Says where a row came from, for errors: `row 12`, or `line 13 of sales.csv`. */
  locate(row: number): string;
}

/** Data on its way into a table, read once. */
export interface Input {
  /**
   * The input's own columns in its own order, all with id 0, found by looking ahead without consuming anything. Where
   * the input has no types of its own (rows, text), a field that `known` has gets that type. A field that is only
   * ever null there is `NO_VALUES`.
   */
  inferFields(known?: readonly Field[]): Promise<Field[]>;
  /**
   * The rows as these fields, matched by name. An unknown column, or a value that its field cannot hold exactly, is
   * `SCHEMA_MISMATCH` naming column and value. Nulls are left for the caller to check.
   */
  batches(fields: readonly Field[]): AsyncIterable<InputBatch>;
  /** After `batches` has thrown a `MisfitError`: goes back to the first row, or gives false where it cannot. */
  rewind?(): Promise<boolean>;
  /** Set on the source of a SQL statement, whose values are converted by SQL's store assignment and not exactly. */
  readonly storeAssignment?: boolean;
  /** Lets go of the source, which whoever opened it must do. Safe at any point, and more than once. */
  close(): Promise<void>;
}
