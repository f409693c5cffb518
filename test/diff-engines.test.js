import { describe, expect, test } from 'vitest';
import { convert, diff, read } from '../src/index.ts';
import { folderWith } from './support/cli.js';
import { load, SERVERS } from './support/mysql.js';

const sideOf = async (text, from) => ({ ...(await read(text, { from })), from });

async function changes(from, old, wanted, to = from) {
  const { differences } = await diff(await sideOf(old, from), await sideOf(wanted, to));
  return differences.map(({ change, kind, properties }) =>
    change === 'changed' ? `${kind} ${properties.map(({ name }) => name)}` : `${change} ${kind}`,
  );
}

const SHOP = `
CREATE TABLE users (
  id integer unsigned AUTO_INCREMENT PRIMARY KEY,
  email varchar(80) NOT NULL UNIQUE,
  state enum('new', 'old') DEFAULT 'new',
  active bool DEFAULT true,
  credit numeric(8, 2) DEFAULT 0 CHECK (credit >= 0),
  bio text,
  seen timestamp NULL DEFAULT now() ON UPDATE now(),
  KEY by_bio (bio(10))
);
CREATE TABLE posts (id int PRIMARY KEY, user_id int unsigned, FOREIGN KEY (user_id) REFERENCES users (id));
CREATE VIEW authors AS SELECT u.email, count(*) AS posts FROM users u JOIN posts p ON p.user_id = u.id GROUP BY u.email;
CREATE TRIGGER tidy BEFORE INSERT ON users FOR EACH ROW SET NEW.email = trim(NEW.email);
CREATE FUNCTION twice(n int) RETURNS integer DETERMINISTIC NO SQL RETURN n * 2;
`;

const MYSQL_CHANGES = [
  ['bio text', 'bio longtext', 'column type'],
  ["'old')", "'old', 'gone')", 'column type'],
  ['posts (id int', 'posts (id int unsigned', 'column type'],
  [' ON UPDATE now()', '', 'column on update'],
  ['bio(10)', 'bio(20)', 'index prefixes'],
  ['credit >= 0', 'credit > 0', expect.stringContaining('check')],
  ['trim(NEW', 'lower(NEW', 'trigger definition'],
  ['n * 2', 'n * 3', 'function definition'],
  ['count(*)', 'max(p.id)', 'view query'],
  ['varchar(80)', 'varchar(80) COLLATE utf8mb4_bin', expect.stringContaining('ignores case')],
];

describe('MySQL', () => {
  test.each(MYSQL_CHANGES)('%s differs from %s', async (old, wanted, change) => {
    expect(await changes('mysql', SHOP, SHOP.replace(old, wanted))).toContainEqual(change);
  });

  test('a clause counts where both sides state it', async () => {
    const table = (clause) => `CREATE TABLE t (a int) ${clause};`;
    expect(await changes('mysql', table(''), table('ENGINE=InnoDB'))).toEqual([]);
    expect(await changes('mysql', table('CHARSET=utf8'), table('CHARSET=utf8mb3'))).toEqual([]);
    expect(await changes('mysql', table('ENGINE=MyISAM'), table('ENGINE=InnoDB'))).toEqual(['table engine']);
  });

  describe.for(SERVERS)('%s', ([, server]) => {
    test.skipIf(!server)('a database with rows equals its script, and then differs', async () => {
      const { url } = await load(`${SHOP} INSERT INTO users (email) VALUES ('a');`, server);
      const folder = folderWith({ 'a.sql': SHOP, 'b.sql': SHOP.replace('bio text', 'bio mediumtext') });
      const run = (file) => folder.run(['diff', String(url), file, '--to', 'mysql', '--check']);
      expect(run('a.sql')).toMatchObject({ status: 0, stdout: expect.stringContaining('No differences') });
      expect(run('b.sql')).toMatchObject({ status: 2, stdout: expect.stringContaining('mediumtext') });
    });
  });

  test.each(['dbml', 'pgsql', 'sqlite', 'json', 'prisma', 'drizzle', 'typeorm'])(
    'a script equals its conversion to %s, and differs by a new column',
    async (to) => {
      const [{ text }] = (await convert(SHOP, { from: 'mysql', to })).files;
      expect(await changes('mysql', SHOP, text, to)).toEqual([]);
      expect(await changes('mysql', SHOP.replace('bio text', 'more int, bio text'), text, to)).toEqual([
        'removed column',
      ]);
    },
  );

  test('a migration is refused for it, and written from PostgreSQL to it', async () => {
    const [mysql, postgres] = [await sideOf(SHOP, 'mysql'), await sideOf('CREATE SCHEMA other;', 'pgsql')];
    await expect(diff(mysql, mysql, { format: 'sql' })).rejects.toThrow('for PostgreSQL alone');
    expect((await diff(postgres, mysql, { format: 'sql', allow: ['all'] })).text).toContain(
      'CREATE TABLE public.users',
    );
  });

  test('the page draws a difference', async () => {
    const sides = [await sideOf(SHOP, 'mysql'), await sideOf(SHOP.replace('bio text', 'bio longtext'), 'mysql')];
    expect((await diff(...sides, { format: 'html' })).text).toContain('longtext');
  });
});

test.each([
  ['sqlite', 'CREATE TABLE t (a int CHECK(a>0), "b" text);', 'create table [t] (`a` INT check ("A" > 0), b TEXT)', []],
  ['sqlite', 'CREATE TABLE t (a int);', 'CREATE TABLE t (a int) STRICT;', ['table strict']],
  ['sqlite', 'CREATE TABLE t (a text);', 'CREATE TABLE t (a text COLLATE NOCASE);', ['column ignores case']],
  [
    'mssql',
    'CREATE TABLE t (a integer DEFAULT 0 PRIMARY KEY, b dec(5) CHECK (b > 1))',
    'CREATE TABLE [dbo].[t] ([a] [int] DEFAULT ((0)) PRIMARY KEY CLUSTERED, [b] [decimal](5, 0) CHECK (([b]>(1)))) ON [PRIMARY]',
    [],
  ],
  ['mssql', 'CREATE TABLE t (a varchar(9))', 'CREATE TABLE t (a nvarchar(9))', ['column type']],
  ['mssql', 'CREATE TABLE t (a int IDENTITY)', 'CREATE TABLE t (a int IDENTITY(1, 2))', ['column identity']],
])('%s: %s against %s', async (from, old, wanted, expected) => {
  expect(await changes(from, old, wanted)).toEqual(expected);
});

test("MariaDB's year(4) is a year", async () => {
  expect(await changes('mysql', 'CREATE TABLE t (y year(4))', 'CREATE TABLE t (y year)')).toEqual([]);
  expect(await changes('mysql', 'CREATE TABLE t (y smallint)', 'CREATE TABLE t (y year)')).toEqual(['column type']);
});
