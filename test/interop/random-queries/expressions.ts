import { COLUMNS, pick, type Random } from './tables.ts';

// The grammar. `$kind` is any expression of that kind, `$T` one kind throughout a form, and `{a|b}` a choice. It leaves
// out the differences that docs/expressions.md lists as deliberate, and a cast of a large integer to a float, which
// Spark's optimizer drops as lossless.

const lines = (text: string) => text.trim().split(/\s*[;\n]\s*/);

/** Forms that have a result in every row. */
const SAFE: Record<string, string[]> = {
  small: lines(`
    ($small {+|-|*} $small); -($small); abs($small); ($small % 3); pmod($small, 4); ($small div 2); size($array); size($map)
    (length($string) % 7); {month|quarter|dayofweek|weekday}($date); cast($boolean AS int); get($array, $small % 3)
    $map['{a|b|é}']; $struct.a; try_element_at($array, {1|-1|2}); ($small {&|^} $small); cast($money AS int) % 5`),
  integer: lines(`
    $small; try_{add|subtract|multiply|mod}($integer, $integer); ~($integer); ($integer & $integer); year($date)
    try_cast({$double|$decimal|$string|$integer} AS {tinyint|smallint|int|bigint}); shift{left|right}($integer, $small)
    datediff($date, $date); unix_micros(cast($timestamp AS timestamp)); {hour|minute|second|dayofyear|weekofyear}($timestamp)
    {ascii|octet_length|length}($string); instr($string, $string); crc32($binary); {floor|ceil}($double); length($binary)
    timestampdiff({DAY|MONTH|HOUR}, $timestamp, $timestamp); size($maps); size($deep)`),
  money: lines(`
    ($money {+|-} {$money|$small}); ($money * {2|0.5|cast(3 AS int)}); {round|bround}($money, {0|1}); -($money)
    cast($small % 100 AS decimal(6,1)); {floor|ceil}($money); get($deep, 0).m`),
  decimal: lines(`
    $money; ($money / {3|3L|7.0|cast(3 AS int)|cast(7 AS bigint)|(1 + 2)|-(3)|cast(3 AS decimal(4,1))}); ($money * $money)
    try_{add|subtract|multiply|divide}($decimal, {$decimal|$integer}); try_mod($decimal, $money); ($money % 0.7)
    try_cast({$integer|$decimal|$real|$string} AS decimal({10,0|20,5|4,2|30,10}))`),
  real: lines(`
    ($real {+|-|*} $real); -($real); abs($real); cast($small AS double); ($real / {2|-4}); nanvl($real, $real); $struct.c
    sign($double); get(get($deep, 0).v, {0|1}); get($maps, 0)[{1|2}]`),
  double: lines(`
    $real; ($double {+|-|*} {$double|$integer|$decimal}); try_divide({$double|$integer}, $double); sqrt($double); -($double)
    cast({$small|$decimal|$double} AS {float|double}); double($integer)
    try_cast($string AS double); round($real, 1); try_mod($double, $real)
    cast({ln|exp|atan|cbrt}($real) AS float); months_between($date, $date)`),
  string: lines(`
    {upper|lower|trim|ltrim|rtrim|reverse}($string); concat($string, $string); concat_ws('-', $string, $string)
    substring($string, $small % 5, $small % 5); {left|right}($string, $small % 5); {lpad|rpad}($string, $small % 9, 'xy')
    replace($string, 'a', $string); translate($string, 'aé', 'Z'); regexp_replace($string, '[a-z]+', '_'); $struct.b
    cast({$integer|$money|$boolean|$date|$timestamp|$array|$map} AS string); {hex|md5}($binary); repeat($string, $small % 3)
    date_format($timestamp, 'MM/dd HH:mm'); split_part($string, '-', {1|-1}); get(map_keys($map), 0); get(split($string, ' '), 1)`),
  boolean: lines(`
    ($T {=|<>|<|<=|>|>=|<=>} $T); ($T {=|<|>=} $T); ($number {=|<|>=|<=>} $number); ($T {IN|NOT IN} ($T, $T, {$T|NULL}))
    ($T BETWEEN $T AND $T); ($any IS {NULL|NOT NULL}); ($boolean {AND|OR} $boolean); ($boolean {AND|OR} $boolean)
    (NOT $boolean); ($boolean IS {TRUE|NOT FALSE}); ($string {LIKE|ILIKE} '{a%|_|%b%|%}'); ($string RLIKE '^[a-z]')
    {startswith|endswith|contains}($string, $string); isnan($double); array_contains($array, $small); ($date < $timestamp)
    map_contains_key($map, $string); try_cast($string AS boolean); ($double {=|<|<=|>|>=|<>} $double)`),
  binary: lines('cast($string AS binary); concat($binary, $binary); substring($binary, 2); unhex(hex($binary))'),
  date: lines(`
    date_add($date, int($small % 50)); add_months($date, $small % 50); last_day($date); trunc($date, '{year|month|week}')
    cast($timestamp AS date); get($deep, 0).t; ($date - INTERVAL 1 MONTH)`),
  timestamp: lines(`
    cast({$date|$timestamp} AS {timestamp|timestamp_ntz}); date_trunc('{day|hour|month}', $timestamp)
    ($timestamp {+|-} INTERVAL {1 DAY|90 MINUTES|1 MONTH}); timestamp_seconds($small)`),
  array: lines('array($small, $small); map_values($map); array($struct.a)'),
  struct: lines("named_struct('a', $small, 'b', $string, 'c', $real)"),
  map: lines("map('{b|é}', $small, 'a', $small)"),
  deep: [],
  maps: [],
  variant: [],
};

/** Forms whose result is of the kind of their branches. */
const CHOICES = lines('if($boolean, $T, $T); coalesce($T, $T); CASE WHEN $boolean THEN $T WHEN $boolean THEN $T END');
const ORDERED_CHOICES = lines('{greatest|least|nullif}($T, $T)');

/** Forms that fail in some rows, or for some types. */
const RISKY = lines(`
  ($integer {+|-|*} $integer); ($number {/|%} $number); ($integer div $small); ($decimal {+|*|/} $decimal); abs($integer)
  cast({$number|$string} AS {tinyint|int|bigint|decimal(6,2)}); cast($string AS {double|boolean|date|timestamp})
  $array[$small % 3]; element_at($array, int($small % 3)); make_date(2024, $small % 14, 30); map($string, 1, $string, 2)
  (40 / 0); cast('x' AS int); (2147483647 + 1); ($small + 10 / $small); ($small = $string); round($integer, -1)`);

const MISTYPED = lines(`
  #ordered {+|-|*|/|%|=|<|<=>} #ordered; {coalesce|greatest|nullif|array}(#any, #any); #ordered IN (#ordered, #ordered)
  {sum|avg|count_if|bool_or}(#ordered); {abs|round|floor|sign|year|hour|length|size|isnan|last_day}(#ordered)
  {cast|try_cast}(#ordered AS {boolean|int|bigint|double|decimal(10,2)|date|timestamp|binary|array<bigint>}); if(#any, 1, 2)`);

export const KINDS = Object.keys(SAFE);
export const ORDERED = KINDS.filter((kind) => !['map', 'maps', 'variant'].includes(kind));
const UNIONS = { any: KINDS, ordered: ORDERED, number: ['small', 'integer', 'money', 'decimal', 'real', 'double'] };

/** Random expressions over the columns of some tables. */
export class Expressions {
  readonly random: Random;
  readonly #aliases: readonly string[];

  constructor(random: Random, ...aliases: string[]) {
    this.random = random;
    this.#aliases = aliases;
  }

  /** Fills in a form. `#kind` is a plain column. */
  fill(form: string, depth = 2, kind = pick(this.random, ORDERED)): string {
    let text = form;
    while (text.includes('{')) text = text.replace(/\{([^{}]*)\}/, (_, items) => pick(this.random, items.split('|')));
    return text.replace(/([$#])([a-zT]+)/g, (_, mark, name) => {
      const wanted = name === 'T' ? kind : pick<string>(this.random, UNIONS[name] ?? [name]);
      return mark === '#' ? this.#column(wanted) : this.#of(wanted, depth);
    });
  }

  risky(): string {
    return this.fill(pick(this.random, RISKY), this.random(2));
  }

  /** One operation on columns of any types, which Spark may convert or refuse. */
  mistyped(): string {
    return this.fill(pick(this.random, MISTYPED));
  }

  #column(kind: string): string {
    return `${pick(this.random, this.#aliases)}.${pick(this.random, COLUMNS[kind])[0]}`;
  }

  #of(kind: string, depth: number): string {
    const { random } = this;
    if (depth > 0 && random(5) > 0) {
      const choices = ORDERED.includes(kind) ? [...CHOICES, ...ORDERED_CHOICES] : CHOICES;
      if (random(6) === 0) return this.fill(pick(random, choices), depth - 1, kind);
      if (SAFE[kind].length > 0) return `(${this.fill(pick(random, SAFE[kind]), depth - 1)})`;
    }
    if (random(4) > 0 || ['struct', 'deep', 'maps', 'variant'].includes(kind)) return this.#column(kind);
    const [, type, values] = pick(random, COLUMNS[kind]);
    const value = random(12) === 0 ? 'NULL' : pick(random, values);
    return kind === 'small' && value !== 'NULL' ? `(${value})` : `cast(${value} AS ${type})`;
  }
}
