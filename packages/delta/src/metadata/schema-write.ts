import {
  childFields,
  type DataType,
  type Field,
  isInterval,
  type Json,
  type JsonObject,
  stringifyJson,
} from '@laketable/core';
import type { ProtocolAction } from '../log/actions.ts';
import { charTypeText, mentionsCharType } from './char-types.ts';
import { type FeatureName, supportedFeatures } from './protocol.ts';
import { type FieldDetails, KEYS, type StoredSchema } from './schema-read.ts';
import { deltaTypeName } from './types.ts';

/** The `schemaString` of a schema. Metadata that only other engines understand is kept. */
export function schemaString({ fields, details }: StoredSchema, mapped: boolean, protocol: ProtocolAction): string {
  const features = supportedFeatures(protocol);
  // Without its feature a key means nothing, and stays as it is.
  const under = (feature: FeatureName, keys: JsonObject): JsonObject => (features.has(feature) ? keys : {});
  const typeJson = (field: Field): Json => {
    const { type } = field;
    switch (type.kind) {
      case 'struct':
        return { type: 'struct', fields: type.fields.map(fieldJson) };
      case 'array':
        return { type: 'array', elementType: typeJson(type.element), containsNull: type.element.nullable };
      case 'map':
        return {
          type: 'map',
          keyType: typeJson(type.key),
          valueType: typeJson(type.value),
          valueContainsNull: type.value.nullable,
        };
      default:
        return (isInterval(field) ? field.declaredType : deltaTypeName(type)) as string;
    }
  };
  const fieldJson = (field: Field): JsonObject => {
    const { storedName, metadata } = details.get(field.id) as FieldDetails;
    const nested = mapped ? nestedIds(field.type, storedName) : [];
    return {
      name: field.name,
      type: typeJson(field),
      nullable: field.nullable,
      metadata: {
        ...metadata,
        ...((field.comment !== undefined || typeof metadata[KEYS.comment] === 'string') && {
          [KEYS.comment]: field.comment,
        }),
        // The text spells out the whole type, so it is made again after any change within the column.
        ...((mentionsCharType(metadata[KEYS.charType]) || (fields.includes(field) && charTypeText(field))) && {
          [KEYS.charType]: charTypeText(field),
        }),
        ...under('allowColumnDefaults', { [KEYS.default]: field.default }),
        ...under('generatedColumns', { [KEYS.generated]: field.generated }),
        ...under('identityColumns', {
          [KEYS.identityStart]: field.identity?.start,
          [KEYS.identityStep]: field.identity?.step,
          [KEYS.identityLast]: field.identity?.last,
          [KEYS.identityExplicit]: field.identity?.allowExplicit,
        }),
        [KEYS.id]: mapped ? field.id : undefined,
        [KEYS.physicalName]: mapped ? storedName : undefined,
        [KEYS.nestedIds]:
          nested.length > 0 || (mapped && metadata[KEYS.nestedIds]) ? Object.fromEntries(nested) : undefined,
      },
    };
  };
  return stringifyJson({ type: 'struct', fields: fields.map(fieldJson) });
}

/** The parts of an array or map by the names that Delta's metadata has for them. */
export function namedParts(type: DataType): [string, Field][] {
  const names = type.kind === 'array' ? ['element'] : type.kind === 'map' ? ['key', 'value'] : [];
  return names.map((name, i) => [name, childFields(type)[i]]);
}

/** With these every field of a data file has an id, which Iceberg's readers need if they are to share the file. */
function nestedIds(type: DataType, prefix: string): [string, number][] {
  return namedParts(type).flatMap(([name, part]): [string, number][] => [
    [`${prefix}.${name}`, part.id],
    ...nestedIds(part.type, `${prefix}.${name}`),
  ]);
}
