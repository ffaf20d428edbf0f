import { type Table, totalSize, typeName } from '@laketable/core';
import { mapOf } from '../metadata-tables.ts';
import { listing, type Outcome } from '../result.ts';
import type { StatementCursor } from '../syntax/cursor.ts';
import { readTableName } from '../syntax/names.ts';
import type { Action } from './action.ts';

export function readDescribe(cursor: StatementCursor): Action {
  // Each of these words is a table's name when nothing follows it.
  const word = <T extends string>(...words: T[]): T | undefined =>
    ['word', 'quoted', 'string'].includes(cursor.peek(1).kind) ? cursor.oneOf(...words) : undefined;
  const aspect = word('table', 'detail', 'history');
  const name = readTableName(cursor);
  const limit = aspect === 'history' && cursor.accept('limit') ? Number(cursor.integer()) : undefined;
  return async (context) => {
    const table = await context.open(name);
    if (aspect === 'history') return history(table, { limit, ...context.call });
    if (aspect === 'detail') return detail(table, name.path ? null : context.fullName(name).join('.'), context.call);
    const rows = [
      ...table.schema.fields.map(({ name, type, declaredType, comment = null }) => [
        name,
        declaredType ?? typeName(type),
        comment,
      ]),
      ...(table.partitioning.length > 0 ? [['# Partitioning', '', '']] : []),
      ...table.partitioning.map((field, i) => [`Part ${i}`, field, '']),
    ];
    const objects = rows.map(([col_name, data_type, comment]) => ({ col_name, data_type, comment }));
    return listing('col_name string, data_type string, comment string', objects);
  };
}

async function history(table: Table, options: Parameters<Table['history']>[0]): Promise<Outcome> {
  return listing(
    `version bigint, timestamp timestamp, operation string, operationParameters map<string,string>,
      operationMetrics map<string,string>, engineInfo string`,
    (await table.history(options)).map((entry) => ({
      version: BigInt(entry.version),
      timestamp: entry.timestamp,
      operation: entry.operation,
      operationParameters: mapOf(entry.parameters),
      operationMetrics: mapOf(entry.metrics),
      engineInfo: entry.engine ?? null,
    })),
  );
}

async function detail(table: Table, name: string | null, call: { signal?: AbortSignal }): Promise<Outcome> {
  const [files, [last]] = await Promise.all([table.files(call), table.history({ limit: 1, ...call })]);
  const row = {
    format: table.format,
    name,
    location: table.location,
    version: table.version === null ? null : BigInt(table.version),
    lastModified: last?.timestamp ?? null,
    partitionColumns: table.partitioning,
    numFiles: files.length,
    sizeInBytes: totalSize(files),
    properties: mapOf(table.properties),
    protocol: table.protocol.version,
    tableFeatures: table.protocol.features,
  };
  return listing(
    `format string, name string, location string, version bigint, lastModified timestamp, partitionColumns array<string>,
      numFiles bigint, sizeInBytes bigint, properties map<string,string>, protocol string, tableFeatures array<string>`,
    [row],
  );
}
