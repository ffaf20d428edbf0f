import {
  type Batch,
  baseName,
  type Column,
  childColumn,
  corrupt,
  type Field,
  FileNotFoundError,
  type FileRef,
  indicesOf,
  type JsonObject,
  mapConcurrently,
  type RowGroup,
  type StructColumn,
  structFields,
  valueAt,
} from '@laketable/core';
import type { RemoveAction, TableActions } from '../log/actions.ts';
import { type ActionFile, readActionFile, tableActions } from '../log/commit-file.ts';
import type { CheckpointFiles } from '../log/listing.ts';
import { type Log, SIDECARS } from '../log/log.ts';
import { once } from '../log/once.ts';
import { resolvePath } from '../log/paths.ts';
import type { Segment } from '../log/snapshot.ts';
import { actionRows, allLive, columnRows, type LiveRows } from './add-rows.ts';
import { ACTION_FIELDS, ADD, HEAD_FIELDS, REMOVE, toJson } from './schema.ts';
import { structStatsReader } from './struct-stats.ts';

/** A checkpoint of any kind. Each part is read when first needed, and kept. */
export interface Checkpoint {
  readonly version: number;
  readonly location: string;
  /** Bytes, not counting sidecars. */
  readonly size: number;
  head(signal?: AbortSignal): Promise<TableActions>;
  adds(): Promise<readonly LiveRows[]>;
  removes(): Promise<readonly RemoveAction[]>;
  /** The same version from other files of the log, if they are still there. */
  replacement?(): Promise<Segment | undefined>;
}

type Part = Pick<Checkpoint, 'head' | 'adds' | 'removes'>;

const AT_ONCE = 4;

export function openCheckpoint(log: Log, { version, files }: CheckpointFiles): Checkpoint {
  const own = files.map((file) => (file.location.endsWith('.json') ? jsonPart(log, file) : parquetPart(log, file)));
  const head = once(async (): Promise<TableActions> => {
    const heads = await mapConcurrently(own, AT_ONCE, (part) => part.head());
    const protocol = heads.find((part) => part.protocol)?.protocol;
    const metaData = heads.find((part) => part.metaData)?.metaData;
    if (!protocol || !metaData) {
      throw corrupt(files[0].location, `this checkpoint has no ${protocol ? 'metaData' : 'protocol'} action.`);
    }
    return {
      protocol,
      metaData,
      txns: heads.flatMap((part) => part.txns),
      domains: heads.flatMap((part) => part.domains),
      sidecars: heads.flatMap((part) => part.sidecars),
    };
  });
  const parts = once(async () => {
    // Sidecars are always in the table's own folder, whatever place a writer recorded before the table moved.
    const sidecars = (await head()).sidecars.map(({ path, sizeInBytes }) => ({
      location: `${log.folder}/${SIDECARS}/${baseName(resolvePath(log, path))}`,
      size: sizeInBytes ?? undefined,
    }));
    return [...own, ...sidecars.map((file) => parquetPart(log, file))];
  });
  return {
    version,
    location: files[0].location,
    size: files.reduce((sum, file) => sum + file.size, 0),
    head,
    adds: once(async () => (await mapConcurrently(await parts(), AT_ONCE, (part) => part.adds())).flat()),
    removes: once(async () => (await mapConcurrently(await parts(), AT_ONCE, (part) => part.removes())).flat()),
  };
}

function missing(location: string, cause?: unknown): never {
  throw corrupt(location, 'this file of a checkpoint is missing.', cause ?? new FileNotFoundError(location));
}

function jsonPart(log: Log, { location }: FileRef): Part {
  const head = once(async (): Promise<ActionFile> => (await readActionFile(log, location)) ?? missing(location));
  return {
    head,
    adds: async () => [allLive(actionRows((await head()).files().adds))],
    removes: async () => (await head()).files().removes,
  };
}

function parquetPart(log: Log, file: FileRef): Part {
  const { parquet, store } = log.io;
  const open = once(() => parquet.open(store, file, { fields: ACTION_FIELDS, locator: { match: 'name' } }));
  const read = async <T>(
    wanted: readonly Field[],
    use: (batch: Batch, group: number) => Promise<T[]>,
  ): Promise<T[]> => {
    try {
      const opened = await open();
      const found = await mapConcurrently(opened.groups.entries(), AT_ONCE, async ([g, group]) => {
        const fields = wanted.filter((field) => mayHold(group, field));
        return fields.length === 0 ? [] : use(await opened.read(group, fields), g);
      });
      return found.flat();
    } catch (error) {
      if (error instanceof FileNotFoundError) missing(file.location, error);
      throw error;
    }
  };
  const objects = (wanted: readonly Field[]): Promise<JsonObject[]> =>
    read(wanted, async ({ fields, columns }) =>
      fields.flatMap(({ name, type }, c) =>
        Array.from(rowsWithAction(columns[c]), (row) => ({ [name]: toJson(type, valueAt(columns[c], row)) })),
      ),
    );
  const structStats = structStatsReader(log.io, file);
  return {
    head: async () => tableActions(file.location, await objects(HEAD_FIELDS)),
    removes: async () => (await objects([REMOVE])).map((action) => action.remove as unknown as RemoveAction),
    adds: () =>
      read([ADD], async ({ columns: [column] }, group) => {
        const adds = column as StructColumn;
        const indices = rowsWithAction(adds);
        checkRequired(file.location, adds, indices);
        const json = adds.children[adds.children.length - 1];
        const { valid } = json;
        const stats = valid && indices.some((row) => valid[row] === 0) ? await structStats(group, json) : json;
        return [{ rows: columnRows({ ...adds, children: adds.children.with(-1, stats) }), indices }];
      }),
  };
}

/** A column whose name is damaged reads as nulls. */
function checkRequired(location: string, adds: StructColumn, rows: Int32Array): void {
  structFields(ADD.type).forEach(({ name }, f) => {
    const { valid } = adds.children[f];
    if ((name === 'partitionValues' || name === 'size') && valid && rows.some((row) => valid[row] === 0)) {
      throw corrupt(location, `an action of kind add has no valid ${name}.`);
    }
  });
}

function mayHold(group: RowGroup, action: Field): boolean {
  const stats = group.stats(structFields(action.type)[0].id);
  return group.rowCount > 0 && !stats?.allNull && stats?.nullCount !== group.rowCount;
}

/** Some writers fill the columns of other actions with structs of nulls, so the action's first member decides. */
function rowsWithAction(column: Column): Int32Array {
  const key = childColumn(column as StructColumn, 0);
  return indicesOf(key.valid ?? new Uint8Array(key.length).fill(1));
}
