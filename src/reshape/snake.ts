// Gives legacy names such as `OrderID` and `Order Details` the form that needs no quotes in PostgreSQL.

import { wordsOf } from '../derive/words.js';
import { dropDependents } from '../lower/dependents.js';
import type { Renaming } from '../lower/rename.js';
import { type At, globalSite, Losses, objectSite, partSite } from '../lower/sites.js';
import { MEMBER_KINDS, mapItems, mapMembers } from '../lower/traverse.js';
import type { Database, SchemaList } from '../model/database.js';
import type { ObjectName, Report } from '../model/diagnostics.js';
import { claimNumbered } from '../model/lists.js';
import { finderOf, membersOf, parentsOf } from '../model/lookup.js';
import { nameKey, type QualifiedName } from '../model/names.js';
import type { Named } from '../model/table.js';
import { renameEverywhere } from './rename-everywhere.js';
import { viewFollower } from './snake-views.js';

/** Routines and triggers keep their names: applications call them, and only their SQL has them. */
const LISTS: readonly SchemaList[] = ['tables', 'views', 'enums', 'domainTypes', 'compositeTypes', 'sequences'];

function snakeCase(name: string): string {
  return /^[a-z_][a-z\d_]*$/.test(name) ? name : wordsOf(name).join('_').toLowerCase() || name;
}

/** Returns a function that gives each of these names its new form. Those that have it already come first. */
function namer(all: readonly Partial<Named>[]): (name: string) => string {
  const taken = new Set(
    all.flatMap(({ name, external }) => (name && (external || snakeCase(name) === name) ? name : [])),
  );
  return (name) => {
    const wanted = snakeCase(name);
    return wanted === name ? name : claimNumbered(taken, wanted);
  };
}

function reportName(losses: Losses, at: At, renamedTo: ObjectName): void {
  losses.add('assumed', 'db-naming', at, `%s becomes ${renamedTo.member ?? renamedTo.name}.`, { renamedTo });
}

function newNames(database: Database, losses: Losses): Renaming {
  const [names, findTable] = [new Map<string, string>(), finderOf(database, 'tables')];
  const renaming: Renaming = {
    schema: (name) => names.get(name) ?? name,
    // What a view or routine depends on is asked for as a table, whatever it is.
    item: (list, old) => (list !== 'objects' && names.get(nameKey(old))) || old.name,
    column(table, name) {
      // A child's column has the name of its parent's.
      const own = findTable(table);
      const parent = own && parentsOf(own).find((it) => findTable(it)?.columns.some((column) => column.name === name));
      return parent ? renaming.column(parent, name) : (names.get(`${nameKey(table)}\0${name}`) ?? name);
    },
  };
  const schemaName = namer(database.schemas);
  for (const schema of database.schemas.filter(({ external }) => !external)) {
    const home = schemaName(schema.name);
    names.set(schema.name, home);
    if (home !== schema.name) reportName(losses, () => globalSite('schema', schema), { name: home });
    const items = LISTS.flatMap((list): readonly (Named & { readonly columns?: readonly Named[] })[] => schema[list]);
    const itemName = namer(items);
    for (const item of items.filter(({ external }) => !external)) {
      const old: QualifiedName = { schema: schema.name, name: item.name };
      const name = names.get(nameKey(old)) ?? itemName(item.name);
      names.set(nameKey(old), name);
      if (name !== item.name) reportName(losses, () => objectSite(old, item), { schema: home, name });
      const columnName = namer(item.columns ?? []);
      for (const column of item.columns ?? []) {
        const member = columnName(column.name);
        names.set(`${nameKey(old)}\0${column.name}`, member);
        if (member !== column.name) reportName(losses, () => partSite(old, column), { schema: home, name, member });
      }
    }
  }
  return renaming;
}

/** An engine that needs more than names that are unique in their table sees to that itself. */
function withMembersRenamed(database: Database, renaming: Renaming, losses: Losses): Database {
  const namers = new Map<object, (name: string) => string>();
  return mapMembers(database, MEMBER_KINDS, (member, at, { schema, owner, table }) => {
    if (member.name === undefined || table?.external) return member;
    const nameOf = namers.get(owner) ?? namer(table ? membersOf(table) : []);
    namers.set(owner, nameOf);
    const name = nameOf(member.name);
    if (name === member.name) return member;
    reportName(losses, at, {
      schema: renaming.schema(schema),
      name: renaming.item('tables', { schema, name: owner.name }),
      member: name,
    });
    return { ...member, name };
  });
}

export function withSnakeNames(database: Database, report: Report): Database {
  const losses = new Losses(report);
  const renaming = newNames(database, losses);
  const follow = viewFollower(database, renaming, snakeCase);
  const queries = new Map<string, string>();
  // The columns that views give are renamed too, which no other renaming does. So their SQL is set aside.
  const blanked = mapItems(database, 'views', (view, at, old) => {
    const { text, unclear } = follow(view, old);
    if (unclear)
      return losses.drop(
        'stale-sql',
        at,
        `%s is left out: its SQL says ${unclear} where the new name cannot safely be put.`,
      );
    queries.set(nameKey({ schema: renaming.schema(old.schema), name: renaming.item('views', old) }), text);
    const columns = view.columns.map((column) => ({ ...column, name: renaming.column(old, column.name) }));
    return { ...view, columns, query: { ...view.query, text: 'SELECT 1' } };
  });
  const renamed = renameEverywhere(
    withMembersRenamed(dropDependents(database, blanked, losses), renaming, losses),
    renaming,
    losses,
  );
  return mapItems(renamed, 'views', (view, _, name) => ({
    ...view,
    query: { ...view.query, text: queries.get(nameKey(name)) ?? '' },
  }));
}
