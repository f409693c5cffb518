// What speaks for each dialect: a token, or two in a row. `type:` marks a word that stands where a column's type does.
import type { Dialect } from '../../model/types.js';

export interface Sign {
  readonly dialects: readonly Dialect[];
  readonly weight: number;
}

/** The other engines refuse it. */
const SYNTAX = 100;
/** Another engine's parser may take it, but people rarely write it there. */
const CUSTOM = 10;
/** It only tips the scales between engines that something else speaks for. */
const HINT = 1;

const TABLE: readonly [dialects: readonly Dialect[], weight: number, signs: string][] = [
  [
    ['pgsql'],
    SYNTAX,
    `pg_catalog, search_path, statement_timeout, client_encoding, plpgsql, create extension, create domain, create policy, as enum,
    comment on, table only, owner to, execute function, as identity, partition of, as $x, do $x, from stdin, using gin,
    using gist, materialized view, gen_random_uuid (, uuid_generate_v4 (, ' ::, type:jsonb, type:timestamptz, type:bytea,
    type:bigserial, type:citext`,
  ],
  [['pgsql'], 3 * CUSTOM, 'type:serial, time zone, public ., ) ::'],
  [['pgsql'], CUSTOM, 'type:uuid'],
  [['pgsql', 'mysql'], CUSTOM, 'now ('],
  [
    ['mysql'],
    SYNTAX,
    `/*!, auto_increment, ) engine, = innodb, = myisam, default charset, ; delimiter, unique key, fulltext key, fulltext index, zerofill,
    update current_timestamp, foreign_key_checks, sql_mode, lock tables, create definer, modify column, change column, drop primary,
    key \`x, rename table, type:enum`,
  ],
  [
    ['mysql'],
    3 * CUSTOM,
    `comment ', type:longtext, type:mediumtext, type:tinytext, type:longblob, type:mediumblob, type:mediumint`,
  ],
  [
    ['mysql', 'sqlite'],
    SYNTAX,
    '`x, int unsigned, bigint unsigned, integer unsigned, tinyint unsigned, smallint unsigned',
  ],
  [['mysql', 'sqlite'], CUSTOM, 'type:blob'],
  [['mysql', 'mssql'], SYNTAX, '; use, set @x'],
  [['mysql', 'sqlite', 'mssql'], CUSTOM, 'type:datetime, type:tinyint'],
  [['mysql', 'mssql'], HINT, 'type:int, type:varchar, varchar (, decimal ('],
  [
    ['sqlite'],
    SYNTAX,
    `key autoincrement, "x autoincrement, \`x autoincrement, asc autoincrement, ; pragma, without rowid, virtual table,
    collate nocase, sqlite_sequence, sqlite_master, sqlite_schema, raise (, strftime (, unixepoch (`,
  ],
  [['sqlite'], 3 * CUSTOM, ') strict, begin update, begin delete, begin insert, begin select'],
  [['sqlite'], HINT, 'type:integer, type:text, type:real, "x text, "x integer, "x datetime'],
  [['sqlite', 'mssql'], SYNTAX, 'table [x, exists [x'],
  [['sqlite', 'mssql'], CUSTOM, 'type:nvarchar'],
  [
    ['mssql'],
    SYNTAX,
    `go-line, nonclustered, key clustered, clustered index, ansi_nulls, quoted_identifier, object_id (, declare @x, begin try,
    sp_rename, sp_addextendedproperty, with nocheck, int identity, bigint identity, null identity, [x identity, [x [x,
    varchar (max), nvarchar (max), varbinary (max), . [x`,
  ],
  [
    ['mssql'],
    3 * CUSTOM,
    'dbo ., getdate (, newid (, type:uniqueidentifier, type:datetime2, type:datetimeoffset, type:ntext',
  ],
];

export const SIGNS: ReadonlyMap<string, Sign> = new Map(
  TABLE.flatMap(([dialects, weight, signs]) =>
    signs.split(/,\s+/).map((sign): [string, Sign] => [sign, { dialects, weight }]),
  ),
);
