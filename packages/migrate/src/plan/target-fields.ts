import {
  childFields,
  type Field,
  type FieldPath,
  isInterval,
  lastOf,
  pathName,
  quoteName,
  typeName,
  withChildFields,
} from '@laketable/core';
import type { Difference } from '../report.ts';
import type { TargetRules } from '../rules.ts';
import { distinctNames } from '../stand-ins.ts';

/** The source's fields as the target can have them, still under the source's ids, and what that changes. */
export function targetFields(
  source: readonly Field[],
  rules: TargetRules,
  formatVersion: number | undefined,
): { fields: Field[]; differences: Difference[] } {
  const differences: Difference[] = [];
  const { title } = rules;

  const fieldFor = (path: FieldPath, name: string): Field => {
    const field = lastOf(path);
    const column = pathName(path);
    const differs = (message: string, lossy = false): number =>
      differences.push({ column, message: `Column ${column} ${message}.`, lossy });
    if (name !== field.name) {
      differs(`differs from another only by case, which ${title} does not allow: it becomes ${quoteName(name)}`, true);
    }
    const standIn = rules.standIn(field.type, formatVersion);
    if (standIn) {
      const effect = standIn.loss ? `so ${standIn.loss}` : 'which holds every value';
      differs(`is ${typeName(field.type)}: it becomes ${typeName(standIn.type)}, ${effect}`, Boolean(standIn.loss));
    }
    if (isInterval(field)) {
      const unit = field.type.kind === 'int' ? 'months' : 'microseconds';
      differs(`is ${field.declaredType}: it becomes ${typeName(field.type)}, a count of ${unit}`, true);
    } else if (field.declaredType !== undefined) {
      differs(`is ${field.declaredType}: it becomes string, with its values as stored, no padding and no limit`);
    }
    if (field.initialDefault !== undefined) {
      differs(`has the default ${field.initialDefault} for old rows: their files are rewritten with that value`);
    }
    const keepsDefault = field.default !== undefined && rules.keepsDefault(path, formatVersion);
    if (field.default !== undefined && !keepsDefault) differs(`loses the default ${field.default} for new rows`);
    if (field.generated !== undefined) differs(`keeps its values, but is no longer generated as ${field.generated}`);
    if (field.identity) differs('keeps its values, but is no longer numbered by the table');
    return {
      id: field.id,
      name,
      type: standIn?.type ?? withChildFields(field.type, fieldsFor(childFields(field.type), path)),
      nullable: field.nullable,
      ...(field.comment !== undefined && { comment: field.comment }),
      ...(keepsDefault && { default: field.default }),
    };
  };

  const fieldsFor = (siblings: readonly Field[], parents: FieldPath): Field[] => {
    const names = rules.namesIgnoreCase ? distinctNames(siblings) : siblings.map(({ name }) => name);
    return siblings.map((field, i) => fieldFor([...parents, field], names[i]));
  };

  return { fields: fieldsFor(source, []), differences };
}
