import { baseName, type FileInfo, hasCode } from '@laketable/core';
import { type Log, versionPrefix } from './log.ts';
import { probeLog } from './probe.ts';

/** Every file of one checkpoint. */
export interface CheckpointFiles {
  readonly version: number;
  readonly files: readonly FileInfo[];
}

export interface Compaction {
  readonly first: number;
  readonly last: number;
  readonly file: FileInfo;
}

/** The files of a stretch of the log. */
export interface Listing {
  /** In order of version. */
  readonly commits: ReadonlyMap<number, FileInfo>;
  /** Only whole ones, oldest first. */
  readonly checkpoints: readonly CheckpointFiles[];
  readonly compactions: readonly Compaction[];
  /** Every file that belongs to a version, in order of version. */
  readonly files: readonly { readonly version: number; readonly file: FileInfo }[];
  /** The highest version with a commit or a checkpoint; -1 when there is none. */
  readonly newest: number;
  /** The time at which the listing began. */
  readonly listedAt: number;
}

const LOG_FILE =
  /^(\d{20})\.(?:(json)|(crc)|(\d{20})\.compacted\.json|checkpoint\.(?:parquet|(\d{10})\.(\d{10})\.parquet|[^.]+\.(?:json|parquet)))$/;

/** Lists the versions `from` to `to`, or probes for them where the store cannot list. */
export async function listLog(log: Log, from: number, to = Infinity, signal?: AbortSignal): Promise<Listing> {
  const listedAt = Date.now();
  let files: FileInfo[] = [];
  try {
    const startAfter = from > 0 ? versionPrefix(from - 1) : undefined;
    for await (const file of log.io.store.list(log.folder, { startAfter, signal })) files.push(file);
  } catch (error) {
    if (!hasCode(error, 'UNSUPPORTED')) throw error;
    files = await probeLog(log, from, to, signal);
  }
  return { ...sortListing(files, from, to), listedAt };
}

function sortListing(found: readonly FileInfo[], from: number, to: number): Omit<Listing, 'listedAt'> {
  const files = found
    .flatMap((file) => {
      const match = LOG_FILE.exec(baseName(file.location));
      return match && +match[1] >= from && +match[1] <= to ? [{ version: +match[1], file, match }] : [];
    })
    .sort((a, b) => a.version - b.version || (a.file.location < b.file.location ? -1 : 1));
  const commits = new Map<number, FileInfo>();
  const compactions: Compaction[] = [];
  const checkpoints: CheckpointFiles[] = [];
  const parts = new Map<string, FileInfo[]>();
  let newest = -1;
  for (const { version, file, match } of files) {
    const [, , json, crc, last, part, partCount] = match;
    if (json) commits.set(version, file);
    else if (crc) continue;
    else if (last) compactions.push({ first: version, last: +last, file });
    else if (file.size === 0) continue;
    else if (!part) checkpoints.push({ version, files: [file] });
    else if (+part >= 1 && +part <= +partCount) {
      const group = parts.get(`${version}/${partCount}`) ?? [];
      parts.set(`${version}/${partCount}`, group);
      if (group.push(file) === +partCount) checkpoints.push({ version, files: group });
    }
    if (json || checkpoints.at(-1)?.version === version) newest = version;
  }
  return { commits, checkpoints, compactions, files, newest };
}

/** The oldest version from which every version up to `version` can be read, given a listing from version 0. */
export function oldestReadable(listing: Listing, version: number): number {
  let firstCommit = version + 1;
  while (listing.commits.has(firstCommit - 1)) firstCommit--;
  if (firstCommit === 0) return 0;
  const checkpoint = listing.checkpoints.find((candidate) => candidate.version >= firstCommit - 1);
  return Math.min(checkpoint?.version ?? version, version);
}
