// Gives a model that is lowered for MySQL, SQLite or SQL Server the form in which that engine would give it back.

import { mapEngineOptions } from '../../lower/features/engine-options.js';
import { mapColumns, mapItems, mapMembers } from '../../lower/traverse.js';
import type { Database } from '../../model/database.js';
import { patch } from '../../model/lists.js';
import type { Action, Column, Engined, EngineOption, Index, Table } from '../../model/table.js';
import { isNumeric, isTextual } from '../../model/types.js';
import { ignoresCase } from '../../sql/engine-options.js';
import type { OtherDialect } from '../../sql/engines/syntax.js';
import { impliedIndexes } from '../../sql/mysql/implied-indexes.js';
import type { Wording } from '../entities/wording.js';
import { typeWordingOf } from './types.js';

const INHERITED = ['charset', 'collate'];

/** MySQL has no unique key but a unique index, and adds an index for each foreign key that lacks one. */
function withMysqlIndexes(table: Table): Table {
  const indexes = [
    ...table.uniques.map(
      ({ columns, ...key }): Index => ({ ...key, parts: columns.map((column) => ({ column })), unique: true }),
    ),
    ...table.indexes,
    ...impliedIndexes(table).map(({ parts }) => ({ parts })),
  ];
  return { ...table, primaryKey: table.primaryKey && { ...table.primaryKey, name: undefined }, uniques: [], indexes };
}

function asMysqlHasIt(database: Database): Database {
  const plain = (action: Action | undefined): Action | undefined => (action === 'restrict' ? undefined : action);
  const keyed = mapMembers(mapItems(database, 'tables', withMysqlIndexes), ['foreignKey'], (key) =>
    patch(key, { onDelete: plain(key.onDelete), onUpdate: plain(key.onUpdate) }),
  );
  const named = mapEngineOptions(keyed, (option) =>
    INHERITED.includes(option.name)
      ? patch(option, { value: option.value?.replace(/^utf8(?=_|$)/i, 'utf8mb3') })
      : option,
  );
  // The start of a counter moves on with each row.
  return mapColumns(named, (column) => (column.identity ? { ...column, identity: {} } : column));
}

/** A character set without a collation means that set's usual one, and not that of the table. */
function inheritedOptions(...holders: readonly Engined[]): EngineOption[] {
  const own = holders.map(({ engineOptions = [] }) => engineOptions.filter(({ name }) => INHERITED.includes(name)));
  return own.find(({ length }) => length > 0) ?? [];
}

function plainColumn(column: Column, table: Table, database: Database, dialect: OtherDialect): Column {
  const { default: value, type, engineOptions = [] } = column;
  const digits = value?.kind === 'number' && isNumeric(type) && value.value.replace(/^(-?\d+\.(?:\d*[1-9])?)0*$/, '$1');
  const ofText = [
    ...inheritedOptions(column, table, database),
    ...(ignoresCase({ ...database, dialect }, table, column) ? [{ dialect, name: 'ignores case' }] : []),
  ];
  return {
    ...column,
    default: digits
      ? { kind: 'number', value: digits.replace(/\.$/, '') }
      : value?.kind === 'now'
        ? { kind: 'now' }
        : value,
    engineOptions: [
      ...engineOptions.filter(({ name }) => !INHERITED.includes(name)),
      ...(isTextual(type) ? ofText : []),
    ],
  };
}

export function wordingFor(dialect: OtherDialect): Wording {
  return {
    canonical(database) {
      const columns = mapColumns(database, (column, _, table) => plainColumn(column, table, database, dialect));
      return dialect === 'mysql' ? asMysqlHasIt(columns) : columns;
    },
    typesOf: (database) => typeWordingOf(database, dialect),
    // Its enums are a part of their columns' types.
    hasEnums: false,
  };
}
