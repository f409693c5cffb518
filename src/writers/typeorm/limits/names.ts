// TypeORM puts names into its SQL without escaping them.
import { replaceEnums } from '../../../lower/enums.js';
import { globalSite } from '../../../lower/sites.js';
import type { Pass } from '../../../lower/target.js';
import { MEMBER_KINDS, mapColumns, mapItems, mapMembers, mapSchemas } from '../../../lower/traverse.js';
import { DEFAULT_SCHEMA, type QualifiedName } from '../../../model/names.js';
import { isCatalogTable } from '../../../sql/postgres/catalog-tables.js';

const UNSAYABLE = 'TypeORM cannot write its name';

/** The name of a column, constraint, index or collation stands between double quotes. */
export const isSayable = (name: string): boolean => !name.includes('"');

/** That of a table, view, enum or schema stands in strings too, and is split at each dot. */
const isSayablePath = ({ schema, name }: QualifiedName): boolean => !/["'.]/.test(schema + name);

/** Why TypeORM cannot reach the table or view, if it cannot. */
export function objectionToName(name: QualifiedName): string | undefined {
  if (!isSayablePath(name)) return UNSAYABLE;
  const isHidden = name.schema === DEFAULT_SCHEMA && isCatalogTable(name.name);
  return isHidden ? "TypeORM cannot tell it from PostgreSQL's own table of that name" : undefined;
}

export const dropUnsayableNames: Pass = (database, losses) => {
  let result = database;
  for (const list of ['tables', 'views'] as const) {
    result = mapItems(result, list, (item, at, name) => {
      const objection = objectionToName(name);
      if (objection === undefined) return item;
      return item.external ? undefined : losses.drop('name', at, `%s is left out: ${objection}.`);
    });
  }
  result = replaceEnums(result, losses, (_, name) => (isSayablePath(name) ? undefined : UNSAYABLE));
  result = mapColumns(result, (column, at) =>
    isSayable(column.name) ? column : losses.drop('name', at, `%s is left out: ${UNSAYABLE}.`),
  );
  return mapMembers(result, MEMBER_KINDS, (member, at) => {
    if (isSayable(member.name ?? '')) return member;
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
