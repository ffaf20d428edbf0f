import { checksumOf } from '../format/checksums.ts';
import { type ChunkMetadata, chunkStart, PageType, pageHeader } from '../format/metadata.ts';
import { encodeThrift } from '../format/thrift.ts';
import { readPages } from '../read/pages.ts';

/** A column chunk that is ready to be stored. The offsets in its metadata count from its own start. */
export interface ChecksummedChunk {
  /** Each page's header and then its body. */
  readonly parts: readonly Uint8Array[];
  readonly metadata: ChunkMetadata;
  readonly headerChecksum: number;
}

/** The encoder cannot write checksums, so each page of its chunk gets a new header that has one. */
export function addPageChecksums(file: Uint8Array, encoded: ChunkMetadata): ChecksummedChunk {
  const start = chunkStart(encoded);
  const headers: Uint8Array[] = [];
  const parts: Uint8Array[] = [];
  let [compressedSize, uncompressedSize, dataOffset] = [0, 0, 0];
  for (const page of readPages(file, start, start + encoded.compressedSize)) {
    const body = file.subarray(page.start, page.start + page.header.compressedSize);
    const header = encodeThrift(pageHeader, { ...page.header, crc: checksumOf([body]) });
    headers.push(header);
    parts.push(header, body);
    compressedSize += header.length + body.length;
    uncompressedSize += header.length + page.header.size;
    if (page.header.type === PageType.dictionary) dataOffset = compressedSize;
  }
  const dictionaryOffset = dataOffset > 0 ? 0 : undefined;
  return {
    parts,
    metadata: { ...encoded, compressedSize, uncompressedSize, dataOffset, dictionaryOffset },
    headerChecksum: checksumOf(headers),
  };
}
