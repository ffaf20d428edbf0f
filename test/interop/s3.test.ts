import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { CreateBucketCommand, ListMultipartUploadsCommand, S3Client } from '@aws-sdk/client-s3';
import { createStorage, createTable, openTable, writeTable } from 'laketable';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { storeContract } from '../../packages/storage/test/support/contract.ts';
import { faultContract } from '../../packages/storage/test/support/fault-contract.ts';
import { type FaultProxy, inTurn, startFaultProxy } from '../../packages/storage/test/support/fault-proxy.ts';
import { remoteTables } from '../support/remote-tables.ts';
import { expectFailure, FORMATS, filesIn, range, valuesOf } from '../support/tables.ts';
import { PEERS } from './support/index.ts';
import { peersOnStore } from './support/remote-peers.ts';

const root = 's3://lake';
const region = 'us-east-1';
const credentials = { accessKeyId: 'testing-id', secretAccessKey: 'testing-secret' };
const optionsFor = (endpoint: string) => ({ s3: { endpoint, region, credentials } });

let moto: ReturnType<typeof spawn>;
let endpoint: string;
let proxy: FaultProxy;
let client: S3Client;

beforeAll(async () => {
  moto = spawn(PEERS.motoServer, ['-H', '127.0.0.1', '-p', '0'], { stdio: ['ignore', 'ignore', 'pipe'] });
  process.once('exit', () => moto.kill());
  endpoint = await new Promise((resolve, reject) => {
    moto.on('error', reject).on('exit', () => reject(new Error('moto ended.')));
    moto.stderr.on('data', (text) => {
      const address = /Running on (http:\/\/127\.0\.0\.1:\d+)/.exec(text);
      if (address) resolve(address[1]);
    });
  });
  proxy = await startFaultProxy(endpoint);
  client = new S3Client({ endpoint, region, credentials: { ...credentials }, forcePathStyle: true });
  await client.send(new CreateBucketCommand({ Bucket: 'lake' }));
});
afterEach(() => proxy.inject());
afterAll(async () => {
  moto.kill();
  await Promise.all([proxy.stop(), once(moto, 'exit')]);
});

describe('S3 store', () => storeContract(() => ({ store: createStorage(optionsFor(proxy.origin)), root })));

describe('S3 store on a bad network', () =>
  faultContract(() => ({
    proxy,
    root,
    pageSize: 'max-keys',
    connect: (options) => createStorage({ ...options, ...optionsFor(proxy.origin) }),
  })));

describe('tables on S3', () => remoteTables(() => ({ root, proxy, storage: optionsFor(proxy.origin) })));

describe('other engines on S3', () =>
  peersOnStore(() => ({
    root,
    storage: optionsFor(endpoint),
    deltaRs: {
      aws_endpoint_url: endpoint,
      aws_region: region,
      aws_access_key_id: credentials.accessKeyId,
      aws_secret_access_key: credentials.secretAccessKey,
      aws_allow_http: 'true',
    },
    pyIceberg: {
      's3.endpoint': endpoint,
      's3.region': region,
      's3.access-key-id': credentials.accessKeyId,
      's3.secret-access-key': credentials.secretAccessKey,
    },
  })));

test('an upload that is aborted leaves no parts to be paid for', async () => {
  const controller = new AbortController();
  const sink = await createStorage(optionsFor(endpoint)).create(`${root}/aborted`, { signal: controller.signal });
  const unfinished = async () =>
    (await client.send(new ListMultipartUploadsCommand({ Bucket: 'lake', Prefix: 'aborted' }))).Uploads ?? [];
  await sink.write(new Uint8Array(33 * 1024 * 1024));
  expect(await unfinished()).toHaveLength(1);
  controller.abort();
  await expectFailure(sink.close(), 'ABORTED');
  await sink.abort();
  expect(await unfinished()).toEqual([]);
});

describe.each(FORMATS)('%s', (format) => {
  const options = () => ({ format, schema: 'id int', storage: optionsFor(proxy.origin) });

  test('a commit that gets 409 takes the same version on its next try', async () => {
    const table = await createTable(`${root}/conflict-${format}`, options());
    const conflict = { status: 409, body: '<Error><Code>ConditionalRequestConflict</Code></Error>' };
    proxy.inject(inTurn(({ headers }) => 'if-none-match' in headers, conflict, conflict));
    await table.append([{ id: 1 }]);
    const tries = proxy.traffic.filter(({ headers }) => 'if-none-match' in headers).map(({ url }) => url);
    expect(tries.filter((url) => !/\.crc\b/.test(url))).toEqual(Array(3).fill(tries[0]));
    expect(await valuesOf(table.scan())).toEqual([1]);
  });

  test('an endpoint that ignores the condition is read, and never written', async () => {
    const location = `${root}/careless-${format}`;
    await writeTable(location, [{ id: 1 }], options());
    const files = () => filesIn(createStorage(optionsFor(endpoint)), location);
    const before = await files();
    proxy.inject(({ headers }) => void delete headers['if-none-match']);
    const table = await openTable(location, { storage: options().storage });
    expect(await valuesOf(table.scan())).toEqual([1]);
    await expectFailure(table.append([{ id: 2 }]), 'UNSUPPORTED', /conditional writes/);
    await expectFailure(createTable(`${location}/new`, options()), 'UNSUPPORTED', /conditional writes/);
    expect(await files()).toEqual(before);
  });
});

test('opening a Delta table lists its log from the last checkpoint only', async () => {
  const storage = optionsFor(proxy.origin);
  const properties = { 'delta.checkpointInterval': '5' };
  const table = await createTable(`${root}/long`, { schema: 'id int', properties, storage });
  for (const id of range(6)) await table.append([{ id }]);
  proxy.inject();
  expect(await (await openTable(`${root}/long`, { storage })).scan().count()).toBe(6);
  const listings = proxy.traffic.filter(({ url }) => /list-type.*_delta_log/.test(url));
  expect(listings.length).toBeGreaterThan(0);
  for (const { url } of listings) expect(url).toMatch(/start-after=long%2F_delta_log%2F0{19}[45]/);
});
