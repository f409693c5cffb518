import { ViewColumns } from '../../../derive/view-columns.js';
import type { Pass } from '../../../lower/target.js';
import { mapItems } from '../../../lower/traverse.js';
import type { Database, ViewColumn } from '../../../model/database.js';
import { patch, revise } from '../../../model/lists.js';
import { domainResolver } from '../../../model/lookup.js';
import { baseType, type ColumnType, mapBaseType } from '../../../model/types.js';

/** Returns a function that gives a column the type of the values that a query returns for it. */
export function valueTyper(database: Database): <Part extends ViewColumn>(column: Part) => Part {
  const resolve = domainResolver(database);
  function valueType(type: ColumnType): ColumnType {
    const resolved = mapBaseType(type, resolve);
    if (baseType(resolved).kind === 'domain') return valueType(resolved);
    return baseType(resolved).kind === 'composite' ? { kind: 'text' } : resolved;
  }
  return (column) => (column.type ? patch(column, { type: valueType(column.type) } as Partial<typeof column>) : column);
}

export const fitViews: Pass = (database, losses) => {
  const [typed, columns] = [valueTyper(database), new ViewColumns(database)];
  return mapItems(database, 'views', (view, at) => {
    const drop = (lacks: string): undefined =>
      losses.drop('view', at, `TypeORM has no ${lacks} for a view: %s is left out.`);
    // Without an option such as security_invoker, the view could show rows that it must not.
    if (!view.external && view.parameters) return drop('options');
    if (!view.external && columns.queryWithNames(view) === undefined) return drop('list of columns');
    // The query decides the types, so it is no loss to forget those that TypeORM lacks.
    return patch(view, { columns: revise(view.columns, typed) });
  });
};
