import { appendColumns, filterBatch, projectBatch } from '../columns/batch.ts';
import { constantColumn } from '../columns/build.ts';
import type { Batch } from '../columns/column.ts';
import type { ChangeType } from '../commit/transaction.ts';
import { LaketableError } from '../errors.ts';
import { resolveColumn } from '../expr/index.ts';
import { readRows } from '../scan/read-rows.ts';
import type { RowFilter } from '../scan/row-filter.ts';
import type { RowSource } from '../scan/row-source.ts';
import { CHANGE_TYPE } from '../schema/reserved.ts';
import { isSingleValued } from '../schema/traverse.ts';
import type { Field } from '../schema/types.ts';
import type { CommitChanges, TableState } from '../seam/adapter.ts';
import type { DataFile, FileChanges } from '../seam/files.ts';
import type { TableHandle } from '../table/handle.ts';
import { checkTextList, invalidInput } from '../util/options.ts';
import type { Work } from '../util/work.ts';
import { pruneChanges } from './commit-rows.ts';
import { CommitFileOpener } from './former-types.ts';
import { type AppendRules, changedRows, onlyAdds, rowsAddedByChange } from './row-changes.ts';

const CHANGE_FIELDS: readonly Field[] = [
  { ...CHANGE_TYPE, nullable: false },
  { id: 2147483541, name: '_commit_version', type: { kind: 'string' }, nullable: false },
  { id: 2147483542, name: '_commit_timestamp', type: { kind: 'timestamp' }, nullable: false },
];

/** Some commits, and the state whose schema they are read with. */
export interface CommitRange {
  readonly state: TableState;
  commits(): Iterable<CommitChanges> | AsyncIterable<CommitChanges>;
}

/** The rows that the commits inserted and deleted, each with its type, version and time. */
export function changeSource(
  handle: TableHandle,
  range: CommitRange,
  key: readonly string[] | undefined,
  work: Work,
): RowSource {
  const { state } = range;
  const own = state.metadata.schema.fields;
  const clash = own.find(({ name }) => CHANGE_FIELDS.some((field) => field.name === name.toLowerCase()));
  if (clash)
    throw new LaketableError(
      'UNSUPPORTED',
      `Changes cannot be read while the table has its own column named ${clash.name}.`,
    );
  if (key !== undefined) checkTextList('key', key);
  const keyPaths = key?.length ? key.map((name) => resolveColumn(own, name)) : undefined;
  if (keyPaths?.some((path) => !isSingleValued(path))) throw invalidInput('A key cannot be within an array or map.');
  const opener = new CommitFileOpener(handle.adapter.io, [...own, CHANGE_TYPE], work);
  // With a key, a row that the filter drops may still be what makes another one an update.
  const pruned = (commit: CommitChanges, filter: RowFilter): FileChanges =>
    keyPaths ? commit : pruneChanges(commit, filter);
  return {
    state,
    fields: [...own, ...CHANGE_FIELDS],
    files: (filter) => filesOf(range, (commit) => touchedFiles(pruned(commit, filter))),
    async *batches(fields, filter) {
      for await (const commit of range.commits()) {
        if (!commit.dataChange) continue;
        for await (const { type, batch } of changedRows(opener, pruned(commit, filter), own, keyPaths)) {
          yield* matching(labelled(batch, type, commit), fields, filter);
        }
      }
    },
  };
}

/** The rows that the commits added. */
export function appendSource(handle: TableHandle, range: CommitRange, rules: AppendRules, work: Work): RowSource {
  const { state } = range;
  const own = state.metadata.schema.fields;
  const opener = new CommitFileOpener(handle.adapter.io, own, work);
  return {
    state,
    fields: own,
    files: (filter) => filesOf(range, (commit) => pruneChanges(commit, filter).added),
    async *batches(fields, filter) {
      for await (const commit of range.commits()) {
        if (!commit.dataChange) continue;
        if (onlyAdds(commit)) yield* readRows(opener, pruneChanges(commit, filter).added, fields, filter);
        else
          for await (const batch of rowsAddedByChange(opener, commit, own, rules))
            yield* matching(batch, fields, filter);
      }
    },
  };
}

function labelled(batch: Batch, type: ChangeType, { version, timestamp }: CommitChanges): Batch {
  const values = [type, version, BigInt(Math.floor(timestamp)) * 1000n];
  return appendColumns(
    batch,
    CHANGE_FIELDS,
    CHANGE_FIELDS.map((field, i) => constantColumn(field.type, values[i], batch.length)),
  );
}

function matching(batch: Batch, fields: readonly Field[], filter: RowFilter): Batch[] {
  const rows = filterBatch(projectBatch(batch, fields), filter.test(batch));
  return rows.length > 0 ? [rows] : [];
}

function touchedFiles({ added, removed, updated, changeFiles }: FileChanges): readonly DataFile[] {
  return changeFiles ?? [...removed, ...updated.map(({ after }) => after), ...added];
}

async function filesOf(range: CommitRange, pick: (commit: CommitChanges) => readonly DataFile[]): Promise<DataFile[]> {
  const lists: (readonly DataFile[])[] = [];
  for await (const commit of range.commits()) if (commit.dataChange) lists.push(pick(commit));
  return lists.flat();
}
