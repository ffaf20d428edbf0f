import { type CommitResult, claimAppVersion, runTransaction, type WriteOptions } from '../commit/run.ts';
import { Transaction } from '../commit/transaction.ts';
import { hasCode, LaketableError, messageOf, throwIfAborted } from '../errors.ts';
import type { ChangeJob, Engine, EngineOutcome, EngineWork } from '../ports/engine.ts';
import type { CommitRecord, TableState } from '../seam/adapter.ts';
import type { TableHandle } from '../table/handle.ts';
import { backOff } from '../util/async.ts';
import { totalSize, Work } from '../util/work.ts';
import { checkAssumedZone } from '../write/assumed-zone.ts';
import { measureCommit } from './metrics.ts';
import { engineTableOf } from './reach.ts';

const LOOKS = 4;

/** Binds a write, in a transaction that is never committed. It may give a local write to run instead. */
type Planner = (tx: Transaction, base: TableState) => Promise<EngineWork | (() => Promise<CommitResult>)>;

/** Has the handle's engine make one commit, and learns from the table itself what became of it. */
export async function runJob(
  handle: TableHandle,
  operation: EngineWork['operation'],
  options: WriteOptions,
  plan: Planner,
): Promise<CommitResult> {
  const engine = handle.environment.engine as Engine;
  const work = new Work(operation, options);
  const base = await handle.refresh(work.signal);
  const tx = new Transaction(handle.adapter, base, operation, work);
  const unchanged = (state: TableState, warnings: readonly string[]): CommitResult => {
    return { version: state.version as string, operation, metrics: tx.metrics(), committed: false, warnings };
  };
  if (!(await claimAppVersion(tx, options))) return unchanged(base, []);
  const table = engineTableOf(handle, base);
  const planned = await plan(tx, base);
  if (typeof planned === 'function') return planned();
  // The engine's session is in UTC, and it computes every generated column of the rows that it changes.
  if (operation === 'update' || operation === 'merge') {
    await checkAssumedZone(tx, tx.rules.assumedUtc(tx.metadata.schema.fields));
  }
  work.rowsDone(0);

  const job: ChangeJob = { ...planned, table, commitId: crypto.randomUUID(), txn: tx.txns[0] };
  const outcome = await engine.change(job, work.signal);
  const commit = await findCommit(handle, base, job, outcome);
  if (commit) {
    const { metrics, committed, warnings } = await measureCommit(handle, job, commit, tx);
    const late = outcome.kind === 'failed' && !hasCode(outcome.error, 'ABORTED') ? [outcome.error] : [];
    const others = outcome.kind === 'finished' ? outcome.warnings : [];
    const afterwards = late.map((error) => `The engine failed after it had committed: ${messageOf(error)}`);
    return {
      version: commit.version,
      operation,
      metrics,
      committed,
      warnings: [...others, ...afterwards, ...warnings],
    };
  }
  if (outcome.kind === 'failed') throw outcome.error;
  if (outcome.kind === 'unknown') throw unknownOutcome(job, outcome.cause);
  if (outcome.committed)
    throw unknownOutcome(job, 'the engine made a commit that is not in the history as seen from here');
  // A write that changed nothing still uses up its txn, as a local one does.
  if (job.txn) return runTransaction(handle, operation, options, async () => {});
  throwIfAborted(work.signal);
  return unchanged(handle.state, outcome.warnings);
}

/** Moves the handle on, and finds the job's commit among those of other writers. No signal may cut this short. */
async function findCommit(
  handle: TableHandle,
  base: TableState,
  job: ChangeJob,
  outcome: EngineOutcome,
): Promise<CommitRecord | undefined> {
  const removed = outcome.kind === 'finished' ? outcome.removed : undefined;
  for (let looks = 1; ; looks++) {
    try {
      const newest = await handle.refresh();
      const found: CommitRecord[] = [];
      if (removed) {
        for await (const commit of newest.changesSince(base.version)) {
          const isAlike = commit.removed.length === removed.files && totalSize(commit.removed) === removed.bytes;
          if (isAlike && commit.operation === job.operation && commit.commitId === undefined) found.push(commit);
        }
        if (found.length > 1) throw unknownOutcome(job, 'it was, but another commit looks just like it');
      } else {
        for await (const commit of newest.history()) {
          if (commit.version === base.version) break;
          if (commit.commitId === job.commitId) found.push(commit);
        }
      }
      // What the engine does after a commit, such as compaction, carries the same id.
      if (found.length > 0 || outcome.kind !== 'unknown' || looks >= LOOKS) return found.at(-1);
    } catch (error) {
      if (hasCode(error, 'COMMIT_UNKNOWN')) throw error;
      if (looks >= LOOKS) throw unknownOutcome(job, error);
    }
    await backOff(looks, 50, 500);
  }
}

function unknownOutcome({ operation, table, commitId }: ChangeJob, cause: unknown): LaketableError {
  const advice =
    operation === 'optimize'
      ? 'It is safe to repeat.'
      : `The job may still be running. Once it has ended, look for commitId ${commitId} in the table's history before you run it again.`;
  return new LaketableError(
    'COMMIT_UNKNOWN',
    `The ${operation} of ${table.location} may or may not have been committed (${messageOf(cause)}). ${advice}`,
    { cause },
  );
}
