import type { Catalog, FormatName, OpenOptions, Table } from '@laketable/sdk';
import { Command, Option } from 'commander';
import type { Session } from '../session.ts';
import { addCatalogOptions, type CatalogOptions, catalogSource, hasCatalog, isLocation } from './catalog.ts';
import { pairs, repeated } from './parsers.ts';

export interface TableOptions extends CatalogOptions {
  readonly format?: FormatName;
  readonly remap?: Record<string, string>;
  readonly allowStore?: string[];
  readonly timeZone?: string;
  readonly json?: boolean;
}

/** A command whose first argument is a table. `addTableOptions` comes last, so that its own options lead the help. */
export function tableCommand(name: string, description: string): Command {
  return new Command(name)
    .description(description)
    .argument('<table>', "the table's folder or URL; with --warehouse or --rest, its name")
    .hook('preAction', (command) => {
      if (hasCatalog(command.opts()) && isLocation(command.args[0])) {
        command.error('error: with --warehouse or --rest, give a name such as shop.sales, not a folder or URL');
      }
    });
}

export function formatOption(description: string, flag = '--format'): Option {
  return new Option(`${flag} <format>`, description).choices(['delta', 'iceberg']);
}

/** `format` is the help for `--format`, or null for a command that has none. */
export function addTableOptions(
  command: Command,
  format: string | null = 'the format to open, where a folder holds both',
): Command {
  addCatalogOptions(command).optionsGroup('Common options:').option('--json', 'print JSON');
  if (format !== null) command.addOption(formatOption(format));
  return command
    .option('--remap <old=new>', 'read a moved table: a recorded location and its new place (repeats)', pairs)
    .option('--allow-store <url>', "another bucket or container that the table's metadata may name (repeats)", repeated)
    .option(
      '--time-zone <zone>',
      "the zone of the table's other writers, for its stored rules and partition values (default: UTC)",
    );
}

/** The options of opening that hold for a table of either format. */
export function accessOptions(session: Session, options: TableOptions): Omit<OpenOptions, 'format'> {
  const { remap, allowStore, timeZone } = options;
  return { remap, allowStores: allowStore, timeZone, signal: session.signal };
}

export function openOptions(session: Session, options: TableOptions): OpenOptions {
  return { format: options.format, ...accessOptions(session, options) };
}

/** The catalog that the flags name, if any. */
export async function openCatalog(session: Session, options: TableOptions): Promise<Catalog | undefined> {
  const source = catalogSource(options);
  if (source === undefined) return undefined;
  const access = accessOptions(session, options);
  return (await import('@laketable/sdk')).openCatalog(source, access);
}

export async function openTable(session: Session, table: string, options: TableOptions): Promise<Table> {
  const catalog = await openCatalog(session, options);
  if (catalog) return catalog.openTable(table, openOptions(session, options));
  const sdk = await import('@laketable/sdk');
  return sdk.openTable(table, openOptions(session, options)).catch((error) => {
    if (error?.code !== 'TABLE_NOT_FOUND') throw error;
    const advice = 'run "laketable write" to create it. For a name in a catalog, pass --warehouse or --rest';
    throw new sdk.LaketableError(error.code, error.message.replace('use createTable', advice), { cause: error });
  });
}
