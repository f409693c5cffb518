// The server lists only what an account has some right to, and says nothing of the rest.
import type { Report } from '../../../model/diagnostics.js';
import type { Rows } from './mysql-session.js';

/** Any one of the rights, on the whole database, shows all objects of the kind. */
const NEEDS = [
  { kind: 'tables, views or columns', rights: ['SELECT'] },
  { kind: 'triggers', rights: ['TRIGGER'] },
  {
    kind: 'routines',
    rights: ['EXECUTE', 'ALTER ROUTINE', 'CREATE ROUTINE', 'SHOW_ROUTINE', 'SHOW CREATE ROUTINE', 'SELECT everywhere'],
  },
  { kind: 'events', rights: ['EVENT'] },
];

const ON_DATABASE = /^(GRANT|REVOKE) ([\w ,]+) ON (?:\*|`((?:[^`]|``)+)`)\.\* /;

/** In a grant, a database's name is a pattern as for LIKE. */
function matches(pattern: string, name: string): boolean {
  const source = pattern.replaceAll('``', '`').replace(/\\?./gsu, (part) => {
    if (part === '%' || part === '_') return part === '%' ? '.*' : '.';
    return part.replace(/^\\(?=.)/s, '').replace(/[\\^$.*+?()[\]{}|/]/, '\\$&');
  });
  return new RegExp(`^${source}$`, 'su').test(name);
}

/** With those of its active roles. */
async function rightsOn(database: string, rows: Rows): Promise<Set<string>> {
  const held = new Set<string>();
  for (const [line = ''] of await rows('SHOW GRANTS')) {
    const [, verb, list, pattern] = ON_DATABASE.exec(line) ?? [];
    if (list === undefined || (pattern !== undefined && !matches(pattern, database))) continue;
    for (const right of list.split(/, */)) {
      if (verb === 'REVOKE') held.delete(right);
      else held.add(right).add(pattern === undefined ? `${right} everywhere` : right);
    }
  }
  return held;
}

export async function reportUnseen(database: string, rows: Rows, report: Report): Promise<void> {
  const held = await rightsOn(database, rows);
  if (held.has('ALL PRIVILEGES')) return;
  for (const { kind, rights } of NEEDS.filter((need) => !need.rights.some((right) => held.has(right)))) {
    report({
      code: 'not-read',
      effect: 'dropped',
      message: `${database} may have ${kind} that this account cannot see: it lacks ${rights[0]} on the database.`,
    });
  }
}
