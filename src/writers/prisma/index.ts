import { BANNER } from '../../formats/banner.js';
import { prismaSupport } from '../../formats/prisma/support.js';
import type { Pass, Target } from '../../lower/target.js';
import { mapItems } from '../../lower/traverse.js';
import { ormTargets } from '../../migrate/companion/prerequisites.js';
import type { Database } from '../../model/database.js';
import type { TextFile, WriteOptions } from '../../model/formats.js';
import { allOf } from '../../model/lookup.js';
import { DEFAULT_SCHEMA } from '../../model/names.js';
import type { Dialect } from '../../model/types.js';
import type { BuiltInWriter } from '../writer.js';
import { enumBlock, modelBlock, viewBlock } from './blocks.js';
import type { Context } from './context.js';
import type { Engine, Limit } from './engine.js';
import { OTHER_ENGINES } from './engines/index.js';
import { fieldTyper } from './field-types.js';
import { headerBlocks, introduction } from './header.js';
import { withUniqueIndexes } from './limits/indexes.js';
import { withPrismaNames } from './member-names.js';
import { Names } from './names.js';
import { POSTGRES } from './postgres.js';
import { RelationFields } from './relations.js';
import { printBlock } from './syntax.js';

function write(model: Database, options: WriteOptions, engine: Engine): TextFile[] {
  const database = withUniqueIndexes(withPrismaNames(model, engine));
  const tables = allOf(database, 'tables').filter(({ item }) => !item.external);
  const enums = allOf(database, 'enums').filter(({ item }) => !item.external);
  const views = allOf(database, 'views');
  const schemas = [...new Set([...tables, ...views, ...enums].map(({ schema }) => schema))];
  const context: Context = {
    engine,
    names: new Names(database, options.naming),
    typeOf: fieldTyper(database, engine),
    extensions: database.extensions,
    hasSchemas: schemas.some((schema) => schema !== DEFAULT_SCHEMA),
  };
  const relations = new RelationFields(database, context.names, engine, options.naming);
  const blocks = [
    ...headerBlocks(database, context.hasSchemas ? schemas : [], engine, options),
    ...tables.flatMap((table) =>
      relations.isImplicit(table.item) ? [] : modelBlock(table, relations.of(table), context),
    ),
    ...views.map((view) => viewBlock(view, context)),
    ...enums.map((type) => enumBlock(type, context)),
  ];
  const parts = [`// ${BANNER}`, introduction(database), ...blocks.map(printBlock)];
  return [{ path: 'schema.prisma', text: `${parts.filter(Boolean).join('\n\n')}\n` }];
}

function targetFor(engine: Engine, options: WriteOptions): Target {
  const bound = (limits: readonly Limit[]): Pass[] =>
    limits.map((limit) => (database, losses, original) => limit(database, losses, engine, original));
  const { rewrites, limits, names, unbuilt } = engine.passes;
  return {
    label: 'Prisma',
    support: prismaSupport(options, engine.dialect),
    rewrites: bound(rewrites),
    limits: bound(limits),
    names: bound(names),
    unbuilt: bound(unbuilt),
  };
}

export async function prismaWriter(dialect: Dialect = 'pgsql'): Promise<BuiltInWriter> {
  const engine = dialect === 'pgsql' ? POSTGRES : await OTHER_ENGINES[dialect]();
  return {
    name: 'prisma',
    targets: (options) => ormTargets(targetFor(engine, options), engine.rules),
    // A view block describes a view that something else has to create, after the migration.
    withNames: (database) =>
      withPrismaNames(
        mapItems(database, 'views', () => undefined),
        engine,
      ),
    write: (database, options) => write(database, options, engine),
  };
}
