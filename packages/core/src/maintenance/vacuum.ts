import { editHistory } from '../commit/commit-loop.ts';
import { LaketableError } from '../errors.ts';
import { baseName, likenessOf, relativeLocation } from '../location.ts';
import type { FileInfo } from '../ports/store.ts';
import type { Retention, TableState } from '../seam/adapter.ts';
import type { TableHandle } from '../table/handle.ts';
import { collect } from '../util/async.ts';
import { checkOptions, invalidInput } from '../util/options.ts';
import { totalSize, WORK_OPTIONS, Work, type WorkOptions } from '../util/work.ts';
import { SPILL_FOLDER } from '../write/spill.ts';
import { preexistingFiles } from './preexisting.ts';
import { sweep } from './sweep.ts';

const HOUR = 3_600_000;
const SAFE_HOURS = 168;

/** Data files that a migration adds to its source's folder. Other engines' listings and cleanups pass over it. */
export const MIGRATED_FOLDER = '_laketable/data';

/** Options of `table.vacuum`. */
export interface VacuumOptions extends WorkOptions {
  /** Every version that was current within this many hours stays readable. 168, or what the table asks for if longer. */
  readonly retainHours?: number;
  /** Reports what would go, and changes nothing. */
  readonly dryRun?: boolean;
  /** Allows less than that default. Only safe while nobody else reads or writes the table. */
  readonly force?: boolean;
}

/** What a vacuum removed, or in a dry run would remove. */
export interface VacuumResult {
  readonly dryRun: boolean;
  /** The locations of the files. */
  readonly files: readonly string[];
  readonly bytes: number;
  /** Versions dropped from the history, in formats that drop them before their files. */
  readonly expiredVersions: readonly string[];
}

export async function vacuumTable(handle: TableHandle, options: VacuumOptions): Promise<VacuumResult> {
  checkOptions('vacuum', options, [...WORK_OPTIONS, 'retainHours', 'dryRun', 'force']);
  const { adapter, environment } = handle;
  const work = new Work('vacuum', options);
  const { signal } = work;
  const dryRun = Boolean(options.dryRun);
  const { retainMillis = 0 } = (await handle.refresh(signal)).metadata.writeLayout();
  const retained = retentionOf(options, retainMillis);
  const cutoff = Date.now() - retained;
  // After quick commits, versions' times run ahead of the clock. Keeping no hours keeps none of those either.
  const historyCutoff = retained === 0 ? Math.max(cutoff, await newestTime(handle.state, signal)) : cutoff;

  // Listing comes first: a file that is committed after it is then either unlisted or seen to be reachable.
  const listing = await collect(adapter.io.store.list(adapter.root, { recursive: true, signal }));
  const neededElsewhere = await environment.neededElsewhere(listing, signal);
  let garbage: FileInfo[] = [];
  let judged = handle.state;
  const expired = new Set<string>();
  await editHistory(
    handle,
    async (state) => {
      const retention = await adapter.retention(state, historyCutoff, signal);
      const old = listing.filter(({ modified, location }) => modified <= cutoff && !neededElsewhere(location));
      judged = state;
      const candidates = unreachable(adapter.root, old, retention);
      const spared = new Set(await preexistingFiles(adapter, retention, { listing, candidates }, signal));
      // Oldest first: if the sweep is cut short, the metadata that shows a file to be the table's outlasts the file.
      garbage = candidates.filter((file) => !spared.has(file)).sort((a, b) => a.modified - b.modified);
      for (const version of retention.expire) expired.add(version);
      return dryRun || retention.expire.length === 0 ? undefined : { kind: 'expire', versions: retention.expire };
    },
    signal,
  );
  if (!dryRun) garbage = await sweep(adapter, judged, garbage, work);
  return {
    dryRun,
    files: garbage.map(({ location }) => location).sort(),
    bytes: totalSize(garbage),
    expiredVersions: [...expired],
  };
}

async function newestTime(state: TableState, signal?: AbortSignal): Promise<number> {
  for await (const { timestamp } of state.versions(signal)) return timestamp;
  return 0;
}

function retentionOf({ retainHours, dryRun, force }: VacuumOptions, tableMillis: number): number {
  const safeMillis = Math.max(SAFE_HOURS * HOUR, tableMillis);
  if (retainHours === undefined) return safeMillis;
  if (typeof retainHours !== 'number' || !(retainHours >= 0)) {
    throw invalidInput(`retainHours must be a number of 0 or more, not ${String(retainHours)}.`);
  }
  if (retainHours * HOUR < safeMillis && !force && !dryRun) {
    throw invalidInput(
      `Keeping only ${retainHours} hours could delete files that a running read or write needs. Keep ${Math.ceil(safeMillis / HOUR)} or more, or pass force (--force) if nothing else is using the table.`,
    );
  }
  return retainHours * HOUR;
}

function unreachable(root: string, candidates: readonly FileInfo[], retention: Retention): FileInfo[] {
  const reachable = new Set<string>();
  const outside = new Map<string, string>();
  for (const location of retention.reachable) {
    reachable.add(likenessOf(location));
    if (relativeLocation(root, location) === undefined) outside.set(baseName(location), location);
  }
  const garbage = candidates.filter(({ location }) => {
    const path = relativeLocation(root, location);
    if (path === undefined || reachable.has(likenessOf(location))) return false;
    return retention.manages(path) || [SPILL_FOLDER, MIGRATED_FOLDER].some((folder) => path.startsWith(`${folder}/`));
  });
  // A link or a mount can make one file look like two.
  const doubtful = garbage.find(({ location }) => outside.has(baseName(location)));
  if (doubtful) {
    throw new LaketableError(
      'UNSUPPORTED',
      `Vacuum deleted nothing: ${doubtful.location} looks unused, but may be the same file as ${outside.get(baseName(doubtful.location))}, which the table needs. Open the table under that spelling of its location.`,
    );
  }
  return garbage;
}
