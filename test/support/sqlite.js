// Embedded SQLite, which judges the SQL. All is synchronous.
import sqlite from 'node-sqlite3-wasm';
import { onTestFinished } from 'vitest';

export function run(database, script) {
  try {
    database.exec(script);
  } catch (error) {
    throw new Error(`${error.message}\n\n${script}`);
  }
}

/** A new database in memory or at `path`, with foreign keys on and the script loaded. The caller closes it. */
export function createDatabase(script = '', path = ':memory:') {
  const database = new sqlite.Database(path);
  try {
    run(database, script);
  } catch (error) {
    database.close();
    throw error;
  }
  return database;
}

/** One in memory, which is gone when the test ends. */
export function load(script = '') {
  const database = createDatabase(script);
  onTestFinished(() => database.close());
  return database;
}

export const rows = (database, query, parameters) => database.all(query, parameters);

/** The first column of each row. */
export const column = (database, query, parameters) =>
  rows(database, query, parameters).map((row) => Object.values(row)[0]);

const OWN = `WITH own AS (SELECT * FROM pragma_table_list WHERE schema = 'main' AND type <> 'shadow' AND substr(name, 1, 7) <> 'sqlite_')`;

const CATALOG = `${OWN}
  SELECT concat_ws(' ', type, name, iif(wr, 'without rowid', NULL), iif(strict, 'strict', NULL)) FROM own
  UNION ALL SELECT concat_ws(' ', 'column', own.name, c.name, cid, nullif(lower(c.type), ''), iif("notnull", 'not null', NULL),
      'default ' || dflt_value, 'key ' || nullif(pk, 0), CASE hidden WHEN 2 THEN 'virtual' WHEN 3 THEN 'stored' END)
    FROM own, pragma_table_xinfo(own.name) c
  UNION ALL SELECT concat_ws(' ', 'index', own.name, iif(origin = 'c', i.name, origin), iif("unique", 'unique', NULL), iif(partial, 'partial', NULL),
      (SELECT group_concat(concat_ws(' ', coalesce(name, '(expression)'), iif("desc", 'desc', NULL), nullif(upper(coll), 'BINARY')), ', ')
        FROM pragma_index_xinfo(i.name) WHERE key))
    FROM own, pragma_index_list(own.name) i
  UNION ALL SELECT concat_ws(' ', 'foreign key', own.name, "from", "table", "to", on_delete, on_update)
    FROM own, pragma_foreign_key_list(own.name)
  UNION ALL SELECT concat_ws(' ', 'trigger', name, tbl_name) FROM sqlite_master WHERE type = 'trigger'`;

/** The tables, views, columns, indexes, foreign keys and triggers as sorted lines. SQLite does not list checks. */
export const catalogOf = (database) => column(database, CATALOG).sort();
