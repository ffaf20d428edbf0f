import { columnAt } from '../columns/access.ts';
import { concatBatches } from '../columns/batch.ts';
import type { Batch, Column } from '../columns/column.ts';
import { KeyIndex } from '../columns/key-index.ts';
import type { Io, OpenFile, RowGroup } from '../ports/codec.ts';
import { type FieldPath, pathById } from '../schema/traverse.ts';
import type { EqualityDeletes } from '../seam/files.ts';
import { mapConcurrently } from '../util/async.ts';
import { openStoredFile } from './open-stored-file.ts';

const CACHED_ROWS = 10_000_000;

/** Applies equality deletes during one operation. A delete file serves many data files, so its keys are kept. */
export class EqualityDeleteCache {
  readonly #io: Io;
  readonly #signal: AbortSignal | undefined;
  readonly #indexes = new Map<string, Promise<KeyIndex | undefined>>();
  #rows = 0;

  constructor(io: Io, signal: AbortSignal | undefined) {
    this.#io = io;
    this.#signal = signal;
  }

  /** Sets `live` to 0 for each row of the group that one of the files deletes. */
  async apply(files: readonly EqualityDeletes[], data: OpenFile, group: RowGroup, live: Uint8Array): Promise<void> {
    const indexes = await mapConcurrently(files, 8, (file) => this.#index(file));
    const keysByIds = new Map<string, Column[]>();
    for (const [f, file] of files.entries()) {
      const ids = file.comparedIds.join();
      const keys = keysByIds.get(ids) ?? keysOf(await data.read(group, file.fields), file);
      keysByIds.set(ids, keys);
      const found = indexes[f]?.find(keys, group.rowCount) ?? [];
      for (let i = 0; i < found.length; i++) if (found[i] >= 0) live[i] = 0;
    }
  }

  #index(file: EqualityDeletes): Promise<KeyIndex | undefined> {
    const index = this.#indexes.get(file.location) ?? this.#load(file);
    this.#indexes.set(file.location, index);
    return index;
  }

  async #load(file: EqualityDeletes): Promise<KeyIndex | undefined> {
    const { fields, locator } = file;
    const opened = await openStoredFile(this.#io, file, { fields, locator, signal: this.#signal });
    if (opened.rowCount === 0) return undefined;
    this.#rows += opened.rowCount;
    if (this.#rows > CACHED_ROWS) {
      this.#indexes.clear();
      this.#rows = 0;
    }
    const rows = concatBatches(await mapConcurrently(opened.groups, 2, (group) => opened.read(group, fields)));
    return new KeyIndex(keysOf(rows, file), rows.length, 'exact');
  }
}

function keysOf(batch: Batch, file: EqualityDeletes): Column[] {
  return file.comparedIds.map((id) => columnAt(batch, pathById(file.fields, id) as FieldPath));
}
