import type { Database } from './database.js';
import type { Report } from './diagnostics.js';
import type { DatabaseDraft } from './draft.js';
import type { Feature, Support } from './features.js';

export interface TextFile {
  readonly path: string;
  readonly text: string;
}

/** The options of single readers. */
export interface ReaderSettings {
  /** dbml: the file was generated from Prisma, which lists relation fields as columns. */
  readonly prismaDbml?: boolean;
}

export interface ReadContext extends ReaderSettings {
  readonly report: Report;
  /** The file at `path`, which is relative to the file `from`. The same file always has the same path. */
  loadImport(path: string, from: TextFile): Promise<TextFile | undefined>;
}

/** An open connection, such as a `pg` client or a PGlite. */
export interface Connection {
  query(sql: string): Promise<{ readonly rows: readonly unknown[] }>;
}

export interface Reader {
  readonly name: string;
  /** Says what the files say. Bad input is an `error` diagnostic, reported or thrown in a `RelspecError`. */
  read(files: readonly TextFile[], context: ReadContext): DatabaseDraft | Promise<DatabaseDraft>;
}

export interface WriteOptions {
  /** One file, which is the default, or the format's usual files for a folder. */
  readonly layout?: 'file' | 'folder';
  /** The database that ORM code is for. */
  readonly dialect?: 'pgsql';
  /** pgsql: drop each object before creating it. */
  readonly drop?: boolean;
  /** pgsql: leave alone what exists already. */
  readonly ifNotExists?: boolean;
  /** pgsql: create the database and connect to it. A string is its name. */
  readonly createDatabase?: boolean | string;
  /** pgsql: run in one transaction. */
  readonly transaction?: boolean;
  /** drizzle: the JavaScript type of a 64-bit integer. The default is `number`. */
  readonly bigint?: 'number' | 'bigint';
  /** drizzle: how the files of a folder import each other. The default is `js`. */
  readonly importExtension?: 'js' | 'ts' | 'none';
}

export interface Writer {
  readonly name: string;
  /** The engine whose rules the model must meet before the writer sees it. */
  readonly dialect?: 'pgsql';
  /** What the format lacks. A feature that is not named is passed on as it is. */
  support?(options: WriteOptions): Partial<Record<Feature, Support>>;
  /** Prints a model that holds only what the format can say. */
  write(database: Database, options: WriteOptions): readonly TextFile[];
}
