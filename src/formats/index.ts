// What is known of each format without loading its reader or writer.

import type { ReaderSettings, WriteOptions } from '../model/formats.js';
import type { Dialect } from '../model/types.js';
import { hasMark, isGenerated } from './banner.js';
import { LOOKS_LIKE_INI } from './ini/looks.js';
import { TRIGGER_OPTIONS } from './pgsql/trigger-options.js';

const DIAGRAMS = ['drawdb', 'chartdb', 'ini', 'dctx'] as const;
const PICTURES = ['mermaid', 'svg', 'html'] as const;
export const READABLE_FORMATS = [
  'dbml',
  'pgsql',
  'mysql',
  'sqlite',
  'mssql',
  'json',
  'yaml',
  'prisma',
  'drizzle',
  'typeorm',
  'gorm',
  'bun',
  ...DIAGRAMS,
  'sqldir',
  'graphql',
] as const;
export const WRITABLE_FORMATS = [
  'dbml',
  'drizzle',
  'prisma',
  'typeorm',
  'gorm',
  'bun',
  'pgsql',
  'mysql',
  'sqlite',
  'mssql',
  'json',
  'yaml',
  ...DIAGRAMS,
  'graphql',
  'openapi',
  ...PICTURES,
  'template',
] as const;
export type ReadableFormat = (typeof READABLE_FORMATS)[number];
export type WritableFormat = (typeof WRITABLE_FORMATS)[number];
export type FormatName = ReadableFormat | WritableFormat;

export interface Format {
  readonly description: string;
  readonly aliases?: readonly string[];
  /** A path that ends in one of these is one file of this format. */
  readonly extensions: readonly string[];
  /** Files that are read, but never written. */
  readonly inputExtensions?: readonly string[];
  /** It is often generated from a schema beside it, so it is taken for the input only where there is no other. */
  readonly isOrm?: boolean;
  /** It is taken for the input only where no other format fits, not even an ORM. */
  readonly isDiagram?: boolean;
  /** The script of a database engine. */
  readonly isSql?: boolean;
  /** Where a project has it, if not in its own folder. */
  readonly usualFolder?: string;
  /** Whether a text looks like this format. */
  readonly looksLike?: RegExp;
  /** Whether a text that the output would replace is someone's own work, and not earlier output. */
  readonly isOwnWork: (text: string) => boolean;
  /** The engines that an ORM's code can be written for. */
  readonly dialects?: readonly Dialect[];
  /** The options of its writer. */
  readonly options?: readonly (keyof WriteOptions)[];
  /** The options of its reader. */
  readonly settings?: readonly (keyof ReaderSettings)[];
}

const lacksBanner = (text: string): boolean => text.trim() !== '' && !isGenerated(text);

const lacksMark = (text: string): boolean => text.trim() !== '' && !hasMark(text);

const TYPESCRIPT = { extensions: ['.ts', '.mts', '.cts'], inputExtensions: ['.js', '.mjs', '.cjs'] };
const GO = {
  extensions: ['.go'],
  inputExtensions: [],
  isOrm: true,
  isOwnWork: lacksBanner,
  dialects: ['pgsql'],
  options: ['naming', 'companion', 'package', 'types', 'resolvespec'],
} as const;

export const FORMATS: Readonly<Record<FormatName, Format>> = {
  dbml: {
    description: 'DBML, the language of dbdiagram.io',
    extensions: ['.dbml'],
    // Prisma, GraphQL and TypeScript have enums too.
    looksLike:
      /^[ \t]*(?:(?:table|tablepartial|project)[ \t][^\n{:[]*(?:\[[^[\]]*\]\s*|\n\s*)?\{|(?:re)?use[ \t]+[*{])|(?<![\s\S])(?![\s\S]*^(?:model|datasource|type|scalar|import|export) )[\s\S]*^[ \t]*enum[ \t][^\n{:]*(?:\n\s*)?\{/im,
    isOwnWork: lacksBanner,
    settings: ['prismaDbml'],
  },
  drizzle: {
    description: 'Drizzle ORM schema',
    ...TYPESCRIPT,
    isOrm: true,
    looksLike: /['"]drizzle-orm(?:\/[\w-]+)?['"]/,
    isOwnWork: lacksBanner,
    dialects: ['pgsql', 'mysql', 'sqlite'],
    options: ['naming', 'companion', 'drizzleVersion', 'bigint', 'importExtension'],
    settings: ['casing'],
  },
  prisma: {
    description: 'Prisma schema',
    extensions: ['.prisma'],
    usualFolder: 'prisma',
    isOrm: true,
    looksLike: /^[ \t]*(?:datasource|generator|model)[ \t]+\w+[ \t]*\{/m,
    isOwnWork: lacksBanner,
    dialects: ['pgsql', 'mysql', 'sqlite', 'mssql'],
    options: ['naming', 'companion', 'prismaVersion'],
  },
  typeorm: {
    description: 'TypeORM entities',
    ...TYPESCRIPT,
    isOrm: true,
    looksLike: /['"]typeorm['"]/,
    isOwnWork: lacksBanner,
    dialects: ['pgsql', 'mysql', 'sqlite', 'mssql'],
    options: ['naming', 'companion', 'importExtension'],
    settings: ['namingStrategy'],
  },
  gorm: {
    description: 'GORM models, in Go',
    ...GO,
    looksLike: /\bgorm:\\?"|^(?![\s\S]*\bbun:\\?")[\s\S]*"(?:gorm\.io|github\.com\/jinzhu)\/gorm"/,
  },
  bun: {
    description: 'Bun models, in Go',
    ...GO,
    looksLike: /\bbun:\\?"|\bbun\.BaseModel\b/,
  },
  pgsql: {
    description: 'PostgreSQL script, folder of migrations, or live database',
    looksLike: /^[ \t]*create\s+(?:unlogged\s+)?(?:table|type|schema|extension)\s/im,
    isSql: true,
    aliases: ['postgres', 'postgresql'],
    extensions: ['.sql', '.pgsql'],
    isOwnWork: lacksBanner,
    options: ['drop', 'ifNotExists', 'createDatabase', 'transaction', ...TRIGGER_OPTIONS],
  },
  mysql: {
    description: 'MySQL or MariaDB script, folder of migrations, or live database',
    isSql: true,
    aliases: ['mariadb'],
    extensions: ['.sql'],
    isOwnWork: lacksBanner,
    options: ['drop', 'ifNotExists', 'createDatabase'],
  },
  sqlite: {
    description: 'SQLite script, folder of migrations, or database file',
    isSql: true,
    extensions: ['.sql'],
    isOwnWork: lacksBanner,
    options: ['drop', 'ifNotExists', 'transaction'],
  },
  mssql: {
    description: 'SQL Server script or folder of migrations',
    isSql: true,
    aliases: ['sqlserver'],
    extensions: ['.sql'],
    isOwnWork: lacksBanner,
    options: ['drop', 'ifNotExists', 'createDatabase', 'transaction'],
  },
  sqldir: {
    description: 'Folder of PostgreSQL scripts, named {priority}_{sequence}_{name}.sql',
    isSql: true,
    extensions: ['.sql', '.pgsql'],
    isOwnWork: lacksBanner,
  },
  json: {
    description: "relspec's model as JSON; also reads the Go RelSpec's",
    extensions: ['.json'],
    isOwnWork: (text) => /^\s*[{[]\s*[^\s\]}]/.test(text) && !/"relspec"\s*:\s*\d+\s*[,}]/.test(text),
    looksLike: /^\s*\{(?!\s*"openapi")[\s\S]*"(?:relspec|schemas)"\s*:/,
  },
  yaml: {
    description: "relspec's model as YAML; also reads the Go RelSpec's",
    aliases: ['yml'],
    extensions: ['.yaml', '.yml'],
    isOwnWork: (text) => /^[\w$-]+:/m.test(text) && !/^relspec: \d/m.test(text),
    looksLike: /^(?:relspec|schemas):/m,
  },
  drawdb: {
    description: 'DrawDB diagram',
    extensions: ['.json', '.ddb'],
    isDiagram: true,
    looksLike:
      /^\s*\{(?![\s\S]*"(?:databaseType|fk_info|schemas)"\s*:)(?=[\s\S]*"tables"\s*:\s*\[)[\s\S]*"(?:relationships|references|subjectAreas)"\s*:/,
    isOwnWork: lacksMark,
    options: ['positions'],
  },
  chartdb: {
    description: 'ChartDB diagram; also reads the result of its metadata query',
    extensions: ['.json'],
    isDiagram: true,
    looksLike: /"databaseType"\s*:|fk_info\\?"+\s*:/,
    isOwnWork: lacksMark,
    options: ['positions'],
  },
  ini: {
    description: 'LoTeK Database Schema Visualizer: its INI text, or its layout JSON',
    extensions: ['.ini', '.json'],
    isDiagram: true,
    looksLike: LOOKS_LIKE_INI,
    isOwnWork: lacksMark,
    options: ['iniLayout', 'positions'],
  },
  dctx: {
    description: 'Clarion dictionary',
    extensions: ['.dctx'],
    isDiagram: true,
    looksLike: /<[Dd]ictionary[\s>]/,
    isOwnWork: lacksMark,
  },
  graphql: {
    description: 'GraphQL schema (SDL)',
    aliases: ['gql'],
    extensions: ['.graphql', '.graphqls', '.gql'],
    isDiagram: true,
    looksLike: /^[ \t]*(?:extend[ \t]+)?type[ \t]+\w+(?:\s+implements\s|\s*[{@])/m,
    isOwnWork: lacksBanner,
    options: ['naming'],
  },
  openapi: {
    description: 'OpenAPI 3.1 document, as JSON or YAML',
    extensions: ['.json', '.yaml', '.yml'],
    isOwnWork: lacksMark,
    looksLike: /^(?:openapi|swagger): *["']?\d|"(?:openapi|swagger)" *: *"\d/m,
    options: ['api', 'openapiYaml'],
  },
  template: {
    description: 'Whatever a Liquid template prints; markdown, zod and kysely are built in',
    extensions: [],
    isOwnWork: lacksMark,
    options: ['template', 'mode', 'filenamePattern'],
  },
  mermaid: {
    description: 'Mermaid entity relationship diagram',
    extensions: ['.mmd', '.mermaid'],
    looksLike: /^[ \t]*erDiagram\b/m,
    isOwnWork: lacksMark,
  },
  svg: {
    description: 'Picture, for a README',
    extensions: ['.svg'],
    looksLike: /^\s*(?:<[?!][^>]*>\s*)*<svg\b/,
    isOwnWork: lacksMark,
    options: ['positions'],
  },
  html: {
    description: 'Interactive picture, as one page that works from disk',
    extensions: ['.html', '.htm'],
    looksLike: /^\s*(?:<[?!][^>]*>\s*)*<html\b/i,
    isOwnWork: lacksMark,
    options: ['positions'],
  },
};
