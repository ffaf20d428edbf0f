import { randomUUID } from 'node:crypto';
import {
  type CatalogBackend,
  canonicalLocation,
  dottedName,
  hasCode,
  invalidInput,
  isAbsoluteLocation,
  LaketableError,
  locationTaken,
  messageOf,
  type Namespace,
  nameNotFound,
  namespaceNotEmpty,
  nameTaken,
  relativeLocation,
  type Store,
  storeIdentity,
  type TableName,
  type TablePlace,
} from '@laketable/core';
import { DEFAULT_NAMESPACE } from '../names.ts';
import { claimedFolders, overlap, WarehouseFolders } from './folders.ts';
import { checkNewName, freeFolder } from './placement.ts';
import { checkPurge } from './purge.ts';
import {
  findEntry,
  knownNamespace,
  levelOf,
  nameOf,
  tablesOf,
  withEntry,
  withHold,
  withNamespace,
  withoutEntry,
  withoutHolds,
} from './records.ts';
import { type Entry, fold, type Hold, type WarehouseState } from './state.ts';
import { StateLog } from './state-log.ts';

const HOLD_MS = 24 * 3_600_000;

function newWork(): NonNullable<Hold['work']> {
  return { id: randomUUID(), until: Date.now() + HOLD_MS };
}

/** Others may have discovered the table by now, so it must neither be erased nor given a second name. */
function holdLapsed(location: string): LaketableError {
  return new LaketableError(
    'COMMIT_UNKNOWN',
    `The table at ${location} is written, but that took so long that the catalog stopped waiting. It may be listed ` +
      'under the name of its folder: look in listTables, then rename or register it.',
  );
}

/**
 * Tables of both formats in the folders of any store. A folder is held in the state while a table is written or
 * deleted there, so a name appears and goes in one step, and no two of those ever work in one folder.
 */
export class Warehouse implements CatalogBackend {
  readonly #store: Store;
  readonly #root: string;
  readonly #allowStores: readonly string[];
  readonly #log: StateLog;
  readonly #folders: WarehouseFolders;

  constructor(store: Store, root: string, allowStores: readonly string[]) {
    this.#store = store;
    this.#root = root;
    this.#allowStores = allowStores;
    this.#log = new StateLog(store, root);
    this.#folders = new WarehouseFolders(store, root);
  }

  async listNamespaces(signal?: AbortSignal): Promise<Namespace[]> {
    const state = await this.#log.read(signal);
    const tables = await tablesOf(this.#folders, state, {}, signal);
    const { namespaces } = tables.reduce((all, table) => withNamespace(all, table.namespace), state);
    return [DEFAULT_NAMESPACE, ...namespaces].map((namespace) => [namespace]);
  }

  createNamespace(namespace: Namespace, signal?: AbortSignal): Promise<boolean> {
    const level = levelOf(namespace);
    checkNewName(level);
    return this.#log.update(
      async (state) => ((await this.#tablesIn(state, level, signal)) ? undefined : withNamespace(state, level)),
      signal,
    );
  }

  async dropNamespace(namespace: Namespace, signal?: AbortSignal): Promise<boolean> {
    const level = levelOf(namespace);
    if (fold(level) === DEFAULT_NAMESPACE) throw invalidInput('The default namespace cannot be dropped.');
    const dropped = await this.#log.update(async (state) => {
      const tables = await this.#tablesIn(state, level, signal);
      if (tables?.length) throw namespaceNotEmpty(namespace);
      return tables && { ...state, namespaces: state.namespaces.filter((other) => fold(other) !== fold(level)) };
    }, signal);
    // An empty folder that stays does no harm.
    if (dropped) await this.#folders.tidy(level).catch(() => {});
    return dropped;
  }

  async listTables(namespace: Namespace, signal?: AbortSignal): Promise<TableName[] | undefined> {
    const state = await this.#log.read(signal);
    const entries = await this.#tablesIn(state, levelOf(namespace), signal);
    return entries && (await this.#folders.withoutViews(state, entries, signal)).map(nameOf);
  }

  async findTable(name: TableName, signal?: AbortSignal): Promise<TablePlace | undefined> {
    const entry = await findEntry(this.#folders, await this.#log.read(signal), name, signal);
    return entry && this.#placeOf(entry);
  }

  async createTable<T>(
    name: TableName,
    { format, location }: { readonly format?: string; readonly location?: string },
    build: (place: TablePlace) => Promise<T>,
    signal?: AbortSignal,
  ): Promise<T> {
    const work = newWork();
    let entry = { ...this.#newNames(name), location: location ? this.#recorded(location) : '', managed: !location };
    await this.#log.update(async (state) => {
      await this.#checkFree(state, name, signal);
      if (await this.#folders.isTable('', signal)) throw invalidInput(`${this.#root} is a table, not a warehouse.`);
      if (entry.managed) entry = { ...entry, location: await freeFolder(this.#folders, state, entry, signal) };
      else await this.#checkVacant(state, entry, signal);
      return withHold(state, { folder: entry.location, work });
    }, signal);

    let built = false;
    try {
      const table = await build({ ...this.#placeOf(entry), format });
      built = true;
      await this.#log.update(async (state) => {
        if (!state.holds.some((hold) => hold.work?.id === work.id)) throw holdLapsed(this.#locationOf(entry.location));
        await this.#checkFree(state, name);
        const released = withoutHolds(state, (hold) => hold.folder === entry.location);
        return withEntry(released, entry);
      });
      return table;
    } catch (error) {
      // Only a table that we made and nobody has seen is erased. What a failed build found there is another's.
      await this.#abandon(entry, work, built && hasCode(error, 'TABLE_EXISTS')).catch(() => {});
      throw error;
    }
  }

  async registerTable(
    name: TableName,
    { format, location }: { readonly format?: string; readonly location: string },
    signal?: AbortSignal,
  ): Promise<void> {
    const entry = { ...this.#newNames(name), format, location: this.#recorded(location), managed: false };
    await this.#log.update(async (state) => {
      await this.#checkFree(state, name, signal);
      this.#checkNotInWork(state, entry);
      // A record hides its folder from discovery, so a name that the table has by that is recorded too.
      const inside = isAbsoluteLocation(entry.location) ? [] : await tablesOf(this.#folders, state, {}, signal);
      const own = inside.find((table) => table.location === entry.location && !state.tables.includes(table));
      const kept = own ? withEntry(state, own) : state;
      return withEntry(
        withoutHolds(kept, (hold) => hold.folder === entry.location),
        entry,
      );
    }, signal);
  }

  async renameTable(from: TableName, to: TableName, signal?: AbortSignal): Promise<void> {
    const names = this.#newNames(to);
    await this.#log.update(async (state) => {
      const entry = await findEntry(this.#folders, state, from, signal);
      if (!entry) throw nameNotFound(from);
      await this.#refuseView(entry, signal);
      const changesCaseOnly = fold(dottedName(from)) === fold(dottedName(to)) && entry.name !== to.name;
      if (!changesCaseOnly) await this.#checkFree(state, to, signal);
      return withEntry(withoutEntry(state, entry), { ...entry, ...names });
    }, signal);
  }

  async dropTable(name: TableName, purge: boolean | undefined, signal?: AbortSignal): Promise<boolean> {
    const work = newWork();
    let doomed: string | undefined;
    const dropped = await this.#log.update(async (state) => {
      const entry = await findEntry(this.#folders, state, name, signal);
      if (!entry) return undefined;
      await this.#refuseView(entry, signal);
      const next = withoutEntry(state, entry);
      doomed = (purge ?? entry.managed) ? entry.location : undefined;
      if (doomed !== undefined) {
        await checkPurge(this.#folders, this.#placeOf(entry), entry, next.tables, { forced: purge, signal });
        // A table that is being created inside the folder has no metadata yet to be found by.
        this.#checkNotInWork(state, entry);
        return withHold(next, { folder: doomed, work });
      }
      // Files that stay in the warehouse must not be discovered again, as a managed table.
      const isHidden = isAbsoluteLocation(entry.location) || claimedFolders(next).includes(entry.location);
      return isHidden ? next : withHold(next, { folder: entry.location });
    }, signal);
    if (!dropped || doomed === undefined) return dropped;

    try {
      await this.#folders.erase(doomed);
    } catch (cause) {
      const left = `Delete ${this.#folders.locationOf(doomed)} yourself.`;
      throw new LaketableError(
        'STORAGE',
        `${dottedName(name)} was dropped, but files are left. ${messageOf(cause)} ${left}`,
        { cause },
      );
    }
    // A hold that stays only keeps new tables out of the folder until it expires.
    await this.#release(work).catch(() => {});
    return true;
  }

  /** Undefined when the namespace does not exist. */
  async #tablesIn(state: WarehouseState, namespace: string, signal?: AbortSignal): Promise<Entry[] | undefined> {
    const tables = await tablesOf(this.#folders, state, { namespace }, signal);
    return tables.length > 0 || knownNamespace(state, namespace) ? tables : undefined;
  }

  async #refuseView(entry: Entry, signal?: AbortSignal): Promise<void> {
    if (!(await this.#folders.isView(entry, signal))) return;
    const message = `${dottedName(nameOf(entry))} is an Iceberg view, not a table. Use the engine that made it.`;
    throw new LaketableError('UNSUPPORTED', message);
  }

  #newNames({ namespace, name }: TableName): Pick<Entry, 'namespace' | 'name'> {
    const names = { namespace: levelOf(namespace), name };
    for (const part of Object.values(names)) checkNewName(part);
    return names;
  }

  async #checkFree(state: WarehouseState, name: TableName, signal?: AbortSignal): Promise<void> {
    if (await findEntry(this.#folders, state, name, signal)) throw nameTaken(name);
  }

  /** A hold on the folder of a table that is there would hide it. */
  async #checkVacant(state: WarehouseState, entry: Entry, signal?: AbortSignal): Promise<void> {
    this.#checkNotInWork(state, entry);
    if (!isAbsoluteLocation(entry.location) && (await this.#folders.isTable(entry.location, signal))) {
      throw locationTaken(this.#locationOf(entry.location));
    }
  }

  #checkNotInWork({ holds }: WarehouseState, { location }: Entry): void {
    if (holds.some((hold) => hold.work && overlap(hold.folder, location))) {
      const message = `A table is being created or dropped at ${this.#locationOf(location)}. Try again when that has ended.`;
      throw new LaketableError('COMMIT_CONFLICT', message);
    }
  }

  async #abandon({ managed, location }: Entry, work: { readonly id: string }, erase: boolean): Promise<void> {
    if (managed) await (erase ? this.#folders.erase(location) : this.#folders.tidy(location));
    await this.#release(work);
  }

  #release({ id }: { readonly id: string }): Promise<boolean> {
    return this.#log.update((state) => withoutHolds(state, (hold) => hold.work?.id === id));
  }

  /** How the state records an external table's location. */
  #recorded(location: string): string {
    if (overlap(canonicalLocation(location), canonicalLocation(this.#root))) {
      const folder = relativeLocation(this.#root, location);
      if (folder === undefined) throw invalidInput(`A table at ${location} would contain the warehouse.`);
      return folder;
    }
    return this.#locationOf(location);
  }

  /** Whoever can write to a remote warehouse must not thereby choose which other stores its users reach. */
  #locationOf(recorded: string): string {
    if (!isAbsoluteLocation(recorded)) return this.#folders.locationOf(recorded);
    const allowed = [this.#root, ...this.#allowStores].map(storeIdentity);
    if (allowed[0] === '' || allowed.includes(storeIdentity(recorded))) return recorded;
    throw invalidInput(`${recorded} is outside the warehouse's store. Name it in the catalog's allowStores option.`);
  }

  #placeOf({ location, format, managed }: Entry): TablePlace {
    return { location: this.#locationOf(location), format, managed, store: this.#store };
  }
}
