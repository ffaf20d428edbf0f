import type { JsonObject } from '@laketable/core';

// The log's actions as the protocol spells them. Writers differ on whether an absent field is left out or null.

/** The member of `commitInfo` that holds what we store with a commit, beside Spark's words for the same. */
export const OWN_INFO = 'laketable';

/** A 64-bit integer: a bigint only where a number cannot hold it. */
export type Long = number | bigint;

export type TextMap = Readonly<Record<string, string | null>>;

export interface ProtocolAction {
  readonly minReaderVersion: number;
  readonly minWriterVersion: number;
  readonly readerFeatures?: readonly string[] | null;
  readonly writerFeatures?: readonly string[] | null;
}

export interface MetadataAction {
  readonly id: string;
  readonly name?: string | null;
  readonly description?: string | null;
  readonly format?: { readonly provider?: string | null; readonly options?: TextMap | null } | null;
  readonly schemaString: string;
  readonly partitionColumns?: readonly string[] | null;
  readonly configuration?: TextMap | null;
  readonly createdTime?: number | null;
}

export interface VectorDescriptor {
  readonly storageType: string;
  readonly pathOrInlineDv: string;
  readonly offset?: number | null;
  readonly sizeInBytes: number;
  readonly cardinality: number;
}

/** What `add`, `remove` and `cdc` have in common. */
export interface FileAction {
  readonly path: string;
  readonly partitionValues?: TextMap | null;
  readonly size?: number | null;
  readonly dataChange?: boolean | null;
  readonly stats?: string | null;
  readonly tags?: TextMap | null;
  readonly deletionVector?: VectorDescriptor | null;
  readonly baseRowId?: Long | null;
  readonly defaultRowCommitVersion?: Long | null;
}

export interface AddAction extends FileAction {
  readonly modificationTime?: number | null;
  readonly clusteringProvider?: string | null;
}

export interface RemoveAction extends FileAction {
  readonly deletionTimestamp?: number | null;
  readonly extendedFileMetadata?: boolean | null;
}

export interface TxnAction {
  readonly appId: string;
  readonly version: Long;
  readonly lastUpdated?: number | null;
}

export interface DomainAction {
  readonly domain: string;
  readonly configuration: string;
  readonly removed?: boolean | null;
}

export interface SidecarAction {
  readonly path: string;
  readonly sizeInBytes?: number | null;
}

export interface FileActions {
  readonly adds: readonly AddAction[];
  readonly removes: readonly RemoveAction[];
  readonly changeFiles: readonly FileAction[];
}

/** Every action that is not about a data file. */
export interface TableActions {
  readonly info?: JsonObject;
  readonly protocol?: ProtocolAction;
  readonly metaData?: MetadataAction;
  readonly txns: readonly TxnAction[];
  readonly domains: readonly DomainAction[];
  readonly sidecars: readonly SidecarAction[];
}

/** The file that each protocol and metaData action was read from. They are interpreted later, and damage must name it. */
export const actionSources = new WeakMap<object, string>();

export function toLong(value: bigint): Long {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value;
}

/** With the path, this tells one logical file from another. */
export function vectorId(vector: VectorDescriptor | null | undefined): string {
  if (!vector) return '';
  return `${vector.storageType}${vector.pathOrInlineDv}${vector.offset == null ? '' : `@${vector.offset}`}`;
}
