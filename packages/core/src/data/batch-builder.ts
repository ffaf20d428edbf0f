import { buildColumn } from '../columns/build.ts';
import { LaketableError } from '../errors.ts';
import type { Field } from '../schema/types.ts';
import type { Value } from '../values/scalar.ts';
import type { InputBatch } from './input.ts';
import { showValue } from './mismatch.ts';
import { isRecord } from './value-kinds.ts';
import { type ReadContext, recordReader } from './value-reader.ts';

const BATCH_ROWS = 32_768;
const BATCH_BYTES = 16 * 1024 * 1024;

/** Gathers rows into batches of a bounded size. */
export class BatchBuilder {
  readonly #fields: readonly Field[];
  readonly #locate: (position: number) => string;
  #columns: Value[][];
  #absent = new Map<number, Uint8Array>();
  #positions: number[] = [];
  #bytes = 0;

  /** `locate` words a position, which is whatever the caller counts: rows, lines. */
  constructor(fields: readonly Field[], locate: (position: number) => string) {
    this.#fields = fields;
    this.#locate = locate;
    this.#columns = fields.map(() => []);
  }

  get length(): number {
    return this.#positions.length;
  }

  /** When true, `flush` must come before the next row. */
  get full(): boolean {
    return this.#positions.length >= BATCH_ROWS || this.#bytes >= BATCH_BYTES;
  }

  /** Adds a stored value for each field; undefined where the row does not give it. */
  add(slots: readonly (Value | undefined)[], position: number): void {
    const columns = this.#columns;
    let bytes = 0;
    for (let c = 0; c < columns.length; c++) {
      const value = slots[c];
      if (value === undefined) this.leftOut(this.#fields[c]);
      else bytes += weigh(value);
      columns[c].push(value ?? null);
    }
    this.#bytes += bytes;
    this.#positions.push(position);
  }

  flush(): InputBatch {
    const fields = this.#fields;
    const positions = this.#positions;
    const { length } = positions;
    const columns = fields.map((field, c) => buildColumn(field.type, this.#columns[c]));
    const absent = new Map([...this.#absent].map(([id, mask]) => [id, mask.subarray(0, length)]));
    this.#columns = fields.map(() => []);
    this.#absent = new Map();
    this.#positions = [];
    this.#bytes = 0;
    return { batch: { fields, columns, length }, absent, locate: (row) => this.#locate(positions[row]) };
  }

  /** Notes that the row which is added next does not give this field. */
  leftOut({ id }: Field): void {
    let mask = this.#absent.get(id);
    if (!mask) {
      mask = new Uint8Array(BATCH_ROWS);
      this.#absent.set(id, mask);
    }
    mask[this.#positions.length] = 1;
  }
}

/** Gathers row objects, converting each as it is added. */
export class RowBuilder extends BatchBuilder {
  readonly #where: () => string;
  readonly #read: ReturnType<typeof recordReader>;
  readonly #slots: (Value | undefined)[] = [];
  #position = 0;

  constructor(
    fields: readonly Field[],
    locate: (position: number) => string,
    scalarReader: ReadContext['scalarReader'],
  ) {
    super(fields, locate);
    this.#where = () => locate(this.#position);
    this.#read = recordReader(fields, '', {
      where: this.#where,
      scalarReader,
      leftOut: (field) => this.leftOut(field),
    });
  }

  addRow(row: unknown, position: number): void {
    this.#position = position;
    if (!isRecord(row)) throw notARow(row, this.#where());
    this.#read(row, this.#slots);
    this.add(this.#slots, position);
  }
}

export function notARow(value: unknown, where: string): LaketableError {
  const problem = `Expected an object with a property for each column, but found ${showValue(value)} at ${where}.`;
  return new LaketableError('INVALID_INPUT', problem);
}

function weigh(value: Value): number {
  if (typeof value === 'string') return 4 + value.length;
  if (typeof value !== 'object' || value === null) return 8;
  if (value instanceof Uint8Array) return 4 + value.length;
  let bytes = 4;
  for (const part of value) bytes += weigh(part);
  return bytes;
}
