import {
  checkOrderable,
  childFields,
  compareValues,
  type DataType,
  type Field,
  isFloating,
  isScalarType,
  rowKernel,
  typeName,
  type Value,
} from '@laketable/core';
import { castSql } from '../duckdb/carrier.ts';
import type { Operations } from './operations.ts';
import type { Term } from './plan.ts';

// Values as keys for sorting and grouping, where DuckDB's own rules are not Spark's.

const BOOLEAN: DataType = { kind: 'boolean' };

export function containsType(type: DataType, test: (type: DataType) => boolean): boolean {
  return test(type) || childFields(type).some((field) => containsType(field.type, test));
}

export const isMap = (type: DataType): boolean => type.kind === 'map';

/** The one value that stands for all that equal this one: with 0.0 for -0.0, and each map in the order of its keys. */
export function normalized(operations: Operations, term: Term): Term {
  const { type } = term;
  if (isFloating(type)) return { sql: `(${term.sql} + ${castSql('0', type)})`, type };
  if (!containsType(type, (part) => isFloating(part) || isMap(part)))
    return { sql: term.sql, type, declaredType: term.declaredType };
  const kernel = rowKernel(type, ([value]) => normalizedValue(type, value));
  return operations.computed(`normalized ${typeName(type)}`, type, [term], kernel);
}

/** A column of SELECT DISTINCT, PARTITION BY or a set operation, where Spark takes no maps. */
export function distinctKey(operations: Operations, term: Term, what: string): Term {
  checkOrderable(term.type, what);
  return normalized(operations, term);
}

function normalizedValue(type: DataType, value: Value): Value {
  if (value === null) return null;
  const parts = value as readonly Value[];
  switch (type.kind) {
    case 'struct':
      return parts.map((part, i) => normalizedValue(type.fields[i].type, part));
    case 'array':
      return parts.map((part) => normalizedValue(type.element.type, part));
    case 'map':
      return (parts as Value[][])
        .map(([key, item]) => [normalizedValue(type.key.type, key), normalizedValue(type.value.type, item)])
        .sort(([a], [b]) => compareValues(a, b));
    default:
      return isFloating(type) ? (value as number) + 0 : value;
  }
}

/**
 * What DuckDB must order by to get Spark's order. It puts a null within an array or struct last and Spark puts it
 * first, so each part follows a flag that says whether it has a value.
 */
export function orderKey(operations: Operations, term: Term, what: string): Term {
  checkOrderable(term.type, what);
  if (isScalarType(term.type)) return term;
  const type = flaggedType(term.type);
  const kernel = rowKernel(type, ([value]) => flaggedValue(value));
  return operations.computed(`order of ${typeName(term.type)}`, type, [term], kernel);
}

function flaggedType(type: DataType): DataType {
  const field = (name: string, of: DataType): Field => ({ id: 0, name, type: of, nullable: true });
  const flagged = ({ name, type: part }: Field): Field =>
    field(name, { kind: 'struct', fields: [field('flag', BOOLEAN), field('value', flaggedType(part))] });
  if (type.kind === 'struct') return { kind: 'struct', fields: type.fields.map(flagged) };
  return type.kind === 'array' ? { kind: 'array', element: flagged(type.element) } : type;
}

function flaggedValue(value: Value): Value {
  return Array.isArray(value) ? value.map((part) => [part !== null, flaggedValue(part)]) : value;
}
