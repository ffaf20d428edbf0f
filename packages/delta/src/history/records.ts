import {
  type CommitMetrics,
  type CommitRecord,
  isJsonObject,
  type Json,
  type JsonObject,
  type Operation,
  stringifyJson,
} from '@laketable/core';
import { OWN_INFO } from '../log/actions.ts';
import type { ActionFile } from '../log/commit-file.ts';

export const OWN_INFO_VERSION = 1;

const OPERATIONS: readonly (readonly [RegExp, Operation])[] = [
  [/^(DELETE|TRUNCATE|FSCK)$/, 'delete'],
  [/^UPDATE$/, 'update'],
  [/^MERGE$/, 'merge'],
  [/^(OPTIMIZE|REORG)/, 'optimize'],
  [/^RESTORE$/, 'restore'],
  [/REPLACE TABLE/, 'overwrite'],
  [/TBLPROPERTIES|COLUMN|CONSTRAINT|PROTOCOL|FEATURE|SCHEMA|CLUSTER BY|METADATA|^ALTER/, 'alter'],
];

/** Spark's and delta-rs's names for core's counters, the best first. */
const COUNTERS: Readonly<Partial<Record<keyof CommitMetrics, readonly string[]>>> = {
  rowsInserted: ['numTargetRowsInserted', 'num_target_rows_inserted', 'num_added_rows'],
  rowsUpdated: ['numTargetRowsUpdated', 'numUpdatedRows', 'num_target_rows_updated', 'num_updated_rows'],
  rowsDeleted: ['numTargetRowsDeleted', 'numDeletedRows', 'num_target_rows_deleted', 'num_deleted_rows'],
  rowsCopied: ['numTargetRowsCopied', 'numCopiedRows', 'num_target_rows_copied', 'num_copied_rows'],
  filesAdded: [
    'numTargetFilesAdded',
    'numAddedFiles',
    'numFiles',
    'num_target_files_added',
    'num_added_files',
    'numFilesAdded',
  ],
  filesRemoved: [
    'numTargetFilesRemoved',
    'numRemovedFiles',
    'num_target_files_removed',
    'num_removed_files',
    'numFilesRemoved',
  ],
  bytesAdded: ['numTargetBytesAdded', 'numAddedBytes', 'numOutputBytes'],
  bytesRemoved: ['numTargetBytesRemoved', 'numRemovedBytes'],
};

export function commitRecord(version: number, timestamp: number, commit: ActionFile | undefined): CommitRecord {
  const info = commit?.info ?? {};
  const stored = info[OWN_INFO];
  const own = isJsonObject(stored) && stored.version === OWN_INFO_VERSION ? stored : undefined;
  const operation = (own?.operation as Operation | undefined) ?? classify(version, commit);
  const text = (value: Json | undefined): string | undefined => (typeof value === 'string' ? value : undefined);
  return {
    version: String(version),
    parentVersion: version === 0 ? null : String(version - 1),
    timestamp,
    operation,
    nativeOperation: text(info.operation),
    parameters: texts(own ? own.parameters : info.operationParameters),
    metrics: own ? numbers(own.metrics) : foreignMetrics(operation, numbers(info.operationMetrics)),
    annotations: texts(own?.annotations),
    // Spark makes up its own txnId, so a commit that it makes for us has our id as its user metadata.
    commitId: /^laketable:([0-9a-f-]{36})$/.exec(text(info.userMetadata) ?? '')?.[1] ?? text(info.txnId),
    engine: text(info.engineInfo) ?? text(info.clientVersion),
  };
}

function classify(version: number, commit: ActionFile | undefined): Operation {
  if (version === 0) return 'create';
  if (!commit) return 'other';
  const { operation, operationParameters } = commit.info ?? {};
  const name = String(operation).toUpperCase();
  const known = OPERATIONS.find(([pattern]) => pattern.test(name))?.[1];
  if (known) return known;
  const { mode, outputMode } = texts(operationParameters);
  if (/^(overwrite|complete)$/i.test(mode ?? outputMode ?? '')) return 'overwrite';
  const { adds, removes } = commit.files();
  const [added, removed] = [adds, removes].map((actions) => actions.some(({ dataChange }) => dataChange !== false));
  if (removed) return added ? 'overwrite' : 'delete';
  if (added || name === 'WRITE' || name === 'STREAMING UPDATE') return 'append';
  if (removes.length > 0) return 'optimize';
  return commit.metaData || commit.protocol ? 'alter' : 'other';
}

function entriesOf(object: Json | undefined): [string, Json][] {
  const entries = Object.entries(isJsonObject(object) ? object : ({} as JsonObject));
  return entries.filter((entry): entry is [string, Json] => entry[1] != null);
}

function texts(object: Json | undefined): Record<string, string> {
  return Object.fromEntries(
    entriesOf(object).map(([key, value]) => [key, typeof value === 'string' ? value : stringifyJson(value)]),
  );
}

function numbers(object: Json | undefined): Record<string, number> {
  return Object.fromEntries(
    entriesOf(object).flatMap(([key, value]) => (/^-?\d+(\.\d+)?$/.test(String(value)) ? [[key, Number(value)]] : [])),
  );
}

function foreignMetrics(operation: Operation, native: Record<string, number>): Record<string, number> {
  const onlyInserts = operation === 'append' || operation === 'create' || operation === 'overwrite';
  const common = Object.entries(COUNTERS).flatMap(([counter, names]) => {
    const candidates = counter === 'rowsInserted' && onlyInserts ? [...names, 'numOutputRows'] : names;
    const name = candidates.find((candidate) => candidate in native);
    return name ? [[counter, native[name]]] : [];
  });
  return { ...native, ...Object.fromEntries(common) };
}
