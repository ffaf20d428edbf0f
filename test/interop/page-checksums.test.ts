import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeTable } from 'laketable';
import { expect, test } from 'vitest';
import { range } from '../support/tables.ts';
import { python, spark, tempDir, tempTable } from './support/index.ts';

/** For each file, its row count or the error. */
const verifiedBy = {
  PyArrow: (paths) =>
    python(
      `
      import pyarrow.parquet as pq
      def read(path):
          try: return pq.ParquetFile(path, page_checksum_verification=True).read().num_rows
          except OSError as error: return str(error)
      result = [read(path) for path in args["paths"]]`,
      { paths },
    ),
  Spark: (paths) =>
    spark.python(
      `
      def read(path):
          try: return len(spark.read.option("parquet.page.verify-checksum.enabled", "true").parquet(path).collect())
          except Exception as error: return str(error)
      result = [read(path) for path in args["paths"]]`,
      { paths },
    ),
};

test.each(Object.keys(verifiedBy))(
  '%s verifies the pages of data, change, checkpoint and delete files',
  async (engine) => {
    const rows = range(500).map((id) => ({ id, tags: [`tag ${id % 3}`] }));
    const designs = [
      { format: 'delta', properties: { 'delta.enableChangeDataFeed': 'true', 'delta.checkpointInterval': '1' } },
      { format: 'iceberg', deletes: 'merge-on-read' },
    ];
    const files = [];
    for (const design of designs) {
      const table = await writeTable(tempTable(), rows, design);
      await table.delete({ where: 'id < 10' });
      const paths = readdirSync(table.location, { recursive: true }).filter((path) => path.endsWith('.parquet'));
      files.push(...paths.map((path) => readFileSync(join(table.location, path))));
    }
    const folder = tempDir();
    const put = (bytes, name) => {
      writeFileSync(join(folder, `${name}.parquet`), bytes);
      return join(folder, `${name}.parquet`);
    };
    // The checkpoint has the protocol, the metadata, and a file that was added and one that was removed.
    expect((await verifiedBy[engine](files.map(put))).sort((a, b) => a - b)).toEqual([4, 10, 10, 490, 500, 500]);

    const damaged = Buffer.from(files.reduce((a, b) => (a.length < b.length ? a : b)));
    const firstChunkEnd = await python(
      `
    import pyarrow.parquet as pq
    result = 4 + pq.ParquetFile(args["path"]).metadata.row_group(0).column(0).total_compressed_size`,
      { path: put(damaged, 'sound') },
    );
    damaged[firstChunkEnd - 1] ^= 1;
    expect(await verifiedBy[engine]([put(damaged, 'damaged')])).toEqual([expect.stringMatching(/CRC checksum/)]);
  },
);
