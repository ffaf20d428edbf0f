// A restore can undo a widening, and then the files of the commits before it hold values in a wider type than the table's.

import { isWidening } from '../alter/widening.ts';
import { valueAt } from '../columns/access.ts';
import { buildColumn } from '../columns/build.ts';
import type { Column } from '../columns/column.ts';
import { LaketableError } from '../errors.ts';
import { type Converter, converter, partsConverter } from '../expr/cast/convert.ts';
import { describeValue } from '../expr/literal-text.ts';
import { isNumeric } from '../expr/types.ts';
import type { Io } from '../ports/codec.ts';
import { DataFileOpener, type OpenDataFile } from '../scan/open-data-file.ts';
import { pathName } from '../schema/names.ts';
import { childFields, type FieldPath, fieldPaths, isScalarType, lastOf, mapFields } from '../schema/traverse.ts';
import { sameType, typeName } from '../schema/type-text.ts';
import type { DataType, Field } from '../schema/types.ts';
import type { DataFile } from '../seam/files.ts';
import type { Work } from '../util/work.ts';
import type { Value } from '../values/scalar.ts';

type FormerTypes = NonNullable<DataFile['formerTypes']>;

/** `DataFile.formerTypes` for files from a time when each of today's fields had the type that `typeThen` gives. */
export function formerTypes(
  fields: readonly Field[],
  typeThen: (field: Field) => DataType | undefined,
): FormerTypes | undefined {
  const types = new Map<number, DataType>();
  for (const field of Array.from(fieldPaths(fields), lastOf)) {
    const [then, now] = [typeThen(field), field.type];
    const hasSameParts = then?.kind === now.kind && !isScalarType(now);
    if (then && !hasSameParts && !sameType(then, now) && !isWidening(then, now)) types.set(field.id, then);
  }
  return types.size > 0 ? types : undefined;
}

/** Opens the files of past commits. A field that had a wider type is read in that type, and then narrowed. */
export class CommitFileOpener extends DataFileOpener {
  readonly #io: Io;

  constructor(io: Io, fields: readonly Field[], work: Work) {
    super(io, fields, work);
    this.#io = io;
  }

  override async open(file: DataFile): Promise<OpenDataFile> {
    const types = file.formerTypes;
    if (!types) return super.open(file);
    const asWritten = (fields: readonly Field[]): Field[] =>
      mapFields(fields, (field) => ({ ...field, type: types.get(field.id) ?? field.type }));
    const data = await new DataFileOpener(this.#io, asWritten(this.fields), this.work).open(file);
    return {
      ...data,
      // Statistics and pushed-down predicates would compare values of the two types.
      summarize: ({ rowCount }) => ({ rowCount, stats: () => undefined }),
      sift: () => undefined,
      async read(group, fields, rows) {
        const { columns, length } = await data.read(group, asWritten(fields), rows);
        return { fields, length, columns: columns.map((column, i) => narrowColumn(column, fields[i], types)) };
      },
    };
  }
}

function narrowColumn(column: Column, field: Field, types: FormerTypes): Column {
  const narrow = narrowing([field], types);
  if (!narrow) return column;
  const values = Array.from({ length: column.length }, (_, row) => valueAt(column, row));
  return buildColumn(
    field.type,
    values.map((value) => (value === null ? null : (narrow(value) as Value))),
  );
}

/** Undefined when no type within the field has changed. */
function narrowing(path: FieldPath, types: FormerTypes): Converter | undefined {
  const { id, type } = lastOf(path);
  const former = types.get(id);
  if (!former) {
    const parts = childFields(type).map((part) => narrowing([...path, part], types));
    if (!parts.some(Boolean)) return undefined;
    return partsConverter(
      type,
      parts.map((part) => part ?? ((value) => value)),
    );
  }
  // Some engines keep a column's id when they replace it with one of another kind.
  if (!isWidening(type, former) && !(isNumeric(type) && isNumeric(former))) return () => null;
  const [there, back] = [converter(former, type), converter(type, former)];
  return (value) => {
    const narrowed = there?.(value) ?? null;
    if (narrowed !== null && Object.is(back?.(narrowed), value)) return narrowed;
    throw new LaketableError(
      'UNSUPPORTED',
      `Column ${pathName(path)} was ${typeName(former)} and held ${describeValue(former, value)}, which does not fit the narrower ${typeName(type)} that it has at the end of this read. Read up to the version before its type went back, or start after that change.`,
    );
  };
}
