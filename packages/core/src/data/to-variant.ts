import { LaketableError } from '../errors.ts';
import type { DataType } from '../schema/types.ts';
import { formatUuid } from '../values/bytes.ts';
import { formatTime, formatTimestamp, timestampTraits } from '../values/datetime.ts';
import { parseDecimal } from '../values/decimal.ts';
import type { Scalar, Value } from '../values/scalar.ts';
import { encodeScalar } from '../variant/encode.ts';
import { checkDepth } from '../variant/encoding.ts';
import { EncodedScalar, recallOrigin, variantToJs } from '../variant/index.ts';
import { digitsOf, ExactNumber, survivesDouble } from './exact-number.ts';
import { showValue } from './mismatch.ts';
import { isRecord } from './value-kinds.ts';

// Both functions give what `variantFromJs` takes, with each scalar whose type JavaScript lacks already encoded.

/** A caller's value. What was read from a variant gets its stored type back, and a file's long number is a decimal. */
export function callerVariant(value: unknown, depth = 0): unknown {
  if (typeof value !== 'object' || value === null || value instanceof EncodedScalar) return value;
  if (value instanceof ExactNumber) return exactNumber(value);
  checkDepth(depth);
  const member = (key: unknown, item: unknown): unknown => callerVariant(recallOrigin(value, key, item), depth + 1);
  if (Array.isArray(value)) return value.map((item, i) => member(i, item));
  if (!(value instanceof Map) && !isRecord(value)) return value;
  const entries: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  return new Map(entries.map(([key, item]) => [key, member(key, item)]));
}

function exactNumber(number: ExactNumber): unknown {
  if (survivesDouble(number.text)) return Number(number.text);
  const { whole, scale } = digitsOf(number.text);
  const precision = whole + scale;
  const unscaled = precision <= 38 ? parseDecimal(number.text, scale) : undefined;
  if (unscaled !== undefined) return new EncodedScalar(encodeScalar({ kind: 'decimal', precision, scale }, unscaled));
  throw new LaketableError('INVALID_INPUT', `A variant would round ${showValue(number)}: give it as a string.`);
}

/** A value of a typed column. Its scalars keep their types, except those that Spark cannot read in a variant. */
export function typedVariant(type: DataType, value: Value): unknown {
  if (value === null) return null;
  const parts = value as readonly Value[];
  switch (type.kind) {
    case 'struct':
      return new Map(type.fields.map((field, f) => [field.name, typedVariant(field.type, parts[f])]));
    case 'array':
      return parts.map((item) => typedVariant(type.element.type, item));
    case 'map':
      return new Map((parts as Value[][]).map(([key, item]) => [key, typedVariant(type.value.type, item)]));
    case 'variant': {
      const [metadata, bytes] = parts as Uint8Array[];
      const shown = variantToJs(metadata, bytes);
      return typeof shown === 'object' && shown !== null ? shown : new EncodedScalar(bytes);
    }
    case 'fixed':
      return value;
    case 'uuid':
      return formatUuid(value as Uint8Array);
    case 'time':
      return formatTime(value as bigint);
    case 'timestamp_ns':
    case 'timestamp_ntz_ns':
      return formatTimestamp(value as bigint, 9) + (timestampTraits(type)?.instant ? 'Z' : '');
    default:
      return new EncodedScalar(encodeScalar(type, value as Scalar));
  }
}
