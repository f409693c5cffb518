// What the SQL that a builder gives for its type means.
import { words } from '../../model/lists.js';
import { type CatalogName, DEFAULT_SCHEMA, type QualifiedName } from '../../model/names.js';
import type { EngineOption } from '../../model/table.js';
import type { ColumnType } from '../../model/types.js';
import { Cursor } from '../../sql/cursor.js';
import { parseCatalogName } from '../../sql/expression/mentions.js';
import { attempt } from '../../sql/lexer.js';
import { isKnownNativeType } from '../../sql/postgres/native-types.js';
import { isSerial, resolveType, withDimensions } from '../../sql/type-names.js';
import { parseTypeAt, type TypeSyntax } from '../../sql/type-syntax.js';

/** The first words of PostgreSQL's own names. To it, `year` and `image` are a user's types. */
const BUILT_IN = new Set(
  words(`bool boolean smallint int integer bigint int2 int4 int8 smallserial serial bigserial serial2 serial4 serial8
    numeric decimal dec real float float4 float8 double text varchar char character bpchar bytea bit varbit uuid json
    jsonb xml date time timetz timestamp timestamptz interval`),
);

export interface TypeReading {
  readonly type: ColumnType;
  readonly isSerial?: boolean;
  readonly collation?: CatalogName;
  readonly engineOptions?: readonly EngineOption[];
  /** The values of an enum that the column lists itself. `type` is what holds them. */
  readonly labels?: readonly string[];
  /** The words after the type that are not understood. */
  readonly excess?: string;
}

type IsEnum = (name: QualifiedName) => boolean;

const isBuiltIn = (name: string): boolean => BUILT_IN.has(name.split(' ')[0] ?? '') || isKnownNativeType(name);

function meaningOf(syntax: TypeSyntax, isEnum: IsEnum): ColumnType {
  const { schema, name, dimensions } = syntax;
  const isOwn = (schema ?? 'pg_catalog') === 'pg_catalog' && isBuiltIn(name);
  const known = isOwn ? resolveType(syntax, 'pgsql') : undefined;
  if (known) return known;
  const qualified = { schema: schema ?? DEFAULT_SCHEMA, name };
  if (isEnum(qualified)) return withDimensions({ kind: 'enum', ...qualified }, dimensions);
  const stated = schema === DEFAULT_SCHEMA || schema === 'pg_catalog' ? undefined : schema;
  return withDimensions(
    { kind: 'native', dialect: 'pgsql', schema: stated, name, arguments: syntax.arguments },
    dimensions,
  );
}

export function readType(text: string, isEnum: IsEnum): TypeReading | undefined {
  return attempt(() => {
    const cursor = new Cursor(text, 'pgsql');
    const syntax = parseTypeAt(cursor);
    const reading = { type: meaningOf(syntax, isEnum), isSerial: isBuiltIn(syntax.name) && isSerial(syntax) };
    const next = cursor.peek();
    if (!next) return reading;
    const collation = cursor.sees('collate') ? parseCatalogName(text.slice(next.end)) : undefined;
    return { ...reading, collation, excess: collation ? undefined : text.slice(next.start) };
  });
}

/**
 * Before version 1, kit puts a custom type that it does not know in quotes. That is followed where it gives a name,
 * such as `Money` or `sales"."money`. Elsewhere the migration fails until someone takes the quotes out again.
 */
export function asKitQuotes(text: string, isEnum: IsEnum): string {
  const [, name = '', dimensions = ''] = /^(.*?)((?:\[\d*\])*)$/s.exec(text) ?? [];
  const isName =
    (name.includes('"."') && !name.startsWith('"')) ||
    isEnum({ schema: DEFAULT_SCHEMA, name }) ||
    (!/[(".]/.test(name) && !isBuiltIn(name.toLowerCase()));
  return isName ? `"${name}"${dimensions}` : text;
}
