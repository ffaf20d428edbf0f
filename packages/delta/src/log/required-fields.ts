import { corrupt, isJsonObject, type JsonObject } from '@laketable/core';

// What the protocol requires of each action. A damaged name looks like a missing field, so none is given a default.

type Check = (value: unknown, action: JsonObject) => boolean;

const isText: Check = (value) => typeof value === 'string';
const isFlag: Check = (value) => typeof value === 'boolean';
const isInteger: Check = (value) => Number.isInteger(value) || typeof value === 'bigint';
const isVersion: Check = (value) => Number.isInteger(value) && (value as number) >= 1;
const ifPresent =
  (check: Check): Check =>
  (value, action) =>
    value == null || check(value, action);
/** A protocol too new to read is refused by name, whatever else it has. */
const isListAt =
  (member: string, version: number): Check =>
  (value, action) =>
    action[member] !== version || Number(action.minReaderVersion) > 3 || Array.isArray(value);
const isVector: Check = (value) =>
  isJsonObject(value) &&
  [value.storageType, value.pathOrInlineDv].every((member) => isText(member, value)) &&
  [value.sizeInBytes, value.cardinality].every((member) => isInteger(member, value));

const FILE_FIELDS = {
  path: isText,
  size: isInteger,
  partitionValues: isJsonObject,
  dataChange: isFlag,
  deletionVector: ifPresent(isVector),
  baseRowId: ifPresent(isInteger),
  defaultRowCommitVersion: ifPresent(isInteger),
};

const FIELDS = {
  protocol: {
    minReaderVersion: isVersion,
    minWriterVersion: isVersion,
    readerFeatures: isListAt('minReaderVersion', 3),
    writerFeatures: isListAt('minWriterVersion', 7),
  },
  // The schema is checked where it is needed, as some tables get theirs only in a later version.
  metaData: { id: isText, format: isJsonObject, partitionColumns: Array.isArray, configuration: isJsonObject },
  txn: { appId: isText, version: isInteger },
  domainMetadata: { domain: isText, configuration: isText, removed: isFlag },
  sidecar: { path: isText },
  add: { ...FILE_FIELDS, modificationTime: isInteger },
  remove: { ...FILE_FIELDS, size: ifPresent(isInteger), partitionValues: ifPresent(isJsonObject) },
  cdc: FILE_FIELDS,
} satisfies Record<string, Record<string, Check>>;

type Kind = keyof typeof FIELDS;

const KINDS = Object.keys(FIELDS) as Kind[];

/** The bodies of the actions of one kind. */
export function actionsOf<T>(location: string, actions: readonly JsonObject[], kind: Kind): T[] {
  const checks = Object.entries<Check>(FIELDS[kind]);
  const found: T[] = [];
  for (const action of actions) {
    const body = action[kind];
    if (body == null) continue;
    if (!isJsonObject(body)) throw corrupt(location, `an action of kind ${kind} is not an object.`);
    for (const [name, isValid] of checks) {
      if (!isValid(body[name], body)) throw corrupt(location, `an action of kind ${kind} has no valid ${name}.`);
    }
    found.push(body as T);
  }
  return found;
}

/** Unknown actions must be ignored. One that is a known action but for one letter of its name is damage. */
export function checkActionNames(location: string, action: JsonObject): void {
  for (const [name, body] of Object.entries(action)) {
    const kind = KINDS.find((known) => isOneLetterOff(name, known));
    if (kind && isJsonObject(body) && Object.entries<Check>(FIELDS[kind]).every(([key, ok]) => ok(body[key], body))) {
      throw corrupt(location, `an action of kind ${kind} is named ${JSON.stringify(name)}.`);
    }
  }
}

function isOneLetterOff(name: string, known: string): boolean {
  return name.length === known.length && [...known].filter((letter, i) => letter !== name[i]).length === 1;
}
