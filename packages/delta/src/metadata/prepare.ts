import {
  type Field,
  fieldPaths,
  type JsonObject,
  LaketableError,
  lastOf,
  type MetadataRequest,
  maxFieldId,
  pathName,
} from '@laketable/core';
import type { MetadataAction, ProtocolAction } from '../log/actions.ts';
import type { Log } from '../log/log.ts';
import { checkSchema, unsupported } from './check-schema.ts';
import { earlierFields, evolvedMetadata, memberPaths, whyMapping } from './evolve.ts';
import { checkCompatChange } from './iceberg-compat.ts';
import { followStatsColumns } from './indexed-columns.ts';
import { hiddenMark } from './partition-columns.ts';
import { planPartitions } from './plan-partitions.ts';
import {
  COMMENT,
  MAPPING_MODE,
  MAX_COLUMN_ID,
  requestedConfiguration,
  SYMLINK_MANIFESTS,
  TYPE_WIDENING,
} from './properties.ts';
import { describeProtocol, lowestProtocol, supportedFeatures } from './protocol.ts';
import { type FieldDetails, KEYS } from './schema-read.ts';
import { schemaString } from './schema-write.ts';
import { isTrue } from './settings.ts';
import { type DeltaMetadata, type MappingMode, tableMetadata } from './table-metadata.ts';

/** Turns a requested definition into the actions that would store it. */
export function prepareMetadata(log: Log, base: DeltaMetadata | undefined, request: MetadataRequest): DeltaMetadata {
  base?.checkWritable();
  const needs = requestedConfiguration(base?.configuration ?? {}, request);
  const { configuration, features } = needs;
  const reasons: string[] = [];

  const earlier = earlierFields(base, request);
  const partitions = planPartitions(base, request, earlier);
  const hidden = partitions.filter(({ transform }) => transform.kind !== 'identity');
  for (const { column, before } of hidden) if (before) earlier.set(column.id, before);
  const fields = [...request.schema.fields, ...hidden.map(({ column }) => column)];
  for (const feature of checkSchema(fields, features.has('changeDataFeed'))) features.add(feature);
  followStatsColumns(base, configuration, fields, earlier, request.replacesData);

  let mapping = requestedMapping(base, request, configuration.get(MAPPING_MODE));
  const why = mapping === 'none' ? whyMapping(base, request, fields, earlier) : undefined;
  if (why) {
    mapping = request.adopt?.fileIds ? 'id' : 'name';
    reasons.push(`Column mapping was turned on to ${why}.`);
  }
  const lastFieldId = Math.max(maxFieldId(fields), base?.lastFieldId ?? 0, request.adopt?.lastFieldId ?? 0);
  if (mapping !== 'none') {
    configuration.set(MAPPING_MODE, mapping).set(MAX_COLUMN_ID, String(lastFieldId));
    features.add('columnMapping');
  }

  const details = new Map<number, FieldDetails>();
  const nameInFiles = newFieldNamer(base, request, mapping, earlier);
  for (const path of memberPaths(fields)) {
    const field = lastOf(path);
    const before = earlier.get(field.id);
    const old = before && base?.stored.details.get(before.id);
    const transform = hidden.find(({ column }) => column === field)?.transform;
    let metadata: JsonObject = transform ? { [KEYS.hiddenPartition]: hiddenMark(transform) } : {};
    if (before && old) {
      const evolved = evolvedMetadata(path, before, old.metadata, request.replacesData === true);
      metadata = evolved.metadata;
      if (evolved.widened && turnOnWidening(configuration, pathName(path))) {
        reasons.push(`Type widening was turned on to widen ${pathName(path)}.`);
      }
      if (evolved.widened) features.add('typeWidening');
    } else if (
      base &&
      !request.replacesData &&
      !request.adopt &&
      (field.default ?? field.generated ?? field.identity)
    ) {
      throw unsupported(
        `Delta cannot add ${pathName(path)} with a default, generated or identity value, which existing rows would lack. Add it without; a default can be set afterwards.`,
      );
    }
    const storedName = mapping === 'none' ? field.name : (old?.storedName ?? nameInFiles(field));
    details.set(field.id, { storedName, metadata });
  }

  const stored = { fields, details, lastFieldId };
  const protocol = lowestProtocol(base?.protocolAction, needs);
  const action: MetadataAction = {
    id: crypto.randomUUID(),
    format: { provider: 'parquet', options: {} },
    createdTime: Date.now(),
    ...base?.action,
    schemaString: schemaString(stored, mapping !== 'none', protocol),
    partitionColumns: partitions.map(({ column }) => column.name),
    description: configuration.get(COMMENT),
    configuration: Object.fromEntries([...configuration].filter(([key]) => key !== COMMENT)),
  };
  const warning = [...reasons, ...(base ? upgradeNotice(base, protocol) : [])].join(' ');
  const replacesData = base !== undefined && (request.replacesData === true || base.replacesData);
  const prepared = tableMetadata(log, protocol, action, { stored, warnings: warning ? [warning] : [], replacesData });
  checkManifests(base, prepared, why);
  checkCompatChange(base, prepared);
  const needsOwnFiles =
    prepared.settings.icebergCompat.length > 0 || prepared.features.has('materializePartitionColumns');
  if (request.adopt && needsOwnFiles) {
    throw unsupported("The table's features have rules for its data files, so it cannot take over another table's.");
  }
  return prepared;
}

/** A symlink manifest only lists files, so its readers would miss deleted rows and mapped names. */
function checkManifests(base: DeltaMetadata | undefined, next: DeltaMetadata, whyMapped: string | undefined): void {
  const clashes = ({ settings, mapping }: DeltaMetadata): string[] => [
    ...(settings.symlinkManifests && settings.deletionVectors ? ['deletion vectors'] : []),
    ...(settings.symlinkManifests && mapping !== 'none' ? ['column mapping'] : []),
  ];
  const clash = clashes(next).find((feature) => !base || !clashes(base).includes(feature));
  if (clash === undefined) return;
  const need = clash === 'column mapping' && whyMapped ? `, which is needed to ${whyMapped}` : '';
  throw unsupported(`Property ${SYMLINK_MANIFESTS} cannot be true on a table with ${clash}${need}.`);
}

function requestedMapping(
  base: DeltaMetadata | undefined,
  request: MetadataRequest,
  stated: string | undefined,
): MappingMode {
  const wanted = stated?.toLowerCase() as MappingMode | undefined;
  const current = base?.mapping ?? 'none';
  const startsOver = request.replacesData || request.adopt !== undefined;
  if (current !== 'none' && (wanted === undefined ? !startsOver : wanted !== current)) {
    throw unsupported(`Property ${MAPPING_MODE} must stay ${current}: the table's files depend on it.`);
  }
  const filesHaveIds = request.adopt ? request.adopt.fileIds : !base || request.replacesData;
  if (current === 'none' && wanted === 'id' && !filesHaveIds) {
    throw unsupported(
      `Property ${MAPPING_MODE} cannot become id, since the table's files have no field ids. Use name.`,
    );
  }
  return wanted ?? current;
}

/** Under column mapping a stored name must never have been used before, or old values and statistics would return. */
function newFieldNamer(
  base: DeltaMetadata | undefined,
  { adopt, schema }: MetadataRequest,
  mapping: MappingMode,
  earlier: ReadonlyMap<number, Field>,
): (field: Field) => string {
  const unique = (): string => `col-${crypto.randomUUID()}`;
  if (!adopt) return unique;
  const own = new Set([...fieldPaths(schema.fields)].map((path) => lastOf(path).id));
  const taken = new Set([...earlier.values()].map(({ id }) => base?.storedName(id).toLowerCase()));
  const mayBeReused = base !== undefined && adopt.lastFieldId > own.size;
  return ({ id, name }) => {
    if (!own.has(id)) return unique();
    const inFiles = adopt.storedNames.get(id) ?? name;
    // Where ids find the columns any name will do, but some readers go by name even then.
    return mapping === 'id' && (mayBeReused || taken.has(inFiles.toLowerCase())) ? unique() : inFiles;
  };
}

/** True when it was off. */
function turnOnWidening(configuration: Map<string, string>, column: string): boolean {
  const stated = configuration.get(TYPE_WIDENING);
  if (stated !== undefined && !isTrue(stated)) {
    throw new LaketableError(
      'SCHEMA_MISMATCH',
      `Column ${column} cannot be widened while ${TYPE_WIDENING} is ${stated}.`,
    );
  }
  configuration.set(TYPE_WIDENING, 'true');
  return stated === undefined;
}

function upgradeNotice(base: DeltaMetadata, protocol: ProtocolAction): string[] {
  if (protocol === base.protocolAction) return [];
  const added = [...supportedFeatures(protocol)].filter((feature) => !base.features.has(feature));
  const { version } = describeProtocol(protocol);
  const step = version === base.protocol.version ? '' : ` from ${base.protocol.version} to ${version}`;
  return [
    `The Delta protocol was upgraded${step}${added.length > 0 ? ` with ${added.join(', ')}` : ''}. ` +
      'Engines that do not support this can no longer use the table.',
  ];
}
