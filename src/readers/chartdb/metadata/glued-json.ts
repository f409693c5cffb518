// Most of the queries glue their JSON together as text, and escape little. So a quote ends a string only where what
// follows it fits, a backslash may be only a backslash, and a value or an item may be missing between its commas.
import type { DataDocument } from '../../../formats/data/document.js';
import { type Excerpt, unescaped } from './cell.js';

const BLANK = /(?:[\s\u2190-\u21ff\u2500-\u257f]|\\[nrt])*/y;
const KEY = /"+(?!")([^"\n]*)(?:"+|(?<=""))\s*:/y;
const BARE_VALUE = /'(?:[^']|'')*'|[^,\]}\s"\\]*/y;
const GAP = String.raw`(?:\s|\\[nrt])*`;
const following = (pattern: string): RegExp => new RegExp(` ${pattern}`.replaceAll(' ', GAP), 'y');

const NEXT_KEY = following(String.raw`, "+\w+"+\s*:`);
const OBJECT_END = following(String.raw`(?:, )?\} (?:, (?:[{,\]]|"+\w+"+\s*:|$)|\]|$)`);
const ROOT_END = following(String.raw`(?:, )?\}`);
const ITEM_END = following(String.raw`(?:, "|(?:, )?\] [,}])`);
/** Inside a string of SQL, which may hold JSON itself, only what the queries put after a default or a check will do. */
const SQL_END = following(String.raw`(?:, "(?:collation|comment|is_identity)"\s*:|\} (?:, \{ "schema"|\] , "))`);

const SQL_KEYS = ['default', 'expression'];
const PROSE_KEYS = [...SQL_KEYS, 'comment'];
const JSON_ESCAPE = /\\(?:u[\da-fA-F]{4}|["\\/nrtbf])/y;
/** PostgreSQL's query escapes only these, so its `\t` is a backslash and a `t`. */
const POSTGRES_ESCAPE = /\\"|\\\\(?=x)/y;
/** MySQL's query puts these, of all things, before each quote in a default. */
const MARKED_QUOTE = /\u05bf+\\?"/y;

const CUT_SHORT = 'The result ends too soon: the database client has probably cut it short. Export it to a file.';

export const isFromPostgres = ({ text }: Excerpt): boolean => text.startsWith('{    "fk_info": [');

export class GluedJson {
  private at = 0;
  private depth = 0;
  private readonly escape: RegExp;
  /** Whether the text was anything but JSON. */
  isRepaired = false;

  constructor(
    private readonly cell: Excerpt,
    private readonly document: DataDocument,
  ) {
    this.escape = isFromPostgres(cell) ? POSTGRES_ESCAPE : JSON_ESCAPE;
  }

  /** Reads one value into the document. `key` is the one that it stands under, if it is not in a list. */
  value(key?: string): void {
    this.take(BLANK);
    const [char, offset] = [this.cell.text[this.at], this.offset];
    if (char === '{' || char === '[') this.container(char === '{' ? 'object' : 'array');
    else this.document.add(char === '"' ? this.string(key) : this.bare(), offset);
  }

  private get offset(): number {
    return this.cell.offsetInFile(this.at);
  }

  private sees(pattern: RegExp, ahead = 0): RegExpExecArray | null {
    pattern.lastIndex = this.at + ahead;
    return pattern.exec(this.cell.text);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const match = this.sees(pattern);
    this.at += match?.[0].length ?? 0;
    return match;
  }

  private container(kind: 'object' | 'array'): void {
    const close = kind === 'object' ? '}' : ']';
    this.document.open(kind, this.offset);
    this.depth++;
    this.at++;
    for (let last = 'start'; ; ) {
      this.take(BLANK);
      const char = this.cell.text[this.at];
      if (char === close || char === ',') {
        this.isRepaired ||= last === 'comma' || (last === 'start' && char === ',');
        this.at++;
        if (char === close) break;
        last = 'comma';
        continue;
      }
      if (last === 'value' || char === undefined || char === '}' || char === ']') this.unexpected();
      const offset = this.offset;
      const key = kind === 'object' ? (this.take(KEY)?.[1] ?? this.unexpected()) : undefined;
      if (key !== undefined) this.document.key(key, offset);
      this.value(key);
      last = 'value';
    }
    this.depth--;
    this.document.close();
  }

  private bare(): unknown {
    const text = this.take(BARE_VALUE)?.[0] ?? '';
    if (/^(?:true|false|null|-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)$/i.test(text)) {
      return /\d/.test(text) ? Number(text) : JSON.parse(text.toLowerCase());
    }
    if (text !== '' && !text.startsWith("'")) {
      this.at -= text.length;
      this.unexpected();
    }
    this.isRepaired = true;
    return text || null;
  }

  private string(key: string | undefined): string {
    const usualEnds = key === undefined ? [ITEM_END] : [NEXT_KEY, this.depth === 1 ? ROOT_END : OBJECT_END];
    const isSql = SQL_KEYS.includes(key ?? '');
    let [value, isInSqlString, bareQuotes] = ['', false, 0];
    for (this.at++; ; ) {
      value += this.take(/[^"'\\\r\n\u05bf]*/y)?.[0];
      const char = this.cell.text[this.at] ?? this.unexpected();
      if (char === '"' && (isInSqlString ? [SQL_END] : usualEnds).some((end) => this.sees(end, 1))) break;
      const isLastBackslash = this.cell.text.startsWith('\\"', this.at) && this.sees(NEXT_KEY, 2);
      const escaped = isLastBackslash ? null : (this.take(this.escape) ?? this.take(MARKED_QUOTE));
      if (escaped) {
        value += char === '\\' ? unescaped(escaped[0]) : '"';
        continue;
      }
      this.at++;
      if (char === "'") isInSqlString = isSql && !isInSqlString;
      else this.isRepaired = true;
      if (char === '"') bareQuotes++;
      if (char !== '\r' && (char !== '\n' || PROSE_KEYS.includes(key ?? ''))) value += char;
    }
    this.at++;
    // A value in too many quotes, such as the name of a type that needs them in SQL.
    return bareQuotes > 0 && key !== undefined ? value.replace(/^("+)([^"]*)\1$/, '$2') : value;
  }

  private unexpected(): never {
    const { text } = this.cell;
    const isCutShort = !text.includes('}', this.at);
    return this.document.fail(this.offset, isCutShort ? CUT_SHORT : 'This is not JSON, and relspec cannot repair it.');
  }
}
