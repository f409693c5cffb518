// Keys, checks and indexes that drizzle-kit cannot build as they are.

import type { DrizzleDialect } from '../../formats/drizzle/dialects.js';
import type { Kit } from '../../formats/drizzle/implied-names.js';
import type { Pass } from '../../lower/target.js';
import { MEMBER_KINDS, mapItems, mapMembers } from '../../lower/traverse.js';
import { groupBy } from '../../model/lists.js';
import { allOf, finderOf, hasKeyConstraint, sameList, sameSet, uniqueColumnsOf } from '../../model/lookup.js';
import { nameKey } from '../../model/names.js';
import type { Index, Unique } from '../../model/table.js';
import { printParameters, printPart } from '../../sql/postgres/constraints.js';
import type { MemberKind, MemberKinds } from '../../sql/postgres/implied-names.js';
import { isSayableKey, SEPARATORS } from './kit.js';
import { UNSAYABLE } from './name-limits.js';

function isSplitByKit(
  kind: MemberKind,
  member: MemberKinds[MemberKind],
  table: string,
  dialect: DrizzleDialect,
): boolean {
  const holds = (separator: RegExp, ...texts: (string | undefined)[]): boolean =>
    texts.some((text) => text && text.search(separator) >= 0);
  if ('expression' in member) return holds(SEPARATORS.fields, member.expression.text);
  if ('parts' in member) {
    if (dialect !== 'pgsql') {
      const texts = member.parts.map(({ column, expression }) => column ?? expression?.text);
      return holds(SEPARATORS.columns, ...texts) || holds(SEPARATORS.fields, member.where?.text);
    }
    const parts = member.parts.flatMap((part) => [part.column, printPart(part)]);
    const parameters = member.storage?.parameters && printParameters(member.storage.parameters);
    return holds(SEPARATORS.parts, ...parts) || holds(SEPARATORS.fields, member.where?.text, member.method, parameters);
  }
  if ('references' in member) {
    const { name, columns } = member.references;
    return holds(SEPARATORS.columns, ...member.columns, ...columns) || holds(SEPARATORS.fields, table, name);
  }
  const standsOnColumn =
    dialect !== 'mysql' && kind === 'primaryKey' && member.columns.length === 1 && !member.name && !member.comment;
  return !standsOnColumn && holds(SEPARATORS.columns, ...member.columns);
}

export const fitMembers =
  ({ dialect, version }: Kit): Pass =>
  (database, losses) =>
    mapMembers(database, MEMBER_KINDS, (member, at, { kind, owner, table }) => {
      if (!table) return member;
      if (version === 0 && isSplitByKit(kind, member, owner.name, dialect)) {
        return losses.drop('name', at, '%s is left out: drizzle-kit would split it at a comma, semicolon or dash.');
      }
      // MySQL builds both.
      const twin =
        kind === 'unique' &&
        dialect !== 'mysql' &&
        [table.primaryKey, ...table.uniques].find(
          (key) => key && 'columns' in member && sameList(key.columns, member.columns),
        );
      if (twin && twin !== member) {
        return losses.drop('repeated-key', at, '%s is left out: another key has the same columns.');
      }
      if (member.name === undefined || isSayableKey(member.name, dialect)) return member;
      losses.approximate('name', at, `%s gets the usual name: ${UNSAYABLE}.`);
      return { ...member, name: undefined };
    });

/** Kit 0 adds foreign keys before indexes, so what they point to has to be a constraint. */
export const promoteReferencedIndexes: Pass = (database, losses) => {
  const findTable = finderOf(database, 'tables');
  const needs = allOf(database, 'tables')
    .flatMap(({ item }) => item.foreignKeys.filter((key) => !key.logical).map((key) => key.references))
    .filter((target) => {
      const table = findTable(target);
      return table && !table.external && !hasKeyConstraint(table, target.columns);
    });
  const needsOf = groupBy(needs, nameKey);
  const promoted = new Map<string, Unique[]>();
  const result = mapMembers(database, ['index'], (index: Index, at, { schema, owner }) => {
    const [columns, key] = [uniqueColumnsOf(index), nameKey({ schema, name: owner.name })];
    const earlier = promoted.get(key) ?? [];
    const isNeeded = columns && needsOf.get(key)?.some((target) => sameSet(target.columns, columns));
    if (!isNeeded || earlier.some((unique) => sameSet(unique.columns, columns))) return index;
    losses.approximate(
      'unique-index',
      at,
      '%s becomes a unique constraint: drizzle-kit adds foreign keys before indexes.',
      'In a database that has the index, run ALTER TABLE ... ADD CONSTRAINT ... UNIQUE USING INDEX once.',
    );
    promoted.set(key, [...earlier, { name: index.name, columns, comment: index.comment, source: index.source }]);
    return undefined;
  });
  return mapItems(result, 'tables', (table, _, name) => {
    const added = promoted.get(nameKey(name));
    return added ? { ...table, uniques: [...table.uniques, ...added] } : table;
  });
};
