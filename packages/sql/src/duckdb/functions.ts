import type * as Duck from '@duckdb/node-api';
import {
  buildColumn,
  type DataType,
  decodeUtf8,
  encodeUtf8,
  evaluate,
  itemType,
  structFields,
  type Value,
  valueAt,
} from '@laketable/core';
import type { Callback } from '../query/plan.ts';
import { carrierType } from './carrier.ts';

type Module = typeof Duck;

/** How the values of one type cross between DuckDB and core. Neither function sees a null. */
interface Crossing {
  readonly type: Duck.DuckDBType;
  from(value: Duck.DuckDBValue): Value;
  to(value: Value): Duck.DuckDBValue;
}

const from = (crossing: Crossing, value: Duck.DuckDBValue): Value => (value === null ? null : crossing.from(value));
const to = (crossing: Crossing, value: Value): Duck.DuckDBValue => (value === null ? null : crossing.to(value));

function crossingOf(duck: Module, own: DataType): Crossing {
  if (own.kind === 'string') {
    return {
      type: duck.BLOB,
      from: (value) => decodeUtf8((value as Duck.DuckDBBlobValue).bytes),
      to: (value) => duck.blobValue(encodeUtf8(value as string)),
    };
  }
  const carrier = carrierType(own);
  switch (carrier.kind) {
    case 'decimal':
      return {
        type: duck.DECIMAL(carrier.precision, carrier.scale),
        from: (value) => (value as Duck.DuckDBDecimalValue).value,
        to: (value) => duck.decimalValue(value as bigint, carrier.precision, carrier.scale),
      };
    case 'binary':
      return {
        type: duck.BLOB,
        from: (value) => (value as Duck.DuckDBBlobValue).bytes,
        to: (value) => duck.blobValue(value as Uint8Array),
      };
    case 'array': {
      const item = crossingOf(duck, itemType(own));
      return {
        type: duck.LIST(item.type),
        from: (value) => (value as Duck.DuckDBListValue).items.map((one) => from(item, one)),
        to: (value) => duck.listValue((value as Value[]).map((one) => to(item, one))),
      };
    }
    case 'struct': {
      const parts = structFields(own).map(({ type }, i) => [carrier.fields[i].name, crossingOf(duck, type)] as const);
      return {
        type: duck.STRUCT(Object.fromEntries(parts.map(([name, part]) => [name, part.type]))),
        from: (value) => parts.map(([name, part]) => from(part, (value as Duck.DuckDBStructValue).entries[name])),
        to: (value) =>
          duck.structValue(Object.fromEntries(parts.map(([name, part], i) => [name, to(part, (value as Value[])[i])]))),
      };
    }
    default: {
      const { BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT, FLOAT, DOUBLE } = duck;
      const integers = { tinyint: TINYINT, smallint: SMALLINT, int: INTEGER, bigint: BIGINT };
      const types = { ...integers, boolean: BOOLEAN, float: FLOAT, double: DOUBLE };
      const type = types[carrier.kind as keyof typeof types];
      return { type, from: (value) => value as Value, to: (value) => value as Duck.DuckDBValue };
    }
  }
}

/** A DuckDB function that core computes. DuckDB keeps only the text of an error, which `onError` gives. */
export function scalarFunction(
  duck: Module,
  { name, fields, expression, canRaise }: Callback,
  onError: (error: unknown) => string,
): Duck.DuckDBScalarFunction {
  const inputs = fields.map(({ type }) => crossingOf(duck, type));
  const output = crossingOf(duck, expression.type);
  return duck.DuckDBScalarFunction.create({
    name,
    parameterTypes: inputs.map(({ type }) => type),
    returnType: output.type,
    specialHandling: true,
    // Otherwise DuckDB computes it for a column's whole dictionary, or ahead of a filter, whatever rows are wanted.
    volatile: canRaise,
    mainFunction: (info, chunk, vector) => {
      try {
        const length = chunk.rowCount;
        const columns = fields.map(({ type }, c) =>
          buildColumn(
            type,
            chunk.getColumnValues(c).map((value) => from(inputs[c], value)),
          ),
        );
        const result = evaluate(expression, [{ fields, columns, length }]);
        for (let row = 0; row < length; row++) vector.setItem(row, to(output, valueAt(result, row)));
        vector.flush();
      } catch (error) {
        info.setError(onError(error));
      }
    },
  });
}
