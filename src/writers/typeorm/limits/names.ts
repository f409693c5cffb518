// TypeORM puts names into its SQL without escaping them.

import { replaceEnums } from '../../../lower/passes/enums.js';
import { globalSite } from '../../../lower/sites.js';
import type { Pass } from '../../../lower/target.js';
import { MEMBER_KINDS, mapColumns, mapItems, mapMembers, mapSchemas } from '../../../lower/traverse.js';
import { DEFAULT_SCHEMA, type QualifiedName } from '../../../model/names.js';
import { isCatalogTable } from '../../../sql/postgres/catalog-tables.js';
import type { CodeDriver } from '../driver.js';

const UNSAYABLE = 'TypeORM cannot write its name';

/** The name of a column, constraint, index or collation stands between quotes. */
export const isSayable = (name: string, { quote }: CodeDriver): boolean => !name.includes(quote);

/** That of a table, view, enum or schema stands in strings too, and is split at each dot. */
const isSayablePath = ({ schema, name }: QualifiedName, driver: CodeDriver): boolean =>
  isSayable(schema + name, driver) && !(driver.dialect === 'mysql' ? /['.\\]/ : /['.]/).test(schema + name);

/** Why TypeORM cannot reach the table or view, if it cannot. */
export function objectionToName(name: QualifiedName, driver: CodeDriver): string | undefined {
  if (!isSayablePath(name, driver)) return UNSAYABLE;
  const isHidden = driver.dialect === 'pgsql' && name.schema === DEFAULT_SCHEMA && isCatalogTable(name.name);
  return isHidden ? "TypeORM cannot tell it from PostgreSQL's own table of that name" : undefined;
}

export const dropUnsayableNames =
  (driver: CodeDriver): Pass =>
  (database, losses) => {
    let result = database;
    for (const list of ['tables', 'views'] as const) {
      result = mapItems(result, list, (item, at, name) => {
        const objection = objectionToName(name, driver);
        if (objection === undefined) return item;
        return item.external ? undefined : losses.drop('name', at, `%s is left out: ${objection}.`);
      });
    }
    // Only PostgreSQL's enums have names in the database.
    if (driver.dialect === 'pgsql')
      result = replaceEnums(result, losses, (_, name) => (isSayablePath(name, driver) ? undefined : UNSAYABLE));
    result = mapColumns(result, (column, at) =>
      isSayable(column.name, driver) ? column : losses.drop('name', at, `%s is left out: ${UNSAYABLE}.`),
    );
    return mapMembers(result, MEMBER_KINDS, (member, at, { kind }) => {
      // SQLite's driver takes what stands before a dot for a database.
      const isSplit = driver.dialect === 'sqlite' && kind === 'index' && member.name?.includes('.');
      if (isSayable(member.name ?? '', driver) && !isSplit) return member;
      losses.approximate('name', at, `%s gets the usual name: ${UNSAYABLE}.`);
      return { ...member, name: undefined };
    });
  };

export const referToSchemas: Pass = (database, losses) =>
  mapSchemas(database, (schema) => {
    if (schema.external || schema.name === DEFAULT_SCHEMA) return schema;
    const message = 'TypeORM does not create %s: it must be there before the migration.';
    losses.drop('prerequisite', () => globalSite('schema', schema), message);
    return { ...schema, external: true };
  });
