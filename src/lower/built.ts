import { FEATURES } from '../model/features.js';
import type { Target } from './target.js';

/** Takes a model that is lowered for an ORM to what its migration builds: a weaker form never reaches the database. */
export function builtBy(targets: readonly Target[]): Target {
  const weaker = FEATURES.filter((feature) =>
    targets.some(({ support: { [feature]: answer } }) => typeof answer === 'object' && 'weaker' in answer),
  );
  return {
    label: 'The migration',
    support: Object.fromEntries(weaker.map((feature) => [feature, 'none'])),
    limits: targets.flatMap(({ unbuilt = [] }) => unbuilt),
  };
}
