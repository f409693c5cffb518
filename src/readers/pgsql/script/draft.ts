// The catalog at the end of the script, as a draft of the model.

import { isHistoryTable } from '../../../formats/pgsql/history-tables.js';
import { tidy } from '../../../formats/pgsql/tidy.js';
import type { Report } from '../../../model/diagnostics.js';
import type { DatabaseDraft, SchemaDraft } from '../../../model/draft.js';
import { groupBy, ofKind } from '../../../model/lists.js';
import { DEFAULT_SCHEMA, displayName } from '../../../model/names.js';
import { type Catalog, TEMPORARY_SCHEMA } from './catalog/catalog.js';
import { type Entry, isOnTable, type SchemaEntry, type SequenceEntry } from './catalog/entries.js';
import { grantsOf } from './catalog/rights.js';
import { settleExternals } from './externals.js';
import { Modeller } from './modeller.js';

const isIdentity = (sequence: SequenceEntry): boolean => sequence.ownedBy?.column.identity?.sequence === sequence;

function isHistory(entry: Entry): boolean {
  const table = entry.kind === 'sequence' ? entry.ownedBy?.table : 'clauses' in entry ? entry.table : entry;
  return table?.kind === 'table' && isHistoryTable(table.name);
}

function reportHistory(entries: readonly Entry[], report: Report): void {
  const tables = entries.filter((entry) => entry.kind === 'table' && isHistory(entry));
  if (!tables[0]) return;
  const message = `Skipped the records of a migration tool: ${tables.map(displayName).join(', ')}.`;
  report({ code: 'history-table', effect: 'skipped', message, source: tables[0].source });
}

/** Only at the end is it known whose sequence each is. */
function reportUnlogged(entries: readonly Entry[], report: Report): void {
  for (const entry of entries) {
    if (entry.kind !== 'sequence' || !entry.unlogged || entry.ownedBy?.table.storage.unlogged) continue;
    const { schema, name, source } = entry;
    const message = `UNLOGGED of the sequence ${displayName(entry)} is left out.`;
    report({ code: 'unread-statement', effect: 'dropped', message, object: { schema, name }, source });
  }
}

function schemaOf(schema: SchemaEntry, entries: readonly Entry[], modeller: Modeller): SchemaDraft {
  const { name, comment, source, isCreated } = schema;
  const isOthers = (entry: Entry): boolean => (entry.kind === 'table' ? entry.unknown !== undefined : isOnTable(entry));
  return {
    name,
    comment,
    source,
    external:
      !isCreated &&
      name !== DEFAULT_SCHEMA &&
      (entries.every(isOthers) || ofKind(entries, 'table').some(({ unknown }) => unknown === 'assumed')),
    tables: ofKind(entries, 'table').map((table) => modeller.table(table)),
    views: ofKind(entries, 'view').map((view) => modeller.view(view)),
    enums: ofKind(entries, 'enum').map((type) => modeller.enum(type)),
    domainTypes: ofKind(entries, 'domain').map((type) => modeller.domain(type)),
    compositeTypes: ofKind(entries, 'composite').map((type) => modeller.composite(type)),
    sequences: ofKind(entries, 'sequence').flatMap((sequence) =>
      isIdentity(sequence) ? [] : modeller.sequence(sequence),
    ),
    objects: [
      ...entries.flatMap((entry) => ('clauses' in entry ? modeller.object(entry) : [])),
      ...[schema, ...entries].flatMap(grantsOf),
    ],
  };
}

export function draftOf(catalog: Catalog, report: Report): DatabaseDraft {
  settleExternals(catalog, report);
  const all = [...catalog.entries].filter(({ schema }) => schema !== TEMPORARY_SCHEMA);
  reportHistory(all, report);
  const kept = all.filter((entry) => !isHistory(entry));
  reportUnlogged(kept, report);
  const bySchema = groupBy(kept, ({ schema }) => schema);
  const modeller = new Modeller(new Set(kept), report);
  return tidy({
    name: '',
    dialect: 'pgsql',
    extensions: [...catalog.extensions.values()].map(({ name, schema, comment, source }) => ({
      name,
      schema: schema === DEFAULT_SCHEMA ? undefined : schema,
      comment,
      source,
    })),
    schemas: [...catalog.schemas.values()]
      .filter(({ name, isCreated, rights }) => isCreated || rights || bySchema.has(name) || name === DEFAULT_SCHEMA)
      .map((schema) => schemaOf(schema, bySchema.get(schema.name) ?? [], modeller)),
  });
}
