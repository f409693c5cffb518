// The quirks of TypeORM's driver for MySQL.
import { plainColumnsOf } from '../../../../lower/dependents.js';
import { type At, memberSite } from '../../../../lower/sites.js';
import type { Pass } from '../../../../lower/target.js';
import { mapColumns, mapItems, mapMembers } from '../../../../lower/traverse.js';
import type { Database } from '../../../../model/database.js';
import { patch, revise } from '../../../../model/lists.js';
import { allOf, finderOf, sameList } from '../../../../model/lookup.js';
import type { Column, Index, Table, Unique } from '../../../../model/table.js';
import type { ColumnType } from '../../../../model/types.js';
import { isNeverRecognized } from '../defaults.js';
import { reportRepeat } from './notes.js';
import { membersOfSet } from './types.js';

export const dropChecks: Pass = (database, losses) =>
  mapMembers(database, ['check'], (_, at) =>
    losses.drop('check-constraint', at, 'TypeORM creates no checks in MySQL: %s is left out.'),
  );

export const reportUuids: Pass = (database, losses) =>
  mapColumns(database, (column, at, table) => {
    if (column.default?.kind === 'randomUuid' && !table.external && database.dialect !== 'mysql') {
      losses.approximate('default-type', at, "%s gets MySQL's UUID(), which comes from the time and is not random.");
    }
    return column;
  });

function valueLister(database: Database): (type: ColumnType) => readonly string[] | undefined {
  const findEnum = finderOf(database, 'enums');
  return (type) => (type.kind === 'enum' ? findEnum(type)?.values.map(({ name }) => name) : membersOfSet(type));
}

/** TypeORM puts UNSIGNED and a list of values after the clauses that must follow them. */
export const fitForColumnSyntax: Pass = (database, losses) => {
  const valuesOf = valueLister(database);
  return mapColumns(database, (column, at, table): Column => {
    const { type, generated, engineOptions } = column;
    const values = valuesOf(type);
    if (table.external) return column;
    if (values?.some((value) => value.includes('\\'))) {
      losses.approximate('enum', at, '%s becomes a varchar: TypeORM does not escape the backslash in its values.');
      return { ...column, type: { kind: 'varchar', length: Math.max(255, values.join().length) } };
    }
    const isUnsigned = 'unsigned' in type && type.unsigned;
    if (generated && (values || isUnsigned)) {
      const message = `TypeORM cannot generate ${values ? 'an enum or a set' : 'an unsigned number'}: %s is a plain column.`;
      losses.drop('generated-column', at, message);
    }
    if (values && engineOptions) {
      losses.drop(
        'collation',
        at,
        "TypeORM has no character set or collation for an enum or a set: %s has its table's.",
      );
    }
    if (values) return patch(column, { generated: undefined, engineOptions: undefined });
    return isUnsigned ? patch(column, { generated: undefined }) : column;
  });
};

/** Whether MySQL adds just this index for the foreign key of its name, since no other serves. */
function isImplied(index: Index | Unique, table: Table): boolean {
  const key = table.foreignKeys.find(({ name, logical }) => name === index.name && !logical);
  if (!key || !('parts' in index) || index.unique || index.method) return false;
  const others = [table.primaryKey ?? [], ...table.uniques, ...table.indexes, ...table.foreignKeys].flat();
  const serves = (other: (typeof others)[number]): boolean =>
    other !== index && other !== key && sameList(plainColumnsOf(other).slice(0, key.columns.length), key.columns);
  return sameList(plainColumnsOf(index), key.columns) && !others.some(serves);
}

/** TypeORM does not see an index that has the name of any foreign key, and would try to create it again. */
export const leaveKeyIndexes: Pass = (database, losses) => {
  const names = new Set(allOf(database, 'tables').flatMap(({ item }) => item.foreignKeys.map(({ name }) => name)));
  return mapItems(database, 'tables', (table, _, { schema }) => {
    function fit<Key extends Index | Unique>(key: Key, at: At): Key | undefined {
      if (key.name === undefined || !names.has(key.name) || table.external) return key;
      if (isImplied(key, table)) return undefined;
      losses.approximate(
        'name',
        at,
        '%s gets the usual name: TypeORM overlooks one that is named as a foreign key is.',
      );
      return { ...key, name: undefined };
    }
    return patch(table, {
      uniques: revise(table.uniques, (key) => fit(key, () => memberSite(schema, table, 'unique', key))),
      indexes: revise(table.indexes, (key) => fit(key, () => memberSite(schema, table, 'index', key))),
    });
  });
};

export const reportMisreadColumns: Pass = (database, losses) => {
  const valuesOf = valueLister(database);
  function misread(column: Column): string | undefined {
    if (valuesOf(column.type)?.some((value) => /[',\n\r]/.test(value))) return 'values';
    if (column.type.kind === 'bit' && (column.type.length ?? 1) > 1) return 'length';
    return isNeverRecognized(column) ? 'default' : undefined;
  }
  return mapColumns(database, (column, at, table) => {
    const what = table.external ? undefined : misread(column);
    if (what) reportRepeat(losses, at, `the ${what} of %s`);
    return column;
  });
};
