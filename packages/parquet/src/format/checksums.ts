import { createRequire } from 'node:module';
import { concatBytes, crc32, lazy, viewOf } from '@laketable/core';
import { moduleOrigin } from '../wasm/origin.ts';

// Parquet has a checksum for the body of a page, but none for its header or for the footer. Ours go in a block just
// before the footer, where no offset points: other readers never see it, and a tool that rewrites the file does not
// copy it, as it would a key in the footer. The block is little-endian 32-bit words:
//
//   for each column chunk, the checksum of its page headers | their count | the footer's checksum and length | "LTC1"

const BLOCK_MAGIC = 0x3143544c;
const FIXED_BYTES = 16;

// Node has had a native CRC-32, several times faster than tables in JavaScript, since 20.15.
const fastestCrc32 = lazy((): typeof crc32 => createRequire(moduleOrigin())('node:zlib').crc32 ?? crc32);

/** The CRC-32 of these bytes in a row, signed as Thrift stores it. */
export function checksumOf(parts: readonly Uint8Array[]): number {
  return fastestCrc32()(parts.length === 1 ? parts[0] : concatBytes(parts)) | 0;
}

/** `ending` is the footer with its trailer. */
export function encodeChecksumBlock(headerChecksums: readonly number[], ending: Uint8Array): Uint8Array {
  const words = [...headerChecksums, headerChecksums.length, checksumOf([ending]), ending.length, BLOCK_MAGIC];
  const block = new Uint8Array(4 * words.length);
  const view = viewOf(block);
  for (const [i, word] of words.entries()) view.setInt32(4 * i, word, true);
  return block;
}

/** The most that the block before an ending of this size can take. A chunk has over 16 bytes of the footer. */
export function checksumBlockLimit(endingSize: number): number {
  return FIXED_BYTES + (endingSize >>> 2);
}

/**
 * Checks the footer, which is in the last `endingSize` bytes of `tail`, and returns the checksums of the page headers.
 * Returns undefined for a file without a block, or one whose footer another tool has replaced with a longer or shorter.
 */
export function readChecksumBlock(tail: Uint8Array, endingSize: number): number[] | undefined {
  const end = tail.length - endingSize;
  const view = viewOf(tail);
  const wordBefore = (distance: number): number => view.getInt32(end - 4 * distance, true);
  if (end < FIXED_BYTES || wordBefore(1) !== BLOCK_MAGIC || wordBefore(2) !== endingSize) return undefined;
  const count = wordBefore(4);
  if (wordBefore(3) !== checksumOf([tail.subarray(end)]) || count < 0 || FIXED_BYTES + 4 * count > end) {
    throw new Error('it has a bad checksum');
  }
  return Array.from({ length: count }, (_, i) => wordBefore(4 + count - i));
}
