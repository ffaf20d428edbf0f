import { LaketableError, type Store, throwIfAborted } from '@laketable/core';
import { MetadataFolder } from './folder.ts';
import { ViewMetadataError } from './parse.ts';

/** Whether a folder holds an Iceberg view, whose metadata files are named as those of a catalog's table are. */
export async function holdsIcebergView(store: Store, root: string, signal?: AbortSignal): Promise<boolean> {
  const folder = new MetadataFolder(store, root);
  // Only a table has a hint, which spares reading its metadata.
  if ((await folder.hint(signal)) !== undefined) return false;
  const [newest] = await folder.list(signal);
  try {
    if (newest) await folder.read(newest.location, signal);
    return false;
  } catch (error) {
    throwIfAborted(signal);
    if (!(error instanceof LaketableError)) throw error;
    return error instanceof ViewMetadataError;
  }
}
