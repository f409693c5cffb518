import { tablesInOrder } from '../../derive/table-order.js';
import { ViewColumns } from '../../derive/view-columns.js';
import { BANNER } from '../../formats/banner.js';
import { drizzleSupport } from '../../formats/drizzle/support.js';
import { extensionSetup } from '../../formats/extension-setup.js';
import { mapItems } from '../../lower/traverse.js';
import { ormTargets } from '../../migrate/companion/prerequisites.js';
import type { Database } from '../../model/database.js';
import type { TextFile, WriteOptions } from '../../model/formats.js';
import { DEFAULT_SCHEMA, nameKey } from '../../model/names.js';
import type { BuiltInWriter } from '../writer.js';
import { Builders } from './column-types.js';
import { type Code, printFolder, statementsOf } from './folder.js';
import { drizzleLimits } from './limits.js';
import { withDrizzleNames } from './member-names.js';
import { printModules } from './modules.js';
import { Names } from './names.js';
import { IMPORTS } from './packages.js';
import { policyFinder } from './policies.js';
import { relationStatements } from './relations.js';
import { defineRelations } from './relations-1.js';
import { SEQUENCE_REWRITES } from './sequence-limits.js';
import { sharedStatements } from './shared.js';
import { linkedPolicies, rowTypes, type TableContext, tableStatement } from './tables.js';
import { declareLostViews } from './view-limits.js';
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

function generate(model: Database, options: WriteOptions): Code {
  const database = withDrizzleNames(withWrittenMembers(model), options.drizzleVersion ?? 0);
  const names = new Names(database, options);
  const builders = new Builders(database, names, options);
  const shared = sharedStatements(database, names);
  const ordered = tablesInOrder(database);
  const written = new Set<string>();
  const isWritten: TableContext['isWritten'] = (name) => written.has(nameKey(name));
  const context = { names, builders, isWritten, policiesOf: policyFinder(database) };
  const tables = ordered.map((table) => {
    const statements = [tableStatement(table, context), ...rowTypes(table, names), ...linkedPolicies(table, context)];
    written.add(nameKey(table));
    return { table, statements };
  });
  const columns = new ViewColumns(database);
  const views = names.views.map((view) => viewStatement(view, { names, builders, columns }));
  return {
    introduction: introduction(database),
    shared: [...shared, ...builders.customTypes.definitions],
    tables,
    views,
    relations: (names.version === 1 ? defineRelations : relationStatements)(model, ordered, names),
  };
}

function write(model: Database, options: WriteOptions): TextFile[] {
  const code = generate(model, options);
  if (options.layout === 'folder') return printFolder(code, model.domains, options);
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
    packages: IMPORTS[options.drizzleVersion ?? 0],
    importPath: String,
  });
}

export const drizzleWriter: BuiltInWriter = {
  name: 'drizzle',
  targets: (options) =>
    ormTargets({
      label: 'Drizzle',
      support: drizzleSupport(options),
      rewrites: SEQUENCE_REWRITES,
      limits: drizzleLimits(options.drizzleVersion ?? 0),
      names: [declareLostViews],
    }),
  withNames(lowered, { drizzleVersion = 0 }) {
    // An existing view is no prerequisite: it comes after the tables, or is someone else's.
    const database = mapItems(lowered, 'views', (view) => (view.external ? undefined : view));
    return withDrizzleNames(withWrittenMembers(database), drizzleVersion);
  },
  write,
};
