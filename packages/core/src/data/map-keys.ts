import { isNull, valueAt } from '../columns/access.ts';
import type { Column, ListColumn, StructColumn } from '../columns/column.ts';
import { KeyIndex } from '../columns/key-index.ts';
import { usedItems } from '../columns/slice.ts';
import { misfit, type Place } from './mismatch.ts';
import { valueText } from './rows.ts';

/** Refuses a map that has one key twice, since engines disagree on which entry counts. */
export function checkMapKeys(column: ListColumn, place: Place): void {
  const { offsets } = column;
  const [keys] = (usedItems(column) as StructColumn).children;
  const { length } = keys;
  const rows = new Int32Array(length);
  for (let row = 0; row < column.length; row++)
    rows.fill(row, offsets[row] - offsets[0], offsets[row + 1] - offsets[0]);
  const owners: Column = { layout: 'number', type: { kind: 'int' }, length, valid: null, values: rows };
  const { first } = new KeyIndex([owners, keys], length, 'exact');
  const repeated = first.findIndex((earliest, entry) => earliest !== entry && !isNull(column, rows[entry]));
  if (repeated < 0) return;
  const row = rows[repeated];
  const advice = `It has the key ${valueText(keys.type, valueAt(keys, repeated))} twice.`;
  throw misfit(place.name, column.type, valueText(column.type, valueAt(column, row)), place.locate(row), advice);
}
