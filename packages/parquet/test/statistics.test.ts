import { afterAll, expect, test } from 'vitest';
import { encodeUtf8 } from '../../core/src/index.ts';
import {
  batchOf,
  chunksOf,
  decimal,
  describeFile,
  duckFile,
  field,
  open,
  removeFiles,
  schema,
  struct,
  withFooter,
  writeBatches,
  writeRows,
} from './support.ts';

afterAll(removeFiles);

/** The statistics of a one-column file after its footer has been made to look like another writer's. */
async function statsAfter(type, values, edit) {
  const fields = schema(field('c', type));
  const path = await writeRows(
    fields,
    values.map((value) => [value]),
  );
  const edited = withFooter(path, (footer) => edit(chunksOf(footer)[0].statistics, footer));
  return (await open(edited, fields)).groups[0].stats(1);
}

const double = (value) => new Uint8Array(Float64Array.of(value).buffer);
const unbounded = (stats) => expect([stats.min, stats.max]).toEqual([undefined, undefined]);

function asOldWriter(statistics, footer) {
  Object.assign(statistics, { signedMin: statistics.min, signedMax: statistics.max, min: undefined, max: undefined });
  footer.columnOrders = undefined;
}

test('bounds of wide decimals are decoded before row groups are combined', async () => {
  const query =
    'select (case when i < 2048 then i - 3000 else i end)::decimal(38,0) * 10000000000000000000 c from range(4096) t(i)';
  const path = await duckFile(query, 'row_group_size 2048');
  const description = await describeFile(path);
  expect((await open(path, description.fields)).groups).toHaveLength(2);
  expect(description.stats(1)).toMatchObject({ min: -3000n * 10n ** 19n, max: 4095n * 10n ** 19n, nullCount: 0 });
});

test('an all-null row group leaves the bounds of a file alone, and one without bounds removes them', async () => {
  const fields = schema(field('c', 'double'));
  const known = await describeFile(await writeRows(fields, [[2]], [[null]], [[-1]]));
  expect(known.stats(1)).toEqual({ min: -1, max: 2, nullCount: 1, nanCount: 0 });
  const unknown = await describeFile(await writeRows(fields, [[2]], [[NaN], [9]]));
  expect(unknown.stats(1)).toEqual({ nullCount: 0, nanCount: 1 });
});

test("old writers' signed bounds serve for numbers only", async () => {
  expect(await statsAfter('int', [-1, 1], asOldWriter)).toMatchObject({ min: -1, max: 1 });
  unbounded(await statsAfter('string', ['a', 'é'], asOldWriter));
  unbounded(await statsAfter(decimal(30, 0), [1n, 200n], asOldWriter));
  const unsigned = (statistics, footer) => {
    asOldWriter(statistics, footer);
    footer.schema[1].converted = 13;
  };
  unbounded(await statsAfter('int', [1, 2], unsigned));
});

test('bounds are dropped under an unknown order, from a writer that misordered decimals, or when crossed', async () => {
  unbounded(await statsAfter('int', [1], (_, footer) => Object.assign(footer, { columnOrders: [{}] })));
  const createdBy = 'parquet-cpp version 1.5.1-SNAPSHOT';
  unbounded(await statsAfter(decimal(30, 0), [1n], (_, footer) => Object.assign(footer, { createdBy })));
  unbounded(await statsAfter('int', [1, 2], (stats) => Object.assign(stats, { min: stats.max, max: stats.min })));
});

test('NaN in either bound drops both, and a missing NaN count stays unknown', async () => {
  const stats = await statsAfter('double', [1], (s) => Object.assign(s, { max: double(NaN), nanCount: undefined }));
  expect(stats).toEqual({ nullCount: 0 });
});

test('a zero bound covers both zeros', async () => {
  const stats = await statsAfter('double', [0], (s) => Object.assign(s, { min: double(0), max: double(-0) }));
  expect([stats.min, stats.max]).toEqual([-0, 0]);
});

test('a bound that was cut within a character or a fixed value is dropped', async () => {
  const cut = (stats) => Object.assign(stats, { min: stats.min.subarray(0, 2) });
  expect(await statsAfter('string', ['aé'], cut)).toMatchObject({ min: undefined, max: 'aé' });
  expect(await statsAfter({ kind: 'fixed', length: 3 }, [encodeUtf8('abc')], cut)).toMatchObject({ min: undefined });
});

test('a missing null count stays unknown', async () => {
  const stats = await statsAfter('int', [1, null], (s) => Object.assign(s, { nullCount: undefined }));
  expect(stats.nullCount).toBeUndefined();
});

test("a nested field's nulls include those of its struct", async () => {
  const fields = schema(field('s', struct(field('a', 'int'))));
  const [group] = (await open(await writeRows(fields, [[[1]], [[null]], [null]]), fields)).groups;
  expect(group.stats(2)).toMatchObject({ min: 1, max: 1, nullCount: 2 });
});

test.each(['float', 'double'])(
  "a written file's %s bounds are zeros that it holds, over all row groups",
  async (type) => {
    const fields = schema(field('x', type));
    const boundsOf = async (...groups) => {
      const batches = groups.map((values) =>
        batchOf(
          fields,
          values.map((value) => [value]),
        ),
      );
      const [{ min, max }] = (await writeBatches(fields, batches)).columnBounds;
      return [min, max];
    };
    expect(await boundsOf([0, 5, Number.NaN])).toEqual([0, 5]);
    expect(await boundsOf([-5, -0, null])).toEqual([-5, -0]);
    expect(await boundsOf([0, -0])).toEqual([-0, 0]);
    expect(await boundsOf([0], [-0])).toEqual([-0, 0]);
    expect(await boundsOf([-0], [0])).toEqual([-0, 0]);
  },
);
