import { allOf, findColumn, finderOf } from '../../model/lookup.js';
import type { Column, Table } from '../../model/table.js';
import { isTextual } from '../../model/types.js';
import { ignoresCase, optionOf } from '../../sql/engine-options.js';
import { columnsIn } from '../../sql/expression/mentions.js';
import { mapColumns } from '../traverse.js';
import { allLinks, joinedFinder } from './links.js';
import { isOwn, type Step } from './rules.js';

function uniqueNames(table: Table): string[] {
  const parts = table.indexes.flatMap((index) => (index.unique ? index.parts : []));
  return [
    ...[table.primaryKey, ...table.uniques].flatMap((key) => key?.columns ?? []),
    ...parts.flatMap(({ column, expression }) => column ?? (expression ? columnsIn(expression, table) : [])),
  ];
}

/** A unique key goes on treating `a` and `A` as it did. The columns that point to it need the same collation. */
export const keepLetterCase: Step = (rules) => (database, losses, original) => {
  // A diagram that names no engine says nothing about letter case.
  if (original.dialect === undefined || isOwn(database, rules)) return database;
  const { collation } = rules.keys;
  const { dialect } = rules.syntax;
  const [findOld, joinedTo] = [finderOf(original, 'tables'), joinedFinder(allLinks(database))];
  const groups = new Set<readonly Column[]>();
  for (const { item: table, ...name } of allOf(database, 'tables')) {
    const oldTable = findOld(name);
    for (const column of uniqueNames(table).flatMap((each) => findColumn(table, each) ?? [])) {
      const old = oldTable && findColumn(oldTable, column.name);
      const wasText =
        old &&
        (isTextual(old.type) ||
          old.type.kind === 'domain' ||
          (old.type.kind === 'native' && old.type.name === 'citext'));
      if (wasText && ignoresCase(original, oldTable, old) === collation.ignoresCase) groups.add(joinedTo(column));
    }
  }
  const members = [...groups].filter((group) => group.every(({ type }) => isTextual(type))).flat();
  const chosen = new Set(members);
  return mapColumns(database, (column, at, table) => {
    if (!chosen.has(column) || table.external || optionOf(column, dialect, 'collate')) return column;
    const goal = collation.ignoresCase ? 'ignores the case of A to Z' : 'tells a from A';
    losses.add(
      'assumed',
      'key-collation',
      at,
      `%s gets the collation ${collation.name}, so that its key still ${goal}.`,
    );
    return {
      ...column,
      engineOptions: [...(column.engineOptions ?? []), { dialect, name: 'collate', value: collation.name }],
    };
  });
};
