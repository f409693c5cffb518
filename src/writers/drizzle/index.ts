import { tablesInOrder } from '../../derive/table-order.js';
import { ViewColumns } from '../../derive/view-columns.js';
import { BANNER } from '../../formats/banner.js';
import { extensionSetup } from '../../formats/extension-setup.js';
import { mapItems } from '../../lower/traverse.js';
import type { Database } from '../../model/database.js';
import type { TextFile, WriteOptions } from '../../model/formats.js';
import { DEFAULT_SCHEMA, nameKey } from '../../model/names.js';
import type { Dialect } from '../../model/types.js';
import type { BuiltInWriter } from '../writer.js';
import { Builders } from './column-types.js';
import type { Core } from './core.js';
import { type Code, printFolder, statementsOf } from './folder.js';
import { printed, printModules } from './modules.js';
import { Names } from './names.js';
import { importsOf } from './packages.js';
import { policyFinder } from './policies.js';
import { POSTGRES_CORE } from './postgres.js';
import { relationStatements } from './relations.js';
import { defineRelations } from './relations-1.js';
import { sharedStatements } from './shared.js';
import { linkedPolicies, rowTypes, type TableContext, tableStatement } from './tables.js';
import { viewStatement } from './views.js';

function introduction({ name, comment, schemas, extensions }: Database): string {
  const aboutDefaultSchema = schemas.find((schema) => schema.name === DEFAULT_SCHEMA)?.comment;
  const setup = extensionSetup(extensions.filter((extension) => !extension.external));
  return [name, comment?.trim(), aboutDefaultSchema, setup].filter(Boolean).join('\n\n');
}

/** Foreign keys need only the columns of an external table, and a logical key is only a relation. */
function withWrittenMembers(database: Database): Database {
  return mapItems(database, 'tables', (table) =>
    table.external
      ? { ...table, uniques: [], checks: [], foreignKeys: [], indexes: [] }
      : { ...table, foreignKeys: table.foreignKeys.filter((key) => !key.logical) },
  );
}

function generate(model: Database, options: WriteOptions, core: Core): Code {
  const version = options.drizzleVersion ?? 0;
  const named = core.withNames(withWrittenMembers(model), version);
  const database = mapItems(named, 'tables', (table) => core.asWritten?.(table, version) ?? table);
  const names = new Names(database, options, core);
  const builders = new Builders(database, names, options);
  const shared = sharedStatements(database, names);
  const ordered = tablesInOrder(database);
  const written = new Set<string>();
  const isWritten: TableContext['isWritten'] = (name) => written.has(nameKey(name));
  const context = { names, builders, isWritten, policiesOf: policyFinder(database) };
  const tables = ordered.map((table) => {
    const statements = [tableStatement(table, context), ...rowTypes(table, names), ...linkedPolicies(table, context)];
    written.add(nameKey(table));
    return { table, statements: statements.map(printed) };
  });
  const columns = new ViewColumns(database);
  const views = names.views.map((view) => viewStatement(view, { names, builders, columns })).map(printed);
  const relations = (names.version === 1 ? defineRelations : relationStatements)(model, ordered, names);
  return {
    introduction: introduction(database),
    shared: [...shared, ...builders.customTypes.definitions].map(printed),
    tables,
    views,
    relations: Array.from(relations, printed),
  };
}

function write(model: Database, options: WriteOptions, core: Core): TextFile[] {
  const [code, packages] = [generate(model, options, core), importsOf(core, options.drizzleVersion ?? 0)];
  if (options.layout === 'folder') return printFolder(code, model.domains, packages, options);
  const all = statementsOf(code);
  const module = {
    stem: 'schema',
    comment: code.introduction,
    statements: all.filter((statement) => statement.isExported),
  };
  return printModules({
    banner: BANNER,
    modules: [module],
    statements: all,
    packages,
    importPath: String,
  });
}

const writerOf = (core: Core): BuiltInWriter => ({
  name: 'drizzle',
  targets: core.targets,
  withNames(lowered, { drizzleVersion = 0 }) {
    // An existing view is no prerequisite: it comes after the tables, or is someone else's.
    const database = mapItems(lowered, 'views', (view) => (view.external ? undefined : view));
    return core.withNames(withWrittenMembers(database), drizzleVersion);
  },
  write: (model, options) => write(model, options, core),
});

const drizzleWriter = writerOf(POSTGRES_CORE);

export async function drizzleWriterFor(dialect: Dialect): Promise<BuiltInWriter> {
  if (dialect === 'mysql') return writerOf((await import('./engines/mysql.js')).MYSQL_CORE);
  return dialect === 'sqlite' ? writerOf((await import('./engines/sqlite.js')).SQLITE_CORE) : drizzleWriter;
}
