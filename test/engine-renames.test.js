// The config's renames in the SQL of MySQL and SQLite, which their own script keeps.
import { expect, test } from 'vitest';
import { folderWith } from './support/cli.js';
import * as mysql from './support/mysql.js';
import * as sqlite from './support/sqlite.js';

function renamed(format, script, columns) {
  const config = {
    version: 1,
    source: { path: 'old.sql', format },
    targets: [{ path: 'new.sql', format }],
    renames: { columns },
  };
  const folder = folderWith({ 'old.sql': script, 'relspec.config.yaml': JSON.stringify(config) });
  const { status, stderr } = folder.run('generate');
  expect(status, stderr).toBe(0);
  return { text: folder.read('new.sql'), stderr };
}

test('a new name is quoted as the engine needs', () => {
  const script = 'CREATE TABLE t (a int); CREATE VIEW v AS SELECT 1 AS one FROM t WHERE a > 0;';
  const database = sqlite.load(renamed('sqlite', script, { 't.a': 'index' }).text);
  expect(sqlite.column(database, 'SELECT count(*) FROM v')).toEqual([0]);
});

const LOGGED = `CREATE TABLE t (a int, "end" int); CREATE TABLE log (a int, note int);
  CREATE TRIGGER g AFTER INSERT ON t WHEN new.a > 0 BEGIN INSERT INTO log (note) VALUES (new.a + new."end"); UPDATE log SET note = note * 2; END;`;

test("a trigger's body follows the columns of its own table and of others", () => {
  const database = sqlite.load(renamed('sqlite', LOGGED, { 't.a': 'b', 't.end': 'stop', 'log.note': 'sum' }).text);
  sqlite.run(database, 'INSERT INTO t (b, stop) VALUES (1, 2)');
  expect(sqlite.column(database, 'SELECT sum FROM log')).toEqual([6]);
});

test('a trigger in which a name could mean two columns is left out, and reported', () => {
  const { text, stderr } = renamed('sqlite', LOGGED.replace('(note)', '(a)'), { 't.a': 'b' });
  expect(text).not.toContain('TRIGGER');
  expect(stderr).toContain('stale-sql');
});

test.skipIf(!mysql.MYSQL)("MySQL's trigger follows too, and its variables stay", async () => {
  const script = 'CREATE TABLE t (a int); CREATE TRIGGER g BEFORE INSERT ON t FOR EACH ROW SET NEW.a = NEW.a + @a;';
  const database = await mysql.load(renamed('mysql', script, { 't.a': 'b' }).text);
  await mysql.run(database, 'SET @a = 2; INSERT INTO t VALUES (1)');
  expect(await mysql.column(database, 'SELECT b FROM t')).toEqual([3]);
});
