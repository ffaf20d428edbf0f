import { projectBatch, takeBatch } from '../columns/batch.ts';
import type { Batch, Column } from '../columns/column.ts';
import { KeyIndex } from '../columns/key-index.ts';
import { type Indices, indicesOf, pickIndices } from '../columns/take.ts';
import {
  allOf,
  anyOf,
  asEquality,
  type BoundExpression,
  conjuncts,
  evaluate,
  evaluatePredicate,
  isAmong,
  referencedIds,
} from '../expr/index.ts';
import { isScalarType } from '../schema/traverse.ts';
import { fieldsUsed, SOURCE, TARGET } from './bind.ts';

const PAIRS_AT_ONCE = 64 * 1024;

/** Target row `targets[i]` goes with source row `sources[i]`. */
export interface Pairs {
  readonly targets: Indices;
  readonly sources: Indices;
}

interface Key {
  readonly target: BoundExpression;
  /** `target`, computed only in the rows that may have a partner. */
  readonly probe: BoundExpression;
  readonly values: Column;
  readonly nullSafe: boolean;
}

/** Stands in for the relation that an expression does not read. */
export function noColumns(length: number): Batch {
  return { fields: [], columns: [], length };
}

/** The rows of each pair, as the inputs of these expressions. */
export function pairedRows(
  pairs: Pairs,
  target: Batch,
  source: Batch,
  expressions: readonly BoundExpression[],
): Batch[] {
  return [target, source].map((batch, relation) => {
    const used = fieldsUsed(expressions, relation, batch.fields);
    const whole = batch.fields.filter(({ id }) => used.some((field) => field.id === id));
    return takeBatch(projectBatch(batch, whole), relation === TARGET ? pairs.targets : pairs.sources);
  });
}

/**
 * Pairs target rows with the source's. Equalities between the two sides go through a hash table and the rest of the
 * condition is tested on its candidates; with no equality, every pair is a candidate.
 */
export class Join {
  /** True for at least the target rows that have a partner. */
  readonly reach: BoundExpression;
  readonly #source: Batch;
  readonly #keys: Key[] = [];
  readonly #residual: BoundExpression | undefined;
  readonly #index: KeyIndex;

  constructor(on: BoundExpression, source: Batch) {
    const rest: BoundExpression[] = [];
    for (const part of conjuncts(on)) {
      const key = asKey(part, source, rest);
      if (key) this.#keys.push(key);
      else rest.push(part);
    }
    this.#source = source;
    this.#residual = rest.length > 0 ? allOf(rest) : undefined;
    this.#index = new KeyIndex(
      this.#keys.map(({ values }) => values),
      source.length,
      'sql',
    );
    const amongKeys = this.#keys
      .filter(({ values, nullSafe }) => isScalarType(values.type) && !(nullSafe && values.valid?.includes(0)))
      .map(({ target, values }) => isAmong(target, values));
    this.reach =
      source.length === 0 ? anyOf([]) : allOf([...rest.filter((part) => !reads(part, SOURCE)), ...amongKeys]);
  }

  /** Every pair that meets the condition, in bounded runs. */
  *pairs(target: Batch): Generator<Pairs> {
    if (this.#source.length === 0) return;
    const keys = this.#keys.map((key) => evaluate(key.probe, [target, noColumns(target.length)]));
    const first = this.#index.find(keys, target.length);
    for (const [k, { valid }] of keys.entries()) {
      if (valid && !this.#keys[k].nullSafe)
        for (let row = 0; row < valid.length; row++) if (valid[row] === 0) first[row] = -1;
    }
    const { next } = this.#index;
    const [targets, sources] = [new Int32Array(PAIRS_AT_ONCE), new Int32Array(PAIRS_AT_ONCE)];
    let count = 0;
    for (let row = 0; row < target.length; row++) {
      for (let partner = first[row]; partner >= 0; partner = next[partner]) {
        targets[count] = row;
        sources[count++] = partner;
        if (count < PAIRS_AT_ONCE) continue;
        yield this.#meetingResidual({ targets: targets.slice(), sources: sources.slice() }, target);
        count = 0;
      }
    }
    if (count > 0)
      yield this.#meetingResidual({ targets: targets.slice(0, count), sources: sources.slice(0, count) }, target);
  }

  #meetingResidual(pairs: Pairs, target: Batch): Pairs {
    const residual = this.#residual;
    if (!residual) return pairs;
    return pickPairs(
      pairs,
      indicesOf(evaluatePredicate(residual, pairedRows(pairs, target, this.#source, [residual]))),
    );
  }
}

export function pickPairs({ targets, sources }: Pairs, picks: Indices): Pairs {
  return { targets: pickIndices(targets, picks), sources: pickIndices(sources, picks) };
}

function reads(expression: BoundExpression, relation: number): boolean {
  return referencedIds(expression, relation).size > 0;
}

/** One side of a key, as null where a condition on that side alone fails, since computing it there might be an error. */
function guarded(key: BoundExpression, conditions: readonly BoundExpression[], otherSide: number): BoundExpression {
  const own = conditions.filter((condition) => !reads(condition, otherSide));
  if (own.length === 0 || key.kind === 'field') return key;
  const { type } = key;
  return { kind: 'case', type, args: [allOf(own), key, { kind: 'literal', type, value: null }] };
}

function asKey(part: BoundExpression, source: Batch, earlier: readonly BoundExpression[]): Key | undefined {
  const equality = asEquality(part);
  if (!equality) return undefined;
  const { left, right, nullSafe } = equality;
  const [target, other] = reads(left, TARGET) ? [left, right] : [right, left];
  if (!reads(target, TARGET) || reads(target, SOURCE) || !reads(other, SOURCE) || reads(other, TARGET))
    return undefined;
  const values = evaluate(guarded(other, earlier, TARGET), [noColumns(source.length), source]);
  return { target, probe: guarded(target, earlier, SOURCE), nullSafe, values };
}
