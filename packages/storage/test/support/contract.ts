import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { collect, type ListOptions, type Store } from '@laketable/core';
import { beforeEach, expect, test } from 'vitest';

export const bytes = (text: string) => new TextEncoder().encode(text);
export const text = (data: Uint8Array) => new TextDecoder().decode(data);
export const digest = (data: Uint8Array) => createHash('sha256').update(data).digest('hex');

export async function paths(store: Store, folder: string, options?: ListOptions) {
  return (await collect(store.list(folder, options))).map((file) => file.location.slice(folder.length + 1)).sort();
}

const ODD_NAMES = ['a b', 'a+b', '50%', 'p=A%2FA/f', 'x:y', 'q?r#s', 'a&b=c', "it's <1>", 'é😀', '__proto__'];

/** What every store must do when reading. `seed` makes a file by other means, for a store that cannot write. */
export function readContract(open: () => { store: Store; root: string; seed?: Store['put'] }) {
  let store: Store;
  let folder: string;
  let seed: Store['put'];
  beforeEach(() => {
    const opened = open();
    store = opened.store;
    folder = `${opened.root}/${randomUUID()}`;
    seed = opened.seed ?? store.put;
  });

  test('reads whole files and ranges, cut at the end of the file', async () => {
    await seed(`${folder}/f`, bytes('0123456789'));
    const part = async (offset: number, length: number) =>
      text(await store.read(`${folder}/f`, { range: { offset, length } }));
    expect(text(await store.read(`${folder}/f`))).toBe('0123456789');
    const ranges = [
      [0, 1],
      [2, 3],
      [8, 100],
      [10, 1],
      [50_000, 5],
      [3, 0],
    ];
    const expected = ['0', '234', '89', '', '', ''];
    for (const [index, [offset, length]] of ranges.entries()) expect(await part(offset, length)).toBe(expected[index]);
    expect(await Promise.all(ranges.map(([offset, length]) => part(offset, length)))).toEqual(expected);
    await expect(part(-4, 4)).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  });

  test('tells an empty file from a missing one and from a folder', async () => {
    await seed(`${folder}/d/empty`, bytes(''));
    expect(await store.read(`${folder}/d/empty`)).toHaveLength(0);
    expect(await store.read(`${folder}/d/empty`, { range: { offset: 0, length: 4 } })).toHaveLength(0);
    expect(await store.stat(`${folder}/d/empty`)).toMatchObject({ size: 0 });
    for (const location of [`${folder}/missing`, `${folder}/d`, `${folder}/d/empty/below`]) {
      // By shape, since the store may be the source's or the build's.
      const notFound = { code: 'STORAGE', location, message: expect.stringContaining('does not exist') };
      expect(await store.stat(location)).toBeUndefined();
      await expect(store.read(location)).rejects.toMatchObject(notFound);
      await expect(store.read(location, { range: { offset: 0, length: 0 } })).rejects.toMatchObject(notFound);
    }
  });

  test('gives size and time in milliseconds', async () => {
    const before = Date.now();
    await seed(`${folder}/f`, bytes('abc'));
    const info = await store.stat(`${folder}/f`);
    expect(info).toMatchObject({ location: `${folder}/f`, size: 3 });
    expect(info?.modified).toBeGreaterThan(before - 2000);
    expect(info?.modified).toBeLessThan(Date.now() + 2000);
  });

  test('takes names as plain text', async () => {
    for (const name of ODD_NAMES) await seed(`${folder}/${name}`, bytes(name));
    for (const name of ODD_NAMES) expect(text(await store.read(`${folder}/${name}`))).toBe(name);
    expect(await store.stat(`${folder}/p=A/A/f`)).toBeUndefined();
  });

  test('gives each reader bytes of its own', async () => {
    await seed(`${folder}/f`, bytes('abcd'));
    const read = () => store.read(`${folder}/f`, { range: { offset: 1, length: 2 } });
    const [first, second] = await Promise.all([read(), read()]);
    structuredClone(first.fill(0), { transfer: [first.buffer as ArrayBuffer] });
    expect([text(second), text(await read())]).toEqual(['bc', 'bc']);
  });

  test('does not read after an abort', async () => {
    await seed(`${folder}/f`, bytes('a'));
    const signal = AbortSignal.abort();
    await expect(store.read(`${folder}/f`, { signal })).rejects.toMatchObject({ code: 'ABORTED' });
    await expect(store.stat(`${folder}/f`, { signal })).rejects.toMatchObject({ code: 'ABORTED' });
  });
}

/** What every store that can write must do. */
export function storeContract(open: () => { store: Store; root: string }) {
  readContract(open);
  let store: Store;
  let folder: string;
  beforeEach(() => {
    const opened = open();
    store = opened.store;
    folder = `${opened.root}/${randomUUID()}`;
  });

  test('replaces with put, never with putIfAbsent, and keeps a copy of only the bytes in view', async () => {
    const view = bytes('..one..').subarray(2, 5);
    expect(await store.putIfAbsent(`${folder}/f`, view)).toBe('created');
    view.fill(0);
    expect(await store.putIfAbsent(`${folder}/f`, bytes('two'))).toBe('exists');
    expect(text(await store.read(`${folder}/f`))).toBe('one');
    await store.put(`${folder}/f`, bytes('..three..').subarray(2, 7));
    expect(text(await store.read(`${folder}/f`))).toBe('three');
  });

  test('lets exactly one of eight racers create a file', async () => {
    for (let round = 0; round < 5; round++) {
      const racers = Array.from({ length: 8 }, (_, id) => store.putIfAbsent(`${folder}/${round}`, bytes(`${id}`)));
      const outcomes = await Promise.all(racers);
      expect(outcomes.filter((outcome) => outcome === 'created')).toHaveLength(1);
      expect(text(await store.read(`${folder}/${round}`))).toBe(`${outcomes.indexOf('created')}`);
    }
    expect(await paths(store, folder)).toEqual(['0', '1', '2', '3', '4']);
  });

  test('lists a folder and not its namesakes', async () => {
    const names = ['t/a', 't/b', 't/c', 't/d/e', 't/d/f/g', 't/h/i', 't2/x', 't.json'];
    await Promise.all(names.map((name) => store.put(`${folder}/${name}`, bytes(name))));
    expect(await paths(store, `${folder}/t`)).toEqual(['a', 'b', 'c']);
    expect(await paths(store, `${folder}/t`, { recursive: true })).toEqual(['a', 'b', 'c', 'd/e', 'd/f/g', 'h/i']);
    expect(await paths(store, `${folder}/t`, { startAfter: 'a' })).toEqual(expect.arrayContaining(['b', 'c']));
    expect((await collect(store.listFolders(`${folder}/t`))).sort()).toEqual(['d', 'h']);
    expect(await collect(store.list(`${folder}/t2`))).toMatchObject([{ location: `${folder}/t2/x`, size: 4 }]);
    for (const none of ['missing', 't.json']) {
      expect(await paths(store, `${folder}/${none}`, { recursive: true })).toEqual([]);
      expect(await collect(store.listFolders(`${folder}/${none}`))).toEqual([]);
    }
  });

  test('lists and deletes odd names', async () => {
    const odd = `${folder}/a b+%20&é`;
    await Promise.all(ODD_NAMES.map((name) => store.put(`${odd}/${name}`, bytes(name))));
    expect(await paths(store, odd, { recursive: true })).toEqual(ODD_NAMES.toSorted());
    expect(await collect(store.listFolders(odd))).toEqual(['p=A%2FA']);
    await Promise.all([...ODD_NAMES, 'missing'].map((name) => store.delete(`${odd}/${name}`)));
    expect(await paths(store, folder, { recursive: true })).toEqual([]);
  });

  test.each([0, 1000, 8 * 1024 * 1024, 17_000_000])('streams %i bytes from a buffer that is reused', async (size) => {
    const content = randomBytes(size);
    const buffer = Buffer.alloc(3_000_001);
    const sink = await store.create(`${folder}/f`);
    for (let at = 0; at < size; at += buffer.length) await sink.write(buffer.subarray(0, content.copy(buffer, 0, at)));
    buffer.fill(0);
    await sink.close();
    expect(digest(await store.read(`${folder}/f`))).toBe(digest(content));
  });

  test.each([10, 9_000_000])('leaves nothing of a stream dropped after %i bytes', async (size) => {
    const sink = await store.create(`${folder}/f`);
    await sink.write(new Uint8Array(size));
    await sink.abort();
    expect(await paths(store, folder)).toEqual([]);
  });

  test('does not write, list or delete after an abort', async () => {
    await store.put(`${folder}/kept`, bytes('a'));
    const options = { signal: AbortSignal.abort() };
    for (const call of [
      () => store.put(`${folder}/f`, bytes('a'), options),
      () => store.putIfAbsent(`${folder}/f`, bytes('a'), options),
      () => store.create(`${folder}/f`, options),
      () => store.delete(`${folder}/kept`, options),
      () => collect(store.list(folder, options)),
    ]) {
      await expect(call()).rejects.toMatchObject({ code: 'ABORTED' });
    }
    expect(await paths(store, folder)).toEqual(['kept']);
  });
}
