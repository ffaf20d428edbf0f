import { openTable } from 'laketable';
import { filesIn, LOCATION, sorted } from './tables.ts';

export const LOG = `${LOCATION}/_delta_log`;

export const logFile = (version, ending = 'json') => `${LOG}/${String(version).padStart(20, '0')}.${ending}`;

export const readText = async (storage, location) => new TextDecoder().decode(await storage.read(location));

export const putText = (storage, location, text) => storage.put(location, new TextEncoder().encode(text));

export async function editText(storage, location, edit) {
  await putText(storage, location, edit(await readText(storage, location)));
}

export async function readActions(storage, version) {
  const lines = (await readText(storage, logFile(version))).trim().split('\n');
  return lines.map((line) => JSON.parse(line));
}

export const putActions = (storage, location, actions) =>
  putText(storage, location, actions.map((action) => `${JSON.stringify(action)}\n`).join(''));

/** Makes a commit look like another engine's, which states no checksum of itself. */
export async function disown(storage, version) {
  const [{ commitInfo }, ...rest] = await readActions(storage, version);
  await putActions(storage, logFile(version), [{ commitInfo: { ...commitInfo, laketable: undefined } }, ...rest]);
}

/** The log's files of versions, as in `3.json`. */
export async function logNames(storage) {
  const names = (await filesIn(storage, LOG)).map((location) => location.slice(LOG.length + 1));
  return names.filter((name) => /^\d/.test(name)).map((name) => name.replace(/^0+(?=\d)/, ''));
}

/** The rows that a new handle finds. */
export async function freshRows(storage, options = {}) {
  return sorted(await (await openTable(LOCATION, { storage })).scan(options).toArray());
}
