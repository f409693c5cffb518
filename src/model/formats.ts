import type { Database } from './database.js';
import type { Report, SourceLocation } from './diagnostics.js';
import type { DatabaseDraft } from './draft.js';
import type { Feature, Support } from './features.js';
import type { Dialect } from './types.js';

export interface TextFile {
  readonly path: string;
  readonly text: string;
}

/** The INSERT statements that were taken out of a script while it was loaded. */
export interface DroppedRows {
  /** By whose rules. */
  readonly dialect: Dialect;
  readonly count: number;
  /** Of the first. */
  readonly source?: SourceLocation;
}

export interface ScriptFile extends TextFile {
  readonly droppedRows?: DroppedRows;
}

/** The options of single readers. */
export interface ReaderSettings {
  /** dbml: the file was generated from Prisma, which lists relation fields as columns. */
  readonly prismaDbml?: boolean;
  /** drizzle: how a column without a name is named after its key. The default is what `drizzle.config.ts` says. */
  readonly casing?: 'snake_case' | 'camelCase';
  /** typeorm: the data source's naming strategy. The default is what the source files say. */
  readonly namingStrategy?: 'default' | 'snake';
  /** typeorm: the engine that the entities are for, where the source files do not say. */
  readonly dialect?: Dialect;
}

/** Patterns, in which `*` stands for any text and `?` for one character. */
export interface Selection {
  /** Only these schemas. */
  readonly schemas?: readonly string[];
  /** Only these tables and views, as `name` or `schema.name`, with the types and functions that they need. */
  readonly tables?: readonly string[];
  readonly exclude?: readonly string[];
  /** Schemas or objects that others own: they can be referred to, but are never created, dropped or compared. */
  readonly external?: readonly string[];
}

export interface ReadContext extends ReaderSettings {
  readonly report: Report;
  /** The file at `path`, which is relative to the file `from`. The same file always has the same path. */
  loadImport(path: string, from: TextFile): Promise<TextFile | undefined>;
  /** The names of the files in the folder at `path`, which is relative to the file `from`. */
  listFolder(path: string, from: TextFile): Promise<readonly string[]>;
}

/** An open connection, such as a `pg` client or a PGlite. */
export interface Connection {
  query(sql: string): Promise<{ readonly rows: readonly unknown[] }>;
}

/** A connection or a pool of mysql2. */
export interface MysqlConnection {
  query(options: { sql: string; rowsAsArray: boolean; nestTables: boolean }): unknown;
}

/** An open database of node-sqlite3-wasm, better-sqlite3 or node:sqlite. */
export interface SqliteConnection {
  prepare(sql: string): { all(): unknown; finalize?(): void };
}

export type LiveConnection = Connection | MysqlConnection | SqliteConnection;

export interface Reader {
  readonly name: string;
  /** Says what the files say. Bad input is an `error` diagnostic, reported or thrown in a `RelspecError`. */
  read(files: readonly TextFile[], context: ReadContext): DatabaseDraft | Promise<DatabaseDraft>;
}

export const TEMPLATE_MODES = ['database', 'schema', 'domain', 'table', 'script'] as const;
export type TemplateMode = (typeof TEMPLATE_MODES)[number];

export interface TemplateFile extends TextFile {
  /** The file of that name in the template's folder, for `render`, `include` and `layout`. */
  partial?(name: string): TextFile | undefined;
}

/** Triggers for PostgreSQL. In a diff, they are added to the new side. */
export interface TriggerOptions {
  /** Log each change, and keep `updated_at` current: in all tables, or in those that these patterns match. */
  readonly audit?: boolean | readonly string[];
  /** The log's table. The default is `audit.change_log`. */
  readonly auditLog?: string;
  /** Announce each change: of all tables, or of those that these patterns match. */
  readonly notify?: boolean | readonly string[];
  /** `json`, the default, sends the change itself. `events` fills ResolveSpec's table, and sends the event's id. */
  readonly notifyMode?: 'json' | 'events';
  /** The default is `table_changes`, or `resolvespec_events` in the mode `events`. */
  readonly notifyChannel?: string;
  /** ResolveSpec's table. The default is `events`. */
  readonly eventsTable?: string;
  /** Patterns for `column` or `table.column`. Their values reach no log, message or event. */
  readonly redact?: readonly string[];
}

export interface WriteOptions extends TriggerOptions {
  /** One file, which is the default, or the format's usual files for a folder. */
  readonly layout?: 'file' | 'folder';
  /** The database that ORM code is for. The default is the source's where the ORM has it, and else `pgsql`. */
  readonly dialect?: Dialect;
  /** Fold all schemas into the default one. */
  readonly flattenSchema?: boolean;
  /** `snake` turns the names of tables, columns and the like into snake_case. */
  readonly dbNaming?: 'snake' | 'preserve';
  /** Scripts: drop each object before creating it. */
  readonly drop?: boolean;
  /** Scripts: leave alone what exists already. */
  readonly ifNotExists?: boolean;
  /** pgsql, mysql, mssql: create the database and connect to it. A string is its name. */
  readonly createDatabase?: boolean | string;
  /** pgsql, sqlite, mssql: run in one transaction. */
  readonly transaction?: boolean;
  /** ORMs: names in code follow the ORM's convention, which is the default, or are the database's. */
  readonly naming?: 'convention' | 'preserve';
  /** ORMs: also write the SQL for what the ORM cannot say. */
  readonly companion?: boolean;
  /** prisma: the major version that the header is for. The default is 7. */
  readonly prismaVersion?: 6 | 7;
  /** drizzle: the major version that the code is for. The default is 0. */
  readonly drizzleVersion?: 0 | 1;
  /** drizzle: the JavaScript type of a 64-bit integer. The default is `number`. */
  readonly bigint?: 'number' | 'bigint';
  /** drizzle, typeorm: how the files of a folder import each other. The default is `js`. */
  readonly importExtension?: 'js' | 'ts' | 'none';
  /** gorm, bun: the name of the Go package. The default is `models`. */
  readonly package?: string;
  /** gorm, bun: the Go types of columns that can be null. The default is `resolvespec`. */
  readonly types?: 'resolvespec' | 'stdlib' | 'pointers';
  /** gorm, bun: add the methods and the registration function that a ResolveSpec server needs. */
  readonly resolvespec?: boolean;
  /** openapi: add the paths of this server. */
  readonly api?: 'resolvespec' | 'restheadspec';
  /** openapi: write YAML, and not JSON. */
  readonly openapiYaml?: boolean;
  /** template: a Liquid template, or the name of one that relspec has. */
  readonly template?: string | TemplateFile;
  /** template: what it is rendered once for. The default is `database`. */
  readonly mode?: TemplateMode;
  /** template: a template for the name of each file. */
  readonly filenamePattern?: string;
  /** ini: write the layout JSON, which holds the INI text and the positions. */
  readonly iniLayout?: boolean;
  /** svg, html, drawdb, chartdb, ini: a layout file, as the page saves it. */
  readonly positions?: TextFile;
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

export const SKIPPABLE = ['relations', 'views', 'domains', 'enums', 'sequences'] as const;

export interface MergeOptions {
  /** The source that wins a conflict. The default is `first`. */
  readonly onConflict?: 'first' | 'last' | 'fail';
  /** Kinds of thing that are not taken from the sources after the first. */
  readonly skip?: readonly (typeof SKIPPABLE)[number][];
  /** Patterns for tables that are not taken from them. */
  readonly skipTables?: readonly string[];
}

export const HAZARD_KINDS = ['data-loss', 'security', 'may-fail', 'lock'] as const;
export type HazardKind = (typeof HAZARD_KINDS)[number];

export const DIFF_FORMATS = ['text', 'json', 'markdown', 'html', 'sql'] as const;

export interface DiffOptions extends TriggerOptions {
  /** The default is `text`. `sql` is a migration for PostgreSQL. */
  readonly format?: (typeof DIFF_FORMATS)[number];
  /** Each is `old=new`, for a table (`users=people`) or a column (`users.name=full_name`). */
  readonly rename?: readonly string[];
  /** sql: a plan that loses data or weakens security is refused unless that hazard is named here. */
  readonly allow?: readonly (HazardKind | 'all')[];
  /** sql: build indexes without blocking writes, after the transaction. */
  readonly concurrently?: boolean;
  /** sql: the reverse migration. */
  readonly down?: boolean;
  /** sql: try the migration in embedded PostgreSQL, and refuse it if it fails there. */
  readonly verify?: boolean;
  /** html: a layout file, as the page saves it. */
  readonly positions?: TextFile;
}
