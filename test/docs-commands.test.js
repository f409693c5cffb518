// Runs each relspec command of the manual in a shell, as it is printed. The commands of a block share a folder.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import sqlite from 'node-sqlite3-wasm';
import { expect, onTestFinished, test } from 'vitest';
import { convert } from '../dist/index.js';
import { BIN, folderWith } from './support/cli.js';
import { codeBlocks, PAGES, proseOf } from './support/docs.js';
import { createDatabase, MYSQL } from './support/mysql.js';
import { databaseWith, SERVER } from './support/server.js';

/** Each ORM holds all of it, so that code which is made from it equals the database. */
const SHOP = `
Table users {
  id serial [pk]
  email varchar(80) [not null]
  password_hash text [not null]

  indexes {
    email [unique]
  }
}

Table orders {
  id serial [pk]
  user_id integer [not null, ref: > users.id]

  indexes {
    user_id
  }
}

TableGroup sales {
  orders
}`;
const INVOICES = 'CREATE TABLE invoices (id integer PRIMARY KEY);';

const converted = async (text, from, to) => (await convert(text, { from, to })).files[0].text;
/** By way of SQL, where keys get their names. */
const shopAs = async (format) => converted(await converted(SHOP, 'dbml', 'pgsql'), 'pgsql', format);

const file = (make) => async (folder, path) => folder.write(path, await make());
const shopIn = (format) => file(() => shopAs(format));
const holding = (name, make) => (folder, path) => make(folder, `${path}/${name}`);
const copyOf = (fixture) => file(() => readFileSync(`test/fixtures/${fixture}`));

/** Makes each input that a command may name. */
const INPUTS = {
  'schema.dbml': file(() => SHOP),
  'schema.sql': shopIn('pgsql'),
  'new.sql': shopIn('pgsql'),
  'old.sql': file(() => INVOICES),
  'crm.sql': file(() => INVOICES),
  'billing.sql': file(() => INVOICES),
  'legacy.sql': file(() => `${INVOICES} CREATE TABLE payments (invoice_id integer);`),
  'dump.sql': shopIn('mysql'),
  'sakila.sql': shopIn('mysql'),
  'shop.sql.gz': file(async () => gzipSync(await shopAs('pgsql'))),
  'shop.db': async (folder, path) => {
    const database = new sqlite.Database(folder.path(path));
    database.exec(await shopAs('sqlite'));
    database.close();
  },
  migrations: holding('001_shop.sql', shopIn('sqlite')),
  db: holding(
    '1_001_users.sql',
    file(() => 'CREATE TABLE users (id integer PRIMARY KEY);'),
  ),
  prisma: holding('schema.prisma', shopIn('prisma')),
  'prisma/schema.prisma': shopIn('prisma'),
  'src/db/schema.ts': shopIn('drizzle'),
  'src/db/schema': holding('index.ts', shopIn('drizzle')),
  'src/entities': holding('index.ts', shopIn('typeorm')),
  'internal/models': holding('models.go', shopIn('gorm')),
  'models.go': shopIn('bun'),
  api: holding('schema.graphql', shopIn('graphql')),
  'ChartDB(shop).json': shopIn('chartdb'),
  'result.csv': copyOf('chartdb/postgres.txt'),
  'invoice.dctx': copyOf('dctx/library.dctx'),
  'model.py.liquid': file(() => codeBlocks('docs/templates.md', 'liquid')[0]),
  'shop.layout.json': file(() => codeBlocks('docs/pictures.md', 'json')[0]),
  'schema.layout.json': file(() => codeBlocks('docs/pictures.md', 'json')[0]),
};

async function provideInputs(folder, command) {
  const paths = command
    .replace(/ (?:-o|--companion) \S+/g, '')
    .split(' ')
    .map((word) => word.replaceAll('"', '').replace(/\/$/, ''));
  for (const path of paths) {
    if (Object.hasOwn(INPUTS, path) && !existsSync(folder.path(path))) await INPUTS[path](folder, path);
  }
}

/** What stands for a database in the manual, and how to make a real one. */
const DATABASES = [
  {
    pattern: /\$(?:DATABASE_)?URL|postgresql:\/\/\S+/g,
    server: SERVER,
    // The scripts in db/ are for an empty one.
    create: async (command) => databaseWith(command.includes(' db/') ? '' : await shopAs('pgsql')),
  },
  {
    pattern: /mysql:\/\/\S+/g,
    server: MYSQL,
    create: async () => {
      const { url, drop } = await createDatabase(await shopAs('mysql'));
      onTestFinished(drop);
      return url;
    },
  },
];

const databaseOf = (command) => DATABASES.find(({ pattern }) => command.match(pattern));

/** `view` runs until it is stopped, which happens once it has printed its address. */
async function run(command, cwd, url) {
  const line = url ? command.replace(databaseOf(command).pattern, '$$URL') : command;
  expect(line).not.toContain('://');
  const script = `relspec() { exec "$NODE" "$BIN" "$@"; }; ${line.replace('npx relspec', 'relspec')}`;
  const env = { ...process.env, NODE: process.execPath, BIN, ...(url && { URL: String(url) }) };
  const child = spawn('bash', ['-uo', 'pipefail', '-c', script], { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] });
  if (line.includes('relspec view ')) child.stdout.once('data', () => child.kill('SIGINT'));
  child.stdout.resume();
  const [said, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
  return { status, said: said.join('') };
}

const RUN_BY_THE_TUTORIAL = ['docs/tutorial.md', 'docs/ci.md'];

const blocks = PAGES.filter((page) => !RUN_BY_THE_TUTORIAL.includes(page)).flatMap((page) =>
  codeBlocks(page, 'sh')
    .map((block) => block.split('\n').map((line) => line.replace(/ +# .*/, '')))
    .map((lines) => lines.filter((line) => /(?:^|npx |\| )relspec /.test(line)))
    .filter((commands) => commands.length > 0)
    .map((commands, at) => [`${page}, block ${at + 1}`, commands]),
);

test('every example stands in a block that is run', () => {
  expect(blocks.flatMap(([, commands]) => commands).length).toBeGreaterThan(80);
  const indented = PAGES.flatMap((page) => proseOf(page).match(/^ {4}(?:npx )?relspec .*/gm) ?? []);
  const isSynopsis = (line) => /\[|OLD NEW/.test(line);
  expect(indented.filter((line) => !isSynopsis(line))).toEqual([]);
});

test.for(blocks)('%s', async ([, commands], { skip }) => {
  const folder = folderWith({ 'shop.dbml': SHOP });
  const runnable = commands.filter((command) => !databaseOf(command) || databaseOf(command).server);
  for (const command of runnable) {
    await provideInputs(folder, command);
    const { status, said } = await run(command, folder.cwd, await databaseOf(command)?.create(command));
    expect(status, `${command}\n${said}`).toBe(0);
  }
  skip(runnable.length < commands.length, 'Some of its commands need a server.');
});
