// Which tables become many-to-many relations, and which of those need no entity.
import { OBJECT_MEMBERS } from '../../derive/identifiers.js';
import { joinKeysOf } from '../../derive/relations.js';
import { type Finder, findColumn, sameList } from '../../model/lookup.js';
import type { Column, ForeignKey, Table } from '../../model/table.js';
import type { CodeDriver } from './driver.js';
import { keepsOrder } from './foreign-keys.js';
import { givenName } from './member-names.js';

/** In its queries, TypeORM uses the names of a join table's columns as those of properties. */
const isPropertyName = ({ name }: Column): boolean =>
  /^\p{ID_Continue}+$/u.test(name) && !OBJECT_MEMBERS.includes(name);

export function isJoinTable(table: Table, findTable: Finder<Table>): boolean {
  const leadsToEntity = ({ references }: ForeignKey): boolean => {
    const target = findTable(references);
    return !!target && !target.external && references.columns.every((name) => findColumn(target, name));
  };
  return !table.external && (joinKeysOf(table)?.every(leadsToEntity) ?? false) && table.columns.every(isPropertyName);
}

/** `@JoinTable` gives a column its name, and the type and collation of the one that it points to. */
function isCopyOf(column: Column | undefined, model: Column | undefined, { printType }: CodeDriver): boolean {
  if (!column || !model) return false;
  const { name, type, notNull, collation, source, codeName, ...rest } = column;
  const isCopied = !['array', 'enum', 'native'].includes(type.kind) && printType(type) === printType(model.type);
  const hasOwnOrder = model.engineOptions?.some(({ name }) => name === 'charset' || name === 'collate');
  return (
    isCopied &&
    !hasOwnOrder &&
    collation?.name === model.collation?.name &&
    Object.values(rest).every((value) => value === undefined)
  );
}

/** Whether `@JoinTable` builds exactly this table: the pairs as its primary key, and an index for each side. */
export function isBuiltByJoinTable(table: Table, findTable: Finder<Table>, driver: CodeDriver): boolean {
  const { name, primaryKey, indexes, uniques, checks, exclusions } = table;
  const keys = joinKeysOf(table) ?? [];
  const columns = keys.flatMap((key) => key.columns);
  function isAsBuilt(key: ForeignKey): boolean {
    const target = findTable(key.references);
    const index = indexes.find(({ parts }) =>
      sameList(
        parts.flatMap((part) => part.column ?? []),
        key.columns,
      ),
    );
    if (!target || !index || key.logical || !keepsOrder(key, target)) return false;
    const isUsual = !index.unique && !index.method && !index.where && givenName('index', index, name) === undefined;
    return (
      isUsual &&
      key.columns.every((own, i) =>
        isCopyOf(findColumn(table, own), findColumn(target, key.references.columns[i]), driver),
      )
    );
  }
  const hasMore = uniques.length + checks.length + exclusions.length > 0 || indexes.length !== 2;
  const isDescribed = (table.comment ?? table.codeComment ?? table.codeName ?? table.engineOptions) !== undefined;
  if (!primaryKey || hasMore || isDescribed || givenName('primaryKey', primaryKey, name) !== undefined) return false;
  const inOrder = [primaryKey.columns, table.columns.map((column) => column.name)].every((own) =>
    sameList(own, columns),
  );
  return inOrder && keys.every(isAsBuilt);
}
