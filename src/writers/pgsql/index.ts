import { BANNER } from '../../formats/banner.js';
import { POSTGRES_DIALECT } from '../../lower/postgres/index.js';
import { POSTGRES_SCRIPT } from '../../lower/postgres/script.js';
import { triggerTargets } from '../../migrate/triggers/index.js';
import { type Database, isRoutine } from '../../model/database.js';
import type { WriteOptions } from '../../model/formats.js';
import { planCreation } from '../../plan/create.js';
import { planRemoval } from '../../plan/drop.js';
import { printStep } from '../../plan/print.js';
import type { Step } from '../../plan/steps.js';
import { lineComment } from '../../sql/postgres/quote.js';
import type { BuiltInWriter } from '../writer.js';
import { createAndConnect } from './create-database.js';

function printScript(database: Database, options: WriteOptions): string {
  const { drop = false, ifNotExists = false, createDatabase, transaction } = options;
  const plan = planCreation(database);
  const outlivesDrop = (step: Step): boolean =>
    step.kind === 'createSchema' || (step.kind === 'createObject' && step.object.kind === 'other');
  const printGroup = (steps: readonly Step[]): string =>
    steps.map((step) => `${printStep(step, ifNotExists || (drop && outlivesDrop(step)))};`).join('\n');
  const about = [database.name, database.comment].filter(Boolean).join('\n\n');
  const sections = [
    lineComment(BANNER),
    about && lineComment(about),
    createDatabase && createAndConnect(createDatabase === true ? database.name : createDatabase, ifNotExists || drop),
    transaction && 'BEGIN;',
    // A function's body may name a table that is created after it.
    database.schemas.some((schema) => schema.objects.some(isRoutine)) && 'SET check_function_bodies = false;',
    drop && printGroup(planRemoval(database, plan)),
    ...plan.map(printGroup),
    transaction && 'COMMIT;',
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}

export const pgsqlWriter: BuiltInWriter = {
  name: 'pgsql',
  targets: (options) => [
    POSTGRES_DIALECT,
    POSTGRES_SCRIPT,
    ...triggerTargets({ ...options, auditLog: options.auditLog ?? (options.flattenSchema ? 'change_log' : undefined) }),
  ],
  write: (database, options) => [{ path: 'schema.sql', text: printScript(database, options) }],
};
