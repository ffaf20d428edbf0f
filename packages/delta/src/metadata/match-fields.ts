// Which field of one version is which field of another. Neither ids nor names can say: without column mapping ids are
// made up for each version, and a name comes back as another column's after a replace or after mapping is turned off.
// So fields are followed from each definition of the table to the next.

import { childFields, type DataType, type Field, isScalarType, isWidening, sameType } from '@laketable/core';
import type { DeltaMetadata } from './table-metadata.ts';

/** A field as the files of one version have it. */
export interface TracedField {
  /** The same object in every version that has the field. */
  readonly identity: object;
  readonly field: Field;
  readonly storedName: string;
  readonly parts: readonly TracedField[];
  /** Under column mapping a dropped field stays in the files, and a restore can bring it back. */
  readonly isDropped: boolean;
}

/** One definition of a table, with its fields traced. */
export interface TracedSchema {
  readonly metadata: DeltaMetadata;
  readonly fields: readonly TracedField[];
}

/** `earlier` is the definition that this one was made from: the one before it, or the one that a restore went back to. */
export function traceSchema(metadata: DeltaMetadata, earlier?: TracedSchema): TracedSchema {
  const isMapped = metadata.mapping !== 'none';
  // Turning mapping on keeps names as physical names; turning it off writes every file again under display names.
  const nameOf = (old: TracedField): string => (isMapped ? old.storedName : old.field.name);
  const trace = (field: Field, old: TracedField | undefined): TracedField => {
    const parts = childFields(field.type);
    return {
      identity: old?.identity ?? {},
      field,
      storedName: metadata.storedName(field.id),
      parts:
        field.type.kind === 'struct'
          ? traceMembers(parts, old?.parts ?? [])
          : parts.map((part, i) => trace(part, old?.parts[i])),
      isDropped: false,
    };
  };
  const traceMembers = (members: readonly Field[], before: readonly TracedField[]): TracedField[] => {
    const unclaimed = new Map(before.filter((old) => isMapped || !old.isDropped).map((old) => [nameOf(old), old]));
    const traced = members.map((field) => {
      const name = metadata.storedName(field.id);
      const old = unclaimed.get(name);
      unclaimed.delete(name);
      return trace(field, old && continues(old.field.type, field.type) ? old : undefined);
    });
    return isMapped ? [...traced, ...Array.from(unclaimed.values(), dropped)] : traced;
  };
  return { metadata, fields: traceMembers(metadata.stored.fields, earlier?.fields ?? []) };
}

function dropped(traced: TracedField): TracedField {
  return traced.isDropped ? traced : { ...traced, isDropped: true, parts: traced.parts.map(dropped) };
}

/** A field whose type was replaced with anything but a wider one is another field. */
function continues(before: DataType, after: DataType): boolean {
  if (before.kind !== after.kind || isScalarType(after)) return sameType(before, after) || isWidening(before, after);
  return (
    after.kind === 'struct' || childFields(after).every((part, i) => continues(childFields(before)[i].type, part.type))
  );
}

/** For each field of `current` that the files of `written` can hold, by its id, how they hold it. */
export function matchFields(current: TracedSchema, written: TracedSchema): Map<number, TracedField> {
  const all = (fields: readonly TracedField[]): TracedField[] => fields.flatMap((one) => [one, ...all(one.parts)]);
  const byIdentity = new Map(all(written.fields).map((then) => [then.identity, then]));
  const matches = new Map<number, TracedField>();
  for (const { identity, field, isDropped } of all(current.fields)) {
    const then = byIdentity.get(identity);
    if (then && !isDropped) matches.set(field.id, then);
  }
  return matches;
}
