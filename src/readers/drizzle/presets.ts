// What Drizzle's modules for Supabase and Neon export, as code for the evaluator.

const IMPORTS = `
  import { sql } from 'drizzle-orm';
  import * as pg from 'drizzle-orm/pg-core';
  const role = (name) => pg.pgRole(name).existing();
  const zoned = (name) => pg.timestamp(name, { withTimezone: true });
  export const authenticatedRole = role('authenticated');`;

const SUPABASE = `${IMPORTS}
  export const anonRole = role('anon');
  export const serviceRole = role('service_role');
  export const postgresRole = role('postgres_role');
  export const supabaseAuthAdminRole = role('supabase_auth_admin');
  export const authUid = sql.raw('(select auth.uid())');
  export const realtimeTopic = sql.raw('realtime.topic()');
  export const authUsers = pg.pgSchema('auth').table('users', {
    id: pg.uuid().primaryKey(),
    email: pg.varchar({ length: 255 }),
    phone: pg.text().unique('users_phone_key'),
    emailConfirmedAt: zoned('email_confirmed_at'),
    phoneConfirmedAt: zoned('phone_confirmed_at'),
    lastSignInAt: zoned('last_sign_in_at'),
    createdAt: zoned('created_at'),
    updatedAt: zoned('updated_at'),
  });
  export const realtimeMessages = pg.pgSchema('realtime').table('messages', {
    id: pg.bigserial().primaryKey(),
    topic: pg.text().notNull(),
    extension: pg.text().notNull(),
  });`;

const NEON = `${IMPORTS}
  export const anonymousRole = role('anonymous');
  export const authUid = (column) => sql.join([sql.raw('(select auth.user_id() = '), column, sql.raw(')')]);
  export const usersSync = pg.pgSchema('neon_auth').table('users_sync', {
    rawJson: pg.jsonb('raw_json').notNull(),
    id: pg.text().primaryKey(),
    name: pg.text(),
    email: pg.text(),
    createdAt: zoned('created_at'),
    deletedAt: zoned('deleted_at'),
    updatedAt: zoned('updated_at'),
  });
  export function crudPolicy({ role: to, read, modify }) {
    const names = [to].flat().map((each) => (typeof each === 'string' ? each : each.name));
    const policy = (command, rule, ...clauses) => {
      const condition = typeof rule === 'boolean' ? sql.raw(String(rule)) : rule;
      const conditions = Object.fromEntries(clauses.map((clause) => [clause, condition]));
      const name = ['crud', ...names, 'policy', command].join('-');
      return rule === null ? [] : [pg.pgPolicy(name, { for: command, to, ...conditions })];
    };
    return [
      ...policy('select', read, 'using'),
      ...policy('insert', modify, 'withCheck'),
      ...policy('update', modify, 'using', 'withCheck'),
      ...policy('delete', modify, 'using'),
    ];
  }`;

export const PRESETS: ReadonlyMap<string, string> = new Map([
  ['drizzle-orm/supabase', SUPABASE],
  ['drizzle-orm/neon', NEON],
]);
