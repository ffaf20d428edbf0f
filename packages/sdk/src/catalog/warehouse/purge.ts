import {
  dottedName,
  FileNotFoundError,
  hasCode,
  invalidInput,
  joinLocation,
  preexistingData,
  type TablePlace,
  throwIfAborted,
} from '@laketable/core';
import { formatsAt } from '../../formats.ts';
import { findTable } from '../../open.ts';
import { readSharer, SHARER_NOTES } from '../../sharing.ts';
import { Site } from '../../site.ts';
import { overlap, type WarehouseFolders } from './folders.ts';
import { nameOf } from './records.ts';
import type { Entry } from './state.ts';

/** Why the table may be someone else's to delete. A table too damaged to open gives no reason. */
async function foreignReason({ location, store }: TablePlace, signal?: AbortSignal): Promise<string | undefined> {
  for await (const note of store.list(joinLocation(location, SHARER_NOTES), { signal })) {
    return `the table at ${(await readSharer(store, note.location, signal)).location} shares them`;
  }
  try {
    const site = new Site(location, { storage: store });
    const formats = await formatsAt(site.io, site.location, signal);
    if (formats.length > 1) return `the folder holds both the ${formats.join(' and the ')} table of a migration`;
    const adapter = await findTable(site, { signal });
    if (!adapter) return undefined;
    const state = await adapter.latest(undefined, signal);
    if (state.metadata.properties['gc.enabled']?.toLowerCase() === 'false') return 'its gc.enabled property is false';
    const { readOnlyReason } = state.metadata.capabilities;
    if (readOnlyReason) return readOnlyReason;
    const [older] = await preexistingData(adapter, state, signal);
    return older && `${older.location} was there before the table`;
  } catch (error) {
    throwIfAborted(signal);
    if (hasCode(error, 'STORAGE') && !(error instanceof FileNotFoundError)) throw error;
    return undefined;
  }
}

/** Refuses to delete a table's folder when that would take more than the table with it. */
export async function checkPurge(
  folders: WarehouseFolders,
  place: TablePlace,
  entry: Entry,
  others: readonly Entry[],
  { forced, signal }: { readonly forced?: boolean; readonly signal?: AbortSignal },
): Promise<void> {
  const name = dottedName(nameOf(entry));
  if (!entry.managed) throw invalidInput(`${name} is an external table, whose files the catalog never deletes.`);
  const sharer = others.find((other) => overlap(other.location, entry.location));
  const neighbour = sharer ? dottedName(nameOf(sharer)) : await folders.nestedTable(entry.location, signal);
  if (neighbour) {
    throw invalidInput(
      `Deleting ${name} would also delete the table ${neighbour}. Pass purge: false to keep the files.`,
    );
  }
  const reason = forced ? undefined : await foreignReason(place, signal);
  if (reason) {
    throw invalidInput(
      `The files of ${name} may be in use elsewhere (${reason}). Pass purge: false to keep them, or true to delete them.`,
    );
  }
}
