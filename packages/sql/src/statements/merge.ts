import {
  batchInput,
  type Expression,
  type Field,
  findByName,
  type Input,
  LaketableError,
  type MergeBuilder,
  type MergeReady,
  OPEN_INPUT,
  quoteName,
} from '@laketable/core';
import type { Context } from '../context.ts';
import type { Relation } from '../result.ts';
import type { Fragment, StatementCursor } from '../syntax/cursor.ts';
import { expressionOf } from '../syntax/fragments.ts';
import { readRelation } from '../syntax/from-parser.ts';
import { readAlias, readTableName } from '../syntax/names.ts';
import { QueryParser } from '../syntax/query-parser.ts';
import { type From, selectAll } from '../syntax/query-tree.ts';
import type { Action } from './action.ts';
import { type Assignment, assignmentsOf, readAssignments } from './clauses.ts';
import { openTarget } from './row-changes.ts';

/** In the order that clauses must come in. */
const KINDS = ['matched', 'not matched', 'not matched by source'] as const;

interface Clause {
  readonly kind: (typeof KINDS)[number];
  readonly action: 'update' | 'delete' | 'insert';
  readonly condition?: Fragment;
  /** Absent for `*`, and for DELETE. */
  readonly assignments?: readonly Assignment[];
}

export function readMerge(cursor: StatementCursor): Action {
  const mergeSchema = cursor.accept('with', 'schema', 'evolution');
  cursor.expect('into');
  const [name, alias] = [readTableName(cursor), readAlias(cursor)];
  cursor.expect('using');
  const from = readRelation(new QueryParser(cursor));
  cursor.expect('on');
  const on = cursor.fragment();
  const clauses: Clause[] = [];
  do clauses.push(readClause(cursor, clauses.at(-1)));
  while (cursor.at('when'));

  return async (context) => {
    const [table, qualifier] = await openTarget(context, name, alias);
    const source = await sourceOf(context, from);
    if (!mergeSchema && clauses.some(({ action, assignments }) => action !== 'delete' && !assignments)) {
      checkWholeRows(table.schema.fields, source.fields);
    }
    const expression = (tokens: Fragment): Expression => expressionOf(cursor.text, tokens);
    const { fields, batches } = context.replacing(table, source);
    const open = (): Input => ({ ...batchInput(fields, batches()), storeAssignment: true });
    let merge = table.merge(
      { [OPEN_INPUT]: open },
      {
        on: expression(on),
        targetAlias: qualifier.parts.at(-1),
        sourceAlias: from.kind === 'aliased' ? from.alias : from.kind === 'table' ? from.name.parts.at(-1) : undefined,
        ignoreExtraColumns: true,
        mergeSchema,
        ...context.work,
      },
    );
    for (const { kind, action, condition, assignments } of clauses) {
      const filter = condition && { where: expression(condition) };
      const set = assignments && assignmentsOf(cursor, assignments, qualifier, expression);
      // The parser has checked the order of clauses, which is all that the builder's types guard.
      if (kind === 'matched')
        merge =
          action === 'delete' ? merge.whenMatchedDelete({ ...filter }) : merge.whenMatchedUpdate({ ...filter, set });
      else if (kind === 'not matched') merge = merge.whenNotMatchedInsert({ ...filter, values: set }) as Ready;
      else
        merge = (
          set
            ? merge.whenNotMatchedBySourceUpdate({ ...filter, set })
            : merge.whenNotMatchedBySourceDelete({ ...filter })
        ) as Ready;
    }
    return { commit: await (merge as Ready).execute() };
  };
}

type Ready = MergeBuilder & MergeReady;

function readClause(cursor: StatementCursor, previous: Clause | undefined): Clause {
  const first = cursor.peek();
  cursor.expect('when');
  const negated = cursor.accept('not');
  cursor.expect('matched');
  const bySource = negated && !cursor.accept('by', 'target') && cursor.accept('by', 'source');
  const kind = KINDS[Number(negated) + Number(bySource)];
  if (previous && KINDS.indexOf(previous.kind) > KINDS.indexOf(kind)) {
    cursor.fail(`WHEN ${kind.toUpperCase()} must come before WHEN ${previous.kind.toUpperCase()}.`, first);
  }
  const condition = cursor.accept('and') ? cursor.fragment() : undefined;
  cursor.expect('then');
  if (kind === 'not matched') return { kind, condition, action: 'insert', assignments: readInsertion(cursor) };
  if (cursor.accept('delete')) return { kind, condition, action: 'delete' };
  cursor.expect('update', 'set');
  const assignments = !bySource && cursor.accept('*') ? undefined : readAssignments(cursor);
  return { kind, condition, action: 'update', assignments };
}

function readInsertion(cursor: StatementCursor): Assignment[] | undefined {
  cursor.expect('insert');
  if (cursor.accept('*')) return undefined;
  const paths = cursor.bracketed(() => cursor.path('a column name'));
  const first = cursor.peek();
  cursor.expect('values');
  const values = cursor.bracketed(() => cursor.fragment());
  if (values.length !== paths.length)
    cursor.fail(`There are ${paths.length} columns but ${values.length} values.`, first);
  return paths.map((path, i) => ({ path, value: values[i] }));
}

/** A table is scanned as it is, so only a subquery needs DuckDB. */
async function sourceOf(context: Context, from: From): Promise<Relation> {
  const bare = from.kind === 'aliased' && !from.columns ? from.input : from;
  if (bare.kind !== 'table') return context.query(selectAll(from));
  const { fields, batches } = await context.source(bare);
  return { fields, batches: () => batches(fields, context.call) };
}

/** As in Spark, `*` needs a source column for each column that the table does not fill itself. */
function checkWholeRows(target: readonly Field[], source: readonly Field[]): void {
  const missing = target.find(
    ({ name, generated, identity }) => !generated && !identity && !findByName(source, name, 'SCHEMA_MISMATCH'),
  );
  if (!missing) return;
  const problem = `UPDATE SET * and INSERT * need a source column ${quoteName(missing.name)}. Add one, or list the columns.`;
  throw new LaketableError('SCHEMA_MISMATCH', problem);
}
