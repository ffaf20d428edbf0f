import {
  assignIds,
  checkLimit,
  childFields,
  corrupt,
  type DataType,
  type Field,
  fieldPaths,
  type IdentityColumn,
  isJsonObject,
  isWidening,
  type Json,
  type JsonObject,
  LaketableError,
  lastOf,
  mapFields,
  maxFieldId,
  quoteName,
} from '@laketable/core';
import { type Log, tryParseObject } from '../log/log.ts';
import { mentionsCharType, withCharTypes } from './char-types.ts';
import type { FeatureName } from './protocol.ts';
import { holdingType, parseDeltaType } from './types.ts';

/** The keys of a field's metadata. */
export const KEYS = {
  comment: 'comment',
  id: 'delta.columnMapping.id',
  physicalName: 'delta.columnMapping.physicalName',
  nestedIds: 'delta.columnMapping.nested.ids',
  generated: 'delta.generationExpression',
  default: 'CURRENT_DEFAULT',
  identityStart: 'delta.identity.start',
  identityStep: 'delta.identity.step',
  identityLast: 'delta.identity.highWaterMark',
  identityExplicit: 'delta.identity.allowExplicitInsert',
  invariants: 'delta.invariants',
  typeChanges: 'delta.typeChanges',
  charType: '__CHAR_VARCHAR_TYPE_STRING',
  hiddenPartition: 'laketable.hiddenPartition',
} as const;

/** What Delta records of a column or a struct's member beyond its `Field`. */
export interface FieldDetails {
  readonly storedName: string;
  /** Keys that `Field` has a place for are overridden by it. */
  readonly metadata: JsonObject;
  readonly wasFloat?: boolean;
  /** Whether its type is, or directly holds, a class of Spark's, which is read as the type that stores it. */
  readonly isUserDefined?: boolean;
}

/** A schema as Delta has it, hidden partition columns included. */
export interface StoredSchema {
  readonly fields: readonly Field[];
  /** By field id. Array elements and map keys and values have none. */
  readonly details: ReadonlyMap<number, FieldDetails>;
  readonly lastFieldId: number;
}

interface Context {
  readonly log: Log;
  /** The file that holds the schema. */
  readonly source: string;
  readonly mapped: boolean;
  readonly features: ReadonlySet<FeatureName>;
}

/** A field carries its details until it has its final id. */
type ReadField = Field & { readonly details?: FieldDetails };

/** Fields that column mapping gives no id get ids that depend on nothing but the schema. */
export function readSchema(context: Context, schemaString: unknown, maxColumnId: number): StoredSchema {
  if (schemaString == null) return { fields: [], details: new Map(), lastFieldId: 0 };
  const json = typeof schemaString === 'string' ? tryParseObject(schemaString) : undefined;
  if (json?.type !== 'struct') throw damaged(context, 'it is not the JSON of a struct');
  let fields: readonly ReadField[] = childFields(readType(context, json, { name: '', key: '' }, 0));
  let lastFieldId = 0;
  if (context.mapped) {
    lastFieldId = Math.max(maxColumnId, maxFieldId(fields));
    const members = new Set([...fieldPaths(fields)].map(lastOf).flatMap((f: ReadField) => (f.details ? [f.id] : [])));
    const used = new Set<number>();
    fields = mapFields(fields, (field: ReadField) => {
      if (field.details && used.has(field.id)) throw damaged(context, `two columns have the id ${field.id}`);
      const isUsable = field.details || (field.id > 0 && !used.has(field.id) && !members.has(field.id));
      const id = isUsable ? field.id : ++lastFieldId;
      used.add(id);
      return { ...field, id };
    });
  } else {
    const isMarked = (field: ReadField): boolean => field.details?.metadata[KEYS.hiddenPartition] !== undefined;
    const plain = assignIds(fields.filter((field) => !isMarked(field)));
    const marked = assignIds(fields.filter(isMarked), maxFieldId(plain));
    lastFieldId = Math.max(maxFieldId(plain), maxFieldId(marked));
    fields = fields.map((field) => (isMarked(field) ? marked : plain).shift() as Field);
  }
  const details = new Map<number, FieldDetails>();
  fields = mapFields(fields, ({ details: own, ...field }: ReadField) => {
    if (own) details.set(field.id, own);
    return field;
  });
  return { fields, details, lastFieldId };
}

function damaged({ source }: Context, problem: string): LaketableError {
  return corrupt(source, `the schema cannot be read: ${problem}.`);
}

function unsupported({ log }: Context, column: string, what: string): LaketableError {
  return new LaketableError(
    'UNSUPPORTED',
    `Column ${quoteName(column)} of the table at ${log.root} has ${what}, which Laketable cannot read.`,
  );
}

/** The nearest field with a name of its own, and the key of a part of it among its nested ids. */
interface Owner {
  readonly name: string;
  readonly key: string;
  readonly nestedIds?: Json;
}

function readType(context: Context, json: Json | undefined, owner: Owner, depth: number): DataType {
  checkLimit('schemaDepth', depth, 'The nesting of the schema');
  const name = isJsonObject(json) ? json.type : json;
  if (typeof name !== 'string') throw damaged(context, `column ${quoteName(owner.name)} has no type`);
  const parts = isJsonObject(json) ? json : {};
  const part = (partName: string, type: Json | undefined, nullable: boolean): Field => {
    const key = `${owner.key}.${partName}`;
    const id = isJsonObject(owner.nestedIds) ? owner.nestedIds[key] : undefined;
    return {
      id: typeof id === 'number' ? id : 0,
      name: partName,
      type: readType(context, type, { ...owner, key }, depth + 1),
      nullable,
      ...declaredType(type),
    };
  };
  switch (name) {
    case 'struct':
      if (!Array.isArray(parts.fields)) throw damaged(context, 'a struct has no fields');
      return { kind: 'struct', fields: parts.fields.map((field) => readField(context, field, depth + 1)) };
    case 'array':
      return { kind: 'array', element: part('element', parts.elementType, parts.containsNull !== false) };
    case 'map':
      return {
        kind: 'map',
        key: part('key', parts.keyType, false),
        value: part('value', parts.valueType, parts.valueContainsNull !== false),
      };
    case 'udt':
      // Column mapping gives the members of such a type no ids.
      if (context.mapped) throw unsupported(context, owner.name, 'a user-defined type under column mapping');
      return readType(context, parts.sqlType, owner, depth + 1);
    default: {
      const type = parseDeltaType(name);
      if (!type) throw unsupported(context, owner.name, `the type ${name}`);
      return type;
    }
  }
}

function readField(context: Context, json: Json, depth: number): ReadField {
  if (!isJsonObject(json) || typeof json.name !== 'string') throw damaged(context, 'a column has no name');
  const { name } = json;
  const metadata = isJsonObject(json.metadata) ? json.metadata : {};
  const [id, storedName] = context.mapped ? [metadata[KEYS.id], metadata[KEYS.physicalName]] : [0, name];
  if (typeof id !== 'number' || typeof storedName !== 'string') {
    throw damaged(context, `column mapping is on, but column ${quoteName(name)} has no id or no physical name`);
  }
  const text = (key: string, feature?: FeatureName): string | undefined =>
    typeof metadata[key] === 'string' && (!feature || context.features.has(feature)) ? metadata[key] : undefined;
  const optional = {
    comment: text(KEYS.comment),
    default: text(KEYS.default, 'allowColumnDefaults'),
    generated: text(KEYS.generated, 'generatedColumns'),
    identity: context.features.has('identityColumns') ? readIdentity(metadata) : undefined,
  };
  const field = {
    id,
    name,
    type: readType(context, json.type, { name, key: storedName, nestedIds: metadata[KEYS.nestedIds] }, depth),
    nullable: json.nullable !== false,
    ...declaredType(json.type),
    ...Object.fromEntries(Object.entries(optional).filter(([, value]) => value !== undefined)),
    details: {
      storedName,
      metadata,
      isUserDefined: isUserDefined(json.type),
      wasFloat: earlierTypes(context, name, metadata).some(({ kind }) => kind === 'float'),
    },
  };
  const charType = metadata[KEYS.charType];
  return mentionsCharType(charType) ? withCharTypes(field, charType) : field;
}

function declaredType(type: Json | undefined): Pick<Field, 'declaredType'> {
  return typeof type === 'string' && holdingType(type) ? { declaredType: type } : {};
}

function isUserDefined(type: Json | undefined): boolean {
  return (
    isJsonObject(type) && (type.type === 'udt' || [type.elementType, type.keyType, type.valueType].some(isUserDefined))
  );
}

function readIdentity(metadata: JsonObject): IdentityColumn | undefined {
  const long = (key: string): bigint | undefined =>
    /^-?\d+$/.test(String(metadata[key])) ? BigInt(String(metadata[key])) : undefined;
  const [start, step, last] = [KEYS.identityStart, KEYS.identityStep, KEYS.identityLast].map(long);
  if (start === undefined || step === undefined) return undefined;
  const allowExplicit = String(metadata[KEYS.identityExplicit]) === 'true';
  return { start, step, ...(last === undefined ? {} : { last }), allowExplicit };
}

/** Refuses a recorded change of type that the protocol does not define, as readers must. */
function earlierTypes(context: Context, name: string, metadata: JsonObject): DataType[] {
  const changes = metadata[KEYS.typeChanges];
  if (!Array.isArray(changes) || !context.features.has('typeWidening')) return [];
  return changes.filter(isJsonObject).map(({ fromType, toType }) => {
    const [from, to] = [fromType, toType].map((type) => parseDeltaType(String(type)));
    const harmless = from?.kind === 'string' && to?.kind === 'string';
    if (from && (harmless || (to && isWidening(from, to)))) return from;
    throw unsupported(context, name, `a change of type from ${fromType} to ${toType}`);
  });
}
