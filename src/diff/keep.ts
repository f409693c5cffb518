// "The format cannot say it" is not "it should go": what the new side's format lacks is taken over from the old.

import type { Pair } from '../compare/compare.js';
import { KINDS, keyOf, MEMBER_NOUNS, objectNameOf } from '../compare/entities/entity.js';
import type { Compared } from '../compare/sides.js';
import { dropDependentsButQueries } from '../lower/dependents.js';
import type { Losses } from '../lower/sites.js';
import { type Database, SCHEMA_LISTS, type Schema, type SchemaItem, type SchemaList } from '../model/database.js';
import { words } from '../model/lists.js';
import { contentOf, membersOf, schemasByName } from '../model/lookup.js';
import type { Column, Member, Named, Table } from '../model/table.js';
import { baseType, isTextual } from '../model/types.js';
import { withChildrenFollowing, withGrantsFollowing } from './knock-on.js';

/** The fields of the model that each property of a difference stands for. */
const FIELDS = new Map(
  Object.entries({
    type: 'type',
    'not null': 'notNull',
    default: 'default',
    identity: 'identity',
    generated: 'generated',
    collation: 'collation',
    'row security': 'rowSecurity',
    values: 'values',
    comment: 'comment',
    name: 'name',
    materialized: 'materialized',
    query: 'query columns dependsOn',
    options: 'parameters start increment min max cache cycle',
    definition: `columns references onDelete onUpdate deferrable expression parts unique nullsNotDistinct method where
      include storage definition dependsOn`,
  }).map(([property, fields]) => [property, words(fields)]),
);

/** The same list as the old side has it, as the new side's format would say that, and as the new side has it. */
type Versions<Item> = readonly [own: Item, seen: Item, wanted: Item];

/** A field that the format says alike on both sides may hold more than it can say, and so stays. */
function changed<Item extends object>([own, seen, wanted]: Versions<Item>, { changed: properties }: Pair): Item {
  const fields = properties.flatMap((name) => FIELDS.get(name) ?? []) as (keyof Item)[];
  const taken = fields.filter((field) => contentOf(seen[field]) !== contentOf(wanted[field]));
  // A format without identities shows one as a default.
  const replaced =
    properties.includes('default') && 'identity' in own && !Reflect.get(seen, 'identity')
      ? ['identity' as keyof Item]
      : [];
  return { ...own, ...Object.fromEntries([...taken, ...replaced].map((field) => [field, wanted[field]])) };
}

const MEMBER_LISTS = {
  uniques: 'unique',
  checks: 'check',
  foreignKeys: 'foreignKey',
  exclusions: 'exclusion',
  indexes: 'index',
} as const;

/**
 * Carries the changes between `seen.old`, which is `old` as the new format would say it, and `seen.wanted` over to
 * `old`. All else in it stays.
 */
export function withChanges(old: Database, seen: Compared, losses: Losses): Database {
  const byBefore = new Map(seen.pairs.flatMap((pair) => (pair.before ? [[pair.before.key, pair] as const] : [])));
  const added = new Set(seen.pairs.flatMap(({ before, after }) => (after && !before ? [after.key] : [])));

  function merge<Item extends { readonly name?: string }>(
    [own, before, wanted]: Versions<readonly Item[]>,
    keyFor: (item: Item) => string,
    inner: (versions: Versions<Item>) => Item = ([item]) => item,
  ): Item[] {
    const [seenByKey, wantedByKey] = [before, wanted].map(
      (items) => new Map(items.map((item) => [keyFor(item), item])),
    );
    const kept = own.flatMap((item) => {
      const pair = byBefore.get(keyFor(item));
      if (!pair) return [item];
      if (!pair.after) return [];
      const [was, is] = [seenByKey?.get(keyFor(item)), wantedByKey?.get(pair.after.key)];
      return [was && is ? inner([changed([item, was, is], pair), was, is]) : item];
    });
    const keys = new Set(kept.map(keyFor));
    return [...kept, ...wanted.filter((item) => added.has(keyFor(item)) && !keys.has(keyFor(item)))];
  }

  function mergeTable([table, before, wanted]: Versions<Table>, schema: string): Table {
    const part =
      (kind: string) =>
      ({ name: member }: Member) =>
        keyOf(kind, { schema, name: table.name, member });
    // A unique constraint that the format can only say as an index stays a constraint while that index is unchanged.
    const asIndex = (key: Member): Pair | undefined => byBefore.get(part('index')(key));
    const replaced = table.uniques.filter(
      (key) => asIndex(key) && (!asIndex(key)?.after || asIndex(key)?.changed.length),
    );
    const successors = wanted.indexes.filter((index) =>
      replaced.some((key) => asIndex(key)?.after?.key === part('index')(index)),
    );
    const own = { ...table, uniques: table.uniques.filter((key) => !replaced.includes(key)) };
    const lists = Object.entries(MEMBER_LISTS).map(([list, kind]) => {
      const field = list as keyof typeof MEMBER_LISTS;
      const members = merge<Member>([own[field], before[field], wanted[field]], part(MEMBER_NOUNS[kind]));
      const taken = membersOf(own)
        .filter((member) => !(own[field] as readonly Member[]).includes(member))
        .map(({ name }) => name);
      return [
        field,
        [...members.filter(({ name }) => !taken.includes(name)), ...(field === 'indexes' ? successors : [])],
      ];
    });
    const keys = (of: Table) => (of.primaryKey ? [of.primaryKey] : []);
    return {
      ...table,
      ...Object.fromEntries(lists),
      columns: merge<Column>([table.columns, before.columns, wanted.columns], part('column'))
        .map(withOneValueSource)
        .map(withoutStrayCollation),
      primaryKey: merge([keys(table), keys(before), keys(wanted)], part(MEMBER_NOUNS.primaryKey)).at(-1),
    };
  }

  const seenSchemas = [seen.old, seen.wanted].map(schemasByName);

  function mergeSchema(schema: Schema): Schema {
    const { name } = schema;
    const [before, wanted] = seenSchemas.map((schemas) => schemas.get(name));
    const versions = <List extends SchemaList>(list: List): Versions<readonly SchemaItem<List>[]> => [
      schema[list],
      before?.[list] ?? [],
      wanted?.[list] ?? [],
    ];
    const key = (kind: string) => (item: Named) => keyOf(kind, { schema: name, name: item.name });
    return {
      ...schema,
      tables: merge(versions('tables'), key(KINDS.tables), (tables) => mergeTable(tables, name)),
      views: merge(versions('views'), key(KINDS.views)),
      enums: merge(versions('enums'), key(KINDS.enums)),
      sequences: merge(versions('sequences'), key(KINDS.sequences)),
      objects: merge(versions('objects'), (item) =>
        keyOf(item.kind, objectNameOf({ schema: name, name: item.name, item })),
      ),
    };
  }

  function newAmong<Item extends Named>(wanted: readonly Item[], own: readonly Named[]): Item[] {
    const names = new Set(own.map(({ name }) => name));
    return wanted.filter(({ name }) => !names.has(name));
  }

  const isNeeded = (schema: Schema): boolean =>
    SCHEMA_LISTS.some((list) => schema[list].length > 0) ||
    byBefore.get(keyOf('schema', schema))?.after !== undefined ||
    !byBefore.has(keyOf('schema', schema));
  const schemas = old.schemas.map(mergeSchema).filter(isNeeded);
  const merged = {
    ...old,
    extensions: [...old.extensions, ...newAmong(seen.wanted.extensions, old.extensions)],
    schemas: [...schemas, ...newAmong(seen.wanted.schemas, old.schemas)],
  };
  return dropDependentsButQueries(old, withGrantsFollowing(withChildrenFollowing(old, merged)), losses);
}

/** A default that the new side gives takes the place of a generated value that it could not say. */
function withOneValueSource(column: Column): Column {
  return column.generated && (column.default || column.identity) ? { ...column, generated: undefined } : column;
}

/** The collation that was kept goes when the column no longer holds text. */
function withoutStrayCollation(column: Column): Column {
  const base = baseType(column.type);
  const isCollatable = isTextual(base) || base.kind === 'domain' || base.kind === 'native';
  return column.collation && !isCollatable ? { ...column, collation: undefined } : column;
}
