import { type ColumnStats, type DataFile, fieldById, type NewFile, sameType, type WrittenStats } from '@laketable/core';
import { boundedFields, type Inspection } from '../plan/inspect.ts';
import type { Step } from '../plan/step.ts';

/**
 * Gives the statistics of a file that is used as it is, by the target's field ids. The footer's come first, since
 * they are exact where the source's metadata may have been cut short and then widened again.
 */
export function statsCarrier({
  sourceFields,
  columns,
}: Step): (file: DataFile, inspection: Inspection | undefined) => NewFile['stats'] {
  const carried = boundedFields(sourceFields).flatMap(({ id: sourceId, type }) => {
    const id = columns.records.get(sourceId)?.id as number;
    const becomes = fieldById(columns.fields, id)?.type ?? type;
    const keepsValues = sameType(type, becomes) || becomes.kind === 'int' || becomes.kind === 'binary';
    return keepsValues ? [{ sourceId, id, floating: type.kind === 'float' || type.kind === 'double' }] : [];
  });
  // Worked out only as the commit is written, so that those of a whole table are never held at once.
  let last: { file: DataFile; stats: Map<number, WrittenStats> } | undefined;
  const statsOf = (file: DataFile, inspection: Inspection | undefined): Map<number, WrittenStats> => {
    if (last?.file === file) return last.stats;
    const stats = new Map<number, WrittenStats>();
    for (const { sourceId, id, floating } of carried) {
      const own = combine(inspection?.stats.get(sourceId), file.stats(sourceId));
      if (own) stats.set(id, floating ? withoutZeroBounds(own) : own);
    }
    last = { file, stats };
    return stats;
  };
  return (file, inspection) => ({ get: (id) => statsOf(file, inspection).get(id) });
}

function combine(footer: ColumnStats | undefined, recorded: ColumnStats | undefined): ColumnStats | undefined {
  if (!footer || !recorded) return footer ?? recorded;
  return {
    min: footer.min ?? recorded.min,
    max: footer.max ?? recorded.max,
    nullCount: footer.nullCount ?? recorded.nullCount,
    nanCount: footer.nanCount ?? recorded.nanCount,
    allNull: footer.allNull,
  };
}

/**
 * Neither a Parquet footer nor Spark's Delta statistics say which zeros a file has. Engines answer MIN and MAX from
 * bounds, so a guess could be a value that no row holds.
 */
function withoutZeroBounds(stats: ColumnStats): ColumnStats {
  if (stats.min !== 0 && stats.max !== 0) return stats;
  return { ...stats, min: stats.min === 0 ? undefined : stats.min, max: stats.max === 0 ? undefined : stats.max };
}
