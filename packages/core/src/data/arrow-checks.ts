// Arrow does not check what its buffers hold. One value that breaks its type's rules would be stored as it is, and then
// make the whole file unreadable for some engines.

import { bytesAt, isNull } from '../columns/access.ts';
import type { BytesColumn, Column } from '../columns/column.ts';
import { usedBytes } from '../columns/slice.ts';
import { hasCode } from '../errors.ts';
import { variantToJs } from '../variant/index.ts';
import { checkMapKeys } from './map-keys.ts';
import { misfit, type Place, showValue } from './mismatch.ts';

/** Checks the column's own values, and not those of its children. */
export function checkArrowValues(column: Column, place: Place): void {
  if (column.layout === 'bytes' && column.type.kind === 'string') checkText(column, place);
  else if (column.layout === 'list' && column.type.kind === 'map') checkMapKeys(column, place);
  else if (column.layout === 'struct' && column.type.kind === 'variant') {
    const [metadata, value] = column.children as BytesColumn[];
    for (let row = 0; row < column.length; row++) {
      if (isNull(column, row) || isVariant(bytesAt(metadata, row), bytesAt(value, row))) continue;
      const shown = showValue(bytesAt(value, row));
      throw misfit(place.name, column.type, shown, place.locate(row), 'It is not in the variant encoding.');
    }
  }
}

function isVariant(metadata: Uint8Array, value: Uint8Array): boolean {
  try {
    variantToJs(metadata, value);
    return true;
  } catch (error) {
    // A newer version of the encoding is passed on as it is.
    return hasCode(error, 'UNSUPPORTED');
  }
}

function checkText(column: BytesColumn, place: Place): void {
  const { bytes, offsets, length } = column;
  const used = usedBytes(column);
  if (isAscii(used)) return;
  const splitsCharacter = (offset: number): boolean => (bytes[offset] & 0xc0) === 0x80;
  if (isUtf8(used) && !offsets.subarray(0, length).some(splitsCharacter)) return;
  for (let row = 0; row < length; row++) {
    const text = bytesAt(column, row);
    if (!isNull(column, row) && !isUtf8(text))
      throw misfit(place.name, column.type, showValue(text), place.locate(row));
  }
}

function isAscii(bytes: Uint8Array): boolean {
  const start = Math.min(bytes.length, -bytes.byteOffset & 3);
  const count = (bytes.length - start) >> 2;
  const words = count > 0 ? new Int32Array(bytes.buffer, bytes.byteOffset + start, count) : new Int32Array();
  let bits = 0;
  for (let i = 0; i < count; i++) bits |= words[i];
  for (const byte of [...bytes.subarray(0, start), ...bytes.subarray(start + 4 * count)]) bits |= byte;
  return (bits & 0x80808080) === 0;
}

const DECODED_AT_ONCE = 1 << 24;

function isUtf8(bytes: Uint8Array): boolean {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for (let at = 0; at < bytes.length; at += DECODED_AT_ONCE) {
      const end = at + DECODED_AT_ONCE;
      decoder.decode(bytes.subarray(at, end), { stream: end < bytes.length });
    }
    return true;
  } catch {
    return false;
  }
}
