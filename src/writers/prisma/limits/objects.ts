// Schemas, tables and views.
import { ViewColumns } from '../../../derive/view-columns.js';
import type { Provider } from '../../../formats/prisma/providers.js';
import { globalSite, type Losses, memberSite } from '../../../lower/sites.js';
import { mapColumns, mapItems, mapSchemas } from '../../../lower/traverse.js';
import { type Database, SCHEMA_LISTS } from '../../../model/database.js';
import { finderOf } from '../../../model/lookup.js';
import { DEFAULT_SCHEMA } from '../../../model/names.js';
import { isCatalogTable } from '../../../sql/postgres/catalog-tables.js';
import type { Limit } from '../engine.js';

export const UNSAYABLE = "Prisma's migration cannot write its name";

/** The migration escapes no quote in a name. */
export const isSayable = ({ quotes: [, close] }: Provider, ...names: readonly string[]): boolean =>
  names.every((name) => !name.includes(close));

export const dropUnsayable: Limit = (database, losses, engine) => {
  const tables = mapItems(database, 'tables', (table, at, { schema, name }) => {
    if (table.external) return table;
    // SQL Server's schemas are created from inside a string.
    const breaksString = engine.dialect === 'mssql' && schema.includes("'");
    if (breaksString || !isSayable(engine, schema, name))
      return losses.drop('name', at, `%s is left out: ${UNSAYABLE}.`);
    return engine.dialect === 'pgsql' && schema === DEFAULT_SCHEMA && isCatalogTable(name)
      ? losses.drop('name', at, "%s is left out: Prisma cannot tell it from PostgreSQL's own table of that name.")
      : table;
  });
  return mapColumns(tables, (column, at, table) =>
    table.external || isSayable(engine, column.name)
      ? column
      : losses.drop('name', at, `%s is left out: ${UNSAYABLE}.`),
  );
};

/** A view block only describes a view, so nothing that its query needs has to be there for the migration. */
export const declareViews: Limit = (database, losses, engine, original) => {
  const [known, findOriginal] = [new ViewColumns(original), finderOf(original, 'views')];
  return mapItems(database, 'views', (view, at, { schema, name }) => {
    const { external } = view;
    const columns = known.all(findOriginal({ schema, name }) ?? view) ?? [];
    if (columns.length === 0 || columns.some((column) => !column.type)) {
      const message = '%s is left out: a view block needs the types of its columns, which the source does not give.';
      const hint = engine.dialect === 'mssql' ? undefined : 'A live database gives them: use --from-conn.';
      return external ? undefined : losses.drop('view', at, message, hint);
    }
    if (!isSayable(engine, schema, name, ...columns.map((column) => column.name))) {
      return losses.drop('name', at, '%s is left out: Prisma cannot write a name with a quote.');
    }
    if (!external) {
      const noun = view.materialized ? 'materialized view' : 'view';
      losses.approximate('view', at, `%s is only described: Prisma's migration creates no ${noun}.`);
      for (const index of view.indexes) {
        const site = () => memberSite(schema, view, 'index', index);
        losses.drop(
          'view',
          site,
          `Prisma has no indexes on views: %s${index.unique ? ', which is unique,' : ''} is left out.`,
        );
      }
    }
    return { ...view, columns, external: true, indexes: [], dependsOn: [] };
  });
};

/** The migration creates only the schemas that hold its tables and enums. */
export function fitSchemas(database: Database, losses: Losses): Database {
  return mapSchemas(database, (schema) => {
    if (schema.external || schema.name === DEFAULT_SCHEMA) return schema;
    const at = () => globalSite('schema', schema);
    if (schema.enums.some((type) => type.external)) {
      losses.drop('prerequisite', at, 'The code does not create %s: it must be there before the migration.');
      return { ...schema, external: true };
    }
    if (schema.enums.length > 0 || schema.tables.some((table) => !table.external)) return schema;
    losses.drop('empty', at, 'Prisma does not create %s, which has no model or enum.');
    return SCHEMA_LISTS.some((list) => schema[list].length > 0) ? { ...schema, external: true } : undefined;
  });
}
