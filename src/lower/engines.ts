import type { Dialect } from '../model/types.js';
import type { Target } from './target.js';

/** Each engine's own rules, which hold for its script and for an ORM alike. They are loaded when they are chosen. */
export const ENGINES: Readonly<Record<Dialect, () => Promise<Target>>> = {
  pgsql: async () => (await import('./postgres/index.js')).POSTGRES_DIALECT,
  mysql: async () => (await import('./mysql/index.js')).MYSQL_DIALECT,
  sqlite: async () => (await import('./sqlite/index.js')).SQLITE_DIALECT,
  mssql: async () => (await import('./mssql/index.js')).MSSQL_DIALECT,
};
