// In ChartDB a view is a box with fields, like a table.

import { layOut } from '../../derive/layout/index.js';
import { ViewColumns } from '../../derive/view-columns.js';
import { standInQuery } from '../../formats/chartdb/values.js';
import type { Pass } from '../../lower/target.js';
import { mapItems } from '../../lower/traverse.js';
import type { Database, View } from '../../model/database.js';
import { allOf, finderOf } from '../../model/lookup.js';
import type { QualifiedName } from '../../model/names.js';
import type { Table } from '../../model/table.js';
import type { Point } from '../../picture/picture.js';
import { CANVAS } from './drawing.js';

/** Runs while the queries and all that they read are still there. */
export const dropQueries: Pass = (database, losses) => {
  const [viewColumns, findTable, findView] = [
    new ViewColumns(database),
    finderOf(database, 'tables'),
    finderOf(database, 'views'),
  ];
  const isDrawn = (name: QualifiedName): boolean =>
    !!findView(name) || (!!findTable(name) && !findTable(name)?.partitionOf);
  return mapItems(database, 'views', (view, at) => {
    const columns = [...new Map(viewColumns.of(view).map((column) => [column.name, column])).values()];
    const query = standInQuery(columns);
    if (!view.external || view.query.text !== query.text) {
      losses.drop('view-query', at, '%s is drawn without its query: ChartDB does not keep that.');
    }
    for (const { name, value } of view.parameters ?? []) {
      losses.drop('view-option', at, `%s loses ${name} = ${value}: ChartDB has no options for views.`);
    }
    return {
      ...view,
      columns,
      query,
      dependsOn: view.dependsOn.filter(isDrawn),
      parameters: undefined,
      external: undefined,
    };
  });
};

/** Without its query, nobody can create a view. */
export const disownViews: Pass = (database) => mapItems(database, 'views', (view) => ({ ...view, external: true }));

function asTable({ name, columns, dependsOn }: View): Table {
  return {
    ...{ name, uniques: [], checks: [], exclusions: [], indexes: [] },
    columns: columns.map((column) => ({ name: column.name, type: column.type ?? { kind: 'text' } })),
    foreignKeys: dependsOn.map((read) => ({ columns: [], references: { ...read, columns: [] } })),
  };
}

/** The model has no place for a view, so each gets a free one near what it reads. */
export function viewPlaces(database: Database): (view: QualifiedName) => Point | undefined {
  if (allOf(database, 'views').length === 0) return () => undefined;
  const schemas = database.schemas.map((schema) => ({
    ...schema,
    tables: [...schema.tables, ...schema.views.map(asTable)],
  }));
  return layOut({ ...database, schemas }, CANVAS).placeOf;
}
