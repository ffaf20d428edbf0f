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
  const checksum = { actions, bytes: body.length, crc32: crc32(body) };
  return { ...info, [OWN_INFO]: { ...(info?.[OWN_INFO] as JsonObject), checksum } };
}

interface Content {
  readonly info: JsonObject | undefined;
  /** How many actions follow the first. */
  readonly actions: number;
  /** Whether it has a protocol or metaData action. */
  readonly definesTable: boolean;
}

/** Throws for a commit that is damaged. Gives undefined for one that states no checksum. */
export function checkIntegrity(location: string, bytes: Uint8Array, content: Content): Integrity | undefined {
  const own = content.info?.[OWN_INFO];
  const stated = isJsonObject(own) ? own.checksum : undefined;
  if (!isJsonObject(stated)) return undefined;
  if (content.actions < Number(stated.actions)) {
    throw corrupt(location, `it has ${content.actions} of its ${stated.actions} actions; it may have been cut short.`);
  }
  const body = bytes.subarray(bytes.indexOf(NEWLINE) + 1);
  // Storage changes bytes or loses the end. It does not leave well-formed actions of another length.
  if (body.length !== stated.bytes) return 'edited';
  const difference = crc32(body) ^ Number(stated.crc32);
  if (difference === 0) return 'intact';
  // People do mend a schema by hand, and the new text can be as long as the old.
  if (content.definesTable && !isOneByteOff(difference, body.length)) return 'edited';
  throw corrupt(location, 'its actions do not match the checksum in its commitInfo.');
}

/** A CRC is linear: run backwards, the difference of two reaches the changed byte, if only one has changed. */
function isOneByteOff(difference: number, length: number): boolean {
  let state = difference;
  for (let i = 0; i < length; i++) {
    for (let bit = 0; bit < 8; bit++) state = state < 0 ? ((state ^ CRC_POLYNOMIAL) << 1) | 1 : state << 1;
    if (state >>> 8 === 0) return true;
  }
  return false;
}
