import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { inspect, read } from '../src/index.ts';
import { RULES } from '../src/inspect/rules/index.ts';
import { folderWith } from './support/cli.js';
import { codeBlocks } from './support/docs.js';

const SCHEMA = 'Table users {\n  id int [pk]\n}\n\nTable logs {\n  user_id int [ref: > users.id]\n}\n';
const { database } = await read({ path: 'a.dbml', text: SCHEMA }, { from: 'dbml' });

describe('the rules file', () => {
  const levels = async (rules) => (await inspect(database, { rules })).findings.map((f) => `${f.level} ${f.rule}`);
  const INDEX = 'warning foreign_key_index';

  test.each([
    ['', ['warning missing_primary_key', INDEX]],
    ['\ufeffversion: 1.0\r\nrules:\r\n  missing_primary_key:\r\n    enabled: off', [INDEX]],
    ['rules: { missing_primary_key: false }', [INDEX]],
    ['rules: { foreign_key_index: { enabled: enforce } }', ['error foreign_key_index', 'warning missing_primary_key']],
    ['rules: { keyed: { function: have_primary_key, enabled: error } }', ['error keyed', INDEX]],
    ['rules: { missing_primary_key: { except: [public.lo*] } }', [INDEX]],
    ['except: logs.user_id', ['warning missing_primary_key']],
    ['except: [public.logs.logs_user_id_fkey]', ['warning missing_primary_key']],
    ['except: [user_id]', ['warning missing_primary_key', INDEX]],
  ])('%j', async (rules, expected) => expect(await levels(rules)).toEqual(expected));

  test.each([
    ['rules:\n  missing_primary_keys: off', '2:3', 'There is no rule', 'Did you mean missing_primary_key?'],
    ['rules:\n  x:\n    function: table_nameing', '3:5', 'There is no function', 'Did you mean table_naming?'],
    ['rules:\n  table_naming:\n    patern: a', '3:5', 'There is no key', 'Did you mean pattern?'],
    ['rules:\n  table_naming:\n    enabled: enforced', '3:5', 'must be enforce', 'Did you mean enforce?'],
    ['rules:\n  table_naming:\n    pattern: "*_id"', '3:5', 'nothing to repeat', expect.stringContaining('.*')],
    ['rules:\n  table_name_length:\n    max_length: long', '3:5', 'whole number', undefined],
    ['rule: {}', '1:1', 'There is no key', 'Did you mean rules?'],
    ['version: "2.0"', '1:1', 'must be "1.0"', undefined],
    ['rules: [a]', '1:1', 'must be a map', undefined],
    ['except: [1]', '1:1', 'list of texts', undefined],
  ])('%j is refused at %s', async (rules, place, message, hint) => {
    const error = await inspect(database, { rules }).catch((thrown) => thrown);
    expect(error.message).toContain(`<rules>:${place}: `);
    expect(error.diagnostics).toMatchObject([{ message: expect.stringContaining(message), hint }]);
  });

  test("the manual's example works, and the manual names each rule", async () => {
    expect(await levels(codeBlocks('docs/inspect.md', 'yaml')[0])).toEqual(['error missing_primary_key', INDEX]);
    const page = readFileSync('docs/inspect.md', 'utf8');
    expect(RULES.filter(({ name }) => !page.includes(`\`${name}\``))).toEqual([]);
  });
});

describe('a hostile name stays text', () => {
  const name = 'a\n::error::b\u001b[2J 100% | <img> [c](d) {0} @me `';
  const source = { file: './my db/a,b:#.sql', line: 3, column: 2 };
  const draft = { schemas: [{ name: 'public', tables: [{ name, columns: [], source }] }] };
  const printed = async (format) => (await inspect(draft, { format })).text;

  test('in text', async () => {
    expect((await printed('text')).split('\n')[1]).toBe(
      '  ./my db/a,b:#.sql:3:2: "a\\n::error::b\\u001b[2J 100% | <img> [c](d) {0} @me `" has no primary key.',
    );
  });

  test('in JSON', async () => {
    expect(JSON.parse(await printed('json'))).toMatchObject({
      findings: [{ rule: 'missing_primary_key', level: 'warning', object: { schema: 'public', name }, source }],
      summary: { errors: 0, warnings: 1, tables: 1 },
    });
  });

  test('in Markdown', async () => {
    expect(await printed('markdown')).toContain(
      '`100%` `\\|` `<img>` `[c](d)` `{0}` `@me` `` `" `` has no primary key. |',
    );
  });

  test('in annotations', async () => {
    const [command, ...rest] = (await printed('github')).split('\n');
    expect(command).toMatch(/^::warning file=my db\/a%2Cb%3A#\.sql,line=3,col=2,title=missing_primary_key::"a/);
    expect(command).toContain('100%25 ');
    expect(rest).toEqual(['1 warning in 1 table.', '']);
  });

  test('in SARIF', async () => {
    const [{ tool, results }] = JSON.parse(await printed('sarif')).runs;
    const [{ ruleId, ruleIndex, message, locations }] = results;
    expect(tool.driver.rules[ruleIndex].id).toBe(ruleId);
    expect(message.text).toContain('\\[c\\](d) {{0}}');
    expect(locations[0].physicalLocation).toEqual({
      artifactLocation: { uri: 'my%20db/a%2Cb%3A%23.sql' },
      region: { startLine: 3, startColumn: 2, endLine: 3 },
    });
  });
});

test('text shows ten warnings of a rule, unless all are asked for', async () => {
  const tables = Array.from({ length: 30 }, (_, i) => ({ name: `t${i}`, columns: [] }));
  const draft = { schemas: [{ name: 'public', tables }] };
  expect((await inspect(draft)).text).toContain('t9 has no primary key.\n  ... and 20 more');
  expect((await inspect(draft, { all: true })).text).toContain('t29 has');
});

describe('the command', () => {
  test('warnings fail only with --strict', () => {
    const folder = folderWith({ 'a.dbml': SCHEMA });
    expect(folder.run('inspect')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('a.dbml:5:7: logs has no'),
    });
    expect(folder.run('inspect --strict').status).toBe(2);
    expect(folder.run('inspect --strict --table users').status).toBe(0);
    expect(folder.run('inspect --schema pubic').stderr).toContain('matches nothing');
  });

  test("the Go RelSpec's flags work, and an error still leaves the report", () => {
    const rules = 'version: "1.0"\nrules:\n  missing_primary_key: { enabled: enforce, message: Ask the DBA }';
    const folder = folderWith({ 'a.dbml': SCHEMA, 'r.yaml': rules });
    const flags = '--from dbml --from-path a.dbml --rules r.yaml --schema public --output-format json --output json';
    expect(folder.run(`inspect ${flags}`).status).toBe(2);
    expect(JSON.parse(folder.read('json')).findings[0]).toMatchObject({ level: 'error', hint: 'Ask the DBA' });
  });

  test('it finds the rules file, and lists the rules as that sets them', () => {
    const folder = folderWith({ '.relspec-rules.yaml': 'rules: { table_naming: enforce }' });
    expect(folder.run('inspect --list-rules').stdout).toMatch(/^table_naming +error /m);
    expect(folder.run('inspect --list-rules --rules nope.yaml').status).toBe(1);
  });

  test.each(['r.txt', 'r.json', 'r.md', 'r.sarif'])('it replaces its own %s, and no other', (path) => {
    const folder = folderWith({ 'a.dbml': SCHEMA, [path]: 'mine' });
    const statuses = ['', ' --force', ''].map((force) => folder.run(`inspect a.dbml -o ${path}${force}`).status);
    expect(statuses).toEqual([1, 0, 0]);
    expect(folder.read(path)).toContain('missing_primary_key');
  });
});

test('a URL is a database, and never a path', () => {
  const folder = folderWith({ 'a.sql': 'CREATE TABLE a ();' });
  expect(folder.run('inspect postgres://127.0.0.1/a a.sql').stderr).toContain('either a connection or files');
  expect(folder.run('inspect postgres://127.0.0.1/a postgres://127.0.0.1/b').stderr).toContain('Only one database');
});
