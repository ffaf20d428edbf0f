import {
  type Change,
  type CommitOutcome,
  hasCode,
  LaketableError,
  type StagedChange,
  tableExists,
} from '@laketable/core';
import { type FileActions, type TableActions, toLong } from '../log/actions.ts';
import { type ActionFile, encodeCommit, readActionFile } from '../log/commit-file.ts';
import { commitLocation, type Log } from '../log/log.ts';
import { listRecent, openLatest } from '../log/open.ts';
import { countFiles } from '../log/replay.ts';
import { extend } from '../log/snapshot.ts';
import { commitIdOf, mayHoldStray } from '../log/strays.ts';
import { fateOf, isStillInLog } from '../log/witness.ts';
import { checkCompatRestore, uniformWarnings } from '../metadata/iceberg-compat.ts';
import { restoredMetadata } from '../metadata/restore.ts';
import type { DeltaMetadata } from '../metadata/table-metadata.ts';
import { DeltaState } from '../state.ts';
import { type Clustering, clusteringFor } from './clustering.ts';
import { commitInfo } from './commit-info.ts';
import { stageFiles } from './file-actions.ts';
import { assignRowIds } from './row-tracking.ts';
import { nextTimestamp, withTimestampStart } from './timestamps.ts';
import { upkeep } from './upkeep.ts';

interface Staged {
  readonly log: Log;
  readonly change: Change;
  /** What the change leaves the table with. */
  readonly metadata: DeltaMetadata;
  readonly files: FileActions;
  readonly clustering: Clustering;
}

export async function stageChange(log: Log, change: Change, signal?: AbortSignal): Promise<StagedChange> {
  const base = change.base as DeltaState | undefined;
  const restored = change.restore?.state as DeltaState | undefined;
  base?.metadata.checkWritable();
  const metadata =
    base && restored
      ? restoredMetadata(log, base.metadata, restored.metadata)
      : ((change.metadata as DeltaMetadata | undefined) ?? base?.metadata);
  if (!metadata)
    throw new LaketableError('INVALID_INPUT', `A commit that creates the table at ${log.root} needs a schema.`);
  if (base && restored) checkCompatRestore(base.metadata, restored.metadata, metadata);

  const written: string[] = [];
  const discard = async (): Promise<void> => {
    await Promise.allSettled(written.map((location) => log.io.store.delete(location)));
  };
  try {
    const clustering = await clusteringFor(base, restored, metadata);
    const files = await stageFiles(log, change, metadata, { clusteringIds: clustering.fieldIds, written, signal });
    const staged = { log, change, metadata, files, clustering };
    return {
      tryCommit: (onto) => tryCommit(staged, onto as DeltaState | undefined),
      confirm: (onto) => confirm(staged, onto as DeltaState | undefined),
      discard,
    };
  } catch (error) {
    await discard();
    throw error;
  }
}

async function tryCommit(staged: Staged, base: DeltaState | undefined): Promise<CommitOutcome> {
  const { log } = staged;
  if (await isNextVersionReused(log, base)) return { kind: 'lost' };
  if (base) await checkBase(staged, base);
  const version = (base?.snapshot.version ?? -1) + 1;
  const { table, files } = await actionsFor(staged, base, version);
  const { bytes, commit } = encodeCommit(commitLocation(log, version), table, files);
  // Made first, so that metadata which could not be read back is never committed.
  const state = stateAfter(staged, base, commit);
  let isTaken: boolean;
  try {
    const answer = await log.io.store.putIfAbsent(commit.location, bytes);
    // The file in the way may be our own, from a request that the store repeated.
    const isOwn = answer === 'created' || (await fateOf(log, commit)) === 'same';
    // Asked again, since the name may have been freed while the put, or its answer, was on its way.
    const witness = base?.snapshot.witness;
    const baseFate = witness ? await fateOf(log, witness) : 'same';
    if (!isOwn && baseFate !== 'gone') return { kind: 'lost' };
    if (baseFate !== 'same' || (base && (await mayHoldStray(state.snapshot, Date.now())))) {
      return { kind: 'unknown', cause: logDeleted(version) };
    }
    isTaken = !base && (await holdsAnotherTable(staged));
  } catch (cause) {
    // A store refuses what it cannot do before it sends anything.
    if (hasCode(cause, 'UNSUPPORTED')) throw cause;
    return { kind: 'unknown', cause };
  }
  if (isTaken) throw tableExists(log.root);
  return { kind: 'committed', ...(await afterCommit(base, state)) };
}

async function afterCommit(base: DeltaState | undefined, committed: DeltaState): ReturnType<typeof upkeep> {
  const { state, warnings } = await upkeep(base, committed);
  return { state, warnings: [...uniformWarnings(committed.metadata, committed.snapshot.version), ...warnings] };
}

function stateAfter({ log, metadata }: Staged, base: DeltaState | undefined, commit: ActionFile): DeltaState {
  const origin = { log, version: -1, tail: [], protocol: metadata.protocolAction, metaData: metadata.action };
  return new DeltaState(extend(base?.snapshot ?? origin, [commit]), base);
}

/** The commit is read back, since each try has its own timestamp and any of them may be the one that landed. */
async function confirm(staged: Staged, base: DeltaState | undefined): Promise<readonly string[]> {
  const version = (base?.snapshot.version ?? -1) + 1;
  const commit = await readActionFile(staged.log, commitLocation(staged.log, version));
  const mayBeStray = base ? !(await isStillInLog(base.snapshot)) : await holdsAnotherTable(staged);
  if (mayBeStray || commit?.info?.txnId !== staged.change.id) throw logDeleted(version);
  const state = stateAfter(staged, base, commit);
  if (await mayHoldStray(state.snapshot, Date.now())) throw logDeleted(version);
  return (await afterCommit(base, state)).warnings;
}

function logDeleted(version: number): Error {
  return new Error(`the log before version ${version} was deleted meanwhile`);
}

/** Log cleanup, or dropping the table, frees the names of versions: a commit there would succeed and never be read. */
async function isNextVersionReused(log: Log, base: DeltaState | undefined): Promise<boolean> {
  if (!base) return (await listRecent(log)).newest >= 0;
  return !(await isStillInLog(base.snapshot));
}

/** After a put of version 0, which succeeds too once another table's cleanup has passed it. */
async function holdsAnotherTable({ log, metadata }: Staged): Promise<boolean> {
  return (await listRecent(log)).checkpoints.length > 0 && (await openLatest(log)).metaData.id !== metadata.action.id;
}

/** What core has checked already, but that would corrupt the table if it were ever not so. */
async function checkBase({ log, change, metadata, files }: Staged, base: DeltaState): Promise<void> {
  const refuse = (why: string): never => {
    throw new LaketableError(
      'COMMIT_CONFLICT',
      `Cannot commit to the table at ${log.root}: ${why}. Try the operation again.`,
    );
  };
  if (base.metadata.fingerprint !== change.base?.metadata.fingerprint) refuse('another writer changed its metadata');
  if (metadata.replacesData && countFiles(await base.liveFiles()) !== change.removed.length) {
    refuse('the new schema or partitioning replaces every file, but the commit would leave some');
  }
  if (base.metadata.settings.appendOnly && change.dataChange && files.removes.length > 0) {
    throw new LaketableError(
      'CONSTRAINT_VIOLATED',
      `Rows of the table at ${log.root} cannot be changed or removed while delta.appendOnly is true.`,
    );
  }
}

async function actionsFor(
  { log, change, metadata, files, clustering }: Staged,
  base: DeltaState | undefined,
  version: number,
): Promise<{ table: TableActions; files: FileActions }> {
  const { inCommitTimestamps } = metadata.settings;
  const timestamp = inCommitTimestamps ? await nextTimestamp(base) : Date.now();
  const tracked = await assignRowIds(log, base, metadata, files, version);
  const before = change.base?.metadata as DeltaMetadata | undefined;
  const table: TableActions = {
    info: {
      inCommitTimestamp: inCommitTimestamps ? timestamp : undefined,
      timestamp,
      readVersion: change.base ? Number(change.base.version) : undefined,
      ...commitInfo(change, before, metadata, commitIdOf(base?.snapshot.witness)),
    },
    protocol: metadata.protocolAction === before?.protocolAction ? undefined : metadata.protocolAction,
    metaData: isSameAction(before, metadata) ? undefined : withTimestampStart(base, metadata, timestamp),
    txns: [...new Map(change.txns.map((txn) => [txn.appId, txn.version]))].map(([appId, appVersion]) => ({
      appId,
      version: toLong(appVersion),
      lastUpdated: timestamp,
    })),
    domains: [...clustering.domains, ...tracked.domains],
    sidecars: [],
  };
  return { table, files: tracked.files };
}

/** A metaData action makes every concurrent commit fail, so none is written for nothing. */
function isSameAction(before: DeltaMetadata | undefined, after: DeltaMetadata): boolean {
  const content = ({ action, configuration }: DeltaMetadata): string =>
    JSON.stringify([action.schemaString, action.partitionColumns, action.description, configuration]);
  return before !== undefined && (before === after || content(before) === content(after));
}
