import type { Batch, Column } from '../columns/column.ts';
import type { Indices } from '../columns/take.ts';
import type { Field } from '../schema/types.ts';
import type { ColumnStats, Summary } from '../seam/summary.ts';
import type { Backlog } from '../util/backlog.ts';
import type { Scalar } from '../values/scalar.ts';
import type { Store } from './store.ts';

export interface FileRef {
  readonly location: string;
  /** As the table records it. Some writers record it wrongly, so a reader that finds no footer there asks the store. */
  readonly size?: number;
}

/** How to find a table's fields in a file. Array elements and map keys and values are always found by structure. */
export interface FieldLocator {
  /**
   * - `id`: by field id; a file that has no ids is refused.
   * - `id-or-name`: by field id, or by `names` in a file that has no ids.
   * - `name`: by `names`, whatever ids the file has.
   */
  readonly match: 'id' | 'id-or-name' | 'name';
  /**
   * The names that each field may have in the file, tried exactly and then without regard to case. A reserved field
   * (see `schema/reserved.ts`) that is listed here is always found by name. Absent: each field's own name.
   */
  readonly names?: ReadonlyMap<number, readonly string[]>;
  /**
   * Takes the place of `names`, but for reserved fields, where a field cannot be found by its name alone. Given the
   * names of a file's columns, or of one struct's members, returns the position of the field. Throws when in doubt.
   */
  readonly positionOf?: (field: Field, storedNames: readonly string[]) => number | undefined;
}

export interface OpenFileOptions {
  /** Every top-level field that may be read or asked about, whole. */
  readonly fields: readonly Field[];
  readonly locator: FieldLocator;
  /** Fields, at any depth outside arrays and maps, whose value is this whatever the file holds. */
  readonly constants?: ReadonlyMap<number, Scalar>;
  /** Given by an operation that keeps all that it reads, and is in no hurry for any one part. */
  readonly backlog?: Backlog;
  readonly signal?: AbortSignal;
}

/** The unit of reading. Its summary speaks in the table's field ids and types. */
export interface RowGroup extends Summary {
  /** The position in the file of its first row. */
  readonly firstRow: number;
  readonly rowCount: number;
  /** Uncompressed size, for bounding read-ahead. */
  readonly bytes: number;
}

/** Some rows of a row group. `rows` numbers them within the group, in rising order, and is null when they are all of it. */
export interface Selection {
  readonly batch: Batch;
  readonly rows: Indices | null;
}

/** Ranges of a top-level field's values. A null is in none of them. */
export interface Sieve {
  readonly field: Field;
  /** The lowest and highest value of each range, in rising order. The last range has no top if this ends first. */
  readonly edges: Column;
  /** Whether the first range has no bottom, so that the first edge is its top. */
  readonly openBelow: boolean;
}

/** Rows of a group at which a field's value is known only to be within bounds. Reading it there may be `UNSUPPORTED`. */
export interface InexactRows {
  readonly rows: readonly number[];
  readonly stats: ColumnStats;
}

export interface OpenFile {
  readonly rowCount: number;
  readonly groups: readonly RowGroup[];
  /**
   * The given rows of a group, in rising order, or else all, as exactly these fields with exactly their types. A struct
   * may list only some of its fields. Narrower stored types are widened; a field that the file lacks is its
   * `initialDefault`, else null. Calls may overlap.
   */
  read(group: RowGroup, fields: readonly Field[], rows?: Indices | null): Promise<Batch>;
  /**
   * The sieve's field at every row where it is within the ranges or NaN, and perhaps at others. Undefined when that
   * would cost no less than a read.
   */
  sift?(group: RowGroup, sieve: Sieve): Promise<Selection> | undefined;
  /** Costs a read of the field. */
  inexactRows?(group: RowGroup, fieldId: number): Promise<InexactRows[]>;
}

/** Reads one encoding of data files. Damage is `CORRUPT_TABLE` naming the file; a missing file is the store's error. */
export interface FileReader {
  open(store: Store, file: FileRef, options: OpenFileOptions): Promise<OpenFile>;
}

/** What a Parquet file says of itself. */
export interface FileDescription {
  readonly size: number;
  readonly rowCount: number;
  /** The file's own columns. Ids are made up and unique; `storedIds` has those that the file carries. */
  readonly fields: readonly Field[];
  readonly storedIds: ReadonlyMap<number, number>;
  /** Forms outside what both table formats specify, or that their main readers lack. */
  readonly quirks: ReadonlySet<
    'int96' | 'legacy-list' | 'timestamp-millis' | 'unsigned' | 'shredded-variant' | 'legacy-calendar' | 'rare-encoding'
  >;
  /** Footer statistics over all row groups, by the made-up ids. */
  stats(fieldId: number): ColumnStats | undefined;
  /** Which of the file's own fields a read would take each of a table's from, by the table's ids. */
  locate(fields: readonly Field[], locator: FieldLocator): Map<number, Field>;
}

export type Compression = 'uncompressed' | 'snappy' | 'gzip' | 'zstd' | 'lz4' | 'brotli';

export interface WriteFileOptions {
  /** The file's columns under their stored names. A field's id is stored when it is positive. */
  readonly fields: readonly Field[];
  readonly compression: Compression;
  readonly signal?: AbortSignal;
}

export interface EncodedFile {
  readonly size: number;
  readonly rowCount: number;
  /** Where each row group starts. */
  readonly splitOffsets: readonly number[];
  /** Compressed bytes of each leaf column, in depth-first order. */
  readonly columnSizes: readonly number[];
  /** The bounds and NaN count of each leaf column, in the same order. Bounds of over 64 bytes are cut short. */
  readonly columnBounds: readonly ColumnStats[];
}

export interface FileWriter {
  /** Adds one row group; columns go with the fields by position. May resolve while encoding goes on. */
  write(batch: Batch): Promise<void>;
  /** The size that the file would have if closed now; an estimate while encoding goes on. */
  readonly size: number;
  close(): Promise<EncodedFile>;
  /** Leaves no file behind. Never throws. */
  abort(): Promise<void>;
}

export interface ParquetCodec extends FileReader {
  describe(store: Store, file: FileRef, signal?: AbortSignal): Promise<FileDescription>;
  /** Writes a new file through `store.create`. */
  createWriter(store: Store, location: string, options: WriteFileOptions): FileWriter;
}

/** What core and the adapters reach the outside through. */
export interface Io {
  /** Refuses any location that the table is not trusted to reach. */
  readonly store: Store;
  readonly parquet: ParquetCodec;
}
