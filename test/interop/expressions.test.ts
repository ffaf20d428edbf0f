import {
  type Batch,
  type BoundExpression,
  bindExpression,
  buildColumn,
  castText,
  type DataType,
  evaluate,
  hasCode,
  literalText,
  parseLiteral,
  parseSchema,
  parseType,
  takeBatch,
  takeColumn,
  toHex,
  transformScalar,
  typeName,
  valueAt,
} from 'built-internals';
import { describe, expect, test } from 'vitest';
import { CASES, type Case, type SetName, VALUE_SETS } from './expression-cases.ts';
import { spark } from './support/index.ts';

const FAILS = '<fails>';

/** The type of an expression and its result in each row. Null when it is refused before any row is read. */
type Answer = { type: string; rows: (string | null)[] } | null;

const setType = (name: SetName) => VALUE_SETS[name][0];
const setValues = (name: SetName) =>
  [...VALUE_SETS[name].slice(1), 'null'].map((sql) => `cast(${sql} as ${setType(name)})`);
const schemaOf = (sets: SetName[]) => sets.map((name, i) => `${'abc'[i]} ${setType(name)}`).join(', ');

// Spark plans each expression as it would in a query. A loop within the JVM then evaluates the plan one row at a time,
// so that a row which fails does not hide the others, and no job is started.
const ASK_SPARK = `
  import base64, uuid
  jvm = spark._jvm
  catalyst = "org.apache.spark.sql.catalyst"
  script = jvm.org.codehaus.janino.ClassBodyEvaluator()
  script.setParentClassLoader(spark._jsparkSession.getClass().getClassLoader())
  # Py4J caches methods by class name, so each compiled class needs its own.
  script.setClassName("Rows" + uuid.uuid4().hex)
  script.cook("""
    import CATALYST.InternalRow;
    import CATALYST.expressions.Expression;
    import CATALYST.expressions.JoinedRow;
    import CATALYST.plans.logical.LocalRelation;
    import java.util.*;
    public String run(Expression bound, List sets) {
      List rows = Collections.singletonList(InternalRow.empty());
      for (Object set : sets) {
        List longer = new ArrayList();
        scala.collection.immutable.Seq values = ((LocalRelation) set).data();
        for (Object row : rows)
          for (int i = 0; i < values.length(); i++) longer.add(new JoinedRow((InternalRow) row, (InternalRow) values.apply(i)));
        rows = longer;
      }
      StringBuilder out = new StringBuilder();
      for (Object row : rows) {
        try {
          Object text = bound.eval((InternalRow) row);
          out.append(text == null ? "-" : Base64.getEncoder().encodeToString(((org.apache.spark.unsafe.types.UTF8String) text).getBytes()));
        } catch (Exception e) { out.append("!"); }
        out.append(",");
      }
      return out.toString();
    }""".replace("CATALYST", catalyst))
  runner = script.getClazz().newInstance()
  expressions = jvm.org.apache.spark.sql.catalyst.expressions
  columns = getattr(expressions, "package$AttributeSeq")
  bind = expressions.BindReferences.bindReference
  session = spark.newSession()
  session.conf.set("spark.sql.alwaysInlineCommonExpr", "true")
  plan = lambda text: session._jsparkSession.sql(text).queryExecution()
  sets = {name: plan("values " + ", ".join(f"({v})" for v in values)).optimizedPlan() for name, values in args["sets"].items()}
  views, result = {}, []
  for case in args["cases"]:
      if case["schema"] not in views:
          views[case["schema"]] = f"v{len(views)}"
          session.createDataFrame(spark.sparkContext.emptyRDD(), case["schema"]).createOrReplaceTempView(views[case["schema"]])
      select = lambda text: plan(f"select {text} from {views[case['schema']]}")
      try:
          kind = select(case["sql"]).analyzed().output().head().dataType().catalogString()
          shown = "hex({})" if kind == "binary" else "cast(({}) as string)"
          optimized = select(shown.format(case["sql"])).optimizedPlan()
      except Exception:
          result.append(None)
          continue
      bound = bind(optimized.projectList().head(), columns(optimized.child().output()), False)
      cells = runner.run(bound, [sets[name] for name in case["sets"]]).split(",")[:-1]
      rows = [None if c == "-" else args["fails"] if c == "!" else base64.b64decode(c).decode(errors="replace") for c in cells]
      result.append({"type": kind, "rows": rows})`;

function askSpark(cases: Case[]): Promise<Answer[]> {
  const used = new Set(cases.flatMap(({ sets }) => sets));
  return spark.python(ASK_SPARK, {
    fails: FAILS,
    sets: Object.fromEntries([...used].map((name) => [name, setValues(name)])),
    cases: cases.map((one) => ({ ...one, schema: schemaOf(one.sets) })),
  });
}

/** Every combination of the sets' values, the last set changing fastest. */
function batchOf(sets: SetName[]): Batch {
  const { fields } = parseSchema(schemaOf(sets));
  const values = sets.map((name, i) => setValues(name).map((sql) => parseLiteral(sql, fields[i].type)));
  const length = values.reduce((product, { length }) => product * length, 1);
  let run = length;
  const columns = values.map((set, i) => {
    run /= set.length;
    return takeColumn(
      buildColumn(fields[i].type, set),
      Int32Array.from({ length }, (_, row) => Math.floor(row / run) % set.length),
    );
  });
  return { fields, columns, length };
}

function refusedAsNull<T>(compute: () => T): T | null {
  try {
    return compute();
  } catch (error) {
    if (hasCode(error, 'INVALID_EXPRESSION')) return null;
    throw error;
  }
}

function resultsOf(bound: BoundExpression, batch: Batch, rows: number[]): (string | null)[] | null {
  const column = refusedAsNull(() => evaluate(bound, [takeBatch(batch, Int32Array.from(rows))]));
  const show = (value) => (bound.type.kind === 'binary' ? toHex(value).toUpperCase() : castText(bound.type, value));
  return column && rows.map((_, i) => valueAt(column, i)).map((value) => (value === null ? null : show(value)));
}

/** Java 17 prints a few numbers with more digits than they need, and libraries differ in the last bit of a power. */
function sameResult(sql: string, type: DataType, ours: string | null, theirs: string | null): boolean {
  if (ours === theirs || ours === null || theirs === null || ours === FAILS || theirs === FAILS) return ours === theirs;
  if (type.kind === 'float') return Object.is(Math.fround(+ours), Math.fround(+theirs));
  if (type.kind !== 'double') return false;
  const transcendental = /^(cbrt|exp|ln|log|pow|a?sin|a?cos|a?tan)/.test(sql);
  return Object.is(+ours, +theirs) || (transcendental && Math.abs(+ours / +theirs - 1) < 1e-15);
}

/** Whether Spark is wrong for these inputs, so that we do not follow it. The manual lists each case. */
function isFault(sql: string, [a, b]: string[]): boolean {
  // A decimal quotient past 64 bits wraps around.
  if (sql === 'a div b') return +b !== 0 && Math.abs(+a / +b) > 2 ** 63;
  // The remainder plus a very negative divisor wraps around.
  if (sql === 'pmod(a, b)') return +a < 0 && (+b === -(2 ** 31) || +b === -(2 ** 63));
  // Negation rounds to 34 digits, and then overflows.
  return (sql === '-a' || sql === 'abs(a)') && /^-?[9.]{38,}$/.test(a);
}

function differences({ sql, sets }: Case, theirs: Answer): string[] {
  const batch = batchOf(sets);
  const label = `${sql} over ${sets.join(' ')}`;
  const bound = refusedAsNull(() => bindExpression(sql, [batch]));
  // We refuse a bad pattern at once, where Spark waits for the first row that is not null.
  const refused =
    !theirs || (!bound && theirs.rows.includes(FAILS) && theirs.rows.every((row) => row === FAILS || row === null));
  if (!bound || refused) return !bound && refused ? [] : [`${label}: only ${bound ? 'Spark' : 'Laketable'} refuses it`];
  if (typeName(bound.type) !== theirs.type) return [`${label}: ${typeName(bound.type)}, but ${theirs.type} in Spark`];
  expect(theirs.rows).toHaveLength(batch.length);
  const inputsAt = (row: number) => batch.columns.map((column) => literalText(column.type, valueAt(column, row)));
  // The rows that succeed in Spark go through together, as a scan's would. Each of the others must fail on its own.
  const sound = theirs.rows.flatMap((result, row) => (result === FAILS || isFault(sql, inputsAt(row)) ? [] : [row]));
  const together = resultsOf(bound, batch, sound);
  const found = theirs.rows.flatMap((expected, row) => {
    if (isFault(sql, inputsAt(row))) return [];
    const [ours] =
      together && expected !== FAILS ? [together[sound.indexOf(row)]] : (resultsOf(bound, batch, [row]) ?? [FAILS]);
    if (sameResult(sql, bound.type, ours, expected)) return [];
    return [`${label} at (${inputsAt(row).join(', ')}): ${ours}, but ${expected} in Spark`];
  });
  return together || found.length > 0 ? found.slice(0, 5) : [`${label}: fails for a batch, but for none of its rows`];
}

describe('expressions give the types, results and errors that Spark gives', () => {
  test.each(Object.keys(CASES))('%s', async (topic) => {
    const cases = CASES[topic];
    const answers = await askSpark(cases);
    expect(answers.filter(Boolean).length).toBeGreaterThan(0.8 * cases.length);
    expect(cases.flatMap((one, i) => differences(one, answers[i]))).toEqual([]);
  });
});

test('Spark reads each literal that we write as the value that it stands for', async () => {
  const hostile = ["'; drop table t; --", "\\' or 1=1", `$\{spark.app.name}`, '\0\n\x7f', '\\%'];
  const pairs = (Object.keys(VALUE_SETS) as SetName[]).flatMap((name) => {
    const type = parseType(setType(name));
    return setValues(name).map(
      (sql) => `cast(${literalText(type, parseLiteral(sql, type))} as ${setType(name)})::string <=> ${sql}::string`,
    );
  });
  const texts = hostile.map(
    (text) => `hex(${literalText({ kind: 'string' }, text)}) = '${Buffer.from(text).toString('hex').toUpperCase()}'`,
  );
  const checks = [...pairs, ...texts];
  const [{ results }] = await spark.sql(`select array(${checks.join(', ')}) as results`);
  expect(checks.filter((_, i) => results[i] !== true)).toEqual([]);
});

test("partition transforms agree with Iceberg's own functions", async () => {
  const suited: [string, object, SetName[]][] = [
    [
      'bucket(1000003, ?)',
      { kind: 'bucket', count: 1000003 },
      ['int', 'bigint', 'money', 'huge', 'text', 'binary', 'date', 'timestamp', 'ntz'],
    ],
    ['truncate(10, ?)', { kind: 'truncate', width: 10 }, ['int', 'bigint']],
    ['truncate(2, ?)', { kind: 'truncate', width: 2 }, ['text', 'small']],
    ['years(?)', { kind: 'year' }, ['date', 'timestamp']],
    ['months(?)', { kind: 'month' }, ['date', 'timestamp']],
    ['days(?)', { kind: 'day' }, ['date', 'timestamp', 'ntz']],
    ['hours(?)', { kind: 'hour' }, ['timestamp', 'ntz']],
  ];
  const checks = suited.flatMap(([call, transform, sets]) =>
    sets.flatMap((name) =>
      setValues(name).map((sql) => {
        const type = parseType(setType(name));
        const value = transformScalar(transform, type, parseLiteral(sql, type));
        const theirs = `hadoop.system.${call.replace('?', () => sql)}`;
        return {
          theirs: `string(${call.startsWith('days') ? `unix_date(${theirs})` : theirs})`,
          ours: value?.toString() ?? null,
        };
      }),
    ),
  );
  const [{ results }] = await spark.sql(`select array(${checks.map(({ theirs }) => theirs).join(', ')}) as results`);
  expect(checks.map(({ theirs, ours }) => [theirs, ours])).toEqual(checks.map(({ theirs }, i) => [theirs, results[i]]));
});

test('we stay exact where the manual says that Spark rounds', async () => {
  const long = '1'.repeat(38);
  const expressions = ['cast(20 as decimal(38,0)) = 19.99', `-(${long})`, '2e23'].map((sql) => `string(${sql})`);
  const [{ results }] = await spark.sql(`select array(${expressions.join(', ')}) as results`);
  expect(results.slice(0, 2)).toEqual(['true', `-${long.slice(4)}0000`]);
  expect(expressions.map((sql) => parseLiteral(sql, { kind: 'string' }))).toEqual(['false', `-${long}`, '2.0E23']);
});
