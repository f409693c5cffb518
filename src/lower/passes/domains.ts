import { countOf, patch, revise } from '../../model/lists.js';
import { nameKey } from '../../model/names.js';
import type { Pass } from '../target.js';

/** For a target in which a table is in one group at most, and a group is made by its tables. */
export const keepFirstDomains: Pass = (database, losses) => {
  const placed = new Set<string>();
  let lost = 0;
  const domains = revise(database.domains, (domain) => {
    const tables = revise(domain.tables, (name) => {
      if (placed.has(nameKey(name))) return undefined;
      placed.add(nameKey(name));
      return name;
    });
    lost += domain.tables.length - tables.length + Number(tables.length === 0);
    return tables.length > 0 ? patch(domain, { tables }) : undefined;
  });
  if (lost > 0) {
    const message = `A table stays only in its first group. Left out: ${countOf(lost, 'membership or empty group', 'memberships or empty groups')}.`;
    losses.report({ code: 'domain', effect: 'skipped', message });
  }
  return patch(database, { domains });
};
