import { corrupt, crc32, isJsonObject, type JsonObject } from '@laketable/core';
import { OWN_INFO } from './actions.ts';

// A version checksum file only counts files, so it cannot show a changed path, partition value or column name. Our
// commits therefore state, in their first line, a checksum of the lines after it.

/** `edited`: somebody has rewritten the commit on purpose, so what was derived from it earlier is out of date. */
export type Integrity = 'intact' | 'edited';

const NEWLINE = 0x0a;
const CRC_POLYNOMIAL = 0xedb88320;

/** `commitInfo` with the checksum of `body`, which is all the lines that follow it. */
export function withChecksum(info: JsonObject | undefined, body: Uint8Array, actions: number): JsonObject {
  const checksum = { actions, bytes: body.length, crc32: crc32(body), parity: parityOf(body) };
  return { ...info, [OWN_INFO]: { ...(info?.[OWN_INFO] as JsonObject), checksum } };
}

/**
 * Throws for a commit that is damaged: one that is cut short or has one byte changed. Wider damage hardly ever leaves
 * well-formed actions, so such a change is somebody's edit, and is read as other engines read it. `actions` is how many
 * follow the first. Gives undefined for a commit that states no checksum.
 */
export function checkIntegrity(
  location: string,
  bytes: Uint8Array,
  info: JsonObject | undefined,
  actions: number,
): Integrity | undefined {
  const own = info?.[OWN_INFO];
  const stated = isJsonObject(own) ? own.checksum : undefined;
  if (!isJsonObject(stated)) return undefined;
  if (actions < Number(stated.actions)) {
    throw corrupt(location, `it has ${actions} of its ${stated.actions} actions; it may have been cut short.`);
  }
  const body = bytes.subarray(bytes.indexOf(NEWLINE) + 1);
  if (body.length !== stated.bytes) return 'edited';
  const difference = crc32(body) ^ Number(stated.crc32);
  if (difference === 0) return 'intact';
  if (!isOneByteOff(difference, parityOf(body) ^ Number(stated.parity), body.length)) return 'edited';
  throw corrupt(location, 'one byte of its actions has changed since it was written, as its checksum shows.');
}

function parityOf(bytes: Uint8Array): number {
  let parity = 0;
  for (let i = 0; i < bytes.length; i++) parity ^= bytes[i];
  return parity;
}

/** A CRC is linear: flipping the bits `flipped` of one byte changes it by a value that depends only on that byte's place. */
function isOneByteOff(difference: number, flipped: number, length: number): boolean {
  let change = flipped;
  for (let fromEnd = 0; fromEnd < length; fromEnd++) {
    for (let bit = 0; bit < 8; bit++) change = (change >>> 1) ^ (change & 1 ? CRC_POLYNOMIAL : 0);
    if (change === difference) return true;
  }
  return false;
}
