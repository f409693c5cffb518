// Builds a model in embedded PostgreSQL, with the statements of its `CREATE` script.
import { theirsIn } from '../diff/index.js';
import type { Database } from '../model/database.js';
import { parentsOf } from '../model/lookup.js';
import type { Column } from '../model/table.js';
import { planCreation } from '../plan/create.js';
import { printStep } from '../plan/print.js';
import type { Step } from '../plan/steps.js';
import { alter } from '../plan/tables.js';
import { constraintsOf } from '../sql/postgres/constraints.js';
import type { Failure } from './blame.js';
import { withOutsiders } from './outsiders.js';
import type { Trial } from './trial.js';

type CreateTable = Extract<Step, { kind: 'createTable' }>;

/** `ADD COLUMN` would work out a default, and `CREATE TABLE` does not. So the default is set afterwards. */
const withoutDefault = (column: Column): Column =>
  column.default?.kind === 'serial' ? column : { ...column, default: undefined };

/** Finds each part of a table that is refused, and leaves the rest standing for what depends on it. */
async function createInParts(trial: Trial, step: CreateTable, whole: Failure): Promise<void> {
  const { table } = step;
  const { columns, partitionBy } = table.item;
  const first = partitionBy || parentsOf(table.item).length > 0 ? columns : [];
  const frame = { ...table, item: { ...table.item, columns: first.map(withoutDefault) } };
  const known = trial.failures.length;
  if (await trial.run({ ...step, table: frame, constraints: [] })) {
    const rest = first.length > 0 ? [] : columns.toSorted((a, b) => Number(!!a.generated) - Number(!!b.generated));
    for (const column of rest) {
      if (await trial.run(alter(table, { kind: 'addColumn', column: withoutDefault(column) }))) continue;
      const bare = alter(table, { kind: 'addColumn', column: { name: column.name, type: column.type } });
      await trial.attempt(printStep(bare, false));
    }
    for (const { name, default: value } of columns) {
      if (value && value.kind !== 'serial') await trial.run(alter(table, { kind: 'setDefault', column: name, value }));
    }
    for (const { kind, member } of step.constraints) {
      // The step has left out the names that PostgreSQL would give, but a message needs them.
      const nameless = (other: object): string => JSON.stringify({ ...other, name: undefined });
      const constraint = constraintsOf(table.item).find(
        (own) => own.kind === kind && nameless(own.member) === nameless(member),
      );
      if (constraint) await trial.run(alter(table, { kind: 'addConstraint', constraint }));
    }
  }
  if (trial.failures.length === known) trial.failures.push(whole);
}

export async function load(trial: Trial, database: Database): Promise<void> {
  await trial.server.reset(trial.databases);
  const isTheirs = theirsIn([database]);
  const isOfOthers = ({ subject }: Failure): boolean =>
    subject !== undefined &&
    !['policy', 'trigger'].includes(subject.noun) &&
    isTheirs({ ...subject.object, schema: subject.object.schema ?? '' });
  for (const step of planCreation(withOutsiders(database)).flat()) {
    const failure = await trial.attempt(printStep(step, false), step);
    if (!failure) continue;
    if (step.kind === 'createTable') await createInParts(trial, step, failure);
    else trial.failures.push(failure);
    trial.excuseAll("it is someone else's, and cannot be built here", isOfOthers);
  }
}
