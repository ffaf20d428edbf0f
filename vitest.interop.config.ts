import { defineConfig } from 'vitest/config';
import unit from './vitest.config.ts';

export default defineConfig({
  resolve: unit.resolve,
  test: {
    include: ['test/interop/**/*.test.ts'],
    globalSetup: ['test/interop/support/setup.ts'],
    // One process for every file, so that they share one Spark.
    isolate: false,
    maxWorkers: 1,
    testTimeout: 300_000,
    hookTimeout: 300_000,
    env: unit.test?.env,
    server: unit.test?.server,
  },
});
