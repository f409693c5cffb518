// What Bun cannot say of the features that it has.

import { BUN_SUPPORT } from '../../../formats/go/support.js';
import { withMemberNames } from '../../../lower/member-names.js';
import { memberSite } from '../../../lower/sites.js';
import type { Pass, Target } from '../../../lower/target.js';
import { mapColumns, mapItems, mapMembers } from '../../../lower/traverse.js';
import { patch } from '../../../model/lists.js';
import { sameList, uniqueColumnsOf } from '../../../model/lookup.js';
import type { Unique } from '../../../model/table.js';
import { impliedName } from '../../../sql/postgres/implied-names.js';
import { breakCycles, dropUnrelatable, unenforced } from '../limits/foreign-keys.js';
import { dropRepeatedKeys, orderKeyColumns } from '../limits/keys.js';
import { dropMemberNames, renameMembers, renameUnsayable } from '../limits/names.js';
import { keepAsDocumentation, referToEnumsAndSchemas } from '../limits/objects.js';
import { isJoinTable, keyColumnsIn } from './keys.js';

const LABEL = 'Bun';

/** Bun splits a name at its dots, and leaves a leading star, or a table's name with `?` or brackets, unquoted. */
const UNSAYABLE = {
  column: /\.|^\*|(?<=PRIMARY) (?=KEY)/g,
  table: /[.?()]|^\*|(?<=PRIMARY) (?=KEY)/g,
};

/** It runs before any feature is dropped, so that what is left out whole has one report. */
const dropChecksAndIndexes: Pass = (database, losses) => {
  const unchecked = mapMembers(database, ['check'], (check, at, { table }) =>
    table && !table.partitionOf ? losses.drop('check', at, 'Bun has no checks: %s is left out.') : check,
  );
  return mapItems(unchecked, 'tables', (table, _, { schema }) => {
    if (table.external || table.partitionOf || table.indexes.length === 0) return table;
    const added = table.indexes.flatMap((index): Unique[] => {
      const at = () => memberSite(schema, table, 'index', index);
      const columns = uniqueColumnsOf(index);
      if (!columns || new Set(columns).size < columns.length) {
        losses.drop('index', at, 'Bun has no indexes: %s is left out.');
        return [];
      }
      losses.approximate('index', at, 'Bun has no indexes: %s becomes a plain unique key.');
      return [{ name: at().object?.member, columns, source: index.source }];
    });
    return { ...table, uniques: [...table.uniques, ...added], indexes: [] };
  });
};

const fitIdentities: Pass = (database, losses) =>
  mapColumns(database, (column, at, table) => {
    if (table.external || !column.identity?.always) return column;
    losses.approximate('identity', at, 'Bun has no GENERATED ALWAYS: an insert can give %s a value of its own.');
    return { ...column, identity: {} };
  });

/** The fields of one key share its name, so only a key of one column can go without. */
const fitUniques: Pass = (database, losses) =>
  mapMembers(database, ['unique'], (unique, at, { owner, table }) => {
    if (table?.external || unique.columns.length === 1) return unique;
    const columns = owner.columns.map(({ name }) => name).filter((name) => unique.columns.includes(name));
    if (sameList(columns, unique.columns)) return unique;
    losses.approximate('unique-key', at, `%s is on (${columns.join(', ')}): Bun takes the order from the fields.`);
    return { ...unique, name: at().object?.member, columns };
  });

const nameWideUniques: Pass = (database) => {
  const named = withMemberNames(database, impliedName).schemas.flatMap(({ tables }) =>
    tables.flatMap(({ uniques }) => uniques),
  );
  const names = named.map(({ name }) => name).values();
  return mapMembers(database, ['unique'], (unique) => {
    const name = names.next().value;
    return unique.columns.length > 1 ? patch(unique, { name }) : unique;
  });
};

const dropUnjoinableKeys: Pass = dropUnrelatable((_, { columns, references }, target) => {
  if (!target.primaryKey) return 'Bun has no relations to a table without a primary key';
  const isSplit = [...columns, ...references.columns].some((name) => /[=,]|^\s|\s$/.test(name));
  return isSplit ? 'Bun cannot write the names of its columns in a join' : undefined;
});

const relaxKeysInPrimaryKey: Pass = (database, losses) =>
  mapMembers(database, ['foreignKey'], (key, at, { table }) =>
    !table || table.external || keyColumnsIn(table, key.columns) === 'none' || isJoinTable(table)
      ? key
      : unenforced(key, at, losses, 'Bun creates no foreign key on a column of the primary key'),
  );

export const BUN_TARGET: Target = {
  label: LABEL,
  support: BUN_SUPPORT,
  rewrites: [keepAsDocumentation, dropChecksAndIndexes],
  limits: [fitIdentities, orderKeyColumns(LABEL), fitUniques, dropRepeatedKeys],
  names: [
    referToEnumsAndSchemas,
    dropUnjoinableKeys,
    relaxKeysInPrimaryKey,
    breakCycles(LABEL),
    // A join table that has lost a key to a cycle is no longer one.
    relaxKeysInPrimaryKey,
    dropMemberNames(LABEL, ['primaryKey', 'foreignKey']),
    nameWideUniques,
    renameMembers(LABEL, ['unique'], /[.,]|^\*|(?<=PRIMARY) (?=KEY)/g),
    renameUnsayable(LABEL, UNSAYABLE),
  ],
};
