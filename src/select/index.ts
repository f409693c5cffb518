// Narrows a model to the part that the user asked for, and marks what others own.
import { dropDependents } from '../lower/dependents.js';
import { Losses } from '../lower/sites.js';
import { mapItems, mapSchemas } from '../lower/traverse.js';
import { type Database, SCHEMA_LISTS } from '../model/database.js';
import type { Report } from '../model/diagnostics.js';
import type { Selection } from '../model/formats.js';
import { groupBy } from '../model/lists.js';
import { nameKey } from '../model/names.js';
import { matcherOf } from '../model/patterns.js';
import { needsOf, type Unit, unitsOf } from '../plan/order.js';
import { markExternal, markSupabase } from './external.js';
import { chooserOf, neededAs } from './units.js';

const identityOf = (unit: Unit): string =>
  [
    unit.list,
    nameKey(unit),
    ...(unit.list === 'objects' ? [unit.item.kind, unit.item.table, unit.item.arguments?.text] : []),
  ].join('\0');

export function reportUnmatched(
  units: readonly Unit[],
  databases: readonly Database[],
  selection: Selection,
  report: Report,
): void {
  const { schemas = [], tables = [], external = [] } = selection;
  const names = [
    ...units,
    ...databases.flatMap((database) => database.schemas.map(({ name }) => ({ schema: name, name: '' }))),
  ];
  for (const [patterns, part, candidates] of [
    [schemas, 'schema', names],
    [tables, 'object', units],
    [external, 'either', names],
  ] as const) {
    for (const pattern of patterns.filter((own) => !candidates.some(matcherOf([own], part)))) {
      report({ code: 'no-match', effect: 'assumed', message: `The pattern ${pattern} matches nothing.` });
    }
  }
}

function keptOf(units: readonly Unit[], selection: Selection, isShared: (unit: Unit) => boolean): Set<Unit> {
  // What a chosen table cannot do without comes along, unless it is a table or view itself. The set grows while it is walked.
  const byName = groupBy(
    units.flatMap((unit) => neededAs(unit).map((name) => ({ name, unit }))),
    ({ name }) => nameKey(name),
  );
  const kept = new Set([...units.filter(chooserOf(selection)), ...units.filter(isShared)]);
  for (const unit of kept) {
    for (const name of needsOf(unit)) for (const need of byName.get(nameKey(name)) ?? []) kept.add(need.unit);
  }
  return kept;
}

/**
 * Selects the same part of each model. What comes along in one is kept in all that have it: it would else seem to be
 * added or removed, when a chosen table only starts or stops using it. What `isShared` is in any part.
 */
export function selectAlike(
  databases: readonly Database[],
  selection: Selection,
  report: Report,
  isShared: (unit: Unit) => boolean = () => false,
): Database[] {
  const { schemas = [], tables = [], exclude = [], external = [] } = selection;
  const matches = matcherOf(external, 'either');
  const marked = databases.map((database) =>
    markSupabase(external.length > 0 ? markExternal(database, matches) : database, report),
  );
  const units = marked.flatMap(unitsOf);
  reportUnmatched(units, marked, selection, report);
  if (schemas.length + tables.length + exclude.length === 0) return marked;
  const kept = [...keptOf(units, selection, isShared)];
  const [items, inUse] = [new Set<object>(kept.map(({ item }) => item)), new Set(kept.map(({ schema }) => schema))];
  const narrow = (database: Database, losses: Losses): Database => {
    const chosen = SCHEMA_LISTS.reduce(
      (state, list) => mapItems(state, list, (item) => (items.has(item) ? item : undefined)),
      mapSchemas(database, (schema) => (inUse.has(schema.name) ? schema : undefined)),
    );
    return dropDependents(database, chosen, losses);
  };
  const narrowed = marked.map((database) => narrow(database, new Losses(report)));
  // Likewise a view or policy that needs what is left out, in one model only, is left out of all.
  const lost = new Set(
    marked.flatMap((database, i) => {
      const left = new Set(unitsOf(narrowed[i] ?? database).map(identityOf));
      return unitsOf(database)
        .filter((unit) => items.has(unit.item) && !left.has(identityOf(unit)))
        .map(identityOf);
    }),
  );
  if (databases.length < 2 || lost.size === 0) return narrowed;
  for (const unit of kept) if (lost.has(identityOf(unit))) items.delete(unit.item);
  return marked.map((database) => narrow(database, new Losses(() => undefined)));
}

export function select(database: Database, selection: Selection, report: Report): Database {
  return selectAlike([database], selection, report)[0] ?? database;
}
