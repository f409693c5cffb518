// A model that someone wrote by hand need not spell things as the readers do.

import type { Difference } from '../compare/differences.js';
import type { Database, SqlObject } from '../model/database.js';
import { allOf } from '../model/lookup.js';
import { parseGrant } from '../plan/grants.js';
import { foldedName, tokenize } from '../sql/lexer.js';
import { printType } from '../sql/postgres/types.js';
import { resolveTypeText } from '../sql/type-names.js';

function usualSpellingOf(text: string): string | undefined {
  const type = resolveTypeText(text, 'pgsql');
  return type && printType(type);
}

/** Grants are paired by name, and the readers name each after its one role. */
function isNamedAfterRole({ name, table, definition }: SqlObject): boolean {
  const grant = parseGrant(definition);
  const [role] = grant ? tokenize(grant.role, 'pgsql') : [];
  if (!grant || !role) return false;
  const roleName = foldedName(role) === 'public' ? 'PUBLIC' : foldedName(role);
  const holder = roleName + (grant.withGrantOption ? ' with grant option' : '');
  return table === undefined ? name.startsWith(`${holder} on `) : name === holder;
}

export function isOfSpelling({ kind, change, object, properties }: Difference, meant: Database): boolean {
  if (kind === 'grant') {
    const table = object.member === undefined ? undefined : object.name;
    return allOf(meant, 'objects').some(
      ({ item }) => item.kind === 'grant' && [undefined, table].includes(item.table) && !isNamedAfterRole(item),
    );
  }
  return (
    change === 'changed' &&
    properties.every(({ name, from, to }) => name === 'type' && from && to && usualSpellingOf(from) === to)
  );
}
