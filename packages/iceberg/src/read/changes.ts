import { type DataFile, type FileChanges, fieldById, formerTypes, mapConcurrently } from '@laketable/core';
import { READS_AT_ONCE } from '../manifests/reader.ts';
import { Content, type Entry, entryKey, type Manifest, Status } from '../manifests/types.ts';
import type { SnapshotJson } from '../metadata/json.ts';
import { snapshotById } from '../metadata/snapshots.ts';
import { canRead } from '../schema/evolution.ts';
import { readSchema } from '../schema/read-schema.ts';
import type { TableView } from '../view.ts';
import { DeleteIndex, type Deletes } from './delete-index.ts';
import { FileDescriber } from './file-describer.ts';
import { dataManifests, deleteManifests, type TableIo } from './plan.ts';
import { deletesKey } from './position-deletes.ts';

/** The entries that one commit brought in and took out. */
interface Difference {
  readonly added: readonly Entry[];
  readonly removed: readonly Entry[];
}

const isData = (entry: Entry): boolean => entry.content === Content.data;

/** What one snapshot did to the files of its parent. */
export async function fileChanges(
  table: TableIo,
  view: TableView,
  snapshot: SnapshotJson,
  signal?: AbortSignal,
): Promise<FileChanges> {
  const parent = snapshotById(view.json, snapshot['parent-snapshot-id']);
  const [oldView, newView] = [viewFor(view, parent ?? snapshot), viewFor(view, snapshot)];
  const oldManifests = await table.manifests.list(view, parent, signal);
  const manifests = await table.manifests.list(view, snapshot, signal);
  const live = (from: TableView, some: readonly Manifest[], except: readonly Manifest[]): Promise<Entry[]> => {
    const paths = new Set(except.map(({ path }) => path));
    return table.manifests.allLive(from, some.filter(({ path }) => !paths.has(path)).reverse(), signal);
  };
  // Comparing the two snapshots needs no trust in a writer's statuses, but is not possible once the parent has expired.
  const { added, removed } =
    parent || snapshot['parent-snapshot-id'] === undefined
      ? difference(await live(oldView, oldManifests, manifests), await live(newView, manifests, oldManifests))
      : await statedDifference(table, newView, snapshot, manifests, signal);
  if (added.length === 0 && removed.length === 0) return { added: [], removed: [], updated: [] };

  const changedDeletes = [...added, ...removed].filter((entry) => !isData(entry));
  const addedKeys = new Set(added.map(entryKey));
  // New files are younger than every delete but those of their own commit.
  const onlyAppends =
    removed.length === 0 &&
    changedDeletes.length === 0 &&
    added.every((entry) => entry.sequenceNumber === (snapshot['sequence-number'] ?? 0));
  const newDeletes = onlyAppends ? [] : await table.manifests.allLive(newView, deleteManifests(manifests), signal);
  const oldDeletes = [...newDeletes.filter((e) => !addedKeys.has(entryKey(e))), ...removed.filter((e) => !isData(e))];
  const [before, after] = [new DeleteIndex(oldView, oldDeletes), new DeleteIndex(newView, newDeletes)];
  const [describeOld, describeNew] = [describer(table, oldView, view), describer(table, newView, view)];

  const updated: { before: DataFile; after: DataFile }[] = [];
  if (changedDeletes.length > 0) {
    for await (const entries of table.manifests.live(newView, dataManifests(manifests), signal)) {
      for (const entry of entries) {
        if (addedKeys.has(entryKey(entry))) continue;
        const [had, has] = [before.forFile(entry), after.forFile(entry)];
        if (sameDeletes(had, has)) continue;
        updated.push({ before: describeOld(entry, had), after: describeNew(entry, has) });
      }
    }
  }
  return {
    added: added.filter(isData).map((entry) => describeNew(entry, after.forFile(entry))),
    removed: removed.filter(isData).map((entry) => describeOld(entry, before.forFile(entry))),
    updated,
  };
}

function describer({ io }: TableIo, written: TableView, current: TableView): FileDescriber['describe'] {
  const files = new FileDescriber(io, written);
  const types = formerTypes(current.schema.fields, ({ id }) => fieldById(written.schema.fields, id)?.type);
  return (entry, deletes) => ({ ...files.describe(entry, deletes), formerTypes: types });
}

/** Files from before a restore or a replace gave a field a narrower or other type keep the types of their day. */
function viewFor(view: TableView, snapshot: SnapshotJson): TableView {
  const schema = view.json.schemas.find((candidate) => candidate['schema-id'] === snapshot['schema-id']);
  if (!schema || canRead(readSchema(schema, view.locations.root).fields, view.schema.fields)) return view;
  return view.through(schema, view.currentSpec.id);
}

/** A file that comes back with another sequence number is subject to other deletes, so it counts as a new one. */
export function difference(before: readonly Entry[], after: readonly Entry[]): Difference {
  const keyOf = (entry: Entry): string => `${entry.sequenceNumber}:${entryKey(entry)}`;
  if (before.length === 0) return { added: after, removed: [] };
  const only = (some: readonly Entry[], others: readonly Entry[]): Entry[] => {
    const keys = new Set(others.map(keyOf));
    return some.filter((entry) => !keys.has(keyOf(entry)));
  };
  return { added: only(after, before), removed: only(before, after) };
}

async function statedDifference(
  table: TableIo,
  view: TableView,
  { 'snapshot-id': id }: SnapshotJson,
  manifests: readonly Manifest[],
  signal?: AbortSignal,
): Promise<Difference> {
  const own = manifests.filter(({ addedSnapshotId }) => addedSnapshotId === null || addedSnapshotId === id);
  const entries = (await mapConcurrently(own, READS_AT_ONCE, (m) => table.manifests.entries(view, m, signal))).flat();
  const withStatus = (status: number): Entry[] => entries.filter((e) => e.status === status && e.snapshotId === id);
  return { added: withStatus(Status.added), removed: withStatus(Status.deleted) };
}

function sameDeletes(a: Deletes, b: Deletes): boolean {
  return deletesKey(a.positions) === deletesKey(b.positions) && deletesKey(a.equality) === deletesKey(b.equality);
}
