// Decides which classes there are, what they are called, and how they are related.
import type { Naming } from '../../derive/code-names.js';
import { deriveRelations, type ManyToMany, type Relation } from '../../derive/relations.js';
import { ViewColumns } from '../../derive/view-columns.js';
import { mapSchemas } from '../../lower/traverse.js';
import type { Database, View } from '../../model/database.js';
import { required } from '../../model/diagnostics.js';
import { inDependencyOrder } from '../../model/graph.js';
import { groupBy } from '../../model/lists.js';
import { allOf, type Finder, findColumn, finderOf, type Placed } from '../../model/lookup.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import type { ForeignKey, Table } from '../../model/table.js';
import type { CodeDriver } from './driver.js';
import { canRelate } from './foreign-keys.js';
import { isBuiltByJoinTable, isJoinTable } from './join-tables.js';
import { type Lowered, unmanagedIn } from './limits/unmanaged.js';
import { Names } from './names.js';

export interface Link extends Relation {
  /** TypeORM may be told that the row always exists. */
  readonly isRequired: boolean;
}

export interface Join extends ManyToMany {
  /** The relation creates the table. */
  readonly isBuilt: boolean;
}

/** A class that is only read. `isManaged` says whether migrations create its view. */
export type ReadOnly = Placed<Table | View> & { readonly isManaged: boolean };

export interface Plan {
  readonly database: Lowered;
  readonly driver: CodeDriver;
  readonly names: Names;
  readonly tables: readonly Placed<Table>[];
  readonly views: readonly ReadOnly[];
  readonly findTable: Finder<Table>;
  readonly findView: Finder<View>;
  /** These three are by the `nameKey` of a table. */
  readonly outgoing: ReadonlyMap<string, readonly Link[]>;
  readonly incoming: ReadonlyMap<string, readonly Link[]>;
  readonly joins: ReadonlyMap<string, readonly Join[]>;
}

/** A foreign key needs an entity to point to. Of someone else's table, that has only the columns which keys need. */
function asTarget(table: Placed<Table>, keys: readonly ForeignKey[]): Placed<Table> {
  const referenced = keys.map((key) => key.references.columns);
  const primary = table.item.primaryKey?.columns ?? referenced[0] ?? [];
  const needed = new Set([...primary, ...referenced.flat()]);
  const columns = table.item.columns
    .filter(({ name }) => needed.has(name))
    .map(({ name, type, notNull, codeName }) => ({ name, type, notNull: notNull || primary.includes(name), codeName }));
  const members = { uniques: [], checks: [], foreignKeys: [], exclusions: [], indexes: [] };
  const { name, codeName } = table.item;
  return { ...table, item: { name, codeName, external: true, columns, primaryKey: { columns: primary }, ...members } };
}

/** TypeORM refuses a cycle of required relations, so one in each cycle is not. */
function withRequired(relations: readonly Relation[]): Link[] {
  const isNeverNull = ({ from, key }: Relation): boolean =>
    !key.logical && key.columns.every((name) => findColumn(from.item, name)?.notNull);
  const needs = groupBy(relations.filter(isNeverNull), ({ from }) => from);
  const ordered = inDependencyOrder(needs.keys(), (table) => needs.get(table)?.map(({ to }) => to) ?? []);
  const rank = new Map(ordered.map((table, i) => [table, i]));
  return relations.map((relation) => ({
    ...relation,
    isRequired: isNeverNull(relation) && (rank.get(relation.to) ?? 0) < (rank.get(relation.from) ?? 0),
  }));
}

function withTables(database: Database, tables: readonly Placed<Table>[]): Database {
  const added = groupBy(tables, ({ schema }) => schema);
  return mapSchemas(database, (schema) => ({
    ...schema,
    tables: [...schema.tables, ...(added.get(schema.name) ?? []).map(({ item }) => item)],
  }));
}

/** TypeORM sorts views by pairs only, so each has to come after those that it reads. */
function viewsInOrder(database: Database): Placed<View>[] {
  const known = new ViewColumns(database);
  const own = allOf(database, 'views')
    .filter(({ item }) => !item.external)
    .map(({ item, ...name }) => {
      const query = { ...item.query, text: required(known.queryWithNames(item), 'a query that names its columns') };
      return { ...name, item: { ...item, query, columns: known.of(item) } };
    });
  const views = new Map(own.map((view) => [nameKey(view), view]));
  return inDependencyOrder(own, ({ item }) => item.dependsOn.flatMap((name) => views.get(nameKey(name)) ?? []));
}

export function planOf(database: Lowered, naming: Naming, driver: CodeDriver): Plan {
  const [all, unmanaged, findTable] = [allOf(database, 'tables'), unmanagedIn(database), finderOf(database, 'tables')];
  const realKeys = all.flatMap(({ item }) => (item.external ? [] : item.foreignKeys.filter((key) => !key.logical)));
  const keysTo = groupBy(realKeys, (key) => nameKey(key.references));
  const targets = new Set(all.flatMap(({ item }) => item.foreignKeys.map((key) => nameKey(key.references))));

  // TypeORM finds a join table by its name alone, whatever its schema.
  const candidates = [...all, ...unmanaged.tables].filter(({ item }) => isJoinTable(item, findTable));
  const joinTables = [...groupBy(candidates, ({ name }) => name).values()].flatMap((same) => same.slice(0, 1));
  const isBuilt = (table: Placed<Table>): boolean =>
    findTable(table) !== undefined &&
    !targets.has(nameKey(table)) &&
    !unmanaged.indexes.get(nameKey(table))?.length &&
    isBuiltByJoinTable(table.item, findTable, driver);
  const styles = new Map(
    joinTables.map((table) => [nameKey(table), findTable(table) && !isBuilt(table) ? 'besides' : 'instead'] as const),
  );
  const isEntity = (table: QualifiedName): boolean => styles.get(nameKey(table)) !== 'instead';

  const tables = all.filter(isEntity).flatMap((table) => {
    const keys = keysTo.get(nameKey(table));
    return !table.item.external ? [table] : keys ? [asTarget(table, keys)] : [];
  });
  const views = [
    ...viewsInOrder(database).map((view) => ({ ...view, isManaged: true })),
    ...[...unmanaged.tables.filter(isEntity), ...unmanaged.views].map((other) => ({ ...other, isManaged: false })),
  ];
  const names = new Names([...tables, ...views], allOf(database, 'enums'), naming);
  const derived = deriveRelations(
    withTables(
      database,
      unmanaged.tables.filter((table) => !isEntity(table)),
    ),
    {
      naming,
      joinStyle: (table) => styles.get(nameKey(table)),
      fieldsOf: (table) => names.of(table).fields,
      ambiguousSingles: true,
    },
  );
  const links = withRequired(
    derived.relations.filter(({ from, key, to }) => canRelate(from.item, key, to.item, driver)),
  );
  const sides = derived.manyToMany.flatMap((join) => {
    const whole = { ...join, isBuilt: isBuilt(join.through) };
    return [...new Set(join.sides.map(({ table }) => nameKey(table)))].map((key) => ({ key, whole }));
  });
  return {
    database,
    driver,
    names,
    tables,
    views,
    findTable,
    findView: finderOf(database, 'views'),
    outgoing: groupBy(links, ({ from }) => nameKey(from)),
    incoming: groupBy(links, ({ to }) => nameKey(to)),
    joins: new Map([...groupBy(sides, ({ key }) => key)].map(([key, own]) => [key, own.map(({ whole }) => whole)])),
  };
}
