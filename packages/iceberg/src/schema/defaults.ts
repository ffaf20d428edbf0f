import {
  type DataType,
  type Field,
  floatingJson,
  formatDate,
  formatDecimal,
  formatTime,
  formatTimestamp,
  formatUuid,
  isJsonObject,
  isScalarType,
  type Json,
  LaketableError,
  literalText,
  parseDate,
  parseDecimal,
  parseHex,
  parseLiteral,
  parseTime,
  parseTimestamp,
  parseUuid,
  timestampTraits,
  toHex,
  typeName,
  type Value,
} from '@laketable/core';
import type { FieldJson } from '../metadata/json.ts';

// Iceberg stores a default as a JSON value, and a `Field` holds it as SQL text.

type Which = 'initial-default' | 'write-default';

export function readDefault(json: FieldJson, which: Which, type: DataType): string | undefined {
  const value = readValue(json[which], type, which);
  return value === null ? undefined : literalText(type, value);
}

function readValue(json: Json | undefined, type: DataType, which: Which): Value {
  if (json === undefined || json === null) return null;
  const value = isScalarType(type) ? readScalar(json, type) : readNested(json, type, which);
  if (value === undefined) throw new Error(`a default value is no ${typeName(type)}`);
  return value;
}

function readNested(json: Json, type: DataType, which: Which): Value | undefined {
  if (type.kind === 'array') {
    return Array.isArray(json) ? json.map((item) => readValue(item, type.element.type, which)) : undefined;
  }
  if (!isJsonObject(json)) return undefined;
  if (type.kind === 'struct') {
    return type.fields.map((field) => {
      const own = which === 'write-default' ? field.default : field.initialDefault;
      const given = json[field.id];
      return given === undefined && own !== undefined
        ? parseLiteral(own, field.type)
        : readValue(given, field.type, which);
    });
  }
  const { keys, values } = json;
  if (type.kind !== 'map' || !Array.isArray(keys) || !Array.isArray(values)) return undefined;
  return keys.map((key, i) => [readValue(key, type.key.type, which), readValue(values[i], type.value.type, which)]);
}

function readScalar(json: Json, type: DataType): Value | undefined {
  const text = String(json);
  const timestamp = timestampTraits(type);
  if (timestamp) {
    const parsed = parseTimestamp(text, timestamp.digits);
    return parsed?.instant ?? parsed?.wallClock;
  }
  switch (type.kind) {
    case 'boolean':
      return typeof json === 'boolean' ? json : undefined;
    case 'int':
      return typeof json !== 'string' && /^-?\d+(\.0+)?$/.test(text) ? Number(text) | 0 : undefined;
    case 'bigint':
      return parseDecimal(text, 0);
    case 'float':
      return Math.fround(Number(text));
    case 'double':
      return Number(text);
    case 'decimal':
      return parseDecimal(text, type.scale);
    case 'date':
      return parseDate(text);
    case 'time':
      return parseTime(text);
    case 'uuid':
      return parseUuid(text);
    case 'binary':
    case 'fixed':
      return parseHex(text);
    case 'string':
      return text;
    default:
      return undefined;
  }
}

export function writeDefault(text: string | undefined, { name, type }: Field): Json | undefined {
  if (text === undefined) return undefined;
  let value: Value;
  try {
    value = parseLiteral(text, type);
  } catch (cause) {
    const message = `The default of column ${name}, ${text}, is no ${typeName(type)} constant; Iceberg stores no others.`;
    throw new LaketableError('UNSUPPORTED', message, { cause });
  }
  if (value === null) return undefined;
  if (!isScalarType(type) || (typeof value === 'number' && !Number.isFinite(value))) {
    throw new LaketableError('UNSUPPORTED', `Iceberg cannot store ${text} as the default of column ${name}.`);
  }
  const timestamp = timestampTraits(type);
  if (timestamp) return formatTimestamp(value as bigint, timestamp.digits) + (timestamp.instant ? '+00:00' : '');
  switch (type.kind) {
    case 'float':
    case 'double':
      return floatingJson(value as number);
    case 'decimal':
      return formatDecimal(value as bigint, type.scale);
    case 'date':
      return formatDate(value as number);
    case 'time':
      return formatTime(value as bigint);
    case 'uuid':
      return formatUuid(value as Uint8Array);
    default:
      return value instanceof Uint8Array ? toHex(value) : (value as Json);
  }
}
