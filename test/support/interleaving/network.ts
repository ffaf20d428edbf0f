import { LaketableError } from 'laketable';
import { interceptedStore } from '../watched-store.ts';

const isHint = (location) => /(version-hint\.text|_last_checkpoint)$/.test(location);

/** The kinds of call whose slowness has its own dangers. Each seed makes a few of them stall often. */
const CALL_KINDS = [
  ({ method, location }) => method === 'putIfAbsent' && location.endsWith('.json'),
  ({ method, location }) => method === 'putIfAbsent' && !location.endsWith('.json'),
  ({ method, location }) => method === 'put' && isHint(location),
  ({ method }) => method === 'delete',
  ({ method }) => method === 'list',
  ({ method }) => method === 'read' || method === 'stat',
];

/** How one seed's calls misbehave. Chances are in thousandths. */
export function randomWeather(random) {
  const often = [200, 200, 200, 100, 50, 20];
  return {
    stallChances: often.map((chance) => (random(2) ? chance : 1)),
    longestStall: [50, 300, 800][random(3)],
    faultChance: [0, 30, 120][random(3)],
  };
}

const failure = (what) => new LaketableError('STORAGE', `The test made ${what}.`);

/**
 * One actor's way to the shared store. Requests and replies are both scheduled, and may stall or be lost. `onCreate` is
 * told of each file that a put-if-absent makes.
 */
export function connect(store, { scheduler, random, weather }, onCreate) {
  const late = [];
  const chance = (thousandths) => random(1000) < thousandths;
  const stallOf = (call) =>
    chance(weather.stallChances[CALL_KINDS.findIndex((isKind) => isKind(call))] ?? 0)
      ? random(weather.longestStall)
      : 0;

  const around = async (call, run) => {
    // A new file is seen by nobody until it is closed.
    if (call.method === 'create' || call.method === 'write') return run();
    await scheduler.turn(stallOf(call));
    const isPut = call.method === 'putIfAbsent' || (call.method === 'put' && isHint(call.location));
    const fault = chance(isPut ? weather.faultChance : weather.faultChance / 30) ? random(isPut ? 4 : 2) : -1;
    if (fault === 0) throw failure('a request fail');
    if (fault === 2) {
      late.push(scheduler.turn(random(weather.longestStall)).then(run));
      throw failure('a request time out on its way');
    }
    const result = run();
    await result.catch(() => {});
    const stall = stallOf(call);
    if (stall > 0 || fault === 3) await scheduler.turn(stall);
    if (fault === 1) throw failure('a reply get lost');
    // The store's client repeats a request whose reply it has lost.
    return fault === 3 ? run() : result;
  };

  const observed = {
    ...store,
    async putIfAbsent(location, bytes) {
      const answer = await store.putIfAbsent(location, bytes);
      if (answer === 'created') onCreate(location, bytes);
      return answer;
    },
  };
  const scheduled = interceptedStore(observed, around);
  const sortedListing = async (folder, options) => {
    const all = [];
    for await (const file of scheduled.list(folder, options)) all.push(file);
    return all.sort((a, b) => (a.location < b.location ? -1 : 1));
  };
  const storage = {
    ...scheduled,
    /** In two pages, between which files come and go. */
    async *list(folder, options) {
      const all = await sortedListing(folder, options);
      const page = all.slice(0, 1 + random(2 * all.length));
      yield* page;
      if (page.length === all.length) return;
      yield* (await sortedListing(folder, options)).filter(({ location }) => location > page.at(-1).location);
    },
  };
  return { storage, lateRequests: () => Promise.all(late.splice(0)) };
}
