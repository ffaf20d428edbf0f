import { compareBounds, type PartitionStats, type Scalar, type Summary } from '@laketable/core';
import type { Spec } from '../partition/spec.ts';
import { decodeRange, encodeBound, encodeRange } from './bounds.ts';
import type { Entry, FieldSummary, Manifest } from './types.ts';

/** Partition values often share long prefixes, so their bounds are cut much later than those of columns. */
const BOUND_LENGTH = 128;

/** Null when some field's values cannot be bounded: to a reader, missing bounds would mean that all are null. */
export function summarizePartitions(entries: readonly Entry[], spec: Spec): FieldSummary[] | null {
  const summaries: FieldSummary[] = [];
  for (const [i, { type }] of spec.stored.entries()) {
    let [containsNull, containsNan] = [false, false];
    let min: Scalar = null;
    let max: Scalar = null;
    for (const { partition } of entries) {
      const value = partition[i];
      if (value === null) containsNull = true;
      else if (Number.isNaN(value)) containsNan = true;
      else {
        if (min === null || compareBounds(value, min) < 0) min = value;
        if (max === null || compareBounds(value, max) > 0) max = value;
      }
    }
    if (min === null || max === null) summaries.push({ containsNull, containsNan, lower: null, upper: null });
    else {
      const range = encodeRange(type, { min, max }, BOUND_LENGTH);
      if (!range.min) return null;
      summaries.push({ containsNull, containsNan, lower: range.min, upper: range.max ?? encodeBound(type, max) });
    }
  }
  return summaries;
}

/** What a manifest list says of a manifest's rows. */
export function summarizeManifest({ partitions }: Manifest, { fields }: Spec): Summary {
  const partitionStats: PartitionStats[] = [];
  if (partitions?.length === fields.length) {
    fields.forEach((field, i) => {
      if (field.transform.kind === 'unknown' || field.transform.kind === 'void') return;
      const { containsNull, containsNan, lower, upper } = partitions[i];
      const noNan = containsNan === false || (field.type.kind !== 'float' && field.type.kind !== 'double');
      partitionStats.push({
        field,
        ...decodeRange(field.type, lower, upper),
        nullCount: containsNull ? undefined : 0,
        allNull: containsNull && noNan && !lower && !upper ? true : undefined,
        nanCount: noNan ? 0 : undefined,
      });
    });
  }
  return { stats: () => undefined, partitionStats };
}
