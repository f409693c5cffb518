import { mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { applyLinks } from '../src/cli/commands/view/apply-links.ts';
import { readWithLinks } from '../src/cli/commands/view/reading.ts';
import { EditedFile } from '../src/node/edited-file.ts';
import { folderWith } from './support/cli.js';
import { fromDbml } from './support/relspec.js';
import { soon, table, viewOf } from './support/view.js';

const BLOG = table('users') + table('posts', '  user_id int\n');
const namesIn = ({ picture }) => picture.boxes.map(({ name }) => name);
const placesIn = ({ picture }) => picture.boxes.map(({ schema, name, x, y }) => ({ schema, name, x, y }));
const JSON_POST = { method: 'POST', headers: { 'content-type': 'application/json' } };

test('the server answers its own page alone, and ends on Ctrl-C', async () => {
  const { url, ask, data, folder, stop, stderr } = await viewOf({ 'a.dbml': BLOG, 'secret.txt': 'secret' });
  expect(url.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\da-f]{32}\/$/);
  const page = await ask('', { headers: { host: `localhost:${url.port}` } });
  expect(page).toMatchObject({ status: 200, headers: { 'content-security-policy': "frame-ancestors 'none'" } });
  const body = JSON.stringify({ text: 'changed', version: (await data()).saved.version });
  const save = (headers) => ask('save', { ...JSON_POST, headers: { ...JSON_POST.headers, ...headers }, body });
  const refused = [
    [403, ask('/')],
    [403, ask(`/${'0'.repeat(32)}/`)],
    [403, ask('', { headers: { host: `example.test:${url.port}` } })],
    [403, ask('events', { headers: { origin: 'http://example.test' } })],
    [403, save({ origin: 'http://127.0.0.1:1' })],
    [403, save({ origin: 'null' })],
    [403, save({ host: `127.0.0.1.example.test:${url.port}` })],
    [415, save({ 'content-type': 'text/plain' })],
    [413, save({ 'content-length': 2 ** 30 })],
    [411, save({ 'transfer-encoding': 'chunked' })],
    [400, ask('save', { ...JSON_POST, body: '{' })],
    [400, ask('save', { ...JSON_POST, body: '{"text":1}' })],
    [404, ask('save', { method: 'OPTIONS' })],
    [404, ask('secret.txt')],
    [404, ask('../secret.txt')],
  ];
  const answers = await Promise.all(refused.map(([, answer]) => answer));
  expect(answers.map(({ status }) => status)).toEqual(refused.map(([status]) => status));
  expect(JSON.stringify([page.headers, answers])).not.toContain('access-control');
  expect(folder.read('a.dbml')).toBe(BLOG);
  expect(folder.run(`view a.dbml --port ${url.port}`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`Cannot listen on port ${url.port}: it is in use.`),
  });
  expect(await stop()).toBe(0);
  expect(stderr()).toBe('Open that address in a browser. Ctrl-C stops.\n');
});

test.each([
  ['view none.dbml', 'Cannot read none.dbml'],
  ['view a.dbml --port http', 'A port is a number'],
  ['view a.dbml --layout a.dbml', 'This is not JSON'],
])('%s is an error', (args, message) => {
  expect(folderWith({ 'a.dbml': BLOG }).run(args)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('it follows saves by renaming, broken saves and imports, and typed text imports nothing new', async () => {
  const uses = (name) => `use * from './${name}'\n${table('a')}`;
  const { folder, data, call } = await viewOf({ 'a.dbml': uses('b'), 'b.dbml': table('b'), 'c.dbml': table('c') });
  expect(namesIn((await call('draw', { text: uses('b') + table('z') })).result)).toContain('b');
  expect(await call('draw', { text: uses('c') })).toMatchObject({
    notices: [{ effect: 'error', at: { line: 1 } }, { message: 'A new import is read once the text is saved.' }],
  });
  folder.write('new.tmp', uses('later'));
  renameSync(folder.path('new.tmp'), folder.path('a.dbml'));
  await soon(async () => (await data()).notices[0]?.message).toBe('There is no file ./later.dbml to import.');
  folder.write('later.dbml', table('later'));
  await soon(async () => namesIn(await data()).sort()).toEqual(['a', 'later']);
});

test('it follows a folder, even one that is made anew, and offers no editor for it', async () => {
  const { folder, data, call } = await viewOf({ 'db/a.dbml': 'Table {' }, 'db');
  expect((await data()).notices).toMatchObject([{ effect: 'error', place: expect.stringContaining('a.dbml:1:') }]);
  rmSync(folder.path('db'), { recursive: true });
  await soon(async () => (await data()).notices[0].message).toContain('no such file');
  mkdirSync(folder.path('db/deep'), { recursive: true });
  folder.write('db/deep/b.dbml', table('b'));
  await soon(async () => namesIn(await data())).toEqual(['b']);
  expect((await call('save', { text: '', version: 'none' })).notices[0].message).toBe('This source has no editor.');
});

test('it shows what is piped in, with the flags for reading', async () => {
  const { data } = await viewOf({}, '- --from dbml --infer-relations --exclude tags', BLOG + table('tags'));
  const shown = await data();
  expect([namesIn(shown), shown.picture.links, shown.saved]).toMatchObject([
    ['users', 'posts'],
    [{ dashed: true }],
    undefined,
  ]);
});

test('tables stay where they are, through a renaming too, until the layout file moves them', async () => {
  const at = (name, x) => ({ schema: 'public', name, x, y: 40 });
  const layout = (x) => JSON.stringify({ relspecLayout: 1, tables: [at('users', x)] });
  const { folder, data, call } = await viewOf({ 'a.dbml': BLOG, 'l.json': layout(2000) }, 'a.dbml --layout l.json');
  expect(placesIn(await data())[0]).toEqual(at('users', 2000));
  const positions = [at('users', 900), at('posts', 100)];
  const draw = async (text) => placesIn((await call('draw', { text, positions })).result);
  expect((await draw(table('first') + BLOG)).slice(1)).toEqual(positions);
  expect(await draw(BLOG.replace('posts', 'notes'))).toEqual([at('users', 900), at('notes', 100)]);
  folder.write('l.json', layout(3000));
  expect(await draw(BLOG)).toEqual([at('users', 3000), at('posts', 100)]);
});

test('a save is in the next page at once, and its answer has a newer revision', async () => {
  const { data, call } = await viewOf({ 'a.dbml': table('a') });
  const { saved, revision } = await data();
  const { result } = await call('save', { text: table('b'), version: saved.version });
  expect(result.state.saved).toEqual({ version: result.written, text: table('b') });
  expect(result.state.revision).toBeGreaterThan(revision);
  expect(namesIn(await data())).toEqual(['b']);
});

test('tables without links are placed by those that can be inferred', async () => {
  const files = { 'a.dbml': BLOG + table('tags') + table('likes', '  post_id int\n  tag_id int\n') };
  const [plain, inferred] = await Promise.all(
    ['a.dbml', 'a.dbml --infer-relations'].map(async (args) => (await viewOf(files, args)).data()),
  );
  expect([plain.picture.links.length, inferred.picture.links.length]).toEqual([0, 3]);
  expect(placesIn(plain)).toEqual(placesIn(inferred));
});

test('a password in the file stays out of the page, and in the file', async () => {
  const text = `// postgres://app:s3cr@t@db/shop\n// sqlserver://db;user=sa;password=hunter2;\n${BLOG}`;
  const { folder, ask, data, call } = await viewOf({ 'a.dbml': text });
  expect((await ask('')).text).not.toMatch(/s3cr|hunter2/);
  const { saved } = await data();
  const answer = await call('save', { ...saved, text: saved.text.replace('app:', 'admin:') });
  expect(JSON.stringify(answer)).not.toMatch(/s3cr|hunter2/);
  expect(folder.read('a.dbml')).toBe(text.replace('app:', 'admin:'));
});

describe('saving', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const opened = (bytes) => new EditedFile(folderWith({ file: bytes }).path('file'));

  test.each([
    ['a mark and CRLF', Buffer.from('\ufeffé\r\nb\r\n'), Buffer.from('\ufeffé\r\n€\r\nb\r\n')],
    ['mixed line endings', Buffer.from('é\r\nb\nc\n'), Buffer.from('é\r\n€\nb\nc\n')],
    ['UTF-16', utf16('\ufeffé\nb'), utf16('\ufeffé\n€\nb')],
    ['big-endian UTF-16', utf16('\ufeffé\nb').swap16(), utf16('\ufeffé\n€\nb').swap16()],
    ['Windows-1252', Buffer.from('é\nb', 'latin1'), Buffer.from('é\n\u0080\nb', 'latin1')],
  ])('keeps %s', (_, before, after) => {
    const file = opened(before);
    const { text, version } = file.load();
    expect(text).toMatch(/^é\nb/);
    expect(file.save(text.replace('b', '€\nb'), version)).toBe(file.load().version);
    expect(readFileSync(file.path)).toEqual(after);
  });

  test('refuses what the encoding cannot hold, and a version that is no longer on disk', () => {
    const file = opened(Buffer.from('é', 'latin1'));
    const { version } = file.load();
    expect(() => file.save('日', version)).toThrow('cannot hold all of this text');
    expect([file.save('one', version), file.save('two', version)]).toEqual([file.load().version, undefined]);
    expect(file.load().text).toBe('one');
  });
});

describe('applying links', () => {
  const applied = (from, text, rejected = []) =>
    applyLinks(from, text, new Set(rejected), (typed) => readWithLinks(typed, { from }));
  const SQL = 'create table "User" (id int primary key); -- people\ncreate table posts (user_id int)';
  const ALTER = 'ALTER TABLE public.posts ADD FOREIGN KEY (user_id) REFERENCES public."User" (id);\n';

  test('INI gets each on its line, before a remark', async () => {
    const ini = (link) =>
      `; shop\n[a]\na_id = INT PRIMARY_KEY\n[b]\n  a_id[x=1; y] = INT [N]${link}   ; why\n[c]\na_id=INT DEFAULT:';'${link}\n`;
    expect(await applied('ini', ini(''))).toBe(ini(' > a.a_id'));
  });

  test('DBML gets a Ref for each that is not rejected', async () => {
    const text = `${BLOG}${table('"my likes"', '  post_id int\n')}// end`;
    expect(await applied('dbml', text, ['["public","posts","user_id"]'])).toBe(
      `${text}\n\nRef: "my likes".post_id > posts.id\n`,
    );
  });

  test.each([
    ['at its end', `${SQL};\n`, `${SQL};\n\n${ALTER}`],
    ['after a missing semicolon', `${SQL}\n`, `${SQL};\n\n${ALTER}`],
    ['after a last comment', `${SQL} -- end`, `${SQL} -- end\n;\n\n${ALTER}`],
    ['before the way back', `${SQL};\n-- +goose Down\n`, `${SQL};\n\n${ALTER}\n-- +goose Down\n`],
  ])('SQL gets ALTER TABLE %s', async (_, before, after) => expect(await applied('pgsql', before)).toBe(after));

  test('JSON gets a foreign key', async () => {
    const json = async (dbml) => (await fromDbml(dbml, 'json')).text;
    const wanted = JSON.parse(await json(`${BLOG}Ref: posts.user_id > users.id`));
    expect(JSON.parse(await applied('json', await json(BLOG)))).toEqual(wanted);
  });

  test('a text that would not read back is refused, and so is a format that would need rewriting', async () => {
    await expect(applied('ini', '[my a]\na_id = INT PRIMARY_KEY\n[b]\na_id = INT')).rejects.toThrow('is unchanged');
    await expect(applied('prisma', '')).rejects.toThrow('cannot add links to prisma');
  });
});
