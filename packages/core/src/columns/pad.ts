import { LaketableError } from '../errors.ts';
import { holdsChar, paddedLength } from '../schema/declared-type.ts';
import { childFields } from '../schema/traverse.ts';
import type { Field } from '../schema/types.ts';
import type { Batch, BytesColumn, Column } from './column.ts';

const SPACE = 0x20;
const MOST_BYTES = 2 ** 31 - 1;

/** The number of characters (code points) in one row of a string column. */
export function characterCount({ offsets, bytes }: BytesColumn, row: number): number {
  let count = 0;
  for (let at = offsets[row]; at < offsets[row + 1]; at++) if ((bytes[at] & 0xc0) !== 0x80) count++;
  return count;
}

/** Adds spaces to each string that has fewer characters than `width`. */
export function padStrings(column: BytesColumn, width: number): BytesColumn {
  const { length, valid, offsets: from } = column;
  const offsets = new Int32Array(length + 1);
  let size = 0;
  for (let i = 0; i < length; i++) {
    size += from[i + 1] - from[i] + (valid?.[i] === 0 ? 0 : Math.max(0, width - characterCount(column, i)));
    offsets[i + 1] = size;
  }
  if (size === from[length] - from[0]) return column;
  if (size > MOST_BYTES) {
    throw new LaketableError('LIMIT_EXCEEDED', `${length} values of char(${width}) are too large to hold at once.`);
  }
  const bytes = new Uint8Array(size).fill(SPACE);
  for (let i = 0; i < length; i++) {
    for (let at = from[i], to = offsets[i]; at < from[i + 1]; ) bytes[to++] = column.bytes[at++];
  }
  return { ...column, offsets, bytes };
}

/** A field's values as they are read: CHAR values, at any depth, have their full length. */
export function padChars(column: Column, field: Field): Column {
  if (!holdsChar(field)) return column;
  const parts = childFields(field.type);
  switch (column.layout) {
    case 'bytes':
      return padStrings(column, paddedLength(field) as number);
    case 'struct':
      return { ...column, children: column.children.map((child, c) => padChars(child, parts[c])) };
    case 'list':
      // A map's items are a struct of the map's own parts.
      return { ...column, items: padChars(column.items, field.type.kind === 'map' ? field : parts[0]) };
    default:
      return column;
  }
}

export function padBatch(batch: Batch): Batch {
  if (!batch.fields.some(holdsChar)) return batch;
  return { ...batch, columns: batch.columns.map((column, c) => padChars(column, batch.fields[c])) };
}
