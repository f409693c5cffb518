import { extensionSetup } from '../../formats/extension-setup.js';
import { engineNote } from '../../formats/typeorm/drivers.js';
import { TYPEORM_SUPPORT } from '../../formats/typeorm/support.js';
import type { Target } from '../../lower/target.js';
import { ormTargets } from '../../migrate/companion/prerequisites.js';
import type { TextFile, WriteOptions } from '../../model/formats.js';
import { allOf } from '../../model/lookup.js';
import type { Dialect } from '../../model/types.js';
import type { BuiltInWriter } from '../writer.js';
import type { CodeDriver } from './driver.js';
import { tableEntity } from './entities.js';
import { printFiles } from './files.js';
import { POSTGRES_PASSES } from './limits/index.js';
import { type Lowered, unmanagedIn } from './limits/unmanaged.js';
import { withTypeormNames } from './member-names.js';
import { planOf } from './plan.js';
import { POSTGRES } from './postgres.js';
import { sharedDeclarations } from './shared.js';
import { viewEntity } from './views.js';

function introduction(database: Lowered): string {
  const setup = extensionSetup(unmanagedIn(database).extensions);
  return [database.name, database.comment?.trim(), setup].filter(Boolean).join('\n\n');
}

function write(lowered: Lowered, options: WriteOptions, driver: CodeDriver): TextFile[] {
  const plan = planOf(withTypeormNames(lowered, driver), options.naming, driver);
  const entities = [
    ...plan.tables.map((table) => tableEntity(table, plan)),
    ...plan.views.map((view) => viewEntity(view, plan)),
  ];
  const shared = sharedDeclarations(allOf(lowered, 'enums'), plan.names);
  const note = driver.dialect === 'pgsql' ? undefined : engineNote(driver.dialect);
  return printFiles({ note, introduction: introduction(lowered), shared, entities }, options);
}

function writerFor(driver: CodeDriver, targets: readonly Target[]): BuiltInWriter {
  return {
    name: 'typeorm',
    targets: () => targets,
    withNames: (lowered) => withTypeormNames(lowered, driver),
    write: (lowered, options) => write(lowered, options, driver),
  };
}

export async function typeormWriter(dialect: Dialect = 'pgsql'): Promise<BuiltInWriter> {
  if (dialect === 'pgsql')
    return writerFor(POSTGRES, ormTargets({ label: 'TypeORM', support: TYPEORM_SUPPORT, ...POSTGRES_PASSES }));
  return writerFor(...(await (await import('./engines/index.js')).loadEngine(dialect)));
}
