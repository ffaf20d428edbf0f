import { checkLimit, isJsonObject, type Json, LaketableError, parseJson } from '@laketable/core';
import { gunzip } from '../avro/codecs.ts';
import { decoding } from '../avro/container.ts';
import { readSchema } from '../schema/read-schema.ts';
import {
  currentSchema,
  defaultSpec,
  FIRST_PARTITION_ID,
  MAIN,
  type MetadataJson,
  NEWEST_FORMAT_VERSION,
  type Properties,
  type RefJson,
  type SchemaJson,
  type SnapshotJson,
  type SpecFieldJson,
  type SpecJson,
} from './json.ts';
import { checkRequiredFields } from './required-fields.ts';

/** Metadata as some writer left it. */
type Stored = Partial<MetadataJson> & {
  readonly schema?: SchemaJson;
  readonly 'partition-spec'?: readonly SpecFieldJson[];
  readonly 'current-snapshot-id'?: number | bigint | null;
  readonly 'encryption-keys'?: readonly Json[];
};

export class ViewMetadataError extends LaketableError {
  constructor(location: string) {
    super('UNSUPPORTED', `${location} describes an Iceberg view, not a table. Laketable does not read views.`);
  }
}

/** Drops a byte-order mark, and rejects bytes that are no UTF-8. */
const decoder = new TextDecoder('utf-8', { fatal: true });

/** Reads the bytes of a metadata file, gzipped or not. */
export async function decodeMetadata(bytes: Uint8Array, location: string): Promise<MetadataJson> {
  checkLimit('metadataBytes', bytes.length, `The size of ${location}`);
  let plain = bytes;
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) {
    plain = await gunzip(bytes, location).catch((error) =>
      decoding(location, () => {
        throw error;
      }),
    );
  }
  return parseMetadata(
    decoding(location, () => parseJson(decoder.decode(plain))),
    location,
  );
}

/** Checks table metadata from a file or a catalog, and brings it to one form. `location` is for errors. */
export function parseMetadata(value: Json | undefined, location: string): MetadataJson {
  return decoding(location, () => {
    if (!isJsonObject(value)) throw new Error('it holds no table metadata');
    if ('view-uuid' in value) throw new ViewMetadataError(location);
    refuseUnsupported(value as Stored, location);
    checkRequiredFields(value);
    const json = normalize(value as Stored);
    if (!currentSchema(json)) throw new Error('its current schema is missing');
    readSchema(currentSchema(json), location);
    if (!defaultSpec(json)) throw new Error('its default partition spec is missing');
    const ids = new Set(json.snapshots.map((snapshot) => snapshot['snapshot-id']));
    for (const [name, ref] of Object.entries(json.refs)) {
      if (!ids.has(ref['snapshot-id'])) throw new Error(`${name} is at the missing snapshot ${ref['snapshot-id']}`);
    }
    return json;
  });
}

function refuseUnsupported(stored: Stored, location: string): void {
  const version = integer(stored['format-version'], 'format-version');
  if (version < 1 || version > NEWEST_FORMAT_VERSION) {
    throw new LaketableError(
      'UNSUPPORTED',
      `${location} is of Iceberg format version ${version}; only versions 1 to ${NEWEST_FORMAT_VERSION} can be read.`,
    );
  }
  if (stored['encryption-keys']?.length || stored.properties?.['encryption.key-id']) throw encrypted(location);
}

export function encrypted(location: string): LaketableError {
  return new LaketableError('UNSUPPORTED', `${location} uses Iceberg table encryption, which cannot be read.`);
}

function normalize(stored: Stored): MetadataJson {
  const { schema, 'partition-spec': specFields, 'current-snapshot-id': current, ...rest } = stored;
  if (typeof stored.location !== 'string') throw new Error('it has no location');
  if (!stored['partition-specs'] && !specFields) throw new Error('it has no partition spec');
  const schemas = stored.schemas ?? (schema ? [{ ...schema, 'schema-id': schema['schema-id'] ?? 0 }] : []);
  const specs = (stored['partition-specs'] ?? [{ 'spec-id': 0, fields: specFields ?? [] }]).map(withFieldIds);
  const partitionIds = specs.flatMap((spec) => spec.fields.map((field) => field['field-id']));
  const snapshots = (stored.snapshots ?? []).map(normalizeSnapshot);
  return {
    ...rest,
    'format-version': Number(stored['format-version']),
    location: stored.location,
    'last-sequence-number': snapshots.reduce(
      (last, snapshot) => Math.max(last, snapshot['sequence-number'] ?? 0),
      integer(stored['last-sequence-number'] ?? 0, 'last-sequence-number'),
    ),
    'last-updated-ms': integer(stored['last-updated-ms'], 'last-updated-ms'),
    'last-column-id': integer(stored['last-column-id'], 'last-column-id'),
    'current-schema-id': stored['current-schema-id'] ?? schema?.['schema-id'] ?? onlySchemaId(schemas),
    schemas,
    'default-spec-id': stored['default-spec-id'] ?? specs.at(-1)?.['spec-id'] ?? 0,
    'partition-specs': specs,
    'last-partition-id': partitionIds.reduce(
      (last, id) => Math.max(last, id),
      stored['last-partition-id'] ?? FIRST_PARTITION_ID - 1,
    ),
    'default-sort-order-id': stored['default-sort-order-id'] ?? 0,
    'sort-orders': stored['sort-orders'] ?? [{ 'order-id': 0, fields: [] }],
    properties: textValues(stored.properties ?? {}),
    'next-row-id': Number(stored['format-version']) >= 3 ? BigInt(stored['next-row-id'] ?? 0) : undefined,
    refs: normalizeRefs(stored.refs ?? {}, current),
    snapshots,
    statistics: (stored.statistics ?? []).map(withExactId),
    'partition-statistics': (stored['partition-statistics'] ?? []).map(withExactId),
    'snapshot-log': (stored['snapshot-log'] ?? []).map(withExactId),
    'metadata-log': (stored['metadata-log'] ?? []).map((entry) => {
      if (typeof entry['metadata-file'] !== 'string') throw new Error('its metadata log is broken');
      return entry;
    }),
  };
}

function onlySchemaId(schemas: readonly SchemaJson[]): number {
  if (schemas.length !== 1) throw new Error('its current schema is missing');
  return schemas[0]['schema-id'];
}

/** Version 1 numbered partition fields by position. */
function withFieldIds(spec: SpecJson): SpecJson {
  const fields = spec.fields.map((field, i) => {
    if (typeof field.name !== 'string' || typeof field.transform !== 'string') {
      throw new Error('a partition field lacks its name or transform');
    }
    return { ...field, 'field-id': field['field-id'] ?? FIRST_PARTITION_ID + i };
  });
  return { ...spec, fields };
}

function normalizeSnapshot(snapshot: SnapshotJson): SnapshotJson {
  integer(snapshot['timestamp-ms'], "a snapshot's timestamp-ms");
  if (typeof snapshot['manifest-list'] !== 'string' && !Array.isArray(snapshot.manifests)) {
    throw new Error(`snapshot ${snapshot['snapshot-id']} has no manifest list`);
  }
  return { ...withExactId(snapshot), 'parent-snapshot-id': optionalId(snapshot['parent-snapshot-id']) };
}

function normalizeRefs(refs: MetadataJson['refs'], current: Stored['current-snapshot-id']): MetadataJson['refs'] {
  const entries = Object.entries(refs).map(([name, ref]): [string, RefJson] => [
    name,
    { ...withExactId(ref), type: ref.type.toLowerCase() === 'tag' ? 'tag' : 'branch' },
  ]);
  const head = optionalId(current);
  if (head !== undefined && refs[MAIN] && BigInt(refs[MAIN]['snapshot-id']) !== head) {
    throw new Error(`its current snapshot ${head} is not the one that ${MAIN} is at`);
  }
  if (head !== undefined) entries.push([MAIN, { ...refs[MAIN], 'snapshot-id': head, type: 'branch' }]);
  return Object.fromEntries(entries);
}

function withExactId<T extends { readonly 'snapshot-id': bigint }>(item: T): T {
  return { ...item, 'snapshot-id': BigInt(item['snapshot-id']) };
}

/** Some writers spell "none" as -1. */
function optionalId(id: number | bigint | null | undefined): bigint | undefined {
  return id === undefined || id === null || id === -1 ? undefined : BigInt(id);
}

function textValues(properties: Properties): Properties {
  return Object.fromEntries(Object.entries(properties).map(([key, value]) => [key, String(value)]));
}

function integer(value: unknown, what: string): number {
  if (!Number.isSafeInteger(value)) throw new Error(`${what} is missing or no whole number`);
  return value as number;
}
