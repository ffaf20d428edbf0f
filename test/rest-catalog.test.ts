// What needs a server that plays along. The catalog's main job is tested on Iceberg's own, in interop/rest.test.ts.

import { vendedStore } from 'built-internals';
import { createMemoryStore, openCatalog } from 'laketable';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { printedFailure, serve } from '../packages/storage/test/support/server.ts';
import { restStandIn } from './support/rest-stand-in.ts';
import { expectFailure, filesIn, valuesOf } from './support/tables.ts';

const schema = 'id int';
const isCommit = ({ method, url }) => method === 'POST' && url.endsWith('/tables/t');
afterEach(() => vi.restoreAllMocks());

async function start(location = 'memory://rest/t') {
  const server = await restStandIn(location);
  onTestFinished(server.stop);
  const storage = createMemoryStore();
  const open = (config = {}) => openCatalog({ type: 'rest', uri: `${server.origin}/`, storage, ...config });
  return { server, storage, open };
}

function advanceClock(milliseconds: number) {
  const later = Date.now() + milliseconds;
  vi.spyOn(Date, 'now').mockReturnValue(later);
}

describe('configuration and paths', () => {
  test("the server's prefix and separator shape every path, and names are escaped", async () => {
    const { server, open } = await start();
    const overrides = { prefix: 'main%7Cwh', 'namespace-separator': '%2E', uri: `${server.origin}/moved` };
    server.override = ({ url }) =>
      url.includes('config') ? [200, { defaults: { prefix: 'x' }, overrides }] : undefined;
    const catalog = await open({ warehouse: 's3://a b', prefix: 'mine', headers: { 'X-Tenant': '7' } });
    await catalog.tableExists(['a b', 'c+', 't?#%']);
    expect(server.requests.map(({ url, headers }) => [url, headers['x-tenant']])).toEqual([
      ['/v1/config?warehouse=s3%3A%2F%2Fa%20b', '7'],
      ['/moved/v1/main%7Cwh/namespaces/a%20b.c%2B/tables/t%3F%23%25', '7'],
    ]);
    await expectFailure(catalog.tableExists(['a.b', 't']), 'INVALID_INPUT', /cannot contain/);
  });

  test('a token does not follow the server to another address', async () => {
    const other = await serve((_, response) => response.end('{}'));
    onTestFinished(other.stop);
    const { server, open } = await start();
    server.override = ({ url }) => (url.includes('config') ? [200, { overrides: { uri: other.origin } }] : undefined);
    expect(await (await open({ token: 'private' })).tableExists('a.t')).toBe(false);
    expect(other.requests).toEqual([]);
  });

  test("the caller's HTTP headers reach a host that the catalog names only when that is their origin", async () => {
    const other = await serve((_, response) => response.writeHead(404).end());
    onTestFinished(other.stop);
    const { server, open } = await start();
    await (await open()).writeTable('a.t', [{ id: 1 }], { schema });
    const description = await (await fetch(`${server.origin}/v1/namespaces/a/tables/t`)).text();
    const moved = description.replaceAll('memory://rest', other.origin);
    server.override = ({ url }) => (url.includes('/tables/t') ? [200, moved] : undefined);
    for (const origin of [undefined, other.origin]) {
      const catalog = await open({ storage: { http: { headers: { 'x-key': 'private' }, origin } } });
      await expectFailure((await catalog.openTable('a.t')).scan().toArray(), 'CORRUPT_TABLE');
      expect(other.requests.at(-1).headers['x-key']).toBe(origin && 'private');
    }
  });

  test('every page is followed, an empty one too, and an endless listing is an error', async () => {
    const { server, open } = await start();
    const catalog = await open();
    const pages = new Map([
      ['', { identifiers: [{ namespace: ['a'], name: 'one' }], 'next-page-token': 'p&2' }],
      ['p&2', { identifiers: [], 'next-page-token': 'p3' }],
      ['p3', { identifiers: [{ namespace: ['a'], name: 'two' }], 'next-page-token': null }],
    ]);
    server.override = ({ url }) => [200, pages.get(new URL(url, server.origin).searchParams.get('pageToken'))];
    expect(await catalog.listTables('a')).toEqual(['a.one', 'a.two']);
    pages.get('p3')['next-page-token'] = 'p&2';
    await expectFailure(catalog.listTables('a'), 'STORAGE', /same page/);
  });

  test('a server that ignores or refuses parent has its one level of namespaces listed', async () => {
    const { server, open } = await start();
    const catalog = await open();
    server.override = () => [200, { namespaces: [['b'], ['a']] }];
    expect(await catalog.listNamespaces()).toEqual(['a', 'b']);
    server.override = ({ url }) => (url.includes('parent') ? [400] : [200, { namespaces: [['a']] }]);
    expect(await catalog.listNamespaces()).toEqual(['a']);
  });

  test('bad settings and a server that is no catalog are refused', async () => {
    const { server, open } = await start();
    for (const config of [
      { uri: 'localhost' },
      { uri: undefined },
      { type: 'glue' },
      { tokn: 'x' },
      { token: 'a', credential: 'b' },
    ]) {
      await expectFailure(open(config), 'INVALID_INPUT');
    }
    expect(await printedFailure(open({ uri: server.origin.replace('//', '//me:hunter2@') }))).not.toContain('hunter2');
    await expectFailure((await open()).createTable('a.t', { schema, format: 'delta' }), 'UNSUPPORTED', /delta/);
    server.override = () => [200, '<html>'];
    await expectFailure(open(), 'STORAGE', /not what an Iceberg REST catalog sends/);
  });

  test('a table that demands server-side planning is refused', async () => {
    const { server, open } = await start();
    const catalog = await open();
    await catalog.createTable('a.t', { schema });
    server.extras = () => ({ config: { 'scan-planning-mode': 'server' } });
    await expectFailure(catalog.openTable('a.t'), 'UNSUPPORTED', /server-side/);
  });
});

describe('signing in', () => {
  async function withOAuth() {
    const { server, open } = await start();
    const issued: string[] = [];
    const session = { valid: '' };
    server.override = ({ url, headers, body }) => {
      if (!url.endsWith('/oauth/tokens')) {
        const { authorization } = headers;
        return authorization === `Bearer ${session.valid}`
          ? undefined
          : server.refused(401, 'NotAuthorized', `Bad ${authorization}`);
      }
      const form = Object.fromEntries(new URLSearchParams(body.toString()));
      const expected = { grant_type: 'client_credentials', scope: 'catalog', client_id: 'me', client_secret: 'p:w&d!' };
      if (JSON.stringify(form) !== JSON.stringify(expected)) {
        return [401, { error: 'invalid_client', error_description: `Unknown ${form.client_secret} in ${body}` }];
      }
      session.valid = `granted-${issued.length}`;
      issued.push(session.valid);
      return [200, { access_token: session.valid, token_type: 'bearer', expires_in: 100 }];
    };
    return { server, open, issued, session };
  }

  test('a token is reused, renewed once before it expires, and renewed when it is revoked', async () => {
    const { server, open, issued, session } = await withOAuth();
    const catalog = await open({ credential: 'me:p:w&d!' });
    const table = await catalog.createTable('a.t', { schema });
    expect(issued).toHaveLength(1);
    advanceClock(90_000);
    await Promise.all([catalog.tableExists('a.t'), catalog.tableExists('a.t')]);
    expect(issued).toHaveLength(2);

    const { override } = server;
    server.override = (request) => {
      if (isCommit(request) && issued.length === 2) session.valid = 'revoked';
      return override(request);
    };
    await table.append([{ id: 1 }]);
    expect(issued).toHaveLength(3);
    expect(await valuesOf((await catalog.openTable('a.t')).scan())).toEqual([1]);
  });

  test('a token function is asked each time', async () => {
    const { open, session } = await withOAuth();
    session.valid = 'first';
    const catalog = await open({ token: async () => session.valid });
    session.valid = 'second';
    expect(await catalog.tableExists('a.t')).toBe(false);
  });

  test('no secret shows in an error, even when the server echoes it', async () => {
    const { open } = await withOAuth();
    for (const config of [
      { credential: 'me:TOP SECRET' },
      { token: 'TOPSECRET' },
      { headers: { Authorization: 'Key TOPSECRET' } },
    ]) {
      const printed = await printedFailure(open(config));
      expect(printed).toContain('status 401');
      expect(printed).not.toContain('SECRET');
    }
  });

  test("a table's own token is used for its commits", async () => {
    const { server, open } = await start();
    server.extras = () => ({ config: { token: 'for-table' } });
    await (await open({ token: 'for-catalog' })).createTable('a.t', { schema });
    expect(server.requests.find(isCommit).headers.authorization).toBe('Bearer for-table');
  });
});

describe('commits', () => {
  test("a new table has the server's id and default properties, and ids go over the wire exactly", async () => {
    const { server, open } = await start();
    const table = await (await open()).createTable('a.t', { schema, properties: { mine: '1' } });
    const first = table.version;
    await table.append([{ id: 1 }]);
    expect(table.properties).toMatchObject({ owner: 'server', mine: '1' });
    expect(server.requests.findLast(isCommit).body.toString()).toContain(`"ref":"main","snapshot-id":${first}}`);
  });

  test('a refused commit is cleaned up, and one with no answer is unknown and keeps its files', async () => {
    const { server, storage, open } = await start();
    const table = await (await open()).createTable('a.t', { schema });
    const before = await filesIn(storage, table.location);
    server.override = (request) => (isCommit(request) ? server.refused(403, 'ForbiddenException') : undefined);
    await expectFailure(table.append([{ id: 1 }]), 'STORAGE', /ForbiddenException/);
    expect(await filesIn(storage, table.location)).toEqual(before);

    for (const answer of [[503], [507], [200, 'cut']]) {
      server.override = (request) => (isCommit(request) ? answer : undefined);
      const deleted = vi.spyOn(storage, 'delete');
      await expectFailure(table.append([{ id: 1 }]), 'COMMIT_UNKNOWN');
      expect(deleted).not.toHaveBeenCalled();
    }
  });

  test('a drop with no answer is sent once and reported as unknown', async () => {
    const { server, open } = await start();
    const catalog = await open();
    await catalog.createTable('a.t', { schema });
    server.override = ({ method }) => (method === 'DELETE' ? [504] : undefined);
    await expectFailure(catalog.dropTable('a.t', { purge: true }), 'COMMIT_UNKNOWN');
    const drops = server.requests.filter(({ method }) => method === 'DELETE');
    expect(drops.map(({ url }) => url)).toEqual(['/v1/namespaces/a/tables/t?purgeRequested=true']);
  });
});

describe('vended credentials', () => {
  async function recorder() {
    const server = await serve((_, response) => response.end('a'));
    onTestFinished(server.stop);
    const keys = () => server.requests.map(({ headers }) => /Credential=(\w+)/.exec(headers.authorization)[1]);
    return { ...server, keys };
  }
  const key = (id: string) => ({ 's3.access-key-id': id, 's3.secret-access-key': 'secret' });

  test('the longest prefix wins, and they are renewed before they expire', async () => {
    const s3 = await recorder();
    const grant = (round: number) => ({
      config: { ...key(`GENERAL${round}`), 's3.session-token': 'general', 's3.endpoint': s3.origin },
      credentials: [
        {
          prefix: 's3://b/t',
          config: { ...key(`TABLE${round}`), 's3.session-token-expires-at-ms': `${Date.now() + 400_000}` },
        },
        { prefix: 's3://b/t/data', config: key(`DATA${round}`) },
      ],
    });
    const renewGrant = vi.fn(async () => grant(2));
    const store = vendedStore({ grant: grant(1), renewGrant });
    for (const location of ['s3://b/t/data/f', 's3a://b/t/metadata/f', 's3://b/other']) await store.read(location);
    advanceClock(200_000);
    await Promise.all([store.read('s3://b/t/f'), store.read('s3://b/t/g')]);
    expect(s3.keys()).toEqual(['DATA1', 'TABLE1', 'GENERAL1', 'TABLE2', 'TABLE2']);
    expect(s3.requests.slice(1, 3).map(({ headers }) => headers['x-amz-security-token'])).toEqual([
      undefined,
      'general',
    ]);
    expect(renewGrant).toHaveBeenCalledOnce();
  });

  test("the caller's own key never goes to an endpoint that the catalog names", async () => {
    const [own, named] = [await recorder(), await recorder()];
    const credentials = { accessKeyId: 'MINE', secretAccessKey: 'secret' };
    const grant = { config: { 's3.endpoint': named.origin }, credentials: [] };
    await vendedStore({ grant, renewGrant: async () => grant }, { s3: { endpoint: own.origin, credentials } }).read(
      's3://b/f',
    );
    expect([own.keys(), named.requests]).toEqual([['MINE'], []]);
  });
});
