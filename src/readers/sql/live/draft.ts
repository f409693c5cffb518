// What sets a live database apart from the script that was made of its definitions.
import { isHistoryTable } from '../../../formats/pgsql/history-tables.js';
import type { Report } from '../../../model/diagnostics.js';
import type { DatabaseDraft, SchemaDraft } from '../../../model/draft.js';
import { countOf } from '../../../model/lists.js';

type Tables = NonNullable<SchemaDraft['tables']>;

const tablesOf = ({ schemas = [] }: DatabaseDraft): Tables => schemas.flatMap(({ tables = [] }) => tables);

const withTables = (draft: DatabaseDraft, change: (tables: Tables) => Tables): DatabaseDraft => ({
  ...draft,
  schemas: draft.schemas?.map((schema) => ({ ...schema, tables: change(schema.tables ?? []) })),
});

function withoutHistory(draft: DatabaseDraft, report: Report): DatabaseDraft {
  const users = (draft.schemas ?? []).flatMap(({ views = [], objects = [] }) => [...views, ...objects]);
  const isUsed = (name: string): boolean =>
    tablesOf(draft).some(({ foreignKeys }) => foreignKeys?.some(({ references }) => references.name === name)) ||
    users.some(({ dependsOn }) => dependsOn?.some((other) => other.name === name));
  const names = tablesOf(draft).flatMap(({ name }) => (isHistoryTable(name) && !isUsed(name) ? [name] : []));
  if (names.length === 0) return draft;
  const message = `The history of migrations is no part of the schema: ${names.join(', ')}.`;
  report({ code: 'history-table', effect: 'skipped', message });
  return withTables(draft, (tables) => tables.filter(({ name }) => !names.includes(name)));
}

/** MySQL prints the next value of a counter, and not its first. */
function withoutCounters(draft: DatabaseDraft, report: Report): DatabaseDraft {
  const { length } = tablesOf(draft).filter(({ columns }) => columns?.some(({ identity }) => identity?.start));
  if (length === 0) return draft;
  report({ code: 'not-schema', effect: 'skipped', message: `Skipped ${countOf(length, 'AUTO_INCREMENT counter')}.` });
  return withTables(draft, (tables) =>
    tables.map((table) => ({
      ...table,
      columns: table.columns?.map((column) =>
        column.identity ? { ...column, identity: { ...column.identity, start: undefined } } : column,
      ),
    })),
  );
}

/** Nobody can look at that script, so its places would mean nothing. The reader's objects are new, and ours to change. */
function forgetPlaces(value: unknown): void {
  if (typeof value !== 'object' || value === null) return;
  if ('source' in value) value.source = undefined;
  for (const inner of Object.values(value)) forgetPlaces(inner);
}

export function asLive(draft: DatabaseDraft, report: Report): DatabaseDraft {
  forgetPlaces(draft);
  return withoutCounters(withoutHistory(draft, report), report);
}
