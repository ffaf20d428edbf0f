import { type ExpressionSyntax, LaketableError } from '@laketable/core';
import type { QueryParser } from './query-parser.ts';
import type { Grouping } from './query-tree.ts';

type Keys = readonly ExpressionSyntax[];

/** Each key of a CUBE doubles its sets. */
const MOST_SETS = 2 ** 15;

/** Reads what follows GROUP BY. */
export function readGrouping(parser: QueryParser): Grouping {
  return parser.cursor.accept('all') ? { kind: 'all', keys: [], sets: [] } : new GroupingReader(parser).read();
}

class GroupingReader {
  readonly #parser: QueryParser;
  readonly #keys: ExpressionSyntax[] = [];

  constructor(parser: QueryParser) {
    this.#parser = parser;
  }

  read(): Grouping {
    const { cursor } = this.#parser;
    const keys = this.#keys;
    let plain = true;
    const factors = cursor.list(() => {
      const sets = this.#sets();
      if (sets) plain = false;
      return sets ?? [this.#note([this.#parser.expression()])];
    });
    if (!plain) return { kind: 'sets', keys, sets: product(factors) };
    if (cursor.accept('with')) {
      const expand = EXPANSIONS[cursor.oneOf('rollup', 'cube') ?? cursor.unexpected('ROLLUP or CUBE')];
      return { kind: 'sets', keys, sets: expand(keys.map((key) => [key])) };
    }
    const sets = cursor.at('grouping', 'sets') ? this.#sets() : undefined;
    return sets ? { kind: 'sets', keys, sets } : { kind: 'plain', keys, sets: [keys] };
  }

  /** A ROLLUP, CUBE or GROUPING SETS, if one comes next. */
  #sets(): Keys[] | undefined {
    const { cursor } = this.#parser;
    if (cursor.accept('grouping', 'sets')) {
      const parts = this.#parser.nested(() => cursor.bracketed(() => this.#sets() ?? [this.#group()]));
      checkCount(parts.reduce((count, { length }) => count + length, 0));
      return parts.flat();
    }
    const word = cursor.keyword(1) === '(' ? cursor.oneOf('rollup', 'cube') : undefined;
    const group = (): Keys => (cursor.at('(', ')') ? cursor.fail('Only GROUPING SETS may have ().') : this.#group());
    return word && EXPANSIONS[word](cursor.bracketed(group));
  }

  /** One key, or several in brackets, which the expression parser reads as a struct. */
  #group(): Keys {
    const { cursor } = this.#parser;
    if (cursor.accept('(', ')')) return [];
    const key = this.#parser.expression();
    return this.#note(key.kind === 'call' && key.name === 'struct' && cursor.text[key.at] === '(' ? key.args : [key]);
  }

  #note(keys: Keys): Keys {
    this.#keys.push(...keys);
    return keys;
  }
}

const EXPANSIONS = {
  rollup: (groups: readonly Keys[]): Keys[] => [...groups.map((_, i) => groups.slice(0, groups.length - i).flat()), []],
  cube: (groups: readonly Keys[]): Keys[] => product(groups.map((group) => [group, []])),
};

/** Every way to take one set from each factor. */
function product(factors: readonly (readonly Keys[])[]): Keys[] {
  checkCount(factors.reduce((count, { length }) => count * length, 1));
  return factors.reduce<Keys[]>((sets, factor) => sets.flatMap((set) => factor.map((more) => [...set, ...more])), [[]]);
}

function checkCount(count: number): void {
  if (count > MOST_SETS) {
    throw new LaketableError('LIMIT_EXCEEDED', `GROUP BY is past the limit of ${MOST_SETS} grouping sets.`);
  }
}
