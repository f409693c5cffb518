// How drizzle-kit 0.31 turns names, types and expressions into SQL, where that is not what one would expect.
import { OBJECT_MEMBERS } from '../../derive/identifiers.js';
import { words } from '../../model/lists.js';
import { type CatalogName, DEFAULT_SCHEMA, type QualifiedName } from '../../model/names.js';
import { typeNamed } from '../../sql/expression/typing.js';
import { quoteName, quoteQualified } from '../../sql/postgres/quote.js';

/** Kit prints a type that starts with one of these as it is, and any other inside one pair of quotes. */
const BARE_PREFIXES = [
  ...words('uuid smallint integer bigint boolean text varchar serial bigserial decimal numeric real json time date'),
  ...words('interval char vector geometry halfvec sparsevec bit'),
  'double precision',
];

/** Types of `pg_catalog` that no column has, but that still hide a user's type of the same name. */
const PSEUDO_TYPES = words('any aclitem cid cstring event_trigger internal record refcursor tid trigger unknown void');

/** Kit keeps a member as one string, with these between its fields, and splits it again. */
export const SEPARATORS = { fields: /;/g, columns: /[;,]/g, parts: /;|-(?=-|$)|,(?=,|$)/g };

export function isPrintedBare(type: string): boolean {
  return BARE_PREFIXES.some((prefix) => type.startsWith(prefix));
}

/** Kit escapes no quote in a name. */
export function isSayable(name: string): boolean {
  return !name.includes('"');
}

/** Kit also uses the names of schemas and members as keys of plain objects. */
export function isSayableKey(name: string): boolean {
  return isSayable(name) && !name.includes(';') && !OBJECT_MEMBERS.includes(name);
}

/** The text for `customType` that makes kit print this name, if any does. */
export function customTypeText(type: CatalogName): string | undefined {
  const parts = type.schema === undefined ? [type.name] : [type.schema, type.name];
  const [first = ''] = parts;
  if (parts.some((part) => !isSayable(part) || /\[\d*\]/.test(part))) return undefined;
  if (!isPrintedBare(first)) return parts.join('"."');
  return quoteName(first) === first ? quoteQualified(type) : undefined;
}

/** Whether a column made with the enum's own builder gets that enum as its type. */
export function isEnumReachable({ schema, name }: QualifiedName): boolean {
  if (schema !== DEFAULT_SCHEMA) return !isPrintedBare(name);
  const isHidden = typeNamed(quoteName(name)) !== undefined || PSEUDO_TYPES.includes(name) || /^(?:pg)?_/.test(name);
  return !(isHidden && name === name.toLowerCase()) && (!isPrintedBare(name) || quoteName(name) === name);
}
