import { countOf } from '../../model/lists.js';
import type { Run } from '../run.js';

/** The line for a trial that has passed. It does not claim what could not be checked. */
export function verdictOf(claim: string, { diagnostics }: Run): string {
  const gaps = diagnostics.filter(({ code }) => code === 'not-verified').length;
  return gaps === 0
    ? `Verified: ${claim}.`
    : `Verified in part: ${claim}. ${countOf(gaps, 'object')} could not be checked.`;
}
