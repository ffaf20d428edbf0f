import {
  checkLimit,
  corrupt,
  decodeUtf8,
  FileNotFoundError,
  type FileRef,
  LaketableError,
  messageOf,
  readRangeInto,
  type Store,
  throwIfAborted,
} from '@laketable/core';
import { checksumBlockLimit, readChecksumBlock } from '../format/checksums.ts';
import { decodeEnding, endingSize, MAGIC, TRAILER_BYTES } from '../format/framing.ts';
import { type ChunkMetadata, chunkStart, type FileMetadata } from '../format/metadata.ts';
import { type Calendars, calendarsOf } from './legacy-calendar.ts';
import { parseSchema, type StoredSchema } from './stored-schema.ts';

const TAIL_BYTES = 64 * 1024;

export interface StoredGroup {
  readonly rowCount: number;
  /** By leaf index. */
  readonly chunks: readonly ChunkMetadata[];
  /** By leaf index, in a file that has a checksum block. */
  readonly headerChecksums?: readonly number[];
}

/** A file whose footer has been read and checked. */
export interface StoredFile {
  readonly location: string;
  readonly size: number;
  readonly rowCount: number;
  readonly metadata: FileMetadata;
  readonly schema: StoredSchema;
  readonly calendars: Calendars;
  /** Only those that have rows. */
  readonly groups: readonly StoredGroup[];
  /** Fills the whole target. */
  readInto(offset: number, target: Uint8Array): Promise<void>;
}

/** Reads a footer. A file of up to `wholeBelow` bytes is fetched whole, so that reading it takes no more requests. */
export async function readFooter(
  store: Store,
  file: FileRef,
  wholeBelow: number,
  signal: AbortSignal | undefined,
): Promise<StoredFile> {
  throwIfAborted(signal);
  const { location } = file;
  const { size, tail } = await readTail(store, file, wholeBelow, signal);
  const tailStart = size - tail.length;
  const readInto = async (offset: number, target: Uint8Array): Promise<void> => {
    throwIfAborted(signal);
    if (offset >= tailStart) target.set(tail.subarray(offset - tailStart, offset - tailStart + target.length));
    else if ((await readRangeInto(store, location, offset, target, signal)) !== target.length) {
      throw corrupt(location, 'the Parquet file became shorter while it was being read.');
    }
  };

  const magic = decodeUtf8(tail.subarray(-MAGIC.length));
  if (magic === 'PARE') throw encrypted(location);
  if (magic !== 'PAR1' || size < MAGIC.length + TRAILER_BYTES) {
    throw corrupt(location, 'it has no Parquet footer, so it is cut short or is not a Parquet file.');
  }
  const length = endingSize(tail);
  if (length > size - MAGIC.length) throw corrupt(location, 'the Parquet footer is said to be longer than the file.');
  checkLimit('metadataBytes', length, `The size of the footer of ${location}`);
  const wanted = Math.min(size, length + checksumBlockLimit(length));
  const ending = wanted > tail.length ? new Uint8Array(wanted) : tail;
  if (ending !== tail) await readInto(size - wanted, ending);

  try {
    const headerChecksums = readChecksumBlock(ending, length);
    const metadata = decodeEnding(ending);
    if (metadata.encryption) throw encrypted(location);
    const schema = parseSchema(metadata.schema, location);
    const groups = checkGroups(metadata, schema, size - length, headerChecksums);
    // The footer's own total is 0 in files of some writers.
    const rowCount = groups.reduce((sum, group) => sum + group.rowCount, 0);
    if (rowCount < metadata.rowCount) throw new Error(`its row groups hold ${rowCount} of ${metadata.rowCount} rows`);
    checkLimit('rowsPerFile', rowCount, `The number of rows in ${location}`);
    return { location, size, rowCount, metadata, schema, calendars: calendarsOf(metadata), groups, readInto };
  } catch (error) {
    if (error instanceof LaketableError) throw error;
    throw corrupt(location, `the Parquet footer is malformed: ${messageOf(error)}.`, error);
  }
}

async function readTail(
  store: Store,
  { location, size: recorded }: FileRef,
  wholeBelow: number,
  signal: AbortSignal | undefined,
): Promise<{ size: number; tail: Uint8Array }> {
  const tailOf = async (size: number): Promise<Uint8Array | undefined> => {
    const length = size <= wholeBelow ? size : Math.min(size, TAIL_BYTES);
    // Asking for one byte too many shows whether the file really ends there.
    const tail = await store.read(location, { range: { offset: size - length, length: length + 1 }, signal });
    return tail.length === length ? tail : undefined;
  };
  if (recorded !== undefined && Number.isSafeInteger(recorded) && recorded > 0) {
    const tail = await tailOf(recorded);
    if (tail) return { size: recorded, tail };
  }
  const info = await store.stat(location, { signal });
  if (!info) throw new FileNotFoundError(location);
  const tail = await tailOf(info.size);
  if (!tail) throw corrupt(location, 'the Parquet file changed while it was being read.');
  return { size: info.size, tail };
}

function checkGroups(
  metadata: FileMetadata,
  { leaves }: StoredSchema,
  dataEnd: number,
  headerChecksums: readonly number[] | undefined,
): StoredGroup[] {
  return metadata.groups
    .filter((group) => group.rowCount !== 0)
    .map(({ rowCount, columns }, g) => {
      if (rowCount < 0 || columns.length !== leaves.length) throw new Error('a row group does not fit the schema');
      const chunks = columns.map(({ metadata: chunk, filePath }, index) => {
        const { name, physical } = leaves[index];
        if (!chunk || filePath) throw new Error(`column ${name} is not in this file`);
        if (chunk.physical !== physical) throw new Error(`column ${name} has two types`);
        const start = chunkStart(chunk);
        if (start < MAGIC.length || chunk.compressedSize <= 0 || start + chunk.compressedSize > dataEnd) {
          throw new Error(`column ${name} lies outside the file`);
        }
        return chunk;
      });
      return { rowCount, chunks, headerChecksums: headerChecksums?.slice(g * leaves.length, (g + 1) * leaves.length) };
    });
}

function encrypted(location: string): LaketableError {
  return new LaketableError(
    'UNSUPPORTED',
    `${location} uses Parquet encryption, which is not supported. Rewrite it unencrypted with an engine that has the keys.`,
  );
}
