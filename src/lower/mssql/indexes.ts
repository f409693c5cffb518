// Filtered indexes, and SQL Server's one null in a unique key.
import { patch } from '../../model/lists.js';
import { findColumn } from '../../model/lookup.js';
import type { Index, Table, Unique } from '../../model/table.js';
import type { Sql } from '../../model/types.js';
import { columnsIn } from '../../sql/expression/mentions.js';
import { treeOf } from '../../sql/expression/parse.js';
import { COMPARISONS, type Node } from '../../sql/expression/tree.js';
import { quoteName } from '../../sql/mssql/quote.js';
import { referenceTester } from '../engines/foreign-keys.js';
import { conjuncts } from '../engines/indexes.js';
import { type At, memberSite } from '../sites.js';
import type { Pass } from '../target.js';
import { mapItems, mapMembers } from '../traverse.js';

const isConstant = ({ kind }: Node): boolean => kind === 'string' || kind === 'number';

/** A filter only compares columns with constants. */
function isSimple(node: Node): boolean {
  if (node.kind === 'postfix') return node.operand.kind === 'column' && node.operator.endsWith('null');
  if (node.kind === 'in') return !node.negated && node.operand.kind === 'column' && node.items.every(isConstant);
  return node.kind === 'binary' && COMPARISONS.includes(node.operator) && node.left.kind === 'column' && isConstant(node.right);
}

function isFilter(where: Sql, table: Table): boolean {
  const tree = treeOf(where);
  return tree !== undefined && conjuncts(tree).every(isSimple) && !columnsIn(where, table).some((name) => findColumn(table, name)?.generated);
}

export const fitIndexes: Pass = (database, losses) =>
  mapMembers(database, ['primaryKey', 'unique', 'index'], (member, at, { table }) => {
    if (!('parts' in member)) {
      if (member.include) losses.approximate('covering-index', at, 'SQL Server has INCLUDE only in an index: %s holds only its key.');
      return patch(member, { include: undefined });
    }
    if (member.parts.some((part) => part.expression)) {
      return losses.drop('expression', at, '%s is left out: SQL Server indexes only columns.', 'Index a generated column.');
    }
    if (!member.where || !table || database.dialect === 'mssql' || isFilter(member.where, table)) return member;
    const reason = "SQL Server's filters only compare columns with constants";
    if (member.unique) return losses.drop('partial-index', at, `${reason}: %s is left out.`);
    losses.approximate('partial-index', at, `${reason}: %s covers every row.`);
    return { ...member, where: undefined };
  });

/** A key that allows many nulls becomes an index on the rows without any. */
export const allowManyNulls: Pass = (database, losses) => {
  if (database.dialect === 'mssql') return database;
  const isReferenced = referenceTester(database);
  return mapItems(database, 'tables', (table, _, name) => {
    function filtered(index: Index, at: At): Index | undefined {
      const columns = index.parts.flatMap((part) => findColumn(table, part.column) ?? []);
      const nullable = columns.filter(({ notNull }) => !notNull);
      if (!index.unique || index.nullsNotDistinct || nullable.length === 0) return undefined;
      const isPointedTo = !index.where && isReferenced(name, columns.map((column) => column.name));
      if (isPointedTo || nullable.some(({ generated }) => generated)) {
        const reason = isPointedTo ? 'a foreign key points to it' : 'a column of it is generated';
        losses.approximate('unique-nulls', at, `%s allows only one null: ${reason}, so SQL Server cannot filter it.`);
        return undefined;
      }
      const tests = nullable.map((column) => `${quoteName(column.name)} IS NOT NULL`);
      const text = [...(index.where ? [index.where.text] : []), ...tests.filter((test) => !index.where?.text.includes(test))].join(' AND ');
      return { ...index, where: { dialect: 'mssql', text } };
    }
    const asIndex = ({ columns, ...rest }: Unique): Index => ({ ...rest, unique: true, parts: columns.map((column) => ({ column })) });
    const keys = table.uniques.map((key) => {
      const at: At = () => memberSite(name.schema, table, 'unique', key);
      const index = filtered(asIndex(key), at);
      if (index) losses.add('assumed', 'unique-nulls', at, '%s becomes a filtered index, so that it still allows many nulls.');
      return index;
    });
    const indexes = table.indexes.map((index) => filtered(index, () => memberSite(name.schema, table, 'index', index)) ?? index);
    return { ...table, uniques: table.uniques.filter((_, i) => !keys[i]), indexes: [...keys.filter((key) => key !== undefined), ...indexes] };
  });
};
