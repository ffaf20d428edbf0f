import { isJsonObject } from '@laketable/core';
import { parseInterval } from '../metadata/settings.ts';
import { OWN_INFO } from './actions.ts';
import { type ActionFile, readActionFile } from './commit-file.ts';
import { listLog } from './listing.ts';
import { commitLocation, fileText } from './log.ts';
import type { Snapshot } from './snapshot.ts';
import type { Witness } from './witness.ts';

// A put that outlasts a log cleanup leaves a commit under a freed name. Such a stray is no part of the table, which
// shows when the next version names another parent.

const DAY = 86_400_000;

/** The id of the commit that a witness is of, if that comes early in it, as it does in ours. */
export function commitIdOf(witness: Witness | undefined): string | undefined {
  return witness && /"txnId":"([^"]+)"/.exec(fileText(witness.opening))?.[1];
}

export function isStray(commit: ActionFile, next: ActionFile): boolean {
  const own = next.info?.[OWN_INFO];
  const parent = isJsonObject(own) ? own.parentTxnId : undefined;
  return commit.integrity === 'intact' && parent !== undefined && parent !== commit.info?.txnId;
}

/**
 * Whether a cleanup may have passed a snapshot whose files are there all the same: as strays, or put back by a repeated
 * request. That takes as long as the log is kept, counted from `listedAt`, so with the usual retention nothing is asked
 * of the store.
 */
export async function mayHoldStray(snapshot: Snapshot, listedAt: number, signal?: AbortSignal): Promise<boolean> {
  const { log, version, tail, metaData } = snapshot;
  const retention = parseInterval(String(metaData.configuration?.['delta.logRetentionDuration'])) ?? 30 * DAY;
  const last = tail.at(-1)?.actions;
  // A day allows for the writers' clocks.
  if (Date.now() - listedAt + DAY <= retention) return false;
  if (tail.slice(1).some(({ actions }, i) => isStray(tail[i].actions, actions))) return true;
  // A cleanup always leaves a checkpoint after what it deletes.
  if ((await listLog(log, version + 1, Infinity, signal)).checkpoints.length === 0) return false;
  const next = await readActionFile(log, commitLocation(log, version + 1), signal);
  return !next || (last !== undefined && isStray(last, next));
}
