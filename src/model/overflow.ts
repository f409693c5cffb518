// A library's parser can use up the stack before relspec has a tree to measure.
import type { SourceLocation } from './diagnostics.js';
import type { TextFile } from './formats.js';
import { LIMITS, pastLimit, tooDeep } from './limits.js';
import { locator } from './positions.js';

const isOverflow = (error: unknown): boolean =>
  error instanceof RangeError && /^(?:Maximum call stack|Invalid string length)/.test(error.message);

/** It knows no strings or comments, which is near enough for a text that is too deep in any case. */
function deepBracketIn(text: string): number | undefined {
  let depth = 0;
  for (const { 0: bracket, index } of text.matchAll(/[()[\]{}]/g)) {
    depth += '([{'.includes(bracket) ? 1 : -1;
    if (depth > LIMITS.nesting) return index;
  }
  return undefined;
}

/** Throws the error again, as a refusal if JavaScript ran out of stack or of room in a string. */
export function refuseOverflow(error: unknown, source: SourceLocation | undefined): never {
  if (!isOverflow(error)) throw error;
  return pastLimit('Something from here on is too long, or nested too deeply.', source);
}

/** The same, at the bracket that is to blame, if there is one. */
export function refuseOverflowIn(error: unknown, files: readonly TextFile[]): never {
  for (const { path, text } of isOverflow(error) ? files : []) {
    const offset = deepBracketIn(text);
    if (offset !== undefined) tooDeep(locator(path, text)(offset));
  }
  return refuseOverflow(error, files[0] && { file: files[0].path, line: 1, column: 1 });
}
