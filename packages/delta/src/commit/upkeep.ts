import { messageOf } from '@laketable/core';
import { writeCheckpoint } from '../checkpoint/writer.ts';
import { cleanUpLog } from '../log/cleanup.ts';
import { totalsOf } from '../log/replay.ts';
import { type FileTotals, writeChecksum } from '../log/version-checksum.ts';
import { DeltaState } from '../state.ts';
import { SMALL_CHECKPOINT_BYTES, totalsAfter } from './file-totals.ts';
import { updateSymlinkManifests } from './symlink-manifests.ts';

const INTERVAL = 10;
/** A checkpoint costs more as the table grows, so past a size they come less often and commits cost the same. */
const LARGE_INTERVAL = 100;

function isCheckpointDue({ snapshot, metadata }: DeltaState): boolean {
  const isLarge = (snapshot.checkpoint?.size ?? 0) > SMALL_CHECKPOINT_BYTES;
  const interval = metadata.settings.checkpointInterval ?? (isLarge ? LARGE_INTERVAL : INTERVAL);
  return snapshot.version > 0 && snapshot.version % interval === 0;
}

/** The post-commit hooks. The commit has landed, so a failure here is only a warning. */
export async function upkeep(
  base: DeltaState | undefined,
  committed: DeltaState,
): Promise<{ state: DeltaState; warnings: string[] }> {
  const { metadata, snapshot } = committed;
  const { settings } = metadata;
  const warnings: string[] = [];
  const attempt = <T>(step: string, run: () => Promise<T>): Promise<T | undefined> =>
    run().catch((error) => {
      warnings.push(`Version ${snapshot.version} was committed, but ${step} failed: ${messageOf(error)}`);
      return undefined;
    });
  const record = (totals: FileTotals): Promise<void> =>
    attempt('writing its checksum file', () => writeChecksum(snapshot, totals));

  let totals = await attempt('counting its files', () => totalsAfter(base, committed));
  if (totals) await record(totals);
  if (settings.symlinkManifests) {
    const commit = snapshot.tail[snapshot.tail.length - 1].actions;
    await attempt('updating its symlink manifests', () => updateSymlinkManifests(committed, commit));
  }
  const checkpoint = isCheckpointDue(committed)
    ? await attempt('writing its checkpoint', () => committed.read((now) => writeCheckpoint(now, metadata)))
    : undefined;
  if (checkpoint) {
    // The checkpoint took a replay, so the count starts afresh from it.
    const counted = totalsOf(await checkpoint.adds());
    if (!totals) await record(counted);
    totals = counted;
    if (settings.cleansLog) await attempt('deleting expired log files', () => cleanUpLog(snapshot.log, settings));
  }
  const next = { ...committed.snapshot, totals, ...(checkpoint && { checkpoint, tail: [] }) };
  return { state: new DeltaState(next, committed), warnings };
}
