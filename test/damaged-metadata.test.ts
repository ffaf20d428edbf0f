import { isDeepStrictEqual } from 'node:util';
import { openTable } from 'laketable';
import { describe, expect, it } from 'vitest';
import {
  disown,
  editText,
  freshRows,
  logFile,
  putActions,
  putText,
  readActions,
  readText,
} from './support/delta-log.ts';
import { everyNthOf } from './support/sampling.ts';
import { expectFailure, filesIn, LOCATION, memoryTable, range } from './support/tables.ts';

const row = (id, p) => ({ id, p });

async function deltaTable() {
  const options = { format: 'delta', schema: 'id int, p string', partitionBy: ['p'], deletes: 'merge-on-read' };
  const made = await memoryTable(options, [row(1, 'a'), row(2, 'a'), row(3, 'b')]);
  await made.table.update({ where: 'id = 2', set: { id: 4 } });
  return { ...made, rows: [row(1, 'a'), row(3, 'b'), row(4, 'a')] };
}

describe('a Delta commit of ours', () => {
  it.each([0, 1, 2])('gives the right rows or an error with any bit of version %i flipped', async (version) => {
    const { storage, rows } = await deltaTable();
    const bytes = await storage.read(logFile(version));
    const wrong = [];
    for (const bit of everyNthOf(range(bytes.length * 8), 37)) {
      await storage.put(logFile(version), bytes.with(bit >> 3, bytes[bit >> 3] ^ (1 << (bit & 7))));
      const outcome = await freshRows(storage, { where: 'id > 0' }).catch((error) => error.code);
      if (outcome !== 'CORRUPT_TABLE' && !isDeepStrictEqual(outcome, rows)) wrong.push({ bit, outcome });
    }
    expect(wrong).toEqual([]);
  });

  it('is refused when it is cut at the end of a line', async () => {
    const { storage } = await deltaTable();
    await putActions(storage, logFile(1), (await readActions(storage, 1)).slice(0, -1));
    await expectFailure(freshRows(storage), 'CORRUPT_TABLE', /1\.json.*cut short/);
  });

  it('is read after an edit, whose files the next checksum file counts', async () => {
    const { storage } = await memoryTable({ format: 'delta', schema: 'id int' }, [{ id: 1 }]);
    const [info, { add }] = await readActions(storage, 1);
    await storage.put(`${LOCATION}/copy.parquet`, await storage.read(`${LOCATION}/${add.path}`));
    await putActions(storage, logFile(1), [info, { add }, { add: { ...add, path: 'copy.parquet' } }]);
    await (await openTable(LOCATION, { storage })).append([{ id: 2 }]);
    expect(await freshRows(storage)).toEqual([{ id: 1 }, { id: 1 }, { id: 2 }]);
    expect(JSON.parse(await readText(storage, logFile(2, 'crc'))).numFiles).toBe(3);
  });

  it('warns of a checksum file that is in its way', async () => {
    const { storage, table } = await memoryTable({ format: 'delta', schema: 'id int' });
    await putText(storage, logFile(1, 'crc'), await readText(storage, logFile(0, 'crc')));
    expect((await table.append([{ id: 1 }])).warnings).toEqual([expect.stringMatching(/1\.crc is left from another/)]);
  });
});

describe("another engine's Delta commit", () => {
  it.each([
    [0, 'protocol', 'protocol minReaderVersion minWriterVersion readerFeatures writerFeatures'],
    [0, 'metaData', 'metaData id format schemaString partitionColumns configuration'],
    [1, 'add', 'add path partitionValues size modificationTime dataChange'],
    [2, 'remove', 'remove path dataChange'],
    [2, 'deletionVector', 'storageType pathOrInlineDv sizeInBytes cardinality'],
  ])('is refused when a required name of version %i, in %s, is damaged', async (version, _, names) => {
    const { storage } = await deltaTable();
    await disown(storage, version);
    await storage.delete(logFile(2, 'crc'));
    const text = await readText(storage, logFile(version));
    for (const name of names.split(' ')) {
      await putText(storage, logFile(version), text.replace(`"${name}":`, `"X${name.slice(1)}":`));
      await expectFailure(freshRows(storage), 'CORRUPT_TABLE', new RegExp(`${version}\\.json`));
    }
  });

  it('is refused when it has lost a file that the checksum file counts', async () => {
    const { storage } = await deltaTable();
    await disown(storage, 2);
    await putActions(storage, logFile(2), (await readActions(storage, 2)).slice(0, -1));
    await expectFailure(freshRows(storage), 'CORRUPT_TABLE', /2\.crc: it counts 3 files/);
  });
});

describe('Iceberg metadata', () => {
  async function icebergTable() {
    const options = { format: 'iceberg', formatVersion: 3, schema: 'id int, p string', partitionBy: ['p'] };
    const { storage, versions } = await memoryTable(options, [row(1, 'a')]);
    const file = (await filesIn(storage)).findLast((location) => location.endsWith('.metadata.json'));
    return { storage, versions, file };
  }

  it('is refused when a required name is damaged', async () => {
    const { storage, file } = await icebergTable();
    const text = await readText(storage, file);
    const names = `format-version table-uuid location last-sequence-number last-updated-ms last-column-id schemas
      current-schema-id partition-specs default-spec-id last-partition-id sort-orders default-sort-order-id next-row-id
      schema-id spec-id source-id transform manifest-list`;
    for (const name of names.split(/\s+/)) {
      await putText(storage, file, text.replaceAll(`"${name}":`, `"X${name.slice(1)}":`));
      await expectFailure(freshRows(storage), 'CORRUPT_TABLE', /metadata\.json/);
    }
  });

  it('is refused when its current snapshot is not that of the main branch', async () => {
    const { storage, versions, file } = await icebergTable();
    await editText(storage, file, (text) => text.replace(/("current-snapshot-id": ?)\d+/, `$1${versions[0]}`));
    await expectFailure(freshRows(storage), 'CORRUPT_TABLE', /main/);
  });
});
