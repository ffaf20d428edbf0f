import { collect, joinLocation, mapConcurrently, type Store } from '@laketable/core';
import { holdsIcebergView } from '@laketable/iceberg';
import { parquet } from '@laketable/parquet';
import { deleteEmptyFolders } from '@laketable/storage';
import { formatsAt, tableFolderOf } from '../../formats.ts';
import { DEFAULT_NAMESPACE } from '../names.ts';
import { type Entry, fold, type WarehouseState } from './state.ts';

const AT_ONCE = 16;
/** Spark names a database's folder so. */
const DATABASE_SUFFIX = /\.db$/;
/** Hidden, or read as something else in a location. */
const NOT_A_NAME = /^[._]|[?\\\p{Cc}]/u;

export interface Discovered {
  readonly namespace: string;
  readonly name: string;
  readonly folder: string;
}

/** Whether one of two folders is, or is inside, the other. */
export function overlap(a: string, b: string): boolean {
  const [x, y] = [`${fold(a)}/`, `${fold(b)}/`];
  return x.startsWith(y) || y.startsWith(x);
}

/** Folders that the state speaks for, so that what they hold is not discovered. */
export function claimedFolders({ tables, holds }: WarehouseState): string[] {
  return [...tables.map((table) => table.location), ...holds.map((hold) => hold.folder)];
}

/**
 * The folders of a warehouse, named relative to it. A table in `t` is `default.t`, and one in `ns/t` or `ns.db/t` is
 * `ns.t`. Names are only ever compared with listings, never made into paths, when looking for a table.
 */
export class WarehouseFolders {
  readonly #store: Store;
  readonly #root: string;

  constructor(store: Store, root: string) {
    this.#store = store;
    this.#root = root;
  }

  locationOf(folder: string): string {
    return folder === '' ? this.#root : joinLocation(this.#root, folder);
  }

  async isTable(folder: string, signal?: AbortSignal): Promise<boolean> {
    return (await formatsAt({ store: this.#store, parquet }, this.locationOf(folder), signal)).length > 0;
  }

  /** A view is discovered as a table is, and so keeps its name and folder from being taken. */
  async isView({ location, managed }: Entry, signal?: AbortSignal): Promise<boolean> {
    return managed && holdsIcebergView(this.#store, this.locationOf(location), signal);
  }

  async withoutViews(state: WarehouseState, entries: readonly Entry[], signal?: AbortSignal): Promise<Entry[]> {
    const isView = async (entry: Entry): Promise<boolean> =>
      !state.tables.includes(entry) && this.isView(entry, signal);
    const views = await mapConcurrently(entries, AT_ONCE, isView);
    return entries.filter((_, index) => !views[index]);
  }

  async isEmpty(folder: string, signal?: AbortSignal): Promise<boolean> {
    const location = this.locationOf(folder);
    for await (const _ of this.#store.list(location, { recursive: true, signal })) return false;
    return (await this.#store.stat(location, { signal })) === undefined;
  }

  async #children(folder: string, signal?: AbortSignal): Promise<string[]> {
    const names = await collect(this.#store.listFolders(this.locationOf(folder), { signal }));
    return names.filter((name) => !NOT_A_NAME.test(name)).sort();
  }

  /** The tables that are there by themselves, narrowed to a namespace or a name when one is given. */
  async discover(
    state: WarehouseState,
    wanted: { readonly namespace?: string; readonly name?: string },
    signal?: AbortSignal,
  ): Promise<Discovered[]> {
    const claimed = new Set(claimedFolders(state).map(fold));
    const matches = (text: string, filter: string | undefined): boolean => !filter || fold(text) === fold(filter);
    const tops = (await this.#children('', signal)).filter((top) => !claimed.has(fold(top)));
    const nested = await mapConcurrently(tops, AT_ONCE, async (top): Promise<Discovered[]> => {
      const namespace = top.replace(DATABASE_SUFFIX, '');
      const asTable = matches(DEFAULT_NAMESPACE, wanted.namespace) && matches(top, wanted.name);
      const asNamespace = matches(namespace, wanted.namespace);
      if (!asTable && !asNamespace) return [];
      if (await this.isTable(top, signal))
        return asTable ? [{ namespace: DEFAULT_NAMESPACE, name: top, folder: top }] : [];
      const candidates = (asNamespace ? await this.#children(top, signal) : [])
        .map((name) => ({ namespace, name, folder: `${top}/${name}` }))
        .filter(({ name, folder }) => matches(name, wanted.name) && !claimed.has(fold(folder)));
      const found = await mapConcurrently(candidates, AT_ONCE, ({ folder }) => this.isTable(folder, signal));
      return candidates.filter((_, index) => found[index]);
    });
    return nested.flat();
  }

  /** The location of another table somewhere inside a table's folder. */
  async nestedTable(folder: string, signal?: AbortSignal): Promise<string | undefined> {
    const root = this.locationOf(folder);
    for await (const { location } of this.#store.list(root, { recursive: true, signal })) {
      const owner = tableFolderOf(location);
      if (owner?.startsWith(`${root}/`)) return owner;
    }
    return undefined;
  }

  /** Metadata goes first, so that what an interruption leaves is no table with missing files. */
  async erase(folder: string): Promise<void> {
    const root = this.locationOf(folder);
    const files = (await collect(this.#store.list(root, { recursive: true }))).map((file) => file.location);
    const isMetadata = (location: string): boolean => tableFolderOf(location) !== undefined;
    for (const part of [files.filter(isMetadata), files.filter((location) => !isMetadata(location))]) {
      await mapConcurrently(part, AT_ONCE, (location) => this.#store.delete(location));
    }
    await this.tidy(folder);
  }

  tidy(folder: string): Promise<void> {
    return deleteEmptyFolders(this.#store, this.locationOf(folder));
  }
}
