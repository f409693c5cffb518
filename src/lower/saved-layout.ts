import { type LayoutEntry, readLayout } from '../formats/picture/read-layout.js';
import type { Database } from '../model/database.js';
import type { Report } from '../model/diagnostics.js';
import type { TextFile } from '../model/formats.js';
import { countOf, groupBy } from '../model/lists.js';
import { allOf } from '../model/lookup.js';
import { DEFAULT_SCHEMA, displayName, nameKey, type QualifiedName } from '../model/names.js';
import { mapItems } from './traverse.js';

const MOST_NAMED = 5;

function reportUnknown(entries: readonly LayoutEntry[], report: Report): void {
  const names = entries.slice(0, MOST_NAMED).map(displayName).join(', ') + (entries.length > MOST_NAMED ? ', ...' : '');
  const message = `The layout places ${countOf(entries.length, 'table')} that the schema lacks: ${names}.`;
  report({ code: 'layout', effect: 'skipped', message, source: entries[0]?.source });
}

/** The model with the positions of a layout file, in place of those from its source. */
export function withSavedLayout(database: Database, file: TextFile, report: Report): Database {
  const byName = groupBy(allOf(database, 'tables'), ({ name }) => name);
  function tableOf({ schema, name }: LayoutEntry): QualifiedName | undefined {
    const tables = byName.get(name) ?? [];
    if (schema === undefined && tables.length === 1) return tables[0];
    return tables.find((table) => table.schema === (schema ?? DEFAULT_SCHEMA));
  }
  const entries = groupBy(readLayout(file), (entry) => {
    const table = tableOf(entry);
    return table && nameKey(table);
  });
  const unknown = entries.get(undefined);
  if (unknown) reportUnknown(unknown, report);
  return mapItems(database, 'tables', (table, _, name) => {
    const [entry] = entries.get(nameKey(name)) ?? [];
    return entry ? { ...table, position: { ...table.position, x: entry.x, y: entry.y } } : table;
  });
}
