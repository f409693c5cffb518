// An empty PostgreSQL to try things in. It takes seconds to start, so it is started when it is first needed.
import type { Database } from '../../model/database.js';
import { fail } from '../../model/diagnostics.js';
import type { Connection } from '../../model/formats.js';
import { type Objection, pluginOf, STOPPED, Thread } from './thread.js';

/** Starting, emptying and reading grow with the schema and shrink with the machine. */
const LONG_SECONDS = 600;

const FIRST_USER_OID = 16384;

/** Tablespaces stay, because no block can drop them. */
const EMPTY = `
  RESET SESSION AUTHORIZATION;
  RESET ALL;
  SET event_triggers = false;
  DO $$ DECLARE object text; BEGIN
    FOR object IN
      SELECT format('EVENT TRIGGER IF EXISTS %I', evtname) FROM pg_event_trigger
      UNION ALL SELECT format('PUBLICATION %I', pubname) FROM pg_publication
      UNION ALL SELECT format('EXTENSION IF EXISTS %I', extname) FROM pg_extension WHERE extname <> 'plpgsql'
      UNION ALL SELECT format('FOREIGN DATA WRAPPER IF EXISTS %I', fdwname) FROM pg_foreign_data_wrapper
      UNION ALL SELECT format('SCHEMA IF EXISTS %I', nspname) FROM pg_namespace
        WHERE nspname !~ '^pg_' AND nspname <> 'information_schema'
    LOOP
      EXECUTE format('DROP %s CASCADE', object);
    END LOOP;
    FOR object IN SELECT oid::regcollation FROM pg_collation WHERE oid >= ${FIRST_USER_OID} LOOP
      EXECUTE format('DROP COLLATION %s', object);
    END LOOP;
    FOR object IN SELECT rolname FROM pg_roles WHERE oid >= ${FIRST_USER_OID} LOOP
      EXECUTE format('DROP OWNED BY %1$I; DROP ROLE %1$I', object);
    END LOOP;
  END $$;
  RESET event_triggers;
  CREATE SCHEMA public AUTHORIZATION pg_database_owner;
  GRANT USAGE ON SCHEMA public TO PUBLIC;
  COMMENT ON SCHEMA public IS 'standard public schema'`;

const SETTINGS = 'SET check_function_bodies = false; SET allow_in_place_tablespaces = true';

/** An owner's rights go without saying, so a grant to `postgres` would not come back if that were the owner. */
const RENAME_OWNER = `UPDATE pg_authid SET rolname = 'relspec_embedded' WHERE rolname = current_user`;

export class EmbeddedServer implements Connection {
  private thread: Thread | undefined;
  /** What has run since it was empty. A server that has stopped is brought back with it. */
  private history: string[] = [];

  /** `read` is the reader of live databases. `seconds` is how long one statement may take on empty tables. */
  constructor(
    private readonly read: (connection: Connection) => Promise<Database>,
    private readonly seconds = 30,
  ) {}

  /** Makes it empty, with the extensions of these models at hand as far as PGlite ships them. */
  async reset(databases: readonly Database[]): Promise<void> {
    const needed = databases.flatMap(({ extensions }) => extensions.flatMap(({ name }) => pluginOf(name) ?? []));
    const loaded = this.thread?.plugins ?? [];
    this.history = [];
    if (this.thread && needed.every((plugin) => loaded.includes(plugin))) {
      await this.thread.ask('ROLLBACK', this.seconds);
      // Dropping a very large schema takes more locks than there are.
      const { objection } = await this.thread.ask(`${EMPTY}; ${SETTINGS}`, LONG_SECONDS);
      if (!objection) return;
    }
    await this.start([...new Set([...loaded, ...needed])]);
  }

  private async start(plugins: readonly string[]): Promise<void> {
    await this.close();
    this.thread = new Thread(plugins);
    await this.query(`${RENAME_OWNER}; ${SETTINGS}`);
    for (const sql of this.history) await this.thread.ask(sql, this.seconds);
  }

  /** Runs one statement, and returns PostgreSQL's objection if it has one. */
  async run(sql: string): Promise<Objection | undefined> {
    const { objection } = (await this.thread?.ask(sql, this.seconds)) ?? {};
    if (!objection) this.history.push(sql);
    // After an internal error, its state cannot be trusted.
    else if (objection.code === STOPPED || objection.code === 'XX000') await this.start(this.thread?.plugins ?? []);
    return objection;
  }

  /** For relspec's own SQL, which has no reason to fail. */
  async query(sql: string): Promise<{ readonly rows: readonly unknown[] }> {
    const { rows, objection } = (await this.thread?.ask(sql, LONG_SECONDS)) ?? {};
    return rows ? { rows } : fail('embedded', `Embedded PostgreSQL failed: ${objection?.message}.`);
  }

  readBack(): Promise<Database> {
    return this.read(this);
  }

  /** The major version. */
  async version(): Promise<string> {
    const { rows } = await this.query(`SELECT (current_setting('server_version_num')::int / 10000)::text AS major`);
    return (rows[0] as { major: string }).major;
  }

  async close(): Promise<void> {
    await this.thread?.stop();
    this.thread = undefined;
  }
}
