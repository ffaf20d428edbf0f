import { checksumOf } from '../format/checksums.ts';
import { Encoding, type PageHeader, PageType, pageHeader } from '../format/metadata.ts';
import { decodeThrift, ThriftReader } from '../format/thrift.ts';
import type { NodeLevels, Page } from '../wasm/jobs.ts';

const VALUE_ENCODINGS: readonly number[] = Object.values(Encoding);
const MAX_PAGE_BYTES = 512 * 1024 * 1024;

export interface StoredPage {
  readonly header: PageHeader;
  /** Where its body starts. */
  readonly start: number;
}

/** The pages of the chunk between two places, checked against whichever checksums they and their headers have. */
export function readPages(bytes: Uint8Array, start: number, end: number, headerChecksum?: number): StoredPage[] {
  const input = new ThriftReader(bytes.subarray(0, end), start);
  const pages: StoredPage[] = [];
  const headers: Uint8Array[] = [];
  while (input.position < end) {
    const first = input.position;
    const header = decodeThrift(pageHeader, input);
    const body = input.position;
    input.position += header.compressedSize;
    if (header.compressedSize < 0 || input.position > end) throw new Error('a page runs past its column');
    if (header.crc !== undefined && checksumOf([bytes.subarray(body, input.position)]) !== (header.crc | 0)) {
      throw new Error('a page has a bad checksum');
    }
    headers.push(bytes.subarray(first, body));
    pages.push({ header, start: body });
  }
  if (headerChecksum !== undefined && checksumOf(headers) !== headerChecksum) {
    throw new Error('the page headers have a bad checksum');
  }
  return pages;
}

/** The pages as the page decoder takes them, unless they are beyond it or do not add up to `valueCount`. */
export function commonPages(stored: readonly StoredPage[], levels: NodeLevels, valueCount: number): Page[] | undefined {
  const pages: Page[] = [];
  let total = 0;
  for (const [position, each] of stored.entries()) {
    const page = commonPage(each, levels);
    if (!page || (page.isDictionary && position > 0)) return undefined;
    if (!page.isDictionary) total += page.count;
    pages.push(page);
  }
  return total === valueCount ? pages : undefined;
}

function commonPage({ header, start }: StoredPage, levels: NodeLevels): Page | undefined {
  const { type, size, compressedSize: storedSize, data, dataV2 } = header;
  const isDictionary = type === PageType.dictionary;
  const v2 = type === PageType.dataV2 ? dataV2 : undefined;
  const content = isDictionary ? header.dictionary : type === PageType.data ? data : v2;
  if (!content || !within(content.count, 2 ** 31 - 1) || !within(size, MAX_PAGE_BYTES)) return undefined;
  const { count, encoding } = content;
  if (!VALUE_ENCODINGS.includes(encoding) || (isDictionary && encoding === Encoding.rle)) return undefined;
  const { repetitionBytes = -1, definitionBytes = -1, isCompressed = true, nullCount } = v2 ?? {};
  if (v2) {
    const room = Math.min(size, storedSize);
    if (!within(repetitionBytes, room) || !within(definitionBytes, room - repetitionBytes)) return undefined;
  } else if (!isDictionary) {
    if (levels.definition > 0 && data?.definitionEncoding !== Encoding.rle) return undefined;
    if (levels.repetition > 0 && data?.repetitionEncoding !== Encoding.rle) return undefined;
  }
  return {
    isDictionary,
    start,
    storedSize,
    size,
    count,
    encoding,
    isCompressed,
    repetitionBytes,
    definitionBytes,
    nullCount,
  };
}

function within(value: number, most: number): boolean {
  return value >= 0 && value <= most;
}
