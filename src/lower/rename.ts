// Gives objects and columns other names, wherever the model refers to them.
import { type Database, SCHEMA_LISTS, type SchemaList, TYPE_LISTS } from '../model/database.js';
import type { QualifiedName } from '../model/names.js';
import type { IndexPart, Table } from '../model/table.js';
import { type ColumnType, isUserType, type Sql } from '../model/types.js';
import { placesOfColumns, resolveColumn } from '../sql/expression/mentions.js';
import { treeOf } from '../sql/expression/parse.js';
import { printExpression } from '../sql/expression/print.js';
import { mapTree, type Node, plainType } from '../sql/expression/tree.js';
import { printType } from '../sql/postgres/types.js';
import { withDimensions } from '../sql/type-names.js';
import {
  MEMBER_KINDS,
  mapColumns,
  mapExpressions,
  mapItems,
  mapMembers,
  mapSchemas,
  mapTypes,
  type Owner,
} from './traverse.js';
import { REPRINTS } from './views.js';

/** Each function is given the old name, and returns the new one, which is often the same. */
export interface Renaming {
  schema(name: string): string;
  item(list: SchemaList, name: QualifiedName): string;
  column(table: QualifiedName, name: string): string;
}

function renamed<Name extends QualifiedName>(renaming: Renaming, list: SchemaList, name: Name): Name {
  return { ...name, schema: renaming.schema(name.schema), name: renaming.item(list, name) };
}

/** Another engine's text keeps its own words: only the names in it are replaced. */
function renameInPlace(sql: Sql, table: QualifiedName, owner: Owner, renaming: Renaming): Sql {
  const [open, close] = sql.dialect === 'mssql' ? ['[', ']'] : ['`', '`'];
  const text = placesOfColumns(sql).reduceRight((result, node) => {
    const old = resolveColumn(node, sql, owner);
    const name = old && renaming.column(table, old);
    if (!name || (name === old && !sql.text.slice(node.start, node.end).includes('.'))) return result;
    return result.slice(0, node.start) + open + name.replaceAll(close, close + close) + close + result.slice(node.end);
  }, sql.text);
  return text === sql.text ? sql : { ...sql, text };
}

/** Text without a tree is PostgreSQL's own, whose names need no change. */
function renameInSql(sql: Sql, table: QualifiedName, owner: Owner, renaming: Renaming): Sql {
  if (sql.dialect !== 'pgsql' && sql.dialect !== 'generic') return renameInPlace(sql, table, owner, renaming);
  let isChanged = false;
  function renameNode(node: Node): Node {
    if (node.kind === 'column') {
      const old = resolveColumn(node, sql, owner);
      if (old === undefined || renaming.column(table, old) === old) return node;
      isChanged = true;
      return { ...node, name: renaming.column(table, old), quoted: true };
    }
    if (node.kind !== 'cast' || node.type.schema === undefined) return node;
    const old = { schema: node.type.schema, name: node.type.name };
    const name = renamed(renaming, 'enums', old);
    if (name.schema === old.schema && name.name === old.name) return node;
    isChanged = true;
    return { ...node, type: plainType(printType(withDimensions({ kind: 'enum', ...name }, node.type.dimensions))) };
  }
  const tree = treeOf(sql);
  const result = tree && mapTree(tree, renameNode);
  return result && isChanged ? { ...sql, text: printExpression(result) } : sql;
}

function renameReferences(database: Database, renaming: Renaming, inSql: typeof renameInSql): Database {
  const table = <Name extends QualifiedName>(name: Name): Name => renamed(renaming, 'tables', name);
  const columns = (owner: QualifiedName, names: readonly string[]): string[] =>
    names.map((name) => renaming.column(owner, name));
  const parts = <Part extends IndexPart>(owner: QualifiedName, all: readonly Part[]): Part[] =>
    all.map((part) => (part.column === undefined ? part : { ...part, column: renaming.column(owner, part.column) }));

  let result = mapExpressions(database, (sql, _, { schema, owner }) =>
    inSql(sql, { schema, name: owner.name }, owner, renaming),
  );
  result = mapTypes(
    result,
    (type): ColumnType => (isUserType(type) ? renamed(renaming, TYPE_LISTS[type.kind], type) : type),
  );
  result = mapMembers(result, MEMBER_KINDS, (member, _, { schema, owner }) => {
    const own = { schema, name: owner.name };
    if ('expression' in member) return member;
    if ('references' in member) {
      const references = {
        ...table(member.references),
        columns: columns(member.references, member.references.columns),
      };
      const onDeleteColumns = member.onDeleteColumns && columns(own, member.onDeleteColumns);
      return { ...member, columns: columns(own, member.columns), references, onDeleteColumns };
    }
    const include = member.include && columns(own, member.include);
    return 'parts' in member
      ? { ...member, include, parts: parts(own, member.parts) }
      : { ...member, include, columns: columns(own, member.columns) };
  });
  result = mapColumns(result, (column) =>
    column.default?.kind === 'nextValue'
      ? { ...column, default: { kind: 'nextValue', sequence: renamed(renaming, 'sequences', column.default.sequence) } }
      : column,
  );
  result = mapItems(
    result,
    'tables',
    (item, _, name): Table => ({
      ...item,
      partitionBy: item.partitionBy && { ...item.partitionBy, parts: parts(name, item.partitionBy.parts) },
      partitionOf: item.partitionOf && table(item.partitionOf),
      inherits: item.inherits?.map(table),
    }),
  );
  result = mapItems(result, 'sequences', (sequence, _, { schema }) => {
    if (!sequence.ownedBy) return sequence;
    const owner = { schema, name: sequence.ownedBy.table };
    return {
      ...sequence,
      ownedBy: { table: table(owner).name, column: renaming.column(owner, sequence.ownedBy.column) },
    };
  });
  result = mapItems(result, 'views', (view) => ({
    ...view,
    query: REPRINTS.get(view.query)?.(renaming) ?? view.query,
    dependsOn: view.dependsOn.map(table),
  }));
  result = mapItems(result, 'objects', (object, _, { schema }) => ({
    ...object,
    table: object.table && table({ schema, name: object.table }).name,
    dependsOn: object.dependsOn.map(table),
  }));
  return { ...result, domains: result.domains.map((domain) => ({ ...domain, tables: domain.tables.map(table) })) };
}

/** `inSql` puts the new names into an expression. */
export function rename(database: Database, renaming: Renaming, inSql = renameInSql): Database {
  let result = renameReferences(database, renaming, inSql);
  result = mapColumns(result, (column, _at, _table, owner) => ({
    ...column,
    name: renaming.column(owner, column.name),
  }));
  for (const list of SCHEMA_LISTS) {
    result = mapItems(result, list, (item, _, name) => ({ ...item, name: renaming.item(list, name) }));
  }
  return mapSchemas(result, (schema) => ({ ...schema, name: renaming.schema(schema.name) }));
}
