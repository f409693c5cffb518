// The parser keeps every token of its input alive, so a large file is given to it a few blocks at a time.
import { LIMITS, tooDeep } from '../../model/limits.js';
import { locator } from '../../model/positions.js';

export interface Batch {
  readonly text: string;
  readonly linesBefore: number;
}

const BATCH_LENGTH = 1024;
const BLOCK_START = /(?:table|enum|ref)[ :]/iy;

/** Where the comment, string or expression that starts at `at` ends, if one does start there. */
function endOfOpaque(text: string, at: number): number | undefined {
  const after = (close: string, from: number): number =>
    text.indexOf(close, from) < 0 ? text.length : text.indexOf(close, from) + close.length;
  const char = text[at];
  if (char === '`') return after('`', at + 1);
  if (char === '/' && text[at + 1] === '/') return Math.max(after('\n', at) - 1, at + 2);
  if (char === '/' && text[at + 1] === '*') return after('*/', at + 2);
  if (char !== "'" && char !== '"') return undefined;
  const quote = text.startsWith("'''", at) ? "'''" : char;
  let end = at + quote.length;
  while (end < text.length && !text.startsWith(quote, end)) end += text[end] === '\\' ? 2 : 1;
  return end + quote.length;
}

/** Text that was copied from a web page has no-break spaces. Inside a string they are the user's own. */
export function withPlainSpaces(text: string): string {
  if (!text.includes('\u00a0')) return text;
  let plain = '';
  for (let at = 0; at < text.length; ) {
    const end = endOfOpaque(text, at) ?? at + 1;
    plain += text[at] === '\u00a0' ? ' ' : text.slice(at, end);
    at = end;
  }
  return plain;
}

function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** Cuts only outside brackets, before a line that starts a declaration. The parser judges everything else. */
export function* batchesOf(path: string, text: string): Generator<Batch> {
  let [start, linesBefore, depth] = [0, 0, 0];
  for (let at = 0; at < text.length; ) {
    const char = text.charAt(at);
    if (depth === 0 && at - start >= BATCH_LENGTH && text[at - 1] === '\n') {
      BLOCK_START.lastIndex = at;
      if (BLOCK_START.test(text)) {
        const batch = { text: text.slice(start, at), linesBefore };
        yield batch;
        [start, linesBefore] = [at, linesBefore + countLines(batch.text)];
      }
    }
    if (char === '{' || char === '[' || char === '(') depth++;
    else if (char === '}' || char === ']' || char === ')') depth--;
    if (depth > LIMITS.nesting) tooDeep(locator(path, text)(at));
    at = endOfOpaque(text, at) ?? at + 1;
  }
  yield { text: text.slice(start), linesBefore };
}
