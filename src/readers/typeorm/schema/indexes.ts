// Indexes and unique constraints, which name properties and not columns.
import type { Driver } from '../../../formats/typeorm/drivers.js';
import { didYouMean } from '../../../model/suggest.js';
import type { Index, Unique } from '../../../model/table.js';
import type { IndexDeclaration, UniqueDeclaration } from '../declarations.js';
import { indexClauses } from './engine-options.js';
import { type Entity, type Field, namesOf, type Scope, storedNamesOf } from './entity.js';

function fieldsAt(entity: Entity, path: string): readonly Field[] | undefined {
  const relation = entity.relations.find((each) => each.path === path || path.startsWith(`${each.path}.`));
  // The columns that a relation adds go by its name. One of several is named after its target: `author.id`.
  const field = entity.fields.find((each) => each.path === path && (each.mode || !relation));
  if (field) return [field];
  if (!relation || relation.path === path) return relation?.fields;
  const joined = relation.fieldsByTarget?.get(path.slice(relation.path.length + 1));
  return joined && [joined];
}

function fieldsOf(entity: Entity, scope: Scope, { properties, source }: UniqueDeclaration): Field[] {
  return (properties ?? []).flatMap((property) => {
    const path = [...scope.path, property.trim()].join('.');
    // A function that lists the properties of an embedded class is given the whole entity.
    const fields = fieldsAt(entity, path) ?? fieldsAt(entity, property);
    if (fields) return fields;
    const column = entity.fields.find(({ name }) => name === property);
    const paths = entity.fields.map((field) => field.path);
    const hint = column ? `TypeORM takes the property's name: ${column.path}.` : didYouMean(path, paths);
    entity.refuse('missing-column', `has no column for the property ${path}`, source, hint);
    return [];
  });
}

function methodOf({ method, spatial, fulltext }: IndexDeclaration, { dialect, hasMysqlOptions }: Driver) {
  if (dialect === 'pgsql') return spatial ? 'gist' : method;
  return hasMysqlOptions && (spatial || fulltext) ? (spatial ? 'spatial' : 'fulltext') : undefined;
}

export function indexOn(entity: Entity, fields: readonly Field[], declared: IndexDeclaration): Index {
  const { name, unique, where, source } = declared;
  const { naming, driver } = entity.context;
  return {
    name: entity.stored(name ?? naming.indexName(entity.tableName, namesOf(fields), where)),
    parts: storedNamesOf(fields).map((column) => ({ column })),
    unique,
    method: methodOf(declared, driver),
    where: where && driver.hasConditions ? entity.sql(where) : undefined,
    engineOptions: indexClauses(entity, declared),
    source,
  };
}

function declaredIndexes(entity: Entity, scope: Scope): Index[] {
  return scope.shapes
    .flatMap(({ indexes }) => indexes)
    .flatMap((declared) => {
      if (declared.unsynchronized) return [];
      const fields = fieldsOf(entity, scope, declared);
      const index = fields.length > 0 ? indexOn(entity, fields, declared) : undefined;
      entity.tellAll(declared, index?.name ?? declared.name);
      return index ?? [];
    });
}

function discriminatorIndex(entity: Entity): Index[] {
  const { discriminator } = entity.shape ?? {};
  const field = entity.fields.find(({ path }) => path === discriminator?.property);
  const isIndexed = entity.scopes[0].shapes.some(({ indexes }) =>
    indexes.some(({ properties }) => properties?.length === 1 && properties[0] === field?.name),
  );
  return field && !isIndexed ? [indexOn(entity, [field], { source: field.source })] : [];
}

export function indexesOf(entity: Entity, keys: readonly Unique[] = []): Index[] {
  const declared = entity.scopes.flatMap((scope) => declaredIndexes(entity, scope));
  const all = [...declared, ...discriminatorIndex(entity), ...entity.indexes];
  if (!entity.context.driver.indexesUniques) return all;
  // A unique key that is declared as an index too has one name for both.
  return all.filter(({ name }) => !keys.some((key) => key.name === name));
}

function declaredUniques(entity: Entity, scope: Scope): Unique[] {
  return scope.shapes
    .flatMap(({ uniques }) => uniques)
    .flatMap((declared) => {
      const { naming, driver } = entity.context;
      const { source } = declared;
      const deferrable = driver.dialect === 'pgsql' ? declared.deferrable : undefined;
      const fields = fieldsOf(entity, scope, declared);
      const name =
        declared.name ??
        (driver.indexesUniques
          ? naming.indexName(entity.tableName, namesOf(fields), undefined)
          : naming.uniqueConstraintName(entity.tableName, namesOf(fields)));
      entity.tellAll(declared, fields.length > 0 ? name : declared.name);
      return fields.length > 0 ? { name: entity.stored(name), columns: storedNamesOf(fields), deferrable, source } : [];
    });
}

/** They are all part of CREATE TABLE, where some engines keep only the first of equal keys. */
export function uniquesOf(entity: Entity): Unique[] {
  const [own = [], ...embedded] = entity.scopes.map((scope) => declaredUniques(entity, scope));
  const all = [...own, ...entity.uniques, ...embedded.flat()];
  if (!entity.context.driver.mergesKeys) return all;
  const keyOf = ({ columns, deferrable }: Unique): string => JSON.stringify([columns, deferrable]);
  const seen = new Set([keyOf({ columns: storedNamesOf(entity.primaryFields) })]);
  return all.filter((key) => !seen.has(keyOf(key)) && seen.add(keyOf(key)));
}
