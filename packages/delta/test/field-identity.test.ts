import { collect } from '@laketable/core';
import { describe, expect, test } from 'vitest';
import { add, column, logFile, logOf, metaData, protocol, remove } from './support.ts';

// Logs as Spark writes them when it turns column mapping on and off. Each column is `name:physical name`.

const IDS = { a: 1, b: 2, c: 3 };
const mapped = (...columns: string[]) =>
  metaData(
    columns.map((text) => {
      const [name, stored] = text.split(':');
      return column(name, 'string', {
        'delta.columnMapping.id': IDS[stored],
        'delta.columnMapping.physicalName': stored,
      });
    }),
    [],
    { 'delta.columnMapping.mode': 'name', 'delta.columnMapping.maxColumnId': '3' },
  );
const plain = (...names: string[]) => metaData(names.map((name) => column(name, 'string')));
const rewrite = (from: string, to: string) => [remove(from, { partitionValues: {}, size: 10 }), add(to)];
const restore = (operationParameters: object) => ({ commitInfo: { operation: 'RESTORE', operationParameters } });

/** For each file that a commit after `since` removed, the name in it of each of the newest version's columns. */
async function namesInRemovedFiles(place: Awaited<ReturnType<typeof logOf>>, since: string | null) {
  const state = await place.latest();
  const commits = await collect(state.changesSince(since));
  return commits
    .flatMap(({ removed }) => removed)
    .map(({ locator }) =>
      Object.fromEntries(state.metadata.schema.fields.map(({ id, name }) => [name, locator.names?.get(id)?.[0]])),
    );
}

const SWAPPED_THEN_UNMAPPED = [
  [protocol(2, 5), mapped('a:a', 'b:b'), add('first')],
  [mapped('b:a', 'a:b')],
  [plain('b', 'a'), ...rewrite('first', 'second')],
];

describe('a column is followed', () => {
  test('when mapping is turned off', async () => {
    expect(await namesInRemovedFiles(await logOf(...SWAPPED_THEN_UNMAPPED), null)).toEqual([{ a: 'b', b: 'a' }]);
  });

  test('when it is turned on again, and physical names change their meaning', async () => {
    const place = await logOf(...SWAPPED_THEN_UNMAPPED, [mapped('b:b', 'c:a')], rewrite('second', 'third'));
    expect(await namesInRemovedFiles(place, '0')).toEqual([
      { c: 'b', b: 'a' },
      { c: 'a', b: 'b' },
    ]);
  });

  test.each([
    ['a version', { version: '0', timestamp: null }],
    ['a time', { version: null, timestamp: '2024-01-01 00:00:00.0' }],
  ])('through a restore to %s from before the changes that are read', async (_, parameters) => {
    const place = await logOf(...SWAPPED_THEN_UNMAPPED, [
      restore(parameters),
      mapped('a:a', 'b:b'),
      ...rewrite('second', 'first'),
    ]);
    expect(await namesInRemovedFiles(place, '2')).toEqual([{ a: 'b', b: 'a' }]);
  });

  test('by its physical name when the log of the restored version is gone', async () => {
    const place = await logOf([protocol(2, 5), mapped('a:a', 'b:b'), add('first')]);
    await place.commit(
      1,
      [protocol(2, 5), mapped('c:a', 'b:b'), add('second')],
      'checkpoint.80a083e8-7026-4e79-81be-64bd76c43a11.json',
    );
    await place.commit(2, [restore({ version: 0 }), mapped('a:a', 'b:b'), ...rewrite('second', 'first')]);
    await place.store.delete(logFile(0));
    expect(await namesInRemovedFiles(place, '1')).toEqual([{ a: 'a', b: 'b' }]);
  });
});

test('a column that took the name of a dropped one is not in its files once mapping is off', async () => {
  const place = await logOf(
    [protocol(2, 5), mapped('a:a', 'b:b'), add('first')],
    rewrite('first', 'second'),
    [mapped('b:b')],
    [mapped('b:b', 'a:c')],
    [plain('b', 'a'), ...rewrite('second', 'third')],
  );
  expect(await namesInRemovedFiles(place, null)).toEqual([
    { a: undefined, b: 'b' },
    { a: 'c', b: 'b' },
  ]);
});
