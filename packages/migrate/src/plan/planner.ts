import {
  type DataFile,
  type Field,
  FileNotFoundError,
  fieldById,
  isReservedId,
  LaketableError,
  mapConcurrently,
  type PartitionField,
  type TableAdapter,
  type TableMetadata,
} from '@laketable/core';
import { SOURCES } from '../rules.ts';
import type { SourceVersion } from '../source/source.ts';
import { deletesOf } from '../target/file-keys.ts';
import { type Marker, markerText } from '../target/marker.ts';
import type { Synced } from '../target/target.ts';
import { assignColumns, type ColumnInput, fieldKeys, schemaChange } from './columns.ts';
import { defineTarget, tableDifferences } from './definition.ts';
import type { Holdings, Match } from './holdings.ts';
import { type Judgement, judgeFiles } from './judge.ts';
import { choosePartitioning, hasUnfitValue } from './partitioning.ts';
import { rekeyMarker } from './rekey.ts';
import { stillServes } from './reuse.ts';
import type { Findings, Job, Placement, Step } from './step.ts';
import { targetFields } from './target-fields.ts';

const STATS_AT_ONCE = 16;

/**
 * Works out the commits that take the target through versions of the source, writing nothing. Each step is the
 * difference between what the target holds and what the version has, so it does not matter how the source got there:
 * by appends, a restore or a rollback, or through versions that have since expired.
 */
export class Planner {
  /** The target's definition after the steps so far. */
  metadata: TableMetadata | undefined;
  readonly #job: Job;
  readonly #adapter: TableAdapter;
  readonly #findings: Findings;
  readonly #holdings: Holdings;
  readonly #newestIds: ReadonlyMap<string, number>;
  #marker: Marker | undefined;
  #sourceVersion: string | null | undefined;

  constructor(job: Job, adapter: TableAdapter, synced: Synced | undefined, holdings: Holdings, findings: Findings) {
    const { head, format } = job.source;
    this.metadata = synced?.state.metadata;
    this.#job = job;
    this.#adapter = adapter;
    this.#findings = findings;
    this.#holdings = holdings;
    this.#newestIds = new Map([...fieldKeys(head.metadata, SOURCES[format])].map(([id, key]) => [key, id]));
    this.#marker = synced?.marker;
    this.#sourceVersion = synced?.sourceVersion;
  }

  /** Undefined when the target already is that version. A throw leaves the planner as it was. */
  async plan(version: SourceVersion): Promise<Step | undefined> {
    const job = this.#job;
    const { rules, source } = job;
    const since = this.#sourceVersion;
    const before = this.#marker && since ? await rekeyMarker(this.#marker, source, since, version) : this.#marker;
    const { metadata } = version;
    const { fields, differences } = targetFields(metadata.schema.fields, rules, job.formatVersion);
    const input: ColumnInput = { fields, keys: fieldKeys(metadata, SOURCES[source.format]), before, rules };
    const { gainedIds, retyped } = schemaChange(input);
    const gained = gainedIds.map((id) => fieldById(metadata.schema.fields, id) as Field);
    const replays = before !== undefined && version.commit?.parentVersion === this.#sourceVersion;
    const isNewest = version.version === source.head.version;
    const { matches, isWhole, keepsFiles, partitioning } = await this.#matchFiles(version, input, {
      before,
      retyped,
      mayBeAppend: replays && gained.length === 0 && !isNewest,
    });

    // A new field may have values in files that the target already holds, or share a name with a column of theirs.
    const isInDoubt = ({ held }: Match): boolean =>
      gained.length > 0 || (held?.entry !== undefined && version.version !== this.#sourceVersion);
    const judged = matches.filter((match) => !match.held || isInDoubt(match));
    const judgement = await judgeFiles(job, this.#findings, {
      version,
      files: judged.map(({ file }) => file),
      partitioning,
      columnsFor: (layouts) =>
        assignColumns(input, {
          layouts,
          newestIds: this.#newestIds,
          storedName: ({ id, name }) => (job.rewrite ? name : metadata.storedName(id)),
          replacesAll: !keepsFiles,
        }),
    });
    const { kept, added, marked } = this.#sortFiles(
      matches,
      judgement,
      (match) => !isInDoubt(match) || stillServes(match, judgement, gained),
    );
    const removed = new Set(isWhole ? [...this.#holdings.keys()].filter((key) => !kept.has(key)) : []);
    this.#checkOriginals(removed, matches);
    if (!isNewest) await this.#checkDeleteFiles([...added.map(({ file }) => file), ...marked.values()]);

    const { columns, partitions, survey } = judgement;
    const idsInFiles = rules.readsIds ? [...survey.layouts().keys()].flatMap((l) => [...l.storedIds.values()]) : [];
    const { request, marker } = defineTarget(job, {
      source: metadata,
      columns,
      partitioning: partitions.fields,
      partitionKeys: partitioning.map(({ sourceId }) => input.keys.get(sourceId) as string),
      properties: this.metadata?.properties ?? {},
      before,
      lastFieldId: highestId(idsInFiles, isNewest ? metadata.lastFieldId : 0),
      hasDeletes: marked.size > 0 || added.some(({ file, transfer }) => transfer !== 'rewritten' && deletesOf(file)),
      replacesData: before !== undefined && removed.size === this.#holdings.size,
      lossy: differences.some(({ lossy }) => lossy),
    });
    const advances = !before || version.version !== this.#sourceVersion || markerText(marker) !== markerText(before);
    if (version === source.head) differences.push(...tableDifferences(job, partitioning));
    const changes = advances || added.length + removed.size + marked.size > 0;
    if (changes) this.metadata = this.#adapter.prepare(this.metadata, request);
    for (const difference of differences) this.#findings.differences.set(difference.message, difference);
    if (!changes) return undefined;

    const about = { sourceVersion: version.version, sourceCommit: version.commit, replays, advances };
    const sourceFields = metadata.schema.fields;
    const step = {
      ...about,
      sourceFields,
      sourceTable: version.engineTable,
      columns,
      partitions,
      request,
      added,
      removed,
      marked,
    };
    this.#advance(step, marker, kept);
    return step;
  }

  /** Pairs the version's files with what the target can keep. Unless `isWhole`, these are only the appended ones. */
  async #matchFiles(
    version: SourceVersion,
    input: ColumnInput,
    {
      before,
      retyped,
      mayBeAppend,
    }: { readonly before?: Marker; readonly retyped: boolean; readonly mayBeAppend: boolean },
  ): Promise<{ matches: Match[]; isWhole: boolean; keepsFiles: boolean; partitioning: PartitionField[] }> {
    const { rules, rewrite } = this.#job;
    // A target with one partitioning keeps it for as long as it keeps any file.
    const fixed = before && !rules.evolvesPartitioning ? keptPartitioning(before, input, version) : [];
    const mayKeep = (files: readonly DataFile[]): boolean =>
      fixed !== undefined &&
      !retyped &&
      !(rewrite && !before?.rewrite) &&
      !fixed.some((field) => hasUnfitValue(field, files, rules));
    const appended = mayBeAppend ? await this.#appended(version, mayKeep) : undefined;
    const files = appended?.map(({ file }) => file) ?? (await version.files());
    let matches = appended ?? this.#holdings.match(files);
    if (!mayKeep(files)) matches = matches.map(({ file, repeat }) => ({ file, repeat }));
    const keepsFiles = appended !== undefined || matches.some(({ held }) => held);
    const partitioning =
      keepsFiles && !rules.evolvesPartitioning
        ? (fixed as PartitionField[])
        : choosePartitioning(version.metadata, await this.#partitioned(version, files), rules);
    return { matches, isWhole: appended === undefined, keepsFiles, partitioning };
  }

  #sortFiles(
    matches: readonly Match[],
    judgement: Judgement,
    keeps: (match: Match) => boolean,
  ): { kept: Map<string, Match>; added: Placement[]; marked: Map<string, DataFile> } {
    const kept = new Map<string, Match>();
    const added: Placement[] = [];
    const marked = new Map<string, DataFile>();
    for (const match of matches) {
      const { file, held } = match;
      if (held && keeps(match)) {
        kept.set(held.key, match);
        if (held.transfer !== 'rewritten' && held.deletes !== deletesOf(file)) marked.set(held.key, file);
      } else added.push(this.#place(match, judgement));
    }
    return { kept, added, marked };
  }

  /** Spares listing every file for each of many appends. */
  async #appended(
    version: SourceVersion,
    mayKeep: (files: readonly DataFile[]) => boolean,
  ): Promise<Match[] | undefined> {
    const files = this.#holdings.size > 0 ? await version.appended() : undefined;
    const matches = files && mayKeep(files) ? this.#holdings.match(files) : undefined;
    return matches?.some(({ held }) => held) ? undefined : matches;
  }

  /** A partitioning that must last has to suit the newest files too. */
  async #partitioned(version: SourceVersion, files: readonly DataFile[]): Promise<readonly DataFile[]> {
    const { rules, source } = this.#job;
    return rules.evolvesPartitioning || version === source.head ? files : [...files, ...(await source.head.files())];
  }

  #place({ file, repeat }: Match, { reason: reasonFor, survey }: Judgement): Placement {
    const { keys, shareFiles } = this.#job;
    const reason = reasonFor(file);
    const inspection = survey.get(file);
    if (reason) return { file, transfer: 'rewritten', key: keys.ofSource(file, 'rewritten', repeat), reason };
    const key = shareFiles && repeat === 0 ? keys.ofSource(file, 'shared', 0) : undefined;
    // A location cannot be listed twice, or be removed and added by one commit.
    if (key !== undefined && !this.#holdings.has(key)) return { file, transfer: 'shared', key, inspection };
    return { file, transfer: 'copied', key: keys.ofSource(file, 'copied', repeat), inspection };
  }

  /** A table made in a folder of bare files vacuums those that it has replaced, and then has their rows' only copy. */
  #checkOriginals(removed: ReadonlySet<string>, matches: readonly Match[]): void {
    const { inPlace, keys, source } = this.#job;
    if (!inPlace || !SOURCES[source.format].overwritesFiles) return;
    const files = matches.map(({ file }) => file);
    if (!keys.hasLostOriginal(removed, files)) return;
    throw new LaketableError(
      'COMMIT_CONFLICT',
      `The table at ${source.root} has rows from Parquet files that are gone, perhaps through its own vacuum. Syncing would delete those rows, so nothing was written. Write to the table itself from now on.`,
    );
  }

  /** Finds out now, rather than halfway through, that a past version's deletes have been vacuumed. */
  async #checkDeleteFiles(files: readonly DataFile[]): Promise<void> {
    const { signal } = this.#findings.work;
    const locations = files.flatMap(({ positionDeletes, equalityDeletes = [] }) => [
      ...(positionDeletes?.locations ?? []),
      ...equalityDeletes.map(({ location }) => location),
    ]);
    await mapConcurrently(new Set(locations), STATS_AT_ONCE, async (location) => {
      if (!(await this.#job.source.io.store.stat(location, { signal }))) throw new FileNotFoundError(location);
    });
  }

  #advance({ sourceVersion, added, removed, marked }: Step, marker: Marker, kept: ReadonlyMap<string, Match>): void {
    this.#marker = marker;
    this.#sourceVersion = sourceVersion;
    for (const key of removed) this.#holdings.delete(key);
    for (const { key, file, transfer } of added) {
      this.#holdings.set(key, { transfer, size: file.size, deletes: deletesOf(file) });
    }
    for (const [key, file] of marked) {
      const held = kept.get(key)?.held;
      if (held) this.#holdings.set(key, { ...held, deletes: deletesOf(file) });
    }
  }
}

/** The target's partitioning in this version's ids. Undefined when one of its columns is gone. */
function keptPartitioning(
  { partitionKeys }: Marker,
  { keys }: ColumnInput,
  { metadata: { schema } }: SourceVersion,
): PartitionField[] | undefined {
  const ids = new Map([...keys].map(([id, key]) => [key, id]));
  const sources = partitionKeys.flatMap((key) => fieldById(schema.fields, ids.get(key) ?? 0) ?? []);
  if (sources.length < partitionKeys.length || sources.length === schema.fields.length) return undefined;
  return sources.map(({ id, name, type }) => ({ name, sourceId: id, transform: { kind: 'identity' }, type }));
}

/** Ids in the reserved range belong to row lineage and the like, and no table's own field comes near them. */
function highestId(ids: readonly number[], least: number): number {
  return ids.reduce((max, id) => (isReservedId(id) ? max : Math.max(max, id)), least);
}
