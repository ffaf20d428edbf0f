import { spark } from '../support/index.ts';
import { CHANGE_FEED, isMapped, pathsOf, type State } from './model.ts';
import { columnsSql, partitionSql, pathSql, quote, rowsSql, typeSql } from './sql-text.ts';
import type { Step } from './steps.ts';

const propertiesSql = (properties: State['properties']): string =>
  `TBLPROPERTIES (${Object.entries({ 'made.by': 'test', ...properties }).map(([key, value]) => `'${key}' = '${value}'`)})`;

function designSql(state: State): string {
  const fields = state.partitioning.map((field) => partitionSql(state, field));
  return `USING ${state.format} ${fields.length > 0 ? `PARTITIONED BY (${fields})` : ''} ${propertiesSql(state.properties)}`;
}

const hasWallClock = ({ columns }: State): boolean =>
  pathsOf(columns).some((path) => path.some(({ type }) => type === 'timestamp_ntz'));

/** `versions` has the table's version after each earlier step. */
export function sparkStatements(
  path: string,
  step: Step,
  before: State | undefined,
  versions: readonly string[],
): string[] {
  const { action, after } = step;
  const table = spark.table(after.format, path);
  const call = (procedure: string, rest: string): string[] => [
    `CALL iceberg.system.${procedure}(table => '${table}', ${rest})`,
  ];
  // Spark wants the feature that a change needs to be turned on first.
  const alter = (...changes: string[]): string[] => {
    const needed = Object.entries(after.properties).filter(([key, value]) => before?.properties[key] !== value);
    if (after.format === 'delta' && hasWallClock(after) && before && !hasWallClock(before)) {
      needed.push(['delta.feature.timestampNtz', 'supported']);
    }
    const setting = needed.length > 0 ? [`SET ${propertiesSql(Object.fromEntries(needed))}`] : [];
    return [...setting, ...changes].map((change) => `ALTER TABLE ${table} ${change}`);
  };
  switch (action.kind) {
    case 'create':
      return [`CREATE TABLE ${table} (${columnsSql(after.columns)}) ${designSql(after)}`];
    case 'replace': {
      const replace = (state: State): string =>
        `REPLACE TABLE ${table} ${designSql(state)} AS ${rowsSql(after.columns, after.rows)}`;
      if (!isMapped(after) || !after.properties[CHANGE_FEED]) return [...alter(), replace(after)];
      // With the change feed on, Spark makes no commit that changes both files and mapped columns.
      const withoutFeed = { ...after, properties: { ...after.properties, [CHANGE_FEED]: 'false' } };
      return [...alter(), replace(withoutFeed), `ALTER TABLE ${table} SET ${propertiesSql({ [CHANGE_FEED]: 'true' })}`];
    }
    case 'append':
      return [`INSERT INTO ${table} ${rowsSql(after.columns, action.rows)}`];
    case 'overwrite': {
      const target = action.where ? `INTO ${table} REPLACE WHERE ${action.where}` : `OVERWRITE ${table}`;
      return [`INSERT ${target} ${rowsSql(after.columns, action.rows)}`];
    }
    case 'delete':
      return [`DELETE FROM ${table} WHERE ${action.where}`];
    case 'update':
      return [`UPDATE ${table} SET ${pathSql(action.path)} = ${action.value} WHERE ${action.where}`];
    case 'merge':
      return [
        `MERGE INTO ${table} target USING (${rowsSql(after.columns, action.rows)}) source ON target.id = source.id
         WHEN MATCHED AND source.id % 3 = 0 THEN DELETE WHEN MATCHED THEN UPDATE SET * WHEN NOT MATCHED THEN INSERT *
         ${action.deleteUnmatched ? `WHEN NOT MATCHED BY SOURCE AND ${action.deleteUnmatched} THEN DELETE` : ''}`,
      ];
    case 'optimize':
      return after.format === 'delta'
        ? [`OPTIMIZE ${table}`]
        : call('rewrite_data_files', "options => map('rewrite-all', 'true')");
    case 'restore':
      return [`RESTORE ${table} TO VERSION AS OF ${versions[action.step]}`];
    case 'rollback':
      return call('rollback_to_snapshot', `snapshot_id => ${versions[action.step]}`);
    case 'add':
    case 'drop-then-add': {
      const name = pathSql([...action.parent, action.field]);
      return alter(
        ...(action.kind === 'add' ? [] : [`DROP COLUMN ${name}`]),
        `ADD COLUMN ${name} ${typeSql(action.field)}`,
      );
    }
    case 'drop':
      return alter(`DROP COLUMN ${pathSql(action.path)}`);
    case 'rename':
      return alter(`RENAME COLUMN ${pathSql(action.path)} TO ${quote(action.to)}`);
    case 'widen':
      return alter(`ALTER COLUMN ${pathSql(action.path)} TYPE ${action.to}`);
    case 'feature':
    case 'map':
    case 'unmap':
      return alter();
    case 'add-partition':
      return alter(`ADD PARTITION FIELD ${action.field}`);
    case 'drop-partition':
      return alter(`DROP PARTITION FIELD ${action.field}`);
  }
}
