import type { Compression } from '@laketable/core';
import type { FeatureName } from './protocol.ts';

export type Configuration = Readonly<Record<string, string>>;

/** What a table's properties ask of readers and writers. A property counts only where its feature is supported. */
export interface Settings {
  readonly appendOnly: boolean;
  readonly changeFiles: boolean;
  readonly deletionVectors: boolean;
  readonly assignsRowIds: boolean;
  readonly keepsRowIds: boolean;
  readonly inCommitTimestamps: boolean;
  /** The first version whose time is its in-commit timestamp. */
  readonly inCommitTimestampsFrom: number;
  readonly v2Checkpoints: boolean;
  /** The versions of Iceberg compatibility that are on. A valid table has at most one. */
  readonly icebergCompat: readonly number[];
  readonly writesPartitionColumns: boolean;
  /** The formats whose metadata UniForm keeps beside the log. */
  readonly uniformFormats: readonly string[];
  readonly checkpointInterval: number | undefined;
  /** Log cleanup must leave the checkpoints below this version alone, unless it removes all history below it. */
  readonly checkpointsProtectedBefore: number;
  readonly symlinkManifests: boolean;
  readonly statsAsJson: boolean;
  readonly statsAsStruct: boolean;
  readonly cleansLog: boolean;
  readonly logRetention: number;
  readonly tombstoneRetention: number;
  /** The same, only where the table states it. */
  readonly statedRetention: number | undefined;
  readonly txnRetention: number;
  readonly indexedColumnCount: number;
  readonly stringPrefix: number;
  /** A string bound at least this long may have been cut. */
  readonly shortestStringPrefix: number;
  readonly randomPrefixLength: number;
  readonly compression: Compression;
  readonly targetFileSize: number;
}

const DAY = 86_400_000;
const STRING_PREFIX = 32;
const UNITS = new Map([
  ['week', 7 * DAY],
  ['day', DAY],
  ['hour', 3_600_000],
  ['minute', 60_000],
  ['second', 1000],
  ['millisecond', 1],
  ['microsecond', 0.001],
]);
const CODECS = new Map<string, Compression>([
  ['none', 'uncompressed'],
  ['uncompressed', 'uncompressed'],
  ['snappy', 'snappy'],
  ['gzip', 'gzip'],
  ['zstd', 'zstd'],
  ['lz4', 'lz4'],
  ['lz4_raw', 'lz4'],
]);

/** Milliseconds, from text such as `interval 1 week` or `2 days 12 hours`. */
export function parseInterval(text = ''): number | undefined {
  const words = text.trim().toLowerCase().split(/\s+/);
  if (words[0] === 'interval') words.shift();
  let total = 0;
  for (let i = 0; i < words.length; i += 2) {
    const unit = UNITS.get(words[i + 1]?.replace(/s$/, ''));
    if (unit === undefined || !/^\d+$/.test(words[i])) return undefined;
    total += Number(words[i]) * unit;
  }
  return words.length > 0 ? total : undefined;
}

/** Bytes, from text such as `1048576` or `100mb`. */
export function parseSize(text = ''): number | undefined {
  const match = /^(\d{1,15})\s*([kmgt]?)b?$/i.exec(text.trim());
  return (match && Number(match[1]) * 1024 ** ' kmgt'.indexOf(match[2].toLowerCase() || ' ')) || undefined;
}

export function parseInteger(text: string | undefined, least: number): number | undefined {
  return text !== undefined && /^-?\d{1,9}$/.test(text) && Number(text) >= least ? Number(text) : undefined;
}

export function parseCodec(text = ''): Compression | undefined {
  return CODECS.get(text.toLowerCase());
}

export function isTrue(text: string | undefined): boolean {
  return text?.toLowerCase() === 'true';
}

/** Another writer's value that makes no sense counts as absent, except that it never shortens a retention. */
export function readSettings(configuration: Configuration, features: ReadonlySet<FeatureName>): Settings {
  const get = (name: string): string | undefined => configuration[`delta.${name}`];
  const active = (feature: FeatureName, name: string): boolean => features.has(feature) && isTrue(get(name));
  const retention = (name: string, fallback: number): number =>
    get(name) === undefined ? fallback : (parseInterval(get(name)) ?? Infinity);
  // A preview of in-commit timestamps had properties of its own, as well as a feature.
  const orPreview = (name: string): string | undefined => get(name) ?? get(`${name}-preview`);
  const inCommitTimestamps = features.has('inCommitTimestamp') && isTrue(orPreview('enableInCommitTimestamps'));
  const tombstoneRetention = retention('deletedFileRetentionDuration', 7 * DAY);
  const assignsRowIds = features.has('rowTracking') && !isTrue(get('rowTrackingSuspended'));
  const stringPrefix = parseInteger(get('dataSkippingStringPrefixLength'), 0) ?? STRING_PREFIX;
  const indexedColumnCount = parseInteger(get('dataSkippingNumIndexedCols'), -1) ?? 32;
  const icebergCompat = ([1, 2, 3] as const).filter((n) => active(`icebergCompatV${n}`, `enableIcebergCompatV${n}`));
  return {
    appendOnly: isTrue(get('appendOnly')),
    changeFiles: active('changeDataFeed', 'enableChangeDataFeed'),
    deletionVectors: active('deletionVectors', 'enableDeletionVectors'),
    assignsRowIds,
    keepsRowIds: assignsRowIds && isTrue(get('enableRowTracking')),
    inCommitTimestamps,
    inCommitTimestampsFrom: inCommitTimestamps
      ? (parseInteger(orPreview('inCommitTimestampEnablementVersion'), 0) ?? 0)
      : Infinity,
    v2Checkpoints: features.has('v2Checkpoint') && get('checkpointPolicy')?.toLowerCase() === 'v2',
    icebergCompat,
    writesPartitionColumns:
      icebergCompat.length > 0 ||
      features.has('materializePartitionColumns') ||
      isTrue(get('writePartitionColumnsToParquet')),
    uniformFormats: get('universalFormat.enabledFormats')?.match(/[^\s,]+/g) ?? [],
    checkpointInterval: parseInteger(get('checkpointInterval'), 1),
    checkpointsProtectedBefore: features.has('checkpointProtection')
      ? (parseInteger(get('requireCheckpointProtectionBeforeVersion') ?? '0', 0) ?? Infinity)
      : 0,
    symlinkManifests: isTrue(get('compatibility.symlinkFormatManifest.enabled')),
    statsAsJson: isTrue(get('checkpoint.writeStatsAsJson') ?? 'true'),
    statsAsStruct: isTrue(
      get('checkpoint.writeStatsAsStruct') ?? String(!isTrue(get('checkpoint.writeStatsAsJson') ?? 'true')),
    ),
    cleansLog: isTrue(get('enableExpiredLogCleanup') ?? 'true'),
    logRetention: retention('logRetentionDuration', 30 * DAY),
    tombstoneRetention,
    statedRetention: get('deletedFileRetentionDuration') === undefined ? undefined : tombstoneRetention,
    txnRetention: retention('setTransactionRetentionDuration', Infinity),
    indexedColumnCount: indexedColumnCount < 0 ? Infinity : indexedColumnCount,
    stringPrefix,
    shortestStringPrefix: Math.min(stringPrefix, STRING_PREFIX),
    randomPrefixLength: isTrue(get('randomizeFilePrefixes')) ? (parseInteger(get('randomPrefixLength'), 1) ?? 2) : 0,
    compression: parseCodec(get('parquet.compression.codec')) ?? 'snappy',
    targetFileSize: parseSize(get('targetFileSize')) ?? 128 * 1024 * 1024,
  };
}
