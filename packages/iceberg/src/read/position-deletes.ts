import {
  type BigIntColumn,
  type BytesColumn,
  bytesAt,
  compareByteRanges,
  corrupt,
  decodeUtf8,
  decodeVector,
  type Io,
  mapConcurrently,
  openStoredFile,
  type PositionDeletes,
  RowSet,
  throwIfAborted,
} from '@laketable/core';
import { missingIsCorrupt, READS_AT_ONCE, readNeeded } from '../manifests/reader.ts';
import { DELETE_FILE_PATH, DELETE_POSITION } from '../manifests/schemas.ts';
import { type Entry, entryKey, isVector } from '../manifests/types.ts';
import type { TableView } from '../view.ts';
import { addTo, scopeOf } from './delete-index.ts';
import { storedFile } from './stored-file.ts';

/** Runs of deleted positions, by where their data file is now. */
type PositionsByFile = ReadonlyMap<string, readonly BigInt64Array[]>;

const FIELDS = [DELETE_FILE_PATH, DELETE_POSITION];

export function deletesKey(entries: readonly Entry[]): string {
  return entries.map(entryKey).sort().join('\n');
}

/** Loads position deletes for the files of one plan, reading a delete file that serves several of them once. */
export class PositionLoader {
  readonly #io: Io;
  readonly #view: TableView;
  readonly #shared = new Map<string, Promise<PositionsByFile>>();

  constructor(io: Io, view: TableView) {
    this.#io = io;
    this.#view = view;
  }

  describe(data: Entry, entries: readonly Entry[]): PositionDeletes {
    return {
      key: deletesKey(entries),
      // A delete file may repeat a position, so only a vector's count is exact.
      count: entries.length === 1 && isVector(entries[0]) ? entries[0].recordCount : undefined,
      locations: entries.map(({ path }) => this.#view.locations.resolve(path)),
      load: (signal) => this.#load(this.#view.locations.identify(data.path), entries, signal),
    };
  }

  async #load(dataLocation: string, entries: readonly Entry[], signal?: AbortSignal): Promise<RowSet> {
    if (isVector(entries[0])) {
      const vectors = await Promise.all(entries.map((entry) => this.#readVector(entry, signal)));
      return vectors.reduce((all, vector) => all.union(vector));
    }
    const rows = new RowSet();
    for (const byFile of await mapConcurrently(entries, READS_AT_ONCE, (entry) => this.#readOnce(entry))) {
      throwIfAborted(signal);
      for (const run of byFile.get(dataLocation) ?? []) for (const position of run) rows.add(Number(position));
    }
    return rows;
  }

  /** By offset and length alone, which also serves for a blob in a file that is not Puffin. */
  async #readVector({ path, contentOffset, contentSize, recordCount }: Entry, signal?: AbortSignal): Promise<RowSet> {
    const location = this.#view.locations.resolve(path);
    if (contentOffset === null || contentSize === null || contentOffset < 0 || contentSize < 0) {
      throw corrupt(location, 'the manifest does not say where in it a deletion vector is.');
    }
    const range = { offset: contentOffset, length: contentSize };
    const rows = decodeVector(await readNeeded(this.#io.store, location, { range, signal }), location);
    if (rows.size !== recordCount) {
      throw corrupt(location, `a deletion vector holds ${rows.size} rows, where the manifest says ${recordCount}.`);
    }
    return rows;
  }

  /** Others wait for the same read, so no one caller's signal may stop it. */
  #readOnce(entry: Entry): Promise<PositionsByFile> {
    const known = this.#shared.get(entry.path);
    if (known) return known;
    const read = this.#readFile(entry).catch(missingIsCorrupt);
    if (scopeOf(entry).file === undefined) {
      this.#shared.set(entry.path, read);
      read.catch(() => this.#shared.delete(entry.path));
    }
    return read;
  }

  async #readFile(entry: Entry): Promise<PositionsByFile> {
    const stored = storedFile(this.#view, entry);
    const options = { fields: FIELDS, locator: { match: 'id-or-name' } } as const;
    const file = await openStoredFile(this.#io, stored, options);
    const byFile = new Map<string, BigInt64Array[]>();
    for (const group of file.groups) {
      const [paths, positions] = (await file.read(group, FIELDS)).columns as [BytesColumn, BigIntColumn];
      if (paths.valid?.includes(0) || positions.valid?.includes(0) || positions.values.some((value) => value < 0n)) {
        throw corrupt(stored.location, 'a position delete lacks its file or its position.');
      }
      const { bytes, offsets } = paths;
      const samePath = (a: number, b: number): boolean =>
        compareByteRanges(bytes, offsets[a], offsets[a + 1], bytes, offsets[b], offsets[b + 1]) === 0;
      for (let start = 0, end = 1; start < paths.length; start = end++) {
        while (end < paths.length && samePath(start, end)) end++;
        const path = this.#view.locations.identify(decodeUtf8(bytesAt(paths, start)));
        addTo(byFile, path, positions.values.slice(start, end));
      }
    }
    return byFile;
  }
}
