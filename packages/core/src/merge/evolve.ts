import type { Transaction } from '../commit/transaction.ts';
import { hasCode } from '../errors.ts';
import { resolveColumn } from '../expr/index.ts';
import { lastOf, selectFields } from '../schema/traverse.ts';
import type { Field } from '../schema/types.ts';
import { addColumnsOf } from '../write/ingest.ts';
import { assignedName, takesEveryColumn } from './bind.ts';
import type { MergeClause, MergeOptions } from './builder.ts';

/** With `mergeSchema`, adds the source's fields that a clause assigns to: as in Spark, all for `*`, else those named. */
export function evolveSchema(
  tx: Transaction,
  options: MergeOptions,
  clauses: readonly MergeClause[],
  sourceFields: readonly Field[],
): void {
  if (!options.mergeSchema) return;
  const named = clauses
    .filter(({ when }) => when !== 'not-matched-by-source')
    .flatMap(({ options: { set, values } }) => Object.keys(set ?? values ?? {}))
    .flatMap((name) => idsNamed(sourceFields, assignedName(name, options, tx.metadata.schema.fields)));
  addColumnsOf(tx, clauses.some(takesEveryColumn) ? sourceFields : selectFields(sourceFields, new Set(named)));
}

function idsNamed(fields: readonly Field[], name: string): number[] {
  try {
    return [lastOf(resolveColumn(fields, name)).id];
  } catch (error) {
    if (hasCode(error, 'INVALID_EXPRESSION')) return [];
    throw error;
  }
}
