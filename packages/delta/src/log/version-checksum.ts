import { encodeUtf8, hasCode, stringifyJson } from '@laketable/core';
import { readActionFile } from './commit-file.ts';
import { checksumLocation, commitLocation, readOptional } from './log.ts';
import type { Segment, Snapshot } from './snapshot.ts';

// A version's checksum file. Its copies of the protocol and metadata are written for other engines and never read:
// nothing would show that they are stale or damaged.

/** A version's live files, as a checksum file counts them. */
export interface FileTotals {
  readonly numFiles: number;
  readonly tableSizeBytes: number;
}

export interface VersionChecksum extends FileTotals {
  readonly location: string;
  readonly txnId: string;
}

/** Undefined unless the file is there, makes sense and names its commit. */
export async function readChecksum({ log, version }: Segment): Promise<VersionChecksum | undefined> {
  const location = checksumLocation(log, version);
  const { txnId, numFiles, tableSizeBytes } = (await readOptional(log, location)) ?? {};
  const isWhole = typeof txnId === 'string' && typeof numFiles === 'number' && typeof tableSizeBytes === 'number';
  return isWhole ? { location, txnId, numFiles, tableSizeBytes } : undefined;
}

/** False for a file that is left from another commit of that number, or from before the log was edited. */
export async function isCurrent(checksum: VersionChecksum, { log, version, tail }: Segment): Promise<boolean> {
  if (tail.some(({ actions }) => actions.integrity === 'edited')) return false;
  try {
    const info = tail.at(-1)?.actions.info ?? (await readActionFile(log, commitLocation(log, version)))?.info;
    return info?.txnId === checksum.txnId;
  } catch (error) {
    // A checkpoint stands in for this commit.
    if (hasCode(error, 'CORRUPT_TABLE')) return false;
    throw error;
  }
}

/** For a version that was just committed, so that its commit is the last of the tail. */
export async function writeChecksum(snapshot: Snapshot, totals: FileTotals): Promise<void> {
  const { log, version, tail, metaData, protocol } = snapshot;
  const { txnId, inCommitTimestamp } = tail.at(-1)?.actions.info ?? {};
  const content = {
    txnId,
    tableSizeBytes: totals.tableSizeBytes,
    numFiles: totals.numFiles,
    numMetadata: 1,
    numProtocol: 1,
    inCommitTimestampOpt: inCommitTimestamp,
    metadata: metaData,
    protocol,
  };
  const location = checksumLocation(log, version);
  const answer = await log.io.store.putIfAbsent(location, encodeUtf8(`${stringifyJson(content)}\n`));
  // The protocol forbids replacing it, and Spark would take the table's schema from it.
  if (answer === 'exists' && ((await readChecksum(snapshot))?.txnId ?? txnId) !== txnId) {
    throw new Error(`${location} is left from another commit. Delete it, since other engines trust it.`);
  }
}
