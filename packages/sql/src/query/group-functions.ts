import { type DataType, type DecimalType, isScalarType, powerOfTen, typeName } from '@laketable/core';
import { castSql } from '../duckdb/carrier.ts';
import { decimalMean } from './decimal-mean.ts';
import { containsType, isMap, orderKey } from './keys.ts';
import { isInteger } from './native.ts';
import { constant, type Operations, refuse } from './operations.ts';
import { picked } from './picked.ts';
import { isConstant, type Term } from './plan.ts';

/** One use of an aggregate or window function. */
export interface GroupUse {
  readonly name: string;
  readonly args: readonly Term[];
  readonly ignoreNulls: boolean;
  readonly operations: Operations;
  /** DuckDB's function over these arguments, with the use's DISTINCT, FILTER and OVER. */
  call(name: string, args: readonly Term[], options?: { notNull?: Term; distinct?: boolean; suffix?: string }): string;
}

export interface GroupFunction {
  readonly arity: readonly [number, number];
  readonly needsWindow?: boolean;
  translate(use: GroupUse): Term;
}

const INT: DataType = { kind: 'int' };
const BIGINT: DataType = { kind: 'bigint' };
const DOUBLE: DataType = { kind: 'double' };

const TRUE = constant({ kind: 'boolean' }, true).sql;
const POSITIVE_INTS = '1 AND 2147483647';
const INTS = '-2147483648 AND 2147483647';

const typed = (sql: string, type: DataType): Term => ({ sql: castSql(sql, type), type });

function decimal(precision: number, scale: number): DecimalType {
  return { kind: 'decimal', precision: Math.min(precision, 38), scale: Math.min(scale, 38) };
}

function asDouble({ name, operations }: GroupUse, arg: Term): Term {
  const fits = isInteger(arg.type) || ['decimal', 'float', 'double', 'string', 'void'].includes(arg.type.kind);
  return fits ? operations.cast(arg, DOUBLE) : refuse(`${name} needs a number, not ${typeName(arg.type)}.`);
}

/** Of the functions of numbers, Spark lets only `sum` and `avg` take a timestamp, as its seconds. */
function summand(use: GroupUse): Term {
  const [arg] = use.args;
  return arg.type.kind === 'timestamp' ? use.operations.cast(arg, DOUBLE) : asDouble(use, arg);
}

function sum(use: GroupUse): Term {
  const { type } = use.args[0];
  if (type.kind === 'decimal') {
    const total = typed(use.call('sum', use.args), decimal(type.precision + 10, type.scale));
    if (type.precision <= 28) return total;
    // DuckDB lets a sum run past 38 digits for as long as it fits 128 bits.
    const most = constant(total.type, powerOfTen(38) - 1n).sql;
    return typed(
      `CASE WHEN abs(${total.sql}) > ${most} THEN error('The sum overflows 38 digits.') ELSE ${total.sql} END`,
      total.type,
    );
  }
  if (isInteger(type)) return typed(use.call('sum', use.args), BIGINT);
  return typed(use.call('sum', [summand(use)]), DOUBLE);
}

/** DuckDB's own average of decimals is a double. */
function average(use: GroupUse): Term {
  const { type } = use.args[0];
  if (type.kind !== 'decimal') return typed(use.call('avg', [summand(use)]), DOUBLE);
  const result = decimal(type.precision + 4, type.scale + 4);
  const operands = [sum(use), typed(use.call('count', use.args), BIGINT)];
  return use.operations.computed(`mean of ${typeName(type)}`, result, operands, decimalMean(type.scale, result));
}

function count({ args, call }: GroupUse): Term {
  if (args.length <= 1) return typed(args.length === 0 ? call('count_star', []) : call('count', args), BIGINT);
  const whole = args.map(({ sql }) => `${sql} IS NOT NULL`).join(' AND ');
  const row = `CASE WHEN ${whole} THEN row(${args.map(({ sql }) => sql).join(', ')}) END`;
  return typed(call('count', [{ sql: row, type: BIGINT }]), BIGINT);
}

const takes = (least: number, most: number, translate: GroupFunction['translate']): GroupFunction => ({
  arity: [least, most],
  translate,
});

/** The first argument at the least or greatest of the last, even when it is null there. */
const extreme = (end: 'min' | 'max', arity: number): GroupFunction =>
  takes(arity, arity, ({ name, args, call, operations }) => {
    const [value] = args;
    const key = orderKey(operations, args[arity - 1], name);
    if (arity === 1 && isScalarType(value.type)) return { sql: call(end, args), type: value.type };
    return picked(operations, value, (given) => call(`arg_${end}_null`, [given, key]));
  });

/** DuckDB's own variance fails where Spark's is NaN or infinite. A value's covariance with itself does not. */
const spread = (covariance: string, root: boolean): GroupFunction =>
  takes(1, 1, (use) => {
    const value = asDouble(use, use.args[0]);
    const variance = use.call(covariance, [value, value]);
    return typed(root ? `sqrt(${variance})` : variance, DOUBLE);
  });

const statistic = (name: string, arity = 1): GroupFunction =>
  takes(arity, arity, (use) =>
    typed(
      use.call(
        name,
        use.args.map((arg) => asDouble(use, arg)),
      ),
      DOUBLE,
    ),
  );

function flag(use: GroupUse): Term {
  const [arg] = use.args;
  return ['boolean', 'string', 'void'].includes(arg.type.kind)
    ? use.operations.cast(arg, { kind: 'boolean' })
    : refuse(`${use.name} needs a boolean, not ${typeName(arg.type)}.`);
}

const logical = (name: string): GroupFunction =>
  takes(1, 1, (use) => typed(use.call(name, [flag(use)]), { kind: 'boolean' }));

const collect = (distinct: boolean): GroupFunction =>
  takes(1, 1, ({ name, args: [arg], call }) => {
    if (distinct && containsType(arg.type, isMap)) refuse(`${name} cannot compare map values.`);
    return typed(`coalesce(${call('list', [arg], { notNull: arg, distinct })}, [])`, {
      kind: 'array',
      element: { id: 0, name: 'element', type: arg.type, nullable: true },
    });
  });

/** A function whose argument at `place`, if it is given, must be a constant in a range. */
const limited = (inner: GroupFunction, place: number, range: string): GroupFunction => ({
  ...inner,
  translate(use) {
    const arg = use.args.at(place);
    const fits = (): boolean => use.operations.apply([arg as Term, ` BETWEEN ${range}`]).sql === TRUE;
    if (arg && !(isConstant(arg) && isScalarType(arg.type) && fits()))
      refuse(`Argument ${place + 1} of ${use.name} must be a constant BETWEEN ${range}.`);
    return inner.translate(use);
  },
});

function isTrue({ sql }: Term): boolean {
  const meaning = [true, false].find((value) => sql === constant({ kind: 'boolean' }, value).sql);
  return meaning ?? refuse('Whether to ignore nulls must be true or false.');
}

const edge = (name: string): GroupFunction =>
  takes(1, 2, ({ args: [arg, option], call, ignoreNulls, operations }) => {
    const skips = ignoreNulls || (option !== undefined && isTrue(option));
    const aggregate = (given: Term): string => call(name, [given], { notNull: skips ? arg : undefined });
    return isScalarType(arg.type) ? { sql: aggregate(arg), type: arg.type } : picked(operations, arg, aggregate);
  });

const ranking = (name: string, type: DataType, arity = 0): GroupFunction => ({
  ...takes(arity, arity, ({ args, call, operations }) =>
    typed(
      call(
        name,
        args.map((arg) => operations.cast(arg, INT)),
      ),
      type,
    ),
  ),
  needsWindow: true,
});

const neighbour = (name: string, least: number, most: number): GroupFunction => ({
  ...takes(least, most, ({ args, call, ignoreNulls, operations }) => {
    const { type } = args[0];
    const given = args.map((arg, i) => operations.cast(arg, i === 1 ? INT : type));
    return { sql: call(name, given, { suffix: ignoreNulls ? ' IGNORE NULLS' : '' }), type };
  }),
  needsWindow: true,
});

const TABLE: Readonly<Record<string, GroupFunction>> = {
  count: takes(0, Infinity, count),
  count_if: takes(1, 1, (use) =>
    typed(use.call('count', [{ ...flag(use), sql: `nullif(${flag(use).sql}, false)` }]), BIGINT),
  ),
  sum: takes(1, 1, sum),
  'avg mean': takes(1, 1, average),
  min: extreme('min', 1),
  max: extreme('max', 1),
  min_by: extreme('min', 2),
  max_by: extreme('max', 2),
  'first first_value any_value': edge('first'),
  'last last_value': edge('last'),
  'bool_and every': logical('bool_and'),
  'bool_or any some': logical('bool_or'),
  'collect_list array_agg': collect(false),
  collect_set: collect(true),
  'stddev stddev_samp std': spread('covar_samp', true),
  stddev_pop: spread('covar_pop', true),
  'variance var_samp': spread('covar_samp', false),
  var_pop: spread('covar_pop', false),
  covar_samp: statistic('covar_samp', 2),
  covar_pop: statistic('covar_pop', 2),
  median: statistic('median'),
  percentile: limited(statistic('quantile_cont', 2), 1, '0 AND 1'),
  row_number: ranking('row_number', INT),
  rank: ranking('rank', INT),
  dense_rank: ranking('dense_rank', INT),
  percent_rank: ranking('percent_rank', DOUBLE),
  cume_dist: ranking('cume_dist', DOUBLE),
  ntile: limited(ranking('ntile', INT, 1), 0, POSITIVE_INTS),
  lag: limited(neighbour('lag', 1, 3), 1, INTS),
  lead: limited(neighbour('lead', 1, 3), 1, INTS),
  nth_value: limited(neighbour('nth_value', 2, 2), 1, POSITIVE_INTS),
};

/** Spark's aggregate and window functions that DuckDB can compute with Spark's types and nulls. */
export const GROUP_FUNCTIONS: ReadonlyMap<string, GroupFunction> = new Map(
  Object.entries(TABLE).flatMap(([names, definition]) => names.split(' ').map((name) => [name, definition] as const)),
);
