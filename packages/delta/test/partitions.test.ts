import { parseTimestamp } from '@laketable/core';
import { describe, expect, test } from 'vitest';
import { add, column, filesOf, logOf, metaData, protocol, ROOT, refusal, site } from './support.ts';

const micros = (text: string) => parseTimestamp(text)?.wallClock;

async function parsed(type: string, partitionValues: object, options = {}) {
  const table = await logOf([
    protocol(),
    metaData([column('id', 'long'), column('p', type)], ['p']),
    add('p=wrong/f', { partitionValues }),
  ]);
  return (await filesOf(await table.latest(options)))[0].partition.values[0];
}

describe('reading values', () => {
  test.each([
    ['string', { p: '' }, null],
    ['integer', { p: '' }, null],
    ['string', {}, null],
    ['string', { P: 'x' }, 'x'],
    ['string', { p: '__HIVE_DEFAULT_PARTITION__' }, '__HIVE_DEFAULT_PARTITION__'],
    ['long', { p: '9223372036854775807' }, 2n ** 63n - 1n],
    ['decimal(5,2)', { p: '1.5' }, 150n],
    ['float', { p: '1.1' }, Math.fround(1.1)],
    ['double', { p: '-Infinity' }, -Infinity],
    ['boolean', { p: 'False' }, false],
    ['binary', { p: '\u0001é' }, Uint8Array.of(1, 0xc3, 0xa9)],
    ['timestamp', { p: '2024-01-15 16:00:00' }, micros('2024-01-15T16:00:00')],
    ['timestamp', { p: '2024-01-15 16:00:00.5' }, micros('2024-01-15T16:00:00.500')],
    ['timestamp', { p: '2024-01-15T16:00:00.123456Z' }, micros('2024-01-15T16:00:00.123456')],
  ])('%s %j', async (type, values, expected) => {
    expect(await parsed(type, values)).toEqual(expected);
  });

  test.each([
    ['2024-01-15 16:00:00', '2024-01-16T00:00:00'],
    ['2024-03-10 02:30:00', '2024-03-10T10:30:00'],
    ['2024-11-03 01:30:00', '2024-11-03T08:30:00'],
    ['1850-01-01 00:00:00', '1850-01-01T07:52:58'],
    ['2024-01-15T16:00:00Z', '2024-01-15T16:00:00'],
  ])('%s written in Los Angeles is %s UTC', async (p, utc) => {
    expect(await parsed('timestamp', { p }, { timeZone: 'America/Los_Angeles' })).toBe(micros(utc));
  });

  test('a value that is not of its type is damage, never null', async () => {
    await expect(parsed('byte', { p: '300' })).rejects.toMatchObject(refusal('CORRUPT_TABLE', '"300"'));
  });

  test('under column mapping, values and statistics go by physical name', async () => {
    const mapped = (id: number, name: string) => ({
      'delta.columnMapping.id': id,
      'delta.columnMapping.physicalName': name,
    });
    const table = await logOf([
      protocol(2, 5),
      metaData([column('a', 'integer', mapped(7, 'p')), column('p', 'string', mapped(8, 'col-8'))], ['p'], {
        'delta.columnMapping.mode': 'id',
      }),
      add('f', { partitionValues: { 'col-8': 'x' }, stats: '{"minValues":{"a":1,"p":5}}' }),
    ]);
    const [file] = await filesOf(await table.latest());
    expect([file.partition.values, file.stats(7)?.min, file.locator.match]).toEqual([['x'], 5, 'id']);
  });
});

describe('writing values', () => {
  async function written(type: string, value: unknown, partitionBy = 'p') {
    const place = site();
    const table = await place.create(`id int, p ${type}`, { partitionBy: [partitionBy] });
    await table.append([{ id: 1, p: value }]);
    return { ...place, table, action: (await place.actions(1, 'add'))[0] };
  }

  test.each([
    ['string', 'A/A', 'A/A', 'p=A%252FA'],
    ['string', 'B B', 'B B', 'p=B%20B'],
    ['string', '50%', '50%', 'p=50%2525'],
    ['string', 'a+b', 'a+b', 'p=a%2Bb'],
    ['string', '..', '..', 'p=.%252E'],
    ['string', null, null, 'p=__HIVE_DEFAULT_PARTITION__'],
    ['decimal(5,2)', '1.50', '1.50', 'p=1.50'],
    ['float', Math.fround(1.1), '1.1', 'p=1.1'],
    [
      'timestamp',
      '2024-01-15T16:00:00.000001Z',
      '2024-01-15T16:00:00.000001Z',
      'p=2024-01-15T16%253A00%253A00.000001Z',
    ],
  ])('%s %s', async (type, value, text, folder) => {
    const { action, open } = await written(type, value);
    expect([action.partitionValues, action.path.split('/')[0]]).toEqual([{ p: text }, folder]);
    expect(await (await open()).scan().toArray()).toEqual([{ id: 1, p: value }]);
  });

  test('a long value gets a short folder', async () => {
    const { action } = await written('string', '😀'.repeat(500));
    expect(decodeURIComponent(action.path.split('/')[0]).length).toBeLessThan(255);
  });

  test.each([
    ['string', '', 'empty string'],
    ['binary', Uint8Array.of(0, 0xff), '00ff'],
  ])('a %s that would read back as another is refused', async (type, p, message) => {
    const place = site();
    const table = await place.create(`id int, p ${type}`, { partitionBy: ['p'] });
    await expect(table.append([{ id: 1, p }])).rejects.toMatchObject(refusal('INVALID_INPUT', message));
    expect((await place.names(ROOT)).filter((name) => !name.endsWith('.crc'))).toHaveLength(1);
  });

  test.each([
    ['timestamp', '1969-12-31T23:59:59.000000Z', 'year(p)', '1969', -1],
    ['timestamp', '1969-12-31T23:59:59.000000Z', 'month(p)', '1969-12-01', -1],
    ['timestamp', '1969-12-31T23:59:59.000000Z', 'day(p)', '1969-12-31', -1],
    ['timestamp', '1969-12-31T23:59:59.000000Z', 'hour(p)', '-1', -1],
    ['int', -1, 'truncate(10, p)', '-10', -10],
    ['string', '', 'truncate(2, p)', '~', ''],
  ])('%s %j under %s is a hidden column', async (type, value, transform, text, transformed) => {
    const { action, open, latest } = await written(type, value, transform);
    expect(Object.values(action.partitionValues)).toEqual([text]);
    expect((await filesOf(await latest()))[0].partition.values).toEqual([transformed]);
    const table = await open();
    expect(table.partitioning).toEqual([transform]);
    expect(await table.scan().toArray()).toEqual([{ id: 1, p: value }]);
  });

  test('a hidden column follows its source through a rename and a widening', async () => {
    const { table, open } = await written('int', 17, 'truncate(10, p)');
    await table.alter().renameColumn('p', 'q').widenColumn('q', 'bigint').commit();
    await table.append([{ id: 2, q: 2n ** 40n }]);
    const reopened = await open();
    expect(reopened.partitioning).toEqual(['truncate(10, q)']);
    expect(await reopened.scan({ where: 'q < 20' }).toArray()).toEqual([{ id: 1, q: 17n }]);
  });

  test("another engine's generated partition column stays visible", async () => {
    const generated = { 'delta.generationExpression': 'CAST(t AS DATE)' };
    const place = await logOf([
      protocol(1, 4),
      metaData([column('t', 'timestamp'), column('d', 'date', generated)], ['d']),
    ]);
    const table = await place.open();
    expect(table.partitioning).toEqual(['d']);
    expect(table.schema.fields[1]).toMatchObject({ name: 'd', generated: 'CAST(t AS DATE)' });
  });
});

test('a change of partitioning replaces every file in its own commit', async () => {
  const place = site();
  const table = await place.create('id int, a string, b string', { partitionBy: ['a'] });
  await table.append([
    { id: 1, a: 'x', b: 'z' },
    { id: 2, a: 'y', b: 'z' },
  ]);
  const { metadata } = await place.latest();
  expect(() => place.adapter().prepare(metadata, { ...metadata, partitioning: [] })).toThrow('allowRewrite');
  await table.alter().partitionBy(['b']).commit({ allowRewrite: true });
  expect((await place.actions(2, 'metaData'))[0].partitionColumns).toEqual(['b']);
  expect(await place.actions(2, 'remove')).toHaveLength(2);
  expect((await place.actions(2, 'add')).map((action) => action.partitionValues)).toEqual([{ b: 'z' }]);
  await table.delete({ where: 'id = 1' });
  const changes = await table.changes({ select: ['id', 'a', 'b', '_change_type'], where: 'id = 1' }).toArray();
  expect(changes).toEqual(['insert', 'delete'].map((_change_type) => ({ id: 1, a: 'x', b: 'z', _change_type })));
});
