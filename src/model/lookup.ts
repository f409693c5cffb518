import { type Database, SCHEMA_LISTS, type Schema, type SchemaItem, type SchemaList } from './database.js';
import { DEFAULT_SCHEMA, nameKey, type QualifiedName } from './names.js';
import type { Column, ForeignKey, Index, Member, Table } from './table.js';
import type { ColumnType } from './types.js';

/** An object together with its full name. */
export interface Placed<Item> extends QualifiedName {
  readonly item: Item;
}

export function allOf<List extends SchemaList>(database: Database, list: List): Placed<SchemaItem<List>>[] {
  return database.schemas.flatMap((schema) =>
    schema[list].map((item: SchemaItem<List>) => ({ schema: schema.name, name: item.name, item })),
  );
}

export type Finder<Item> = (name: QualifiedName) => Item | undefined;

export function finderOf<List extends SchemaList>(database: Database, list: List): Finder<SchemaItem<List>> {
  const items = new Map(allOf(database, list).map((placed) => [nameKey(placed), placed.item]));
  return (name) => items.get(nameKey(name));
}

export function schemasByName({ schemas }: Database): ReadonlyMap<string, Schema> {
  return new Map(schemas.map((schema) => [schema.name, schema]));
}

/** Returns a function that gives the type under any domain types. */
export function domainResolver(database: Database): (type: ColumnType) => ColumnType {
  const findDomain = finderOf(database, 'domainTypes');
  return function resolve(type: ColumnType): ColumnType {
    const domain = type.kind === 'domain' ? findDomain(type) : undefined;
    return domain ? resolve(domain.type) : type;
  };
}

export function holdsNothing({ extensions, schemas, domains, notes }: Database): boolean {
  const isBare = (schema: Schema): boolean =>
    schema.name === DEFAULT_SCHEMA && SCHEMA_LISTS.every((list) => schema[list].length === 0);
  return extensions.length + domains.length + notes.length === 0 && schemas.every(isBare);
}

export function findColumn(table: Pick<Table, 'columns'>, name: string | undefined): Column | undefined {
  return table.columns.find((column) => column.name === name);
}

export function membersOf(table: Table): Member[] {
  const { primaryKey, uniques, checks, foreignKeys, exclusions, indexes } = table;
  return [...(primaryKey ? [primaryKey] : []), ...uniques, ...checks, ...foreignKeys, ...exclusions, ...indexes];
}

export function sameList(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((name, i) => name === b[i]);
}

export function sameSet(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((name) => b.includes(name)) && b.every((name) => a.includes(name));
}

/** The columns that an index makes unique in every row, if it does. */
export function uniqueColumnsOf({ unique, where, parts }: Index): string[] | undefined {
  const columns = parts.flatMap((part) => part.column ?? []);
  return unique && !where && columns.length === parts.length ? columns : undefined;
}

type Keyed = Pick<Table, 'primaryKey' | 'uniques' | 'indexes'>;

/** Each list of columns that no two rows share. */
function uniqueColumnSets(table: Keyed): (readonly string[])[] {
  const keys = [...(table.primaryKey ? [table.primaryKey] : []), ...table.uniques];
  const indexed = table.indexes.map(uniqueColumnsOf).filter((columns) => columns !== undefined);
  return [...keys.map((key) => key.columns), ...indexed];
}

export function isPrimaryKey({ primaryKey }: Pick<Table, 'primaryKey'>, columns: readonly string[]): boolean {
  return sameSet(columns, primaryKey?.columns ?? []);
}

export function isUnique(table: Keyed, columns: readonly string[]): boolean {
  return uniqueColumnSets(table).some((key) => key.every((column) => columns.includes(column)));
}

export function isOneToOne(table: Table, key: ForeignKey): boolean {
  return key.oneToOne === true || isUnique(table, key.columns);
}

/** Whether a foreign key can point at these columns by way of a constraint, rather than an index. */
export function hasKeyConstraint(table: Table, columns: readonly string[]): boolean {
  return [table.primaryKey, ...table.uniques].some((key) => key && !key.deferrable && sameSet(key.columns, columns));
}

export function hasUniqueIndex(table: Table, columns: readonly string[]): boolean {
  return table.indexes.some((index) => sameSet(uniqueColumnsOf(index) ?? [], columns));
}

export function parentsOf({ partitionOf, inherits = [] }: Table): readonly QualifiedName[] {
  return partitionOf ? [partitionOf] : inherits;
}

/** The same for two values that differ only in where they are defined. */
export const contentOf = (value: unknown): string | undefined =>
  JSON.stringify(value, (key, field) => (key === 'source' ? undefined : field));
