import { corrupt } from '../errors.ts';
import type { Io, OpenFile, OpenFileOptions } from '../ports/codec.ts';
import type { StoredFile } from '../seam/files.ts';

/** Opens a data or delete file with its own reader, and checks its row count against the table's metadata. */
export async function openStoredFile(io: Io, file: StoredFile, options: OpenFileOptions): Promise<OpenFile> {
  const opened = await (file.reader ?? io.parquet).open(io.store, file, options);
  if (file.rowCount !== undefined && file.rowCount !== opened.rowCount) {
    throw corrupt(file.location, `the file holds ${opened.rowCount} rows, but the table records ${file.rowCount}.`);
  }
  return opened;
}
