import { scalarAt } from '../columns/access.ts';
import { buildColumn } from '../columns/build.ts';
import type { Batch, BigIntColumn, Column } from '../columns/column.ts';
import type { Indices } from '../columns/take.ts';
import { RowSet } from '../deletes/row-set.ts';
import { assignTo, evaluate, fieldReference } from '../expr/index.ts';
import type { FieldLocator, Io, OpenFile, RowGroup } from '../ports/codec.ts';
import { isReservedId, ROW_ID, ROW_VERSION } from '../schema/reserved.ts';
import { fieldById } from '../schema/traverse.ts';
import { sameType } from '../schema/type-text.ts';
import type { Field } from '../schema/types.ts';
import type { DataFile } from '../seam/files.ts';
import { partitionConstants, partitionStats } from '../seam/summarize.ts';
import type { Summary } from '../seam/summary.ts';
import { Backlog } from '../util/backlog.ts';
import type { Work } from '../util/work.ts';
import type { Scalar } from '../values/scalar.ts';
import { EqualityDeleteCache } from './equality-deletes.ts';
import { openStoredFile } from './open-stored-file.ts';

/** How many parts of a backlog are fetched and decoded at once. */
const STEPS_AT_ONCE = 16;

/** A data file with its deletes at hand. */
export interface OpenDataFile {
  readonly file: DataFile;
  /** Deleted rows included. */
  readonly rowCount: number;
  readonly groups: readonly RowGroup[];
  readonly deletedPositions: RowSet;
  summarize(group: RowGroup): Summary;
  /** A one for each row of the group that is not deleted, or null when the file has no deletes. */
  live(group: RowGroup): Promise<Uint8Array | null>;
  /** These rows of the group, in rising order, or else all; deleted or not. */
  read(group: RowGroup, fields: readonly Field[], rows?: Indices | null): Promise<Batch>;
  sift: NonNullable<OpenFile['sift']>;
  inexactRows: OpenFile['inexactRows'];
}

/** Opens data files for one operation. */
export class DataFileOpener {
  readonly work: Work;
  /** Every top-level field that may be read. */
  readonly fields: readonly Field[];
  readonly backlog: Backlog | undefined;
  readonly #io: Io;
  readonly #equalityDeletes: EqualityDeleteCache;
  readonly #newIds: readonly number[];

  /** `newIds` are the fields that were added after the state which describes the files. */
  constructor(io: Io, fields: readonly Field[], work: Work, newIds: readonly number[] = []) {
    this.#newIds = newIds;
    this.work = work;
    this.fields = fields;
    this.backlog = work.keepsRows ? new Backlog(STEPS_AT_ONCE) : undefined;
    this.#io = io;
    this.#equalityDeletes = new EqualityDeleteCache(io, work.signal);
  }

  async open(file: DataFile): Promise<OpenDataFile> {
    const { signal } = this.work;
    const equalityDeletes = file.equalityDeletes ?? [];
    const fields = withDroppedFields(this.fields, file);
    const [data, deletedPositions] = await Promise.all([
      openStoredFile(this.#io, file, {
        fields,
        locator: withoutFields(file.locator, this.#newIds),
        constants: constantsOf(file, fields),
        backlog: this.backlog,
        signal,
      }),
      file.positionDeletes?.load(signal) ?? new RowSet(),
    ]);
    const partition = partitionStats(file.partition);
    return {
      file,
      rowCount: data.rowCount,
      groups: data.groups,
      deletedPositions,
      summarize: (group) => ({ rowCount: group.rowCount, stats: (id) => group.stats(id), partitionStats: partition }),
      live: async (group) => {
        if (deletedPositions.size === 0 && equalityDeletes.length === 0) return null;
        const live = new Uint8Array(group.rowCount).fill(1);
        deletedPositions.clearIn(live, group.firstRow);
        await this.#equalityDeletes.apply(equalityDeletes, data, group, live);
        return live;
      },
      read: async (group, wanted, rows = null) =>
        wanted.length === 0
          ? { fields: wanted, columns: [], length: rows?.length ?? group.rowCount }
          : withLineage(await data.read(group, wanted, rows), file, group, rows),
      // A row that stores no lineage inherits it.
      sift: (group, sieve) => (isReservedId(sieve.field.id) ? undefined : data.sift?.(group, sieve)),
      inexactRows: data.inexactRows?.bind(data),
    };
  }
}

/** Looking for a new field under its own name would find the values of a dropped or renamed one that had the name. */
function withoutFields(locator: FieldLocator, ids: readonly number[]): FieldLocator {
  if (ids.length === 0 || locator.match !== 'name') return locator;
  return { ...locator, names: new Map([...(locator.names ?? []), ...ids.map((id) => [id, []] as const)]) };
}

/** Equality deletes still compare fields that have left the schema. */
function withDroppedFields(fields: readonly Field[], file: DataFile): readonly Field[] {
  const dropped = new Map<number, Field>();
  for (const deletes of file.equalityDeletes ?? []) {
    for (const field of deletes.fields) if (!fieldById(fields, field.id)) dropped.set(field.id, field);
  }
  return dropped.size === 0 ? fields : [...fields, ...dropped.values()];
}

/** A commit that widens a partition column reads values that still have the old type. */
function constantsOf({ partition }: DataFile, fields: readonly Field[]): Map<number, Scalar> {
  const values = partition.fields.map(({ sourceId, transform, type }, i) => {
    const field = fieldById(fields, sourceId);
    if (!field || transform.kind !== 'identity' || sameType(type, field.type)) return partition.values[i];
    const old = { ...field, type };
    const batch = { fields: [old], columns: [buildColumn(type, [partition.values[i]])], length: 1 };
    return scalarAt(evaluate(assignTo(fieldReference(0, [old]), field), [batch]), 0);
  });
  return partitionConstants({ fields: partition.fields, values });
}

function withLineage(batch: Batch, { lineage }: DataFile, group: RowGroup, rows: Indices | null): Batch {
  if (!lineage) return batch;
  const columns = batch.columns.map((column, c) => {
    const { id } = batch.fields[c];
    if (id === ROW_ID.id) return inherit(column as BigIntColumn, lineage.firstRowId + BigInt(group.firstRow), 1n, rows);
    return id === ROW_VERSION.id ? inherit(column as BigIntColumn, lineage.version, 0n, rows) : column;
  });
  return { ...batch, columns };
}

function inherit(column: BigIntColumn, first: bigint, step: bigint, rows: Indices | null): Column {
  if (column.valid === null) return column;
  const values = column.values.slice();
  for (let i = 0; i < values.length; i++) if (column.valid[i] === 0) values[i] = first + step * BigInt(rows?.[i] ?? i);
  return { ...column, values, valid: null };
}
