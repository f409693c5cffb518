// The paragraph of an ORM's first comment that lists the extensions which its code does not create.
import type { Extension } from '../model/database.js';
import { DEFAULT_SCHEMA } from '../model/names.js';
import { clauses, lineComment, quoteName } from '../sql/postgres/quote.js';

export function extensionSetup(extensions: readonly Extension[]): string | undefined {
  if (extensions.length === 0) return undefined;
  const homes = new Set(extensions.map(({ schema = DEFAULT_SCHEMA }) => schema));
  const isMissing = (schema: string): boolean => schema !== DEFAULT_SCHEMA && schema !== 'pg_catalog';
  return [
    'Run this before the first migration:',
    ...[...homes].filter(isMissing).map((schema) => `CREATE SCHEMA IF NOT EXISTS ${quoteName(schema)};`),
    ...extensions.map(({ name, schema, comment }) =>
      clauses(
        `CREATE EXTENSION IF NOT EXISTS ${clauses(quoteName(name), schema && `WITH SCHEMA ${quoteName(schema)}`)};`,
        comment && lineComment(comment),
      ),
    ),
  ].join('\n');
}
