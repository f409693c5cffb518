// TypeORM knows an index by its name, method, uniqueness and set of columns. One that differs in more than that can
// be written in a plainer form, and TypeORM then leaves the real one alone. Any other must stay out of its hands.

import { ViewColumns } from '../../../derive/view-columns.js';
import { withMemberNames } from '../../../lower/member-names.js';
import type { Pass } from '../../../lower/target.js';
import { mapMembers } from '../../../lower/traverse.js';
import type { Database } from '../../../model/database.js';
import { patch } from '../../../model/lists.js';
import { allOf, finderOf } from '../../../model/lookup.js';
import type { Index } from '../../../model/table.js';
import { impliedName } from '../../../sql/postgres/implied-names.js';
import { isBuiltInMethod } from '../../../sql/postgres/index-methods.js';
import type { CodeDriver } from '../driver.js';
import { isManaged } from './keys.js';
import { isSayable } from './names.js';

const hasMethod = (method: string, { dialect, hasMysqlOptions }: CodeDriver): boolean =>
  dialect === 'pgsql' ? isBuiltInMethod(method) : !!hasMysqlOptions && (method === 'fulltext' || method === 'spatial');

/** The feature that TypeORM lacks, as its code and in words. */
function objectionTo(
  { parts, method, include }: Index,
  known: readonly { readonly name: string }[],
  driver: CodeDriver,
): [code: string, title: string] | undefined {
  const columns = parts.flatMap((part) => part.column ?? []);
  if (columns.length < parts.length) return ['index-part', 'indexes on expressions'];
  if (parts.some((part) => part.length) && driver.hasMysqlOptions)
    return ['index-prefix', 'indexes on the start of a column'];
  if (method && !hasMethod(method, driver)) return ['index-method', `${method} indexes`];
  if (method && parts.some((part) => part.operatorClass)) return ['operator-class', 'operator classes'];
  if (include) return ['covering-index', 'INCLUDE columns'];
  const hasProperties = columns.every((name) => isSayable(name, driver) && known.some((own) => own.name === name));
  return hasProperties && new Set(columns).size === columns.length
    ? undefined
    : ['index-part', 'way to list the columns of this index'];
}

function isPlain({ parts, name, unique, source, comment, ...rest }: Index): boolean {
  const isSet = (value: unknown): boolean => value !== undefined;
  return ![rest, ...parts.map(({ column, ...options }) => options)].flatMap(Object.values).some(isSet);
}

/** An index that the companion SQL may have to make gets PostgreSQL's name now, so that the code can spare it. */
export function withIndexNames(database: Database): Database {
  const named = withMemberNames(database, impliedName);
  const names = (['tables', 'views'] as const)
    .flatMap((list) => allOf(named, list).flatMap(({ item }) => item.indexes))
    .map(({ name }) => name)
    .values();
  return mapMembers(database, ['index'], (index) => {
    const name = names.next().value;
    return isPlain(index) ? index : patch(index, { name });
  });
}

export const dropUnsayableIndexes =
  (driver: CodeDriver): Pass =>
  (database, losses) => {
    const [findView, viewColumns] = [finderOf(database, 'views'), new ViewColumns(database)];
    return mapMembers(withIndexNames(database), ['index'], (index, at, { schema, owner, table }) => {
      // What goes with its table needs no report of its own.
      if (table && !isManaged(table, driver)) return table.external ? index : undefined;
      if (!table && driver.dialect !== 'pgsql')
        return losses.drop('view', at, 'TypeORM has no indexes on views here: %s is left out.');
      const view = table ? undefined : findView({ schema, name: owner.name });
      const [code, title] = objectionTo(index, view ? viewColumns.of(view) : owner.columns, driver) ?? [];
      return code ? losses.drop(code, at, `TypeORM has no ${title}: %s is left out.`) : index;
    });
  };

export const dropIndexOrder: Pass = (database, losses) =>
  mapMembers(database, ['index'], (index, at) => {
    if (!index.parts.some((part) => part.descending)) return index;
    losses.approximate('index-order', at, 'TypeORM has no descending indexes: %s is ascending.');
    return { ...index, parts: index.parts.map((part) => ({ ...part, descending: undefined })) };
  });
