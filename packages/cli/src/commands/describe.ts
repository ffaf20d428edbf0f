import type { Field, Table } from '@laketable/sdk';
import type { Command } from 'commander';
import { type AsOfOptions, addAsOfOptions, asOfOf } from '../options/as-of.ts';
import { examples } from '../options/help.ts';
import { addTableOptions, openTable, type TableOptions, tableCommand } from '../options/table.ts';
import { cellText, listLines, pairsText } from '../output/grid.ts';
import { bytesText, counted } from '../output/units.ts';
import type { Session } from '../session.ts';

interface Description
  extends Pick<Table, 'format' | 'location' | 'version' | 'partitioning' | 'properties' | 'protocol'>,
    Pick<Table, 'constraints' | 'capabilities' | 'refs'> {
  readonly timestamp: string | null;
  /** Types are DDL text. */
  readonly schema: { readonly fields: readonly (Omit<Field, 'type'> & { readonly type: string })[] };
  /** Null when only reading the files would tell. */
  readonly rows: number | null;
  readonly files: number;
  readonly bytes: number;
}

export function describeCommand(session: Session): Command {
  return addTableOptions(addAsOfOptions(tableCommand('describe', "show a table's format, size, schema and properties")))
    .addHelpText('after', examples(['describe ./sales --version 3', 'the table as version 3 had it']))
    .action(async (location: string, options: TableOptions & AsOfOptions) => {
      const description = await describe(await openTable(session, location, options), options, session.signal);
      await session.result(options, description, () => descriptionLines(description));
    });
}

async function describe(table: Table, options: AsOfOptions, signal: AbortSignal): Promise<Description> {
  const { typeName } = await import('@laketable/sdk');
  const asOf = asOfOf(options);
  const snapshot = asOf || table.version !== null ? await table.snapshot(asOf) : undefined;
  const { version, schema, partitioning, properties, protocol } = snapshot ?? table;
  const partitions = await table.partitions({ asOf, signal });
  const sum = (part: 'files' | 'bytes' | 'liveRowCount'): number => partitions.reduce((n, p) => n + (p[part] ?? 0), 0);
  return {
    format: table.format,
    location: table.location,
    version,
    timestamp: snapshot?.timestamp ?? null,
    rows: partitions.some(({ liveRowCount }) => liveRowCount === null) ? null : sum('liveRowCount'),
    files: sum('files'),
    bytes: sum('bytes'),
    schema: { fields: schema.fields.map((field) => ({ ...field, type: typeName(field.type) })) },
    partitioning,
    properties,
    protocol,
    constraints: table.constraints,
    capabilities: table.capabilities,
    refs: table.refs,
  };
}

function descriptionLines(table: Description): string[] {
  const { protocol, capabilities } = table;
  const rows = table.rows === null ? '' : `${counted(table.rows, 'row')} in `;
  const facts = {
    Location: table.location,
    Format: `${table.format} ${protocol.version}`,
    Features: protocol.features.join(', '),
    Version: table.version === null ? 'none yet' : `${table.version} (${table.timestamp})`,
    Size: `${rows}${counted(table.files, 'file')}, ${bytesText(table.bytes)}`,
    Partitioning: table.partitioning.join(', '),
    Deletes: capabilities.deletes,
    'Read-only': capabilities.readOnlyReason ?? '',
    Refs: table.refs.map(({ name, type, version }) => `${name} (${type} at ${version})`).join(', '),
    Constraints: pairsText(table.constraints),
  };
  const properties = Object.entries(table.properties);
  return [
    ...Object.entries(facts).flatMap(([name, text]) => (text ? `${`${name}:`.padEnd(14)}${cellText(text)}` : [])),
    '',
    ...listLines(table.schema.fields, [
      { title: 'column', cell: (field) => field.name },
      { title: 'type', cell: (field) => (field.declaredType ?? field.type) + (field.nullable ? '' : ' not null') },
      { title: 'default', cell: (field) => field.default ?? '' },
      { title: 'generated', cell: (field) => field.generated ?? (field.identity ? 'identity' : '') },
      { title: 'comment', cell: (field) => field.comment ?? '' },
    ]),
    ...(properties.length === 0
      ? []
      : [
          '',
          ...listLines(properties, [
            { title: 'property', cell: ([name]) => name },
            { title: 'value', cell: ([, value]) => value },
          ]),
        ]),
  ];
}
