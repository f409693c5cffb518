// A partitioned table is one box, however many partitions it has.
import type { Database } from '../../model/database.js';
import { groupBy, patch } from '../../model/lists.js';
import { allOf, finderOf, type Placed } from '../../model/lookup.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import type { ForeignKey, Table } from '../../model/table.js';

/** Returns a function that gives the table at the top of a partition's parents. Any other name is its own root. */
export function rootFinder(database: Database): (name: QualifiedName) => QualifiedName {
  const findTable = finderOf(database, 'tables');
  return function rootOf({ schema, name }: QualifiedName): QualifiedName {
    const parent = findTable({ schema, name })?.partitionOf;
    return parent ? rootOf(parent) : { schema, name };
  };
}

/** The partitions at any depth, by the key of their root. */
export function partitionsByRoot(database: Database): Map<string, Placed<Table>[]> {
  const rootOf = rootFinder(database);
  const partitions = allOf(database, 'tables').filter(({ item }) => item.partitionOf);
  return groupBy(partitions, (partition) => nameKey(rootOf(partition)));
}

export const courseOf = ({ columns, references }: ForeignKey): string =>
  JSON.stringify([columns, references.schema, references.name, references.columns]);

/** The model without partitions. Their foreign keys, and those that point to them, become their root's. */
export function foldPartitions(database: Database): Database {
  const partitions = partitionsByRoot(database);
  if (partitions.size === 0) return database;
  const [rootOf, findTable] = [rootFinder(database), finderOf(database, 'tables')];
  const toRoot = (key: ForeignKey): ForeignKey => ({
    ...key,
    references: { ...key.references, ...rootOf(key.references) },
  });
  function fold(table: Table, schema: string): Table {
    const foreignKeys = table.foreignKeys.map(toRoot);
    const courses = new Set(foreignKeys.map(courseOf));
    const below = partitions.get(nameKey({ schema, name: table.name })) ?? [];
    for (const key of below.flatMap(({ item }) => item.foreignKeys.map(toRoot))) {
      if (!courses.has(courseOf(key))) foreignKeys.push({ ...key, name: undefined, comment: 'Only on partitions.' });
      courses.add(courseOf(key));
    }
    return { ...table, foreignKeys };
  }
  return {
    ...database,
    schemas: database.schemas.map((schema) => ({
      ...schema,
      tables: schema.tables.filter((table) => !table.partitionOf).map((table) => fold(table, schema.name)),
    })),
    domains: database.domains.map((domain) =>
      patch(domain, { tables: domain.tables.filter((name) => !findTable(name)?.partitionOf) }),
    ),
  };
}
