import type { WritableFormat } from '../formats/index.js';
import type { Dialect } from '../model/types.js';
import type { BuiltInWriter } from './writer.js';

/** A writer is loaded when it is chosen. An ORM's is for one of the engines that its format lists. */
export const WRITERS: Readonly<Record<WritableFormat, (dialect: Dialect) => Promise<BuiltInWriter>>> = {
  dbml: async () => (await import('./dbml/index.js')).dbmlWriter,
  drizzle: async (dialect) => (await import('./drizzle/index.js')).drizzleWriterFor(dialect),
  json: async () => (await import('./json/index.js')).jsonWriter,
  pgsql: async () => (await import('./pgsql/index.js')).pgsqlWriter,
  mysql: async () => (await import('./sql/mysql/index.js')).mysqlWriter,
  sqlite: async () => (await import('./sql/sqlite/index.js')).sqliteWriter,
  mssql: async () => (await import('./sql/mssql/index.js')).mssqlWriter,
  prisma: async (dialect) => (await import('./prisma/index.js')).prismaWriter(dialect),
  typeorm: async (dialect) => (await import('./typeorm/index.js')).typeormWriter(dialect),
  gorm: async () => (await import('./go/gorm/index.js')).gormWriter,
  bun: async () => (await import('./go/bun/index.js')).bunWriter,
  yaml: async () => (await import('./yaml/index.js')).yamlWriter,
  drawdb: async () => (await import('./drawdb/index.js')).drawdbWriter,
  chartdb: async () => (await import('./chartdb/index.js')).chartdbWriter,
  ini: async () => (await import('./ini/index.js')).iniWriter,
  dctx: async () => (await import('./dctx/index.js')).dctxWriter,
  graphql: async () => (await import('./graphql/index.js')).graphqlWriter,
  openapi: async () => (await import('./openapi/index.js')).openapiWriter,
  mermaid: async () => (await import('./mermaid/index.js')).mermaidWriter,
  template: async () => (await import('./template/index.js')).templateWriter,
  svg: async () => (await import('./svg/index.js')).svgWriter,
  html: async () => (await import('./html/index.js')).htmlWriter,
};
