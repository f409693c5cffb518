import { existsSync } from 'node:fs';
import { connect } from 'node:net';
import mysql from 'mysql2';
import { describe, expect, onTestFinished, test } from 'vitest';
import { read } from '../src/index.ts';
import { withConnection } from '../src/node/mysql/index.ts';
import { settingsOf } from '../src/node/mysql/url.ts';
import { folderWith } from './support/cli.js';
import { catalogOf, column, load, MYSQL, run, SERVERS } from './support/mysql.js';
import { plain, tableNamed } from './support/relspec.js';
import { closedPort, mockServer, uniqueName } from './support/server.js';

const SCHEMA = `
CREATE TABLE users (id int unsigned AUTO_INCREMENT PRIMARY KEY, \`e\`\`?é\` varchar(20) DEFAULT 'a\\\\b;;' COMMENT 'Zoë') CHARSET utf8mb4;
CREATE TABLE posts (id int PRIMARY KEY, user_id int unsigned, stage enum('new','old'), FOREIGN KEY (user_id) REFERENCES users (id));
CREATE VIEW z_ids AS SELECT id FROM users;
CREATE VIEW a_ids AS SELECT id FROM z_ids;
CREATE EVENT tidy ON SCHEDULE EVERY 1 DAY STARTS '2037-01-01' DO DELETE FROM posts;
DELIMITER $$
CREATE TRIGGER z_first BEFORE INSERT ON posts FOR EACH ROW BEGIN SET new.id = 1; END$$
CREATE TRIGGER a_second BEFORE INSERT ON posts FOR EACH ROW SET new.id = 2$$
CREATE PROCEDURE fill() BEGIN INSERT INTO users VALUES (); SELECT 1; END$$
DELIMITER ;
`;

const readUrl = (url, seconds) => withConnection(String(url), (open) => read(open, { from: 'mysql' }), seconds);
const withQuery = (url, search) => Object.assign(new URL(url), { search });
const unread = ({ diagnostics }) => diagnostics.filter(({ code }) => code === 'not-read').map(({ message }) => message);

async function accountWith(database, grants, password = 'p@ss/w#rd') {
  const user = uniqueName();
  await run(
    database,
    `CREATE USER ${user} IDENTIFIED BY '${password}'; ${grants.map((each) => `GRANT ${each} TO ${user};`).join('')}`,
  );
  onTestFinished(() => run(database, `DROP USER ${user}`));
  return Object.assign(new URL(database.url), { username: user, password: encodeURIComponent(password) });
}

describe.for(SERVERS)('%s', ([engine, server]) => {
  const live = test.skipIf(!server);

  live('the script that is written from it builds the same database', async () => {
    const source = await load(SCHEMA, server);
    const before = await catalogOf(source);
    const { stdout, stderr, status } = folderWith().run(`--from-conn ${source.url} --to mysql --strict`);
    expect(status, stderr).toBe(0);
    expect(await catalogOf(await load(stdout, server))).toEqual(before);
    expect(await catalogOf(source)).toEqual(before);
  });

  live("neither rows nor the session's settings change the result, and the settings stay", async () => {
    const source = await load(SCHEMA, server);
    const expected = plain((await readUrl(source.url)).database);
    expect(tableNamed(expected, 'users').columns[1]).toMatchObject({ name: 'e`?é', comment: 'Zoë' });
    await run(
      source,
      `CALL fill(); SET sql_mode = 'ANSI,NO_BACKSLASH_ESCAPES', sql_quote_show_create = 0, sql_select_limit = 1, time_zone = '+05:00'`,
    );
    const settings = () =>
      column(source, "SELECT concat_ws(' ', @@sql_mode, @@sql_quote_show_create, @@sql_select_limit, @@time_zone)");
    const before = await settings();
    expect(plain((await read(source.connection, { from: 'mysql' })).database)).toEqual(expected);
    expect(await settings()).toEqual(before);
  });

  live('a pool with callbacks will do', async () => {
    const { url } = await load(SCHEMA, server);
    const pool = mysql.createPool({ uri: url.href, allowPublicKeyRetrieval: true, nestTables: true });
    onTestFinished(() => pool.promise().end());
    expect(await read(pool, { from: 'mysql' })).toEqual(await readUrl(url));
  });

  live('a routine is read in the sql_mode that it was written in', async () => {
    const source = await load(
      `SET sql_mode = 'ANSI_QUOTES'; CREATE TABLE t (a int); CREATE PROCEDURE "p q"() SELECT "a" FROM t`,
      server,
    );
    expect((await readUrl(source.url)).database.schemas[0].objects.map(({ name }) => name)).toEqual(['p q']);
  });

  live('what cannot be read exactly is reported, and the rest is read', async () => {
    const source = await load(
      "CREATE TABLE t (a binary(1) DEFAULT 0xff); SET sql_mode = 'NO_BACKSLASH_ESCAPES'",
      server,
    );
    await run(source, "CREATE PROCEDURE p() SELECT '\\'");
    expect(unread(await readUrl(source.url))).toEqual([
      ...(engine === 'MariaDB' ? [expect.stringContaining('t has bytes that are no text')] : []),
      expect.stringContaining('The procedure p is not read'),
    ]);
  });

  live('what the account may not see is reported', async () => {
    const source = await load(SCHEMA, server);
    const { name } = source;
    const narrow = await readUrl(await accountWith(source, [`SELECT ON ${name}.users`, `SELECT ON ${name}.z_ids`]));
    expect(narrow.database.schemas[0].tables.map((table) => table.name)).toEqual(['users']);
    expect(unread(narrow)).toEqual([
      ...['tables', 'triggers', 'routines', 'events'].map((kind) => expect.stringContaining(`may have ${kind}`)),
      'The view z_ids is not read: this account may not see its definition.',
    ]);
    const usual = `SELECT, SHOW VIEW, TRIGGER, EVENT, EXECUTE ON \`${name.slice(0, -1)}%\`.*`;
    expect(unread(await readUrl(await accountWith(source, [usual])))).toEqual([
      'The procedure fill is not read: this account may not see its definition.',
    ]);
    const routines = engine === 'MySQL' ? 'SHOW_ROUTINE ON *.*' : 'SELECT ON mysql.proc';
    expect(await readUrl(await accountWith(source, [usual, routines]))).toEqual(await readUrl(source.url));
  });

  live('the connection cannot write', async () => {
    const { url } = await load(SCHEMA, server);
    const writing = withConnection(url.href, (open) => open.query({ sql: 'DELETE FROM users' }));
    await expect(writing).rejects.toThrow(/READ ONLY/);
  });

  live('it is a source for the other commands', async () => {
    const { url } = await load(SCHEMA, server);
    const folder = folderWith({
      'more.dbml': 'Table tags {\n  id int [pk]\n}',
      'c.yaml': `source: ${url}\ntargets: [out.dbml]`,
    });
    expect(folder.run(`${url.href.replace('mysql:', 'mariadb:')} --to mysql -o dump.sql`).status).toBe(0);
    expect(folder.run(`diff ${url} dump.sql --check`).status).toBe(0);
    expect(folder.run(`merge ${url} more.dbml --to dbml`).stdout).toMatch(/Table users.*Table tags/s);
    expect(folder.run(`inspect --from-conn ${url} --format json`).stdout).toContain('"findings"');
    expect(folder.run('generate --config c.yaml').status).toBe(0);
  });

  live('a wrong password or database is an error that shows no password', async () => {
    const { url } = await load('', server);
    const errorAt = (changes) =>
      folderWith().run(`--from-conn ${Object.assign(new URL(url), changes)} --to dbml`).stderr;
    expect(errorAt({ password: 'hunter2' })).toMatch(
      /^error: Cannot connect to MySQL at \S+: Access denied(?!.*hunter2)/s,
    );
    expect(errorAt({ pathname: '/nowhere' })).toContain("Unknown database 'nowhere'");
  });

  live('a connection that breaks during the read is an error', async () => {
    const { url } = await load(SCHEMA, server);
    const through = async (onShow) => {
      const port = await mockServer((socket) => {
        const upstream = connect(url.port, url.hostname).on('error', () => {});
        upstream.pipe(socket).on('close', () => upstream.destroy());
        socket.on('data', (bytes) => (bytes.includes('SHOW CREATE') ? onShow(socket) : upstream.write(bytes)));
      });
      return Object.assign(withQuery(url, 'ssl-mode=disabled&allowPublicKeyRetrieval=true'), { port });
    };
    await expect(readUrl(await through((socket) => socket.destroy()))).rejects.toThrow('the connection is lost');
    await expect(readUrl(await through(() => {}), 2)).rejects.toThrow('no answer within 2 seconds');
  });
});

test.skipIf(!MYSQL)('ssl-mode says what is encrypted and checked', async ({ skip }) => {
  const source = await load();
  const cipherWith = (search) =>
    withConnection(
      withQuery(source.url, search).href,
      async (open) => (await open.query({ sql: "SHOW STATUS LIKE 'Ssl_cipher'" }))[0][0].Value,
    );
  expect(await cipherWith('')).not.toBe('');
  expect(await cipherWith('ssl-mode=DISABLED&allowPublicKeyRetrieval=true')).toBe('');
  await expect(cipherWith('ssl-mode=verify_ca')).rejects.toThrow(/certificate/);
  const [ca] = await column(source, "SELECT concat(@@datadir, 'ca.pem')");
  skip(!existsSync(ca));
  expect(await cipherWith(`ssl-ca=${ca}`)).not.toBe('');
  await expect(cipherWith(`ssl-ca=${ca}&ssl-mode=verify_identity`)).rejects.toThrow(
    `${source.url.hostname} is not in the cert`,
  );
});

test('a server that refuses or is silent is an error', async () => {
  await expect(readUrl(`mysql://u@127.0.0.1:${await closedPort()}/d`)).rejects.toThrow('the connection is refused');
  const silent = await mockServer(() => {});
  await expect(readUrl(`mysql://u@127.0.0.1:${silent}/d?connect-timeout=1`)).rejects.toThrow('within 1 second.');
});

test.for([
  ['mysql://u:p%40@h/d%20b', { user: 'u', password: 'p@', host: 'h', port: 3306, database: 'd b', mode: 'preferred' }],
  ['mariadb://u@[::1]:3307/d?charset=utf8', { host: '::1', port: 3307, password: 'from outside' }],
  ['jdbc:mysql://h/d?user=u&password=a+b&sslMode=REQUIRED', { user: 'u', password: 'a+b', mode: 'required' }],
  ['mysql://u@/d?socket=/run/s', { socket: '/run/s' }],
  ['mysql://u@h/d?ssl={"rejectUnauthorized":true}', { mode: 'verify_identity' }],
  ['mysql://u@h/d?sslcert=ca.pem&sslaccept=strict', { mode: 'verify_identity', ca: 'ca.pem', cert: undefined }],
])('%s', ([url, settings]) => {
  expect(settingsOf(url, { MYSQL_PWD: 'from outside' })).toMatchObject(settings);
});

test.for([
  ['mysql://u:hunter2@h', 'names no database'],
  ['mysql://u:hunter2/x@h/d', 'is no URL for MySQL'],
  ['mysql://u:1/hunter2@h/d', 'has an @ after'],
  ['mysql://u:hunter2%@h/d', 'has a %'],
  ['mysql://u:p@h/d?hunter2', 'does not know'],
  ['mysql://u:hunter2@h/d?ssl-mode=on', 'ssl-mode'],
  ['u:hunter2@tcp(h)/d', 'is no URL for MySQL'],
])('%s is refused without its password', ([url, problem]) => {
  expect(() => settingsOf(url, {})).toThrow(new RegExp(`^(?!.*hunter2).*${problem}`));
});
