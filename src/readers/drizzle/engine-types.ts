// What the type of a MySQL or SQLite column means.
import { type DrizzleDialect, SQLITE_MODES } from '../../formats/drizzle/dialects.js';
import type { DrizzleVersion } from '../../formats/drizzle/implied-names.js';
import type { EngineOption } from '../../model/table.js';
import type { ColumnType } from '../../model/types.js';
import { Cursor } from '../../sql/cursor.js';
import { spelled } from '../../sql/engines/spelling.js';
import { attempt } from '../../sql/lexer.js';
import { quoteString } from '../../sql/mysql/quote.js';
import { printType as printMysqlType, SPATIAL_TYPES } from '../../sql/mysql/types.js';
import { printType as printSqliteType } from '../../sql/sqlite/types.js';
import { resolveType } from '../../sql/type-names.js';
import { parseTypeAt, type TypeSyntax } from '../../sql/type-syntax.js';
import type { TypeReading } from './type-text.js';

type Engine = Exclude<DrizzleDialect, 'pgsql'>;

/** These names say no more than the type that they are read as. */
const SYNONYMS = /^(?:decimal(?:\(\d+,0\))?|char|real)(?: unsigned)?$/;

function meaningOf(syntax: TypeSyntax, dialect: Engine): ColumnType {
  const { name, text, arguments: given } = syntax;
  if (dialect === 'mysql' && name === 'serial') return { kind: 'integer', bits: 64, unsigned: true };
  if (dialect === 'mysql' && name === 'set')
    return { kind: 'native', dialect, name, arguments: given.map(quoteString) };
  const isLimited = dialect === 'sqlite' && name === 'text' && given.length > 0;
  const known = SPATIAL_TYPES.includes(name)
    ? undefined
    : resolveType(isLimited ? { ...syntax, name: 'varchar' } : syntax, dialect);
  if (!known || known.kind === 'native') return { kind: 'native', dialect, name, arguments: given };
  const isPlain =
    ['array', 'xml', 'interval', 'bit'].every((kind) => kind !== known.kind) &&
    (dialect === 'mysql' ? printMysqlType : printSqliteType)(known).toLowerCase() === text.toLowerCase();
  return isPlain || (dialect === 'mysql' && SYNONYMS.test(text)) ? known : spelled(known, dialect, text);
}

/** A custom type may go on with a character set and a collation. */
export function readEngineType(text: string, dialect: Engine): TypeReading | undefined {
  if (dialect === 'sqlite' && text === '') return { type: spelled({ kind: 'binary' }, dialect, '') };
  return attempt(() => {
    const cursor = new Cursor(text, dialect);
    const syntax = parseTypeAt(cursor);
    const engineOptions: EngineOption[] = [];
    const nextClause = (): string | undefined => cursor.acceptPhrase(['character set', 'charset', 'collate']);
    for (let clause = nextClause(); clause; clause = nextClause()) {
      engineOptions.push({ dialect, name: clause === 'collate' ? clause : 'charset', value: cursor.next().value });
    }
    const next = cursor.peek();
    return {
      type: meaningOf(syntax, dialect),
      labels: dialect === 'mysql' && syntax.name === 'enum' ? syntax.arguments : undefined,
      engineOptions,
      excess: next && text.slice(next.start),
    };
  });
}

/** Version 1 takes a blob for JSON, unless it says otherwise. */
export function typeOfMode(
  builder: string,
  given: string | undefined,
  version: DrizzleVersion,
): ColumnType | undefined {
  const wanted = given ?? (builder === 'blob' && version === 1 ? 'json' : undefined);
  return SQLITE_MODES.find((each) => each.builder === builder && each.mode === wanted)?.type;
}
