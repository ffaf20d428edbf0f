/** Gives a whole number below the bound. */
export type Random = (bound: number) => number;

export const pick = <T>(random: Random, items: readonly T[]): T => items[random(items.length)];

const list = (text: string) => text.split('; ');
const SPECIAL = "double('NaN'); double('Infinity'); double('-Infinity')";

/**
 * Each column's name, type and values, by its kind in the grammar. `small`, `money` and `real` are numbers whose sums
 * and products neither overflow nor depend on the order of adding. Only `double` has both zeros, which compare equal.
 */
export const COLUMNS = {
  small: [
    ['n', 'int', list('0; 1; 2; 3; -1; -7; 9')],
    ['k', 'bigint', list('0; 1; 2; -2; 5')],
  ],
  integer: [
    ['y', 'tinyint', list('0; 1; -1; 127; -128; 7')],
    ['h', 'smallint', list('0; 2; 32767; -32768; 300')],
    ['i', 'int', list('0; 1; -1; 2147483647; -2147483648; 16777217; 42')],
    ['l', 'bigint', list('0; 3; 9223372036854775807; -9223372036854775808; 9007199254740993; -2147483649')],
  ],
  money: [['p', 'decimal(5,2)', list('0; 1; 0.01; -0.5; 2.5; 9.99; -3.25')]],
  decimal: [
    ['q', 'decimal(18,4)', list('0; 1; 99999999999999.9999; -99999999999999.9999; 0.0001; 2.5; -1234.5678')],
    [
      'w',
      'decimal(38,10)',
      list('0; 1; 999999999999999999999999.9999999999; -0.0000000001; 2.5; -18446744073709551616'),
    ],
  ],
  real: [['r', 'double', list(`-0.0D; 1D; 1.5D; -2.25D; 3D; 0.5D; ${SPECIAL}`)]],
  double: [
    ['f', 'float', list(`0F; -0.0F; 1F; 0.1F; -2.5F; 3.4e38F; 1.4e-45F; 16777216F; ${SPECIAL}`)],
    [
      'd',
      'double',
      list(`0D; -0.0D; 1D; 0.1D; -2.5D; 1.7976931348623157e308; 4.9e-324; 9007199254740992D; ${SPECIAL}`),
    ],
  ],
  string: [
    [
      's',
      'string',
      list(`''; 'a'; 'A'; 'ab'; 'a b '; 'é'; '😀'; '\\uFFFD'; '\\uFEFFx'; 'a\\u0000b'; '%_'; '${'z'.repeat(70)}1'`),
    ],
    [
      'u',
      'string',
      list("'1'; ' 2 '; '-3.5'; '1e2'; 'NaN'; 'true'; '2024-02-29'; '2024-01-31 10:00:00'; 'x'; '99999999999'"),
    ],
  ],
  boolean: [['ok', 'boolean', list('true; false')]],
  binary: [['x', 'binary', list(`X''; X'00'; X'61'; X'6100'; X'FF'; X'80FF'; X'${'FF'.repeat(70)}'`)]],
  date: [
    [
      'dt',
      'date',
      ['0001-01-01', '1582-10-04', '1969-12-31', '1970-01-01', '2024-02-29', '9999-12-31'].map(
        (day) => `DATE '${day}'`,
      ),
    ],
  ],
  timestamp: ['timestamp', 'timestamp_ntz'].map((type, i) => [
    ['ts', 'tn'][i],
    type,
    [
      '0001-01-01 00:00:00',
      '1969-12-31 23:59:59.999999',
      '1970-01-01 00:00:00',
      '2024-02-29 00:00:00',
      '2024-03-10 02:30:00.5',
      '9999-12-31 23:59:59.999999',
    ].map((time) => `${type} '${time}'`),
  ]),
  array: [
    [
      'ar',
      'array<int>',
      list('array(); array(1); array(1, 2); array(1, NULL); array(NULL); array(NULL, 1); array(2); array(0)'),
    ],
  ],
  struct: [
    [
      'st',
      'struct<a: int, b: string, c: double>',
      list("1, 'a', 1D; 1, NULL, -0.0D; NULL, 'a', double('NaN'); NULL, NULL, NULL; 0, '', -1D; 1, 'a', NULL").map(
        (parts) => `struct(${parts})`,
      ),
    ],
  ],
  deep: [
    [
      'dp',
      'array<struct<v: array<double>, m: decimal(20,2), t: date>>',
      list(
        "; NULL; struct(array(-0.0D), 1.5, DATE '2024-01-01'); struct(array(NULL, double('NaN')), NULL, NULL), NULL; struct(NULL, -1, NULL); struct(array(), 1.5, NULL)",
      ).map((items) => `array(${items})`),
    ],
  ],
  map: [
    [
      'mp',
      'map<string, int>',
      list("map(); map('a', 1); map('a', 1, 'b', 2); map('b', 2, 'a', 1); map('a', NULL); map('', 0, 'é', 3)"),
    ],
  ],
  maps: [
    [
      'ms',
      'array<map<int, double>>',
      list(
        'array(); array(NULL); array(map(1, 1D, 2, -0.0D)); array(map(2, -0.0D, 1, 1D)); array(map(1, NULL), map())',
      ),
    ],
  ],
  variant: [['v', 'variant', ['0C01', '04', '0561'].map((value) => `variant_from_bytes(X'010000', X'${value}')`)]],
} as Record<string, [name: string, type: string, values: string[]][]>;

/** Statements that make a table of a few files. Each column has some of its values, so that one may lack NaN or nulls. */
export function tableScript(random: Random, name: string, format: string): string {
  const columns = Object.values(COLUMNS).flat();
  const pools = columns.map(([, , values]) => [...values, 'NULL', 'NULL'].filter((_, i) => random(4) > 0 || i === 1));
  let id = 0;
  const row = () => `(${++id}, ${pools.map((values) => pick(random, values)).join(', ')})`;
  const insert = () => `INSERT INTO ${name} VALUES ${Array.from({ length: 1 + random(8) }, row).join(', ')}`;
  const schema = columns.map(([column, type]) => `${column} ${type}`).join(', ');
  const layout = pick(random, ['', '', 'PARTITIONED BY (ok)', 'PARTITIONED BY (n)']);
  const properties = format === 'iceberg' ? "TBLPROPERTIES ('format-version' = '3')" : '';
  const create = `CREATE TABLE ${name} (id int, ${schema}) USING ${format} ${layout} ${properties}`;
  return [create, insert(), insert(), insert()].join(';\n');
}
