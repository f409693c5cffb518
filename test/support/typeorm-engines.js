// TypeORM itself on MySQL and SQLite, and the SQL that it would send to SQL Server.
import { createRequire } from 'node:module';
import { onTestFinished } from 'vitest';
import { write } from '../../src/index.ts';
import { lower } from '../../src/lower/index.ts';
import { WRITERS } from '../../src/writers/index.ts';
import * as mysql from './mysql.js';
import * as sqlite from './sqlite.js';
import { entitiesIn } from './typeorm.js';

const { DataSource } = createRequire(import.meta.url)('typeorm');

/** The script of a model that meets the engine's rules already. */
export const scriptOf = async (model, to) => (await write({ ...model, dialect: to }, { to })).files[0].text;

/** The script of what the entities for this model have to build. */
export async function loweredScript(model, dialect) {
  const { targets, withNames } = await WRITERS.typeorm(dialect);
  const kept = withNames(lower(model, targets({}), () => {}));
  return scriptOf({ ...kept, name: '', comment: undefined, unmanaged: undefined }, dialect);
}

async function synchronize(exported, options) {
  const source = await new DataSource({ ...options, entities: entitiesIn(exported) }).initialize();
  onTestFinished(() => source.destroy());
  await source.synchronize();
  return source;
}

/** As much of better-sqlite3 as TypeORM uses, on the embedded SQLite. */
function betterSqliteOn(database) {
  return class {
    pragma(text) {
      return database.all(`PRAGMA ${text}`);
    }
    prepare(sql) {
      return {
        reader: /^\s*(?:select|pragma)\b/i.test(sql),
        all: (...values) => database.all(sql, values),
        run: (...values) => database.run(sql, values),
      };
    }
    close() {}
  };
}

const isOwn = (line) => !line.includes('typeorm_metadata');

async function mysqlCatalog(database) {
  const lines = (await mysql.catalogOf(database)).filter(isOwn);
  // TypeORM writes out NO ACTION, which MariaDB then shows in place of its synonym.
  const keys = lines.map((line) =>
    line.startsWith('foreign key') ? line.replaceAll(' RESTRICT', ' NO ACTION') : line,
  );
  // MySQL keeps the character set in which it was sent each string.
  return keys.map((line) => line.replace(/\b_(?:utf8mb[34]|latin1)(?=\\?')/g, ''));
}

/** `datetime('now')` is what `@CreateDateColumn` calls the current time. */
function sqliteCatalog(database) {
  const lines = sqlite.catalogOf(database).filter(isOwn);
  return lines.map((line) => line.replace(/default datetime\('now'\)/, 'default CURRENT_TIMESTAMP').replace(', ', ','));
}

const onMysql = (type, server) => ({
  dialect: 'mysql',
  isMissing: !server,
  catalogOfScript: async (script) => mysqlCatalog(await mysql.load(script, server)),
  async synchronized(exported) {
    const database = await mysql.load('', server);
    const options = { type, url: String(database.url), charset: 'utf8mb4', extra: { allowPublicKeyRetrieval: true } };
    const source = await synchronize(exported, options);
    return { source, database, catalog: await mysqlCatalog(database) };
  },
});

/** `synchronized` gives the data source, the database that it built, and its catalog. */
export const ENGINES = {
  MySQL: onMysql('mysql', mysql.MYSQL),
  MariaDB: onMysql('mariadb', mysql.MARIADB),
  SQLite: {
    dialect: 'sqlite',
    catalogOfScript: async (script) => sqliteCatalog(sqlite.load(script)),
    async synchronized(exported) {
      const database = sqlite.load();
      const options = { type: 'better-sqlite3', database: ':memory:', driver: betterSqliteOn(database) };
      return { source: await synchronize(exported, options), database, catalog: sqliteCatalog(database) };
    },
  },
};

/** TypeORM builds and validates its metadata, and plans for a database that answers as an empty one would. */
export async function scriptForSqlServer(exported) {
  const source = new DataSource({ type: 'mssql', driver: {}, database: 'main', entities: entitiesIn(exported) });
  await source.buildMetadatas();
  const { driver } = source;
  Object.assign(driver, { searchSchema: 'dbo', schema: 'dbo' });
  const createRunner = driver.createQueryRunner.bind(driver);
  const query = async (sql) =>
    /^SELECT (?:DB|SCHEMA)_NAME/.test(sql) ? [{ db_name: 'main', schema_name: 'dbo' }] : [];
  driver.createQueryRunner = (mode) => Object.assign(createRunner(mode), { query });
  const { upQueries } = await driver.createSchemaBuilder().log();
  return upQueries.flatMap(({ query: sql }) => (isOwn(sql) ? `${sql}\nGO\n` : [])).join('');
}
