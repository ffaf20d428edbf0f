import type { Rows } from '../../../conformance/src/protocol/messages.ts';
import { toRowObjects } from '../../../conformance/src/protocol/row-values.ts';
import { type Format, spark } from '../support/index.ts';
import type { Row } from './model.ts';

export interface Reads {
  readonly where: string;
  /** A version to travel to. */
  readonly past?: string;
  /** The changes after this version are wanted, up to `to`. */
  readonly changes?: { readonly from: string; readonly to: string };
}

/** Rows, or the message with which Spark refused to give them. */
export type Answer = Row[] | string;

const READ = `
  from spark_driver import to_arrow
  from values import encode_table

  def changes(span):
      if args["format"] == "delta":
          span = {"startingVersion": int(span["from"]) + 1, "endingVersion": span["to"]}
          return spark.read.load(args["path"], "delta", readChangeFeed=True, **span).drop("_commit_timestamp")
      # Iceberg's reader fails when a change column is left out.
      span = f"('start-snapshot-id' = '{span['from']}', 'end-snapshot-id' = '{span['to']}')"
      frame = sql(f"SELECT * FROM {args['table']}.changes WITH {span}")
      return frame.withColumnRenamed("_commit_snapshot_id", "_commit_version")

  def answer(frame):
      try:
          return encode_table(to_arrow(frame()))
      except Exception as error:
          cause = getattr(error, "java_exception", None)
          while cause and cause.getCause():
              cause = cause.getCause()
          return (cause.toString() if cause else str(error))[:1000]

  select = f"SELECT * FROM {args['table']}"
  result = {
      "rows": answer(lambda: sql(select)),
      "filtered": answer(lambda: sql(f"{select} WHERE {args['where']}")),
  }
  if "past" in args:
      result["past"] = answer(lambda: sql(f"{select} VERSION AS OF {args['past']}"))
  if "changes" in args:
      result["changes"] = answer(lambda: changes(args["changes"]))`;

/** Everything that Spark reads after a step, in one round trip. */
export async function readInSpark(format: Format, path: string, reads: Reads): Promise<Record<string, Answer>> {
  const table = spark.table(format, path);
  const answers = await spark.python<Record<string, Rows | string>>(READ, { format, path, table, ...reads });
  return Object.fromEntries(
    Object.entries(answers).map(([name, answer]) => [name, typeof answer === 'string' ? answer : toRowObjects(answer)]),
  );
}
