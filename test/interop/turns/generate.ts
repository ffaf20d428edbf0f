// A seed's whole history. Any change to what a seed gives means running every seed of the pool again.

import { isDeepStrictEqual } from 'node:util';
import { CHANGE_FEED, isMapped, MAPPING, project, type State } from './model.ts';
import { RandomData } from './random-data.ts';
import { randomDefinitions, randomTable } from './random-definitions.ts';
import { randomWrites } from './random-writes.ts';
import type { Engine, Move, Step } from './steps.ts';

/** After the table is created and first appended to. */
const RANDOM_STEPS = 7;

const WRITES = ['append', 'append', 'overwrite', 'delete', 'delete', 'update', 'update', 'merge', 'merge', 'optimize'];
const DEFINITIONS = ['add', 'rename', 'rename', 'drop', 'dropThenAdd', 'widen', 'widen', 'replace', 'feature'];
const OWN_DEFINITIONS = { delta: ['mapping', 'mapping', 'mapping'], iceberg: ['repartition', 'repartition'] };

export function generateSteps(format: State['format'], seed: number, engines: readonly Engine[]): Step[] {
  const random = new RandomData(seed);
  const steps: Step[] = [];
  while (steps.length < 2 + RANDOM_STEPS) {
    const engine = engines[steps.length % engines.length];
    const move = nextMove(random, format, steps, engine);
    if (!move) continue;
    const lineage = lineageAfter(steps, move, engine);
    const past = random.pick(lineage.filter((step) => step < steps.length));
    steps.push({ ...move, engine, lineage, past, filter: random.condition(move.after) });
  }
  return steps;
}

function nextMove(random: RandomData, format: State['format'], steps: readonly Step[], engine: Engine) {
  const last = steps.at(-1);
  if (!last) return { action: { kind: 'create' }, after: randomTable(random, format) } satisfies Move;
  const writes = randomWrites(random, last.after, engine);
  if (last.after.rows.length < 2) return writes.append();
  if (steps.length > 3 && random.oneIn(6)) return randomRestore(random, steps, engine);
  // The last step is a write, so that the last change of definition is put to use.
  if (random.oneIn(2) || steps.length > RANDOM_STEPS) return writes[random.pick(WRITES)]();
  const everPartitioned = steps.flatMap(({ after }) => after.partitioning);
  const definitions = randomDefinitions(random, last.after, engine, everPartitioned);
  return definitions[random.pick([...DEFINITIONS, ...OWN_DEFINITIONS[format]])]();
}

function randomRestore(random: RandomData, steps: readonly Step[], engine: Engine): Move | undefined {
  const { after: now, lineage } = steps[steps.length - 1];
  const step = random.pick(lineage.filter((index) => index > 0 && index < steps.length - 1));
  if (step === undefined) return undefined;
  const then = steps[step].after;
  if (engine === 'laketable') {
    // Laketable keeps the properties, and does not turn column mapping off.
    const mapping = isMapped(then) ? then.properties[MAPPING] : isMapped(now) && 'name';
    const properties = { ...now.properties, ...(mapping && { [MAPPING]: mapping }) };
    return { action: { kind: 'restore', step }, after: { ...then, properties } };
  }
  const crosses = (...kinds: string[]): boolean =>
    steps.slice(step + 1).some(({ action }) => kinds.includes(action.kind));
  if (now.format === 'delta') {
    // With the change feed on, Spark makes no commit that changes both files and mapped columns.
    const isBlocked =
      then.properties[CHANGE_FEED] &&
      isMapped(then) &&
      crosses('add', 'rename', 'drop-then-add', 'replace', 'unmap', 'restore');
    return isBlocked ? undefined : { action: { kind: 'restore', step }, after: then };
  }
  // The old files must be readable with today's schema.
  if (crosses('restore', 'replace')) return undefined;
  const rows = then.rows.map((row) => project(row, then.columns, now.columns));
  return { action: { kind: 'rollback', step }, after: { ...now, rows } };
}

function lineageAfter(steps: readonly Step[], { action, after }: Move, engine: Engine): number[] {
  const last = steps.at(-1);
  const before = last?.lineage ?? [];
  if (after.format === 'delta') return [...before, steps.length];
  if (action.kind === 'rollback') return before.filter((step) => step <= action.step);
  // Spark starts an Iceberg table's history afresh when it replaces it, and makes no snapshot when it alters it.
  if (action.kind === 'replace' && engine === 'spark') return [steps.length];
  const isWrite = WRITES.includes(action.kind);
  const makesVersion = isWrite ? !isDeepStrictEqual(last?.after.rows, after.rows) : engine === 'laketable';
  return makesVersion ? [...before, steps.length] : [...before];
}
