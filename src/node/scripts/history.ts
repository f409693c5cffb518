// The table in which --track records scripts. It is a stored format: test/fixtures/history-v1 must always be understood.
import { SCRIPT_HISTORY } from '../../formats/pgsql/history-tables.js';
import { keyOf, type ScriptName } from '../../formats/script/numbered.js';
import { fail } from '../../model/diagnostics.js';
import { quoteName, quoteString } from '../../sql/postgres/quote.js';
import type { Session } from './session.js';

const FORMAT = 1;

const COLUMNS = `
  format smallint NOT NULL,
  priority integer NOT NULL,
  sequence integer NOT NULL,
  name text NOT NULL,
  checksum text NOT NULL,
  applied_by text NOT NULL DEFAULT session_user,
  started_at timestamptz NOT NULL DEFAULT now(),
  finished_at timestamptz,
  PRIMARY KEY (priority, sequence, name)`;

export interface Checked extends ScriptName {
  /** SHA-256 of the text as UTF-8, without a byte order mark, and with each line ending as a line feed. */
  readonly checksum: string;
}

export interface Entry extends Checked {
  /** Null from the start of a script that is not one transaction until its end. */
  readonly finished_at: unknown;
}

const rowOf = ({ priority, sequence, name }: ScriptName): string =>
  `priority = ${priority} AND sequence = ${sequence} AND name = ${quoteString(name)}`;

export class History {
  readonly table: string;

  constructor(private readonly schema: string) {
    this.table = `${quoteName(schema)}.${SCRIPT_HISTORY}`;
  }

  /** By the scripts' keys. Undefined where there is no table yet. */
  async read(session: Session): Promise<Map<string, Entry> | undefined> {
    const purpose = `read ${this.table}`;
    const found = await session.ask(purpose, 'SELECT WHERE pg_catalog.to_regclass($1) IS NOT NULL', [this.table]);
    if (found.length === 0) {
      await this.requireSchema(session);
      return undefined;
    }
    const rows = await session.ask<Entry & { format?: unknown }>(purpose, `SELECT * FROM ${this.table}`);
    const foreign = rows.find(({ format }) => format !== FORMAT);
    if (foreign) {
      fail('format-version', `${this.table} has rows of format ${foreign.format}, and this relspec knows ${FORMAT}.`, {
        hint: 'Upgrade relspec.',
      });
    }
    return new Map(rows.map((row) => [keyOf(row), row]));
  }

  private async requireSchema(session: Session): Promise<void> {
    const sql = 'SELECT FROM pg_catalog.pg_namespace WHERE nspname = $1::name';
    if ((await session.ask('list the schemas', sql, [this.schema])).length > 0) return;
    fail('usage', `The database has no schema ${quoteName(this.schema)} for the history.`, {
      hint: 'Create it, or name another with --track-schema.',
    });
  }

  async create(session: Session): Promise<void> {
    await session.ask(`create ${this.table}`, `CREATE TABLE ${this.table} (${COLUMNS}\n)`);
  }

  async add(session: Session, { priority, sequence, name, checksum }: Checked, isFinished: boolean): Promise<void> {
    await session.ask(
      `write to ${this.table}`,
      `INSERT INTO ${this.table} (format, priority, sequence, name, checksum, finished_at)
       VALUES ($1, $2, $3, $4, $5, ${isFinished ? 'pg_catalog.clock_timestamp()' : 'NULL'})`,
      [FORMAT, priority, sequence, name, checksum],
    );
  }

  async finish(session: Session, script: ScriptName): Promise<void> {
    await session.ask(`write to ${this.table}`, this.toChange(script, 'finished_at = now()'));
  }

  /** This and `toForget` are also shown, for people to run. */
  toChange(script: ScriptName, assignments: string): string {
    return `UPDATE ${this.table} SET ${assignments} WHERE ${rowOf(script)};`;
  }

  toForget(script: ScriptName): string {
    return `DELETE FROM ${this.table} WHERE ${rowOf(script)};`;
  }
}
