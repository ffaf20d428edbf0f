import { LaketableError } from '../../errors.ts';
import { findByName, quoteName } from '../../schema/names.ts';
import { childFields, isScalarType } from '../../schema/traverse.ts';
import { sameType, typeName } from '../../schema/type-text.ts';
import type { DataType, Field, StructType } from '../../schema/types.ts';
import type { Value } from '../../values/scalar.ts';
import { checkConstants } from '../bind/nodes.ts';
import type { BoundExpression } from '../bound.ts';
import { describeValue } from '../literal-text.ts';
import { isBytes, isDatetime, isFloating, isNumeric, VOID } from '../types.ts';
import { convertWith } from './cast.ts';
import { type Converter, converter, partsConverter } from './convert.ts';

/** Whether Spark's ANSI store assignment takes one scalar type for another. */
export function isAssignable(from: DataType, to: DataType): boolean {
  if (from.kind === 'void' || sameType(from, to)) return true;
  if (to.kind === 'string') return isScalarType(from);
  return [isNumeric, isDatetime, isBytes].some((family) => family(from) && family(to));
}

/** Types whose row values are strings, and which therefore take a text literal. */
function isWrittenAsText(type: DataType): boolean {
  return isDatetime(type) || type.kind === 'decimal' || type.kind === 'uuid' || type.kind === 'time';
}

export interface AssignOptions {
  /** Makes null each field of a struct that the value lacks, as Spark does under schema evolution. */
  readonly fillMissing?: boolean;
}

interface Rules extends AssignOptions {
  readonly constant: boolean;
}

/** Converts to exactly a column's type, or fails with SCHEMA_MISMATCH. Nulls are left for the writer to check. */
export function assignTo(value: BoundExpression, target: Field, options: AssignOptions = {}): BoundExpression {
  const name = quoteName(target.name);
  const convert = assigner(value.type, target.type, name, { ...options, constant: value.kind === 'literal' });
  return checkConstants(convertWith(value, target.type, convert, refusal(value.type, target.type, name)));
}

function mismatch(name: string, to: DataType, problem: string): LaketableError {
  return new LaketableError('SCHEMA_MISMATCH', `Column ${name} of type ${typeName(to)} ${problem}`);
}

function refusal(from: DataType, to: DataType, name: string): (value: Value) => never {
  return (value) => {
    throw mismatch(name, to, `cannot hold the value ${describeValue(from, value)}.`);
  };
}

function assigner(from: DataType, to: DataType, name: string, rules: Rules): Converter {
  if (from.kind === 'struct' && to.kind === 'struct') return structAssigner(from, to, name, rules);
  if (from.kind === to.kind && (to.kind === 'array' || to.kind === 'map')) {
    const sources = childFields(from);
    const part = (field: Field, i: number): Converter =>
      assigner(sources[i].type, field.type, `${name}.${field.name}`, rules);
    return partsConverter(to, childFields(to).map(part));
  }
  const allowed = isAssignable(from, to) || (rules.constant && from.kind === 'string' && isWrittenAsText(to));
  const convert = allowed ? converter(from, to) : undefined;
  if (!convert) throw mismatch(name, to, `cannot take a value of type ${typeName(from)}. Convert it with cast.`);
  const refuse = refusal(from, to, name);
  // A cast makes NaN a null decimal and a huge double an infinite float. Storing either would lose the value.
  const lost = (value: Value, result: Value): boolean =>
    result === null || (isFloating(from) && to.kind === 'float' && Number.isFinite(value) && !Number.isFinite(result));
  return (value) => {
    const result = convert(value);
    return result === undefined || lost(value, result) ? refuse(value) : result;
  };
}

function structAssigner(from: StructType, to: StructType, name: string, rules: Rules): Converter {
  const places = to.fields.map((field) => {
    const source = findByName(from.fields, field.name, 'SCHEMA_MISMATCH');
    if (source || rules.fillMissing) return from.fields.indexOf(source as Field);
    throw mismatch(name, to, `needs a field ${quoteName(field.name)}, which ${typeName(from)} lacks.`);
  });
  const extra = from.fields.find((_, i) => !places.includes(i));
  if (extra) throw mismatch(name, to, `has no field ${quoteName(extra.name)}.`);
  const convert = partsConverter(
    to,
    to.fields.map((f, i) =>
      assigner(from.fields[places[i]]?.type ?? VOID, f.type, `${name}.${quoteName(f.name)}`, rules),
    ),
  );
  return (value) => convert(places.map((place) => (value as readonly Value[])[place] ?? null));
}
