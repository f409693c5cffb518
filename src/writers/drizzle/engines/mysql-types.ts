// The builder for each of MySQL's types.

import { COLUMN_CLAUSES } from '../../../formats/drizzle/dialects.js';
import type { DrizzleVersion } from '../../../formats/drizzle/implied-names.js';
import { call, method, options, text } from '../../../formats/typescript/syntax.js';
import { words } from '../../../model/lists.js';
import type { Column, Table, Unique } from '../../../model/table.js';
import { type ColumnType, isTextual } from '../../../model/types.js';
import { optionOf } from '../../../sql/engine-options.js';
import { spelled, spelledName, spellingOf } from '../../../sql/engines/spelling.js';
import { quoteString } from '../../../sql/mysql/quote.js';
import { printType } from '../../../sql/mysql/types.js';
import { parseType } from '../../../sql/type-syntax.js';
import type { Builder, Builders } from '../column-types.js';
import { labelList } from './inline-enums.js';

interface Shape {
  readonly takes?: Builder['takes'];
  /** The option for each of the type's arguments. */
  readonly sizes: readonly string[];
}

const shapes = (names: string, takes: Shape['takes'], ...sizes: string[]): [string, Shape][] =>
  words(names).map((name) => [name, { takes, sizes }]);

const SHAPES = new Map([
  ...shapes('tinyint smallint mediumint int bigint year', 'number'),
  ...shapes('float double', 'number', 'precision', 'scale'),
  ...shapes('decimal', 'string', 'precision', 'scale'),
  ...shapes('char varchar', 'string', 'length'),
  ...shapes('binary varbinary', undefined, 'length'),
  ...shapes('tinytext text mediumtext longtext date', 'string'),
  ...shapes('time', 'string', 'fsp'),
  ...shapes('datetime timestamp', undefined, 'fsp'),
  ...shapes('boolean', 'boolean'),
  ...shapes('json', 'json'),
]);

export const BUILDERS: readonly string[] = [...SHAPES.keys()];
/** Only version 1 has builders for these. */
export const BLOBS: readonly string[] = words('tinyblob blob mediumblob longblob');

/** MySQL takes these for the plain type, and forgets the width that an integer is shown in. */
const SYNONYMS = words('tinyint smallint mediumint int integer bigint serial bool boolean numeric dec fixed real');

export function withPlainSpelling(type: ColumnType): ColumnType {
  if (type.kind === 'time' || type.kind === 'timestamp')
    return { ...type, precision: type.precision ?? 0, spelling: undefined };
  if (type.kind === 'bit' && type.length === 1) return spelled({ kind: 'boolean' }, 'mysql', 'bit(1)');
  const spelling = spellingOf(type, 'mysql')?.toLowerCase();
  if (spelling === undefined) return type;
  const isSynonym = SYNONYMS.includes(spelledName(type, 'mysql') ?? '') && !/zerofill|^real.*,/.test(spelling);
  const isPlain =
    spelling === 'double precision' ||
    (type.kind !== 'native' && spelling === printType({ ...type, spelling: undefined }));
  return isSynonym || isPlain ? { ...type, spelling: undefined } : type;
}

/** Whether its builder has `defaultNow()` and `onUpdateNow()`. */
export const hasClockMethods = (type: ColumnType, version: DrizzleVersion): boolean =>
  type.kind === 'timestamp' && (version === 1 || type.zoned === true);

/** The unique key that comes with `serial`, where the column is one. */
export function serialKeyOf({ name, type, identity }: Column, { uniques }: Table): Unique | undefined {
  const isSerial = identity && type.kind === 'integer' && type.bits === 64 && type.unsigned && !type.spelling;
  return isSerial ? uniques.find((key) => key.name === name && `${key.columns}` === name && !key.comment) : undefined;
}

/** Kit 0 takes the list apart again at its commas and brackets, and neither version escapes a backslash. */
const isListable = (labels: readonly string[], version: DrizzleVersion): boolean =>
  !labels.some((label) => (version === 0 ? /[\\,(]/ : /\\/).test(label));

/** Undefined where the type needs a `customType`. */
function builderNameOf(type: ColumnType, version: DrizzleVersion): string | undefined {
  const sql = printType(type);
  const name = /zerofill/i.test(sql) ? undefined : parseType(sql, 'mysql')?.name;
  return name !== undefined && (SHAPES.has(name) || (version === 1 && BLOBS.includes(name))) ? name : undefined;
}

export function mysqlBuilder(column: Column, builders: Builders, table?: Table): Builder {
  const { type } = column;
  const { version } = builders.names;
  if (table && serialKeyOf(column, table)) return { call: call('serial', text(column.name)) };
  const labels = type.kind === 'enum' ? builders.labelsOf(type) : undefined;
  const name = labels ? (isListable(labels, version) ? 'mysqlEnum' : undefined) : builderNameOf(type, version);
  const clauses = [...COLUMN_CLAUSES].flatMap(([setter, clause]) => {
    const value = optionOf(column, 'mysql', clause)?.value;
    return value ? { setter, value, sql: `${clause === 'charset' ? 'CHARACTER SET' : 'COLLATE'} ${value}` } : [];
  });
  if (name && (clauses.length === 0 || (version === 1 && (labels || isTextual(type))))) {
    const builder: Builder = labels
      ? { call: call(name, text(column.name), labelList(labels)), takes: 'string' }
      : builtIn(name, column, builders);
    return {
      ...builder,
      call: clauses.reduce((chain, { setter, value }) => method(chain, setter, text(value)), builder.call),
    };
  }
  // In capitals, kit 0 does not take the list apart.
  const plain = labels ? `ENUM(${labels.map(quoteString).join(',')})` : printType(type);
  const sql = [plain, ...clauses.map((clause) => clause.sql)].join(' ');
  const list = labels ? 'enum' : type.kind === 'native' && type.name === 'set' && 'set';
  const title = list ? `${column.name} ${list}` : `${plain} ${clauses.at(-1)?.value.split('_').at(-1) ?? ''}`;
  const like: ColumnType = labels ? { kind: 'text' } : /^bit\b/i.test(plain) ? { kind: 'binary' } : type;
  // Kit 1 closes up a comma and a space. To MySQL, an escaped space is a space.
  return builders.custom(column, like, version === 1 && labels ? sql.replaceAll(', ', ',\\ ') : sql, title);
}

function builtIn(name: string, column: Column, builders: Builders): Builder {
  const sql = printType(column.type);
  const { takes, sizes = [] } = SHAPES.get(name) ?? {};
  const { arguments: given = [], unsigned } = parseType(sql, 'mysql') ?? {};
  const mode = name === 'bigint' ? builders.bigintMode(column) : name === 'date' ? 'string' : undefined;
  const sized = Object.fromEntries(
    sizes.map((size, i) => [
      size,
      given[i] === undefined || (size === 'fsp' && given[i] === '0') ? undefined : Number(given[i]),
    ]),
  );
  return {
    call: call(name, text(column.name), options({ mode, ...sized, unsigned })),
    takes: mode === 'bigint' ? undefined : takes,
  };
}
