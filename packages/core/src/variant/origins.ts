// A row shows a variant's decimal or date as a string, and its JSON null as null, so the value alone does not say what
// was stored. The stored form is remembered for the object that holds the value, and a write of that object uses it.

import { Basic, Primitive } from './encoding.ts';

/** A scalar in the variant encoding, which `variantFromJs` stores as it is. */
export class EncodedScalar {
  readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }
}

interface Origin {
  readonly shown: unknown;
  readonly stored: EncodedScalar;
}

const origins = new WeakMap<object, Map<unknown, Origin>>();

/** Whether the value in these bytes would be stored as another type if it were written from the form that rows show. */
function changesType(bytes: Uint8Array, shown: unknown): boolean {
  if ((bytes[0] & 3) !== Basic.primitive) return false;
  const id = bytes[0] >> 2;
  if (typeof shown === 'string') return id !== Primitive.string;
  if (id === Primitive.double) return Number.isSafeInteger(shown);
  return id === Primitive.float;
}

/** Notes that `holder` shows the encoded value `bytes` under `key`. For a whole variant, JSON null is noted too. */
export function rememberOrigin(holder: object, key: unknown, shown: unknown, bytes: Uint8Array, isWhole = false): void {
  if (!(shown === null ? isWhole : changesType(bytes, shown))) return;
  const members = origins.get(holder) ?? new Map<unknown, Origin>();
  origins.set(holder, members.set(key, { shown, stored: new EncodedScalar(Uint8Array.from(bytes)) }));
}

/** The stored form of a member that was read from a variant and has not been changed, or else the value itself. */
export function recallOrigin(holder: object, key: unknown, value: unknown): unknown {
  const origin = origins.get(holder)?.get(key);
  return origin && Object.is(origin.shown, value) ? origin.stored : value;
}

/** Gives a copy the origins of the object that it was made from. */
export function keepOrigins<T extends object>(original: object, copy: T): T {
  const members = origins.get(original);
  if (members) origins.set(copy, members);
  return copy;
}
