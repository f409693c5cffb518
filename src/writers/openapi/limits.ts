// What an OpenAPI document cannot say.

import { rowSourcesOf } from '../../derive/row-sources.js';
import { replaceEnums } from '../../lower/passes/enums.js';
import { type At, objectSite, partSite } from '../../lower/sites.js';
import type { Pass } from '../../lower/target.js';
import { mapColumns, mapMembers } from '../../lower/traverse.js';
import { printSequenceOptions } from '../../sql/postgres/columns.js';
import { clauses } from '../../sql/postgres/quote.js';
import { rulesOf } from './checks.js';
import { isReferenceKeyword } from './json.js';
import { hasRoute } from './servers/server.js';

export const dropEmptyEnums: Pass = (database, losses) =>
  replaceEnums(database, losses, ({ values }) => (values.length > 0 ? undefined : 'an enum in OpenAPI needs a value'));

export const fitChecks: Pass = (database, losses) =>
  mapMembers(database, ['check'], (check, at, { table }) =>
    table && rulesOf(check, table)
      ? check
      : losses.drop('check-constraint', at, '%s is left out: OpenAPI has only bounds and lists for single values.'),
  );

/** `always` stays, because it keeps the column out of a request. */
export const dropCounterOptions: Pass = (database, losses) =>
  mapColumns(database, (column, at) => {
    const { always, sequenceName, ...counting } = column.identity ?? {};
    const options = clauses(sequenceName && `SEQUENCE NAME ${sequenceName}`, printSequenceOptions(counting));
    if (!options) return column;
    losses.approximate('identity-options', at, `OpenAPI has no identity options: %s loses ${options}.`);
    return { ...column, identity: { always } };
  });

export const tellKeywordNames: Pass = (database, losses) => {
  for (const source of rowSourcesOf(database)) {
    for (const column of source.item.columns.filter(({ name }) => isReferenceKeyword(name))) {
      const message = '%s is under patternProperties, because tools take its name for a keyword of JSON Schema.';
      losses.approximate('name', () => partSite(source, column), message);
    }
  }
  return database;
};

/** Both servers find a row by one column. */
export const tellMissingPaths: Pass = (database, losses) => {
  for (const source of rowSourcesOf(database)) {
    const at: At = () => objectSite(source, source.item);
    const count = source.item.primaryKey?.columns.length ?? 0;
    if (!hasRoute(source)) {
      losses.drop('name', at, '%s has no paths: a route cannot hold a dot, a slash, a brace or a percent sign.');
    } else if (count > 1) {
      losses.approximate('composite-key', at, '%s has no path for a single row: the server takes a key of one column.');
    } else if (count === 0 && !source.isView) {
      losses.approximate('no-key', at, '%s has no path for a single row: it has no primary key.');
    }
  }
  return database;
};
