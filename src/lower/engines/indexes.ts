// What an index or key can be made of. Its size is dealt with afterwards.

import type { Database } from '../../model/database.js';
import { patch, revise } from '../../model/lists.js';
import { findColumn } from '../../model/lookup.js';
import type { Index, Table } from '../../model/table.js';
import { isTextual } from '../../model/types.js';
import { resolveColumn } from '../../sql/expression/mentions.js';
import { treeOf } from '../../sql/expression/parse.js';
import type { Node } from '../../sql/expression/tree.js';
import { conjuncts } from '../../sql/expression/tree.js';
import { isSpatial } from '../../sql/mysql/types.js';
import type { At, Losses } from '../sites.js';
import type { Pass } from '../target.js';
import { mapMembers } from '../traverse.js';
import { isOwn, type Rules, type Step } from './rules.js';

/** Where nulls never clash, a unique index means the same without a condition that only keeps them out. */
export const dropNullFilters: Pass = (database) =>
  mapMembers(database, ['index'], (index, _, { owner }) => {
    const { where, parts, unique } = index;
    const tree = where && unique && treeOf(where);
    const isAboutKey = (node: Node): boolean => {
      if (!where || node.kind !== 'postfix' || node.operator !== 'is not null' || node.operand.kind !== 'column')
        return false;
      const name = resolveColumn(node.operand, where, owner);
      return name !== undefined && parts.some(({ column }) => column === name);
    };
    return tree && conjuncts(tree).every(isAboutKey)
      ? { ...index, where: undefined, nullsNotDistinct: undefined }
      : index;
  });

/** These methods find what a B-tree finds. */
const LIKE_B_TREE = ['hash', 'brin', 'clustered', 'nonclustered', 'bitmap', 'index', 'normal', 'key'];

function suitsMethod({ method, parts, unique }: Index, table: Table | undefined): boolean {
  const columns = parts.map((part) => (table && !part.descending ? findColumn(table, part.column) : undefined));
  if (method === 'fulltext')
    return !unique && columns.every((column) => column && isTextual(column.type) && !column.generated?.virtual);
  return !unique && columns.length === 1 && columns.every((column) => column?.notNull && isSpatial(column.type));
}

function withUsableMethod(
  index: Index,
  table: Table | undefined,
  rules: Rules,
  at: At,
  losses: Losses,
): Index | undefined {
  const { method } = index;
  if (method === undefined || (rules.keys.methods.includes(method) && suitsMethod(index, table))) return index;
  const reason = `${rules.label} has no such ${method} index`;
  if (!index.unique && !LIKE_B_TREE.includes(method))
    return losses.drop('index-method', at, `%s is left out: ${reason}.`);
  losses.approximate('index-method', at, `%s becomes a plain index: ${reason}.`);
  return { ...index, method: undefined };
}

/** PostgreSQL lets an index have a column twice, to no purpose. */
function withoutRepeats(index: Index): Index {
  const first = (name: string | undefined) => index.parts.find(({ column }) => column === name);
  const parts = revise(index.parts, (part) =>
    part.column === undefined || first(part.column) === part ? part : undefined,
  );
  const include = index.include && revise(index.include, (name) => (first(name) ? undefined : name));
  return patch(index, { parts, include: include?.length ? include : undefined });
}

export const fitIndexes: Step = (rules) => (database: Database, losses) =>
  mapMembers(database, ['primaryKey', 'unique', 'index'], (member, at, { table }) => {
    const { maxColumns } = rules.keys;
    if (('parts' in member ? member.parts : member.columns).length > maxColumns) {
      return losses.drop('index-size', at, `%s is left out: it has more than ${maxColumns} columns.`);
    }
    if (!('parts' in member) || (isOwn(database, rules) && rules.keys.methods.includes(member.method ?? '')))
      return member;
    return withUsableMethod(withoutRepeats(member), table, rules, at, losses);
  });
