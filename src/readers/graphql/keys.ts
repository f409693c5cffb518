// Primary and unique keys: from directives, from the query root's lookups, and from a field called id.

import type { FieldDefinitionNode } from 'graphql';
import { singular, wordsOf } from '../../derive/words.js';
import { findColumn, sameSet } from '../../model/lookup.js';
import { lettersOf } from '../../model/names.js';
import { type Definition, dimensionsOf, isRequired } from './definitions.js';
import { directivesOf, namesIn } from './directives.js';
import { columnLike, type Entity, type Tell } from './entities.js';

export const isUniqueIn = ({ primaryKey, uniques }: Entity, columns: readonly string[]): boolean =>
  [primaryKey, ...uniques].some((key) => key.length > 0 && key.every((name) => columns.includes(name)));

export function addUnique(entity: Entity, columns: readonly string[]): void {
  if (![entity.primaryKey, ...entity.uniques].some((key) => sameSet(key, columns))) entity.uniques.push(columns);
}

/** `user(id: ID!): User` is the main lookup, and `userByEmail(email: String!): User` another. */
function lookupsOf(entity: Entity, queries: readonly FieldDefinitionNode[]): { columns: string[]; isMain: boolean }[] {
  const noun = lettersOf(entity.name);
  return queries.flatMap(({ name, type, arguments: all = [] }) => {
    const columns = all.filter(isRequired).map((argument) => argument.name.value);
    if (dimensionsOf(type) > 0 || columns.length === 0 || !columns.every((column) => findColumn(entity, column)))
      return [];
    const own = lettersOf(name.value);
    const isCalled = (...names: string[]): boolean => names.some((each) => own === each || own === `get${each}`);
    const isByColumns = isCalled(`${noun}by${columns.map(lettersOf).join('and')}`);
    return isByColumns || isCalled(noun, `${noun}bypk`) ? [{ columns, isMain: !isByColumns }] : [];
  });
}

/** Whether a relation has its key in this field. */
const pointsAway = ({ fields }: Definition, name: string): boolean =>
  fields.some(
    (field) =>
      lettersOf(`${field.name.value}Id`) === lettersOf(name) ||
      namesIn(directivesOf(field, 'relation')[0], 'fields').includes(name),
  );

/** `queries` are the fields of the query root that have the entity's type. */
export function findKeys(entity: Entity, type: Definition, queries: readonly FieldDefinitionNode[], tell: Tell): void {
  const marked = (meaning: 'primaryKey' | 'unique'): string[] =>
    type.fields
      .filter((field) => directivesOf(field, meaning).length > 0 && findColumn(entity, field.name.value))
      .map(({ name }) => name.value);
  const listed = (['primaryKey', 'entityKey', 'unique'] as const).flatMap((meaning) =>
    directivesOf(type, meaning).flatMap((directive) => {
      const columns = namesIn(directive, 'fields');
      if (columns.length > 0 && columns.every((name) => findColumn(entity, name))) return [{ meaning, columns }];
      const message = `@${directive.name.value} on ${entity.name} is left out: it does not list plain fields of that type.`;
      tell('dropped', 'unknown-directive', message, { from: entity });
      return [];
    }),
  );
  const lookups = lookupsOf(entity, queries);
  const main = lookups.find(({ isMain }) => isMain)?.columns;
  const isListed = queries.some((query) => dimensionsOf(query.type) > 0);
  const own = columnLike(entity, 'id') ?? columnLike(entity, `${singular(wordsOf(entity.name)).join('')}Id`);
  const id =
    own && own.type.kind !== 'array' && (own.notNull || entity.ids.has(own.name) || !isListed) ? own.name : undefined;
  const isOwnId = id !== undefined && entity.ids.has(id) && !pointsAway(type, id);
  // A lookup by something else, such as a slug, does not take the place of an ID.
  const byLookup = isOwnId && !main?.includes(id) ? undefined : main;
  const stated = [marked('primaryKey'), listed.find(({ meaning }) => meaning !== 'unique')?.columns ?? []];
  const given = stated.find((key) => key.length > 0) ?? byLookup;
  entity.primaryKey = given ?? (id === undefined ? [] : [id]);
  if (!given && id !== undefined && !isOwnId) {
    tell('assumed', 'assumed-key', `${entity.name}.${id} is taken as the primary key, by its name.`, { from: entity });
  }

  for (const name of marked('unique')) addUnique(entity, [name]);
  for (const { columns } of listed) addUnique(entity, columns);
  for (const { columns } of lookups) {
    if (!isUniqueIn(entity, columns)) {
      const message = `${entity.name} (${columns.join(', ')}) is taken as unique, because a query finds one row by it.`;
      tell('assumed', 'assumed-key', message, { from: entity });
    }
    addUnique(entity, columns);
  }
}
