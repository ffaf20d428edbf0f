import { type Change, type JsonObject, stringifyJson } from '@laketable/core';
import { OWN_INFO_VERSION } from '../history/records.ts';
import { OWN_INFO } from '../log/actions.ts';
import type { DeltaMetadata } from '../metadata/table-metadata.ts';

interface SparkWords {
  readonly operation: string;
  readonly parameters?: Readonly<Record<string, string | undefined>>;
  readonly metrics?: Readonly<Record<string, number>>;
}

/** A commit's provenance in Spark's words, which other tools show and test, with core's own record inside. */
export function commitInfo(
  change: Change,
  base: DeltaMetadata | undefined,
  metadata: DeltaMetadata,
  parentTxnId: string | undefined,
): JsonObject {
  const { operation, parameters, metrics, annotations } = change;
  const words = sparkWords(change, base, metadata);
  const onlyAdds = change.removed.length + change.deleted.length === 0 && !change.restore;
  return {
    // Early, so that it is among the bytes that a witness knows the file by.
    txnId: change.id,
    operation: words.operation,
    operationParameters: { ...words.parameters },
    isolationLevel: change.dataChange ? 'Serializable' : 'SnapshotIsolation',
    isBlindAppend: onlyAdds && !change.readsRows,
    operationMetrics: Object.fromEntries(Object.entries(words.metrics ?? {}).map(([name, n]) => [name, String(n)])),
    tags: metadata.settings.keepsRowIds
      ? { 'delta.rowTracking.preserved': String(base?.settings.keepsRowIds || onlyAdds) }
      : undefined,
    engineInfo: 'Laketable',
    [OWN_INFO]: { version: OWN_INFO_VERSION, operation, parameters, metrics, annotations, parentTxnId },
  };
}

function sparkWords(change: Change, base: DeltaMetadata | undefined, metadata: DeltaMetadata): SparkWords {
  const { metrics, parameters } = change;
  const partitionBy = JSON.stringify(metadata.action.partitionColumns ?? []);
  const condition = parameters.predicate;
  const predicate = JSON.stringify(condition === undefined ? [] : [condition]);
  const numOutputRows = change.added.reduce((sum, file) => sum + file.rowCount, 0);
  const written = { numFiles: change.added.length, numOutputRows, numOutputBytes: metrics.bytesAdded };
  const rewritten = {
    numAddedFiles: change.added.length,
    numRemovedFiles: change.removed.length,
    numAddedBytes: metrics.bytesAdded,
    numRemovedBytes: metrics.bytesRemoved,
  };
  const changed = {
    ...rewritten,
    numCopiedRows: metrics.rowsCopied,
    numAddedChangeFiles: change.changeFiles.length,
    numDeletionVectorsAdded: change.deleted.length,
  };
  if (!base) {
    const operation = change.added.length > 0 ? 'CREATE TABLE AS SELECT' : 'CREATE TABLE';
    return {
      operation,
      parameters: { partitionBy, properties: JSON.stringify(metadata.properties) },
      metrics: written,
    };
  }
  switch (change.operation) {
    case 'append':
      return { operation: 'WRITE', parameters: { mode: 'Append', partitionBy }, metrics: written };
    case 'overwrite':
      return {
        operation: 'WRITE',
        parameters: { mode: 'Overwrite', partitionBy, predicate: condition },
        metrics: { ...written, numRemovedFiles: change.removed.length, numRemovedBytes: metrics.bytesRemoved },
      };
    case 'delete':
      return {
        operation: 'DELETE',
        parameters: { predicate },
        metrics: { ...changed, numDeletedRows: metrics.rowsDeleted },
      };
    case 'update':
      return {
        operation: 'UPDATE',
        parameters: { predicate },
        metrics: { ...changed, numUpdatedRows: metrics.rowsUpdated },
      };
    case 'merge':
      return {
        operation: 'MERGE',
        parameters: { predicate },
        metrics: {
          numOutputRows,
          numTargetRowsInserted: metrics.rowsInserted,
          numTargetRowsUpdated: metrics.rowsUpdated,
          numTargetRowsDeleted: metrics.rowsDeleted,
          numTargetRowsCopied: metrics.rowsCopied,
          numTargetFilesAdded: change.added.length,
          numTargetFilesRemoved: change.removed.length,
          numTargetBytesAdded: metrics.bytesAdded,
          numTargetBytesRemoved: metrics.bytesRemoved,
          numTargetChangeFilesAdded: change.changeFiles.length,
          numTargetDeletionVectorsAdded: change.deleted.length,
        },
      };
    case 'optimize':
      return { operation: 'OPTIMIZE', parameters: { predicate }, metrics: rewritten };
    case 'restore':
      return {
        operation: 'RESTORE',
        parameters: { version: change.restore?.state.version ?? undefined },
        metrics: { numRestoredFiles: change.restore?.files.length ?? 0, numRemovedFiles: change.removed.length },
      };
    case 'alter':
      return metadata.replacesData
        ? { operation: 'REPLACE TABLE AS SELECT', parameters: { partitionBy }, metrics: written }
        : { operation: alterName(base, metadata) };
    default:
      return { operation: 'Manual Update', metrics: rewritten };
  }
}

function alterName(base: DeltaMetadata, metadata: DeltaMetadata): string {
  const growth = (count: (of: DeltaMetadata) => number): number => count(metadata) - count(base);
  const columns = growth(({ stored }) => stored.details.size);
  if (columns !== 0) return columns > 0 ? 'ADD COLUMNS' : 'DROP COLUMNS';
  const constraints = growth((of) => Object.keys(of.constraints).length);
  if (constraints !== 0) return constraints > 0 ? 'ADD CONSTRAINT' : 'DROP CONSTRAINT';
  if (stringifyJson(base.schema) !== stringifyJson(metadata.schema)) return 'CHANGE COLUMN';
  return growth((of) => Object.keys(of.properties).length) < 0 ? 'UNSET TBLPROPERTIES' : 'SET TBLPROPERTIES';
}
