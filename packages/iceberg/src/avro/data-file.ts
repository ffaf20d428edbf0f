import {
  buildColumn,
  type Field,
  type FileReader,
  isReservedId,
  type OpenFileOptions,
  parseLiteral,
  type RowGroup,
  takeBatch,
  throwIfAborted,
  type Value,
} from '@laketable/core';
import { safeName } from '../schema/safe-names.ts';
import { type AvroBlock, decoding, openAvro } from './container.ts';
import { type Projection, structReader } from './read-values.ts';
import type { AvroRecord } from './schema.ts';

const GROUP_ROWS = 65536;
const GROUP_BYTES = 8 * 1024 * 1024;

interface BlockGroup extends RowGroup {
  readonly blocks: readonly AvroBlock[];
}

/** Reads Avro data and delete files. A file has no index, so it is fetched whole and decoded a few blocks at a time. */
export const avroReader: FileReader = {
  async open(store, { location }, options) {
    const file = await openAvro(await store.read(location, { signal: options.signal }), location);
    const projection = project(file.schema, options);
    const groups = groupBlocks(file.blocks);
    return {
      rowCount: groups.reduce((sum, group) => sum + group.rowCount, 0),
      groups,
      async read(group, fields, rows) {
        throwIfAborted(options.signal);
        const read = decoding(location, () => structReader(file.schema, fields, projection));
        const values = fields.map((): Value[] => []);
        for (const block of (group as BlockGroup).blocks) {
          file.each(block, (cursor) => {
            const row = read(cursor);
            for (let f = 0; f < row.length; f++) values[f].push(row[f]);
          });
        }
        const batch = {
          fields,
          columns: fields.map(({ type }, f) => buildColumn(type, values[f])),
          length: group.rowCount,
        };
        return rows ? takeBatch(batch, rows) : batch;
      },
    };
  },
};

function project(schema: AvroRecord, { locator, constants }: OpenFileOptions): Projection {
  const byId = locator.match !== 'name' && schema.fields.some((field) => field.id !== undefined);
  const namesOf = (field: Field): readonly string[] =>
    locator.names?.get(field.id) ?? (locator.names && !isReservedId(field.id) ? [] : [field.name]);
  return {
    find(field, record) {
      if (constants?.has(field.id)) return undefined;
      if (byId) return record.fields.find(({ id }) => id === field.id);
      if (locator.positionOf && !isReservedId(field.id)) {
        const storedNames = record.fields.map(({ name }) => name);
        return record.fields[locator.positionOf(field, storedNames) ?? -1];
      }
      const names = namesOf(field).flatMap((name) => [name, safeName(name, 'avro')]);
      return (
        record.fields.find(({ name }) => names.includes(name)) ??
        record.fields.find(({ name }) => names.some((wanted) => wanted.toLowerCase() === name.toLowerCase()))
      );
    },
    missing(field) {
      if (constants?.has(field.id)) return constants.get(field.id) ?? null;
      return field.initialDefault === undefined ? null : parseLiteral(field.initialDefault, field.type);
    },
  };
}

function groupBlocks(blocks: readonly AvroBlock[]): BlockGroup[] {
  const groups: BlockGroup[] = [];
  for (let next = 0, firstRow = 0; next < blocks.length; ) {
    const first = next;
    let rowCount = 0;
    let bytes = 0;
    for (; next < blocks.length && rowCount < GROUP_ROWS && bytes < GROUP_BYTES; next++) {
      rowCount += blocks[next].count;
      bytes += blocks[next].compressed.length;
    }
    groups.push({ firstRow, rowCount, bytes, blocks: blocks.slice(first, next), stats: () => undefined });
    firstRow += rowCount;
  }
  return groups;
}
