import { fail } from '../../model/diagnostics.js';
import { cutToBytes, MAX_NAME_BYTES } from '../../sql/postgres/implied-names.js';
import { quoteName, quoteString } from '../../sql/postgres/quote.js';

/** psql would read an unusual name as a connection string, so it is given one that holds the name as a value. */
function connectTo(name: string): string {
  if (/^[a-z_][a-z0-9_]*$/.test(name)) return `\\connect ${name}`;
  const value = name.replace(/['\\]/g, '\\$&').replaceAll('"', '""');
  return `\\connect -reuse-previous=on "dbname='${value}'"`;
}

/** These lines need psql: SQL itself cannot change to another database. */
export function createAndConnect(wanted: string, mayExist: boolean): string {
  const name = cutToBytes(wanted, MAX_NAME_BYTES);
  if (name === '') fail('database-name', 'The database has no name to be created under.');
  if (/[\n\r\0]/.test(name)) fail('database-name', 'psql cannot connect to a database with a line break in its name.');
  const create = `CREATE DATABASE ${quoteName(name)}`;
  const unlessItExists = `SELECT ${quoteString(create)}\nWHERE NOT EXISTS (SELECT FROM pg_database WHERE datname = ${quoteString(name)})\\gexec`;
  return `${mayExist ? unlessItExists : `${create};`}\n${connectTo(name)}`;
}
