import type { RowSet } from '../deletes/row-set.ts';
import type { TableState } from './adapter.ts';
import type { DataFile, NewFile } from './files.ts';
import type { PreparedMetadata } from './metadata.ts';

/** What a commit did, in the same words for every format. Another engine's commit gets the nearest. */
export type Operation =
  'create' | 'append' | 'overwrite' | 'delete' | 'update' | 'merge' | 'alter' | 'optimize' | 'restore' | 'other';

/** Makes a write idempotent: it is skipped when the table has seen this version, or a later one, from the app. */
export interface AppTransaction {
  readonly appId: string;
  readonly version: bigint;
}

/** What an operation did, counted. */
export type CommitMetrics = {
  readonly rowsInserted: number;
  readonly rowsUpdated: number;
  readonly rowsDeleted: number;
  /** Rows that were written again unchanged. */
  readonly rowsCopied: number;
  /** Files that were opened to find rows, after pruning. */
  readonly filesScanned: number;
  readonly filesAdded: number;
  readonly filesRemoved: number;
  /** Files that stayed, with more of their rows marked as deleted. */
  readonly filesMarked: number;
  readonly bytesAdded: number;
  readonly bytesRemoved: number;
};

export interface DeletedRows {
  readonly file: DataFile;
  /** Every position of the file that is deleted by position once the change lands, earlier ones included. */
  readonly positions: RowSet;
  /** The file's physical rows, even where the table does not record them. */
  readonly rowCount: number;
}

/** One commit, as plain data. It always makes exactly one new version, even when it touches no file. */
export interface Change {
  /** A UUID, stored with the commit and given back as `CommitRecord.commitId`. */
  readonly id: string;
  readonly operation: Operation;
  readonly parameters: Readonly<Record<string, string>>;
  readonly metrics: CommitMetrics;
  /** Stored with the commit and given back as they are. */
  readonly annotations: Readonly<Record<string, string>>;
  /** The state that the work was done against; absent when the change creates the table. */
  readonly base?: TableState;
  /** False when the change depends on no row of the table. */
  readonly readsRows: boolean;
  /** False when the table holds the same rows afterwards. */
  readonly dataChange: boolean;
  readonly added: readonly NewFile[];
  readonly removed: readonly DataFile[];
  readonly deleted: readonly DeletedRows[];
  readonly changeFiles: readonly NewFile[];
  /** New metadata, which `added` was written under. */
  readonly metadata?: PreparedMetadata;
  /**
   * Puts back an earlier state's schema, partitioning and rows. `files` are those of its files that the base lacks or
   * has with other deletes, and `removed` holds the reverse.
   */
  readonly restore?: { readonly state: TableState; readonly files: readonly DataFile[] };
  /** Each is stored as given, whether or not it is above the last. */
  readonly txns: readonly AppTransaction[];
}

export type CommitOutcome =
  /** Whatever failed after the commit landed (a checkpoint, a hint) is a warning, never an error. */
  | { readonly kind: 'committed'; readonly state: TableState; readonly warnings: readonly string[] }
  /** The base is no longer the newest state. The winner may be an earlier try of the same change. */
  | { readonly kind: 'lost' }
  /** It may have landed, or may yet, but only directly on top of the base. */
  | { readonly kind: 'unknown'; readonly cause: unknown };

/** A change whose files are all written. */
export interface StagedChange {
  /**
   * One try to commit directly on top of `base`, which core has checked for conflicts. A throw means that this try
   * certainly did not land. No try deletes or overwrites what an earlier one wrote.
   */
  tryCommit(base: TableState | undefined): Promise<CommitOutcome>;
  /**
   * Called when the history shows the change on top of `base`, though no try said so. Runs the post-commit hooks that
   * the try would have run, and gives their warnings. A throw means that the commit's status is unknown after all.
   */
  confirm?(base: TableState | undefined): Promise<readonly string[]>;
  /** Deletes what the adapter wrote for the change. Called only when no try can have landed. */
  discard(): Promise<void>;
}

/** An edit to the history rather than to the rows. It makes no version, and applying it twice is harmless. */
export type HistoryEdit =
  | { readonly kind: 'set-ref'; readonly name: string; readonly type: 'branch' | 'tag'; readonly version: string }
  | { readonly kind: 'drop-ref'; readonly name: string }
  | { readonly kind: 'expire'; readonly versions: readonly string[] };
