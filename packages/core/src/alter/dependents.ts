import { partitionText } from '../partition/index.ts';
import { pathName, quoteName } from '../schema/names.ts';
import { type FieldPath, fieldById, lastOf, pathById } from '../schema/traverse.ts';
import { sameType } from '../schema/type-text.ts';
import type { Field } from '../schema/types.ts';
import type { TableMetadata } from '../seam/metadata.ts';
import { usedIds } from '../write/stored-rules.ts';
import { unsafeChange } from './column-steps.ts';
import type { Draft } from './draft.ts';

/** Refuses to drop or change a column that a constraint, a generated column or the partitioning still uses. */
export function checkDependents(before: TableMetadata, draft: Draft): void {
  const old = before.schema.fields;
  for (const [name, text] of Object.entries(before.constraints)) {
    if (draft.constraints.get(name) === text) checkUnchanged(`constraint ${name}`, text, old, draft.fields);
  }
  for (const { id, name, generated } of old) {
    if (generated === undefined || !fieldById(draft.fields, id)) continue;
    checkUnchanged(`generated column ${quoteName(name)}`, generated, old, draft.fields);
  }
  for (const field of draft.partitioning) {
    if (field.transform.kind === 'void' || fieldById(draft.fields, field.sourceId)) continue;
    const text = fieldById(old, field.sourceId) ? partitionText(field, old) : field.name;
    throw unsafeChange(
      `The table is partitioned by ${text}, so that column cannot be dropped. Change the partitioning first.`,
    );
  }
}

/** An invariant goes when its own column is dropped, so only those that the adapter kept count. */
export function checkInvariants(before: TableMetadata, after: TableMetadata): void {
  const kept = Object.values(after.writeLayout().invariants);
  for (const [name, text] of Object.entries(before.writeLayout().invariants)) {
    if (kept.includes(text)) checkUnchanged(`invariant ${name}`, text, before.schema.fields, after.schema.fields);
  }
}

/** Expressions are stored as text, so a column that one uses must keep its name and type. */
function checkUnchanged(owner: string, text: string, old: readonly Field[], now: readonly Field[]): void {
  for (const id of usedIds(text, old)) {
    const [was, is] = [pathById(old, id) as FieldPath, pathById(now, id)];
    if (!is || pathName(is) !== pathName(was) || !sameType(lastOf(is).type, lastOf(was).type)) {
      throw unsafeChange(`${pathName(was)} cannot be dropped, renamed or widened while ${owner} uses it: ${text}.`);
    }
  }
}
