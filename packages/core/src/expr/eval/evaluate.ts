import { bothValid, columnAt } from '../../columns/access.ts';
import { buildColumn, constantColumn } from '../../columns/build.ts';
import type { Batch, Column } from '../../columns/column.ts';
import { concatColumns } from '../../columns/slice.ts';
import { indicesOf, takeColumn } from '../../columns/take.ts';
import type { BoundExpression, Call, Compare, Literal, RowMask } from '../bound.ts';
import { compareColumns } from './compare.ts';
import { booleanColumn, flagsOf, invert, trueRows, without } from './masks.ts';

/** Computes an expression for each row. `inputs` has a batch for each relation, all of one length; none is one row. */
export function evaluate(expression: BoundExpression, inputs: readonly Batch[]): Column {
  return new Evaluation(inputs).column(expression, null);
}

/** One byte a row: 1 where the predicate is true, 0 where it is false or null. The caller may change it. */
export function evaluatePredicate(predicate: BoundExpression, inputs: readonly Batch[]): Uint8Array {
  const evaluation = new Evaluation(inputs);
  // A null drops a row as false does, so a later condition cannot fail in it. Spark tests for those nulls first.
  const [first, ...rest] = predicate.kind === 'and' ? predicate.args : [predicate];
  let rows = trueRows(evaluation.column(first, null), null);
  for (const condition of rest) {
    if (!rows.includes(1)) break;
    rows = trueRows(evaluation.column(condition, rows), rows);
  }
  return rows;
}

const literalColumns = new WeakMap<Literal, Column>();

/**
 * Every operand is computed at full length, under a mask of the rows for which Spark would reach it. Rows outside the
 * mask raise no error and hold arbitrary results, so laziness costs no copying.
 */
class Evaluation {
  readonly #inputs: readonly Batch[];
  readonly #length: number;

  constructor(inputs: readonly Batch[]) {
    this.#inputs = inputs;
    this.#length = inputs[0]?.length ?? 1;
  }

  column(node: BoundExpression, live: RowMask): Column {
    switch (node.kind) {
      case 'literal':
        return constantColumn(node.type, node.value, this.#length);
      case 'field':
        return columnAt(this.#inputs[node.relation], node.path);
      case 'and':
      case 'or':
        return this.#junction(node.args, node.kind === 'or' ? 1 : 0, live);
      case 'not': {
        const operand = this.column(node.args[0], live);
        return booleanColumn(invert(flagsOf(operand)), operand.valid);
      }
      case 'isNull': {
        const { valid } = this.column(node.args[0], live);
        return booleanColumn(valid ? invert(valid) : new Uint8Array(this.#length), null);
      }
      case 'in': {
        const operand = this.column(node.args[0], live);
        return booleanColumn(node.set.test(operand), operand.valid);
      }
      case 'compare':
        return this.#compare(node, live);
      case 'call':
        return this.#call(node, live);
      case 'case':
      case 'coalesce':
        return this.#choice(node, live);
    }
  }

  #operand(node: BoundExpression, live: RowMask): Column {
    if (node.kind !== 'literal') return this.column(node, live);
    let column = literalColumns.get(node);
    if (!column) {
      column = buildColumn(node.type, [node.value]);
      literalColumns.set(node, column);
    }
    return column;
  }

  /** AND is settled by a 0 and OR by a 1; failing that, a null makes either null. */
  #junction(args: readonly BoundExpression[], settles: number, live: RowMask): Column {
    const length = this.#length;
    const open = live ? live.slice() : new Uint8Array(length).fill(1);
    let known: RowMask = null;
    for (const arg of args) {
      const operand = this.column(arg, open.slice());
      const [flags, { valid }] = [flagsOf(operand), operand];
      if (valid) for (let i = 0; i < length; i++) open[i] &= (flags[i] ^ settles) | (valid[i] ^ 1);
      else for (let i = 0; i < length; i++) open[i] &= flags[i] ^ settles;
      known = bothValid(known, valid);
      if (!open.includes(1)) break;
    }
    const valid = known && invert(without(open, known));
    return booleanColumn(settles ? invert(open) : open, valid);
  }

  #compare({ operator, args }: Compare, live: RowMask): Column {
    const left = this.column(args[0], live);
    const computed = args[1].kind !== 'literal' && args[1].kind !== 'field';
    const right = this.#operand(args[1], computed && operator !== '<=>' ? bothValid(live, left.valid) : live);
    const flags = compareColumns(operator, left, right);
    const valid = bothValid(left.valid, right.valid);
    if (operator !== '<=>' || valid === null) return booleanColumn(flags, valid);
    for (let i = 0; i < flags.length; i++) flags[i] &= valid[i];
    if (left.valid && right.valid)
      for (let i = 0; i < flags.length; i++) flags[i] |= (left.valid[i] | right.valid[i]) ^ 1;
    return booleanColumn(flags, null);
  }

  #call({ args, kernel, takesNulls, lastFirst }: Call, live: RowMask): Column {
    const constant = args.every((arg) => arg.kind === 'literal');
    let rows = live;
    const columns = (lastFirst ? args.toReversed() : args).map((arg) => {
      const column = constant ? this.column(arg, rows) : this.#operand(arg, rows);
      if (!takesNulls) rows = bothValid(rows, column.valid);
      return column;
    });
    return kernel(lastFirst ? columns.reverse() : columns, this.#length, rows);
  }

  /** CASE and COALESCE: each branch gives the rows that it settles, and those are put back in order. */
  #choice(node: Extract<BoundExpression, { kind: 'case' | 'coalesce' }>, live: RowMask): Column {
    const { args, kind, type } = node;
    const order = new Int32Array(this.#length).fill(-1);
    const pieces: Column[] = [];
    let open = live ?? new Uint8Array(this.#length).fill(1);
    let taken = 0;
    for (let a = 0; a < args.length && open.includes(1); a++) {
      const guarded = kind === 'case' && a < args.length - 1;
      let chosen = guarded ? trueRows(this.column(args[a++], open), open) : open;
      if (!chosen.includes(1)) continue;
      const result = this.#operand(args[a], chosen);
      const literal = args[a].kind === 'literal';
      if (kind === 'coalesce' && !literal) chosen = bothValid(chosen, result.valid) as Uint8Array;
      if (!literal && !chosen.includes(0)) return result;
      const rows = indicesOf(chosen);
      for (let i = 0; i < rows.length; i++) order[rows[i]] = literal ? taken : taken + i;
      pieces.push(literal ? result : takeColumn(result, rows));
      taken += literal ? 1 : rows.length;
      open = without(open, chosen);
    }
    return pieces.length > 0 ? takeColumn(concatColumns(pieces), order) : constantColumn(type, null, this.#length);
  }
}
