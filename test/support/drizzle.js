// Drizzle's own tools, which judge the generated code.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';
import { onTestFinished } from 'vitest';
import { load, run } from './postgres.js';

const require = createRequire(import.meta.url);

/** A folder inside the project, from which code can import Drizzle. It is gone when the test ends. */
export function project(files, type = 'module') {
  mkdirSync('.scratch', { recursive: true });
  const folder = resolve(mkdtempSync(join('.scratch', 'drizzle-')));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const { path, text } of [...files, { path: 'package.json', text: JSON.stringify({ type }) }]) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

/** What `tsc --strict` says of the files, as ES modules. An import that is not used is an error too. */
export function compilerErrors(files) {
  const folder = project(files);
  const program = ts.createProgram(
    files.map(({ path }) => join(folder, path)),
    {
      strict: true,
      noUnusedLocals: true,
      verbatimModuleSyntax: true,
      skipLibCheck: true,
      noEmit: true,
      types: [],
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
export function exportsOf(files) {
  const compiled = files.map(({ path, text }) => ({
    path: path.replace(/\.ts$/, '.js'),
    text: ts.transpile(text, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 }),
  }));
  return require(join(project(compiled, 'commonjs'), compiled[0].path));
}

/** The database that drizzle-kit's first migration builds, after `before`. */
export async function migrated(schema, before = '') {
  const { generateDrizzleJson, generateMigration } = require('drizzle-kit/api');
  const statements = await generateMigration(generateDrizzleJson({}), generateDrizzleJson({ ...schema }));
  const database = await load(before);
  for (const statement of statements) await run(database, statement);
  return database;
}

export function client(database, schema) {
  return require('drizzle-orm/pglite').drizzle({ client: database, schema: { ...schema } });
}
