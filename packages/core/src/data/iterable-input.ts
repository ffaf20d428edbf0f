import type { Field } from '../schema/types.ts';
import { fromArrowFields, isArrowData } from './arrow-types.ts';
import { RowBuilder } from './batch-builder.ts';
import { convertBatch } from './convert.ts';
import { Feed } from './feed.ts';
import { fromRecordBatch } from './from-arrow.ts';
import { preferMicros, RowInference } from './infer.ts';
import type { Input, InputBatch } from './input.ts';
import { asLateColumn } from './mismatch.ts';
import { scalarReader } from './scalar-reader.ts';
import { unionFields } from './union-fields.ts';
import { deepCopy } from './value-kinds.ts';

/** Rows of a stream that inference looks at. */
const SAMPLE_ROWS = 10_000;
const SAMPLE = 'its first 10,000 rows or its first Arrow batch';

/** Locates the rows of a batch that has `before` rows ahead of it. */
export function rowsFrom(before: number): (row: number) => string {
  return (row) => `row ${before + row + 1}`;
}

/** An iterable of rows, arrays of rows, and Arrow tables or batches, in any mix. */
export class IterableInput implements Input {
  #feed: Feed<unknown>;
  readonly #signal: AbortSignal | undefined;
  /** The whole input where it is an array, which can be looked at without being consumed. */
  readonly #all: readonly unknown[] | undefined;
  /** Pieces that inference took from the feed. */
  #ahead: unknown[] = [];
  #rowsAhead = 0;
  /** Whether `batches` has taken a piece from the feed that is not kept. */
  #pastAhead = false;

  constructor(source: Iterable<unknown> | AsyncIterable<unknown>, signal: AbortSignal | undefined) {
    this.#feed = new Feed(source, signal);
    this.#signal = signal;
    this.#all = Array.isArray(source) ? source : undefined;
  }

  async inferFields(known: readonly Field[] = []): Promise<Field[]> {
    let row = 0;
    let typed: Field[] = [];
    const inference = new RowInference(known, { where: () => `row ${row}`, mixedAsText: false });
    for (const piece of this.#all ?? (await this.#lookAhead())) {
      if (isArrowData(piece)) {
        typed = unionFields(typed, preferMicros(fromArrowFields(piece.schema.fields, { known }), known));
        row += piece.numRows;
        continue;
      }
      for (const item of Array.isArray(piece) ? piece : [piece]) {
        row++;
        inference.add(item);
      }
    }
    const untyped = inference.fields();
    return untyped.length === 0 ? typed : unionFields(typed, untyped);
  }

  async *batches(fields: readonly Field[]): AsyncGenerator<InputBatch> {
    const builder = new RowBuilder(fields, rowsFrom(0), scalarReader);
    const ahead = this.#ahead.toReversed();
    const sampled = ahead.length > 0;
    let pastSample = false;
    let seen = 0;
    try {
      for (;;) {
        pastSample = sampled && ahead.length === 0;
        const next = ahead.length > 0 ? { done: false, value: ahead.pop() } : this.#feed.next();
        const { done, value: piece } = next instanceof Promise ? await next : next;
        if (done) break;
        if (!this.#pastAhead && (pastSample || !sampled)) [this.#pastAhead, this.#ahead] = [true, []];
        if (Array.isArray(piece)) {
          for (const row of piece) {
            builder.addRow(row, seen++);
            if (builder.full) yield builder.flush();
          }
        } else if (isArrowData(piece)) {
          if (builder.length > 0) yield builder.flush();
          for (const batch of 'batches' in piece ? piece.batches : [piece]) {
            const locate = rowsFrom(seen);
            if (batch.numRows > 0) yield convertBatch(fromRecordBatch(batch, locate, fields), fields, locate);
            seen += batch.numRows;
          }
        } else {
          builder.addRow(piece, seen++);
          if (builder.full) yield builder.flush();
        }
      }
      if (builder.length > 0) yield builder.flush();
    } catch (error) {
      throw pastSample ? asLateColumn(error, SAMPLE) : error;
    }
  }

  async rewind(): Promise<boolean> {
    if (!this.#all) return !this.#pastAhead;
    await this.#feed.close();
    this.#feed = new Feed(this.#all, this.#signal);
    return true;
  }

  close(): Promise<void> {
    return this.#feed.close();
  }

  async #lookAhead(): Promise<unknown[]> {
    while (this.#rowsAhead < SAMPLE_ROWS) {
      const { done, value } = await this.#feed.next();
      if (done) break;
      // Arrow data states its types, so one piece is enough.
      const typed = isArrowData(value);
      this.#ahead.push(typed ? value : deepCopy(value));
      this.#rowsAhead += typed ? SAMPLE_ROWS : Array.isArray(value) ? value.length : 1;
    }
    return this.#ahead;
  }
}
