import { type CommitResult, runTransaction, WRITE_OPTIONS } from '../commit/run.ts';
import type { Transaction } from '../commit/transaction.ts';
import { LaketableError } from '../errors.ts';
import { bindAssignment } from '../expr/index.ts';
import type { PartitionField } from '../partition/types.ts';
import { copyRows } from '../rows/copy-rows.ts';
import { listFiles, readRows, streamFiles } from '../scan/read-rows.ts';
import { EVERY_ROW } from '../scan/row-filter.ts';
import { withPlainStrings } from '../schema/declared-type.ts';
import { fieldById, fieldPaths, lastOf, selectFields } from '../schema/traverse.ts';
import type { TableState } from '../seam/adapter.ts';
import type { TableHandle } from '../table/handle.ts';
import { checkOptions, invalidInput } from '../util/options.ts';
import { checkConditions } from '../write/row-checks.ts';
import { constraintChecks } from '../write/stored-rules.ts';
import type { AlterOptions } from './builder.ts';
import { checkDependents, checkInvariants } from './dependents.ts';
import { type AlterStep, type Draft, draftOf } from './draft.ts';
import { samePartitionField } from './table-steps.ts';

export async function alterTable(
  handle: TableHandle,
  steps: readonly AlterStep[],
  options: AlterOptions,
): Promise<CommitResult> {
  checkOptions('commit', options, [...WRITE_OPTIONS, 'allowRewrite']);
  if (steps.length === 0)
    throw invalidInput('There is nothing to alter. Each call gives a new builder, so chain them.');
  return runTransaction(handle, 'alter', options, async (tx, base) => {
    const before = base.metadata;
    const draft = draftOf(before);
    for (const step of steps) step(draft);
    checkDependents(before, draft);
    checkDefaults(draft, base);
    const repartitions =
      draft.partitioning.length !== before.partitioning.length ||
      draft.partitioning.some((field, i) => !samePartitionField(field, before.partitioning[i]));
    const rewrites = repartitions && before.capabilities.partitionEvolution === 'rewrite';
    tx.dataChange = false;
    tx.define({
      schema: { fields: draft.fields },
      partitioning: withSourceTypes(draft),
      properties: Object.fromEntries(draft.properties),
      constraints: Object.fromEntries(draft.constraints),
      deletes: draft.deletes,
      formatVersion: draft.formatVersion,
      replacesData: rewrites,
    });
    checkInvariants(before, tx.metadata);
    if (rewrites) tx.willRewriteRows();
    const added = [...draft.constraints].filter(([name, text]) => before.constraints[name] !== text);
    if (added.length > 0) await checkExistingRows(tx, base, Object.fromEntries(added));
    if (rewrites) await rewriteAll(tx, base, options);
  });
}

function withSourceTypes({ partitioning, fields }: Draft): PartitionField[] {
  return partitioning.map((field) => {
    const keepsType = field.transform.kind === 'identity' || field.transform.kind === 'truncate';
    return keepsType ? { ...field, type: fieldById(fields, field.sourceId)?.type ?? field.type } : field;
  });
}

function checkDefaults(draft: Draft, base: TableState): void {
  for (const path of fieldPaths(draft.fields)) {
    const field = lastOf(path);
    const old = fieldById(base.metadata.schema.fields, field.id);
    for (const key of ['default', 'initialDefault'] as const) {
      const text = field[key];
      if (text !== undefined && text !== old?.[key]) bindAssignment(text, [{ fields: [] }], field);
    }
  }
}

async function checkExistingRows(
  tx: Transaction,
  base: TableState,
  constraints: Record<string, string>,
): Promise<void> {
  // Writes check a CHAR value as it was given, so old rows must pass without padding too.
  const fields = withPlainStrings(tx.metadata.schema.fields);
  const checks = constraintChecks(constraints, fields, tx.layout.timeZone);
  const read = selectFields(fields, new Set(checks.flatMap(({ filter }) => [...filter.fieldIds])));
  tx.reads.push(EVERY_ROW);
  for await (const batch of readRows(tx.opener, streamFiles(base, EVERY_ROW, tx.work.signal), read)) {
    checkConditions(batch, checks, () => 'a row that the table already has');
  }
}

async function rewriteAll(tx: Transaction, base: TableState, { allowRewrite }: AlterOptions): Promise<void> {
  const files = await listFiles(base, EVERY_ROW, tx.work.signal);
  if (files.length > 0 && !allowRewrite) {
    throw new LaketableError(
      'UNSUPPORTED',
      `Changing the partitioning of ${tx.adapter.root} writes all of its ${files.length} files again. Commit with { allowRewrite: true } to do that.`,
    );
  }
  tx.reads.push(EVERY_ROW);
  tx.work.expect(files);
  await copyRows(tx, files, readRows(tx.opener, files, tx.rowFields));
}
