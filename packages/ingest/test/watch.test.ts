import { appendFileSync, rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { collect, openInput, rowsOf, toSchema } from '@laketable/core';
import { createTable, openTable } from '@laketable/sdk';
import { expect, it } from 'vitest';
import { watchFolder } from '../src/index.ts';
import { Arrivals } from '../src/watch/arrivals.ts';
import { addFiles, folderWith } from './helpers.ts';

/** Stands for a table: rows and position change together, or not at all. */
class Sink {
  values = [];
  position = {};
  warnings = [];

  async run(
    folder,
    { onCommit = () => {}, ...options } = {},
    crashAfter = Number.POSITIVE_INFINITY,
    signal = new AbortController().signal,
  ) {
    const onWarning = (message) => this.warnings.push(message);
    const source = watchFolder(folder, { follow: false, settleTime: 0, pollInterval: 5, onWarning, ...options });
    let commits = 0;
    for await (const { data, position } of source.resume(async (name) => this.position[name], signal)) {
      const batches = await collect(openInput(data).batches(toSchema('n int').fields));
      if (commits++ >= crashAfter) return;
      this.values.push(...batches.flatMap(({ batch }) => rowsOf(batch).map((row) => row.n)));
      this.position = position;
      onCommit();
    }
  }
}

const numbered = (...numbers) => Object.fromEntries(numbers.map((n) => [`${n}.json`, `{"n":${n}}`]));

it('takes each file once across crashes, whatever its name or age', async () => {
  const folder = folderWith(numbered(5, 6, 7));
  const sink = new Sink();
  await sink.run(folder, { maxFilesPerTrigger: 2 }, 1);
  expect(sink.values).toEqual([5, 6]);
  addFiles(folder, { ...numbered(1), 'x.json.tmp': '{', 'empty.json': '' });
  utimesSync(join(folder, '1.json'), 1, 1);
  await sink.run(folder, {}, 0);
  await sink.run(folder);
  await sink.run(folder);
  expect(sink.values).toEqual([5, 6, 7, 1]);
});

it.each(['delta', 'iceberg'])('feeds a %s table once across restarts and a bad file', async (format) => {
  const [folder, location] = [folderWith(numbered(1, 2)), folderWith({})];
  await createTable(location, { format, schema: 'n int' });
  const drain = async () =>
    (await openTable(location)).sink(watchFolder(folder, { follow: false, settleTime: 0, maxFilesPerTrigger: 1 }), {
      appId: 'inbox',
    });
  await drain();
  addFiles(folder, { ...numbered(3), '4.csv': 'n\n4\nfive\n' });
  await expect(drain()).rejects.toThrow(/line 3 of .*4\.csv/);
  addFiles(folder, { '4.csv': 'n\n4\n5\n' });
  await drain();
  expect(await drain()).toEqual({ commits: 0, rows: 0 });
  const rows = await (await openTable(location)).scan().toArray();
  expect(rows.map((row) => row.n).sort()).toEqual([1, 2, 3, 4, 5]);
});

it('gives every file to each of two racing sinks', async () => {
  const folder = folderWith(numbered(1, 2, 3, 4, 5));
  const sinks = [new Sink(), new Sink()];
  const checkpoint = join(folder, 'state');
  await Promise.all(sinks.map((sink, i) => sink.run(folder, { checkpoint, maxFilesPerTrigger: i + 1 })));
  for (const sink of sinks) expect(sink.values.sort()).toEqual([1, 2, 3, 4, 5]);
});

it('follows until it is stopped, and warns of a file that changes once taken', async () => {
  const folder = folderWith(numbered(1));
  const sink = new Sink();
  const controller = new AbortController();
  const onCommit = () => {
    if (sink.values.length > 1) return void setTimeout(() => controller.abort(), 20);
    appendFileSync(join(folder, '1.json'), '{"n":9}');
    setTimeout(() => addFiles(folder, numbered(2)), 20);
  };
  await sink.run(folder, { follow: true, onCommit }, undefined, controller.signal);
  expect(sink.values).toEqual([1, 2]);
  expect(sink.warnings).toEqual([expect.stringContaining('1.json changed after it was taken')]);
});

it('goes on once a bad file is removed, and takes its mended copy once', async () => {
  const folder = folderWith({ ...numbered(1), '2.json': '{"n":"two"}' });
  const sink = new Sink();
  await expect(sink.run(folder)).rejects.toThrow(/line 1 of .*2\.json/);
  rmSync(join(folder, '2.json'));
  await sink.run(folder, {}, 0);
  addFiles(folder, numbered(2));
  await sink.run(folder);
  expect(sink.values).toEqual([1, 2]);
});

it('refuses a checkpoint that is lost, damaged or newer', async () => {
  const folder = folderWith(numbered(1));
  const sink = new Sink();
  await sink.run(folder);
  rmSync(join(folder, '_laketable'), { recursive: true });
  await expect(sink.run(folder)).rejects.toThrow('1.json is gone');
  addFiles(folder, { '_laketable/1.json': '{"version":1' });
  await expect(sink.run(folder)).rejects.toThrow('damaged');
  addFiles(folder, { '_laketable/1.json': '{"version":2}' });
  await expect(sink.run(folder)).rejects.toMatchObject({ code: 'UNSUPPORTED' });
});

it('reads a version 1 checkpoint', async () => {
  const folder = folderWith({
    ...numbered(1, 2),
    '_laketable/1.json': '{"version":1,"files":["1.json"],"withdrawn":[]}',
  });
  const sink = new Sink();
  sink.position = { batch: 1n };
  await sink.run(folder);
  expect(sink.values).toEqual([2]);
});

it('waits for a file that is still being written', () => {
  const files = [
    { path: 'old', size: 1, modified: 0 },
    { path: 'fresh', size: 1, modified: Date.now() },
  ];
  expect(new Arrivals(3_600_000, undefined).review(files, () => false)).toEqual({ ready: [files[0]], waiting: true });
});
