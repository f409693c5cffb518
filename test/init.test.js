import { load } from 'js-yaml';
import { expect, test } from 'vitest';
import { folderWith } from './support/cli.js';

const DBML = 'Table users {\n  id int [pk]\n}\n';
const SQL = 'CREATE TABLE users (id int PRIMARY KEY);';
const PRISMA = 'datasource db {\n  provider = "postgresql"\n}\nmodel User {\n  id Int @id\n}\n';
const drizzle = (name) =>
  `import { pgTable, integer } from 'drizzle-orm/pg-core';\nexport const ${name} = pgTable('${name}', { id: integer() });`;
const needing = (name) => JSON.stringify({ dependencies: { [name]: '1' } });
const SCRIPT = [{ format: 'pgsql', path: 'db/schema.sql' }];

test.each([
  ['an empty folder', {}, 'schema.dbml', SCRIPT],
  ['a DBML file', { 'docs/a b.dbml': DBML, 'test/x.dbml': DBML, 'dump.sql': SQL }, 'docs/a b.dbml', SCRIPT],
  [
    'an ORM without a schema',
    { 'a.dbml': DBML, 'package.json': needing('drizzle-orm') },
    'a.dbml',
    [{ format: 'drizzle', path: 'src/db/schema.ts' }],
  ],
  [
    'Prisma with its migrations',
    { 'prisma/schema.prisma': PRISMA, 'prisma/migrations/1_a/migration.sql': SQL, 'package.json': needing('prisma') },
    'prisma/schema.prisma',
    SCRIPT,
  ],
  [
    'GORM models among queries',
    {
      'internal/models/a.go': 'package models\ntype A struct { ID int `gorm:"primaryKey"` }',
      'internal/models/b.go': 'package models\ntype B struct { ID int `gorm:"primaryKey"` }',
      'internal/store/a_test.go': 'package store\ntype C struct { ID int `bun:",pk"` }',
      'main.go': 'package main\nimport "gorm.io/gorm"',
    },
    { path: 'internal/models', format: 'gorm' },
    SCRIPT,
  ],
  [
    'Drizzle code among queries',
    {
      'src/tables/a.ts': drizzle('a'),
      'src/tables/b.ts': drizzle('b'),
      'src/q.ts': "import { eq } from 'drizzle-orm';",
    },
    { path: 'src/tables', format: 'drizzle' },
    SCRIPT,
  ],
  [
    "migrations beside someone's own script",
    { 'db/migrations/1_a.sql': SQL, 'db/migrations/2_b.sql': 'ALTER TABLE users ADD b int;', 'db/schema.sql': SQL },
    { path: 'db/migrations', format: 'pgsql' },
    [{ format: 'pgsql', path: 'generated/schema.sql' }],
  ],
  [
    'a script, and JSON that is no schema',
    { 'schema.sql': SQL, 'api.json': '{ "components": { "schemas": {} } }' },
    { path: 'schema.sql', format: 'pgsql' },
    SCRIPT,
  ],
])('init writes a config that works for %s', (_, files, source, targets) => {
  const folder = folderWith(files);
  expect(folder.run('init').status).toBe(0);
  expect(load(folder.read('relspec.config.yaml'))).toEqual({ version: 1, source, targets });
  expect(folder.run('generate').status).toBe(0);
  expect(folder.run('generate --check').status).toBe(0);
  expect(folder.run('init --force').status).toBe(0);
  expect(load(folder.read('relspec.config.yaml')).source).toEqual(source);
});

test('the examples in the new config work once their comment marks are gone', () => {
  const folder = folderWith({ 'a.dbml': DBML.replace('int', 'uuid') });
  folder.run('init');
  folder.write('relspec.config.yaml', folder.read('relspec.config.yaml').replace(/^# (\w+:)/gm, '$1'));
  expect(folder.run('generate')).toMatchObject({ status: 0, stderr: expect.stringMatching(/matches nothing/) });
});

test('init asks where it cannot know, refuses a broken source, and keeps a config that is there', () => {
  const folder = folderWith({ 'a.dbml': DBML, 'b.dbml': 'Table users {' });
  expect(folder.run('init')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/relspec init a.dbml\n +relspec init b.dbml/),
  });
  expect(folder.run('init b.dbml')).toMatchObject({ status: 1, stderr: expect.stringMatching(/b.dbml:1/) });
  expect(folder.list()).toEqual(['a.dbml', 'b.dbml']);
  expect(folder.run('init a.dbml --to prisma,html').status).toBe(0);
  expect(folder.run('init a.dbml')).toMatchObject({ status: 1, stderr: expect.stringMatching(/is there already/) });
  expect(folder.read('relspec.config.yaml')).toContain('docs/schema.html');
});

test('a URL stays out of the config', () => {
  const folder = folderWith();
  const { stderr } = folder.run('init postgres://me:hunter2@127.0.0.1:1/shop');
  expect(folder.read('relspec.config.yaml')).toMatch(/connection: \$\{DATABASE_URL\}/);
  expect(stderr + folder.read('relspec.config.yaml')).not.toContain('hunter2');
});
