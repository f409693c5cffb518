// A view entity's class need not list the query's columns, nor in their order. Only the query says what they are.
import type { View, ViewColumn } from '../../../model/database.js';
import { nameKey, type QualifiedName } from '../../../model/names.js';
import type { Sql } from '../../../model/types.js';
import { leadingName } from '../../../sql/expression/mentions.js';
import { selectedFrom } from '../../../sql/postgres/query-text.js';
import { outlineOf } from '../../../sql/select-list.js';
import type { Entity } from './entity.js';
import { indexesOf } from './indexes.js';

/** Empty unless every name is certain. */
function columnNamesOf(query: Sql, { fields }: Entity): string[] {
  const folded = outlineOf(query)?.items.map(({ alias, expression }) => alias ?? leadingName(expression)) ?? [];
  // The other engines keep the letter case of a bare name, which the class then has too.
  const asInClass = (name = ''): string | undefined =>
    fields.find((field) => field.name.toLowerCase() === name.toLowerCase())?.name;
  const names = query.dialect === 'pgsql' ? folded : folded.map(asInClass);
  return names.every((name) => name !== undefined) ? names : [];
}

export function viewOf(entity: Entity, find: (name: QualifiedName) => QualifiedName | undefined): View | undefined {
  const { shape, place, fields, external, source } = entity;
  if (!shape?.entity?.query) return undefined;
  const materialized = entity.context.driver.dialect === 'pgsql' ? shape.entity.materialized : undefined;
  const query = entity.sql(shape.entity.query);
  const columns = columnNamesOf(query, entity).map((whole): ViewColumn => {
    const name = entity.stored(whole);
    const field = fields.find((each) => each.storedName === name);
    return { name, codeName: field?.codeName, codeComment: field?.documentation, source: field?.source };
  });
  const needs = selectedFrom(query)
    .flatMap((name) => find(name) ?? [])
    .filter((name) => nameKey(name) !== nameKey(place));
  return {
    name: place.name,
    materialized,
    query,
    columns,
    indexes: materialized ? indexesOf(entity) : [],
    dependsOn: [...new Map(needs.map((name) => [nameKey(name), name])).values()],
    codeName: shape.name,
    codeComment: shape.documentation,
    external,
    source,
  };
}
