import { type Field, type IdentityColumn, mapFields } from '@laketable/core';
import type { Log } from '../log/log.ts';
import { checkSchema, unsupported } from './check-schema.ts';
import { matchFields, traceSchema } from './match-fields.ts';
import { CONSTRAINT_PREFIX, MAPPING_MODE, MAX_COLUMN_ID, STATS_COLUMNS } from './properties.ts';
import { lowestProtocol } from './protocol.ts';
import type { FieldDetails } from './schema-read.ts';
import { schemaString } from './schema-write.ts';
import { type DeltaMetadata, tableMetadata } from './table-metadata.ts';

/**
 * The base's metadata with an earlier schema and partitioning, and the properties that speak of that schema. The
 * protocol, column mapping and the high-water marks never go back.
 */
export function restoredMetadata(log: Log, base: DeltaMetadata, old: DeltaMetadata): DeltaMetadata {
  old.checkWritable();
  if (old.partitioning.length > 0 && base.features.has('clustering')) {
    throw unsupported('That version is partitioned and the table is now clustered; Delta does not allow both.');
  }
  const ofSchema = (key: string): boolean => key === STATS_COLUMNS || key.toLowerCase().startsWith(CONSTRAINT_PREFIX);
  const configuration = new Map([
    ...Object.entries(base.configuration).filter(([key]) => !ofSchema(key)),
    ...Object.entries(old.configuration).filter(([key]) => ofSchema(key)),
  ]);
  // Files from before mapping have no ids, and their columns' names serve as physical names.
  const mapping = old.mapping !== 'none' || base.mapping === 'none' ? old.mapping : 'name';
  const needsIds = mapping !== old.mapping;
  const traced = traceSchema(old);
  const current = matchFields(traced, traceSchema(base, traced));
  const details = new Map<number, FieldDetails>();
  let lastFieldId = Math.max(base.lastFieldId, old.stored.lastFieldId);
  const fields = mapFields(old.stored.fields, (field): Field => {
    const match = current.get(field.id);
    const now = match?.isDropped ? undefined : match?.field;
    const id = needsIds ? (now?.id ?? ++lastFieldId) : field.id;
    const own = old.stored.details.get(field.id);
    if (own) details.set(id, own);
    return { ...field, id, ...(field.identity && { identity: furthest(field.identity, now?.identity) }) };
  });
  const features = new Set(
    [...checkSchema(fields, base.settings.changeFiles), ...old.features].filter((name) => name !== 'clustering'),
  );
  if (mapping !== 'none') configuration.set(MAPPING_MODE, mapping).set(MAX_COLUMN_ID, String(lastFieldId));

  const stored = { fields, details, lastFieldId };
  const protocol = lowestProtocol(base.protocolAction, { features });
  const action = {
    ...base.action,
    schemaString: schemaString(stored, mapping !== 'none', protocol),
    partitionColumns: old.partitionColumns.map(({ column }) => column.name),
    configuration: Object.fromEntries(configuration),
  };
  return tableMetadata(log, protocol, action);
}

function furthest(identity: IdentityColumn, now: IdentityColumn | undefined): IdentityColumn {
  if (now?.last === undefined) return identity;
  const isBehind = identity.last === undefined || (now.last - identity.last) * identity.step > 0n;
  return isBehind ? { ...identity, last: now.last } : identity;
}
