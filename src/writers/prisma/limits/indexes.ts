// Checks, unique keys and indexes.
import { joinTableNames } from '../../../formats/prisma/implied-names.js';
import { INDEX_TYPES } from '../../../formats/prisma/vocabulary.js';
import { memberSite } from '../../../lower/sites.js';
import type { Pass } from '../../../lower/target.js';
import { mapItems, mapMembers } from '../../../lower/traverse.js';
import { patch, revise } from '../../../model/lists.js';
import { finderOf } from '../../../model/lookup.js';
import type { Index } from '../../../model/table.js';
import { implicitKeysOf, olderPairKeyOf, relationNameOf } from '../join-tables.js';
import { isSayable, UNSAYABLE } from './objects.js';

/** A domain type's checks are made with it, before the migration. */
export const dropChecks: Pass = (database, losses) =>
  mapMembers(database, ['check'], (check, at, { table }) =>
    table && !table.external
      ? losses.drop('check-constraint', at, 'Prisma has no check constraints: %s is left out.')
      : check,
  );

export const uniquesToIndexes: Pass = (database, losses) =>
  mapItems(database, 'tables', (table, _, { schema }) => {
    if (table.uniques.length === 0 || table.external) return table;
    const indexes = table.uniques.map((key): Index => {
      const { name, columns, comment, source } = key;
      const at = () => memberSite(schema, table, 'unique', key);
      losses.approximate('unique-constraint', at, '%s becomes a unique index, which is what @unique makes.');
      return { name, parts: columns.map((column) => ({ column })), unique: true, comment, source };
    });
    return { ...table, uniques: [], indexes: [...indexes, ...table.indexes] };
  });

function objectionTo({ parts, method = 'btree' }: Index): string | undefined {
  if (parts.some((part) => part.expression)) return 'indexes on expressions';
  if (new Set(parts.map((part) => part.column)).size < parts.length) return 'indexes that hold a column twice';
  return INDEX_TYPES.has(method) ? undefined : `${method} indexes`;
}

export const fitIndexes: Pass = (database, losses) =>
  mapMembers(database, ['index'], (index, at, { table }) => {
    if (table?.external) return index;
    const objection = objectionTo(index);
    if (objection) return losses.drop('index-form', at, `Prisma has no ${objection}: %s is left out.`);
    const parts = index.unique ? revise(index.parts, (part) => patch(part, { operatorClass: undefined })) : index.parts;
    if (parts !== index.parts) {
      losses.approximate(
        'operator-class',
        at,
        'Prisma has no operator classes in a unique index: %s gets the usual ones.',
      );
    }
    if (!index.method && parts.some((part) => part.operatorClass)) {
      const message =
        "Each of Prisma's later migrations will build %s again: it does not see a B-tree's operator class.";
      losses.add('assumed', 'prisma-migrate', at, message, { hint: 'Take those statements out of each migration.' });
    }
    return patch(index, { parts });
  });

/** An implicit relation of another engine stays one: on PostgreSQL, its table has a primary key. */
export const renewJoinTables: Pass = (database, losses) => {
  const findTable = finderOf(database, 'tables');
  return mapItems(database, 'tables', (table, _, { schema }) => {
    const older = table.foreignKeys.some((key) => key.acrossCodeName) && olderPairKeyOf(table);
    if (!older) return table;
    const primaryKey = { name: joinTableNames(relationNameOf(table)).primaryKey, columns: ['A', 'B'] };
    const renewed = { ...table, primaryKey, indexes: table.indexes.filter((index) => index !== older) };
    if (!implicitKeysOf(renewed, findTable)) return table;
    const message = '%s becomes a primary key, as in any implicit relation on PostgreSQL.';
    losses.approximate('unique-index', () => memberSite(schema, table, 'index', older), message);
    return renewed;
  });
};

export const fitMemberNames: Pass = (database, losses) =>
  mapMembers(database, ['primaryKey', 'index', 'foreignKey'], (member, at, { kind, table }) => {
    const { name } = member;
    if (name === undefined || !table || table.external) return member;
    const isShared = kind === 'foreignKey' && table.indexes.some((index) => index.name === name);
    if (isSayable(name) && !isShared) return member;
    const reason = isShared ? 'Prisma does not let it share a name with an index' : UNSAYABLE;
    losses.approximate('name', at, `%s gets the usual name: ${reason}.`);
    return { ...member, name: undefined };
  });
