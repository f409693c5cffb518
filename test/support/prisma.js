// Prisma's own tools, which judge the generated schema.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { bindMigrationAwareSqlAdapterFactory, ColumnTypeEnum } from '@prisma/driver-adapter-utils';
import * as engine from '@prisma/schema-engine-wasm/schema_engine_bg';
import { load, run } from './postgres.js';

process.env.CHECKPOINT_DISABLE = '1';
const require = createRequire(import.meta.url);
const internals = require('@prisma/internals');

const PATH = 'schema.prisma';

/** Prisma's model of a schema's text. It throws what `prisma validate` would say. */
export async function datamodelOf(schema) {
  return (await internals.getDMMF({ datamodel: [[PATH, schema]] })).datamodel;
}

/** The text as `prisma format` leaves it. */
export async function formatted(schema) {
  const [[, text]] = await internals.formatSchema({ schemas: [[PATH, schema]] });
  return text;
}

let isStarted = false;

/** The package's entry imports its WebAssembly as a module, which Node 20 cannot do. */
function startEngine() {
  if (isStarted) return;
  const folder = dirname(require.resolve('@prisma/schema-engine-wasm/schema_engine_bg'));
  const module = new WebAssembly.Module(readFileSync(join(folder, 'schema_engine_bg.wasm')));
  const { exports } = new WebAssembly.Instance(module, { './schema_engine_bg.js': { ...engine } });
  engine.__wbg_set_wasm(exports);
  exports.__wbindgen_start();
  isStarted = true;
}

const { Boolean: Flag, Character, Int32, Int64, Int64Array, Text, TextArray } = ColumnTypeEnum;
/** By their number in PostgreSQL, the types other than text that the engine's catalog queries give. */
const COLUMN_TYPES = new Map([
  [16, Flag],
  [18, Character],
  [20, Int64],
  [21, Int32],
  [23, Int32],
  [26, Int64],
  [1003, TextArray],
  [1009, TextArray],
  [1028, Int64Array],
]);

/** Answers the engine's questions from the database, and collects the statements that it would run. */
function adapterFor(database, statements, provider = 'postgres') {
  const kind = { provider, adapterName: 'embedded' };
  async function queryRaw({ sql, args }) {
    const { fields = [], rows = [] } = (await database?.query(sql, args, { rowMode: 'array' })) ?? {};
    return {
      columnNames: fields.map(({ name }) => name),
      columnTypes: fields.map(({ dataTypeID }) => COLUMN_TYPES.get(dataTypeID) ?? Text),
      rows: rows.map((row) => row.map((value) => (typeof value === 'bigint' ? String(value) : value))),
    };
  }
  const connect = async () => ({
    ...kind,
    queryRaw,
    executeRaw: async ({ sql }) => statements.push(sql),
    executeScript: async (script) => void statements.push(script),
    startTransaction: () => Promise.reject(new Error('Planning needs no transaction.')),
    getConnectionInfo: () => ({ schemaName: 'public', supportsRelationJoins: false }),
    dispose: async () => {},
  });
  return bindMigrationAwareSqlAdapterFactory({ ...kind, connect, connectToShadowDb: connect });
}

const NO_FILTERS = { externalTables: [], externalEnums: [] };

function sessionFor(schema, adapter) {
  startEngine();
  return engine.SchemaEngine.new({ datamodels: [[PATH, schema]] }, () => {}, adapter);
}

/** The statements that `prisma db push` would run on a PGlite database. */
export async function pendingChanges(schema, database) {
  const statements = [];
  const session = await sessionFor(schema, adapterFor(database, statements));
  await session.schemaPush({ force: true, schema: { files: [{ path: PATH, content: schema }] }, filters: NO_FILTERS });
  return statements;
}

/** The script of Prisma's first migration. As WebAssembly, the engine knows only `postgres` and `sqlite`. */
export async function migrationOf(schema, provider) {
  const files = [{ path: PATH, content: schema }];
  const session = await sessionFor(schema, adapterFor(undefined, [], provider));
  const { stdout } = await session.diff({
    from: { tag: 'empty' },
    to: { tag: 'schemaDatamodel', files },
    script: true,
    exitCode: null,
    filters: NO_FILTERS,
  });
  return stdout;
}

/** The database that Prisma's first migration builds, after `before`. */
export async function migrated(schema, before = '') {
  const script = await migrationOf(schema);
  const database = await load(before);
  await run(database, script);
  return database;
}
