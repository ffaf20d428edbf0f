// Change reads and streams across a replace or a restore: each column shows its own values, or the read is refused.

import { describe, expect, test } from 'vitest';
import { expectFailure, expectRows, FORMATS, LAYOUTS, memoryTable, sorted } from './support/tables.ts';

const change = (_change_type, id, v) => ({ id, v, _change_type });
const select = ['id', 'v', '_change_type'];

async function streamed(table, options) {
  const rows = [];
  for await (const { data } of table.stream({ from: null, follow: false, ...options }))
    rows.push(...(await data.toArray()));
  return sorted(rows);
}

/** A type or value at each kind of depth, with the path to it. */
const DEPTHS = [
  { path: 'v', type: (type) => type, value: (value) => value },
  { path: 'v.x', type: (type) => `struct<x: ${type}>`, value: (x) => ({ x }) },
  { path: 'v.element', type: (type) => `array<${type}>`, value: (value) => [value, null] },
  { path: 'v.value.x', type: (type) => `map<string, struct<x: ${type}>>`, value: (x) => new Map([['k', { x }]]) },
];

/** `fits` is the value `small` in the wide type, and `large` is one that only the wide type holds. */
const WIDENINGS = [
  { narrow: 'int', wide: 'bigint', small: 7, fits: 7n, large: 5_000_000_000n },
  { narrow: 'float', wide: 'double', small: 1.5, fits: 1.5, large: 0.1 },
  { narrow: 'decimal(4,2)', wide: 'decimal(20,2)', small: '1.50', fits: '1.50', large: '100.00' },
  {
    narrow: 'date',
    wide: 'timestamp_ntz',
    small: '2024-01-01',
    fits: '2024-01-01T00:00:00',
    large: '2024-01-01T10:00:00',
  },
  { narrow: 'int', wide: 'double', small: 7, fits: 7, large: 7.5, only: 'delta' },
  { narrow: 'int', wide: 'decimal(12,2)', small: 7, fits: '7.00', large: '7.50', only: 'delta' },
  { narrow: 'decimal(4,1)', wide: 'decimal(6,3)', small: '1.5', fits: '1.500', large: '1.501', only: 'delta' },
];

describe.each(FORMATS)('%s', (format) => {
  const create = (options, ...commits) =>
    memoryTable({ format, ...(format === 'iceberg' && { formatVersion: 3 }), ...options }, ...commits);

  describe.each(WIDENINGS.filter(({ only = format }) => only === format))(
    '$wide and $narrow',
    ({ narrow, wide, small, fits, large }) => {
      test.each(DEPTHS)(
        'a replace with the narrower type at $path makes another column',
        async ({ path, type, value }) => {
          const { table, versions } = await create({ schema: `id int, v ${type(wide)}` }, [{ id: 1, v: value(large) }]);
          await table.overwrite([{ id: 2, v: value(small) }], {
            overwriteSchema: true,
            schema: `id int, v ${type(narrow)}`,
          });
          // Delta without column mapping knows a struct by its name, so there only the member is another one.
          const old = format === 'delta' && path.endsWith('.x') ? value(null) : null;
          const replaced = [change('delete', 1, old), change('insert', 2, value(small))];
          await expectRows(table.changes({ from: versions[1], select }), replaced);
          expect(await streamed(table, { changes: true, select })).toEqual(
            sorted([change('insert', 1, old), ...replaced]),
          );
        },
      );

      async function widenedAndRestored({ path, type, value }, options, written) {
        const { table, versions } = await create({ schema: `id int, v ${type(narrow)}`, ...options }, [
          { id: 1, v: null },
        ]);
        await table.alter().widenColumn(path, wide).commit();
        const { version } = await table.append([{ id: 2, v: value(written) }]);
        await table.restore({ version: versions[1] });
        return { table, from: versions[1], beforeRestore: version };
      }

      test.each(DEPTHS)('after a restore narrows $path, a value that fits is read', async (depth) => {
        const { table, from } = await widenedAndRestored(depth, {}, fits);
        const v = depth.value(small);
        await expectRows(table.changes({ from, select }), [change('insert', 2, v), change('delete', 2, v)]);
        expect(await streamed(table, { from, skipChangeCommits: true })).toEqual([{ id: 2, v }]);
      });

      test.each(DEPTHS)(
        'after a restore narrows $path, a value that does not fit is refused by name',
        async (depth) => {
          const { table, from, beforeRestore } = await widenedAndRestored(depth, {}, large);
          const message = new RegExp(`^Column ${depth.path} was ${wide.replace(/[()]/g, '.')} and held .* narrower`);
          await expectFailure(table.changes({ from: beforeRestore }).toArray(), 'UNSUPPORTED', message);
          await expectFailure(streamed(table, { skipChangeCommits: true }), 'UNSUPPORTED', message);
          await expectRows(table.appends({ from, skipChangeCommits: true, select: ['id'] }), [{ id: 2 }]);
          expect(await table.changes({ from, to: beforeRestore }).count()).toBe(1);
        },
      );

      // Neither format lets this one widening change a partition value.
      const partitionings = narrow === (format === 'iceberg' ? 'date' : 'float') ? [[]] : [[], ['v']];
      test.each(partitionings.map((partitionBy) => ({ partitionBy })))(
        'a filter finds narrowed values, partitioned by $partitionBy',
        async (options) => {
          const where = `v = CAST('${small}' AS ${narrow})`;
          const { table, from } = await widenedAndRestored(DEPTHS[0], options, fits);
          await expectRows(table.changes({ from, select, where }), [
            change('insert', 2, small),
            change('delete', 2, small),
          ]);
          await expectRows(table.appends({ from, where, skipChangeCommits: true }), [{ id: 2, v: small }]);
          const unfit = await widenedAndRestored(DEPTHS[0], options, large);
          await expectFailure(unfit.table.changes({ where }).toArray(), 'UNSUPPORTED', /^Column v was/);
        },
      );
    },
  );

  test.each([
    ['is left out', 'id int', { id: 2 }],
    ['has another type', 'id int, v int', { id: 2, v: 2 }],
  ])('a column that %s in one replace does not come back with its name in the next', async (_, schema, row) => {
    const { table, versions } = await create({ schema: 'id int, v string' }, [{ id: 1, v: 'first' }]);
    await table.overwrite([row], { overwriteSchema: true, schema });
    const { version } = await table.overwrite([{ id: 3, v: 'third' }], {
      overwriteSchema: true,
      schema: 'id int, v string',
    });
    expect(await streamed(table, { ignoreChanges: true })).toEqual([
      { id: 1, v: null },
      { id: 2, v: null },
      { id: 3, v: 'third' },
    ]);

    await table.restore({ version: versions[1] });
    await expectRows(table.changes({ from: version, select }), [
      change('delete', 3, null),
      change('insert', 1, 'first'),
    ]);
    await expectRows(
      table.changes({ select, where: 'v is not null' }),
      ['insert', 'delete', 'insert'].map((type) => change(type, 1, 'first')),
    );
  });

  test('rows from before a required column was made have null in it', async () => {
    const { table, versions } = await create({ schema: 'id int, v string' }, [{ id: 1, v: 'first' }]);
    await table.overwrite([{ id: 2, v: 2 }], { overwriteSchema: true, schema: 'id int, v int not null' });
    const changes = (where) => table.changes({ from: versions[1], select, where });
    await expectRows(changes('v is null'), [change('delete', 1, null)]);
    await expectRows(changes('v is not null'), [change('insert', 2, 2)]);
    expect([...(await changes().toArrow()).getChild('v')]).toEqual([null, 2]);
  });

  test('a null from before a restore made its column required again is read', async () => {
    const { table, versions } = await create({ schema: 'id int, v int not null' }, [{ id: 1, v: 1 }]);
    await table.alter().makeNullable('v').commit();
    await table.append([{ id: 2, v: null }]);
    await table.restore({ version: versions[1] });
    await expectRows(table.changes({ select, where: 'v is null' }), [
      change('insert', 2, null),
      change('delete', 2, null),
    ]);
  });
});

const WITH_CHANGE_FILES = {
  name: 'Delta, change files',
  options: { format: 'delta', properties: { 'delta.enableChangeDataFeed': 'true' } },
};

test.each([...LAYOUTS, WITH_CHANGE_FILES])(
  '$name: changes replay to the table across a drop that is restored',
  async ({ options }) => {
    const rows = [1, 2, 3].map((id) => ({ id, v: `own ${id}` }));
    const { table, versions } = await memoryTable({ schema: 'id int, v string', ...options }, rows);
    await table.alter().dropColumn('v').commit();
    await table.alter().addColumn('v', 'string').commit();
    await table.update({ where: 'id = 1', set: { v: "'other'" } });
    await table.delete({ where: 'id = 2' });
    await table.restore({ version: versions[1] });

    const replayed = [];
    for (const { id, v, _change_type } of await table.changes().toArray()) {
      expect([null, `own ${id}`]).toContain(v);
      if (_change_type === 'insert') replayed.push({ id, v });
      else {
        expect(replayed).toContainEqual({ id, v });
        replayed.splice(
          replayed.findIndex((row) => row.id === id && row.v === v),
          1,
        );
      }
    }
    expect(sorted(replayed)).toEqual(rows);
  },
);
