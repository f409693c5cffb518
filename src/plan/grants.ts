// A grant's text as data. The readers give each grant in one spelling, which is the one that is understood here.
import { MAINTAIN_NOTE, type Privilege, privilegeList, TABLE_PRIVILEGES } from '../formats/pgsql/grants.js';
import type { Sql } from '../model/types.js';
import { Cursor } from '../sql/cursor.js';
import { attempt, foldedName } from '../sql/lexer.js';

export interface ParsedGrant {
  readonly isRevoked: boolean;
  readonly privileges: readonly Privilege[];
  /** `TABLE`, `SCHEMA`, `ROUTINE` and so on. */
  readonly keyword: string;
  /** A routine's argument types. */
  readonly arguments?: Sql;
  /** The keyword and the name, as they are written. */
  readonly target: string;
  readonly role: string;
  readonly withGrantOption: boolean;
  readonly mayMaintain: boolean;
}

function takePrivilege(cursor: Cursor): Privilege {
  const name = cursor.name().value.toUpperCase();
  return { name, columns: cursor.accept('(') ? cursor.listUntil(')', () => foldedName(cursor.name())) : undefined };
}

export function parseGrant({ text, dialect }: Sql): ParsedGrant | undefined {
  return attempt(() => {
    const cursor = new Cursor(text, 'pgsql');
    const isRevoked = cursor.accept('revoke');
    if (!isRevoked) cursor.expect('grant');
    const listed = cursor.listUntil('on', () => takePrivilege(cursor));
    const first = cursor.name();
    let opening: number | undefined;
    for (let depth = 0; depth > 0 || !cursor.sees(isRevoked ? 'from' : 'to'); cursor.next()) {
      if (cursor.sees('(')) [opening, depth] = [opening ?? cursor.peek()?.end, depth + 1];
      if (cursor.sees(')')) depth--;
    }
    const target = cursor.textFrom(first);
    const types = opening === undefined ? undefined : { dialect, text: text.slice(opening, cursor.peek(-1)?.start) };
    cursor.next();
    const role = cursor.textFrom(cursor.name());
    const withGrantOption = cursor.accept('with', 'grant', 'option');
    cursor.expectEnd();
    const keyword = first.value.toUpperCase();
    const isAll = keyword === 'TABLE' && listed.some(({ name, columns }) => name === 'ALL' && !columns);
    const privileges = isAll ? TABLE_PRIVILEGES.map((name) => ({ name })) : listed;
    const mayMaintain = isAll || text.slice(0, first.start).includes(MAINTAIN_NOTE);
    return { isRevoked, privileges, keyword, arguments: types, target, role, withGrantOption, mayMaintain };
  });
}

function textOf(grant: ParsedGrant): string {
  const option = grant.withGrantOption ? ' WITH GRANT OPTION' : '';
  return `GRANT ${privilegeList(grant)} ON ${grant.target} TO ${grant.role}${option}`;
}

/** What a grant comes to on a server without `MAINTAIN` and on one with it. Undefined where that is the same. */
export function readingsOf(sql: Sql): string[] | undefined {
  const grant = parseGrant(sql);
  if (!grant?.mayMaintain) return undefined;
  return [grant.privileges, [...grant.privileges, { name: 'MAINTAIN' }]].map((privileges) =>
    textOf({ ...grant, privileges, mayMaintain: false }),
  );
}

/** The grant with other names for its columns. A column without a name goes, and so does a grant that has nothing left. */
export function withGrantColumns(sql: Sql, nameOf: (column: string) => string | undefined): Sql | undefined {
  const grant = parseGrant(sql);
  if (!grant?.privileges.some(({ columns }) => columns?.some((column) => nameOf(column) !== column))) return sql;
  const privileges = grant.privileges.flatMap(({ name, columns }) => {
    const kept = columns?.flatMap((column) => nameOf(column) ?? []);
    return kept?.length === 0 ? [] : { name, columns: kept };
  });
  return privileges.length > 0 ? { ...sql, text: textOf({ ...grant, privileges }) } : undefined;
}
