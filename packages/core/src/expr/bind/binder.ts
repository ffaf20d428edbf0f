import { LaketableError } from '../../errors.ts';
import { checkLimit } from '../../limits.ts';
import { typeName } from '../../schema/type-text.ts';
import type { DataType, Field } from '../../schema/types.ts';
import type { Value } from '../../values/scalar.ts';
import { type BoundExpression, operandsOf, type Relation } from '../bound.ts';
import { assignTo } from '../cast/assign.ts';
import { cast } from '../cast/cast.ts';
import { structOf } from '../functions/collections.ts';
import { addInterval } from '../functions/date-arithmetic.ts';
import { applyFunction } from '../functions/registry.ts';
import { type Expression, expressionText, parseExpression } from '../sql.ts';
import { errorAt, invalid } from '../syntax/source.ts';
import type { ExpressionSyntax, Interval } from '../syntax/tree.ts';
import { BIGINT, BOOLEAN, member, STRING } from '../types.ts';
import { columnValue, padOperands, refuseIntervals } from './declared-types.ts';
import { resolveName, unknownName } from './names.ts';
import { checkConstants, constantValue, literal } from './nodes.ts';
import type { SessionZone } from './session-zone.ts';

export interface BindOptions {
  /** UTC unless given. */
  readonly zone?: SessionZone;
}

/** Parses an expression, resolves its names among the relations and settles its types. */
export function bindExpression(
  expression: Expression,
  relations: readonly Relation[],
  options?: BindOptions,
): BoundExpression {
  return checkConstants(bindUnchecked(expression, relations, options));
}

/** Binds a part of a larger expression. A constant that fails is kept, since the part may be in a branch. */
export function bindUnchecked(
  expression: Expression,
  relations: readonly Relation[],
  options?: BindOptions,
): BoundExpression {
  return new Binder(expressionText(expression), relations, options?.zone).bind(parseExpression(expression), 0);
}

export function bindPredicate(
  expression: Expression,
  relations: readonly Relation[],
  options?: BindOptions,
): BoundExpression {
  const bound = bindExpression(expression, relations, options);
  if (bound.type.kind === 'boolean' || bound.type.kind === 'void') return cast(bound, BOOLEAN);
  const problem = `A condition must be boolean, but this is ${typeName(bound.type)}.`;
  throw errorAt('INVALID_EXPRESSION', problem, expressionText(expression), 0);
}

/** Binds the value for a column: see `assignTo`. */
export function bindAssignment(
  expression: Expression,
  relations: readonly Relation[],
  target: Field,
  options?: BindOptions,
): BoundExpression {
  const value = bindExpression(expression, relations, options);
  return assignTo(options?.zone?.assigned(value, target.type) ?? value, target);
}

/** The value of a constant expression, as a column of the type would store it. */
export function parseLiteral(text: string, type: DataType): Value {
  return constantValue(bindAssignment(text, [], member('value', type)));
}

/** Functions that need no brackets. A column of the same name comes first. */
const BARE_FUNCTIONS = new Set(['current_date', 'current_timestamp']);

/** BETWEEN and its like use an operand twice, so nesting them doubles the work at each level. */
const MOST_OPERATIONS = 1_000_000;

type CallSyntax = Extract<ExpressionSyntax, { kind: 'call' }>;

class Binder {
  readonly #text: string;
  readonly #relations: readonly Relation[];
  readonly #zone: SessionZone | undefined;
  readonly #now = BigInt(Date.now()) * 1000n;
  readonly #bound = new Map<ExpressionSyntax, BoundExpression>();
  readonly #sizes = new Map<BoundExpression, number>();

  constructor(text: string, relations: readonly Relation[], zone: SessionZone | undefined) {
    this.#zone = zone;
    this.#text = text;
    this.#relations = relations;
  }

  bind(node: ExpressionSyntax, depth: number): BoundExpression {
    checkLimit('expressionDepth', depth, 'The nesting of the expression');
    if (node.kind === 'literal') {
      const value: BoundExpression = { kind: 'literal', type: node.type, value: node.value, adaptable: node.bound };
      return this.#zone?.literal(value, this.#text.slice(node.at)) ?? value;
    }
    const built = this.#bound.get(node) ?? this.#build(node, depth + 1);
    const bound = built.kind === 'literal' ? { ...built, folded: true } : built;
    this.#bound.set(node, bound);
    if (this.#size(bound) > MOST_OPERATIONS) {
      throw new LaketableError('LIMIT_EXCEEDED', `The expression is past the limit of ${MOST_OPERATIONS} operations.`);
    }
    return bound;
  }

  #size(node: BoundExpression): number {
    const size = this.#sizes.get(node) ?? operandsOf(node).reduce((sum, operand) => sum + this.#size(operand), 1);
    this.#sizes.set(node, size);
    return size;
  }

  /** Runs one step of binding, and points any complaint at the node. */
  #at<T>(node: ExpressionSyntax, step: () => T): T {
    try {
      return step();
    } catch (error) {
      throw error instanceof LaketableError ? errorAt(error.code, error.message, this.#text, node.at) : error;
    }
  }

  #build(node: Exclude<ExpressionSyntax, { kind: 'literal' }>, depth: number): BoundExpression {
    switch (node.kind) {
      case 'name':
        checkLimit('expressionDepth', node.parts.length, 'The nesting of the expression');
        return this.#at(node, () => this.#name(node.parts));
      case 'cast': {
        const operand = this.bind(node.operand, depth);
        return this.#at(node, () => {
          refuseIntervals('cast', [operand]);
          return this.#zone?.cast(operand, node.type, node.orNull) ?? cast(operand, node.type, node.orNull);
        });
      }
      case 'interval':
        return this.#at(node, () => {
          throw invalid('An interval is supported only where it is added to or taken from a date or timestamp.');
        });
      case 'call':
        return node.name === 'struct'
          ? this.#struct(node, depth)
          : (this.#shift(node, depth) ?? this.#call(node, depth));
    }
  }

  #name(parts: readonly string[]): BoundExpression {
    const found = resolveName(parts, this.#relations);
    if (found) return columnValue(found.column, found.rest);
    const word = parts[0].toLowerCase();
    if (parts.length === 1 && BARE_FUNCTIONS.has(word)) return this.#apply(word, []);
    const aliases = this.#relations.flatMap(({ alias }) => (alias && parts.length > 1 ? [{ name: alias }] : []));
    throw unknownName('column', parts[0], [...aliases, ...this.#relations.flatMap(({ fields }) => fields)]);
  }

  #call(node: CallSyntax, depth: number): BoundExpression {
    const args = node.args.map((arg) => this.bind(arg, depth));
    return this.#at(node, () => {
      refuseIntervals(node.name, args);
      return this.#apply(node.name, padOperands(node.name, node.args, args));
    });
  }

  #apply(name: string, args: readonly BoundExpression[]): BoundExpression {
    const inUtc = (own: string, operands: readonly BoundExpression[]) => applyFunction(own, operands, this.#now);
    return this.#zone?.call(name, args, inUtc) ?? inUtc(name, args);
  }

  /** A field takes its name from its alias or its column, and else from its place. */
  #struct(node: CallSyntax, depth: number): BoundExpression {
    const pairs = node.args.flatMap((arg, i) => {
      if (arg.kind === 'call' && arg.name === 'as') return arg.args.map((part) => this.bind(part, depth)).reverse();
      return [
        literal(STRING, arg.kind === 'name' ? arg.parts[arg.parts.length - 1] : `col${i + 1}`),
        this.bind(arg, depth),
      ];
    });
    return this.#at(node, () => structOf(pairs));
  }

  /** Intervals are not a type of column, so they are read off the syntax of the sum that they stand in. */
  #shift(node: CallSyntax, depth: number): BoundExpression | undefined {
    if (node.name !== '+' && node.name !== '-') return undefined;
    const [left, right] = node.args;
    const after = intervalTerm(right);
    const term = after ?? (node.name === '+' ? intervalTerm(left) : undefined);
    if (!term) return undefined;
    const start = this.bind(after ? left : right, depth);
    const times = term.times ? this.bind(term.times, depth) : literal(BIGINT, 1n);
    return this.#at(node, () => {
      refuseIntervals(node.name, [times]);
      const sum = addInterval(start, node.name === '-' ? negated(term.interval) : term.interval, times);
      this.#zone?.checkSum(start, term.interval, times, sum);
      return sum;
    });
  }
}

function negated(interval: Interval): Interval {
  return { ...interval, amount: -interval.amount };
}

/** An interval literal, its negation, or its product with a number. */
function intervalTerm(node: ExpressionSyntax): { interval: Interval; times?: ExpressionSyntax } | undefined {
  if (node.kind === 'interval') return node;
  if (node.kind !== 'call') return undefined;
  const [a, b] = node.args;
  if (node.name === 'negative' && a?.kind === 'interval') return { interval: negated(a.interval) };
  if (node.name !== '*') return undefined;
  const [factor, times] = a.kind === 'interval' ? [a, b] : [b, a];
  // In Spark such a product always has a time of day.
  if (factor.kind !== 'interval') return undefined;
  return { interval: { ...factor.interval, wholeDays: factor.interval.unit === 'month' }, times };
}
