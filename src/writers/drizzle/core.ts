// How pg-core, mysql-core and sqlite-core differ, for the writer.
import type { Package } from '../../formats/drizzle/dialects.js';
import type { DrizzleVersion } from '../../formats/drizzle/implied-names.js';
import type { Expression } from '../../formats/typescript/syntax.js';
import type { Target } from '../../lower/target.js';
import type { Database } from '../../model/database.js';
import type { WriteOptions } from '../../model/formats.js';
import type { Column, Member, PrimaryKey, Table } from '../../model/table.js';
import type { ColumnType } from '../../model/types.js';
import type { Builder, Builders } from './column-types.js';

export interface Core extends Package {
  /** The names that code can import from the package, besides those that every dialect has. */
  exports(version: DrizzleVersion): string;
  targets(options: WriteOptions): Target[];
  /** Names each constraint and index as the migration will. */
  withNames(database: Database, version: DrizzleVersion): Database;
  /** Turns members into the forms that people write, where kit builds the same from those. */
  asWritten?(table: Table, version: DrizzleVersion): Table;
  /** The keys that come with a column's type. */
  impliedKeys?(table: Table): readonly Member[];
  /** Left out, the types are PostgreSQL's. */
  builderOf?(column: Column, builders: Builders, table?: Table): Builder;
  /** The type to declare a view's column with, which may be one that only PostgreSQL has. */
  viewType?(type: ColumnType): ColumnType;
  /** Whether `.primaryKey()` on the key's one column builds it. */
  isKeyOnColumn(key: PrimaryKey, table: Table, version: DrizzleVersion): boolean;
  /** What that method is given. */
  keyOptions?(column: Column): Expression | undefined;
  /** The name that `primaryKey({ ... })` is given. */
  keyName(key: PrimaryKey, table: Table, version: DrizzleVersion): string | undefined;
  /** Adds the counter, the default and what else gives the column its value. */
  withValue(chain: Expression, column: Column, builder: Builder, table: Table, version: DrizzleVersion): Expression;
}
