import type { CommitRecord, DataFile, EngineTable, Io, TableMetadata } from '@laketable/core';
import type { SourceFormat } from '../rules.ts';

export type SourceMetadata = Pick<
  TableMetadata,
  | 'tableId'
  | 'schema'
  | 'partitioning'
  | 'properties'
  | 'constraints'
  | 'lastFieldId'
  | 'protocol'
  | 'hasEvolved'
  | 'storedName'
>;

/** One version of a source. It never changes. */
export interface SourceVersion {
  readonly version: string | null;
  /** Absent for a folder, and for a table with no version yet. */
  readonly commit?: CommitRecord;
  readonly metadata: SourceMetadata;
  readonly engineTable: EngineTable;
  files(): Promise<readonly DataFile[]>;
  /** The files that the commit added, when it did nothing else to any. */
  appended(): Promise<readonly DataFile[] | undefined>;
  /** See `TableState`. Undefined too when the history since that version is gone. */
  earlierFieldIds?(version: string): Promise<ReadonlyMap<number, number> | undefined>;
}

/** Rows to read: a table or a folder of Parquet files, as it was when it was opened. */
export interface Source {
  readonly format: SourceFormat;
  readonly root: string;
  readonly io: Io;
  readonly head: SourceVersion;
  /** The names of its other branches and its tags. */
  readonly refs: readonly string[];
  readonly warnings: readonly string[];
  /** The head and its retained ancestors, newest first. */
  history(): AsyncIterable<CommitRecord>;
  /** Undefined when the version is gone. */
  at(version: string, commit?: CommitRecord): Promise<SourceVersion | undefined>;
  /** Names a file's contents, in a way that does not change when a table moves. */
  identify(file: DataFile): string;
}
