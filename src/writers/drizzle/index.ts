import { tablesInOrder } from '../../derive/table-order.js';
import { BANNER } from '../../formats/banner.js';
import { drizzleSupport } from '../../formats/drizzle/support.js';
import { mapItems } from '../../lower/traverse.js';
import { ormTargets } from '../../migrate/companion/prerequisites.js';
import type { Database } from '../../model/database.js';
import type { TextFile, WriteOptions } from '../../model/formats.js';
import { DEFAULT_SCHEMA, nameKey } from '../../model/names.js';
import { clauses, lineComment, quoteName } from '../../sql/postgres/quote.js';
import type { BuiltInWriter } from '../writer.js';
import { Builders } from './column-types.js';
import { type Code, printFolder } from './folder.js';
import { DRIZZLE_LIMITS } from './limits.js';
import { withDrizzleNames } from './member-names.js';
import { printModules } from './modules.js';
import { Names } from './names.js';
import { relationStatements } from './relations.js';
import { sharedStatements } from './shared.js';
import { rowTypes, tableStatement } from './tables.js';

function introduction({ name, comment, schemas, extensions }: Database): string {
  const needed = extensions
    .filter((extension) => !extension.external)
    .map((extension) => {
      const schema = extension.schema ? ` WITH SCHEMA ${quoteName(extension.schema)}` : '';
      return clauses(
        `CREATE EXTENSION IF NOT EXISTS ${quoteName(extension.name)}${schema};`,
        extension.comment && lineComment(extension.comment),
      );
    });
  const aboutDefaultSchema = schemas.find((schema) => schema.name === DEFAULT_SCHEMA)?.comment;
  const setup = needed.length > 0 && ['Run this before the first migration:', ...needed].join('\n');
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
  const database = withDrizzleNames(withWrittenMembers(model));
  const names = new Names(database);
  const builders = new Builders(names, options);
  const ordered = tablesInOrder(database);
  const written = new Set<string>();
  const tables = ordered.map((table) => {
    const statement = tableStatement(table, { names, builders, isWritten: (name) => written.has(nameKey(name)) });
    written.add(nameKey(table));
    return { table, statements: [statement, ...rowTypes(table, names)] };
  });
  return {
    introduction: introduction(database),
    shared: [...sharedStatements(database, names), ...builders.definitions],
    tables,
    relations: relationStatements(model, ordered, names),
  };
}

function write(model: Database, options: WriteOptions): TextFile[] {
  const code = generate(model, options);
  if (options.layout === 'folder') return printFolder(code, model.domains, options);
  const all = [...code.shared, ...code.tables.flatMap(({ statements }) => statements), ...code.relations];
  const module = {
    stem: 'schema',
    comment: code.introduction,
    statements: all.filter((statement) => statement.isExported),
  };
  return printModules({
    banner: BANNER,
    modules: [module],
    statements: all,
    importPath: String,
  });
}

export const drizzleWriter: BuiltInWriter = {
  name: 'drizzle',
  targets: (options) => ormTargets({ label: 'Drizzle', support: drizzleSupport(options), limits: DRIZZLE_LIMITS }),
  withNames: (database) => withDrizzleNames(withWrittenMembers(database)),
  write,
};
