// The tables that a script refers to without defining them.
import type { Report } from '../../../model/diagnostics.js';
import { displayName } from '../../../model/names.js';
import type { Catalog } from './catalog/catalog.js';
import { type Entry, type Member, named, type TableEntry } from './catalog/entries.js';
import { columnsOf } from './catalog/members.js';

/** The target has the columns that the key names, of the same types as the key's own. */
function learnFrom(key: Member, from: TableEntry, table: TableEntry, report: Report): void {
  const own = columnsOf(key).flatMap(({ name }) => named(from.columns, name) ?? []);
  let names = key.references?.columns.map(({ name }) => name) ?? [];
  if (names.length === 0) {
    names = own.length === 1 ? ['id'] : own.map(({ name }) => name);
    report({
      code: 'assumed-key',
      effect: 'assumed',
      message: `The primary key of ${displayName(table)} is taken to be (${names.join(', ')}).`,
      hint: 'Name the columns after REFERENCES.',
      object: { schema: from.schema, name: from.name, member: key.name },
      source: key.source,
    });
  }
  key.references = { table, columns: names.map((name) => ({ name })) };
  own.forEach(({ type }, i) => {
    const name = names[i];
    if (name !== undefined && !named(table.columns, name)) table.columns.push({ name, type, source: key.source });
  });
}

/** Gives each of them the columns that are known, and removes those that nothing refers to any more. */
export function settleExternals(catalog: Catalog, report: Report): void {
  const used = new Set<Entry>();
  for (const entry of catalog.entries) {
    if ('table' in entry && entry.table) used.add(entry.table);
    if (entry.kind !== 'table') continue;
    if (entry.rights?.length || entry.children.length > 0) used.add(entry);
    for (const key of entry.members) {
      const table = key.references?.table;
      if (!table?.unknown) continue;
      used.add(table);
      learnFrom(key, entry, table, report);
    }
  }
  for (const entry of catalog.entries) {
    if (entry.kind !== 'table' || !entry.unknown) continue;
    const { schema, name, source } = entry;
    const message = `The script does not define ${displayName(entry)}, so that table is taken to be someone else's.`;
    entry.members = [];
    if (!used.has(entry)) catalog.remove(entry);
    else report({ code: 'external-table', effect: 'assumed', message, object: { schema, name }, source });
  }
}
