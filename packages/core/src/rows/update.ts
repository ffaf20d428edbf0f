import type { Batch } from '../columns/column.ts';
import { type CommitResult, runTransaction, WRITE_OPTIONS, type WriteOptions } from '../commit/run.ts';
import type { Expression } from '../expr/index.ts';
import type { GroupTask } from '../scan/read-group.ts';
import { listFiles } from '../scan/read-rows.ts';
import type { TableHandle } from '../table/handle.ts';
import { checkOptions } from '../util/options.ts';
import {
  type Assignments,
  applyAssignments,
  assignedIds,
  bindAssignments,
  refuseIdentityUpdate,
} from './assignments.ts';
import { bindWhere, matchingRows } from './delete.ts';
import { editRows } from './edit-rows.ts';
import type { GroupEdit } from './rewrite-group.ts';

/** Options of `table.update`. */
export interface UpdateOptions extends WriteOptions {
  /** The rows to change: those for which it is true. Every row when left out. */
  readonly where?: Expression;
  readonly set: Assignments;
}

export async function updateRows(handle: TableHandle, options: UpdateOptions): Promise<CommitResult> {
  checkOptions('update', options, [...WRITE_OPTIONS, 'where', 'set']);
  return runTransaction(handle, 'update', options, async (tx, base) => {
    tx.refuseIfAppendOnly();
    tx.willRewriteRows();
    tx.willRecordChanges();
    const { rules } = tx;
    const { fields } = tx.metadata.schema;
    const filter = bindWhere(tx, options);
    const assignments = bindAssignments(options.set, fields, [{ fields }], { timeZone: tx.layout.timeZone });
    refuseIdentityUpdate(assignments);
    tx.reads.push(filter);
    const apply = (old: Batch): Batch =>
      rules.completeUpdated(applyAssignments(old, assignments, [old]), assignedIds(assignments), old);
    const find = async (task: GroupTask): Promise<GroupEdit | undefined> => {
      const rows = await matchingRows(tx, task, filter);
      return rows && { deleted: [], updated: [{ rows, apply }] };
    };
    await editRows(tx, await listFiles(base, filter, tx.work.signal), { filter, find }, tx.layout.modes.update);
  });
}
