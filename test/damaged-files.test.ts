import { openTable } from 'laketable';
import { describe, expect, test } from 'vitest';
import { seeds } from './support/sampling.ts';
import { expectFailure, filesIn, LAYOUTS, LOCATION, memoryTable, randomInts, range, sorted } from './support/tables.ts';

const FLIPS_IN_A_FILE = 8;
const schema = 'id int, amount decimal(10,2), tags array<string>';
const rows = range(60).map((id) => ({ id, amount: `${(id * 48271) % 9973}.25`, tags: [`tag ${id % 3}`] }));

const valuesIn = (found) => sorted(found.map(({ id, amount, tags }) => ({ id, amount, tags })));

describe.each(LAYOUTS)('$name', ({ options }) => {
  test.each(seeds(1, 8))(
    'a flipped bit in a data, delete, change or checkpoint file alters no row, seed %i',
    async (seed) => {
      const properties =
        options.format === 'delta' ? { 'delta.enableChangeDataFeed': 'true', 'delta.checkpointInterval': '2' } : {};
      const { table, storage, versions } = await memoryTable({ ...options, schema, properties }, rows);
      await table.delete({ where: 'id % 7 = 0' });
      const kept = rows.filter(({ id }) => id % 7 !== 0);
      const reads = [
        { read: (t) => t.scan(), expected: kept },
        { read: (t) => t.scan({ where: 'id > 50' }), expected: kept.filter(({ id }) => id > 50) },
        { read: (t) => t.changes({ from: versions[1] }), expected: rows.filter(({ id }) => id % 7 === 0) },
      ];
      for (const { read, expected } of reads) expect(valuesIn(await read(table).toArray())).toEqual(expected);
      const random = randomInts(seed);
      for (const location of (await filesIn(storage)).filter((each) => /\.(parquet|bin|puffin)$/.test(each))) {
        const bytes = await storage.read(location);
        for (const _ of range(FLIPS_IN_A_FILE)) {
          const copy = Uint8Array.from(bytes);
          copy[random(copy.length)] ^= 1 << random(8);
          await storage.put(location, copy);
          for (const { read, expected } of reads) {
            const outcome = await openTable(LOCATION, { storage })
              .then((opened) => read(opened).toArray())
              .catch((error) => error);
            if (outcome instanceof Error) expect(outcome).toMatchObject({ name: 'LaketableError' });
            else expect(valuesIn(outcome)).toEqual(expected);
          }
        }
        await storage.put(location, bytes);
      }
    },
  );
});

test('a position delete file with other rows than its manifest records is damage', async () => {
  const options = { format: 'iceberg', deletes: 'merge-on-read', schema };
  const deleteFileAfter = async (where) => {
    const { table, storage } = await memoryTable(options, rows);
    const before = await filesIn(storage);
    await table.delete({ where });
    const location = (await filesIn(storage)).find((each) => each.endsWith('.parquet') && !before.includes(each));
    return { table, storage, location };
  };
  const [one, two] = [await deleteFileAfter('id < 1'), await deleteFileAfter('id < 2')];
  await two.storage.put(two.location, await one.storage.read(one.location));
  await expectFailure(two.table.scan().toArray(), 'CORRUPT_TABLE', /holds 1 rows, but the table records 2/);
});
