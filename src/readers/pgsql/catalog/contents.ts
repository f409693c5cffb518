// Decides which of the objects that were read belong to the schema, and puts each in its place.
import { isHistoryTable } from '../../../formats/pgsql/history-tables.js';
import { SCHEMA_LISTS, type SchemaItem, type SchemaList } from '../../../model/database.js';
import type { Report } from '../../../model/diagnostics.js';
import type { SchemaDraft } from '../../../model/draft.js';
import { groupBy } from '../../../model/lists.js';
import { type Placed, parentsOf } from '../../../model/lookup.js';
import { DEFAULT_SCHEMA, displayName, nameKey, type QualifiedName } from '../../../model/names.js';
import type { Named } from '../../../model/table.js';

export type Contents = { readonly [List in SchemaList]: readonly Placed<SchemaItem<List>>[] };

function namesInUse({ tables, views, objects }: Contents): Set<string> {
  const names = [
    ...tables.flatMap(({ item }) => [...parentsOf(item), ...item.foreignKeys.map((key) => key.references)]),
    ...[...views, ...objects].flatMap(({ item }) => item.dependsOn),
  ];
  return new Set(names.map(nameKey));
}

/** Leaves out the tables of extensions and of migration tools, unless something else needs them. */
export function withoutToolTables(contents: Contents, report: Report): Contents {
  const inUse = namesInUse(contents);
  const unused = contents.tables.filter(
    (table) => (table.item.external || isHistoryTable(table.name)) && !inUse.has(nameKey(table)),
  );
  const histories = unused.filter(({ item }) => !item.external).map(displayName);
  if (histories.length > 0) {
    const message = `The history of migrations is no part of the schema: ${histories.join(', ')}.`;
    report({ code: 'history-table', effect: 'skipped', message });
  }
  const gone = new Set(unused.map(nameKey));
  const isGone = (name: QualifiedName): boolean => gone.has(nameKey(name));
  const owned = contents.sequences.filter(({ schema, item }) => isGone({ schema, name: item.ownedBy?.table ?? '' }));
  for (const sequence of owned) gone.add(nameKey(sequence));
  return {
    ...contents,
    tables: contents.tables.filter((table) => !isGone(table)),
    sequences: contents.sequences.filter((sequence) => !isGone(sequence)),
    objects: contents.objects.filter(
      ({ schema, item }) => !isGone({ schema, name: item.table ?? '' }) && !item.dependsOn.some(isGone),
    ),
  };
}

/** A schema that is there without anyone asking is listed only where it holds something. */
export function intoSchemas(schemas: readonly Named[], contents: Contents): SchemaDraft[] {
  const inUse = new Set(SCHEMA_LISTS.flatMap((list) => contents[list].map(({ schema }) => schema)));
  const listed = new Set(schemas.map(({ name }) => name));
  const missing = [...inUse].filter((name) => !listed.has(name));
  const finder = <Item>(all: readonly Placed<Item>[]): ((schema: Named) => Item[] | undefined) => {
    const groups = groupBy(all, ({ schema }) => schema);
    return ({ name }) => groups.get(name)?.map(({ item }) => item);
  };
  const [tables, views, enums] = [finder(contents.tables), finder(contents.views), finder(contents.enums)];
  const [domainTypes, compositeTypes] = [finder(contents.domainTypes), finder(contents.compositeTypes)];
  const [sequences, objects] = [finder(contents.sequences), finder(contents.objects)];
  return [...schemas, ...missing.map((name): Named => ({ name }))]
    .filter(({ name, external, comment }) => inUse.has(name) || !(external || (name === DEFAULT_SCHEMA && !comment)))
    .map((schema) => ({
      ...schema,
      tables: tables(schema),
      views: views(schema),
      enums: enums(schema),
      domainTypes: domainTypes(schema),
      compositeTypes: compositeTypes(schema),
      sequences: sequences(schema),
      objects: objects(schema),
    }));
}
