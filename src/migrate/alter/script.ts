// A migration as a script, and the hazards that stop it from being written.
import { BANNER } from '../../formats/banner.js';
import { isRoutine } from '../../model/database.js';
import { type Diagnostic, fail } from '../../model/diagnostics.js';
import type { DiffOptions } from '../../model/formats.js';
import { countOf } from '../../model/lists.js';
import { printStep } from '../../plan/print.js';
import type { Step } from '../../plan/steps.js';
import { lineComment } from '../../sql/postgres/quote.js';
import type { Migration } from './index.js';

export const stepsOf = ({ before, transaction, after }: Migration): Step[] => [before, ...transaction, ...after].flat();

const isEmpty = (migration: Migration): boolean => stepsOf(migration).length === 0;

/** `hints` say what else the user may have meant. */
export function refuseHazards(
  migration: Migration,
  allowed: DiffOptions['allow'] = [],
  hints: readonly Diagnostic[],
): void {
  const refused = stepsOf(migration)
    .flatMap(({ hazards = [] }) => hazards)
    .filter(
      ({ kind }) =>
        (kind === 'data-loss' || kind === 'security') && !allowed.includes(kind) && !allowed.includes('all'),
    );
  if (refused.length === 0) return;
  const kinds = [...new Set(refused.map(({ kind }) => kind))].join(',');
  const message = `The migration is refused, because of ${countOf(refused.length, 'hazard')}.`;
  const hint = [
    ...refused.map(({ kind, reason }) => `${kind}: ${reason}`),
    ...hints.map((rename) => `${rename.message} ${rename.hint}`),
    `To write it all the same, add --allow ${kinds}.`,
  ].join('\n');
  fail('hazard', message, { hint });
}

function printGroup(steps: readonly Step[]): string {
  const lines = steps.flatMap((step) => [
    ...(step.hazards ?? []).map(({ kind, reason }) => lineComment(`Hazard (${kind}): ${reason}`)),
    `${printStep(step, false)};`,
  ]);
  return lines.join('\n');
}

/** `purpose` is a comment for the top. */
export function printMigration(migration: Migration, purpose?: string): string {
  const { before, transaction, after } = migration;
  const body = transaction.map(printGroup).filter(Boolean);
  const hasRoutines = transaction.flat().some((step) => 'object' in step && isRoutine(step.object));
  const sections = [
    lineComment(BANNER),
    purpose && lineComment(purpose),
    isEmpty(migration) && lineComment('There is nothing to change.'),
    before.length > 0 &&
      `${lineComment('An enum value cannot be used in the transaction that adds it.')}\n${printGroup(before)}`,
    // A function's body may name a table that is created after it.
    ...(body.length > 0
      ? ['BEGIN;', hasRoutines && 'SET LOCAL check_function_bodies = false;', ...body, 'COMMIT;']
      : []),
    ...after.map(printGroup),
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}
