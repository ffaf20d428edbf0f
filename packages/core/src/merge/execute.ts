import type { Batch } from '../columns/column.ts';
import { type Indices, indicesOf, invertMask, pickIndices } from '../columns/take.ts';
import { type CommitResult, runTransaction, WRITE_OPTIONS } from '../commit/run.ts';
import type { Transaction } from '../commit/transaction.ts';
import { allOf, anyOf, type Expression, expressionText } from '../expr/index.ts';
import { editRows } from '../rows/edit-rows.ts';
import type { GroupEdit } from '../rows/rewrite-group.ts';
import { type GroupTask, readLive } from '../scan/read-group.ts';
import { listFiles } from '../scan/read-rows.ts';
import { rowFilter } from '../scan/row-filter.ts';
import type { TableState } from '../seam/adapter.ts';
import type { TableHandle } from '../table/handle.ts';
import { checkOptions, invalidInput } from '../util/options.ts';
import { withInput } from '../write/ingest.ts';
import {
  type BoundClause,
  type BoundMerge,
  bindMerge,
  checkClauses,
  fieldsUsed,
  joinCondition,
  TARGET,
} from './bind.ts';
import type { MergeClause, MergeOptions } from './builder.ts';
import { insertedRows, replacesRows, shareOut, updatedRows } from './clauses.ts';
import { evolveSchema } from './evolve.ts';
import { Join, noColumns, type Pairs, pickPairs } from './join.ts';
import { loadSource, type MergeSource } from './source.ts';

const MERGE_OPTIONS = [...WRITE_OPTIONS, 'on', 'sourceAlias', 'targetAlias', 'mergeSchema', 'ignoreExtraColumns'];
const INSERTS_AT_ONCE = 128 * 1024;

/** Checks all that needs no table, and gives the join condition. */
export function checkMerge(options: MergeOptions, clauses: readonly MergeClause[]): Expression {
  checkOptions('merge', options, MERGE_OPTIONS);
  checkClauses(clauses);
  return joinCondition(options);
}

export async function mergeRows(
  handle: TableHandle,
  data: unknown,
  options: MergeOptions,
  clauses: readonly MergeClause[],
): Promise<CommitResult> {
  const predicate = expressionText(checkMerge(options, clauses));
  return withInput(data, options.signal, (input) =>
    runTransaction(handle, 'merge', options, async (tx, base) => {
      const changesRows = clauses.some(({ action }) => action !== 'insert');
      if (changesRows) tx.refuseIfAppendOnly();
      const existing = tx.metadata.schema.fields;
      const source = await loadSource(input, existing, options, tx.work);
      const { fields } = source.batch;
      evolveSchema(tx, options, clauses, fields);
      if (changesRows) {
        tx.willRewriteRows();
        tx.willRecordChanges();
      }
      tx.parameters.predicate = predicate;
      const shape = { fields, misfits: source.misfits, storeAssignment: input.storeAssignment };
      const merge = bindMerge(options, clauses, tx.metadata.schema.fields, shape, existing, tx.layout.timeZone);
      await new MergeRun(tx, merge, source).run(base);
    }),
  );
}

/** Streams the target past the source, one row group at a time, and then inserts the source rows that met none. */
class MergeRun {
  readonly #tx: Transaction;
  readonly #merge: BoundMerge;
  readonly #source: MergeSource;
  readonly #join: Join;
  readonly #sourceMatched: Uint8Array;

  constructor(tx: Transaction, merge: BoundMerge, source: MergeSource) {
    this.#tx = tx;
    this.#merge = merge;
    this.#source = source;
    this.#join = new Join(merge.on, source.batch);
    this.#sourceMatched = new Uint8Array(source.batch.length);
  }

  async run(base: TableState): Promise<void> {
    const tx = this.#tx;
    const { on, matched, bySource } = this.#merge;
    // Rows outside the join's reach are unmatched, so a clause for those must still visit them.
    const filter = rowFilter(anyOf([this.#join.reach, ...bySource.map(({ condition }) => condition ?? allOf([]))]));
    tx.reads.push(filter);
    const conditions = [...matched, ...bySource].flatMap(({ condition }) => condition ?? []);
    const tested = fieldsUsed([on, ...conditions], TARGET, tx.metadata.schema.fields);
    const find = async (task: GroupTask): Promise<GroupEdit> => {
      const { batch, rows } = await readLive(task, tested);
      return this.#editsOf(batch, rows);
    };
    await editRows(tx, await listFiles(base, filter, tx.work.signal), { filter, find }, tx.layout.modes.merge);
    await this.#insertUnmatched();
  }

  /** `groupRows` gives the row group's number for each row of `target`, when those differ. */
  #editsOf(target: Batch, groupRows: Indices | null): GroupEdit {
    const { matched, bySource } = this.#merge;
    const deleted: Indices[] = [];
    const updated: GroupEdit['updated'][number][] = [];
    const take = (clause: BoundClause, { targets, sources }: Pairs): void => {
      const rows = groupRows ? pickIndices(groupRows, targets) : targets;
      if (clause.action === 'delete') deleted.push(rows);
      else {
        const apply = (old: Batch): Batch => updatedRows(clause, old, this.#source, sources, this.#tx.rules);
        updated.push({ rows, apply, replaces: replacesRows(clause, this.#tx.metadata.schema.fields, this.#source) });
      }
    };
    const targetMatched = new Uint8Array(target.length);
    const changedBy = new Int32Array(target.length).fill(-1);
    for (const candidates of this.#join.pairs(target)) {
      this.#tx.work.rowsDone(0);
      for (const row of candidates.targets) targetMatched[row] = 1;
      for (const row of candidates.sources) this.#sourceMatched[row] = 1;
      for (const { clause, pairs } of shareOut(matched, candidates, target, this.#source.batch)) {
        take(clause, this.#claim(pairs, changedBy));
      }
    }
    if (bySource.length > 0) {
      const targets = indicesOf(invertMask(targetMatched));
      const alone = { targets, sources: new Int32Array(targets.length).fill(-1) };
      for (const { clause, pairs } of shareOut(bySource, alone, target, this.#source.batch)) take(clause, pairs);
    }
    return { deleted, updated };
  }

  /** Lets one source row change each target row. Several may agree only on an unconditional delete. */
  #claim(pairs: Pairs, changedBy: Indices): Pairs {
    const [{ action, condition }] = this.#merge.matched;
    const isFirst = new Uint8Array(pairs.targets.length);
    for (let i = 0; i < isFirst.length; i++) {
      const earlier = changedBy[pairs.targets[i]];
      if (earlier < 0) {
        changedBy[pairs.targets[i]] = pairs.sources[i];
        isFirst[i] = 1;
      } else if (action !== 'delete' || condition) {
        const both = [earlier, pairs.sources[i]].sort((a, b) => a - b).map(this.#source.locate);
        throw invalidInput(
          `Multiple source rows would change the same target row: ${both.join(' and ')}. Remove duplicates from the source, or narrow the conditions.`,
        );
      }
    }
    return pickPairs(pairs, indicesOf(isFirst));
  }

  async #insertUnmatched(): Promise<void> {
    const tx = this.#tx;
    const unmatched = indicesOf(invertMask(this.#sourceMatched));
    for (let start = 0; start < unmatched.length; start += INSERTS_AT_ONCE) {
      const sources = unmatched.subarray(start, start + INSERTS_AT_ONCE);
      const alone = { targets: new Int32Array(sources.length).fill(-1), sources };
      for (const { clause, pairs } of shareOut(this.#merge.notMatched, alone, noColumns(0), this.#source.batch)) {
        await tx.insert(insertedRows(clause, tx.metadata.schema.fields, this.#source, pairs.sources, tx.rules));
      }
    }
  }
}
