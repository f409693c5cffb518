import type { Database, Domain } from '../model/database.js';
import { groupBy } from '../model/lists.js';
import { allOf } from '../model/lookup.js';
import { nameKey } from '../model/names.js';
import { matcherOf } from '../model/patterns.js';
import type { Rule, RuleBook } from './rules.js';

/** A table belongs to the first Domain that matches it, and leaves those that the source has put it in. */
export function withDomains(database: Database, rules: readonly Rule[], book: RuleBook): Database {
  if (rules.length === 0) return database;
  const rulesFor = book.matcher(rules, ({ pattern }) => matcherOf([pattern], 'object'));
  const tables = allOf(database, 'tables').map(({ schema, name }) => ({ schema, name }));
  const members = groupBy(tables, (table) => rulesFor(table)[0]?.value);
  const unclaimed = new Set(members.get(undefined)?.map(nameKey));
  const added = [...new Set(rules.map(({ value }) => value))]
    .filter((name) => !database.domains.some((domain) => domain.name === name))
    .map((name): Domain => ({ name, tables: [] }));
  const domains = [...database.domains, ...added].flatMap((domain) => {
    const own = [
      ...domain.tables.filter((table) => unclaimed.has(nameKey(table))),
      ...(members.get(domain.name) ?? []),
    ];
    const wasEmpty = domain.tables.length === 0 && !added.includes(domain);
    return own.length > 0 || wasEmpty ? [{ ...domain, tables: own }] : [];
  });
  return { ...database, domains };
}
