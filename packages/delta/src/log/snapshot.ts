import { corrupt } from '@laketable/core';
import type { Checkpoint } from '../checkpoint/reader.ts';
import type { DomainAction, MetadataAction, ProtocolAction, TableActions, TxnAction } from './actions.ts';
import type { ActionFile } from './commit-file.ts';
import { commitLocation, type Log } from './log.ts';
import type { FileTotals } from './version-checksum.ts';
import type { Witness } from './witness.ts';

/** A commit, or a compacted run of them, by the version that it ends with. */
export interface TailEntry {
  readonly version: number;
  readonly actions: ActionFile;
}

/** The part of the log that makes one version: a checkpoint, unless it starts at 0, and the commits after it. */
export interface Segment {
  readonly log: Log;
  readonly version: number;
  readonly checkpoint?: Checkpoint;
  readonly tail: readonly TailEntry[];
}

export interface Snapshot extends Segment {
  readonly protocol: ProtocolAction;
  readonly metaData: MetadataAction;
  /** A file of this very version. While it is unchanged, no cleanup has reached the next and the table is the same. */
  readonly witness?: Witness;
  /** Set where they are known without a replay. */
  readonly totals?: FileTotals;
}

/** Finds a segment's protocol and metadata, reading the checkpoint only for what neither the tail nor `known` has. */
export async function define(
  segment: Segment,
  known: Partial<TableActions> | undefined,
  signal?: AbortSignal,
): Promise<Snapshot> {
  const { tail, checkpoint, log } = segment;
  let protocol = tail.findLast((entry) => entry.actions.protocol)?.actions.protocol ?? known?.protocol;
  let metaData = tail.findLast((entry) => entry.actions.metaData)?.actions.metaData ?? known?.metaData;
  if (checkpoint && !(protocol && metaData)) {
    const head = await checkpoint.head(signal);
    protocol ??= head.protocol;
    metaData ??= head.metaData;
  }
  if (!protocol || !metaData) {
    throw corrupt(
      checkpoint?.location ?? commitLocation(log, 0),
      `version ${segment.version} has no ${protocol ? 'metaData' : 'protocol'} action.`,
    );
  }
  return { ...segment, protocol, metaData };
}

/** The snapshot after some more commits. */
export function extend(base: Snapshot, commits: readonly ActionFile[]): Snapshot {
  return {
    log: base.log,
    version: base.version + commits.length,
    checkpoint: base.checkpoint,
    tail: base.tail.concat(commits.map((actions, i) => ({ version: base.version + 1 + i, actions }))),
    protocol: commits.findLast((commit) => commit.protocol)?.protocol ?? base.protocol,
    metaData: commits.findLast((commit) => commit.metaData)?.metaData ?? base.metaData,
    witness: commits.at(-1),
  };
}

async function newest<T>(segment: Segment, find: (actions: TableActions) => T | undefined): Promise<T | undefined> {
  for (let i = segment.tail.length - 1; i >= 0; i--) {
    const found = find(segment.tail[i].actions);
    if (found) return found;
  }
  return segment.checkpoint && find(await segment.checkpoint.head());
}

export function findTxn(segment: Segment, appId: string): Promise<TxnAction | undefined> {
  return newest(segment, ({ txns }) => txns.findLast((txn) => txn.appId === appId));
}

export async function findDomain(segment: Segment, name: string): Promise<DomainAction | undefined> {
  const found = await newest(segment, ({ domains }) => domains.findLast(({ domain }) => domain === name));
  return found?.removed ? undefined : found;
}

/** The newest action of each application, and of each domain that has not been removed. */
export async function liveTxnsAndDomains(segment: Segment): Promise<Pick<TableActions, 'txns' | 'domains'>> {
  const sources: TableActions[] = segment.tail.map((entry) => entry.actions);
  if (segment.checkpoint) sources.unshift(await segment.checkpoint.head());
  const txns = new Map(sources.flatMap((source) => source.txns).map((txn) => [txn.appId, txn]));
  const domains = new Map(sources.flatMap((source) => source.domains).map((action) => [action.domain, action]));
  return { txns: [...txns.values()], domains: [...domains.values()].filter((action) => !action.removed) };
}
