// A view entity's class need not list the query's columns, nor in their order. Only the query says what they are.
import type { View, ViewColumn } from '../../../model/database.js';
import { DEFAULT_SCHEMA, nameKey, type QualifiedName } from '../../../model/names.js';
import type { Sql } from '../../../model/types.js';
import { Cursor, isName } from '../../../sql/cursor.js';
import { leadingName } from '../../../sql/expression/mentions.js';
import { attempt, foldedName } from '../../../sql/lexer.js';
import { outlineOf } from '../../../sql/select-list.js';
import { type Entity, stored } from './entity.js';
import { indexesOf } from './indexes.js';
import { pgsql } from './sql.js';

/** Empty unless every name is certain. */
function columnNamesOf(query: Sql): string[] {
  const names = outlineOf(query)?.items.map(({ alias, expression }) => alias ?? leadingName(expression)) ?? [];
  return names.every((name) => name !== undefined) ? names.map(stored) : [];
}

/** The tables and views after FROM, JOIN, a comma or a bracket. */
function relationsIn({ text }: Sql, isKnown: (name: QualifiedName) => boolean): QualifiedName[] {
  const found = new Map<string, QualifiedName>();
  attempt(() => {
    const cursor = new Cursor(text, 'pgsql');
    let isInFrom = false;
    while (cursor.peek()) {
      const opening = cursor.acceptPhrase(['from', 'join', 'only', 'table', ',', '(']);
      if (opening === 'from' || opening === 'join') isInFrom = true;
      if (!opening) cursor.next();
      if (!opening || !isInFrom || !isName(cursor.peek())) continue;
      const parts = [cursor.peek(), ...(cursor.peek(1)?.value === '.' ? [cursor.peek(2)] : [])];
      const [name = '', schema = DEFAULT_SCHEMA] = parts.filter(isName).map(foldedName).reverse();
      if (isKnown({ schema, name })) found.set(nameKey({ schema, name }), { schema, name });
    }
  });
  return [...found.values()];
}

export function viewOf(entity: Entity, isKnown: (name: QualifiedName) => boolean): View | undefined {
  const { shape, place, fields, external, source } = entity;
  if (!shape?.entity?.query) return undefined;
  const { materialized } = shape.entity;
  const query = pgsql(shape.entity.query);
  const columns = columnNamesOf(query).map((name): ViewColumn => {
    const field = fields.find((each) => stored(each.name) === name);
    return { name, codeName: field?.codeName, codeComment: field?.documentation, source: field?.source };
  });
  return {
    name: place.name,
    materialized,
    query,
    columns,
    indexes: materialized ? indexesOf(entity) : [],
    dependsOn: relationsIn(query, (name) => nameKey(name) !== nameKey(place) && isKnown(name)),
    codeName: shape.name,
    codeComment: shape.documentation,
    external,
    source,
  };
}
