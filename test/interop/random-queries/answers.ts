import { inspect, isDeepStrictEqual } from 'node:util';
import { LaketableError, typeName } from 'laketable';
import type { Rows } from '../../../conformance/src/protocol/messages.ts';
import { type Row, toRowObjects } from '../../../conformance/src/protocol/row-values.ts';
import { sortRows } from '../support/rows.ts';

export type Answer = { types: string[]; rows: Row[] } | { error: string };
export type SparkAnswer = { types: string[]; table: Rows } | { error: string };

// Spark reads each stored table once and keeps it in memory. It interprets expressions, since compiling them would be
// most of the work. `args` has `tables`, by the name that queries use, and `queries`.
export const ASK_SPARK = `
from spark_driver import to_arrow
from values import encode_table
result = []
spark.conf.set("spark.sql.codegen.factoryMode", "NO_CODEGEN")
try:
    for name, table in args["tables"].items():
        sql(f"SELECT * FROM {table}").coalesce(1).localCheckpoint().createOrReplaceTempView(name)
    for query in args["queries"]:
        try:
            frame = spark.sql(query)
            types = [field.dataType.simpleString() for field in frame.schema]
            result.append({"types": types, "table": encode_table(to_arrow(frame))})
        except Exception as error:
            result.append({"error": str(error)[:300]})
finally:
    spark.conf.unset("spark.sql.codegen.factoryMode")
    for name in args["tables"]:
        spark.catalog.dropTempView(name)`;

export function sparkAnswer(answer: SparkAnswer): Answer {
  return 'error' in answer ? answer : { types: answer.types, rows: toRowObjects(answer.table) };
}

export async function ourAnswer(db, query: string): Promise<Answer> {
  try {
    const result = await db.execute(query);
    return { types: result.schema.fields.map(({ type }) => typeName(type)), rows: await result.toArray() };
  } catch (error) {
    if (error instanceof LaketableError) return { error: error.message };
    throw new Error(`Not a LaketableError, from ${query}`, { cause: error });
  }
}

/** The refusals that docs/sql.md lists, of queries that Spark can run. */
const REFUSAL = /^IN takes a subquery of one plain column/;

/** A fault in Spark itself, which says nothing about the query. */
const SPARK_CRASH = /^An error occurred while calling|^\[INTERNAL_ERROR/;

const mapValues = (row: Row, change: (value: unknown, name: string) => unknown): Row =>
  Object.fromEntries(Object.entries(row).map(([name, value]) => [name, change(value, name)]));

/** Rows in a fixed order, in which the last digits of a `near` column play no part. */
function arranged(rows: Row[], ordered: boolean): Row[] {
  const bagged = rows.map((row) =>
    mapValues(row, (value, name) => (name.startsWith('bag') ? sortRows(value as unknown[]) : value)),
  );
  if (ordered) return bagged;
  const rough = (value: unknown, name: string) =>
    name.startsWith('near') && value !== null ? Math.round(Number(value) * 997) + 0 : value;
  return sortRows(bagged.map((row) => [mapValues(row, rough), row])).map(([, row]) => row);
}

function sameValue(name: string, ours: unknown, theirs: unknown): boolean {
  if (isDeepStrictEqual(ours, theirs)) return true;
  if (!name.startsWith('near') || typeof ours !== 'number' || typeof theirs !== 'number') return false;
  return Math.abs(ours - theirs) <= 1e-9 * (1 + Math.min(Math.abs(ours), Math.abs(theirs)));
}

const show = (value: unknown) => inspect(value, { depth: null, breakLength: Infinity });

export type Verdict = 'rows' | 'empty' | 'errors' | 'refused' | 'crashed' | { difference: string };

export function compareAnswers(query: string, ours: Answer, theirs: Answer): Verdict {
  if ('error' in theirs && SPARK_CRASH.test(theirs.error)) return 'crashed';
  if ('error' in theirs) return 'error' in ours ? 'errors' : { difference: `Only Spark fails: ${theirs.error}` };
  if ('error' in ours) return REFUSAL.test(ours.error) ? 'refused' : { difference: `Only we fail: ${ours.error}` };
  const column = theirs.types.findIndex((type, c) => type !== ours.types[c]);
  if (column >= 0) return { difference: `Column ${column} is ${ours.types[column]}, not ${theirs.types[column]}` };
  if (ours.rows.length !== theirs.rows.length)
    return { difference: `${ours.rows.length} rows, not ${theirs.rows.length}` };
  const ordered = /ORDER BY .*, a\.id( LIMIT .*)?$/.test(query);
  const [mine, sparks] = [ours, theirs].map(({ rows }) => arranged(rows, ordered));
  for (const [i, row] of sparks.entries()) {
    const name = Object.keys(row).find((name) => !sameValue(name, mine[i][name], row[name]));
    if (name) return { difference: `${name} is ${show(mine[i][name])}, not ${show(row[name])}, in ${show(row)}` };
  }
  return mine.length > 0 ? 'rows' : 'empty';
}
