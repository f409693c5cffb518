// What a config changes in a schema before it is written.
import type { Database } from '../model/database.js';
import type { Report } from '../model/diagnostics.js';
import { withDomains } from './domains.js';
import { withNewNames } from './names.js';
import type { Reshaping, RuleBook } from './rules.js';
import { withTypeOverrides } from './types.js';

/** Names come last, so that all patterns use the source's. */
export function reshape(database: Database, reshaping: Reshaping, book: RuleBook, report: Report): Database {
  const grouped = withDomains(withTypeOverrides(database, reshaping, book), reshaping.domains, book);
  return withNewNames(grouped, reshaping, book, report);
}
