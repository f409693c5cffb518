// A script's reader passes over routines and rows, so a merge conflict in them would be no syntax error.
import type { TextFile } from '../../model/formats.js';
import type { Dialect } from '../../model/types.js';
import { attempt, tokenize } from '../../sql/lexer.js';
import { marksIn, mayHaveMarks, refuseMarkAt } from './conflict.js';

/** The first mark that is in no string or comment. The body of a function counts as code. */
function markInCode(text: string, dialect: Dialect): number | undefined {
  const marks = new Set(marksIn(text));
  const tokens = (marks.size > 0 && attempt(() => tokenize(text, dialect))) || [];
  for (const [i, { kind, value, start }] of tokens.entries()) {
    if (marks.has(start)) return start;
    const isBody = kind === 'string' && text[start] === '$' && /^(?:as|do)$/i.test(tokens[i - 1]?.value ?? '');
    const inner = isBody ? markInCode(value, dialect) : undefined;
    if (inner !== undefined) return text.indexOf('$', start + 1) + 1 + inner;
  }
  return undefined;
}

export function refuseConflictInScript(file: TextFile, dialect: Dialect): void {
  if (mayHaveMarks(file.text)) refuseMarkAt(file, markInCode(file.text, dialect));
}
