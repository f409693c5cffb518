// Objects whose names drizzle-kit cannot write.

import type { DrizzleVersion, Kit } from '../../formats/drizzle/implied-names.js';
import { replaceEnums } from '../../lower/passes/enums.js';
import { globalSite } from '../../lower/sites.js';
import type { Pass } from '../../lower/target.js';
import { mapColumns, mapItems, mapSchemas } from '../../lower/traverse.js';
import { DEFAULT_SCHEMA } from '../../model/names.js';
import { isCatalogTable } from '../../sql/postgres/catalog-tables.js';
import {
  customTypeText,
  isEnumReachable,
  isSayableColumn,
  isSayableKey,
  isSayableRelation,
  survivesAsType,
} from './kit.js';

export const UNSAYABLE = 'drizzle-kit cannot write its name';

export const dropUnsayableEnums =
  (version: DrizzleVersion): Pass =>
  (database, losses) =>
    replaceEnums(database, losses, (_, name) =>
      isSayableKey(name.schema) &&
      survivesAsType(name.name, version) &&
      (isEnumReachable(name, version) || customTypeText(name, version))
        ? undefined
        : UNSAYABLE,
    );

export const dropUnsayableObjects =
  (kit: Kit): Pass =>
  (database, losses) => {
    const { dialect } = kit;
    let result = database;
    for (const list of ['tables', 'sequences'] as const) {
      result = mapItems(result, list, (item, at, { schema, name }) =>
        isSayableKey(schema) && isSayableRelation(name, kit)
          ? item
          : losses.drop('name', at, `%s is left out: ${UNSAYABLE}.`),
      );
    }
    result = mapItems(result, 'tables', (table, at, { schema, name }) =>
      dialect === 'pgsql' && schema === DEFAULT_SCHEMA && isCatalogTable(name)
        ? losses.drop('name', at, "%s is left out: Drizzle cannot tell it from PostgreSQL's own table of that name.")
        : table,
    );
    result = mapSchemas(result, (schema) =>
      isSayableKey(schema.name)
        ? schema
        : losses.drop('name', () => globalSite('schema', schema), `%s is left out: ${UNSAYABLE}.`),
    );
    return mapColumns(result, (column, at) => {
      if (!isSayableColumn(column.name, dialect)) {
        return losses.drop('name', at, `%s is left out: ${UNSAYABLE}.`);
      }
      if (isSayableKey(column.identity?.sequenceName ?? '')) return column;
      losses.approximate('name', at, `%s gets the usual sequence: ${UNSAYABLE}.`);
      return { ...column, identity: { ...column.identity, sequenceName: undefined } };
    });
  };
