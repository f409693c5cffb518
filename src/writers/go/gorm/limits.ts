// What GORM cannot say of the features that it has.

import { GORM_SUPPORT } from '../../../formats/go/support.js';
import { withMemberNames } from '../../../lower/member-names.js';
import { replaceEnums } from '../../../lower/passes/enums.js';
import { scopeOf } from '../../../lower/postgres/scope.js';
import { type At, memberSite } from '../../../lower/sites.js';
import type { Pass, Target } from '../../../lower/target.js';
import { mapColumns, mapExpressions, mapItems, mapMembers } from '../../../lower/traverse.js';
import { patch, revise } from '../../../model/lists.js';
import type { CatalogName } from '../../../model/names.js';
import type { Described } from '../../../model/table.js';
import { objectsIn } from '../../../sql/expression/mentions.js';
import { extensionOf } from '../../../sql/postgres/extension-members.js';
import { impliedName } from '../../../sql/postgres/implied-names.js';
import { breakCycles } from '../limits/foreign-keys.js';
import { dropRepeatedKeys, orderKeyColumns } from '../limits/keys.js';
import { dropMemberNames, renameMembers, renameUnsayable } from '../limits/names.js';
import { keepAsDocumentation, referToEnumsAndSchemas } from '../limits/objects.js';
import { placeChecks } from './columns.js';
import { indexSettings } from './indexes.js';
import {
  addImpliedKeys,
  adoptKeyTypes,
  dropRetypingKeys,
  fitPrimaryKeys,
  fitUniques,
  relaxEarlyKeys,
} from './key-limits.js';
import { FALSE_INDEX, startsIndex, withoutSemicolons } from './settings.js';

const LABEL = 'GORM';
const MISREAD = 'GORM would take a part of it for another tag';
const UNSAYABLE = new RegExp(`[."]|\\\\$|${FALSE_INDEX.source}`, 'gi');

const fitValues: Pass = (database, losses) =>
  mapColumns(database, (column, at, table) => {
    const { default: value, identity, type } = column;
    if (table.external) return column;
    if (identity) {
      losses.approximate('identity', at, 'GORM has no identity columns: %s becomes a serial one.');
      return { ...column, identity: undefined, default: { kind: 'serial' } };
    }
    if (value?.kind === 'client' && !(value.generator === 'now' && ['timestamp', 'date'].includes(type.kind)))
      return {
        ...column,
        default: losses.drop('client-default', at, `GORM has no ${value.generator}(): %s has no default.`),
      };
    return column;
  });

const dropComments: Pass = (database, losses) => {
  function clear<Holder extends Described>(holder: Holder, at: At): Holder {
    if (!holder.comment) return holder;
    return {
      ...holder,
      comment: losses.drop('comment', at, 'GORM has comments only on columns: the one on %s is left out.'),
    };
  }
  const columns = mapColumns(database, (column, at) =>
    startsIndex(column.comment ?? '')
      ? { ...column, comment: losses.drop('comment', at, `The comment on %s is left out: ${MISREAD}.`) }
      : column,
  );
  const tables = mapItems(columns, 'tables', (table, at) => (table.external ? table : clear(table, at)));
  return mapMembers(tables, ['primaryKey', 'unique', 'foreignKey', 'index'], clear);
};

/** A semicolon in a quoted name has no other spelling. */
const dropMisreadSql: Pass = (database, losses) => {
  const typed = replaceEnums(database, losses, (_, { schema, name }) =>
    startsIndex(`${schema}.${name}`) ? MISREAD : undefined,
  );
  const checked = mapExpressions(typed, (sql, at) =>
    startsIndex(withoutSemicolons(sql.text)) ? losses.drop('name', at, `%s is left out: ${MISREAD}.`) : sql,
  );
  return mapMembers(checked, ['index'], (index, at, { table }) => {
    const settings = table ? indexSettings({ ...index, name: '' }, table) : [];
    const isMisread = settings.some(({ text, column }) => text.includes(';') || column === undefined);
    return isMisread ? losses.drop('name', at, `%s is left out: ${MISREAD}.`) : index;
  });
};

/** No query needs an index, so one that needs a function first is left to the SQL that creates that. */
const dropIndexesOnRoutines: Pass = (database, losses) => {
  const { hasRoutine } = scopeOf(database);
  const isOwn = (called: CatalogName): boolean =>
    hasRoutine(called) || ((called.schema ?? 'pg_catalog') !== 'pg_catalog' && !extensionOf(called.name));
  return mapMembers(database, ['index'], (index, at, { table }) => {
    const routine = [index.where, ...index.parts.map(({ expression }) => expression)]
      .flatMap((sql) => (sql ? objectsIn(sql) : []))
      .find((mention) => mention.kind === 'function' && isOwn(mention));
    if (!routine || table?.external) return index;
    return losses.drop('index', at, `%s is left out: GORM cannot create the function ${routine.name} that it calls.`);
  });
};

const dropSpareChecks: Pass = (database, losses) =>
  mapItems(database, 'tables', (table, _, { schema }) => {
    if (table.checks.length <= table.columns.length) return table;
    const placed = [...placeChecks(table).values()];
    const message = '%s is left out: GORM has room for one check on each column.';
    const checks = revise(table.checks, (check) =>
      placed.includes(check) ? check : losses.drop('check', () => memberSite(schema, table, 'check', check), message),
    );
    return patch(table, { checks });
  });

/** With PostgreSQL's names in the tags, AutoMigrate adds nothing twice to a database that a script has built. */
const nameMembers: Pass = (database) => withMemberNames(database, impliedName);

export const GORM_TARGET: Target = {
  label: LABEL,
  support: GORM_SUPPORT,
  rewrites: [keepAsDocumentation],
  limits: [
    fitValues,
    dropComments,
    fitPrimaryKeys,
    addImpliedKeys,
    dropRepeatedKeys,
    fitUniques,
    dropMisreadSql,
    dropIndexesOnRoutines,
    dropSpareChecks,
    adoptKeyTypes,
  ],
  names: [
    referToEnumsAndSchemas,
    orderKeyColumns(LABEL),
    nameMembers,
    dropRetypingKeys,
    relaxEarlyKeys,
    breakCycles(LABEL),
    dropMemberNames(LABEL, ['primaryKey']),
    renameMembers(LABEL, ['check', 'foreignKey'], /[^\w-]/gu),
    renameMembers(LABEL, ['index'], /[.,;"]|\\$/g),
    renameUnsayable(LABEL, { table: UNSAYABLE, column: UNSAYABLE }),
  ],
};
