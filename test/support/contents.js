// What a tool finds in a schema, as lists of text: `tables`, `columns`, `comments`, `defaults` and enum `values`.
import { expect } from 'vitest';
import * as mysql from './mysql.js';
import * as postgres from './postgres.js';
import * as sqlite from './sqlite.js';
import { parseScript } from './tsql.js';

const isText = (value) => typeof value === 'string';

/** From tables as `{ name, comment, columns: [{ name, comment, default }] }`. */
export function contentsOf(tables, values = []) {
  const columns = tables.flatMap((table) => table.columns);
  return {
    tables: tables.map(({ name }) => name),
    columns: columns.map(({ name }) => name),
    comments: [...tables, ...columns].map(({ comment }) => comment).filter(Boolean),
    defaults: columns.map((column) => column.default).filter(isText),
    values,
  };
}

/** From a row for each column. `id` tells its table from those of the same name in other schemas. */
function tablesFrom(rows) {
  const tables = new Map();
  for (const { id, owner, about, ...column } of rows) {
    if (!tables.has(id)) tables.set(id, { name: owner, comment: about, columns: [] });
    if (column.name !== null) tables.get(id).columns.push(column);
  }
  return [...tables.values()].filter(({ name }) => name !== 'typeorm_metadata');
}

/** A catalog has a default as SQL. Only a row shows its value, so the engines give those of the table `defaults`. */
async function withDefaults(contents, insert) {
  const [row = {}] = contents.tables.includes('defaults') ? await insert() : [];
  return { ...contents, defaults: Object.values(row).filter(isText) };
}

export async function inPostgres(database) {
  const { rows } = await database.query(`
    SELECT c.oid AS id, relname::text AS owner, obj_description(c.oid, 'pg_class') AS about,
      attname::text AS name, col_description(c.oid, attnum) AS comment
    FROM pg_class c LEFT JOIN pg_attribute ON attrelid = c.oid AND attnum > 0 AND NOT attisdropped
    WHERE relkind IN ('r', 'p') AND relnamespace::regnamespace::text NOT IN ('pg_catalog', 'information_schema')`);
  const values = await postgres.column(database, 'SELECT enumlabel::text FROM pg_enum');
  const insert = async () => (await database.query('INSERT INTO public.defaults (id) VALUES (1) RETURNING *')).rows;
  return withDefaults(contentsOf(tablesFrom(rows), values), insert);
}

/** The catalog shows only the first plane of Unicode, so an enum's values are fetched by their numbers. */
async function enumValuesInMysql(database) {
  const found = await mysql.rows(database, 'SHOW COLUMNS FROM choices');
  const names = found.filter(({ Type }) => Type.startsWith('enum')).map(({ Field }) => Field);
  await mysql.rows(database, 'INSERT INTO choices SET ?', [Object.fromEntries(['id', ...names].map((it) => [it, 1]))]);
  const [row] = await mysql.rows(database, 'SELECT * FROM choices');
  return names.map((name) => row[name]);
}

export async function inMysql(database) {
  const rows = await mysql.rows(
    database,
    `SELECT t.table_name AS id, t.table_name AS owner, table_comment AS about, column_name AS name, column_comment AS comment
     FROM information_schema.tables t JOIN information_schema.columns c ON BINARY c.table_name = t.table_name
     WHERE t.table_schema = database() AND c.table_schema = database() AND table_type <> 'VIEW'`,
  );
  const values = rows.some(({ owner }) => owner === 'choices') ? await enumValuesInMysql(database) : [];
  return withDefaults(contentsOf(tablesFrom(rows), values), async () => {
    await mysql.run(database, 'INSERT INTO defaults (id) VALUES (1)');
    return mysql.rows(database, 'SELECT * FROM defaults');
  });
}

export function inSqlite(database) {
  const rows = sqlite.rows(
    database,
    `SELECT t.name AS id, t.name AS owner, c.name FROM sqlite_master t, pragma_table_xinfo(t.name) c
     WHERE t.type = 'table' AND t.name <> 'sqlite_sequence'`,
  );
  const insert = () => sqlite.rows(database, 'INSERT INTO defaults (id) VALUES (1) RETURNING *');
  return withDefaults(contentsOf(tablesFrom(rows)), insert);
}

/** The value of a string, or of a sum of strings. SQL Server takes out a backslash with the line break after it. */
function tsqlText({ Value, BinaryOp, Nested }) {
  if (Nested) return tsqlText(Nested);
  if (BinaryOp) return tsqlText(BinaryOp.left) + tsqlText(BinaryOp.right);
  return (Value?.value.NationalStringLiteral ?? Value?.value.SingleQuotedString)?.replace(/\\\r?\n/g, '');
}

/** The statements that `IF` and `EXEC ('…')` run. The lines of the latter are no client's to split. */
function unwrapped(statement) {
  const { If, Execute } = statement;
  if (If) return Object.values(If.if_block.conditional_statements)[0].statements.flatMap(unwrapped);
  if (!Execute || Execute.name) return statement;
  return parseScript(tsqlText(Execute.parameters[0]), (script) => [script]).flatMap(unwrapped);
}

export function inTsql(script, split) {
  const statements = parseScript(script, split).flatMap(unwrapped);
  const tables = statements
    .flatMap(({ CreateTable }) => CreateTable ?? [])
    .map(({ name, columns }) => ({
      name: name.at(-1).Identifier.value,
      columns: columns.map(({ name, options }) => ({
        name: name.value,
        default: options.flatMap(({ option }) => option.Default ?? []).map(tsqlText)[0],
      })),
    }));
  const comments = statements.flatMap(({ Execute }) => {
    if (!Execute) return [];
    expect(Execute.name.at(-1).Identifier.value).toBe('sp_addextendedproperty');
    const given = Execute.parameters.map(({ BinaryOp }) => [BinaryOp.left.Identifier.value, tsqlText(BinaryOp.right)]);
    const { '@value': comment, '@level1type': owner, '@level2type': part = 'COLUMN' } = Object.fromEntries(given);
    return owner === 'TABLE' && part === 'COLUMN' ? comment : [];
  });
  return { ...contentsOf(tables), comments };
}
