// The model's names, types and values in Spark SQL. Laketable reads the same text.

import type { Field, PartitionField, Path, Row, State } from './model.ts';

export const quote = (name: string): string => `\`${name}\``;

export const pathSql = (path: Path): string => path.map(({ name }) => quote(name)).join('.');

export function typeSql({ type, parts }: Field): string {
  if (type === 'struct') return `struct<${parts.map((part) => `${quote(part.name)}: ${typeSql(part)}`).join(', ')}>`;
  return parts.length > 0 ? `${type}<${parts.map(typeSql).join(', ')}>` : type;
}

export const columnsSql = (columns: readonly Field[]): string =>
  columns.map((column) => `${quote(column.name)} ${typeSql(column)}`).join(', ');

export function partitionSql({ columns }: State, { sourceId, transform }: PartitionField): string {
  return transform.replace('?', pathSql(columns.filter(({ id }) => id === sourceId)));
}

const textSql = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

export function literal(field: Field, value: unknown): string {
  const { type, parts } = field;
  const call = (name: string, items: string[]): string => `CAST(${name}(${items.join(', ')}) AS ${typeSql(field)})`;
  if (value === null) return `CAST(NULL AS ${typeSql(field)})`;
  switch (type) {
    case 'struct':
      return call(
        'named_struct',
        parts.flatMap((part) => [textSql(part.name), literal(part, (value as Row)[part.name])]),
      );
    case 'array':
      return call(
        'array',
        (value as unknown[]).map((element) => literal(parts[0], element)),
      );
    case 'map':
      return call(
        'map',
        [...(value as Map<unknown, unknown>)].flatMap((entry) => entry.map((item, i) => literal(parts[i], item))),
      );
    case 'variant':
      return `parse_json(${textSql(JSON.stringify(value))})`;
    case 'binary':
      return `X'${Buffer.from(value as Uint8Array).toString('hex')}'`;
    case 'string':
      return textSql(value as string);
    default:
      return `CAST('${Object.is(value, -0) ? '-0.0' : value}' AS ${type})`;
  }
}

export function rowsSql(columns: readonly Field[], rows: readonly Row[]): string {
  const tuples = rows.map((row) => `(${columns.map((column) => literal(column, row[column.name])).join(', ')})`);
  return `SELECT * FROM VALUES ${tuples.join(', ')} AS given(${columns.map(({ name }) => quote(name)).join(', ')})`;
}
