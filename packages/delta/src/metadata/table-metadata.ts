import {
  corrupt,
  fieldById,
  fieldPaths,
  isJsonObject,
  LaketableError,
  lastOf,
  lazy,
  type PreparedMetadata,
  quoteName,
} from '@laketable/core';
import { actionSources, type MetadataAction, type ProtocolAction } from '../log/actions.ts';
import type { Log } from '../log/log.ts';
import { brokenCompatRule, missingNestedIds } from './iceberg-compat.ts';
import { indexedFields } from './indexed-columns.ts';
import { type PartitionColumn, readPartitionColumns, TRANSFORMS } from './partition-columns.ts';
import {
  COMMENT,
  CONSTRAINT_PREFIX,
  isUserProperty,
  MAPPING_MODE,
  MAX_COLUMN_ID,
  STATS_COLUMNS,
} from './properties.ts';
import { checkReadable, describeProtocol, type FeatureName, supportedFeatures, whyUnwritable } from './protocol.ts';
import { readSchema, type StoredSchema } from './schema-read.ts';
import { type Configuration, readSettings, type Settings } from './settings.ts';
import { writeLayout } from './write-layout.ts';

export type MappingMode = 'none' | 'name' | 'id';

/** A table's protocol and metadata, in core's terms and in Delta's own. */
export interface DeltaMetadata extends PreparedMetadata {
  readonly protocolAction: ProtocolAction;
  readonly action: MetadataAction;
  readonly configuration: Configuration;
  readonly features: ReadonlySet<FeatureName>;
  readonly settings: Settings;
  readonly mapping: MappingMode;
  readonly stored: StoredSchema;
  readonly partitionColumns: readonly PartitionColumn[];
  /** Set on prepared metadata that does not describe the files from before it. */
  readonly replacesData: boolean;
  /** The fields that new files get statistics for. */
  indexedFieldIds(): ReadonlySet<number>;
  /** Throws for a version without a schema. Some pipelines begin with one, which is sound only as an empty past. */
  checkHasSchema(): void;
  /** Throws unless every writer feature of the table is supported. */
  checkWritable(): void;
}

/** What `prepare` knows beyond the actions: above all the request's field ids, which only column mapping stores. */
export interface Preparation {
  readonly stored: StoredSchema;
  readonly warnings: readonly string[];
  readonly replacesData: boolean;
}

export function tableMetadata(
  log: Log,
  protocolAction: ProtocolAction,
  action: MetadataAction,
  preparation?: Preparation,
): DeltaMetadata {
  checkReadable(log, protocolAction);
  const source = actionSources.get(action) ?? log.folder;
  checkAction(log, source, action);
  const features = supportedFeatures(protocolAction);
  const entries = Object.entries(action.configuration ?? {})
    .flatMap(([key, value]): [string, string][] => (value === null ? [] : [[key, String(value)]]))
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const configuration = Object.fromEntries(entries);
  const settings = readSettings(configuration, features);
  const mapping = features.has('columnMapping') ? mappingMode(log, configuration[MAPPING_MODE]) : 'none';
  const stored =
    preparation?.stored ??
    readSchema(
      { log, source, features, mapped: mapping !== 'none' },
      action.schemaString,
      Number(configuration[MAX_COLUMN_ID]) || 0,
    );
  const partitionColumns = readPartitionColumns(source, stored, action.partitionColumns ?? []);
  const hidden = partitionColumns.filter(({ field }) => field.transform.kind !== 'identity');
  const fields = stored.fields.filter((field) => !hidden.some(({ column }) => column === field));
  const protocol = describeProtocol(protocolAction);
  const parts = { features, mapping, settings, stored };
  const readOnlyReason =
    whyUnwritable(protocolAction) ??
    whySchemaUnwritable(stored) ??
    brokenCompatRule(parts) ??
    (preparation ? undefined : missingNestedIds(parts));
  const ids = [...fieldPaths(stored.fields)].map((path) => lastOf(path).id);

  const metadata: DeltaMetadata = {
    tableId: action.id ?? '',
    schema: { fields },
    partitioning: partitionColumns.map(({ field }) => field),
    properties: Object.fromEntries([
      ...entries.filter(([key]) => isUserProperty(key) && (key !== MAPPING_MODE || features.has('columnMapping'))),
      ...(typeof action.description === 'string' ? [[COMMENT, action.description]] : []),
    ]),
    constraints: Object.fromEntries(
      entries
        .filter(([key]) => key.toLowerCase().startsWith(CONSTRAINT_PREFIX))
        .map(([key, condition]) => [key.slice(CONSTRAINT_PREFIX.length), condition]),
    ),
    lastFieldId: stored.lastFieldId,
    protocol,
    capabilities: {
      write: readOnlyReason === undefined,
      ...(readOnlyReason && { readOnlyReason }),
      partitionEvolution: 'rewrite',
      transforms: TRANSFORMS,
      deletes: settings.deletionVectors ? 'merge-on-read' : 'copy-on-write',
      changeFiles: settings.changeFiles,
      refs: false,
      checkConstraints: true,
    },
    fingerprint: JSON.stringify([
      protocol,
      [action.id, action.name ?? null, action.description ?? null],
      action.schemaString,
      action.partitionColumns ?? [],
      entries,
      ids,
    ]),
    warnings: preparation?.warnings ?? [],
    protocolAction,
    action,
    configuration,
    features,
    settings,
    mapping,
    stored,
    partitionColumns,
    replacesData: preparation?.replacesData ?? false,
    storedName: (id) => stored.details.get(id)?.storedName ?? fieldById(stored.fields, id)?.name ?? '',
    indexedFieldIds: lazy(() => {
      const inFiles = fields.filter((field) => !partitionColumns.some(({ column }) => column === field));
      const indexed = indexedFields(inFiles, configuration[STATS_COLUMNS], settings.indexedColumnCount);
      // Other engines prune by a hidden partition's source only through its statistics.
      const sources = hidden.map(({ field }) => field.sourceId).filter((id) => fieldById(inFiles, id));
      return new Set([...indexed.filter(({ type }) => type.kind !== 'void').map(({ id }) => id), ...sources]);
    }),
    checkHasSchema() {
      if (action.schemaString == null) throw corrupt(source, 'the metaData action has no schema.');
    },
    checkWritable() {
      if (readOnlyReason === undefined) return;
      throw new LaketableError('UNSUPPORTED', `The table at ${log.root} can only be read: ${readOnlyReason}.`);
    },
    writeLayout: lazy(() => writeLayout(log, metadata)),
  };
  return metadata;
}

/** Writing the schema again would lose the class, and only the class knows which values are valid. */
function whySchemaUnwritable({ details }: StoredSchema): string | undefined {
  const column = [...details.values()].find(({ isUserDefined }) => isUserDefined);
  return column && `column ${quoteName(column.storedName)} has a user-defined type`;
}

function checkAction(log: Log, source: string, { format, configuration, partitionColumns }: MetadataAction): void {
  if (!isJsonObject(configuration ?? {}) || !Array.isArray(partitionColumns ?? [])) {
    throw corrupt(source, 'the metaData action has a malformed configuration or list of partition columns.');
  }
  const provider = String(format?.provider ?? 'parquet');
  if (provider.toLowerCase() !== 'parquet') {
    throw new LaketableError(
      'UNSUPPORTED',
      `The table at ${log.root} has ${provider} data files; Laketable reads Parquet.`,
    );
  }
}

function mappingMode(log: Log, text = 'none'): MappingMode {
  const mode = text.toLowerCase();
  if (mode === 'none' || mode === 'name' || mode === 'id') return mode;
  throw new LaketableError('UNSUPPORTED', `The table at ${log.root} has the unknown column mapping mode ${text}.`);
}
