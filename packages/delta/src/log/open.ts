import { baseName, corrupt, hasCode, LaketableError } from '@laketable/core';
import { type ActionFile, readActionFile } from './commit-file.ts';
import { type Listing, listLog, oldestReadable } from './listing.ts';
import { commitLocation, LAST_CHECKPOINT, type Log, readOptional } from './log.ts';
import { hintedVersion } from './probe.ts';
import { missingCommit, planSegment, readSnapshot } from './segment.ts';
import { define, extend, type Snapshot } from './snapshot.ts';
import { mayHoldStray } from './strays.ts';
import { isStillInLog } from './witness.ts';

export { READ_AHEAD } from './segment.ts';

/** Past this many new commits, one listing and a newer checkpoint beat reading them one by one. */
const CATCH_UP_COMMITS = 12;
/** A snapshot that only follows other writers looks for a newer checkpoint each time its tail grows by this much. */
const TAIL_STEP = 128;
/** How far before a version its checkpoint is looked for, before the whole log is listed. */
const CHECKPOINT_REACH = 200;
const MAX_LISTINGS = 10;

/** The newest part of the log that starts at a checkpoint. `_last_checkpoint` only says where to start looking. */
export async function listRecent(log: Log, signal?: AbortSignal): Promise<Listing> {
  const hinted = hintedVersion(await readOptional(log, `${log.folder}/${LAST_CHECKPOINT}`, signal));
  if (hinted) {
    const listing = await listLog(log, hinted, Infinity, signal);
    if (listing.checkpoints.length > 0) return listing;
  }
  return listLog(log, 0, Infinity, signal);
}

export async function openLatest(log: Log, signal?: AbortSignal): Promise<Snapshot> {
  const first = await listRecent(log, signal);
  if (first.newest < 0) throw noTable(log);
  const listAgain = (): Promise<Listing> => listLog(log, 0, Infinity, signal);
  return readListed(first, listAgain, (listing) => {
    if (listing.newest < 0) throw noTable(log);
    // Any version since the first listing will do, so busy writers cannot keep this from ending.
    const found = planSegment(listing, Math.max(first.newest, listing.checkpoints.at(-1)?.version ?? 0));
    const plan = found.missing === undefined ? found : planSegment(listing, listing.newest);
    if (plan.missing !== undefined) throw brokenCheckpoint(listing, plan.missing) ?? missingCommit(log, plan.missing);
    return readSnapshot(log, listing, plan, signal);
  });
}

/**
 * A listing is no snapshot of the folder: it can miss a commit that lands during it and yet show the next, and a cleanup
 * can delete what it shows. So a failure counts only once a new listing shows the same files.
 */
async function readListed(
  first: Listing,
  listAgain: () => Promise<Listing>,
  read: (listing: Listing) => Promise<Snapshot>,
): Promise<Snapshot> {
  const names = ({ files }: Listing): string => files.map(({ file }) => baseName(file.location)).join();
  for (let listing = first, listings = 1; ; listings++) {
    try {
      return await read(listing);
    } catch (error) {
      const mayPass = hasCode(error, 'CORRUPT_TABLE') || hasCode(error, 'VERSION_NOT_FOUND');
      if (!mayPass || listings === MAX_LISTINGS) throw error;
      const before = listing;
      listing = await listAgain();
      if (names(listing) === names(before)) throw error;
    }
  }
}

/** The newest snapshot, which is `known` itself when nothing is new. */
export async function catchUp(known: Snapshot, signal?: AbortSignal): Promise<Snapshot> {
  const { log } = known;
  const commits: ActionFile[] = [];
  while (commits.length <= CATCH_UP_COMMITS) {
    const commit = await readActionFile(log, commitLocation(log, known.version + 1 + commits.length), signal);
    if (!commit) break;
    commits.push(commit);
  }
  // Checked after the search: cleanup goes from old to new, so a commit that it had deleted implies this one gone.
  if (!(await isStillInLog(known, signal))) return openLatest(log, signal);
  const next = commits.length === 0 ? known : extend(known, commits);
  const tailGrew = (known.tail.length % TAIL_STEP) + commits.length >= TAIL_STEP;
  const opensAfresh = commits.length > CATCH_UP_COMMITS || tailGrew || (await mayHoldStray(next, Date.now(), signal));
  return opensAfresh ? openLatest(log, signal) : next;
}

/** An earlier version of `current`'s table. */
export async function openVersion(current: Snapshot, version: number, signal?: AbortSignal): Promise<Snapshot> {
  if (version === current.version) return current;
  const { log, checkpoint } = current;
  const tail = current.tail.filter((entry) => entry.version <= version);
  if ((tail.at(-1)?.version ?? checkpoint?.version) !== version)
    return openFromLog(log, version, current.version, signal);
  const redefined = current.tail.slice(tail.length).some(({ actions }) => actions.protocol || actions.metaData);
  return define({ log, version, checkpoint, tail }, redefined ? undefined : current, signal);
}

export async function openFromLog(log: Log, version: number, newest: number, signal?: AbortSignal): Promise<Snapshot> {
  const listAll = (): Promise<Listing> => listLog(log, 0, newest, signal);
  const isDeep = version > CHECKPOINT_REACH && version <= newest;
  const near = isDeep ? await listLog(log, version - CHECKPOINT_REACH, version, signal) : undefined;
  const first = near && planSegment(near, version).missing === undefined ? near : await listAll();
  return readListed(first, listAll, (listing) => {
    const plan = planSegment(listing, version);
    if (plan.missing === undefined) return readSnapshot(log, listing, plan, signal);
    const why = version > newest ? 'has no' : 'no longer has the log of';
    const way =
      listing.newest < 0
        ? 'Refresh the table.'
        : `Versions ${oldestReadable(listing, newest)} to ${newest} are available.`;
    throw new LaketableError('VERSION_NOT_FOUND', `The table at ${log.root} ${why} version ${version}. ${way}`);
  });
}

/** Any checkpoint after a commit that is needed was passed over for not being whole. */
function brokenCheckpoint({ files }: Listing, missing: number): LaketableError | undefined {
  const found = files.findLast(
    ({ version, file }) => version >= missing && baseName(file.location).includes('.checkpoint.'),
  );
  return (
    found && corrupt(found.file.location, `this checkpoint is empty or lacks a part, and commit ${missing} is gone.`)
  );
}

function noTable(log: Log): LaketableError {
  return new LaketableError('TABLE_NOT_FOUND', `There is no Delta table at ${log.root}: _delta_log has no commit.`);
}
