// The clauses that only one engine has. Its reader keeps them under these names, and its writer puts them back.
import { words } from '../model/lists.js';
import type { Column, Engined, EngineOption, Table } from '../model/table.js';
import { type Dialect, isTextual } from '../model/types.js';

export const ENGINE_NAMES: Readonly<Record<Dialect, string>> = {
  pgsql: 'PostgreSQL',
  mysql: 'MySQL',
  sqlite: 'SQLite',
  mssql: 'SQL Server',
};

/**
 * Each name is the clause's keywords in lower case. A value is text, never SQL, unless it says so here.
 *
 * MySQL
 * - database, table, column: `charset`, `collate`
 * - table: `engine`, `row_format` and any other `NAME=value`; `partition by` (SQL: the rest of the clause)
 * - column: `invisible`, `srid`, `column_format`, `storage`, `compressed`
 * - key, index: `using`, `invisible`, `with parser`, `key_block_size`
 * - view: `algorithm`, `sql security`, `check option`
 *
 * SQLite
 * - table: `without rowid`, `strict`
 * - column: `collate`, `autoincrement`, `on conflict` (of its NOT NULL), `null` (it is in the primary key, without NOT NULL)
 * - key: `on conflict`
 *
 * SQL Server
 * - database, column: `collate`
 * - table: `on`, `textimage_on`, `with` (SQL: what is in the brackets), `period for system_time` (SQL: likewise)
 * - column: `default name`, `rowguidcol`, `sparse`, `filestream`, `masked with`, `not for replication`,
 *   `generated always as` (`row start` or `row end`), `hidden`
 * - key, index: `clustered`, `nonclustered`, `hash`, `on`, `with` (SQL: what is in the brackets)
 * - table, key, index: `partition on` (SQL: the scheme and its column, which follow ON), `filestream_on`
 * - check, foreign key: `not for replication`
 * - view: `with` (`schemabinding` and the like), `check option`
 */
export function optionOf(holder: Engined, dialect: Dialect, name: string): EngineOption | undefined {
  return holder.engineOptions?.find((option) => option.dialect === dialect && option.name === name);
}

/** Without these, statements give other results. The rest only say how the engine stores or names things. */
const WITH_MEANING = [
  ...words('invisible srid hidden'),
  'partition by',
  'with parser',
  'on conflict',
  'masked with',
  'check option',
  'period for system_time',
  'generated always as',
];

export const hasMeaning = ({ name }: EngineOption): boolean => WITH_MEANING.includes(name);

/** A row id is never null, whether or not its column says so. */
export const isIdle = ({ name }: EngineOption, holder: Engined & Pick<Column, 'identity'>): boolean =>
  name === 'null' && holder.identity !== undefined;

/** Whether the source's engine takes `a` and `A` in this column for the same. */
export function ignoresCase(database: Engined & { readonly dialect?: Dialect }, table: Table, column: Column): boolean {
  const { type } = column;
  if (type.kind === 'native' && type.name === 'citext') return true;
  if (!isTextual(type)) return false;
  for (const { engineOptions = [] } of [column, table, database]) {
    const [collation, charset] = ['collate', 'charset'].map((name) => engineOptions.find((it) => it.name === name));
    if (collation) return /^nocase$|_ci(?:_|$)/i.test(collation.value ?? '');
    if (charset) return charset.value?.toLowerCase() !== 'binary';
  }
  return database.dialect === 'mysql' || database.dialect === 'mssql';
}
