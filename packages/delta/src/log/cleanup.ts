import { baseName, mapConcurrently } from '@laketable/core';
import { isUnreadable } from '../checkpoint/fallback.ts';
import { openCheckpoint } from '../checkpoint/reader.ts';
import type { Settings } from '../metadata/settings.ts';
import { type CheckpointFiles, type Listing, listLog } from './listing.ts';
import { COMPACTED, commitLocation, type Log, SIDECARS } from './log.ts';
import { resolvePath } from './paths.ts';
import { liveFiles } from './replay.ts';

const DAY = 86_400_000;
/** A backlog is worked off over several cleanups, so that no one commit waits for all of it. */
const VERSIONS_AT_ONCE = 1000;

/** The cutoff of each log's last cleanup. It moves once a day, so a busy writer lists the whole log once a day. */
const lastCutoffs = new WeakMap<Log, number>();

/** Deletes the log before the newest checkpoint that every version within the retention can be read from. */
export async function cleanUpLog(log: Log, settings: Settings): Promise<void> {
  const { store } = log.io;
  const today = Math.floor(Date.now() / DAY) * DAY;
  const cutoff = Math.floor((Date.now() - settings.logRetention) / DAY) * DAY;
  if (lastCutoffs.get(log) === cutoff) return;
  const first = await store.stat(commitLocation(log, 0));
  if (first && first.modified > cutoff) return;

  const listing = await listLog(log, 0);
  let expired = -1;
  for (const [version, file] of listing.commits) {
    if (file.modified > cutoff) break;
    expired = version;
  }
  const oldest = listing.files[0]?.version ?? 0;
  // History before a protected version goes in one cleanup or not at all.
  const protectedBefore = settings.checkpointsProtectedBefore;
  const cuts = listing.checkpoints.filter(
    ({ version }) => version > oldest && version >= protectedBefore && version <= expired,
  );
  const reach = Math.max(1, cuts.filter(({ version }) => version <= oldest + VERSIONS_AT_ONCE).length);
  const kept = await firstReadable(log, [...cuts.slice(0, reach).reverse(), ...cuts.slice(reach)]);
  if (kept) {
    for (const location of deletionOrder(listing, kept.version, protectedBefore)) await store.delete(location);
    await cleanUpSidecars(log, listing, kept.version, today - DAY);
  }
  if (!kept || reach >= cuts.length) lastCutoffs.set(log, cutoff);
}

/** The checkpoint is about to become the only record of what came before, so it must read whole. */
async function firstReadable(log: Log, candidates: readonly CheckpointFiles[]): Promise<CheckpointFiles | undefined> {
  for (const files of candidates) {
    const checkpoint = openCheckpoint(log, files);
    try {
      await checkpoint.removes();
      await liveFiles({ log, version: files.version, checkpoint, tail: [] });
      return files;
    } catch (error) {
      if (!isUnreadable(error)) throw error;
    }
  }
  return undefined;
}

/**
 * Oldest first: a writer that finds its own version still there relies on the later ones too. Protected checkpoints go
 * last, as they must hide the commits before them for as long as any is left.
 */
function deletionOrder({ files }: Listing, kept: number, protectedBefore: number): string[] {
  const first: string[] = [];
  const last: string[] = [];
  for (const { version, file } of files) {
    const name = baseName(file.location);
    if (version > kept || (version === kept && !name.endsWith(COMPACTED))) continue;
    (version < protectedBefore && name.includes('.checkpoint.') ? last : first).push(file.location);
  }
  return [...first, ...last];
}

async function cleanUpSidecars(log: Log, listing: Listing, oldest: number, cutoff: number): Promise<void> {
  const old: string[] = [];
  for await (const file of log.io.store.list(`${log.folder}/${SIDECARS}`)) {
    if (file.modified < cutoff) old.push(file.location);
  }
  if (old.length === 0) return;
  const checkpoints = listing.checkpoints.filter(({ version }) => version >= oldest);
  const heads = await mapConcurrently(checkpoints, 4, (files) => openCheckpoint(log, files).head()).catch((error) => {
    if (!isUnreadable(error)) throw error;
  });
  // A checkpoint that cannot be read now may name any of them.
  if (!heads) return;
  const used = new Set(heads.flatMap((head) => head.sidecars).map(({ path }) => baseName(resolvePath(log, path))));
  for (const location of old) if (!used.has(baseName(location))) await log.io.store.delete(location);
}
