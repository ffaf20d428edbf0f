import { describe, expect, it } from 'vitest';
import { violations } from './support/interleaving/oracle.ts';
import { simulate } from './support/interleaving/simulation.ts';
import { seeds } from './support/sampling.ts';
import { FORMATS } from './support/tables.ts';

/** In these, a late commit takes the freed name of the version that a handle is reading. */
const FOUND_FAULTS = [138, 423];

describe.each(FORMATS)('writers, readers, vacuum and metadata cleanup on one %s table', (format) => {
  it.each([...new Set([...seeds(6, 500), ...FOUND_FAULTS])])(
    'act as if in some serial order, seed %i',
    async (seed) => {
      expect(await violations(await simulate(format, seed))).toEqual([]);
    },
  );
});
