// Finds the links that a schema implies by the names of its columns, and does not state.
import type { Database } from '../../model/database.js';
import { groupBy, words } from '../../model/lists.js';
import { allOf, domainResolver, findColumn, type Placed, parentsOf } from '../../model/lookup.js';
import { displayName, sameName } from '../../model/names.js';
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
  /** The links that a name suggests, each with why it is not made. */
  readonly doubts: (Link & { readonly reason: string })[];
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

/** The columns that have no key, and make no values of their own. */
function openColumnsOf({ columns, foreignKeys, external }: Table): Column[] {
  if (external) return [];
  const linked = new Set(foreignKeys.flatMap((key) => key.columns));
  return columns.filter((column) => {
    const name = plainName(column);
    const isCounter = column.identity !== undefined || column.default?.kind === 'serial';
    return name !== '' && !COMMONPLACE.has(name) && !linked.has(column.name) && !isCounter;
  });
}

/** The `x_type` that may say which table `x_id` points to. A key that is itself called `x_id` leaves no such doubt. */
function typeColumnOf({ from, to }: Link): Column | undefined {
  const name = plainName(from.column);
  if (!name.endsWith('id') || name === plainName(to.column)) return undefined;
  return from.table.item.columns.find((column) => plainName(column) === `${name.slice(0, -2)}type`);
}

function stemsOf({ table }: LinkEnd): string[] {
  const parts = wordsOf(table.name);
  return [...new Set([plain(parts), plain(singular(parts))])].filter(Boolean);
}

/** A key that points to another of the same name is no rival of it. */
function pointsToItsLike({ table, column: { name } }: LinkEnd): boolean {
  return table.item.foreignKeys.some((key) => key.columns[0] === name && key.references.columns[0] === name);
}

/** The primary keys of one column, by what a column that points to them is called. */
class Keys {
  /** `authors.id` is under `authorid` and `authorsid`. */
  private readonly byTable: Map<string, { readonly key: LinkEnd }[]>;
  private readonly byOwnName = new Map<string, LinkEnd[]>();

  constructor(tables: readonly Placed<Table>[]) {
    const keys = tables.flatMap((table) => soleKeyOf(table) ?? []);
    const named = keys.flatMap((key) => stemsOf(key).map((stem) => ({ key, name: stem + plainName(key.column) })));
    this.byTable = groupBy(named, ({ name }) => name);
    const stems = new Set(keys.flatMap(stemsOf));
    // `profiles.user_id` and `profiles.user` only repeat the key of `users`.
    const isOwn = (key: LinkEnd): boolean => {
      const name = plainName(key.column);
      return !this.byTable.has(name) && (!stems.has(name) || stemsOf(key).includes(name));
    };
    for (const [name, alike] of groupBy(keys.filter(isOwn), ({ column }) => plainName(column))) {
      this.byOwnName.set(name, alike.length === 1 ? alike : alike.filter((key) => !pointsToItsLike(key)));
    }
  }

  /** At most a few: it only matters whether there is one or more. */
  candidatesFor({ table, column }: LinkEnd): LinkEnd[] {
    const name = plainName(column);
    const isKey = soleKeyOf(table)?.column === column;
    const byTable = this.byTable.get(name)?.slice(0, 3) ?? [];
    const byOwnName = isKey ? [] : (this.byOwnName.get(name)?.slice(0, 3) ?? []);
    const family = [table, ...parentsOf(table.item)];
    return [...byTable.map(({ key }) => key), ...byOwnName].filter(
      (key) => !family.some((it) => sameName(it, key.table)),
    );
  }
}

export function findLinks(database: Database): Findings {
  const tables = allOf(database, 'tables').filter(({ item }) => !item.partitionOf);
  const [keys, resolve] = [new Keys(tables), domainResolver(database)];
  function objectionTo({ from, to }: Link, rival: LinkEnd | undefined): string | undefined {
    if (rival) return `it could point to ${displayEnd(to)} or to ${displayEnd(rival)}`;
    const typeColumn = typeColumnOf({ from, to });
    if (typeColumn) return `with ${typeColumn.name} beside it, it may point to others than ${displayEnd(to)}`;
    const isAlike = familyOf(resolve(from.column.type)) === familyOf(resolve(to.column.type));
    return isAlike ? undefined : `its type is not that of ${displayEnd(to)}`;
  }
  const found: Findings = { links: [], doubts: [] };
  for (const table of tables) {
    for (const column of openColumnsOf(table.item)) {
      const from = { table, column };
      const [to, rival] = keys.candidatesFor(from);
      if (!to) continue;
      const reason = objectionTo({ from, to }, rival);
      if (reason) found.doubts.push({ from, to, reason });
      else found.links.push({ from, to });
    }
  }
  return found;
}
