import { escapeText } from './escape.ts';

/** A value that is JSON already, as a variant is. */
export class JsonText {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/**
 * One line of JSON that loses nothing in any parser. Many parsers hold numbers as doubles, so an integer past 2^53 is
 * a string of digits, as RFC 7493 advises.
 */
export function jsonText(value: unknown): string {
  return escapeText(stringify(value));
}

/** A value that has no parts, as text. */
export function scalarText(value: unknown): string {
  if (value instanceof Uint8Array) return Buffer.from(value.buffer, value.byteOffset, value.length).toString('base64');
  return Object.is(value, -0) ? '-0.0' : String(value);
}

export function hasParts(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !(value instanceof Uint8Array);
}

function stringify(value: unknown): string {
  if (value === null || value === undefined) return 'null';
  if (value instanceof JsonText) return value.text;
  if (!hasParts(value)) {
    const bare =
      typeof value === 'boolean' ||
      (typeof value === 'bigint' ? Number.isSafeInteger(Number(value)) : Number.isFinite(value));
    return bare ? scalarText(value) : JSON.stringify(scalarText(value));
  }
  if (Array.isArray(value)) return `[${value.map(stringify).join(',')}]`;
  const entries: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  if (entries.some(([key]) => hasParts(key))) return stringify(entries);
  const members = entries.filter(([, member]) => member !== undefined);
  return `{${members.map(([key, member]) => `${JSON.stringify(scalarText(key))}:${stringify(member)}`).join(',')}}`;
}
