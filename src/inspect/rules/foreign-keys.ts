import { findColumn, hasKeyConstraint, hasUniqueIndex, type Placed, sameSet } from '../../model/lookup.js';
import type { ForeignKey, Index, Table } from '../../model/table.js';
import { baseType, type ColumnType, isTextual } from '../../model/types.js';
import { impliedName } from '../../sql/postgres/implied-names.js';
import { isKnownNativeType } from '../../sql/postgres/native-types.js';
import { columnsIndexed, conditionsOf, indexesOf } from '../indexes.js';
import type { Fault, Rule, Scope } from '../rule.js';
import { columnsOf, pathOf, typeName } from '../wording.js';

export interface Link {
  readonly owner: Placed<Table>;
  readonly key: ForeignKey;
}

export function linksOf({ tables }: Scope): Link[] {
  return tables.flatMap((owner) => owner.item.foreignKeys.map((key) => ({ owner, key })));
}

export function faultAt({ owner, key }: Link, message: string): Fault {
  const member = { name: key.name ?? impliedName('foreignKey', key, owner.item), source: key.source };
  return { owner, member, columns: key.columns, pattern: columnsOf(key.references, key.columns), message };
}

/** Whether an index finds the rows that have given values in these columns. */
function isIndexed(table: Table, columns: readonly string[]): boolean {
  const isOwn = (column: string | undefined): boolean => column !== undefined && columns.includes(column);
  return [...indexesOf(table), ...table.exclusions].some((index: Index) => {
    const leading = columnsIndexed({ parts: index.parts.slice(0, columns.length) });
    // A unique key on some of the columns leaves one row to look at.
    const fits = sameSet(columns, leading) || (index.unique && index.parts.every(({ column }) => isOwn(column)));
    return (
      fits && conditionsOf(index.where, table).every(({ column, test }) => test === 'is not null' && isOwn(column))
    );
  });
}

export const foreignKeyIndex: Rule = {
  name: 'foreign_key_index',
  level: 'warning',
  summary: 'A foreign key has no index',
  hint: 'Each join from the referenced table, and each delete there, reads this whole table. Add an index that starts with these columns.',
  parameters: { require_index: true },
  *check(scope, { require_index }) {
    const { engine, habits, families } = scope;
    if (!require_index || habits.lacksIndexes) return;
    for (const link of linksOf(scope)) {
      const { owner, key } = link;
      if (engine.indexesForeignKeys && !key.logical) continue;
      const has = (table: Table): boolean => isIndexed(table, key.columns);
      if (families.lineOf(owner.item).some(has)) continue;
      if (owner.item.partitionBy && families.hasThroughout(owner, has)) continue;
      yield faultAt(link, `${columnsOf(owner, key.columns)} refers to ${pathOf(key.references)}, and has no index.`);
    }
  },
};

function isKnown(type: ColumnType, { habits }: Scope): boolean {
  const base = baseType(type);
  if (base.kind === 'native') return base.dialect !== 'generic' && isKnownNativeType(base.name);
  return !(habits.mayLackTypes && type.kind === 'text');
}

/** Whether one type holds every value of the other, and compares as it does. */
function fits(from: ColumnType, to: ColumnType): boolean {
  if (isTextual(from) && isTextual(to) && (from.kind === 'char') === (to.kind === 'char')) {
    const [room = Infinity, needed = Infinity] = [from, to].map((type) => ('length' in type ? type.length : undefined));
    return room >= needed;
  }
  return typeName({ ...from, spelling: undefined }) === typeName({ ...to, spelling: undefined });
}

interface Mismatch {
  readonly message: string;
  readonly isRefused: boolean;
}

function mismatchesOf({ owner, key }: Link, scope: Scope): Mismatch[] {
  const target = scope.families.find(key.references);
  if (!target) return [];
  const { dialect } = scope.database;
  return key.columns.flatMap((name, i) => {
    const [from, to] = [findColumn(owner.item, name), findColumn(target.item, key.references.columns[i])];
    if (!from || !to) return [];
    const [fromType, toType] = [scope.resolve(from.type), scope.resolve(to.type)];
    if (!isKnown(fromType, scope) || !isKnown(toType, scope)) return [];
    const isRefused = !key.logical && !scope.engine.canReference(fromType, toType);
    if (!isRefused && fits(fromType, toType)) return [];
    // Without a constraint, a list of ids is a way to refer to several rows.
    if (key.logical && fits(baseType(fromType), toType)) return [];
    const [here, there] = [pathOf(owner, from.name), pathOf(target, to.name)];
    return {
      message: `${here} is ${typeName(fromType, dialect)}, but refers to ${there}, which is ${typeName(toType, dialect)}.`,
      isRefused,
    };
  });
}

export const foreignKeyType: Rule = {
  name: 'foreign_key_type',
  level: 'warning',
  summary: 'A foreign key has another type than the key that it refers to',
  hint: 'A value that fits one side may not fit the other, and joins need a cast. Give both columns the same type.',
  check: (scope) =>
    linksOf(scope).flatMap((link) =>
      mismatchesOf(link, scope).flatMap(({ message, isRefused }) => (isRefused ? [] : faultAt(link, message))),
    ),
};

function hasUsableTarget({ references, logical }: ForeignKey, { engine, habits, families }: Scope): boolean {
  const target = families.find(references)?.item;
  // An external table's keys need not be known.
  if (logical || !target || target.external) return true;
  const { columns } = references;
  if (habits.lacksIndexes && columns.length > 1) return true;
  return families.lineOf(target).some((table) => {
    if (hasKeyConstraint(table, columns) || hasUniqueIndex(table, columns)) return true;
    const isForeign = table.foreignKeys.some((key) => sameSet(key.columns, columns));
    return engine.referencesAnyIndex && (isForeign || isIndexed(table, columns));
  });
}

export const invalidForeignKey: Rule = {
  name: 'invalid_foreign_key',
  aliases: ['orphaned_foreign_key'],
  level: 'error',
  summary: 'A foreign key refers to a type that it cannot match, or to columns that are not unique',
  hint: 'The database refuses such a key. Refer to a primary or unique key, from columns of the same type.',
  *check(scope) {
    for (const link of linksOf(scope)) {
      for (const { message, isRefused } of mismatchesOf(link, scope)) if (isRefused) yield faultAt(link, message);
      if (hasUsableTarget(link.key, scope)) continue;
      const { columns, references } = link.key;
      const [from, to] = [columnsOf(link.owner, columns), columnsOf(references, references.columns)];
      yield faultAt(link, `${from} refers to ${to}, which has no unique key that a foreign key can use.`);
    }
  },
};
