import { buildColumn } from '../../columns/build.ts';
import type { Column } from '../../columns/column.ts';
import { isScalarType, lastOf } from '../../schema/traverse.ts';
import type { Field } from '../../schema/types.ts';
import type { FileFilter, Summary } from '../../seam/summary.ts';
import type { Value } from '../../values/scalar.ts';
import { unlessFailing } from '../bind/nodes.ts';
import { type BoundExpression, type Call, fieldReferences } from '../bound.ts';
import { isFloating } from '../types.ts';
import { bucketTest } from './buckets.ts';
import { fieldRanges } from './field-range.ts';
import { Memo } from './memo.ts';
import {
  compareOutcomes,
  conjoin,
  FALSE,
  membershipOutcomes,
  NULL,
  negate,
  nullOutcomes,
  type Outcomes,
  outcomesOf,
  prefixOutcomes,
  rangeOf,
  TRUE,
} from './outcomes.ts';
import { anyValue, type Bound, onlyValue, type Range } from './range.ts';
import { settler } from './settle.ts';

/**
 * Judges a predicate over relation 0 from summaries alone; nothing is known of any other relation. One walk finds every
 * result that a row could give, which answers both whether any row might match and whether all must.
 */
export function fileFilter(predicate: BoundExpression): FileFilter & { mustMatch(summary: Summary): boolean } {
  const walker = new Walker();
  const test = walker.predicate(predicate);
  const judge = (summary: Summary): Outcomes => {
    walker.forget();
    return test(summary);
  };
  // Nested fields have no bounds, but a row filter also takes these ids for the columns that it must read.
  const own = fieldReferences(predicate).filter(({ relation }) => relation === 0);
  return {
    fieldIds: new Set(own.map(({ path }) => lastOf(path).id)),
    mightMatch: (summary) => (judge(summary) & TRUE) !== 0,
    mustMatch: (summary) => judge(summary) === TRUE,
  };
}

type Test = (summary: Summary) => Outcomes;
type Term = (summary: Summary) => Range;

/** Compiles an expression, once, into closures that are run for each summary. */
class Walker {
  readonly #fields = new Map<number, Term>();
  #turn = 0;

  /** Each field's range is worked out once for a summary, however often the predicate names it. */
  forget(): void {
    this.#turn++;
  }

  predicate(node: BoundExpression): Test {
    switch (node.kind) {
      case 'and':
        return conjunction(node.args.map((arg) => this.predicate(arg)));
      case 'or':
        return negation(conjunction(node.args.map((arg) => negation(this.predicate(arg)))));
      case 'not':
        return negation(this.predicate(node.args[0]));
      case 'isNull': {
        const operand = this.#term(node.args[0]);
        return (summary) => nullOutcomes(operand(summary));
      }
      case 'compare': {
        const [left, right] = node.args.map((arg) => this.#term(arg));
        const test: Test = (summary) => compareOutcomes(node.operator, left(summary), right(summary));
        const [operand, other] = node.args;
        const equates = other.kind === 'literal' && (node.operator === '=' || node.operator === '<=>');
        return equates ? withBuckets(test, operand, () => buildColumn(other.type, [other.value])) : test;
      }
      case 'in': {
        if (!isScalarType(node.args[0].type)) return () => TRUE | FALSE | NULL;
        const operand = this.#term(node.args[0]);
        return withBuckets(
          (summary) => membershipOutcomes(node.set, operand(summary)),
          node.args[0],
          () => node.set.values,
        );
      }
      default: {
        const term = this.#term(node);
        if (node.kind !== 'call' || !node.prefix) return (summary) => outcomesOf(term(summary));
        const [subject, judge] = [this.#term(node.args[0]), prefixOutcomes(node.prefix)];
        return (summary) => judge(subject(summary)) & outcomesOf(term(summary));
      }
    }
  }

  #term(node: BoundExpression): Term {
    const unknown = anyValue(isFloating(node.type));
    switch (node.kind) {
      case 'literal': {
        const range = onlyValue(node.value);
        return () => range;
      }
      case 'field':
        return node.relation === 0 && isScalarType(node.type) ? this.#field(lastOf(node.path)) : () => unknown;
      case 'call':
      case 'case':
      case 'coalesce': {
        const moving = node.args.find((arg) => arg.kind !== 'literal');
        if (node.kind === 'call' && node.monotonic && moving) return mapped(this.#term(moving), node.monotonic);
        const range = node.kind === 'call' && node.range;
        if (range) {
          const operand = this.#term(node.args[0]);
          return (summary) => range(operand(summary));
        }
        const settle = settler(node, (field) => this.#field(field));
        return (summary) => settle(summary) ?? unknown;
      }
      default: {
        const test = this.predicate(node);
        return (summary) => rangeOf(test(summary));
      }
    }
  }

  #field(field: Field): Term {
    const known = this.#fields.get(field.id);
    if (known) return known;
    const rangeIn = fieldRanges(field);
    let [turn, range] = [-1, anyValue(true)];
    const term: Term = (summary) => {
      if (turn !== this.#turn) range = rangeIn(summary);
      turn = this.#turn;
      return range;
    };
    this.#fields.set(field.id, term);
    return term;
  }
}

function negation(test: Test): Test {
  return (summary) => negate(test(summary));
}

function conjunction(tests: readonly Test[]): Test {
  return (summary) => {
    let outcomes = TRUE;
    for (let i = 0; i < tests.length && outcomes !== FALSE; i++) outcomes = conjoin(outcomes, tests[i](summary));
    return outcomes;
  };
}

function withBuckets(test: Test, operand: BoundExpression, values: () => Column): Test {
  const possible = bucketTest(operand, values);
  if (!possible) return test;
  return (summary) => {
    const outcomes = test(summary);
    return outcomes & TRUE && !possible(summary) ? (outcomes & ~TRUE) | FALSE : outcomes;
  };
}

/** The range of a monotonic function: its values at the two ends of its argument's. */
function mapped(operand: Term, apply: NonNullable<Call['monotonic']>): Term {
  const memo = new Memo<Bound, Value | undefined>();
  const at = (bound: Bound | undefined): Value | undefined =>
    bound === undefined ? undefined : memo.get(bound, () => unlessFailing(() => apply(bound)));
  return (summary) => {
    const range = operand(summary);
    const [min, max] = [at(range.min), at(range.max)];
    // A function that its other arguments make null throughout, such as a truncation to no known unit.
    const mayBeNull = range.mayBeNull || min === null || max === null || (min === undefined && max === undefined);
    return { ...range, mayBeNull, min: (min ?? undefined) as Bound, max: (max ?? undefined) as Bound, belowMax: false };
  };
}
