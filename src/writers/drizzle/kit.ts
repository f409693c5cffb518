// How drizzle-kit turns names, types and expressions into SQL, where that is not what one would expect.
import { OBJECT_MEMBERS } from '../../derive/identifiers.js';
import type { DrizzleDialect } from '../../formats/drizzle/dialects.js';
import type { DrizzleVersion, Kit } from '../../formats/drizzle/implied-names.js';
import { words } from '../../model/lists.js';
import { type CatalogName, DEFAULT_SCHEMA, type QualifiedName } from '../../model/names.js';
import { extensionOfType, isKnownNativeType } from '../../sql/postgres/native-types.js';
import { quoteName, quoteQualified } from '../../sql/postgres/quote.js';

/** Kit 0 prints a type that starts with one of these as it is, and any other inside one pair of quotes. */
const BARE_PREFIXES = [
  ...words('uuid smallint integer bigint boolean text varchar serial bigserial decimal numeric real json time date'),
  ...words('interval char vector geometry halfvec sparsevec bit'),
  'double precision',
];

/** With the native types and the patterns in `isHidden`, the names that hide a user's type of the same name. */
const CATALOG_TYPES = words(`
  aclitem bigserial bit bool bytea char cid cstring date event_trigger float4 float8 gtsvector int2 int2vector int4 int8
  internal interval json jsonb numeric oidvector record refcursor regcollation regdatabase regoper regoperator oid8 serial serial2 serial4 serial8 smallserial text tid time
  timestamp timestamptz timetz trigger unknown uuid varbit varchar void xml`);

/** Kit 0 keeps a member as one string, with these between its fields, and splits it again. */
export const SEPARATORS = { fields: /;/g, columns: /[;,]/g, parts: /;|-(?=-|$)|,(?=,|$)/g, policy: /-(?=-|$)/g };

export function isPrintedBare(type: string, version: DrizzleVersion): boolean {
  return version === 1 || BARE_PREFIXES.some((prefix) => type.startsWith(prefix));
}

/** In SQLite, migrations and queries quote in different ways. */
const QUOTES: Readonly<Record<DrizzleDialect, RegExp>> = { pgsql: /"/, mysql: /`/, sqlite: /["`]/ };

/** Kit escapes no quote in a name. */
export function isSayable(name: string, dialect: DrizzleDialect = 'pgsql'): boolean {
  return !QUOTES[dialect].test(name) && !hasBreakpoint(name);
}

export const hasBreakpoint = (text: string): boolean => text.includes('--> statement-breakpoint');

/** Kit keeps columns in a plain object, by their names. */
export function isSayableColumn(name: string, dialect: DrizzleDialect): boolean {
  return isSayable(name, dialect) && name !== '__proto__';
}

/** Kit also uses the names of schemas and members as keys of plain objects. */
export function isSayableKey(name: string, dialect: DrizzleDialect = 'pgsql'): boolean {
  return isSayable(name, dialect) && !name.includes(';') && !OBJECT_MEMBERS.includes(name);
}

/** Outside PostgreSQL, kit 0 keeps tables and views in a plain object, without a schema before their names. */
export function isSayableRelation(name: string, { dialect, version }: Kit): boolean {
  return isSayable(name, dialect) && (dialect === 'pgsql' || version === 1 || !OBJECT_MEMBERS.includes(name));
}

/** Kit takes `[]` in a type's name for an array, and kit 1 closes up a comma and a space. */
export function survivesAsType(name: string, version: DrizzleVersion): boolean {
  return isSayable(name) && !/\[\d*\]/.test(name) && (version === 0 || !name.includes(', '));
}

/** Whether the bare name would mean one of PostgreSQL's own types. */
export function isHidden(name: string): boolean {
  const isNative = isKnownNativeType(name) && !extensionOfType(name);
  // Kit treats a type whose name is a keyword, such as "integer", as that type.
  const isKeyword = /^[a-z]+$/.test(name) && quoteName(name) !== name;
  return (
    isNative ||
    isKeyword ||
    CATALOG_TYPES.includes(name) ||
    (/^(?:pg_|_|any)|_handler$/.test(name) && name === name.toLowerCase())
  );
}

/** The text for `customType` that makes kit print this name, if any does. `push` knows a type in `public` by its bare name. */
export function customTypeText({ schema, name }: CatalogName, version: DrizzleVersion): string | undefined {
  const isBare =
    schema === undefined ||
    (schema === DEFAULT_SCHEMA && !isHidden(name) && (quoteName(name) === name || !isPrintedBare(name, 0)));
  const parts = isBare ? [name] : [schema, name];
  const [first = ''] = parts;
  if (!parts.every((part) => survivesAsType(part, version))) return undefined;
  if (!isPrintedBare(first, version)) return parts.join('"."');
  return version === 1 || quoteName(first) === first ? quoteQualified(isBare ? { name } : { schema, name }) : undefined;
}

/** Whether a column made with the enum's own builder gets that enum as its type. */
export function isEnumReachable({ schema, name }: QualifiedName, version: DrizzleVersion): boolean {
  const isQuoted = version === 1 || !isPrintedBare(name, version);
  return schema === DEFAULT_SCHEMA ? !isHidden(name) && (isQuoted || quoteName(name) === name) : isQuoted;
}
