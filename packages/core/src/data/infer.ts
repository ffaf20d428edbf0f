import { LaketableError } from '../errors.ts';
import { checkLimit } from '../limits.ts';
import { NO_VALUES } from '../schema/merge-fields.ts';
import { findByName } from '../schema/names.ts';
import { childFields, mapFields, withChildFields } from '../schema/traverse.ts';
import type { DataType, Field } from '../schema/types.ts';
import { fitsInt64 } from '../values/datetime.ts';
import { notARow } from './batch-builder.ts';
import { digitsOf, ExactNumber, survivesDouble } from './exact-number.ts';
import { childName, showValue } from './mismatch.ts';
import { isList, isRecord } from './value-kinds.ts';

type Kind = 'boolean' | 'number' | 'string' | 'binary' | 'timestamp' | 'struct' | 'array' | 'map';

const PRINTABLE: readonly (Kind | undefined)[] = ['boolean', 'number', 'string'];

export function inferredField(name: string, type: DataType, nullable = true): Field {
  return { id: 0, name, type, nullable };
}

/** The fields as an input reports them: names, types and nullability, with id 0. */
export function withoutIds(fields: readonly Field[]): Field[] {
  return mapFields(fields, ({ name, type, nullable }) => inferredField(name, type, nullable));
}

/** Nanosecond timestamps, which few tables can hold, become microseconds unless the known field can keep them. */
export function preferMicros(fields: readonly Field[], known: readonly Field[] = []): Field[] {
  return fields.map((field) => {
    const { type } = field;
    const wanted = findByName(known, field.name, 'SCHEMA_MISMATCH')?.type;
    if (wanted?.kind.endsWith('_ns') || wanted?.kind === 'bigint') return field;
    if (type.kind === 'timestamp_ns') return { ...field, type: { kind: 'timestamp' } };
    if (type.kind === 'timestamp_ntz_ns') return { ...field, type: { kind: 'timestamp_ntz' } };
    return { ...field, type: withChildFields(type, preferMicros(childFields(type), wanted && childFields(wanted))) };
  });
}

interface Rules {
  where(): string;
  /** Whether a column that mixes text, numbers and booleans is text, rather than an error. */
  readonly mixedAsText: boolean;
}

/** Finds the types that hold every row shown to it. */
export class RowInference {
  readonly #root: Shape;
  readonly #rules: Rules;

  constructor(known: readonly Field[], rules: Rules) {
    this.#rules = rules;
    this.#root = new Shape('', { kind: 'struct', fields: withoutIds(known) }, rules, 0);
  }

  add(row: unknown): void {
    if (!isRecord(row)) throw notARow(row, this.#rules.where());
    this.#root.add(row);
  }

  fields(): Field[] {
    return this.#root.seenFields();
  }
}

/** What has been seen at one place in the rows. */
class Shape {
  readonly #name: string;
  readonly #known: DataType | undefined;
  readonly #rules: Rules;
  readonly #depth: number;
  readonly #children = new Map<string, Shape>();
  #kind: Kind | undefined;
  readonly #numbers = { fraction: false, wide: false, pastDouble: false, onlyDouble: false, whole: 0, scale: 0 };

  constructor(name: string, known: DataType | undefined, rules: Rules, depth: number) {
    checkLimit('schemaDepth', depth, 'The nesting of a row');
    this.#name = name;
    this.#known = known?.kind === 'void' ? undefined : known;
    this.#rules = rules;
    this.#depth = depth;
  }

  add(value: unknown): void {
    if (value === null || value === undefined) return;
    // A known type is looked into only for new struct fields; the conversion reports values that do not fit it.
    const kind = this.#known ? this.#known.kind : this.#note(value);
    if (kind === 'struct' && isRecord(value)) {
      for (const key in value) if (value[key] !== undefined) this.#child(key).add(value[key]);
    } else if (kind === 'array' && isList(value)) {
      const element = this.#child('element');
      for (const item of value) element.add(item);
    } else if (kind === 'map' && (value instanceof Map || isRecord(value))) {
      for (const [key, item] of value instanceof Map ? value : Object.entries(value)) {
        this.#child('key').add(key);
        this.#child('value').add(item);
      }
    }
  }

  seenFields(): Field[] {
    return [...this.#children].map(([name, shape]) => inferredField(name, shape.#type()));
  }

  #child(key: string): Shape {
    let child = this.#children.get(key);
    if (child) return child;
    const field = this.#known && findByName(childFields(this.#known), key, 'SCHEMA_MISMATCH');
    const name = field?.name ?? key;
    child =
      this.#children.get(name) ?? new Shape(childName(this.#name, name), field?.type, this.#rules, this.#depth + 1);
    this.#children.set(name, child);
    return child;
  }

  #note(value: unknown): Kind {
    const kind = kindOf(value);
    if (kind === 'number') this.#noteNumber(value as number | bigint | ExactNumber);
    if (kind !== undefined && kind === (this.#kind ?? kind)) this.#kind = kind;
    else if (this.#rules.mixedAsText && PRINTABLE.includes(kind) && PRINTABLE.includes(this.#kind))
      this.#kind = 'string';
    else {
      const earlier = kind && this.#kind ? `, after ${this.#kind} values` : '';
      throw new LaketableError(
        'SCHEMA_MISMATCH',
        `No one type fits column ${this.#name}: it has ${showValue(value)} at ${this.#rules.where()}${earlier}. ` +
          'Give it values of one kind, or state the schema.',
      );
    }
    return this.#kind;
  }

  #noteNumber(value: number | bigint | ExactNumber): void {
    const numbers = this.#numbers;
    if (Number.isSafeInteger(value)) return;
    if (typeof value === 'bigint') {
      numbers.wide ||= !fitsInt64(value);
      if (Number.isSafeInteger(Number(value))) return;
    } else numbers.fraction = true;
    const text = String(value);
    if (typeof value === 'number') numbers.onlyDouble ||= !(Math.abs(value) <= Number.MAX_SAFE_INTEGER);
    else numbers.pastDouble ||= typeof value === 'bigint' || !survivesDouble(text);
    if (numbers.onlyDouble) return;
    const { whole, scale } = digitsOf(text);
    numbers.whole = Math.max(numbers.whole, whole);
    numbers.scale = Math.max(numbers.scale, scale);
  }

  #numberType(): DataType {
    const { fraction, wide, pastDouble, onlyDouble, whole, scale } = this.#numbers;
    if (!fraction) return wide ? { kind: 'decimal', precision: 38, scale: 0 } : { kind: 'bigint' };
    // Safe integers, whose digits are not counted, have at most 16.
    const exact = pastDouble && !onlyDouble && Math.max(whole, 16) + scale <= 38;
    return exact ? { kind: 'decimal', precision: 38, scale } : { kind: 'double' };
  }

  #type(): DataType {
    const known = this.#known;
    if (known) {
      const seen = new Map(this.seenFields().map((field) => [field.name, field]));
      const kept = childFields(known).map((field) => ({ ...field, type: (seen.get(field.name) ?? field).type }));
      for (const field of kept) seen.delete(field.name);
      return withChildFields(known, [...kept, ...seen.values()]);
    }
    switch (this.#kind) {
      case undefined:
        return NO_VALUES;
      case 'number':
        return this.#numberType();
      case 'array':
        return { kind: 'array', element: this.seenFields()[0] };
      case 'struct':
      case 'map': {
        const fields = this.seenFields();
        if (this.#kind === 'struct' && fields.length > 0) return { kind: 'struct', fields };
        // No table can hold a struct with no fields, so objects that are always empty are maps.
        const [key, value = inferredField('value', NO_VALUES)] = fields;
        return { kind: 'map', key: inferredField('key', key?.type ?? { kind: 'string' }, false), value };
      }
      default:
        return { kind: this.#kind };
    }
  }
}

function kindOf(value: unknown): Kind | undefined {
  if (typeof value === 'string') return 'string';
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value === 'number' || typeof value === 'bigint' || value instanceof ExactNumber) return 'number';
  if (isRecord(value)) return 'struct';
  if (value instanceof Date) return 'timestamp';
  if (value instanceof Uint8Array || value instanceof ArrayBuffer) return 'binary';
  if (value instanceof Map) return 'map';
  return isList(value) ? 'array' : undefined;
}
