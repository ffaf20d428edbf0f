import {
  childFields,
  type Field,
  type Input,
  type InputBatch,
  lazy,
  mapFields,
  pathName,
  toSchema,
  unionFields,
  withoutIds,
} from '@laketable/core';
import { CsvReader } from './csv/csv-reader.ts';
import { detectFormat } from './files/detect-format.ts';
import { addFolderValues, inferFolderFields } from './files/folder-values.ts';
import type { InputFile } from './files/input-file.ts';
import type { FormatReader } from './format-reader.ts';
import { JsonReader } from './json/json-reader.ts';
import { optionName, type ReadFilesOptions } from './options.ts';
import { ParquetReader } from './parquet-reader.ts';
import { matchField } from './text/names.ts';

const READERS = { csv: CsvReader, json: JsonReader, parquet: ParquetReader };

/** Files of any formats, read in turn as one input. */
export class FilesInput implements Input {
  readonly #options: ReadFilesOptions;
  readonly #closing = new AbortController();
  readonly #files: InputFile[] = [];
  readonly #readers: () => Promise<Map<InputFile, FormatReader>>;

  constructor(
    find: (options: ReadFilesOptions) => AsyncIterable<InputFile> | Iterable<InputFile>,
    options: ReadFilesOptions,
    signal?: AbortSignal,
  ) {
    // Text is read up to twice, and would say everything twice.
    const said = new Set<string>();
    this.#options = {
      ...options,
      signal: AbortSignal.any([this.#closing.signal, signal ?? [], options.signal ?? []].flat()),
      onWarning: (message) => {
        if (!said.has(message)) options.onWarning?.(message);
        said.add(message);
      },
    };
    this.#readers = lazy(() => this.#open(find(this.#options)));
  }

  async inferFields(known: readonly Field[] = []): Promise<Field[]> {
    const { types } = this.#options;
    const stated = types === undefined ? [] : toSchema(types).fields;
    const typed = withoutIds([...known, ...stated.filter((field) => !matchField(known, field.name))]);
    let fields: Field[] = [];
    for (const reader of new Set((await this.#readers()).values())) {
      fields = unionFields(fields, await reader.inferFields(typed));
    }
    const inFolders = inferFolderFields(this.#files, typed, this.#options);
    fields = [...fields, ...inFolders.filter((field) => !matchField(fields, field.name))];
    for (const { name } of stated) {
      if (!matchField(fields, name)) this.#options.onWarning?.(`A type is stated for ${name}, which no file has.`);
    }
    // Parquet's own types give way to stated ones, as text's do.
    fields = fields.map((field) =>
      matchField(stated, field.name) ? { ...(matchField(typed, field.name) ?? field), name: field.name } : field,
    );
    return mapFields(fields, (field, path) => {
      // A column that the table has needs no type of its own.
      if (field.type.kind !== 'void' || isKnown(path, known)) return field;
      const types = optionName('types', '--types');
      this.#options.onWarning?.(
        `Column ${pathName(path)} has no values, and is taken as text. ${types} can say otherwise.`,
      );
      return { ...field, type: { kind: 'string' } };
    });
  }

  async *batches(fields: readonly Field[]): AsyncGenerator<InputBatch> {
    for (const [file, reader] of await this.#readers()) {
      for await (const batch of reader.batches(file, fields)) yield addFolderValues(batch, file, this.#options);
    }
  }

  /** Each call of `batches` reads the files from their start. */
  async rewind(): Promise<boolean> {
    return true;
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await Promise.all(this.#files.splice(0).map((file) => file.release?.()));
  }

  async #open(found: AsyncIterable<InputFile> | Iterable<InputFile>): Promise<Map<InputFile, FormatReader>> {
    const groups = new Map<keyof typeof READERS, { files: InputFile[]; reader: FormatReader }>();
    const readers = new Map<InputFile, FormatReader>();
    for await (const file of found) {
      this.#files.push(file);
      const format = await detectFormat(file, this.#options);
      const files = groups.get(format)?.files ?? [];
      const reader = groups.get(format)?.reader ?? new READERS[format](files, this.#options);
      groups.set(format, { files, reader });
      files.push(file);
      readers.set(file, reader);
    }
    return readers;
  }
}

function isKnown([field, ...within]: readonly Field[], known: readonly Field[]): boolean {
  const match = matchField(known, field.name);
  return match !== undefined && (within.length === 0 || isKnown(within, childFields(match.type)));
}
