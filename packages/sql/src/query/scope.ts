import { LaketableError, quoteName, suggestName } from '@laketable/core';
import { sameName } from '../syntax/fragments.ts';
import type { Named } from './plan.ts';

/** The columns that an expression can name. An earlier tier hides a later one. */
export interface Scope {
  readonly tiers: readonly (readonly Named[])[];
  /** What the arguments of an aggregate see, where that differs. */
  readonly input?: Scope;
}

export function within(outer: Scope, ...tiers: (readonly Named[])[]): Scope {
  return { tiers: [...tiers, ...outer.tiers] };
}

export function isQualifiedBy({ qualifier = [] }: Named, parts: readonly string[]): boolean {
  const extra = qualifier.length - parts.length;
  return extra >= 0 && parts.every((part, i) => sameName(part, qualifier[extra + i]));
}

/** The column that a dotted name starts with, and the parts left over. */
export function lookUp(scope: Scope, parts: readonly string[]): { column: Named; rest: string[] } | undefined {
  for (const tier of scope.tiers) {
    for (let length = parts.length - 1; length >= 0; length--) {
      const [qualifier, name] = [parts.slice(0, length), parts[length]];
      const alike = tier.filter(
        (column) => sameName(column.name, name) && (length > 0 ? isQualifiedBy(column, qualifier) : !column.hidden),
      );
      if (alike.length === 0) continue;
      // Only an Iceberg table can have columns that differ in case alone, and then the spelling decides.
      const oneTable = alike.every((column) => column.qualifier && column.qualifier === alike[0].qualifier);
      const exact = oneTable ? alike.filter((column) => column.name === name) : [];
      const found = exact.length > 0 ? exact : alike;
      if (found.every(({ term }) => term.sql === found[0].term.sql)) {
        return { column: found[0], rest: parts.slice(length + 1) };
      }
      throw new LaketableError('INVALID_EXPRESSION', `Column ${quoteName(name)} is ambiguous: name its table too.`);
    }
  }
  return undefined;
}

export function unknownColumn(scope: Scope, parts: readonly string[]): LaketableError {
  const names = [...new Set(scope.tiers.flat().map(({ name }) => name))];
  const hint = names.length > 0 ? suggestName(parts[parts.length - 1], names) : 'None can be named here.';
  return new LaketableError('INVALID_EXPRESSION', `There is no column ${parts.map(quoteName).join('.')}. ${hint}`);
}

/** The columns and tables that translated SQL reads. Values are in hexadecimal within quotes, so none is taken for one. */
export function madeUpNames(sql: string): string[] {
  return sql.replace(/'[^']*'/g, '').match(/\b[ct]\d+\b/g) ?? [];
}
