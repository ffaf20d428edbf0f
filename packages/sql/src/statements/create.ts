import {
  assignIds,
  type CommitResult,
  type Field,
  type FormatName,
  hasCode,
  invalidInput,
  quoteName,
  readColumn,
  readSchema,
  type Table,
} from '@laketable/core';
import { createTable, isPartitionedBy, writeTable } from '@laketable/sdk';
import type { Context } from '../context.ts';
import { dataOf, type Outcome } from '../result.ts';
import type { StatementCursor } from '../syntax/cursor.ts';
import { readTableName, type TableName } from '../syntax/names.ts';
import { atQuery, QueryParser } from '../syntax/query-parser.ts';
import type { Query } from '../syntax/query-tree.ts';
import type { Action } from './action.ts';
import { columnsText, readPartitionField, readProperties, withFormatVersion } from './clauses.ts';

interface Definition {
  readonly name: TableName;
  readonly ifNotExists: boolean;
  readonly columns: Field[];
  format?: FormatName;
  partitionBy?: string[];
  location?: string;
  properties?: Record<string, string>;
}

export function readCreate(cursor: StatementCursor, opening: string): Action {
  const ifNotExists = cursor.accept('if', 'not', 'exists');
  const first = cursor.peek();
  const table: Definition = { name: readTableName(cursor), ifNotExists, columns: [] };
  if (!atQuery(cursor) && cursor.accept('(')) {
    table.columns.push(...readSchema(cursor).fields);
    cursor.expect(')');
  }
  const seen = new Set<string>();
  for (;;) {
    const token = cursor.peek();
    const clause = cursor.oneOf('using', 'partitioned', 'location', 'tblproperties', 'comment');
    if (!clause) break;
    if (seen.has(clause)) cursor.fail('This clause is given twice.', token);
    seen.add(clause);
    readClause(cursor, clause, table);
  }
  const query = cursor.accept('as') || atQuery(cursor) ? new QueryParser(cursor).query() : undefined;
  const { path } = table.name;
  if (path && (table.location !== undefined || (table.format && path.format && table.format !== path.format))) {
    cursor.fail('A table given by path takes no LOCATION, and no other format in USING.', first);
  }
  if (opening === 'create external table' && !path && table.location === undefined) {
    cursor.fail(
      'An EXTERNAL table needs a LOCATION. Without one it is managed, and DROP TABLE deletes its files.',
      first,
    );
  }
  table.format ??= path?.format;
  if (query && table.columns.length > 0) cursor.fail('Give columns or AS SELECT, not both.', first);
  if (!query && table.columns.length === 0 && table.location === undefined) {
    cursor.fail('A table needs columns, AS SELECT, or the LOCATION of a table that exists.', first);
  }
  return (context) => (query ? createFrom(context, table, query) : create(context, table));
}

function readClause(cursor: StatementCursor, clause: string, table: Definition): void {
  if (clause === 'using') table.format = cursor.oneOf('delta', 'iceberg') ?? cursor.unexpected('delta or iceberg');
  else if (clause === 'location') table.location = cursor.string('a location');
  else if (clause === 'comment') table.properties = { ...table.properties, comment: cursor.string() };
  else if (clause === 'tblproperties') table.properties = { ...table.properties, ...readProperties(cursor) };
  else {
    cursor.expect('by');
    table.partitionBy = cursor.bracketed(() => {
      if (cursor.peek(1).kind !== 'word') return readPartitionField(cursor);
      // In Hive's form a partition column is declared here, and comes after the others.
      const column = readColumn(cursor, cursor.name('a column name'));
      table.columns.push(column);
      return quoteName(column.name);
    });
  }
}

function designOf({ format, partitionBy, properties = {} }: Definition): {
  format?: FormatName;
  partitionBy?: string[];
  properties: Record<string, string>;
  formatVersion?: number;
} {
  return { format, partitionBy, ...withFormatVersion(properties) };
}

async function create(context: Context, table: Definition): Promise<Outcome> {
  const { name, ifNotExists, columns, location, format } = table;
  const warnings: string[] = [];
  const onCommit = (commit: CommitResult): void => void warnings.push(...commit.warnings);
  const options = {
    ...designOf(table),
    schema: { fields: assignIds(columns) },
    ifNotExists,
    onCommit,
    ...context.call,
  };
  const path = context.locationOf(name);
  if (path !== undefined) {
    await createTable(path, { ...options, ...context.state.access });
    return { warnings };
  }
  const { catalog } = context;
  const fullName = context.fullName(name);
  if (ifNotExists && (await catalog.tableExists(fullName, context.call))) return {};
  try {
    if (columns.length > 0) {
      await catalog.createTable(fullName, { ...options, location });
      return { warnings };
    }
  } catch (error) {
    // Only a table at the location, under no such name yet, is a reason to go on.
    const atLocation = location !== undefined && hasCode(error, 'TABLE_EXISTS');
    if (!atLocation || (await catalog.tableExists(fullName, context.call))) throw error;
  }
  const found = await catalog.registerTable(fullName, location as string, { format, ...context.call });
  try {
    checkAgreement(table, found);
  } catch (error) {
    await catalog.dropTable(fullName, { purge: false });
    throw error;
  }
  return {};
}

/** Naming a table that exists changes nothing in it, so whatever the statement says of it must be so already. */
function checkAgreement({ columns, partitionBy, properties = {} }: Definition, found: Table): void {
  const [given, own] = [columns, found.schema.fields].map((fields) => columnsText(fields).toLowerCase());
  const differing = [
    columns.length > 0 && given !== own && 'columns',
    partitionBy && !isPartitionedBy(found, partitionBy) && 'partitioning',
    Object.entries(properties).some(([key, value]) => found.properties[key] !== value) && 'properties',
  ].find(Boolean);
  if (differing) {
    throw invalidInput(
      `The table at ${found.location} has other ${differing}. Leave that out, or use ALTER TABLE after.`,
    );
  }
}

async function createFrom(context: Context, table: Definition, query: Query): Promise<Outcome> {
  const data = dataOf(await context.query(query));
  let commit: CommitResult | undefined;
  const onCommit = (made: CommitResult): void => {
    commit = made;
  };
  const options = {
    ...designOf(table),
    mode: table.ifNotExists ? 'ignore' : 'error',
    onCommit,
    ...context.work,
  } as const;
  const path = context.locationOf(table.name);
  const name = context.fullName(table.name);
  if (path !== undefined) await writeTable(path, data, { ...options, ...context.state.access });
  else if (!table.ifNotExists || !(await context.catalog.tableExists(name, context.call))) {
    await context.catalog.writeTable(name, data, { ...options, location: table.location });
  }
  return { commit };
}
