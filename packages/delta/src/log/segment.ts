import { corrupt, FileNotFoundError, hasCode, LaketableError, mapConcurrently } from '@laketable/core';
import { isFromMissingFile, withFallback } from '../checkpoint/fallback.ts';
import { type Checkpoint, openCheckpoint } from '../checkpoint/reader.ts';
import { vectorId } from './actions.ts';
import { type ActionFile, readActionFile } from './commit-file.ts';
import { type CheckpointFiles, type Listing, listLog } from './listing.ts';
import { COMPACTED, commitLocation, type Log } from './log.ts';
import { define, type Segment, type Snapshot, type TailEntry } from './snapshot.ts';
import { mayHoldStray } from './strays.ts';
import { checkNotReplaced, readWitness, type Witness, watched } from './witness.ts';

export const READ_AHEAD = 16;

/** The files that make one version. */
export interface SegmentPlan {
  readonly version: number;
  readonly checkpoint?: CheckpointFiles;
  readonly tail: readonly { readonly version: number; readonly location: string }[];
  /** The first commit that is needed and not there. */
  readonly missing?: number;
}

export function planSegment(listing: Listing, version: number): SegmentPlan {
  const checkpoint = listing.checkpoints.findLast((candidate) => candidate.version <= version);
  const longest = new Map<number, Listing['compactions'][number]>();
  for (const run of listing.compactions) {
    const usable = run.last <= version && run.file.size > 0;
    if (usable && run.last > (longest.get(run.first)?.last ?? run.first)) longest.set(run.first, run);
  }
  const tail: { version: number; location: string }[] = [];
  for (let next = (checkpoint?.version ?? -1) + 1; next <= version; next++) {
    const run = longest.get(next);
    const file = run?.file ?? listing.commits.get(next);
    if (!file) return { version, tail, missing: next };
    next = run?.last ?? next;
    tail.push({ version: next, location: file.location });
  }
  return { version, checkpoint, tail };
}

export async function readSnapshot(
  log: Log,
  listing: Listing,
  plan: SegmentPlan,
  signal?: AbortSignal,
): Promise<Snapshot> {
  const { version } = plan;
  const own = (listing.commits.get(version) ?? plan.checkpoint?.files[0])?.location;
  const [tail, apart] = await Promise.all([
    readTail(log, listing, plan, signal),
    own === undefined || own === plan.tail.at(-1)?.location ? undefined : readWitness(log, own, signal),
  ]);
  const witness = apart ?? tail.at(-1)?.actions;
  const checkpoint = plan.checkpoint && watched(log, replaceable(log, plan.checkpoint, witness, []), witness);
  const snapshot = { ...(await define({ log, version, checkpoint, tail }, undefined, signal)), witness };
  if (await mayHoldStray(snapshot, listing.listedAt, signal)) throw cleanedUp(log, version);
  return snapshot;
}

/** A compacted run that cannot be relied on is passed over for its commits. */
async function readTail(log: Log, listing: Listing, plan: SegmentPlan, signal?: AbortSignal): Promise<TailEntry[]> {
  let damage: LaketableError | undefined;
  const tail = await mapConcurrently(plan.tail, READ_AHEAD, async ({ version, location }) => {
    const isRun = location.endsWith(COMPACTED);
    try {
      const actions = await readActionFile(log, location, signal);
      if (!actions) throw missingCommit(log, version, new FileNotFoundError(location));
      return isRun && !isReconciled(actions) ? undefined : { version, actions };
    } catch (error) {
      if (!isRun || !hasCode(error, 'CORRUPT_TABLE')) throw error;
      damage = error;
      return undefined;
    }
  });
  if (tail.every((entry) => entry !== undefined)) return tail;
  const plain = planSegment({ ...listing, compactions: [] }, plan.version);
  if (plain.missing !== undefined) throw damage ?? missingCommit(log, plain.missing);
  return readTail(log, listing, plain, signal);
}

/** Some writers compact by joining commits, in an order of their own, which leaves the last word on a file in doubt. */
function isReconciled({ txns, domains, files, redefines }: ActionFile): boolean {
  const { adds, removes } = files();
  const isDistinct = (keys: readonly string[]): boolean => new Set(keys).size === keys.length;
  return (
    !redefines &&
    isDistinct(txns.map(({ appId }) => appId)) &&
    isDistinct(domains.map(({ domain }) => domain)) &&
    isDistinct(adds.map(({ path }) => path)) &&
    isDistinct([...adds, ...removes].map(({ path, deletionVector }) => `${path}\0${vectorId(deletionVector)}`))
  );
}

/** A checkpoint that the log before it can stand in for. `failed` names the checkpoints that it stands in for itself. */
function replaceable(
  log: Log,
  files: CheckpointFiles,
  witness: Witness | undefined,
  failed: readonly string[],
): Checkpoint {
  const own = openCheckpoint(log, files);
  const { version } = own;
  const passedOver = [...failed, own.location];
  const replacement = async (): Promise<Segment | undefined> => {
    const all = await listLog(log, 0, version);
    const checkpoints = all.checkpoints.filter((other) => !passedOver.includes(other.files[0].location));
    const listing = { ...all, checkpoints };
    const plan = planSegment(listing, version);
    if (plan.missing !== undefined) return undefined;
    const tail = await readTail(log, listing, plan).catch((error) => {
      if (!isFromMissingFile(error)) throw error;
    });
    // With the witness gone, these may be the commits of another table.
    if (!tail || !(await checkNotReplaced(log, witness))) return undefined;
    return {
      log,
      version,
      tail,
      checkpoint: plan.checkpoint && replaceable(log, plan.checkpoint, witness, passedOver),
    };
  };
  const explain = async (failure: LaketableError): Promise<LaketableError> => {
    if (!isFromMissingFile(failure)) return failure;
    const isSuperseded = (await listLog(log, version + 1)).checkpoints.length > 0;
    return isSuperseded ? cleanedUp(log, version, failure.cause) : failure;
  };
  return withFallback(own, replacement, explain);
}

function cleanedUp(log: Log, version: number, cause?: unknown): LaketableError {
  const message = `The log of version ${version} of the table at ${log.root} has been cleaned up. Use a newer version.`;
  return new LaketableError('VERSION_NOT_FOUND', message, { cause });
}

export function missingCommit(log: Log, version: number, cause?: unknown): LaketableError {
  const problem = 'this commit is missing, and no checkpoint after it stands in for it.';
  return corrupt(commitLocation(log, version), problem, cause);
}
