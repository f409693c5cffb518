// Turns database names into the words and cases of code.
import pluralize from 'pluralize';

const SNAKE_CASE = /^[a-z\d]+(?:_[a-z\d]+)*$/;
const WORD = /\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}+(?!\p{Ll})[\p{M}\p{Nd}]*|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{M}\p{Nd}]+/gu;

/** `HTTPServer_id` gives `HTTP`, `Server` and `id`. What cannot be in an identifier is left out. */
export function wordsOf(name: string): string[] {
  // Most names are snake case, which is much quicker to split.
  if (SNAKE_CASE.test(name)) return name.split('_');
  return name.replace(/\P{ID_Continue}/gu, ' ').match(WORD) ?? [];
}

function capitalized(word: string): string {
  const length = (word.codePointAt(0) ?? 0) > 0xffff ? 2 : 1;
  return word.slice(0, length).toUpperCase() + word.slice(length).toLowerCase();
}

export function pascalCase(words: readonly string[]): string {
  return words.reduce((text, word) => text + capitalized(word), '');
}

export function camelCase(words: readonly string[]): string {
  return words.reduce((text, word, i) => text + (i === 0 ? word.toLowerCase() : capitalized(word)), '');
}

/** Words that the rules of English would turn into something that nobody calls a row. */
const UNCHANGED = new Set(['data', 'metadata', 'media', 'info', 'meta', 'config', 'auth', 'sms', 'os']);

function inflected(inflect: (word: string) => string): (words: readonly string[]) => string[] {
  const known = new Map<string, string>();
  return (words) => {
    const last = words.at(-1)?.toLowerCase() ?? '';
    if (!/^[a-z]{2,}$/.test(last) || UNCHANGED.has(last)) return [...words];
    const result = known.get(last) ?? inflect(last);
    known.set(last, result);
    return [...words.slice(0, -1), result];
  };
}

export const singular = inflected((word) => pluralize.singular(word));
export const plural = inflected((word) => (word === 'persons' ? word : pluralize.plural(word)));
