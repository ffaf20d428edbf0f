import { type FieldLocator, type FileReader, LaketableError, type StoredFile } from '@laketable/core';
import { avroReader } from '../avro/data-file.ts';
import type { Entry } from '../manifests/types.ts';
import type { TableView } from '../view.ts';
import { columnFinder } from './name-history.ts';

export function storedFile(view: TableView, entry: Entry): StoredFile {
  const location = view.locations.resolve(entry.path);
  // Early imports recorded -1 for a count that they did not know.
  const rowCount = entry.recordCount < 0 ? undefined : entry.recordCount;
  return {
    location,
    size: entry.size,
    rowCount,
    locator: locatorOf(view, entry, location),
    reader: readerOf(entry.format, location),
  };
}

function locatorOf(view: TableView, entry: Entry, location: string): FieldLocator {
  const locator = view.locator();
  return locator.names ? locator : { match: locator.match, positionOf: columnFinder(view.json, entry, location) };
}

function readerOf(format: string, location: string): FileReader | undefined {
  const name = format.toUpperCase();
  if (name === 'PARQUET') return undefined;
  if (name === 'AVRO') return avroReader;
  throw new LaketableError(
    'UNSUPPORTED',
    `${location} is an ${name} file; only Parquet and Avro can be read. Rewrite the table's files with another engine.`,
  );
}
