import {
  childFields,
  type DataType,
  type Field,
  type FieldPath,
  fieldById,
  fieldPaths,
  isInterval,
  isJsonObject,
  lastOf,
  pathName,
  typeName,
} from '@laketable/core';
import { unsupported } from './check-schema.ts';
import { KEYS } from './schema-read.ts';
import type { DeltaMetadata } from './table-metadata.ts';
import { parseDeltaType } from './types.ts';

// The writer features icebergCompatV1 to V3 keep a table such that it can be converted to Iceberg. Spark checks their
// rules at every commit, so a table that broke one could not be written again.

type Parts = Pick<DeltaMetadata, 'features' | 'mapping' | 'settings' | 'stored'>;

const BARRED_TYPES: Record<number, readonly DataType['kind'][]> = {
  1: ['void', 'array', 'map'],
  2: ['void', 'variant'],
  3: ['void'],
};

/** The rule of Iceberg compatibility that a table's metadata breaks, if any. */
export function brokenCompatRule(table: Parts): string | undefined {
  const [version, other] = table.settings.icebergCompat;
  if (version === undefined) return undefined;
  const rule = other === undefined ? brokenRule(version, table) : `does not allow icebergCompatV${other} as well`;
  return rule && `icebergCompatV${version} ${rule}`;
}

function brokenRule(version: number, { features, mapping, settings, stored }: Parts): string | undefined {
  if (mapping === 'none') return 'needs column mapping';
  if (version === 3 && !settings.keepsRowIds) return 'needs row tracking';
  if (version === 1 ? features.has('deletionVectors') : version === 2 && settings.deletionVectors) {
    return 'does not allow deletion vectors';
  }
  for (const path of fieldPaths(stored.fields)) {
    const field = lastOf(path);
    if (isInterval(field) || BARRED_TYPES[version].includes(field.type.kind)) {
      return `does not allow column ${pathName(path)} to be ${field.declaredType ?? typeName(field.type)}`;
    }
    const changes = features.has('typeWidening') && stored.details.get(field.id)?.metadata[KEYS.typeChanges];
    for (const { fromType, toType } of Array.isArray(changes) ? changes.filter(isJsonObject) : []) {
      const [from, to] = [fromType, toType].map((name) => parseDeltaType(String(name)));
      if (from && to && !icebergPromotes(from, to)) {
        return `does not allow column ${pathName(path)} to change from ${typeName(from)} to ${typeName(to)}`;
      }
    }
  }
  return undefined;
}

/** `to` is already known to be the wider type. */
function icebergPromotes(from: DataType, to: DataType): boolean {
  if (to.kind === 'decimal') return from.kind === 'decimal' && from.scale === to.scale;
  return to.kind === 'double' ? from.kind === 'float' : from.kind !== 'date';
}

/** Refuses new metadata that breaks a rule, or that a compatible table may not change to. */
export function checkCompatChange(base: DeltaMetadata | undefined, next: DeltaMetadata): void {
  const rule = brokenCompatRule(next) ?? (base && brokenChangeRule(base, next));
  if (rule) throw unsupported(`The table's feature ${rule}.`);
}

/** `next` is the metadata that the table would have after going back to `old`. */
export function checkCompatRestore(base: DeltaMetadata, old: DeltaMetadata, next: DeltaMetadata): void {
  const [version] = base.settings.icebergCompat;
  if (version !== undefined && !old.settings.icebergCompat.includes(version)) {
    throw unsupported(`That version is from before icebergCompatV${version} was on, so its files may break the rules.`);
  }
  checkCompatChange(base, next);
}

function brokenChangeRule(base: DeltaMetadata, next: DeltaMetadata): string | undefined {
  const [version] = base.settings.icebergCompat;
  if (version === undefined) return undefined;
  const feature = `icebergCompatV${version}`;
  if (next.settings.icebergCompat.length === 0) {
    if (version === 3) return `${feature} cannot be turned off`;
    return next.settings.uniformFormats.includes('iceberg')
      ? `${feature} must stay on while delta.universalFormat.enabledFormats has iceberg`
      : undefined;
  }
  const [before, after] = [base, next].map(({ partitionColumns }) => partitionColumns.map(({ column }) => column.name));
  if (before.length > 0 && JSON.stringify(before) !== JSON.stringify(after)) {
    return `${feature} does not allow the partition columns (${before.join(', ')}) to be changed or renamed`;
  }
  const isNew = ({ id, default: text }: Field): boolean => text !== fieldById(base.schema.fields, id)?.default;
  const computed = version === 3 && next.schema.fields.find((field) => isNew(field) && !hasPlainDefault(field));
  if (!computed) return undefined;
  return `${feature} allows only a plain literal, such as 1 or '2024-01-31', as the default of ${pathName([computed])}`;
}

const INTEGER = /^[+-]?\d+$/;
const FRACTION = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** The forms that Spark takes for literals here. It takes no NULL, and no type before a string. */
const LITERALS: Partial<Record<DataType['kind'], RegExp>> = {
  boolean: /^(true|false)$/i,
  tinyint: INTEGER,
  smallint: INTEGER,
  int: INTEGER,
  bigint: /^[+-]?\d+l?$/i,
  float: FRACTION,
  double: FRACTION,
  string: /^('([^'\\]|\\.)*'|"([^"\\]|\\.)*")$/s,
  binary: /^x'[\da-f]*'$/i,
  date: /^'\d{4}-\d\d-\d\d'$/,
  timestamp: /^'\d{4}-\d\d-\d\d( \d\d:\d\d:\d\d|T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)?)'$/,
  timestamp_ntz: /^'\d{4}-\d\d-\d\d( \d\d:\d\d:\d\d|T\d\d:\d\d(:\d\d(\.\d+)?)?)'$/,
};

function hasPlainDefault({ type, default: text }: Field): boolean {
  if (text === undefined) return true;
  if (type.kind === 'decimal') return new RegExp(`^[+-]?\\d+(\\.\\d{0,${type.scale}}0*)?$`).test(text);
  return LITERALS[type.kind]?.test(text) ?? false;
}

/** Files must have the ids of array elements and map keys and values, so a stored schema must give them. */
export function missingNestedIds({ settings, stored }: Parts): string | undefined {
  const [version = 0] = settings.icebergCompat;
  const lacksIds = (path: FieldPath): boolean => {
    const { id, type } = lastOf(path);
    const metadata = stored.details.get(id)?.metadata;
    return (
      type.kind !== 'struct' && childFields(type).length > 0 && metadata !== undefined && !metadata[KEYS.nestedIds]
    );
  };
  const path = version >= 2 ? [...fieldPaths(stored.fields)].find(lacksIds) : undefined;
  return path && `icebergCompatV${version} needs ids for the parts of column ${pathName(path)}`;
}

/** What a commit must tell of the metadata that only other engines keep in step with the log. */
export function uniformWarnings({ settings }: DeltaMetadata, version: number): string[] {
  return settings.uniformFormats
    .map((name) => name[0].toUpperCase() + name.slice(1))
    .map(
      (format) =>
        `The table has UniForm on, but Laketable does not update its ${format} metadata. ` +
        `${format} readers will not see version ${version} until an engine with UniForm commits to the table.`,
    );
}
