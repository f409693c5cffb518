import { words } from '../../model/lists.js';

const HISTORY_TABLES = words(`
  _prisma_migrations __drizzle_migrations typeorm_metadata flyway_schema_history goose_db_version knex_migrations
  knex_migrations_lock SequelizeMeta mikro_orm_migrations kysely_migration kysely_migration_lock alembic_version
  __EFMigrationsHistory _sqlx_migrations`);

/** Whether a migration tool keeps its own records in a table of this name. Such a table is no part of the schema. */
export function isHistoryTable(name: string): boolean {
  return HISTORY_TABLES.includes(name);
}
