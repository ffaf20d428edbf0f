// Built beside the package's entry points and never shipped. It shares their chunks, so a test that needs more than the
// public API still runs the code that users run. Tests import it as `built-internals`.

export { run } from '@laketable/cli';
export { exportFixtures, runCorpus } from '@laketable/conformance';
export * from '@laketable/core';
export { parquet } from '@laketable/parquet';
export { Site } from '@laketable/sdk';
export { commandDriver } from '../../conformance/src/drivers/driver.ts';
export { castText } from '../../packages/core/src/expr/cast/to-text.ts';
export { vendedStore } from '../../packages/sdk/src/catalog/vended.ts';
