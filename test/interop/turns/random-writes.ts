// Random writes, each with the rows that it must leave.

import { leafOf, type Row, type State, withValue } from './model.ts';
import { memberPaths, type RandomData } from './random-data.ts';
import { literal } from './sql-text.ts';
import type { Action, Engine, Move } from './steps.ts';

export function randomWrites(random: RandomData, state: State, engine: Engine): Record<string, () => Move | undefined> {
  const move = (action: Action, rows: readonly Row[]): Move => ({ action, after: { ...state, rows } });
  const idOf = (row: Row): number => row.id as number;
  return {
    append() {
      const rows = random.rows(state, 4);
      return move({ kind: 'append', rows }, [...state.rows, ...rows]);
    },
    overwrite() {
      const rows = random.rows(state);
      // Spark overwrites only whole files of an Iceberg table.
      if (random.oneIn(3) || (engine === 'spark' && state.format === 'iceberg')) {
        return move({ kind: 'overwrite', rows }, rows);
      }
      const least = idOf(random.pick([...state.rows, rows[0]]));
      const kept = state.rows.filter((row) => idOf(row) < least);
      return move({ kind: 'overwrite', rows, where: `id >= ${least}` }, [...kept, ...rows]);
    },
    delete() {
      const { sql, matches } = random.condition(state);
      const spared = random.below(3);
      const kept = state.rows.filter((row) => !matches(row) || idOf(row) % 4 === spared);
      return move({ kind: 'delete', where: `${sql} AND id % 4 <> ${spared}` }, kept);
    },
    update() {
      const { sql, matches } = random.condition(state);
      // Laketable's expressions have no way to spell a variant.
      const path = random.pick(memberPaths(state).filter(([{ name, type }]) => name !== 'id' && type !== 'variant'));
      if (!path) return undefined;
      const value = random.value(state, leafOf(path));
      const rows = state.rows.map((row) => (matches(row) ? withValue(row, path, value) : row));
      return move({ kind: 'update', where: sql, path, value: literal(leafOf(path), value) }, rows);
    },
    merge() {
      const partners = state.rows.filter(() => random.oneIn(2)).map(({ id }) => random.row(state, id));
      const fresh = random.rows(state, 1);
      const deletesUnmatched = random.oneIn(2);
      const kept = state.rows.flatMap((row) => {
        const partner = partners.find(({ id }) => id === row.id);
        if (partner) return idOf(row) % 3 === 0 ? [] : [partner];
        return deletesUnmatched && idOf(row) % 2 === 0 ? [] : [row];
      });
      const deleteUnmatched = deletesUnmatched ? 'target.id % 2 = 0' : undefined;
      return move({ kind: 'merge', rows: [...partners, ...fresh], deleteUnmatched }, [...kept, ...fresh]);
    },
    optimize: () => move({ kind: 'optimize' }, state.rows),
  };
}
