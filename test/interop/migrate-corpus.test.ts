import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { openTable } from 'laketable';
import { migrate } from 'laketable/migrate';
import { describe, expect, test } from 'vitest';
import { parquetFiles, readableTables } from '../support/corpus-tables.ts';
import { isSampled } from '../support/sampling.ts';
import { expectSameRows, readersOf, spark, tempDir, tempTable } from './support/index.ts';

const NO_VARIANT = /validation errors? for TableMetadata/;
const VARIANT_AS_PARTS = /to deeply equal/;
const NULL_AS_EMPTY = /to deeply equal/;

/** Where a reader is at fault. Each must still fail, so that the list stays true. */
const FAULTS = {
  // Spark has no time of day within a variant.
  'spark impala-trino-variant': /UNKNOWN_PRIMITIVE_TYPE_IN_VARIANT.* id 17/,
  'pyiceberg duckdb-variant': NO_VARIANT,
  'pyiceberg spark-shredded-variant-preview-delta': NO_VARIANT,
  // PyIceberg reads a null array or map of structs as an empty one.
  'pyiceberg golden-parquet-all-types': NULL_AS_EMPTY,
  'pyiceberg golden-parquet-all-types-legacy-format': NULL_AS_EMPTY,
  'pyiceberg golden-table-with-columnmapping-mode-id': NULL_AS_EMPTY,
  'pyiceberg golden-table-with-columnmapping-mode-name': NULL_AS_EMPTY,
  'pyiceberg spark-table-with-icebegcompatv2enabled': NULL_AS_EMPTY,
  'pyiceberg nullable.impala.parquet': NULL_AS_EMPTY,
  'delta-rs impala-trino-variant': VARIANT_AS_PARTS,
  'delta-rs impala-trino-nested-variant': VARIANT_AS_PARTS,
};

/** PySpark does not hand nested variants to Arrow as values, so Spark gives these tables' rows as JSON. */
const NESTED_VARIANTS = ['spark-shredded-variant-preview-delta', 'impala-trino-nested-variant'];

async function expectSameJson(format, target, expected) {
  const table = spark.table(format, target);
  const texts = await spark.sql(`SELECT to_json(struct(*), map('ignoreNullFields', 'false')) text FROM ${table}`);
  const plain = (_, v) => (typeof v === 'bigint' ? Number(v) : v instanceof Map ? Object.fromEntries(v) : v);
  expectSameRows(
    texts.map(({ text }) => JSON.parse(text)),
    JSON.parse(JSON.stringify(expected, plain)),
  );
}

/** Spark is slow, so it gets every third table, and those that the other reader fails on. */
function isForSpark(name, position) {
  const isHard = Object.keys(FAULTS).some((key) => key.endsWith(` ${name}`));
  return isHard || isSampled(position, 3);
}

/** Laketable's rows are the expected ones: `verify` ties them to the source, and the conformance suite holds that. */
async function expectReadersAgree(name, format, target, position) {
  const expected = await (await openTable(target)).scan().toArray();
  for (const reader of readersOf(format).filter((each) => each.name !== 'spark' || isForSpark(name, position))) {
    const check = async () =>
      reader.name === 'spark' && NESTED_VARIANTS.includes(name)
        ? expectSameJson(format, target, expected)
        : expectSameRows(await reader.read(target), expected, reader.name);
    const fault = FAULTS[`${reader.name} ${name}`];
    await (fault ? expect(check()).rejects.toThrow(fault) : check());
  }
}

describe.runIf(readableTables().length > 0)('other engines read what the public tables migrate to', () => {
  const tables = readableTables().map((table, position) => ({ ...table, position }));
  test.each(tables)('$name as $other', async ({ name, other, source, remap, position }) => {
    const target = tempTable();
    await migrate({ source, remap, to: other, target, lossy: true, verify: true });
    await expectReadersAgree(name, other, target, position);
  });

  const files = parquetFiles().flatMap((file, i) =>
    ['delta', 'iceberg'].map((to, j) => ({ ...file, to, position: i + j })),
  );
  test.each(files)('$name as $to', async ({ name, file, to, position }) => {
    const [source, target] = [tempDir(), tempTable()];
    copyFileSync(file, join(source, name));
    await migrate({ source, to, target, lossy: true, formatVersion: 2, verify: true });
    await expectReadersAgree(name, to, target, position);
  });
});
