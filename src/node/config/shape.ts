// What relspec.config.yaml may hold. The published JSON Schema is printed from this.
import * as v from 'valibot';
import { FORMATS, READABLE_FORMATS, WRITABLE_FORMATS } from '../../formats/index.js';
import { CHOICES, READER_CHOICES } from '../../formats/options.js';
import { NOTIFY_MODES } from '../../formats/pgsql/trigger-options.js';
import type { ReaderSettings, Selection, WriteOptions } from '../../model/formats.js';
import { didYouMean } from '../../model/suggest.js';

export const CONFIG_VERSION = 1;

/** What the flags and other tools call these keys. */
const OTHER_WORDS: Readonly<Record<string, readonly string[]>> = {
  source: ['input', 'from', 'schema'],
  targets: ['outputs', 'output', 'to', 'generators'],
  path: ['output', 'out', 'file', 'input', 'dir'],
  format: ['to', 'from', 'type'],
  connection: ['url', 'conn'],
  tables: ['include'],
  typeOverrides: ['types', 'overrides'],
  accept: ['accepted', 'acceptedLosses', 'ignore', 'allow'],
};

/** The message of its issue is the hint for an unknown key. */
function keys<Entries extends v.ObjectEntries>(entries: Entries) {
  const known = Object.keys(entries);
  return v.strictObject(entries, ({ input }) => {
    const meant = known.find((key) => OTHER_WORDS[key]?.includes(String(input)));
    return (
      didYouMean(String(input), known) ?? (meant ? `Did you mean ${meant}?` : `The keys are: ${known.join(', ')}.`)
    );
  });
}

const about = <Shape extends v.GenericSchema>(description: string, shape: Shape) =>
  v.pipe(shape, v.description<v.InferOutput<Shape>, string>(description));
const may = <Shape extends v.GenericSchema>(description: string, shape: Shape) => v.optional(about(description, shape));
const flag = (description: string) => may(description, v.boolean());

const TEXT = v.pipe(v.string(), v.minLength(1));
const TEXTS = v.union([TEXT, v.array(TEXT)]);
const ALL_OR_SOME = v.union([v.boolean(), TEXT, v.array(TEXT)]);
const PAIRS = v.record(v.string(), TEXT);

const formatAmong = (formats: readonly (keyof typeof FORMATS)[]) =>
  may(
    'Needed only where the path does not say.',
    v.picklist(formats.flatMap((format) => [format, ...(FORMATS[format].aliases ?? [])])),
  );

const READER_SETTINGS = {
  prismaDbml: flag('dbml: the file was generated from Prisma, so leave out its relation fields.'),
  casing: may('drizzle: the casing of columns without a name.', v.picklist(READER_CHOICES.casing)),
  namingStrategy: may("typeorm: the data source's naming strategy.", v.picklist(READER_CHOICES.namingStrategy)),
  dialect: may('typeorm: the engine that the entities are for.', v.picklist(READER_CHOICES.dialect)),
} satisfies Record<keyof ReaderSettings, unknown>;

const SOURCE = keys({
  path: may('Files or folders of one format, relative to this file.', TEXTS),
  connection: may(`The URL of a live database. \${NAME} stands for an environment variable.`, TEXT),
  format: formatAmong(READABLE_FORMATS),
  inferRelations: flag('Add the links that the names of columns imply.'),
  ...READER_SETTINGS,
});

const FILTER = keys({
  schemas: may('Only these schemas.', TEXTS),
  tables: may('Only these tables and views, with what they need.', TEXTS),
  exclude: may('Leave these out.', TEXTS),
  external: may('Others own these: refer to them, but never create them.', TEXTS),
} satisfies Record<keyof Selection, unknown>);

const TYPE_OVERRIDES = keys({
  types: may('Each type of the source, and the type that takes its place.', PAIRS),
  columns: may('Each pattern for table.column, and the type that those columns get.', PAIRS),
});

const RENAMES = keys({
  schemas: may('Each schema, and its new name.', PAIRS),
  tables: may('Each table or view, and its new name.', PAIRS),
  types: may('Each enum or other type, and its new name.', PAIRS),
  columns: may('Each pattern for table.column, and the new name.', PAIRS),
});

const ACCEPTED = keys({
  code: about('The code of the loss, as the report has it.', TEXT),
  objects: may('Patterns for table or table.member. Without them, every loss of this code.', TEXTS),
  reason: may('Why, for those who read this file.', v.string()),
});

/** For all targets, or for one. */
const SHARED = {
  filter: may('A part of the schema. In a pattern, * stands for any text and ? for one character.', FILTER),
  typeOverrides: may("Types that take the place of the source's.", TYPE_OVERRIDES),
  renames: may("Names that take the place of the source's. All patterns use the source's names.", RENAMES),
  accept: may('Losses that strict lets pass.', v.array(ACCEPTED)),
};

const WRITER_OPTIONS = {
  dialect: may('ORMs: the database that the code is for.', v.picklist(CHOICES.dialect)),
  flattenSchema: flag('Fold all schemas into the default one.'),
  dbNaming: may('Names in the database: snake turns OrderID into order_id.', v.picklist(CHOICES.dbNaming)),
  drop: flag('Scripts: drop each object before creating it.'),
  ifNotExists: flag('Scripts: leave alone what exists already.'),
  createDatabase: may(
    'pgsql, mysql, mssql: create the database and connect to it. A text is its name.',
    v.union([v.boolean(), TEXT]),
  ),
  transaction: flag('pgsql, sqlite, mssql: run in one transaction.'),
  audit: may('pgsql: log each change, in all tables or in those that these patterns match.', ALL_OR_SOME),
  auditLog: may('pgsql: the table of the change log.', TEXT),
  notify: may('pgsql: announce each change, in all tables or in those that these patterns match.', ALL_OR_SOME),
  notifyMode: may("pgsql: send JSON, or fill ResolveSpec's events table.", v.picklist(NOTIFY_MODES)),
  notifyChannel: may('pgsql: the channel for notify.', TEXT),
  eventsTable: may("pgsql: ResolveSpec's events table.", TEXT),
  redact: may('pgsql: patterns for the columns whose values audit and notify keep out.', TEXTS),
  naming: may("ORMs: names in code are the ORM's, or the database's.", v.picklist(CHOICES.naming)),
  companion: may('ORMs: the folder for before.sql and after.sql, with what the ORM cannot say.', TEXT),
  prismaVersion: may('prisma: the major version.', v.picklist(CHOICES.prismaVersion)),
  drizzleVersion: may('drizzle: the major version.', v.picklist(CHOICES.drizzleVersion)),
  bigint: may('drizzle: the type of 64-bit integers.', v.picklist(CHOICES.bigint)),
  importExtension: may("drizzle, typeorm: the extension in a folder's imports.", v.picklist(CHOICES.importExtension)),
  package: may('gorm, bun: the name of the Go package.', TEXT),
  types: may('gorm, bun: the Go types of columns that can be null.', v.picklist(CHOICES.types)),
  resolvespec: flag('gorm, bun: add the methods and the registration function that ResolveSpec needs.'),
  api: may('openapi: add the paths of this server.', v.picklist(CHOICES.api)),
  openapiYaml: flag('openapi: write YAML, and not JSON.'),
  template: may('template: a Liquid file, relative to this file, or markdown, zod or kysely.', TEXT),
  mode: may('template: what it is rendered once for.', v.picklist(CHOICES.mode)),
  filenamePattern: may('template: a template for the name of each file.', TEXT),
  iniLayout: flag('ini: write the layout JSON, with positions.'),
  layout: may('Diagrams and pictures: a layout file, as the page saves it.', TEXT),
} satisfies Record<Exclude<keyof WriteOptions, 'positions'>, unknown>;

const TARGET = keys({
  path: about('The file or folder to write, relative to this file.', TEXT),
  format: formatAmong(WRITABLE_FORMATS),
  ...WRITER_OPTIONS,
  ...SHARED,
});

export const CONFIG = keys({
  $schema: v.optional(v.string()),
  version: may('The version of this format.', v.literal(CONFIG_VERSION)),
  source: about('A path, several paths, or a connection.', v.union([TEXT, v.array(TEXT), SOURCE])),
  targets: may('What relspec generate writes.', v.array(v.union([TEXT, TARGET]))),
  domains: may('Each Domain, and the patterns for its tables.', v.record(v.string(), TEXTS)),
  strict: flag('Fail on any loss that is not accepted.'),
  ...SHARED,
});

export const DEFINITIONS = { filter: FILTER, typeOverrides: TYPE_OVERRIDES, renames: RENAMES, accepted: ACCEPTED };

export type ConfigFile = v.InferInput<typeof CONFIG>;
export type SourceEntry = v.InferInput<typeof SOURCE>;
export type TargetEntry = v.InferInput<typeof TARGET>;
export type SharedEntries = Pick<ConfigFile, keyof typeof SHARED>;
