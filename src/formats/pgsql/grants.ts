import type { SqlObject } from '../../model/database.js';
import type { QualifiedName } from '../../model/names.js';
import { quoteName, quoteNames, quoteQualified } from '../../sql/postgres/quote.js';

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
}

/** All that one role may do with one object, in one spelling, so that equal grants are equal text. */
export function grantObject({ target, role, privileges, withGrantOption, isRevoked }: Grant): SqlObject {
  const { keyword, schema, name } = target;
  const signature = keyword === 'ROUTINE' ? `(${target.arguments ?? ''})` : '';
  const on = `ON ${keyword} ${keyword === 'SCHEMA' ? quoteName(name) : quoteQualified(target)}${signature}`;
  const list = privileges
    .map((privilege) => privilege.name + (privilege.columns ? ` ${quoteNames(privilege.columns.toSorted())}` : ''))
    .sort()
    .join(', ');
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
