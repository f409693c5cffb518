// What the type of a MySQL or SQLite column means.
import { type DrizzleDialect, SQLITE_MODES } from '../../formats/drizzle/dialects.js';
import type { DrizzleVersion } from '../../formats/drizzle/implied-names.js';
import type { EngineOption } from '../../model/table.js';
import type { ColumnType } from '../../model/types.js';
import { Cursor } from '../../sql/cursor.js';
import { spelled } from '../../sql/engines/spelling.js';
import { attempt } from '../../sql/lexer.js';
import { meaningOf as inMysql } from '../../sql/mysql/type-names.js';
import { meaningOf as inSqlite } from '../../sql/sqlite/type-names.js';
import { parseTypeAt, type TypeSyntax } from '../../sql/type-syntax.js';
import type { TypeReading } from './type-text.js';

type Engine = Exclude<DrizzleDialect, 'pgsql'>;

function meaningOf(syntax: TypeSyntax, dialect: Engine): ColumnType {
  const { name, text, arguments: given } = syntax;
  if (dialect === 'sqlite') {
    // The client's validators hold a text to its length.
    const isLimited = name === 'text' && given.length === 1;
    return isLimited ? spelled({ kind: 'varchar', length: Number(given[0]) }, dialect, text) : inSqlite(syntax);
  }
  const declared = { ...syntax, unsigned: syntax.unsigned || name === 'serial', zerofill: /\bzerofill\b/i.test(text) };
  return inMysql(declared) ?? { kind: 'native', dialect, name, arguments: given };
}

/** A custom type may go on with a character set and a collation. */
export function readEngineType(text: string, dialect: Engine): TypeReading | undefined {
  if (dialect === 'sqlite' && text === '') return { type: inSqlite({ name: '', arguments: [] }) };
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
