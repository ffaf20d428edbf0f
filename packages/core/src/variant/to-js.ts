import type { DataType } from '../schema/types.ts';
import { formatUuid } from '../values/bytes.ts';
import { formatDate, formatTime, formatTimestamp, timestampTraits } from '../values/datetime.ts';
import { formatDecimal } from '../values/decimal.ts';
import type { Scalar } from '../values/scalar.ts';
import { decodeKeys, decodeNode, keyAt } from './decode.ts';
import { checkDepth } from './encoding.ts';
import { rememberOrigin } from './origins.ts';

interface Visitor<T> {
  scalar(type: DataType, value: Scalar): T;
  /** `stored` has the bytes of each part. */
  array(elements: T[], stored: readonly Uint8Array[]): T;
  object(entries: [string, T][], stored: readonly Uint8Array[]): T;
}

function fold<T>(metadata: Uint8Array, value: Uint8Array, visitor: Visitor<T>): T {
  const keys = decodeKeys(metadata);
  const visit = (bytes: Uint8Array, depth: number): T => {
    checkDepth(depth);
    const node = decodeNode(bytes);
    if (node.kind === 'scalar') return visitor.scalar(node.type, node.value);
    const parts = node.parts.map((part) => visit(part, depth + 1));
    if (node.kind === 'array') return visitor.array(parts, node.parts);
    return visitor.object(
      parts.map((part, i) => [keyAt(keys, node.ids[i]), part]),
      node.parts,
    );
  };
  return visit(value, 0);
}

function scalarToJs(type: DataType, value: Scalar): Scalar {
  const traits = timestampTraits(type);
  if (traits) return formatTimestamp(value as bigint, traits.digits) + (traits.instant ? 'Z' : '');
  if (type.kind === 'decimal') return formatDecimal(value as bigint, type.scale);
  if (type.kind === 'date') return formatDate(value as number);
  if (type.kind === 'time') return formatTime(value as bigint);
  return type.kind === 'uuid' ? formatUuid(value as Uint8Array) : value;
}

/**
 * A variant as plain objects and arrays. Each value within has the form that a column of its type has in a row: a
 * 64-bit integer is a bigint, binary is a Uint8Array, and decimals, dates and times are strings.
 */
export function variantToJs(metadata: Uint8Array, value: Uint8Array): unknown {
  return fold<unknown>(metadata, value, {
    scalar: scalarToJs,
    array(elements, stored) {
      for (let i = 0; i < elements.length; i++) rememberOrigin(elements, i, elements[i], stored[i]);
      return elements;
    },
    object(entries, stored) {
      const object = Object.fromEntries(entries);
      for (const [i, [key, member]] of entries.entries()) rememberOrigin(object, key, member, stored[i]);
      return object;
    },
  });
}

/** A variant as JSON text. Numbers keep every digit; binary is Base64, and NaN and the infinities are strings. */
export function variantToJson(metadata: Uint8Array, value: Uint8Array): string {
  return fold<string>(metadata, value, {
    scalar(type, stored): string {
      const scalar = scalarToJs(type, stored);
      if (scalar instanceof Uint8Array) return `"${btoa(Array.from(scalar, (b) => String.fromCharCode(b)).join(''))}"`;
      if (typeof scalar === 'number' && !Number.isFinite(scalar)) return `"${scalar}"`;
      if (Object.is(scalar, -0)) return '-0.0';
      return typeof scalar === 'string' && type.kind !== 'decimal' ? JSON.stringify(scalar) : String(scalar);
    },
    array: (elements) => `[${elements.join(',')}]`,
    object: (entries) => `{${entries.map(([key, member]) => `${JSON.stringify(key)}:${member}`).join(',')}}`,
  });
}
