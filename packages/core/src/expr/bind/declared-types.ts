import type { BytesColumn } from '../../columns/column.ts';
import { padChars, padStrings } from '../../columns/pad.ts';
import { LaketableError } from '../../errors.ts';
import { holdsChar, holdsField, isInterval, paddedLength } from '../../schema/declared-type.ts';
import { pathName } from '../../schema/names.ts';
import { lastOf } from '../../schema/traverse.ts';
import { type BoundExpression, type FieldReference, operandsOf } from '../bound.ts';
import { memberOf } from '../functions/collections.ts';
import { pinned, type Range } from '../prune/range.ts';
import type { ExpressionSyntax } from '../syntax/tree.ts';
import { STRING } from '../types.ts';
import { literal } from './nodes.ts';

// A CHAR value is stored as it was given and padded when it is read. A reference to one is therefore a call, so that
// statistics and pushed-down predicates, which see the stored value, never decide for the padded one.

const PADDING = 'char padding';
const COMPARISONS = new Set(['=', '==', '<=>', '<>', '!=', '<', '<=', '>', '>=', 'in']);

/** The value of a column, or of the member that the names lead to. */
export function columnValue(column: BoundExpression, members: readonly string[]): BoundExpression {
  const value = members.reduce(memberOf, column);
  if (value.kind === 'field') return padded(value);
  refuseIntervals('member', [column]);
  return members.reduce(memberOf, padded(column));
}

function padded(node: BoundExpression): BoundExpression {
  if (node.kind !== 'field' || !holdsChar(lastOf(node.path))) return node;
  const field = lastOf(node.path);
  const width = paddedLength(field);
  if (width !== undefined) return paddedTo(node, width);
  return { kind: 'call', name: PADDING, type: node.type, args: [node], kernel: ([column]) => padChars(column, field) };
}

function paddedTo(node: FieldReference, width: number): BoundExpression {
  return {
    kind: 'call',
    name: PADDING,
    type: STRING,
    args: [node],
    kernel: ([column]) => padStrings(column as BytesColumn, width),
    range: (stored) => paddedRange(stored, width),
  };
}

function lengthOf(text: string): number {
  return [...text].length;
}

function padText(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - lengthOf(text)));
}

function paddedRange(stored: Range, width: number): Range {
  if (stored.max === undefined) return stored;
  const greatest = stored.max as string;
  const max = padText(greatest, width);
  if (pinned(stored) !== undefined) return { ...stored, min: max, max, belowMax: false };
  // Padding puts a string above a longer one that goes on with a control character.
  const control = greatest.search(/[^ -\uffff]/);
  return { ...stored, max: control < 0 ? max : `${greatest.slice(0, control)}!`, belowMax: false };
}

/**
 * Pads the operands of a comparison to one length. As in Spark, that is for a whole CHAR column against constants or
 * another such column. A merge also pads its source's string, which would otherwise never match the row made from it.
 */
export function padOperands(
  name: string,
  syntax: readonly ExpressionSyntax[],
  args: readonly BoundExpression[],
): readonly BoundExpression[] {
  if (!COMPARISONS.has(name) || !args.some((arg) => arg.kind === 'call' && arg.name === PADDING)) return args;
  const columns = args.map((arg, i) => (syntax[i].kind === 'name' ? wholeStringColumn(arg) : undefined));
  const char = columns.find((column) => column && paddedLength(column.path[0]) !== undefined);
  if (!char || (name === 'in' && (char !== columns[0] || columns.slice(1).some(Boolean)))) return args;
  let width = 0;
  for (const [i, arg] of args.entries()) {
    const column = columns[i];
    const length = column
      ? (paddedLength(column.path[0]) ?? (column.relation === char.relation ? undefined : 0))
      : constantLength(arg);
    if (length === undefined) return args;
    width = Math.max(width, length);
  }
  return args.map((arg, i) => {
    const column = columns[i];
    if (column) return paddedTo(column, width);
    return arg.kind === 'literal' && arg.value !== null ? literal(STRING, padText(arg.value as string, width)) : arg;
  });
}

function wholeStringColumn(node: BoundExpression): FieldReference | undefined {
  const [stored] = node.kind === 'call' && node.name === PADDING ? operandsOf(node) : [node];
  return stored.kind === 'field' && stored.path.length === 1 && stored.type.kind === 'string' ? stored : undefined;
}

function constantLength(node: BoundExpression): number | undefined {
  if (node.kind !== 'literal') return undefined;
  if (node.value === null) return 0;
  return node.type.kind === 'string' ? lengthOf(node.value as string) : undefined;
}

/** An interval is read as a bare count, and computing with that would give other answers than Spark's. */
export function refuseIntervals(operation: string, args: readonly BoundExpression[]): void {
  if (operation === 'isnull' || operation === 'isnotnull') return;
  for (const arg of args) {
    const [stored] = arg.kind === 'call' && arg.name === PADDING ? arg.args : [arg];
    if (stored.kind !== 'field' || !holdsField(lastOf(stored.path), isInterval)) continue;
    const problem = `Column ${pathName(stored.path)} holds intervals, which an expression can only test for null.`;
    throw new LaketableError('UNSUPPORTED', problem);
  }
}
