import { existsSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { rewordWith } from '../src/compare/embedded/reword.ts';
import { EmbeddedServer } from '../src/compare/embedded/server.ts';
import { diffSources, POSTGRES_GROUND } from '../src/diff/index.ts';
import { read } from '../src/index.ts';
import { verifyMigration } from '../src/verify/migration.ts';
import { verifySchema } from '../src/verify/schema.ts';
import { statementsOf } from '../src/verify/statements.ts';
import { folderWith } from './support/cli.js';
import { fixture } from './support/relspec.js';

const modelOf = async (input) => (await read(input, { from: 'pgsql' })).database;
const server = new EmbeddedServer(modelOf);
afterAll(() => server.close());

/** Each finding as "code name.member line". */
async function findingsOf(job) {
  const all = [];
  await job((diagnostic) => all.push(diagnostic));
  const brief = ({ code, object, source }) =>
    [code, [object?.name, object?.member].filter(Boolean).join('.'), source?.line].filter(Boolean).join(' ');
  return { all, brief: all.map(brief).sort() };
}

const verify = (sql, on = server) => findingsOf(async (report) => verifySchema(on, await modelOf(sql), report));

async function tryMigration(old, wanted, tamper = (text) => text) {
  const side = async (sql) => ({ database: await modelOf(sql), format: 'pgsql', limits: [] });
  const options = { format: 'sql', allow: ['all'], concurrently: true };
  const { journey, text } = await diffSources(
    await side(old),
    await side(wanted),
    POSTGRES_GROUND,
    options,
    rewordWith(server),
    () => {},
  );
  return findingsOf((report) => verifyMigration(server, journey, tamper(text), report));
}

describe('a schema', () => {
  test('types and grants that are spelt by hand are no fault', async () => {
    const { database } = await read(fixture('everything.yaml'), { from: 'yaml' });
    const { all } = await findingsOf((report) => verifySchema(server, database, report));
    expect(all.filter(({ effect }) => effect === 'error')).toEqual([]);
  });

  test('each fault is found at its line, and no knock-on fault', async () => {
    const { all, brief } = await verify(`CREATE TABLE a (
      n int DEFAULT nosuch(),
      m int DEFAULT 'abc',
      t nosuchtype,
      CONSTRAINT positive CHECK (zz > 0));
      CREATE INDEX on_t ON a (t);
      CREATE VIEW v AS SELECT nope FROM a;
      CREATE VIEW w AS SELECT * FROM v;
      COMMENT ON VIEW w IS 'follows v';
      CREATE VIEW x AS SELECT * FROM nothing;
      CREATE VIEW fine AS SELECT n FROM a;`);
    expect(brief).toEqual([
      'refused a.m 3',
      'refused a.n 2',
      'refused a.positive 5',
      'refused a.t 4',
      'refused v 7',
      'refused x 10',
    ]);
    expect(all.find(({ object }) => object.name === 'v').message).toMatch(/view v: column "nope" does not exist/);
  });

  test('what comes back changed is an error', async () => {
    const forgetful = Object.create(server, {
      readBack: { value: async () => (await server.run('ALTER TABLE t ALTER a DROP DEFAULT')) ?? server.readBack() },
    });
    await server.reset([]);
    const { all, brief } = await verify('CREATE TABLE t (\na int DEFAULT 1)', forgetful);
    expect(brief).toEqual(['read-back t.a 2']);
    expect(all[0].hint).toBe('default: 1 -> none');
  });

  test("others' objects get stand-ins, and shipped extensions load", async () => {
    const { brief } = await verify(`CREATE EXTENSION pg_trgm;
      CREATE TABLE p (id uuid REFERENCES auth.users (id), n text COLLATE "xx_XX", e other.thing) TABLESPACE fast;
      CREATE INDEX ON p USING gin (n gin_trgm_ops);
      CREATE POLICY known ON p TO authenticated USING (auth.uid() IS NOT NULL);
      CREATE POLICY mine ON p USING (auth.uid() = id);
      CREATE TRIGGER t BEFORE UPDATE ON p FOR EACH ROW EXECUTE FUNCTION util.touch();
      GRANT SELECT ON p TO anon;`);
    expect(brief).toEqual(['stand-in']);
  });

  test.each([
    [
      'the usual tablespace and method',
      'CREATE TABLE t (a int) USING heap TABLESPACE pg_default; CREATE INDEX ON t (a) TABLESPACE pg_default',
      [],
    ],
    [
      'an extension in a schema, with its own comment',
      "CREATE EXTENSION pg_trgm WITH SCHEMA extensions; COMMENT ON EXTENSION pg_trgm IS 'text similarity measurement and index searching based on trigrams'",
      [],
    ],
    ['a grant to postgres', 'CREATE TABLE t (a int); GRANT ALL ON t TO postgres', ['stand-in']],
    [
      'an extension that requires another',
      'CREATE EXTENSION earthdistance CASCADE',
      ['needs-extension earthdistance 1'],
    ],
    [
      'an operator in a check, and a cast',
      `CREATE FUNCTION plus(int, int) RETURNS int IMMUTABLE RETURN 1;
      CREATE OPERATOR ## (function = plus, leftarg = int, rightarg = int);
      CREATE TABLE t (n int CHECK (n ## 1 > 0));
      CREATE TYPE e AS ENUM ('a');
      CREATE CAST (e AS int) WITH INOUT`,
      [],
    ],
  ])('%s passes', async (_, sql, expected) => {
    expect((await verify(sql)).brief).toEqual(expected);
  });

  test('a missing extension is a gap, and hides no fault', async () => {
    const { brief } = await verify(`CREATE EXTENSION postgis;
      CREATE TABLE p (id int, g geometry(Point, 4326));
      CREATE INDEX near ON p USING gist (g);
      CREATE VIEW v AS SELECT st_astext(g) FROM p;
      CREATE VIEW broken AS SELECT nosuch(id) FROM p;`);
    expect(brief).toEqual([
      'not-verified p 2',
      'not-verified p.near 3',
      'not-verified postgis 1',
      'not-verified v 4',
      'refused broken 5',
      'stand-in',
    ]);
  });

  test('a statement that never ends is a gap, and the rest is still checked', async () => {
    const impatient = new EmbeddedServer(modelOf, 3);
    const { brief } = await verify(
      `CREATE TABLE t (a int);
      CREATE FUNCTION spin() RETURNS int IMMUTABLE LANGUAGE plpgsql AS 'BEGIN LOOP END LOOP; END';
      CREATE INDEX stuck ON t ((a + spin()));
      CREATE VIEW fine AS SELECT a FROM t;
      CREATE VIEW broken AS SELECT b FROM t;`,
      impatient,
    ).finally(() => impatient.close());
    expect(brief).toEqual(['not-verified t.stuck 3', 'refused broken 5']);
  });

  test("SQL does not reach the host's files", async () => {
    const folder = folderWith({ 'mine.txt': 'text' });
    await server.reset([]);
    expect((await server.run(`SELECT pg_read_file('${folder.path('mine.txt')}')`)).code).toBe('58P01');
    expect(await server.run(`COPY (SELECT 1) TO '${folder.path('made.txt')}'`)).toBeDefined();
    expect(existsSync(folder.path('made.txt'))).toBe(false);
  });
});

describe('a migration', () => {
  const OLD = `CREATE TYPE mood AS ENUM ('sad'); CREATE TABLE t (a int, m mood);`;
  const NEW = `CREATE TYPE mood AS ENUM ('sad', 'glad');
    CREATE TABLE t (a int, m mood DEFAULT 'glad', b text);
    CREATE INDEX by_a ON t (a);`;
  const inOneTransaction = (text) => `BEGIN;\n${text.replace(/^(BEGIN|COMMIT);$/gm, '')}\nCOMMIT;`;

  test.each([
    ['as it is printed', undefined, []],
    ['without a statement', (text) => text.replace(/.*ADD COLUMN.*/, ''), ['read-back t.b 2']],
    ['with another type', (text) => text.replace('b text', 'b int'), ['read-back t.b 2']],
    ['with one more statement', (text) => `${text}CREATE TABLE extra ();`, ['read-back extra']],
    ['in one transaction', inOneTransaction, ['refused t.by_a 3', 'refused t.m 2']],
    [
      'that never commits',
      (text) => text.slice(0, text.indexOf('COMMIT')),
      ['read-back t.b 2', 'read-back t.by_a 3', 'read-back t.m 2'],
    ],
  ])('%s', async (_, tamper, expected) => {
    expect((await tryMigration(OLD, NEW, tamper)).brief).toEqual(expected);
  });

  test('may bring roles, tablespaces and tables of others that the old side does not know', async () => {
    const more = 'CREATE TABLE n (u uuid REFERENCES auth.users (id)) TABLESPACE slow; GRANT SELECT ON n TO newcomer;';
    expect((await tryMigration(OLD, OLD + more)).brief).toEqual(['stand-in']);
  });

  test('is split where psql splits it', () => {
    const routine = 'CREATE FUNCTION f() RETURNS int BEGIN ATOMIC SELECT CASE WHEN true THEN 1 END; END';
    expect(statementsOf(`-- a;\nBEGIN;\n${routine};\nSELECT ';', $$;$$`)).toEqual([
      'BEGIN',
      routine,
      "SELECT ';', $$;$$",
    ]);
  });
});

describe('the commands', () => {
  const TABLE = 'CREATE TABLE t (a int PRIMARY KEY);\n';
  const files = {
    'old.sql': TABLE,
    'new.dbml': 'Table t {\n  a int [pk]\n  b text\n}',
    'broken.sql': `${TABLE}CREATE VIEW v AS SELECT b FROM t;`,
    'gap.sql': `${TABLE}CREATE EXTENSION postgis;`,
  };

  test('verify exits with 0, 1 or 2', () => {
    const folder = folderWith(files);
    expect(folder.run('verify new.dbml --strict')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^Verified: .*1 table, 2 columns.*\n$/),
    });
    expect(folder.run('verify broken.sql --report report.json')).toMatchObject({ status: 1, stdout: '' });
    expect(JSON.parse(folder.read('report.json')).diagnostics).toMatchObject([
      { code: 'refused', source: { file: 'broken.sql', line: 2 } },
    ]);
    expect(folder.run('verify gap.sql --strict --quiet')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('extension postgis'),
    });
  });

  test('diff --verify writes only a migration that passes', () => {
    const folder = folderWith(files);
    expect(folder.run('diff old.sql new.dbml --verify -o good.sql').stderr).toMatch(/^Verified: /);
    expect(folder.read('good.sql')).toContain('ADD COLUMN b text');
    expect(folder.run('diff old.sql broken.sql --verify -o bad.sql').status).toBe(1);
    expect(folder.list()).not.toContain('bad.sql');
    expect(folder.run('diff old.sql new.dbml --verify')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('verify is an option for the format sql'),
    });
  });
});
