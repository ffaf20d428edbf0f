import {
  CHANGE_TYPE,
  type ColumnStats,
  type DataFile,
  type FieldLocator,
  fieldById,
  fieldPaths,
  formerTypes,
  isScalarType,
  isSingleValued,
  lastOf,
  lazy,
  type Partition,
  type PartitionField,
  ROW_ID,
  ROW_VERSION,
  type Scalar,
} from '@laketable/core';
import type { AddRows } from '../checkpoint/add-rows.ts';
import type { AddAction } from '../log/actions.ts';
import type { Log } from '../log/log.ts';
import { resolvePath } from '../log/paths.ts';
import { matchFields, type TracedField, traceSchema } from '../metadata/match-fields.ts';
import { ROW_ID_COLUMN, ROW_VERSION_COLUMN } from '../metadata/properties.ts';
import type { DeltaMetadata } from '../metadata/table-metadata.ts';
import { parsePartitionValue, partitionText } from './partition-values.ts';
import { type FileStats, rowCountOf, type StatsField, statsReader } from './stats-read.ts';
import { vectorDeletes } from './vectors.ts';

/** The action that a `DataFile` of ours was made from. */
export function actionOf(file: DataFile): AddAction {
  const { rows, row } = file.handle as { rows: AddRows; row: number };
  return rows.action(row);
}

/** Reads the statistics of some fields, all in one pass over the text. */
export interface StatsView {
  /** Each field's place in a `FileStats`. */
  readonly places: ReadonlyMap<number, number>;
  read(rows: AddRows, row: number): FileStats;
}

/** Describes files that were committed under the metadata `written` in the field ids and types of `current`. */
export class FileView {
  readonly written: DeltaMetadata;
  /** Whether a field that `written` had dropped has since been restored. */
  readonly readsDroppedFields: boolean;
  readonly #log: Log;
  readonly #formerTypes: DataFile['formerTypes'];
  readonly #locator: FieldLocator;
  readonly #stringPrefix: number;
  readonly #statsFields = new Map<number, StatsField>();
  readonly #allStats = lazy(() => this.statsView(this.#statsFields.keys()));
  readonly #partitionFields: PartitionField[] = [];
  readonly #partitionColumns: { key: string; parse(text: string | null, path: string): Scalar }[] = [];
  readonly #partitions = new Map<string, Partition>();
  /** Callers go through one file's fields at a time, and keeping every file's would take far more memory. */
  #parsed: { rows: AddRows; row: number; stats: FileStats } | undefined;

  /** `matches` may be left out when the two are the same. */
  constructor(log: Log, written: DeltaMetadata, current: DeltaMetadata, matches = ownFields(current)) {
    this.#log = log;
    this.written = written;
    this.#stringPrefix = written.settings.shortestStringPrefix;
    this.readsDroppedFields = [...matches.values()].some(({ isDropped }) => isDropped);
    this.#formerTypes = formerTypes(current.schema.fields, ({ id }) => matches.get(id)?.field.type);
    const sources = new Set<number>();
    for (const { field, column, decode } of written.partitionColumns) {
      const [id] = [...matches].find(([, then]) => !then.isDropped && then.field.id === field.sourceId) ?? [];
      const now = id === undefined ? undefined : fieldById(current.stored.fields, id);
      if (!now) continue;
      const keepsType = field.transform.kind === 'identity' || field.transform.kind === 'truncate';
      const type = keepsType && !this.#formerTypes?.has(now.id) ? now.type : field.type;
      const stored = { name: column.name, type: keepsType ? type : column.type };
      // A truncation's width counts in the last place, so it means something else at another scale.
      if (field.transform.kind === 'truncate' && scaleOf(type) !== scaleOf(field.type)) continue;
      if (field.transform.kind === 'identity') sources.add(now.id);
      this.#partitionFields.push({ ...field, sourceId: now.id, type });
      this.#partitionColumns.push({
        key: written.storedName(column.id),
        parse: (text, path) => decode(parsePartitionValue(log, stored, text, path)),
      });
    }
    if (written === current) this.#partitionFields = current.partitioning as PartitionField[];

    const lineageName = (key: string): string[] => (written.configuration[key] ? [written.configuration[key]] : []);
    const names = new Map<number, readonly string[]>([
      [ROW_ID.id, lineageName(ROW_ID_COLUMN)],
      [ROW_VERSION.id, lineageName(ROW_VERSION_COLUMN)],
      [CHANGE_TYPE.id, [CHANGE_TYPE.name]],
    ]);
    let idsAgree = written.mapping === 'id';
    for (const path of fieldPaths(current.schema.fields)) {
      const now = lastOf(path);
      const then = matches.get(now.id);
      names.set(now.id, then ? [then.storedName] : []);
      const isNamed = path.length === 1 || path[path.length - 2].type.kind === 'struct';
      if (isNamed && (then ? then.field.id !== now.id : written.stored.details.has(now.id))) {
        idsAgree = false;
      }
      if (!then || then.isDropped || this.#formerTypes || sources.has(now.id)) continue;
      if (!isScalarType(now.type) || !isSingleValued(path)) continue;
      this.#statsFields.set(now.id, {
        path: path.map((field) => (names.get(field.id) as string[])[0]),
        type: now.type,
        wasFloat: then.field.type.kind === 'float' || written.stored.details.get(then.field.id)?.wasFloat === true,
      });
    }
    this.#locator = { match: idsAgree ? 'id' : 'name', names };
  }

  statsView(fieldIds: Iterable<number>): StatsView {
    const ids = [...fieldIds].filter((id) => this.#statsFields.has(id));
    const read = statsReader(
      ids.map((id) => this.#statsFields.get(id) as StatsField),
      this.#stringPrefix,
    );
    return { places: new Map(ids.map((id, place) => [id, place])), read };
  }

  /** Files of one partition share the result. */
  partition(rows: AddRows, row: number): Partition {
    const columns = this.#partitionColumns;
    let key = '';
    for (let c = 0; c < columns.length; c++) {
      const text = partitionText(rows, row, columns[c].key) ?? '';
      key = columns.length === 1 ? text : `${key}${text.length}:${text}`;
    }
    let partition = this.#partitions.get(key);
    if (!partition) {
      const values = columns.map((column) => column.parse(partitionText(rows, row, column.key), rows.path(row)));
      partition = { fields: this.#partitionFields, values };
      this.#partitions.set(key, partition);
    }
    return partition;
  }

  file(rows: AddRows, row: number, partition = this.partition(rows, row)): DataFile {
    this.written.checkHasSchema();
    const location = resolvePath(this.#log, rows.path(row));
    const vector = rows.vector(row);
    return {
      location,
      size: rows.size(row),
      locator: this.#locator,
      rowCount: rowCountOf(rows.stats(row)),
      partition,
      stats: (fieldId): ColumnStats | undefined => {
        const { places, read } = this.#allStats();
        const place = places.get(fieldId);
        if (place === undefined) return undefined;
        if (this.#parsed?.rows !== rows || this.#parsed.row !== row)
          this.#parsed = { rows, row, stats: read(rows, row) };
        return this.#parsed.stats.column(place);
      },
      positionDeletes: vector && vectorDeletes(this.#log, vector, location),
      lineage: rows.lineage(row),
      formerTypes: this.#formerTypes,
      handle: { rows, row },
    };
  }
}

function ownFields(metadata: DeltaMetadata): ReadonlyMap<number, TracedField> {
  const schema = traceSchema(metadata);
  return matchFields(schema, schema);
}

function scaleOf(type: PartitionField['type']): number {
  return type.kind === 'decimal' ? type.scale : 0;
}
