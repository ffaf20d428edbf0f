import { type AlterBuilder, alterBuilder } from '../alter/builder.ts';
import { alterTable } from '../alter/execute.ts';
import { type AppendsOptions, type ChangeColumns, type ChangesOptions, commitRange } from '../changes/range.ts';
import { APPEND_RULES } from '../changes/row-changes.ts';
import { appendSource, changeSource } from '../changes/sources.ts';
import type { CommitResult } from '../commit/run.ts';
import { type Input, OPEN_INPUT } from '../data/index.ts';
import { withOrigin } from '../engine/merge-source.ts';
import { deleteOnEngine, mergeOnEngine, optimizeOnEngine, updateOnEngine } from '../engine/operations.ts';
import { type OptimizeOptions, optimizeTable } from '../maintenance/optimize.ts';
import { branchState, createRef, dropRef, fastForward } from '../maintenance/refs.ts';
import { type RestoreOptions, restoreTable } from '../maintenance/restore.ts';
import { type VacuumOptions, type VacuumResult, vacuumTable } from '../maintenance/vacuum.ts';
import { type MergeBuilder, type MergeOptions, mergeBuilder } from '../merge/builder.ts';
import { mergeRows } from '../merge/execute.ts';
import type { Engine } from '../ports/engine.ts';
import { type DeleteOptions, deleteRows } from '../rows/delete.ts';
import { type UpdateOptions, updateRows } from '../rows/update.ts';
import { type FileEntry, fileEntries } from '../scan/file-entries.ts';
import { explainMissingFile } from '../scan/missing-file.ts';
import { listFiles } from '../scan/read-rows.ts';
import { bindFilter } from '../scan/row-filter.ts';
import { stateSource } from '../scan/row-source.ts';
import { type Scan, TableScan } from '../scan/scan.ts';
import type { Schema } from '../schema/types.ts';
import type { RefRecord } from '../seam/adapter.ts';
import type { DataFile } from '../seam/files.ts';
import type { Capabilities, Protocol } from '../seam/metadata.ts';
import { type SinkOptions, type SinkResult, sinkInto } from '../stream/sink.ts';
import type { ResumableSource } from '../stream/source.ts';
import { type StreamOptions, type TableStream, tableStream } from '../stream/table-stream.ts';
import { checkOptions, checkText, invalidInput } from '../util/options.ts';
import { type AppendOptions, appendRows } from '../write/append.ts';
import { type OverwriteOptions, overwriteRows } from '../write/overwrite.ts';
import { TableHandle } from './handle.ts';
import {
  historyEntries,
  type PartitionEntry,
  partitionEntries,
  partitioningOf,
  type Snapshot,
  snapshotOf,
} from './inspect.ts';
import type { FilesOptions, FormatName, HistoryOptions, ScanOptions, Table } from './table.ts';
import { type AsOf, type HistoryEntry, stateAt } from './versions.ts';

/** `Table` over a handle. Each method hands over to the module that does the work. */
export class HandleTable<R extends object> implements Table<R> {
  readonly #handle: TableHandle;

  constructor(handle: TableHandle) {
    this.#handle = handle;
  }

  /** The handle behind a table, for the packages that work below the public interface. */
  static handleOf(table: unknown): TableHandle {
    if (typeof table !== 'object' || table === null || !(#handle in table)) {
      throw invalidInput('Expected a table from openTable, createTable or a catalog.');
    }
    return table.#handle;
  }

  get format(): FormatName {
    return this.#handle.adapter.format as FormatName;
  }

  get location(): string {
    return this.#handle.adapter.root;
  }

  get version(): string | null {
    return this.#handle.state.version;
  }

  get schema(): Schema {
    return this.#handle.state.metadata.schema;
  }

  get partitioning(): readonly string[] {
    return partitioningOf(this.#handle.state.metadata);
  }

  get properties(): Readonly<Record<string, string>> {
    return { ...this.#handle.state.metadata.properties };
  }

  get constraints(): Readonly<Record<string, string>> {
    return { ...this.#handle.state.metadata.constraints };
  }

  get protocol(): Protocol {
    return this.#handle.state.metadata.protocol;
  }

  get capabilities(): Capabilities {
    return this.#handle.state.metadata.capabilities;
  }

  get refs(): readonly RefRecord[] {
    return this.#handle.state.refs;
  }

  async refresh(options: { readonly signal?: AbortSignal } = {}): Promise<this> {
    await this.#handle.refresh(options.signal);
    return this;
  }

  /** Lets a table be the data of a write. */
  [OPEN_INPUT](): Input {
    return this.scan()[OPEN_INPUT]();
  }

  scan(options: ScanOptions = {}): TableScan<R> {
    const handle = this.#handle;
    const { state } = handle;
    const scan = new TableScan<R>(handle, options, {
      call: 'scan',
      extraOptions: ['asOf'],
      head: options?.asOf === undefined ? { adapter: handle.adapter, state } : undefined,
      source: async (work) => stateSource(handle, await stateAt(handle, state, options.asOf, work.signal), work),
    });
    return withOrigin(scan, { handle, state, options });
  }

  changes(options: ChangesOptions = {}): Scan<R & ChangeColumns> {
    const handle = this.#handle;
    const { state } = handle;
    return new TableScan(handle, options, {
      call: 'changes',
      extraOptions: ['from', 'to', 'key'],
      source: async (work) => changeSource(handle, await commitRange(handle, state, options), options.key, work),
    });
  }

  appends(options: AppendsOptions = {}): Scan<R> {
    const handle = this.#handle;
    const { state } = handle;
    return new TableScan(handle, options, {
      call: 'appends',
      extraOptions: ['from', 'to', ...APPEND_RULES],
      source: async (work) => appendSource(handle, await commitRange(handle, state, options), options, work),
    });
  }

  stream(options: StreamOptions = {}): TableStream<R & ChangeColumns> {
    return tableStream(this.#handle, options);
  }

  async history(options: HistoryOptions = {}): Promise<HistoryEntry[]> {
    checkOptions('history', options, ['limit', 'signal']);
    return historyEntries(this.#handle.state.history(options.signal), options.limit);
  }

  async snapshots(options: HistoryOptions = {}): Promise<HistoryEntry[]> {
    checkOptions('snapshots', options, ['limit', 'signal']);
    return historyEntries(this.#handle.state.versions(options.signal), options.limit);
  }

  async snapshot(asOf?: AsOf): Promise<Snapshot> {
    return snapshotOf(await stateAt(this.#handle, this.#handle.state, asOf));
  }

  async files(options: FilesOptions = {}): Promise<FileEntry[]> {
    return fileEntries(await this.#dataFiles('files', options));
  }

  async partitions(options: FilesOptions = {}): Promise<PartitionEntry[]> {
    return partitionEntries(await this.#dataFiles('partitions', options));
  }

  async appVersion(appId: string): Promise<bigint | undefined> {
    checkText('appId', appId);
    return (await this.#handle.newest()).appVersion(appId);
  }

  append(data: unknown, options: AppendOptions = {}): Promise<CommitResult> {
    return appendRows(this.#handle, data, options);
  }

  overwrite(data: unknown, options: OverwriteOptions = {}): Promise<CommitResult> {
    return overwriteRows(this.#handle, data, options);
  }

  delete(options: DeleteOptions = {}): Promise<CommitResult> {
    return (this.#engine ? deleteOnEngine : deleteRows)(this.#handle, options);
  }

  update(options: UpdateOptions): Promise<CommitResult> {
    return (this.#engine ? updateOnEngine : updateRows)(this.#handle, options);
  }

  merge(source: unknown, options: MergeOptions): MergeBuilder {
    const merge = this.#engine ? mergeOnEngine : mergeRows;
    const data = (): unknown => (source instanceof HandleTable ? source.scan() : source);
    return mergeBuilder((clauses, extra) => merge(this.#handle, data(), { ...options, ...extra }, clauses));
  }

  sink<T>(source: ResumableSource | AsyncIterable<T> | Iterable<T>, options: SinkOptions<T> = {}): Promise<SinkResult> {
    return sinkInto(this.#handle, source, options);
  }

  alter(): AlterBuilder {
    return alterBuilder((steps, options) => alterTable(this.#handle, steps, options));
  }

  optimize(options: OptimizeOptions = {}): Promise<CommitResult> {
    return (this.#engine ? optimizeOnEngine : optimizeTable)(this.#handle, options);
  }

  vacuum(options: VacuumOptions = {}): Promise<VacuumResult> {
    return vacuumTable(this.#handle, options);
  }

  restore(options: RestoreOptions): Promise<CommitResult> {
    return restoreTable(this.#handle, options);
  }

  createTag(name: string, asOf?: AsOf): Promise<RefRecord> {
    return createRef(this.#handle, 'tag', name, asOf);
  }

  createBranch(name: string, asOf?: AsOf): Promise<RefRecord> {
    return createRef(this.#handle, 'branch', name, asOf);
  }

  async branch(name: string): Promise<Table<R>> {
    const { adapter, environment } = this.#handle;
    return new HandleTable(new TableHandle(adapter, await branchState(this.#handle, name), environment));
  }

  fastForward(to: string): Promise<RefRecord> {
    return fastForward(this.#handle, to);
  }

  dropRef(name: string): Promise<void> {
    return dropRef(this.#handle, name);
  }

  get #engine(): Engine | undefined {
    return this.#handle.environment.engine;
  }

  async #dataFiles(call: string, options: FilesOptions): Promise<DataFile[]> {
    checkOptions(call, options, ['asOf', 'where', 'signal']);
    const state = await stateAt(this.#handle, this.#handle.state, options.asOf, options.signal);
    return listFiles(state, bindFilter(options.where, state.metadata.schema.fields), options.signal).catch(
      async (error) => {
        throw await explainMissingFile(this.#handle, state, error);
      },
    );
  }
}
