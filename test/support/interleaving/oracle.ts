import { LaketableError, openTable } from 'laketable';
import { LOCATION } from '../tables.ts';

/** The table is healthy throughout, so no operation may fail in another way. */
const PROPER_ERRORS = {
  create: ['STORAGE', 'COMMIT_UNKNOWN', 'TABLE_EXISTS'],
  write: ['STORAGE', 'COMMIT_UNKNOWN', 'COMMIT_CONFLICT', 'VERSION_NOT_FOUND'],
  read: ['STORAGE', 'VERSION_NOT_FOUND'],
};

const textOf = (pairs) => [...pairs].map(String).sort().join(' ');
const rowsText = (rows) => textOf(rows.map(({ id, v }) => [id, v]));

/** Everything in a simulation's outcome that breaks a promise of ours, in words. */
export async function violations({ store, operations, commits, files }) {
  const found = [];
  const states = [{ rows: new Map(), txn: -1 }];
  for (const { name, apply, txn } of commits) {
    const last = states.at(-1);
    if (txn && txn.version <= last.txn) found.push(`${name}: committed after txn ${last.txn}`);
    states.push({ rows: apply?.(last.rows) ?? last.rows, txn: txn?.version ?? last.txn });
  }
  for (const operation of operations) {
    const problem = errorProblem(operation) ?? outcomeProblem(operation, commits, states);
    if (problem) found.push(`${operation.name}: ${problem}`);
  }
  const final = await openTable(LOCATION, { storage: store })
    .then((table) => table.scan().toArray())
    .then(rowsText, String);
  const serial = textOf(states.at(-1).rows);
  if (final !== serial) found.push(`the table ends as ${final}, and its commits in order give ${serial}`);
  return [...found, ...checksumProblems(files)];
}

function errorProblem({ name, reads, error }) {
  if (!error) return undefined;
  const proper = PROPER_ERRORS[reads ? 'read' : name.startsWith('create') ? 'create' : 'write'];
  // Only the test's own faults are failures of the store.
  const isProper =
    error instanceof LaketableError &&
    proper.includes(error.code) &&
    (error.code !== 'STORAGE' || error.message.includes('The test made'));
  return isProper ? undefined : `${error.code}: ${error.stack}`;
}

function outcomeProblem(operation, commits, states) {
  // From the last commit that was acknowledged before it began.
  const possible = states.slice(operation.commitsKnown, operation.commitsByEnd + 1);
  if (operation.apply)
    return writeProblem(operation, commits.filter((commit) => commit === operation).length, possible);
  if (!operation.reads || operation.error) return undefined;
  const past = states[commits.indexOf(operation.past) + 1];
  const seen = operation.reads === 'changes' ? afterChanges(past.rows, operation.result) : rowsText(operation.result);
  const allowed = operation.reads === 'past' ? [past] : possible;
  return allowed.some(({ rows }) => textOf(rows) === seen) ? undefined : `gave ${seen}, which is not its version`;
}

function writeProblem({ result, error, apply, txn }, times, possible) {
  if (error)
    return times > Number(error.code === 'COMMIT_UNKNOWN') ? `${error.code}, but committed ${times} times` : undefined;
  if (times !== Number(result.committed)) return `said committed: ${result.committed}, but committed ${times} times`;
  const changesNothing = (state) => (txn ? txn.version <= state.txn : textOf(apply(state.rows)) === textOf(state.rows));
  return result.committed || possible.some(changesNothing) ? undefined : 'did nothing, though it had work to do';
}

function afterChanges(rows, changes) {
  const counts = new Map([...rows].map((pair) => [String(pair), 1]));
  for (const { id, v, _change_type } of changes) {
    const isGone = _change_type === 'delete' || _change_type === 'update_preimage';
    counts.set(`${id},${v}`, (counts.get(`${id},${v}`) ?? 0) + (isGone ? -1 : 1));
  }
  return textOf([...counts].flatMap(([row, count]) => (count < 0 ? `-${row}` : Array(count).fill(row))));
}

/** Replays a Delta log by itself, and compares each version checksum file with it. */
function checksumProblems(files) {
  const lines = (location) =>
    new TextDecoder()
      .decode(files.get(location))
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  const sizes = new Map();
  const problems = [];
  for (const location of [...files.keys()].filter((name) => /\/\d{20}\.json$/.test(name)).sort()) {
    const actions = lines(location);
    for (const { remove } of actions) if (remove) sizes.delete(remove.path);
    for (const { add } of actions) if (add) sizes.set(add.path, add.size);
    const name = location.replace(/json$/, 'crc');
    if (!files.has(name)) continue;
    const [{ txnId, inCommitTimestampOpt, numFiles, tableSizeBytes }] = lines(name);
    const { commitInfo } = actions[0];
    const bytes = [...sizes.values()].reduce((sum, size) => sum + size, 0);
    const stated = [txnId, inCommitTimestampOpt, numFiles, tableSizeBytes].join();
    const actual = [commitInfo.txnId, commitInfo.inCommitTimestamp, sizes.size, bytes].join();
    if (stated !== actual) problems.push(`${name} states ${stated}, and the log has ${actual}`);
  }
  return problems;
}
