import type { Table as ArrowTable } from 'apache-arrow';
import { appendColumns, batchBytes, sliceBatch } from '../columns/batch.ts';
import type { Batch, Column } from '../columns/column.ts';
import { type Input, toArrowTable } from '../data/index.ts';
import { assignTo, evaluate, fieldReference, resolveColumn } from '../expr/index.ts';
import { BINARY, BOOLEAN, member, STRING } from '../expr/types.ts';
import type { SourceShape } from '../merge/bind.ts';
import type { MergeOptions } from '../merge/builder.ts';
import { loadSource } from '../merge/source.ts';
import type { EngineQuery, MergeWork } from '../ports/engine.ts';
import { asNullable } from '../schema/merge-fields.ts';
import { assignIds, fieldPaths, lastOf, mapFields } from '../schema/traverse.ts';
import type { Field } from '../schema/types.ts';
import type { TableState } from '../seam/adapter.ts';
import type { TableHandle } from '../table/handle.ts';
import type { ScanOptions } from '../table/table.ts';
import { stateAt } from '../table/versions.ts';
import { stringifyJson } from '../util/json.ts';
import type { Work } from '../util/work.ts';
import { expressionSql } from './expression-sql.ts';
import { checkEngineTypes } from './reach.ts';
import { notOnEngine, sqlName } from './sql-text.ts';

/** Well below the size of message that a server takes. */
const PIECE_BYTES = 8 * 1024 * 1024;

/** A merge's source, ready to be sent. */
export interface EngineSource extends SourceShape {
  readonly rows: MergeWork['source'];
  /** By field id: the name of a further column, which is true where a row does not give the field at all. */
  readonly absent: ReadonlyMap<number, string>;
}

interface ScanOrigin {
  readonly handle: TableHandle;
  readonly state: TableState;
  readonly options: ScanOptions;
}

const origins = new WeakMap<object, ScanOrigin>();

/** Notes what a scan reads, so that an engine can read the same itself. */
export function withOrigin<S extends object>(scan: S, origin: ScanOrigin): S {
  origins.set(scan, origin);
  return scan;
}

/** The source as a query, if it is a scan of a table that the engine can reach. */
export async function querySource(data: unknown, input: Input, work: Work): Promise<EngineSource | undefined> {
  const origin = origins.get(data as object);
  if (!origin) return undefined;
  // This also checks the scan's options.
  const inferred = await input.inferFields();
  const { handle, options } = origin;
  const state = await stateAt(handle, origin.state, options.asOf, work.signal);
  const table = handle.environment.locate?.(state);
  if (!table) return undefined;
  checkEngineTypes(table.fields);
  const isHead =
    state.version === origin.state.version &&
    stringifyJson(table.fields) === stringifyJson(origin.state.metadata.schema.fields);
  const paths = (options.select ?? ['*']).flatMap((name) =>
    name === '*' ? table.fields.map((field) => [field]) : [resolveColumn(table.fields, name)],
  );
  const rows: EngineQuery = {
    table: { ...table, timeTravel: !isHead && state.branch === undefined },
    columns: paths.map((path) => ({ name: lastOf(path).name, value: sqlName(...path.map(({ name }) => name)) })),
    where: options.where === undefined ? undefined : expressionSql(options.where, [{ fields: table.fields }]),
    limit: options.limit,
  };
  return { rows, fields: assignIds(asNullable(inferred)), absent: new Map() };
}

/** The source as Arrow, in the types that an engine has. */
export async function localSource(
  input: Input,
  tableFields: readonly Field[],
  options: MergeOptions,
  work: Work,
): Promise<EngineSource> {
  const { batch, absent: masks, misfits } = await loadSource(input, tableFields, options, work);
  const inferred = batch.fields;
  checkEngineTypes(inferred);
  if ([...fieldPaths(inferred)].some((path) => lastOf(path).type.kind === 'variant')) {
    throw notOnEngine('Sending variant values', 'Write them to a table, and give that as the source.');
  }
  const tag = crypto.randomUUID().slice(0, 8);
  const absent = new Map([...masks.keys()].map((id) => [id, `absent_${tag}_${id}`]));
  // Spark has no relation without columns.
  const flags = inferred.length === 0 ? new Map([[0, new Uint8Array()]]) : masks;
  const whole = appendColumns(
    inEngineTypes(batch),
    [...flags.keys()].map((id) => member(absent.get(id) ?? 'none', BOOLEAN)),
    [...flags.values()].map(
      (values): Column => ({ layout: 'number', type: BOOLEAN, length: batch.length, valid: null, values }),
    ),
  );
  const rows: ArrowTable[] = [];
  for (const piece of piecesOf(whole)) rows.push(await toArrowTable(whole.fields, [piece]));
  return { rows, fields: batch.fields, absent, misfits, storeAssignment: input.storeAssignment };
}

function inEngineTypes(batch: Batch): Batch {
  const fields = mapFields(batch.fields, (field) => {
    const { kind } = field.type;
    return kind === 'uuid' || kind === 'fixed' ? { ...field, type: kind === 'uuid' ? STRING : BINARY } : field;
  });
  const columns = batch.fields.map((own, c) => evaluate(assignTo(fieldReference(0, [own]), fields[c]), [batch]));
  return { fields, columns, length: batch.length };
}

function piecesOf(batch: Batch): Batch[] {
  if (batch.length <= 1 || batchBytes(batch) <= PIECE_BYTES) return [batch];
  const half = batch.length >> 1;
  return [sliceBatch(batch, 0, half), sliceBatch(batch, half, batch.length)].flatMap(piecesOf);
}
