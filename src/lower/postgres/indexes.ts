import type { Database } from '../../model/database.js';
import { patch, revise, words } from '../../model/lists.js';
import { findColumn } from '../../model/lookup.js';
import type { Index, IndexPart, Table } from '../../model/table.js';
import type { ColumnType } from '../../model/types.js';
import { translateExpression } from '../../sql/expression/translate.js';
import { Untranslatable } from '../../sql/expression/typing.js';
import { indexSupport, isBuiltInMethod, takesSeveralColumns } from '../../sql/postgres/index-methods.js';
import { printType } from '../../sql/postgres/types.js';
import type { At, Losses } from '../sites.js';
import { mapMembers } from '../traverse.js';
import { scopeOf } from './scope.js';

const MAX_PARTS = 32;
const NEAREST_METHODS = new Map([
  ...words('clustered nonclustered bitmap index normal key').map((method) => [method, undefined] as const),
  ...words('spatial rtree').map((method) => [method, 'gist'] as const),
]);

/** Returns a function that gives the types of an index's parts, where they are known and no operator class is named. */
export function partTypeFinder(
  database: Database,
): (parts: readonly IndexPart[], table: Table | undefined) => ColumnType[] {
  const scope = scopeOf(database);
  function typeOf({ column, expression }: IndexPart, table: Table): ColumnType | undefined {
    try {
      return expression
        ? translateExpression(expression, { ...scope, columns: table.columns }).type
        : findColumn(table, column)?.type;
    } catch (error) {
      if (error instanceof Untranslatable) return undefined;
      throw error;
    }
  }
  return (parts, table) =>
    parts.flatMap((part) => (table && !part.operatorClass && typeOf(part, table)) || []).map(scope.resolveDomain);
}

function withUsableMethod(index: Index, at: At, hasExtensions: boolean, losses: Losses): Index | undefined {
  const { method } = index;
  if (method === undefined) return index;
  const instead = (nearest: string | undefined, reason: string): Index => {
    losses.approximate('index-method', at, `%s uses ${nearest ?? 'btree'}: ${reason}.`);
    return { ...index, method: nearest };
  };
  if (index.unique) return instead(undefined, `a ${method} index cannot be unique`);
  if (index.parts.length > 1 && !takesSeveralColumns(method)) {
    return instead(undefined, `a ${method} index has only one column`);
  }
  if (NEAREST_METHODS.has(method)) return instead(NEAREST_METHODS.get(method), `PostgreSQL has no ${method} index`);
  // A source that names extensions or operator classes knows where its methods come from.
  if (!isBuiltInMethod(method)) {
    const isProvided = hasExtensions || index.parts.some((part) => part.operatorClass);
    return isProvided
      ? index
      : losses.drop('index-method', at, `%s is left out: PostgreSQL has no ${method} index of its own.`);
  }
  const parts = revise(index.parts, (part) => patch(part, { descending: undefined, nulls: undefined }));
  if (parts !== index.parts) {
    losses.approximate('index-method', at, `%s has no order: a ${method} index cannot have one.`);
  }
  return patch(index, { parts });
}

/** Takes out the keys and indexes that PostgreSQL cannot build. */
export function fitIndexes(database: Database, losses: Losses): Database {
  const typesOf = partTypeFinder(database);
  return mapMembers(database, ['primaryKey', 'unique', 'index'], (original, at, { table }) => {
    const member =
      'parts' in original ? withUsableMethod(original, at, database.extensions.length > 0, losses) : original;
    if (!member) return undefined;
    const parts = 'parts' in member ? member.parts : member.columns.map((column) => ({ column }));
    if (parts.length > MAX_PARTS) {
      return losses.drop('index-size', at, `%s is left out: it has more than ${MAX_PARTS} columns.`);
    }
    const method = ('parts' in member && member.method) || 'btree';
    const refused = isBuiltInMethod(method) && typesOf(parts, table).find((type) => !indexSupport(method, type));
    if (!refused) return member;
    const hint = refused.kind === 'json' ? 'jsonb can be indexed.' : undefined;
    return losses.drop('index-type', at, `%s is left out: a ${method} index cannot hold ${printType(refused)}.`, hint);
  });
}
