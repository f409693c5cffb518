// Proves a migration: on the old schema it runs, and leaves what a new database of the target would hold.
import { differencesOf } from '../compare/differences.js';
import { rewordWith } from '../compare/embedded/reword.js';
import type { EmbeddedServer } from '../compare/embedded/server.js';
import { compare } from '../compare/sides.js';
import { type Journey, theirsIn } from '../diff/index.js';
import { stepsOf } from '../migrate/alter/script.js';
import type { Database } from '../model/database.js';
import type { Report } from '../model/diagnostics.js';
import { planCreation } from '../plan/create.js';
import { printStep } from '../plan/print.js';
import { alter } from '../plan/tables.js';
import { markExternal } from '../select/external.js';
import { gapsOf, isArtefact, mismatchOf, refusalsOf, standInsOf } from './findings.js';
import { load } from './load.js';
import { withOutsiders } from './outsiders.js';
import { statementsOf } from './statements.js';
import { subjectOf } from './subjects.js';
import { Trial } from './trial.js';

/** Only the new side may know of some of what others own. What is there already refuses to be made again. */
async function addOutsiders(trial: Trial, end: Database): Promise<void> {
  const isTheirs = theirsIn([end]);
  const steps = planCreation(withOutsiders(end)).flat();
  const theirs = steps.filter((step) => {
    if (step.kind === 'createSchema') return isTheirs({ schema: step.name, name: '' });
    if (step.kind === 'createExtension')
      return end.extensions.some((own) => own.external && own.name === step.extension.name);
    if (step.kind === 'comment' || ('object' in step && (step.object.table || step.object.kind === 'grant')))
      return false;
    const object = subjectOf(step, [end])?.object;
    return object?.schema !== undefined && isTheirs({ schema: object.schema, name: object.name });
  });
  for (const step of theirs) {
    if (!(await trial.attempt(printStep(step, false))) || step.kind !== 'createTable') continue;
    const parts = [
      ...step.table.item.columns.map((column) => alter(step.table, { kind: 'addColumn', column })),
      ...step.constraints.map((constraint) => alter(step.table, { kind: 'addConstraint', constraint })),
    ];
    for (const part of parts) await trial.attempt(printStep(part, false));
  }
}

async function migrate(trial: Trial, { migration }: Journey, script: string): Promise<void> {
  const steps = new Map(stepsOf(migration).map((step) => [statementsOf(printStep(step, false))[0], step]));
  // The script runs with a server's usual settings, and what it does not commit is lost.
  await trial.server.run('RESET check_function_bodies');
  for (const statement of statementsOf(script)) {
    const step = steps.get(statement);
    if ((await trial.run(step, statement)) || step?.kind !== 'drop') continue;
    // One object that could not be built must not keep the others from going.
    await trial.attempt(printStep({ ...step, ifExists: true }, false));
  }
  await trial.server.run('ROLLBACK');
}

/** Runs `script`, which is the journey's migration as it is printed. Each fault is reported as an error. */
export async function verifyMigration(
  server: EmbeddedServer,
  journey: Journey,
  script: string,
  report: Report,
): Promise<void> {
  const databases = [journey.end, journey.start];
  const readBack = async (): Promise<Database> => markExternal(await server.readBack(), theirsIn(databases));
  const [target, trial] = [new Trial(server, databases), new Trial(server, databases)];
  // The target goes first: its stand-ins for tablespaces stay, and no transaction could make them.
  await load(target, journey.end);
  target.excuseAll('the new schema does not load');
  const meant = await readBack();

  await load(trial, journey.start);
  trial.excuseAll('the old schema does not load');
  await addOutsiders(trial, journey.end);
  await migrate(trial, journey, script);

  const trials = [trial, target];
  const refusals = refusalsOf(trial, await server.version(), true);
  for (const finding of [...standInsOf(trials, databases), ...refusals]) report(finding);
  if (refusals.length > 0) return;
  for (const gap of gapsOf(trials)) report(gap);
  const { pairs } = await compare(meant, await readBack(), rewordWith(server), () => undefined);
  for (const difference of differencesOf(pairs)) {
    if (!isArtefact(difference, trials)) report(mismatchOf(difference, 'After the migration', databases));
  }
}
