import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { read } from '../src/index.ts';
import { settingsOf } from '../src/node/postgres/settings.ts';
import { History } from '../src/node/scripts/history.ts';
import { withSession } from '../src/node/scripts/session.ts';
import { databaseWith, SERVER } from './support/server.js';

const live = test.skipIf(!SERVER);
const DUMP = readFileSync('test/fixtures/history-v1/database.dump', 'utf8');
const history = new History('public');

const inDatabase = async (script, job) => withSession(settingsOf(String(await databaseWith(script)), {}), job);
const tablesOf = ({ database }) => database.schemas.flatMap(({ tables }) => tables.map(({ name }) => name));

live('format 1 is read, and takes new rows', () =>
  inDatabase(DUMP, async (session) => {
    await history.add(session, { priority: 2, sequence: 0, name: 'new', checksum: 'c' }, false);
    const entries = await history.read(session);
    expect([...entries].map(([key, { finished_at }]) => [key, finished_at !== null])).toEqual([
      ['1_1_users', true],
      ['1_2_newest', true],
      ['2_0_new', false],
    ]);
  }),
);

live('a new table is that of format 1', () =>
  inDatabase(`${DUMP} CREATE SCHEMA "new one"`, async (session) => {
    await new History('new one').create(session);
    const sql = `SELECT column_name, data_type, is_nullable, column_default FROM information_schema.columns
      WHERE table_name = '_relspec_scripts' AND table_schema = $1 ORDER BY ordinal_position`;
    expect(await session.ask('', sql, ['new one'])).toEqual(await session.ask('', sql, ['public']));
  }),
);

live('a later format is refused', () =>
  inDatabase(`${DUMP} UPDATE _relspec_scripts SET format = 2 WHERE sequence = 2`, (session) =>
    expect(history.read(session)).rejects.toThrow('has rows of format 2'),
  ),
);

test('the history is no part of a dump', async () => {
  expect(tablesOf(await read(DUMP, { from: 'pgsql' }))).toEqual(['users']);
});

live('nor of a live database', () =>
  inDatabase(DUMP, async ({ client }) => {
    expect(tablesOf(await read(client, { from: 'pgsql' }))).toEqual(['users']);
  }),
);
