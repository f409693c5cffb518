// How large and how deep an input may be. docs/limits.md states each of these.
import { fail, type SourceLocation } from './diagnostics.js';

export const LIMITS = {
  /** Brackets, elements or array types inside each other, and things that are each built on the next. */
  nesting: 100,
  /** Levels of a syntax tree of SQL, TypeScript or Go. Each link of a chain such as `a + b + c` is one. */
  syntaxDepth: 1000,
  /** A few YAML aliases of aliases can stand for more values than any machine can hold. */
  aliasedValues: 1_000_000,
  /** Of a file that is held whole. */
  fileBytes: 200_000_000,
  /** Of a script without its rows. It is a little less than the longest string that Node can hold. */
  scriptCharacters: 500_000_000,
  /** Structs or classes that one model embeds, and type aliases that one type uses, with all those inside them. */
  expansions: 1000,
  /** What a query's `*` stands for. */
  queryColumns: 5000,
  /** Characters of a text or items of a list that code builds, and characters of a translated expression. */
  builtLength: 1_000_000,
  /** TypeScript's calls inside each other, and the steps of the outermost. */
  callDepth: 150,
  callSteps: 50_000,
  /** Of what is translated for another engine. */
  expressionDepth: 400,
  expressionParts: 100_000,
  queryDepth: 30,
  queryWords: 5000,
  templateLength: 5_000_000,
} as const;

export function pastLimit(message: string, source: SourceLocation | undefined): never {
  return fail('limit', message, { source, hint: "relspec's docs/limits.md lists the limits." });
}

export function tooDeep(source: SourceLocation | undefined, limit: number = LIMITS.nesting): never {
  return pastLimit(`This is nested more than ${limit} deep.`, source);
}

/** For the `count`th struct or class that a model embeds, which stands inside `depth` others. */
export function checkEmbedding(depth: number, count: number, source: SourceLocation | undefined): void {
  if (depth >= LIMITS.nesting) tooDeep(source);
  if (count > LIMITS.expansions) pastLimit(`With this, a model embeds more than ${LIMITS.expansions} others.`, source);
}
