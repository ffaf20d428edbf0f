import { decodeUtf8, encodeUtf8, parquet, rowsOf, type Store } from 'built-internals';
import { openTable } from 'laketable';
import { type Driver, laketableDriver } from 'laketable/conformance';
import { fromRowObjects } from '../src/protocol/row-values.ts';
import { wireColumns } from '../src/protocol/wire-types.ts';

// Drivers with the faults that real implementations have had. None of them knows which case it is running.

export type Faulty = (storage: Store) => Driver;

/** Laketable, with `around` between it and the runner. */
export function around(intercept: (request, next, storage: Store) => Promise<object>): Faulty {
  return (storage) => {
    const inner = laketableDriver({ storage }).connect();
    const send = (request, timeout) => intercept(request, (changed = request) => inner.send(changed, timeout), storage);
    return { name: 'faulty', description: 'faulty', connect: () => ({ ...inner, send }) };
  };
}

export function changingRequests(change: (request) => object): Faulty {
  return around((request, next) => next(change(request)));
}

export function changingRows(change: (rows, columns, request, storage: Store) => unknown): Faulty {
  return around(async (request, next, storage) => {
    const reply = await next();
    return reply.rows ? { ...reply, rows: await change(reply.rows, reply.columns, request, storage) } : reply;
  });
}

export function changingValues(types: RegExp, change: (value) => unknown): Faulty {
  return changingRows((rows, columns) =>
    rows.map((row) =>
      row.map((value, i) => (value !== null && types.test(JSON.stringify(columns[i].type)) ? change(value) : value)),
    ),
  );
}

export function overStore(change: (store: Store) => Partial<Store>): Faulty {
  return (store) => laketableDriver({ name: 'faulty', storage: { ...store, ...change(store) } });
}

export function changingCommits(pattern: RegExp, replacement: string): Faulty {
  const edit = (bytes) => encodeUtf8(decodeUtf8(bytes).replace(pattern, replacement));
  return overStore((store) => ({
    putIfAbsent: (location, bytes) => store.putIfAbsent(location, location.endsWith('.json') ? edit(bytes) : bytes),
  }));
}

/** Reads the live Parquet files and nothing else: no deletes, and columns matched as `match` says. */
export function readingFiles(match: 'id' | 'name'): Faulty {
  return around(async (request, next, storage) => {
    if (request.op !== 'read' || request.where) return next();
    const table = await openTable(request.table, { storage });
    const { fields } = table.schema;
    const rows = [];
    for (const { location } of await table.files()) {
      const file = await parquet.open(storage, { location }, { fields, locator: { match } });
      for (const group of file.groups) rows.push(...rowsOf(await file.read(group, fields)));
    }
    return fromRowObjects(wireColumns(fields), rows);
  });
}
