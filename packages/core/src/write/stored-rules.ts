import type { Batch, Column } from '../columns/column.ts';
import { hasCode, LaketableError } from '../errors.ts';
import { unlessFailing } from '../expr/bind/nodes.ts';
import { SessionZone } from '../expr/bind/session-zone.ts';
import {
  type BoundExpression,
  bindAssignment,
  bindExpression,
  bindPredicate,
  evaluate,
  referencedIds,
} from '../expr/index.ts';
import { rowFilter } from '../scan/row-filter.ts';
import { quoteName } from '../schema/names.ts';
import type { Field } from '../schema/types.ts';
import { lazy } from '../util/async.ts';
import { isUtc } from '../values/time-zone.ts';
import type { RowCheck } from './row-checks.ts';

// The expressions that a table stores. The caller of a write did not write them, so each error says which one failed.

function naming<T>(rule: string, step: () => T): T {
  try {
    return step();
  } catch (cause) {
    if (!(cause instanceof LaketableError)) throw cause;
    throw new LaketableError(cause.code, `The ${rule} cannot be evaluated. ${cause.message}`, { cause });
  }
}

function sessionZone(timeZone: string | undefined): SessionZone | undefined {
  return timeZone === undefined || isUtc(timeZone) ? undefined : new SessionZone(timeZone);
}

export function constraintChecks(
  conditions: Readonly<Record<string, string>>,
  fields: readonly Field[],
  timeZone: string | undefined,
): RowCheck[] {
  return Object.entries(conditions).map(([name, condition]) => {
    const rule = `constraint ${name} (${condition})`;
    const filter = naming(rule, () =>
      rowFilter(bindPredicate(condition, [{ fields }], { zone: sessionZone(timeZone) })),
    );
    return {
      failure: `breaks ${rule}`,
      filter: { ...filter, test: (batch) => naming(rule, () => filter.test(batch)) },
    };
  });
}

/** A column's default or generated value. It is bound on first use, so one that a write does not need blocks nothing. */
export interface ComputedValue {
  bind(): BoundExpression;
  values(batch: Batch): Column;
  /** False for an expression that we cannot evaluate at all. */
  dependsOnZone(): boolean;
}

/** `inputs` are the columns that the expression may read. */
export function computedValue(field: Field, inputs: readonly Field[], timeZone: string | undefined): ComputedValue {
  const text = (field.generated ?? field.default) as string;
  const rule = `${field.generated === undefined ? 'default of' : 'generated'} column ${quoteName(field.name)} (${text})`;
  const bindIn = (zone: SessionZone | undefined) => bindAssignment(text, [{ fields: inputs }], field, { zone });
  const bound = lazy(() => naming(rule, () => bindIn(sessionZone(timeZone))));
  return {
    bind: bound,
    values(batch) {
      const expression = bound();
      return naming(rule, () => evaluate(expression, [batch]));
    },
    dependsOnZone() {
      const zone = new SessionZone('UTC');
      unlessFailing(() => bindIn(zone));
      return zone.matters && unlessFailing(bound) !== undefined;
    },
  };
}

/** The fields that a stored expression reads. One that we cannot bind might use any column that its text mentions. */
export function usedIds(text: string, fields: readonly Field[]): number[] {
  try {
    return [...referencedIds(bindExpression(text, [{ fields }]), 0)];
  } catch (error) {
    if (!hasCode(error, 'INVALID_EXPRESSION') && !hasCode(error, 'UNSUPPORTED')) throw error;
    return fields.filter(({ name }) => text.toLowerCase().includes(name.toLowerCase())).map(({ id }) => id);
  }
}

/** Whether an expression may give another value for the same row at a later time. */
export function readsClock(text: string): boolean {
  return /\b(current_date|current_timestamp)\b|\b(now|curdate|localtimestamp|unix_timestamp)\s*\(\s*\)/i.test(text);
}
