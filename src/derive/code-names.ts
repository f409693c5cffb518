// The names of models and fields in code. A name that the source's own code had comes first.
import type { WriteOptions } from '../model/formats.js';
import { groupBy } from '../model/lists.js';
import type { Placed } from '../model/lookup.js';
import { DEFAULT_SCHEMA, nameKey } from '../model/names.js';
import type { Coded, Described, Named } from '../model/table.js';
import { type Identifiers, OBJECT_MEMBERS } from './identifiers.js';
import { camelCase, pascalCase, singular, wordsOf } from './words.js';

export type Naming = WriteOptions['naming'];

type PlacedItem = Placed<Named & Coded>;

/** The database's name, with an underscore for each run of characters that no identifier can hold. */
export const preserved = (name: string): string => name.replace(/\P{ID_Continue}+/gu, '_');

/** The words of each name. Where schemas share a name, all but the default one put their own before it. */
export function wordsFor(items: readonly PlacedItem[], fallback: string): (placed: PlacedItem) => string[] {
  const plain = ({ item }: PlacedItem): string[] => wordsOf(item.codeName ?? item.name);
  const sharing = groupBy(items, (placed) => camelCase(plain(placed)));
  return (placed) => {
    const own = plain(placed);
    const isShared =
      placed.schema !== DEFAULT_SCHEMA && sharing.get(camelCase(own))?.some(({ schema }) => schema !== placed.schema);
    return [...(isShared ? wordsOf(placed.schema) : []), ...(own.length > 0 ? own : [fallback])];
  };
}

/** Drizzle's constants often say what they are: `usersTable`, `roleEnum`. */
function withoutKind(words: readonly string[], { name, codeName = '' }: Named & Coded): readonly string[] {
  const last = words.at(-1) ?? '';
  const isKind =
    ['Table', 'Enum'].includes(last) && /^\p{Ll}/u.test(codeName) && !name.toLowerCase().endsWith(last.toLowerCase());
  return isKind && words.length > 1 ? words.slice(0, -1) : words;
}

/**
 * A class's name for each table, view or enum, by its `nameKey`: `BlogPost` for `blog_posts`. A name that is taken gets
 * `suffix`. An enum's name is not made singular.
 */
export function typeNames(
  items: readonly PlacedItem[],
  pool: Identifiers,
  suffix: string,
  naming: Naming,
): Map<string, string> {
  const wordsOfItem = wordsFor(items, 'unnamed');
  function choices(placed: PlacedItem): (string | undefined)[] {
    const { schema, name, item } = placed;
    if (naming === 'preserve') {
      return [name, schema === DEFAULT_SCHEMA ? `${name}_${suffix.toLowerCase()}` : `${schema}_${name}`].map(preserved);
    }
    const words = withoutKind(wordsOfItem(placed), item);
    const noun = pascalCase('values' in item ? words : singular(words));
    return [/^\p{Lu}/u.test(item.codeName ?? '') ? item.codeName : undefined, noun, noun + suffix];
  }
  // Of user and users, the first has the better claim to User.
  const claimOf = (placed: PlacedItem): number =>
    Number(placed.schema !== DEFAULT_SCHEMA) * 2 + Number(!choices(placed).includes(pascalCase(wordsOfItem(placed))));
  const byClaim = items.map((placed) => ({ placed, claim: claimOf(placed) })).sort((a, b) => a.claim - b.claim);
  return new Map(byClaim.map(({ placed }) => [nameKey(placed), pool.take(...choices(placed))]));
}

/** A field's name for each column, by the column's: `authorId` for `author_id`. */
export function fieldNames(
  columns: readonly (Named & Coded)[],
  pool: Identifiers,
  naming?: Naming,
): Map<string, string> {
  const wanted = columns.map(({ name, codeName }) => ({
    name,
    field: naming === 'preserve' ? preserved(name) : (codeName ?? (camelCase(wordsOf(name)) || 'column')),
  }));
  // Of seat_no and seatNo, the second has the better claim to seatNo.
  const byClaim = wanted.toSorted((a, b) => Number(b.field === b.name) - Number(a.field === a.name));
  return new Map(
    byClaim.map(({ name, field }) => [
      name,
      pool.take(field, OBJECT_MEMBERS.includes(field) ? `${field}Value` : name, field),
    ]),
  );
}

/** The comment in the database and the one in the source's code, as one piece of documentation. */
export function documentationOf({ comment, codeComment }: Described & Coded): string | undefined {
  return [...new Set([codeComment, comment])].filter(Boolean).join('\n\n') || undefined;
}
