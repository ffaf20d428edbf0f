const encoder = new TextEncoder();
// A leading U+FEFF is data, not a byte-order mark.
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

const LONE_SURROGATE = /\p{Surrogate}/u;

/** Whether text holds half of a surrogate pair, which UTF-8 cannot store. */
export function hasLoneSurrogate(text: string): boolean {
  return LONE_SURROGATE.test(text);
}

export function encodeUtf8(text: string): Uint8Array {
  return encoder.encode(text);
}

/** Writes into `target`, which must have room for three bytes a UTF-16 unit, and gives the bytes written. */
export function encodeUtf8Into(text: string, target: Uint8Array, offset: number): number {
  // The encoder's fixed cost outweighs a loop for short ASCII text.
  if (text.length <= 48) {
    let i = 0;
    for (; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 0x7f) break;
      target[offset + i] = code;
    }
    if (i === text.length) return i;
  }
  return encoder.encodeInto(text, target.subarray(offset)).written;
}

export function decodeUtf8(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const result = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    result.set(part, offset);
    offset += part.length;
  }
  return result;
}

export function bytesOfView({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function toHex(bytes: Uint8Array): string {
  let text = '';
  for (const byte of bytes) text += byte.toString(16).padStart(2, '0');
  return text;
}

export function parseHex(text: string): Uint8Array | undefined {
  if (text.length % 2 !== 0 || /[^0-9a-f]/i.test(text)) return undefined;
  return Uint8Array.from({ length: text.length / 2 }, (_, i) => Number.parseInt(text.slice(2 * i, 2 * i + 2), 16));
}

export function formatUuid(bytes: Uint8Array): string {
  return toHex(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

export function parseUuid(text: string): Uint8Array | undefined {
  return /^.{8}-.{4}-.{4}-.{4}-.{12}$/.test(text) && text.split('-').length === 5
    ? parseHex(text.replaceAll('-', ''))
    : undefined;
}

/** Reads a big-endian two's-complement integer of any length. */
export function fromSignedBytes(bytes: Uint8Array): bigint {
  return bytes.length === 0 ? 0n : BigInt.asIntN(bytes.length * 8, BigInt(`0x${toHex(bytes)}`));
}

/** Writes a big-endian two's-complement integer in `length` bytes, or in the fewest that hold it. */
export function toSignedBytes(value: bigint, length?: number): Uint8Array {
  let size = length ?? 1;
  while (length === undefined && BigInt.asIntN(size * 8, value) !== value) size++;
  return Uint8Array.from({ length: size }, (_, i) => Number((value >> BigInt(8 * (size - 1 - i))) & 0xffn));
}

/** The number that the 16 bits of an IEEE 754 half-precision float stand for. */
export function fromHalfFloat(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, bits & 1023];
  if (exponent === 31) return fraction === 0 ? sign * Number.POSITIVE_INFINITY : Number.NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25));
}

/** Eight tables of 256: what a byte adds to the CRC when 0 to 7 more bytes follow it. */
const CRC_TABLES = new Int32Array(8 * 256);
for (let i = 0; i < CRC_TABLES.length; i++) {
  let crc = i < 256 ? i : CRC_TABLES[i - 256];
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  CRC_TABLES[i] = crc;
}

/** The CRC-32 of zlib, unsigned. It takes eight bytes at a time. */
export function crc32(bytes: Uint8Array): number {
  const view = viewOf(bytes);
  let crc = -1;
  let i = 0;
  for (; i + 8 <= bytes.length; i += 8) {
    crc = crcOfWord(crc ^ view.getInt32(i, true), 4 * 256) ^ crcOfWord(view.getInt32(i + 4, true), 0);
  }
  for (; i < bytes.length; i++) crc = CRC_TABLES[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function crcOfWord(word: number, table: number): number {
  return (
    CRC_TABLES[table + 768 + (word & 0xff)] ^
    CRC_TABLES[table + 512 + ((word >>> 8) & 0xff)] ^
    CRC_TABLES[table + 256 + ((word >>> 16) & 0xff)] ^
    CRC_TABLES[table + (word >>> 24)]
  );
}
