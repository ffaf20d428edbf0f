import {
  type DataType,
  type Field,
  isScalarType,
  misfit,
  quoteName,
  type ReadContext,
  showValue,
  timestampTraits,
  type Value,
  valueReader,
} from '@laketable/core';
import { jsonScalarReader, parseExactJson } from '../json/json-values.ts';
import { optionName } from '../options.ts';
import { readingMask, type TextContext } from './conventions.ts';
import { numberReadings } from './numbers.ts';
import { textReader } from './text-reader.ts';

/** Turns a cell into a stored value, or throws naming the column, the value and its place. */
export type CellReader = (text: string) => Value;

type CellContext = TextContext & Pick<ReadContext, 'leftOut'>;

const NULL_LIKE = /^(?:#?n\/?a|null|none|nil|nan|\\n|-+|\?|#[a-z/0]+[!?])$/i;

export function cellReader({ name, type }: Field, context: CellContext): CellReader {
  if (type.kind === 'string') return (text) => text;
  const column = quoteName(name);
  const read = isScalarType(type) ? textReader(type, column, context) : nestedReader(type, column, context);
  return (cell) => {
    const text = cell.trim();
    if (text === '' && type.kind !== 'binary') return null;
    const value = read(text);
    if (value === undefined) throw misfit(column, type, showValue(text), context.where(), advice(type, text));
    return value;
  };
}

/** A struct, array, map or variant is JSON within its cell. */
function nestedReader(type: DataType, name: string, context: CellContext): (text: string) => Value | undefined {
  const read = valueReader(type, name, { ...context, scalarReader: jsonScalarReader(context) });
  return (text) => {
    let parsed: unknown;
    try {
      parsed = parseExactJson(text);
    } catch {
      return undefined;
    }
    return read(parsed);
  };
}

export function nullAdvice(text: string): string | undefined {
  return NULL_LIKE.test(text) ? `If it means null, list it in ${optionName('nullValues', '--null')}.` : undefined;
}

function advice(type: DataType, text: string): string | undefined {
  const nulls = nullAdvice(text);
  if (nulls) return nulls;
  if (!isScalarType(type)) return 'It takes JSON.';
  const temporal = type.kind === 'date' || timestampTraits(type) !== undefined;
  if (temporal && /^\d{5}(?:[.,]\d+)?$/.test(text)) {
    return "If that is a spreadsheet's serial number, format the cells as dates and save the file again.";
  }
  if (/int$|^(?:float|double|decimal)$/.test(type.kind) && readingMask(numberReadings(text)) === 0) {
    return 'It takes numbers, in the digits 0 to 9 and with no unit or other text.';
  }
  if (type.kind === 'bigint') return 'It takes whole numbers of up to 64 bits.';
  if (type.kind === 'binary' || type.kind === 'fixed') return 'It takes base64.';
  if (type.kind === 'date') return 'It takes real dates, such as 2024-01-31, with no time of day.';
  const traits = timestampTraits(type);
  if (!traits) return undefined;
  const zone = traits.instant ? '' : ' and no zone';
  return `It takes real dates and times, such as 2024-01-31 18:30:00, with up to ${traits.digits} fraction digits${zone}.`;
}
