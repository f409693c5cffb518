import { groupBy } from '../../../model/lists.js';
import type { Check, Column, Table } from '../../../model/table.js';
import { columnsIn } from '../../../sql/expression/mentions.js';
import { withoutComments } from '../../../sql/fragments.js';
import { printDefault } from '../../../sql/postgres/columns.js';
import type { GoType } from '../field-types.js';
import type { Orm } from '../orm.js';
import { tagType } from '../sql-types.js';
import { indexSettings } from './indexes.js';
import { setting, settings, withoutSemicolons } from './settings.js';

/** Whether GORM, which parses a default by the field's type, would come back to the same constant. */
function survivesParsing({ default: value }: Column, { plain }: GoType): boolean {
  if (value?.kind === 'boolean') return plain === 'bool';
  if (value?.kind === 'number')
    return (
      /^(?:int|float)/.test(plain) &&
      String(Number(value.value)) === value.value &&
      (plain.startsWith('int') ? /^-?\d+$/ : /^[-\d.]+$/).test(value.value)
    );
  return (
    value?.kind === 'string' && !/^(?:bool|int|float|time\.)/.test(plain) && !/['"\\;\r]|^\s|\s$/.test(value.value)
  );
}

/** GORM passes on as it is whatever has brackets. */
function defaultOf(column: Column, type: GoType): string | undefined {
  const printed = printDefault(column.default);
  if (printed === undefined) return undefined;
  const sql = withoutSemicolons(printed);
  const isParsedAsText = column.type.kind !== 'time' && survivesParsing(column, type);
  return isParsedAsText || (sql.includes('(') && sql.includes(')')) ? sql : `(${sql})`;
}

/** A field holds one check. Each goes to a column that it mentions if one is free, or else to any. */
export function placeChecks(table: Table): Map<string, Check> {
  const placed = new Map<string, Check>();
  const place = (check: Check, columns: readonly string[]): boolean => {
    const free = columns.find((name) => !placed.has(name));
    if (free !== undefined) placed.set(free, check);
    return free !== undefined;
  };
  const homeless = table.checks.filter((check) => !place(check, columnsIn(check.expression, table)));
  const names = table.columns.map(({ name }) => name);
  for (const check of homeless) place(check, names);
  return placed;
}

export const columnTags: Orm['columnTags'] = ({ item: table, fields }) => {
  const checks = placeChecks(table);
  const indexes = groupBy(
    table.indexes.flatMap((index) => indexSettings(index, table)),
    ({ column }) => column,
  );
  return (column, type) => {
    const { name, default: value } = column;
    const isKey = table.primaryKey?.columns.includes(name);
    const [sqlType, check] = [tagType(column.type), checks.get(name)];
    // GORM would put the time into a field with one of two names, even where that is a number.
    const untimed = column.type.kind !== 'timestamp' && fields.names.get(name);
    return settings(
      setting('column', name),
      // To GORM, a bare time is a timestamptz.
      setting('type', sqlType === 'time' ? 'time without time zone' : sqlType),
      isKey && 'primaryKey',
      value?.kind === 'serial' ? 'autoIncrement' : isKey && column.type.kind === 'integer' && 'autoIncrement:false',
      column.notNull && !isKey && 'not null',
      table.uniques.some(({ columns }) => columns[0] === name) && 'unique',
      setting('default', defaultOf(column, type)),
      value?.kind === 'client' ? 'autoCreateTime' : untimed === 'CreatedAt' && 'autoCreateTime:false',
      column.autoUpdate ? 'autoUpdateTime' : untimed === 'UpdatedAt' && 'autoUpdateTime:false',
      column.generated && '->',
      ...(indexes.get(name) ?? []).map(({ text }) => text),
      check && setting('check', `${check.name},${withoutSemicolons(withoutComments(check.expression))}`),
      // Only the last value can end in a backslash.
      setting('comment', column.comment),
    );
  };
};
