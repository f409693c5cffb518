import { extensionSetup } from '../../formats/extension-setup.js';
import { TYPEORM_SUPPORT } from '../../formats/typeorm/support.js';
import { ormTargets } from '../../migrate/companion/prerequisites.js';
import type { TextFile, WriteOptions } from '../../model/formats.js';
import { allOf } from '../../model/lookup.js';
import type { BuiltInWriter } from '../writer.js';
import { tableEntity } from './entities.js';
import { printFiles } from './files.js';
import { TYPEORM_PASSES } from './limits/index.js';
import { type Lowered, unmanagedIn } from './limits/unmanaged.js';
import { withTypeormNames } from './member-names.js';
import { planOf } from './plan.js';
import { sharedDeclarations } from './shared.js';
import { viewEntity } from './views.js';

function introduction(database: Lowered): string {
  const setup = extensionSetup(unmanagedIn(database).extensions);
  return [database.name, database.comment?.trim(), setup].filter(Boolean).join('\n\n');
}

function write(lowered: Lowered, options: WriteOptions): TextFile[] {
  const plan = planOf(withTypeormNames(lowered), options.naming);
  const entities = [
    ...plan.tables.map((table) => tableEntity(table, plan)),
    ...plan.views.map((view) => viewEntity(view, plan)),
  ];
  const shared = sharedDeclarations(allOf(lowered, 'enums'), plan.names);
  return printFiles({ introduction: introduction(lowered), shared, entities }, options);
}

export const typeormWriter: BuiltInWriter = {
  name: 'typeorm',
  targets: () => ormTargets({ label: 'TypeORM', support: TYPEORM_SUPPORT, ...TYPEORM_PASSES }),
  withNames: withTypeormNames,
  write,
};
