import { childFields, type Field, holdsField, maxLength, quoteName, typeName, withChildFields } from '@laketable/core';

// Spark stores CHAR and VARCHAR as string, and keeps the column's whole declared type as DDL text in its metadata, as
// in `struct<code:char(3),tags:array<varchar(8)>>`.

const CHAR_TYPE = /^(var)?char\(\d+\)$/;

export function isCharType(text: string): boolean {
  return CHAR_TYPE.test(text);
}

export function mentionsCharType(text: unknown): text is string {
  return typeof text === 'string' && /char\(\d+\)/i.test(text);
}

/** The field with the lengths that the text declares for it and its parts. */
export function withCharTypes<F extends Field>(field: F, text: string): F {
  const { type } = field;
  const declared = text.trim();
  if (type.kind === 'string') {
    return isCharType(declared.toLowerCase()) ? { ...field, declaredType: declared.toLowerCase() } : field;
  }
  if (!declared.toLowerCase().startsWith(`${type.kind}<`)) return field;
  const items = splitItems(declared.slice(type.kind.length + 1, -1));
  const parts = childFields(type);
  const texts = type.kind === 'struct' ? memberTexts(parts, items) : items;
  const children = parts.map((part, i) => withCharTypes(part, texts[i] ?? ''));
  return { ...field, type: withChildFields(type, children) };
}

/** Spark leaves the text as it was when it renames or drops a member, so a name that is missing goes by its place. */
function memberTexts(members: readonly Field[], items: readonly string[]): (string | undefined)[] {
  const declared = items.map((item) => {
    const [, quoted, plain, text] = /^\s*(?:`((?:[^`]|``)*)`|([^:]*)):(.*)$/s.exec(item) ?? [];
    return { name: quoted?.replaceAll('``', '`') ?? plain, text };
  });
  return members.map(({ name }, i) => {
    const named = declared.find((item) => item.name === name);
    return (named ?? (declared.length === members.length ? declared[i] : undefined))?.text;
  });
}

/** Splits at the commas that are outside all brackets and quotes. */
function splitItems(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const [token] of text.matchAll(/`[^`]*`|[^`<>(),]+|./gs)) {
    if (token === '<' || token === '(') depth++;
    if (token === '>' || token === ')') depth--;
    if (token === ',' && depth === 0) items.push('');
    else items[items.length - 1] += token;
  }
  return items;
}

/** The text for a field that has a CHAR or VARCHAR anywhere in it. */
export function charTypeText(field: Field): string | undefined {
  return holdsField(field, (part) => maxLength(part) !== undefined) ? declaredText(field) : undefined;
}

function declaredText({ type, declaredType }: Field): string {
  const parts = childFields(type).map(
    (part) => (type.kind === 'struct' ? `${quoteName(part.name)}:` : '') + declaredText(part),
  );
  return parts.length > 0 ? `${type.kind}<${parts.join(',')}>` : (declaredType ?? typeName(type));
}
