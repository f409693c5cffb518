// Gives each table, field and key its label and GUID, and each foreign key the keys and alias that a relation needs.
import type { Database } from '../../model/database.js';
import { required } from '../../model/diagnostics.js';
import { allOf, type Placed, sameList, sameSet } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, nameKey } from '../../model/names.js';
import type { Column, ForeignKey, IndexPart, Member, Table } from '../../model/table.js';
import { impliedName } from '../../sql/postgres/implied-names.js';
import { Guids, guidFor } from './guids.js';
import { Labels, TAKEN_PREFIXES } from './labels.js';

export interface Labelled {
  readonly guid: string;
  readonly label: string;
}

interface Prefixed extends Labelled {
  readonly prefix: string;
}

export interface Key extends Labelled, Member {
  readonly kind: 'primary' | 'unique' | 'index' | 'relation';
  readonly columns: readonly string[];
  readonly parts?: readonly IndexPart[];
  readonly isUnique?: boolean;
}

export interface TablePlan extends Prefixed, Placed<Table> {
  /** By the column's name. */
  readonly fields: ReadonlyMap<string, Labelled & { readonly column: Column }>;
  readonly keys: Key[];
  readonly aliases: Prefixed[];
  /** Fields and keys share one scope. */
  readonly labels: Labels;
  readonly guids: Guids;
}

export interface Relation {
  readonly guid: string;
  readonly key: ForeignKey;
  readonly child: TablePlan;
  readonly parent: TablePlan;
  readonly childKey: Key;
  readonly parentKey: Key;
  readonly alias?: Prefixed;
}

export const fieldOf = (table: TablePlan, column: string | undefined): Labelled =>
  required(column === undefined ? undefined : table.fields.get(column), 'a field');

function addKey(table: TablePlan, wanted: Omit<Key, keyof Labelled>): Key {
  const { kind, columns } = wanted;
  const stem = kind === 'primary' ? 'Primary' : columns.map((column) => fieldOf(table, column).label).join('_');
  const label = table.labels.take(kind === 'primary' ? `${stem}Key` : `${stem}_Key`, 'Key');
  const key = { ...wanted, label, guid: table.guids.take(kind, ...columns) };
  table.keys.push(key);
  return key;
}

function planTable(placed: Placed<Table>, label: string, prefix: string): TablePlan {
  const { item } = placed;
  const guid = guidFor('table', nameKey(placed));
  const [labels, guids] = [new Labels(), new Guids(guid)];
  const fields = new Map(
    item.columns.map((column) => [
      column.name,
      { column, label: labels.take(column.name, 'Field'), guid: guids.take('field', column.name) },
    ]),
  );
  const table: TablePlan = { ...placed, guid, label, prefix, fields, keys: [], aliases: [], labels, guids };
  if (item.primaryKey) {
    const { name = impliedName('primaryKey', item.primaryKey, item) } = item.primaryKey;
    addKey(table, { ...item.primaryKey, name, kind: 'primary', isUnique: true });
  }
  for (const key of item.uniques) {
    addKey(table, { ...key, name: key.name ?? impliedName('unique', key, item), kind: 'unique', isUnique: true });
  }
  for (const index of item.indexes) {
    const columns = index.parts.flatMap((part) => part.column ?? []);
    const name = index.name ?? impliedName('index', index, item);
    addKey(table, { ...index, name, kind: 'index', columns, isUnique: index.unique });
  }
  return table;
}

/** A relation has no name or comment, so a foreign key with either gets a key of its own to hold them. */
function childKeyFor(child: TablePlan, { name, comment, columns }: ForeignKey): Key {
  const serves = (key: Key): boolean =>
    key.kind !== 'relation' && sameList(key.columns.slice(0, columns.length), columns);
  return (!name && !comment && child.keys.find(serves)) || addKey(child, { kind: 'relation', name, comment, columns });
}

function parentKeyFor(parent: TablePlan, { references: { columns } }: ForeignKey): Key {
  const fitting = parent.keys.filter((key) => sameSet(key.columns, columns));
  return fitting.find((key) => key.isUnique) ?? fitting[0] ?? addKey(parent, { kind: 'relation', columns });
}

export function planDictionary(database: Database): { tables: TablePlan[]; relations: Relation[] } {
  const [labels, prefixes] = [new Labels(), new Labels(TAKEN_PREFIXES)];
  const tables = allOf(database, 'tables').map((placed) => {
    const { schema, name } = placed;
    const label = labels.take(schema === DEFAULT_SCHEMA ? name : `${schema}_${name}`, 'Table');
    return planTable(placed, label, prefixes.takePrefix(name));
  });
  const byName = new Map(tables.map((table) => [nameKey(table), table]));
  const related = new Set<string>();

  /** Two tables can have one relation, and a table none with itself. Any other goes through an alias. */
  function aliasFor(child: TablePlan, parent: TablePlan, key: ForeignKey, guid: string): Prefixed | undefined {
    const pair = [child.guid, parent.guid].sort().join();
    const isFree = child !== parent && !related.has(pair);
    related.add(pair);
    if (isFree) return undefined;
    const label = labels.take(`${parent.label}_${fieldOf(child, key.columns.at(-1)).label}`, 'Alias');
    const alias = { guid: guidFor('alias', guid), label, prefix: prefixes.takePrefix(parent.name) };
    parent.aliases.push(alias);
    return alias;
  }

  // All child keys come first, so that what other tables refer to never changes their labels and GUIDs.
  const links = tables.flatMap((child) =>
    child.item.foreignKeys.map((key) => ({ child, key, childKey: childKeyFor(child, key) })),
  );
  const relations = links.map(({ child, key, childKey }): Relation => {
    const parent = required(byName.get(nameKey(key.references)), 'a referenced table');
    const guid = child.guids.take('link', parent.guid, ...key.columns);
    return {
      guid,
      key,
      child,
      parent,
      childKey,
      parentKey: parentKeyFor(parent, key),
      alias: aliasFor(child, parent, key, guid),
    };
  });
  return { tables, relations };
}
