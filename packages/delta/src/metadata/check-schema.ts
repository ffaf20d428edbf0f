import {
  childFields,
  type DataType,
  type Field,
  type FieldPath,
  fieldPaths,
  isScalarType,
  LaketableError,
  lastOf,
  pathName,
  quoteName,
  typeName,
} from '@laketable/core';
import { invalid } from './properties.ts';
import type { FeatureName } from './protocol.ts';
import { deltaTypeName, holdingType } from './types.ts';

const STAND_INS: Partial<Record<DataType['kind'], string>> = {
  time: 'bigint or string',
  uuid: 'string',
  fixed: 'binary',
  timestamp_ns: 'timestamp, or bigint to keep the nanoseconds',
  timestamp_ntz_ns: 'timestamp_ntz, or bigint to keep the nanoseconds',
};
const CHANGE_FEED_COLUMNS = ['_change_type', '_commit_version', '_commit_timestamp'];

export function unsupported(message: string): LaketableError {
  return new LaketableError('UNSUPPORTED', message);
}

/** Refuses what a Delta schema cannot hold, and gives the features that the rest needs. */
export function checkSchema(fields: readonly Field[], hasChangeFeed: boolean): FeatureName[] {
  if (fields.length === 0) throw invalid('A Delta table needs at least one column.');
  checkNames(fields);
  const reserved = hasChangeFeed && fields.find(({ name }) => CHANGE_FEED_COLUMNS.includes(name.toLowerCase()));
  if (reserved) {
    throw invalid(
      `The change data feed has its own column ${reserved.name}. Rename the table's, or leave the feed off.`,
    );
  }
  return [...fieldPaths(fields)].flatMap(checkField);
}

function checkNames(fields: readonly Field[]): void {
  const seen = new Map<string, string>();
  for (const { name } of fields) {
    const other = seen.get(name.toLowerCase());
    if (other === name) throw invalid(`The name ${quoteName(name)} is taken by another column or partition field.`);
    if (other !== undefined) {
      throw unsupported(
        `Delta cannot have both ${quoteName(other)} and ${quoteName(name)}, which differ only by case. Rename one.`,
      );
    }
    seen.set(name.toLowerCase(), name);
  }
}

function checkField(path: FieldPath): FeatureName[] {
  const field = lastOf(path);
  const { type } = field;
  const column = `Column ${pathName(path)}`;
  if (type.kind === 'struct') checkNames(childFields(type));
  if (isScalarType(type) && !deltaTypeName(type)) {
    throw unsupported(`${column} is ${typeName(type)}, a type that Delta does not have. Use ${STAND_INS[type.kind]}.`);
  }
  if (field.declaredType !== undefined && holdingType(String(field.declaredType))?.kind !== type.kind) {
    throw invalid(`${column} is ${typeName(type)}, so it cannot be declared as ${field.declaredType}.`);
  }
  if (field.initialDefault !== undefined) {
    throw unsupported(
      `${column} has a default for existing rows, which Delta cannot store. Add the column without one, then update the rows.`,
    );
  }
  if (path.length > 1 && (field.default ?? field.generated ?? field.identity) !== undefined) {
    throw unsupported(
      `${column} is nested, and Delta has default, generated and identity values only for whole columns.`,
    );
  }
  if (field.identity && (type.kind !== 'bigint' || field.identity.step === 0n)) {
    throw invalid(`${column} is an identity column, so it must be a bigint with a step other than 0.`);
  }
  if (type.kind === 'variant' && (field.generated !== undefined || !/^\s*null\s*$/i.test(field.default ?? 'null'))) {
    throw unsupported(`${column} is a variant, which Delta cannot generate or give a default.`);
  }
  const isMember = path.length === 1 || path[path.length - 2].type.kind === 'struct';
  const needs: [boolean, FeatureName][] = [
    [type.kind === 'timestamp_ntz', 'timestampNtz'],
    [type.kind === 'variant', 'variantType'],
    [isMember && !field.nullable, 'invariants'],
    [field.default !== undefined, 'allowColumnDefaults'],
    [field.generated !== undefined, 'generatedColumns'],
    [field.identity !== undefined, 'identityColumns'],
  ];
  return needs.flatMap(([needed, feature]) => (needed ? [feature] : []));
}
