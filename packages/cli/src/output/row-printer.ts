import {
  type Batch,
  type Field,
  jsValues,
  sliceBatch,
  survivesDouble,
  throwIfAborted,
  variantToJson,
  withInput,
} from '@laketable/core';
import type { TableData } from '@laketable/sdk';
import type { RowOutputOptions } from '../options/rows.ts';
import type { Session } from '../session.ts';
import { escapeLines } from './escape.ts';
import { JsonText } from './json.ts';
import { type RowFormat, rowFormat, type TextFormatName } from './row-format.ts';

/** Also the rows that a grid sees before it fixes its heading's widths. */
const ROWS_AT_ONCE = 1000;

/** A variant's numbers stay numbers, except those that a parser of doubles would change. */
function variantJson(metadata: Uint8Array, value: Uint8Array): JsonText {
  const tokens = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/g;
  const guarded = (token: string): string => (token[0] === '"' || survivesDouble(token) ? token : `"${token}"`);
  return new JsonText(variantToJson(metadata, value).replace(tokens, guarded));
}

/** Reads any data as batches of its own types. */
export function withBatches<T>(
  data: TableData<object>,
  signal: AbortSignal,
  use: (fields: readonly Field[], batches: AsyncIterable<Batch>) => Promise<T>,
): Promise<T> {
  return withInput(data, signal, async (input) => {
    const fields = await input.inferFields();
    async function* batches(): AsyncGenerator<Batch> {
      for await (const { batch } of input.batches(fields)) yield batch;
    }
    return use(fields, batches());
  });
}

/** Writes the rows of one or more scans as text, in bounded memory. */
export class RowPrinter {
  readonly #name: TextFormatName;
  readonly #raw: boolean;
  readonly #write: (text: string) => Promise<void>;
  readonly #signal: AbortSignal;
  #current: { readonly columns: string; readonly format: RowFormat } | undefined;
  #count = 0;

  constructor(name: TextFormatName, raw: boolean, write: (text: string) => Promise<void>, signal: AbortSignal) {
    this.#name = name;
    this.#raw = raw;
    this.#write = write;
    this.#signal = signal;
  }

  /** A printer for standard output. */
  static of(session: Session, { json, csv, raw = false }: RowOutputOptions): RowPrinter {
    const write = (text: string): Promise<void> => session.write(csv && session.isTerminal ? escapeLines(text) : text);
    return new RowPrinter(json ? 'jsonl' : csv ? 'csv' : 'grid', raw, write, session.signal);
  }

  /** Every row has been written when this resolves. Data with other columns than the last starts a new heading. */
  print(data: TableData<object>): Promise<void> {
    return withBatches(data, this.#signal, async (fields, batches) => {
      const columns = JSON.stringify(fields.map((field) => field.name));
      if (this.#current?.columns !== columns)
        this.#current = { columns, format: rowFormat(this.#name, fields, this.#raw) };
      const { format } = this.#current;
      const waiting: unknown[][] = [];
      for await (const batch of batches) {
        for (let start = 0; start < batch.length; start += ROWS_AT_ONCE) {
          const part = sliceBatch(batch, start, Math.min(batch.length, start + ROWS_AT_ONCE));
          const values = part.columns.map((column) => jsValues(column, variantJson));
          for (let row = 0; row < part.length; row++) waiting.push(values.map((column) => column[row]));
          if (waiting.length >= ROWS_AT_ONCE) await this.#flush(format, waiting);
        }
      }
      await this.#flush(format, waiting);
    });
  }

  /** Gives the number of rows written. */
  async end(): Promise<number> {
    const text = this.#current?.format.end(this.#count);
    if (text) await this.#write(text);
    return this.#count;
  }

  async #flush(format: RowFormat, waiting: unknown[][]): Promise<void> {
    this.#count += waiting.length;
    const text = format.rows(waiting.splice(0));
    if (text) await this.#write(text);
    // A write does not wait once the signal has aborted, so the rows may not have been taken.
    throwIfAborted(this.#signal);
  }
}
