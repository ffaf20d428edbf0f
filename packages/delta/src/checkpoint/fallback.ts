import { FileNotFoundError, LaketableError } from '@laketable/core';
import { once } from '../log/once.ts';
import { replayFiles, tombstones } from '../log/replay.ts';
import { define, liveTxnsAndDomains, type Segment } from '../log/snapshot.ts';
import type { Checkpoint } from './reader.ts';

/**
 * A checkpoint only repeats the log before it. This one answers from that log, which `replacement` finds, whenever its
 * own files cannot be read. `explain` gives the error for a failure that nothing makes up for.
 */
export function withFallback(
  own: Checkpoint,
  replacement: () => Promise<Segment | undefined>,
  explain: (failure: LaketableError) => Promise<LaketableError>,
): Checkpoint {
  const rebuilt = once(replacement);
  const either = <T>(read: () => Promise<T>, replay: (segment: Segment) => Promise<T>): (() => Promise<T>) =>
    once(async () => {
      try {
        return await read();
      } catch (error) {
        if (!isUnreadable(error)) throw error;
        const segment = await rebuilt();
        if (!segment) throw await explain(error);
        return replay(segment);
      }
    });
  return {
    ...own,
    replacement: rebuilt,
    head: either(own.head, async (segment) => {
      const { protocol, metaData } = await define(segment, undefined);
      return { protocol, metaData, ...(await liveTxnsAndDomains(segment)), sidecars: [] };
    }),
    adds: either(own.adds, replayFiles),
    removes: either(own.removes, tombstones),
  };
}

/** A damaged Parquet footer can also pass for an unknown type or codec, so only the store's own failures are left out. */
export function isUnreadable(error: unknown): error is LaketableError {
  return error instanceof LaketableError && error.code !== 'STORAGE' && error.code !== 'ABORTED';
}

/** Whether a failure came from a file that was listed and has gone since. */
export function isFromMissingFile(error: unknown): boolean {
  return error instanceof LaketableError && error.cause instanceof FileNotFoundError;
}
