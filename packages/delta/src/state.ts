import {
  type CommitChanges,
  type CommitRecord,
  type DataFile,
  type FileFilter,
  hasCode,
  LaketableError,
  lazy,
  type TableState,
} from '@laketable/core';
import type { LiveRows } from './checkpoint/add-rows.ts';
import { isFromMissingFile } from './checkpoint/fallback.ts';
import { planFiles } from './files/plan.ts';
import { FileView } from './files/view.ts';
import { changesSince } from './history/changes.ts';
import { earlierFieldIds } from './history/definitions.ts';
import { history } from './history/history.ts';
import { once } from './log/once.ts';
import { openFromLog, openLatest } from './log/open.ts';
import { liveFiles } from './log/replay.ts';
import { findTxn, type Snapshot } from './log/snapshot.ts';
import { type DeltaMetadata, tableMetadata } from './metadata/table-metadata.ts';

/** One version of a Delta table. Its files are replayed when they are first asked for. */
export class DeltaState implements TableState {
  readonly version: string;
  readonly metadata: DeltaMetadata;
  readonly refs = [];
  readonly liveFiles = once(async () => {
    this.#replayed = await this.read(liveFiles);
    return this.#replayed;
  });
  #replayed: LiveRows[] | undefined;
  #snapshot: Snapshot;
  readonly #view = lazy(() => new FileView(this.#snapshot.log, this.metadata, this.metadata));

  /** `near` is another version of the table, whose metadata serves when it is the same. */
  constructor(snapshot: Snapshot, near?: DeltaState) {
    const { log, protocol, metaData } = snapshot;
    const isSame = near?.metadata.protocolAction === protocol && near.metadata.action === metaData;
    this.#snapshot = snapshot;
    this.version = String(snapshot.version);
    this.metadata = isSame ? near.metadata : tableMetadata(log, protocol, metaData);
  }

  get snapshot(): Snapshot {
    return this.#snapshot;
  }

  /** The live files, if they have been asked for already. */
  get replayed(): readonly LiveRows[] | undefined {
    return this.#replayed;
  }

  /** A checkpoint is read late, by when a cleanup may have replaced it with a newer one. The version is the same. */
  async read<T>(from: (snapshot: Snapshot) => Promise<T>): Promise<T> {
    const { log, version, checkpoint, witness } = this.#snapshot;
    try {
      return await from(this.#snapshot);
    } catch (error) {
      // A commit that lands under a name which cleanup has freed looks like another table's, but the table is the same.
      if (hasCode(error, 'TABLE_NOT_FOUND') && (await openLatest(log)).metaData.id === this.metadata.action.id) {
        const message = `Version ${version} of ${log.root} is no longer in its log. Use a newer version.`;
        throw new LaketableError('VERSION_NOT_FOUND', message, { cause: error });
      }
      if (!checkpoint || !isFromMissingFile(error)) throw error;
      const fresh = await openFromLog(log, version, version);
      if (fresh.checkpoint?.location === checkpoint.location || fresh.metaData.id !== this.metadata.action.id)
        throw error;
      this.#snapshot = { ...fresh, protocol: this.metadata.protocolAction, metaData: this.metadata.action, witness };
      return from(this.#snapshot);
    }
  }

  async *files(filter?: FileFilter, signal?: AbortSignal): AsyncGenerator<readonly DataFile[]> {
    yield* planFiles(this.#view(), await this.liveFiles(signal), filter, signal);
  }

  history(signal?: AbortSignal): AsyncIterable<CommitRecord> {
    return history(this.#snapshot, this.metadata.settings, signal);
  }

  versions(signal?: AbortSignal): AsyncIterable<CommitRecord> {
    return this.history(signal);
  }

  async *changesSince(since: string | null, signal?: AbortSignal): AsyncGenerator<CommitChanges> {
    yield* changesSince(this.#snapshot, this.metadata, since === null ? -1 : this.ancestor(since), signal);
  }

  async earlierFieldIds(version: string, signal?: AbortSignal): Promise<ReadonlyMap<number, number>> {
    return earlierFieldIds(this.#snapshot, this.metadata, this.ancestor(version), signal);
  }

  async appVersion(appId: string): Promise<bigint | undefined> {
    const txn = await this.read((snapshot) => findTxn(snapshot, appId));
    return txn && BigInt(txn.version);
  }

  /** The number of a version up to this one. */
  ancestor(version: string): number {
    if (/^\d+$/.test(version) && Number(version) <= this.#snapshot.version) return Number(version);
    throw new LaketableError(
      'VERSION_NOT_FOUND',
      `The table at ${this.#snapshot.log.root} has no version ${version}. The newest is ${this.version}.`,
    );
  }
}
