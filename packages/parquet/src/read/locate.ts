import { corrupt, type Field, type FieldLocator, isReservedId, quoteName } from '@laketable/core';
import type { StoredNode } from './stored-schema.ts';

/** Finds a field among the columns of a file, or among the members of one of its structs. */
export type Locate = (field: Field, siblings: readonly StoredNode[]) => StoredNode | undefined;

interface Index {
  readonly storedNames: readonly string[];
  readonly ids: Map<number, StoredNode[]>;
  readonly names: Map<string, StoredNode[]>;
  readonly foldedNames: Map<string, StoredNode[]>;
}

export function createLocate({ match, names, positionOf }: FieldLocator, location: string): Locate {
  const indexes = new Map<readonly StoredNode[], Index>();

  const only = (field: Field, matches: readonly StoredNode[] | undefined): StoredNode | undefined => {
    if (matches === undefined || matches.length === 1) return matches?.[0];
    const options = matches.map((node) => quoteName(node.name)).join(' and ');
    throw corrupt(location, `its columns ${options} could each be the table's ${quoteName(field.name)}.`);
  };

  return (field, siblings) => {
    const index = indexes.get(siblings) ?? indexOf(siblings);
    indexes.set(siblings, index);
    const listed = names?.get(field.id);
    if (match !== 'name' && !(listed && isReservedId(field.id))) {
      if (index.ids.size > 0 || siblings.length === 0) return only(field, index.ids.get(field.id));
      if (match === 'id') {
        throw corrupt(location, `it has no field ids, and the table finds ${quoteName(field.name)} by its id.`);
      }
    }
    if (positionOf && !isReservedId(field.id)) return siblings[positionOf(field, index.storedNames) ?? -1];
    // A name mapping that leaves a field out says that no file without ids has it.
    const candidates = listed ?? (names && match !== 'name' ? [] : [field.name]);
    for (const name of candidates) if (index.names.has(name)) return only(field, index.names.get(name));
    return only(field, candidates.map((name) => index.foldedNames.get(name.toLowerCase())).find(Boolean));
  };
}

function indexOf(siblings: readonly StoredNode[]): Index {
  const storedNames = siblings.map(({ name }) => name);
  const index: Index = { storedNames, ids: new Map(), names: new Map(), foldedNames: new Map() };
  for (const node of siblings) {
    // Some writers store -1 for no id.
    if (node.id !== undefined && node.id >= 0) add(index.ids, node.id, node);
    add(index.names, node.name, node);
    add(index.foldedNames, node.name.toLowerCase(), node);
  }
  return index;
}

function add<K>(map: Map<K, StoredNode[]>, key: K, node: StoredNode): void {
  const nodes = map.get(key);
  if (nodes) nodes.push(node);
  else map.set(key, [node]);
}
