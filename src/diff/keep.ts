// "The format cannot say it" is not "it should go": what the new side's format lacks is taken over from the old.
import { dropDependents } from '../lower/dependents.js';
import type { Losses } from '../lower/sites.js';
import { type Database, SCHEMA_LISTS, type Schema } from '../model/database.js';
import type { ObjectName } from '../model/diagnostics.js';
import { membersOf } from '../model/lookup.js';
import type { Column, Member, Named, Table } from '../model/table.js';
import { baseType, isTextual } from '../model/types.js';
import type { Pair } from './compare.js';
import { KINDS, keyOf, MEMBER_NOUNS } from './entities.js';
import { withChildrenFollowing, withGrantsFollowing } from './knock-on.js';
import type { Compared } from './sides.js';

/** The fields of the model that each property of a difference stands for. */
const FIELDS: Readonly<Record<string, readonly string[]>> = {
  type: ['type'],
  'not null': ['notNull'],
  default: ['default'],
  identity: ['identity'],
  values: ['values'],
  comment: ['comment'],
  name: ['name'],
  definition: ['columns', 'references', 'onDelete', 'onUpdate', 'expression', 'parts', 'unique', 'method'],
};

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

  function changed<Item extends object>(item: Item, wanted: Item | undefined, { changed: names }: Pair): Item {
    const fields = names.flatMap((name) => FIELDS[name] ?? []) as (keyof Item)[];
    return wanted
      ? {
          ...item,
          ...Object.fromEntries(
            fields.filter((field) => field in item || field in wanted).map((field) => [field, wanted[field]]),
          ),
        }
      : item;
  }

  function merge<Item extends { readonly name?: string }>(
    own: readonly Item[],
    wanted: readonly Item[],
    keyFor: (name: string) => string,
    inner: (item: Item, wanted: Item) => Item = (item) => item,
  ): Item[] {
    const byKey = new Map(wanted.map((item) => [keyFor(item.name ?? ''), item]));
    const kept = own.flatMap((item) => {
      const pair = byBefore.get(keyFor(item.name ?? ''));
      if (!pair) return [item];
      const partner = pair.after && byKey.get(pair.after.key);
      return pair.after ? [partner ? inner(changed(item, partner, pair), partner) : item] : [];
    });
    const names = new Set(kept.map(({ name }) => name));
    return [...kept, ...wanted.filter(({ name = '' }) => added.has(keyFor(name)) && !names.has(name))];
  }

  function mergeTable(table: Table, wanted: Table, schema: string): Table {
    const part = (kind: string) => (member: string) => keyOf(kind, { schema, name: table.name, member });
    // A unique constraint that the format can only say as an index stays a constraint while that index is unchanged.
    const asIndex = (key: Member): Pair | undefined => byBefore.get(part('index')(key.name ?? ''));
    const replaced = table.uniques.filter(
      (key) => asIndex(key) && (!asIndex(key)?.after || asIndex(key)?.changed.length),
    );
    const successors = wanted.indexes.filter(({ name = '' }) =>
      replaced.some((key) => asIndex(key)?.after?.key === part('index')(name)),
    );
    const own = { ...table, uniques: table.uniques.filter((key) => !replaced.includes(key)) };
    const lists = Object.entries(MEMBER_LISTS).map(([list, kind]) => {
      const field = list as keyof typeof MEMBER_LISTS;
      const members = merge<Member>(own[field], wanted[field], part(MEMBER_NOUNS[kind]));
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
      columns: merge<Column>(table.columns, wanted.columns, part('column'))
        .map(withOneValueSource)
        .map(withoutStrayCollation),
      primaryKey: merge(keys(table), keys(wanted), part(MEMBER_NOUNS.primaryKey)).at(-1),
    };
  }

  function mergeSchema(schema: Schema, wanted: Schema | undefined): Schema {
    const key = (kind: string) => (name: string) => keyOf(kind, { schema: schema.name, name } satisfies ObjectName);
    return {
      ...schema,
      tables: merge(schema.tables, wanted?.tables ?? [], key(KINDS.tables), (table, partner) =>
        mergeTable(table, partner, schema.name),
      ),
      enums: merge(schema.enums, wanted?.enums ?? [], key(KINDS.enums)),
      sequences: merge(schema.sequences, wanted?.sequences ?? [], key(KINDS.sequences)),
    };
  }

  const isNew = (item: Named, own: readonly Named[]): boolean => !own.some(({ name }) => name === item.name);
  const isNeeded = (schema: Schema): boolean =>
    SCHEMA_LISTS.some((list) => schema[list].length > 0) ||
    byBefore.get(keyOf('schema', schema))?.after !== undefined ||
    !byBefore.has(keyOf('schema', schema));
  const schemas = old.schemas
    .map((schema) =>
      mergeSchema(
        schema,
        seen.wanted.schemas.find(({ name }) => name === schema.name),
      ),
    )
    .filter(isNeeded);
  const merged = {
    ...old,
    extensions: [...old.extensions, ...seen.wanted.extensions.filter((extension) => isNew(extension, old.extensions))],
    schemas: [...schemas, ...seen.wanted.schemas.filter((schema) => isNew(schema, old.schemas))],
  };
  return dropDependents(old, withGrantsFollowing(withChildrenFollowing(old, merged)), losses);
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
