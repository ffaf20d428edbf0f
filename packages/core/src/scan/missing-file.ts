import { corrupt, FileNotFoundError, hasCode, LaketableError } from '../errors.ts';
import type { TableState } from '../seam/adapter.ts';
import type { DataFile } from '../seam/files.ts';
import type { TableHandle } from '../table/handle.ts';
import { streamFiles } from './read-rows.ts';
import { EVERY_ROW } from './row-filter.ts';

/** A data file and the files that hold its deletes. */
export function locationsOf(file: DataFile): string[] {
  const equality = (file.equalityDeletes ?? []).map(({ location }) => location);
  return [file.location, ...(file.positionDeletes?.locations ?? []), ...equality];
}

export function vacuumed(root: string, what: string, location: string, cause?: unknown): LaketableError {
  const message = `${what} of ${root} can no longer be read: ${location} has been vacuumed. Use a newer version.`;
  return new LaketableError('VERSION_NOT_FOUND', message, { cause });
}

/** The file whose absence caused an error. Adapters call a missing file of metadata or deletes damage. */
function missingLocation(error: unknown): string | undefined {
  const cause = hasCode(error, 'CORRUPT_TABLE') ? error.cause : error;
  return cause instanceof FileNotFoundError ? cause.location : undefined;
}

/** A missing file is damage if the newest version needs it, and otherwise went with its version. */
export async function explainMissingFile(handle: TableHandle, read: TableState, error: unknown): Promise<unknown> {
  const location = missingLocation(error);
  if (location === undefined) return error;
  const damage = hasCode(error, 'CORRUPT_TABLE')
    ? error
    : corrupt(location, 'the table needs this file, and it does not exist.', error);
  for (let checked: TableState | undefined; ; ) {
    const before = checked;
    try {
      checked = await handle.newest();
      for await (const file of streamFiles(checked, EVERY_ROW)) if (locationsOf(file).includes(location)) return damage;
      return vacuumed(handle.adapter.root, `The history up to version ${read.version}`, location, error);
    } catch (failure) {
      const isGone = missingLocation(failure) !== undefined || hasCode(failure, 'VERSION_NOT_FOUND');
      if (!isGone && hasCode(failure, 'STORAGE')) return failure;
      // The version that was newest may itself have been vacuumed meanwhile.
      if (!isGone || checked?.version === before?.version) return damage;
    }
  }
}
