// Makes the columns and keys that a relation needs.
import { camelCase, wordsOf } from '../../derive/words.js';
import { SCALARS } from '../../formats/graphql/scalars.js';
import { claim } from '../../model/lists.js';
import { findColumn } from '../../model/lookup.js';
import { DEFAULT_SCHEMA } from '../../model/names.js';
import type { Column, ForeignKey } from '../../model/table.js';
import type { ColumnType } from '../../model/types.js';
import { sourceOf } from './definitions.js';
import type { Entity, Link, Tell } from './entities.js';

function addId(entity: Entity, wanted: string, rest: Partial<Column>): string {
  const taken = new Set(entity.columns.map(({ name }) => name));
  const name = claim(taken, (attempt) => (attempt === 1 ? wanted : `${wanted}${attempt}`));
  entity.columns.push({ name, type: SCALARS.ID.type, ...rest });
  entity.ids.add(name);
  return name;
}

/** A type without a key gets one as soon as another must point to it. */
export function keyOf(entity: Entity, tell: Tell): readonly string[] {
  if (entity.primaryKey.length === 0) {
    entity.primaryKey = [addId(entity, 'id', { source: entity.source })];
    entity.columns.unshift(...entity.columns.splice(-1));
    const message = `${entity.name} has no key for a relation to point to, so it gets the column ${entity.primaryKey}.`;
    tell('assumed', 'assumed-key', message, { from: entity });
  }
  return entity.primaryKey;
}

/** `authorId` for the role `author`, in the case of the names beside it. */
export function addKeyColumns(from: Entity, role: string, to: Entity, rest: Partial<Column>, tell: Tell): string[] {
  const key = keyOf(to, tell);
  const isSnake = [role, ...from.columns.map(({ name }) => name)].some((name) => /[a-z]_[a-z]/.test(name));
  return key.map((column) => {
    const words = [...wordsOf(role), ...(key.length > 1 ? wordsOf(column) : ['id'])];
    return addId(from, isSnake ? words.join('_').toLowerCase() : camelCase(words), rest);
  });
}

export function foreignKey(
  to: Entity,
  columns: readonly string[],
  references: readonly string[],
  link: Link,
): ForeignKey {
  return {
    columns,
    references: { schema: DEFAULT_SCHEMA, name: to.name, columns: references },
    source: sourceOf(link.node.name),
  };
}

/** The columns, with each ID of the type of the key that it refers to, or counted up where it is a key of its own. */
export function typedColumns(entity: Entity, entities: ReadonlyMap<string, Entity>): Column[] {
  const keyWith = (owner: Entity, name: string): ForeignKey | undefined =>
    owner.foreignKeys.find(({ columns }) => columns.includes(name));
  function typeOf(owner: Entity, column: Column, seen: readonly Column[]): ColumnType {
    const key = owner.ids.has(column.name) && !seen.includes(column) ? keyWith(owner, column.name) : undefined;
    const target = key && entities.get(key.references.name);
    const next = target && findColumn(target, key.references.columns[key.columns.indexOf(column.name)]);
    return next ? typeOf(target, next, [...seen, column]) : column.type;
  }
  return entity.columns.map((column) => {
    if (!entity.ids.has(column.name)) return column;
    const isCounted = entity.primaryKey.join() === column.name && !keyWith(entity, column.name);
    return isCounted ? { ...column, identity: {} } : { ...column, type: typeOf(entity, column, []) };
  });
}
