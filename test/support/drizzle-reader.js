// What the Drizzle reader's tests compare: whole catalogs, with every name in them.
import { read } from '../../src/index.ts';
import { plain } from './relspec.js';

export const manifestOf = (version) => ({
  path: 'package.json',
  text: JSON.stringify({ dependencies: { 'drizzle-orm': ['^0.45.0', '1.0.0-rc.6'][version] } }),
});

/** The schemas of a database, in an order that does not depend on how it was built. */
export async function catalogOf(connection) {
  const { database } = await read(connection, { from: 'pgsql' });
  const keyOf = ({ table, name }) => JSON.stringify([table, name]);
  const byName = (a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b));
  const keepsOrder = ['columns', 'values', 'parts'];
  const sorted = (key, value) => (Array.isArray(value) && !keepsOrder.includes(key) ? value.toSorted(byName) : value);
  return JSON.parse(JSON.stringify(plain(database).schemas, sorted));
}
