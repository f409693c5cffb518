// Where a foreign key points. That is known only at the end, since its table may be created after it.
import { fail } from '../../../model/diagnostics.js';
import { remembered } from '../../../model/lists.js';
import { nameKey } from '../../../model/names.js';
import type { Column, ForeignKey } from '../../../model/table.js';
import { named } from '../replay/catalog.js';
import { namesOf } from '../replay/members.js';
import type { MemberSyntax, Name, TableEntry } from '../syntax.js';
import type { Drafter } from './drafter.js';

interface Owner {
  readonly entry: TableEntry;
  readonly columns: readonly Column[];
}

type Reference = ForeignKey['references'];

/** The table has the columns that the key names, of the same types as the key's own. */
function external(drafter: Drafter, owner: Owner, key: MemberSyntax, { schema = '', name, source }: Name): Reference {
  const own = namesOf(key);
  let names = key.referencedColumns ?? [];
  if (names.length === 0) {
    names = own.length === 1 ? ['id'] : own;
    drafter.reportOn(
      owner.entry,
      key,
      'assumed-key',
      'assumed',
      `A key of %s is taken to point to ${name} (${names.join(', ')}).`,
    );
  }
  const wanted = drafter.nameOf({ schema, name });
  const table = remembered(drafter.externals, nameKey(wanted).toLowerCase(), () => ({
    ...wanted,
    source,
    columns: [],
  }));
  const columns = names.map((column, i) => {
    const [known, type] = [named(table.columns, column), named(owner.columns, own[i] ?? '')?.type];
    if (type && !known) table.columns.push({ name: column, type, source });
    return known?.name ?? column;
  });
  return { schema: table.schema, name: table.name, columns };
}

export function referenceOf(drafter: Drafter, owner: Owner, key: MemberSyntax, name: Name): Reference | undefined {
  const { catalog, grammar } = drafter.session;
  const target = catalog.findTable(name);
  if (!target || target.isUnknown) return external(drafter, owner, key, name);
  const wanted = key.referencedColumns?.length
    ? key.referencedColumns
    : target.members.filter(({ kind }) => kind === 'primary').flatMap(namesOf);
  const columns = wanted.flatMap((column) => named(target.columns, column)?.name ?? []);
  if (columns.length === key.parts.length && columns.length === wanted.length)
    return { ...drafter.nameOf(target), columns };
  const problem = `${target.name} has no key (${wanted.join(', ')}) that fits`;
  // SQLite takes such a key, and complains when a row is changed.
  if (grammar.dialect !== 'sqlite') {
    fail('invalid-key', `A foreign key of ${owner.entry.name} is wrong: ${problem}.`, { source: key.source });
  }
  drafter.reportOn(owner.entry, key, 'foreign-key-target', 'dropped', `A foreign key of %s is left out: ${problem}.`);
  return undefined;
}
