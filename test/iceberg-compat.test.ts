import { parquet } from 'built-internals';
import { describe, expect, test } from 'vitest';
import { array, column, foreignTable } from './support/foreign-delta.ts';
import { expectRefusal, expectRows, memoryTable } from './support/tables.ts';

const mapped = (id, name, type) =>
  column(name, type, { 'delta.columnMapping.id': id, 'delta.columnMapping.physicalName': `col-${name}` });
const COLUMNS = [mapped(1, 'p', 'string'), mapped(2, 'n', 'integer'), mapped(3, 'day', 'date')];

function compatTable(version, configuration = {}, columns = COLUMNS) {
  const tracking = {
    'delta.enableRowTracking': 'true',
    'delta.rowTracking.materializedRowIdColumnName': 'row-id',
    'delta.rowTracking.materializedRowCommitVersionColumnName': 'row-version',
  };
  return foreignTable(columns, {
    features: [
      'columnMapping',
      `icebergCompatV${version}`,
      ...(version === 3 ? ['rowTracking', 'domainMetadata'] : []),
    ],
    partitionColumns: ['p'],
    configuration: {
      'delta.columnMapping.mode': 'name',
      'delta.columnMapping.maxColumnId': '4',
      [`delta.enableIcebergCompatV${version}`]: 'true',
      ...(version === 3 && tracking),
      ...configuration,
    },
  });
}

describe('icebergCompat', () => {
  const CHANGES: [string, number[], (alter) => { commit(options): Promise<unknown> }, RegExp][] = [
    ['an array', [1], (alter) => alter.addColumn('a', 'struct<b:array<int>>'), /a\.b to be array/],
    ['a variant', [2], (alter) => alter.addColumn('v', 'variant'), /v to be variant/],
    ['void', [1, 2, 3], (alter) => alter.addColumn('v', 'void'), /v to be void/],
    ['deletion vectors', [1, 2], (alter) => alter.setDeleteMode('merge-on-read'), /deletion vectors/],
    ['int to bigint', [], (alter) => alter.widenColumn('n', 'bigint'), /./],
    ['int to double', [1, 2, 3], (alter) => alter.widenColumn('n', 'double'), /from int to double/],
    ['int to decimal', [1, 2, 3], (alter) => alter.widenColumn('n', 'decimal(12,0)'), /from int to decimal/],
    ['date to timestamp', [1, 2, 3], (alter) => alter.widenColumn('day', 'timestamp_ntz'), /from date/],
    ['other partition columns', [1, 2, 3], (alter) => alter.partitionBy(['n']), /partition columns \(p\)/],
    ['a renamed partition column', [1, 2, 3], (alter) => alter.renameColumn('p', 'q'), /partition columns \(p\)/],
    ['a literal default', [], (alter) => alter.setDefault('day', "'2024-01-31'"), /./],
    ['a computed default', [3], (alter) => alter.setDefault('day', 'current_date()'), /default of day/],
    ['no row tracking', [3], (alter) => alter.setProperties({ 'delta.enableRowTracking': 'false' }), /row tracking/],
    ['turning V3 off', [3], (alter) => alter.unsetProperties(['delta.enableIcebergCompatV3']), /turned off/],
  ];

  test.each(CHANGES)('%s is refused under versions %j only', async (_, refusedBy, change, message) => {
    for (const version of [1, 2, 3]) {
      const { table, storage } = await compatTable(version);
      const commit = () => change(table.alter()).commit({ allowRewrite: true });
      if (refusedBy.includes(version)) await expectRefusal(storage, commit, 'UNSUPPORTED', message);
      else expect(await commit()).toMatchObject({ version: '1' });
    }
  });

  test('mergeSchema, overwriteSchema and restore keep the rules too', async () => {
    const { table, storage, actions, put } = await compatTable(1, { 'delta.enableIcebergCompatV1': 'false' });
    await table.append([{ p: 'a', n: 1 }]);
    const [metaData] = await actions(0, 'metaData');
    await put(2, [
      {
        metaData: { ...metaData, configuration: { ...metaData.configuration, 'delta.enableIcebergCompatV1': 'true' } },
      },
    ]);
    const rows = [{ p: 'a', list: [1] }];
    await expectRefusal(storage, () => table.append(rows, { mergeSchema: true }), 'UNSUPPORTED', /list to be array/);
    await expectRefusal(
      storage,
      () => table.overwrite(rows, { overwriteSchema: true }),
      'UNSUPPORTED',
      /list to be array/,
    );
    await table.delete({ where: 'n = 1' });
    await expectRefusal(storage, () => table.restore({ version: 1 }), 'UNSUPPORTED', /before icebergCompatV1/);
  });

  test.each([
    [{ 'delta.columnMapping.mode': 'none' }, COLUMNS, 'icebergCompatV2 needs column mapping'],
    [{}, [...COLUMNS, mapped(4, 'a', array('long'))], 'icebergCompatV2 needs ids for the parts of column a'],
  ])('a table that already breaks a rule can only be read: %j', async (configuration, columns, readOnlyReason) => {
    const { table } = await compatTable(2, configuration, columns);
    expect(table.capabilities).toMatchObject({ write: false, readOnlyReason });
  });

  test('each commit warns that UniForm metadata falls behind, until UniForm is turned off', async () => {
    const { table, storage } = await compatTable(2, { 'delta.universalFormat.enabledFormats': 'iceberg' });
    expect((await table.append([{ p: 'a' }])).warnings).toEqual([expect.stringMatching(/UniForm.*Iceberg.*version 1/)]);
    const off = table.alter().setProperties({ 'delta.enableIcebergCompatV2': 'false' });
    await expectRefusal(storage, () => off.commit(), 'UNSUPPORTED', /must stay on/);
    expect((await off.unsetProperties(['delta.universalFormat.enabledFormats']).commit()).warnings).toEqual([]);
  });
});

test.each([
  ['delta.enableMaterializePartitionColumnsFeature', 'true', ['n', 't', 'p', 't_month']],
  ['delta.writePartitionColumnsToParquet', 'true', ['n', 't', 'p', 't_month']],
  ['delta.writePartitionColumnsToParquet', 'false', ['n', 't']],
])('with %s = %s a data file has the columns %j', async (key, value, names) => {
  const rows = [{ p: 'a', n: 1, t: '2024-02-29' }];
  const options = { schema: 'p string, n int, t date', partitionBy: ['p', 'month(t)'], properties: { [key]: value } };
  const { table, storage } = await memoryTable(options, rows);
  const [{ location, size }] = (await table.scan().plan()).files;
  expect((await parquet.describe(storage, { location, size })).fields.map(({ name }) => name)).toEqual(names);
  await expectRows(table.scan(), rows);
});
