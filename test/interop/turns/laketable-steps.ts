import { createTable, type Table } from 'laketable';
import { columnsSql, partitionSql, pathSql, typeSql } from './sql-text.ts';
import type { Step } from './steps.ts';

const partitionBy = ({ after }: Step): string[] => after.partitioning.map((field) => partitionSql(after, field));

export function createInLaketable(path: string, step: Step): Promise<Table> {
  const { format, columns } = step.after;
  const { 'format-version': version, ...properties } = step.after.properties;
  const formatVersion = version === undefined ? undefined : Number(version);
  return createTable(path, {
    format,
    formatVersion,
    properties,
    schema: columnsSql(columns),
    partitionBy: partitionBy(step),
  });
}

/** `versions` has the table's version after each earlier step. */
export async function runInLaketable(table: Table, step: Step, versions: readonly string[]): Promise<unknown> {
  const { action, after } = step;
  switch (action.kind) {
    case 'append':
      return table.append(action.rows);
    case 'overwrite':
      return table.overwrite(action.rows, { where: action.where });
    case 'replace':
      return table.overwrite(after.rows, {
        overwriteSchema: true,
        schema: columnsSql(after.columns),
        partitionBy: partitionBy(step),
      });
    case 'delete':
      return table.delete({ where: action.where });
    case 'update':
      return table.update({ where: action.where, set: { [pathSql(action.path)]: action.value } });
    case 'merge': {
      const merge = table
        .merge(action.rows, { on: ['id'] })
        .whenMatchedDelete({ where: 'source.id % 3 = 0' })
        .whenMatchedUpdate()
        .whenNotMatchedInsert();
      const where = action.deleteUnmatched;
      return (where ? merge.whenNotMatchedBySourceDelete({ where }) : merge).execute();
    }
    case 'optimize':
      return table.optimize();
    case 'restore':
      return table.restore({ version: versions[action.step] });
    case 'add':
    case 'drop-then-add': {
      const name = pathSql([...action.parent, action.field]);
      const builder = action.kind === 'add' ? table.alter() : table.alter().dropColumn(name);
      return builder.addColumn(name, typeSql(action.field)).commit();
    }
    case 'drop':
      return table.alter().dropColumn(pathSql(action.path)).commit();
    case 'rename':
      return table.alter().renameColumn(pathSql(action.path), action.to).commit();
    case 'widen':
      return table.alter().widenColumn(pathSql(action.path), action.to).commit();
    case 'feature':
    case 'map': {
      const version = action.properties['format-version'];
      return (
        version ? table.alter().setFormatVersion(Number(version)) : table.alter().setProperties(action.properties)
      ).commit();
    }
    case 'add-partition':
      return table.alter().addPartitionField(action.field).commit();
    case 'drop-partition':
      return table.alter().dropPartitionField(action.field).commit();
    default:
      throw new Error(`Laketable has no step ${action.kind}.`);
  }
}
