import { mapConcurrently } from '@laketable/core';
import { READS_AT_ONCE } from '../manifests/reader.ts';
import { Content, type Entry, entryKey, isVector, type Manifest, Status } from '../manifests/types.ts';
import type { Update } from '../metadata/updates.ts';
import { checkSpecs } from '../partition/evolution.ts';
import { difference } from '../read/changes.ts';
import { DeleteIndex } from '../read/delete-index.ts';
import { PositionLoader } from '../read/position-deletes.ts';
import type { IcebergState } from '../read/state.ts';
import type { TableView } from '../view.ts';
import { writeDeletes } from './delete-files.ts';
import type { Output } from './output.ts';
import { sortOrderUpdates } from './prepare.ts';
import { restoredPropertyUpdates } from './prepare-properties.ts';

/** The updates that give a table an earlier state's schema and partitioning. */
export function restoreUpdates(view: TableView, target: TableView, warnings: string[]): Update[] {
  checkSpecs(view.json['partition-specs'], view.schema.fields, target.schema.fields, false);
  return [
    { action: 'set-current-schema', 'schema-id': target.schemaJson['schema-id'] },
    { action: 'set-default-spec', 'spec-id': target.currentSpec.id },
    ...sortOrderUpdates(view.json, target.schema.fields, warnings),
    ...restoredPropertyUpdates(view, target.schema.fields),
  ];
}

interface Restoration {
  readonly added: readonly Entry[];
  readonly removed: readonly Entry[];
  /** The entries of files that stay, before and after their partition values take the restored schema's types. */
  readonly retyped: { readonly from: readonly Entry[]; readonly to: readonly Entry[] };
}

/**
 * The entries to take out of `base` and to put back so that it has exactly those of `target`. What comes back keeps its
 * data sequence number, so each delete reaches the files that it reached then, and no others.
 */
export async function restoreEntries(
  output: Output,
  base: IcebergState,
  manifests: readonly Manifest[],
  target: IcebergState,
): Promise<Restoration> {
  const reader = base.table.manifests;
  const now = await reader.allLive(base.metadata, manifests);
  const then = await reader.allLive(
    target.metadata,
    (await reader.list(target.metadata, target.snapshot)).toReversed(),
  );
  const { added, removed } = difference(now, then);

  // No manifest may hold partition values in a wider type than the restored schema has. Marking such files as deleted
  // and adding them again would have Java delete them when this snapshot expires.
  const changed = new Set([...added, ...removed]);
  const typesOf = (state: IcebergState, { specId }: Entry): string => state.metadata.spec(specId).types;
  const isRetyped = (entry: Entry): boolean => !changed.has(entry) && typesOf(base, entry) !== typesOf(target, entry);
  const from = now.filter(isRetyped);
  const values = new Map(then.filter(isRetyped).map((entry) => [entryKey(entry), entry.partition]));
  const to = from.map((entry) => ({
    ...entry,
    status: Status.existing,
    partition: values.get(entryKey(entry)) ?? entry.partition,
  }));

  const isPositionFile = (entry: Entry): boolean => entry.content === Content.positions && !isVector(entry);
  const forbidden = new Set(output.view.formatVersion >= 3 ? added.filter(isPositionFile) : []);
  const kept = added.filter((entry) => !forbidden.has(entry)).map((entry) => output.added(entry));
  return {
    added: [...kept, ...(await asVectors(output, target.metadata, then, forbidden))],
    removed,
    retyped: { from, to },
  };
}

/** A table that has since moved to version 3 may not be given position delete files again. */
async function asVectors(
  output: Output,
  view: TableView,
  entries: readonly Entry[],
  forbidden: ReadonlySet<Entry>,
): Promise<Entry[]> {
  if (forbidden.size === 0) return [];
  const index = new DeleteIndex(
    view,
    entries.filter(({ content }) => content !== Content.data),
  );
  const loader = new PositionLoader(output.io, view);
  const affected = entries
    .filter(({ content }) => content === Content.data)
    .map((data) => ({ data, deletes: index.forFile(data).positions }))
    .filter(({ deletes }) => deletes.some((entry) => forbidden.has(entry)));
  const marked = await mapConcurrently(affected, READS_AT_ONCE, async ({ data, deletes }) => ({
    data,
    positions: await loader.describe(data, deletes).load(),
  }));
  return writeDeletes(output, view, marked);
}
