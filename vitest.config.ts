import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const pathOf = (file: string): string => fileURLToPath(new URL(file, import.meta.url));
const readJson = (file: string) => JSON.parse(readFileSync(pathOf(file), 'utf8'));

// `laketable` and `built-internals` are the build. `@laketable/*` is the source, for unit tests.
const built = Object.entries<{ default?: string }>(readJson('package.json').exports).flatMap(([entry, target]) =>
  target.default ? [[`laketable${entry.slice(1)}`, target.default]] : [],
);
const sources = Object.entries<string[]>(readJson('tsconfig.json').compilerOptions.paths)
  .filter(([name]) => name.startsWith('@laketable/'))
  .map(([name, [file]]) => [name, file]);

export default defineConfig({
  resolve: {
    alias: [...built, ['built-internals', 'dist/internals.js'], ...sources].map(([name, file]) => ({
      find: new RegExp(`^${name}$`),
      replacement: pathOf(file),
    })),
  },
  test: {
    include: ['packages/*/test/**/*.test.ts', 'conformance/test/**/*.test.ts', 'test/**/*.test.ts'],
    exclude: ['test/interop/**', 'test/package/**', '**/node_modules/**'],
    // Node loads the build itself, so that Vite changes nothing in it.
    server: { deps: { external: [pathOf('dist/')] } },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Importing the sources afresh for each file would take longer than most tests do.
    isolate: false,
    // The default leaves a core free, which on a small machine halves the speed.
    maxWorkers: '100%',
    // A zone with an odd offset exposes any result that leans on the host's.
    env: { TZ: 'Asia/Kathmandu', AWS_EC2_METADATA_DISABLED: 'true' },
  },
});
