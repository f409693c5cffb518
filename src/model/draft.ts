import type { Database, Schema, SchemaItem, SchemaList } from './database.js';

type ListKey<Shape> = { [Key in keyof Shape]-?: Shape[Key] extends readonly unknown[] ? Key : never }[keyof Shape];

/** The object, with its empty lists left out at will. */
export type Draft<Shape> = Omit<Shape, ListKey<Shape>> & Partial<Pick<Shape, ListKey<Shape>>>;

export type SchemaDraft = Omit<Schema, SchemaList> & {
  readonly [List in SchemaList]?: readonly Draft<SchemaItem<List>>[];
};

/** What a reader gives the builder. A schema may appear more than once, and nothing has been checked. */
export type DatabaseDraft = Partial<Omit<Database, 'schemas'>> & { readonly schemas?: readonly SchemaDraft[] };
