// Real runners on the server that RELSPEC_TEST_POSTGRES names.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, renameSync } from 'node:fs';
import pg from 'pg';
import { describe, expect, onTestFinished, test } from 'vitest';
import { diff, read } from '../src/index.ts';
import { BIN, folderWith } from './support/cli.js';
import { databaseWith, execute, SERVER } from './support/server.js';

const OPT_OUT = '-- relspec:no-transaction\n';
const log = (word) => `INSERT INTO public.log (word) VALUES ('${word}');\n`;
/** A script stands here until the test opens the gate. */
const GATE = 'SELECT pg_advisory_xact_lock(7);\n';
const until = (value) => expect.poll(value, { timeout: 240_000, interval: 50 });

async function project(files, script = '') {
  const url = await databaseWith(`CREATE TABLE log (id serial, word text); ${script}`);
  const folder = folderWith(files);
  const values = async (sql) => (await execute(url, sql)).rows.map((row) => Object.values(row)[0]);
  const command = (...flags) => ['scripts', 'execute', '--dir', '.', '--conn', String(url), ...flags];
  return {
    url,
    folder,
    values,
    words: () => values('SELECT word FROM log ORDER BY id'),
    run: (...flags) => folder.run(command(...flags)),
    start() {
      const child = spawn(process.execPath, [BIN, ...command('--track')], { cwd: folder.cwd });
      onTestFinished(() => void child.kill('SIGKILL'));
      const runner = { child, output: '', status: once(child, 'close').then(([status]) => status) };
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (runner.output += data));
      return runner;
    },
    async closeGate() {
      const client = new pg.Client(String(url)).on('error', () => {});
      await client.connect();
      await client.query('SELECT pg_advisory_lock(7)');
      const waiting = "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'";
      return { reached: () => until(() => values(waiting)).toEqual([1]), open: () => client.end() };
    },
  };
}

describe.skipIf(!SERVER)('on a server', () => {
  test('the first error stops the run at its place, and undoes its script', async () => {
    const { run, words } = await project({
      '1_1_a.sql': log('a'),
      '1_2_b.sql': `${log('b')}-- Next\nSELECT '😀é',\n  '😀', nope;`,
      '1_3_c.sql': log('c'),
    });
    const { status, stderr } = run();
    expect(stderr).toContain('1_2_b.sql:4:9: error: PostgreSQL refuses this: column "nope" does not exist.');
    expect([status, await words()]).toEqual([1, ['a']]);
  });

  test('a deferred key fails the script, which is not recorded', async () => {
    const { run, values } = await project(
      { '1_1_a.sql': 'INSERT INTO t VALUES (1, 2)' },
      'CREATE TABLE t (a int PRIMARY KEY, b int REFERENCES t INITIALLY DEFERRED)',
    );
    expect(run('--track').stderr).toContain('1_1_a.sql:1:1: error: PostgreSQL refuses to commit the script');
    expect(await values('SELECT name FROM _relspec_scripts')).toEqual([]);
  });

  test('a refused script keeps the earlier ones from running', async () => {
    const { run, words } = await project({ '1_1_a.sql': log('a'), '1_2_b.sql': '\\i other.sql' });
    expect([run().status, await words()]).toEqual([1, []]);
  });

  test('settings end with their script, and do not hinder its record', async () => {
    const { run, words } = await project({
      '1_1_a.sql': `SET TRANSACTION ISOLATION LEVEL SERIALIZABLE; SET client_encoding = 'LATIN1'; ${log('é')}
        CREATE TEMP TABLE log (word text); SET search_path = ''; SET ROLE pg_monitor;`,
      '1_2_b.sql': 'INSERT INTO log (word) VALUES (current_user = session_user);',
    });
    expect([run('--track').stderr, await words()]).toEqual(['', ['é', 'true']]);
  });

  test('an error shows no password', async () => {
    const { run } = await project({ '1_1_a.sql': "DO $$ BEGIN ALTER ROLE nobody_at_all PASSWORD 'hunter2'; END $$" });
    const { stderr } = run();
    expect(stderr).toContain('role "nobody_at_all" does not exist');
    expect(stderr).not.toContain('hunter2');
  });

  test("relspec's own migration runs through sqlexec, and the next one leaves the history alone", async () => {
    const schema = (values, rest) => `CREATE TYPE mood AS ENUM (${values}); CREATE TABLE t (m mood ${rest});`;
    const [old, wanted] = [schema("'a'", ''), schema("'a', 'b'", "DEFAULT 'b'")];
    const side = async (text) => ({ from: 'pgsql', database: (await read(text, { from: 'pgsql' })).database });
    const { text } = await diff(await side(old), await side(wanted), { format: 'sql' });
    const { url, folder } = await project({ '1_1_old.sql': old, '1_2_new.sql': text }, 'DROP TABLE log');
    expect(folder.run(`--from sqldir --from-path . --to sqlexec --to-conn ${url} --track`).stdout).toBe(
      'Running 1_1_old.sql\nRunning 1_2_new.sql, statement by statement\nApplied 2 scripts.\n',
    );
    const { stdout } = folder.run(`diff --from-conn ${url} --to sqldir --to-path . --format sql`);
    expect(stdout).toContain('There is nothing to change.');
  });

  test('a script within BEGIN and COMMIT is recorded inside that transaction', async () => {
    const { run, values } = await project({ '1_1_a.sql': `BEGIN;\n${log('a')}COMMIT;` });
    run('--track');
    expect(await values('SELECT log.xmin = h.xmin FROM log, _relspec_scripts h')).toEqual([true]);
  });

  test('a dry run changes nothing', async () => {
    const { run, words, values } = await project({ '1_1_a.sql': log('a'), '1_2_b.sql': '-- Later' });
    expect(run('--track', '--dry-run').stdout).toMatch(/1_1_a.sql +run in a transaction\n.*1_2_b.sql +skip: empty/);
    expect([await words(), await values("SELECT to_regclass('_relspec_scripts')")]).toEqual([[], [null]]);
  });

  test('a dry run finds that the history has no schema', async () => {
    const { run } = await project({ '1_1_a.sql': log('a') });
    const { status, stderr } = run('--track', '--track-schema', 'nope', '--dry-run');
    expect([status, stderr]).toEqual([1, expect.stringContaining('The database has no schema nope')]);
  });

  test('a report that cannot be written stops the run before it starts', async () => {
    const { run, words } = await project({ '1_1_a.sql': log('a'), 'notes.txt': 'Mine.' });
    const { status, stderr } = run('--report', 'notes.txt');
    expect([status, stderr.match(/not an earlier report/g).length, await words()]).toEqual([1, 1, []]);
  });

  test('the frozen history counts, whatever the line endings', async () => {
    const frozen = (name) => readFileSync(`test/fixtures/history-v1/${name}`, 'utf8');
    const files = {
      '1_001_users.sql': frozen('1_001_users.sql'),
      'moved/1-2-newest.sql': `\ufeff${frozen('1_002_newest.sql').replaceAll('\n', '\r\n')}`,
      '2_1_new.sql': log('new'),
    };
    const { run } = await project(files, frozen('database.dump'));
    expect(run('--track').stdout).toBe('Running 2_1_new.sql\nApplied 1 script; 2 applied already.\n');
  });

  test('a script that was changed or renamed is refused before anything runs', async () => {
    const { run, words, folder, url } = await project({ '2_1_a.sql': log('a'), '2_2_b.sql': log('b') });
    run('--track');
    folder.write('1_1_early.sql', log('early'));
    folder.write('2_1_a.sql', log('changed'));
    renameSync(folder.path('2_2_b.sql'), folder.path('2_3_b.sql'));
    const { status, stderr } = run('--track');
    expect(stderr).toMatch(/2_1_a.sql has changed since it was applied.*2_3_b.sql has been applied as 2_2_b/s);
    expect([status, await words()]).toEqual([1, ['a', 'b']]);

    await execute(url, stderr.match(/UPDATE .*/g).join(''));
    expect([run('--track').status, await words()]).toEqual([0, ['a', 'b', 'early']]);
  });

  test('a script that empties the history does not start the run over', async () => {
    const { run, words } = await project({
      '1_1_a.sql': log('a'),
      '1_2_b.sql': 'TRUNCATE _relspec_scripts',
      '1_3_c.sql': log('c'),
    });
    expect(run('--track').stderr).toContain('its row has vanished');
    expect(await words()).toEqual(['a']);
  });

  test('runners at once apply each script once, and let an index be built concurrently', async () => {
    const later = ['b', 'c', 'd', 'e', 'f'];
    const { start, closeGate, words, values } = await project({
      '1_1_a.sql': `${OPT_OUT}${log('a')}${GATE}CREATE INDEX CONCURRENTLY by_word ON log (word);`,
      ...Object.fromEntries(later.map((word) => [`2_1_${word}.sql`, `${log(word)}SELECT pg_sleep(0.1)`])),
    });
    const gate = await closeGate();
    const runners = [start(), start(), start()];
    await gate.reached();
    // The one at the gate may have waited too, while another looked at the history.
    const waiters = () => runners.filter(({ output }) => output.includes('Waiting for another runner'));
    await until(() => waiters().length).toBeGreaterThanOrEqual(2);
    await gate.open();
    expect(await Promise.all(runners.map(({ status }) => status))).toEqual([0, 0, 0]);
    expect(await words()).toEqual(['a', ...later]);
    expect(await values("SELECT indisvalid FROM pg_index WHERE indexrelid = 'by_word'::regclass")).toEqual([true]);
  });

  async function killedHalfway(start) {
    const made = await project({
      '1_1_a.sql': log('a'),
      '1_2_b.sql': `${start}${log('b1')}${GATE}${log('b2')}`,
      '1_3_c.sql': log('c'),
    });
    const gate = await made.closeGate();
    const { child, status } = made.start();
    await gate.reached();
    child.kill('SIGKILL');
    await status;
    await gate.open();
    return made;
  }

  test('after a runner is killed, the next applies the rest once', async () => {
    const { run, words } = await killedHalfway('');
    expect(await words()).toEqual(['a']);
    expect([run('--track').status, await words()]).toEqual([0, ['a', 'b1', 'b2', 'c']]);
  });

  test('after a runner is killed outside a transaction, the next stops and says what to do', async () => {
    const { run, words, url } = await killedHalfway(OPT_OUT);
    const { status, stderr } = run('--track');
    expect(stderr).toContain('1_2_b.sql was started and never finished');
    expect([status, await words()]).toEqual([1, ['a', 'b1']]);

    await execute(url, `DELETE FROM log WHERE word = 'b1'; ${stderr.match(/DELETE .*/)}`);
    expect([run('--track').status, await words()]).toEqual([0, ['a', 'b1', 'b2', 'c']]);
  });
});
