// Takes apart the SQL that stands for columns of an index, such as `lower(name) text_pattern_ops DESC`.
import type { CatalogName } from '../../model/names.js';
import type { IndexPart, Parameter } from '../../model/table.js';
import type { ColumnType } from '../../model/types.js';
import { Cursor, isName } from '../../sql/cursor.js';
import { attempt, foldedName } from '../../sql/lexer.js';
import { familyOf } from '../../sql/postgres/types.js';
import { type Nested, nestedTokens, splitAtCommas } from './query-text.js';

type Ordering = Omit<IndexPart, 'column' | 'expression'>;

function catalogName(cursor: Cursor): CatalogName {
  const first = foldedName(cursor.name());
  return cursor.accept('.') ? { schema: first, name: foldedName(cursor.name()) } : { name: first };
}

function parameter(cursor: Cursor): Parameter {
  const name = foldedName(cursor.name());
  cursor.expect('=');
  return { name, value: cursor.next().value };
}

/** What may follow the column or the expression. */
export function orderingOf(text: string): Ordering | undefined {
  return attempt(() => {
    const cursor = new Cursor(text, 'pgsql');
    const collation = cursor.accept('collate') ? catalogName(cursor) : undefined;
    const hasClass = isName(cursor.peek()) && !['asc', 'desc', 'nulls'].some((word) => cursor.sees(word));
    const operatorClass = hasClass
      ? { ...catalogName(cursor), parameters: cursor.accept('(') ? cursor.listUntil(')', () => parameter(cursor)) : [] }
      : undefined;
    const descending = !cursor.accept('asc') && cursor.accept('desc');
    const nulls = (['first', 'last'] as const).find((end) => cursor.accept('nulls', end));
    cursor.expectEnd();
    return { collation, operatorClass, descending, nulls };
  });
}

/** Where the name, the call or the bracket that starts the tokens ends. */
function headLength(tokens: readonly Nested[]): number {
  let length = isName(tokens[0]) ? 1 : 0;
  while (tokens[length]?.word === '.') length += 2;
  return tokens[length]?.word === '(' ? tokens.findIndex(({ word, depth }) => word === ')' && depth === 0) + 1 : length;
}

function withoutBrackets(tokens: readonly Nested[]): readonly Nested[] {
  const [first, ...rest] = tokens;
  const isWrapped = first?.word === '(' && rest.slice(0, -1).every(({ depth }) => depth > first.depth);
  return isWrapped ? withoutBrackets(rest.slice(0, -1)) : tokens;
}

export function partsOf(text: string, hasColumn: (name: string) => boolean): IndexPart[] {
  const textOf = (tokens: readonly Nested[]): string => text.slice(tokens[0]?.start ?? 0, tokens.at(-1)?.end ?? 0);
  return splitAtCommas(nestedTokens(text), 0).map((tokens) => {
    const length = headLength(tokens);
    const ordering = length > 0 ? orderingOf(textOf(tokens.slice(length))) : undefined;
    const head = withoutBrackets(ordering ? tokens.slice(0, length) : tokens);
    const last = head.at(-1);
    const isPath = isName(last) && head.every((token, i) => (i % 2 === 0 ? isName(token) : token.word === '.'));
    if (isPath && hasColumn(foldedName(last))) return { column: foldedName(last), ...ordering };
    return { expression: { dialect: 'pgsql', text: textOf(head) || text }, ...ordering };
  });
}

/** `drizzle-kit pull` spells out the class that a B-tree has anyway. */
export function isUsualClass(name: string, type: ColumnType): boolean {
  if (type.kind === 'integer' || type.kind === 'float') {
    return name === `${type.kind === 'float' ? 'float' : 'int'}${type.bits / 8}_ops`;
  }
  if (type.kind === 'enum' || type.kind === 'char') return name === (type.kind === 'enum' ? 'enum_ops' : 'bpchar_ops');
  return type.kind !== 'native' && name === `${type.kind === 'boolean' ? 'bool' : familyOf(type)}_ops`;
}
