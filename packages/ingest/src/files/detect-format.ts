import { invalidInput, LaketableError } from '@laketable/core';
import type { FileFormat, ReadFilesOptions } from '../options.ts';
import { foreignFormat, plainText } from './foreign-formats.ts';
import { type InputFile, readBytes } from './input-file.ts';

/** Formats that one reader serves. */
export type Family = 'csv' | 'json' | 'parquet';

export function familyOf(format: FileFormat): Family {
  return format === 'tsv' ? 'csv' : format === 'jsonl' ? 'json' : format;
}

const ENDINGS = new Map<string, FileFormat>([
  ['csv', 'csv'],
  ['tsv', 'tsv'],
  ['tab', 'tsv'],
  ['json', 'json'],
  ['jsonl', 'jsonl'],
  ['ndjson', 'jsonl'],
  ['parquet', 'parquet'],
  ['parq', 'parquet'],
  ['pq', 'parquet'],
]);

export function formatByName(name: string): FileFormat | undefined {
  return ENDINGS.get(/\.([a-z]+?)(?:\.gz(?:ip)?)?$/.exec(name.toLowerCase())?.[1] ?? '');
}

/** By the caller's word, else by the file's first bytes, its name, and last the look of its text. */
export async function detectFormat(file: InputFile, { format, signal }: ReadFilesOptions): Promise<Family> {
  const named = format ?? formatByName(file.name);
  const gzipped = /\.gz(?:ip)?$/i.test(file.name);
  if (named === 'parquet' && !gzipped) return named;
  let head = '';
  for await (const bytes of readBytes(file, signal)) {
    head = String.fromCharCode(...bytes.subarray(0, 1024));
    break;
  }
  if (head.startsWith('PAR1\x15')) {
    if (!gzipped) return 'parquet';
    throw invalidInput(`${file.name} is a gzipped Parquet file. Unpack it first: Parquet has its own compression.`);
  }
  const [what, advice] = foreignFormat(head, format !== undefined) ?? [];
  if (what) throw new LaketableError('UNSUPPORTED', `${file.name} is ${what}. ${advice}`);
  if (named) return familyOf(named);
  return /^(?:\{|\[\s*[{\]])/.test(plainText(head)) ? 'json' : 'csv';
}
