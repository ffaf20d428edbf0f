import { Expressions, KINDS, ORDERED } from './expressions.ts';
import { pick, type Random } from './tables.ts';

// Random queries over the tables `ta` and `tb`. Each has one right answer: ties are broken by `id`, doubles are added
// only where that is exact, and what can fail stands only where Spark's order of evaluation is fixed.
// A column named `near` may differ in its last digits, and one named `bag` is an array in any order.

const lines = (text: string) => text.trim().split(/\s*[;\n]\s*/);
const some = (count: number, make: (i: number) => string) => Array.from({ length: count }, (_, i) => make(i));

/** Gives each item a name, which begins with its label if it has one. */
const named = (items: string[]) =>
  items
    .map((item, i) => item.replace(/^(?:(near|bag):)?(.*)$/s, (_, label, sql) => `${sql} AS ${label ?? 'o'}${i}`))
    .join(', ');

/** `@` is where FILTER or OVER goes. Adding zero hides which of -0.0 and 0.0 came first. */
const AGGREGATES = lines(`
  count(*)@; count($any)@; count_if($boolean)@; {sum|avg}({$small|$money|$real})@; {sum|avg}({a.i|a.y|a.q|a.w})@
  {min|max}({#real|#struct|#deep})@; {min|max}(a.f)@ + 0F; {min|max}($double)@ + 0D; {min|max}_by($any, a.id)@
  {min|max}({$integer|$decimal|$string|$binary|$date|$timestamp|$boolean|$array})@; {min|max}(#string)@; bool_{and|or}($boolean)@
  near:{stddev|stddev_pop|variance|var_pop}({$small|$real})@; near:covar_{samp|pop}(#small, #money)@
  near:median({$small|$real|$money})@; near:percentile({$small|$real}, {0|0.25|0.9|1})@
  bag:collect_list({$ordered|$map})@; bag:collect_set({$integer|$string|$date|$decimal|$array})@`);
const DISTINCT_AGGREGATES = lines(`
  count(DISTINCT $ordered)@; count({DISTINCT|} $ordered, $ordered)@; {sum|avg}(DISTINCT {$small|$money|$real})@`);
const RANKINGS = lines('{rank|dense_rank|percent_rank|cume_dist}()');
const POSITIONS = lines(
  'row_number(); ntile({1|3}); {lag|lead}($any{|, 2|, 0|, -1}); {lag|lead}($T, 1, #T); lag($any) IGNORE NULLS',
);
const EDGES = lines(
  '{first|last}($any{|, true}); {first|last}_value($any) IGNORE NULLS; nth_value($any, 2){| IGNORE NULLS}',
);
const DIRECTION = '{| DESC}{|| NULLS FIRST| NULLS LAST}';
const WHERE = '{||| WHERE $boolean| WHERE $boolean OR a.id % 2 = 0| WHERE a.id > {2|3|99}}';

/** Subqueries with a table's columns, over which DuckDB tests the conditions that a scan otherwise would. */
const DERIVED = lines(`
  SELECT * FROM {ta|tb}; SELECT * FROM {ta|tb} ORDER BY {r|f|s|ar|ts}${DIRECTION}, id LIMIT 9
  SELECT * EXCEPT (n, s), int(k * 2) AS n, concat_ws('', s, u) AS s FROM {ta|tb}
  SELECT * EXCEPT (k), count(d) OVER (PARTITION BY ok) AS k FROM {ta|tb}
  SELECT * FROM ta WHERE id % 2 = 0 UNION ALL SELECT * FROM tb WHERE id % 2 = 1`);
const table = (alias: string) => `{ta|tb|({${DERIVED.join('|')}})} ${alias}`;
const FROM = `FROM ${table('a')}`;

function aggregates(a: Expressions, count: number): string[] {
  return some(count, () => {
    const form = pick(a.random, a.random(8) === 0 ? DISTINCT_AGGREGATES : AGGREGATES);
    return a.fill(form.replace('@', '{|||| FILTER (WHERE $boolean)}'), a.random(2));
  });
}

/** An expression that reads a column, and so is neither a constant nor a position. */
function key(a: Expressions, kinds: readonly string[] = ORDERED): string {
  const sql = a.fill(`$${pick(a.random, kinds)}`, a.random(2));
  return /\b[ab]\./.test(sql) ? sql : key(a, kinds);
}

const groupingKey = (a: Expressions) =>
  key(
    a,
    KINDS.filter((kind) => kind !== 'variant'),
  );

const SHAPES: Record<string, (a: Expressions) => string> = {
  projection: (a) => a.fill(`SELECT a.id, ${named(some(10, () => '$any'))} ${FROM}${WHERE}`, 3),

  filter: (a) =>
    a.fill(`SELECT a.id ${FROM} WHERE {$boolean|$boolean AND $boolean|#T {=|<|<=|>|>=|<>} $T}`, a.random(4)),

  fault(a) {
    const [risky, some] = [a.risky(), a.fill('a.id {= 1|= 2|= 99|> 0|< 3}')];
    const forms = lines(`
      SELECT a.id, @ AS o ${FROM} WHERE ?; SELECT a.id, if(?, @, NULL) AS o ${FROM}
      SELECT a.id, CASE WHEN NOT ? THEN NULL ELSE @ END AS o, CASE WHEN ? THEN @ END AS p ${FROM}
      SELECT coalesce(if(?, NULL, 'x'), string(@)) AS o, nvl(if(?, NULL, 'y'), string(@)) AS p ${FROM}
      SELECT a.id, {? AND|NOT ? OR} length(string(@)) > a.id AS o ${FROM}; SELECT a.id ${FROM} WHERE ? AND length(string(@)) > a.id
      SELECT max(length(string(@))) FILTER (WHERE ?) AS o ${FROM}; SELECT a.id, if(?, 1, NULL) + length(string(@)) AS o ${FROM}`);
    return a.fill(pick(a.random, forms)).replace(/[@?]/g, (mark) => (mark === '@' ? risky : `(${some})`));
  },

  coercion: (a) => a.fill(`SELECT ${a.mistyped()} AS o FROM {ta|tb} a WHERE a.id < 3`),

  total: (a) => `SELECT ${named(aggregates(a, 1 + a.random(8)))} ${a.fill(FROM + WHERE)}`,

  grouping(a) {
    const keys = some(1 + a.random(2), () => groupingKey(a));
    const by = pick(a.random, [keys.join(', '), keys.map((_, i) => i + 1).join(', '), 'ALL']);
    const having = a.fill('{|| HAVING count(*) > 1| HAVING max(#small) > 0 OR min(#string) IS NULL}');
    return `SELECT ${named([...keys, ...aggregates(a, 5)])} ${a.fill(FROM + WHERE)} GROUP BY ${by}${having}`;
  },

  groupingSets(a) {
    const forms = lines(`
      {ROLLUP|CUBE}({K|(K, K)|(K)}, {K|(K, K)}{|, K}); K, K WITH {ROLLUP|CUBE}; K, {ROLLUP|CUBE}(K, K); ROLLUP(K), CUBE((K, K))
      GROUPING SETS ({K|(K, K)}, {K|(K, K)|()}, {()|(K)|ROLLUP(K, K)|CUBE(K)}); K, K GROUPING SETS ((K), (K, K), ())`);
    const pool = some(3, () => groupingKey(a));
    const used = new Set<string>();
    const by = a.fill(pick(a.random, forms)).replace(/\bK\b/g, () => {
      const chosen = pick(a.random, pool);
      used.add(chosen);
      return chosen;
    });
    const items = [...used, `grouping(${pick(a.random, [...used])})`, 'grouping_id()', ...aggregates(a, 2)];
    return `SELECT ${named(items)} ${a.fill(FROM + WHERE)} GROUP BY ${by}${a.fill('{|| HAVING o1 IS NULL}')}`;
  },

  distinct: (a) =>
    `SELECT DISTINCT ${named(some(1 + a.random(3), () => key(a, a.random(4) > 0 ? ORDERED : KINDS)))} ${a.fill(FROM + WHERE)}`,

  join(a) {
    const [b, both] = [new Expressions(a.random, 'b'), new Expressions(a.random, 'a', 'b')];
    const type = a.fill('{INNER|INNER|LEFT|RIGHT|FULL|LEFT SEMI|LEFT ANTI}');
    const seen = /SEMI|ANTI/.test(type) ? a : both;
    const kind = pick(a.random, [...ORDERED, 'real', 'double', 'double']);
    const equal = `${key(a, [kind])} ${a.fill('{=|=|=|<=>|<|>=}')} ${key(b, [kind])}`;
    const on =
      a.random(6) === 0
        ? a.fill('USING ({n|r|s|dt|ar|w|n, ok})')
        : `ON ${equal}${both.fill('{|| AND $boolean| OR $boolean}', 1)}`;
    const items = named(['a.id', ...(seen === a ? [] : ['b.id']), ...some(3, () => seen.fill('$any', 1))]);
    const from = `${a.fill(`${FROM} ${type} JOIN ${table('b')}`)} ${on}${seen.fill(WHERE)}`;
    if (a.random(4) > 0) return `SELECT ${items} ${from}`;
    const totals = seen.fill('count(*); sum($money); max($string); rank() OVER (ORDER BY count(*))', 1).split('; ');
    return `SELECT ${named([key(seen), ...totals])} ${from} GROUP BY 1`;
  },

  setOperation(a) {
    const kinds = some(1 + a.random(2), () => pick(a.random, [...ORDERED, 'number', 'number', 'map']));
    const side = () => a.fill(`SELECT ${named(kinds.map((kind) => `$${kind}`))} ${FROM}${WHERE}`, 1);
    return some(2 + a.random(2), (i) => (i > 0 ? a.fill(' {UNION|INTERSECT|EXCEPT}{| ALL} ') : '') + side()).join('');
  },

  subquery(a) {
    const b = new Expressions(a.random, 'b');
    const kind = pick(a.random, ORDERED);
    const [outer, inner] = [key(a, [kind]), key(b, [kind])];
    const from = b.fill(`FROM ${table('b')} WHERE {true|$boolean}`);
    const column = b.fill('{n|k|r|d|s|dt|q|ok}');
    const linked = `${from} AND b.${column} ${b.fill('{=|=|<|<=>}')} a.${column}`;
    const value = b.fill('{count(*)|max($string)|sum($small)|min(#real)|avg($money)}', 1);
    const test = a.fill(`{{|NOT }EXISTS (SELECT 1 LINKED)|OUTER {|NOT }IN (SELECT INNER {PLAIN|LINKED})}`);
    const forms = [
      `SELECT a.id ${FROM} WHERE ${test}{| OR $boolean}`,
      `SELECT a.id, (SELECT VALUE {PLAIN|LINKED}) AS o ${FROM}`,
      `WITH c AS (SELECT INNER AS o PLAIN) SELECT o FROM c UNION ALL SELECT o FROM c WHERE o IS NOT NULL`,
      `SELECT a.id, (SELECT INNER PLAIN AND b.id = 2) AS o ${FROM}`,
    ];
    const parts = { OUTER: outer, INNER: inner, PLAIN: from, LINKED: linked, VALUE: value };
    // Beside a correlated subquery, Spark 4.1 may give the wrong rows of a sorted and limited input.
    const query = a.fill(pick(a.random, forms)).replace(/ ORDER BY [^)]* LIMIT 9/, '');
    return query.replace(/\b(OUTER|INNER|PLAIN|LINKED|VALUE)\b/g, (word) => parts[word]);
  },

  window(a) {
    const call = () => {
      const partition = a.random(2) === 0 ? `PARTITION BY ${key(a)} ` : '';
      const order = `${partition}ORDER BY ${key(a)}${a.fill(DIRECTION)}`;
      const rows = a.fill(
        'ROWS BETWEEN {UNBOUNDED PRECEDING|2 PRECEDING|CURRENT ROW} AND {CURRENT ROW|1 FOLLOWING|UNBOUNDED FOLLOWING}',
      );
      const range = a.fill(
        `${partition}ORDER BY {#small|#money|#real|#date}${DIRECTION} RANGE BETWEEN {1|2} PRECEDING AND {CURRENT ROW|1 FOLLOWING}`,
      );
      const [forms, over] = pick<[string[], string]>(a.random, [
        [RANKINGS, order],
        [POSITIONS, `${order}, a.id`],
        [EDGES, `${order}, a.id ${rows}`],
        [AGGREGATES, pick(a.random, [partition, order, range])],
        [AGGREGATES, `${order}, a.id ${rows}`],
      ]);
      const sql = a.fill(pick(a.random, forms), 1);
      // Spark takes no order for a median.
      if (sql.startsWith('near:median')) return sql.replace('@', () => ` OVER (${partition})`);
      return sql.includes('@') ? sql.replace('@', () => ` OVER (${over})`) : `${sql} OVER (${over})`;
    };
    return `SELECT a.id, ${named(some(3, call))} ${a.fill(FROM + WHERE)}`;
  },

  order(a) {
    const keys = some(1 + a.random(2), () => key(a, [...ORDERED, 'real', 'double']));
    const order = keys.map((sql) => sql + a.fill(DIRECTION)).join(', ');
    const items = named([...keys, a.fill('#any'), a.fill('$any')]);
    return `SELECT a.id, ${items} ${a.fill(FROM + WHERE)} ORDER BY ${order}, a.id${a.fill('{| LIMIT {1|3|6}{|| OFFSET 2}}')}`;
  },
};

/** `rounds` queries of each shape. */
export function randomQueries(random: Random, rounds: number): string[] {
  const a = new Expressions(random, 'a');
  return Object.values(SHAPES).flatMap((shape) => some(rounds, () => shape(a)));
}
