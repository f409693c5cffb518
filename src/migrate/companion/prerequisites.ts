// What ORM code uses and cannot create has to be there before the ORM's migration runs.
import { PGSQL_SUPPORT } from '../../formats/pgsql/support.js';
import { POSTGRES_DIALECT } from '../../lower/postgres/index.js';
import { addUpdateTriggers } from '../../lower/postgres/script.js';
import { globalSite } from '../../lower/sites.js';
import type { Pass, Target } from '../../lower/target.js';
import { mapItems, mapSchemas } from '../../lower/traverse.js';
import { type Database, SCHEMA_LISTS } from '../../model/database.js';
import { FEATURES } from '../../model/features.js';
import { inDependencyOrder } from '../../model/graph.js';
import { findColumn, finderOf } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, displayName, type QualifiedName } from '../../model/names.js';
import type { Sql } from '../../model/types.js';
import { isRelation, namesInBody, needsOf, type Unit, unitFinder, unitsOf } from '../../plan/order.js';
import { isCast } from '../../plan/others.js';
import { columnsIn } from '../../sql/expression/mentions.js';
import { printType } from '../../sql/postgres/types.js';
import { fitExternalTables } from './external-tables.js';

const isExternal = ({ external }: Unit['item']): boolean => external === true;

/** A routine that needs one of the ORM's tables can only come after the migration, so the code cannot use it. */
const dropLateObjects: Pass = (database, _, original) => {
  if (!database.schemas.some(({ objects }) => objects.length > 0)) return database;
  const units = unitsOf(original);
  const named = unitFinder(units);
  const late = new Set(units.filter((unit) => isRelation(unit) && !unit.item.external));
  for (const unit of inDependencyOrder(units, (each) => named(needsOf(each)))) {
    if (unit.list === 'objects' && named(needsOf(unit)).some((need) => late.has(need))) late.add(unit);
  }
  const definitions = new Set([...late].flatMap(({ list, item }) => (list === 'objects' ? [item.definition] : [])));
  return mapItems(database, 'objects', (object) =>
    object.external && definitions.has(object.definition) ? undefined : object,
  );
};

/** A view or policy may not work on a column that the ORM leaves out or gives another type. */
const dropUpsetQueries: Pass = (database, losses, original) => {
  const [findOld, findNew] = [finderOf(original, 'tables'), finderOf(database, 'tables')];
  function upsetColumn(sql: Sql, tables: readonly QualifiedName[]): string | undefined {
    const changed = tables.flatMap((name) => {
      const [before, after] = [findOld(name), findNew(name)];
      if (!before || !after || before.columns === after.columns) return [];
      return before.columns
        .filter(({ name, type }) => {
          const kept = findColumn(after, name);
          return !kept || (kept.type !== type && printType(kept.type) !== printType(type));
        })
        .map((column) => ({ name: column.name, label: `${displayName(name)}.${column.name}` }));
    });
    const used = changed.length > 0 ? columnsIn(sql, { columns: changed }) : [];
    return changed.find(({ name }) => used.includes(name) || sql.text.includes('*'))?.label;
  }
  const message = (column: string): string => `%s is left out, because the code cannot say ${column} as it is.`;
  const views = mapItems(database, 'views', (view, at) => {
    const column = !view.external && upsetColumn(view.query, view.dependsOn);
    return column ? losses.drop('dependent', at, message(column)) : view;
  });
  return mapItems(views, 'objects', (object, at, { schema }) => {
    const { table, definition, dependsOn, external } = object;
    const column = !external && table && upsetColumn(definition, [{ schema, name: table }, ...dependsOn]);
    return column ? losses.drop('dependent', at, message(column)) : object;
  });
};

/** The external objects that the code's own need, with all that those need in turn. */
function prerequisitesOf(database: Database): Unit[] {
  const units = unitsOf(database);
  const named = unitFinder(units);
  const needs = (unit: Unit): Unit[] =>
    named([...needsOf(unit), ...namesInBody(unit)]).filter((need) => !isRelation(need));
  const used = units
    .filter(({ item }) => !isExternal(item))
    .flatMap(needs)
    .filter(({ item }) => isExternal(item));
  // No text names a cast, so any may be in use.
  return inDependencyOrder([...used, ...units.filter(isCast)], needs);
}

const keepPrerequisites: Pass = (database, losses) => {
  const hasAny = database.schemas.some((schema) => SCHEMA_LISTS.some((list) => schema[list].some(isExternal)));
  const needed = hasAny ? prerequisitesOf(database) : [];
  const items = new Set(needed.map(({ item }) => item));
  const lists = SCHEMA_LISTS.filter((list) => list !== 'tables' && list !== 'views');
  const reason = 'The code does not create %s: it must be there before the migration.';
  const result = lists.reduce(
    (state, list) =>
      mapItems(state, list, (item, at) => {
        if (item.external) return items.has(item) || list === 'enums' ? item : undefined;
        if (!items.has(item)) return item;
        losses.drop('prerequisite', at, reason);
        return { ...item, external: true };
      }),
    database,
  );
  const homes = new Set([...needed, ...database.extensions].map(({ schema }) => schema));
  return mapSchemas(result, (schema) => {
    if (schema.external || schema.name === DEFAULT_SCHEMA || !homes.has(schema.name)) return schema;
    losses.drop('prerequisite', () => globalSite('schema', schema), reason);
    return { ...schema, external: true };
  });
};

function remedy(code: string): string | undefined {
  const feature = FEATURES.find((name) => name === code);
  const isBeyondSql = feature ? PGSQL_SUPPORT[feature] !== 'full' : code === 'column-order';
  return isBeyondSql ? undefined : '--companion writes it as SQL.';
}

/** An engine's rules, and then an ORM's. What the code refers to and does not create stays, as external. */
export function ormTargets(orm: Target, engine: Target = POSTGRES_DIALECT): Target[] {
  const { rewrites = [], limits = [], names = [] } = orm;
  return [
    engine,
    {
      ...orm,
      // Only PostgreSQL has companion SQL.
      remedy: engine.dialect === 'pgsql' ? remedy : orm.remedy,
      rewrites: [...(engine.dialect === 'pgsql' ? [addUpdateTriggers] : []), fitExternalTables(orm), ...rewrites],
      limits: [...limits, dropLateObjects, dropUpsetQueries],
      names: [keepPrerequisites, ...names],
    },
  ];
}
