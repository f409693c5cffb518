// Seeded models with hostile names and values, in the scripts of MySQL, SQLite and SQL Server.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { write } from '../src/index.ts';
import * as mysql from './support/mysql.js';
import { models, seeded } from './support/random-models.js';
import { lowered } from './support/relspec.js';
import * as sqlite from './support/sqlite.js';
import { parseScript } from './support/tsql.js';

/** A source that names its engine says how its keys treat letter case. */
const sources = fc
  .tuple(models, fc.constantFrom(undefined, 'pgsql'))
  .map(([model, dialect]) => ({ ...model, dialect }));

const scriptOf = async (model, to, options) => (await write(model, { to, ...options })).files[0].text;

const columnsOf = ({ schemas }) =>
  schemas
    .flatMap(({ tables }) => tables.flatMap((table) => table.columns.map(({ name }) => `${table.name}.${name}`)))
    .sort();

test('SQLite loads the script, again and again, and can use each table', async () => {
  const property = fc.asyncProperty(sources, async (model) => {
    const database = sqlite.createDatabase(await scriptOf(model, 'sqlite'));
    try {
      const catalog = sqlite.catalogOf(database);
      sqlite.run(database, await scriptOf(model, 'sqlite', { ifNotExists: true }));
      sqlite.run(database, await scriptOf(model, 'sqlite', { drop: true, transaction: true }));
      expect(sqlite.catalogOf(database)).toEqual(catalog);
      const own = "sqlite_master t WHERE t.type = 'table' AND t.name <> 'sqlite_sequence'";
      const found = sqlite.column(
        database,
        `SELECT t.name || '.' || c.name FROM ${own.replace(' WHERE', ', pragma_table_xinfo(t.name) c WHERE')}`,
      );
      expect(found.sort()).toEqual(columnsOf(await lowered(model, 'sqlite')));
      // SQLite looks at a default or a key only when a statement needs it.
      const uses = sqlite.column(
        database,
        `SELECT printf('EXPLAIN INSERT INTO "%w" DEFAULT VALUES;', name) FROM ${own}`,
      );
      sqlite.run(database, `PRAGMA foreign_key_check; ${uses.join('')}`);
    } finally {
      database.close();
    }
  });
  await fc.assert(property, seeded(100));
});

describe.for(mysql.SERVERS)('%s', ([, server]) => {
  test.skipIf(!server)('loads the script, again and again', { timeout: 600_000 }, async () => {
    const property = fc.asyncProperty(sources, async (model) => {
      const database = await mysql.createDatabase(await scriptOf(model, 'mysql'), server);
      try {
        await mysql.run(database, await scriptOf(model, 'mysql', { drop: true }));
        const query =
          "SELECT concat(table_name, '.', column_name) FROM information_schema.columns WHERE table_schema = database()";
        expect((await mysql.column(database, query)).sort()).toEqual(columnsOf(await lowered(model, 'mysql')));
      } finally {
        await database.drop();
      }
    });
    await fc.assert(property, seeded(30));
  });
});

test('an independent parser reads the T-SQL, and finds each column', async () => {
  const property = fc.asyncProperty(sources, async (model) => {
    const tables = parseScript(await scriptOf(model, 'mssql')).flatMap(({ CreateTable }) => CreateTable ?? []);
    const found = tables.flatMap(({ name, columns }) =>
      columns.map((column) => `${name[1].Identifier.value}.${column.name.value}`),
    );
    expect(found.sort()).toEqual(columnsOf(await lowered(model, 'mssql')));
  });
  await fc.assert(property, seeded(100));
});
