// Takes out what psql deals with before the server sees a script: backslash commands and the rows after COPY.
import { foldedName, matchAt, tokensIn } from '../../../../sql/lexer.js';

export interface PsqlCommand {
  /** Without its backslash. */
  readonly name: string;
  /** In the SQL that is left. */
  readonly offset: number;
}

const LANDMARK = /--|\/\*|["';\\]|(?<![\w$\P{ASCII}])(?:[eE]'|\$(?:[A-Za-z_\P{ASCII}][\w\P{ASCII}]*)?\$)/gu;
const COMMENT_MARK = /\/\*|\*\//g;
const END_OF_ROWS = /^\\\.[ \t]*\r?$/gm;
/** These send the statement before them, as a semicolon does. */
const SENDING = ['g', 'gx', 'gset', 'gexec'];

function after(text: string, mark: string, from: number): number {
  const at = text.indexOf(mark, from);
  return at < 0 ? text.length : at + mark.length;
}

function afterComment(text: string, from: number): number {
  let at = from;
  for (let depth = 1; depth > 0; ) {
    const mark = matchAt(COMMENT_MARK, text, at);
    if (!mark) return text.length;
    depth += mark[0] === '/*' ? 1 : -1;
    at = mark.index + 2;
  }
  return at;
}

function afterEscapedString(text: string, from: number): number {
  for (let at = from; at < text.length; at++) {
    if (text[at] === '\\' || text.startsWith("''", at)) at++;
    else if (text[at] === "'") return at + 1;
  }
  return text.length;
}

/** The words and strings of a statement. Only those that hold the clue are worth the time. */
function wordsOf(statement: string, clue: RegExp): string[] {
  const tokens = clue.test(statement) ? tokensIn(statement, 'pgsql') : [];
  return tokens.filter(({ kind }) => kind !== 'comment').map(foldedName);
}

function isFollowedByRows(statement: string): boolean {
  const words = wordsOf(statement, /stdin/i);
  return words[0] === 'copy' && words.some((word, i) => word === 'from' && words[i + 1] === 'stdin');
}

/** Whether backslashes escape in plain strings from here on, if the statement says. Dumps before 9.1 ask for that. */
function escapesAfter(statement: string): boolean | undefined {
  const words = wordsOf(statement, /standard_conforming_strings/i);
  const isSetting = ['set', 'reset'].includes(words[0] ?? '') && words.includes('standard_conforming_strings');
  return isSetting ? words.includes('off') || words.includes('false') : undefined;
}

/** Every line stays where it is. What is never closed is left for the parser to complain of. */
export function withoutPsql(text: string): { sql: string; commands: PsqlCommand[] } {
  const commands: PsqlCommand[] = [];
  let [sql, copied, statementStart, at, escapes] = ['', 0, 0, 0, false];
  function replace(from: number, to: number, replacement: string): void {
    sql += text.slice(copied, from) + replacement;
    copied = to;
  }
  function cutRows(): void {
    const from = after(text, '\n', at - 1);
    const end = matchAt(END_OF_ROWS, text, from);
    at = end ? end.index + end[0].length : text.length;
    replace(from, at, text.slice(from, at).replace(/[^\n]+/g, ''));
  }
  function cutCommand(from: number): void {
    at = after(text, '\n', from);
    const line = text.slice(from + 1, at);
    const [name = ''] = line.split(/\s/, 1);
    replace(from, at, (SENDING.includes(name) ? ';' : ' ') + line.replace(/[^\n]/g, ' '));
    commands.push({ name, offset: sql.length - line.length - 1 });
    if (isFollowedByRows(line)) cutRows();
    statementStart = at;
  }
  function endStatement(): void {
    const statement = text.slice(statementStart, at);
    escapes = escapesAfter(statement) ?? escapes;
    if (isFollowedByRows(statement)) cutRows();
    statementStart = at;
  }

  for (let found = matchAt(LANDMARK, text, 0); found; found = matchAt(LANDMARK, text, at)) {
    const { 0: mark, index } = found;
    at = index + mark.length;
    if (mark === ';') endStatement();
    else if (mark === '\\') cutCommand(index);
    else if (mark === '--') at = after(text, '\n', at);
    else if (mark === '/*') at = afterComment(text, at);
    else if (mark === "e'" || mark === "E'") at = afterEscapedString(text, at);
    else if (mark === "'" && escapes) {
      at = afterEscapedString(text, at);
      if (text.slice(index, at).includes('\\')) replace(index, index, /\w/.test(text.charAt(index - 1)) ? ' E' : 'E');
    } else at = after(text, mark, at);
  }
  return { sql: sql + text.slice(copied), commands };
}
