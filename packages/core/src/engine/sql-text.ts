import { LaketableError } from '../errors.ts';
import { literalText } from '../expr/index.ts';
import { STRING } from '../expr/types.ts';
import { backQuoted } from '../schema/names.ts';
import { typeName } from '../schema/type-text.ts';
import type { DataType, Field } from '../schema/types.ts';

/** A dotted name with every part quoted, so that none is taken for a keyword. */
export function sqlName(...parts: readonly string[]): string {
  return parts.map(backQuoted).join('.');
}

export function sqlString(text: string): string {
  return literalText(STRING, text);
}

export function notOnEngine(what: string, advice = 'Open the table without engine for this.'): LaketableError {
  return new LaketableError('UNSUPPORTED', `${what} is not supported on an engine. ${advice}`);
}

/** The type that an engine sees for one of ours. Every part takes null. */
export function sqlType(type: DataType): string {
  switch (type.kind) {
    case 'uuid':
      return 'string';
    case 'fixed':
      return 'binary';
    case 'time':
    case 'timestamp_ns':
    case 'timestamp_ntz_ns':
      throw notOnEngine(`The type ${type.kind}`, 'Leave engine out.');
    case 'struct':
      return `struct<${type.fields.map((field) => `${sqlName(field.name)}: ${sqlType(field.type)}`).join(', ')}>`;
    case 'array':
      return `array<${sqlType(type.element.type)}>`;
    case 'map':
      return `map<${sqlType(type.key.type)}, ${sqlType(type.value.type)}>`;
    default:
      return typeName(type);
  }
}

/** How `reshapeSql` turns a value of one type into another. */
export interface Reshaping {
  /** The member of the old struct that fills one of the new. With none, that one is null. */
  member(from: readonly Field[], to: Field, position: number): Field | undefined;
  leaf(value: string, from: DataType, to: DataType): string;
  /** Applied to each map once its keys and values are done. */
  map?(value: string): string;
}

/** Rebuilds a value part by part, which a cast cannot: it pairs the members of structs by position alone. */
export function reshapeSql(value: string, from: DataType, to: DataType, rules: Reshaping, depth = 0): string {
  const inner = (part: string, a: Field, b: Field): string => reshapeSql(part, a.type, b.type, rules, depth + 1);
  const [key, item] = [`_k${depth}`, `_v${depth}`];
  if (from.kind === 'struct' && to.kind === 'struct') {
    const members = to.fields.map((field, i) => {
      const own = rules.member(from.fields, field, i);
      const member = own
        ? inner(`(${value}).${sqlName(own.name)}`, own, field)
        : `cast(NULL AS ${sqlType(field.type)})`;
      return `${sqlString(field.name)}, ${member}`;
    });
    return `if(isnull(${value}), NULL, named_struct(${members.join(', ')}))`;
  }
  if (from.kind === 'array' && to.kind === 'array') {
    return `transform(${value}, ${item} -> ${inner(item, from.element, to.element)})`;
  }
  if (from.kind === 'map' && to.kind === 'map') {
    const keyed = `transform_keys(${value}, (${key}, ${item}) -> ${inner(key, from.key, to.key)})`;
    const map = `transform_values(${keyed}, (${key}, ${item}) -> ${inner(item, from.value, to.value)})`;
    return rules.map?.(map) ?? map;
  }
  return rules.leaf(value, from, to);
}
