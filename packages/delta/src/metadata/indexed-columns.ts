import { type Field, type FieldPath, findByName, lastOf, pathName } from '@laketable/core';
import { memberPaths } from './evolve.ts';
import { invalid, STATS_COLUMNS } from './properties.ts';
import type { DeltaMetadata } from './table-metadata.ts';

/** The names in text such as ``a, s.`b c` ``; undefined when it is no such list. */
function parseColumnList(text: string): string[][] | undefined {
  const paths: string[][] = [[]];
  const name = /\s*(?:`((?:[^`]|``)*)`|([^\s`.,]+))\s*([.,]|$)/y;
  if (text.trim() === '') return [];
  for (let match = name.exec(text); match; match = name.exec(text)) {
    paths[paths.length - 1].push(match[2] ?? match[1].replaceAll('``', '`'));
    if (match[3] === '') return paths;
    if (match[3] === ',') paths.push([]);
  }
  return undefined;
}

function resolveNames(fields: readonly Field[], names: readonly string[]): FieldPath | undefined {
  const field = findByName(fields, names[0], 'INVALID_INPUT');
  if (!field || names.length === 1) return field && [field];
  const rest = field.type.kind === 'struct' ? resolveNames(field.type.fields, names.slice(1)) : undefined;
  return rest && [field, ...rest];
}

/** The fields that can have statistics, in the order in which Delta counts them. */
export function leafFields(fields: readonly Field[]): Field[] {
  return fields.flatMap((field) => (field.type.kind === 'struct' ? leafFields(field.type.fields) : [field]));
}

/** The fields that the table's properties ask for statistics of. */
export function indexedFields(fields: readonly Field[], listed: string | undefined, count: number): Field[] {
  const names = listed === undefined ? undefined : parseColumnList(listed);
  if (!names) return leafFields(fields).slice(0, count);
  return leafFields(names.flatMap((path) => resolveNames(fields, path)?.slice(-1) ?? []));
}

/** Checks a new list of columns to keep statistics for, and carries an old one through renames and drops. */
export function followStatsColumns(
  base: DeltaMetadata | undefined,
  configuration: Map<string, string>,
  fields: readonly Field[],
  earlier: ReadonlyMap<number, Field>,
  replacesData = false,
): void {
  const text = configuration.get(STATS_COLUMNS);
  if (text === undefined) return;
  const listed = parseColumnList(text);
  if (!base || text !== base.configuration[STATS_COLUMNS]) {
    if (listed?.every((names) => resolveNames(fields, names))) return;
    throw invalid(`Property ${STATS_COLUMNS} must list columns of the table, which ${JSON.stringify(text)} does not.`);
  }
  const pathsNow = new Map(memberPaths(fields).map((path) => [earlier.get(lastOf(path).id), path]));
  const moves = (listed ?? []).map((names) => {
    const before = resolveNames(base.stored.fields, names);
    // A name that still exists may now be another column's, so it counts only when the table is replaced.
    const now = (before && pathsNow.get(lastOf(before))) ?? (replacesData ? resolveNames(fields, names) : undefined);
    return { from: before && pathName(before), to: now && pathName(now) };
  });
  if (moves.every(({ from, to }) => from === to)) return;
  configuration.set(STATS_COLUMNS, moves.flatMap(({ to }) => to ?? []).join(','));
}
