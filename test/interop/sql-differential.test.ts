import { join } from 'node:path';
import { openSql } from 'laketable/sql';
import { expect, test } from 'vitest';
import { seeds } from '../support/sampling.ts';
import { randomInts } from '../support/tables.ts';
import { ASK_SPARK, compareAnswers, ourAnswer, type SparkAnswer, sparkAnswer } from './random-queries/answers.ts';
import { randomQueries } from './random-queries/queries.ts';
import { tableScript } from './random-queries/tables.ts';
import { spark, tempDir } from './support/index.ts';

const ROUNDS = 2;

test.for(seeds(8, 100))(
  "random queries over stored tables give Spark's answers: seed %i",
  async (seed, { annotate }) => {
    const random = randomInts(seed);
    const warehouse = tempDir();
    const db = await openSql(warehouse);
    const tables = {};
    for (const [i, name] of ['ta', 'tb'].entries()) {
      const format = (seed + i) % 2 === 0 ? 'delta' : 'iceberg';
      await db.script(tableScript(random, name, format));
      tables[name] = spark.table(format, join(warehouse, name));
    }
    const queries = randomQueries(random, ROUNDS);
    const asked = spark.python<SparkAnswer[]>(ASK_SPARK, { tables, queries });
    const ours = [];
    for (const query of queries) ours.push(await ourAnswer(db, query));
    const theirs = (await asked).map(sparkAnswer);

    const counts = { rows: 0, empty: 0, errors: 0, refused: 0, crashed: 0 };
    const differences = [];
    for (const [i, query] of queries.entries()) {
      const verdict = compareAnswers(query, ours[i], theirs[i]);
      if (typeof verdict === 'string') counts[verdict]++;
      else differences.push({ query, ...verdict });
    }
    await annotate(JSON.stringify(counts));
    expect(differences).toEqual([]);
    expect(counts.refused + counts.crashed).toBeLessThanOrEqual(2);
    expect(counts.rows).toBeGreaterThanOrEqual(queries.length / 2);
  },
);
