import {
  checkLimit,
  concatBytes,
  corrupt,
  encodeUtf8,
  isJsonObject,
  type JsonObject,
  lazy,
  parseJson,
  stringifyJson,
} from '@laketable/core';
import {
  type AddAction,
  actionSources,
  type FileAction,
  type FileActions,
  type RemoveAction,
  type TableActions,
} from './actions.ts';
import { checkIntegrity, type Integrity, withChecksum } from './commit-checksum.ts';
import { fileText, type Log, readIfPresent } from './log.ts';
import { actionsOf, checkActionNames } from './required-fields.ts';

/** A file with an action on each line: a commit, a compacted run of commits, or a JSON checkpoint. */
export interface ActionFile extends TableActions {
  readonly location: string;
  /** Its first bytes, which tell it from a later file of the same name. */
  readonly opening: Uint8Array;
  /** Whether it has more than one protocol, or more than one metaData. */
  readonly redefines?: boolean;
  /** Absent unless it states a checksum of itself. */
  readonly integrity?: Integrity;
  /** Parsed when first asked for, as an append never needs them. */
  files(): FileActions;
}

export const OPENING_BYTES = 512;

export async function readActionFile(
  log: Log,
  location: string,
  signal?: AbortSignal,
): Promise<ActionFile | undefined> {
  const bytes = await readIfPresent(log, location, signal);
  return bytes && parseActionFile(location, bytes);
}

function parseActionFile(location: string, bytes: Uint8Array): ActionFile {
  const lines = fileText(bytes)
    .split('\n')
    .filter((line) => line.length > 8 || line.trim() !== '');
  if (lines.length === 0) throw corrupt(location, 'the file is empty.');
  // The last line is always parsed now: that is where a file that was cut short breaks.
  const entries = lines.map((line, i) => (i < lines.length - 1 && isFileLine(line) ? line : parseLine(location, line)));
  const files = (): FileActions =>
    fileActions(
      location,
      entries.map((entry) => (typeof entry === 'string' ? parseLine(location, entry) : entry)),
    );
  const parsed = entries.filter((entry) => typeof entry !== 'string');
  for (const action of parsed) checkActionNames(location, action);
  const table = tableActions(location, parsed);
  return {
    ...table,
    location,
    integrity: checkIntegrity(location, bytes, table.info, lines.length - 1),
    opening: Uint8Array.from(bytes.subarray(0, OPENING_BYTES)),
    redefines: ['protocol', 'metaData'].some((kind) => parsed.filter((action) => action[kind]).length > 1),
    files: lazy(files),
  };
}

function isFileLine(line: string): boolean {
  return line.startsWith('{"add":{') || line.startsWith('{"remove":{') || line.startsWith('{"cdc":{');
}

function parseLine(location: string, line: string): JsonObject {
  let action: unknown;
  try {
    action = JSON.parse(line);
    if (isJsonObject(action) && mayHaveLostDigits(action)) action = parseJson(line);
  } catch (cause) {
    throw corrupt(location, 'a line is not valid JSON; the file may have been cut short.', cause);
  }
  if (!isJsonObject(action)) throw corrupt(location, 'a line is not an action.');
  return action;
}

function mayHaveLostDigits(action: JsonObject): boolean {
  const file = (action.add ?? action.remove) as FileAction | null | undefined;
  return action.txn != null || (file?.baseRowId ?? 0) > Number.MAX_SAFE_INTEGER;
}

/** Sorts actions by kind, ignoring kinds and fields that are not known. */
export function tableActions(location: string, actions: readonly JsonObject[]): TableActions {
  const protocol = actionsOf<TableActions['protocol']>(location, actions, 'protocol').at(-1);
  const metaData = actionsOf<TableActions['metaData']>(location, actions, 'metaData').at(-1);
  for (const action of [protocol, metaData]) if (action) actionSources.set(action, location);
  return {
    info: actions.map((action) => action.commitInfo).find(isJsonObject),
    protocol,
    metaData,
    txns: actionsOf(location, actions, 'txn'),
    domains: actionsOf(location, actions, 'domainMetadata'),
    sidecars: actionsOf(location, actions, 'sidecar'),
  };
}

function fileActions(location: string, actions: readonly JsonObject[]): FileActions {
  return {
    adds: actionsOf<AddAction>(location, actions, 'add'),
    removes: actionsOf<RemoveAction>(location, actions, 'remove'),
    changeFiles: actionsOf<FileAction>(location, actions, 'cdc'),
  };
}

/** A commit's bytes, and what reading them back would give. `commitInfo` is first, as in-commit timestamps require. */
export function encodeCommit(
  location: string,
  table: TableActions,
  files: FileActions,
): { bytes: Uint8Array; commit: ActionFile } {
  const fileLine = (kind: string, action: FileAction): string =>
    `{"${kind}":${typeof action.baseRowId === 'bigint' ? stringifyJson(action) : JSON.stringify(action)}}`;
  const lines = [
    ...(table.protocol ? [JSON.stringify({ protocol: table.protocol })] : []),
    ...(table.metaData ? [JSON.stringify({ metaData: table.metaData })] : []),
    ...table.txns.map((txn) => stringifyJson({ txn })),
    ...table.domains.map((domainMetadata) => JSON.stringify({ domainMetadata })),
    ...files.removes.map((action) => fileLine('remove', action)),
    ...files.adds.map((action) => fileLine('add', action)),
    ...files.changeFiles.map((action) => fileLine('cdc', action)),
  ];
  const body = encodeUtf8(lines.length > 0 ? `${lines.join('\n')}\n` : '');
  const info = withChecksum(table.info, body, lines.length);
  const bytes = concatBytes([encodeUtf8(`${JSON.stringify({ commitInfo: info })}\n`), body]);
  checkLimit('metadataBytes', bytes.length, 'The size of the commit');
  const opening = bytes.slice(0, OPENING_BYTES);
  return { bytes, commit: { ...table, info, location, opening, integrity: 'intact', files: () => files } };
}
