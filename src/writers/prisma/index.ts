import { BANNER } from '../../formats/banner.js';
import { prismaSupport } from '../../formats/prisma/support.js';
import { mapItems } from '../../lower/traverse.js';
import { ormTargets } from '../../migrate/companion/prerequisites.js';
import type { Database } from '../../model/database.js';
import type { TextFile, WriteOptions } from '../../model/formats.js';
import { allOf } from '../../model/lookup.js';
import { DEFAULT_SCHEMA } from '../../model/names.js';
import type { BuiltInWriter } from '../writer.js';
import { enumBlock, modelBlock, viewBlock } from './blocks.js';
import type { Context } from './context.js';
import { fieldTyper } from './field-types.js';
import { headerBlocks, introduction } from './header.js';
import { PRISMA_PASSES } from './limits/index.js';
import { withPrismaNames } from './member-names.js';
import { Names } from './names.js';
import { RelationFields } from './relations.js';
import { printBlock } from './syntax.js';

function write(model: Database, options: WriteOptions): TextFile[] {
  const database = withPrismaNames(model);
  const tables = allOf(database, 'tables').filter(({ item }) => !item.external);
  const enums = allOf(database, 'enums').filter(({ item }) => !item.external);
  const views = allOf(database, 'views');
  const schemas = [...new Set([...tables, ...views, ...enums].map(({ schema }) => schema))];
  const context: Context = {
    names: new Names(database, options.naming),
    typeOf: fieldTyper(database),
    extensions: database.extensions,
    hasSchemas: schemas.some((schema) => schema !== DEFAULT_SCHEMA),
  };
  const relations = new RelationFields(database, context.names, options.naming);
  const blocks = [
    ...headerBlocks(database, context.hasSchemas ? schemas : [], options),
    ...tables.flatMap((table) =>
      relations.isImplicit(table.item) ? [] : modelBlock(table, relations.of(table), context),
    ),
    ...views.map((view) => viewBlock(view, context)),
    ...enums.map((type) => enumBlock(type, context)),
  ];
  const parts = [`// ${BANNER}`, introduction(database), ...blocks.map(printBlock)];
  return [{ path: 'schema.prisma', text: `${parts.filter(Boolean).join('\n\n')}\n` }];
}

export const prismaWriter: BuiltInWriter = {
  name: 'prisma',
  targets: (options) => ormTargets({ label: 'Prisma', support: prismaSupport(options), ...PRISMA_PASSES }),
  // A view block describes a view that something else has to create, after the migration.
  withNames: (database) => withPrismaNames(mapItems(database, 'views', () => undefined)),
  write,
};
