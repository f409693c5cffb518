// What an OpenAPI document cannot say.
import { replaceEnums } from '../../lower/enums.js';
import type { Pass } from '../../lower/target.js';
import { mapColumns, mapItems, mapMembers } from '../../lower/traverse.js';
import { printSequenceOptions } from '../../sql/postgres/columns.js';
import { clauses } from '../../sql/postgres/quote.js';
import { rulesOf } from './checks.js';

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

/** Both servers find a row by one column. */
export const tellMissingPaths: Pass = (database, losses) =>
  mapItems(database, 'tables', (table, at) => {
    const count = table.primaryKey?.columns.length;
    if (!count) losses.approximate('no-key', at, '%s has no path for a single row: it has no primary key.');
    else if (count > 1) {
      losses.approximate('composite-key', at, '%s has no path for a single row: the server takes a key of one column.');
    }
    return table;
  });
