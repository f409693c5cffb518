// Builds the view that templates get. What is someone else's is referred to, but never listed.

import { documentationOf, typeNames } from '../../../derive/code-names.js';
import { GLOBAL_TYPES, Identifiers, OBJECT_MEMBERS } from '../../../derive/identifiers.js';
import { deriveRelations } from '../../../derive/relations.js';
import { ViewColumns } from '../../../derive/view-columns.js';
import { toFileContent } from '../../../formats/data/content.js';
import type { Database, SchemaItem, SchemaList } from '../../../model/database.js';
import { groupBy, remembered } from '../../../model/lists.js';
import { allOf, type Finder, type Placed } from '../../../model/lookup.js';
import { DEFAULT_SCHEMA, displayName, nameKey, type QualifiedName } from '../../../model/names.js';
import type { Coded, Named } from '../../../model/table.js';
import { stemGiver } from '../../../select/file-names.js';
import { ColumnViews } from './columns.js';
import { withLinks } from './links.js';
import { addRelations, memberViews } from './members.js';
import type { DatabaseView, PlacedView, TableView } from './shapes.js';

const ownOf = <List extends SchemaList>(database: Database, list: List): Placed<SchemaItem<List>>[] =>
  allOf(database, list).filter(({ item }) => !item.external);

/** Where schemas share a name, all but the default one put their own before the stem. */
function placer(items: readonly QualifiedName[]): (placed: Placed<Named & Coded>) => PlacedView {
  const [stemOf, sharing] = [stemGiver(), groupBy(items, ({ name }) => name)];
  return (placed) => {
    const { schema, name, item } = placed;
    const isShared = schema !== DEFAULT_SCHEMA && sharing.get(name)?.some((other) => other.schema !== schema);
    const stem = stemOf(isShared ? `${schema}-${name}` : name);
    return { name, schema, qualifiedName: displayName(placed), stem, comment: documentationOf(item) ?? null };
  };
}

function finderAmong<View extends QualifiedName>(views: readonly View[]): Finder<View> {
  const byName = new Map(views.map((view) => [nameKey(view), view]));
  return (name) => byName.get(nameKey(name));
}

type Lists = Pick<DatabaseView, 'tables' | 'views' | 'enums' | 'sequences' | 'scripts'>;

function listsOf(database: Database): Lists {
  const own = { tables: ownOf(database, 'tables'), views: ownOf(database, 'views'), enums: ownOf(database, 'enums') };
  const typed = [...own.tables, ...own.views, ...own.enums];
  const [place, types] = [placer(typed), typeNames(typed, new Identifiers(GLOBAL_TYPES), 'Row', undefined)];
  const head = (placed: Placed<Named & Coded>): PlacedView & { typeName: string } => ({
    ...place(placed),
    typeName: types.get(nameKey(placed)) ?? placed.name,
  });
  const pools = new Map<string, Identifiers>();
  const fieldsOf = (owner: QualifiedName): Identifiers =>
    remembered(pools, nameKey(owner), () => new Identifiers(OBJECT_MEMBERS));

  const enums = own.enums.map((placed) => ({
    ...head(placed),
    values: placed.item.values.map((value) => ({ name: value.name, comment: documentationOf(value) ?? null })),
  }));
  const [columns, viewColumns] = [new ColumnViews(database, finderAmong(enums)), new ViewColumns(database)];
  const tables: TableView[] = own.tables.map((placed) => ({
    ...head(placed),
    columns: columns.of(placed.item.columns, fieldsOf(placed), placed.item),
    ...memberViews(placed.item, (name) => findTable(name)),
  }));
  const findTable = finderAmong(tables);
  addRelations(deriveRelations(database, { fieldsOf, joinStyle: () => 'besides', ambiguousSingles: true }), findTable);
  const views = own.views.map((placed) => ({
    ...head(placed),
    materialized: placed.item.materialized === true,
    sql: placed.item.query.text,
    columns: columns.of(viewColumns.of(placed.item), fieldsOf(placed)),
  }));

  const [sequences, objects] = [ownOf(database, 'sequences'), ownOf(database, 'objects')];
  const placeScript = placer(objects);
  const scripts = objects.map((placed) => {
    const { kind, table = null, definition } = placed.item;
    return { ...placeScript(placed), kind, table, sql: definition.text };
  });
  return { tables, views, enums, sequences: sequences.map(placer(sequences)), scripts };
}

function bySchema<View extends PlacedView>(all: readonly View[]): (schema: string) => View[] {
  const groups = groupBy(all, ({ schema }) => schema);
  return (schema) => groups.get(schema) ?? [];
}

export function databaseView(database: Database): DatabaseView {
  const lists = listsOf(database);
  const [findTable, schemaStem, domainStem] = [finderAmong(lists.tables), stemGiver(), stemGiver()];
  const [tablesIn, viewsIn, enumsIn] = [bySchema(lists.tables), bySchema(lists.views), bySchema(lists.enums)];
  const [sequencesIn, scriptsIn] = [bySchema(lists.sequences), bySchema(lists.scripts)];
  const schemas = database.schemas
    .map(({ name, comment = null, external }) => {
      const own: Lists = {
        tables: tablesIn(name),
        views: viewsIn(name),
        enums: enumsIn(name),
        sequences: sequencesIn(name),
        scripts: scriptsIn(name),
      };
      const isForeign = external && Object.values(own).every((list) => list.length === 0);
      return isForeign ? undefined : { name, stem: schemaStem(name), comment, ...own };
    })
    .filter((schema) => schema !== undefined);
  const domains = database.domains.map(({ name, comment = null, tables }) => ({
    name,
    stem: domainStem(name),
    comment,
    tables: tables.flatMap((table) => findTable(table) ?? []),
  }));
  const { name, comment = null, dialect = 'pgsql' } = database;
  let model: unknown;
  return withLinks(
    { name, stem: stemGiver()(name || 'schema'), comment, dialect, schemas, domains },
    {
      tables: () => lists.tables,
      views: () => lists.views,
      enums: () => lists.enums,
      sequences: () => lists.sequences,
      scripts: () => lists.scripts,
      model: () => (model ??= toFileContent(database)),
    },
  );
}
