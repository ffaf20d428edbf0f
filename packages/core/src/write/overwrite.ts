import { type CommitResult, runTransaction, WRITE_OPTIONS } from '../commit/run.ts';
import type { Transaction } from '../commit/transaction.ts';
import { type Input, type SchemaInput, toSchema } from '../data/index.ts';
import { LaketableError } from '../errors.ts';
import type { Expression } from '../expr/index.ts';
import { parsePartitioning } from '../partition/index.ts';
import { bindWhere, removeMatching } from '../rows/delete.ts';
import { partitionFilter } from '../rows/partition-filter.ts';
import { DataFileOpener } from '../scan/open-data-file.ts';
import { countRows, listFiles } from '../scan/read-rows.ts';
import { EVERY_ROW } from '../scan/row-filter.ts';
import { isInterval } from '../schema/declared-type.ts';
import { asNullable, checkInferred } from '../schema/merge-fields.ts';
import { assignIds, childFields, maxFieldId, withChildFields } from '../schema/traverse.ts';
import { sameType } from '../schema/type-text.ts';
import type { Field } from '../schema/types.ts';
import type { TableState } from '../seam/adapter.ts';
import type { TableHandle } from '../table/handle.ts';
import { partitioningOf } from '../table/inspect.ts';
import { checkOptions, checkTextList, invalidInput } from '../util/options.ts';
import type { AppendOptions } from './append.ts';
import { addColumnsOf, insertInput, withInput } from './ingest.ts';
import { refuseStaleScan } from './read-back.ts';

/** Options of `table.overwrite`. At most one of `where`, `dynamic` and `overwriteSchema` may be given. */
export interface OverwriteOptions extends AppendOptions {
  /** Replaces only the rows for which this is true. Every new row must meet it too. */
  readonly where?: Expression;
  /** Replaces only the partitions that the data has rows for. */
  readonly dynamic?: boolean;
  /** Replaces the schema too, with `schema` or else with the data's own. */
  readonly overwriteSchema?: boolean;
  /** With `overwriteSchema`: the new schema. */
  readonly schema?: SchemaInput;
  /** With `overwriteSchema`: the new partitioning. The old one stays unless given. */
  readonly partitionBy?: readonly string[];
}

const OPTIONS = [...WRITE_OPTIONS, 'mergeSchema', 'where', 'dynamic', 'overwriteSchema', 'schema', 'partitionBy'];

export async function overwriteRows(
  handle: TableHandle,
  data: unknown,
  options: OverwriteOptions,
): Promise<CommitResult> {
  checkOptions('overwrite', options, OPTIONS);
  const { where, dynamic, overwriteSchema, schema, partitionBy } = options;
  if ([where !== undefined, dynamic, overwriteSchema].filter(Boolean).length > 1) {
    throw invalidInput('overwrite takes at most one of where, dynamic and overwriteSchema.');
  }
  if (!overwriteSchema && (schema ?? partitionBy) !== undefined) {
    throw invalidInput('overwrite takes schema and partitionBy only with overwriteSchema.');
  }
  return withInput(data, options.signal, (input) =>
    runTransaction(handle, 'overwrite', options, async (tx, base) => {
      tx.refuseIfAppendOnly();
      refuseStaleScan(input, handle.adapter, base);
      if (overwriteSchema) return replaceTable(tx, base, input, options);
      if (options.mergeSchema) addColumnsOf(tx, await input.inferFields(tx.metadata.schema.fields));
      if (dynamic) return replacePartitions(tx, base, input);
      const filter = bindWhere(tx, options);
      const failure = `is outside what is being overwritten (${tx.parameters.predicate})`;
      await removeMatching(tx, base, filter);
      await insertInput(tx, input, where === undefined ? [] : [{ failure, filter }]);
    }),
  );
}

async function replacePartitions(tx: Transaction, base: TableState, input: Input): Promise<void> {
  const { schema, partitioning } = tx.metadata;
  tx.parameters.dynamic = 'true';
  // The rows go in before we know which files they replace, and under these partitionings some only in part.
  const isLoose = partitioning.some(({ inexact, type }) => inexact || type.kind === 'float' || type.kind === 'double');
  if (isLoose) tx.willRecordChanges();
  await insertInput(tx, input);
  const partitions = (await tx.closeFiles()).map((file) => file.partition.values);
  if (partitions.length > 0) await removeMatching(tx, base, partitionFilter(schema.fields, partitioning, partitions));
}

async function replaceTable(tx: Transaction, base: TableState, input: Input, options: OverwriteOptions): Promise<void> {
  const old = base.metadata;
  const wanted = options.schema === undefined ? await inferSchemaFields(input) : toSchema(options.schema).fields;
  const fields = keepIds(wanted, old.schema.fields, old.lastFieldId, options.schema === undefined);
  const partitionBy = options.partitionBy ?? partitioningOf(old);
  checkTextList('partitionBy', partitionBy);
  tx.define({ schema: { fields }, partitioning: parsePartitioning(partitionBy, fields), replacesData: true });
  tx.checkRules();
  tx.reads.push(EVERY_ROW);
  for (const file of await listFiles(base, EVERY_ROW, tx.work.signal)) tx.removed.push(file);
  tx.counts.rowsDeleted = await countRows(new DataFileOpener(tx.adapter.io, old.schema.fields, tx.work), tx.removed);
  await insertInput(tx, input);
}

/** The schema that a table made for this data gets. Its ids are still to be given. */
export async function inferSchemaFields(input: Input): Promise<Field[]> {
  const fields = await input.inferFields();
  if (fields.length === 0) {
    throw new LaketableError('SCHEMA_MISMATCH', 'The data has no columns to take a schema from. Give a schema.');
  }
  checkInferred(fields);
  return asNullable(fields);
}

/** Data shows an interval as a plain count, so a schema that is inferred from data leaves it an interval. */
function withIdsOf(old: Field, field: Field, isInferred: boolean): Field {
  const oldParts = childFields(old.type);
  const parts = childFields(field.type).map((part, i) => withIdsOf(oldParts[i], part, isInferred));
  const declared = isInferred && isInterval(old) && { declaredType: old.declaredType };
  return { ...field, ...declared, id: old.id, type: withChildFields(field.type, parts) };
}

/** A column that keeps its name and type keeps its identity, so that history still lines up with it. */
function keepIds(wanted: readonly Field[], old: readonly Field[], lastFieldId: number, isInferred: boolean): Field[] {
  let lastId = lastFieldId;
  return wanted.map((field) => {
    const same = old.find(({ name, type }) => name === field.name && sameType(type, field.type));
    if (same) return withIdsOf(same, field, isInferred);
    const added = assignIds([field], lastId);
    lastId = maxFieldId(added);
    return added[0];
  });
}
