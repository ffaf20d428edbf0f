import { type DataType, isWidening, type SimpleType } from '@laketable/core';
import { isCharType } from './char-types.ts';
import { intervalCountType } from './intervals.ts';

const DELTA_NAMES = new Map<SimpleType['kind'], string>([
  ['boolean', 'boolean'],
  ['tinyint', 'byte'],
  ['smallint', 'short'],
  ['int', 'integer'],
  ['bigint', 'long'],
  ['float', 'float'],
  ['double', 'double'],
  ['string', 'string'],
  ['binary', 'binary'],
  ['date', 'date'],
  ['timestamp', 'timestamp'],
  ['timestamp_ntz', 'timestamp_ntz'],
  ['variant', 'variant'],
  ['void', 'void'],
]);
const KINDS = new Map([...DELTA_NAMES].map(([kind, name]) => [name, kind])).set('null', 'void');

/** Undefined for a type that Delta lacks, and for one with parts. */
export function deltaTypeName(type: DataType): string | undefined {
  if (type.kind === 'decimal') return `decimal(${type.precision},${type.scale})`;
  return DELTA_NAMES.get(type.kind as SimpleType['kind']);
}

/** The type that holds the values of a CHAR, VARCHAR or interval type. Undefined for any other name. */
export function holdingType(name: string): DataType | undefined {
  return isCharType(name) ? { kind: 'string' } : intervalCountType(name);
}

export function parseDeltaType(name: string): DataType | undefined {
  const kind = KINDS.get(name);
  if (kind) return { kind };
  const [match, precision = '10', scale = '0'] = /^decimal(?:\(\s*(\d+)\s*,\s*(\d+)\s*\))?$/.exec(name) ?? [];
  const valid = match && +precision >= 1 && +precision <= 38 && +scale <= +precision;
  return valid ? { kind: 'decimal', precision: +precision, scale: +scale } : holdingType(name);
}

/** The widenings that a writer may record. A preview allowed narrower decimals, so readers take any that loses nothing. */
export function isRecordableWidening(from: DataType, to: DataType): boolean {
  if (!isWidening(from, to)) return false;
  return (
    to.kind !== 'decimal' || from.kind === 'decimal' || to.precision - to.scale >= (from.kind === 'bigint' ? 20 : 10)
  );
}
