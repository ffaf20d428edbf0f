import {
  collect,
  decodeUtf8,
  encodeUtf8,
  type Json,
  LaketableError,
  parseJson,
  type Store,
  stringifyJson,
  type TableState,
} from '@laketable/core';
import { parquet } from '@laketable/parquet';
import { createTable, openTable } from '@laketable/sdk';
import { createMemoryStore } from '@laketable/storage';
import { expect, onTestFinished, vi } from 'vitest';
import { deltaFormat } from '../src/index.ts';

export const ROOT = '/lake/t';
export const LOG = `${ROOT}/_delta_log`;
export const DAY = 86_400_000;

export const logFile = (version: number, suffix = 'json') => `${LOG}/${String(version).padStart(20, '0')}.${suffix}`;

export const protocol = (reader = 1, writer = 2, readerFeatures?: string[], writerFeatures = readerFeatures) => ({
  protocol: { minReaderVersion: reader, minWriterVersion: writer, readerFeatures, writerFeatures },
});

export const column = (name: string, type: Json, metadata = {}, nullable = true) => ({
  name,
  type,
  nullable,
  metadata,
});

export const metaData = (fields: object[], partitionColumns: string[] = [], configuration = {}) => ({
  metaData: {
    id: 'hand-built',
    format: { provider: 'parquet', options: {} },
    schemaString: JSON.stringify({ type: 'struct', fields }),
    partitionColumns,
    configuration,
  },
});

export const add = (path: string, more = {}) => ({
  add: { path, partitionValues: {}, size: 10, modificationTime: 1, dataChange: true, ...more },
});

export const remove = (path: string, more = {}) => ({
  remove: { path, deletionTimestamp: Date.now(), dataChange: true, ...more },
});

export const vector = (offset: number, cardinality = 1) => ({
  deletionVector: { storageType: 'u', pathOrInlineDv: 'ab^-aqEH.-t@S}K{vb[*k^', offset, sizeInBytes: 40, cardinality },
});

export const START = [protocol(), metaData([column('id', 'long')])];

/** A table's place in a memory store that records the calls made to it. */
export function site() {
  const memory = createMemoryStore();
  const calls: string[] = [];
  const store: Store = {
    ...memory,
    read(location, options) {
      calls.push(`read ${location}`);
      return memory.read(location, options);
    },
    list(folder, options) {
      calls.push(`list ${folder} after ${options?.startAfter ?? 'nothing'}`);
      return memory.list(folder, options);
    },
  };
  const put = (location: string, text: string) => store.put(location, encodeUtf8(text));
  const adapter = (options = {}, over = store) => deltaFormat.adapter({ store: over, parquet }, ROOT, options);
  return {
    store,
    calls,
    put,
    adapter,
    latest: (options = {}) => adapter(options).latest(),
    commit: (version: number, actions: object[], suffix?: string) =>
      put(logFile(version, suffix), actions.map((action) => stringifyJson(action)).join('\n')),
    create: (schema: string, options = {}) => createTable(ROOT, { schema, storage: store, ...options }),
    open: (options = {}) => openTable(ROOT, { storage: store, ...options }),
    /** The bodies of one kind of action in a commit. */
    async actions(version: number | string | null, kind: string) {
      const lines = decodeUtf8(await store.read(logFile(Number(version))))
        .trim()
        .split('\n');
      return lines.flatMap((line) => Object(parseJson(line))[kind] ?? []);
    },
    names: async (folder = LOG) =>
      (await collect(store.list(folder, { recursive: true })))
        .map((file) => file.location.slice(folder.length + 1))
        .sort(),
  };
}

export async function logOf(...commits: object[][]) {
  const table = site();
  for (const [version, actions] of commits.entries()) await table.commit(version, actions);
  return table;
}

export const filesOf = async (state: TableState) => (await collect(state.files())).flat();

export const pathsOf = (files: readonly { location: string }[]) =>
  files.map(({ location }) => location.replace(`${ROOT}/`, '')).sort();

export function withoutListing(store: Store): Store {
  return {
    ...store,
    list() {
      throw new LaketableError('UNSUPPORTED', 'This store cannot list.');
    },
  };
}

export function setClock(time: number | string): void {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date(time) });
  onTestFinished(() => void vi.useRealTimers());
}

export const refusal = (code: string, message: RegExp | string) => ({
  code,
  message: typeof message === 'string' ? expect.stringContaining(message) : expect.stringMatching(message),
});
