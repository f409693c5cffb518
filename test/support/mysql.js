// Real servers, where RELSPEC_TEST_MYSQL and RELSPEC_TEST_MARIADB hold the URL of an account with all rights.
import { createConnection } from 'mysql2/promise';
import { onTestFinished } from 'vitest';
import { uniqueName } from './server.js';

export const MYSQL = process.env.RELSPEC_TEST_MYSQL;
export const MARIADB = process.env.RELSPEC_TEST_MARIADB;

/** For `describe.for(SERVERS)('…', ([name, server]) => describe.skipIf(!server)(…))`. */
export const SERVERS = [
  ['MySQL', MYSQL],
  ['MariaDB', MARIADB],
];

/** What the command-line client sends. DELIMITER is its own word, and another delimiter must end its line here. */
function batchesOf(script) {
  const [first, ...rest] = script.split(/^DELIMITER[ \t]+(\S+)[ \t]*\r?$/im);
  const batches = [first];
  for (let at = 0; at < rest.length; at += 2) {
    const [delimiter, text] = [rest[at], `${rest[at + 1].replaceAll('\r\n', '\n')}\n`];
    batches.push(...(delimiter === ';' ? [text] : text.split(`${delimiter}\n`)));
  }
  return batches.map((batch) => batch.trim()).filter(Boolean);
}

export async function run({ connection }, script) {
  try {
    for (const batch of batchesOf(script)) await connection.query(batch);
  } catch (error) {
    throw new Error(`${error.message}\n\n${script}`);
  }
}

/** A new database with the script loaded, as `{ name, url, connection, drop }`. */
export async function createDatabase(script = '', server = MYSQL) {
  const name = uniqueName();
  const connection = await createConnection({
    uri: server,
    charset: 'utf8mb4',
    allowPublicKeyRetrieval: true,
    multipleStatements: true,
    dateStrings: true,
    supportBigNumbers: true,
  });
  await connection.query(`CREATE DATABASE ${name}; USE ${name}`);
  const drop = () => connection.query(`DROP DATABASE ${name}`).finally(() => connection.end());
  const database = { name, url: Object.assign(new URL(server), { pathname: `/${name}` }), connection, drop };
  await run(database, script).catch(async (error) => {
    await drop();
    throw error;
  });
  return database;
}

/** The same, and it is gone when the test ends. */
export async function load(script = '', server = MYSQL) {
  const database = await createDatabase(script, server);
  onTestFinished(database.drop);
  return database;
}

export async function rows({ connection }, query, parameters) {
  return (await connection.query(query, parameters))[0];
}

/** The first column of each row. */
export async function column({ connection }, sql, parameters) {
  const [found] = await connection.query({ sql, rowsAsArray: true }, parameters);
  return found.map(([value]) => value);
}

const CATALOG = {
  table: `table_name, engine, table_collation, create_options, table_comment
    FROM information_schema.tables WHERE table_schema = database() AND table_type <> 'VIEW'`,
  column: `table_name, column_name, ordinal_position, column_type, if(is_nullable = 'NO', 'not null', ''),
      concat('default ', column_default), extra, collation_name, generation_expression, column_comment
    FROM information_schema.columns WHERE table_schema = database()`,
  index: `table_name, index_name, if(non_unique, '', 'unique'), index_type, seq_in_index, column_name, sub_part, collation, index_comment
    FROM information_schema.statistics WHERE table_schema = database()`,
  'foreign key': `k.table_name, k.constraint_name, column_name, k.referenced_table_name, referenced_column_name, delete_rule, update_rule
    FROM information_schema.key_column_usage k JOIN information_schema.referential_constraints r
      ON r.constraint_schema = k.constraint_schema AND r.constraint_name = k.constraint_name AND r.table_name = k.table_name
    WHERE k.table_schema = database() AND referenced_column_name IS NOT NULL`,
  check: 'constraint_name, check_clause FROM information_schema.check_constraints WHERE constraint_schema = database()',
  partition: `table_name, partition_name, partition_method, partition_expression, partition_description
    FROM information_schema.partitions WHERE table_schema = database() AND partition_name IS NOT NULL`,
  view: 'table_name, view_definition, check_option, security_type FROM information_schema.views WHERE table_schema = database()',
  trigger: `trigger_name, action_timing, event_manipulation, event_object_table, action_order, action_statement
    FROM information_schema.triggers WHERE trigger_schema = database()`,
  routine: `routine_name, routine_type, dtd_identifier, is_deterministic, routine_definition, routine_comment
    FROM information_schema.routines WHERE routine_schema = database()`,
  event:
    'event_name, interval_value, interval_field, event_definition FROM information_schema.events WHERE event_schema = database()',
};

/** All that the database has, as sorted lines that start with a key of CATALOG, and without the database's name. */
export async function catalogOf({ name, connection }) {
  const lines = [];
  for (const [kind, query] of Object.entries(CATALOG)) {
    const [found] = await connection.query({ sql: `SELECT ${query}`, rowsAsArray: true });
    lines.push(...found.map((row) => [kind, ...row.filter((value) => value !== null && value !== '')].join(' ')));
  }
  // Where several statements are sent at once, MySQL keeps the semicolon after a body. Its own client sends one.
  return lines
    .map((line) => line.replaceAll(`\`${name}\`.`, '').replace(/^((?:trigger|routine|event) .*);$/s, '$1'))
    .sort();
}
