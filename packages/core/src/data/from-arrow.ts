import type { Data, RecordBatch } from 'apache-arrow';
import { bothValid } from '../columns/access.ts';
import { buildColumn, constantColumn } from '../columns/build.ts';
import type { Batch, Column } from '../columns/column.ts';
import { unpackBits } from '../columns/flags.ts';
import { itemType, structFields } from '../columns/layout.ts';
import { concatColumns, sliceColumn } from '../columns/slice.ts';
import { takeColumn } from '../columns/take.ts';
import { checkLimit } from '../limits.ts';
import { sameType } from '../schema/type-text.ts';
import type { DataType, Field } from '../schema/types.ts';
import { viewOf } from '../values/bytes.ts';
import { checkArrowValues } from './arrow-checks.ts';
import { ARROW, type ArrowType, fromArrowFields } from './arrow-types.ts';
import { readNumbers } from './from-arrow-numbers.ts';
import { childPlace, itemPlace, misfit, type Place } from './mismatch.ts';
import { rebaseOffsets } from './offsets.ts';

// Slicing in Arrow JS cuts the value and offset buffers; only bitmaps are still read from `data.offset`.

/** An Arrow batch as columns of its own types, sharing its buffers where the layouts agree. */
export function fromRecordBatch(batch: RecordBatch, locate: (row: number) => string, known: readonly Field[]): Batch {
  const fields = fromArrowFields(batch.schema.fields, { known, date64: 'timestamp_ntz' });
  const length = batch.numRows;
  const columns = fields.map((field, c) =>
    resize(readColumn(batch.data.children[c], field.type, childPlace({ name: '', locate }, field.name), null), length),
  );
  return { fields, columns, length };
}

/** Arrow's builders leave out trailing nulls, so a buffer or a child may be shorter than its owner. */
function resize(column: Column, length: number): Column {
  if (column.length >= length) return sliceColumn(column, 0, length);
  return concatColumns([column, constantColumn(column.type, null, length - column.length)]);
}

function readColumn(data: Data, type: DataType, place: Place, parentValid: Uint8Array | null): Column {
  const arrow = data.type as unknown as ArrowType;
  const length = heldLength(data, arrow);
  if (type.kind === 'void' || length === 0 || data.nullCount === data.length) {
    return constantColumn(type, null, data.length);
  }
  const own = data.nullCount === 0 ? null : unpackBits(data.nullBitmap, data.offset, length);
  const valid = bothValid(own, parentValid?.subarray(0, length) ?? null);
  const column = readValues(data, arrow, { type, length, valid }, place);
  if (arrow.typeId !== ARROW.dictionary) checkArrowValues(column, place);
  return resize(column, data.length);
}

function heldLength(data: Data, arrow: ArrowType): number {
  if (data.valueOffsets) return Math.max(0, Math.min(data.length, data.valueOffsets.length - 1));
  if (!data.values || arrow.typeId === ARROW.bool) return data.length;
  return Math.min(data.length, Math.floor(data.values.length / data.stride));
}

export type ColumnHead = Pick<Column, 'type' | 'length' | 'valid'>;

function readValues(data: Data, arrow: ArrowType, head: ColumnHead, place: Place): Column {
  const { type, length, valid } = head;
  switch (arrow.typeId) {
    case ARROW.dictionary: {
      const dictionary = readDictionary(data, type, place);
      return takeColumn(dictionary, readIndices(data, head, dictionary.length, place));
    }
    case ARROW.utf8:
    case ARROW.binary:
    case ARROW.largeUtf8:
    case ARROW.largeBinary:
      return { layout: 'bytes', ...head, offsets: readOffsets(data, length), bytes: data.values };
    case ARROW.fixedSizeBinary:
      return { layout: 'bytes', ...head, offsets: evenOffsets(length, arrow.byteWidth), bytes: data.values };
    case ARROW.utf8View:
    case ARROW.binaryView:
      return buildColumn(type, readViews(data, head));
    case ARROW.struct: {
      const children = structFields(type).map((field, c) =>
        resize(readColumn(data.children[c], field.type, childPlace(place, field.name), valid), length),
      );
      return { layout: 'struct', ...head, children };
    }
    case ARROW.list:
    case ARROW.largeList:
    case ARROW.fixedSizeList:
    case ARROW.map: {
      const offsets = data.valueOffsets ? readOffsets(data, length) : evenOffsets(length, arrow.listSize);
      // A slice of a list keeps all the items of the whole, which must not be read again for every slice.
      const [child, start] = [data.children[0], offsets[0]];
      const used = child.slice(start, Math.min(child.length, offsets[length]) - start);
      const rebased = rebaseOffsets(offsets);
      const items = resize(readColumn(used, itemType(type), itemPlace(place, rebased), null), rebased[length]);
      return { layout: 'list', ...head, offsets: rebased, items };
    }
    default:
      return readNumbers(data, arrow, head, place);
  }
}

function readOffsets(data: Data, length: number): Int32Array {
  const offsets: Int32Array | BigInt64Array = data.valueOffsets.subarray(0, length + 1);
  if (offsets instanceof Int32Array) return offsets;
  checkLimit('columnBytes', Number(offsets[length]), 'The size of one column of a batch');
  return Int32Array.from(offsets, Number);
}

function evenOffsets(length: number, width: number): Int32Array {
  checkLimit('columnBytes', length * width, 'The size of one column of a batch');
  return new Int32Array(length + 1).map((_, row) => row * width);
}

// The batches of a table mostly share one dictionary.
const dictionaries = new WeakMap<object, Column>();

function readDictionary({ dictionary }: Data, type: DataType, place: Place): Column {
  let column = dictionary && dictionaries.get(dictionary);
  if (column && sameType(column.type, type)) return column;
  const within = { name: place.name, locate: (entry: number): string => `entry ${entry} of its dictionary` };
  const parts = (dictionary?.data ?? []).map((part) => readColumn(part, type, within, null));
  column = parts.length > 0 ? concatColumns(parts) : buildColumn(type, []);
  if (dictionary) dictionaries.set(dictionary, column);
  return column;
}

function readIndices(data: Data, { type, length, valid }: ColumnHead, entries: number, place: Place): Int32Array {
  const indices = new Int32Array(length).fill(-1);
  for (let row = 0; row < length; row++) {
    if (valid?.[row] === 0) continue;
    const index = Number(data.values[row]);
    if (index < 0 || index >= entries) {
      throw misfit(place.name, type, `entry ${index}`, place.locate(row), `Its dictionary has ${entries} entries.`);
    }
    indices[row] = index;
  }
  return indices;
}

/** A view is 16 bytes: a length, then up to 12 bytes in place, or else a prefix, a buffer number and an offset. */
function readViews(data: Data, { length, valid }: ColumnHead): (Uint8Array | null)[] {
  const bytes: Uint8Array = data.values;
  const views = viewOf(bytes);
  return Array.from({ length }, (_, row) => {
    if (valid?.[row] === 0) return null;
    const at = 16 * row;
    const size = views.getInt32(at, true);
    if (size <= 12) return bytes.subarray(at + 4, at + 4 + size);
    const start = views.getInt32(at + 12, true);
    return data.variadicBuffers[views.getInt32(at + 8, true)].subarray(start, start + size);
  });
}
