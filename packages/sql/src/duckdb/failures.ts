import { LaketableError, messageOf } from '@laketable/core';
import type { Plan } from '../query/plan.ts';

/** What DuckDB finds wrong with a query, and how to say it. `$1` is a column. */
const PROBLEMS: readonly (readonly [RegExp, string])[] = [
  [
    /"?\b(c\d+)"? must appear in the GROUP BY/,
    'The column "$1" must appear in the GROUP BY clause or in an aggregate.',
  ],
  [/GROUPING/, 'grouping and grouping_id need ROLLUP, CUBE or GROUPING SETS, and cannot be in WHERE or an aggregate.'],
  [/aggregate function calls cannot be nested/i, 'An aggregate cannot be inside another.'],
  [/window function/i, 'A window function can only be in SELECT or ORDER BY, and not inside another function of rows.'],
  [/aggregate/i, 'An aggregate can only be in SELECT, HAVING or ORDER BY.'],
  [/More than one row returned/, 'A subquery that is used as a value gave more than one row.'],
  [/Overflow in (addition|subtraction|multiplication) of \w+ \((.*)\)/, '$2 overflows its type.'],
  [/sum overflows|INT128|HUGEINT|Could not cast value/i, 'A sum overflows its type.'],
  [/frame (start|end)|frame starting/, 'A window frame cannot start after it ends.'],
];

/** Turns DuckDB's errors into ours. Its own text is about the translated query, whose names the user never wrote. */
export class Failures {
  readonly #names: Plan['names'];
  readonly #noted: unknown[] = [];

  constructor({ names }: Plan) {
    this.#names = names;
  }

  /** Keeps a callback's error, and gives the text to know it by. DuckDB ignores one from a constant that it tried early. */
  readonly note = (error: unknown): string => `Callback failure ${this.#noted.push(error) - 1}.`;

  explain(cause: unknown): unknown {
    const [text] = messageOf(cause).split('\n');
    const noted = /Callback failure (\d+)\./.exec(text);
    if (noted) return this.#noted[Number(noted[1])];
    if (text.startsWith('Out of Memory')) {
      return new LaketableError('LIMIT_EXCEEDED', `The query needs more than memoryLimit allows. ${text}`, { cause });
    }
    if (text.startsWith('IO Error')) return new LaketableError('STORAGE', `The query failed. ${text}`, { cause });
    for (const [pattern, problem] of PROBLEMS) {
      const found = pattern.exec(text);
      if (!found) continue;
      const message = problem.replace(/\$(\d)/, (_, group) => this.#names.get(found[group]) ?? found[group]);
      return new LaketableError('INVALID_EXPRESSION', message);
    }
    const message = 'DuckDB cannot run this form of query. Try it with fewer subqueries or in several steps.';
    return new LaketableError('INVALID_EXPRESSION', message, { cause });
  }
}
