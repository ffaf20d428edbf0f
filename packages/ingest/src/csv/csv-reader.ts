import {
  BatchBuilder,
  type Field,
  type InputBatch,
  inferredField,
  lazy,
  quoteName,
  repeatedColumn,
  unknownColumn,
  type Value,
} from '@laketable/core';
import type { InputFile } from '../files/input-file.ts';
import type { FormatReader } from '../format-reader.ts';
import type { ReadFilesOptions } from '../options.ts';
import { type CellReader, cellReader } from '../text/cell-reader.ts';
import { type Matter, type Reading, statedReading } from '../text/conventions.ts';
import { isPlainHeader, matchField, plainName } from '../text/names.ts';
import { type CsvFile, openCsv } from './csv-file.ts';
import { type ColumnRef, Survey } from './survey.ts';

/** Thrown from within a row when a value's meaning depends on the rest of the input, which has not been surveyed. */
const SURVEY_NEEDED = Symbol('survey needed');

export class CsvReader implements FormatReader {
  readonly #files: readonly InputFile[];
  readonly #options: ReadFilesOptions;
  readonly #opened = new Map<InputFile, CsvFile>();
  // Text in standard forms that goes to known types is read only once.
  readonly #survey = lazy(() => Survey.of(this.#files, (file) => this.#open(file), this.#options));

  constructor(files: readonly InputFile[], options: ReadFilesOptions) {
    this.#files = files;
    this.#options = options;
  }

  async inferFields(known: readonly Field[]): Promise<Field[]> {
    const columns = new Map<string, { field: Field; refs: ColumnRef[]; named: boolean }>();
    for (const file of this.#files) {
      const { names } = await this.#open(file);
      const earlier = [...known, ...[...columns.values()].map(({ field }) => field)];
      const plain = this.#options.normalizeNames === undefined && isPlainHeader(names.filter((name) => name !== null));
      const respelled: string[] = [];
      const newField = (name: string): Field => {
        const spelling = plain ? plainName(name) : name;
        if (spelling !== name) respelled.push(name);
        return inferredField(spelling, { kind: 'void' });
      };
      names.forEach((name, index) => {
        const field = this.#fieldAt(names, index, known, earlier) ?? newField(name ?? `_c${index}`);
        const column = columns.get(field.name) ?? {
          field,
          refs: [],
          named: name !== null || this.#options.header === false,
        };
        columns.set(field.name, column);
        column.refs.push({ file, index });
      });
      if (respelled.length > 0) {
        this.#options.onWarning?.(
          `New columns from ${file.name} are named in lower case: ${quoteName(respelled[0])} becomes ` +
            `${quoteName(plainName(respelled[0]))}. To keep the header's spelling, pass ` +
            '--no-normalize-names (normalizeNames: false).',
        );
      }
    }
    const fields: Field[] = [];
    for (const { field, refs, named } of columns.values()) {
      const type = field.type.kind === 'void' ? (await this.#survey()).typeOf(field.name, refs) : field.type;
      // A column with neither a name nor a value is only a delimiter at the end of each line.
      if (named || type.kind !== 'void') fields.push(inferredField(field.name, type));
    }
    return fields;
  }

  async *batches(file: InputFile, fields: readonly Field[]): AsyncGenerator<InputBatch> {
    const csv = await this.#open(file);
    let line = csv.dialect.firstLine;
    let survey: Survey | undefined;
    const locate = (at: number): string => `line ${at} of ${file.name}`;
    const where = (): string => locate(line);
    const slots = new Array<Value | undefined>(fields.length).fill(undefined);
    const builder = new BatchBuilder(fields, locate);
    const targets: number[] = [];
    const readers = csv.names.map((name, index): CellReader => {
      const field = this.#fieldAt(csv.names, index, fields, fields);
      if (!field && name !== null) throw unknownColumn('', name, fields, where());
      const target = field ? fields.indexOf(field) : fields.length + index;
      if (field && targets.includes(target)) throw repeatedColumn('', field.name, where());
      targets.push(target);
      if (!field) return (text) => refuseUnnamed(text, index, fields, where());
      const settled = { number: lazy(() => settle('number')), date: lazy(() => settle('date')) };
      const settle = (matter: Matter): Reading | undefined => {
        const stated = statedReading(this.#options, matter);
        if (stated === undefined && !survey) throw SURVEY_NEEDED;
        return stated ?? survey?.reading({ file, index }, matter);
      };
      return cellReader(field, {
        where,
        dateOrder: this.#options.dateOrder,
        reading: (matter) => settled[matter](),
        leftOut: (part) => builder.leftOut(part),
      });
    });
    const convert = (cells: readonly (string | null)[]): void => {
      for (let c = 0; c < readers.length; c++) {
        const cell = cells[c] ?? null;
        slots[targets[c]] = cell === null ? null : readers[c](cell);
      }
    };

    for await (const records of csv.rows()) {
      for (const record of records) {
        line = record.line;
        try {
          convert(record.cells);
        } catch (error) {
          if (error !== SURVEY_NEEDED) throw error;
          survey = await this.#survey();
          convert(record.cells);
        }
        builder.add(slots, line);
        if (builder.full) yield builder.flush();
      }
    }
    if (builder.length > 0) yield builder.flush();
  }

  /** The field that a column fills: the one among `named` with its name, or with no header the one in its place. */
  #fieldAt(
    names: CsvFile['names'],
    index: number,
    placed: readonly Field[],
    named: readonly Field[],
  ): Field | undefined {
    return this.#options.header === false ? placed[index] : matchField(named, names[index] ?? `_c${index}`);
  }

  async #open(file: InputFile): Promise<CsvFile> {
    const csv = this.#opened.get(file) ?? (await openCsv(file, this.#options));
    this.#opened.set(file, csv);
    return csv;
  }
}

function refuseUnnamed(text: string, index: number, fields: readonly Field[], where: string): null {
  if (text.trim() === '') return null;
  throw unknownColumn('', `_c${index}`, fields, where);
}
