// Tells the dialect of a script from its tokens. What comments and strings say counts for nothing.
import { displayLocation, RelspecError, type SourceLocation } from '../../model/diagnostics.js';
import type { TextFile } from '../../model/formats.js';
import { locator } from '../../model/positions.js';
import type { Dialect } from '../../model/types.js';
import { SIGNS, type Sign } from './signs.js';

export interface Guess {
  readonly dialect: Dialect;
  /** The first thing that speaks for it, and where that stands. */
  readonly evidence: string;
  readonly source: SourceLocation;
}

/** The lexer needs a dialect. This takes the quotes and comments of all four, and never fails. */
const TOKEN =
  /\/\*M?!\d+|\(max\)|\/\*[\s\S]*?(?:\*\/|$)|(?:--|#(?=\s))[^\r\n]*|'|"[^"]*"|`[^`\r\n]*`|\[[a-z_#\u0080-\uffff][^\]\r\n]{0,127}\]|\$\w*\$|::|@{0,2}[\w\u0080-\uffff]+|\S/gi;

/** A script shows its dialect early, or not at all. */
const MOST_TOKENS = 50_000;
const CLEAR_LEAD = 200;
const HEAD_START = 9;

const BEFORE_COLUMN = ['(', ',', 'add', 'column'];
const NO_COLUMNS = ['constraint', 'key', 'index', 'unique', 'column', 'add', 'drop', 'not'];

/** A backslash before a quote is taken for an escape, unless the string plainly ends there. */
function stringEnd(text: string, start: number): number {
  let end = text.indexOf("'", start + 1);
  while (text[end - 1] === '\\' && text[end - 2] !== '\\' && !/[\s,;)]/.test(text.charAt(end + 1)))
    end = text.indexOf("'", end + 1);
  return end < 0 ? text.length : end + 1;
}

/** Names in quotes and strings are known by their first character, and GO only on a line of its own. */
function shapeOf(token: string, text: string, start: number): string {
  const first = token.charAt(0);
  if (token.length > 1 && '"`[$'.includes(first)) return `${first}x`;
  if (token.startsWith('/*')) return '/*!';
  if (first === '@' && token.length > 1) return '@x';
  const word = token.toLowerCase();
  if (word !== 'go') return word;
  const line = text.slice(text.lastIndexOf('\n', start) + 1, start + 80).split(/[\r\n]/, 1)[0];
  return line?.trim() === token ? 'go-line' : word;
}

function* signsIn(text: string): Generator<[sign: Sign, written: string, offset: number]> {
  const pattern = new RegExp(TOKEN);
  let [twoBack, previous, previousStart, isInRows] = ['', ';', 0, false];
  for (let count = 0, match = pattern.exec(text); match && count < MOST_TOKENS; match = pattern.exec(text), count++) {
    const { 0: token, index } = match;
    if (/^(?:--|#|\/\*(?!M?!\d+$))/.test(token)) continue;
    if (token === "'") pattern.lastIndex = stringEnd(text, index);
    const shape = shapeOf(token, text, index);
    const isType =
      !isInRows && BEFORE_COLUMN.includes(twoBack) && /^[\w"`[]/.test(previous) && !NO_COLUMNS.includes(previous);
    const pair = SIGNS.get(`${previous} ${shape}`);
    if (pair) yield [pair, text.slice(';)='.includes(previous) ? index : previousStart, pattern.lastIndex), index];
    const single = SIGNS.get(shape) ?? (isType ? SIGNS.get(`type:${shape}`) : undefined);
    if (single) yield [single, token, index];
    if (shape === 'select' || shape === 'values' || shape === ';' || shape === 'create')
      isInRows = shape === 'select' || shape === 'values';
    // The body of one of PostgreSQL's functions is a string.
    if (shape === '$x' && (previous === 'as' || previous === 'do'))
      pattern.lastIndex = text.indexOf(token, pattern.lastIndex) + token.length || text.length;
    [twoBack, previous, previousStart] = [previous, shape, index];
  }
}

/** The error, with a hint if the files look like another dialect than the one that they were read in. */
export function withLikelierDialect(error: RelspecError, files: readonly TextFile[], stated: string): RelspecError {
  const guess = guessDialect(files, stated);
  if (!guess || guess.dialect === stated) return error;
  const { dialect, evidence, source } = guess;
  const hint = `This looks like ${dialect}, not ${stated}, because of ${evidence} at ${displayLocation(source)}.`;
  return new RelspecError(error.diagnostics.map((each) => ({ ...each, hint })));
}

/** Undefined where nothing speaks for any. PostgreSQL wins a tie, and mere hints do not outweigh the user's word. */
export function guessDialect(files: readonly TextFile[], stated?: string): Guess | undefined {
  const scores = new Map<Dialect, number>([
    ['pgsql', 0],
    ['mysql', 0],
    ['sqlite', 0],
    ['mssql', 0],
  ]);
  const best = new Map<Dialect, { weight: number; evidence: string; file: TextFile; offset: number }>();
  const seen = new Set<Sign>();
  const ranking = (): [Dialect, number][] =>
    [...scores]
      .map(([dialect, score]): [Dialect, number] => [
        dialect,
        best.has(dialect) ? score + (dialect === stated ? HEAD_START : 0) : 0,
      ])
      .sort((a, b) => b[1] - a[1]);
  const isClear = (): boolean => {
    const [first, second] = ranking();
    return (first?.[1] ?? 0) - (second?.[1] ?? 0) >= CLEAR_LEAD;
  };
  for (const file of files) {
    for (const [sign, evidence, offset] of signsIn(file.text)) {
      if (seen.has(sign)) continue;
      seen.add(sign);
      for (const dialect of sign.dialects) {
        scores.set(dialect, (scores.get(dialect) ?? 0) + sign.weight);
        const weight = sign.weight / sign.dialects.length;
        if (weight > (best.get(dialect)?.weight ?? 1)) best.set(dialect, { weight, evidence, file, offset });
      }
      if (isClear()) break;
    }
    if (isClear()) break;
  }
  const [dialect] = ranking()[0] ?? [];
  const found = dialect && best.get(dialect);
  if (!dialect || !found) return undefined;
  const { evidence, file, offset } = found;
  return {
    dialect,
    evidence: evidence.replace(/\s+/g, ' '),
    source: locator(file.path, file.text.slice(0, offset))(offset),
  };
}
