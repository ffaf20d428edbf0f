import {
  appendRows,
  type CommitResult,
  checkChoice,
  checkOptions,
  createFirstVersion,
  DESIGN_OPTIONS,
  type FormatName,
  HandleTable,
  hasCode,
  type Input,
  invalidInput,
  isUsedFolderWarning,
  LaketableError,
  messageOf,
  OPEN_INPUT,
  overwriteRows,
  parsePartitioning,
  type Row,
  type SchemaInput,
  samePartitionField,
  type Table,
  type TableAdapter,
  type TableData,
  type TableDesign,
  tableExists,
  WRITE_OPTIONS,
  type WriteOptions,
  withInput,
} from '@laketable/core';
import { checkFormat } from './formats.ts';
import { findTable, OPEN_OPTIONS } from './open.ts';
import { type AccessOptions, Site } from './site.ts';

export const DEFAULT_FORMAT: FormatName = 'delta';

/** Options of `createTable`. */
export interface CreateOptions extends AccessOptions, TableDesign {
  /** `delta` unless given. */
  readonly format?: FormatName;
  /** DDL text such as `id bigint not null, name string`, a `Schema`, or an Arrow schema. */
  readonly schema: SchemaInput;
  /** Opens the table that is already there, as it is, instead of failing. */
  readonly ifNotExists?: boolean;
  /** Hears the first version and its warnings. Not called when the table was there. A throw is only a warning. */
  readonly onCommit?: (commit: CommitResult) => void;
}

export const CREATE_OPTIONS = [...OPEN_OPTIONS, ...DESIGN_OPTIONS, 'ifNotExists', 'onCommit'] as const;

/** What `writeTable` does when the table exists. */
export type WriteMode = 'error' | 'append' | 'overwrite' | 'ignore';

export const WRITE_MODES: readonly WriteMode[] = ['error', 'append', 'overwrite', 'ignore'];

/** Options of `writeTable`. Those that design a table apply when it is created. */
export interface WriteTableOptions extends AccessOptions, TableDesign, WriteOptions {
  /** For a new table, `delta` unless given. For an existing one, detected. */
  readonly format?: FormatName;
  /** `error` unless given. */
  readonly mode?: WriteMode;
  /** Taken from the data unless given. */
  readonly schema?: SchemaInput;
  /** When appending or overwriting, adds the columns that only the data has. */
  readonly mergeSchema?: boolean;
  /** When overwriting, replaces the schema too, and the partitioning if `partitionBy` is given. */
  readonly overwriteSchema?: boolean;
  /** Hears the write's version, metrics and warnings. Not called when `ignore` finds a table. A throw is only a warning. */
  readonly onCommit?: (commit: CommitResult) => void;
}

export const WRITE_TABLE_OPTIONS = [
  ...OPEN_OPTIONS,
  ...DESIGN_OPTIONS,
  ...WRITE_OPTIONS,
  'mode',
  'mergeSchema',
  'overwriteSchema',
  'onCommit',
] as const;

/** Somewhere that a table may be, or be made: a location, or a name in a catalog. */
export interface TableSlot {
  /** The table that is there now. */
  find(): Promise<{ site: Site; adapter: TableAdapter } | undefined>;
  /** An adapter whose first commit makes the table, or fails with `TABLE_EXISTS`. */
  reserve(): Promise<{ site: Site; adapter: TableAdapter }>;
}

function slotAt(location: string | URL, options: Omit<CreateOptions, 'schema'>): TableSlot {
  checkFormat(options.format);
  const site = new Site(location, options);
  return {
    find: async () => {
      const adapter = await findTable(site, options);
      return adapter && { site, adapter };
    },
    reserve: async () => ({ site, adapter: site.adapter(options.format ?? DEFAULT_FORMAT) }),
  };
}

/**
 * Creates an empty table.
 *
 * @throws `TABLE_EXISTS` when there is one of either format at the location.
 */
export async function createTable<R extends object = Row>(
  location: string | URL,
  options: CreateOptions,
): Promise<Table<R>> {
  checkOptions('createTable', options, CREATE_OPTIONS);
  return createIn(slotAt(location, options), options);
}

/** Writes data to a location, creating the table and its first rows in one commit if there is none. */
export async function writeTable<R extends object = Row>(
  location: string | URL,
  data: TableData<object>,
  options: WriteTableOptions = {},
): Promise<Table<R>> {
  checkOptions('writeTable', options, WRITE_TABLE_OPTIONS);
  return writeIn(slotAt(location, options), data, options);
}

export async function createIn<R extends object>(
  slot: TableSlot,
  { ifNotExists, ...options }: CreateOptions,
): Promise<Table<R>> {
  const { table, created } = await openOrCreate<R>(slot, { ...options, mode: ifNotExists ? 'ignore' : 'error' });
  if (created) await announce(created, options);
  return table;
}

export async function writeIn<R extends object>(
  slot: TableSlot,
  data: unknown,
  options: WriteTableOptions,
): Promise<Table<R>> {
  const { mode = 'error', mergeSchema, overwriteSchema, schema, partitionBy, txn, signal, onProgress } = options;
  checkChoice('mode', mode, WRITE_MODES);
  if (overwriteSchema && mode !== 'overwrite') throw invalidInput("overwriteSchema needs mode: 'overwrite'.");
  return withInput(data, signal, async (input) => {
    const { table, created } = await openOrCreate<R>(slot, { ...options, mode }, input);
    if (created) await announce(created, options);
    if (created || mode === 'ignore') return table;
    if (!overwriteSchema) checkPartitioning(table, partitionBy);
    const [handle, source] = [HandleTable.handleOf(table), { [OPEN_INPUT]: () => input }];
    const common = { mergeSchema, txn, signal, onProgress };
    const replacing = overwriteSchema ? { ...common, overwriteSchema, schema, partitionBy } : common;
    const commit = await (mode === 'append'
      ? appendRows(handle, source, common)
      : overwriteRows(handle, source, replacing));
    await announce(commit, options);
    return table;
  });
}

/** The write has landed, and failing now would invite a retry that doubles it. */
export async function announce(commit: CommitResult, { onCommit }: WriteTableOptions): Promise<void> {
  // Files may be lost over this one, so it is given even to a caller who does not listen.
  if (!onCommit) for (const warning of commit.warnings.filter(isUsedFolderWarning)) process.emitWarning(warning);
  try {
    await onCommit?.(commit);
  } catch (error) {
    process.emitWarning(`Version ${commit.version} was committed, and then onCommit threw: ${messageOf(error)}`);
  }
}

async function openOrCreate<R extends object>(
  slot: TableSlot,
  options: WriteTableOptions,
  input?: Input,
): Promise<{ table: Table<R>; created?: CommitResult }> {
  const { mode, format, signal } = options;
  const open = async ({ site, adapter }: { site: Site; adapter: TableAdapter }): Promise<{ table: Table<R> }> => {
    if (mode === 'error') throw tableExists(adapter.root);
    if (format && format !== adapter.format) {
      const message = `${adapter.root} holds a ${adapter.format} table, not ${format}. Leave format out, or use migrate.`;
      throw new LaketableError('TABLE_EXISTS', message);
    }
    return { table: site.table(adapter, await adapter.latest(undefined, signal)) };
  };
  const existing = await slot.find();
  if (existing) return open(existing);
  const { site, adapter } = await slot.reserve();
  try {
    const { state, result } = await createFirstVersion(adapter, {
      ...options,
      input,
      appendIfBeaten: mode === 'append',
    });
    return { table: site.table(adapter, state), created: result };
  } catch (error) {
    if (!hasCode(error, 'TABLE_EXISTS') || mode === 'error') throw error;
    const winner = mode === 'ignore' ? await slot.find() : undefined;
    if (winner) return open(winner);
    const message = `Another writer created ${adapter.root} meanwhile. Nothing was written; run the write again.`;
    throw new LaketableError('COMMIT_CONFLICT', message, { cause: error });
  }
}

export function isPartitionedBy(table: Table<object>, partitionBy: readonly string[]): boolean {
  const [given, own] = [partitionBy, table.partitioning].map((texts) => parsePartitioning(texts, table.schema.fields));
  return given.length === own.length && given.every((field, i) => samePartitionField(field, own[i]));
}

function checkPartitioning(table: Table<object>, partitionBy: readonly string[] | undefined): void {
  if (partitionBy !== undefined && !isPartitionedBy(table, partitionBy)) {
    throw invalidInput(
      `${table.location} is partitioned by [${table.partitioning.join(', ')}], not [${partitionBy.join(', ')}]. Leave partitionBy out, or change it with alter().`,
    );
  }
}
