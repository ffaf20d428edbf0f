import {
  type Field,
  fieldById,
  isInterval,
  isScalarType,
  isSingleValued,
  lastOf,
  type MetadataRequest,
  maxFieldId,
  type PartitionField,
  pathById,
  pathName,
  type Transform,
  typeName,
} from '@laketable/core';
import { unsupported } from './check-schema.ts';
import { hiddenColumn, TRANSFORMS } from './partition-columns.ts';
import { invalid } from './properties.ts';
import type { DeltaMetadata } from './table-metadata.ts';

export interface PlannedColumn {
  readonly column: Field;
  readonly transform: Transform;
  /** The base's column for the same partition field. */
  readonly before?: Field;
}

/** The partition columns of a request. `earlier` has the base's field for each of the request's that it keeps. */
export function planPartitions(
  base: DeltaMetadata | undefined,
  request: MetadataRequest,
  earlier: ReadonlyMap<number, Field>,
): PlannedColumn[] {
  const { fields } = request.schema;
  let lastId = Math.max(maxFieldId(fields), base?.lastFieldId ?? 0, request.adopt?.lastFieldId ?? 0);
  const planned = request.partitioning.map((field): PlannedColumn => {
    const { transform } = field;
    const before = base?.partitionColumns.find(
      ({ field: old }) =>
        old.sourceId === earlier.get(field.sourceId)?.id && transformKey(old.transform) === transformKey(transform),
    )?.column;
    const column = columnFor(fields, field);
    const source = fieldById(fields, field.sourceId) as Field;
    if (!before && isInterval(source))
      throw unsupported(`Laketable cannot partition by ${source.name}, which is an interval.`);
    if (transform.kind === 'identity') return { column, transform, before };
    return {
      column: { ...column, id: before && !fieldById(fields, before.id) ? before.id : ++lastId },
      transform,
      before,
    };
  });
  if (planned.length > 0 && base?.features.has('clustering')) {
    throw unsupported('The table is clustered, and Delta does not allow partitioning as well.');
  }
  if (planned.length > 0 && fields.every((field) => planned.some(({ column }) => column === field))) {
    throw unsupported('Delta cannot partition by every column, since data files would have none. Leave one out.');
  }
  if (base && !request.replacesData) checkUnchanged(base, planned);
  return planned;
}

function transformKey(transform: Transform): string {
  return transform.kind === 'truncate' ? `truncate ${transform.width}` : transform.kind;
}

function columnFor(fields: readonly Field[], { name, sourceId, transform }: PartitionField): Field {
  const path = pathById(fields, sourceId);
  if (!path)
    throw invalid(`Partition field ${name} has no source column. Change the partitioning before dropping one.`);
  const source = lastOf(path);
  if (transform.kind === 'bucket') {
    throw unsupported(
      `Delta has no bucket partitioning. To keep like values of ${pathName(path)} together, use optimize with zOrderBy.`,
    );
  }
  if (!TRANSFORMS.includes(transform.kind)) {
    const kind = transform.kind === 'unknown' ? transform.name : transform.kind;
    throw unsupported(`Delta has no ${kind} partitioning. It has ${TRANSFORMS.join(', ')}.`);
  }
  if (transform.kind === 'identity') {
    if (path.length === 1 && isScalarType(source.type) && source.type.kind !== 'void' && !source.identity)
      return source;
    throw unsupported(
      `Delta cannot partition by ${pathName(path)}: it must be a whole column of a simple type, and no identity column.`,
    );
  }
  // Spark lets no generated column depend on another.
  const hidden = isSingleValued(path) && !source.generated && !source.identity && hiddenColumn(transform, path);
  if (!hidden) {
    const what = source.generated || source.identity ? 'generated' : typeName(source.type);
    throw unsupported(`Delta cannot partition by ${transform.kind} of ${pathName(path)}, which is ${what}.`);
  }
  return { id: 0, name, type: hidden.type, nullable: true, generated: hidden.expression };
}

/** Every file has values for the current partition columns and no others, so they change only with all the files. */
function checkUnchanged(base: DeltaMetadata, planned: readonly PlannedColumn[]): void {
  const kept = planned.every(({ before }, i) => before && before === base.partitionColumns[i]?.column);
  if (!kept || planned.length !== base.partitionColumns.length) {
    throw unsupported(
      'Changing the partitioning of a Delta table writes every file again. Commit with allowRewrite: true.',
    );
  }
  for (const { column, transform, before } of planned) {
    const [from, to] = [(before as Field).type, column.type];
    const scales = [from, to].map((type) => (type.kind === 'decimal' ? type.scale : 0));
    // Values are stored as text, which the wider type would read as another value or another partition.
    const rescaled = transform.kind === 'truncate' && scales[0] !== scales[1];
    if (rescaled || (from.kind === 'float' && to.kind === 'double')) {
      throw unsupported(
        `Partition column ${column.name} cannot go from ${typeName(from)} to ${typeName(to)} in Delta. Change the partitioning first.`,
      );
    }
  }
}
