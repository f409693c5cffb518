import { isUnique } from '../../model/lookup.js';
import type { Table } from '../../model/table.js';
import { type AnyIndex, columnsIndexed, conditionsOf, indexesOf, nameOfIndex } from '../indexes.js';
import type { Rule, Scope } from '../rule.js';
import { columnsOf, listed, pathOf } from '../wording.js';

const hasPrimaryKey = (table: Table): boolean => table.primaryKey !== undefined;

function candidateKeyOf(table: Table, { isRequired }: Scope): AnyIndex | undefined {
  return indexesOf(table).find(
    ({ unique, where, parts }) =>
      unique && !where && parts.every(({ column }) => column !== undefined && isRequired(table, column)),
  );
}

export const missingPrimaryKey: Rule = {
  name: 'missing_primary_key',
  aliases: ['have_primary_key'],
  level: 'warning',
  summary: 'A table has no primary key',
  hint: 'ORMs, editors and replication need one to tell the rows apart. Add a primary key.',
  *check(scope) {
    const { tables, families } = scope;
    for (const owner of tables) {
      const { item } = owner;
      if (item.partitionOf || families.hasThroughout(owner, hasPrimaryKey)) continue;
      // A key is not inherited, but where the parents have none either, the fault is theirs.
      const parents = families.parentsOf(item);
      if (parents.length > 0 && !parents.some((parent) => hasPrimaryKey(parent.item))) continue;
      const candidate = candidateKeyOf(item, scope);
      const advice = candidate ? ` Its unique key (${listed(columnsIndexed(candidate))}) could be that.` : '';
      yield { owner, pattern: '', message: `${pathOf(owner)} has no primary key.${advice}` };
    }
  },
};

/** The nullable columns of a unique index that nobody has given thought to, in its predicate or in a second index. */
function loopholesOf(index: AnyIndex, table: Table, { isRequired }: Scope): string[] {
  const columns = columnsIndexed(index);
  const required = columns.filter((column) => isRequired(table, column));
  if (required.length === columns.length || isUnique(table, required)) return [];
  const forNulls = table.indexes
    .flatMap((other) => (other.unique && other.where !== index.where ? conditionsOf(other.where, table) : []))
    .filter(({ test }) => test === 'is null');
  const withoutNulls = conditionsOf(index.where, table).filter(({ test }) => test !== 'is null');
  const handled = [...required, ...[...forNulls, ...withoutNulls].map(({ column }) => column)];
  return columns.filter((column) => !handled.includes(column));
}

export const nullableUnique: Rule = {
  name: 'nullable_unique',
  level: 'warning',
  summary: 'A unique key of several columns has a nullable one',
  hint: 'Rows with a null there never clash, so duplicates get in. Make the column NOT NULL, or use NULLS NOT DISTINCT.',
  // One optional column that is unique where it is given, such as an email address, is nearly always meant.
  parameters: { single_columns: false },
  *check(scope, { single_columns }) {
    if (scope.engine.equatesNulls || scope.habits.lacksNulls) return;
    for (const owner of scope.tables) {
      for (const index of indexesOf(owner.item)) {
        if (!index.unique || index.nullsNotDistinct || (index.parts.length === 1 && !single_columns)) continue;
        const nullable = loopholesOf(index, owner.item, scope);
        if (nullable.length === 0) continue;
        const columns = columnsIndexed(index);
        yield {
          owner,
          member: { name: nameOfIndex(index, owner.item), source: index.source },
          columns: nullable,
          pattern: columns.join(),
          message: `${columnsOf(owner, columns)} is unique, but ${listed(nullable)} can be null.`,
        };
      }
    }
  },
};
