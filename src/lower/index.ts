import type { Database } from '../model/database.js';
import { type Diagnostic, isLoss, type Report } from '../model/diagnostics.js';
import { FEATURES, type Feature, type Support } from '../model/features.js';
import { countOf } from '../model/lists.js';
import { dropDependents } from './dependents.js';
import { CATALOGUE } from './features/index.js';
import { reportLetterCase } from './letter-case.js';
import { Losses } from './sites.js';
import { bySourceNames } from './source-names.js';
import type { Pass, Target } from './target.js';

/** Takes out one feature, as far as the target lacks it, and reports each use. */
export function lose(feature: Feature, support: Support, label: string): Pass {
  return (database, losses) => {
    if (support === 'full' || support === 'partial') return database;
    const entry = CATALOGUE[feature];
    const hint = typeof support === 'string' ? undefined : support.hint;
    if (typeof support === 'object' && 'weaker' in support) {
      entry.remove(database, (at) => losses.approximate(feature, at, support.weaker, hint));
      return database;
    }
    const reason = typeof support === 'string' ? `${label} has no ${entry.title}` : support.none;
    const takeOut = (support === 'referred' && entry.refer) || entry.remove;
    let hints = 0;
    const result = takeOut(database, (at, outcome, effect = entry.effect, code = feature) => {
      if (effect === 'skipped') hints++;
      else losses.add(effect, code, at, `${reason}: ${outcome}.`, { hint });
    });
    if (hints > 0) {
      const message = `${reason}: ${countOf(hints, 'is', 'are')} left out.`;
      losses.report({ code: feature, effect: 'skipped', message, hint });
    }
    return result;
  };
}

function lowerFor(database: Database, target: Target, report: Report): Database {
  const { label, support, remedy, rewrites = [], limits = [], names = [] } = target;
  const losses = new Losses((diagnostic) => {
    const hint = diagnostic.hint ?? (isLoss(diagnostic) ? remedy?.(diagnostic.code) : undefined);
    report(hint === diagnostic.hint ? diagnostic : { ...diagnostic, hint });
  });
  const run = (start: Database, passes: readonly Pass[]): Database =>
    passes.reduce((state, pass) => pass(state, losses, database), start);
  const drops = FEATURES.map((feature) => lose(feature, support[feature] ?? 'full', label));
  const dropped = run(database, [...rewrites, ...drops, ...limits]);
  const left = dropDependents(database, dropped, losses);
  if (target.dialect) reportLetterCase(database, left, target.dialect, losses);
  return run(left, names);
}

interface Lowered {
  readonly target: Target;
  readonly result: Database;
  readonly diagnostics: readonly Diagnostic[];
}

/** The writers of one engine share its target, so a model that several of them print meets its rules once. */
const FOR_ENGINES = new WeakMap<Database, Lowered>();

function lowerForEngine(database: Database, target: Target, report: Report): Database {
  let lowered = FOR_ENGINES.get(database);
  if (lowered?.target !== target) {
    const diagnostics: Diagnostic[] = [];
    lowered = { target, result: lowerFor(database, target, (each) => diagnostics.push(each)), diagnostics };
    FOR_ENGINES.set(database, lowered);
  }
  for (const diagnostic of lowered.diagnostics) report(diagnostic);
  return lowered.result;
}

/** Turns the model into one that each target, in turn, can express exactly. Every loss is reported. */
export function lower(database: Database, targets: readonly Target[], report: Report): Database {
  const { ofEngine, ofFormat } = bySourceNames(report);
  return targets.reduce(
    (state, target) => (target.dialect ? lowerForEngine(state, target, ofEngine) : lowerFor(state, target, ofFormat)),
    database,
  );
}
