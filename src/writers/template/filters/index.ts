import type { Context, Liquid } from 'liquidjs';
import { Identifiers, RESERVED_IN_JAVASCRIPT } from '../../../derive/identifiers.js';
import { camelCase, pascalCase, plural, singular, wordsOf } from '../../../derive/words.js';
import { remembered } from '../../../model/lists.js';
import { ESCAPES } from './escapes.js';
import { TYPE_FILTERS } from './languages.js';

type Filter = Parameters<Liquid['registerFilter']>[1];

/** Liquid's own filters whose result depends on the clock, the time zone, the locale or chance. */
export const isUnsteady = (name: string): boolean => name === 'sample' || /^date(?:_to_\w+)?$/.test(name);

/** Changes the last word, and keeps its case and all around it: `OrderItems` gives `OrderItem`. */
function inflector(inflect: (words: readonly string[]) => string[]): (text: string) => string {
  return (text) => {
    const last = wordsOf(text).at(-1);
    if (last === undefined) return text;
    const [changed = last] = inflect([last.toLowerCase()]);
    const isUpper = last === last.toUpperCase();
    const cased = isUpper ? changed.toUpperCase() : last === last.toLowerCase() ? changed : pascalCase([changed]);
    const at = text.lastIndexOf(last);
    return changed === last.toLowerCase() ? text : text.slice(0, at) + cased + text.slice(at + last.length);
  };
}

const WORDS = {
  camel_case: (text: string) => camelCase(wordsOf(text)),
  pascal_case: (text: string) => pascalCase(wordsOf(text)),
  snake_case: (text: string) => wordsOf(text).join('_').toLowerCase(),
  kebab_case: (text: string) => wordsOf(text).join('-').toLowerCase(),
  constant_case: (text: string) => wordsOf(text).join('_').toUpperCase(),
  title_case: (text: string) =>
    wordsOf(text)
      .map((word) => pascalCase([word]))
      .join(' '),
  pluralize: inflector(plural),
  singularize: inflector(singular),
};

/** The names that the Go RelSpec has for these. */
const GO_NAMES = {
  toCamelCase: WORDS.camel_case,
  toPascalCase: WORDS.pascal_case,
  toSnakeCase: WORDS.snake_case,
  toKebabCase: WORDS.kebab_case,
  toUpper: (text: string) => text.toUpperCase(),
  toLower: (text: string) => text.toLowerCase(),
};

/** A filter of text takes nil for empty text, and a list item by item. */
function onText(change: (text: string, argument?: unknown) => string): Filter {
  return function filter(value: unknown, argument?: unknown): unknown {
    return Array.isArray(value) ? value.map((item) => filter(item, argument)) : change(String(value ?? ''), argument);
  };
}

interface Scope {
  readonly pool: Identifiers;
  readonly byOwner: Map<unknown, Map<string, string>>;
}

/** Each run of a template has its own globals, which its partials share. */
const SCOPES = new WeakMap<object, Scope>();

/** An identifier that nothing else in this output has got. The same text and owner always give the same one. */
function identifier(this: { context: Context }, value: unknown, owner?: unknown): unknown {
  const { globals } = this.context;
  const scope = SCOPES.get(globals) ?? { pool: new Identifiers(RESERVED_IN_JAVASCRIPT), byOwner: new Map() };
  SCOPES.set(globals, scope);
  const known = remembered(scope.byOwner, owner, () => new Map<string, string>());
  const take = (text: string): string =>
    remembered(known, text, () => scope.pool.take(text.replace(/\P{ID_Continue}+/gu, '_')));
  return Array.isArray(value) ? value.map(String).map(take) : take(String(value ?? ''));
}

export const FILTERS: Readonly<Record<string, Filter>> = {
  ...Object.fromEntries(
    Object.entries({ ...WORDS, ...GO_NAMES, ...ESCAPES }).map(([name, change]) => [name, onText(change)]),
  ),
  ...TYPE_FILTERS,
  identifier,
};
