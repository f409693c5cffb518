// A view entity's class need not list the query's columns, nor in their order. Only the query says what they are.
import type { View, ViewColumn } from '../../../model/database.js';
import { DEFAULT_SCHEMA, nameKey, type QualifiedName } from '../../../model/names.js';
import type { Sql } from '../../../model/types.js';
import { Cursor, isName } from '../../../sql/cursor.js';
import { attempt, foldedName, type Token } from '../../../sql/lexer.js';
import { type Entity, stored } from './entity.js';
import { indexesOf } from './indexes.js';
import { pgsql } from './sql.js';

const LIST_ENDS = ['from', 'where', 'union', 'intersect', 'except', 'order', 'group', 'limit'];

/** The tokens up to the next of these that is outside all brackets. */
function takeUntil(cursor: Cursor, ends: readonly string[]): Token[] {
  const tokens: Token[] = [];
  const isLabel = (): boolean => ['as', '.', 'distinct', 'within'].includes(tokens.at(-1)?.value.toLowerCase() ?? '');
  const isEnd = (): boolean => ends.some((end) => cursor.sees(end) && (end === ',' || !isLabel()));
  for (let depth = 0; cursor.peek() && (depth > 0 || !isEnd()); tokens.push(cursor.next())) {
    depth += Number(cursor.sees('(') || cursor.sees('[')) - Number(cursor.sees(')') || cursor.sees(']'));
  }
  return tokens;
}

/** Only a label after AS and a plain column are certain. */
function labelOf(item: readonly Token[]): string | undefined {
  const [before, last] = [item.at(-2), item.at(-1)];
  const isLabelled = before?.kind === 'word' && before.value.toLowerCase() === 'as';
  const isColumn = item.every((token, i) => (i % 2 === 0 ? isName(token) : token.value === '.'));
  return isName(last) && (isLabelled || isColumn) ? stored(foldedName(last)) : undefined;
}

/** Empty unless every name is certain. */
function columnNamesOf({ text }: Sql): string[] {
  const names = attempt(() => {
    const cursor = new Cursor(text, 'pgsql');
    takeUntil(cursor, ['select']);
    cursor.expect('select');
    if (cursor.accept('distinct', 'on', '(')) {
      takeUntil(cursor, [')']);
      cursor.expect(')');
    } else cursor.acceptPhrase(['distinct', 'all']);
    const labels: (string | undefined)[] = [];
    do labels.push(labelOf(takeUntil(cursor, [',', ...LIST_ENDS])));
    while (cursor.accept(','));
    return labels;
  });
  return names?.every((name) => name !== undefined) ? names : [];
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
  if (!shape?.entity?.query) {
    const text = 'is left out: the code has no query for that view';
    if (!shape?.entity?.doubts?.length) entity.tell({ effect: 'skipped', code: 'not-synchronized', text }, source);
    return undefined;
  }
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
