// What TypeORM's migrations cannot create, and the code still names: to read it, or to keep TypeORM from dropping it.

import { ViewColumns } from '../../../derive/view-columns.js';
import type { Pass } from '../../../lower/target.js';
import type { Database, Extension, View } from '../../../model/database.js';
import { allOf, finderOf, type Placed } from '../../../model/lookup.js';
import { nameKey } from '../../../model/names.js';
import type { Table } from '../../../model/table.js';
import type { CodeDriver } from '../driver.js';
import { withIndexNames } from './indexes.js';
import { objectionToName } from './names.js';
import { valueTyper } from './views.js';

export interface Unmanaged {
  readonly tables: readonly Placed<Table>[];
  readonly views: readonly Placed<View>[];
  /** The names of indexes, by the `nameKey` of their table or view. */
  readonly indexes: ReadonlyMap<string, readonly string[]>;
  readonly extensions: readonly Extension[];
}

/** `unmanaged` stands beside the model, where neither the differ nor the planner sees it. */
export interface Lowered extends Database {
  readonly unmanaged?: Unmanaged;
}

export function unmanagedIn({ unmanaged }: Lowered): Unmanaged {
  return unmanaged ?? { tables: [], views: [], indexes: new Map(), extensions: [] };
}

export const noteUnmanaged =
  (driver: CodeDriver): Pass =>
  (database, _, original): Lowered => {
    const [findTable, findView, typed] = [
      finderOf(database, 'tables'),
      finderOf(database, 'views'),
      valueTyper(original),
    ];
    const whole = withIndexNames(original);
    const own = <Item extends Table | View>(all: readonly Placed<Item>[]): Placed<Item>[] =>
      all.filter((placed) => !placed.item.external && objectionToName(placed, driver) === undefined);
    const leftOut = <Item extends Table | View>(all: readonly Placed<Item>[]): Placed<Item>[] =>
      all
        .filter((placed) => !findTable(placed) && !findView(placed))
        .map((placed) => ({ ...placed, item: { ...placed.item, columns: placed.item.columns.map(typed) } }));
    const viewColumns = new ViewColumns(whole);
    const withColumns = (view: Placed<View>): Placed<View> => ({
      ...view,
      item: { ...view.item, columns: viewColumns.of(view.item) },
    });
    const [tables, views] = [own(allOf(whole, 'tables')), own(allOf(whole, 'views'))];

    const indexes = [...tables, ...views].map((placed): [string, string[]] => {
      const kept = new Set((findTable(placed) ?? findView(placed))?.indexes.map(({ name }) => name));
      return [nameKey(placed), placed.item.indexes.flatMap(({ name }) => (name && !kept.has(name) ? [name] : []))];
    });
    const unmanaged = {
      tables: leftOut(tables.filter(({ item }) => !item.partitionOf)),
      views: leftOut(views.map(withColumns)).filter(({ item }) => item.columns.length > 0),
      indexes: new Map(indexes),
      extensions: [],
    };
    return { ...database, unmanaged };
  };
