// Tables that say what to do after each phrase of keywords. A dialect is a few of these.
import type { EngineOption } from '../../../model/table.js';
import type { Optioned } from '../syntax.js';
import type { ScriptCursor } from './script-cursor.js';

export type Handler<Target, Result = void> = (cursor: ScriptCursor, target: Target, phrase: string) => Result;

/** Each key lists phrases, between commas. */
export type Handlers<Target, Result = void> = Readonly<Record<string, Handler<Target, Result>>>;

interface Clause<Target, Result> {
  readonly phrase: string;
  readonly words: readonly string[];
  readonly handler: Handler<Target, Result>;
}

/** By their first word, with the longest first. */
export type Clauses<Target, Result = void> = ReadonlyMap<string, readonly Clause<Target, Result>[]>;

/** A later table overrules an earlier one. */
export function clauses<Target, Result = void>(...tables: Handlers<Target, Result>[]): Clauses<Target, Result> {
  const byWord = new Map<string, Clause<Target, Result>[]>();
  for (const [phrases, handler] of tables.flatMap((table) => Object.entries(table))) {
    for (const phrase of phrases.split(/,\s+/)) {
      const words = phrase.split(' ');
      const [first = ''] = words;
      const known = [{ phrase, words, handler }, ...(byWord.get(first) ?? [])];
      byWord.set(
        first,
        known.sort((a, b) => b.words.length - a.words.length),
      );
    }
  }
  return byWord;
}

/** Takes the phrase that comes next, if the table has it. */
export function takeClause<Target, Result>(
  cursor: ScriptCursor,
  table: Clauses<Target, Result>,
): Clause<Target, Result> | undefined {
  const clause = table.get(cursor.key())?.find(({ words }) => cursor.seesAll(words));
  if (clause) cursor.position += clause.words.length;
  return clause;
}

export function readClause<Target>(cursor: ScriptCursor, table: Clauses<Target>, target: Target): boolean {
  const clause = takeClause(cursor, table);
  clause?.handler(cursor, target, clause.phrase);
  return clause !== undefined;
}

export function readClauses<Target>(cursor: ScriptCursor, table: Clauses<Target>, target: Target): void {
  while (readClause(cursor, table, target));
}

/** For words that only say what holds anyway. */
export const ignore = (): void => {};

export function clearOptions(holder: Optioned, ...names: readonly string[]): void {
  holder.options = holder.options.filter(({ name }) => !names.includes(name));
}

export function setOption(
  { dialect }: Pick<ScriptCursor, 'dialect'>,
  holder: Optioned,
  name: string,
  value?: string,
): void {
  clearOptions(holder, name);
  holder.options.push({ dialect, name, value });
}

export const findOption = (holder: Optioned, name: string): EngineOption | undefined =>
  holder.options.find((option) => option.name === name);
