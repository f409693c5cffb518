// The SQL for all that an ORM cannot say: the plans to and from what its own migration builds.
import { PGSQL_SUPPORT } from '../../formats/pgsql/support.js';
import { builtBy } from '../../lower/built.js';
import { lower } from '../../lower/index.js';
import { POSTGRES_DIALECT } from '../../lower/postgres/index.js';
import { POSTGRES_SCRIPT } from '../../lower/postgres/script.js';
import type { Target } from '../../lower/target.js';
import { mapItems, mapSchemas } from '../../lower/traverse.js';
import { type Database, SCHEMA_LISTS } from '../../model/database.js';
import type { Report } from '../../model/diagnostics.js';
import type { TextFile } from '../../model/formats.js';
import { planCreation } from '../../plan/create.js';
import { type Unit, unitsOf } from '../../plan/order.js';
import { unitKey } from '../alter/changes.js';
import { printMigration } from '../alter/script.js';
import { planRest } from './rest.js';

/** An ORM's migration builds no trigger. */
const AS_SQL: Target = { label: 'PostgreSQL', support: { ...PGSQL_SUPPORT, 'auto-update': 'none' } };

// Lowering for the ORM has told of every loss.
const unreported: Report = () => undefined;

/** Changes each object of a schema, knowing whether it is external in `whole`. */
function mapOwnership(
  database: Database,
  whole: Database,
  change: <Item extends { readonly external?: boolean }>(item: Item, isTheirs: boolean) => Item,
): Database {
  const theirs = new Set(
    unitsOf(whole)
      .filter(({ item }) => item.external)
      .map(unitKey),
  );
  const theirSchemas = new Set(whole.schemas.filter(({ external }) => external).map(({ name }) => name));
  return SCHEMA_LISTS.reduce(
    (state, list) =>
      mapItems(state, list, (item, _, name) => change(item, theirs.has(unitKey({ ...name, list, item } as Unit)))),
    mapSchemas(database, (schema) => change(schema, theirSchemas.has(schema.name))),
  );
}

/** `coded` is the model as it is lowered for `targets`, with the names that the ORM gives. */
export async function companionOf(model: Database, coded: Database, targets: readonly Target[]): Promise<TextFile[]> {
  const whole = lower(model, [POSTGRES_DIALECT, POSTGRES_SCRIPT], unreported);
  const built = lower(coded, [builtBy(targets), AS_SQL], unreported);
  // TypeORM installs some by itself.
  const unasked = built.extensions.filter(({ name }) => !whole.extensions.some((extension) => extension.name === name));

  // What is external to the code alone is for the first script to make.
  const first = mapOwnership(built, whole, (item, isTheirs) => ({ ...item, external: isTheirs || !item.external }));
  const before = { before: [], transaction: planCreation({ ...first, extensions: whole.extensions }), after: [] };
  const migrated = mapOwnership({ ...built, extensions: [...whole.extensions, ...unasked] }, whole, (item, isTheirs) =>
    isTheirs ? item : { ...item, external: undefined },
  );
  return [
    {
      path: 'before.sql',
      text: printMigration(before, "Run this on a new database, before the ORM's first migration."),
    },
    {
      path: 'after.sql',
      text: printMigration(await planRest(migrated, whole), "Run this once, right after the ORM's first migration."),
    },
  ];
}
