// TypeORM on MySQL, MariaDB, SQLite and SQL Server, in both directions.
import fc from 'fast-check';
import { format } from 'prettier';
import { describe, expect, test } from 'vitest';
import { convert, read, write } from '../src/index.ts';
import { models, seeded } from './support/random-models.js';
import { fixture, plain, tableNamed } from './support/relspec.js';
import { compiled, exportsOf, pendingChanges } from './support/typeorm.js';
import { ENGINES, loweredScript, scriptForSqlServer, scriptOf } from './support/typeorm-engines.js';

const DIALECTS = ['mysql', 'sqlite', 'mssql'];
const sample = (name) => [{ path: `${name}.ts`, text: fixture(`typeorm-sources/${name}.ts`) }];
const exportsOfSample = (files) => exportsOf(files, { useDefineForClassFields: false });
const saidIn = (diagnostics) => diagnostics.map(({ effect, message }) => `${effect} ${message}`);
const entity = (column) => `import { Column, Entity, PrimaryColumn } from 'typeorm';
  @Entity() export class Item { @PrimaryColumn() id!: number; ${column} value!: string }`;

describe('the engine', () => {
  async function engineOf(texts, options) {
    const files = Object.entries(texts).map(([path, text]) => ({ path, text }));
    const loadImport = async (path) => files.find((file) => path.endsWith(file.path));
    const sources = files.filter(({ path }) => path.endsWith('.ts'));
    const { database, diagnostics } = await read(sources, { from: 'typeorm', loadImport, ...options });
    return [database.dialect, ...saidIn(diagnostics)];
  }
  const item = { 'item.ts': entity('@Column()') };
  const sourceFor = (type) => ({ [`${type}.ts`]: `export default { type: '${type}', entities: [] };` });

  test("is the data source's, or else the one that is asked for", async () => {
    expect(await engineOf({ ...item, ...sourceFor('better-sqlite3') }, { dialect: 'mysql' })).toEqual(['sqlite']);
    expect(await engineOf({ ...item, ...sourceFor('sqljs'), ...sourceFor('mssql') }, { dialect: 'sqlite' })).toEqual([
      'sqlite',
    ]);
    expect(await engineOf(item, { dialect: 'mssql' })).toEqual(['mssql']);
    expect(await engineOf(item)).toEqual(['pgsql']);
  });

  test('is guessed from types and packages, and the guess is stated', async () => {
    expect(await engineOf({ 'item.ts': entity("@Column('datetime2')") })).toEqual([
      'mssql',
      'assumed The entities are taken to be for SQL Server, because of the type datetime2.',
    ]);
    expect(await engineOf({ ...item, 'package.json': '{ "dependencies": { "mysql2": "3" } }' })).toEqual([
      'mysql',
      'assumed The entities are taken to be for MySQL, because of the package mysql2.',
    ]);
    expect(await engineOf({ ...item, ...sourceFor('sqljs'), ...sourceFor('mariadb') })).toEqual([
      'mysql',
      'assumed The data sources are for several engines. The entities are read for MySQL.',
    ]);
  });

  test.each(['pgsql', ...DIALECTS])(
    "of relspec's own code for %s holds in each file, whatever is asked",
    async (dialect) => {
      const options = { from: 'dbml', to: 'typeorm', dialect, layout: 'folder' };
      const { files } = await convert('Table item {\n id int [pk]\n}', options);
      const asked = dialect === 'mysql' ? 'mssql' : 'mysql';
      expect(await engineOf({ 'item.ts': files.at(-1).text }, { dialect: asked })).toEqual([dialect]);
    },
  );
});

test("MySQL's entities keep their meaning, and what TypeORM changes is reported", async () => {
  const { database, diagnostics } = await read(sample('mysql'), { from: 'typeorm', dialect: 'mysql' });
  const column = (name) => tableNamed(plain(database), 'voyage').columns.find((each) => each.name === name);
  expect(column('previousId').type).toMatchObject({ kind: 'integer', bits: 64, unsigned: true });
  expect(column('seenAt')).toMatchObject({ default: { kind: 'now' }, autoUpdate: 'database' });
  expect(saidIn(diagnostics)).toEqual(['assumed voyage.speed has the default 2: TypeORM rounds 1.75 to its scale.']);

  const any = await convert(sample('any-engine'), { from: 'typeorm', dialect: 'mysql', to: 'pgsql' });
  expect(any.files[0].text).toContain('active boolean NOT NULL DEFAULT true');
  expect(saidIn(any.diagnostics)).toContain(
    'skipped Left out: 1 check that the code names, and only a migration can create.',
  );
});

describe.for(Object.entries(ENGINES))('on %s', ([name, { dialect, isMissing, synchronized, catalogOfScript }]) => {
  const check = test.skipIf(isMissing);

  check.each(['any-engine', dialect])('relspec reads from %s.ts what TypeORM builds', async (file) => {
    const source = { path: 'source.ts', text: `export default { type: '${name.toLowerCase()}', entities: [] };` };
    const { database } = await read([...sample(file), source], { from: 'typeorm' });
    const { catalog } = await synchronized(exportsOfSample(sample(file)));
    expect(await catalogOfScript(await scriptOf(database, dialect))).toEqual(catalog);
  });

  async function expectBuilt(model, options) {
    const { files, diagnostics } = await write(model, { to: 'typeorm', dialect, ...options });
    const code = files.map(({ text }) => text).join('\n');
    expect(diagnostics.filter(({ hint }) => hint?.includes('--companion'))).toEqual([]);
    if (!code.includes('@Entity')) return diagnostics;
    const { source, catalog } = await synchronized(exportsOf(files));
    expect(catalog, code).toEqual(await catalogOfScript(await loweredScript(model, dialect)));
    if (!diagnostics.some((each) => each.code === 'repeated-change'))
      expect(await pendingChanges(source), code).toEqual([]);
    for (const { target, relations } of source.entityMetadatas.filter((each) => each.synchronize && !each.isJunction)) {
      const built = relations.filter((each) => each.inverseEntityMetadata.synchronize && !each.isManyToMany);
      const all = Object.fromEntries(built.map(({ propertyName }) => [propertyName, true]));
      await expect(source.manager.find(target, { relations: all }), code).resolves.toEqual([]);
    }
    return diagnostics;
  }

  check.each(['any-engine', dialect])('%s.ts is written again with no loss', async (file) => {
    const { database } = await read(sample(file), { from: 'typeorm', dialect });
    const diagnostics = await expectBuilt(database, { layout: 'folder' });
    expect(diagnostics.filter(({ effect }) => effect !== 'assumed')).toEqual([]);
  });

  check('TypeORM builds a script of this engine, and the report names what differs', async () => {
    const { database } = await read(fixture(`typeorm/harbour.${dialect}.sql`), { from: dialect });
    await expectBuilt(database);
  });

  check("TypeORM builds PostgreSQL's awkward schema", async () => {
    await expectBuilt((await read(fixture('awkward.sql'), { from: 'pgsql' })).database);
  });

  check('TypeORM builds the lowered model, can query it, and then finds nothing to change', async () => {
    await fc.assert(
      fc.asyncProperty(models, async (model) => void (await expectBuilt(model))),
      { ...seeded(12), endOnFailure: true },
    );
  });
});

test.each(['any-engine', 'mssql'])('relspec reads from %s.ts what TypeORM would send to SQL Server', async (file) => {
  const { database } = await read(sample(file), { from: 'typeorm', dialect: 'mssql' });
  const { files } = await write(database, { to: 'typeorm' });
  const linesOf = async (model) => {
    const script = (await scriptOf(model, 'mssql')).toLowerCase();
    // A script does not list the columns of a view.
    return script
      .replace(/(create view \S+) \(.*?\)/g, '$1')
      .split(/,?\n/)
      .map((line) => line.trim())
      .sort();
  };
  const sentFor = async (exported) => (await read(await scriptForSqlServer(exported), { from: 'mssql' })).database;
  expect(await linesOf(await sentFor(exportsOfSample(sample(file))))).toEqual(await linesOf(database));
  const again = await read(files, { from: 'typeorm' });
  expect(await linesOf(await sentFor(exportsOf(files)))).toEqual(await linesOf(again.database));
});

test.each(['mysql', 'sqlite'])('the code and the report for a script of %s', async (dialect) => {
  const { files, diagnostics } = await convert(fixture(`typeorm/harbour.${dialect}.sql`), {
    from: dialect,
    to: 'typeorm',
  });
  const report = saidIn(diagnostics).map((line) => `// ${line}\n`);
  await expect([files[0].text, '\n', ...report].join('')).toMatchFileSnapshot(
    `fixtures/typeorm/harbour.${dialect}.ts.txt`,
  );
});

test('the code compiles under strict, Prettier leaves it alone, and TypeORM takes it for SQL Server', async () => {
  const samples = DIALECTS.map(async (dialect) => (await read(sample(dialect), { from: 'typeorm', dialect })).database);
  const all = [];
  for (const [i, model] of [...(await Promise.all(samples)), ...fc.sample(models, seeded(24))].entries()) {
    const dialect = DIALECTS[i % DIALECTS.length];
    const [{ text }] = (await write(model, { to: 'typeorm', dialect })).files;
    all.push({ path: `${i}.ts`, text });
    expect(text).toBe(await format(text, { parser: 'typescript' }));
    if (dialect === 'mssql' && text.includes('@Entity')) {
      expect(await scriptForSqlServer(exportsOf(all.slice(-1)))).toContain('CREATE TABLE');
    }
  }
  expect(compiled(all, 'module', { noEmit: true }).errors).toEqual([]);
});
