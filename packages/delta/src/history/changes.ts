import { type CommitChanges, type CommitRecord, collect, type DataFile, type FileChanges } from '@laketable/core';
import { actionRows } from '../checkpoint/add-rows.ts';
import { FileView } from '../files/view.ts';
import { type FileAction, type FileActions, type RemoveAction, vectorId } from '../log/actions.ts';
import type { Log } from '../log/log.ts';
import { READ_AHEAD } from '../log/open.ts';
import { pathKey } from '../log/paths.ts';
import { liveActions, liveFiles } from '../log/replay.ts';
import type { Snapshot } from '../log/snapshot.ts';
import { matchFields, type TracedSchema } from '../metadata/match-fields.ts';
import type { DeltaMetadata } from '../metadata/table-metadata.ts';
import { gone, openIfRetained, readCommits, traceDefinitions } from './definitions.ts';
import { commitTime, fileTimes, listForTimes } from './history.ts';
import { commitRecord } from './records.ts';

/** Operations that never add a file that is live or remove one that is not, so that their actions say it all. */
const PLAIN_OPERATION = /^(WRITE|STREAMING UPDATE|DELETE|TRUNCATE|UPDATE|MERGE|OPTIMIZE|REORG|.*TABLE( AS SELECT)?)$/;

/** The commits after version `since`, which is -1 for all of them. */
export async function* changesSince(
  snapshot: Snapshot,
  current: DeltaMetadata,
  since: number,
  signal?: AbortSignal,
): AsyncGenerator<CommitChanges> {
  const { log } = snapshot;
  if (since === snapshot.version) return;
  const listing = await listForTimes(log, since + 1, snapshot.version, signal);
  const times = fileTimes(listing);
  const versions = Array.from({ length: snapshot.version - since }, (_, i) => since + 1 + i);
  const lastGone = versions.findLast((version) => !listing.commits.has(version));
  if (lastGone !== undefined) throw gone(log, lastGone);
  // Only the last commit tells which of today's fields the first one wrote, so the commits are gone through twice.
  const read = () => readCommits(snapshot, since, snapshot.version, signal);
  const held = versions.length <= READ_AHEAD ? await collect(read()) : undefined;
  const definitions = await traceDefinitions(snapshot, current, since, held ?? read(), signal);
  const last = [...definitions.values()].at(-1) as TracedSchema;
  const viewOf = (written: TracedSchema): FileView =>
    new FileView(log, written.metadata, current, matchFields(last, written));
  let view = viewOf(definitions.get(Math.max(since, 0)) as TracedSchema);
  let live: Map<string, FileAction> | undefined;
  for await (const { version, commit } of held ?? read()) {
    const before = view;
    const partitionCount = before.written.partitionColumns.length;
    const definition = definitions.get(version);
    if (definition) view = viewOf(definition);
    const record = commitRecord(version, commitTime(current.settings, version, commit, times), commit);
    const actions = commit.files();
    const doubtful = actions.removes.filter((remove) => mayLackDetail(remove, partitionCount));
    if (!live && version > 0 && (doubtful.length > 0 || mayRestate(record, actions))) {
      live = await liveByPath(snapshot, version - 1, signal);
      if (!live && doubtful.some((remove) => !isVouchedFor(remove))) throw gone(log, version - 1);
    }
    const { adds, removes, changeFiles } = actions;
    const dataChange =
      changeFiles.length > 0 || [adds, removes].some((all) => all.some((one) => one.dataChange !== false));
    yield { ...record, ...fileChanges(log, actions, live, before, view), dataChange };
  }
}

/** A remove need not repeat its file's size and partition, and some writers put zero and an empty map in their place. */
function mayLackDetail({ partitionValues, size }: RemoveAction, partitionCount: number): boolean {
  return !size || Object.keys(partitionValues ?? {}).length < partitionCount;
}

/** The partition values that such a remove leaves out are nulls. */
function isVouchedFor({ extendedFileMetadata, partitionValues, size }: RemoveAction): boolean {
  return extendedFileMetadata === true && partitionValues != null && !!size;
}

function mayRestate({ nativeOperation }: CommitRecord, { adds, removes }: FileActions): boolean {
  const restates = removes.length === 0 && adds.some(({ dataChange }) => dataChange === false);
  return restates || (adds.length + removes.length > 0 && !PLAIN_OPERATION.test(nativeOperation ?? ''));
}

async function liveByPath(
  snapshot: Snapshot,
  version: number,
  signal?: AbortSignal,
): Promise<Map<string, FileAction> | undefined> {
  const earlier = await openIfRetained(snapshot, version, signal);
  if (!earlier) return undefined;
  return new Map(Array.from(liveActions(await liveFiles(earlier)), (add) => [pathKey(snapshot.log, add.path), add]));
}

/** `live`, when given, holds the files before the commit and is brought up to date. */
function fileChanges(
  log: Log,
  { adds, removes, changeFiles }: FileActions,
  live: Map<string, FileAction> | undefined,
  before: FileView,
  after: FileView,
): FileChanges {
  const describe = (view: FileView, action: FileAction): DataFile => view.file(actionRows([action]), 0);
  const sameDeletes = (a: FileAction, b: FileAction): boolean =>
    vectorId(a.deletionVector) === vectorId(b.deletionVector);
  const removed = new Map<string, FileAction>();
  for (const remove of removes) {
    const key = pathKey(log, remove.path);
    const was = live ? live.get(key) : remove;
    if (!was || !sameDeletes(was, remove)) continue;
    removed.set(key, was);
    live?.delete(key);
  }
  const added: DataFile[] = [];
  const updated: { before: DataFile; after: DataFile }[] = [];
  for (const add of adds) {
    const key = pathKey(log, add.path);
    const was = removed.get(key) ?? live?.get(key);
    removed.delete(key);
    live?.set(key, add);
    if (!was) added.push(describe(after, add));
    else if (!sameDeletes(was, add)) updated.push({ before: describe(before, was), after: describe(after, add) });
  }
  return {
    added,
    removed: Array.from(removed.values(), (action) => describe(before, action)),
    updated,
    // Change files lack a field that was dropped at the time, while the data files around them still hold it.
    changeFiles:
      changeFiles.length > 0 && !after.readsDroppedFields
        ? changeFiles.map((action) => describe(after, action))
        : undefined,
  };
}
