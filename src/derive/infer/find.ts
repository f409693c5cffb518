// Finds the links that a schema implies by the names of its columns, and does not state.
import type { Database } from '../../model/database.js';
import { groupBy, words } from '../../model/lists.js';
import { allOf, domainResolver, findColumn, type Placed } from '../../model/lookup.js';
import { displayName } from '../../model/names.js';
import type { Column, Table } from '../../model/table.js';
import { type ColumnType, isTextual } from '../../model/types.js';
import { singular, wordsOf } from '../words.js';

export interface LinkEnd {
  readonly table: Placed<Table>;
  readonly column: Column;
}

export interface Link {
  readonly from: LinkEnd;
  readonly to: LinkEnd;
}

export interface Findings {
  readonly links: Link[];
  /** The columns with several candidates, each with two of them. */
  readonly doubts: (Link & { readonly or: LinkEnd })[];
}

/** Any table may have a column with such a name, so a key of the same name elsewhere means nothing. */
const COMMONPLACE = new Set(
  words('id uid uuid guid oid pk rowid key name code type value version slug token hash date time timestamp'),
);

/** `author_id`, `authorId` and `AuthorID` give the same. */
const plain = (parts: readonly string[]): string => parts.join('').toLowerCase();
const plainName = ({ name }: Column): string => plain(wordsOf(name));

export const displayEnd = ({ table, column }: LinkEnd): string => `${displayName(table)}.${column.name}`;

/** Integers of any width can hold each other's keys, and so can texts of any length. */
function familyOf(type: ColumnType): string {
  if (isTextual(type)) return 'text';
  if (type.kind === 'array') return `${familyOf(type.element)}[]`;
  return 'name' in type ? `${type.kind} ${displayName(type)}` : type.kind;
}

function soleKeyOf(table: Placed<Table>): LinkEnd | undefined {
  const { primaryKey } = table.item;
  const column = primaryKey?.columns.length === 1 ? findColumn(table.item, primaryKey.columns[0]) : undefined;
  return column && { table, column };
}

/** The columns that have no key, make no values of their own, and are not half of a pair such as `x_type`, `x_id`. */
function openColumnsOf({ columns, foreignKeys, external }: Table): Column[] {
  if (external) return [];
  const linked = new Set(foreignKeys.flatMap((key) => key.columns));
  const names = new Set(columns.map(plainName));
  return columns.filter((column) => {
    const name = plainName(column);
    const isPolymorphic = name.endsWith('id') && names.has(`${name.slice(0, -2)}type`);
    const isCounter = column.identity !== undefined || column.default?.kind === 'serial';
    return name !== '' && !COMMONPLACE.has(name) && !linked.has(column.name) && !isPolymorphic && !isCounter;
  });
}

/** The primary keys of one column, by what a column that points to them is called. */
class Keys {
  /** `authors.id` is under `authorid` and `authorsid`. */
  private readonly byTable: Map<string, { readonly key: LinkEnd }[]>;
  private readonly byOwnName: Map<string, LinkEnd[]>;

  constructor(tables: readonly Placed<Table>[]) {
    const keys = tables.flatMap((table) => soleKeyOf(table) ?? []);
    const named = keys.flatMap((key) => {
      const parts = wordsOf(key.table.name);
      const stems = new Set([plain(parts), plain(singular(parts))].filter(Boolean));
      return [...stems].map((stem) => ({ key, name: stem + plainName(key.column) }));
    });
    this.byTable = groupBy(named, ({ name }) => name);
    // `profiles.user_id` only repeats the key of `users`, so it is no second candidate for `posts.user_id`.
    const isBorrowed = ({ table, column }: LinkEnd): boolean =>
      this.byTable.has(plainName(column)) ||
      table.item.foreignKeys.some(({ columns }) => columns.includes(column.name));
    const byOwnName = groupBy(keys, ({ column }) => plainName(column));
    this.byOwnName = new Map(
      [...byOwnName].map(([name, all]) => [
        name,
        all.length === 1 && !this.byTable.has(name) ? all : all.filter((key) => !isBorrowed(key)),
      ]),
    );
  }

  /** At most a few: it only matters whether there is one or more. */
  candidatesFor({ table, column }: LinkEnd): LinkEnd[] {
    const name = plainName(column);
    const isKey = soleKeyOf(table)?.column === column;
    const byTable = this.byTable.get(name)?.slice(0, 3) ?? [];
    const byOwnName = isKey ? [] : (this.byOwnName.get(name)?.slice(0, 3) ?? []);
    return [...byTable.map(({ key }) => key), ...byOwnName].filter((key) => key.table !== table);
  }
}

export function findLinks(database: Database): Findings {
  const tables = allOf(database, 'tables').filter(({ item }) => !item.partitionOf);
  const [keys, resolve] = [new Keys(tables), domainResolver(database)];
  const found: Findings = { links: [], doubts: [] };
  for (const table of tables) {
    for (const column of openColumnsOf(table.item)) {
      const from = { table, column };
      const [to, or] = keys.candidatesFor(from);
      if (to && or) found.doubts.push({ from, to, or });
      else if (to && familyOf(resolve(column.type)) === familyOf(resolve(to.column.type)))
        found.links.push({ from, to });
    }
  }
  return found;
}
