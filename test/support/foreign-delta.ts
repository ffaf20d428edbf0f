import { createMemoryStore, openTable } from 'laketable';
import { LOCATION } from './tables.ts';

const commitFile = (version) => `${LOCATION}/_delta_log/${String(version).padStart(20, '0')}.json`;

export const column = (name, type, metadata = {}) => ({ name, type, nullable: true, metadata });
export const struct = (...fields) => ({ type: 'struct', fields });
export const array = (elementType) => ({ type: 'array', elementType, containsNull: true });
export const map = (keyType, valueType) => ({ type: 'map', keyType, valueType, valueContainsNull: true });

const READER_FEATURES = ['columnMapping', 'deletionVectors', 'timestampNtz', 'typeWidening'];

/** An empty Delta table as another engine might have left it. `schema` is a list of columns, or its JSON text. */
export async function foreignTable(schema, settings = {}, openOptions = {}) {
  const { features = [], partitionColumns = [], configuration = {} } = Object(settings);
  const storage = createMemoryStore();
  const readerFeatures = features.filter((name) => READER_FEATURES.includes(name));
  const protocol = { minReaderVersion: 3, minWriterVersion: 7, readerFeatures, writerFeatures: features };
  const schemaString = typeof schema === 'string' ? schema : JSON.stringify(struct(...schema));
  const format = { provider: 'parquet', options: {} };
  const metaData = { id: 'foreign', format, schemaString, partitionColumns, configuration };
  const put = (version, actions) =>
    storage.put(commitFile(version), new TextEncoder().encode(actions.map((a) => JSON.stringify(a)).join('\n')));
  await put(0, [{ protocol }, { metaData }]);
  const open = (options = {}) => openTable(LOCATION, { storage, ...options });
  /** The bodies of one kind of action in a commit. */
  const actions = async (version, kind) =>
    new TextDecoder()
      .decode(await storage.read(commitFile(version)))
      .trim()
      .split('\n')
      .flatMap((line) => JSON.parse(line)[kind] ?? []);
  return { table: await open(openOptions), storage, open, actions, put };
}
