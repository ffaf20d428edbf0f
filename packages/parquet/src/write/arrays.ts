import {
  type BytesColumn,
  bothValid,
  type Column,
  type DataType,
  type DecimalColumn,
  type Field,
  int32Words,
  isFloating,
  LaketableError,
  type ListColumn,
  lazy,
  nullCount,
  packBits,
  quoteName,
  rebaseOffsets,
  type StructColumn,
  sameType,
  structFields,
  typeName,
  usedBytes,
  usedItems,
} from '@laketable/core';
import { type ArrowArray, arrowTypes } from './ipc.ts';
import { decimalWidth, isWritten, repeatedFields } from './schema.ts';

// Columns as Arrow arrays of their physical types. The encoder never learns names or meanings; the footer adds them.

/** Marks the slots that are under no null struct or list, or is null when all are. Worked out only if asked. */
type Live = () => Uint8Array | null;

export interface PreparedColumn {
  readonly array: ArrowArray;
  /** The values of each leaf, in depth-first order. */
  readonly leaves: readonly LeafValues[];
}

export interface LeafValues {
  readonly column: Column;
  readonly floats: SpecialFloats | undefined;
}

/** What the encoder's statistics do not say of a float or double leaf. */
export interface SpecialFloats {
  readonly nanCount: number;
  readonly hasZero: boolean;
  readonly hasNegativeZero: boolean;
}

type Parts = Pick<ArrowArray, 'type' | 'buffers' | 'children'>;

const NO_BYTES = new Uint8Array(0);

export function prepareColumn(field: Field, column: Column, length: number): PreparedColumn {
  const leaves: LeafValues[] = [];
  return { array: arrayOf(field, column, length, () => null, leaves), leaves };
}

function arrayOf(field: Field, column: Column, length: number, live: Live, leaves: LeafValues[]): ArrowArray {
  const { type } = field;
  const nested = column.layout === 'struct' || column.layout === 'list';
  if (column.length !== length || !(nested ? type.kind === column.type.kind : sameType(type, column.type))) {
    const given = `${column.length} values of ${typeName(column.type)}`;
    throw new LaketableError(
      'INVALID_INPUT',
      `${quoteName(field.name)} needs ${length} of ${typeName(type)}, not ${given}.`,
    );
  }
  const within = lazy(() => bothValid(live(), column.valid));
  let parts: Parts;
  if (column.layout === 'struct') parts = structParts(structFields(type), column, within, leaves);
  else if (column.layout === 'list') parts = listParts(type, column, within, leaves);
  else {
    parts = leafParts(field, column, within);
    leaves.push({ column, floats: specialFloats(column, within) });
  }

  const nullable = field.nullable || type.kind === 'void';
  const valid = type.kind === 'void' ? new Uint8Array(length) : column.valid;
  if (!nullable && valid?.includes(0)) checkNoLiveNulls(field, valid, live());
  const nulls = nullable ? nullCount({ ...column, valid }) : 0;
  const bitmap = valid && nulls > 0 ? packBits(valid) : NO_BYTES;
  return { ...parts, nullable, length, nullCount: nulls, buffers: [bitmap, ...parts.buffers] };
}

function checkNoLiveNulls(field: Field, valid: Uint8Array, live: Uint8Array | null): void {
  if (valid.some((present, i) => present === 0 && live?.[i] !== 0)) {
    throw new LaketableError(
      'CONSTRAINT_VIOLATED',
      `${quoteName(field.name)} cannot be null, but a row has null there.`,
    );
  }
}

function structParts(fields: readonly Field[], column: StructColumn, live: Live, leaves: LeafValues[]): Parts {
  const children = fields.flatMap((field, i) =>
    isWritten(field, fields) ? [arrayOf(field, column.children[i], column.length, live, leaves)] : [],
  );
  return { type: arrowTypes.struct, buffers: [], children };
}

function listParts(type: DataType, column: ListColumn, live: Live, leaves: LeafValues[]): Parts {
  const offsets = rebaseOffsets(column.offsets);
  const items = usedItems(column);
  const { length } = items;
  const liveItems = lazy(() => {
    const lists = live();
    if (lists === null) return null;
    const mask = new Uint8Array(length).fill(1);
    for (let i = 0; i < lists.length; i++) if (lists[i] === 0) mask.fill(0, offsets[i], offsets[i + 1]);
    return mask;
  });
  const columns = type.kind === 'map' ? (items as StructColumn).children : [items];
  const children = repeatedFields(type).map((field, i) => arrayOf(field, columns[i], length, liveItems, leaves));
  // A list of required structs has the same levels as a map.
  const entries = { type: arrowTypes.struct, nullable: false, length, nullCount: 0, buffers: [NO_BYTES], children };
  return { type: arrowTypes.list, buffers: [offsets], children: type.kind === 'map' ? [entries] : children };
}

function leafParts(field: Field, column: Exclude<Column, StructColumn | ListColumn>, live: Live): Parts {
  const { type } = field;
  const of = (arrow: Parts['type'], ...buffers: ArrayBufferView[]): Parts => ({ type: arrow, buffers, children: [] });
  switch (column.layout) {
    case 'bigint':
      return of(arrowTypes.int(64), column.values);
    case 'decimal': {
      const { precision } = type as Extract<DataType, { kind: 'decimal' }>;
      const width = decimalWidth(precision);
      if (width > 8) return of(arrowTypes.decimal(precision), column.words);
      return of(arrowTypes.int(8 * width), lowWords(column, width / 4));
    }
    case 'bytes': {
      const width = type.kind === 'uuid' ? 16 : type.kind === 'fixed' ? type.length : undefined;
      if (width !== undefined) return of(arrowTypes.fixed(width), fixedWidth(field, column, width, live));
      return of(arrowTypes.binary, rebaseOffsets(column.offsets), usedBytes(column));
    }
    case 'number': {
      const { values } = column;
      if (type.kind === 'boolean') return of(arrowTypes.bool, packBits(values as Uint8Array));
      if (type.kind === 'float' || type.kind === 'double') return of(arrowTypes[type.kind], values);
      return of(arrowTypes.int(32), values instanceof Int32Array ? values : new Int32Array(values));
    }
  }
}

function specialFloats(column: Column, live: Live): SpecialFloats | undefined {
  if (column.layout !== 'number' || !isFloating(column.type)) return undefined;
  const { values } = column;
  const present = live();
  let [nanCount, hasZero, hasNegativeZero] = [0, false, false];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (Math.abs(value) > 0 || present?.[i] === 0) continue;
    if (value !== 0) nanCount++;
    else if (Object.is(value, -0)) hasNegativeZero = true;
    else hasZero = true;
  }
  return { nanCount, hasZero, hasNegativeZero };
}

function lowWords({ words, length }: DecimalColumn, count: number): Int32Array {
  const source = int32Words(words);
  const low = new Int32Array(count * length);
  for (let i = 0; i < length; i++) {
    low[count * i] = source[4 * i];
    if (count === 2) low[2 * i + 1] = source[4 * i + 1];
  }
  return low;
}

/** A null slot may have any length in a column, but has the full width in Arrow. */
function fixedWidth(field: Field, { offsets, bytes, length }: BytesColumn, width: number, live: Live): Uint8Array {
  const packed = new Uint8Array(length * width);
  for (let i = 0; i < length; i++) {
    const start = offsets[i];
    if (offsets[i + 1] - start === width) for (let b = 0; b < width; b++) packed[i * width + b] = bytes[start + b];
    else if (live()?.[i] !== 0) {
      throw new LaketableError('INVALID_INPUT', `Every value of ${quoteName(field.name)} must have ${width} bytes.`);
    }
  }
  return packed;
}
