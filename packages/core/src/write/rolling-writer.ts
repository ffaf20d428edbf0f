import { appendColumns, batchBytes, concatBatches, projectBatch, sliceBatch } from '../columns/batch.ts';
import { constantColumn } from '../columns/build.ts';
import type { Batch } from '../columns/column.ts';
import type { Partition } from '../partition/types.ts';
import type { Compression, FileWriter, Io } from '../ports/codec.ts';
import { fieldById } from '../schema/traverse.ts';
import type { Field } from '../schema/types.ts';
import type { NewFile } from '../seam/files.ts';
import type { StoredColumn } from '../seam/metadata.ts';
import type { Scalar } from '../values/scalar.ts';
import { StatsCollector } from './column-stats.ts';

const GROUP_ROWS = 128 * 1024;
const GROUP_BYTES = 16 * 1024 * 1024;

/** Where and how files are written. */
export interface FileTarget {
  readonly io: Io;
  readonly columns: readonly StoredColumn[];
  readonly compression: Compression;
  readonly targetFileSize: number;
  readonly signal?: AbortSignal;
  newLocation(partitionValues: readonly Scalar[]): string;
}

interface OpenWriter {
  readonly location: string;
  readonly writer: FileWriter;
  readonly stats: StatsCollector;
  readonly sources: readonly Field[];
}

/** Writes the rows of one partition as even row groups, starting a new file whenever one reaches the target size. */
export class RollingWriter {
  readonly #target: FileTarget;
  readonly #partition: Partition;
  readonly #finished: NewFile[];
  #open: OpenWriter | undefined;
  #pending: Batch[] = [];
  /** How much of a row group is pending, from 0 to 1. */
  #filled = 0;

  /** Each file is pushed to `finished` as it is closed. */
  constructor(target: FileTarget, partition: Partition, finished: NewFile[]) {
    this.#target = target;
    this.#partition = partition;
    this.#finished = finished;
  }

  async write(batch: Batch): Promise<void> {
    // Several groups to a file keep the file near its target, however well the rows compress.
    const groupBytes = Math.min(GROUP_BYTES, this.#target.targetFileSize / 4);
    const groupRows = Math.min(GROUP_ROWS, (groupBytes * batch.length) / batchBytes(batch));
    for (let start = 0; start < batch.length; ) {
      const end = Math.min(batch.length, start + Math.ceil((1 - this.#filled) * groupRows));
      this.#pending.push(sliceBatch(batch, start, end));
      this.#filled += (end - start) / groupRows;
      start = end;
      // A group that is nearly full goes as it is, which saves copying it to add a few rows.
      if (this.#filled >= 0.9) await this.flush();
    }
  }

  /** Writes the pending rows as a row group, so that they are no longer held. */
  async flush(): Promise<void> {
    if (this.#pending.length === 0) return;
    const group = this.#withConstants(concatBatches(this.#pending));
    this.#pending = [];
    this.#filled = 0;
    this.#open ??= this.#startFile(group.fields);
    const { writer, stats, sources } = this.#open;
    await writer.write(projectBatch(group, sources));
    stats.add(projectBatch(group, sources));
    if (writer.size >= this.#target.targetFileSize * 0.95) await this.#finishFile();
  }

  async close(): Promise<void> {
    await this.flush();
    await this.#finishFile();
  }

  async abort(): Promise<void> {
    await this.#open?.writer.abort();
  }

  #withConstants(rows: Batch): Batch {
    const missing = this.#target.columns.filter(
      ({ sourceId, constant }) => constant && !fieldById(rows.fields, sourceId),
    );
    if (missing.length === 0) return rows;
    return appendColumns(
      rows,
      missing.map(({ sourceId, stored }) => ({ ...stored, id: sourceId })),
      missing.map(({ stored, constant }) =>
        constantColumn(stored.type, constant?.(this.#partition.values) ?? null, rows.length),
      ),
    );
  }

  #startFile(fields: readonly Field[]): OpenWriter {
    const { io, columns, compression, signal } = this.#target;
    const location = this.#target.newLocation(this.#partition.values);
    const stored = columns.map((column) => column.stored);
    return {
      location,
      writer: io.parquet.createWriter(io.store, location, { fields: stored, compression, signal }),
      stats: new StatsCollector(),
      sources: columns.map((column) => fieldById(fields, column.sourceId) as Field),
    };
  }

  async #finishFile(): Promise<void> {
    if (!this.#open) return;
    const { location, writer, stats, sources } = this.#open;
    const encoded = await writer.close();
    const { size, rowCount, splitOffsets } = encoded;
    this.#open = undefined;
    const partition = this.#partition;
    this.#finished.push({
      location,
      size,
      rowCount,
      splitOffsets,
      partition,
      stats: stats.finish(sources, encoded),
    });
  }
}
