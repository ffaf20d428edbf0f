import { checkLimit } from '../limits.ts';
import { keepOrigins } from '../variant/index.ts';
import { ExactNumber } from './exact-number.ts';
import type { Row } from './source.ts';

/** True for an object whose meaning is its properties. */
export function isRecord(value: unknown): value is Row {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return true;
  // Arrow's row proxies are tagged `Row`.
  const tag = Object.prototype.toString.call(value);
  if ((tag !== '[object Object]' && tag !== '[object Row]') || value instanceof ExactNumber) return false;
  // An instance that keeps its values behind getters would pass for a row of nulls.
  return tag === '[object Row]' || Object.getPrototypeOf(prototype) === null || Object.keys(value).length > 0;
}

export function isList(value: unknown): value is Iterable<unknown> {
  if (Array.isArray(value)) return true;
  if (typeof value !== 'object' || value === null || value instanceof Map) return false;
  return Symbol.iterator in value && !isRecord(value);
}

/** A deep copy, because a generator may refill the same objects for its next row. */
export function deepCopy(value: unknown, depth = 0): unknown {
  if (typeof value !== 'object' || value === null) return value;
  checkLimit('schemaDepth', depth - 1, 'The nesting of a row');
  const copy = (part: unknown): unknown => deepCopy(part, depth + 1);
  if (isRecord(value)) {
    const entries: [string, unknown][] = [];
    for (const key in value) entries.push([key, copy(value[key])]);
    return keepOrigins(value, Object.fromEntries(entries));
  }
  if (value instanceof Date) return new Date(value);
  if (value instanceof Uint8Array) return new Uint8Array(value);
  if (value instanceof ArrayBuffer) return value.slice(0);
  if (value instanceof Map)
    return keepOrigins(value, new Map([...value].map(([key, item]) => [copy(key), copy(item)])));
  return isList(value) && (depth > 0 || Array.isArray(value)) ? keepOrigins(value, Array.from(value, copy)) : value;
}
