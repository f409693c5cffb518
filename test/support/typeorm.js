// TypeORM itself, on embedded PostgreSQL, which judges entities.
import { EventEmitter } from 'node:events';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import pg from 'pg';
import ts from 'typescript';
import { onTestFinished } from 'vitest';
import { remembered } from '../../src/model/lists.ts';
import { project } from './drizzle.js';
import { load } from './postgres.js';

const require = createRequire(import.meta.url);
const { DataSource } = require('typeorm');

/** Values travel as text, and are written and parsed by `pg`'s own functions. */
async function send(database, text, values = []) {
  const everyType = (convert) => Object.fromEntries(database.typeIds.map((id) => [id, convert(id)]));
  const options = { parsers: everyType((id) => pg.types.getTypeParser(id)), serializers: everyType(() => asText) };
  const { rows, affectedRows } =
    values.length > 0
      ? await database.client.query(text, values.map(require('pg/lib/utils').prepareValue), options)
      : (await database.client.exec(text, options)).at(-1);
  return { rows, rowCount: affectedRows || rows.length, command: /^\s*(\w+)/.exec(text)[1].toUpperCase() };
}

const asText = (value) => (value instanceof Uint8Array ? `\\x${Buffer.from(value).toString('hex')}` : value);

/** As much of the `pg` package as TypeORM uses. */
function driverFor(client) {
  const database = {
    client,
    typeIds: [...new Set([...Object.keys(client.parsers), ...Object.values(pg.types.builtins)])],
  };
  class Connection extends EventEmitter {
    query(text, values) {
      if (typeof values !== 'function') return send(database, text, values);
      return send(database, text).then((result) => values(undefined, result), values);
    }
  }
  class Pool extends EventEmitter {
    connect(callback) {
      callback(undefined, new Connection(), () => undefined);
    }
    end(callback) {
      callback();
    }
  }
  return { Pool };
}

export const DECORATORS = { experimentalDecorators: true, emitDecoratorMetadata: true, target: ts.ScriptTarget.ES2022 };

/** Everything that the first file exports. Each file is compiled alone, unless `options` has `wholeProgram`. */
export function exportsOf(files, { wholeProgram, ...options } = {}) {
  const settings = { ...DECORATORS, module: ts.ModuleKind.CommonJS, ...options };
  const compiledPath = (path) => path.replace(/\.ts$/, '.js');
  const compiled = files.map(({ path, text }) => ({ path: compiledPath(path), text: ts.transpile(text, settings) }));
  const folder = project(wholeProgram ? files : compiled, 'commonjs');
  if (wholeProgram) {
    const sources = files.map(({ path }) => join(folder, path));
    ts.createProgram(sources, { ...settings, noCheck: true, types: [] }).emit();
  }
  return require(join(folder, compiled[0].path));
}

const parsed = new Map();

/** Compiles the files under `strict` into a folder. An import that is not used is an error too. */
export function compiled(files, type = 'module', options = {}) {
  const folder = project(files, type);
  const settings = {
    ...DECORATORS,
    strict: true,
    noUnusedLocals: true,
    verbatimModuleSyntax: type === 'module',
    isolatedModules: true,
    skipLibCheck: true,
    types: ['node'],
    module: ts.ModuleKind.NodeNext,
    ...options,
  };
  const host = ts.createCompilerHost(settings);
  const { getSourceFile } = host;
  // Most of the time goes into parsing the declarations of TypeORM and Node.
  host.getSourceFile = (path, ...rest) =>
    path.startsWith(folder)
      ? getSourceFile(path, ...rest)
      : remembered(parsed, path, () => getSourceFile(path, ...rest));
  const program = ts.createProgram(
    files.map(({ path }) => join(folder, path)),
    settings,
    host,
  );
  const errors = ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
    const line = file?.text.split('\n')[file.getLineAndCharacterOfPosition(start).line];
    return `${ts.flattenDiagnosticMessageText(messageText, ' ')} in: ${line}`;
  });
  program.emit();
  return { folder, errors };
}

/** The classes and entity schemas among a module's exports. */
export function entitiesIn(exported) {
  return Object.values(exported).filter((value) => typeof value === 'function' || value?.options?.columns);
}

/** A data source on a database as it is. It is closed when the test ends. */
export async function connect(database, exported, options = {}) {
  const entities = entitiesIn(exported);
  const source = new DataSource({ type: 'postgres', driver: driverFor(database), entities, ...options });
  await source.initialize();
  onTestFinished(() => source.destroy());
  return source;
}

/** The database that TypeORM builds after the script `before`, and the data source that built it. */
export async function synchronized(exported, before = '', options = {}) {
  const database = await load(before);
  const source = await connect(database, exported, options);
  await source.synchronize();
  return { database, source };
}

/** The statements that `migration:generate` would write. */
export async function pendingChanges(source) {
  const { upQueries } = await source.driver.createSchemaBuilder().log();
  return upQueries.map(({ query }) => query);
}
