import { hasCode } from '../errors.ts';
import { parseLiteral } from '../expr/index.ts';
import { findByName } from '../schema/names.ts';
import type { DataType, Field, MapType } from '../schema/types.ts';
import { lazy } from '../util/async.ts';
import { tupleKey } from '../values/compare.ts';
import type { Scalar, Value } from '../values/scalar.ts';
import { recallOrigin, variantFromJs } from '../variant/index.ts';
import { childName, misfit, repeatedColumn, showValue, unknownColumn } from './mismatch.ts';
import type { ScalarReader } from './scalar-reader.ts';
import type { Row } from './source.ts';
import { callerVariant } from './to-variant.ts';
import { isList, isRecord } from './value-kinds.ts';

/** Turns a caller's value into a stored one that shares nothing with it, or throws `SCHEMA_MISMATCH`. */
export type ValueReader = (value: unknown) => Value;

export interface ReadContext {
  /** Says where the value being read came from. */
  where(): string;
  scalarReader(type: DataType, name: string): ScalarReader;
  /** Called for each field that the struct being read does not give. Structs within arrays and maps are not reported. */
  leftOut?(field: Field): void;
}

export function valueReader(type: DataType, name: string, context: ReadContext): ValueReader {
  const read = presentReader(type, name, context);
  return (value) => {
    if (value === null || value === undefined) return null;
    const stored = read(value);
    if (stored === undefined) throw misfit(name, type, showValue(value), context.where());
    return stored;
  };
}

/** The value of a field that a struct leaves out. Only Iceberg has defaults within structs, and they are literals. */
export function memberDefault(field: Field): Value {
  return field.default === undefined ? null : parseLiteral(field.default, field.type);
}

type MemberReader = (holder: object, key: unknown, value: unknown) => Value;

/** Reads a value within an object, array or Map. */
function memberReader(type: DataType, name: string, context: ReadContext): MemberReader {
  const read = valueReader(type, name, context);
  if (type.kind !== 'variant') return (_holder, _key, value) => read(value);
  return (holder, key, value) => read(recallOrigin(holder, key, value));
}

/** Reads an object's properties into one slot a field, matched by name. A field that it lacks is left undefined. */
export function recordReader(
  fields: readonly Field[],
  parent: string,
  context: ReadContext,
): (record: Row, slots: (Value | undefined)[]) => void {
  const readers = fields.map((field) => memberReader(field.type, childName(parent, field.name), context));
  const slotByKey = new Map<string, number>(fields.map((field, slot) => [field.name, slot]));
  const slotOf = (key: string): number => {
    let slot = slotByKey.get(key);
    if (slot === undefined) {
      slot = fields.indexOf(findByName(fields, key, 'SCHEMA_MISMATCH') as Field);
      if (slot < 0) throw unknownColumn(parent, key, fields, context.where());
      slotByKey.set(key, slot);
    }
    return slot;
  };
  // Objects mostly repeat the keys of the one before, in order, which spares the look-up.
  const lastKeys: string[] = [];
  const lastSlots: number[] = [];
  return (record, slots) => {
    for (let slot = 0; slot < readers.length; slot++) slots[slot] = undefined;
    let position = 0;
    for (const key in record) {
      const value = record[key];
      if (value === undefined) continue;
      if (lastKeys[position] !== key) {
        lastSlots[position] = slotOf(key);
        lastKeys[position] = key;
      }
      const slot = lastSlots[position++];
      if (slots[slot] !== undefined) throw repeatedColumn(parent, fields[slot].name, context.where());
      slots[slot] = readers[slot](record, key, value);
    }
  };
}

function presentReader(type: DataType, name: string, context: ReadContext): (value: unknown) => Value | undefined {
  switch (type.kind) {
    case 'struct': {
      const read = recordReader(type.fields, name, context);
      const slots: (Value | undefined)[] = [];
      const defaults = type.fields.map((field) => lazy(() => memberDefault(field)));
      return (value) => {
        if (!isRecord(value)) return undefined;
        read(value, slots);
        return slots.map((slot, f) => {
          if (slot !== undefined) return slot;
          context.leftOut?.(type.fields[f]);
          return defaults[f]();
        });
      };
    }
    case 'array': {
      const read = memberReader(type.element.type, childName(name, 'element'), { ...context, leftOut: undefined });
      return (value) => (isList(value) ? Array.from(value, (item, i) => read(value, i, item)) : undefined);
    }
    case 'map':
      return mapReader(type, name, { ...context, leftOut: undefined });
    case 'variant':
      return (value) => {
        try {
          return variantFromJs(callerVariant(value));
        } catch (error) {
          throw hasCode(error, 'INVALID_INPUT')
            ? misfit(name, type, showValue(value), context.where(), error.message)
            : error;
        }
      };
    default:
      return context.scalarReader(type, name);
  }
}

function mapReader(type: MapType, name: string, context: ReadContext): (value: unknown) => Value | undefined {
  const readKey = valueReader(type.key.type, childName(name, 'key'), context);
  const readValue = memberReader(type.value.type, childName(name, 'value'), context);
  return (value) => {
    const pairs = value instanceof Map || isList(value) ? value : isRecord(value) ? Object.entries(value) : undefined;
    if (!pairs) return undefined;
    const entries: Value[] = [];
    const keys = new Set<string>();
    for (const pair of pairs) {
      if (!Array.isArray(pair) || pair.length !== 2) return undefined;
      const key = readKey(pair[0]);
      entries.push([key, readValue(value as object, pair[0], pair[1])]);
      if (keys.add(keyText(key)).size < entries.length) {
        throw misfit(name, type, showValue(value), context.where(), `It has the key ${showValue(pair[0])} twice.`);
      }
    }
    return entries;
  };
}

function keyText(key: Value): string {
  return Array.isArray(key) ? `(${key.map(keyText).join('')})` : tupleKey([key as Scalar]);
}
