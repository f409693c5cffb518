import { required } from '../../../model/diagnostics.js';
import { DEFAULT_SCHEMA } from '../../../model/names.js';
import type { ColumnType } from '../../../model/types.js';
import { resolveType, withDimensions } from '../../../sql/type-names.js';
import { parseType } from '../../../sql/type-syntax.js';
import { isInExtension, isUserSchema, USER_RELATIONS } from './clauses.js';
import type { Snapshot } from './snapshot.js';

/** Of an array, all but `key` describe the element. */
interface TypeRow {
  readonly key: string;
  readonly schema: string;
  readonly name: string;
  readonly text: string;
  readonly isArray: boolean;
  readonly kind?: 'enum' | 'domain' | 'composite';
  /** A built-in type has the same name. */
  readonly isShadowed: boolean;
}

/** SQL for the key under which a type with its modifier is found. */
export const typeKey = (oid: string, modifier: string): string => `${oid} || '/' || ${modifier}`;

export type TypeFinder = (key: string) => ColumnType;

const TYPES = `
  SELECT ${typeKey('used.type', 'used.modifier')} AS key, n.nspname AS schema, t.typname AS name,
    format_type(t.oid, used.modifier) AS text, t.oid <> used.type AS "isArray",
    CASE WHEN ${isUserSchema('n.nspname')} AND NOT ${isInExtension('pg_type', 't.oid')} THEN
      CASE WHEN t.typtype = 'e' THEN 'enum' WHEN t.typtype = 'd' THEN 'domain'
        WHEN (SELECT relkind FROM pg_class WHERE oid = t.typrelid) = 'c' THEN 'composite' END END AS kind,
    EXISTS (SELECT FROM pg_type WHERE typname = t.typname AND typnamespace = 'pg_catalog'::regnamespace) AS "isShadowed"
  FROM (
    SELECT atttypid, atttypmod FROM pg_attribute WHERE attnum > 0 AND attrelid IN ${USER_RELATIONS}
    UNION SELECT typbasetype, typtypmod FROM pg_type WHERE typtype = 'd') used(type, modifier)
  LEFT JOIN pg_type element ON element.typarray = used.type AND used.type <> 0
  JOIN pg_type t ON t.oid = coalesce(element.oid, used.type)
  JOIN pg_namespace n ON n.oid = t.typnamespace`;

function elementOf({ kind, schema, name, text, isShadowed }: TypeRow): ColumnType {
  if (kind) return { kind, schema, name };
  const syntax = parseType(text, 'pgsql');
  const isBuiltIn = schema === 'pg_catalog';
  // In quotes, "char" and "bit" are other types than the keywords mean.
  const known = isBuiltIn && syntax && !text.startsWith('"') ? resolveType(syntax, 'pgsql') : undefined;
  const isFound = isBuiltIn || (schema === DEFAULT_SCHEMA && !isShadowed);
  return (
    known ?? {
      kind: 'native',
      dialect: 'pgsql',
      schema: isFound ? undefined : schema,
      name,
      arguments: syntax?.arguments,
    }
  );
}

/** Many columns share few types, so each is read once. */
export async function readColumnTypes({ rows }: Snapshot): Promise<TypeFinder> {
  const found = await rows<TypeRow>(TYPES);
  const types = new Map(found.map((row) => [row.key, withDimensions(elementOf(row), row.isArray ? 1 : 0)]));
  return (key) => required(types.get(key), `the type ${key}`);
}
