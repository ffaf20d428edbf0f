import { batchBytes, concatBatches } from '../columns/batch.ts';
import { buildColumn } from '../columns/build.ts';
import type { Batch } from '../columns/column.ts';
import { type Input, type InputBatch, MisfitError } from '../data/index.ts';
import { hasCode } from '../errors.ts';
import { checkLimit } from '../limits.ts';
import { asNullable, NO_VALUES } from '../schema/merge-fields.ts';
import { findByName } from '../schema/names.ts';
import { assignIds, childFields, withChildFields } from '../schema/traverse.ts';
import { sameType } from '../schema/type-text.ts';
import type { Field } from '../schema/types.ts';
import { invalidInput } from '../util/options.ts';
import type { Work } from '../util/work.ts';
import { concatBytes } from '../values/bytes.ts';
import type { MergeOptions } from './builder.ts';
import { keyFields, withComparableKeys } from './keys.ts';

/** The whole source of a merge as one batch, with its own field ids. */
export interface MergeSource extends InputBatch {
  /** By name in the table: why a column of rows or text does not have the type of its namesake there. */
  readonly misfits: ReadonlyMap<string, MisfitError>;
}

/**
 * Rows and text have no types of their own, so a column takes the type of its namesake in the table. If a value does not
 * fit that, the column gets the type that its values have, since an expression may still make use of them.
 * Key columns never do: the number 7 must not match the text '007'.
 */
export async function loadSource(
  input: Input,
  tableFields: readonly Field[],
  options: MergeOptions,
  work: Work,
): Promise<MergeSource> {
  const keys = keyFields(tableFields, options);
  const misfits = new Map<string, MisfitError>();
  for (;;) {
    const known = tableFields.map((field) => (misfits.has(field.name) ? { ...field, type: NO_VALUES } : field));
    try {
      const fields = withMemberDefaults(asNullable(await input.inferFields(known)), known);
      return { ...withComparableKeys(await readWhole(input, fields, work), keys), misfits };
    } catch (error) {
      if (!hasCode(error, 'SCHEMA_MISMATCH')) throw error;
      const field = error instanceof MisfitError && tableFields.find((column) => error.isIn(column));
      // Where no type holds a column's values, its first refusal says best what is wrong with them.
      if (!field) throw [...misfits.values()].at(-1) ?? error;
      if (misfits.has(field.name)) throw misfits.get(field.name);
      if (keys.includes(field) || !(await input.rewind?.())) throw error;
      misfits.set(field.name, error);
    }
  }
}

/** Gives the fields of structs the defaults of their namesakes, for rows that leave them out. */
function withMemberDefaults(fields: readonly Field[], known: readonly Field[], isMember = false): Field[] {
  return fields.map((field) => {
    const namesake = findByName(known, field.name, 'SCHEMA_MISMATCH');
    if (namesake?.type.kind !== field.type.kind) return field;
    const parts = withMemberDefaults(childFields(field.type), childFields(namesake.type), true);
    const hasDefault = isMember && sameType(field.type, namesake.type);
    return { ...field, type: withChildFields(field.type, parts), default: hasDefault ? namesake.default : undefined };
  });
}

async function readWhole(input: Input, inferred: readonly Field[], work: Work): Promise<InputBatch> {
  const fields = assignIds(inferred);
  const parts: InputBatch[] = [];
  let bytes = 0;
  for await (const part of input.batches(fields)) {
    bytes += batchBytes(part.batch);
    checkLimit('mergeSourceBytes', bytes, "The size in bytes of the merge's source");
    parts.push(part);
    work.rowsDone(0);
  }
  if (fields.length === 0 && parts.length > 0) throw invalidInput("The merge's source has no columns.");
  const empty: Batch = { fields, columns: fields.map(({ type }) => buildColumn(type, [])), length: 0 };
  const absent = new Map<number, Uint8Array>();
  for (const id of new Set(parts.flatMap((part) => [...part.absent.keys()]))) {
    absent.set(id, concatBytes(parts.map((part) => part.absent.get(id) ?? new Uint8Array(part.batch.length))));
  }
  const places = parts.map(({ batch, locate }) => ({ length: batch.length, locate }));
  const locate = (row: number): string => {
    let [part, rest] = [0, row];
    while (rest >= places[part].length) rest -= places[part++].length;
    return `${places[part].locate(rest)} of the source`;
  };
  return { batch: parts.length === 0 ? empty : concatBatches(parts.map((part) => part.batch)), absent, locate };
}
