import { childFields, mapFields } from './traverse.ts';
import type { Field } from './types.ts';

/** The most characters that a CHAR or VARCHAR field holds. */
export function maxLength({ declaredType = '' }: Field): number | undefined {
  const digits = /^(?:var)?char\((\d+)\)$/.exec(declaredType)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** The length to which the values of a CHAR field are padded when they are read. */
export function paddedLength(field: Field): number | undefined {
  return field.declaredType?.startsWith('char') ? maxLength(field) : undefined;
}

export function isInterval({ declaredType }: Field): boolean {
  return declaredType?.startsWith('interval ') ?? false;
}

/** Whether a field, or any field within it, passes the test. */
export function holdsField(field: Field, test: (field: Field) => boolean): boolean {
  return test(field) || childFields(field.type).some((child) => holdsField(child, test));
}

export function holdsChar(field: Field): boolean {
  return holdsField(field, (part) => paddedLength(part) !== undefined);
}

/** The same fields with plain strings for CHAR and VARCHAR. */
export function withPlainStrings(fields: readonly Field[]): Field[] {
  return mapFields(fields, (field) => {
    const { declaredType: _declared, ...plain } = field;
    return maxLength(field) === undefined ? field : plain;
  });
}
