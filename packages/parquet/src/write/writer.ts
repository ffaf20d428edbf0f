import {
  type Batch,
  type ByteSink,
  type ColumnStats,
  checkLimit,
  combineStats,
  concatBytes,
  type EncodedFile,
  type FileWriter,
  LaketableError,
  type Store,
  throwIfAborted,
  type WriteFileOptions,
} from '@laketable/core';
import { encodeChecksumBlock } from '../format/checksums.ts';
import { encodeEnding, MAGIC } from '../format/framing.ts';
import type { GroupMetadata } from '../format/metadata.ts';
import { JobFailure } from '../wasm/jobs.ts';
import { CODECS, type EncodedChunk, encodeGroup } from './encode.ts';
import { type WrittenSchema, writtenSchema } from './schema.ts';

/** parquet-java ignores the string statistics of a file whose writer is not named in this form. */
const CREATED_BY = 'laketable version 0.1.0';
/** Output below this waits for more, so that a small file reaches the store in one write. */
const MIN_WRITE_BYTES = 256 * 1024;
/** Rows that all writers together may have handed over and not yet stored, before `write` waits. */
const MAX_PENDING_BYTES = 48 * 1024 * 1024;
const FOOTER_BYTES_PER_CHUNK = 80;

let pendingEverywhere = 0;

/** Encodes row groups side by side, and stores them in order under one footer. */
export class ParquetWriter implements FileWriter {
  readonly #store: Store;
  readonly #location: string;
  readonly #options: WriteFileOptions;
  readonly #schema: WrittenSchema;
  readonly #groups: GroupMetadata[] = [];
  readonly #headerChecksums: number[] = [];
  /** Of each leaf, over the groups so far. */
  #bounds: ColumnStats[] = [];
  /** Settles when everything begun so far is stored, and stays rejected after any failure. */
  #stored: Promise<unknown> = Promise.resolve();
  #state: 'open' | 'closed' | 'aborted' = 'open';
  #failed = false;
  #sink: ByteSink | undefined;
  #held: Uint8Array[] = [MAGIC];
  #offset = MAGIC.length;
  #rowCount = 0;
  /** Sizes before encoding, of the groups that are being encoded and of those that have been. */
  #pendingWeight = 0;
  #encodedWeight = 0;

  constructor(store: Store, location: string, options: WriteFileOptions) {
    if (!Object.hasOwn(CODECS, options.compression)) {
      const known = Object.keys(CODECS).join(', ');
      throw new LaketableError('UNSUPPORTED', `Cannot write ${options.compression} compression. Use one of ${known}.`);
    }
    this.#store = store;
    this.#location = location;
    this.#options = options;
    this.#schema = writtenSchema(options.fields);
  }

  get size(): number {
    const ratio = this.#encodedWeight > 0 ? this.#offset / this.#encodedWeight : 0.5;
    const footer = FOOTER_BYTES_PER_CHUNK * this.#schema.leaves.length * Math.max(1, this.#groups.length);
    return this.#offset + Math.round(this.#pendingWeight * ratio) + footer;
  }

  async write(batch: Batch): Promise<void> {
    this.#checkOpen();
    const { length } = batch;
    if (length === 0) return;
    checkLimit('rowsPerFile', this.#rowCount + length, `The number of rows in ${this.#location}`);
    const { fields, compression } = this.#options;
    const { weight, chunks } = encodeGroup(batch, fields, this.#schema.leaves, compression);
    this.#rowCount += length;
    this.#pendingWeight += weight;
    pendingEverywhere += weight;

    const earlier = this.#stored;
    const stored = Promise.allSettled([earlier, chunks])
      .then(async () => {
        await earlier;
        await this.#addGroup(await chunks.catch((error) => this.#refuse(error)), length, weight);
      })
      .finally(() => {
        pendingEverywhere -= weight;
      });
    this.#stored = stored;
    // A failure is thrown by a later call; until then it must not count as unhandled.
    stored.catch(() => {
      this.#failed = true;
    });
    if (pendingEverywhere > MAX_PENDING_BYTES || this.#failed) await earlier;
    // This group alone never holds the caller up, so even a huge one is encoded while the next is gathered.
    if (pendingEverywhere - weight > MAX_PENDING_BYTES) await stored;
  }

  async close(): Promise<EncodedFile> {
    this.#checkOpen();
    this.#state = 'closed';
    const closed = this.#stored.then(() => this.#finish());
    this.#stored = closed;
    try {
      return await closed;
    } catch (error) {
      await this.abort();
      throw error;
    }
  }

  async abort(): Promise<void> {
    if (this.#state === 'aborted') return;
    const mayExist = this.#state === 'closed';
    this.#state = 'aborted';
    await this.#stored.catch(() => {});
    this.#held = [];
    if (!this.#sink) return;
    await this.#sink.abort().catch(() => {});
    if (mayExist) await this.#store.delete(this.#location).catch(() => {});
  }

  #checkOpen(): void {
    throwIfAborted(this.#options.signal);
    if (this.#state !== 'open') throw new LaketableError('INVALID_INPUT', `${this.#location} is ${this.#state}.`);
  }

  #refuse(cause: unknown): never {
    if (!(cause instanceof JobFailure)) throw cause;
    const message = `Rows for ${this.#location} could not be encoded (${cause.message}). Write smaller batches or values.`;
    throw new LaketableError('LIMIT_EXCEEDED', message, { cause });
  }

  async #addGroup(chunks: readonly EncodedChunk[], rowCount: number, weight: number): Promise<void> {
    if (this.#state === 'aborted') return;
    const fileOffset = this.#offset;
    const columns = chunks.map(({ parts, metadata, headerChecksum }) => {
      const start = this.#offset;
      for (const part of parts) this.#held.push(part);
      this.#headerChecksums.push(headerChecksum);
      this.#offset += metadata.compressedSize;
      const dictionaryOffset = metadata.dictionaryOffset === undefined ? undefined : start;
      return { fileOffset: 0, metadata: { ...metadata, dataOffset: start + metadata.dataOffset, dictionaryOffset } };
    });
    this.#bounds = chunks.map(({ bounds }, i) => (this.#bounds[i] ? combineStats([this.#bounds[i], bounds]) : bounds));
    const uncompressedSize = chunks.reduce((sum, chunk) => sum + chunk.metadata.uncompressedSize, 0);
    this.#groups.push({ columns, rowCount, uncompressedSize, fileOffset, compressedSize: this.#offset - fileOffset });
    this.#pendingWeight -= weight;
    this.#encodedWeight += weight;
    if (this.#held.reduce((sum, bytes) => sum + bytes.length, 0) >= MIN_WRITE_BYTES) await this.#flush();
  }

  async #flush(): Promise<ByteSink> {
    this.#sink ??= await this.#store.create(this.#location, { signal: this.#options.signal });
    for (const bytes of joinSmall(this.#held.splice(0))) await this.#sink.write(bytes);
    return this.#sink;
  }

  async #finish(): Promise<EncodedFile> {
    const { elements, leaves, places } = this.#schema;
    const groups = this.#groups;
    const rowCount = this.#rowCount;
    const columnOrders = leaves.map(() => ({ typeDefined: {} }));
    const ending = encodeEnding({
      version: 1,
      schema: elements,
      rowCount,
      groups,
      createdBy: CREATED_BY,
      columnOrders,
    });
    const checksums = encodeChecksumBlock(this.#headerChecksums, ending);
    this.#held.push(checksums, ending);
    const sink = await this.#flush();
    await sink.close();
    return {
      size: this.#offset + checksums.length + ending.length,
      rowCount,
      splitOffsets: groups.map((group) => group.fileOffset as number),
      columnBounds: places.map((place) => this.#bounds[place] ?? {}),
      columnSizes: places.map((place) =>
        groups.reduce((sum, group) => sum + (group.columns[place]?.metadata?.compressedSize ?? 0), 0),
      ),
    };
  }
}

/** Joins runs of small parts, and passes large ones on without a copy. */
function* joinSmall(parts: readonly Uint8Array[]): Generator<Uint8Array> {
  const run: Uint8Array[] = [];
  for (const part of parts) {
    if (part.length < MIN_WRITE_BYTES) run.push(part);
    else {
      if (run.length > 0) yield concatBytes(run.splice(0));
      yield part;
    }
  }
  if (run.length > 0) yield concatBytes(run);
}
