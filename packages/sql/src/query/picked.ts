import {
  childFields,
  type DataType,
  isFloating,
  isScalarType,
  itemType,
  rowKernel,
  structFields,
  typeName,
  type Value,
  withChildFields,
} from '@laketable/core';
import { containsType } from './keys.ts';
import type { Operations } from './operations.ts';
import type { Term } from './plan.ts';

/**
 * Has an aggregate or a subquery pick one of the values. DuckDB keeps a candidate as a sort key, in which -0.0 is 0.0, so the value
 * goes through it with each float as its bits.
 */
export function picked(operations: Operations, term: Term, aggregate: (value: Term) => string): Term {
  const { type } = term;
  if (!containsType(type, isFloating)) return { sql: aggregate(term), type };
  const stored = bitsType(type);
  const convert = (name: string, to: DataType, operand: Term, change: (value: Value) => Value): Term => {
    const kernel = rowKernel(to, ([value]) => mapFloats(type, value, change));
    return operations.computed(`${name} of ${typeName(type)}`, to, [operand], kernel);
  };
  const sql = aggregate(convert('bits', stored, term, toBits));
  return convert('floats', type, { sql, type: stored }, fromBits);
}

const FLOATS = new Float64Array(1);
const BITS = new BigInt64Array(FLOATS.buffer);

function toBits(value: Value): Value {
  FLOATS[0] = value as number;
  return BITS[0];
}

function fromBits(value: Value): Value {
  BITS[0] = value as bigint;
  return FLOATS[0];
}

function bitsType(type: DataType): DataType {
  if (isFloating(type)) return { kind: 'bigint' };
  if (isScalarType(type) || type.kind === 'variant') return type;
  return withChildFields(
    type,
    childFields(type).map((field) => ({ ...field, type: bitsType(field.type) })),
  );
}

function mapFloats(type: DataType, value: Value, change: (value: Value) => Value): Value {
  if (value === null) return null;
  if (!Array.isArray(value)) return isFloating(type) ? change(value) : value;
  const list = type.kind === 'array' || type.kind === 'map';
  return value.map((part, i) => mapFloats(list ? itemType(type) : structFields(type)[i].type, part, change));
}
