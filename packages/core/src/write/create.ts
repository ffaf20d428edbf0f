import { commitChange } from '../commit/commit-loop.ts';
import { type CommitResult, claimAppVersion, type WriteOptions } from '../commit/run.ts';
import { Transaction } from '../commit/transaction.ts';
import { type Input, type SchemaInput, toSchema } from '../data/index.ts';
import { hasCode, LaketableError } from '../errors.ts';
import { listUsedFolder, notePreexisting } from '../maintenance/preexisting.ts';
import { parsePartitioning } from '../partition/index.ts';
import { assignIds } from '../schema/traverse.ts';
import type { TableAdapter, TableState } from '../seam/adapter.ts';
import type { DeleteMode, TableMetadata } from '../seam/metadata.ts';
import { stringifyJson } from '../util/json.ts';
import { checkChoice, checkProperties, checkTextList, checkWholeNumber, invalidInput } from '../util/options.ts';
import { Work } from '../util/work.ts';
import { insertInput } from './ingest.ts';
import { inferSchemaFields } from './overwrite.ts';

/** How a new table is laid out. */
export interface TableDesign {
  /** Columns or transforms, such as `region` or `day(sold_at)`. */
  readonly partitionBy?: readonly string[];
  readonly properties?: Readonly<Record<string, string>>;
  /** How deletes, updates and merges are stored. `copy-on-write`, which every engine reads, unless given. */
  readonly deletes?: DeleteMode;
  /** Iceberg's format version: 2 unless given. Delta ignores it, and takes the lowest protocol that serves. */
  readonly formatVersion?: number;
}

export const DESIGN_OPTIONS = ['schema', 'partitionBy', 'properties', 'deletes', 'formatVersion'] as const;

export interface Creation extends TableDesign, WriteOptions {
  /** Taken from the input when absent. */
  readonly schema?: SchemaInput;
  readonly input?: Input;
  /** If another writer makes a table of the same design first, add the rows to it. */
  readonly appendIfBeaten?: boolean;
}

/** Makes a table, with its first rows if there are any, in one commit. Throws `TABLE_EXISTS` when beaten to it. */
export async function createFirstVersion(
  adapter: TableAdapter,
  creation: Creation,
): Promise<{ state: TableState; result: CommitResult }> {
  const { input, partitionBy = [], properties = {}, deletes, formatVersion } = creation;
  checkTextList('partitionBy', partitionBy);
  checkProperties(properties);
  checkChoice('deletes', deletes, ['copy-on-write', 'merge-on-read']);
  checkWholeNumber('formatVersion', formatVersion, 1);
  if (creation.schema === undefined && !input)
    throw invalidInput("A new table needs a schema, such as 'id bigint, name string'.");
  const tx = new Transaction(adapter, undefined, 'create', new Work('create', creation));
  const schema =
    creation.schema === undefined
      ? { fields: assignIds(await inferSchemaFields(input as Input)) }
      : toSchema(creation.schema);
  const partitioning = parsePartitioning(partitionBy, schema.fields);
  tx.define({ schema, partitioning, properties, constraints: {}, deletes, formatVersion });
  tx.checkRules();
  const preexisting = await listUsedFolder(adapter, tx.work.signal);
  try {
    await claimAppVersion(tx, creation);
    if (input) await insertInput(tx, input);
    return await commitNew(tx).then(
      async ({ state, result }) => {
        const warnings = [...result.warnings, ...(await notePreexisting(adapter, preexisting))];
        return { state, result: { ...result, warnings } };
      },
      async (error) => {
        if (!creation.appendIfBeaten || !hasCode(error, 'TABLE_EXISTS')) throw error;
        await turnIntoAppend(tx, error);
        return commitNew(tx);
      },
    );
  } catch (error) {
    await tx.cleanUpAfter(error);
    throw error;
  }
}

/** Commits a transaction that no handle knows of yet. */
export async function commitNew(tx: Transaction): Promise<{ state: TableState; result: CommitResult }> {
  const { change, warnings } = await tx.finish();
  const landed = change
    ? await commitChange(tx.adapter, { change, reads: tx.reads, signal: tx.work.signal })
    : { state: tx.base as TableState, version: tx.base?.version as string, warnings: [] };
  const result = {
    version: landed.version,
    operation: tx.operation,
    metrics: tx.metrics(),
    committed: change !== undefined,
  };
  return { state: landed.state, result: { ...result, warnings: [...warnings, ...landed.warnings] } };
}

async function turnIntoAppend(tx: Transaction, cause: unknown): Promise<void> {
  const existing = await tx.adapter.latest();
  const claimed = await Promise.all(tx.txns.map(({ appId }) => existing.appVersion(appId)));
  if (
    designOf(existing.metadata) !== designOf(tx.metadata) ||
    claimed.some((version) => version !== undefined) ||
    tx.rules.advancedSchema()
  ) {
    const message = `Another writer created ${tx.adapter.root} meanwhile. Nothing was added; run the write again.`;
    throw new LaketableError('COMMIT_CONFLICT', message, { cause });
  }
  tx.appendTo(existing);
}

function designOf(metadata: TableMetadata): string {
  const { columns, invariants } = metadata.writeLayout();
  return stringifyJson([metadata.schema, metadata.partitioning, metadata.constraints, columns, invariants]);
}
