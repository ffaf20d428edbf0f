import {
  assignIds,
  type BoundExpression,
  bindUnchecked,
  checkConstants,
  type DataType,
  type Expression,
  expressionText,
  type Field,
  type FieldReference,
  fieldReference,
  LaketableError,
  literalText,
  quoteName,
  sameType,
  structFields,
  typeName,
  type Value,
} from '@laketable/core';
import { valueSql } from '../duckdb/carrier.ts';
import { joinSql } from '../syntax/fragments.ts';
import { nativeSql, type Operation } from './native.ts';
import { type Callback, isConstant, type Term } from './plan.ts';
import { canRaise, isFallible, shortCircuit } from './short-circuit.ts';

export type Kernel = Extract<BoundExpression, { kind: 'call' }>['kernel'];

/** Spark SQL with terms as its operands. */
export type Form = readonly (string | Term)[];

/** Some forms repeat an operand, so nesting them doubles the SQL at each level. */
const LONGEST_SQL = 16 * 1024 * 1024;

export function checkLength(sql: string): string {
  if (sql.length <= LONGEST_SQL) return sql;
  throw new LaketableError('LIMIT_EXCEEDED', `The translated query is past the limit of ${LONGEST_SQL} characters.`);
}

export function refuse(problem: string): never {
  throw new LaketableError('INVALID_EXPRESSION', problem);
}

export function constant(type: DataType, value: Value): Term {
  const text = literalText(type, value);
  return {
    sql: valueSql(type, value),
    type,
    spark: type.kind === 'void' ? text : `CAST(${text} AS ${typeName(type)})`,
  };
}

export function separated(items: readonly (Term | Form)[], separator: string): Form {
  return items.flatMap((item, i) => [...(i > 0 ? [separator] : []), ...('sql' in item ? [item] : item)]);
}

/**
 * Translates one operation at a time. Core binds it, which settles types and casts as Spark does. DuckDB then computes
 * the parts on which the two agree exactly, and calls core back for the others.
 */
export class Operations {
  readonly callbacks: Callback[] = [];
  readonly #known = new Map<string, { bound: BoundExpression; names: Map<BoundExpression, string> }>();
  readonly #computed = new Map<string, string>();

  apply(form: Form): Term {
    const operands = form.filter((part): part is Term => typeof part !== 'string' && !isConstant(part));
    const fields = operandFields(operands);
    let count = 0;
    const text = joinSql(
      form.map((part) => (typeof part === 'string' ? part : isConstant(part) ? part.spark : `a${count++}`)),
    );
    const key = `${fields.map(({ type, declaredType }) => declaredType ?? typeName(type))}:${expressionText(text)}`;
    const known = this.#known.get(key) ?? { bound: bindUnchecked(text, [{ fields }]), names: new Map() };
    this.#known.set(key, known);
    const { bound, names } = known;
    if (bound.kind === 'literal' && operands.length === 0) return constant(bound.type, bound.value);
    // try_add and its like are bound under the plain operator's name.
    const lenient = typeof form[0] === 'string' && form[0].startsWith('try_');
    const operandOf = ({ path }: FieldReference): Term => operands[fields.findIndex(({ id }) => id === path[0].id)];
    const fallible = (node: BoundExpression): boolean => isFallible(node, (field) => operandOf(field).fallible);
    const emit = (node: BoundExpression, joining = false): string => {
      if (node.kind === 'literal') return valueSql(node.type, node.value);
      if (node.kind === 'field') return fieldSql(operandOf(node), node.path);
      const args = node.args.map((arg) => emit(arg, joining && node.kind === 'and'));
      const sql = (lenient ? undefined : nativeSql(node, args)) ?? this.#callback(node, names, args);
      return checkLength(joining ? sql : shortCircuit(node, args, sql, fallible));
    };
    const stage = operands[0]?.stage;
    const scannable = operands.every((operand) => stage !== undefined && operand.stage === stage);
    const spark = (part: string | Term): Expression => (typeof part === 'string' ? part : (part.spark as Expression));
    return {
      sql: emit(bound),
      type: bound.type,
      ...(scannable && { stage, spark: joinSql(['(', ...form.map(spark), ')']) }),
      aggregates: operands.some((operand) => operand.aggregates),
      windowed: operands.some((operand) => operand.windowed),
      fallible: fallible(bound),
      fault: faultOf(bound, operandOf),
      joinable: operands.length > 1 && isComparison(bound) ? emit(bound, true) : undefined,
    };
  }

  /** An operation that Spark SQL has no form for. `key` tells it from every other. */
  computed(key: string, type: DataType, operands: readonly Term[], kernel: Kernel): Term {
    if (!this.#computed.has(key)) {
      const fields = operandFields(operands);
      const args = fields.map((field) => fieldReference(0, [field]));
      const name = `laketable_${this.callbacks.length}`;
      this.#computed.set(key, name);
      this.callbacks.push({
        name,
        fields,
        expression: { kind: 'call', name: key, type, args, kernel, takesNulls: true },
      });
    }
    return { sql: `${this.#computed.get(key)}(${operands.map(({ sql }) => sql).join(', ')})`, type };
  }

  member(struct: Term, name: string): Term {
    return this.apply(['(', struct, `).${quoteName(name)}`]);
  }

  cast(term: Term, type: DataType): Term {
    return sameType(term.type, type) ? term : this.apply(['CAST(', term, ` AS ${typeName(type)})`]);
  }

  /** The type in which Spark compares or unites values of these types. */
  commonType(terms: readonly Term[]): DataType {
    const kinds = new Map(terms.map(({ type }) => [typeName(type), { sql: '', type }]));
    return this.apply(['coalesce(', ...separated([...kinds.values()], ', '), ')']).type;
  }

  #callback(node: Operation, names: Map<BoundExpression, string>, sql: readonly string[]): string {
    const passed = node.args.filter((arg) => arg.kind !== 'literal');
    if (!names.has(node)) {
      const fields = operandFields(passed);
      const args = node.args.map((arg) =>
        arg.kind === 'literal' ? arg : fieldReference(0, [fields[passed.indexOf(arg)]]),
      );
      const name = `laketable_${this.callbacks.length}`;
      names.set(node, name);
      this.callbacks.push({ name, fields, expression: { ...node, args }, canRaise: canRaise(node) });
    }
    return `${names.get(node)}(${sql.filter((_, i) => node.args[i].kind !== 'literal').join(', ')})`;
  }
}

function operandFields(operands: readonly Pick<Term, 'type' | 'declaredType'>[]): Field[] {
  return assignIds(
    operands.map(({ type, declaredType }, i) => ({ id: 0, name: `a${i}`, type, declaredType, nullable: true })),
  );
}

function fieldSql(operand: Term, path: readonly Field[]): string {
  return path.slice(1).reduce((sql, { id }, depth) => {
    const position = structFields(path[depth].type).findIndex((field) => field.id === id);
    return `struct_extract(${sql}, 'f${position}')`;
  }, operand.sql);
}

function isComparison(node: BoundExpression): boolean {
  return node.kind === 'compare' || (node.kind === 'and' && node.args.every(isComparison));
}

function faultOf(node: BoundExpression, operandOf: (field: FieldReference) => Term): LaketableError | undefined {
  try {
    checkConstants(node, (field) => {
      const { fault } = operandOf(field);
      if (fault) throw fault;
    });
    return undefined;
  } catch (error) {
    if (error instanceof LaketableError) return error;
    throw error;
  }
}
