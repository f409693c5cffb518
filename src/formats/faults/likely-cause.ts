import type { Diagnostic } from '../../model/diagnostics.js';
import { lineOf } from '../../model/positions.js';
import { cutOffHint } from './cut-off.js';
import { strayCharacterHint } from './stray-character.js';

/** The error, with a hint if the way that this text was saved is what causes it. */
export function withLikelyCause(error: Diagnostic, text: string): Diagnostic {
  const { code, source } = error;
  if (!source || error.hint) return error;
  const stray = code === 'syntax' ? strayCharacterHint(lineOf(text, source.line) ?? '', source.column) : undefined;
  const hint = stray ?? cutOffHint(code, source, text);
  return hint ? { ...error, hint } : error;
}
