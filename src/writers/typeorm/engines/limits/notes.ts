import type { At, Losses } from '../../../../lower/sites.js';
import { countOf } from '../../../../model/lists.js';

/** One line for a change that is no loss, and that many columns may share. `%s` stands for them. */
export function summarize(losses: Losses, code: string, sites: readonly At[], message: string): void {
  const [first] = sites;
  const others = sites.length > 1 ? ` and ${countOf(sites.length - 1, 'other')}` : '';
  if (first) losses.add('assumed', code, first, message.replace('%s', `%s${others}`));
}

/** TypeORM builds it as it is, but cannot tell that from the catalog. */
export function reportRepeat(losses: Losses, at: At, what = '%s'): void {
  const hint = 'The database is right as it is: take that change out of the migration.';
  losses.add(
    'assumed',
    'repeated-change',
    at,
    `TypeORM misreads ${what}, and may offer to change it in each migration.`,
    { hint },
  );
}
