import { type CommitResult, runTransaction } from '../commit/run.ts';
import type { Transaction } from '../commit/transaction.ts';
import { deepCopy, isRow } from '../data/index.ts';
import { LaketableError, messageOf } from '../errors.ts';
import type { TableHandle } from '../table/handle.ts';
import { checkOptions, checkText, checkWholeNumber, invalidInput } from '../util/options.ts';
import { insertInput, withInput } from '../write/ingest.ts';
import { type ItemOptions, resumableItems } from './items.ts';
import { Puller, sourceFailure } from './puller.ts';
import type { ResumableSource, SourceBatch } from './source.ts';

const ROWS_AT_ONCE = 8192;

/** Options of `table.sink`. */
export interface SinkOptions<T = unknown> extends ItemOptions<T> {
  /** Names this pipeline. The source's position is stored under it with each commit, so a restart repeats no row. */
  readonly appId?: string;
  /** Commits once this many rows are waiting: 1,000,000 unless given. One item is never split. */
  readonly maxRows?: number;
  /** Commits once the oldest waiting row is this many milliseconds old: 10,000 unless given. */
  readonly maxWait?: number;
  /** Called after each commit. If it throws, the sink stops with `ABORTED`. */
  readonly onCommit?: (commit: CommitResult) => unknown;
  /** Stops cleanly: what has been taken from the source is committed, and the sink resolves. */
  readonly signal?: AbortSignal;
}

/** What a sink wrote before its source ended or it was stopped. */
export interface SinkResult {
  readonly commits: number;
  readonly rows: number;
}

const OPTIONS = ['appId', 'maxRows', 'maxWait', 'onCommit', 'signal', 'offset', 'partition', 'data'];

export async function sinkInto<T>(
  handle: TableHandle,
  from: ResumableSource | AsyncIterable<T> | Iterable<T>,
  options: SinkOptions<T>,
): Promise<SinkResult> {
  checkOptions('sink', options, OPTIONS);
  const { appId, maxRows = 1_000_000, maxWait = 10_000 } = options;
  checkWholeNumber('maxRows', maxRows, 1);
  checkWholeNumber('maxWait', maxWait, 0);
  const isResumable = typeof (from as ResumableSource)?.resume === 'function' && !('pipe' in from);
  if (appId !== undefined) checkText('appId', appId);
  if (!isResumable && (appId === undefined) !== (options.offset === undefined)) {
    throw invalidInput('To take each item exactly once, sink needs both appId and offset. Give both or neither.');
  }
  if (isResumable && options.offset)
    throw invalidInput('This source knows its own position, so sink takes no offset for it.');
  if (options.partition && !options.offset) throw invalidInput('sink takes partition only together with offset.');
  const source = isResumable ? (from as ResumableSource) : resumableItems(from as AsyncIterable<T>, options);

  const start = await handle.refresh();
  // The bare appId counts commits, which shows when a second sink is running under the same name.
  let commitNumber = appId === undefined ? undefined : await start.appVersion(appId);
  const committed = async (name: string): Promise<bigint | undefined> =>
    appId === undefined ? undefined : start.appVersion(`${appId}/${name}`);
  const batches = new Puller((signal) => source.resume(committed, signal), options.signal);
  const total = { commits: 0, rows: 0 };
  try {
    for (let first = await batches.next(); first; first = await batches.next()) {
      const opening = first;
      const result = await runTransaction(handle, 'append', {}, async (tx, base) => {
        if (appId !== undefined && (await base.appVersion(appId)) !== commitNumber) {
          throw new LaketableError('COMMIT_CONFLICT', `Another sink is writing to ${handle.adapter.root} as ${appId}.`);
        }
        const position = await fill(tx, opening, batches, { ...options, maxRows, deadline: Date.now() + maxWait });
        if (appId === undefined) return;
        commitNumber = (commitNumber ?? 0n) + 1n;
        tx.txns.push({ appId, version: commitNumber });
        for (const [name, version] of position) tx.txns.push({ appId: `${appId}/${name}`, version });
      });
      if (!result.committed) continue;
      total.commits++;
      total.rows += result.metrics.rowsInserted;
      await announce(result, options);
    }
  } finally {
    await batches.close();
  }
  return total;
}

/** Writes batches until a limit is met or the source ends, and gives the position after the last. */
async function fill<T>(
  tx: Transaction,
  first: SourceBatch,
  batches: Puller<SourceBatch>,
  options: ItemOptions<T> & { readonly maxRows: number; readonly deadline: number },
): Promise<Map<string, bigint>> {
  const { maxRows, deadline } = options;
  const position = new Map<string, bigint>();
  const rows: unknown[] = [];
  const write = (data: unknown): Promise<void> => withInput(data, undefined, (input) => insertInput(tx, input));
  for (let batch: SourceBatch | undefined = first; batch; batch = await batches.next(deadline)) {
    const data = options.data ? await convert(batch.data as T, options.data) : batch.data;
    // Single rows are gathered, since converting one at a time is slow.
    if (isRow(data)) rows.push(deepCopy(data));
    if (rows.length >= (isRow(data) ? ROWS_AT_ONCE : 1)) await write(rows.splice(0));
    if (!isRow(data)) await write(data);
    for (const name in batch.position) position.set(name, batch.position[name]);
    if (tx.counts.rowsInserted + rows.length >= maxRows) break;
  }
  if (rows.length > 0) await write(rows);
  return position;
}

/** Converting here, and not within the source, means that a stop never abandons an item halfway. */
async function convert<T>(item: T, data: (item: T) => unknown): Promise<unknown> {
  try {
    return await data(item);
  } catch (error) {
    throw sourceFailure(error);
  }
}

async function announce<T>(commit: CommitResult, { onCommit }: SinkOptions<T>): Promise<void> {
  try {
    await onCommit?.(commit);
  } catch (cause) {
    const message = `Version ${commit.version} was committed, and then onCommit stopped the sink: ${messageOf(cause)}`;
    throw new LaketableError('ABORTED', message, { cause });
  }
}
