// What a trial has found, as diagnostics.
import type { Difference } from '../compare/differences.js';
import type { Missing } from '../compare/embedded/stand-ins.js';
import { detailsOf } from '../diff/print.js';
import type { Database } from '../model/database.js';
import type { Diagnostic, ObjectName } from '../model/diagnostics.js';
import { groupBy } from '../model/lists.js';
import { displayName } from '../model/names.js';
import { unitsOf } from '../plan/order.js';
import type { Gap } from './blame.js';
import { labelOf, placeOf } from './subjects.js';
import type { Trial } from './trial.js';

const MAX_NAMES = 12;

function placed({ subject, step }: Gap, databases: readonly Database[]): Pick<Diagnostic, 'object' | 'source'> {
  const own = step && 'object' in step ? step.object.source : undefined;
  return { object: subject?.object, source: own ?? (subject && placeOf(subject.object, databases)) };
}

/** `inMigration` shows the statement too, because the source does not have it. */
export function refusalsOf({ failures, databases }: Trial, version: string, inMigration = false): Diagnostic[] {
  return failures
    .filter(({ excuse, isKnockOn }) => !excuse && !isKnockOn)
    .map((failure) => {
      const { subject, statement, objection } = failure;
      const what = subject ? `${inMigration ? 'the migration of ' : ''}${labelOf(subject)}` : 'the migration';
      const hint = [objection.detail, objection.hint, inMigration && `In: ${statement}`].filter(Boolean).join('\n');
      const message = `PostgreSQL ${version} refuses ${what}: ${objection.message}.`;
      return { code: 'refused', effect: 'error', message, hint: hint || undefined, ...placed(failure, databases) };
    });
}

/** Each object is named once, however many of its statements were left out. */
export function gapsOf(trials: readonly Trial[]): Diagnostic[] {
  const gaps = trials.flatMap(({ failures, doubts, databases }) =>
    [...failures, ...doubts].filter(({ excuse }) => excuse).map((failure) => ({ failure, databases })),
  );
  const byObject = groupBy(gaps, ({ failure }) => JSON.stringify(failure.subject?.object ?? failure.statement));
  return [...byObject.values()].flatMap((group) =>
    group.slice(0, 1).map(({ failure, databases }): Diagnostic => {
      const message = `Could not check ${failure.subject ? labelOf(failure.subject) : 'a statement'}: ${failure.excuse}.`;
      return { code: 'not-verified', effect: 'dropped', message, ...placed(failure, databases) };
    }),
  );
}

const madeIn = (trials: readonly Trial[]): Missing[] => trials.flatMap(({ standIns }) => standIns.made);

export function standInsOf(trials: readonly Trial[], databases: readonly Database[]): Diagnostic[] {
  const external = databases.flatMap(unitsOf).filter(({ item, list }) => item.external && list !== 'objects');
  const names = new Set([
    ...madeIn(trials).map((missing) => `${missing.kind} ${displayName(missing)}`),
    ...external.map((unit) => `external ${displayName(unit)}`),
  ]);
  if (names.size === 0) return [];
  const more = names.size > MAX_NAMES ? `, and ${names.size - MAX_NAMES} more` : '';
  const message = `Stand-ins took the place of: ${[...names].slice(0, MAX_NAMES).join(', ')}${more}.`;
  return [{ code: 'stand-in', effect: 'assumed', message, hint: 'The real database must have these.' }];
}

function covers(outer: ObjectName, inner: ObjectName): boolean {
  const isSameOwner = outer.name === inner.name && (outer.schema ?? inner.schema) === inner.schema;
  const isWhole = outer.member === undefined || outer.member.startsWith('(');
  return isSameOwner && (isWhole || outer.member === inner.member);
}

/** Whether the difference only shows what the trials have left out or made up. */
export function isArtefact({ object, change, kind }: Difference, trials: readonly Trial[]): boolean {
  const isMadeUp = (missing: Missing): boolean =>
    missing.kind === 'schema'
      ? kind === 'schema' && missing.name === object.name
      : missing.kind !== 'role' && covers(missing, object);
  return (
    trials.some(({ failures }) => failures.some(({ subject }) => subject && covers(subject.object, object))) ||
    (change !== 'changed' && madeIn(trials).some(isMadeUp))
  );
}

const OUTCOMES = { added: 'is there, and should not be', removed: 'is missing', changed: 'is not as it was meant' };

/** The difference goes from what was meant to what PostgreSQL holds. */
export function mismatchOf(difference: Difference, when: string, databases: readonly Database[]): Diagnostic {
  const { kind, object, change } = difference;
  return {
    code: 'read-back',
    effect: 'error',
    message: `${when}, ${labelOf({ noun: kind, object })} ${OUTCOMES[change]}.`,
    hint: detailsOf(difference, String).join('\n') || undefined,
    object,
    source: placeOf(object, databases),
  };
}
