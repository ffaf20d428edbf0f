import { createMemoryStore, openTable, writeTable } from 'laketable';
import { LOCATION, randomInts, range } from '../tables.ts';
import { connect, randomWeather } from './network.ts';
import { DAY, Scheduler } from './scheduler.ts';
import { insertion, randomWrite, SHARED_IDS } from './writes.ts';

const WRITERS = 5;
const WRITES_EACH = 5;
const MAX_OPERATIONS = 2000;
const HOUR = 3_600_000;
const COMMIT_FILE = /\/(?:\d{20}|v\d+\.metadata)\.json$/;

/** Settings under which old metadata goes almost at once. */
const PROPERTIES = {
  delta: (random) => ({
    'delta.checkpointInterval': String(1 + random(3)),
    'delta.logRetentionDuration': 'interval 0 days',
    'delta.enableInCommitTimestamps': String(random(4) === 0),
  }),
  iceberg: (random) => ({
    'write.metadata.delete-after-commit.enabled': 'true',
    'write.metadata.previous-versions-max': String(1 + random(3)),
  }),
};

/**
 * Runs writers, readers and a vacuum against one table, each on its own handle. Gives every operation with its outcome,
 * and `commits`: the operations in the order in which the store took their commit files. A name counts only the first
 * time that it is taken, since a file put where cleanup has deleted one is no part of the table.
 */
export async function simulate(format, seed) {
  const random = randomInts(seed);
  const store = createMemoryStore();
  const isFrozen = random(3) === 0;
  const scheduler = new Scheduler(random, () => (isFrozen ? 0 : random(25) === 0 ? DAY : 1));
  const world = { scheduler, random, weather: randomWeather(random) };
  const deletes = random(2) ? 'merge-on-read' : 'copy-on-write';
  const definition = { format, schema: 'id int, v int', deletes, properties: PROPERTIES[format](random) };
  const operations = [];
  const commits = [];
  const files = new Map();
  const writing = new Set();
  let isWritten = false;

  function actor() {
    let current = null;
    let table = null;
    const { storage, lateRequests } = connect(store, world, (location, bytes) => {
      if (files.has(location)) return;
      files.set(location, bytes);
      if (COMMIT_FILE.test(location)) commits.push(current);
    });
    const perform = async (operation, run) => {
      const known = commits.findLastIndex((commit) => commit.result?.committed) + 1;
      current = { ...operation, startTime: scheduler.now, commitsKnown: known };
      if (operations.push(current) > MAX_OPERATIONS) throw new Error(`No end is in sight: ${operations.at(-2).error}`);
      if (operation.apply) writing.add(current);
      await run().then(
        (result) => Object.assign(current, { result }),
        (error) => Object.assign(current, { error }),
      );
      current.commitsByEnd = commits.length;
      await lateRequests();
      writing.delete(current);
    };
    const onTable = (operation) =>
      perform(operation, async () => {
        if (!table || random(3) === 0) table = await openTable(LOCATION, { storage });
        return operation.run(table);
      });
    return { storage, perform, onTable };
  }

  async function create(serial) {
    const { storage, perform } = actor();
    const rows = SHARED_IDS.slice(1).map((id) => ({ id, v: serial }));
    while (commits.length === 0) {
      await perform(insertion(`create ${serial}`, rows), async () => {
        await writeTable(LOCATION, rows, { ...definition, storage });
        return { committed: true };
      });
    }
  }

  /** Runs an actor from when the table exists, until `next` gives no operation. */
  async function keepOn(next, pause = 0) {
    const { onTable } = actor();
    while (commits.length === 0) await scheduler.turn(5);
    for (let operation = next(); operation; operation = next()) {
      await onTable(operation);
      await scheduler.turn(random(pause));
    }
  }

  let serial = 0;
  const writer = () => {
    let left = WRITES_EACH;
    return keepOn(() => left-- > 0 && randomWrite(random, ++serial));
  };
  const vacuum = {
    name: 'vacuum',
    run: (table) =>
      table.vacuum({
        force: true,
        // The least that is safe: it spares the files of writes under way, and nothing that a reader may be using.
        get retainHours() {
          return (scheduler.now - Math.min(scheduler.now, ...[...writing].map((each) => each.startTime)) + 2) / HOUR;
        },
      }),
  };

  await scheduler.run(async () => {
    const writers = Promise.all([create(1), create(2), ...range(WRITERS).map(writer)]).then(() => {
      isWritten = true;
    });
    const readers = range(2).map(() => keepOn(() => !isWritten && randomRead(random, commits), 500));
    await Promise.all([writers, ...readers, keepOn(() => !isWritten && vacuum, 900)]);
  });
  return { store, operations, commits, files };
}

function randomRead(random, commits) {
  const past = commits.filter((commit) => commit.result?.version).at(-1 - random(4));
  const version = past?.result.version;
  switch (past ? random(5) : 0) {
    case 1:
      return {
        name: `scan of ${version}`,
        past,
        reads: 'past',
        run: (table) => table.scan({ asOf: { version } }).toArray(),
      };
    case 2:
      return {
        name: `changes after ${version}`,
        past,
        reads: 'changes',
        run: async (table) => (await table.refresh()).changes({ from: version }).toArray(),
      };
    default:
      return { name: 'scan', reads: 'newest', run: async (table) => (await table.refresh()).scan().toArray() };
  }
}
