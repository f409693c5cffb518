// Folds all schemas into the default one. What is someone else's stays where it is, and so do extensions.
import {
  type Database,
  isRoutine,
  SCHEMA_LISTS,
  type Schema,
  type SchemaItem,
  type SchemaList,
} from '../../model/database.js';
import { groupBy } from '../../model/lists.js';
import { DEFAULT_SCHEMA, nameKey, type QualifiedName } from '../../model/names.js';
import type { Sql } from '../../model/types.js';
import { fitMemberNames } from '../postgres/names.js';
import { type At, globalSite, type Losses, objectSite } from '../sites.js';
import type { Target } from '../target.js';
import { hasOwnName, newNames, withMembersFollowing } from './names.js';
import { isAboutSchema, type Moves, withMovedNames } from './sql.js';

type Item = SchemaItem<SchemaList>;

/** A copy of any part of a model, in which each qualified name and each piece of SQL follows the moves. */
function following<Value>(value: Value, moves: Moves): Value {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => following(item, moves)) as Value;
  if ('text' in value && 'dialect' in value) return withMovedNames(value as Sql, moves, false).sql as Value;
  const copy = Object.fromEntries(Object.entries(value).map(([key, field]) => [key, following(field, moves)]));
  const name = 'schema' in value && 'name' in value ? moves.nameOf(value as QualifiedName) : undefined;
  return (name === undefined ? copy : { ...copy, schema: DEFAULT_SCHEMA, name }) as Value;
}

/** The model names some things without their schema, which is that of the object. */
function withLocalNames(item: Item, local: (name: string) => string): Item {
  if ('definition' in item) return { ...item, table: item.table && local(item.table) };
  if ('ownedBy' in item && item.ownedBy)
    return { ...item, ownedBy: { ...item.ownedBy, table: local(item.ownedBy.table) } };
  if (!('foreignKeys' in item)) return item;
  const columns = item.columns.map((column) => {
    const { identity } = column;
    return identity?.sequenceName
      ? { ...column, identity: { ...identity, sequenceName: local(identity.sequenceName) } }
      : column;
  });
  return { ...item, columns };
}

/** The object in its new form, and the schema that it is in. Undefined where it has no meaning any more. */
function moved(old: Item, schema: string, moves: Moves, losses: Losses): { schema: string; item: Item } | undefined {
  const at: At = () => objectSite({ schema, name: old.name }, old);
  const nameOf = (name: string): string | undefined => moves.nameOf({ schema, name });
  let item = withLocalNames(following(old, moves), (name) => nameOf(name) ?? name);
  if ('definition' in old && !old.external) {
    if (!isRoutine(old) && isAboutSchema(old.definition, moves.schemas)) {
      return losses.drop('schema', at, '%s is left out: it is about a schema that is folded into the default one.');
    }
    const { sql, isInDoubt } = withMovedNames(old.definition, moves, isRoutine(old));
    if (isInDoubt) {
      const message = '%s may look for objects in their old schema when it runs.';
      losses.approximate('flattened-sql', at, message, 'Check its search path, and the SQL that it holds in strings.');
    }
    item = { ...item, definition: sql } as Item;
  }
  if (!hasOwnName(old)) {
    const owner = 'table' in old ? old.table : undefined;
    const isMoving = owner === undefined ? moves.schemas.has(schema) && !old.external : nameOf(owner) !== undefined;
    return { schema: isMoving ? DEFAULT_SCHEMA : schema, item };
  }
  const name = old.external ? undefined : nameOf(old.name);
  if (name === undefined) return { schema, item };
  const renamedTo = { schema: DEFAULT_SCHEMA, name };
  losses.add('assumed', 'flattened', at, `%s becomes ${name}.`, { renamedTo });
  return { schema: DEFAULT_SCHEMA, item: { ...item, name } };
}

function flattenSchemas(original: Database, losses: Losses): Database {
  if (original.schemas.every(({ name }) => name === DEFAULT_SCHEMA)) return original;
  const names = newNames(original);
  const database = withMembersFollowing(original, names);
  const others = database.schemas.filter(({ name }) => name !== DEFAULT_SCHEMA);
  const moves: Moves = {
    nameOf: (name) => names.get(nameKey(name)),
    schemas: new Set(others.filter(({ external }) => !external).map(({ name }) => name)),
  };
  const home = database.schemas.find(({ name }) => name === DEFAULT_SCHEMA);
  const placed = [...(home ? [home] : []), ...others].flatMap((schema) =>
    SCHEMA_LISTS.flatMap((list) =>
      schema[list].flatMap((item) => {
        const result = moved(item, schema.name, moves, losses);
        return result ? [{ ...result, list }] : [];
      }),
    ),
  );
  const [byPlace, inUse] = [
    groupBy(placed, (it) => `${it.list}\0${it.schema}`),
    new Set(placed.map((it) => it.schema)),
  ];
  const refilled = (schema: Pick<Schema, 'name'>): Schema => {
    const lists = SCHEMA_LISTS.map((list) => [
      list,
      byPlace.get(`${list}\0${schema.name}`)?.map(({ item }) => item) ?? [],
    ]);
    return { ...schema, ...Object.fromEntries(lists) };
  };
  const isLeft = (schema: Schema): boolean => schema.external === true || inUse.has(schema.name);
  for (const schema of others.filter((it) => it.comment && !isLeft(it))) {
    losses.drop('schema', () => globalSite('schema', schema), 'The comment on %s is left out, with that schema.');
  }
  const hasHome = home !== undefined || inUse.has(DEFAULT_SCHEMA);
  const schemas = [...(hasHome ? [home ?? { name: DEFAULT_SCHEMA }] : []), ...others.filter(isLeft)].map(refilled);
  return fitMemberNames({ ...database, schemas, domains: following(database.domains, moves) }, losses);
}

/** Goes before a writer's own targets. */
export const ONE_SCHEMA: Target = { label: 'One schema', support: {}, names: [flattenSchemas] };
