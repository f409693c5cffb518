import { locate, type Value } from '../../formats/typescript/evaluate/index.js';
import type { SqlObject } from '../../model/database.js';
import type { Draft } from '../../model/draft.js';
import { words } from '../../model/lists.js';
import { isSelfContained, withoutComments } from '../../sql/fragments.js';
import { clauses, quoteName, quoteQualified } from '../../sql/postgres/quote.js';
import { type Made, madeBy } from './api.js';
import type { Context } from './context.js';
import { argument, giveUp } from './reading.js';
import type { Shape } from './shapes.js';

const ROLE_KEYWORDS = words('public current_user current_role session_user');

export function readPolicy(made: Made, table: Shape, { reading, printer }: Context): Draft<SqlObject> {
  const name = reading.stored(reading.text(argument(made)));
  const option = (key: string): Value | undefined => reading.option(made.args?.[1], key);
  const choice = (key: string, usual: string, others: string): string | undefined => {
    const given = reading.optionalText(option(key))?.toUpperCase() ?? usual;
    if (given === usual) return undefined;
    return words(others).includes(given)
      ? `${key.toUpperCase()} ${given}`
      : giveUp(made.node, `${given} is no kind of policy`);
  };
  const condition = (keyword: string, value: Value | undefined): string | undefined => {
    const sql = value && printer.sql(value, 'none');
    if (sql && !isSelfContained(sql)) giveUp(made.node, 'its condition is not one whole expression');
    return sql && `${keyword} (${withoutComments(sql)})`;
  };
  const to = option('to');
  const roles = (to ? reading.oneOrMore(to) : []).map((role) => {
    const declared = madeBy(role);
    return reading.text(declared?.maker === 'pgRole' ? argument(declared) : role);
  });
  const printed = roles.toSorted().map((role) => (ROLE_KEYWORDS.includes(role) ? role.toUpperCase() : quoteName(role)));
  const text = clauses(
    `CREATE POLICY ${quoteName(name)} ON ${quoteQualified(table)}`,
    choice('as', 'PERMISSIVE', 'RESTRICTIVE'),
    choice('for', 'ALL', 'SELECT INSERT UPDATE DELETE'),
    roles.some((role) => role !== 'public') && `TO ${printed.join(', ')}`,
    condition('USING', option('using')),
    condition('WITH CHECK', option('withCheck')),
  );
  return { kind: 'policy', name, table: table.name, definition: { dialect: 'pgsql', text }, source: locate(made.node) };
}
