import { describe, expect, it } from 'vitest';
import { violations } from './support/interleaving/oracle.ts';
import { simulate } from './support/interleaving/simulation.ts';
import { seeds } from './support/sampling.ts';
import { FORMATS } from './support/tables.ts';

describe.each(FORMATS)('writers, readers, vacuum and metadata cleanup on one %s table', (format) => {
  it.each(seeds(6, 100))('act as if in some serial order, seed %i', async (seed) => {
    expect(await violations(await simulate(format, seed))).toEqual([]);
  });
});
