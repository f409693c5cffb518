// As much of each dialect as it takes to tell where its statements, strings and routines end.
import type { Dialect } from '../../model/types.js';

export interface RowSyntax {
  /** What opens a string, a quoted name or a comment. */
  readonly openers: string;
  readonly nestsComments?: boolean;
  /** A backslash escapes in a plain string, unless a setting says otherwise. */
  readonly escapes?: boolean;
  /** That setting. It has its first group where it turns the usual way around. */
  readonly escapeSetting?: RegExp;
  /** The first words of a body whose own statements end in semicolons, and the body's end. */
  readonly body: readonly [start: RegExp, end: RegExp];
}

const LETTER = String.raw`\w$\x80-\uffff`;
const GAP = String.raw`(?:\s|--.*[\r\n]|/\*(?:[^*]|\*(?!/))*\*/)`;
const COMMON = String.raw`--|/\*|['"]`;
const NAME = String.raw`(?:[${LETTER}]+(?![${LETTER}])|"(?:[^"]|"")*"(?!")|'[^']*'|\x60[^\x60]*\x60|\[(?:[^\]]|\]\])*\])`;

const here = (source: string): RegExp => new RegExp(source, 'iy');

export const WORD = `[${LETTER}@]+`;

/** All before the first row. Rows that come from a query are few words, and SQLite's own tables hold schema. */
export const INSERT = here(
  String.raw`(?:INSERT|REPLACE)\s+(?:(?:OR\s+\w+|IGNORE|DELAYED|LOW_PRIORITY|HIGH_PRIORITY)\s+)*(?:INTO\s+|(?!INTO\b))` +
    String.raw`(?:${NAME}\.)*(?!\W?sqlite_)${NAME}\s*(?:\(\s*(?:${NAME}\s*(?:,\s*|(?=\))))*\)\s*)?` +
    String.raw`(?:OVERRIDING\s+\w+\s+VALUE\s+)?VALUES?\s*(?=\()`,
);

/** What may follow the last row, such as `ON CONFLICT DO NOTHING`. */
export const UPSERT = here(String.raw`ON\s+(?:CONFLICT|DUPLICATE)\s(?:[\w\s(),.=+]|"\w+"|\x60\w+\x60)*(?=;)`);

export const COPY = here(
  String.raw`COPY\s+(?:${NAME}\.)*${NAME}\s*(?:\((?:[^"()]|"[^"]*")*\)\s*)?FROM\s+STDIN\b(?:[^';]|'[^']*')*;[^\n]*\n`,
);

export const GO = here(String.raw`(?<![^\s;])GO[ \t]*(?:\d+[ \t]*)?(?=[\r\n]|--|$)`);

export const SYNTAX: Readonly<Record<Dialect, RowSyntax>> = {
  pgsql: {
    openers: String.raw`${COMMON}|(?<![${LETTER}])(?:[eE]'|\$(?:[A-Za-z_\x80-\uffff][\w\x80-\uffff]*)?\$)`,
    nestsComments: true,
    escapeSetting: here(String.raw`standard_conforming_strings\s*(?:=|TO\b)\s*'?(off|false)?`),
    body: [here(`BEGIN${GAP}+ATOMIC\\b(?!${GAP}+END\\b)`), here(`;${GAP}*END\\b`)],
  },
  mysql: {
    // What a versioned comment holds is code.
    openers: String.raw`--(?=\s)|#|/\*(?!M?!)|['"\x60]`,
    escapes: true,
    escapeSetting: here(String.raw`sql_mode\s*=\s*(['"][\w,]*NO_BACKSLASH_ESCAPES)?`),
    // Without a delimiter of its own, only the server can tell where a body ends.
    body: [
      here(
        String.raw`CREATE\s+(?:OR\s+REPLACE\s+)?(?:DEFINER\s*=\s*\S+\s+)?(?:AGGREGATE\s+)?(?:TRIGGER|PROCEDURE|FUNCTION|EVENT)\b`,
      ),
      here(String.raw`(?=DELIMITER\s)`),
    ],
  },
  sqlite: {
    openers: String.raw`${COMMON}|[\x60[]`,
    body: [here(`CREATE${GAP}+(?:TEMP\\w*${GAP}+)?TRIGGER\\b`), here(`;${GAP}*END\\b`)],
  },
  mssql: {
    openers: String.raw`${COMMON}|\[`,
    nestsComments: true,
    body: [here(`(?:CREATE|ALTER)${GAP}+(?:PROC|PROCEDURE|FUNCTION|TRIGGER)\\b`), here(`(?=${GO.source})`)],
  },
};
