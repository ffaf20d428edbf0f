import {
  type AsOf,
  type Batch,
  type Field,
  openInput,
  type QueryOptions,
  type Table,
  type TableData,
  withPlainStrings,
} from '@laketable/core';

/** Rows that a query can read: a table at one version, or what is known about one. */
export interface Source {
  /** What a column's name may be qualified with. */
  readonly name: readonly string[];
  readonly fields: readonly Field[];
  /** The matching rows, with exactly these columns in this order. */
  batches(fields: readonly Field[], options: Omit<QueryOptions, 'select'>): AsyncIterable<Batch>;
  count(options: Omit<QueryOptions, 'select'>): Promise<number>;
}

/** Any data as batches of these fields. */
export async function* batchesOf(data: TableData<object>, fields: readonly Field[]): AsyncGenerator<Batch> {
  const input = openInput(data);
  try {
    for await (const { batch } of input.batches(fields)) yield batch;
  } finally {
    await input.close();
  }
}

/** Reads through `table.scan`, which is why a query and a scan always agree. */
export async function tableSource(name: readonly string[], table: Table, asOf: AsOf | undefined): Promise<Source> {
  const schema = await table.scan({ asOf }).schema();
  // The scan pads CHAR values. Only a whole column is still known as one, as in Spark.
  const fields = withPlainStrings(schema.fields).map((field, c) => ({ ...schema.fields[c], type: field.type }));
  return {
    name,
    fields,
    batches: (wanted, options) => {
      const select = wanted.map((field) => (field.name === '*' ? '`*`' : field.name));
      return batchesOf(table.scan({ ...options, select, asOf }), wanted);
    },
    count: (options) => table.scan({ ...options, asOf }).count(),
  };
}
