import { expect, test } from 'vitest';
import { stemGiver } from '../src/select/file-names.ts';
import { folderWith } from './support/cli.js';
import { column, load } from './support/postgres.js';
import { fixture } from './support/relspec.js';
import { createRoles } from './support/server.js';

const RARE = fixture('rare-objects.sql');

const SHOP = `Table users {\n id int [pk]\n}
Table orders {\n id int [pk]\n user_id int [ref: > users.id]\n}
Table lines {\n order_id int [ref: > orders.id]\n}
Table logs {\n id int [pk]\n}
TableGroup people {\n users\n}
TableGroup "Sales / EU" {\n orders\n lines\n}\n`;

async function tablesOf(script) {
  const database = await load(createRoles('anon', 'authenticated', 'visitor') + script);
  return column(database, "SELECT tablename FROM pg_tables WHERE schemaname !~ '^pg_|^information' ORDER BY 1");
}

test('a part loses its links to the outside and says so, or takes along what they lead to', async () => {
  const folder = folderWith({ 'shop.dbml': SHOP });
  const alone = folder.run('split shop.dbml --table lines --to pgsql');
  expect(await tablesOf(alone.stdout)).toEqual(['lines']);
  expect(alone.stderr).toContain('The foreign key on lines (order_id) is left out, because orders is.');
  const related = (more) => folder.run(`split shop.dbml --to pgsql --with-related ${more}`).stdout;
  expect(await tablesOf(related('--tables lines --strict'))).toEqual(['lines', 'orders', 'users']);
  expect(await tablesOf(related('--domain Sales* --exclude-tables users'))).toEqual(['lines', 'orders']);
  expect(folder.run('split shop.dbml --to pgsql --domain peple').stderr).toContain('Did you mean people?');
  expect(folder.run('split shop.dbml --to pgsql --table none').status).toBe(1);
});

test.each(['dbml', 'json', 'yaml', 'drawdb', 'drizzle'])(
  '%s: each Domain has a file, which goes when it does',
  (format) => {
    const folder = folderWith({ 'shop.dbml': SHOP });
    const run = (more = '') => folder.run(`split shop.dbml --by domain --to ${format} -o parts${more}`);
    const stems = () => folder.list('parts').map((name) => name.split('.')[0]);
    expect(run().stderr).toContain('1 table is in no Domain');
    expect(stems()).toEqual(['Sales-EU', 'other', 'people']);
    expect(run(' --check').status).toBe(0);
    folder.write(`parts/${folder.list('parts')[1].replace('other', 'mine')}`, 'my own');
    folder.write('shop.dbml', SHOP.replace(' users\n}', ' users\n logs\n}'));
    expect(run(' --check')).toMatchObject({ status: 2, stderr: expect.stringContaining('is no longer needed') });
    run();
    expect(stems()).toEqual(['Sales-EU', 'mine', 'people']);
  },
);

test('a part in JSON reads as any other file, and does not pass its mark on', () => {
  const folder = folderWith({ 'shop.dbml': SHOP });
  folder.run('split shop.dbml --by schema --to json -o parts');
  expect(folder.run('parts/public.json --to json').stdout).toBe(folder.run('split shop.dbml --to json').stdout);
});

test("a part's companion SQL goes with it, and the user's files stay", () => {
  const folder = folderWith({ 'shop.dbml': SHOP, 'sql/other/mine.sql': 'SELECT 1;' });
  const run = (more = '') => folder.run(`split shop.dbml --by domain --to drizzle -o parts --companion sql${more}`);
  run();
  folder.run('shop.dbml -o whole.ts --companion sql/whole');
  folder.write('shop.dbml', SHOP.replace('people {', 'all {\n logs'));
  expect(run(' --check').stderr).toMatch(/people.before.sql is no longer needed/);
  expect(run().status).toBe(0);
  expect([folder.list('sql'), folder.list('sql/other')]).toEqual([['Sales-EU', 'all', 'other', 'whole'], ['mine.sql']]);
  expect(run(' --check').status).toBe(0);
});

test('--by needs a folder, and never removes its own input', () => {
  const folder = folderWith({ 'shop.dbml': SHOP });
  expect(folder.run('split shop.dbml --by schema -o one.sql').stderr).toContain('needs a folder');
  folder.run('split shop.dbml --by domain --to dbml -o parts');
  folder.run('split parts/people.dbml --by schema --to dbml -o parts');
  expect(folder.list('parts')).toEqual(['people.dbml', 'public.dbml']);
});

test.each([
  ['awkward.sql', fixture('awkward.sql')],
  ['rare.sql', RARE],
])('each schema of %s loads by itself', async (name, text) => {
  const folder = folderWith({ [name]: text });
  folder.run(`split ${name} --by schema --to pgsql -o parts`);
  expect(folder.list('parts').length).toBeGreaterThan(1);
  for (const file of folder.list('parts')) expect(await tablesOf(folder.read(`parts/${file}`))).not.toEqual([]);
});

test('a table takes along its parent, and a table that is the type of its column', async () => {
  const folder = folderWith({ 'a.sql': RARE });
  const { stdout, stderr } = folder.run('split a.sql --table kinds,child --to pgsql');
  expect(await tablesOf(stdout)).toEqual(['child', 'kinds', 'parent', 'zone']);
  expect(stderr).toContain('taken-along');
});

test('file names are safe, and differ in more than case', () => {
  const names = ['Sales', 'sales', '../x', '..', 'CON', 'a:b', 'a/b', 'é', 'e\u0301', 'x'.repeat(300)];
  expect(names.map(stemGiver())).toEqual([
    'Sales',
    'sales-2',
    'x',
    'part',
    'CON_',
    'a-b',
    'a-b-2',
    'é',
    'é-2',
    'x'.repeat(100),
  ]);
});
