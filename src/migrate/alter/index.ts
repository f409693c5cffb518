// The plan from one model to another, both lowered for PostgreSQL.
import type { Compared } from '../../compare/sides.js';
import type { Report } from '../../model/diagnostics.js';
import { allOf, finderOf, sameSet, uniqueColumnsOf } from '../../model/lookup.js';
import { sameName } from '../../model/names.js';
import type { Plan, Step } from '../../plan/steps.js';
import { Building } from './build.js';
import { owners, withCounters } from './carry-over.js';
import { Changes } from './changes.js';
import { Clearing } from './clear.js';
import { ColumnPlanner } from './columns.js';
import { Impact } from './impact.js';
import { PartPlanner } from './parts.js';
import { newEnumValues } from './types.js';

export interface Migration {
  /** New enum values, which cannot be used in the transaction that adds them. */
  readonly before: readonly Step[];
  readonly transaction: Plan;
  /** Indexes that are built without blocking writes, which no transaction allows. */
  readonly after: Plan;
}

/** PostgreSQL cannot index a partitioned table this way, and a foreign key cannot wait for its index. */
function canWait(step: Step, { old, wanted }: Changes): boolean {
  if (step.kind !== 'createIndex') return false;
  const [table, columns] = [finderOf(old, 'tables')(step.table), uniqueColumnsOf(step.index)];
  const keys = columns ? allOf(wanted, 'tables').flatMap(({ item }) => item.foreignKeys) : [];
  const isReferenced = keys.some(
    ({ references }) => sameName(references, step.table) && sameSet(references.columns, columns ?? []),
  );
  return (
    table !== undefined &&
    !table.partitionBy &&
    !isReferenced &&
    !step.index.storage?.replicaIdentity &&
    !step.index.storage?.clustered
  );
}

function withIndexesAfter(migration: Migration, changes: Changes): Migration {
  const after: Step[][] = [];
  const transaction = migration.transaction.map((group) =>
    group.filter((step, i) => {
      const previous = group[i - 1];
      if (step.kind === 'createIndex' && canWait(step, changes)) {
        after.push([{ ...step, concurrently: true, hazards: step.hazards?.filter(({ kind }) => kind !== 'lock') }]);
        return false;
      }
      const isItsComment =
        step.kind === 'comment' &&
        previous?.kind === 'createIndex' &&
        previous.index.comment &&
        canWait(previous, changes);
      if (isItsComment) after.at(-1)?.push(step);
      return !isItsComment;
    }),
  );
  return { ...migration, transaction, after };
}

/** `renames` are the steps that turn the real old side into `compared.old`. */
export function planMigration(
  compared: Compared,
  renames: readonly Step[],
  concurrently: boolean,
  report: Report,
): Migration {
  const changes = new Changes(compared);
  const impact = new Impact(changes);
  const planners = {
    changes,
    impact,
    report,
    columns: new ColumnPlanner(changes, impact),
    parts: new PartPlanner(changes, impact),
  };
  const [clearing, building] = [new Clearing(planners), new Building(planners)];
  const before = changes.newUnits.flatMap((type) => {
    if (type.list !== 'enums') return [];
    const old = changes.before(type);
    return old && !impact.goes(old) ? newEnumValues(type, old) : [];
  });
  const cleared = [
    [...clearing.ties(), ...clearing.units()],
    [...planners.parts.rename(changes.oldUnits.filter((unit) => !impact.goes(unit))), ...clearing.typesAside()],
  ];
  const built = withCounters([building.extensions(), ...building.units(), building.ties()], changes);
  const owned = owners(changes, impact);
  const transaction = [
    building.schemas(),
    renames,
    owned.notes,
    built.notes,
    ...cleared,
    ...built.groups,
    owned.steps,
    building.grants(),
    clearing.leftovers(),
  ];
  const migration = { before, transaction, after: [] };
  return concurrently ? withIndexesAfter(migration, changes) : migration;
}
