import { setTimeout as delay, setImmediate } from 'node:timers/promises';
import { openTable } from 'laketable';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { expectFailure, FORMATS, filesIn, LOCATION, memoryTable, range, valuesOf } from './support/tables.ts';

const ids = (...values) => values.map((id) => ({ id, p: id }));

describe.each(FORMATS)('streaming with %s', (format) => {
  const options = { format, schema: 'id int, p int', partitionBy: ['p'] };

  async function batchesOf(stream, most = Number.POSITIVE_INFINITY) {
    const batches = [];
    for await (const { data } of stream) if (batches.push(await valuesOf(data)) >= most) break;
    return batches;
  }

  it('starts with the rows that the table has, then follows it until stopped', async () => {
    const { table } = await memoryTable(options, ids(1), ids(2));
    const stop = new AbortController();
    const seen = [];
    for await (const { data } of table.stream({ signal: stop.signal, pollInterval: 1 })) {
      seen.push(await valuesOf(data));
      if (seen.length < 3) setTimeout(() => table.append(ids(seen.length + 2)), 5);
      else setTimeout(() => stop.abort(), 5);
    }
    expect(seen).toEqual([[1, 2], [3], [4]]);
  });

  it('resumes from its checkpoint, within a commit too, repeating only the batch that was not finished', async () => {
    const { table, versions } = await memoryTable(options, ids(1, 2, 3), ids(4, 5, 6));
    const stream = (from) =>
      table.stream({ from, maxFilesPerTrigger: 2, checkpoint: `memory://test/${from}.json`, follow: false });
    for (const from of [versions[0], undefined]) {
      const first = await batchesOf(stream(from), 2);
      const rest = await batchesOf(stream(from));
      expect(rest[0]).toEqual(first[1]);
      expect([first[0], ...rest].flat().sort()).toEqual([1, 2, 3, 4, 5, 6]);
      expect(await batchesOf(stream(from))).toEqual([]);
    }
  });

  it("refuses another table's checkpoint, and a file that is none", async () => {
    const { table, storage } = await memoryTable(options, ids(1));
    const settings = { checkpoint: 'memory://test/position.json', follow: false };
    await batchesOf(table.stream(settings));
    const other = await memoryTable(options, ids(1));
    await other.storage.put(settings.checkpoint, await storage.read(settings.checkpoint));
    await expectFailure(batchesOf(other.table.stream(settings)), 'INVALID_INPUT', /another table/);
    await storage.put(settings.checkpoint, new TextEncoder().encode('id,p'));
    await expectFailure(batchesOf(table.stream(settings)), 'INVALID_INPUT', /not a stream checkpoint/);
  });

  it('fails on a delete, passes over it, or gives it as a change', async () => {
    const { table, versions } = await memoryTable(options, ids(1, 2));
    await table.delete({ where: 'id = 1' });
    await table.append(ids(3));
    const stream = (extra) => batchesOf(table.stream({ from: versions[1], follow: false, ...extra }));
    await expectFailure(stream({}), 'UNSUPPORTED', /ignoreDeletes/);
    expect((await stream({ ignoreDeletes: true })).flat()).toEqual([3]);
    expect(await stream({ changes: true, where: "_change_type = 'delete'" })).toEqual([[1], []]);
  });

  it('sinks partitioned offsets exactly once when the source replays', async () => {
    const { table, storage } = await memoryTable({ format, schema: 'id int, p int' });
    const messages = range(10).map((id) => ({ partition: id % 2, offset: String(id >> 1), value: { id } }));
    const settings = {
      appId: 'consumer',
      maxRows: 3,
      offset: (m) => m.offset,
      partition: (m) => m.partition,
      data: (m) => m.value,
    };
    async function* failing() {
      yield* messages.slice(0, 8);
      throw new Error('broker down');
    }
    await expectFailure(table.sink(failing(), settings), 'INVALID_INPUT', /broker down/);
    const restarted = await openTable(LOCATION, { storage });
    expect(await restarted.sink(messages, settings)).toEqual({ commits: 2, rows: 4 });
    expect(await valuesOf(restarted.scan())).toEqual(range(10));
    await expectFailure(table.sink(messages, { appId: 'consumer' }), 'INVALID_INPUT', /offset/);
  });

  it('sinks each row as it was when the source gave it', async () => {
    const { table } = await memoryTable({ format, schema: 'ids array<int>' });
    function* reusing() {
      const row = { ids: [] };
      for (const id of range(3)) {
        row.ids[0] = id;
        yield row;
      }
    }
    await table.sink(reusing());
    expect(await valuesOf(table.scan(), 'ids')).toEqual([[0], [1], [2]]);
  });

  it('commits by time while its source is stalled, and stops cleanly', async () => {
    // Only the timer may end the wait, however long the machine pauses between the two rows.
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => void vi.useRealTimers());
    const { table } = await memoryTable(options);
    const stop = new AbortController();
    async function* stalling() {
      yield* ids(1, 2);
      await new Promise(() => {});
    }
    expect(await table.sink(stalling(), { maxWait: 200, signal: stop.signal, onCommit: () => stop.abort() })).toEqual({
      commits: 1,
      rows: 2,
    });
  });

  it('stops a second sink that runs under the same name', async () => {
    const { table } = await memoryTable(options);
    const settings = { appId: 'one', maxRows: 1, offset: ({ id }) => id };
    const rival = () => table.sink(ids(1, 2), settings);
    await expectFailure(table.sink(ids(1, 2), { ...settings, onCommit: rival }), 'COMMIT_CONFLICT');
    expect(await valuesOf(table.scan())).toEqual([1, 2]);
  });
});

describe.each(FORMATS)('stopping and misusing streams on %s', (format) => {
  const options = { format, schema: 'id int, p int' };

  it('commits an item that arrived during the last commit', async () => {
    const { table } = await memoryTable(options);
    const stop = new AbortController();
    let release = () => {};
    const released = new Promise((resolve) => {
      release = resolve;
    });
    async function* source() {
      yield* ids(1);
      await released;
      yield* ids(2);
      await new Promise(() => {});
    }
    const onCommit = async () => {
      release();
      await setImmediate();
      stop.abort();
    };
    await table.sink(source(), { maxWait: 300, signal: stop.signal, onCommit });
    expect(await valuesOf(table.scan())).toEqual([1, 2]);
  });

  it('commits an item that was being converted', async () => {
    const { table } = await memoryTable(options);
    const stop = new AbortController();
    const data = async (row) => {
      stop.abort();
      await delay(20);
      return row;
    };
    await table.sink(ids(1, 2), { data, signal: stop.signal });
    expect(await valuesOf(table.scan())).toEqual([1]);
  });

  it('commits what it has when the same signal makes its source throw', async () => {
    const { table } = await memoryTable(options);
    const stop = new AbortController();
    async function* source() {
      yield* ids(1);
      stop.abort();
      stop.signal.throwIfAborted();
    }
    expect(await table.sink(source(), { signal: stop.signal })).toEqual({ commits: 1, rows: 1 });
  });

  it('says what was committed when onCommit throws', async () => {
    const { table } = await memoryTable(options);
    const onCommit = () => Promise.reject(new Error('broker down'));
    await expectFailure(table.sink(ids(1, 2), { maxRows: 1, onCommit }), 'ABORTED', /was committed.*broker down/);
    expect(await valuesOf(table.scan())).toEqual([1]);
  });

  it('refuses options that would have no effect', async () => {
    const { table } = await memoryTable(options, ids(1));
    await expectFailure(table.sink(ids(1), { partition: ({ p }) => p }), 'INVALID_INPUT', /offset/);
    await expectFailure(table.sink(table.stream({ key: ['id'], follow: false })), 'INVALID_INPUT', /changes/);
  });

  it('gives no row of a table that has taken the place of its own', async () => {
    const { table, storage } = await memoryTable(options, ids(1));
    for (const location of await filesIn(storage)) await storage.delete(location);
    await memoryTable({ ...options, storage }, ids(2), ids(3));
    await expectFailure(table.stream()[Symbol.asyncIterator]().next(), 'VERSION_NOT_FOUND', /replaced/);
  });

  it('has no changes after a time that is still to come', async () => {
    const { table } = await memoryTable(options, ids(1));
    expect(await table.changes({ from: new Date(Date.now() + 3_600_000) }).count()).toBe(0);
  });
});
