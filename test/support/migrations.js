// Runs a migration on embedded PostgreSQL, and compares the result with a database that was built afresh.
import { expect } from 'vitest';
import { diff } from '../../src/index.ts';
import { load, run, structureOf } from './postgres.js';
import { modelOf } from './relspec.js';
import { createRoles } from './server.js';

const ROLES = createRoles('reader');

export const databaseOf = (script) => load(ROLES + script);
export const sideOf = async (script) => ({ database: await modelOf(await databaseOf(script), 'pgsql'), from: 'pgsql' });

const byName = (a, b) => (a.name < b.name ? -1 : 1);

/** All that the database holds, but for the order of columns, which no migration can change. */
export async function contentOf(database) {
  const model = await modelOf(database, 'pgsql');
  for (const table of model.schemas.flatMap(({ tables }) => tables)) table.columns.sort(byName);
  const structure = (await structureOf(database)).filter((line) => !/^table |pg\.dropped/.test(line));
  return { model, structure };
}

/** As psql would: what comes before and after the transaction runs by itself. */
export async function apply(database, script) {
  for (const part of script.split(/^(?=BEGIN;|CREATE (?:UNIQUE )?INDEX CONCURRENTLY|COMMENT ON INDEX)/m))
    await run(database, part);
}

/** `rows` are added to the old database first. Returns it, migrated, and the script. */
export async function expectMigration(old, wanted, { rows = '', ...options } = {}) {
  const [start, end] = options.down ? [wanted, old] : [old, wanted];
  const fresh = await databaseOf(end);
  const [expected, endModel] = [await contentOf(fresh), await modelOf(fresh, 'pgsql')];
  const database = await databaseOf(`${start};${rows}`);
  const sides = [await modelOf(database, 'pgsql'), endModel].map((model) => ({ database: model, from: 'pgsql' }));
  const { text } = await diff(...(options.down ? sides.reverse() : sides), {
    format: 'sql',
    allow: ['all'],
    ...options,
  });
  await apply(database, text);
  expect(await contentOf(database), text).toEqual(expected);
  return { database, text };
}
