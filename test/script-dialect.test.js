import { expect, test } from 'vitest';
import { guessDialect } from '../src/formats/script/detect.ts';
import { folderWith } from './support/cli.js';
import { errorOf, fixture } from './support/relspec.js';

const guess = (text) => guessDialect([{ path: 'a.sql', text }])?.dialect ?? 'pgsql';

test.each([
  ['mysql', fixture('scripts/history.mysql.sql')],
  ['mysql', 'CREATE TABLE `a` (`id` int NOT NULL, `name` varchar(9), `note` text);'],
  ['mysql', "# it's ours\nCREATE TABLE a (id serial) ENGINE=InnoDB;"],
  ['sqlite', fixture('scripts/history.sqlite.sql')],
  ['sqlite', 'CREATE TABLE `a` (`id` integer PRIMARY KEY NOT NULL, `name` text);'],
  ['sqlite', 'CREATE TABLE "a" ("id" TEXT NOT NULL PRIMARY KEY, "at" DATETIME);'],
  ['sqlite', 'CREATE TABLE [a] ([id] INTEGER, [name] NVARCHAR(9), CONSTRAINT [k] PRIMARY KEY ([id]));'],
  ['mssql', fixture('scripts/studio.mssql.sql')],
  ['mssql', 'CREATE TABLE a (id int, note varchar(MAX))'],
  ['mssql', 'CREATE TABLE a (id int)\r\ngo\r\n'],
  [
    'pgsql',
    "-- AUTO_INCREMENT\n/*! `a`\nGO\n*/ CREATE TABLE a (b text DEFAULT 'x\\', c text DEFAULT ') ENGINE=InnoDB');",
  ],
  ['pgsql', "CREATE TABLE a (datetime date, go int, engine text CHECK (engine = 'a'), b int[] CHECK (b[go] < max));"],
  ['pgsql', 'CREATE FUNCTION f() RETURNS void AS $$ BEGIN UPDATE a SET b = `c`; END $$;'],
  ['pgsql', 'CREATE TABLE a (id serial, at datetime);'],
])('a script is taken for %s (%#)', (dialect, text) => {
  expect(guess(text)).toBe(dialect);
});

test.each([
  ['pgsql', 'mysql'],
  ['mssql', 'sqlite'],
  ['sqlite', 'mysql'],
])('read as %s, the error says that it looks like %s', async (from, dialect) => {
  expect(await errorOf(fixture(`scripts/history.${dialect}.sql`), from)).toContain(
    `This looks like ${dialect}, not ${from}`,
  );
});

test('the guess is stated for a file, a folder and the sides of a diff, but not for PostgreSQL', () => {
  const script = 'CREATE TABLE a (id int AUTO_INCREMENT PRIMARY KEY);';
  const folder = folderWith({
    'a.sql': script,
    'steps/1.sql': 'CREATE TABLE b (id int);',
    'steps/2.sql': script,
    'p.sql': 'CREATE TABLE a (id serial);',
  });
  const stated = '1:24: The script is read as mysql, because of AUTO_INCREMENT here.';
  expect(folder.run(['a.sql', '--to', 'dbml']).stderr).toContain(`a.sql:${stated}`);
  expect(folder.run(['steps', '--to', 'dbml']).stderr).toContain(`2.sql:${stated}`);
  expect(folder.run(['diff', 'a.sql', 'steps']).stdout).toContain('table b');
  expect(folder.run(['p.sql', '--to', 'dbml']).stderr).toBe('');
});
