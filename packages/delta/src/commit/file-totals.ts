import type { FileAction } from '../log/actions.ts';
import { totalsOf } from '../log/replay.ts';
import { type FileTotals, isCurrent, readChecksum } from '../log/version-checksum.ts';
import type { DeltaState } from '../state.ts';

/** A checkpoint up to this size is about as quick to read as a commit. */
export const SMALL_CHECKPOINT_BYTES = 32 * 1024;

/** The totals after a commit of ours, from those before it. Undefined where only the replay of a large table gives them. */
export async function totalsAfter(
  base: DeltaState | undefined,
  committed: DeltaState,
): Promise<FileTotals | undefined> {
  const commit = committed.snapshot.tail[committed.snapshot.tail.length - 1].actions;
  const { adds, removes } = commit.files();
  // Turning row tracking on adds files that are there already.
  if (commit.metaData && adds.some(({ dataChange }) => !dataChange)) return totalsOf(await committed.liveFiles());
  const before = base ? await knownTotals(base) : { numFiles: 0, tableSizeBytes: 0 };
  const bytes = (actions: readonly FileAction[]): number => actions.reduce((sum, { size }) => sum + (size ?? 0), 0);
  return (
    before && {
      numFiles: before.numFiles + adds.length - removes.length,
      tableSizeBytes: before.tableSizeBytes + bytes(adds) - bytes(removes),
    }
  );
}

async function knownTotals(state: DeltaState): Promise<FileTotals | undefined> {
  const { snapshot, replayed } = state;
  if (replayed) return totalsOf(replayed);
  if (snapshot.totals) return snapshot.totals;
  const checksum = await readChecksum(snapshot);
  if (checksum && (await isCurrent(checksum, snapshot))) return checksum;
  const { checkpoint } = snapshot;
  const isSmall =
    !checkpoint || (checkpoint.size <= SMALL_CHECKPOINT_BYTES && (await checkpoint.head()).sidecars.length === 0);
  return isSmall ? totalsOf(await state.liveFiles()) : undefined;
}
