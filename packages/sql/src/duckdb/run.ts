import { join, sep } from 'node:path';
import type * as Duck from '@duckdb/node-api';
import { assignIds, type Batch, LaketableError, throwIfAborted, type WorkOptions } from '@laketable/core';
import { Site } from '@laketable/sdk';
import type { Plan } from '../query/plan.ts';
import { carrierField, relabel, textSql } from './carrier.ts';
import { Failures } from './failures.ts';
import { scalarFunction } from './functions.ts';
import { makeScratch, removeScratch } from './scratch.ts';
import { writeStage } from './stage.ts';

/** What a query may use of the machine. */
export interface QueryResources {
  /** Bytes that DuckDB may hold for one query before it spills to disk. 1 GiB unless given. */
  readonly memoryLimit?: number;
  /** Where a query keeps its temporary files. The system's folder unless given. */
  readonly tempDirectory?: string;
}

const DEFAULT_MEMORY = 1024 ** 3;
const INTERRUPT_MILLIS = 50;

async function loadDuckDb(): Promise<typeof Duck> {
  try {
    return await import('@duckdb/node-api');
  } catch (cause) {
    const message = 'Queries run on DuckDB, which could not be loaded. Install it: npm install @duckdb/node-api';
    throw new LaketableError('UNSUPPORTED', message, { cause });
  }
}

/** Stages a plan's tables, has a DuckDB of its own write the answer beside them, and streams that back. */
export async function* runPlan(plan: Plan, resources: QueryResources, work: WorkOptions): AsyncGenerator<Batch> {
  const { signal } = work;
  const duck = await loadDuckDb();
  const folder = await makeScratch(resources.tempDirectory);
  try {
    const { io, location } = new Site(folder, {});
    const views: string[] = [];
    for (const stage of plan.stages) {
      const { name, source, columns, where, limit } = stage;
      if (columns.length > 0) await writeStage(stage, io, `${location}/${name}.parquet`, work);
      const file = textSql(join(folder, `${name}.parquet`));
      const rows =
        columns.length > 0
          ? `read_parquet(${file}, can_have_nan = true, hive_partitioning = false)`
          : `range(${await source.count({ where, limit, ...work })})`;
      views.push(`CREATE VIEW ${name} AS SELECT * FROM ${rows}`);
    }
    // A dictionary would take 0.0 and -0.0 for one value.
    const copy = `COPY (${plan.sql}) TO ${pathSql(join(folder, 'result.parquet'))} (FORMAT parquet, DICTIONARY_SIZE_LIMIT 0)`;
    await runSealed(duck, plan, [...views, copy], { folder, memory: resources.memoryLimit ?? DEFAULT_MEMORY, signal });
    const stored = assignIds(plan.fields.map(({ type }, c) => carrierField(plan.outputs[c], type)));
    const result = { location: `${location}/result.parquet` };
    const file = await io.parquet.open(io.store, result, { fields: stored, locator: { match: 'name' }, signal });
    for (const group of file.groups) {
      throwIfAborted(signal);
      const { columns, length } = await file.read(group, stored);
      yield { fields: plan.fields, columns: columns.map((column, c) => relabel(column, plan.fields[c].type)), length };
    }
  } finally {
    await removeScratch(folder);
  }
}

function pathSql(path: string): string {
  return `'${path.replaceAll("'", "''")}'`;
}

/** Runs statements on a DuckDB that can reach nothing but one folder. */
async function runSealed(
  duck: typeof Duck,
  plan: Plan,
  statements: readonly string[],
  { folder, memory, signal }: { folder: string; memory: number; signal: AbortSignal | undefined },
): Promise<void> {
  const instance = await duck.DuckDBInstance.create(':memory:', {
    autoinstall_known_extensions: 'false',
    autoload_known_extensions: 'false',
    memory_limit: `${memory}B`,
    temp_directory: join(folder, 'spill'),
  });
  const connection = await instance.connect();
  // DuckDB forgets an interrupt that comes before its query has started, so it is repeated.
  const watch = signal && setInterval(() => signal.aborted && connection.interrupt(), INTERRUPT_MILLIS);
  const failures = new Failures(plan);
  try {
    for (const callback of plan.callbacks) {
      connection.registerScalarFunction(scalarFunction(duck, callback, failures.note));
    }
    const seal = [
      // It would answer min and max from a file's statistics, which are only bounds: they leave out NaN and cut text short.
      "SET disabled_optimizers = 'statistics_propagation'",
      `SET allowed_directories = [${pathSql(folder + sep)}]`,
      'SET enable_external_access = false',
      'SET lock_configuration = true',
    ];
    for (const statement of [...seal, ...statements]) {
      throwIfAborted(signal);
      await connection.run(statement);
    }
  } catch (error) {
    throwIfAborted(signal);
    throw failures.explain(error);
  } finally {
    clearInterval(watch);
    connection.closeSync();
    instance.closeSync();
  }
}
