import {
  type AdapterOptions,
  checkEngine,
  checkProperties,
  checkTextList,
  confineStore,
  type Engine,
  type EngineTable,
  type FormatName,
  HandleTable,
  type Io,
  type Store,
  splitLocation,
  type Table,
  type TableAdapter,
  TableHandle,
  type TableState,
} from '@laketable/core';
import { metadataLocationOf } from '@laketable/iceberg';
import { parquet } from '@laketable/parquet';
import { resolveLocation, resolveStorage, type StorageOptions } from '@laketable/storage';
import { FORMATS } from './formats.ts';
import { neededByNeighbours } from './neighbours.ts';

/** How a table's files are reached. */
export interface AccessOptions {
  /** Settings for the built-in stores, or a store of your own such as `createMemoryStore()`. */
  readonly storage?: Store | StorageOptions;
  /** For a table that has moved: each recorded location prefix with what stands for it now. */
  readonly remap?: Readonly<Record<string, string>>;
  /** Other buckets, containers or hosts that the table's metadata may refer to, such as `s3://raw-data`. */
  readonly allowStores?: readonly string[];
  /**
   * The IANA zone in which a Delta table's other writers work: that of timestamp partition values stored without one, and
   * of the table's generated columns, defaults and constraints. UTC unless given.
   */
  readonly timeZone?: string;
  /** Runs `delete`, `update`, `merge` and `optimize` elsewhere, such as `sparkEngine(url)` from `laketable/spark`. */
  readonly engine?: Engine;
  readonly signal?: AbortSignal;
}

export const ACCESS_OPTIONS = ['storage', 'remap', 'allowStores', 'timeZone', 'engine', 'signal'] as const;

/** A state as another process finds it. */
export function engineTable({ format, root }: TableAdapter, state: TableState): EngineTable {
  const { version, branch, metadata } = state;
  const metadataFile = metadataLocationOf(state);
  return {
    format,
    location: root,
    id: metadata.tableId,
    version,
    branch,
    metadataFile,
    fields: metadata.schema.fields,
  };
}

/** A place where a table is or may be made, with the means to reach it. */
export class Site {
  readonly location: string;
  readonly io: Io;
  readonly adapterOptions: AdapterOptions;
  /** Whether an engine that is given the location would find the same rows. */
  readonly isReachable: boolean;
  readonly #storage: AccessOptions['storage'];
  readonly #engine: Engine | undefined;

  constructor(text: string | URL, { storage, remap, allowStores = [], timeZone, engine }: AccessOptions) {
    checkEngine(engine);
    checkTextList('allowStores', allowStores);
    if (remap !== undefined) checkProperties(remap);
    const { location, store } = resolveStorage(text, storage);
    const targets = Object.entries(remap ?? {}).map(([from, to]) => [from, resolveLocation(to)]);
    const allowed = [location, ...targets.map(([, to]) => to), ...allowStores.map((place) => resolveLocation(place))];
    this.location = location;
    this.io = { store: confineStore(store, allowed), parquet };
    this.adapterOptions = { remap: targets.length > 0 ? Object.fromEntries(targets) : undefined, timeZone };
    this.isReachable =
      targets.length === 0 && timeZone === undefined && !/^(memory|https?)$/.test(splitLocation(location).scheme);
    this.#storage = storage;
    this.#engine = engine;
  }

  adapter(format: FormatName): TableAdapter {
    return FORMATS[format].adapter(this.io, this.location, this.adapterOptions);
  }

  table<R extends object>(adapter: TableAdapter, state: TableState): Table<R> {
    return new HandleTable<R>(
      new TableHandle(adapter, state, {
        resolve: (text) => {
          const { location, io } = new Site(text, { storage: this.#storage });
          return { location, store: io.store };
        },
        neededElsewhere: (listing, signal) => neededByNeighbours(adapter, this.adapterOptions, listing, signal),
        engine: this.#engine,
        locate: this.isReachable ? (each) => engineTable(adapter, each) : undefined,
      }),
    );
  }
}
