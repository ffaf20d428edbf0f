import { childColumn, isNull, nullCount, valueAt } from '../columns/access.ts';
import { buildColumn, constantColumn } from '../columns/build.ts';
import type { Batch, Column, ListColumn, StructColumn } from '../columns/column.ts';
import { itemType, layoutOf, structFields } from '../columns/layout.ts';
import { takeColumn } from '../columns/take.ts';
import { findByName } from '../schema/names.ts';
import { childFields, isScalarType } from '../schema/traverse.ts';
import { sameType, typeName } from '../schema/type-text.ts';
import type { DataType, Field } from '../schema/types.ts';
import { fitsInt64, timestampTraits } from '../values/datetime.ts';
import { powerOfTen, rescale } from '../values/decimal.ts';
import type { Value } from '../values/scalar.ts';
import { ExactNumber } from './exact-number.ts';
import type { InputBatch } from './input.ts';
import { checkMapKeys } from './map-keys.ts';
import { childPlace, itemPlace, misfit, type Place, repeatedColumn, unknownColumn } from './mismatch.ts';
import { jsValues, valueText } from './rows.ts';
import { scalarReader } from './scalar-reader.ts';
import { typedVariant } from './to-variant.ts';
import { memberDefault, valueReader } from './value-reader.ts';

/** A typed batch as these fields, matched by name. Buffers are shared wherever the types agree. */
export function convertBatch(batch: Batch, fields: readonly Field[], locate: (row: number) => string): InputBatch {
  const { length } = batch;
  const given = convertMembers(batch.fields, batch.columns, fields, { name: '', locate });
  const columns = fields.map((field, f) => given[f] ?? constantColumn(field.type, null, length));
  const absent = new Map(fieldsLacking(batch.fields, fields).map(({ id }) => [id, new Uint8Array(length).fill(1)]));
  return { batch: { fields, columns, length }, absent, locate };
}

/** The wanted fields, and the fields of wanted structs, that have no namesake among those given. */
function fieldsLacking(given: readonly Field[], wanted: readonly Field[]): Field[] {
  return wanted.flatMap((field, f) => {
    const own = given[f]?.name === field.name ? given[f] : findByName(given, field.name, 'SCHEMA_MISMATCH');
    if (!own) return [field];
    const { type } = field;
    return type.kind === 'struct' && own.type.kind === 'struct' ? fieldsLacking(own.type.fields, type.fields) : [];
  });
}

function convertMembers(
  sources: readonly Field[],
  columns: readonly Column[],
  fields: readonly Field[],
  place: Place,
): (Column | undefined)[] {
  const converted = new Array<Column | undefined>(fields.length).fill(undefined);
  sources.forEach(({ name }, c) => {
    const field = fields[c]?.name === name ? fields[c] : findByName(fields, name, 'SCHEMA_MISMATCH');
    if (!field) throw unknownColumn(place.name, name, fields, place.locate(0));
    const slot = fields.indexOf(field);
    if (converted[slot]) throw repeatedColumn(place.name, field.name, place.locate(0));
    converted[slot] = convertColumn(columns[c], field.type, childPlace(place, field.name));
  });
  return converted;
}

/** The column's values in another type, each exactly. A struct's fields are matched by name. */
export function convertColumn(column: Column, type: DataType, place: Place): Column {
  const from = column.type;
  if (from.kind === type.kind && column.layout === 'list') return convertLists(column, type, place);
  if (from.kind === 'struct' && type.kind === 'struct') return convertStructs(column as StructColumn, type, place);
  if (sameType(from, type) || isWiderDecimal(from, type)) return { ...column, type };
  if (from.kind === 'void' || nullCount(column) === column.length) return constantColumn(type, null, column.length);
  const convert = valueConverter(column, type, place);
  const values = new Array<Value>(column.length);
  for (let row = 0; row < values.length; row++) {
    const value = isNull(column, row) ? null : convert?.(row);
    if (value === undefined) {
      const advice = convert ? undefined : `The input has it as ${typeName(from)}.`;
      throw misfit(place.name, type, valueText(from, valueAt(column, row)), place.locate(row), advice);
    }
    values[row] = value;
  }
  return buildColumn(type, values);
}

function isWiderDecimal(from: DataType, to: DataType): boolean {
  return from.kind === 'decimal' && to.kind === 'decimal' && from.scale === to.scale && from.precision <= to.precision;
}

function convertStructs(column: StructColumn, type: DataType, place: Place): Column {
  const fields = structFields(type);
  // What lies under a null struct is arbitrary, so a child that needs converting takes on the struct's nulls.
  const sources = sameType(column.type, type) ? column.children : column.children.map((_, c) => childColumn(column, c));
  const given = convertMembers(structFields(column.type), sources, fields, place);
  const children = fields.map(
    (field, f) => given[f] ?? constantColumn(field.type, memberDefault(field), column.length),
  );
  return { ...column, type, children };
}

function convertLists(column: ListColumn, type: DataType, place: Place): Column {
  // Likewise for items that no row reaches: they are dropped.
  const { offsets, items } = sameType(column.type, type)
    ? column
    : (takeColumn(
        column,
        Int32Array.from({ length: column.length }, (_, row) => (isNull(column, row) ? -1 : row)),
      ) as ListColumn);
  const within = itemPlace(type.kind === 'array' ? childPlace(place, 'element') : place, offsets);
  const converted = { ...column, type, offsets, items: convertColumn(items, itemType(type), within) };
  // Keys that differed may be equal in the new type.
  if (type.kind === 'map' && !sameType(childFields(column.type)[0].type, type.key.type)) checkMapKeys(converted, place);
  return converted;
}

const NUMERIC: readonly DataType['kind'][] = ['tinyint', 'smallint', 'int', 'bigint', 'float', 'double', 'decimal'];

/** Types with one spelling, which a string column takes. */
const AS_TEXT: readonly DataType['kind'][] = ['decimal', 'date', 'time', 'uuid'];
/** Types that Delta lacks, which a bigint column takes as their count of microseconds or nanoseconds. */
const AS_COUNT: readonly DataType['kind'][] = ['time', 'timestamp_ns', 'timestamp_ntz_ns'];

/** Whether a value of one scalar type can fit another. */
export function canConvert(from: DataType, to: DataType): boolean {
  if (!isScalarType(from) || !isScalarType(to)) return false;
  // As with text: a wall clock may be taken as UTC, but an instant has no wall clock of its own.
  if (nanosPerUnit(from) && nanosPerUnit(to))
    return timestampTraits(to)?.instant !== false || !timestampTraits(from)?.instant;
  if (to.kind === 'bigint' && AS_COUNT.includes(from.kind)) return true;
  if (to.kind === 'string' && AS_TEXT.includes(from.kind)) return true;
  if (NUMERIC.includes(from.kind)) return NUMERIC.includes(to.kind);
  return layoutOf(from) === 'bytes' && (from.kind === 'string' || to.kind !== 'decimal');
}

/** Undefined where no value of the column's type could fit. */
function valueConverter(
  column: Column,
  type: DataType,
  place: Place,
): ((row: number) => Value | undefined) | undefined {
  const from = column.type;
  if (type.kind === 'variant') {
    let current = 0;
    const read = valueReader(type, place.name, { where: () => place.locate(current), scalarReader });
    return (row) => {
      current = row;
      return read(typedVariant(from, valueAt(column, row)));
    };
  }
  if (!canConvert(from, type)) return undefined;
  if (nanosPerUnit(from) && nanosPerUnit(type)) return temporalConverter(column, type);
  if (type.kind === 'bigint' && AS_COUNT.includes(from.kind)) return (row) => valueAt(column, row);
  const read = scalarReader(type);
  const values = jsValues(column);
  // An integer goes as a bigint, which no reader rounds.
  if (from.kind === 'int' && type.kind === 'float') return (row) => read(BigInt(values[row] as number));
  if (from.kind !== 'decimal' || type.kind === 'string') return (row) => read(values[row]);
  return (row) => read(from.scale === 0 ? BigInt(values[row] as string) : new ExactNumber(values[row] as string));
}

/** Nanoseconds in one stored unit of a date or timestamp. */
function nanosPerUnit(type: DataType): bigint | undefined {
  const traits = timestampTraits(type);
  if (traits) return powerOfTen(9 - traits.digits);
  return type.kind === 'date' ? 86_400n * powerOfTen(9) : undefined;
}

function temporalConverter(column: Column, type: DataType): (row: number) => Value | undefined {
  const traits = timestampTraits(type);
  const [from, to] = [nanosPerUnit(column.type), nanosPerUnit(type)] as bigint[];
  return (row) => {
    const nanos = BigInt(valueAt(column, row) as number | bigint) * from;
    if (!traits) return nanos % to === 0n ? Number(nanos / to) : undefined;
    const ticks = rescale(nanos, 9, traits.digits, 'exact');
    return ticks !== undefined && fitsInt64(ticks) ? ticks : undefined;
  };
}
