// How pg-core, mysql-core and sqlite-core differ, for the reader.
import type { DrizzleDialect } from '../../formats/drizzle/dialects.js';
import type { DrizzleVersion } from '../../formats/drizzle/implied-names.js';
import { words } from '../../model/lists.js';
import { cutToBytes, MAX_NAME_BYTES } from '../../sql/postgres/implied-names.js';
import { type BuilderTypes, MYSQL_BUILDERS, POSTGRES_BUILDERS, SQLITE_BUILDERS } from './column-types.js';
import { type KitNames, MYSQL_NAMES, POSTGRES_NAMES, SQLITE_NAMES } from './names.js';

export interface Core {
  readonly builders: BuilderTypes;
  /** The methods of a column that not every dialect has. */
  readonly modifiers: readonly string[];
  readonly names: Readonly<Record<DrizzleVersion, KitNames>>;
  /** The name as the engine keeps it. Drizzle shortens none. */
  readonly stored: (name: string) => string;
  /** What `defaultNow()` stands for. */
  readonly now: string;
  /** What a generated column is, unless it says otherwise. */
  readonly generated: 'stored' | 'virtual';
  /** The methods of a whole index that kit passes over. */
  readonly idleOnIndex: readonly string[];
}

export const CORES: Readonly<Record<DrizzleDialect, Core>> = {
  pgsql: {
    builders: POSTGRES_BUILDERS,
    modifiers: words('array generatedAlwaysAsIdentity generatedByDefaultAsIdentity'),
    names: POSTGRES_NAMES,
    stored: (name) => cutToBytes(name, MAX_NAME_BYTES),
    now: 'now()',
    generated: 'stored',
    // Up to 0.30, an index took these itself.
    idleOnIndex: words('asc desc nullsFirst nullsLast using'),
  },
  mysql: {
    builders: MYSQL_BUILDERS,
    modifiers: words('autoincrement onUpdateNow charSet collate'),
    names: MYSQL_NAMES,
    stored: String,
    now: 'now()',
    generated: 'virtual',
    idleOnIndex: words('using'),
  },
  sqlite: {
    builders: SQLITE_BUILDERS,
    modifiers: [],
    names: SQLITE_NAMES,
    stored: String,
    now: "cast((julianday('now') - 2440587.5)*86400000 as integer)",
    generated: 'virtual',
    idleOnIndex: [],
  },
};
