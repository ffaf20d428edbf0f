import { type TypeInput, toType } from '../data/index.ts';
import { hasCode, LaketableError } from '../errors.ts';
import { type Expression, expressionText, parseColumnPath, resolveColumn } from '../expr/index.ts';
import { isInterval, maxLength, withPlainStrings } from '../schema/declared-type.ts';
import { findByName, pathName, quoteName } from '../schema/names.ts';
import { assignIds, type FieldPath, isScalarType, lastOf, maxFieldId } from '../schema/traverse.ts';
import { sameType, typeName } from '../schema/type-text.ts';
import type { Field } from '../schema/types.ts';
import { checkOptions, checkText, invalidInput } from '../util/options.ts';
import { type AlterStep, type Draft, editSiblings } from './draft.ts';
import { isWidening } from './widening.ts';

/** Where a column goes among its siblings: last unless one of these is given. */
export interface ColumnPosition {
  readonly first?: boolean;
  readonly after?: string;
}

/** Options of `addColumn`. */
export interface AddColumnOptions extends ColumnPosition {
  readonly comment?: string;
  /** A SQL expression for rows that are written without the column. */
  readonly default?: Expression;
  /** A SQL literal for the rows that the table already has. Iceberg v3 only. */
  readonly initialDefault?: Expression;
  /** True unless given. False needs an `initialDefault`. */
  readonly nullable?: boolean;
}

export function unsafeChange(message: string): LaketableError {
  return new LaketableError('SCHEMA_MISMATCH', message);
}

function find(draft: Draft, name: string): FieldPath {
  checkText('A column name', name);
  try {
    return resolveColumn(draft.fields, name);
  } catch (error) {
    throw hasCode(error, 'INVALID_EXPRESSION') ? unsafeChange(error.message) : error;
  }
}

/** Finds a column or struct field whose own place in the schema may change. */
function findMember(draft: Draft, name: string): FieldPath {
  const path = find(draft, name);
  const parent = path.at(-2);
  if (parent && parent.type.kind !== 'struct')
    throw unsafeChange(`${pathName(path)} is a fixed part of its ${parent.type.kind}.`);
  refuseInMapKey(path);
  return path;
}

function refuseInMapKey(path: FieldPath): void {
  if (path.some(({ type }, i) => type.kind === 'map' && type.key === path[i + 1])) {
    throw unsafeChange(`${pathName(path)} is in a map's key, and changing it could make distinct keys equal.`);
  }
}

function replace(draft: Draft, path: FieldPath, field: Field): void {
  draft.fields = editSiblings(draft.fields, path.slice(0, -1), (all) =>
    all.map((old) => (old.id === field.id ? field : old)),
  );
}

function refuseTaken(siblings: readonly Field[], name: string): void {
  const taken = siblings.find((field) => field.name.toLowerCase() === name.toLowerCase());
  if (taken) throw unsafeChange(`There is already a column named ${quoteName(taken.name)}.`);
}

function place(siblings: readonly Field[], field: Field, { first, after }: ColumnPosition): Field[] {
  if (first && after !== undefined) throw invalidInput('Give first or after, not both.');
  if (after === undefined) return first ? [field, ...siblings] : [...siblings, field];
  checkText('after', after);
  const anchor = findByName(siblings, after, 'SCHEMA_MISMATCH');
  if (!anchor)
    throw unsafeChange(`There is no column ${quoteName(after)} beside ${quoteName(field.name)} to put it after.`);
  return siblings.toSpliced(siblings.indexOf(anchor) + 1, 0, field);
}

export function addColumn(name: string, type: TypeInput, options: AddColumnOptions): AlterStep {
  return (draft) => {
    checkOptions('addColumn', options, ['comment', 'default', 'initialDefault', 'nullable', 'first', 'after']);
    checkText('A column name', name);
    const parts = /[.`]/.test(name) ? parseColumnPath(name) : [name];
    const parents = parts.length > 1 ? find(draft, parts.slice(0, -1).map(quoteName).join('.')) : [];
    if (parents.length > 0 && lastOf(parents).type.kind !== 'struct')
      throw unsafeChange(`${pathName(parents)} is not a struct.`);
    refuseInMapKey(parents);
    const { comment, nullable = true } = options;
    if (comment !== undefined && typeof comment !== 'string') throw invalidInput('A comment must be a string.');
    if (!nullable && options.initialDefault === undefined) {
      throw unsafeChange(
        `${name} cannot be added as NOT NULL: the rows that the table has would have no value for it.`,
      );
    }
    const added = assignIds(
      [
        {
          id: 0,
          name: parts[parts.length - 1],
          type: toType(type),
          nullable,
          ...(comment !== undefined && { comment }),
          ...(options.default !== undefined && { default: expressionText(options.default) }),
          ...(options.initialDefault !== undefined && { initialDefault: expressionText(options.initialDefault) }),
        },
      ],
      draft.lastFieldId,
    );
    draft.lastFieldId = maxFieldId(added);
    draft.fields = editSiblings(draft.fields, parents, (siblings) => {
      refuseTaken(siblings, added[0].name);
      return place(siblings, added[0], options);
    });
  };
}

export function renameColumn(name: string, newName: string): AlterStep {
  return (draft) => {
    checkText('The new name', newName);
    const path = findMember(draft, name);
    const { id } = lastOf(path);
    draft.fields = editSiblings(draft.fields, path.slice(0, -1), (siblings) => {
      refuseTaken(
        siblings.filter((field) => field.id !== id),
        newName,
      );
      return siblings.map((field) => (field.id === id ? { ...field, name: newName } : field));
    });
  };
}

export function dropColumn(name: string): AlterStep {
  return (draft) => {
    const path = findMember(draft, name);
    draft.fields = editSiblings(draft.fields, path.slice(0, -1), (siblings) => {
      if (siblings.length === 1)
        throw unsafeChange(`${pathName(path)} cannot be dropped: it is the only column left there.`);
      return siblings.filter((field) => field.id !== lastOf(path).id);
    });
  };
}

export function moveColumn(name: string, position: ColumnPosition): AlterStep {
  return (draft) => {
    checkOptions('moveColumn', position, ['first', 'after']);
    const path = findMember(draft, name);
    const moved = lastOf(path);
    draft.fields = editSiblings(draft.fields, path.slice(0, -1), (siblings) =>
      place(
        siblings.filter((field) => field.id !== moved.id),
        moved,
        position,
      ),
    );
  };
}

export function widenColumn(name: string, wider: TypeInput): AlterStep {
  return (draft) => {
    const path = find(draft, name);
    const field = lastOf(path);
    const type = toType(wider);
    if (isInterval(field)) throw unsafeChange(`${pathName(path)} is ${field.declaredType}, which has no wider type.`);
    if (sameType(field.type, type)) return replace(draft, path, withLongerStrings(path, wider));
    if (!isScalarType(type) || !isWidening(field.type, type)) {
      throw unsafeChange(
        `${pathName(path)} cannot change from ${typeName(field.type)} to ${typeName(type)}, which does not hold every value exactly. Use overwriteSchema to write the table anew.`,
      );
    }
    replace(draft, path, { ...field, type });
  };
}

/** Lifts the limit of a CHAR or VARCHAR, or raises it to the length that the new type states. */
function withLongerStrings(path: FieldPath, wider: TypeInput): Field {
  const field = lastOf(path);
  const stated = typeof wider === 'string' ? wider.replace(/\s/g, '').toLowerCase().replace('character', 'char') : '';
  const [plain] = withPlainStrings([field]);
  if (!/char\(\d+\)/.test(stated)) return plain;
  const [from, to] = [field, { ...field, declaredType: stated }].map(maxLength);
  if (from === undefined || stated === field.declaredType) return field;
  if (to !== undefined && to >= from && stated.startsWith('varchar')) return { ...plain, declaredType: stated };
  throw unsafeChange(
    `${pathName(path)} cannot change from ${field.declaredType} to ${stated}. Use string, or a varchar at least as long.`,
  );
}

export function makeNullable(name: string): AlterStep {
  return (draft) => {
    const path = find(draft, name);
    refuseInMapKey(path);
    replace(draft, path, { ...lastOf(path), nullable: true });
  };
}

/** Sets, or with null removes, a piece of text that a field carries. */
export function setColumnText(name: string, key: 'comment' | 'default', text: Expression | null): AlterStep {
  return (draft) => {
    const path = find(draft, name);
    const { [key]: _old, ...field } = lastOf(path);
    if (text === null) return replace(draft, path, field);
    if (key === 'comment' && typeof text !== 'string')
      throw invalidInput('A comment must be a string, or null to remove it.');
    replace(draft, path, { ...field, [key]: key === 'comment' ? text : expressionText(text) });
  };
}
