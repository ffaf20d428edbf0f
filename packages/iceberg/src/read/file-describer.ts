import {
  corrupt,
  type DataFile,
  type EqualityDeletes,
  type Io,
  isScalarType,
  mapFields,
  selectFields,
} from '@laketable/core';
import type { Entry } from '../manifests/types.ts';
import { fieldsHolding, lastKnownType } from '../schema/read-schema.ts';
import type { TableView } from '../view.ts';
import type { Deletes } from './delete-index.ts';
import { fileStats } from './file-stats.ts';
import { PositionLoader } from './position-deletes.ts';
import { storedFile } from './stored-file.ts';

/** Turns the manifest entries of one plan into data files. A file's `handle` is its entry. */
export class FileDescriber {
  readonly #view: TableView;
  readonly #positions: PositionLoader;
  readonly #equality = new Map<string, EqualityDeletes>();
  readonly #comparedFields = new Map<string, EqualityDeletes['fields']>();

  constructor(io: Io, view: TableView) {
    this.#view = view;
    this.#positions = new PositionLoader(io, view);
  }

  describe(entry: Entry, { positions, equality }: Deletes): DataFile {
    const { location, size, rowCount, locator, reader } = storedFile(this.#view, entry);
    const { fields } = this.#view.schema;
    const { firstRowId } = entry;
    return {
      location,
      size,
      locator,
      reader,
      rowCount,
      partition: { fields: this.#view.spec(entry.specId).fields, values: entry.partition },
      stats: (id) => fileStats(entry, fields, id),
      positionDeletes: positions.length > 0 ? this.#positions.describe(entry, positions) : undefined,
      equalityDeletes: equality.length > 0 ? equality.map((each) => this.#describeEquality(each)) : undefined,
      lineage: firstRowId === null ? undefined : { firstRowId, version: BigInt(entry.sequenceNumber) },
      handle: entry,
    };
  }

  #describeEquality(entry: Entry): EqualityDeletes {
    let deletes = this.#equality.get(entry.path);
    if (!deletes) {
      const comparedIds = entry.equalityIds ?? [];
      const fields = this.#comparedFields.get(comparedIds.join()) ?? this.#findCompared(entry, comparedIds);
      this.#comparedFields.set(comparedIds.join(), fields);
      // Impala's tables can record another count than the file has, and other engines read them.
      deletes = { ...storedFile(this.#view, entry), rowCount: undefined, fields, comparedIds };
      this.#equality.set(entry.path, deletes);
    }
    return deletes;
  }

  /** When one field has been dropped they come from an old schema, but the others may have been widened since. */
  #findCompared(entry: Entry, ids: readonly number[]): EqualityDeletes['fields'] {
    const { json, schemaJson } = this.#view;
    const fields = ids.length > 0 ? fieldsHolding(json, schemaJson, ids) : undefined;
    if (!fields) throw corrupt(entry.manifest, `${entry.path} compares fields [${ids}], which no schema has.`);
    return mapFields(selectFields(fields, new Set(ids)), (field) =>
      isScalarType(field.type) ? { ...field, type: lastKnownType(json, schemaJson, field.id) ?? field.type } : field,
    );
  }
}
