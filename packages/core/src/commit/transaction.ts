import { appendColumns, projectBatch } from '../columns/batch.ts';
import { constantColumn } from '../columns/build.ts';
import type { Batch } from '../columns/column.ts';
import { hasCode, LaketableError } from '../errors.ts';
import { DataFileOpener } from '../scan/open-data-file.ts';
import { CHANGE_TYPE, ROW_ID, ROW_VERSION } from '../schema/reserved.ts';
import { fieldPaths, lastOf } from '../schema/traverse.ts';
import type { Field } from '../schema/types.ts';
import type { TableAdapter, TableState } from '../seam/adapter.ts';
import type { AppTransaction, Change, CommitMetrics, DeletedRows, Operation } from '../seam/change.ts';
import type { DataFile, NewFile } from '../seam/files.ts';
import type { MetadataRequest, PreparedMetadata, TableMetadata, WriteLayout } from '../seam/metadata.ts';
import type { FileFilter } from '../seam/summary.ts';
import { mapConcurrently } from '../util/async.ts';
import { totalSize, type Work } from '../util/work.ts';
import { checkAssumedZone } from '../write/assumed-zone.ts';
import { PartitionedWriter } from '../write/partitioned-writer.ts';
import { RowRules } from '../write/row-rules.ts';

/** What a row in a change read or a change file stands for. */
export type ChangeType = 'insert' | 'delete' | 'update_preimage' | 'update_postimage';

/** The work of one write between reading its base and committing: the files that it wrote, read and will remove. */
export class Transaction {
  readonly adapter: TableAdapter;
  readonly work: Work;
  /** Absent when the transaction creates the table. */
  base: TableState | undefined;
  operation: Operation;
  readonly parameters: Record<string, string> = {};
  readonly annotations: Record<string, string> = {};
  readonly counts = { rowsInserted: 0, rowsUpdated: 0, rowsDeleted: 0, rowsCopied: 0, filesScanned: 0 };
  readonly txns: AppTransaction[] = [];
  /** Filters that cover every row that the work depends on. */
  readonly reads: FileFilter[] = [];
  readonly removed: DataFile[] = [];
  readonly deleted: DeletedRows[] = [];
  /** Files that are committed as they are, and that a failure leaves alone. */
  readonly adopted: NewFile[] = [];
  restore: Change['restore'];
  dataChange = true;
  targetFileSize: number | undefined;

  readonly #written = { data: [] as NewFile[], change: [] as NewFile[] };
  readonly #writers = new Map<'data' | 'change', PartitionedWriter>();
  #prepared: PreparedMetadata | undefined;
  #layout: WriteLayout | undefined;
  #rules: RowRules | undefined;
  #opener: DataFileOpener | undefined;
  #keepsLineage = false;
  #recordsChanges = false;

  constructor(adapter: TableAdapter, base: TableState | undefined, operation: Operation, work: Work) {
    this.adapter = adapter;
    this.base = base;
    this.operation = operation;
    this.work = work;
    this.#layout = base?.metadata.writeLayout();
  }

  /** What the table will be once this commits. */
  get metadata(): TableMetadata {
    return this.#prepared ?? (this.base as TableState).metadata;
  }

  get layout(): WriteLayout {
    this.#layout ??= this.metadata.writeLayout();
    return this.#layout;
  }

  get rules(): RowRules {
    this.#rules ??= new RowRules(this.metadata, this.layout);
    return this.#rules;
  }

  /** The fields of the rows that `write` stores. */
  get rowFields(): readonly Field[] {
    const { fields } = this.metadata.schema;
    return this.#keepsLineage ? [...fields, ROW_ID, ROW_VERSION] : fields;
  }

  get opener(): DataFileOpener {
    this.#opener ??= new DataFileOpener(this.adapter.io, this.rowFields, this.work, this.#newFieldIds());
    return this.#opener;
  }

  get recordsChanges(): boolean {
    return this.#recordsChanges;
  }

  /** Changes part of the table's definition. Comes before any row is read or written. */
  define(request: Partial<MetadataRequest>): void {
    const { schema, partitioning, properties, constraints } = this.#prepared ?? this.base?.metadata ?? {};
    const whole = { schema, partitioning, properties, constraints, ...request } as MetadataRequest;
    this.#prepared = this.adapter.prepare(this.base?.metadata, whole);
    this.#layout = this.#prepared.writeLayout();
    this.#rules = undefined;
  }

  /** Declares that existing rows may be written again. Comes before any row is read or written. */
  willRewriteRows(): void {
    this.#keepsLineage = this.layout.lineageColumns !== undefined;
  }

  /** Declares that the commit's files alone may not show which rows changed. Comes before any row is written. */
  willRecordChanges(): void {
    this.#recordsChanges = this.layout.changeColumns !== undefined;
  }

  /** Refuses a new definition whose defaults, generated columns or constraints do not bind. */
  checkRules(): void {
    if (this.#prepared) this.rules.bindAll(this.base?.metadata.schema.fields ?? []);
  }

  refuseIfAppendOnly(): void {
    if (this.base?.metadata.writeLayout().appendOnly) {
      const message = `${this.adapter.root} is append-only, so ${this.operation} may not change or remove its rows.`;
      throw new LaketableError('CONSTRAINT_VIOLATED', message);
    }
  }

  /** Stores new rows, which have passed the rules. */
  async insert(batch: Batch): Promise<void> {
    this.counts.rowsInserted += batch.length;
    const lineage = this.rowFields.slice(batch.fields.length);
    const nulls = lineage.map((field) => constantColumn(field.type, null, batch.length));
    await this.write(appendColumns(batch, lineage, nulls));
    await this.recordChange('insert', batch);
  }

  /** Stores rows that have `rowFields`. */
  async write(batch: Batch): Promise<void> {
    await this.#writer('data').write(batch);
    this.work.rowsDone(batch.length);
  }

  async recordChange(type: ChangeType, rows: Batch): Promise<void> {
    if (!this.#recordsChanges || rows.length === 0) return;
    const types = constantColumn(CHANGE_TYPE.type, type, rows.length);
    const batch = appendColumns(projectBatch(rows, this.metadata.schema.fields), [CHANGE_TYPE], [types]);
    await this.#writer('change').write(batch);
  }

  /** Ends the files being written, and gives all the data files so far. Later rows start new files. */
  async closeFiles(): Promise<readonly NewFile[]> {
    for (const writer of this.#writers.values()) await writer.close();
    this.#writers.clear();
    return this.#written.data;
  }

  /** Turns a creation that another writer beat into an append to that table, which has the same definition. */
  appendTo(existing: TableState): void {
    this.base = existing;
    this.operation = 'append';
    this.#prepared = undefined;
  }

  /** Ends the work. Gives no change when there is nothing to commit. */
  async finish(): Promise<{ change: Change | undefined; warnings: readonly string[] }> {
    const added = [...(await this.closeFiles()), ...this.adopted];
    await checkAssumedZone(this, this.#rules?.assumedUtc() ?? []);
    const schema = this.#rules?.advancedSchema();
    const warnings = this.#prepared?.warnings ?? [];
    const metadata = schema
      ? this.adapter.prepare(this.metadata, { ...definitionOf(this.metadata), schema })
      : this.#prepared;
    const { base, operation, parameters, annotations, removed, deleted, restore, txns, dataChange } = this;
    const touched = added.length + removed.length + deleted.length + txns.length + Object.keys(annotations).length;
    if (touched === 0 && !metadata && !restore && base?.version) return { change: undefined, warnings };
    const work = { added, removed, deleted, changeFiles: this.#written.change, metadata, restore, txns };
    const about = { id: crypto.randomUUID(), operation, parameters, annotations, metrics: this.metrics() };
    return { change: { ...about, ...work, base, dataChange, readsRows: this.reads.length > 0 }, warnings };
  }

  metrics(): CommitMetrics {
    const added = [...this.#written.data, ...this.adopted, ...(this.restore?.files ?? [])];
    return {
      ...this.counts,
      filesAdded: added.length,
      filesRemoved: this.removed.length,
      filesMarked: this.deleted.length,
      bytesAdded: totalSize(added),
      bytesRemoved: totalSize(this.removed),
    };
  }

  /** Deletes the files that it wrote, unless the error leaves any chance that they were committed. */
  async cleanUpAfter(error: unknown): Promise<void> {
    if (hasCode(error, 'COMMIT_UNKNOWN')) return;
    for (const writer of this.#writers.values()) await writer.abort();
    const files = [...this.#written.data, ...this.#written.change];
    await mapConcurrently(files, 16, (file) => this.adapter.io.store.delete(file.location).catch(() => {}));
  }

  #newFieldIds(): number[] {
    const known = this.base?.metadata.lastFieldId ?? 0;
    return Array.from(fieldPaths(this.metadata.schema.fields), (path) => lastOf(path).id).filter((id) => id > known);
  }

  #writer(kind: 'data' | 'change'): PartitionedWriter {
    const open = this.#writers.get(kind);
    if (open) return open;
    const { layout } = this;
    const lineageColumns = (this.#keepsLineage && layout.lineageColumns) || [];
    const writer = new PartitionedWriter(
      {
        io: this.adapter.io,
        root: this.adapter.root,
        signal: this.work.signal,
        partitioning: this.metadata.partitioning,
        columns: kind === 'data' ? [...layout.columns, ...lineageColumns] : (layout.changeColumns ?? []),
        compression: layout.compression,
        targetFileSize: this.targetFileSize ?? layout.targetFileSize,
        newLocation: (values) => layout.newLocation(kind, values),
      },
      this.#written[kind],
    );
    this.#writers.set(kind, writer);
    return writer;
  }
}

function definitionOf({ schema, partitioning, properties, constraints }: TableMetadata): MetadataRequest {
  return { schema, partitioning, properties, constraints };
}
