import { LaketableError } from '../errors.ts';
import { hasLoneSurrogate } from '../values/bytes.ts';
import { fitsInt64 } from '../values/datetime.ts';
import { fitsPrecision } from '../values/decimal.ts';
import { encodeArray, encodeKeys, encodeObject, encodeScalar, VARIANT_NULL, type VariantMember } from './encode.ts';
import { checkDepth } from './encoding.ts';
import { EncodedScalar } from './origins.ts';

/**
 * The metadata and value bytes of a variant. It holds what JSON holds, and also a bigint, Uint8Array, Date, Map with
 * string keys, NaN and the infinities. As in JSON, an undefined field is left out and an undefined element is null.
 */
export function variantFromJs(value: unknown): [metadata: Uint8Array, value: Uint8Array] {
  const ids = new Map<string, number>();

  const encode = (item: unknown, depth: number): Uint8Array => {
    checkDepth(depth);
    if (item instanceof EncodedScalar) return item.bytes;
    if (Array.isArray(item)) return encodeArray(Array.from(item, (element) => encode(element, depth + 1)));
    if (!(item instanceof Map) && !isPlainObject(item)) return encodeLeaf(item);
    const members: VariantMember[] = [];
    for (const [key, member] of item instanceof Map ? item : Object.entries(item)) {
      if (typeof key !== 'string') throw refuse('a Map whose keys are not strings');
      if (member === undefined) continue;
      if (!ids.has(key)) ids.set(checkText(key), ids.size);
      members.push({ key, id: ids.get(key) as number, value: encode(member, depth + 1) });
    }
    return encodeObject(members);
  };

  const bytes = encode(value, 0);
  return [encodeKeys([...ids.keys()]), bytes];
}

function isPlainObject(value: unknown): value is object {
  return Object.prototype.toString.call(value) === '[object Object]';
}

function encodeLeaf(value: unknown): Uint8Array {
  if (value === null || value === undefined) return VARIANT_NULL;
  if (typeof value === 'boolean') return encodeScalar({ kind: 'boolean' }, value);
  if (typeof value === 'string') return encodeScalar({ kind: 'string' }, checkText(value));
  if (typeof value === 'number') {
    if (!Number.isSafeInteger(value) || Object.is(value, -0)) return encodeScalar({ kind: 'double' }, value);
    if (value !== (value | 0)) return encodeScalar({ kind: 'bigint' }, BigInt(value));
    const kind = value === (value << 24) >> 24 ? 'tinyint' : value === (value << 16) >> 16 ? 'smallint' : 'int';
    return encodeScalar({ kind }, value);
  }
  if (typeof value === 'bigint') {
    if (fitsInt64(value)) return encodeScalar({ kind: 'bigint' }, value);
    if (fitsPrecision(value, 38)) return encodeScalar({ kind: 'decimal', precision: 38, scale: 0 }, value);
    throw refuse('an integer of more than 38 digits');
  }
  if (value instanceof Uint8Array) return encodeScalar({ kind: 'binary' }, value);
  if (value instanceof Date) {
    if (Number.isNaN(value.getTime())) throw refuse('an invalid Date');
    return encodeScalar({ kind: 'timestamp' }, BigInt(value.getTime()) * 1000n);
  }
  throw refuse(`a value of type ${Object.prototype.toString.call(value).slice('[object '.length, -1)}`);
}

function checkText(text: string): string {
  if (hasLoneSurrogate(text)) throw refuse('text with half of a surrogate pair');
  return text;
}

function refuse(what: string): LaketableError {
  return new LaketableError('INVALID_INPUT', `A variant cannot hold ${what}.`);
}
