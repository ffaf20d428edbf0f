import type { Batch } from '../columns/column.ts';
import { LaketableError } from '../errors.ts';
import type { Field } from '../schema/types.ts';
import { isArrowData } from './arrow-types.ts';
import { convertBatch } from './convert.ts';
import { Feed } from './feed.ts';
import { withoutIds } from './infer.ts';
import type { Input, InputBatch } from './input.ts';
import { IterableInput, rowsFrom } from './iterable-input.ts';
import { showValue } from './mismatch.ts';
import { isInputSource, OPEN_INPUT, type Row } from './source.ts';
import { isRecord } from './value-kinds.ts';

/** Opens whatever a caller gave as `TableData`. */
export function openInput(data: unknown, signal?: AbortSignal): Input {
  if (isInputSource(data)) return data[OPEN_INPUT](signal);
  if (isArrowData(data)) return new IterableInput([data], signal);
  if (typeof data === 'object' && data !== null && (Symbol.iterator in data || Symbol.asyncIterator in data)) {
    return new IterableInput(data as Iterable<unknown>, signal);
  }
  const advice =
    typeof data === 'string'
      ? 'For a file, pass readFiles(path).'
      : "Put a single row in an array; for an object of columns, pass Arrow's tableFromArrays(columns).";
  throw new LaketableError(
    'INVALID_INPUT',
    `The data must be rows, Arrow data or an iterable of either, not ${showValue(data)}. ${advice}`,
  );
}

/** True for a single row object, as opposed to any kind of `TableData`. */
export function isRow(item: unknown): item is Row {
  return isRecord(item) && !isInputSource(item) && !isArrowData(item) && !(Symbol.asyncIterator in item);
}

/** Typed batches that all have these fields, converted by name. */
export function batchInput(fields: readonly Field[], batches: AsyncIterable<Batch>): Input {
  const feed = new Feed(batches);
  return {
    inferFields: async () => withoutIds(fields),
    async *batches(wanted): AsyncGenerator<InputBatch> {
      try {
        let seen = 0;
        for (let step = await feed.next(); !step.done; step = await feed.next()) {
          if (step.value.length > 0) yield convertBatch({ ...step.value, fields }, wanted, rowsFrom(seen));
          seen += step.value.length;
        }
      } finally {
        await feed.close();
      }
    },
    close: () => feed.close(),
  };
}
