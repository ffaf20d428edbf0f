import { describe, expect, test } from 'vitest';
import { add, column, logOf, metaData, protocol, ROOT, refusal, site } from './support.ts';

const legacy = (minReaderVersion: number, minWriterVersion: number) => ({ minReaderVersion, minWriterVersion });
const listing = (readerFeatures: string[], others: string[] = []) => ({
  ...legacy(readerFeatures.length > 0 ? 3 : 1, 7),
  ...(readerFeatures.length > 0 && { readerFeatures }),
  writerFeatures: [...readerFeatures, ...others].sort(),
});
const on = (name: string, value = 'true') => ({ properties: { [`delta.${name}`]: value } });

async function protocolAt(place: ReturnType<typeof site>, version: number) {
  const [action] = await place.actions(version, 'protocol');
  action?.readerFeatures?.sort();
  action?.writerFeatures?.sort();
  return action;
}

describe('a new table gets the lowest protocol', () => {
  test.each([
    ['a int not null, t timestamp', {}, legacy(1, 2)],
    ['a int', on('enableChangeDataFeed'), legacy(1, 4)],
    ['a int', on('enableDeletionVectors', 'false'), legacy(1, 2)],
    ['a int, t timestamp', { partitionBy: ['day(t)'] }, legacy(1, 4)],
    ['`a b` int', {}, legacy(2, 5)],
    ['a bigint generated always as identity', {}, legacy(1, 6)],
    ['a int default 5', {}, listing([], ['allowColumnDefaults'])],
    ['a int not null, s array<timestamp_ntz>', {}, listing(['timestampNtz'], ['invariants'])],
    ['v variant', {}, listing(['variantType'])],
    ['a int', { deletes: 'merge-on-read' }, listing(['deletionVectors'])],
    ['a int', on('enableRowTracking'), listing([], ['domainMetadata', 'rowTracking'])],
    ['a int', on('CHECKPOINTPOLICY', 'v2'), listing(['v2Checkpoint'])],
    ['a int', on('feature.vacuumProtocolCheck', 'supported'), listing(['vacuumProtocolCheck'])],
    [
      '`a b` int',
      on('enableInCommitTimestamps'),
      { ...legacy(2, 7), writerFeatures: ['columnMapping', 'inCommitTimestamp'] },
    ],
  ])('%s %j', async (schema, options, expected) => {
    const place = site();
    await place.create(schema, options);
    expect(await protocolAt(place, 0)).toEqual(expected);
  });
});

test('an upgrade carries over every feature that the old versions implied, and is reported', async () => {
  const place = await logOf([protocol(2, 5), metaData([column('a', 'long', {}, false)])]);
  const { warnings } = await (await place.open()).alter().addColumn('t', 'timestamp_ntz').commit();
  const implied = ['appendOnly', 'invariants', 'checkConstraints', 'changeDataFeed', 'generatedColumns'];
  expect(await protocolAt(place, 1)).toEqual(listing(['columnMapping', 'timestampNtz'], implied));
  expect(warnings).toEqual([expect.stringContaining('from 2/5 to 3/7 with timestampNtz')]);
});

describe('what is not supported is refused by name', () => {
  test.each([
    [protocol(3, 7, ['catalogManaged']), 'long', {}, 'catalogManaged'],
    [protocol(3, 7, ['deletionVectors', 'teleport']), 'long', {}, 'teleport'],
    [protocol(4, 7), 'long', {}, 'version 4'],
    [protocol(), 'geometry(OGC:CRS84)', {}, 'geometry'],
    [
      protocol(3, 7, ['typeWidening']),
      'string',
      { 'delta.typeChanges': [{ fromType: 'long', toType: 'string' }] },
      'long to string',
    ],
  ])('reading %j with %s', async (action, type, metadata, name) => {
    const place = await logOf([action, metaData([column('a', type, metadata)])]);
    await expect(place.open()).rejects.toMatchObject(refusal('UNSUPPORTED', name));
  });

  test('a writer feature leaves the table readable, and nothing is written or deleted', async () => {
    const place = await logOf([
      protocol(1, 7, undefined, ['icebergWriterCompatV1']),
      metaData([column('a', 'integer')]),
    ]);
    const table = await place.open();
    expect(table.capabilities).toMatchObject({
      write: false,
      readOnlyReason: expect.stringContaining('icebergWriterCompatV1'),
    });
    expect(await table.scan().toArray()).toEqual([]);
    await expect(table.append([{ a: 1 }])).rejects.toMatchObject(refusal('UNSUPPORTED', 'icebergWriterCompatV1'));
    await expect(table.vacuum()).rejects.toMatchObject(refusal('UNSUPPORTED', 'icebergWriterCompatV1'));
    expect(await place.names(ROOT)).toHaveLength(1);
  });

  test.each([
    ['a uuid', {}, 'UNSUPPORTED', /uuid.*string/],
    ['a array<time>', {}, 'UNSUPPORTED', /time/],
    ['a int, b int', { partitionBy: ['bucket(4, a)'] }, 'UNSUPPORTED', /zOrderBy/],
    ['a int', { partitionBy: ['a'] }, 'UNSUPPORTED', /every column/],
    ['a int, s struct<x: int>', { partitionBy: ['s.x'] }, 'UNSUPPORTED', /s\.x/],
    ['_change_type int', on('enableChangeDataFeed'), 'INVALID_INPUT', /_change_type/],
    ['a int', on('appendOnly', 'yes'), 'INVALID_INPUT', /true or false/],
    ['a int', on('apendOnly'), 'INVALID_INPUT', /Did you mean `delta.appendOnly`/],
    ['a int', on('logRetentionDuration', '1 month'), 'INVALID_INPUT', /interval 7 days/],
    ['a int', on('columnMapping.maxColumnId', '9'), 'INVALID_INPUT', /cannot be set/],
    ['a int', on('constraints.c', 'a > 0'), 'INVALID_INPUT', /CHECK/],
    ['a int', on('dataSkippingStatsColumns', 'b'), 'INVALID_INPUT', /must list columns/],
    ['a int', on('enableIcebergCompatV2'), 'UNSUPPORTED', /IcebergCompatV2/],
    ['a int', on('feature.catalogManaged', 'supported'), 'UNSUPPORTED', /catalogManaged/],
  ])('creating %s %j', async (schema, options, code, message) => {
    const place = site();
    await expect(place.create(schema, options)).rejects.toMatchObject(refusal(code, message));
    expect(await place.names(ROOT)).toEqual([]);
  });

  test('names that differ only by case, initial defaults and refs', async () => {
    const place = site();
    const table = await place.create('a int');
    const { metadata } = await place.latest();
    const [a] = metadata.schema.fields;
    const withField = (more: object) => () =>
      place.adapter().prepare(metadata, { ...metadata, schema: { fields: [a, { ...a, id: 2, ...more }] } });
    expect(withField({ name: 'A' })).toThrow('differ only by case');
    expect(withField({ name: 'b', initialDefault: '5' })).toThrow('default for existing rows');
    await expect(table.scan({ asOf: { ref: 'v1' } }).toArray()).rejects.toMatchObject({ code: 'UNSUPPORTED' });
  });
});

describe('evolution', () => {
  test('a rename turns on column mapping, and a dropped column never comes back', async () => {
    const place = site();
    const table = await place.create('a int, b int, s struct<x: int>', on('dataSkippingStatsColumns', 'a,b,s.x'));
    await table.append([{ a: 1, b: 2, s: { x: 3 } }]);
    const { warnings } = await table.alter().renameColumn('a', 'c').renameColumn('s.x', 'y').dropColumn('b').commit();
    expect(warnings).toEqual([expect.stringMatching(/Column mapping.*from 1\/2 to 2\/5/)]);
    await table.alter().addColumn('b', 'int').addColumn('a', 'int').commit();
    const reopened = await place.open();
    const row = { c: 1, s: { y: 3 }, b: null, a: null };
    expect(await reopened.scan({ where: 'c = 1 and a is null and b is null' }).toArray()).toEqual([row]);
    expect(await reopened.changes().toArray()).toMatchObject([row]);
    expect(reopened.properties).toEqual({
      'delta.columnMapping.mode': 'name',
      'delta.dataSkippingStatsColumns': 'c,s.y',
    });
    await expect(reopened.alter().unsetProperties(['delta.columnMapping.mode']).commit()).rejects.toMatchObject({
      code: 'UNSUPPORTED',
    });
  });

  test('a widening is recorded on the nearest named field', async () => {
    const place = site();
    const table = await place.create('m array<map<string, decimal(6,2)>>');
    await table.alter().widenColumn('m.element.value', 'decimal(10,4)').commit();
    const [{ schemaString, configuration }] = await place.actions(1, 'metaData');
    expect(JSON.parse(schemaString).fields[0].metadata).toEqual({
      'delta.typeChanges': [{ fromType: 'decimal(6,2)', toType: 'decimal(10,4)', fieldPath: 'element.value' }],
    });
    expect(configuration).toEqual({ 'delta.enableTypeWidening': 'true' });
    expect((await protocolAt(place, 1)).readerFeatures).toEqual(['typeWidening']);
  });

  test("another engine's metadata and properties survive", async () => {
    const place = await logOf([
      protocol(),
      metaData([column('a', 'long', { ml: { kind: 'label' } })], [], { 'delta.vendorOnly': 'x' }),
    ]);
    await (await place.open()).alter().setComment('a', 'the label').commit();
    const [{ id, schemaString, configuration }] = await place.actions(1, 'metaData');
    expect([id, configuration]).toEqual(['hand-built', { 'delta.vendorOnly': 'x' }]);
    expect(JSON.parse(schemaString).fields[0].metadata).toEqual({ ml: { kind: 'label' }, comment: 'the label' });
  });

  test('the property comment is the description', async () => {
    const place = site();
    const table = await place.create('a int', { properties: { comment: 'Sales' } });
    await table.alter().setProperties({ comment: 'Orders' }).commit();
    const [{ description, configuration }] = await place.actions(1, 'metaData');
    expect([description, configuration, (await place.open()).properties]).toEqual([
      'Orders',
      {},
      { comment: 'Orders' },
    ]);
    await table.alter().unsetProperties(['comment']).commit();
    expect((await place.open()).properties).toEqual({});
  });

  test('a restore keeps column mapping, the protocol and the identity high-water mark', async () => {
    const place = site();
    const table = await place.create('id bigint generated always as identity, a int, b int');
    await table.append([{ a: 1, b: 2 }]);
    await table
      .alter()
      .renameColumn('a', 'c')
      .dropColumn('b')
      .addColumn('b', 'int')
      .addConstraint('big', 'c > 0')
      .commit();
    await table.append([{ c: 5, b: 6 }]);
    await table.restore({ version: 1 });
    await table.append([{ a: -7, b: 8 }]);
    const reopened = await place.open();
    expect(await reopened.scan().toArray()).toEqual([
      { id: 1n, a: 1, b: 2 },
      { id: 3n, a: -7, b: 8 },
    ]);
    expect(await reopened.changes({ from: 3, to: 4 }).toArray()).toMatchObject([
      { id: 2n, a: 5, b: null, _change_type: 'delete' },
    ]);
    expect([reopened.protocol.version, reopened.constraints]).toEqual(['2/6', {}]);
  });
});

describe("another engine's rules", () => {
  test('invariants and VARCHAR lengths are enforced', async () => {
    const invariant = { 'delta.invariants': '{"expression":{"expression":"x > 3"}}' };
    const varchar = { __CHAR_VARCHAR_TYPE_STRING: 'varchar(2)' };
    const table = await (
      await logOf([protocol(), metaData([column('x', 'integer', invariant), column('s', 'string', varchar)])])
    ).open();
    for (const row of [{ x: 3 }, { x: null }, { x: 4, s: 'abc' }]) {
      await expect(table.append([row])).rejects.toMatchObject({ code: 'CONSTRAINT_VIOLATED' });
    }
    await table.append([{ x: 4, s: '😀😀' }, { x: 5 }]);
    await expect(table.alter().renameColumn('x', 'y').commit()).rejects.toMatchObject(
      refusal('SCHEMA_MISMATCH', 'invariant'),
    );
  });

  test('a clustering column always has statistics, and cannot be dropped', async () => {
    const place = await logOf([
      protocol(1, 7, undefined, ['clustering', 'domainMetadata']),
      metaData([column('a', 'integer'), column('b', 'integer')], [], { 'delta.dataSkippingNumIndexedCols': '0' }),
      {
        domainMetadata: { domain: 'delta.clustering', configuration: '{"clusteringColumns":[["b"]]}', removed: false },
      },
    ]);
    const table = await place.open();
    await table.append([{ a: 1, b: 2 }]);
    expect(JSON.parse((await place.actions(1, 'add'))[0].stats).minValues).toEqual({ b: 2 });
    await expect(table.alter().dropColumn('b').commit()).rejects.toMatchObject(refusal('UNSUPPORTED', 'clustered'));
    await expect(table.alter().partitionBy(['a']).commit({ allowRewrite: true })).rejects.toMatchObject(
      refusal('UNSUPPORTED', 'clustered'),
    );
  });

  test('in id mode a column is found by id whatever its name, and a file without ids is refused', async () => {
    const readWithIdMode = async (options: object) => {
      const place = site();
      await (await place.create('op int', options)).append([{ op: 5 }]);
      const mapped = column('operation', 'integer', {
        'delta.columnMapping.id': 1,
        'delta.columnMapping.physicalName': 'col-1',
      });
      await place.commit(2, [protocol(2, 5), metaData([mapped], [], { 'delta.columnMapping.mode': 'id' })]);
      return (await place.open()).scan().toArray();
    };
    expect(await readWithIdMode(on('columnMapping.mode', 'name'))).toEqual([{ operation: 5 }]);
    await expect(readWithIdMode({})).rejects.toMatchObject({ code: 'CORRUPT_TABLE' });
  });

  test('column mapping that only writers know of is required of readers once it is used', async () => {
    const place = await logOf([protocol(1, 7, undefined, ['columnMapping']), metaData([column('a', 'long')])]);
    await (await place.open()).alter().renameColumn('a', 'b').commit();
    expect(await protocolAt(place, 1)).toEqual({ ...legacy(2, 7), writerFeatures: ['columnMapping'] });
  });

  test('a mapping mode that the protocol does not support is not honoured', async () => {
    const place = await logOf([
      protocol(),
      metaData([column('a', 'long')], [], { 'delta.columnMapping.mode': 'id' }),
      add('f'),
    ]);
    expect((await place.latest()).metadata.storedName(1)).toBe('a');
  });

  test('void is left out of files, and refused where a file could not do without it', async () => {
    const struct = (...fields: object[]) => ({ type: 'struct', fields }) as never;
    const tableOf = async (type: never) =>
      (await logOf([protocol(), metaData([column('v', 'void'), column('s', type)])])).open();
    const table = await tableOf(struct(column('x', 'integer'), column('y', 'void')));
    await table.append([{ s: { x: 1 } }]);
    expect(await table.scan().toArray()).toEqual([{ v: null, s: { x: 1, y: null } }]);
    await expect((await tableOf(struct(column('y', 'void')))).append([{ s: {} }])).rejects.toMatchObject(
      refusal('UNSUPPORTED', 'void'),
    );
  });
});
