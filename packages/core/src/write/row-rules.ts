import { columnAt, valueAt } from '../columns/access.ts';
import { takeBatch } from '../columns/batch.ts';
import type { Batch, Column } from '../columns/column.ts';
import { allRows, rowComparator } from '../columns/order.ts';
import { replaceField, replaceRows } from '../columns/replace.ts';
import { indicesOf } from '../columns/take.ts';
import { type InputBatch, valueText } from '../data/index.ts';
import { LaketableError } from '../errors.ts';
import { withPlainStrings } from '../schema/declared-type.ts';
import { quoteName } from '../schema/names.ts';
import { fieldById, fieldPaths, lastOf, pathById } from '../schema/traverse.ts';
import type { Field, IdentityColumn, Schema } from '../schema/types.ts';
import type { TableDefinition, WriteLayout } from '../seam/metadata.ts';
import { lazy } from '../util/async.ts';
import { fitsInt64 } from '../values/datetime.ts';
import { checkConditions, checkFields, type Locate, type RowCheck } from './row-checks.ts';
import { type ComputedValue, computedValue, constraintChecks, readsClock, usedIds } from './stored-rules.ts';

/** Gives rows the values that a table supplies (defaults, identities, generated columns) and enforces its rules. */
export class RowRules {
  readonly #fields: readonly Field[];
  readonly #checks: () => readonly RowCheck[];
  readonly #computed = new Map<Field, ComputedValue>();
  readonly #inputs = new Map<Field, () => number[]>();
  readonly #generated = new Set<Field>();
  readonly #lastIdentity = new Map<Field, bigint>();
  readonly #timeZone: string | undefined;

  constructor({ schema, constraints }: TableDefinition, { invariants, timeZone }: WriteLayout) {
    this.#fields = schema.fields;
    this.#timeZone = timeZone;
    // As in Spark, rules see a CHAR value as it was given, without padding.
    const fields = lazy(() => withPlainStrings(schema.fields));
    this.#checks = lazy(() =>
      [constraints, invariants].flatMap((all) =>
        Object.keys(all).length > 0 ? constraintChecks(all, fields(), timeZone) : [],
      ),
    );
    for (const path of fieldPaths(schema.fields)) {
      const field = lastOf(path);
      const { generated } = field;
      if ((generated ?? field.default) === undefined) continue;
      this.#computed.set(field, computedValue(field, generated === undefined ? [] : fields(), timeZone));
      if (generated === undefined) continue;
      const inputs = lazy(() => usedIds(generated, fields()));
      this.#inputs.set(field, inputs);
    }
  }

  /** Refuses rules that do not bind, apart from the defaults that `earlier` had already. */
  bindAll(earlier: readonly Field[]): void {
    this.#checks();
    for (const [field, value] of this.#computed) {
      const isOld = field.generated === undefined && fieldById(earlier, field.id)?.default === field.default;
      if (!isOld) value.bind();
    }
  }

  /**
   * Of some columns, by default those computed so far: the generated ones that are in UTC only because no time zone was
   * given, and that old rows can confirm.
   */
  assumedUtc(columns: Iterable<Field> = this.#generated): Field[] {
    return [...columns].filter((field) => field.generated && !readsClock(field.generated) && this.#assumesUtc(field));
  }

  /** Fills in what the rows left out, then checks them. */
  complete({ batch: given, absent, locate }: InputBatch): Batch {
    let batch = given;
    for (const field of this.#fields) {
      if (field.generated !== undefined) continue;
      const mask = absent.get(field.id);
      if (field.identity && !field.identity.allowExplicit && (!mask || mask.includes(0))) {
        const where = locate(mask?.indexOf(0) ?? 0);
        throw violation(`The table numbers column ${quoteName(field.name)} itself, but ${where} gives it a value.`);
      }
      if (mask) batch = this.#fill(batch, field, mask);
    }
    for (const field of this.#fields) {
      if (field.generated !== undefined) batch = this.#generate(batch, field, absent.get(field.id), locate);
    }
    checkFields(batch, locate);
    checkConditions(batch, this.#checks(), locate);
    return batch;
  }

  /**
   * Checks rows that an update has changed, computing again each generated column that it did not set. Given the rows
   * as they were, it leaves alone a generated column whose inputs were not touched. `leftOut` marks, by field id, the
   * rows in which an assigned column was not set after all.
   */
  completeUpdated(
    updated: Batch,
    assignedIds: ReadonlySet<number>,
    old?: Batch,
    leftOut?: InputBatch['absent'],
  ): Batch {
    const locate = (): string => 'an updated row';
    let batch = updated;
    const isUntouched = (id: number): boolean => {
      const column = pathById(this.#fields, id)?.slice(0, 1) ?? [];
      return old !== undefined && columnAt(old, column) === columnAt(batch, column);
    };
    for (const [field, inputs] of this.#inputs) {
      if (isUntouched(field.id) && inputs().every(isUntouched) && !readsClock(field.generated as string)) continue;
      const absent = assignedIds.has(field.id) ? leftOut?.get(field.id) : new Uint8Array(batch.length).fill(1);
      batch = this.#generate(batch, field, absent, locate);
    }
    checkFields(batch, locate);
    checkConditions(batch, this.#checks(), locate);
    return batch;
  }

  /** The schema with its new identity marks, when values were handed out. */
  advancedSchema(): Schema | undefined {
    if (this.#lastIdentity.size === 0) return undefined;
    const fields = this.#fields.map((field) => {
      const last = this.#lastIdentity.get(field);
      return field.identity && last !== undefined ? { ...field, identity: { ...field.identity, last } } : field;
    });
    return { fields };
  }

  #assumesUtc(field: Field): boolean {
    return this.#timeZone === undefined && (this.#computed.get(field) as ComputedValue).dependsOnZone();
  }

  #fill(batch: Batch, field: Field, absent: Uint8Array): Batch {
    const expression = this.#computed.get(field);
    if (!expression && !field.identity) return batch;
    const rows = indicesOf(absent);
    if (rows.length === 0) return batch;
    const values = field.identity
      ? this.#nextIdentities(field, field.identity, rows.length)
      : (expression as ComputedValue).values(takeBatch({ ...batch, fields: [], columns: [] }, rows));
    return replaceField(batch, [field], replaceRows(columnAt(batch, [field]), rows, values));
  }

  #nextIdentities(field: Field, { start, step, last }: IdentityColumn, length: number): Column {
    const values = new BigInt64Array(length);
    let value = this.#lastIdentity.get(field) ?? last ?? start - step;
    for (let i = 0; i < length; i++) {
      value += step;
      values[i] = value;
    }
    if (!fitsInt64(value)) throw violation(`Identity column ${quoteName(field.name)} has run out of values.`);
    this.#lastIdentity.set(field, value);
    return { layout: 'bigint', type: field.type, length, valid: null, values };
  }

  #generate(batch: Batch, field: Field, absent: Uint8Array | undefined, locate: Locate): Batch {
    const given = columnAt(batch, [field]);
    const computed = (this.#computed.get(field) as ComputedValue).values(batch);
    this.#generated.add(field);
    const compare = rowComparator([given], [computed], 'sql');
    const row = allRows(batch.length).find((i) => absent?.[i] !== 1 && compare(i, i) !== 0);
    if (row !== undefined) {
      const [found, expected] = [given, computed].map((column) => valueText(field.type, valueAt(column, row)));
      const advice = this.#assumesUtc(field)
        ? 'Open the table with its timeZone, if that is not UTC'
        : 'Leave the column out';
      throw violation(
        `Column ${quoteName(field.name)} is generated as ${field.generated}, which gives ${expected}, but ${locate(row)} has ${found}. ${advice}.`,
      );
    }
    return replaceField(batch, [field], computed);
  }
}

function violation(message: string): LaketableError {
  return new LaketableError('CONSTRAINT_VIOLATED', message);
}
