import { withName } from '../../formats/diagram/names.js';
import { inheritedColumns } from '../../formats/drawdb/inheritance.js';
import { looseDialect } from '../../formats/loose/types.js';
import { inDependencyOrder } from '../../model/graph.js';
import { groupBy } from '../../model/lists.js';
import { type Placed, sameSet } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, displayName, nameKey, type QualifiedName } from '../../model/names.js';
import type { Column, ForeignKey, Table } from '../../model/table.js';
import type { Context } from './context.js';
import { drawnOf } from './drawn.js';
import { columnOf } from './fields.js';
import type { Field, Id, IndexEntry, TableEntry } from './shape.js';

/** A table that relationships can still be added to. */
export interface OpenTable extends Placed<Table & { readonly foreignKeys: ForeignKey[] }> {
  readonly entry: TableEntry;
  /** The name of the column that a field became. */
  withId(id: Id): string | undefined;
  named(name: Id): string | undefined;
}

export interface Declared extends QualifiedName {
  readonly entry: TableEntry;
}

/** Finds the first item with a key. `1` and `"1"` count as the same only where nothing else fits. */
export function finderBy<Item>(items: readonly Item[], keyOf: (item: Item) => Id): (key: Id) => Item | undefined {
  const known = groupBy(items, (item) => String(keyOf(item)));
  return (key) => {
    const alike = key === undefined || key === null ? [] : (known.get(String(key)) ?? []);
    return alike.find((item) => keyOf(item) === key) ?? alike[0];
  };
}

export function declareTables(entries: readonly TableEntry[], { document, mender, taken }: Context): Declared[] {
  return entries.map((entry) => {
    const name = mender.table(entry.schema?.trim() || DEFAULT_SCHEMA, entry.name ?? '', document.locate(entry));
    taken.add(nameKey(name));
    return { ...name, entry };
  });
}

function readTable({ entry, ...name }: Declared, parents: readonly OpenTable[], context: Context): OpenTable {
  const { document, mender, loose } = context;
  const fields = entry.fields.map((field, i) => ({ field, id: field.id ?? i, column: columnOf(field, name, context) }));
  const all = inheritedColumns(parents.map(({ item }) => item));
  for (const { column } of fields) all.set(column.name, column);
  const owner = { name: name.name, columns: [...all.values()] };
  const findField = finderBy(fields, ({ id }) => id);
  const withId = (id: Id): string | undefined => findField(id)?.column.name;
  const named = (wanted: Id): string | undefined => (typeof wanted === 'string' ? all.get(wanted)?.name : undefined);

  function listed(noun: string, index: IndexEntry): { columns: string[]; source: Column['source'] }[] {
    const [source, object] = [document.locate(index), { ...name, member: index.name || undefined }];
    const what = `The ${noun} ${index.name ? `${index.name} ` : ''}on ${displayName(name)}`;
    const columns = new Set<string>();
    for (const wanted of index.fields ?? []) {
      const column = named(wanted) ?? withId(wanted);
      if (column === undefined) return mender.dangling(what, `the column ${wanted}`, source, object) ?? [];
      columns.add(column);
    }
    if (columns.size > 0) return [{ columns: [...columns], source }];
    mender.report({
      code: 'empty',
      effect: 'dropped',
      message: `${what} has no columns: it is left out.`,
      object,
      source,
    });
    return [];
  }

  const marked = (has: (field: Field) => unknown): Column[] =>
    fields.flatMap(({ field, column }) => (has(field) ? [column] : []));
  const key = marked((field) => field.primary);
  const keyNames = key.map((column) => column.name);
  const uniques = [
    // A new id is marked both primary and unique.
    ...marked((field) => field.unique)
      .map(({ name: column, source }) => ({ columns: [column], source }))
      .filter(({ columns }) => !sameSet(columns, keyNames)),
    ...(entry.uniqueConstraints ?? []).flatMap((index) =>
      listed('unique key', index).map((unique) => withName('unique', unique, index.name, owner)),
    ),
  ];
  const indexes = (entry.indices ?? entry.indexes ?? []).flatMap((index) =>
    listed('index', index).map(({ columns, source }) => {
      const parts = columns.map((column) => ({ column }));
      return withName('index', { parts, unique: index.unique === true, source }, index.name, owner);
    }),
  );
  const checks = fields.flatMap(({ field, column: { source } }) =>
    field.check?.trim() ? [{ expression: { dialect: looseDialect(loose.dialect), text: field.check }, source }] : [],
  );
  const item = {
    ...owner,
    primaryKey: key[0] && { columns: keyNames, source: key[0].source },
    uniques,
    checks,
    foreignKeys: [],
    exclusions: [],
    indexes,
    inherits: parents.map((parent) => ({ schema: parent.schema, name: parent.name })),
    comment: entry.comment ?? undefined,
    ...drawnOf({ x: entry.x, y: entry.y, color: entry.color }),
    source: document.locate(entry),
  };
  return { ...name, item, entry, withId, named };
}

/** Parents are read before their children, which have their columns too. */
export function readTables(declared: readonly Declared[], context: Context): OpenTable[] {
  const { document, mender } = context;
  const byName = groupBy(declared, ({ entry }) => entry.name);
  const parentsOf = ({ entry }: Declared): Declared[] =>
    (entry.inherits ?? []).flatMap((name) => byName.get(name)?.[0] ?? []);
  const tables = new Map<Declared, OpenTable>();
  for (const table of inDependencyOrder(declared, parentsOf)) {
    const [object, source] = [{ schema: table.schema, name: table.name }, document.locate(table.entry, 'inherits')];
    const parents = [...new Set(table.entry.inherits)].flatMap((name) => {
      const [parent] = byName.get(name) ?? [];
      if (!parent) return mender.dangling(`A parent of ${displayName(table)}`, name, source, object) ?? [];
      const message = `${displayName(table)} would inherit from itself by way of ${name}: that parent is left out.`;
      if (!tables.has(parent)) mender.report({ code: 'inheritance', effect: 'dropped', message, object, source });
      return tables.get(parent) ?? [];
    });
    tables.set(table, readTable(table, parents, context));
  }
  return declared.flatMap((table) => tables.get(table) ?? []);
}
