// sqlite-core.
import { makesUniqueIndexes, PACKAGES } from '../../../formats/drizzle/dialects.js';
import { drizzleName } from '../../../formats/drizzle/implied-names.js';
import { call, method, options, text } from '../../../formats/typescript/syntax.js';
import { uniqueColumnsOf } from '../../../model/lookup.js';
import type { Column, Table, Unique } from '../../../model/table.js';
import { optionOf } from '../../../sql/engine-options.js';
import { printType } from '../../../sql/sqlite/types.js';
import type { Builder, Builders } from '../column-types.js';
import type { Core } from '../core.js';
import { statedName } from '../members.js';
import { rawSql } from '../sql.js';
import { defaultSql, plainValue } from './defaults.js';
import { labelList } from './inline-enums.js';
import { withEngineNames } from './member-names.js';
import { sqliteLimits } from './sqlite-limits.js';
import { modeOf, nearestType } from './sqlite-types.js';
import { engineTargets } from './target.js';

const TAKES = { integer: 'number', real: 'number', numeric: 'string', text: 'string' } as const;

function builderOf(column: Column, builders: Builders): Builder {
  const type = nearestType(column.type);
  const make = (name: string, values: Parameters<typeof options>[0], takes?: Builder['takes']): Builder => ({
    call: call(name, text(column.name), options(values)),
    takes,
  });
  const sql = printType(type).toLowerCase();
  const collation = optionOf(column, 'sqlite', 'collate')?.value;
  if (collation) {
    const name = /^\w+$/.test(collation) ? collation : PACKAGES.sqlite.quote.name(collation);
    return builders.custom(column, type, `${sql} COLLATE ${name}`, `${collation} ${sql}`);
  }
  const { builder, mode } = modeOf(type) ?? {};
  if (builder) return make(builder, { mode }, mode === 'boolean' ? mode : builder === 'text' ? 'json' : undefined);
  if (type.kind === 'enum') return make('text', { enum: labelList(builders.labelsOf(type)) }, 'string');
  if (type.kind === 'varchar') return make('text', { length: type.length }, 'string');
  if (sql === 'blob') return make(sql, { mode: 'buffer' });
  const plain = Object.entries(TAKES).find(([name]) => name === sql);
  if (plain) return make(sql, {}, plain[1]);
  return sql === ''
    ? builders.custom(column, undefined, sql, 'typeless')
    : builders.custom(column, type, printType(type));
}

/** A unique index with the name that kit 0 gives to `unique()` is written as that. */
function withUniques(table: Table): Table {
  const keys = table.indexes.map((index): Unique | undefined => {
    const columns =
      index.parts.every(({ descending, collation }) => !descending && !collation) && uniqueColumnsOf(index);
    const isUsual = columns && index.name === drizzleName('unique', { columns }, table.name, 0, 'sqlite');
    return isUsual ? { name: index.name, columns, comment: index.comment } : undefined;
  });
  return {
    ...table,
    uniques: keys.filter((key) => key !== undefined),
    indexes: table.indexes.filter((_, i) => !keys[i]),
  };
}

export const SQLITE_CORE: Core = {
  ...PACKAGES.sqlite,
  exports: () => 'blob integer numeric real text',
  targets: (settings) => engineTargets(sqliteLimits(settings.drizzleVersion ?? 0), settings),
  withNames: (database, version) => withEngineNames(database, { dialect: 'sqlite', version }),
  asWritten: (table, version) => (makesUniqueIndexes('sqlite', version) ? withUniques(table) : table),
  builderOf,
  viewType: nearestType,
  // Kit 1 leaves NOT NULL off a column with .primaryKey(), and only a row id does without.
  isKeyOnColumn: ({ columns: [name] }, { columns }, version) =>
    version === 0 || columns.some((column) => column.name === name && column.identity),
  keyOptions: (column) => options({ autoIncrement: optionOf(column, 'sqlite', 'autoincrement') !== undefined }),
  keyName: (key, { name }, version) => statedName('primaryKey', key, name, { dialect: 'sqlite', version }),
  withValue(chain, column, builder) {
    const sql = defaultSql(column, PACKAGES.sqlite);
    return sql === undefined ? chain : method(chain, 'default', plainValue(column, builder) ?? rawSql(sql));
  },
};
