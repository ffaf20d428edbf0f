// What Spark refuses or gets wrong, whichever engine wrote the table. Each is allowed only where its cause is present.

import { type Field, isMapped, MAPPING, type State } from './model.ts';
import { typeSql } from './sql-text.ts';
import type { History, Step } from './steps.ts';

/** A step, or one of the reads after it. */
type Attempt = 'step' | 'rows' | 'filtered' | 'past' | 'changes';

interface Refusal {
  readonly of: readonly Attempt[];
  readonly name: string;
  readonly message: RegExp;
  applies(step: Step, steps: readonly Step[]): boolean;
}

const typeOf = ({ columns }: State, id: number): string | undefined => columns.find((column) => column.id === id)?.type;

const isPartition = ({ partitioning }: State, { id }: Field): boolean =>
  partitioning.some(({ sourceId }) => sourceId === id);

/**
 * Delta's change feed reads the files that a replace or restore removed with the new schema and partitioning. So it
 * misreads a column whose name had another type before, or that has become or stopped being a partition column.
 */
export function misreadInChanges(steps: readonly Step[]): Field[] {
  const [{ after: before }, { action, after }] = steps.slice(-2);
  if (after.format !== 'delta' || (action.kind !== 'replace' && action.kind !== 'restore')) return [];
  return after.columns.filter((column) => {
    const old = before.columns.find(({ name }) => name === column.name);
    return old && (typeSql(old) !== typeSql(column) || isPartition(before, old) !== isPartition(after, column));
  });
}

const REFUSALS: readonly Refusal[] = [
  {
    of: ['changes'],
    name: 'Iceberg has no changelog over delete files',
    message: /Delete files are currently not supported in changelog scans/,
    applies: ({ after }) => after.properties['write.delete.mode'] === 'merge-on-read',
  },
  {
    of: ['changes'],
    name: 'Delta has no change feed across a new schema',
    message: /DELTA_CHANGE_DATA_FEED_INCOMPATIBLE/,
    applies: ({ action }) => action.kind === 'restore' || action.kind === 'replace',
  },
  {
    of: ['changes'],
    name: "Delta reads a replace's removed files in the new types",
    message: /SchemaColumnConvertNotSupportedException|Invalid Spark read type/,
    applies: (_, steps) => misreadInChanges(steps).length > 0,
  },
  {
    of: ['changes'],
    name: 'the change feed had to be off while it replaced mapped columns',
    message: /DELTA_MISSING_CHANGE_DATA/,
    applies: ({ action, engine, after }) => action.kind === 'replace' && engine === 'spark' && isMapped(after),
  },
  {
    of: ['past'],
    name: "Iceberg gives a past version's partition values in today's type",
    message: /ClassCastException/,
    applies({ after, past = 0 }, steps) {
      const then = steps[past].after;
      const sources = steps.slice(0, past + 1).flatMap((step) => step.after.partitioning);
      return (
        after.format === 'iceberg' && sources.some(({ sourceId }) => typeOf(then, sourceId) !== typeOf(after, sourceId))
      );
    },
  },
  {
    of: ['rows', 'filtered'],
    name: "Iceberg looks for a variant column by name in the snapshot's schema",
    message: /Schema\.findField\(String\)" is null/,
    applies({ after, lineage }, steps) {
      const { columns } = steps[lineage[lineage.length - 1]].after;
      return after.columns.some(({ name, type }) => type === 'variant' && !columns.some((old) => old.name === name));
    },
  },
  {
    of: ['step'],
    name: "Iceberg cannot mark rows once an old partition spec's column is gone",
    message: /Cannot find field 10\d\d: /,
    applies: ({ after }, steps) =>
      after.properties['write.delete.mode'] === 'merge-on-read' &&
      steps.some((step) => step.after.partitioning.some(({ sourceId }) => typeOf(after, sourceId) === undefined)),
  },
  {
    of: ['step'],
    name: 'Iceberg cannot give a column the name of an earlier partition field',
    message: /Cannot create identity partition sourced from different field in schema/,
    applies: ({ after }, steps) =>
      steps.some(({ after: then }) =>
        then.columns.some(
          (old) => isPartition(then, old) && after.columns.some(({ id, name }) => name === old.name && id !== old.id),
        ),
      ),
  },
  {
    of: ['step'],
    name: 'Delta cannot restore from one mode of column mapping to the other',
    message: /DELTA_UNSUPPORTED_COLUMN_MAPPING_MODE_CHANGE/,
    applies({ action, after }, steps) {
      const before = steps[steps.length - 2].after;
      const modes = [before, after].filter(isMapped).map(({ properties }) => properties[MAPPING]);
      return action.kind === 'restore' && new Set(modes).size === 2;
    },
  },
];

/** Counts a refusal in the last step if it is a known one, and throws if it is not. */
export function acceptRefusal(attempt: string, message: string, { steps, tally }: History): void {
  const step = steps[steps.length - 1];
  const known = REFUSALS.find(
    (some) => some.of.includes(attempt as Attempt) && some.message.test(message) && some.applies(step, steps),
  );
  if (!known) throw new Error(`Spark refused (${attempt}): ${message}`);
  tally(`Spark refused (${attempt}): ${known.name}`);
}
