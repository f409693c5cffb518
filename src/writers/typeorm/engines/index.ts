// TypeORM's drivers for MySQL, SQLite and SQL Server.
import { DRIVERS } from '../../../formats/typeorm/drivers.js';
import { ENGINE_SUPPORT } from '../../../formats/typeorm/support.js';
import { array, text } from '../../../formats/typescript/syntax.js';
import { ENGINES } from '../../../lower/engines.js';
import type { Target } from '../../../lower/target.js';
import { ormTargets } from '../../../migrate/companion/prerequisites.js';
import type { Column, Table } from '../../../model/table.js';
import { optionOf } from '../../../sql/engine-options.js';
import { type OtherDialect, SYNTAX_OF } from '../../../sql/engines/syntax.js';
import type { CodeDriver, Generation, OptionValues } from '../driver.js';
import { propertyTypeOf, typeOptionsOf } from './column-types.js';
import { defaultOption } from './defaults.js';
import { TABLE_CLAUSES } from './limits/clauses.js';
import { passesFor } from './limits/index.js';
import { membersOfSet } from './limits/types.js';

function generationOf(column: Column, dialect: OtherDialect): Generation {
  const { identity, type, default: value } = column;
  // A row id counts up without a word, and the strategy would add AUTOINCREMENT.
  if (identity && (dialect !== 'sqlite' || optionOf(column, dialect, 'autoincrement'))) {
    return { strategy: 'increment', bringsDefault: true };
  }
  const { uuid, synonyms } = DRIVERS[dialect];
  const isSameValue = uuid
    ? value?.kind === 'expression' && value.expression.text.toUpperCase().replace(/^\((.*)\)$/, '$1') === uuid
    : value?.kind === 'client' && value.generator === 'uuid';
  // The strategy gives one type in MySQL and another in MariaDB, and the code is for both.
  if (!isSameValue || dialect === 'mysql') return {};
  const { type: name, length } = typeOptionsOf(type, dialect);
  const isSameType = name === synonyms.get('uuid') && length === undefined;
  return isSameType ? { strategy: 'uuid', bringsDefault: true } : {};
}

function isStamp({ type, autoUpdate }: Column, dialect: OtherDialect): boolean {
  const { precision } = typeOptionsOf(type, dialect);
  // MySQL's decorators bring six digits, and ON UPDATE.
  if (dialect === 'mysql') return precision === DRIVERS.mysql.stamp.precision && autoUpdate !== 'client';
  return type.kind === 'timestamp' && !type.zoned;
}

function columnOptions(column: Column, dialect: OtherDialect): OptionValues {
  const members = membersOfSet(column.type);
  return {
    ...(members && { enum: array(members.map(text)) }),
    charset: optionOf(column, dialect, 'charset')?.value,
    collation: optionOf(column, dialect, 'collate')?.value,
  };
}

/** TypeORM has no options for MySQL's other clauses, but puts `engine` into its SQL as it is. */
function entityOptions(table: Table): OptionValues {
  const [engine, ...others] = TABLE_CLAUSES.map((name) => ({ name, value: optionOf(table, 'mysql', name)?.value }));
  const clauses = others.flatMap(({ name, value }) => (value ? `${name.toUpperCase()}=${value}` : []));
  const all = [engine?.value ?? 'InnoDB', ...clauses].join(' ');
  return { engine: all !== 'InnoDB' && all, withoutRowid: !!optionOf(table, 'sqlite', 'without rowid') };
}

export async function loadEngine(dialect: OtherDialect): Promise<[CodeDriver, Target[]]> {
  const driver: CodeDriver = {
    ...DRIVERS[dialect],
    quote: dialect === 'mysql' ? '`' : '"',
    printType: (type) => SYNTAX_OF[dialect].printType(type),
    typeOptionsOf: (type) => typeOptionsOf(type, dialect),
    propertyTypeOf: (type, isNullable, receiver) => propertyTypeOf(type, isNullable, receiver, dialect),
    generationOf: (column) => generationOf(column, dialect),
    defaultOption: (column, names) => defaultOption(column, names, dialect),
    isStamp: (column) => isStamp(column, dialect),
    columnOptions: (column) => columnOptions(column, dialect),
    entityOptions,
  };
  const orm = { label: 'TypeORM', support: ENGINE_SUPPORT[dialect], ...passesFor(driver) };
  return [driver, ormTargets(orm, await ENGINES[dialect]())];
}
