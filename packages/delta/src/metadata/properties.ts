import { LaketableError, type MetadataRequest, suggestName } from '@laketable/core';
import { type FeatureName, knownFeature } from './protocol.ts';
import { type Configuration, isTrue, parseCodec, parseInteger, parseInterval, parseSize } from './settings.ts';

/** Shown as a property, as Spark does, but stored as the table's description. */
export const COMMENT = 'comment';
export const MAPPING_MODE = 'delta.columnMapping.mode';
export const MAX_COLUMN_ID = 'delta.columnMapping.maxColumnId';
export const STATS_COLUMNS = 'delta.dataSkippingStatsColumns';
export const TYPE_WIDENING = 'delta.enableTypeWidening';
export const ROW_ID_COLUMN = 'delta.rowTracking.materializedRowIdColumnName';
export const ROW_VERSION_COLUMN = 'delta.rowTracking.materializedRowCommitVersionColumnName';
export const TIMESTAMPS_SINCE_VERSION = 'delta.inCommitTimestampEnablementVersion';
export const TIMESTAMPS_SINCE_TIME = 'delta.inCommitTimestampEnablementTimestamp';
export const CONSTRAINT_PREFIX = 'delta.constraints.';
export const SYMLINK_MANIFESTS = 'delta.compatibility.symlinkFormatManifest.enabled';
const PROTECTED_BEFORE = 'delta.requireCheckpointProtectionBeforeVersion';
const DELETION_VECTORS = 'delta.enableDeletionVectors';
const ROW_TRACKING = 'delta.enableRowTracking';
const FEATURE_PREFIX = 'delta.feature.';

/** Kept by writers, and hidden from users. */
const BOOKKEEPING = [MAX_COLUMN_ID, ROW_ID_COLUMN, ROW_VERSION_COLUMN, TIMESTAMPS_SINCE_VERSION, TIMESTAMPS_SINCE_TIME];

interface Property {
  readonly expects: string;
  accepts(value: string): boolean;
  /** The feature that a value turns on. */
  feature?(value: string): FeatureName | false;
}

const oneOf = (...values: string[]): Property => ({
  expects: values.join(' or '),
  accepts: (value) => values.includes(value),
});
const flag = (feature?: FeatureName): Property => ({
  expects: 'true or false',
  accepts: (value) => /^(true|false)$/i.test(value),
  feature: (value) => isTrue(value) && (feature ?? false),
});
const integer = (least: number): Property => ({
  expects: `an integer of ${least} or more`,
  accepts: (value) => parseInteger(value, least) !== undefined,
});
const interval: Property = {
  expects: "a span such as 'interval 7 days', in weeks or less",
  accepts: (value) => parseInterval(value) !== undefined,
};

const PROPERTIES = new Map<string, Property>([
  ['delta.appendOnly', flag('appendOnly')],
  ['delta.enableChangeDataFeed', flag('changeDataFeed')],
  [DELETION_VECTORS, flag('deletionVectors')],
  ['delta.enableInCommitTimestamps', flag('inCommitTimestamp')],
  [ROW_TRACKING, flag('rowTracking')],
  ['delta.rowTrackingSuspended', flag()],
  [TYPE_WIDENING, flag('typeWidening')],
  ['delta.enableVariantShredding', flag('variantShredding')],
  ['delta.enableMaterializePartitionColumnsFeature', flag('materializePartitionColumns')],
  ['delta.writePartitionColumnsToParquet', flag()],
  ...[1, 2, 3].map((version): [string, Property] => [`delta.enableIcebergCompatV${version}`, flag()]),
  [MAPPING_MODE, oneOf('none', 'name', 'id')],
  ['delta.checkpointPolicy', { ...oneOf('classic', 'v2'), feature: (value) => value === 'v2' && 'v2Checkpoint' }],
  ['delta.checkpointInterval', integer(1)],
  ['delta.checkpoint.writeStatsAsJson', flag()],
  ['delta.checkpoint.writeStatsAsStruct', flag()],
  ['delta.checkpointRetentionDuration', interval],
  [PROTECTED_BEFORE, integer(0)],
  [SYMLINK_MANIFESTS, flag()],
  ['delta.enableExpiredLogCleanup', flag()],
  ['delta.logRetentionDuration', interval],
  ['delta.deletedFileRetentionDuration', interval],
  ['delta.setTransactionRetentionDuration', interval],
  ['delta.dataSkippingNumIndexedCols', integer(-1)],
  ['delta.dataSkippingStringPrefixLength', integer(0)],
  [STATS_COLUMNS, { expects: 'a list of columns', accepts: () => true }],
  ['delta.randomizeFilePrefixes', flag()],
  ['delta.randomPrefixLength', integer(1)],
  ['delta.targetFileSize', { expects: "a size such as 104857600 or '100mb'", accepts: (value) => !!parseSize(value) }],
  [
    'delta.parquet.compression.codec',
    { expects: 'snappy, zstd, gzip, lz4_raw or uncompressed', accepts: (value) => !!parseCodec(value) },
  ],
  [
    'delta.parquet.format.version',
    { expects: '1.0.0 or 2.x.y', accepts: (value) => /^(1\.0\.0|2\.\d+\.\d+)$/.test(value) },
  ],
  ['delta.isolationLevel', oneOf('Serializable', 'WriteSerializable')],
  ['delta.autoOptimize.autoCompact', oneOf('true', 'false', 'auto', 'legacy')],
  ['delta.autoOptimize.optimizeWrite', flag()],
  ['delta.tuneFileSizesForRewrites', flag()],
  ['delta.minReaderVersion', oneOf('1', '2', '3')],
  ['delta.minWriterVersion', oneOf('1', '2', '3', '4', '5', '6', '7')],
]);

const UNSUPPORTED_PROPERTY = /^delta\.(enableIceberg|universalFormat\.|coordinatedCommits\.|redirect)/i;
const ICEBERG_COMPAT = /^delta\.enableIcebergCompatV[123]$/i;

export function isUserProperty(key: string): boolean {
  return !BOOKKEEPING.includes(key) && !key.toLowerCase().startsWith(CONSTRAINT_PREFIX);
}

export interface RequestedConfiguration {
  /** The caller adds what follows from the schema. */
  readonly configuration: Map<string, string>;
  readonly features: Set<FeatureName>;
  readonly minReaderVersion?: number;
  readonly minWriterVersion?: number;
}

/** Checks the properties that differ from the base's; what another writer stored is kept, known or not. */
export function requestedConfiguration(base: Configuration, request: MetadataRequest): RequestedConfiguration {
  const configuration = new Map(Object.entries(base).filter(([key]) => BOOKKEEPING.includes(key)));
  const features = new Set<FeatureName>();
  const changed = new Map<string, string>();
  for (const [key, value] of Object.entries(request.properties)) {
    if (!/^delta\./i.test(key) || (Object.hasOwn(base, key) && base[key] === value)) configuration.set(key, value);
    else if (key.toLowerCase().startsWith(FEATURE_PREFIX)) features.add(requestedFeature(key, value));
    else changed.set(checkProperty(key, value), value);
  }
  if (request.deletes) {
    const marks = request.deletes === 'merge-on-read';
    const stated = changed.get(DELETION_VECTORS);
    if (stated !== undefined && isTrue(stated) !== marks) {
      throw invalid(
        `Property ${DELETION_VECTORS} = ${stated} contradicts deletes: '${request.deletes}'. Give only one.`,
      );
    }
    if (marks || configuration.has(DELETION_VECTORS)) changed.set(DELETION_VECTORS, String(marks));
  }
  const [minReaderVersion, minWriterVersion] = ['delta.minReaderVersion', 'delta.minWriterVersion'].map((key) => {
    const value = changed.get(key);
    changed.delete(key);
    return value === undefined ? undefined : Number(value);
  });
  for (const [key, value] of changed) configuration.set(key, value);
  keepProtection(base, configuration);
  for (const [key, value] of configuration) {
    const feature = PROPERTIES.get(key)?.feature?.(value);
    if (feature) features.add(feature);
  }

  for (const [name, condition] of Object.entries(request.constraints)) {
    const key = CONSTRAINT_PREFIX + name;
    const clash = [...configuration.keys()].find((other) => other.toLowerCase() === key.toLowerCase());
    if (clash) throw invalid(`Constraint ${name} differs only by case from another, which Delta does not allow.`);
    configuration.set(key, condition);
    features.add('checkConstraints');
  }
  if (isTrue(configuration.get(ROW_TRACKING))) {
    if (isTrue(configuration.get('delta.rowTrackingSuspended'))) {
      throw invalid(`Properties ${ROW_TRACKING} and delta.rowTrackingSuspended cannot both be true.`);
    }
    if (!configuration.has(ROW_ID_COLUMN)) configuration.set(ROW_ID_COLUMN, `_row-id-col-${crypto.randomUUID()}`);
    if (!configuration.has(ROW_VERSION_COLUMN)) {
      configuration.set(ROW_VERSION_COLUMN, `_row-commit-version-col-${crypto.randomUUID()}`);
    }
  }
  return { configuration, features, minReaderVersion, minWriterVersion };
}

/** Without its protected checkpoints, a table whose features were dropped could not be read by older engines. */
function keepProtection(base: Configuration, configuration: Map<string, string>): void {
  const stored = base[PROTECTED_BEFORE];
  if (stored === undefined) return;
  const wanted = configuration.get(PROTECTED_BEFORE) ?? stored;
  if (Number(wanted) < Number(stored)) throw invalid(`Property ${PROTECTED_BEFORE} cannot go below ${stored}.`);
  configuration.set(PROTECTED_BEFORE, wanted);
}

/** Gives the key as Delta spells it. */
function checkProperty(key: string, value: string): string {
  if (key.toLowerCase().startsWith(CONSTRAINT_PREFIX)) {
    throw invalid(`Property ${key} cannot be set directly. Add a CHECK constraint, which checks the existing rows.`);
  }
  if (BOOKKEEPING.some((own) => own.toLowerCase() === key.toLowerCase())) {
    throw invalid(`Property ${key} is kept by the table itself and cannot be set.`);
  }
  if (ICEBERG_COMPAT.test(key) ? isTrue(value) : UNSUPPORTED_PROPERTY.test(key)) {
    throw new LaketableError(
      'UNSUPPORTED',
      `Property ${key} belongs to a Delta feature that Laketable cannot turn on.`,
    );
  }
  const [name, property] = [...PROPERTIES].find(([own]) => own.toLowerCase() === key.toLowerCase()) ?? [];
  if (!name || !property) throw invalid(`${key} is no Delta property. ${suggestName(key, [...PROPERTIES.keys()])}`);
  if (!property.accepts(value))
    throw invalid(`Property ${name} must be ${property.expects}, not ${JSON.stringify(value)}.`);
  return name;
}

/** Features that need more than a place in the protocol, such as clustering columns or files written again. */
const SET_UP_ELSEWHERE = /^(clustering|checkpointProtection|icebergCompatV\d)$/;

function requestedFeature(key: string, value: string): FeatureName {
  const name = key.slice(FEATURE_PREFIX.length);
  const feature = knownFeature(name);
  if (!feature || SET_UP_ELSEWHERE.test(feature)) {
    throw new LaketableError('UNSUPPORTED', `Laketable cannot turn on the Delta feature ${name}.`);
  }
  if (!/^(supported|enabled)$/i.test(value))
    throw invalid(`Property ${key} must be supported, not ${JSON.stringify(value)}.`);
  return feature;
}

export function invalid(message: string): LaketableError {
  return new LaketableError('INVALID_INPUT', message);
}
