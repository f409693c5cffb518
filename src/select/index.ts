// Narrows a model to the part that the user asked for, and marks what others own.
import { dropDependents } from '../lower/dependents.js';
import { Losses } from '../lower/sites.js';
import { mapItems, mapSchemas } from '../lower/traverse.js';
import { needsOf, type Unit, unitsOf } from '../migrate/order.js';
import { type Database, SCHEMA_LISTS } from '../model/database.js';
import type { Report } from '../model/diagnostics.js';
import type { Selection } from '../model/formats.js';
import { groupBy } from '../model/lists.js';
import { nameKey, type QualifiedName } from '../model/names.js';
import { markExternal, markSupabase } from './external.js';
import { matcherOf } from './patterns.js';

const isRelation = ({ list }: Unit): boolean => list === 'tables' || list === 'views';
const ownerOf = ({ schema, item }: Unit): QualifiedName | undefined => {
  const table = 'table' in item ? item.table : 'ownedBy' in item ? item.ownedBy?.table : undefined;
  return table === undefined ? undefined : { schema, name: table };
};

function filter(database: Database, { schemas = [], tables = [], exclude = [] }: Selection, report: Report): Database {
  const units = unitsOf(database);
  const [inSchema, isNamed, isExcluded] = [
    matcherOf(schemas, 'schema'),
    matcherOf(tables, 'object'),
    matcherOf(exclude, 'object'),
  ];
  const isWanted = (name: QualifiedName): boolean => (schemas.length === 0 || inSchema(name)) && !isExcluded(name);
  const isChosen = (unit: Unit): boolean => {
    const name = ownerOf(unit) ?? unit;
    return isWanted(name) && (tables.length === 0 || ((isRelation(unit) || name !== unit) && isNamed(name)));
  };
  for (const [patterns, part] of [
    [schemas, 'schema'],
    [tables, 'object'],
  ] as const) {
    for (const pattern of patterns.filter((candidate) => !units.some(matcherOf([candidate], part)))) {
      report({ code: 'no-match', effect: 'assumed', message: `The pattern ${pattern} matches nothing.` });
    }
  }

  // What a chosen table cannot do without comes along, unless it is a table or view itself. The set grows while it is walked.
  const byName = groupBy(
    units.filter((unit) => !isRelation(unit) && !('table' in unit.item && unit.item.table)),
    nameKey,
  );
  const kept = new Set(units.filter(isChosen));
  for (const unit of kept) {
    for (const name of needsOf(unit)) for (const need of byName.get(nameKey(name)) ?? []) kept.add(need);
  }

  const items = new Set<object>([...kept].map(({ item }) => item));
  const chosen = SCHEMA_LISTS.reduce(
    (state, list) => mapItems(state, list, (item) => (items.has(item) ? item : undefined)),
    database,
  );
  const inUse = mapSchemas(chosen, (schema) =>
    SCHEMA_LISTS.some((list) => schema[list].length > 0) ? schema : undefined,
  );
  return dropDependents(database, inUse, new Losses(report));
}

export function select(database: Database, selection: Selection, report: Report): Database {
  const { schemas = [], tables = [], exclude = [], external = [] } = selection;
  const matches = matcherOf(external, 'either');
  const marked = markSupabase(external.length > 0 ? markExternal(database, matches) : database, report);
  return schemas.length + tables.length + exclude.length > 0 ? filter(marked, selection, report) : marked;
}
