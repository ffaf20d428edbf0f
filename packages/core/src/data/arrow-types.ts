import type { Field as ArrowField, Schema as ArrowSchema, Table as ArrowTable, RecordBatch } from 'apache-arrow';
import { LaketableError } from '../errors.ts';
import { checkLimit } from '../limits.ts';
import { findByName, quoteName } from '../schema/names.ts';
import { childFields } from '../schema/traverse.ts';
import type { DataType, Field } from '../schema/types.ts';

// Arrow is recognised by shape and by its format's type numbers: the caller may have another copy of the library, and
// ours is loaded only for output.

export const ARROW = {
  dictionary: -1,
  null: 1,
  int: 2,
  float: 3,
  binary: 4,
  utf8: 5,
  bool: 6,
  decimal: 7,
  date: 8,
  time: 9,
  timestamp: 10,
  list: 12,
  struct: 13,
  fixedSizeBinary: 15,
  fixedSizeList: 16,
  map: 17,
  largeBinary: 19,
  largeUtf8: 20,
  largeList: 21,
  binaryView: 23,
  utf8View: 24,
} as const;

export const EXTENSION_KEY = 'ARROW:extension:name';
export const EXTENSIONS = { uuid: 'arrow.uuid', variant: 'arrow.parquet.variant' } as const;

/** The parameters that Arrow's types have between them. */
export interface ArrowType {
  readonly typeId: number;
  readonly bitWidth: number;
  readonly isSigned: boolean;
  /** Digits of a decimal; for a float, 0 (half) to 2 (double). */
  readonly precision: number;
  readonly scale: number;
  /** For times, 0 (seconds) to 3 (nanoseconds); for dates, 0 (days) or 1 (milliseconds). */
  readonly unit: number;
  readonly timezone?: string | null;
  readonly byteWidth: number;
  readonly listSize: number;
  readonly dictionary: ArrowType;
  readonly children: readonly ArrowField[];
}

export function isArrowSchema(value: unknown): value is ArrowSchema {
  const schema = value as Partial<ArrowSchema> | null | undefined;
  return Array.isArray(schema?.fields) && schema.metadata instanceof Map;
}

export function isArrowData(value: unknown): value is ArrowTable | RecordBatch {
  const data = value as Partial<RecordBatch> | null | undefined;
  return typeof data?.getChildAt === 'function' && isArrowSchema(data.schema);
}

interface Reading {
  /** Arrow's 64-bit dates often hold a time of day, so their values are read as wall clocks and checked later. */
  readonly date64?: 'date' | 'timestamp_ntz';
  /** The fields that the data is for. They settle the type of a decimal that no table's type matches. */
  readonly known?: readonly Field[];
}

export function fromArrowFields(fields: readonly ArrowField[], reading: Reading = {}, depth = 0): Field[] {
  const { date64 = 'date', known = [] } = reading;
  return fields.map((field) => fromArrowField(field, findByName(known, field.name, 'SCHEMA_MISMATCH'), date64, depth));
}

type Date64As = Required<Reading>['date64'];

function fromArrowField(field: ArrowField, known: Field | undefined, date64: Date64As, depth: number): Field {
  checkLimit('schemaDepth', depth, 'The nesting of the schema');
  const comment = field.metadata.get('comment');
  const type = fromArrowType(field.type, field, known?.type, date64, depth);
  return { id: 0, name: field.name, type, nullable: field.nullable, ...(comment === undefined ? {} : { comment }) };
}

/** Arrow allows 76 digits, and a scale below 0 or above the precision. Each value is checked as it is read. */
function fromArrowDecimal({ precision, scale }: ArrowType, known: DataType | undefined): DataType {
  if (precision <= 38 && scale >= 0 && scale <= precision) return { kind: 'decimal', precision, scale };
  if (known?.kind === 'decimal' || known?.kind === 'double') return known;
  if (known?.kind === 'float') return { kind: 'double' };
  const kept = known?.kind.endsWith('int') ? 0 : Math.min(38, Math.max(0, scale));
  return { kind: 'decimal', precision: Math.min(38, Math.max(1, Math.max(0, precision - scale) + kept)), scale: kept };
}

function fromArrowType(
  type: ArrowType,
  field: ArrowField,
  known: DataType | undefined,
  date64: Date64As,
  depth: number,
): DataType {
  const knownParts = known ? childFields(known) : [];
  const part = (child: ArrowField, i: number): Field => fromArrowField(child, knownParts[i], date64, depth + 1);
  const extension = field.metadata.get(EXTENSION_KEY);
  switch (type.typeId) {
    case ARROW.dictionary:
      return fromArrowType(type.dictionary, field, known, date64, depth);
    case ARROW.null:
      return { kind: 'void' };
    case ARROW.bool:
      return { kind: 'boolean' };
    case ARROW.int: {
      const bits = type.isSigned ? type.bitWidth : 2 * type.bitWidth;
      if (bits > 64) return { kind: 'decimal', precision: 20, scale: 0 };
      return { kind: bits === 8 ? 'tinyint' : bits === 16 ? 'smallint' : bits === 32 ? 'int' : 'bigint' };
    }
    case ARROW.float:
      return { kind: type.precision === 2 ? 'double' : 'float' };
    case ARROW.decimal:
      return fromArrowDecimal(type, known);
    case ARROW.utf8:
    case ARROW.largeUtf8:
    case ARROW.utf8View:
      return { kind: 'string' };
    case ARROW.binary:
    case ARROW.largeBinary:
    case ARROW.binaryView:
      return { kind: 'binary' };
    case ARROW.fixedSizeBinary:
      return extension === EXTENSIONS.uuid && type.byteWidth === 16
        ? { kind: 'uuid' }
        : { kind: 'fixed', length: type.byteWidth };
    case ARROW.date:
      return { kind: type.unit === 0 ? 'date' : date64 };
    case ARROW.time:
      return { kind: 'time' };
    case ARROW.timestamp:
      if (type.unit === 3) return { kind: type.timezone ? 'timestamp_ns' : 'timestamp_ntz_ns' };
      return { kind: type.timezone ? 'timestamp' : 'timestamp_ntz' };
    case ARROW.list:
    case ARROW.largeList:
    case ARROW.fixedSizeList:
      return { kind: 'array', element: { ...part(type.children[0], 0), name: 'element' } };
    case ARROW.map: {
      const [key, value] = (type.children[0].type as ArrowType).children.map(part);
      return { kind: 'map', key: { ...key, name: 'key', nullable: false }, value: { ...value, name: 'value' } };
    }
    case ARROW.struct: {
      const fields = fromArrowFields(type.children, { date64, known: knownParts }, depth + 1);
      const variant = extension === EXTENSIONS.variant && fields.map(({ name }) => name).join() === 'metadata,value';
      return variant ? { kind: 'variant' } : { kind: 'struct', fields };
    }
  }
  const problem = `Column ${quoteName(field.name)} has the Arrow type ${type}, which no table can hold.`;
  throw new LaketableError('UNSUPPORTED', `${problem} Convert it or leave it out.`);
}
