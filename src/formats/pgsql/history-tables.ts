import { words } from '../../model/lists.js';

/** Where `relspec scripts execute --track` keeps its records. */
export const SCRIPT_HISTORY = '_relspec_scripts';

const HISTORY_TABLES = words(`
  _prisma_migrations __drizzle_migrations typeorm_metadata flyway_schema_history goose_db_version knex_migrations
  knex_migrations_lock SequelizeMeta mikro_orm_migrations kysely_migration kysely_migration_lock alembic_version
  __EFMigrationsHistory _sqlx_migrations ${SCRIPT_HISTORY}`);

/** Whether a migration tool keeps its own records in a table of this name. Such a table is no part of the schema. */
export function isHistoryTable(name: string): boolean {
  return HISTORY_TABLES.includes(name);
}

/** Applications create tables of these names too, so they stay in a schema that has them. */
const COMMON_NAMES = words('schema_migrations schema_version gorp_migrations __diesel_schema_migrations');

/** Whether a migration tool may have created this table before it runs the first file. */
export function isToolTable(name: string): boolean {
  return isHistoryTable(name) || COMMON_NAMES.includes(name);
}
