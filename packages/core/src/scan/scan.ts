import type { Table as ArrowTable, RecordBatch } from 'apache-arrow';
import { sliceBatch } from '../columns/batch.ts';
import type { Batch } from '../columns/column.ts';
import { padBatch } from '../columns/pad.ts';
import { batchInput, type Input, OPEN_INPUT, type Row, rowsOf, toArrowTable, toRecordBatch } from '../data/index.ts';
import type { Expression } from '../expr/index.ts';
import type { Schema } from '../schema/types.ts';
import type { TableHandle } from '../table/handle.ts';
import { collect } from '../util/async.ts';
import { checkOptions, checkWholeNumber } from '../util/options.ts';
import { totalSize, WORK_OPTIONS, Work, type WorkOptions } from '../util/work.ts';
import { type AssumedHead, withHead } from '../write/read-back.ts';
import { type FileEntry, fileEntries } from './file-entries.ts';
import { explainMissingFile } from './missing-file.ts';
import { bindProjection, type Projection } from './projection.ts';
import { bindFilter, type RowFilter } from './row-filter.ts';
import type { RowSource } from './row-source.ts';

const ROWS_AT_ONCE = 4096;

/** Which rows and columns a read returns. */
export interface QueryOptions extends WorkOptions {
  /** Column names, or paths such as `address.city`. All columns unless given. */
  readonly select?: readonly string[];
  /** A Spark SQL condition, as text or from the `sql` template. */
  readonly where?: Expression;
  /** At most this many rows, counted after the filter and deletes. */
  readonly limit?: number;
}

const QUERY_OPTIONS = [...WORK_OPTIONS, 'select', 'where', 'limit'] as const;

/** What a scan would read, found from metadata alone. */
export interface ScanPlan {
  /** Null only for a table that has no version yet. */
  readonly version: string | null;
  /** The columns of the result. */
  readonly schema: Schema;
  /** The files that are left after pruning. */
  readonly files: readonly FileEntry[];
  /** Their total size. */
  readonly bytes: number;
}

/**
 * A read that has not started. Each method, and each iteration, runs it afresh. Iterating gives Arrow record batches
 * in bounded memory. Rows have no particular order.
 */
export interface Scan<R = Row> extends AsyncIterable<RecordBatch> {
  /** Every row, in memory. */
  toArray(): Promise<R[]>;
  /** Every row, in memory, as an Arrow table. */
  toArrow(): Promise<ArrowTable>;
  /** One row at a time, in bounded memory. */
  rows(): AsyncIterable<R>;
  /** The number of rows, from metadata wherever that is enough. */
  count(): Promise<number>;
  /** The columns of the result. */
  schema(): Promise<Schema>;
  plan(): Promise<ScanPlan>;
}

export interface ScanDefinition {
  /** The method that made the scan, and the options that it takes beyond `QUERY_OPTIONS`. */
  readonly call: string;
  readonly extraOptions: readonly string[];
  /** Absent when the caller chose what to read. */
  readonly head?: AssumedHead;
  source(work: Work): Promise<RowSource>;
}

interface BoundScan {
  readonly source: RowSource;
  readonly projection: Projection;
  readonly filter: RowFilter;
  readonly work: Work;
}

export class TableScan<R = Row> implements Scan<R> {
  readonly #handle: TableHandle;
  readonly #options: QueryOptions;
  readonly #definition: ScanDefinition;

  constructor(handle: TableHandle, options: QueryOptions, definition: ScanDefinition) {
    this.#handle = handle;
    this.#options = options;
    this.#definition = definition;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<RecordBatch> {
    for await (const batch of this.#batches(await this.#bind())) yield await toRecordBatch(batch);
  }

  /** Lets a scan be the data of a write without passing through Arrow, which lacks some of our types. */
  [OPEN_INPUT](): Input {
    let opened: Promise<Input> | undefined;
    const open = (): Promise<Input> => {
      opened ??= this.#bind().then((bound) => batchInput(bound.projection.fields, this.#batches(bound)));
      return opened;
    };
    const input: Input = {
      inferFields: async (known) => (await open()).inferFields(known),
      batches: async function* (fields) {
        yield* (await open()).batches(fields);
      },
      close: async () => (await opened?.catch(() => undefined))?.close(),
    };
    return withHead(input, this.#definition.head);
  }

  async toArray(): Promise<R[]> {
    const rows: R[] = [];
    for await (const batch of this.#batches(await this.#bind())) for (const row of rowsOf(batch)) rows.push(row as R);
    return rows;
  }

  async toArrow(): Promise<ArrowTable> {
    const bound = await this.#bind(this.#options.limit === undefined);
    return toArrowTable(bound.projection.fields, await collect(this.#batches(bound)));
  }

  async *rows(): AsyncGenerator<R> {
    for await (const batch of this.#batches(await this.#bind())) {
      for (let start = 0; start < batch.length; start += ROWS_AT_ONCE) {
        yield* rowsOf(sliceBatch(batch, start, Math.min(batch.length, start + ROWS_AT_ONCE))) as R[];
      }
    }
  }

  async count(): Promise<number> {
    const bound = await this.#bind();
    const { source, filter } = bound;
    if (source.count && this.#options.limit === undefined) {
      return source.count(filter).catch(async (error) => {
        throw await explainMissingFile(this.#handle, source.state, error);
      });
    }
    let count = 0;
    const nothing: Projection = { fields: [], read: [], apply: (batch) => batch };
    for await (const batch of this.#batches({ ...bound, projection: nothing })) count += batch.length;
    return count;
  }

  async schema(): Promise<Schema> {
    return { fields: (await this.#bind()).projection.fields };
  }

  async plan(): Promise<ScanPlan> {
    const { source, projection, filter } = await this.#bind();
    const files = fileEntries(await source.files(filter));
    return { version: source.state.version, schema: { fields: projection.fields }, files, bytes: totalSize(files) };
  }

  async #bind(keepsRows = false): Promise<BoundScan> {
    const { call, extraOptions } = this.#definition;
    checkOptions(call, this.#options, [...QUERY_OPTIONS, ...extraOptions]);
    const { select, where, limit } = this.#options;
    checkWholeNumber('limit', limit, 0);
    const work = new Work(call, this.#options, keepsRows);
    const source = await this.#definition.source(work);
    return {
      source,
      work,
      projection: bindProjection(source.fields, select),
      filter: bindFilter(where, source.fields),
    };
  }

  async *#batches({ source, projection, filter, work }: BoundScan): AsyncGenerator<Batch> {
    let left = this.#options.limit ?? Number.POSITIVE_INFINITY;
    if (left === 0) return;
    try {
      for await (const batch of source.batches(projection.read, filter)) {
        const taken = batch.length > left ? sliceBatch(batch, 0, left) : batch;
        left -= taken.length;
        work.rowsDone(taken.length);
        yield padBatch(projection.apply(taken));
        if (left === 0) return;
      }
    } catch (error) {
      throw await explainMissingFile(this.#handle, source.state, error);
    }
  }
}
