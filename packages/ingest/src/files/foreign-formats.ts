// Almost anything parses as CSV, so a file that is no table of text is refused by what it is.

type Foreign = readonly [what: string, advice: string];

const UNPACK = 'Unpack it, or pipe it in.';
const CONVERT = 'Convert it to Parquet or CSV.';
const ARROW: Foreign = ['an Arrow file', 'Read it with apache-arrow and write the Table.'];
const IMAGE: Foreign = ['an image', 'Export the data as CSV.'];

const SIGNATURES: readonly (readonly [magic: string, Foreign, offset?: number])[] = [
  ['PK\x03\x04', ['a spreadsheet or a zip archive', 'Save it as CSV, or unpack it.']],
  ['\xd0\xcf\x11\xe0', ['a spreadsheet', 'Save it as CSV.']],
  ['\x28\xb5\x2f\xfd', ['compressed with zstd', UNPACK]],
  ['\xfd7zXZ', ['compressed with xz', UNPACK]],
  ['1AY&SY', ['compressed with bzip2', UNPACK], 4],
  ['\x04\x22\x4d\x18', ['compressed with LZ4', UNPACK]],
  ['sNaPpY', ['compressed with Snappy', UNPACK], 4],
  ['7z\xbc\xaf', ['a 7-Zip archive', UNPACK]],
  ['Rar!\x1a', ['a RAR archive', UNPACK]],
  ['ustar\0', ['a tar archive', UNPACK], 257],
  ['ustar  \0', ['a tar archive', UNPACK], 257],
  ['Obj\x01', ['an Avro file', 'Convert it to Parquet.']],
  ['ARROW1\0', ARROW],
  ['\xff\xff\xff\xff', ['an Arrow stream', ARROW[1]]],
  ['FEA1\0', ARROW],
  ['PARE\x15', ['an encrypted Parquet file', 'Decrypt it first.']],
  ['SQLite format 3\0', ['a SQLite database', CONVERT]],
  ['\x89HDF', ['an HDF5 file', CONVERT]],
  ['%PDF-', ['a PDF', 'Export the data as CSV.']],
  ['{\\rtf', ['an RTF document', 'Save it as plain text.']],
  ['\x89PNG', IMAGE],
  ['\xff\xd8\xff', IMAGE],
  ['\xff\xfe\0\0', ['UTF-32 text', 'Save it as UTF-8.']],
  ['\0\0\xfe\xff', ['UTF-32 text', 'Save it as UTF-8.']],
];

const HTML = /<!doctype\s+html|<(?:html|head|body|table|script|meta|div|p|h1)[\s>]/i;
// A header such as `<date>,<open>` is CSV, so a first tag needs an attribute, a tag next to it or a later end tag.
const MARKUP = /^<(?:[?!]|html>|[a-z_\x80-\xff][\w:.\x80-\xff-]*(?:\s+[\w:.-]+\s*=|\s*\/>|>\s*<|>.*<\/))/is;

/** The start of a file with no zero bytes, byte-order mark or leading space, which reads alike in any encoding. */
export function plainText(head: string): string {
  return head.replaceAll('\0', '').replace(/^[\s\xef\xbb\xbf\xfe\xff]+/, '');
}

/** `head` has a character for each of the file's first bytes. A format that the caller states overrules a guess. */
export function foreignFormat(head: string, isStated: boolean): Foreign | undefined {
  const signed = SIGNATURES.find(([magic, , offset]) => head.startsWith(magic, offset));
  if (signed) return signed[1];
  if (isStated) return undefined;
  // A header may start with these letters, as in ORCID, but has no control character next.
  if (head.startsWith('ORC') && (isBinary(head) || controlsIn(head.slice(3, 8)) > 0)) return ['an ORC file', CONVERT];
  const text = plainText(head);
  if (MARKUP.test(text)) {
    return HTML.test(text)
      ? ['an HTML page', 'If it is a download, it may be a sign-in or error page in place of the data.']
      : ['an XML document', 'Convert it to CSV or JSON.'];
  }
  return isBinary(head) ? ['binary data of no known format', 'Only CSV, JSON and Parquet can be read.'] : undefined;
}

/** Counts the control characters that are not white space or in use as delimiters. */
function controlsIn(text: string): number {
  return [...text].filter((c) => c === '\0' || (c > '\x03' && c < '\t') || (c > '\r' && c < '\x1a')).length;
}

/** UTF-16 has any bytes, and is known by its mark or by a zero beside each of its first letters. */
function isBinary(head: string): boolean {
  if (/^(?:\xff\xfe|\xfe\xff|[^\0]\0[^\0]\0|\0[^\0]\0[^\0])/.test(head)) return false;
  return controlsIn(head) > 2 + head.length / 32;
}
