// SQL that holds on to the objects that it names, as PostgreSQL's stored trees do, so that it follows a rename.
import type { Sql } from '../../../../model/types.js';

/** An object, a column or an enum's value. */
export interface Target {
  readonly name: string;
  readonly schema?: string;
}

export interface Reference {
  readonly target: Target;
  readonly written: string;
  /** It may mean something else, such as another function of that name, so it stands in the way of no DROP. */
  readonly isGuess?: boolean;
  /** The text for the target as it is now. Undefined where it has changed in a way that the text cannot follow. */
  print(target: Target): string | undefined;
}

export type Text = readonly (string | Reference)[];

export function referencesIn(...texts: readonly (Text | undefined)[]): Reference[] {
  return texts.flatMap((text) => text?.filter((piece) => typeof piece !== 'string') ?? []);
}

export function targetsIn(...texts: readonly (Text | undefined)[]): Target[] {
  return referencesIn(...texts).flatMap(({ target, isGuess }) => (isGuess ? [] : [target]));
}

export function retarget(text: Text, change: (target: Target) => Target): Text {
  return text.map((piece) => (typeof piece === 'string' ? piece : { ...piece, target: change(piece.target) }));
}

export function printText(text: Text, onStale?: (target: Target) => void): Sql {
  const pieces = text.map((piece) => {
    if (typeof piece === 'string') return piece;
    const printed = piece.print(piece.target);
    if (printed === undefined) onStale?.(piece.target);
    return printed ?? piece.written;
  });
  return { dialect: 'pgsql', text: pieces.join('') };
}
