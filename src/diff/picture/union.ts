// One model that has the tables, columns and foreign keys of both sides, to be drawn.
import { courseOf } from '../../derive/picture/partitions.js';
import { mapItems } from '../../lower/traverse.js';
import type { Database, Domain, Schema } from '../../model/database.js';
import { remembered } from '../../model/lists.js';
import { finderOf } from '../../model/lookup.js';
import { nameKey } from '../../model/names.js';
import type { Table } from '../../model/table.js';

const nameOf = ({ name }: { readonly name: string }): string => name;

/** The new list, with each item that it has lost after the one that came before it. */
function united<Item>(
  old: readonly Item[],
  wanted: readonly Item[],
  keyOf: (item: Item) => string,
  unite: (old: Item, wanted: Item) => Item = (_, item) => item,
): Item[] {
  const [before, kept] = [new Map(old.map((item) => [keyOf(item), item])), new Set(wanted.map(keyOf))];
  const lostAfter = new Map<string | undefined, Item[]>();
  let previous: string | undefined;
  for (const item of old) {
    if (kept.has(keyOf(item))) previous = keyOf(item);
    else remembered(lostAfter, previous, () => []).push(item);
  }
  const taken = (key: string | undefined): Item[] => lostAfter.get(key)?.splice(0) ?? [];
  return [
    ...taken(undefined),
    ...wanted.flatMap((item) => {
      const was = before.get(keyOf(item));
      return [was ? unite(was, item) : item, ...taken(keyOf(item))];
    }),
  ];
}

function uniteTables(old: Table, wanted: Table): Table {
  return {
    ...wanted,
    columns: united(old.columns, wanted.columns, nameOf),
    foreignKeys: united(old.foreignKeys, wanted.foreignKeys, courseOf),
  };
}

function uniteSchemas(old: Schema, wanted: Schema): Schema {
  return {
    ...wanted,
    tables: united(old.tables, wanted.tables, nameOf, uniteTables),
    enums: united(old.enums, wanted.enums, nameOf),
  };
}

/** Neither side has partitions. */
export function unionOf(old: Database, wanted: Database): Database {
  return { ...wanted, schemas: united(old.schemas, wanted.schemas, nameOf, uniteSchemas) };
}

/** Groups and positions are not compared, so they come from the sources: the new one's, for each table that it has. */
export function withHints(union: Database, old: Database, wanted: Database): Database {
  const [findOld, findNew, findDrawn] = [
    finderOf(old, 'tables'),
    finderOf(wanted, 'tables'),
    finderOf(union, 'tables'),
  ];
  const ofRemoved = old.domains.map((domain) => ({
    ...domain,
    tables: domain.tables.filter((name) => !findNew(name)),
  }));
  const unite = (a: Domain, b: Domain): Domain => ({ ...b, tables: united(a.tables, b.tables, nameKey) });
  const domains = united(ofRemoved, wanted.domains, nameOf, unite)
    .map(({ name, comment, tables }) => ({ name, comment, tables: tables.filter(findDrawn) }))
    .filter(({ tables }) => tables.length > 0);
  const placed = mapItems(union, 'tables', (table, _, name) => ({
    ...table,
    position: (findNew(name) ?? findOld(name))?.position,
  }));
  return { ...placed, domains };
}
