import type { RowSet } from '../deletes/row-set.ts';
import type { Partition } from '../partition/types.ts';
import type { FieldLocator, FileReader, FileRef } from '../ports/codec.ts';
import type { DataType, Field } from '../schema/types.ts';
import type { ColumnStats } from './summary.ts';

/** A file of rows, and how to read it. */
export interface StoredFile extends FileRef {
  readonly size: number;
  /** Deleted rows included. Absent when the table does not record it. */
  readonly rowCount?: number;
  readonly locator: FieldLocator;
  /** Set when the file is not Parquet. */
  readonly reader?: FileReader;
}

/** The rows of one data file that are deleted by position, from every vector or delete file that applies to it. */
export interface PositionDeletes {
  /** Equal for two versions of a data file only when they delete the same positions. */
  readonly key: string;
  /** How many, when metadata alone says so exactly. */
  readonly count?: number;
  /** The files that hold them, for checking that they still exist. */
  readonly locations: readonly string[];
  /** The caller may not change the result. */
  load(signal?: AbortSignal): Promise<RowSet>;
}

/** A file whose rows delete each row that equals one of them on some fields, with null equal to null. */
export interface EqualityDeletes extends StoredFile {
  /** The top-level fields that hold the compared ones, cut down to those. They may since have been dropped. */
  readonly fields: readonly Field[];
  readonly comparedIds: readonly number[];
}

/** A data file as one version has it, described in the field ids and types of the state that gave it. */
export interface DataFile extends StoredFile {
  /** Exact identity fields here are the value of their source field, whatever the file holds. */
  readonly partition: Partition;
  /** See `Summary.stats`. */
  stats(fieldId: number): ColumnStats | undefined;
  readonly positionDeletes?: PositionDeletes;
  /** Only those that apply to this file. */
  readonly equalityDeletes?: readonly EqualityDeletes[];
  /** Where a row stores no `ROW_ID` it is `firstRowId` plus its position; where no `ROW_VERSION`, `version`. */
  readonly lineage?: { readonly firstRowId: bigint; readonly version: bigint };
  /**
   * Only in a file of a past commit: the type that a field had then, by id, where its present type cannot hold every
   * value of that. The partition and statistics are then in the old types.
   */
  readonly formerTypes?: ReadonlyMap<number, DataType>;
  /** The adapter's own record of the file. It comes back in a change. */
  readonly handle: unknown;
}

/**
 * Statistics of a field in a file that is about to be committed. Adapters cut its bounds to their own length. Engines
 * answer MIN and MAX from the bounds of numbers, so those are values of the file, with -0 before 0.
 */
export interface WrittenStats extends ColumnStats {
  /** Nulls included. Under an array or map, the number of elements. */
  readonly valueCount?: number;
  /** Compressed bytes. */
  readonly size?: number;
}

/** A Parquet file that is ready to be committed, under the partitioning of the change's metadata. */
export interface NewFile {
  readonly location: string;
  readonly size: number;
  readonly rowCount: number;
  readonly partition: Partition;
  /** By field id. Fields with parts have counts but no bounds. */
  readonly stats: Pick<ReadonlyMap<number, WrittenStats>, 'get'>;
  readonly splitOffsets?: readonly number[];
  /** Rows that are deleted from the start, in a file adopted from another table. */
  readonly deleted?: RowSet;
}

/** How the set of files differs from one version to the next. */
export interface FileChanges {
  /** With the deletes that they have after the commit. */
  readonly added: readonly DataFile[];
  /** With the deletes that they had before the commit. */
  readonly removed: readonly DataFile[];
  /** Files that stayed while their deletes changed. */
  readonly updated: readonly { readonly before: DataFile; readonly after: DataFile }[];
  /** When present, these state the commit's row changes in full, each row with a `CHANGE_TYPE`. */
  readonly changeFiles?: readonly DataFile[];
}
