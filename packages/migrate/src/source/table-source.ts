import {
  type CommitRecord,
  canonicalLocation,
  collect,
  type DataFile,
  EVERY_ROW,
  type FormatName,
  hasCode,
  lazy,
  listFiles,
  relativeLocation,
  type TableAdapter,
  type TableState,
} from '@laketable/core';
import { engineTable } from '@laketable/sdk';
import type { Source, SourceVersion } from './source.ts';

export async function tableSource(adapter: TableAdapter, state: TableState, signal?: AbortSignal): Promise<Source> {
  const { root, io } = adapter;
  const versionOf = (own: TableState, commit: CommitRecord | undefined): SourceVersion => ({
    version: own.version,
    commit,
    metadata: own.metadata,
    engineTable: { ...engineTable(adapter, own), timeTravel: own !== state },
    files: lazy(() => listFiles(own, EVERY_ROW, signal)),
    earlierFieldIds: async (version) => own.earlierFieldIds && unlessGone(own.earlierFieldIds(version, signal)),
    async appended(): Promise<readonly DataFile[] | undefined> {
      if (!commit?.parentVersion) return undefined;
      const changes = await unlessGone(collect(own.changesSince(commit.parentVersion, signal)));
      const [only] = changes?.length === 1 ? changes : [];
      return only?.removed.length === 0 && only.updated.length === 0 ? only.added : undefined;
    },
  });
  return {
    format: adapter.format as FormatName,
    root,
    io,
    head: versionOf(state, await newestCommit(state, signal)),
    refs: state.refs.map(({ name }) => name).filter((name) => name !== (state.branch ?? 'main')),
    warnings: [],
    history: () => state.history(signal),
    async at(version, commit): Promise<SourceVersion | undefined> {
      const past = await unlessGone(adapter.at(state, { version }, signal));
      return past && versionOf(past, commit);
    },
    identify: ({ location }) => relativeLocation(root, location) ?? canonicalLocation(location),
  };
}

async function newestCommit(state: TableState, signal?: AbortSignal): Promise<CommitRecord | undefined> {
  for await (const commit of state.history(signal)) return commit;
  return undefined;
}

async function unlessGone<T>(result: Promise<T>): Promise<T | undefined> {
  try {
    return await result;
  } catch (error) {
    if (hasCode(error, 'VERSION_NOT_FOUND')) return undefined;
    throw error;
  }
}
