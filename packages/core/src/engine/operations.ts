import { type CommitResult, WRITE_OPTIONS } from '../commit/run.ts';
import type { OptimizeOptions } from '../maintenance/optimize.ts';
import { checkOptimize, orderedColumn } from '../maintenance/optimize.ts';
import type { MergeClause, MergeOptions } from '../merge/builder.ts';
import { evolveSchema } from '../merge/evolve.ts';
import { checkMerge } from '../merge/execute.ts';
import { keyFields, looseKey } from '../merge/keys.ts';
import { bindAssignments, refuseIdentityUpdate } from '../rows/assignments.ts';
import { bindWhere, type DeleteOptions, deleteRows } from '../rows/delete.ts';
import type { UpdateOptions } from '../rows/update.ts';
import { knownLiveRows, listFiles } from '../scan/read-rows.ts';
import { bindFilter } from '../scan/row-filter.ts';
import { summarizeFile } from '../seam/summarize.ts';
import type { TableHandle } from '../table/handle.ts';
import { stringifyJson } from '../util/json.ts';
import { checkOptions } from '../util/options.ts';
import { withInput } from '../write/ingest.ts';
import { assignmentsSql } from './assignment-sql.ts';
import { type EngineRelation, expressionSql } from './expression-sql.ts';
import { localSource, querySource } from './merge-source.ts';
import { mergeWork } from './merge-work.ts';
import { runJob } from './run-job.ts';
import { notOnEngine } from './sql-text.ts';

// Each call is checked and bound as its local form is, so a mistake gets the same error and never leaves the process.

function whereSql({ where }: DeleteOptions, relation: EngineRelation): string | undefined {
  return where === undefined ? undefined : expressionSql(where, [relation]);
}

export async function deleteOnEngine(handle: TableHandle, options: DeleteOptions): Promise<CommitResult> {
  checkOptions('delete', options, [...WRITE_OPTIONS, 'where']);
  return runJob(handle, 'delete', options, async (tx, base) => {
    const filter = bindWhere(tx, options);
    tx.refuseIfAppendOnly();
    const files = await listFiles(base, filter, tx.work.signal);
    // Dropping whole files reads no row, so a cluster has nothing to add.
    const isWhole = files.every((file) => knownLiveRows(file) !== undefined && filter.mustMatch(summarizeFile(file)));
    if (files.length > 0 && isWhole) return () => deleteRows(handle, options);
    tx.counts.filesScanned = files.length;
    return { operation: 'delete', where: whereSql(options, { as: 'target', fields: tx.metadata.schema.fields }) };
  });
}

export async function updateOnEngine(handle: TableHandle, options: UpdateOptions): Promise<CommitResult> {
  checkOptions('update', options, [...WRITE_OPTIONS, 'where', 'set']);
  return runJob(handle, 'update', options, async (tx, base) => {
    tx.refuseIfAppendOnly();
    const target: EngineRelation = { as: 'target', fields: tx.metadata.schema.fields };
    const filter = bindWhere(tx, options);
    const bound = bindAssignments(options.set, target.fields, [target]);
    refuseIdentityUpdate(bound);
    tx.counts.filesScanned = (await listFiles(base, filter, tx.work.signal)).length;
    return { operation: 'update', where: whereSql(options, target), set: assignmentsSql(options.set, bound, [target]) };
  });
}

export async function mergeOnEngine(
  handle: TableHandle,
  data: unknown,
  options: MergeOptions,
  clauses: readonly MergeClause[],
): Promise<CommitResult> {
  checkMerge(options, clauses);
  return withInput(data, options.signal, (input) =>
    runJob(handle, 'merge', options, async (tx, base) => {
      if (clauses.some(({ action }) => action !== 'insert')) tx.refuseIfAppendOnly();
      const existing = tx.metadata.schema.fields;
      const query = await querySource(data, input, tx.work);
      const keys = keyFields(existing, options);
      // Keys are converted here, where that is exact.
      const isReady = query && !query.fields.some((field) => looseKey(field, keys));
      const source = isReady ? query : await localSource(input, existing, options, tx.work);
      evolveSchema(tx, options, clauses, source.fields);
      if (stringifyJson(tx.metadata.protocol) !== stringifyJson(base.metadata.protocol)) {
        throw notOnEngine('Adding columns that need a newer protocol in a merge', 'Add them with alter() first.');
      }
      const work = mergeWork(options, clauses, tx.metadata.schema.fields, source, existing);
      return { operation: 'merge', ...work, source: source.rows, addsColumns: tx.metadata !== base.metadata };
    }),
  );
}

export async function optimizeOnEngine(handle: TableHandle, options: OptimizeOptions): Promise<CommitResult> {
  checkOptimize(options);
  const { sortBy = [], zOrderBy = [] } = options;
  return runJob(handle, 'optimize', options, async (tx) => {
    const { fields } = tx.metadata.schema;
    const columns = [...sortBy, ...zOrderBy].map((text) => orderedColumn(fields, text).map(({ name }) => name));
    bindFilter(options.where, fields);
    return {
      operation: 'optimize',
      where: whereSql(options, { fields }),
      order: columns.length > 0 ? { kind: sortBy.length > 0 ? 'sort' : 'z-order', columns } : undefined,
      targetFileSize: options.targetFileSize ?? tx.layout.targetFileSize,
    };
  });
}
