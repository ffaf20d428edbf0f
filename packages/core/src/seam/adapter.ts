import type { Io } from '../ports/codec.ts';
import type { FileInfo } from '../ports/store.ts';
import type { Change, CommitOutcome, HistoryEdit, Operation, StagedChange } from './change.ts';
import type { DataFile, FileChanges } from './files.ts';
import type { MetadataRequest, PreparedMetadata, TableMetadata } from './metadata.ts';
import type { FileFilter } from './summary.ts';

/** A point in a table's history. `timestamp` is in milliseconds and means the newest version at or before it. */
export type VersionSelector = { readonly version: string } | { readonly timestamp: number } | { readonly ref: string };

export interface CommitRecord {
  readonly version: string;
  readonly parentVersion: string | null;
  /** Milliseconds since 1970; the time that `VersionSelector` goes by. */
  readonly timestamp: number;
  readonly operation: Operation;
  /** The format's own word for it. */
  readonly nativeOperation?: string;
  readonly parameters: Readonly<Record<string, string>>;
  readonly metrics: Readonly<Record<string, number>>;
  readonly annotations: Readonly<Record<string, string>>;
  readonly commitId?: string;
  readonly engine?: string;
}

/** A commit together with what it did to the files. */
export interface CommitChanges extends CommitRecord, FileChanges {
  /** False when it only rearranged rows. */
  readonly dataChange: boolean;
}

/** A branch or tag, and the version that it points at. */
export interface RefRecord {
  readonly name: string;
  readonly type: 'branch' | 'tag';
  readonly version: string;
}

/** One version of a table. It never changes. */
export interface TableState {
  /** Null only for a table that another engine created without a first version. */
  readonly version: string | null;
  readonly metadata: TableMetadata;
  /** The branch that this state is the head of, unless that is the main one. Commits on top of it go there. */
  readonly branch?: string;
  readonly refs: readonly RefRecord[];
  /** Live files. The filter must be applied to each; an adapter also uses it to skip metadata. */
  files(filter?: FileFilter, signal?: AbortSignal): AsyncIterable<readonly DataFile[]>;
  /** This version and its retained ancestors, newest first, read as they are asked for. */
  history(signal?: AbortSignal): AsyncIterable<CommitRecord>;
  /** Every retained version, those of other branches included, newest first. */
  versions(signal?: AbortSignal): AsyncIterable<CommitRecord>;
  /**
   * The commits after the version `since` (null: from the first) up to this one, oldest first, with files described
   * in this state's field ids. `VERSION_NOT_FOUND` when `since` is no ancestor or any commit between is gone.
   */
  changesSince(since: string | null, signal?: AbortSignal): AsyncIterable<CommitChanges>;
  /**
   * For each field that the ancestor `version` had too, by its id, the id that it had there. Absent where a field's id
   * never changes. Throws as `changesSince` does.
   */
  earlierFieldIds?(version: string, signal?: AbortSignal): Promise<ReadonlyMap<number, number>>;
  /** The last version that an application committed. */
  appVersion(appId: string): Promise<bigint | undefined>;
}

/** What tells a table's own unused files from those that were in its folder before it. */
export interface Origin {
  /** When the table was created, in the milliseconds of file times. Where that is not known, a later time. */
  readonly createdAt: number;
  /** Files that remaining metadata shows to have been part of the table. Those that are reachable may be left out. */
  formerFiles(): AsyncIterable<Iterable<string>>;
}

/** Which files a cleanup must keep. */
export interface Retention {
  /** Versions to drop with a `HistoryEdit` before any file is deleted. Empty where files can go without that. */
  readonly expire: readonly string[];
  /** Every location that a version kept needs. */
  readonly reachable: Iterable<string>;
  /** Whether a path within the root is one that this format's cleanup may delete at all. */
  manages(relativePath: string): boolean;
  /** Given the files under the root. */
  origin(listing: readonly FileInfo[]): Promise<Origin>;
}

/** One table in one format. It translates metadata, and decides nothing about rows. */
export interface TableAdapter {
  readonly format: string;
  /** The table's folder, with no trailing slash. */
  readonly root: string;
  readonly io: Io;
  /**
   * The newest state, of `known`'s branch if it has one. `known` is an earlier result to build on, and is given back
   * when nothing is new. Throws `TABLE_NOT_FOUND`.
   */
  latest(known?: TableState, signal?: AbortSignal): Promise<TableState>;
  /**
   * Another point of the history that `current` knows; `VERSION_NOT_FOUND` says what is available. A version, time
   * or tag has the schema of its day and a branch has the table's.
   */
  at(current: TableState, selector: VersionSelector, signal?: AbortSignal): Promise<TableState>;
  /** Checks and completes a definition, for a new table when there is no base. Writes nothing. */
  prepare(base: TableMetadata | undefined, request: MetadataRequest): PreparedMetadata;
  /** Writes whatever the change needs that no retry alters. Cleans up after itself when it throws. */
  stage(change: Change, signal?: AbortSignal): Promise<StagedChange>;
  /** One try at a history edit. */
  tryEdit(base: TableState, edit: HistoryEdit): Promise<CommitOutcome>;
  /** What to keep so that every version current at or after `cutoff` (milliseconds), and every ref, reads whole. */
  retention(current: TableState, cutoff: number, signal?: AbortSignal): Promise<Retention>;
}

export interface AdapterOptions {
  /** Recorded location prefixes and what stands for them now. */
  readonly remap?: Readonly<Record<string, string>>;
  /** The IANA zone of timestamps that other writers stored without one. UTC unless given. */
  readonly timeZone?: string;
}

export interface TableFormat {
  readonly name: string;
  /** Whether a table of this format is at the location. */
  exists(io: Io, location: string, signal?: AbortSignal): Promise<boolean>;
  /** Does no I/O: the table need not exist yet. */
  adapter(io: Io, location: string, options: AdapterOptions): TableAdapter;
}
