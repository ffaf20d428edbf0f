import {
  buildColumn,
  concatColumns,
  type Field,
  type InputBatch,
  inferredField,
  takeColumn,
  unknownColumn,
} from '@laketable/core';
import type { ReadFilesOptions } from '../options.ts';
import { cellReader } from '../text/cell-reader.ts';
import { ColumnProfile } from '../text/column-profile.ts';
import { statedConventions, withDecimalMark } from '../text/conventions.ts';
import { matchField } from '../text/names.ts';
import type { InputFile } from './input-file.ts';

// Partitioned exports keep some columns only in their folder names, as `region=EU/part-0.parquet`.

const HIVE_NULL = '__HIVE_DEFAULT_PARTITION__';

export function folderValuesOf(path: string): [string, string | null][] {
  return [...path.matchAll(/(?<=^|\/)([^/=]+)=([^/]*)(?=\/)/g)].map(([, name, text]) => [
    unescapeName(name),
    text === HIVE_NULL ? null : unescapeName(text),
  ]);
}

function unescapeName(text: string): string {
  return text.replace(/(?:%[0-9a-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}

export function inferFolderFields(
  files: readonly InputFile[],
  known: readonly Field[],
  options: ReadFilesOptions,
): Field[] {
  const profiles = new Map<string, ColumnProfile>();
  for (const file of files) {
    for (const [name, text] of file.folderValues ?? []) {
      const profile = profiles.get(name) ?? new ColumnProfile(withDecimalMark(options));
      profiles.set(name, profile);
      if (text) profile.add(text, 0);
    }
  }
  return [...profiles].map(([name, profile]) => {
    const field = matchField(known, name);
    const type = field && field.type.kind !== 'void' ? field.type : ColumnProfile.typeOf([profile], () => undefined);
    return inferredField(field?.name ?? name, type);
  });
}

/** Fills in what the file's folders say, wherever its rows do not say it themselves. */
export function addFolderValues(input: InputBatch, file: InputFile, options: ReadFilesOptions): InputBatch {
  if (!file.folderValues?.length) return input;
  const { fields, length } = input.batch;
  const columns = [...input.batch.columns];
  const absent = new Map(input.absent);
  const where = (): string => `the path ${file.name}`;
  for (const [name, text] of file.folderValues) {
    const field = matchField(fields, name);
    if (!field) throw unknownColumn('', name, fields, where());
    const mask = absent.get(field.id);
    if (!mask) continue;
    const value = text === null ? null : cellReader(field, { where, ...statedConventions(options) })(text);
    const c = fields.indexOf(field);
    const rows = Int32Array.from(mask, (missing, row) => (missing ? length : row));
    columns[c] = takeColumn(concatColumns([columns[c], buildColumn(field.type, [value])]), rows);
    absent.delete(field.id);
  }
  return { ...input, batch: { fields, columns, length }, absent };
}
