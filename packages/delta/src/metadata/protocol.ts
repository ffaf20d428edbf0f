import { corrupt, LaketableError, type Protocol } from '@laketable/core';
import { actionSources, type ProtocolAction } from '../log/actions.ts';
import type { Log } from '../log/log.ts';

interface Feature {
  /** Whether readers must know it too. */
  readonly reader?: true;
  /** The writer version that implies it, from before features were listed. */
  readonly legacyWriter?: number;
  readonly requires?: FeatureName;
  /** The name that it had before it was final. */
  readonly preview?: string;
}

/** Every feature that this adapter reads and writes. */
const FEATURES = {
  appendOnly: { legacyWriter: 2 },
  invariants: { legacyWriter: 2 },
  checkConstraints: { legacyWriter: 3 },
  changeDataFeed: { legacyWriter: 4 },
  generatedColumns: { legacyWriter: 4 },
  columnMapping: { reader: true, legacyWriter: 5 },
  identityColumns: { legacyWriter: 6 },
  allowColumnDefaults: {},
  domainMetadata: {},
  rowTracking: { requires: 'domainMetadata' },
  clustering: { requires: 'domainMetadata' },
  inCommitTimestamp: { preview: 'inCommitTimestamp-preview' },
  checkpointProtection: {},
  materializePartitionColumns: {},
  icebergCompatV1: { requires: 'columnMapping' },
  icebergCompatV2: { requires: 'columnMapping' },
  icebergCompatV3: { requires: 'columnMapping' },
  deletionVectors: { reader: true },
  timestampNtz: { reader: true },
  v2Checkpoint: { reader: true },
  vacuumProtocolCheck: { reader: true },
  typeWidening: { reader: true, preview: 'typeWidening-preview' },
  variantType: { reader: true, preview: 'variantType-preview' },
  variantShredding: { reader: true, requires: 'variantType', preview: 'variantShredding-preview' },
} as const;

export type FeatureName = keyof typeof FEATURES;

const RECORDS = Object.entries(FEATURES) as [FeatureName, Feature][];
const LISTING_READER = 3;
const LISTING_WRITER = 7;

function record(name: FeatureName): Feature {
  return FEATURES[name];
}

/** As in Spark, the case of a feature's name does not matter. */
export function knownFeature(name: string): FeatureName | undefined {
  const folded = String(name).toLowerCase();
  return RECORDS.find(([own, { preview }]) => own.toLowerCase() === folded || preview?.toLowerCase() === folded)?.[0];
}

function listedFeatures({ readerFeatures, writerFeatures }: ProtocolAction): string[] {
  return [...new Set([...(writerFeatures ?? []), ...(readerFeatures ?? [])])];
}

/** The known features that a protocol lists, or implies by its versions. */
export function supportedFeatures(protocol: ProtocolAction): Set<FeatureName> {
  const { minReaderVersion, minWriterVersion } = protocol;
  const implied = RECORDS.filter(([, { reader, legacyWriter = Infinity }]) =>
    reader
      ? legacyWriter < Infinity && minReaderVersion === 2
      : legacyWriter <= minWriterVersion && minWriterVersion < LISTING_WRITER,
  );
  const listed = listedFeatures(protocol).flatMap((name) => knownFeature(name) ?? []);
  return new Set([...implied.map(([name]) => name), ...listed]);
}

export function describeProtocol(protocol: ProtocolAction): Protocol {
  const features =
    protocol.minWriterVersion >= LISTING_WRITER ? listedFeatures(protocol) : [...supportedFeatures(protocol)];
  return { version: `${protocol.minReaderVersion}/${protocol.minWriterVersion}`, features: features.sort() };
}

function unknownFeatures(names: readonly string[] | null | undefined): string | undefined {
  const unknown = (names ?? []).filter((name) => !knownFeature(name));
  return unknown.length === 0 ? undefined : `feature${unknown.length > 1 ? 's' : ''} ${unknown.join(', ')}`;
}

export function checkReadable(log: Log, protocol: ProtocolAction): void {
  const { minReaderVersion, readerFeatures, writerFeatures } = protocol;
  if (![readerFeatures, writerFeatures].every((list) => list == null || Array.isArray(list))) {
    throw corrupt(actionSources.get(protocol) ?? log.folder, 'the features of the protocol are not a list.');
  }
  const needs = minReaderVersion > LISTING_READER ? `version ${minReaderVersion}` : unknownFeatures(readerFeatures);
  if (needs === undefined) return;
  const way = /catalog(Managed|Owned)/.test(needs) ? 'through the catalog that manages it' : 'with an engine that does';
  throw new LaketableError(
    'UNSUPPORTED',
    `The table at ${log.root} needs Delta reader ${needs}, which Laketable does not support. Read it ${way}.`,
  );
}

/** Why a table of this protocol cannot be written, if it cannot. */
export function whyUnwritable({ minWriterVersion, writerFeatures }: ProtocolAction): string | undefined {
  const needs = minWriterVersion > LISTING_WRITER ? `version ${minWriterVersion}` : unknownFeatures(writerFeatures);
  return needs && `it needs Delta writer ${needs}, which Laketable does not support`;
}

/** False for a feature that readers must know but that only the writers' half of the protocol has. */
function bindsReaders({ minReaderVersion, readerFeatures }: ProtocolAction, name: FeatureName): boolean {
  if (!record(name).reader || (minReaderVersion === 2 && name === 'columnMapping')) return true;
  return (readerFeatures ?? []).some((own) => knownFeature(own) === name);
}

export interface ProtocolNeeds {
  readonly features: ReadonlySet<FeatureName>;
  readonly minReaderVersion?: number;
  readonly minWriterVersion?: number;
}

/** The lowest protocol that has all of `base` and meets the needs; `base` itself when it does. */
export function lowestProtocol(base: ProtocolAction | undefined, needs: ProtocolNeeds): ProtocolAction {
  const had = base ? supportedFeatures(base) : new Set<FeatureName>();
  const wanted = [...needs.features].flatMap((name) => [record(name).requires ?? [], name].flat());
  const missing = wanted.filter((name) => !base || !had.has(name) || !bindsReaders(base, name));
  let reader = Math.max(base?.minReaderVersion ?? 1, needs.minReaderVersion ?? 1);
  let writer = Math.max(base?.minWriterVersion ?? 2, needs.minWriterVersion ?? 1);
  for (const { reader: forReaders, legacyWriter } of missing.map(record)) {
    writer = Math.max(writer, legacyWriter ?? LISTING_WRITER);
    if (forReaders) reader = Math.max(reader, legacyWriter ? 2 : LISTING_READER);
  }
  if (reader > (base?.minReaderVersion ?? 1)) writer = Math.max(writer, reader === 2 ? 5 : LISTING_WRITER);
  if (base && missing.length === 0 && reader === base.minReaderVersion && writer === base.minWriterVersion) return base;
  if (writer < LISTING_WRITER) return { minReaderVersion: reader, minWriterVersion: writer };

  // Any feature that the old versions implied may be in use in some version that time travel can reach.
  const listed = base ? listedFeatures(base) : [];
  const implied = [...had, ...(reader === 2 ? (['columnMapping'] as const) : []), ...missing];
  const writerFeatures = [
    ...new Set([...listed, ...implied.filter((name) => !listed.some((own) => knownFeature(own) === name))]),
  ];
  const readerFeatures = writerFeatures.filter((name) => record(knownFeature(name) as FeatureName).reader);
  return {
    minReaderVersion: reader,
    minWriterVersion: writer,
    ...(reader === LISTING_READER ? { readerFeatures } : {}),
    writerFeatures,
  };
}
