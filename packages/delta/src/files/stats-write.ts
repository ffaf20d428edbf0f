import {
  type DataType,
  daysFromCivil,
  type Field,
  floorDiv,
  formatDate,
  formatDecimal,
  formatTimestamp,
  isInterval,
  lowerStringBound,
  MICROS_PER_DAY,
  type NewFile,
  type Scalar,
  upperStringBound,
  type WrittenStats,
} from '@laketable/core';
import type { DeltaMetadata } from '../metadata/table-metadata.ts';
import { pickerOf, pickJson } from './json-picker.ts';

// Written as text, so that no 64-bit integer or decimal passes through a number.

const FIRST_DAY = daysFromCivil(1, 1, 1);
const LAST_DAY = daysFromCivil(9999, 12, 31);
const UNBOUNDED = new Set<DataType['kind']>(['boolean', 'binary', 'void', 'variant', 'struct', 'array', 'map']);

export function hasBounds(type: DataType): boolean {
  return !UNBOUNDED.has(type.kind);
}

/** A value as JSON, or undefined when it has no form that every reader parses. */
export function boundText(type: DataType, value: Scalar | undefined): string | undefined {
  if (value === null || value === undefined || !hasBounds(type)) return undefined;
  switch (type.kind) {
    case 'float':
    case 'double':
      return Number.isFinite(value) ? (Object.is(value, -0) ? '-0.0' : String(value)) : undefined;
    case 'decimal':
      return formatDecimal(value as bigint, type.scale);
    case 'string':
      return JSON.stringify(value);
    case 'date':
      return hasFourDigitYear(value as number) ? `"${formatDate(value as number)}"` : undefined;
    case 'timestamp':
    case 'timestamp_ntz': {
      if (!hasFourDigitYear(Number(floorDiv(value as bigint, MICROS_PER_DAY)))) return undefined;
      return `"${formatTimestamp(value as bigint).replace(/000$/, '')}${type.kind === 'timestamp' ? 'Z' : ''}"`;
    }
    default:
      return typeof value === 'number' || type.kind === 'bigint' ? String(value) : undefined;
  }
}

function hasFourDigitYear(day: number): boolean {
  return day >= FIRST_DAY && day <= LAST_DAY;
}

function storedBound(
  type: DataType,
  stats: WrittenStats,
  side: 'min' | 'max',
  stringPrefix: number,
): Scalar | undefined {
  const value = stats[side];
  if (value === undefined) return undefined;
  switch (type.kind) {
    case 'float':
    case 'double':
      // Delta has no count of NaNs, and engines rank NaN beyond the bounds of the other values.
      return stats.nanCount === 0 ? value : undefined;
    case 'string':
      return (side === 'min' ? lowerStringBound : upperStringBound)(value as string, stringPrefix);
    case 'timestamp':
    case 'timestamp_ntz':
      // Rounding the maximum up keeps it right for readers that forget to allow for the cut to milliseconds.
      return floorDiv((value as bigint) + (side === 'max' ? 999n : 0n), 1000n) * 1000n;
    default:
      return value;
  }
}

interface StatsNode {
  readonly field: Field;
  readonly key: string;
  readonly members?: readonly StatsNode[];
}

/** Gives a function that writes the `stats` of a new file, for the fields with these ids. */
export function statsWriter(metadata: DeltaMetadata, indexed: ReadonlySet<number>): (file: NewFile) => string {
  const nodesOf = (fields: readonly Field[]): StatsNode[] =>
    fields.flatMap((field) => {
      const members = field.type.kind === 'struct' ? nodesOf(field.type.fields) : undefined;
      const key = `${JSON.stringify(metadata.storedName(field.id))}:`;
      return (members ? members.length > 0 : indexed.has(field.id)) ? [{ field, key, members }] : [];
    });
  const top = nodesOf(metadata.schema.fields);
  const { stringPrefix } = metadata.settings;
  const mayHaveVectors = metadata.features.has('deletionVectors');
  return (file) => {
    const object = (nodes: readonly StatsNode[], section: 'min' | 'max' | 'nulls'): string => {
      let text = '';
      for (const { field, key, members } of nodes) {
        const stats = file.stats.get(field.id);
        let value: string | undefined;
        if (members) value = object(members, section);
        else if (stats && section === 'nulls') value = (stats.allNull ? file.rowCount : stats.nullCount)?.toString();
        else if (stats && section !== 'nulls' && !isInterval(field)) {
          value = boundText(field.type, storedBound(field.type, stats, section, stringPrefix));
        }
        if (value !== undefined && value !== '{}') text += `${text === '' ? '' : ','}${key}${value}`;
      }
      return `{${text}}`;
    };
    const tight = mayHaveVectors ? `,"tightBounds":${!file.deleted?.size}` : '';
    const bounds = `"minValues":${object(top, 'min')},"maxValues":${object(top, 'max')}`;
    // Joining makes one flat string, where a template would keep every piece alive until the commit is written.
    return [`{"numRecords":${file.rowCount}`, bounds, `"nullCount":${object(top, 'nulls')}${tight}}`].join(',');
  };
}

const SECTIONS = ['minValues', 'maxValues', 'nullCount'];
const SECTION_PICKER = pickerOf(SECTIONS.map((name) => [name]));

/** A file's statistics with its exact row count, marked as wide when it has deleted rows. */
export function restateStats(text: string | null | undefined, rowCount: number, hasVector: boolean): string {
  const found = (typeof text === 'string' && pickJson(text, SECTION_PICKER)) || [];
  const sections = SECTIONS.map((name, i) => (found[i] === undefined ? '' : `,"${name}":${found[i]}`));
  return `{"numRecords":${rowCount}${sections.join('')}${hasVector ? ',"tightBounds":false' : ''}}`;
}
