import { childColumn, nullCount } from '../columns/access.ts';
import type { Batch, Column } from '../columns/column.ts';
import { structFields } from '../columns/layout.ts';
import type { EncodedFile } from '../ports/codec.ts';
import { childFields, isScalarType } from '../schema/traverse.ts';
import type { Field } from '../schema/types.ts';
import type { WrittenStats } from '../seam/files.ts';

/** The statistics of one file. Nulls are counted here, for fields with parts too; the encoder finds the bounds. */
export class StatsCollector {
  readonly #nullCounts = new Map<number, number>();

  add(batch: Batch): void {
    for (const [c, field] of batch.fields.entries()) this.#addColumn(field, batch.columns[c]);
  }

  finish(fields: readonly Field[], { rowCount, columnSizes, columnBounds }: EncodedFile): Map<number, WrittenStats> {
    const stats = new Map<number, WrittenStats>();
    for (const [id, nullCount] of this.#nullCounts) stats.set(id, { valueCount: rowCount, nullCount });
    for (const [i, { id, type }] of fields.flatMap(leafFields).entries()) {
      const known = stats.get(id);
      const { min, max: greatest, nanCount } = columnBounds[i];
      // Engines whose rows match `x = 0` at -0 still prune by an upper bound of -0, and one of 0 would be a false MAX.
      const max = Object.is(greatest, -0) ? undefined : greatest;
      const bounds = this.#nullCounts.has(id) && isScalarType(type) && { min, max, nanCount };
      stats.set(id, { ...known, ...bounds, size: (known?.size ?? 0) + columnSizes[i] });
    }
    return stats;
  }

  #addColumn({ id, type }: Field, column: Column): void {
    this.#nullCounts.set(id, (this.#nullCounts.get(id) ?? 0) + nullCount(column));
    if (type.kind === 'struct' && column.layout === 'struct') {
      for (const [c, child] of type.fields.entries()) this.#addColumn(child, childColumn(column, c));
    }
  }
}

/** The field behind each leaf column. A variant has two. */
function leafFields(field: Field): Field[] {
  if (field.type.kind === 'variant') return structFields(field.type).map(() => field);
  return isScalarType(field.type) ? [field] : childFields(field.type).flatMap(leafFields);
}
