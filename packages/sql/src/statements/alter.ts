import {
  type AlterBuilder,
  type ColumnPosition,
  hasCode,
  readColumn,
  readExpressionText,
  readType,
  resolveColumn,
  type Table,
} from '@laketable/core';
import type { StatementCursor } from '../syntax/cursor.ts';
import { sameName } from '../syntax/fragments.ts';
import { readColumnPath, readTableName } from '../syntax/names.ts';
import type { Action } from './action.ts';
import { withAdvice } from './advice.ts';
import { readPartitionField, readProperties, readPropertyKey, withFormatVersion } from './clauses.ts';

type Step = (alter: AlterBuilder, table: Table) => AlterBuilder;

const REWRITE_ADVICE = 'In SQL, a statement that may write the files again ends with ALLOW REWRITE.';

export function readAlter(cursor: StatementCursor): Action {
  const first = cursor.peek();
  const name = readTableName(cursor);
  if (cursor.accept('rename', 'to')) {
    if (name.path) cursor.fail('A table given by path has no name to change.', first);
    const to = cursor.path('a table name');
    return async (context) => {
      const from = context.fullName(name);
      await context.catalog.renameTable(from, to.length > 1 ? to : [...from.slice(0, -1), ...to], context.call);
      return {};
    };
  }
  const repartitions = atPartitionChange(cursor);
  const steps = readSteps(cursor);
  const allowRewrite = cursor.accept('allow', 'rewrite');
  return async (context) => {
    const table = await context.open(name);
    const alter = steps.reduce((sofar, step) => step(sofar, table), table.alter());
    const needsRewrite = repartitions && !allowRewrite && table.capabilities.partitionEvolution === 'rewrite';
    const advice = needsRewrite ? REWRITE_ADVICE : undefined;
    return { commit: await withAdvice(alter.commit({ allowRewrite, ...context.work }), 'UNSUPPORTED', advice) };
  };
}

function atPartitionChange(cursor: StatementCursor): boolean {
  return cursor.keyword(1) === 'partition';
}

function readSteps(cursor: StatementCursor): Step[] {
  const several = <T>(item: () => T): T[] => (cursor.at('(') ? cursor.bracketed(item) : cursor.list(item));
  const columns = (verb: string): boolean => cursor.accept(verb, 'columns') || cursor.accept(verb, 'column');
  if (columns('add')) return several(() => readAddition(cursor));
  if (columns('drop')) {
    const ifExists = cursor.accept('if', 'exists');
    return several(() => readColumnPath(cursor)).map(
      (column) => (alter, table) => (ifExists && !hasColumn(table, column) ? alter : alter.dropColumn(column)),
    );
  }
  if (cursor.oneOf('alter', 'change')) {
    cursor.accept('column');
    return cursor.list(() => readColumnChange(cursor, readColumnPath(cursor)));
  }
  return [readStep(cursor)];
}

function readStep(cursor: StatementCursor): Step {
  if (cursor.accept('rename', 'column')) {
    const column = readColumnPath(cursor);
    cursor.expect('to');
    const newName = cursor.name('the new name');
    return (alter) => alter.renameColumn(column, newName);
  }
  if (cursor.accept('set', 'tblproperties')) {
    const { properties, formatVersion } = withFormatVersion(readProperties(cursor));
    return (alter) =>
      (formatVersion === undefined ? alter : alter.setFormatVersion(formatVersion)).setProperties(properties);
  }
  if (cursor.accept('unset', 'tblproperties')) {
    cursor.accept('if', 'exists');
    const keys = cursor.bracketed(() => readPropertyKey(cursor));
    return (alter) => alter.unsetProperties(keys);
  }
  if (cursor.accept('add', 'constraint')) {
    const name = cursor.name('a name for the constraint');
    cursor.expect('check', '(');
    const condition = readExpressionText(cursor);
    cursor.expect(')');
    return (alter) => alter.addConstraint(name, condition);
  }
  if (cursor.accept('drop', 'constraint')) {
    const ifExists = cursor.accept('if', 'exists');
    const name = cursor.name("the constraint's name");
    const has = (table: Table): boolean => Object.keys(table.constraints).some((known) => sameName(known, name));
    return (alter, table) => (ifExists && !has(table) ? alter : alter.dropConstraint(name));
  }
  const verb = atPartitionChange(cursor) ? cursor.oneOf('add', 'drop', 'replace') : undefined;
  if (!verb) return cursor.unexpected('a change to columns, TBLPROPERTIES, a PARTITION FIELD or a CONSTRAINT');
  cursor.expect('partition', 'field');
  const field = readPartitionField(cursor);
  if (verb !== 'replace')
    return (alter) => (verb === 'add' ? alter.addPartitionField(field) : alter.dropPartitionField(field));
  cursor.expect('with');
  const replacement = readPartitionField(cursor);
  return (alter) => alter.replacePartitionField(field, replacement);
}

function readPosition(cursor: StatementCursor): ColumnPosition | undefined {
  if (cursor.accept('first')) return { first: true };
  return cursor.accept('after') ? { after: cursor.name('a column name') } : undefined;
}

function readAddition(cursor: StatementCursor): Step {
  const first = cursor.peek();
  const column = readColumnPath(cursor);
  const field = readColumn(cursor, column);
  if (field.generated || field.identity) cursor.fail('A generated column can only be made with its table.', first);
  const { type, nullable, comment } = field;
  const options = { nullable, comment, default: field.default, ...readPosition(cursor) };
  // In Spark the rows that a table already has get a new column's default too.
  return (alter) => alter.addColumn(column, type, { ...options, initialDefault: field.default });
}

function readColumnChange(cursor: StatementCursor, column: string): Step {
  if (cursor.accept('type')) {
    // As text, which keeps the length of a VARCHAR.
    const first = cursor.peek();
    readType(cursor);
    const type = cursor.textFrom(first);
    return (alter) => alter.widenColumn(column, type);
  }
  if (cursor.accept('comment')) {
    const comment = cursor.string();
    return (alter) => alter.setComment(column, comment);
  }
  if (cursor.accept('set', 'default')) {
    const expression = readExpressionText(cursor);
    return (alter) => alter.setDefault(column, expression);
  }
  if (cursor.accept('drop', 'default')) return (alter) => alter.setDefault(column, null);
  if (cursor.accept('drop', 'not', 'null')) return (alter) => alter.makeNullable(column);
  const position = readPosition(cursor) ?? cursor.unexpected('TYPE, COMMENT, FIRST, AFTER, DROP NOT NULL or a DEFAULT');
  return (alter) => alter.moveColumn(column, position);
}

function hasColumn(table: Table, column: string): boolean {
  try {
    return resolveColumn(table.schema.fields, column).length > 0;
  } catch (error) {
    if (hasCode(error, 'INVALID_EXPRESSION')) return false;
    throw error;
  }
}
