import type { ReadableFormat } from '../formats/index.js';
import type { Reader } from '../model/formats.js';

/** A reader, and the parser that it needs, is loaded when it is chosen. */
export const READERS: Readonly<Record<ReadableFormat, () => Promise<Reader>>> = {
  dbml: async () => (await import('./dbml/index.js')).dbmlReader,
  pgsql: async () => (await import('./pgsql/script/index.js')).scriptReader,
  sqldir: async () => (await import('./pgsql/script/index.js')).folderReader,
  mysql: async () => (await import('./sql/mysql/index.js')).mysqlReader,
  sqlite: async () => (await import('./sql/sqlite/index.js')).sqliteReader,
  mssql: async () => (await import('./sql/mssql/index.js')).mssqlReader,
  drizzle: async () => (await import('./drizzle/index.js')).drizzleReader,
  prisma: async () => (await import('./prisma/index.js')).prismaReader,
  typeorm: async () => (await import('./typeorm/index.js')).typeormReader,
  gorm: async () => (await import('./gorm/index.js')).gormReader,
  bun: async () => (await import('./bun/index.js')).bunReader,
  json: async () => (await import('./json/index.js')).jsonReader,
  yaml: async () => (await import('./yaml/index.js')).yamlReader,
  drawdb: async () => (await import('./drawdb/index.js')).drawdbReader,
  chartdb: async () => (await import('./chartdb/index.js')).chartdbReader,
  graphql: async () => (await import('./graphql/index.js')).graphqlReader,
  ini: async () => (await import('./ini/index.js')).iniReader,
  dctx: async () => (await import('./dctx/index.js')).dctxReader,
};
