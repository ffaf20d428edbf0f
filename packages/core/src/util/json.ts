import { LosslessNumber, parse, stringify } from 'lossless-json';

/** A number that JavaScript would write in another way, such as `1.0` or `1e3`. `String` gives it as it was written. */
export interface NumberText {
  readonly isLosslessNumber: boolean;
}

/** JSON that can be written again as it was read. An integer too large for a number is a bigint. */
export type Json = null | boolean | number | bigint | string | readonly Json[] | JsonObject | NumberText;
export type JsonObject = { readonly [key: string]: Json | undefined };

const MAY_NEED_CARE = /[:,[]\s*(?:-0|-?\d{16,}|-?\d+[.eE][\d.eE+-]*)\s*[,}\]]/;

/** `JSON.parse`, except that numbers keep their digits and form. Java's readers tell `1.0` from `1`. */
export function parseJson(text: string): Json {
  if (!MAY_NEED_CARE.test(text)) return JSON.parse(text);
  return parse(text, null, { parseNumber, onDuplicateKey: ({ newValue }) => newValue }) as Json;
}

function parseNumber(text: string): Json {
  const value = Number(text);
  if (!Number.isSafeInteger(value) && /^-?\d+$/.test(text)) return BigInt(text);
  return String(value) === text ? value : new LosslessNumber(text);
}

/** A finite number in a form that no reader takes for an integer. */
export function floatingJson(value: number): Json {
  const text = Object.is(value, -0) ? '-0' : String(value);
  return parseNumber(/[.e]/.test(text) ? text : `${text}.0`);
}

/** `JSON.stringify`, except that a bigint or a `NumberText` is written as a number. */
export function stringifyJson(value: unknown, indent?: number): string {
  return stringify(value, undefined, indent) as string;
}

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof LosslessNumber);
}
