import {
  type Batch,
  type BigIntColumn,
  columnAt,
  type Field,
  type FileRef,
  type Indices,
  type InexactRows,
  isSingleValued,
  lastOf,
  type OpenFile,
  type OpenFileOptions,
  pathById,
  type RowGroup,
  type Selection,
  type Store,
  selectFields,
  takeColumn,
  throwIfAborted,
} from '@laketable/core';
import { decodeColumns, decodedBytes } from './decode.ts';
import { readFooter, type StoredFile, type StoredGroup } from './footer.ts';
import { inexactRowsOf, nullOtherRows } from './inexact-rows.ts';
import { UTC_ZONE } from './legacy-zone.ts';
import { createLocate } from './locate.ts';
import { buildColumns, nodesOf, planField, type ReadContext } from './plan.ts';
import { storedSieve } from './sieve.ts';
import { fieldStats } from './summary.ts';

const SMALL_FILE_BYTES = 512 * 1024;

export async function openFile(store: Store, ref: FileRef, options: OpenFileOptions): Promise<OpenFile> {
  const file = await readFooter(store, ref, SMALL_FILE_BYTES, options.signal);
  const context: ReadContext = { file, options, locate: createLocate(options.locator, file.location) };
  // A file in which fields cannot be told apart is refused even by a scan that only counts its rows.
  for (const field of options.fields.slice(0, 1)) context.locate(field, file.schema.columns);

  const byFirstRow = new Map<number, StoredGroup>();
  let firstRow = 0;
  const groups = file.groups.map((stored): RowGroup => {
    const group: RowGroup = {
      firstRow,
      rowCount: stored.rowCount,
      bytes: stored.chunks.reduce((sum, chunk) => sum + decodedBytes(chunk), 0),
      stats: (fieldId) => fieldStats(fieldId, stored, context),
    };
    byFirstRow.set(firstRow, stored);
    firstRow += stored.rowCount;
    return group;
  });

  return {
    rowCount: file.rowCount,
    groups,
    read: (group, fields, rows) => readGroup(context, byFirstRow.get(group.firstRow) as StoredGroup, fields, rows),
    async inexactRows(group, fieldId): Promise<InexactRows[]> {
      const path = pathById(options.fields, fieldId);
      if (!isLegacy(file) || !path || !isSingleValued(path) || lastOf(path).type.kind !== 'timestamp') return [];
      const asIfUtc = { ...context, file: { ...file, calendars: { ...file.calendars, zone: () => UTC_ZONE } } };
      const fields = selectFields(options.fields, new Set([fieldId]));
      const batch = await readGroup(asIfUtc, byFirstRow.get(group.firstRow) as StoredGroup, fields);
      return inexactRowsOf(columnAt(batch, path) as BigIntColumn);
    },
    sift(group, sieve): Promise<Selection> | undefined {
      throwIfAborted(options.signal);
      const plan = planField(sieve.field, file.schema.columns, context);
      const physical = plan.node?.kind === 'leaf' && storedSieve(sieve, plan.node, file);
      if (!plan.node || !physical) return undefined;
      const stored = byFirstRow.get(group.firstRow) as StoredGroup;
      return decodeColumns(context, stored, [plan.node], { sieve: physical }).then(([decoded]) => {
        const { length, passed } = decoded;
        const batch = { fields: [sieve.field], columns: [plan.build(decoded)], length };
        return { batch, rows: passed && length < stored.rowCount ? passed : null };
      });
    },
  };
}

function isLegacy({ calendars }: StoredFile): boolean {
  return calendars.legacyDateTime || calendars.legacyInt96;
}

async function readGroup(
  context: ReadContext,
  group: StoredGroup,
  fields: readonly Field[],
  rows?: Indices | null,
): Promise<Batch> {
  const { file, options } = context;
  throwIfAborted(options.signal);
  const length = rows?.length ?? group.rowCount;
  const plans = fields.map((field) => planField(field, file.schema.columns, context));
  let decoded = await decodeColumns(context, group, nodesOf(plans), rows ? { rows } : {});
  if (rows && isLegacy(file)) {
    const wanted = new Uint8Array(group.rowCount);
    for (const row of rows) wanted[row] = 1;
    decoded = decoded.map((each) => (each.length === length ? each : nullOtherRows(each, wanted)));
  }
  const columns = buildColumns(plans, decoded, length);
  return { fields, columns: columns.map((c) => (rows && c.length !== length ? takeColumn(c, rows) : c)), length };
}
