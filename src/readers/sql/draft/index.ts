// The catalog at the end of the script, as a draft of the model.

import { isHistoryTable } from '../../../formats/pgsql/history-tables.js';
import type { DatabaseDraft, SchemaDraft } from '../../../model/draft.js';
import { groupBy, ofKind } from '../../../model/lists.js';
import { DEFAULT_SCHEMA, displayName } from '../../../model/names.js';
import type { SchemaEntry } from '../replay/catalog.js';
import type { Session } from '../replay/session.js';
import { reportUnknownTables } from '../replay/tables.js';
import type { Entry } from '../syntax.js';
import { Drafter } from './drafter.js';
import { objectOf, viewOf } from './objects.js';
import { tableOf } from './tables.js';
import { domainOf } from './values.js';

function removeHistory({ catalog, report }: Session): void {
  const tables = catalog.all('table').filter(({ name }) => isHistoryTable(name));
  if (!tables[0]) return;
  const message = `Skipped the records of a migration tool: ${tables.map(({ name }) => name).join(', ')}.`;
  report({ code: 'history-table', effect: 'skipped', message, source: tables[0].source });
  for (const table of tables) catalog.remove(table);
}

/** The one database that a MySQL script fills. Several are schemas. */
function soleDatabase({ catalog, grammar }: Session): SchemaEntry | undefined {
  if (grammar.dialect !== 'mysql') return undefined;
  const [only = catalog.current, another] = new Set([...catalog.entries].map(({ schema }) => schema));
  return another === undefined ? catalog.schema(only) : undefined;
}

function schemaOf(drafter: Drafter, schema: SchemaEntry, entries: readonly Entry[], isDatabase: boolean): SchemaDraft {
  return {
    name: drafter.schemaName(schema.name),
    comment: isDatabase ? undefined : schema.comment,
    source: schema.source,
    tables: ofKind(entries, 'table').flatMap((table) => (table.isUnknown ? [] : tableOf(drafter, table))),
    views: ofKind(entries, 'view').map((view) => viewOf(drafter, view)),
    domainTypes: ofKind(entries, 'type').map((type) => domainOf(drafter, type)),
    sequences: ofKind(entries, 'sequence').map(({ name, comment, source, settings }) => ({
      name,
      comment,
      source,
      ...settings,
    })),
    objects: ofKind(entries, 'code').flatMap((code) =>
      code.isAbsorbed || code.owner?.isUnknown ? [] : objectOf(drafter, code),
    ),
  };
}

export function draftOf(session: Session): DatabaseDraft {
  const { catalog, grammar, report } = session;
  removeHistory(session);
  reportUnknownTables(session);
  const sole = soleDatabase(session);
  const drafter = new Drafter(session, sole?.name ?? DEFAULT_SCHEMA);
  const { name, comment, options } = sole ?? session.database;
  const bySchema = groupBy(catalog.entries, ({ schema }) => schema);
  const schemas = (sole ? [sole] : [...catalog.schemas.values()]).map((schema) =>
    schemaOf(drafter, schema, bySchema.get(schema.name) ?? [], schema === sole),
  );
  const defined = new Set(schemas.map((schema) => schema.name));
  for (const { schema, name: table, source } of drafter.externals.values()) {
    const object = { schema, name: table };
    const message = `The script does not define ${displayName(object)}, so that table is taken to be someone else's.`;
    report({ code: 'external-table', effect: 'assumed', message, object, source });
  }
  return {
    name: name === DEFAULT_SCHEMA ? '' : name,
    comment,
    dialect: grammar.dialect,
    engineOptions: options,
    schemas: [
      ...schemas,
      ...drafter.enums.map(({ schema, ...type }) => ({ name: schema, enums: [type] })),
      ...[...drafter.externals.values()].map(({ schema, ...table }) => ({
        name: schema,
        external: schema !== DEFAULT_SCHEMA && !defined.has(schema),
        tables: [{ ...table, external: true }],
      })),
    ],
  };
}
