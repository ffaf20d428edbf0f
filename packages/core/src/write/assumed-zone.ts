import type { Transaction } from '../commit/transaction.ts';
import { LaketableError } from '../errors.ts';
import { compare } from '../expr/bind/comparison.ts';
import { not } from '../expr/bind/logic.ts';
import { bindAssignment, fieldReference } from '../expr/index.ts';
import { DataFileOpener } from '../scan/open-data-file.ts';
import { listFiles, readRows } from '../scan/read-rows.ts';
import { rowFilter } from '../scan/row-filter.ts';
import { withPlainStrings } from '../schema/declared-type.ts';
import { quoteName } from '../schema/names.ts';
import { selectFields } from '../schema/traverse.ts';
import type { Field } from '../schema/types.ts';

const MOST_FILES_READ = 8;

/** Fields live as long as their table's metadata, so a series of writes checks each column once. */
const confirmed = new WeakSet<Field>();

/**
 * A table does not record the time zone of its generated columns. Before values computed in UTC are committed, this
 * looks for a row that UTC does not explain: in the first rows of a few files that statistics cannot clear.
 */
export async function checkAssumedZone(tx: Transaction, columns: readonly Field[]): Promise<void> {
  const { base, work } = tx;
  if (!base) return;
  for (const { id, generated } of columns) {
    const column = base.metadata.schema.fields.find((field) => field.id === id && field.generated === generated);
    if (!column || confirmed.has(column)) continue;
    const fields = withPlainStrings(base.metadata.schema.fields);
    const inUtc = bindAssignment(generated as string, [{ fields }], column);
    const differs = rowFilter(not(compare('<=>', fieldReference(0, [column]), inUtc)));
    const overwritten = new Set(tx.operation === 'overwrite' ? tx.removed.map(({ location }) => location) : []);
    const suspects = (await listFiles(base, differs, work.signal)).filter(({ location }) => !overwritten.has(location));
    const opener = new DataFileOpener(tx.adapter.io, fields, work);
    for (const file of suspects.slice(0, MOST_FILES_READ)) {
      for await (const batch of readRows(opener, [file], selectFields(fields, differs.fieldIds))) {
        if (differs.test(batch).includes(1)) throw madeInAnotherZone(column);
        break;
      }
    }
    if (overwritten.size === 0) confirmed.add(column);
  }
}

function madeInAnotherZone({ name, generated }: Field): LaketableError {
  return new LaketableError(
    'UNSUPPORTED',
    `Column ${quoteName(name)} is generated as ${generated}, and the table has rows for which that was not computed in UTC. ` +
      'Open the table with the timeZone that its other writers use.',
  );
}
