import { type Database, SCHEMA_LISTS, type Schema, type SchemaItem, type SchemaList } from '../../model/database.js';
import { claimNumbered } from '../../model/lists.js';
import { allOf } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, nameKey, type QualifiedName } from '../../model/names.js';
import { rename } from '../rename.js';
import { globalSite, type Losses, objectSite } from '../sites.js';
import type { Pass } from '../target.js';

const keyOf = (list: SchemaList, name: QualifiedName): string => `${list}\0${nameKey(name)}`;

/** The new name of each object outside the default schema. Of those that share a name, the first keeps it. */
function moveObjects(database: Database, losses: Losses, label: string): Map<string, string> {
  const all = SCHEMA_LISTS.flatMap((list) => allOf(database, list).map((placed) => ({ ...placed, list })));
  const everyName = new Set(all.map(({ name }) => name));
  const used = new Set(all.flatMap(({ schema, name }) => (schema === DEFAULT_SCHEMA ? [name] : [])));
  const names = new Map<string, string>();
  for (const old of all.filter(({ schema }) => schema !== DEFAULT_SCHEMA)) {
    const stem = `${old.schema}_${old.name}`;
    // Routines and triggers may share a name.
    const clashes = old.list !== 'objects' && used.has(old.name);
    const name = clashes ? claimNumbered(everyName, stem) : old.name;
    used.add(name);
    names.set(keyOf(old.list, old), name);
    losses.add(
      'approximated',
      'schema',
      () => objectSite(old, old.item),
      `%s becomes ${name}: ${label} has no schemas.`,
      {
        renamedTo: { schema: DEFAULT_SCHEMA, name },
      },
    );
  }
  return names;
}

export function joined(schemas: readonly Schema[]): Schema {
  const all = <List extends SchemaList>(list: List): SchemaItem<List>[] =>
    schemas.flatMap((schema): readonly SchemaItem<List>[] => schema[list]);
  return {
    name: DEFAULT_SCHEMA,
    tables: all('tables'),
    views: all('views'),
    enums: all('enums'),
    domainTypes: all('domainTypes'),
    compositeTypes: all('compositeTypes'),
    sequences: all('sequences'),
    objects: all('objects'),
  };
}

/** For a format without schemas, as one of its `names`. Afterwards there is the default schema, or none if it is empty. */
export const oneSchema =
  (label: string): Pass =>
  (database, losses) => {
    const others = database.schemas.filter(({ name }) => name !== DEFAULT_SCHEMA);
    for (const schema of others) {
      losses.drop('schema', () => globalSite('schema', schema), `%s is left out: ${label} has no schemas.`);
    }
    const [gone, names] = [new Set(others.map(({ name }) => name)), moveObjects(database, losses, label)];
    const moved =
      names.size === 0
        ? database
        : rename(database, {
            schema: (name) => (gone.has(name) ? DEFAULT_SCHEMA : name),
            item: (list, name) => names.get(keyOf(list, name)) ?? name.name,
            column: (_, name) => name,
          });
    const schema = joined(moved.schemas);
    return { ...moved, schemas: SCHEMA_LISTS.some((list) => schema[list].length > 0) ? [schema] : [] };
  };
