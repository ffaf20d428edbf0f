import {
  type Column,
  type DataType,
  encodeUtf8,
  type Field,
  formatDecimal,
  itemType,
  structFields,
  toHex,
  type Value,
} from '@laketable/core';

// DuckDB sees each value in a carrier type with the same layout and order: dates and times as integers, text as bytes,
// maps as lists of pairs, and fields by position. Its own time zones, ranges and name rules therefore never touch a
// value, and nor does its Node client's text decoder, which drops a leading U+FEFF.

export function carrierField(name: string, type: DataType): Field {
  return { id: 0, name, type: carrierType(type), nullable: true };
}

export function carrierType(type: DataType): DataType {
  switch (type.kind) {
    case 'void':
      return { kind: 'boolean' };
    case 'date':
      return { kind: 'int' };
    case 'time':
    case 'timestamp':
    case 'timestamp_ntz':
    case 'timestamp_ns':
    case 'timestamp_ntz_ns':
      return { kind: 'bigint' };
    case 'string':
    case 'fixed':
    case 'uuid':
      return { kind: 'binary' };
    case 'struct':
    case 'variant':
      return { kind: 'struct', fields: structFields(type).map((field, i) => carrierField(`f${i}`, field.type)) };
    case 'array':
    case 'map':
      return { kind: 'array', element: carrierField('element', itemType(type)) };
    default:
      return type;
  }
}

/** The same buffers as another type with the same layout. */
export function relabel(column: Column, type: DataType): Column {
  if (column.layout === 'list') return { ...column, type, items: relabel(column.items, itemType(type)) };
  if (column.layout !== 'struct') return { ...column, type };
  return { ...column, type, children: structFields(type).map((field, i) => relabel(column.children[i], field.type)) };
}

/** DuckDB's name for the carrier of a type. */
function typeSql(type: DataType): string {
  const carrier = carrierType(type);
  switch (carrier.kind) {
    case 'decimal':
      return `decimal(${carrier.precision},${carrier.scale})`;
    case 'struct':
      return `struct(${carrier.fields.map((field) => `${field.name} ${typeSql(field.type)}`).join(', ')})`;
    case 'array':
      return `${typeSql(carrier.element.type)}[]`;
    case 'binary':
      return 'blob';
    default:
      return carrier.kind;
  }
}

export function castSql(sql: string, type: DataType): string {
  return `CAST(${sql} AS ${typeSql(type)})`;
}

/** Text is written in hexadecimal, so no character of it reaches DuckDB's parser. */
export function textSql(text: string): string {
  return `decode(from_hex('${toHex(encodeUtf8(text))}'))`;
}

export function valueSql(type: DataType, value: Value): string {
  const carrier = carrierType(type);
  if (value === null) return castSql('NULL', carrier);
  const parts = value as readonly Value[];
  switch (carrier.kind) {
    case 'binary':
      return `from_hex('${toHex(typeof value === 'string' ? encodeUtf8(value) : (value as Uint8Array))}')`;
    case 'decimal':
      return castSql(`'${formatDecimal(value as bigint, carrier.scale)}'`, carrier);
    case 'struct':
      return `struct_pack(${carrier.fields.map((f, i) => `${f.name} := ${valueSql(f.type, parts[i])}`).join(', ')})`;
    case 'array':
      return castSql(`[${parts.map((item) => valueSql(carrier.element.type, item)).join(', ')}]`, carrier);
    default:
      return castSql(`'${Object.is(value, -0) ? '-0.0' : String(value)}'`, carrier);
  }
}
