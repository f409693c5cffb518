// Applies new names to a whole model: to its structure, and as far as is safe to the SQL that it holds.
import { build } from '../build/index.js';
import { withSqlRenamed } from '../compare/rename-sql.js';
import { dropDependents } from '../lower/dependents.js';
import { type Moves, withMovedNames } from '../lower/flatten/sql.js';
import { type Renaming, rename } from '../lower/rename.js';
import type { At, Losses } from '../lower/sites.js';
import { mapExpressions, mapItems } from '../lower/traverse.js';
import { type Database, isRoutine, SCHEMA_LISTS } from '../model/database.js';
import { patch } from '../model/lists.js';
import { allOf } from '../model/lookup.js';
import { nameKey, type QualifiedName } from '../model/names.js';
import type { Sql } from '../model/types.js';
import { StaleNames, withColumnsRenamed } from './stale-names.js';

/** For SQL in which tables and views have their new names already, but are still in their old schemas. */
function movesOf(database: Database, renaming: Renaming): Moves {
  const names = new Map(
    SCHEMA_LISTS.flatMap((list) =>
      allOf(database, list).map((old) => {
        const name = renaming.item(list, old);
        return [nameKey(list === 'tables' || list === 'views' ? { ...old, name } : old), name] as const;
      }),
    ),
  );
  const schemas = new Set(database.schemas.map(({ name }) => name).filter((name) => renaming.schema(name) !== name));
  return {
    schemas,
    schemaOf: renaming.schema,
    nameOf(old) {
      const name = names.get(nameKey(old)) ?? old.name;
      return name !== old.name || schemas.has(old.schema) ? name : undefined;
    },
  };
}

/** A view or policy with an old name would not load, and is left out. A routine would, so it stays. */
export function renameEverywhere(database: Database, renaming: Renaming, losses: Losses): Database {
  const [moves, stale, unclear] = [
    movesOf(database, renaming),
    new StaleNames(database, renaming),
    new Map<Sql, string>(),
  ];
  const drop = (at: At, name: string): undefined =>
    losses.drop('stale-sql', at, `%s is left out: its SQL says ${name} where the new name cannot safely be put.`);
  const moved = (sql: Sql): Sql => patch(sql, withMovedNames(sql, moves, false).sql);
  const table = (name: QualifiedName): string => renaming.item('tables', name);

  const followed = withSqlRenamed(database, { ...renaming, table }, (sql, name) => unclear.set(sql, name));
  let result = mapExpressions(followed, (sql, _, { schema, owner, columns }) =>
    moved(withColumnsRenamed(sql, columns, (name) => renaming.column({ schema, name: owner.name }, name))),
  );
  result = mapItems(result, 'views', (view, at) => {
    const name = unclear.get(view.query);
    return name === undefined
      ? patch(view, { query: moved(stale.qualified(view.query, view.dependsOn)) })
      : drop(at, name);
  });
  result = mapItems(result, 'objects', (object, at, own) => {
    const { dependsOn, arguments: types } = object;
    if (!isRoutine(object)) {
      const doubt = unclear.get(object.definition);
      if (doubt !== undefined) return drop(at, doubt);
      // The rights to a schema are named after it.
      const name = object.name.replace(` on schema ${own.schema}`, () => ` on schema ${renaming.schema(own.schema)}`);
      return patch(object, { name, definition: moved(stale.qualified(object.definition, dependsOn)) });
    }
    const { sql, isInDoubt } = withMovedNames(stale.qualified(object.definition, [own, ...dependsOn]), moves, true);
    const name = stale.inBody(sql, own, dependsOn) ?? (isInDoubt ? 'a schema' : undefined);
    if (name !== undefined) losses.approximate('stale-sql', at, `The body of %s still uses the old name of ${name}.`);
    return { ...object, definition: sql, arguments: types && moved(types) };
  });
  // Two schemas may have become one.
  return build(rename(dropDependents(database, result, losses), renaming));
}
