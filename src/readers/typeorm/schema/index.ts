// Works out, from the declarations, the database that TypeORM's `synchronize` builds.
import { tidy } from '../../../formats/pgsql/tidy.js';
import type { DatabaseDraft, SchemaDraft } from '../../../model/draft.js';
import { countOf, groupBy } from '../../../model/lists.js';
import type { Placed } from '../../../model/lookup.js';
import { DEFAULT_SCHEMA, nameKey, type QualifiedName } from '../../../model/names.js';
import type { Member, PrimaryKey, Table } from '../../../model/table.js';
import type { Declared, Shape } from '../declarations.js';
import { Columns } from './columns.js';
import { checksOf, exclusionsOf, foreignKeysOf, mergedKeys } from './constraints.js';
import { tableClauses } from './engine-options.js';
import { Entities } from './entities.js';
import { type Context, type Entity, namesOf, storedNamesOf } from './entity.js';
import { indexesOf, uniquesOf } from './indexes.js';
import { junctionsOf } from './junctions.js';
import { addJoinColumns } from './relations.js';
import { viewOf } from './views.js';

const isView = ({ shape }: Entity): boolean => shape?.entity?.kind === 'view';

/** Decorators run from the bottom up. A base class and its subclass may both declare the same thing. */
function asWritten<Item extends Member>(members: readonly Item[]): Item[] {
  const groups = groupBy(members, ({ source: _, ...member }) => JSON.stringify(member));
  const distinct = [...groups.values()].flatMap((same) => same.slice(0, 1));
  const byLine = (a: Item, b: Item): number => (a.source?.line ?? 0) - (b.source?.line ?? 0);
  return [...groupBy(distinct, ({ source }) => source?.file).values()].flatMap((ofFile) => ofFile.sort(byLine));
}

function primaryKeyOf(entity: Entity): PrimaryKey | undefined {
  const { primaryFields: fields, context, tableName, source } = entity;
  const [first] = fields;
  if (!first) {
    const text = 'has no primary column among the sources, although TypeORM needs one';
    entity.tell({ effect: 'assumed', code: 'primary-key', text }, source);
    return undefined;
  }
  const name = first.options.primaryKeyConstraintName ?? context.naming.primaryKeyName(tableName, namesOf(fields));
  return {
    name: context.driver.namesPrimaryKeys ? entity.stored(name) : undefined,
    columns: storedNamesOf(fields),
    source: first.source,
  };
}

/** `junctions` are the join tables that have this table's name: they add their indexes and keys to it. */
function tableOf(entity: Entity, junctions: readonly Entity[], entities: Entities, columns: Columns): Table {
  const { shape, place, external, source } = entity;
  const names = new Set(storedNamesOf(entity.fields));
  const sharing = junctions.filter(({ fields }) => storedNamesOf(fields).every((name) => names.has(name)));
  for (const junction of junctions.filter((each) => !sharing.includes(each))) {
    const text = `is also named as a join table with the columns (${namesOf(junction.fields).join(', ')}), which is left out`;
    entity.tell({ effect: 'dropped', code: 'join-table', text }, junction.source);
  }
  const addedKeys = sharing.flatMap((junction) =>
    junction.foreignKeys.map((key) => (junction.external ? { ...key, name: undefined, logical: true } : key)),
  );
  const addedIndexes = sharing.flatMap((junction) => (junction.external ? [] : junction.indexes));
  const exclusions = exclusionsOf(entity);
  if (exclusions.length > 0) columns.install('btree_gist', source);
  if (external) {
    const text = "has synchronize: false, so it is taken to be someone else's";
    entity.tell({ effect: 'assumed', code: 'external-table', text }, source);
  }
  const { database } = shape?.entity ?? {};
  if (database && entity.context.driver.dialect === 'mssql') {
    const text = `is read together with the other tables, although it names the database ${database}`;
    entity.tell({ effect: 'assumed', code: 'data-source', text }, source);
  }
  const uniques = asWritten(uniquesOf(entity));
  return {
    name: place.name,
    columns: entity.fields.map((field) => columns.of(entity, field)),
    primaryKey: primaryKeyOf(entity),
    uniques,
    checks: asWritten(checksOf(entity)),
    foreignKeys: mergedKeys([...foreignKeysOf(entity, entities), ...addedKeys]),
    exclusions: asWritten(exclusions),
    indexes: asWritten([...indexesOf(entity, uniques), ...addedIndexes]),
    engineOptions: tableClauses(entity),
    ...entity.described(shape?.entity?.comment, shape?.documentation),
    codeName: shape?.name,
    external,
    source,
  };
}

function tablesOf(entities: Entities, columns: Columns): Placed<Table>[] {
  const own = entities.all.filter((entity) => !isView(entity));
  const all = [...own, ...own.flatMap((entity) => junctionsOf(entity, entities))];
  return [...groupBy(all, ({ place }) => nameKey(place)).values()].flatMap((same) => {
    // A class that TypeORM leaves alone is only another way to read the table. Two others are an error.
    const built = same.filter(({ external }) => !external);
    const candidates = built.length > 0 ? built : same.slice(0, 1);
    const tables = candidates.filter(({ shape }, i) => shape || i === 0);
    const junctions = same.filter((entity) => !entity.shape && !tables.includes(entity));
    return tables.map((entity) => ({ ...entity.place, item: tableOf(entity, junctions, entities, columns) }));
  });
}

function reportUnsynchronized(shapes: readonly Shape[], { report, driver }: Context): void {
  function skip(left: readonly Declared[], noun: string, plural?: string): void {
    const message = `Left out: ${countOf(left.length, noun, plural)} that the code names, and only a migration can create.`;
    if (left[0]) report({ code: 'not-synchronized', effect: 'skipped', message, source: left[0].source });
  }
  skip(
    shapes.flatMap(({ indexes }) => indexes.filter(({ unsynchronized }) => unsynchronized)),
    'index',
    'indexes',
  );
  if (!driver.hasChecks)
    skip(
      shapes.flatMap(({ checks }) => checks),
      'check',
    );
  if (driver.dialect !== 'pgsql')
    skip(
      shapes.flatMap(({ exclusions }) => exclusions),
      'exclusion',
    );
  // A query that could not be worked out has a report of its own.
  const entities = shapes.flatMap(({ entity }) => entity ?? []);
  skip(
    entities.filter(({ kind, query, doubts }) => kind === 'view' && !query && !doubts?.length),
    'view',
  );
}

/** A database that every entity names is the data source's own. */
function withDatabase(context: Context, shapes: readonly Shape[]): Context {
  const named = new Set(shapes.flatMap(({ entity }) => (entity?.kind === 'table' ? [entity.database] : [])));
  return { ...context, database: (named.size === 1 && [...named][0]) || context.database };
}

export function draftOf(shapes: readonly Shape[], given: Context): DatabaseDraft {
  const context = withDatabase(given, shapes);
  const entities = new Entities(shapes, context);
  addJoinColumns(entities);
  const columns = new Columns();
  const tables = tablesOf(entities, columns);
  // Only PostgreSQL tells names apart by their letter case.
  const keyOf = (name: QualifiedName): string =>
    context.driver.dialect === 'pgsql'
      ? nameKey(name)
      : nameKey(name.schema === 'dbo' ? { ...name, schema: DEFAULT_SCHEMA } : name).toLowerCase();
  const places = [...tables, ...entities.all.map(({ place }) => place)];
  const known = new Map(places.map(({ schema, name }) => [keyOf({ schema, name }), { schema, name }]));
  const views = entities.all.filter(isView).flatMap((entity) => {
    const item = viewOf(entity, (name) => known.get(keyOf(name)));
    return item ? { ...entity.place, item } : [];
  });
  reportUnsynchronized(shapes, context);
  const schemas: SchemaDraft[] = [
    ...tables.map(({ schema, item }) => ({ name: schema, tables: [item] })),
    ...views.map(({ schema, item }) => ({ name: schema, views: [item] })),
    ...[...columns.enums.values()].map(({ schema, item }) => ({ name: schema, enums: [item] })),
    ...[...columns.sequences.values()].map(({ schema, item }) => ({ name: schema, sequences: [item] })),
  ];
  const { dialect } = context.driver;
  return dialect === 'pgsql' ? tidy({ dialect, extensions: columns.extensions, schemas }) : { dialect, schemas };
}
