// --audit and --notify. What the triggers do is tested on the server that RELSPEC_TEST_POSTGRES names.
import pg from 'pg';
import { describe, expect, onTestFinished, test } from 'vitest';
import { convert, diff, read } from '../src/index.ts';
import { folderWith } from './support/cli.js';
import { asPlainUser, databaseWith, execute, SERVER } from './support/server.js';

const SHOP = `
  CREATE SCHEMA shop;
  CREATE TABLE shop.pens (id int PRIMARY KEY, name text, secret text, extra json);
  CREATE TABLE shop.lines (a int, b text, n int, PRIMARY KEY (a, b));
  CREATE TABLE notes (body text);`;

const DBML = 'Table pens {\n id int [pk]\n name text\n secret text\n}';

const sqlOf = async (source, options, from = 'pgsql') =>
  (await convert(source, { from, to: 'pgsql', ...options })).files[0].text;

const sideOf = async (input, from = 'pgsql') => ({ database: (await read(input, { from })).database, from });

const problemOf = (promise) =>
  promise.then(
    () => 'no error',
    ({ diagnostics: [{ code, message, hint = '' }] }) => `${code}: ${message} ${hint}`,
  );

async function connect(url) {
  const client = new pg.Client(String(url));
  await client.connect();
  onTestFinished(() => client.end());
  return client;
}

/** A database with the triggers, and a listener on it. */
async function started(source, options, { from = 'pgsql', channel = 'table_changes' } = {}) {
  const url = await databaseWith(await sqlOf(source, options, from));
  const [client, listener] = [await connect(url), await connect(url)];
  const payloads = [];
  listener.on('notification', ({ payload }) => payloads.push(payload));
  await listener.query(`LISTEN ${pg.escapeIdentifier(channel)}`);
  const rows = async (sql) => (await client.query(sql)).rows;
  async function heard() {
    // The listener gets its own message after all that were committed before.
    const isThere = new Promise((resolve) => listener.on('notification', ({ payload }) => payload || resolve()));
    await listener.query(`NOTIFY ${pg.escapeIdentifier(channel)}`);
    await isThere;
    return payloads.splice(0).filter(Boolean);
  }
  return {
    url,
    rows,
    heard,
    run: (sql) => client.query(sql),
    messages: async () => (await heard()).map((payload) => JSON.parse(payload)),
    log: () => rows('SELECT * FROM audit.change_log ORDER BY id'),
    live: () => sideOf(client),
  };
}

describe('the options', () => {
  test.each([
    [{ audit: [] }, 'audit must be true, false, or one or more patterns'],
    [{ redact: ['secret'] }, 'redact goes with audit or notify'],
    [{ audit: true, redact: ['secert'] }, 'There is no column secert to redact'],
    [{ audit: true, auditLog: 'notes' }, 'cannot write to notes: the schema has such a table, without the column id'],
    [{ audit: true, auditLog: 'a.b.c' }, 'auditLog must be table or schema.table'],
    [{ audit: true, auditLog: 'shop.log', external: ['shop'] }, 'others own the schema shop'],
    [{ notify: true, notifyChannel: 'é'.repeat(32) }, 'notifyChannel must have 1 to 63 bytes'],
    [{ notify: true, eventsTable: 'events' }, 'eventsTable goes with the notifyMode events'],
    [{ notify: true, to: 'mysql' }, 'notify is an option for pgsql alone'],
  ])('%j is refused', async (options, message) => {
    expect(await problemOf(sqlOf(SHOP, options))).toContain(message);
  });

  test.each([
    ['a.dbml --to pgsql --notify-mode json', '--notify-mode goes with --notify.'],
    ['a.dbml --to pgsql --notify --events-table e', '--events-table goes with the --notify-mode events.'],
    ['a.dbml --to pgsql --audit-only ,', '--audit-only must be one or more patterns.'],
    ['diff a.dbml a.dbml --redact secret', '--redact goes with --audit or --notify.'],
    ['generate', 'notifyMode goes with notify.'],
  ])('%s names them as the user did', (args, message) => {
    const config = JSON.stringify({ source: 'a.dbml', targets: [{ path: 'a.sql', notifyMode: 'json' }] });
    const { status, stderr } = folderWith({ 'a.dbml': DBML, 'relspec.config.yaml': config }).run(args);
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  });

  test('patterns choose tables, and external ones are left alone', async () => {
    const options = { from: 'pgsql', to: 'pgsql', audit: ['shop.*', 'nothing'], external: ['lines'] };
    const { files, diagnostics } = await convert(SHOP, options);
    expect(files[0].text.match(/(?<=^CREATE TRIGGER .* ON ).*/gm)).toEqual(['shop.pens', 'shop.pens']);
    expect(diagnostics.map(({ code }) => code)).toEqual(['no-match']);
  });

  test('a source that has the triggers already gets none twice', async () => {
    const options = { audit: true, notify: true, notifyMode: 'events' };
    const once = await sqlOf(`${SHOP} CREATE TABLE t (updated_at timestamp);`, options);
    const created = (sql) => sql.match(/^CREATE .*/gm).sort();
    expect(created(await sqlOf(once, options))).toEqual(created(once));
  });

  test("a table's own trigger for updated_at is enough", async () => {
    const source = `CREATE TABLE a (updated_at timestamp); CREATE TABLE b ("updatedAt" timestamp);
      CREATE FUNCTION touch() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN NEW.updated_at := now(); RETURN NEW; END $$;
      CREATE TRIGGER touch BEFORE UPDATE ON a FOR EACH ROW EXECUTE FUNCTION touch();`;
    expect((await sqlOf(source, { audit: true })).match(/(?<=TRIGGER ).* BEFORE UPDATE ON \S+/g)).toEqual([
      'touch BEFORE UPDATE ON a',
      '"set_updatedAt" BEFORE UPDATE ON public.b',
    ]);
  });
});

describe('the command line', () => {
  test('the flags leave the input its path, and a config gives the same script', () => {
    const config = `source: shop.dbml
targets:
  - { path: b.sql, audit: true, notify: [pens], redact: [secret] }
  - { path: c.sql, audit: pens, notify: pens, redact: secret }`;
    const folder = folderWith({ 'shop.dbml': DBML, 'relspec.config.yaml': config });
    const { stdout } = folder.run('--to pgsql --redact secret --notify-only pens --audit shop.dbml');
    expect(stdout).toContain("notify_change('public', 'pens', '{id}', 'secret')");
    expect(folder.run('generate').status).toBe(0);
    expect([folder.read('b.sql'), folder.read('c.sql')]).toEqual([stdout, stdout]);
    expect(folder.run('shop.dbml --to prisma --audit').stderr).toContain('--audit is an option for pgsql');
  });

  test('a diff of a part does not create the log again', async () => {
    const old = await sqlOf(SHOP, { audit: true, notify: true });
    const folder = folderWith({ 'old.sql': old, 'new.sql': `${SHOP} CREATE TABLE shop.inks (id int);` });
    const { stdout } = folder.run('diff --audit old.sql --notify new.sql --table inks --format sql');
    expect(stdout.match(/^(?:CREATE|DROP|REVOKE|GRANT) \w+/gm)).toEqual([
      'CREATE TABLE',
      ...Array(4).fill('CREATE TRIGGER'),
    ]);
  });
});

describe.skipIf(!SERVER)('on a server', () => {
  test('the log has each change, with its key and its user', async () => {
    const { run, log, url } = await started(SHOP, { audit: true });
    await run(`INSERT INTO shop.pens (id, name) VALUES (1, 'a');
      BEGIN; SET LOCAL app.user_id = 'ann'; UPDATE shop.pens SET name = 'b'; COMMIT;
      UPDATE shop.pens SET name = name;
      DELETE FROM shop.pens; INSERT INTO shop.lines VALUES (1, 'x', 2); INSERT INTO notes VALUES ('n'); TRUNCATE notes`);
    const [user, entries] = [url.username, await log()];
    expect(entries.map((row) => [row.table_name, row.operation, row.row_key, row.changed_by])).toEqual([
      ['pens', 'create', { id: 1 }, user],
      ['pens', 'update', { id: 1 }, 'ann'],
      ['pens', 'delete', { id: 1 }, user],
      ['lines', 'create', { a: 1, b: 'x' }, user],
      ['notes', 'create', null, user],
      ['notes', 'truncate', null, user],
    ]);
    expect(entries[0].old_values).toBeNull();
    expect(entries[1]).toMatchObject({
      schema_name: 'shop',
      database_user: user,
      changed_at: expect.any(Date),
      changed_columns: ['name'],
      old_values: { id: 1, name: 'a' },
      new_values: { id: 1, name: 'b' },
    });
  });

  test('updated_at is kept current, unless the update sets it', async () => {
    const source = "CREATE TABLE t (n int, doc json, updated_at timestamp DEFAULT '2000-01-01')";
    const { run, rows } = await started(source, { audit: true });
    const yearAfter = async (change) => (await rows(`UPDATE t SET ${change} RETURNING *`))[0].updated_at.getFullYear();
    await run('INSERT INTO t (n) VALUES (1)');
    expect(await yearAfter('n = 1')).toBe(2000);
    expect(await yearAfter('n = 2')).toBeGreaterThan(2020);
    expect(await yearAfter("n = 3, updated_at = '2001-06-01'")).toBe(2001);
  });

  test.each(['json', 'events'])('redacted values reach neither the log nor the mode %s', async (notifyMode) => {
    const source = `CREATE TABLE t (id int, token text, shout text GENERATED ALWAYS AS (upper(token)) STORED, PRIMARY KEY (id, token));
      CREATE TABLE base (pin text); CREATE TABLE child (n int) INHERITS (base);`;
    const options = { audit: true, notify: true, notifyMode, notifyChannel: 'c', redact: ['token', 'base.pin'] };
    const { run, rows, log, heard } = await started(source, options, { channel: 'c' });
    await run(`INSERT INTO t VALUES (1, 'hush'); UPDATE t SET token = 'hush!'; INSERT INTO child VALUES ('hush', 1);
      ALTER TABLE t RENAME token TO other; DELETE FROM t`);
    const [entries, payloads] = [await log(), await heard()];
    const events = notifyMode === 'events' ? await rows('SELECT * FROM events') : [];
    expect([entries.length, payloads.length]).toEqual([4, 4]);
    expect(JSON.stringify([entries, payloads, events])).not.toMatch(/hush/i);
    expect(entries[1]).toMatchObject({ changed_columns: ['shout', 'token'], new_values: { id: 1 } });
  });

  test('a listener gets each change at the commit, and as much of it as fits', async () => {
    const { run, messages, heard } = await started(SHOP, { notify: true });
    await run("BEGIN; INSERT INTO notes VALUES ('undone'); ROLLBACK");
    await run("INSERT INTO notes VALUES ('n'), ('n'); UPDATE notes SET body = 'm'; DELETE FROM notes; TRUNCATE notes");
    const small = await messages();
    expect(small.map(({ type }) => type)).toEqual(
      ['create', 'create', 'update', 'update', 'delete', 'delete', 'truncate'].map((word) => `public.notes.${word}`),
    );
    expect(small[2]).toMatchObject({ old: { body: 'n' }, new: { body: 'm' }, key: null, truncated: false });

    await run(`INSERT INTO shop.pens (id, name) VALUES (1, repeat('é', 4000));
      INSERT INTO shop.pens (id, extra) VALUES (2, '"\\u0000"');
      INSERT INTO shop.lines VALUES (1, repeat('k', 9000), 1);
      SELECT set_config('app.user_id', repeat('u', 9000), true); INSERT INTO notes VALUES ('n')`);
    expect((await messages()).map((message) => [message.type, message.key, message.truncated, message.new])).toEqual([
      ['shop.pens.create', { id: 1 }, true, undefined],
      ['shop.pens.create', null, true, undefined],
      ['shop.lines.create', undefined, true, undefined],
      ['public.notes.create', undefined, true, undefined],
    ]);

    await run("INSERT INTO notes SELECT repeat('x', n) FROM generate_series(7500, 8100) n");
    const sizes = (await heard()).map((payload) => Buffer.byteLength(payload));
    expect(sizes).toHaveLength(601);
    expect(Math.max(...sizes)).toBeGreaterThan(7900);
  });

  test('events are rows as ResolveSpec loads them, with ids that rise', async () => {
    const options = { notify: true, notifyMode: 'events' };
    const { run, rows, heard } = await started(SHOP, options, { channel: 'resolvespec_events' });
    await run(`SET app.user_id = '42'; INSERT INTO shop.pens (id) VALUES (1); UPDATE shop.pens SET name = 'b';
      SET app.user_id = '9999999999'; DELETE FROM shop.pens; TRUNCATE notes;
      SET app.user_id = 'ann'; INSERT INTO notes SELECT generate_series(1, 200)`);
    const events = await rows('SELECT * FROM events ORDER BY created_at');
    const ids = events.map(({ id }) => id);
    expect(await heard()).toEqual(ids);
    expect(ids).toEqual(ids.toSorted());
    expect(ids[0]).toMatch(/^[\da-f]{8}-[\da-f]{4}-7[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
    const pen = { id: 1, name: null, secret: null, extra: null };
    expect(events.slice(0, 5).map(({ type, payload, user_id }) => [type, payload, user_id])).toEqual([
      ['shop.pens.create', pen, 42],
      ['shop.pens.update', { id: 1, data: { ...pen, name: 'b' } }, 42],
      ['shop.pens.delete', { id: 1 }, 0],
      ['public.notes.truncate', {}, 0],
      ['public.notes.create', { body: '1' }, 0],
    ]);
    const nulls = events.flatMap((event) => Object.keys(event).filter((column) => event[column] === null));
    expect([...new Set(nulls)]).toEqual(['processed_at', 'completed_at']);
  });

  test("a partition's changes are told once, as its table's", async () => {
    const source = `CREATE SCHEMA old;
      CREATE TABLE t (id int PRIMARY KEY, updated_at timestamptz) PARTITION BY RANGE (id);
      CREATE TABLE old.low PARTITION OF t FOR VALUES FROM (0) TO (10);
      CREATE TABLE high PARTITION OF t FOR VALUES FROM (10) TO (20);`;
    const { run, log, messages } = await started(source, { audit: true, notify: true });
    await run('INSERT INTO t VALUES (1); UPDATE t SET id = 2; INSERT INTO high VALUES (11); TRUNCATE old.low');
    expect((await log()).map((row) => [row.table_name, row.partition_name, row.operation, row.row_key])).toEqual([
      ['t', 'low', 'create', { id: 1 }],
      ['t', 'low', 'update', { id: 2 }],
      ['t', 'high', 'create', { id: 11 }],
      ['t', 'low', 'truncate', null],
    ]);
    expect((await messages()).map(({ entity }) => entity)).toEqual(['t', 't', 't', 't']);
  });

  test('names stay text, and those that are taken are avoided', async () => {
    const [table, key, secret] = [`a'$$\\ "%s.${'é'.repeat(24)}`, 'k",{\\} \'', 'NULL'];
    const [t, k, s] = [table, key, secret].map(pg.escapeIdentifier);
    const source = `CREATE TABLE ${t} (${k} int PRIMARY KEY, ${s} text, operation text, "new" text);
      CREATE FUNCTION notify_change() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END';
      CREATE TRIGGER audit_rows AFTER DELETE ON ${t} FOR EACH ROW EXECUTE FUNCTION notify_change();`;
    const channel = "It's $$";
    const options = { audit: true, auditLog: 'L $$.o"g', notify: true, notifyChannel: channel, redact: [secret] };
    const { run, rows, messages, live } = await started(source, options, { channel });
    await run(`INSERT INTO ${t} VALUES (1, 'hush', 'o', 'n')`);
    const row = { [key]: 1, operation: 'o', new: 'n' };
    expect(await rows('SELECT table_name, row_key, new_values FROM "L $$"."o""g"')).toEqual([
      { table_name: table, row_key: { [key]: 1 }, new_values: row },
    ]);
    expect(await messages()).toMatchObject([{ type: `public.${table}.create`, new: row }]);
    expect((await diff(await live(), await sideOf(source), options)).differences).toEqual([]);
  });

  test('a role that may only write the table is logged, whatever its search path', async () => {
    const url = await asPlainUser(SERVER, 'pw');
    const { run, log, url: own } = await started(SHOP, { audit: true, notify: true, notifyMode: 'events' });
    url.pathname = own.pathname;
    await run(`GRANT INSERT ON notes TO ${url.username};
      CREATE FUNCTION public.to_jsonb(notes) RETURNS jsonb LANGUAGE sql AS $$ SELECT '{}'::jsonb $$`);
    await execute(url, "SET search_path = public, pg_catalog; INSERT INTO notes VALUES ('n')");
    expect(await log()).toMatchObject([{ changed_by: url.username, new_values: { body: 'n' } }]);
    for (const sql of [
      'DELETE FROM audit.change_log',
      'SELECT FROM events',
      'CREATE TEMP TABLE t (); CREATE TRIGGER t AFTER INSERT ON t EXECUTE FUNCTION record_event()',
    ]) {
      await expect(execute(url, sql)).rejects.toThrow('permission denied');
    }
  });

  describe.each([
    ['dbml', DBML],
    ['pgsql', 'CREATE TABLE pens (id int PRIMARY KEY,\n name text,\n secret text\n)'],
  ])('a migration to %s', (from, source) => {
    const options = { audit: true, notify: true, redact: ['secret'] };

    async function migrating(first) {
      const database = await started(source, first, { from });
      const compare = async (given, text = source) => diff(await database.live(), await sideOf(text, from), given);
      async function migrate(given, text) {
        await database.run((await compare({ ...given, format: 'sql' }, text)).text);
        const rest = { ...given, allow: undefined, rename: undefined };
        expect((await compare(rest, text)).differences).toEqual([]);
        expect((await compare({ ...rest, format: 'sql' }, text)).text).toContain('nothing to change');
      }
      return { ...database, compare, migrate };
    }

    test('adds the triggers, changes them, and finds one that is missing', async () => {
      const { run, log, compare, migrate, messages, rows } = await migrating({});
      await migrate(options);
      await run("INSERT INTO pens VALUES (1, 'a', 'hush'); DROP TRIGGER audit_rows ON pens");
      expect((await compare(options)).differences).toMatchObject([{ change: 'added', kind: 'trigger' }]);
      expect(await messages()).toHaveLength(1);
      const renamed = { ...options, notifyMode: 'events', redact: ['pin'], rename: ['pens.secret=pin'] };
      await migrate(renamed, source.replace('secret', 'pin'));
      await run('DELETE FROM pens');
      expect((await log()).map((row) => row.new_values ?? row.old_values)).toEqual(Array(2).fill({ id: 1, name: 'a' }));
      expect(await rows('SELECT type FROM events')).toEqual([{ type: 'public.pens.delete' }]);
    });

    test('without the options is refused, and if allowed leaves no trigger behind', async () => {
      const { run, rows, compare, migrate } = await migrating(options);
      expect(await problemOf(compare({ format: 'sql' }))).toContain(
        'data-loss: The rows of audit.change_log are lost.',
      );
      const open = { ...options, redact: undefined, format: 'sql' };
      expect(await problemOf(compare(open))).toContain(
        'security: audit_rows passes on what was redacted in pens: secret.',
      );
      const renamed = compare({ ...open, rename: ['pens.secret=pin'] }, source.replace('secret', 'pin'));
      expect(await problemOf(renamed)).toContain('security: audit_rows passes on');
      await migrate({ allow: ['data-loss'] });
      await run('INSERT INTO pens VALUES (1)');
      expect(await rows('SELECT FROM pg_trigger WHERE NOT tgisinternal')).toEqual([]);
    });
  });

  test('a diagram with updated_at and a column without equality needs no second migration', async () => {
    const source = DBML.replace('secret text', 'updated_at timestamptz\n extra json');
    const { live } = await started(source, { audit: true }, { from: 'dbml' });
    const { text } = await diff(await live(), await sideOf(source, 'dbml'), { audit: true, format: 'sql' });
    expect(text).toContain('nothing to change');
  });
});
