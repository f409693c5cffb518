// What `relspec scripts` does before it has a connection.
import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { inScriptOrder } from '../src/formats/script/numbered.ts';
import { diff, read } from '../src/index.ts';
import { prepareScripts } from '../src/node/scripts/prepare.ts';
import { folderWith } from './support/cli.js';
import { closedPort } from './support/server.js';

const prepared = async (text) => (await prepareScripts([{ path: 'a.sql', text }]))[0];

test('scripts go by priority, sequence and name, whatever their folder', () => {
  const order = ['z/2_9_b.sql', '002-010-B.pgsql', '2_10_a.sql', 'a/2_10_a_2.sql', 'a/10_1_größe.sql'];
  const others = ['1_a.sql', '10000_1_a.sql', '1_1_a b.sql', '1_1_a.down.sql', '1_1_a.SQL'];
  const said = [];
  const files = [...order.toReversed(), ...others].map((path) => ({ path }));
  expect(inScriptOrder(files, ({ message }) => said.push(message)).map(({ path }) => path)).toEqual(order);
  expect(said.map((message) => message.split(' is passed over')[0])).toEqual(others);
});

test('list shows the order, and names all that it passes over', () => {
  const folder = folderWith({
    'db/10_1_c.sql': 'SELECT 1;',
    'db/more/2_01_b.sql': 'SELECT 1;\r\nSELECT 2;\r\n',
    'db/seed.sql': '',
    'db/.old/1_1_a.sql': '',
    'db/README.md': '',
  });
  symlinkSync('10_1_c.sql', folder.path('db/3_1_link.sql'));
  const { stdout, stderr, status } = folder.run('scripts list --dir db');
  expect(status).toBe(0);
  expect(stdout).toBe(`NO  PRIORITY  SEQUENCE  NAME  LINES  FILE
1   2         1         b     2      db/more/2_01_b.sql
2   10        1         c     1      db/10_1_c.sql
`);
  expect(stderr.match(/^\S+/gm)).toEqual(['db/.old', 'db/3_1_link.sql', 'db/seed.sql']);
});

describe('sqldir', () => {
  const FILES = {
    'db/a/10_1_email.sql': 'ALTER TABLE users RENAME mail TO email;',
    'db/b/2_10_mail.sql': 'ALTER TABLE users ADD mail text;',
    'db/c/2_9_users.sql': 'CREATE TABLE users (id int);',
    'db/reset.sql': 'DROP TABLE users;',
  };

  test('is read in that order', () => {
    const { stdout, stderr } = folderWith(FILES).run('--from sqldir --from-path db --to dbml');
    expect(stdout).toContain('email text');
    expect(stderr).toContain('db/reset.sql is passed over');
  });

  test('is a side of a diff in the library', async () => {
    const files = Object.entries(FILES).map(([path, text]) => ({ path, text }));
    const side = async (input, from) => ({ from, database: (await read(input, { from })).database });
    const sides = [await side(files, 'sqldir'), await side('CREATE TABLE users (id int, email text, n int)', 'pgsql')];
    const { text } = await diff(...sides, { format: 'sql' });
    expect(text.match(/^ALTER .*/gm)).toEqual([expect.stringContaining('ADD COLUMN n integer')]);
  });
});

test.each([
  ['SELECT 1; SAVEPOINT a; ROLLBACK TO a', 'given'],
  ["SELECT '\n-- relspec:no-transaction\n'", 'given'],
  ['DO $$ BEGIN NULL; END $$', 'given'],
  ['\\restrict abc\nANALYZE;\n\\unrestrict abc\n', 'given'],
  ['SET lock_timeout = 1; BEGIN; SELECT 1; END;', 'own'],
  ['-- Why\r\n-- relspec:no-transaction\r\nVACUUM', 'none'],
  ["ALTER TYPE t ADD VALUE 'a'; BEGIN; SELECT 1; COMMIT;", 'none'],
  ['BEGIN; COMMIT AND CHAIN; COMMIT', 'none'],
  ['BEGIN; SELECT 1; ROLLBACK', 'none'],
])('the transaction of %j is %s', async (text, transaction) => {
  expect((await prepared(text)).transaction).toBe(transaction);
});

test.each([
  ['SELECT 1;\rSELECT (;', '2:9: Syntax error'],
  ['SELECT 1;\n\\i other.sql', '2:1: This is a command of psql'],
  ['-- Rows\nCOPY t FROM stdin;\n1\n\\.\n', '2:1: Only psql can run a COPY'],
  ['SELECT 1;\n  CREATE INDEX CONCURRENTLY ON t (a)', '2:3: This statement cannot run in a transaction'],
  ['BEGIN; REINDEX TABLE CONCURRENTLY t; COMMIT', '1:8: This statement cannot run in a transaction'],
  ['SELECT 1; BEGIN; SELECT 2;', '1:11: This transaction is never committed'],
  ['SELECT 1; COMMIT;', '1:11: No BEGIN'],
  ['BEGIN; BEGIN; COMMIT;', '1:8: A transaction is open'],
  ["BEGIN; PREPARE TRANSACTION 'a'", '1:8: A script cannot leave'],
  ['-- relspec:notransaction\nSELECT 1', '1:1: relspec does not know this instruction'],
  ['CREATE TABLE t ();\n-- +goose Down\nDROP TABLE t;', '2:1: A script runs whole'],
])('%j is refused', async (text, message) => {
  await expect(prepared(text)).rejects.toThrow(`a.sql:${message}`);
});

test('a checksum minds all but line endings and a byte order mark', async () => {
  const texts = ['SELECT\n1', '\ufeffSELECT\r\n1', 'SELECT\r1', 'SELECT\n 1'];
  const [plain, ...others] = await Promise.all(texts.map(async (text) => (await prepared(text)).checksum));
  expect(others.map((checksum) => checksum === plain)).toEqual([true, true, false]);
});

test.each([
  ['scripts execute --dir db', 'Name the database with --conn'],
  ['scripts execute --dir db --conn=', 'Name the database with --conn'],
  ['--from sqldir db --to sqlexec --conn URL', '--conn does not go with --to sqlexec'],
  ['--from sqldir db --to sqlexec --to-conn URL --check', '--check does not go with --to sqlexec'],
  ['db --to sqlexec --to-conn URL', 'and no other source'],
  ['db --to pgsql --to-conn URL', '--to-conn goes with --to sqlexec'],
  ['generate', 'sqlexec'],
  ['--from sqldir quoted --to dbml', "PASSWORD '***' ("],
  ['scripts execute --dir broken --conn URL', '1_1_a.sql:1:24: error: Syntax error'],
])('nothing runs on %s, and no password shows', async (command, message) => {
  const url = `postgresql://me:hunter2@127.0.0.1:${await closedPort()}/db`;
  const { status, stdout, stderr } = folderWith({
    'db/1_1_a.sql': 'CREATE TABLE t ();',
    'broken/1_1_a.sql': 'CREATE ROLE a PASSWORD hunter2;',
    'quoted/1_1_a.sql': "CREATE ROLE a PASSWORD 'it''s hunter2' (",
    'relspec.config.yaml': 'source: db\ntargets:\n  - { format: sqlexec, path: out }\n',
  }).run(command.replace('URL', url));
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/hunter2|Cannot connect/);
  expect([status, stdout]).toEqual([1, '']);
});
