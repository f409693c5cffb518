// Primary keys, unique keys and indexes, seen alike.
import type { Index, Table } from '../model/table.js';
import type { Sql } from '../model/types.js';
import { resolveColumn } from '../sql/expression/mentions.js';
import { treeOf } from '../sql/expression/parse.js';
import { COMPARISONS, type Node } from '../sql/expression/tree.js';
import { impliedName, type MemberOwner } from '../sql/postgres/implied-names.js';

export interface AnyIndex extends Index {
  readonly kind: 'primary key' | 'unique key' | 'index';
  readonly deferrable?: string;
  readonly temporal?: boolean;
}

export type Indexable = MemberOwner & Pick<Table, 'indexes'> & Partial<Pick<Table, 'primaryKey' | 'uniques'>>;

/** The keys come first. */
export function indexesOf({ primaryKey, uniques = [], indexes }: Indexable): AnyIndex[] {
  const keys = [...(primaryKey ? [primaryKey] : []), ...uniques].map(
    (key): AnyIndex => ({
      ...key,
      kind: key === primaryKey ? 'primary key' : 'unique key',
      parts: key.columns.map((column) => ({ column })),
      unique: true,
      method: key.temporal ? 'gist' : undefined,
    }),
  );
  return [...keys, ...indexes.map((index): AnyIndex => ({ ...index, kind: 'index' }))];
}

export const columnsIndexed = ({ parts }: Pick<Index, 'parts'>): string[] =>
  parts.flatMap(({ column }) => column ?? []);

/** One without a name goes by the name that PostgreSQL would give it. */
export function nameOfIndex(index: AnyIndex, owner: MemberOwner): string {
  if (index.name !== undefined) return index.name;
  if (index.kind === 'index') return impliedName('index', index, owner);
  const key = { columns: columnsIndexed(index), include: index.include };
  return impliedName(index.kind === 'primary key' ? 'primaryKey' : 'unique', key, owner);
}

/** One of the conditions that a predicate joins with AND. `compared` is true of no null either. */
export interface Condition {
  readonly column?: string;
  readonly test?: 'is null' | 'is not null' | 'compared';
}

export function conditionsOf(predicate: Sql | undefined, owner: MemberOwner): Condition[] {
  if (!predicate) return [];
  const columnAt = (node: Node): string | undefined => {
    if (node.kind === 'cast') return columnAt(node.operand);
    return node.kind === 'column' ? resolveColumn(node, predicate, owner) : undefined;
  };
  const split = (node: Node | undefined): Condition[] => {
    if (node?.kind === 'binary' && node.operator === 'and') return [...split(node.left), ...split(node.right)];
    if (node?.kind === 'binary' && COMPARISONS.includes(node.operator)) {
      return [{ column: columnAt(node.left) ?? columnAt(node.right), test: 'compared' }];
    }
    if (node?.kind === 'postfix' && (node.operator === 'is null' || node.operator === 'is not null')) {
      return [{ column: columnAt(node.operand), test: node.operator }];
    }
    return [{}];
  };
  return split(treeOf(predicate));
}
