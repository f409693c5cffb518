import { words } from '../../../model/lists.js';
import type { ColumnType } from '../../../model/types.js';
import { byName, typeText, usualMeaning, withSpelling } from '../../../sql/engines/type-table.js';
import { printType } from '../../../sql/mssql/types.js';
import { clauses, ignore, takeClause } from '../parse/clauses.js';
import { parseTypeArguments } from '../parse/columns.js';
import type { ScriptCursor } from '../parse/script-cursor.js';
import type { DeclaredType } from '../syntax.js';

const LONG_NAMES = clauses<void>({
  [`double precision, char varying, character varying, binary varying, national char, national character, national text,
    national char varying, national character varying`]: ignore,
});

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

/** A computed column has no type. */
export function parseType(cursor: ScriptCursor): DeclaredType {
  if (cursor.sees('as')) return { name: '', arguments: [] };
  const long = takeClause(cursor, LONG_NAMES)?.phrase;
  const { schema, name } = long ? { schema: undefined, name: long } : cursor.qualifiedName();
  // The collection that an XML column is bound to is no size.
  const isXml = name.toLowerCase() === 'xml' && cursor.sees('(');
  return {
    schema,
    name,
    arguments: isXml ? [cursor.bracketed()] : parseTypeArguments(cursor).map((size) => size.toLowerCase()),
  };
}

export function meaningOf({ schema = 'sys', name: written, arguments: given }: DeclaredType): ColumnType | undefined {
  if (schema.toLowerCase() !== 'sys') return undefined;
  const name = SYNONYMS.get(written.toLowerCase().replaceAll(' ', '')) ?? written.toLowerCase();
  if (NATIVE.includes(name)) return { kind: 'native', dialect: 'mssql', name, arguments: given };
  const usualSize = USUAL_SIZES.get(name);
  const sizes = name === 'xml' ? [] : given.length === 0 && usualSize ? [usualSize] : given;
  const type = PORTABLE.includes(name) ? usualMeaning({ name, arguments: sizes }, 'mssql') : undefined;
  // A scale of 0 goes without saying.
  return (
    type &&
    (name === 'decimal'
      ? type
      : withSpelling(
          type,
          'mssql',
          typeText(name, name === 'datetime' ? given : name === 'xml' ? given : sizes),
          printType,
        ))
  );
}
