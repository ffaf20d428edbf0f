import { defineConfig, type UserConfig } from 'tsdown';

const entry = {
  index: 'packages/sdk/src/public.ts',
  migrate: 'packages/migrate/src/index.ts',
  conformance: 'conformance/src/public.ts',
  sql: 'packages/sql/src/index.ts',
  spark: 'packages/spark/src/index.ts',
  cli: 'packages/cli/src/main.ts',
};

// The workspace packages are private, so they are bundled into the one package that users install.
const common: UserConfig = {
  format: 'esm',
  platform: 'node',
  target: 'node20',
  fixedExtension: false,
  logLevel: 'warn',
  deps: { alwaysBundle: [/^@laketable\//] },
};

export default defineConfig([
  {
    ...common,
    entry: { ...entry, internals: 'test/support/internals.ts' },
    dts: false,
    // Each of these would fold constants, and the bundler gets some of them wrong. `npm run check:build` guards this.
    treeshake: false,
    minify: false,
    inputOptions: { optimization: { inlineConst: false } },
  },
  { ...common, entry, dts: { emitDtsOnly: true } },
]);
