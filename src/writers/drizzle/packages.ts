// What generated code can import from Drizzle.
import { words } from '../../model/lists.js';

export const IMPORTED_TYPES: readonly string[] = ['AnyPgColumn', 'PgTableExtraConfigValue'];

const PG_CORE = words(`
  bigint bigserial bit boolean char check cidr customType date doublePrecision foreignKey geometry halfvec index inet
  integer interval json jsonb line macaddr macaddr8 numeric pgEnum pgSchema pgSequence pgTable point primaryKey real
  serial smallint smallserial sparsevec text time timestamp unique uniqueIndex uuid varchar vector`);

/** The package of each name. */
export const PACKAGES: ReadonlyMap<string, string> = new Map([
  ...['relations', 'sql'].map((name) => [name, 'drizzle-orm'] as const),
  ...[...PG_CORE, ...IMPORTED_TYPES].map((name) => [name, 'drizzle-orm/pg-core'] as const),
]);
