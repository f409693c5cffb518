// What SQL Server's type names mean.
import { byName, words } from '../../model/lists.js';
import type { ColumnType } from '../../model/types.js';
import { type DeclaredType, typeText, usualMeaning, withSpelling } from '../engines/type-table.js';
import { printType } from './types.js';

/** The name that the server keeps, for others without their spaces. */
const SYNONYMS = byName({
  integer: 'int',
  dec: 'decimal',
  doubleprecision: 'float',
  character: 'char',
  'charvarying charactervarying': 'varchar',
  binaryvarying: 'varbinary',
  'nationalchar nationalcharacter': 'nchar',
  'nationalcharvarying nationalcharactervarying': 'nvarchar',
  nationaltext: 'ntext',
  timestamp: 'rowversion',
});

const PORTABLE =
  words(`bit tinyint smallint int bigint decimal numeric money smallmoney float real char varchar nchar nvarchar
  text ntext sysname binary varbinary image rowversion uniqueidentifier xml json date time datetime datetime2 smalldatetime
  datetimeoffset`);
const NATIVE = words('sql_variant hierarchyid geometry geography vector');

/** What a type has where it states no size. */
const USUAL_SIZES = byName({
  'varchar nvarchar binary varbinary': '1',
  datetime: '3',
  'time datetime2 datetimeoffset': '7',
});

export function meaningOf({ schema = 'sys', name: written, arguments: given }: DeclaredType): ColumnType | undefined {
  if (schema.toLowerCase() !== 'sys') return undefined;
  const name = SYNONYMS.get(written.toLowerCase().replaceAll(' ', '')) ?? written.toLowerCase();
  if (NATIVE.includes(name)) return { kind: 'native', dialect: 'mssql', name, arguments: given };
  const usualSize = USUAL_SIZES.get(name);
  const sizes = name === 'xml' ? [] : given.length === 0 && usualSize ? [usualSize] : given;
  const type = PORTABLE.includes(name) ? usualMeaning({ name, arguments: sizes }, 'mssql') : undefined;
  // A scale of 0 goes without saying.
  if (!type || name === 'decimal') return type;
  return withSpelling(type, 'mssql', typeText(name, name === 'datetime' || name === 'xml' ? given : sizes), printType);
}
