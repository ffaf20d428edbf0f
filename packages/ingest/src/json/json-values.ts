import { ExactNumber, type ReadContext, scalarReader } from '@laketable/core';
import type { TextContext } from '../text/conventions.ts';
import { textReader } from '../text/text-reader.ts';

// A number that may be longer than a double, one that a double would spell differently, or Python's NaN and Infinity.
const MAY_NEED_CARE = /(?:^|[:,[])\s*-?(?:[\d.]{16}|\d+\.\d*0\b|0\.0{6}|[\d.]+[eE]|NaN|Infinity)/;
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|NaN|-?Infinity/gs;
// No well-formed text starts with half a surrogate pair.
const MARK = '\udfff#';

/** `JSON.parse`, except that a number which a double would alter comes as a bigint or an `ExactNumber`. */
export function parseExactJson(text: string): unknown {
  if (!MAY_NEED_CARE.test(text)) return JSON.parse(text);
  const marked = text.replace(TOKEN, (token) => (token[0] === '"' || isPlain(token) ? token : `"${MARK}${token}"`));
  if (marked.length === text.length) return JSON.parse(text);
  return JSON.parse(marked, (_, value) =>
    typeof value === 'string' && value.startsWith(MARK) ? unmark(value.slice(MARK.length)) : value,
  );
}

function isPlain(token: string): boolean {
  const number = Number(token);
  if (/^-?\d+$/.test(token)) return Number.isSafeInteger(number);
  return Number.isFinite(number) && !Number.isInteger(number) && String(number) === token;
}

function unmark(token: string): unknown {
  if (/^-?\d{1,400}$/.test(token)) return BigInt(token);
  return /\d/.test(token) ? new ExactNumber(token) : Number(token);
}

/** JSON has few types, so a string is parsed as the column's type, and a text column takes numbers and booleans. */
export function jsonScalarReader(context: TextContext): ReadContext['scalarReader'] {
  return (type, name) => {
    const read = scalarReader(type);
    if (type.kind === 'string') {
      return (value) => read(typeof value !== 'object' || value instanceof ExactNumber ? String(value) : value);
    }
    const parse = textReader(type, name, context);
    const floating = type.kind === 'float' || type.kind === 'double';
    return (value) => {
      if (typeof value !== 'string') return floating && typeof value === 'bigint' ? parse(String(value)) : read(value);
      // A decimal that is spelled as rows spell it means the same whatever the decimal mark of the options.
      return (type.kind === 'decimal' ? read(value) : undefined) ?? parse(value.trim());
    };
  };
}
