import { hasCode, LaketableError, messageOf, NotWrittenError, throwIfAborted } from '../errors.ts';
import type { TableAdapter, TableState } from '../seam/adapter.ts';
import type { Change, HistoryEdit, StagedChange } from '../seam/change.ts';
import type { FileFilter } from '../seam/summary.ts';
import type { TableHandle } from '../table/handle.ts';
import { backOff } from '../util/async.ts';
import { checkConflicts } from './conflicts.ts';

const MAX_TRIES = 200;
const MAX_DOUBTFUL_TRIES = 4;

export interface Landed {
  /** The committed state, or a later one. */
  readonly state: TableState;
  readonly version: string;
  readonly warnings: readonly string[];
}

export interface CommitPlan {
  readonly change: Change;
  readonly reads: readonly FileFilter[];
  /** The newest state known, when that may be newer than the change's base. */
  readonly known?: TableState;
  readonly signal?: AbortSignal;
}

/**
 * Commits a change, trying again after each lost race that is no conflict. Any error other than `COMMIT_UNKNOWN` means
 * that the change certainly did not land, and that its data files may be deleted.
 */
export async function commitChange(adapter: TableAdapter, plan: CommitPlan): Promise<Landed> {
  throwIfAborted(plan.signal);
  const staged = await adapter.stage(plan.change, plan.signal);
  try {
    return await race(adapter, staged, plan);
  } catch (error) {
    if (!hasCode(error, 'COMMIT_UNKNOWN')) await staged.discard().catch(() => {});
    throw error;
  }
}

async function race(adapter: TableAdapter, staged: StagedChange, plan: CommitPlan): Promise<Landed> {
  const { change, reads, known, signal } = plan;
  let base = change.base;
  if (base && known && known !== base) {
    await checkConflicts(adapter.root, change, reads, base, known);
    base = known;
  }
  // Set while a try on top of the current base may still land.
  let doubt: { cause: unknown; tries: number } | undefined;
  for (let tries = 1; ; tries++) {
    const outcome = await staged.tryCommit(base).catch((error) => {
      if (!doubt) throw error;
      return { kind: 'unknown' as const, cause: error };
    });
    if (outcome.kind === 'committed') {
      return { state: outcome.state, version: outcome.state.version as string, warnings: outcome.warnings };
    }
    if (outcome.kind === 'unknown' && !doubt && outcome.cause instanceof NotWrittenError) throw outcome.cause;
    if (outcome.kind === 'unknown') doubt = { cause: outcome.cause, tries: (doubt?.tries ?? 0) + 1 };
    if (tries > 1 || doubt) await backOff(tries, 2, 500);

    // Even a lost race may be lost to our own retried request, so the commit id is always looked for.
    const { newest, own, sawBase } = await lookForCommit(adapter, base, change);
    if (newest && own !== undefined) {
      const warnings = await staged.confirm?.(base).catch((cause) => {
        throw unknownOutcome(adapter, change, cause);
      });
      return { state: newest, version: own, warnings: warnings ?? [] };
    }
    if (doubt && !sawBase) throw unknownOutcome(adapter, change, doubt.cause);
    if (newest && (!base || newest.version !== base.version)) doubt = undefined;
    if (doubt) {
      if (doubt.tries >= MAX_DOUBTFUL_TRIES || tries >= MAX_TRIES) throw unknownOutcome(adapter, change, doubt.cause);
      // Only metadata outside the history can have changed; the same try again cannot land twice.
      if (newest?.metadata.fingerprint !== base?.metadata.fingerprint)
        throw unknownOutcome(adapter, change, doubt.cause);
    } else {
      if (!base || !newest) throw tableExists(adapter.root);
      await checkConflicts(adapter.root, change, reads, base, newest);
      throwIfAborted(signal);
      if (tries >= MAX_TRIES) throw tooBusy(adapter.root);
    }
    base = newest;
  }
}

interface Sighting {
  readonly newest?: TableState;
  /** The version that the change made, if it landed. */
  readonly own?: string;
  /** Whether every commit since the base was seen. */
  readonly sawBase: boolean;
}

/** Takes no signal: once a commit has been tried, the caller must learn what became of it. */
async function lookForCommit(adapter: TableAdapter, base: TableState | undefined, change: Change): Promise<Sighting> {
  for (let tries = 1; ; tries++) {
    try {
      const newest = await adapter.latest(base);
      // Another table's version numbers say nothing of this one's.
      if (base && newest.metadata.tableId !== base.metadata.tableId) return { newest, sawBase: false };
      for await (const commit of newest.history()) {
        if (commit.commitId === change.id) return { newest, own: commit.version, sawBase: true };
        if (commit.version === base?.version || commit.parentVersion === (base?.version ?? null)) {
          return { newest, sawBase: true };
        }
      }
      return { newest, sawBase: newest.version === (base?.version ?? null) };
    } catch (error) {
      if (!base && hasCode(error, 'TABLE_NOT_FOUND')) return { sawBase: true };
      if (tries >= MAX_DOUBTFUL_TRIES) throw unknownOutcome(adapter, change, error);
      await backOff(tries, 10, 500);
    }
  }
}

/** Applies an edit that is harmless to repeat. `plan` is asked again for each newer state, and may give none. */
export async function editHistory(
  handle: TableHandle,
  plan: (state: TableState) => Promise<HistoryEdit | undefined>,
  signal?: AbortSignal,
): Promise<void> {
  const { root } = handle.adapter;
  await handle.advance(async () => {
    for (let tries = 1, doubts = 0; tries <= MAX_TRIES; tries++) {
      const state = await handle.newest(signal);
      state.metadata.writeLayout();
      const edit = await plan(state);
      if (!edit) return { state };
      const outcome = await handle.adapter.tryEdit(state, edit);
      if (outcome.kind === 'committed') return outcome;
      if (outcome.kind === 'unknown' && doubts === 0 && outcome.cause instanceof NotWrittenError) throw outcome.cause;
      if (outcome.kind === 'unknown' && ++doubts >= MAX_DOUBTFUL_TRIES) {
        const message = `A change to the history of ${root} may or may not have been made. It is safe to repeat.`;
        throw new LaketableError('COMMIT_UNKNOWN', message, { cause: outcome.cause });
      }
      await backOff(tries, 2, 500, signal);
    }
    throw tooBusy(root);
  });
}

export function tableExists(root: string): LaketableError {
  return new LaketableError(
    'TABLE_EXISTS',
    `A table already exists at ${root}. Open it, choose another location, or give writeTable a mode such as 'append'.`,
  );
}

function tooBusy(root: string): LaketableError {
  return new LaketableError('COMMIT_CONFLICT', `Other writers to ${root} won ${MAX_TRIES} races in a row. Try again.`);
}

function unknownOutcome({ root }: TableAdapter, change: Change, cause: unknown): LaketableError {
  return new LaketableError(
    'COMMIT_UNKNOWN',
    `The ${change.operation} of ${root} may or may not have been committed (${messageOf(cause)}). No file was deleted. Look for commitId ${change.id} in the table's history before you run it again.`,
    { cause },
  );
}
