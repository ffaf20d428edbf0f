import { bothValid } from '../columns/access.ts';
import { appendColumns, filterBatch, projectBatch } from '../columns/batch.ts';
import { indicesOf, pickIndices } from '../columns/take.ts';
import { hasCode } from '../errors.ts';
import type { RowGroup, Selection } from '../ports/codec.ts';
import { selectFields } from '../schema/traverse.ts';
import type { Field } from '../schema/types.ts';
import type { Summary } from '../seam/summary.ts';
import type { DataFileOpener, OpenDataFile } from './open-data-file.ts';
import type { RowFilter } from './row-filter.ts';

export interface GroupTask {
  readonly data: OpenDataFile;
  readonly group: RowGroup;
}

export async function readLive({ data, group }: GroupTask, fields: readonly Field[]): Promise<Selection> {
  const live = await data.live(group);
  const rows = live?.includes(0) ? indicesOf(live) : null;
  return { batch: await data.read(group, fields, rows), rows };
}

/** The live rows of a group that match. A value that cannot be read exactly is refused only if its row might match. */
export async function readMatching(
  opener: DataFileOpener,
  task: GroupTask,
  fields: readonly Field[],
  filter: RowFilter,
): Promise<Selection | undefined> {
  try {
    return await readFiltered(opener, task, fields, filter);
  } catch (error) {
    const candidates = hasCode(error, 'UNSUPPORTED') && (await withoutInexactMisses(task, filter));
    if (!candidates) throw error;
    return readFiltered(opener, candidates, fields, filter);
  }
}

/** The task without the rows whose inexact values cannot match, if there are any. */
async function withoutInexactMisses({ data, group }: GroupTask, filter: RowFilter): Promise<GroupTask | undefined> {
  const kept = new Uint8Array(group.rowCount).fill(1);
  for (const fieldId of filter.fieldIds) {
    for (const { rows, stats } of (await data.inexactRows?.(group, fieldId)) ?? []) {
      const summary: Summary = { rowCount: rows.length, stats: (id) => (id === fieldId ? stats : undefined) };
      if (!filter.mightMatch(summary)) for (const row of rows) kept[row] = 0;
    }
  }
  if (!kept.includes(0)) return undefined;
  return { group, data: { ...data, live: async () => bothValid(await data.live(group), kept) } };
}

/** Each column is read only at the rows that are left when it is needed. */
async function readFiltered(
  opener: DataFileOpener,
  task: GroupTask,
  fields: readonly Field[],
  filter: RowFilter,
): Promise<Selection | undefined> {
  const summary = task.data.summarize(task.group);
  if (filter.mustMatch(summary)) return readLive(task, fields);
  const tested = selectFields(opener.fields, filter.fieldIds).map(
    (part) => fields.find((f) => f.id === part.id) ?? part,
  );
  // Deleted rows go first, so that no expression fails on a value that the table no longer holds.
  const live = (await siftLive(task, filter, summary)) ?? (await readLive(task, tested));
  if (live.batch.length === 0) return undefined;
  const candidates = await withFields(task, live, tested);
  const matched = narrow(candidates, filter.test(candidates.batch));
  if (matched.batch.length === 0) return undefined;
  const { batch, rows } = await withFields(task, matched, fields);
  return { batch: projectBatch(batch, fields), rows };
}

/** Has the reader leave out most rows that cannot match, where it can. */
async function siftLive(
  { data, group }: GroupTask,
  filter: RowFilter,
  summary: Summary,
): Promise<Selection | undefined> {
  for (const sieve of filter.sieves()) {
    const sifting = sieve.isIdle(summary) ? undefined : data.sift(group, sieve);
    if (!sifting) continue;
    const [sifted, live] = await Promise.all([sifting, data.live(group)]);
    const { rows } = sifted;
    return narrow(sifted, live && rows ? new Uint8Array(rows.length).map((_, i) => live[rows[i]]) : live);
  }
  return undefined;
}

/** Adds the fields that a selection lacks. */
async function withFields(
  { data, group }: GroupTask,
  selection: Selection,
  fields: readonly Field[],
): Promise<Selection> {
  const { batch, rows } = selection;
  const lacking = fields.filter((field) => !batch.fields.some(({ id }) => id === field.id));
  return { batch: appendColumns(batch, lacking, (await data.read(group, lacking, rows)).columns), rows };
}

function narrow(selection: Selection, mask: Uint8Array | null): Selection {
  if (!mask?.includes(0)) return selection;
  const { batch, rows } = selection;
  return { batch: filterBatch(batch, mask), rows: rows ? pickIndices(rows, indicesOf(mask)) : indicesOf(mask) };
}
