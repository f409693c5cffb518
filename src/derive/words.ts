// Turns database names into the words and cases of code.
import pluralize from 'pluralize';

const WORD = /\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}+(?!\p{Ll})[\p{M}\p{Nd}]*|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{M}\p{Nd}]+/gu;

/** `HTTPServer_id` gives `HTTP`, `Server` and `id`. What cannot be in an identifier is left out. */
export function wordsOf(name: string): string[] {
  return name.replace(/\P{ID_Continue}/gu, ' ').match(WORD) ?? [];
}

function capitalized(word: string): string {
  const [first = '', ...rest] = word;
  return first.toUpperCase() + rest.join('').toLowerCase();
}

export function pascalCase(words: readonly string[]): string {
  return words.map(capitalized).join('');
}

export function camelCase([first = '', ...rest]: readonly string[]): string {
  return first.toLowerCase() + pascalCase(rest);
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
