import { LaketableError, readOpening, sameWitness } from '@laketable/core';
import type { Checkpoint } from '../checkpoint/reader.ts';
import { type ActionFile, OPENING_BYTES } from './commit-file.ts';
import type { Log } from './log.ts';
import { once } from './once.ts';

/**
 * A file that shows whether a version is still the one that was read. It is known by its bytes, since some stores give
 * a file one time in a listing and another when asked for it alone.
 */
export type Witness = Pick<ActionFile, 'location' | 'opening'>;

export function readWitness(log: Log, location: string, signal?: AbortSignal): Promise<Witness | undefined> {
  return readOpening(log.io.store, location, OPENING_BYTES, signal);
}

export async function fateOf(log: Log, witness: Witness, signal?: AbortSignal): Promise<'same' | 'gone' | 'replaced'> {
  const now = await readWitness(log, witness.location, signal);
  if (!now) return 'gone';
  return sameWitness(now, witness) ? 'same' : 'replaced';
}

export async function isStillInLog(
  { log, witness }: { readonly log: Log; readonly witness?: Witness },
  signal?: AbortSignal,
): Promise<boolean> {
  return witness !== undefined && (await fateOf(log, witness, signal)) === 'same';
}

/** Throws when the witness's name belongs to a table that was made in the same place. False when it is gone. */
export async function checkNotReplaced(log: Log, witness: Witness | undefined): Promise<boolean> {
  const fate = witness && (await fateOf(log, witness));
  if (fate !== 'replaced') return fate === 'same';
  const problem = `The table at ${log.root} has been replaced by another. Refresh it, or open it again.`;
  throw new LaketableError('TABLE_NOT_FOUND', problem);
}

/** A checkpoint's files are read late, by when they may be another table's. */
export function watched(log: Log, checkpoint: Checkpoint, witness: Witness | undefined): Checkpoint {
  return { ...checkpoint, adds: once(() => checkpoint.adds().finally(() => checkNotReplaced(log, witness))) };
}
