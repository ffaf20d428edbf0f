import {
  type AdapterOptions,
  checkLimit,
  FileNotFoundError,
  type Io,
  isJsonObject,
  type JsonObject,
  parseJson,
  throwIfAborted,
} from '@laketable/core';

/** Where a table's log is, and how to reach it. */
export interface Log {
  readonly io: Io;
  readonly root: string;
  /** The `_delta_log` folder. */
  readonly folder: string;
  readonly options: AdapterOptions;
}

export const LAST_CHECKPOINT = '_last_checkpoint';
export const COMPACTED = '.compacted.json';
export const SIDECARS = '_sidecars';

/** A version as file names begin with it. */
export function versionPrefix(version: number): string {
  return String(version).padStart(20, '0');
}

export function commitLocation(log: Log, version: number): string {
  return `${log.folder}/${versionPrefix(version)}.json`;
}

export function checkpointLocation(log: Log, version: number): string {
  return `${log.folder}/${versionPrefix(version)}.checkpoint.parquet`;
}

export function checksumLocation(log: Log, version: number): string {
  return `${log.folder}/${versionPrefix(version)}.crc`;
}

const decoder = new TextDecoder();

/** The text of a JSON file, without the byte-order mark that some editors put first. */
export function fileText(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}

export async function readIfPresent(log: Log, location: string, signal?: AbortSignal): Promise<Uint8Array | undefined> {
  try {
    const bytes = await log.io.store.read(location, { signal });
    checkLimit('metadataBytes', bytes.length, `The size of ${location}`);
    return bytes;
  } catch (error) {
    if (error instanceof FileNotFoundError) return undefined;
    throw error;
  }
}

/** A JSON file that the table can do without: undefined when it is missing or makes no sense. */
export async function readHint(log: Log, location: string, signal?: AbortSignal): Promise<JsonObject | undefined> {
  const bytes = await readIfPresent(log, location, signal);
  return bytes && tryParseObject(fileText(bytes));
}

/** The same, where even a failure of the store only costs time or a check. */
export function readOptional(log: Log, location: string, signal?: AbortSignal): Promise<JsonObject | undefined> {
  return readHint(log, location, signal).catch(() => void throwIfAborted(signal));
}

export function tryParseObject(text: string): JsonObject | undefined {
  try {
    const value = parseJson(text);
    return isJsonObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}
