import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  buildColumn,
  collect,
  openInput,
  rowsOf,
  toSchema,
  typeName,
  valueAt,
  valueText,
  withInput,
} from '../src/index.ts';

const fieldsOf = (ddl) => toSchema(ddl).fields;
const read = (data, ddl, signal = undefined) =>
  withInput(data, signal, (input) => collect(input.batches(fieldsOf(ddl))));
const roundTrip = async (data, ddl) => (await read(data, ddl)).flatMap(({ batch }) => rowsOf(batch));
const infer = async (data, known = undefined) =>
  (await openInput(data).inferFields(known && fieldsOf(known))).map((f) => `${f.name} ${typeName(f.type)}`).join(', ');

describe('row values', () => {
  it.each([
    ['tinyint', -128n, -128, -128],
    ['bigint', 9007199254740991, 9007199254740991n, 9007199254740991n],
    ['bigint', -(2n ** 63n), -(2n ** 63n), -(2n ** 63n)],
    ['float', 0.1, 0.10000000149011612, 0.10000000149011612],
    ['double', 2n ** 60n, 2 ** 60, 2 ** 60],
    ['decimal(10,2)', 19.9, 1990n, '19.90'],
    ['decimal(38,0)', '9'.repeat(38), 10n ** 38n - 1n, '9'.repeat(38)],
    ['date', '1969-12-31', -1, '1969-12-31'],
    ['date', new Date('1970-01-03'), 2, '1970-01-03'],
    ['timestamp', '1970-01-01 00:00:01', 1_000_000n, '1970-01-01T00:00:01.000000Z'],
    ['timestamp', '1970-01-01T01:00:00.000001+01:00', 1n, '1970-01-01T00:00:00.000001Z'],
    ['timestamp', new Date(-1), -1000n, '1969-12-31T23:59:59.999000Z'],
    ['timestamp_ntz', '9999-12-31T23:59:59.999999', 253402300799999999n, '9999-12-31T23:59:59.999999'],
    ['timestamp_ns', new Date(1), 1_000_000n, '1970-01-01T00:00:00.001000000Z'],
    ['time', '00:00:01.5', 1_500_000n, '00:00:01.500000'],
    ['string', '\ufeffé😀', '\ufeffé😀', '\ufeffé😀'],
    ['map<string,int>', { a: 1 }, [['a', 1]], new Map([['a', 1]])],
    ['struct<a:int,b:array<int>>', { B: [1, null] }, [null, [1, null]], { a: null, b: [1, null] }],
  ])('%s takes %s', async (type, given, stored, shown) => {
    const [{ batch }] = await read([{ v: given }, { v: null }], `v ${type}`);
    expect(valueAt(batch.columns[0], 0)).toEqual(stored);
    expect(rowsOf(batch)).toEqual([{ v: shown }, { v: null }]);
  });

  it.each([
    ['tinyint', 128],
    ['int', 1.5],
    ['int', '1'],
    ['bigint', 2 ** 53],
    ['bigint', 2n ** 63n],
    ['double', 2n ** 53n + 1n],
    ['float', 1e39],
    ['decimal(4,2)', '1.234'],
    ['decimal(4,2)', 100],
    ['decimal(10,2)', 0.1 + 0.2],
    ['decimal(38,0)', 1e20],
    ['string', 'a\ud800'],
    ['string', 1],
    ['boolean', 1],
    ['date', new Date('2024-01-01T10:00:00Z')],
    ['date', '2023-02-29'],
    ['timestamp', '2024-01-01T00:00:00.0000001Z'],
    ['timestamp', new Date(Number.NaN)],
    ['timestamp_ntz', '2024-01-01T00:00:00+02:00'],
    ['timestamp_ns', new Date('2300-01-01')],
    ['fixed(2)', new Uint8Array(3)],
    ['array<int>', 'abc'],
    ['struct<a:int>', new Map()],
    ['map<int,int>', new Map([[1, 1]]).set(1n as never, 2)],
  ])('%s refuses %s', async (type, given) => {
    await expect(read([{ v: null }, { v: given }], `v ${type}`)).rejects.toMatchObject({
      code: 'SCHEMA_MISMATCH',
      message: expect.stringMatching(/^Column v .* cannot hold .*, at row 2\./),
    });
  });

  it('names the nested field and the value', async () => {
    await expect(read([{ s: { xs: [1, 'two'] } }], 's struct<xs:array<int>>')).rejects.toThrow(
      'Column s.xs.element (int) cannot hold "two", at row 1.',
    );
    expect(valueText({ kind: 'decimal', precision: 5, scale: 2 }, -5n)).toBe('-0.05');
  });

  it('reads timestamps as Date does, and decimals as their digits say', async () => {
    const moments = fc.sample(fc.integer({ min: -2e13, max: 2e13 }), { seed: 3, numRuns: 500 });
    const digits = (n) => String(Math.abs(n)).padStart(4, '0');
    const text = (n) => `${n < 0 ? '-' : ''}${digits(n).slice(0, -3)}.${digits(n).slice(-3)}`;
    const rows = moments.map((n) => ({ t: new Date(n).toISOString(), a: text(n), b: Number(text(n)) }));
    const [{ batch }] = await read(rows, 't timestamp, a decimal(20,6), b decimal(20,6)');
    moments.forEach((n, row) => {
      expect(batch.columns.map((column) => valueAt(column, row))).toEqual(Array(3).fill(BigInt(n) * 1000n));
    });
  });

  it('prints timestamps as Date does', () => {
    fc.assert(
      fc.property(fc.integer({ min: -1e13, max: 2e13 }), fc.nat(999), (millis, extra) => {
        const fields = fieldsOf('t timestamp');
        const columns = [buildColumn(fields[0].type, [BigInt(millis) * 1000n + BigInt(extra)])];
        const expected = new Date(millis).toISOString().replace('Z', `${String(extra).padStart(3, '0')}Z`);
        expect(rowsOf({ fields, columns, length: 1 })).toEqual([{ t: expected }]);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe('columns of rows', () => {
  it('match without regard to case, unless that is ambiguous or repeats one', async () => {
    expect(await roundTrip([{ ID: 1 }], 'id int')).toEqual([{ id: 1 }]);
    await expect(read([{ Ab: 1 }], { fields: ['ab', 'AB'].map((name) => ({ name, type: 'int' })) })).rejects.toThrow(
      /ambiguous/,
    );
    await expect(read([{ id: 1, ID: 2 }], 'id int')).rejects.toThrow('Column id is given twice');
  });

  it('are refused when unknown, with the nearest name', async () => {
    await expect(read([{ prise: 1 }], 'price int')).rejects.toThrow(/no column prise.*Did you mean price\?/);
  });

  it('tell absent from null', async () => {
    const [{ absent }] = await read([{ a: null, b: 1 }, { b: 2 }, { a: undefined, b: 3 }], 'a int, b int');
    expect([...absent]).toEqual([[1, Uint8Array.of(0, 1, 1)]]);
  });

  it('may be named like the properties of every object', async () => {
    const [row] = await roundTrip([JSON.parse('{"__proto__": {"x": 1}}')], '__proto__ struct<x:int>, constructor int');
    expect(JSON.stringify(row)).toBe('{"__proto__":{"x":1},"constructor":null}');
  });
});

describe('iterables', () => {
  it('take instances of a class, unless they hide their values', async () => {
    class Open {
      n = 1;
    }
    class Hidden {
      get n() {
        return 1;
      }
    }
    expect(await roundTrip([new Open()], 'n int')).toEqual([{ n: 1 }]);
    await expect(read([new Hidden()], 'n int')).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  });

  it('gather small chunks into large batches, in order', async () => {
    async function* chunks() {
      for (let i = 0; i < 40_000; i += 10) yield Array.from({ length: 10 }, (_, k) => ({ n: i + k }));
    }
    const batches = await read(chunks(), 'n int');
    expect(batches).toHaveLength(2);
    expect(batches.flatMap(({ batch }) => rowsOf(batch)).every((row, i) => row.n === i)).toBe(true);
    expect(batches[1].locate(batches[1].batch.length - 1)).toBe('row 40000');
  });

  it('may reuse one object and its buffers, with or without inference', async () => {
    function* reuse() {
      const row = { n: 0, bytes: Buffer.alloc(1), nested: { at: new Date(0) } };
      for (let i = 0; i < 10_002; i++) {
        row.n = i;
        row.bytes[0] = i % 256;
        row.nested.at.setTime(i);
        yield row;
      }
    }
    const input = openInput(reuse());
    const { fields } = toSchema({ fields: await input.inferFields() });
    const rows = (await collect(input.batches(fields))).flatMap(({ batch }) => rowsOf(batch));
    expect(rows).toHaveLength(10_002);
    expect(rows.every((r, i) => r.n === BigInt(i) && r.bytes[0] === i % 256 && Date.parse(r.nested.at) === i)).toBe(
      true,
    );
  });

  it('stop waiting on an abort', async () => {
    const controller = new AbortController();
    async function* stalled() {
      yield { n: 1 };
      setTimeout(() => controller.abort());
      await new Promise(() => {});
    }
    await expect(read(stalled(), 'n int', controller.signal)).rejects.toMatchObject({ code: 'ABORTED' });
  });

  it('have their errors wrapped, and are closed after ours', async () => {
    const cause = new Error('broker down');
    let closed = false;
    async function* rows(second) {
      try {
        yield { n: 1 };
        yield second();
      } finally {
        closed = true;
      }
    }
    await expect(
      read(
        rows(() => ({ n: 'x' })),
        'n int',
      ),
    ).rejects.toMatchObject({ code: 'SCHEMA_MISMATCH' });
    expect(closed).toBe(true);
    await expect(
      read(
        rows(() => Promise.reject(cause)),
        'n int',
      ),
    ).rejects.toMatchObject({ code: 'INVALID_INPUT', cause });
  });

  it.each([[{ n: 1 }], ['a.csv'], [null], [[1]], [[null]], [[Promise.resolve({ n: 1 })]], [[new Map()]]])(
    'refuse %s as data',
    async (data) => {
      await expect(async () => read(data, 'n int')).rejects.toMatchObject({ code: 'INVALID_INPUT' });
    },
  );
});

describe('inference from rows', () => {
  it('gives the types that users expect', async () => {
    const rows = [
      { i: 1, d: 1, s: '2024-01-01', t: new Date(0), o: { a: [] }, m: new Map([[1, true]]), n: null, w: 2n ** 64n },
      { i: 2n, d: 1.5, o: { a: ['x'], b: new Uint8Array(1) }, e: {} },
    ];
    expect(await infer(rows)).toBe(
      'i bigint, d double, s string, t timestamp, o struct<a:array<string>,b:binary>, m map<bigint,boolean>, ' +
        'n void, w decimal(38,0), e map<string,void>',
    );
  });

  it('looks at all of an array', async () => {
    expect(await infer([...Array(20_000).fill({ n: 1 }), { n: 0.5 }])).toBe('n double');
  });

  it('keeps known types and finds new fields within them', async () => {
    const known = 'price decimal(5,2), s struct<a:int,z:date>, unused int';
    expect(await infer([{ PRICE: 1.5, s: { a: 1, b: 'x' }, c: true }], known)).toBe(
      'price decimal(5,2), s struct<a:int,z:date,b:string>, c boolean',
    );
  });

  it('refuses mixed kinds and endless nesting', async () => {
    await expect(infer([{ v: 1 }, { v: 'a' }])).rejects.toThrow('column v: it has "a" at row 2, after number values');
    const loop = { self: null };
    loop.self = loop;
    await expect(infer([loop])).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
    await expect(infer([loop].values())).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });
});

describe('toSchema', () => {
  it('takes types as text or objects and gives fresh ids', () => {
    const { fields } = toSchema({
      fields: [
        { id: 9, name: 'a', type: { kind: 'array', element: { type: 'decimal(5,1)' } } },
        { name: 'b', type: 'int', nullable: false, comment: 'c' },
      ],
    });
    const element = { id: 3, name: 'element', type: { kind: 'decimal', precision: 5, scale: 1 }, nullable: true };
    expect(fields).toEqual([
      { id: 1, name: 'a', type: { kind: 'array', element }, nullable: true },
      { id: 2, name: 'b', type: { kind: 'int' }, nullable: false, comment: 'c' },
    ]);
  });

  it.each([
    ['a int, a int'],
    [{ fields: [] }],
    [undefined],
    [{ fields: [{ name: 'a' }] }],
    [{ fields: [{ name: '', type: 'int' }] }],
    [{ fields: [{ name: 'a', type: { kind: 'struct', fields: [] } }] }],
    [{ fields: [{ name: 'a', type: { kind: 'decimal', precision: 39, scale: 0 } }] }],
    [{ fields: [{ name: 'a', type: { kind: 'nonsense' } }] }],
  ])('refuses %j', (schema) => {
    expect(() => toSchema(schema)).toThrow(expect.objectContaining({ name: 'LaketableError' }));
  });
});
