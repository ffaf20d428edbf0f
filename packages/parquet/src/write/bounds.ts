import { type ColumnStats, decodeUtf8, fromSignedBytes, type Scalar, viewOf } from '@laketable/core';
import { Physical, type Statistics } from '../format/metadata.ts';
import type { SpecialFloats } from './arrays.ts';
import type { WrittenLeaf } from './schema.ts';

/** The statistics of one chunk as table values. Its bounds leave NaN out, and are absent when it has no other value. */
export function chunkValues(
  bounds: Statistics,
  leaf: WrittenLeaf,
  valueCount: number,
  floats: SpecialFloats | undefined,
): ColumnStats {
  const nanCount = floats?.nanCount;
  if ((bounds.nullCount ?? 0) + (nanCount ?? 0) === valueCount) return { nanCount, allNull: true };
  if (!bounds.min || !bounds.max) return { nanCount };
  const [min, max] = [boundValue(bounds.min, leaf), boundValue(bounds.max, leaf)];
  if (!floats) return { nanCount, min, max };
  // Parquet's rule is a lower bound of -0 and an upper one of 0, whichever zeros there are.
  const [lowZero, highZero] = [floats.hasNegativeZero ? -0 : 0, floats.hasZero ? 0 : -0];
  return { nanCount, min: min === 0 ? lowZero : min, max: max === 0 ? highZero : max };
}

function boundValue(bytes: Uint8Array, { type, element }: WrittenLeaf): Exclude<Scalar, null> {
  if (type.kind === 'decimal') return fromSignedBytes(element.physical === Physical.fixed ? bytes : bytes.toReversed());
  switch (element.physical) {
    case Physical.boolean:
      return bytes[0] === 1;
    case Physical.int32:
      return viewOf(bytes).getInt32(0, true);
    case Physical.int64:
      return viewOf(bytes).getBigInt64(0, true);
    case Physical.float:
      return viewOf(bytes).getFloat32(0, true);
    case Physical.double:
      return viewOf(bytes).getFloat64(0, true);
    default:
      return type.kind === 'string' ? decodeUtf8(bytes) : bytes;
  }
}
