// Drizzle's own tools, which judge the generated code.
import { AsyncLocalStorage } from 'node:async_hooks';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';
import { onTestFinished } from 'vitest';
import { GENERATORS } from '../../src/formats/typescript/generators.ts';
import { load, run } from './postgres.js';

/** Where each version's packages are found. */
const HOMES = ['.', 'test/drizzle-1'];
const [require, require1] = HOMES.map((home) => createRequire(resolve(home, 'package.json')));

/** Stands in for each package that makes ids. It is found in the project's own node_modules. */
const ID_PACKAGES = Object.values(GENERATORS)
  .filter(({ from }) => !from.startsWith('node:'))
  .flatMap(({ from, name }) => [
    { path: `node_modules/${from}/package.json`, text: '{}' },
    { path: `node_modules/${from}/index.d.ts`, text: `export function ${name}(length?: number): string;` },
    {
      path: `node_modules/${from}/index.js`,
      text: `exports.${name} = (length) => crypto.randomUUID().slice(0, length);`,
    },
  ]);

/** A folder inside the project, from which code can import Drizzle. It is gone when the test ends. */
export function project(files, type = 'module', version = 0) {
  const scratch = join(HOMES[version], '.scratch');
  mkdirSync(scratch, { recursive: true });
  const folder = resolve(mkdtempSync(join(scratch, 'drizzle-')));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const { path, text } of [...files, ...ID_PACKAGES, { path: 'package.json', text: JSON.stringify({ type }) }]) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

/** What `tsc --strict` says of the files, as ES modules. An import that is not used is an error too. */
export function compilerErrors(files, version = 0) {
  const folder = project(files, 'module', version);
  const program = ts.createProgram(
    files.map(({ path }) => join(folder, path)),
    {
      strict: true,
      noUnusedLocals: true,
      verbatimModuleSyntax: true,
      skipLibCheck: true,
      noEmit: true,
      types: files.some(({ text }) => text.includes('"node:')) ? ['node'] : [],
      module: ts.ModuleKind.NodeNext,
      target: ts.ScriptTarget.ES2022,
    },
  );
  return ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
    const line = file?.text.split('\n')[file.getLineAndCharacterOfPosition(start).line];
    return `${ts.flattenDiagnosticMessageText(messageText, ' ')} in: ${line}`;
  });
}

/** Everything that the first file exports. */
export function exportsOf(files, version = 0) {
  const compiled = files.map(({ path, text }) => ({
    path: path.replace(/\.ts$/, '.js'),
    text: ts.transpile(text, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 }),
  }));
  return require(join(project(compiled, 'commonjs', version), compiled[0].path));
}

const kit = (version) => (version === 1 ? require1('drizzle-kit/api-postgres') : require('drizzle-kit/api'));

/** As drizzle-kit's loader gives them: in alphabetical order. */
const sorted = (schema) => Object.fromEntries(Object.entries(schema).sort(([a], [b]) => (a < b ? -1 : 1)));

/** Drizzle's migrator takes a file apart at these words, wherever they stand. */
const asMigrated = (statements) => statements.flatMap((statement) => statement.split('--> statement-breakpoint'));

/** The database that drizzle-kit's first migration builds, after `before`. */
export async function migrated(schema, before = '', version = 0, casing = undefined) {
  const { generateDrizzleJson, generateMigration } = kit(version);
  const statements = await generateMigration(
    await generateDrizzleJson({}),
    await generateDrizzleJson(sorted(schema), undefined, undefined, casing),
  );
  const database = await load(before);
  for (const statement of asMigrated(statements)) await run(database, statement);
  return database;
}

/** The statements of drizzle-kit's first migration for MySQL or SQLite. */
export async function statementsOf(files, dialect, version) {
  // Only the command of version 1 orders views, so its functions get them in the order of the file.
  const schema = version === 1 ? { ...exportsOf(files, 1) } : sorted(exportsOf(files, 0));
  const api = version === 1 ? require1(`drizzle-kit/payload/${dialect}`) : require('drizzle-kit/api');
  const infix = version === 1 ? '' : { mysql: 'MySQL', sqlite: 'SQLite' }[dialect];
  const snapshot = api[`generate${infix}DrizzleJson`];
  return asMigrated(await api[`generate${infix}Migration`](await snapshot({}), await snapshot(schema)));
}

/** The first migration, from drizzle-kit's own command. In version 1, only that orders views by what they select from. */
export function generated(files, version = 0, dialect = 'postgresql') {
  const cwd = project(files, 'module', version);
  const command = resolve(HOMES[version], 'node_modules/drizzle-kit', version === 1 ? 'bin.js' : 'bin.cjs');
  const flags = ['--dialect', dialect, '--schema', `./${files[0].path}`, '--out', 'out'];
  execFileSync(process.execPath, [command, 'generate', ...flags], { cwd });
  const migration = readdirSync(join(cwd, 'out'), { recursive: true }).find((name) => name.endsWith('.sql'));
  return readFileSync(join(cwd, 'out', migration), 'utf8');
}

export function client(database, schema, version = 0) {
  return version === 1
    ? require1('drizzle-orm/pglite').drizzle({ client: database, relations: schema.relations })
    : require('drizzle-orm/pglite').drizzle({ client: database, schema: { ...schema } });
}

/** What `drizzle-kit push` would run on the database. */
export async function pushStatements(database, schema, version = 0, schemas = ['public']) {
  const { pushSchema } = kit(version);
  if (version === 1) return (await pushSchema(sorted(schema), client(database, {}, 1))).sqlStatements;
  // Kit reads a key's columns in no stated order. A hash join reverses them, and kit would then make the key again.
  await database.query('SET enable_hashjoin = off');
  // Unlike the command, this function loses the schema and table that it asks a composite key's name for.
  const asked = new AsyncLocalStorage();
  function execute({ queryChunks: [{ value }] }) {
    const query = value.join('');
    const [, table, home] = /tc\.table_name = '(.*)' and constraint_schema = '(.*)'/.exec(query) ?? [];
    if (table) asked.enterWith([home, table]);
    return database.query(query, query.includes('$1::regnamespace') ? asked.getStore() : []);
  }
  return (await pushSchema(sorted(schema), { execute }, schemas)).statementsToExecute;
}
