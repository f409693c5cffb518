import { describe, expect, test } from 'vitest';
import { convert, diff } from '../src/index.ts';
import { folderWith } from './support/cli.js';
import { databaseOf, sideOf } from './support/migrations.js';
import { fixture, modelOf } from './support/relspec.js';
import { createRoles } from './support/server.js';

const sideIn = async (text, from) => ({ database: await modelOf(text, from), from });
const linesOf = ({ differences }) =>
  differences.map(({ change, kind, object, properties }) =>
    [
      change,
      kind,
      object.member ?? object.name,
      ...(change === 'changed' ? properties.map(({ name }) => name) : []),
    ].join(' '),
  );

const HANDWRITTEN = `
  CREATE TYPE state AS ENUM ('new', 'paid');
  CREATE TABLE items (
    id int4 PRIMARY KEY,
    price decimal(8,2) DEFAULT 1.50 CONSTRAINT positive CHECK (price > 0),
    name varchar(20) CHECK (name IN ('a', 'b') OR lower(name) LIKE 'x%'),
    due timestamptz DEFAULT now() + '1 week',
    state state DEFAULT 'new');
  CREATE INDEX open ON items (lower(name)) WHERE state <> 'paid';
  CREATE VIEW cheap AS select * from items where price between 1 and 5;
  CREATE POLICY own ON items USING (name = current_user);
  CREATE FUNCTION one(n int = 1) RETURNS int4 AS 'select 1' LANGUAGE sql;`;

test('a script and the database that it builds do not differ', async () => {
  const result = await diff(await sideOf(HANDWRITTEN), await sideIn(HANDWRITTEN, 'pgsql'));
  expect([result.text, result.diagnostics]).toEqual(['No differences.\n', []]);
});

test('awkward.sql does not differ from the database that it builds', async () => {
  const script = createRoles('anon', 'authenticated', 'visitor') + fixture('awkward.sql');
  expect((await diff(await sideOf(script), await sideIn(fixture('awkward.sql'), 'pgsql'))).text).toBe(
    'No differences.\n',
  );
});

test('rights and comments on public are read alike from a script and a database', async () => {
  const script = `GRANT ALL ON SCHEMA public TO PUBLIC, reader; COMMENT ON SCHEMA public IS 'Standard public schema'`;
  const [live, file] = [await sideOf(script), await sideIn(script, 'pgsql')];
  expect((await diff(live, file)).text).toBe('No differences.\n');
  expect((await diff(await sideOf(''), file)).text).toContain('GRANT CREATE ON SCHEMA public TO PUBLIC');
});

test('each change is found, and nothing else', async () => {
  const edits = [
    ["'new', 'paid'", "'paid', 'new'", 'changed enum state values'],
    ['1.50', '1.55', 'changed column price default'],
    ['1 week', '8 days', 'changed column due default'],
    ['price > 0', 'price >= 0', 'changed check positive definition'],
    ["state <> 'paid'", "state = 'paid'", 'changed index open definition'],
    ['1 and 5', '1 and 6', 'changed view cheap query'],
    ['select 1', 'select 2', 'changed function (integer) definition'],
    ['current_user', 'session_user', 'changed policy own definition'],
  ];
  const changed = edits.reduce((text, [from, to]) => text.replace(from, to), HANDWRITTEN);
  const result = await diff(await sideOf(HANDWRITTEN), await sideIn(changed, 'pgsql'));
  expect(linesOf(result).sort()).toEqual(edits.map(([, , line]) => line).sort());
});

test.each([
  ["a = 'x'", "a = 'X'"],
  ["a = '1'", "a = '1.0'"],
  ['a = user', 'a = "user"'],
  ["at > '2020-01-01 10:00'", "at > '2020-01-01 10:00'::date"],
  ['n = 1.5', 'n = 1.5::int'],
  ['n > 1 AND (n < 5 OR n = 9)', '(n > 1 AND n < 5) OR n = 9'],
])('the checks %s and %s differ', async (...checks) => {
  const sides = await Promise.all(
    checks.map((check) =>
      sideIn(`CREATE TABLE t (a text, "user" text, at timestamp, n numeric, CONSTRAINT c CHECK (${check}))`, 'pgsql'),
    ),
  );
  expect(linesOf(await diff(...sides))).toEqual(['changed check c definition']);
});

const OPERATOR = (type) => `CREATE OPERATOR ### (function = ${type}eq, leftarg = ${type}, rightarg = ${type});`;

test.each([
  ['CREATE VIEW v (a) AS SELECT 1', 'CREATE VIEW v (b) AS SELECT 1', ['changed view v columns']],
  [
    ...['a int', 'a int, b int'].map((list) => `CREATE TABLE t (${list}); CREATE VIEW v AS SELECT * FROM t`),
    ['added column b', 'changed view v columns'],
  ],
  [
    ...['user', '"user"'].map((name) => `CREATE TABLE t ("user" text); CREATE POLICY p ON t USING (${name} = 'a')`),
    ['changed policy p definition'],
  ],
  [OPERATOR('text'), OPERATOR('text') + OPERATOR('int4'), ['added other (integer, integer)']],
])('%s differs from %s', async (old, wanted, lines) => {
  const result = await diff(await sideIn(old, 'pgsql'), await sideIn(wanted, 'pgsql'));
  expect(linesOf(result)).toEqual(lines);
});

test('what DBML cannot say is no difference, and is named', async () => {
  const script = createRoles('anon', 'authenticated', 'visitor') + fixture('awkward.sql');
  const { files } = await convert(await databaseOf(script), { from: 'pgsql', to: 'dbml' });
  const { text, differences } = await diff(await sideOf(script), await sideIn(files[0].text, 'dbml'));
  expect(differences).toEqual([]);
  expect(text).toMatch(/^No differences\.\nNot compared: .*triggers.*\n$/);
});

describe('the command', () => {
  const FILES = {
    'old.dbml': 'Table t {\n  id int [pk]\n  "a|`b" text\n}\n',
    'new.dbml': 'Table t {\n  id bigint [pk]\n}\n',
  };

  test('prints text, and --check exits with 2', () => {
    const { run } = folderWith(FILES);
    expect(run('diff old.dbml new.dbml --check')).toMatchObject({
      status: 2,
      stdout:
        '~ column t.id\n    type: integer -> bigint\n- column t.a|`b\n    type: text\n\n2 differences: 1 changed, 1 removed.\n',
    });
    expect(run('diff old.dbml new.dbml').status).toBe(0);
    expect(run('diff --from-path old.dbml --to dbml --to-path old.dbml --check')).toMatchObject({
      status: 0,
      stdout: 'No differences.\n',
    });
  });

  test('writes JSON and Markdown, also when --check fails', () => {
    const { run, read } = folderWith(FILES);
    expect(run('diff old.dbml new.dbml --check -o diff.json').status).toBe(2);
    expect(JSON.parse(read('diff.json')).differences[0]).toEqual({
      change: 'changed',
      kind: 'column',
      object: { schema: 'public', name: 't', member: 'id' },
      properties: [{ name: 'type', from: 'integer', to: 'bigint' }],
    });
    expect(run('diff old.dbml new.dbml --output-format markdown').stdout).toContain(
      '| removed | column | `` t.a\\|`b `` | type: `text` |',
    );
  });

  test('refuses a plan that loses data, and writes nothing', () => {
    const { run, list, read } = folderWith(FILES);
    const { status, stderr } = run('diff old.dbml new.dbml -o up.sql');
    expect([status, list()]).toEqual([1, ['new.dbml', 'old.dbml']]);
    expect(stderr).toMatch(/data-loss: The values of t\.a\|`b are lost\.\n.*--allow data-loss/);
    expect(run('diff old.dbml new.dbml -o up.sql --allow data-loss').status).toBe(0);
    expect(read('up.sql')).toContain('DROP COLUMN "a|`b";');
  });

  test.each([
    ['diff old.dbml', 'The new side is missing'],
    ['diff old.dbml new.dbml --down', 'an option for the format sql'],
    ['diff old.dbml new.dbml --format sql --allow everything', 'There is no hazard everything'],
    ['diff old.dbml new.dbml -o old.dbml', 'is an input'],
    ['diff old.dbml new.dbml -o notes.md', 'was not written by relspec'],
  ])('%s is an error', (command, message) => {
    const { run } = folderWith({ ...FILES, 'notes.md': 'Mine.' });
    expect(run(command)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining(message) });
  });
});

test.each(["s IN ('a', 'b')", 'a BETWEEN 1 AND 2 AND b > 0', '(a, b, c) IS DISTINCT FROM (1, 2, 3)'])(
  '%s, which PostgreSQL words anew each time, is no difference',
  async (condition) => {
    const script = `CREATE TABLE t (s varchar(9), a int, b int, c int); CREATE VIEW v AS SELECT s FROM t WHERE ${condition}`;
    expect((await diff(await sideOf(script), await sideIn(script, 'pgsql'))).text).toBe('No differences.\n');
  },
);

test('what embedded PostgreSQL lacks gets a stand-in, so that the rest is still compared by its meaning', async () => {
  const script = (schema, condition) => `
    CREATE EXTENSION vector;
    CREATE TABLE notes (owner uuid DEFAULT auth.uid(), place vector(3), title varchar(9));
    CREATE INDEX near ON notes USING hnsw (place ${schema}vector_cosine_ops);
    CREATE POLICY own ON notes USING (${condition});`;
  const old = await sideIn(script('', `owner = auth.uid() AND auth.jwt() ->> 'name' = title`), 'pgsql');
  const differences = async (claim) => {
    const condition = `((owner = auth.uid()) AND ((auth.jwt() ->> '${claim}'::text) = (title)::text))`;
    return linesOf(await diff(old, await sideIn(script('public.', condition), 'pgsql')));
  };
  expect(await differences('name')).toEqual([]);
  expect(await differences('mail')).toEqual(['changed policy own definition']);
});

test('an option of a view is the same however its truth is spelled', async () => {
  const view = (value) => sideIn(`CREATE VIEW v WITH (security_invoker = ${value}) AS SELECT 1`, 'pgsql');
  expect(linesOf(await diff(await view('on'), await view('true')))).toEqual([]);
  expect(linesOf(await diff(await view('on'), await view('off')))).toHaveLength(1);
});
