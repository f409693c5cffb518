// The providers other than PostgreSQL. Each is a table of differences, which is loaded when it is chosen.
import type { OtherDialect } from '../../../sql/engines/syntax.js';
import type { Engine } from '../engine.js';

export const OTHER_ENGINES: Readonly<Record<OtherDialect, () => Promise<Engine>>> = {
  mysql: async () => (await import('./mysql.js')).MYSQL,
  sqlite: async () => (await import('./sqlite.js')).SQLITE,
  mssql: async () => (await import('./mssql.js')).MSSQL,
};
