/** The schema of an object whose source names none. */
export const DEFAULT_SCHEMA = 'public';

export interface QualifiedName {
  readonly schema: string;
  readonly name: string;
}

/** The name of something that the engine provides, such as a collation. Without a schema, the engine finds it. */
export interface CatalogName {
  readonly schema?: string;
  readonly name: string;
}

/** A key for maps and sets. The builder refuses NUL in names, so two names never share a key. */
export function nameKey({ schema, name }: QualifiedName): string {
  return `${schema}\0${name}`;
}

export function sameName(a: QualifiedName, b: QualifiedName): boolean {
  return a.schema === b.schema && a.name === b.name;
}

/** The name as a message shows it. */
export function displayName({ schema, name }: CatalogName): string {
  return schema === undefined || schema === DEFAULT_SCHEMA ? name : `${schema}.${name}`;
}

/** What is left of a name without its case and punctuation, so that `author_id` equals `authorId`. */
export const lettersOf = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
