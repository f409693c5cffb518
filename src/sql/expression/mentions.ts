// The names that a piece of SQL refers to.

import type { CatalogName } from '../../model/names.js';
import type { Sql } from '../../model/types.js';
import { Cursor, isName } from '../cursor.js';
import { attempt, foldedName, tokensIn } from '../lexer.js';
import { treeOf } from './parse.js';
import { type ColumnNode, type Node, nodesOf } from './tree.js';

interface HasColumns {
  readonly columns: readonly { readonly name: string }[];
}

/** The column that a name stands for. Outside PostgreSQL's own text, letter case need not match. */
export function resolveColumn(
  node: Pick<ColumnNode, 'name' | 'quoted'>,
  sql: Sql,
  owner: HasColumns,
): string | undefined {
  const find = (test: (name: string) => boolean): string | undefined =>
    owner.columns.find(({ name }) => test(name))?.name;
  const folded = foldedName({ kind: node.quoted ? 'quoted' : 'word', value: node.name });
  if (sql.dialect === 'pgsql') return find((name) => name === folded);
  return find((name) => name === node.name) ?? find((name) => name.toLowerCase() === node.name.toLowerCase());
}

/** The places in the text that name a column, in order. Undefined where the text has no tree. */
export function columnNodesOf(sql: Sql): ColumnNode[] | undefined {
  const tree = treeOf(sql);
  const columns = tree && nodesOf(tree).filter((node) => node.kind === 'column');
  return columns?.sort((a, b) => a.start - b.start);
}

/** As `columnNodesOf`. Without a tree, any name that could be a column's counts. */
export function placesOfColumns(sql: Sql): ColumnNode[] {
  return (
    columnNodesOf(sql) ??
    tokensIn(sql.text, sql.dialect)
      .filter((token, i, all) => isName(token) && all[i + 1]?.value !== '(')
      .map(({ kind, value, start, end }) => ({ kind: 'column', name: value, quoted: kind === 'quoted', start, end }))
  );
}

/** The owner's columns that the expression uses. */
export function columnsIn(sql: Sql, owner: HasColumns): string[] {
  return [...new Set(placesOfColumns(sql).flatMap((node) => resolveColumn(node, sql, owner) ?? []))];
}

export function takeCatalogName(cursor: Cursor): CatalogName {
  const first = foldedName(cursor.name());
  return cursor.accept('.') ? { schema: first, name: foldedName(cursor.name()) } : { name: first };
}

/** Parses the text of a `regclass` constant. */
export function parseCatalogName(text: string): CatalogName | undefined {
  return attempt(() => {
    const cursor = new Cursor(text, 'pgsql');
    const name = takeCatalogName(cursor);
    cursor.expectEnd();
    return name;
  });
}

export interface Mention extends CatalogName {
  readonly kind: 'function' | 'type' | 'relation' | 'other';
}

/** The functions, types, sequences and other objects that an expression names. It needs no tree. */
export function objectsIn({ text, dialect }: Sql): Mention[] {
  const mentions: Mention[] = [];
  attempt(() => {
    const cursor = new Cursor(text, dialect);
    while (cursor.peek()) {
      const afterNextval = cursor.peek(-2)?.value.toLowerCase() === 'nextval';
      if (cursor.acceptPhrase(['::', 'as']) && isName(cursor.peek())) {
        mentions.push({ kind: 'type', ...takeCatalogName(cursor) });
      } else if (cursor.accept('collate')) {
        mentions.push({ kind: 'other', ...takeCatalogName(cursor) });
      } else if (cursor.sees('operator', '(') && cursor.peek(3)?.value === '.' && cursor.accept('operator', '(')) {
        const schema = foldedName(cursor.name());
        cursor.expect('.');
        mentions.push({ kind: 'other', schema, name: cursor.next().value });
      } else if (isName(cursor.peek())) {
        const name = takeCatalogName(cursor);
        if (cursor.sees('(')) mentions.push({ kind: 'function', ...name });
      } else {
        const { kind, value } = cursor.next();
        const relation =
          kind === 'string' && (afterNextval || cursor.sees('::', 'regclass')) && parseCatalogName(value);
        if (relation) mentions.push({ kind: 'relation', ...relation });
        const isForSearch = kind === 'string' && (cursor.sees('::', 'regconfig') || cursor.sees('::', 'regdictionary'));
        const other = isForSearch && parseCatalogName(value);
        if (other) mentions.push({ kind: 'other', ...other });
      }
    }
  });
  return mentions;
}

/** The name that PostgreSQL would give the expression as a column of a query. */
export function leadingName(sql: Sql): string | undefined {
  function nameOf(node: Node | undefined): string | undefined {
    if (node?.kind === 'call') return node.name === 'trim' ? 'btrim' : node.name;
    if (node?.kind === 'column') return node.quoted ? node.name : node.name.toLowerCase();
    if (node?.kind === 'cast' || node?.kind === 'subscript') return nameOf(node.operand);
    return node?.kind === 'case' || node?.kind === 'array' || node?.kind === 'extract' ? node.kind : undefined;
  }
  return nameOf(treeOf(sql));
}
