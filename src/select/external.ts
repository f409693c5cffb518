import { mapItems, mapSchemas } from '../lower/traverse.js';
import { type Database, SCHEMA_LISTS, type SqlObject } from '../model/database.js';
import type { Report } from '../model/diagnostics.js';
import { words } from '../model/lists.js';
import type { QualifiedName } from '../model/names.js';

const SUPABASE_SCHEMAS =
  words(`auth storage realtime _realtime _analytics extensions graphql graphql_public vault pgsodium
  pgsodium_masks pgbouncer supabase_functions supabase_migrations net cron`);

/** Many databases have an `auth.users` of their own, but not these beside it. */
const SUPABASE_AUTH_TABLES = words('users instances refresh_tokens audit_log_entries');

export function markExternal(database: Database, isTheirs: (name: QualifiedName) => boolean): Database {
  // People put policies of their own on others' tables, and triggers that call their own functions.
  const isOwn = ({ kind, dependsOn }: SqlObject): boolean =>
    kind === 'policy' || (kind === 'trigger' && !dependsOn.every(isTheirs));
  const marked = SCHEMA_LISTS.reduce(
    (state, list) =>
      mapItems(state, list, (item, _, name) => {
        const owner = 'table' in item && item.table !== undefined ? { ...name, name: item.table } : name;
        return isTheirs(owner) && !('definition' in item && isOwn(item)) ? { ...item, external: true } : item;
      }),
    database,
  );
  // No object has an empty name, so only a pattern for the whole schema matches it.
  const isTheirSchema = (schema: string | undefined): boolean => schema !== undefined && isTheirs({ schema, name: '' });
  return {
    ...mapSchemas(marked, (schema) => (isTheirSchema(schema.name) ? { ...schema, external: true } : schema)),
    extensions: database.extensions.map((extension) =>
      isTheirSchema(extension.schema) ? { ...extension, external: true } : extension,
    ),
  };
}

export function markSupabase(database: Database, report: Report): Database {
  const auth = database.schemas.find(({ name }) => name === 'auth');
  if (auth?.external || !SUPABASE_AUTH_TABLES.every((table) => auth?.tables.some(({ name }) => name === table))) {
    return database;
  }
  const found = database.schemas.map(({ name }) => name).filter((name) => SUPABASE_SCHEMAS.includes(name));
  const message = `This is a Supabase database. Its own schemas are external: ${found.join(', ')}.`;
  report({ code: 'supabase', effect: 'assumed', message });
  return markExternal(database, ({ schema }) => SUPABASE_SCHEMAS.includes(schema));
}
