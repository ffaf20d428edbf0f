// Slow tests run a sample of their cases, and each commit picks another one. See CONTRIBUTING.md for the switches.

import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';

/** True when every case and seed is to be run. */
export const RUN_ALL = process.env.TEST_ALL === '1';

// Outside a git checkout there is no commit, and the sample is a fixed one.
const commit = process.env.TEST_COMMIT ?? spawnSync('git', ['rev-parse', 'HEAD'], { encoding: 'utf8' }).stdout ?? '';
const rotation = createHash('sha256').update(commit.trim()).digest().readUInt32BE();

/** True for one in every `step` positions. */
export function isSampled(position: number, step: number): boolean {
  return RUN_ALL || (position + rotation) % step === 0;
}

/** One in every `step` of the items. */
export function everyNthOf<T>(items: readonly T[], step: number): T[] {
  return items.filter((_, i) => isSampled(i, step));
}

/** `count` of the seeds from 1 to `total`, or those that `TEST_SEEDS` lists, as in `7` or `1-200,305`. */
export function seeds(count: number, total: number): number[] {
  const listed = process.env.TEST_SEEDS;
  if (listed) return listed.split(',').flatMap(seedRange);
  const [length, first] = RUN_ALL ? [total, 0] : [count, rotation];
  return Array.from({ length }, (_, i) => ((first + i) % total) + 1);
}

function seedRange(text: string): number[] {
  const [, from, to = from] = /^(\d+)(?:-(\d+))?$/.exec(text) ?? [];
  if (from === undefined || Number(to) < Number(from)) throw new Error(`TEST_SEEDS cannot have '${text}'.`);
  return Array.from({ length: Number(to) - Number(from) + 1 }, (_, i) => Number(from) + i);
}
