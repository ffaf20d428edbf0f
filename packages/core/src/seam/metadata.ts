import type { PartitionField } from '../partition/types.ts';
import type { Compression } from '../ports/codec.ts';
import type { Field, Schema } from '../schema/types.ts';
import type { Scalar } from '../values/scalar.ts';

/** How a change to some rows of a file is stored: by writing the file again, or by marking rows as deleted. */
export type DeleteMode = 'copy-on-write' | 'merge-on-read';

/** What a table can do, wherever formats or tables differ. */
export interface Capabilities {
  /** False when this table can only be read; `readOnlyReason` then says why. */
  readonly write: boolean;
  readonly readOnlyReason?: string;
  /** Whether changing the partitioning touches metadata only or writes every file again. */
  readonly partitionEvolution: 'metadata' | 'rewrite';
  /** The partition transforms that can be written. */
  readonly transforms: readonly string[];
  /** How `delete` stores its work. */
  readonly deletes: DeleteMode;
  /** Whether commits record their row changes in change files. */
  readonly changeFiles: boolean;
  /** Whether the table can have branches and tags. */
  readonly refs: boolean;
  /** Whether the table can have CHECK constraints. */
  readonly checkConstraints: boolean;
}

/** What a reader or writer must understand to use the table. */
export interface Protocol {
  /** Iceberg's format version, or Delta's reader and writer versions, as in `2` or `3/7`. */
  readonly version: string;
  readonly features: readonly string[];
}

/** The parts of a table's metadata that mean the same in every format. */
export interface TableDefinition {
  readonly schema: Schema;
  readonly partitioning: readonly PartitionField[];
  /** As users set and see them: without the adapter's own bookkeeping or the constraints. */
  readonly properties: Readonly<Record<string, string>>;
  /** SQL conditions by name that every row must meet. */
  readonly constraints: Readonly<Record<string, string>>;
}

/** A definition to give a table. Kept fields keep their ids; new ones take ids above `lastFieldId`. */
export interface MetadataRequest extends TableDefinition {
  readonly deletes?: DeleteMode;
  readonly formatVersion?: number;
  /** The same commit removes every file, so the new definition need not be able to read them. */
  readonly replacesData?: boolean;
  /** For a table that takes over another's files: how they name fields. The schema's ids are then stored as given. */
  readonly adopt?: {
    /** True when every file carries the schema's field ids. */
    readonly fileIds: boolean;
    /** The name that a field has in the files, where that is not its own. */
    readonly storedNames: ReadonlyMap<number, string>;
    /** What files without ids may hold beside the schema's fields, under ids that none of those has. 0 is no parent. */
    readonly unusedColumns?: readonly { readonly id: number; readonly parent: number; readonly storedName: string }[];
    readonly lastFieldId: number;
  };
}

export interface TableMetadata extends TableDefinition {
  /** Tells this table from any other, such as one made later in the same place. */
  readonly tableId: string;
  /** No field has ever had a higher id. */
  readonly lastFieldId: number;
  /** Whether the table has had another schema, where the format keeps a record of that. */
  readonly hasEvolved?: boolean;
  readonly protocol: Protocol;
  readonly capabilities: Capabilities;
  /** Equal for two states only when files and changes prepared under one are right under the other. */
  readonly fingerprint: string;
  /** The name that a field has in files written now. */
  storedName(fieldId: number): string;
  /** Throws `UNSUPPORTED`, naming the reason, when the table cannot be written. Every write asks first. */
  writeLayout(): WriteLayout;
}

/** Metadata that is ready to be committed. Its schema has the request's ids, and the types that will be stored. */
export interface PreparedMetadata extends TableMetadata {
  /** What users should know of the change, such as a protocol upgrade. */
  readonly warnings: readonly string[];
}

export interface StoredColumn {
  /** The top-level table field, or reserved field, that fills it. */
  readonly sourceId: number;
  /** The same shape under its stored names, with the ids to store and 0 where there are none. */
  readonly stored: Field;
  /** Set for a partition column, which has this value throughout a file and which the rows need not have. */
  constant?(partitionValues: readonly Scalar[]): Scalar;
}

export interface WriteLayout {
  /** The columns of a data file. Partition columns that only metadata holds are left out. */
  readonly columns: readonly StoredColumn[];
  /** Set when rewritten rows must keep their `ROW_ID` and `ROW_VERSION`: the columns to add for them. */
  readonly lineageColumns?: readonly StoredColumn[];
  /** Set when commits that change rows must write change files: those files' columns, `CHANGE_TYPE` included. */
  readonly changeColumns?: readonly StoredColumn[];
  readonly compression: Compression;
  readonly targetFileSize: number;
  readonly modes: { readonly delete: DeleteMode; readonly update: DeleteMode; readonly merge: DeleteMode };
  /** Rows may be added, and never changed or removed. */
  readonly appendOnly: boolean;
  /** How long the table's own properties ask for old versions to be kept, if they do. */
  readonly retainMillis?: number;
  /** Conditions beyond the constraints that every row must meet, by a name for errors. */
  readonly invariants: Readonly<Record<string, string>>;
  /** The session time zone of defaults, generated columns, constraints and invariants, if the caller gave one. */
  readonly timeZone?: string;
  /** An unused location. Throws when the format cannot hold these partition values exactly. */
  newLocation(kind: 'data' | 'change', partitionValues: readonly Scalar[]): string;
}
