import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { Metadata, Server, ServerCredentials, status } from '@grpc/grpc-js';
import { HandleTable } from '@laketable/core';
import { createTable, openTable } from '@laketable/sdk';
import { tableFromJSON, tableToIPC } from 'apache-arrow';
import { onTestFinished } from 'vitest';
import { scratchFolder } from '../../../test/support/tables.ts';
import { encode, Message } from '../src/connect/protobuf.ts';
import { sparkEngine } from '../src/index.ts';

export function certificate() {
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(scratchFolder(), name));
  const args = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=localhost'.split(' ');
  execFileSync('openssl', [...args, '-addext', 'subjectAltName=DNS:localhost', '-keyout', key, '-out', cert], {
    stdio: 'ignore',
  });
  return { private_key: readFileSync(key), cert_chain: readFileSync(cert) };
}

/** Ends a call as Spark does for an exception. */
export function raise(call, condition, message = '', className = 'org.apache.spark.SparkException') {
  const text = `[${condition}] ${message}`;
  const info = { 1: className, 2: 'org.apache.spark', 3: [{ 1: 'errorClass', 2: condition }] };
  const metadata = new Metadata();
  const details = encode({
    1: status.INTERNAL,
    2: text,
    3: { 1: 'type.googleapis.com/google.rpc.ErrorInfo', 2: info },
  });
  metadata.set('grpc-status-details-bin', Buffer.from(details));
  call.emit('error', { code: status.INTERNAL, details: text, metadata });
}

export function finish(call, rows?) {
  if (rows) call.write({ 13: 'rows', 2: { 1: rows.length, 2: tableToIPC(tableFromJSON(rows), 'stream') } });
  call.write({ 13: 'end', 14: {} });
  call.end();
}

/**
 * A Delta table with ids 1 to 3, and a gRPC server on loopback that stands in for Spark. It runs no SQL: `on` says
 * what becomes of the statement that writes, and of later calls. `cut` breaks every connection.
 */
export async function standIn(on = {}, { keyPair, token } = {}) {
  const location = join(scratchFolder(), 't');
  const local = await createTable(location, { schema: 'id int, name string' });
  await local.append([1, 2, 3].map((id) => ({ id, name: 'n' })));
  const seen = { methods: [], statements: [], uploads: [], settings: new Map(), headers: [] };

  const handlers = {
    Config(call, request) {
      for (const pair of request.message(3).message(1).messages(1)) seen.settings.set(pair.text(1), pair.text(2));
      call.write({});
      call.end();
    },
    ExecutePlan(call, request) {
      const plan = request.message(3);
      if (plan.has(2)) {
        seen.uploads.push(plan.message(2).message(3).message(1).message(11).bytes(1));
        return finish(call);
      }
      const text = plan.message(1).message(10).text(1);
      if (text.startsWith('DESCRIBE'))
        return finish(call, [{ id: HandleTable.handleOf(local).state.metadata.tableId }]);
      seen.statements.push(text);
      return on.write ? on.write(call, request) : finish(call, [{ num_affected_rows: 0 }]);
    },
    ReattachExecute: (call, request) => on.reattach?.(call, request) ?? raise(call, 'INVALID_HANDLE.SESSION_NOT_FOUND'),
    Interrupt(call, request) {
      on.interrupt?.(request);
      call.end();
    },
    ReleaseSession: (call) => call.end(),
  };
  const server = new Server({ 'grpc.max_receive_message_length': 16 * 1024 * 1024 });
  for (const [method, handle] of Object.entries(handlers)) {
    const serve = (call) => {
      const [given] = call.metadata.get('authorization');
      seen.methods.push(method);
      seen.headers.push(call.metadata.getMap());
      if (token === undefined || given === `Bearer ${token}`) handle(call, call.request);
      else call.emit('error', { code: status.UNAUTHENTICATED, details: `Not accepted: ${given}` });
    };
    const path = `/spark.connect.SparkConnectService/${method}`;
    server.register(
      path,
      serve,
      (fields) => Buffer.from(encode(fields)),
      (bytes) => new Message(bytes),
      'serverStream',
    );
  }
  const credentials = keyPair ? ServerCredentials.createSsl(null, [keyPair]) : ServerCredentials.createInsecure();
  const inner = await new Promise((resolve) =>
    server.bindAsync('127.0.0.1:0', credentials, (_, port) => resolve(port)),
  );

  const sockets = new Set();
  const relay = createServer((near) => {
    const far = connect(inner, '127.0.0.1');
    sockets.add(near);
    near.pipe(far).pipe(near);
    for (const socket of [near, far]) {
      socket.on('error', () => {});
      socket.on('close', () => {
        sockets.delete(near);
        near.destroy();
        far.destroy();
      });
    }
  });
  await new Promise((resolve) => relay.listen(0, '127.0.0.1', resolve));
  const cut = () => {
    for (const socket of sockets) socket.destroy();
  };
  const stop = () => {
    relay.close();
    cut();
    server.forceShutdown();
  };
  onTestFinished(stop);
  const url = `sc://${keyPair ? 'localhost' : '127.0.0.1'}:${relay.address().port}`;

  return {
    url,
    local,
    seen,
    sockets,
    cut,
    open: (parameters = '', options = {}) => openTable(location, { engine: sparkEngine(url + parameters, options) }),
    /** Deletes id 2 in a commit that is marked as Spark would mark it. */
    async commit() {
      const { version } = await local.delete({ where: 'id = 2' });
      const { store } = HandleTable.handleOf(local).adapter.io;
      const file = `${location}/_delta_log/${version.padStart(20, '0')}.json`;
      const mark = JSON.stringify(seen.settings.get('spark.databricks.delta.commitInfo.userMetadata'));
      const text = readFileSync(file, 'utf8').replace('{"commitInfo":{', `$&"userMetadata":${mark},`);
      await store.put(file, Buffer.from(text));
      return version;
    },
  };
}
