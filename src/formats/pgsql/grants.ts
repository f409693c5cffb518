import type { SqlObject } from '../../model/database.js';
import { words } from '../../model/lists.js';
import type { QualifiedName } from '../../model/names.js';
import { quoteName, quoteNames, quoteQualified } from '../../sql/postgres/quote.js';

/** What `ALL` gives on a table in every version. From PostgreSQL 17 on, it also gives `MAINTAIN`. */
export const TABLE_PRIVILEGES: readonly string[] = words('DELETE INSERT REFERENCES SELECT TRIGGER TRUNCATE UPDATE');

/** Follows what is left of `ALL`. To name `MAINTAIN` would fail on an older server. */
export const MAINTAIN_NOTE = '/* ALL also gave MAINTAIN, from PostgreSQL 17 on */';

export interface GrantTarget extends QualifiedName {
  /** A view is a `TABLE` here, a procedure a `ROUTINE`, and a domain a `TYPE`. A schema has its own name twice. */
  readonly keyword: 'TABLE' | 'SEQUENCE' | 'ROUTINE' | 'TYPE' | 'SCHEMA';
  /** A routine's argument types. */
  readonly arguments?: string;
}

export interface Privilege {
  /** In capitals, and never `ALL`. */
  readonly name: string;
  readonly columns?: readonly string[];
}

export interface Grant {
  readonly target: GrantTarget;
  /** Undefined for `PUBLIC`. */
  readonly role?: string;
  readonly privileges: readonly Privilege[];
  readonly withGrantOption?: boolean;
  /** It takes away what `PUBLIC` has without asking, such as the right to run a function. */
  readonly isRevoked?: boolean;
  /** It comes from `ALL` on a table, so it has `MAINTAIN` too if the server has that. */
  readonly mayMaintain?: boolean;
}

export function privilegeList({ privileges, mayMaintain }: Pick<Grant, 'privileges' | 'mayMaintain'>): string {
  const list = privileges
    .map(({ name, columns }) => name + (columns ? ` ${quoteNames(columns.toSorted())}` : ''))
    .sort()
    .join(', ');
  if (!mayMaintain) return list;
  return list === TABLE_PRIVILEGES.join(', ') ? 'ALL' : `${list} ${MAINTAIN_NOTE}`;
}

/** All that one role may do with one object, in one spelling, so that equal grants are equal text. */
export function grantObject(grant: Grant): SqlObject {
  const { target, role, withGrantOption, isRevoked } = grant;
  const { keyword, schema, name } = target;
  const signature = keyword === 'ROUTINE' ? `(${target.arguments ?? ''})` : '';
  const on = `ON ${keyword} ${keyword === 'SCHEMA' ? quoteName(name) : quoteQualified(target)}${signature}`;
  const list = privilegeList(grant);
  const grantee = role === undefined ? 'PUBLIC' : quoteName(role);
  const text = isRevoked
    ? `REVOKE ${list} ${on} FROM ${grantee}`
    : `GRANT ${list} ${on} TO ${grantee}${withGrantOption ? ' WITH GRANT OPTION' : ''}`;
  const holder = (role ?? 'PUBLIC') + (withGrantOption ? ' with grant option' : '');
  const definition = { dialect: 'pgsql', text } as const;
  if (keyword === 'TABLE') return { kind: 'grant', name: holder, table: name, definition, dependsOn: [] };
  return {
    kind: 'grant',
    name: `${holder} on ${keyword.toLowerCase()} ${name}${signature}`,
    definition,
    dependsOn: keyword === 'SCHEMA' ? [] : [{ schema, name }],
  };
}
