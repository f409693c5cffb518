// How large and how deep an input may be. docs/limits.md states each of these.
import { fail, type SourceLocation } from './diagnostics.js';

export const LIMITS = {
  /** Brackets, elements or blocks inside each other. */
  nesting: 100,
  /** Levels of the syntax tree of SQL, TypeScript or Go, where each link of a chain such as `a + b + c` is one. */
  syntaxDepth: 1000,
  /** A few YAML aliases of aliases can stand for more values than any machine can hold. */
  aliasedValues: 1_000_000,
  /** Of a file that is held whole. */
  fileBytes: 200_000_000,
  /** Of a script without its rows. It is a little less than the longest string that Node can hold. */
  scriptCharacters: 500_000_000,
} as const;

export function pastLimit(message: string, source: SourceLocation | undefined): never {
  return fail('limit', message, { source, hint: 'docs/limits.md lists the limits.' });
}

export function tooDeep(source: SourceLocation | undefined, limit: number = LIMITS.nesting): never {
  return pastLimit(`This is nested more than ${limit} deep.`, source);
}
