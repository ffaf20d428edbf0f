import { LaketableError } from '../errors.ts';
import { quoteName, suggestName } from '../schema/names.ts';
import { typeName } from '../schema/type-text.ts';
import type { DataType, Field } from '../schema/types.ts';
import { toHex } from '../values/bytes.ts';
import { ExactNumber } from './exact-number.ts';

/** A column or a part of one, and where its values came from. Used only to word errors. */
export interface Place {
  /** Empty for the row as a whole. */
  readonly name: string;
  locate(row: number): string;
}

export function childName(parent: string, name: string): string {
  return parent === '' ? quoteName(name) : `${parent}.${quoteName(name)}`;
}

export function childPlace(place: Place, name: string): Place {
  return { name: childName(place.name, name), locate: (row) => place.locate(row) };
}

/** The place of the items of a list column with these offsets. */
export function itemPlace(place: Place, offsets: Int32Array): Place {
  return { name: place.name, locate: (item) => place.locate(offsets.findIndex((end) => end > item) - 1) };
}

const SHOWN_LENGTH = 80;

/** A caller's value for a message, cut short. */
export function showValue(value: unknown): string {
  const text = describe(value, 2);
  return text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}...` : text;
}

function describe(value: unknown, depth: number): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, SHOWN_LENGTH));
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null || value instanceof ExactNumber) return String(value);
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'an invalid Date' : value.toISOString();
  if (value instanceof Uint8Array) return `X'${toHex(value.subarray(0, SHOWN_LENGTH))}'`;
  if (value instanceof Promise) return 'a Promise';
  if (depth === 0) return '...';
  const show = (item: unknown): string => describe(item, depth - 1);
  if (Array.isArray(value)) return `[${value.slice(0, SHOWN_LENGTH).map(show).join(', ')}]`;
  const entries = (value instanceof Map ? [...value] : Object.entries(value)).slice(0, SHOWN_LENGTH);
  return `{${entries.map(([key, item]) => `${show(key)}: ${show(item)}`).join(', ')}}`;
}

/** A value that its column cannot hold. */
export class MisfitError extends LaketableError {
  readonly #path: string;

  constructor(path: string, message: string) {
    super('SCHEMA_MISMATCH', message);
    this.#path = path;
  }

  /** Whether the value is in this top-level column. */
  isIn({ name }: Field): boolean {
    return `${this.#path}.`.startsWith(`${quoteName(name)}.`);
  }
}

export function misfit(name: string, type: DataType, shown: string, where: string, advice?: string): LaketableError {
  const problem = `Column ${name} (${typeName(type)}) cannot hold ${shown}, at ${where}.`;
  return new MisfitError(name, `${problem} ${advice ?? `It takes ${accepted(type)}.`}`);
}

/** What each error of `unknownColumn` is about, for an input that knows a better reason. */
const unknownColumns = new WeakMap<object, string>();

export function unknownColumn(parent: string, name: string, fields: readonly Field[], where: string): LaketableError {
  const nearest = suggestName(
    name,
    fields.map((field) => field.name),
  );
  const error = new LaketableError(
    'SCHEMA_MISMATCH',
    `The table has no column ${childName(parent, name)}, given at ${where}. ${nearest} ` +
      'To add it, write with mergeSchema (--merge-schema).',
  );
  unknownColumns.set(error, `Column ${childName(parent, name)} first appears at ${where}`);
  return error;
}

/** Rewords an unknown column as one that came after the `sample` that gave the columns. Other errors pass through. */
export function asLateColumn(error: unknown, sample: string): unknown {
  const problem = unknownColumns.get(error as object);
  if (problem === undefined) return error;
  return new LaketableError(
    'SCHEMA_MISMATCH',
    `${problem}, but the columns of a stream are taken from ${sample}. ` +
      'Give it there too, if only as null, or pass all the data as one array.',
  );
}

export function repeatedColumn(parent: string, name: string, where: string): LaketableError {
  return new LaketableError('SCHEMA_MISMATCH', `Column ${childName(parent, name)} is given twice, at ${where}.`);
}

function accepted(type: DataType): string {
  switch (type.kind) {
    case 'boolean':
      return 'true or false';
    case 'tinyint':
      return 'whole numbers from -128 to 127';
    case 'smallint':
      return 'whole numbers from -32768 to 32767';
    case 'int':
      return 'whole numbers from -2147483648 to 2147483647';
    case 'bigint':
      return 'whole numbers of up to 64 bits, not text; past 2^53 a JS number is not exact, so pass a bigint';
    case 'float':
    case 'double':
      return 'numbers within its range, and whole numbers only where it holds them exactly';
    case 'decimal':
      return `numbers with at most ${type.precision - type.scale} digits before the point and ${type.scale} after it`;
    case 'string':
      return 'well-formed text';
    case 'binary':
      return 'a Uint8Array';
    case 'fixed':
      return `a Uint8Array of ${type.length} bytes`;
    case 'uuid':
      return 'a UUID as text or as 16 bytes';
    case 'date':
      return 'YYYY-MM-DD, or a Date at midnight UTC';
    case 'time':
      return 'HH:MM:SS with up to 6 fraction digits';
    case 'timestamp':
    case 'timestamp_ns':
      return `a Date, or ISO 8601 text with up to ${type.kind === 'timestamp' ? 6 : 9} fraction digits`;
    case 'timestamp_ntz':
    case 'timestamp_ntz_ns':
      return `ISO 8601 text with no zone and up to ${type.kind === 'timestamp_ntz' ? 6 : 9} fraction digits`;
    case 'struct':
      return 'an object';
    case 'array':
      return 'an array';
    case 'map':
      return 'a Map, [key, value] pairs, or an object where keys are strings';
    case 'variant':
      return 'JSON-like values';
    case 'void':
      return 'only null';
  }
}
