import { hasCode } from '../errors.ts';
import { checkLimit } from '../limits.ts';
import { backQuoted } from '../schema/names.ts';
import { literalText } from './literal-text.ts';
import { TokenCursor } from './syntax/cursor.ts';
import { tokenize } from './syntax/lexer.ts';
import { decimalConstant } from './syntax/literals.ts';
import { readExpression } from './syntax/parser.ts';
import { invalid, type SqlSource } from './syntax/source.ts';
import type { ExpressionSyntax } from './syntax/tree.ts';
import { BINARY, DOUBLE, STRING, TIMESTAMP } from './types.ts';

const SOURCE = Symbol('source');

/** SQL with bound values, made by the `sql` template. */
export interface Sql {
  /** @internal */
  readonly [SOURCE]: SqlSource;
}

/** Spark SQL text, or the `sql` template. */
export type Expression = string | Sql;

/** What the `sql` template can bind. An array is the list after `IN`, and an array value anywhere else. */
export type SqlValue = null | boolean | number | bigint | string | Date | Uint8Array | Sql | readonly SqlValue[];

/**
 * Writes SQL whose values are bound as literals, so that no value can change what it means.
 *
 * ```ts
 * sql`product = ${name} and id in ${[1, 2, 3]}`
 * ```
 */
export function sql(strings: TemplateStringsArray, ...values: SqlValue[]): Sql {
  if (!Array.isArray(strings)) throw invalid('sql is a template tag: write sql`...`, or pass plain text without it.');
  const writer = new SqlWriter();
  strings.forEach((piece, i) => {
    // A piece with an escape that JavaScript does not know has only its raw form.
    writer.write(piece ?? strings.raw[i]);
    if (i < values.length) writer.bind(values[i], strings[i] ?? '', 0);
  });
  return sqlOf(writer.finish());
}

/** A column or table name, whatever characters it holds. Several names make a dotted path. */
sql.identifier = (name: string, ...nested: string[]): Sql => {
  const parts = [name, ...nested];
  if (parts.some((part) => typeof part !== 'string')) throw invalid('sql.identifier takes names as text.');
  return sqlOf({ text: parts.map(backQuoted).join('.'), values: [0] });
};

function sqlOf(source: SqlSource): Sql {
  return Object.freeze({ [SOURCE]: source });
}

function isSql(value: unknown): value is Sql {
  return typeof value === 'object' && value !== null && SOURCE in value;
}

class SqlWriter {
  #text = '';
  /** The last character written, kept apart because indexing a growing string would copy it each time. */
  #last = ' ';
  #afterValue = false;
  readonly #values: number[] = [];

  write(piece: string): void {
    if (piece === '') return;
    this.#text += this.#afterValue && /^[\p{L}\p{N}_'"`]/u.test(piece) ? ` ${piece}` : piece;
    this.#last = piece[piece.length - 1];
    this.#afterValue = false;
  }

  bind(value: unknown, before: string, depth: number): void {
    checkLimit('expressionDepth', depth, 'The nesting of a bound array');
    if (Array.isArray(value)) {
      const tail = before.trimEnd();
      const bare = tail.endsWith('(') && /\bin$/i.test(tail.slice(0, -1).trimEnd());
      if (!bare) this.write(/\bin$/i.test(tail) ? '(' : `${/[\s(]/.test(this.#last) ? '' : ' '}array(`);
      for (let i = 0; i < value.length; i++) {
        if (i > 0) this.write(', ');
        this.bind(value[i], '', depth + 1);
      }
      if (!bare) this.write(')');
    } else this.#splice(isSql(value) ? grouped(value[SOURCE]) : { text: valueText(value), values: [0] });
  }

  /** Spaces keep a value from fusing with its neighbours, as a minus sign and -1 would into a comment. */
  #splice({ text, values }: SqlSource): void {
    if (!/[\s(.]/.test(this.#last)) this.#text += ' ';
    for (const offset of values) this.#values.push(this.#text.length + offset);
    this.#text += text;
    this.#last = '_';
    this.#afterValue = true;
  }

  finish(): SqlSource {
    const source = { text: this.#text, values: this.#values };
    tokenize(source, 'INVALID_EXPRESSION');
    return source;
  }
}

/** A nested expression is one operand, whatever operators surround it. Other fragments of SQL stay as they are. */
function grouped(source: SqlSource): SqlSource {
  // A comment at its end must not swallow what follows.
  const text = source.text.includes('--') ? `${source.text}\n` : source.text;
  try {
    const tree = parseSource(source);
    if (isOperation(tree, source)) return { text: `(${text})`, values: source.values.map((offset) => offset + 1) };
  } catch (error) {
    if (!hasCode(error, 'INVALID_EXPRESSION')) throw error;
  }
  return { text, values: source.values };
}

/** Whether an operator stands outside all brackets. A function call and a row of values start at their own place. */
function isOperation(tree: ExpressionSyntax, source: SqlSource): boolean {
  if (tree.kind !== 'call') return false;
  return tree.at !== new TokenCursor(source).peek().start || /^(and|or|not|negative|positive|~)$/.test(tree.name);
}

function valueText(value: unknown): string {
  if (value === null) return 'NULL';
  if (typeof value === 'boolean' || typeof value === 'bigint') return String(value);
  if (typeof value === 'string') return literalText(STRING, value);
  if (typeof value === 'number') return numberText(value);
  if (value instanceof Uint8Array) return literalText(BINARY, value);
  if (value instanceof Date) {
    if (Number.isNaN(value.getTime())) throw invalid('An invalid Date cannot be bound in the sql template.');
    return literalText(TIMESTAMP, BigInt(value.getTime()) * 1000n);
  }
  const what = value === undefined ? 'undefined' : `A value of type ${typeof value}`;
  throw invalid(
    `${what} cannot be bound in the sql template. Use null, a boolean, number, bigint, string, Date, Uint8Array or array.`,
  );
}

/** The digits that JavaScript prints, as an exact literal wherever 38 digits hold them. */
function numberText(value: number): string {
  const text = Object.is(value, -0) ? '-0' : String(value);
  if (!Number.isFinite(value)) return literalText(DOUBLE, value);
  if (!text.includes('e')) return text;
  const constant = decimalConstant(text);
  return constant ? literalText(constant.type, constant.value) : literalText(DOUBLE, value);
}

/** What a `TokenCursor` reads an expression or a statement from. */
export function sqlSource(expression: Expression): SqlSource {
  if (typeof expression === 'string') return { text: expression, values: [] };
  if (isSql(expression)) return expression[SOURCE];
  const given = expression === null ? 'null' : typeof expression;
  throw invalid(
    `An expression must be SQL text or the sql template, not ${given}. Bind a value with sql\`\${value}\`.`,
  );
}

/** Spark SQL, with each bound value as a literal. */
export function expressionText(expression: Expression): string {
  return sqlSource(expression).text;
}

export function parseExpression(expression: Expression): ExpressionSyntax {
  return parseSource(sqlSource(expression));
}

function parseSource(source: SqlSource): ExpressionSyntax {
  const cursor = new TokenCursor(source);
  const tree = readExpression(cursor);
  cursor.expectEnd();
  return tree;
}
