import {
  CHANGE_TYPE,
  corrupt,
  type Field,
  fieldPaths,
  isJsonObject,
  isSingleValued,
  LaketableError,
  lastOf,
  mapFields,
  pathName,
  ROW_ID,
  ROW_VERSION,
  type Scalar,
  type StoredColumn,
  type WriteLayout,
} from '@laketable/core';
import { formatPartitionValue, partitionFolder } from '../files/partition-values.ts';
import { type Log, tryParseObject } from '../log/log.ts';
import { ROW_ID_COLUMN, ROW_VERSION_COLUMN } from './properties.ts';
import { KEYS } from './schema-read.ts';
import type { DeltaMetadata } from './table-metadata.ts';

export const CHANGE_FOLDER = '_change_data';

export function writeLayout(log: Log, metadata: DeltaMetadata): WriteLayout {
  metadata.checkWritable();
  const { settings, configuration, partitionColumns } = metadata;
  const inFiles = metadata.schema.fields.filter(
    (field) => field.type.kind !== 'void' && !partitionColumns.some(({ column }) => column === field),
  );
  const storedColumn = (field: Field): StoredColumn => ({
    sourceId: field.id,
    stored: mapFields([field], ({ id, type, nullable }) => ({
      id: metadata.mapping === 'none' ? 0 : id,
      name: metadata.storedName(id),
      type,
      nullable,
    }))[0],
  });
  const materialized = (settings.writesPartitionColumns ? partitionColumns : []).map(
    ({ column, encode }, i): StoredColumn => ({ ...storedColumn(column), constant: (values) => encode(values[i]) }),
  );
  const columns = [...inFiles.map(storedColumn), ...materialized];
  const lineageId = (field: Field): number => (settings.icebergCompat.includes(3) ? field.id : 0);
  const reserved = (field: Field, name: string | undefined, id = lineageId(field)): StoredColumn => {
    if (name === undefined) throw corrupt(log.folder, 'row tracking is on, but its columns have no names.');
    return { sourceId: field.id, stored: { ...field, id, name } };
  };
  const mode = metadata.capabilities.deletes;
  const noFiles = whyNoFiles(inFiles);
  return {
    columns,
    lineageColumns: settings.keepsRowIds
      ? [reserved(ROW_ID, configuration[ROW_ID_COLUMN]), reserved(ROW_VERSION, configuration[ROW_VERSION_COLUMN])]
      : undefined,
    changeColumns: settings.changeFiles ? [...columns, reserved(CHANGE_TYPE, CHANGE_TYPE.name, 0)] : undefined,
    compression: settings.compression,
    targetFileSize: settings.targetFileSize,
    modes: { delete: mode, update: mode, merge: mode },
    appendOnly: settings.appendOnly,
    retainMillis: settings.statedRetention,
    timeZone: log.options.timeZone,
    invariants: invariantsOf(log, metadata),
    newLocation(kind, values) {
      if (noFiles) throw new LaketableError('UNSUPPORTED', `No rows can be written to ${log.root}: ${noFiles}.`);
      const id = crypto.randomUUID();
      const folders = partitionTexts(metadata, values).map(([key, text]) => partitionFolder(key, text));
      const name = `${kind === 'data' ? 'part' : 'cdc'}-00000-${id}.c000.${settings.compression}.parquet`;
      const prefix = id.replaceAll('-', '').slice(0, settings.randomPrefixLength);
      return [log.root, ...(kind === 'change' ? [CHANGE_FOLDER] : []), ...(prefix ? [prefix] : folders), name].join(
        '/',
      );
    },
  };
}

/** The entries of an action's `partitionValues`. */
export function partitionTexts(metadata: DeltaMetadata, values: readonly Scalar[]): [string, string | null][] {
  return metadata.partitionColumns.map(({ column, encode }, i) => [
    metadata.storedName(column.id),
    formatPartitionValue(column, encode(values[i])),
  ]);
}

/** Data files never hold void, so they cannot hold what has nothing else in it. */
function whyNoFiles(inFiles: readonly Field[]): string | undefined {
  if (inFiles.length === 0) return 'every column is void or a partition column, so a data file would have none';
  for (const path of fieldPaths(inFiles)) {
    const { type } = lastOf(path);
    if (type.kind === 'void' && !isSingleValued(path)) return `${pathName(path)} is void, in an array or map`;
    if (type.kind === 'struct' && type.fields.every((field) => field.type.kind === 'void')) {
      return `struct ${pathName(path)} has no field that is not void`;
    }
  }
  return undefined;
}

function invariantsOf(log: Log, { schema, stored, features }: DeltaMetadata): Record<string, string> {
  const invariants: [string, string][] = [];
  for (const path of fieldPaths(schema.fields)) {
    const metadata = stored.details.get(lastOf(path).id)?.metadata ?? {};
    const name = pathName(path);
    const rule = features.has('invariants') ? metadata[KEYS.invariants] : undefined;
    if (rule != null) {
      const outer = (typeof rule === 'string' ? tryParseObject(rule) : undefined)?.expression;
      const expression = isJsonObject(outer) ? outer.expression : undefined;
      if (typeof expression !== 'string') throw corrupt(log.folder, `the invariant of column ${name} cannot be read.`);
      invariants.push([`invariant of ${name}`, expression]);
    }
  }
  return Object.fromEntries(invariants);
}
