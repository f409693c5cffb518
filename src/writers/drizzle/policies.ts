// Policies: what Drizzle cannot say of them, and the code for the rest.
import type { DrizzleVersion } from '../../formats/drizzle/implied-names.js';
import { array, call, type Expression, options, text } from '../../formats/typescript/syntax.js';
import type { Pass } from '../../lower/target.js';
import { mapItems } from '../../lower/traverse.js';
import type { Database, SqlObject } from '../../model/database.js';
import { required } from '../../model/diagnostics.js';
import { groupBy, patch } from '../../model/lists.js';
import { allOf, finderOf } from '../../model/lookup.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import type { Table } from '../../model/table.js';
import type { Sql } from '../../model/types.js';
import { escapeInStrings, onOneLine } from '../../sql/fragments.js';
import { type Policy, parsePolicy } from '../../sql/postgres/policies.js';
import { isSayable, isSayableKey, SEPARATORS } from './kit.js';
import { rawSql } from './sql.js';

/** Kit quotes any other role. */
const ROLE_KEYWORDS = ['current_user', 'current_role', 'session_user'];

function conditionText(condition: Sql, version: DrizzleVersion): string {
  const plain = { ...condition, text: onOneLine(condition) };
  return version === 0 ? escapeInStrings(plain, SEPARATORS.policy) : plain.text;
}

function isWritable(name: string, { roles, using, withCheck }: Policy, version: DrizzleVersion): boolean {
  const names = roles.map((role) => role.name);
  const conditions = [using, withCheck].flatMap((condition) => (condition ? conditionText(condition, version) : []));
  const isSplit =
    names.some((role) => role.includes(',')) ||
    [name, ...names, ...conditions].some((field) => field.search(SEPARATORS.policy) >= 0);
  const isMistaken = roles.some((role) => role.isQuoted && ROLE_KEYWORDS.includes(role.name));
  return isSayableKey(name) && names.every((name) => isSayable(name)) && !isMistaken && !(version === 0 && isSplit);
}

export function fitPolicies(version: DrizzleVersion): Pass {
  return (database, losses) => {
    if (database.schemas.every(({ objects }) => objects.length === 0)) return database;
    const findTable = finderOf(database, 'tables');
    // Kit 0 keeps the policies on others' tables in one list, by their names.
    const linked = new Set<string>();
    function objectionTo({ name, definition }: SqlObject, table: Table): string | undefined {
      const policy = parsePolicy(definition);
      if (!policy) return 'its SQL is more than one CREATE POLICY';
      if (!isWritable(name, policy, version)) return 'drizzle-kit cannot write a name in it';
      if (!table.external) return table.rowSecurity ? undefined : 'it would turn row security on for its table';
      if (version === 0 && linked.has(name)) return 'drizzle-kit takes one policy of that name on external tables';
      linked.add(name);
      return undefined;
    }
    return mapItems(database, 'objects', (object, at, { schema }) => {
      if (object.kind !== 'policy' || object.external) return object;
      const table = findTable({ schema, name: object.table ?? '' });
      const objection = table ? objectionTo(object, table) : 'the code does not have its table';
      if (objection) return losses.drop('policy', at, `%s is left out: ${objection}.`);
      if (object.comment) losses.drop('comment', at, 'Drizzle has no comments on policies: the one on %s is left out.');
      return patch(object, { comment: undefined });
    });
  };
}

/** Returns a function that gives the policies on a table. */
export function policyFinder(database: Database): (table: QualifiedName) => SqlObject[] {
  const policies = allOf(database, 'objects').filter(({ item }) => item.kind === 'policy' && !item.external);
  const byTable = groupBy(policies, ({ schema, item }) => nameKey({ schema, name: item.table ?? '' }));
  return (table) => byTable.get(nameKey(table))?.map(({ item }) => item) ?? [];
}

export function policyCall({ name, definition }: SqlObject, version: DrizzleVersion): Expression {
  const { isRestrictive, command, roles, using, withCheck } = required(parsePolicy(definition), 'a policy');
  const named = roles.some((role) => role.name === 'public') ? [] : roles.map((role) => text(role.name));
  const config = options({
    as: isRestrictive && 'restrictive',
    for: command !== 'all' && command,
    to: named.length > 1 ? array(named) : named[0],
    using: using && rawSql(conditionText(using, version)),
    withCheck: withCheck && rawSql(conditionText(withCheck, version)),
  });
  return call('pgPolicy', text(name), config);
}
