// The characters that names and comments cannot have.
import { rename } from '../../../lower/rename.js';
import { type At, globalSite, type Losses, objectSite, partSite } from '../../../lower/sites.js';
import type { Pass } from '../../../lower/target.js';
import { MEMBER_KINDS, mapColumns, mapItems, mapMembers } from '../../../lower/traverse.js';
import type { ObjectName } from '../../../model/diagnostics.js';
import { claim } from '../../../model/lists.js';
import { nameKey } from '../../../model/names.js';
import type { Described, Named } from '../../../model/table.js';

const NOT_IN_XML = /[^\t\n\r -\ufffd]/g;
/** A name or a choice becomes a string on one line of a program, in which `|` starts the next item. */
const NOT_PLAIN = /[|\p{Cc}\ufffe\uffff]/gu;

export const isPlainText = (text: string): boolean => text !== '' && text.search(NOT_PLAIN) < 0;

const plainName = (name: string): string => name.replace(NOT_PLAIN, '_').replace(/^\s+$/, '_');

function reportRename(losses: Losses, at: At, name: string, renamedTo?: ObjectName): void {
  const message = `%s is renamed to ${name}: in Clarion, a name cannot be blank, or hold a | or a control character.`;
  losses.add('approximated', 'renamed', at, message, { renamedTo });
}

/** Each item whose name must change, with a new one that none of the others has. */
function renamesAmong<Item extends Named>(items: readonly Item[]): [Item, string][] {
  const unfit = items.filter(({ name }) => plainName(name) !== name);
  const taken = new Set(unfit.length > 0 ? items.map(({ name }) => name) : []);
  return unfit.map((item) => [
    item,
    claim(taken, (attempt) => plainName(item.name) + (attempt === 1 ? '' : `_${attempt}`)),
  ]);
}

export const fitObjectNames: Pass = (database, losses) => {
  const names = new Map<string, string>();
  for (const [schema, name] of renamesAmong(database.schemas)) {
    names.set(schema.name, name);
    reportRename(losses, () => globalSite('schema', schema), name, { name });
  }
  for (const { name: schema, tables, enums } of database.schemas) {
    for (const [item, name] of renamesAmong([...tables, ...enums])) {
      const old = { schema, name: item.name };
      names.set(`${'values' in item ? 'enums' : 'tables'}\0${nameKey(old)}`, name);
      reportRename(losses, () => objectSite(old, item), name, { schema: names.get(schema) ?? schema, name });
    }
    for (const table of tables) {
      const owner = { schema, name: table.name };
      for (const [column, member] of renamesAmong(table.columns)) {
        names.set(`column\0${nameKey(owner)}\0${column.name}`, member);
        reportRename(losses, () => partSite(owner, column), member, { ...owner, member });
      }
    }
  }
  if (names.size === 0) return database;
  return rename(database, {
    schema: (name) => names.get(name) ?? name,
    item: (list, name) => names.get(`${list}\0${nameKey(name)}`) ?? name.name,
    column: (table, name) => names.get(`column\0${nameKey(table)}\0${name}`) ?? name,
  });
};

export const fitMemberNames: Pass = (database, losses) =>
  mapMembers(database, MEMBER_KINDS, (member, at, { schema, owner }) => {
    const name = member.name && plainName(member.name);
    if (!name || name === member.name) return member;
    // Where a column has the same name, a program would take renamedTo to be about that column.
    const isShared = owner.columns.some((column) => column.name === member.name);
    reportRename(losses, at, name, isShared ? undefined : { schema, name: owner.name, member: name });
    return { ...member, name };
  });

export const fitComments: Pass = (database, losses) => {
  function fit<Holder extends Described>(holder: Holder, at: At): Holder {
    const comment = holder.comment?.replace(NOT_IN_XML, '\ufffd');
    if (comment === holder.comment) return holder;
    losses.approximate(
      'comment-character',
      at,
      'The comment on %s has characters that XML cannot hold: each becomes U+FFFD.',
    );
    return { ...holder, comment };
  }
  const fitted = mapMembers(mapColumns(mapItems(database, 'tables', fit), fit), MEMBER_KINDS, fit);
  return fit(fitted, () => ({ label: 'the dictionary' }));
};

/** A dictionary needs a name. Its driver, ODBC, names no engine. */
export const fitDictionary: Pass = (database, losses) => {
  const name = plainName(database.name);
  if (name !== database.name) reportRename(losses, () => ({ label: 'the dictionary' }), name);
  return { ...database, name: name || 'schema', dialect: undefined };
};
