import { isUtf8 } from 'node:buffer';
import {
  type ColumnStats,
  compareScalars,
  type DataType,
  fromSignedBytes,
  isFloating,
  LaketableError,
  MICROS_PER_DAY,
  scalarAt,
  setDecimal,
} from '@laketable/core';
import { Physical, type Statistics } from '../format/metadata.ts';
import { physicalWidth } from './excerpt.ts';
import type { StoredFile, StoredGroup } from './footer.ts';
import { decodesAsDecimal } from './leaf.ts';
import { FIRST_SHARED_INSTANT } from './legacy-calendar.ts';
import { planLeaf } from './plan.ts';
import type { StoredLeaf } from './stored-schema.ts';

type Bound = ColumnStats['min'];

/** Writers known to count a null struct among the nulls of its fields. */
const COUNTS_OUTER_NULLS = /^(?:parquet-mr|laketable) /;
/** Writers that compared the bytes of a decimal without regard to its sign. */
const MISORDERS_DECIMALS = /^parquet-cpp(?:-arrow)? version [0-3]\./;

/** The statistics of a leaf that is in no list, in the terms of `type`. Whatever is in doubt is left out. */
export function chunkStats(
  file: StoredFile,
  group: StoredGroup,
  leaf: StoredLeaf,
  type: DataType,
  underOptional: boolean,
): ColumnStats {
  if (leaf.type.kind === 'void') return { nullCount: group.rowCount, allNull: true };
  const { statistics = {} } = group.chunks[leaf.index];
  const count = (n: number | undefined): number | undefined =>
    n !== undefined && n >= 0 && n <= group.rowCount ? n : undefined;
  let nullCount = leaf.optional || underOptional ? count(statistics.nullCount) : 0;
  if (underOptional && !COUNTS_OUTER_NULLS.test(file.metadata.createdBy ?? '')) nullCount = undefined;
  const floating = isFloating(leaf.type);
  const counts = { nullCount, nanCount: floating ? count(statistics.nanCount) : 0 };
  if (nullCount === group.rowCount) return { ...counts, allNull: true };

  const [min, max] = orderedBounds(file, leaf, statistics).map(
    (bytes) => bytes && decodeBound(bytes, leaf, type, file),
  );
  // A writer that let NaN into one bound compared with it, so the other is as doubtful.
  if (Number.isNaN(min) || Number.isNaN(max)) return counts;
  if (min !== undefined && max !== undefined && compareScalars(min, max) > 0) return counts;
  return { ...counts, min: floating && min === 0 ? -0 : min, max: floating && max === 0 ? 0 : max };
}

/** The bounds that are known to be in the order of the leaf's type. */
function orderedBounds(file: StoredFile, leaf: StoredLeaf, statistics: Statistics): (Uint8Array | undefined)[] {
  const { physical, type } = leaf;
  if (physical === Physical.int96) return [];
  const order = file.metadata.columnOrders?.[leaf.index];
  if (order && !order.typeDefined && !order.ieee754) return [];
  // Only for these does the signed comparison of old writers give the right order.
  if (physical !== Physical.bytes && physical !== Physical.fixed && !leaf.unsigned) {
    return [statistics.min ?? statistics.signedMin, statistics.max ?? statistics.signedMax];
  }
  if (!order) return [];
  if (type.kind === 'decimal' && !leaf.unsigned) {
    if (physical === Physical.bytes || MISORDERS_DECIMALS.test(file.metadata.createdBy ?? '')) return [];
  }
  return [statistics.min, statistics.max];
}

/** A bound goes the way of the column's values, so it is widened and rebased exactly as they are. */
function decodeBound(bytes: Uint8Array, leaf: StoredLeaf, type: DataType, file: StoredFile): Bound {
  if (leaf.physical !== Physical.bytes && bytes.length !== physicalWidth(leaf)) return undefined;
  // Text that was cut within a character would move when decoded.
  if (type.kind === 'string' && !isUtf8(bytes)) return undefined;
  let data: Uint8Array = new Uint8Array(bytes);
  if (decodesAsDecimal(leaf)) {
    const words = new BigInt64Array(2);
    setDecimal(words, 0, fromSignedBytes(leaf.physical === Physical.fixed ? data : data.reverse()));
    data = new Uint8Array(words.buffer);
  }
  try {
    const decoded = { length: 1, valid: null, data, offsets: Int32Array.of(0, data.length), children: [] };
    const bound = scalarAt(planLeaf(type, leaf, file).build(decoded), 0) as Bound;
    // Rebasing does not keep the order of instants: it folds leap days, and can move one a day past the start of 1900.
    const folded = leaf.type.kind === 'timestamp' && file.calendars.legacyDateTime;
    return folded && (bound as bigint) < FIRST_SHARED_INSTANT + 2n * MICROS_PER_DAY ? undefined : bound;
  } catch (error) {
    if (error instanceof LaketableError) return undefined;
    throw error;
  }
}
