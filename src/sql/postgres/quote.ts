import { words } from '../../model/lists.js';
import type { CatalogName } from '../../model/names.js';

/** The keywords that can never be a column's name. */
export const RESERVED_WORDS: ReadonlySet<string> = new Set(
  words(`all analyse analyze and any array as asc asymmetric both case cast check collate column constraint create
    current_catalog current_date current_role current_time current_timestamp current_user default deferrable desc
    distinct do else end except false fetch for foreign from grant group having in initially intersect into lateral
    leading limit localtime localtimestamp not null offset on only or order placing primary references returning select
    session_user some symmetric system_user table then to trailing true union unique user using variadic when where
    window with authorization binary collation concurrently cross current_schema freeze full ilike inner is isnull join
    left like natural notnull outer overlaps right similar tablesample verbose`),
);

/** The keywords that can be a column's name, but not a type's or a function's. */
const TYPE_WORDS = new Set(
  words(`between bigint bit boolean char character coalesce dec decimal exists extract float greatest grouping inout int
    integer interval json json_array json_arrayagg json_exists json_object json_objectagg json_query json_scalar
    json_serialize json_table json_value least merge_action national nchar none normalize nullif numeric out overlay
    position precision real row setof smallint substring time timestamp treat trim values varchar xmlattributes xmlconcat
    xmlelement xmlexists xmlforest xmlnamespaces xmlparse xmlpi xmlroot xmlserialize xmltable`),
);

export function quoteName(name: string): string {
  const plain = /^[a-z_][a-z0-9_]*$/.test(name) && !RESERVED_WORDS.has(name) && !TYPE_WORDS.has(name);
  return plain ? name : `"${name.replaceAll('"', '""')}"`;
}

export function quoteQualified({ schema, name }: CatalogName): string {
  return schema === undefined ? quoteName(name) : `${quoteName(schema)}.${quoteName(name)}`;
}

export function quoteNames(names: readonly string[]): string {
  return `(${names.map(quoteName).join(', ')})`;
}

/** A string constant that means the same whatever `standard_conforming_strings` is, and however lines end. */
export function quoteString(text: string): string {
  return /[\\\r]/.test(text) ? escapeString(text) : `'${text.replaceAll("'", "''")}'`;
}

/** An `E'...'` constant. The ASCII characters that `alsoEscape` matches are written as their codes. */
export function escapeString(text: string, alsoEscape?: RegExp): string {
  const escaped = text.replaceAll('\\', '\\\\').replaceAll("'", "''").replaceAll('\r', '\\r');
  const code = (char: string): string => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`;
  return `E'${alsoEscape ? escaped.replace(alsoEscape, code) : escaped}'`;
}

export function dollarQuote(text: string): string {
  let tag = '$$';
  for (let attempt = 1; `${text}$`.includes(tag); attempt++) tag = `$q${attempt}$`;
  return tag + text + tag;
}

export function lineComment(text: string): string {
  const lines = text.trimEnd().split(/\r\n|[\n\r]/);
  return lines.map((line) => `-- ${line}`.trimEnd()).join('\n');
}

/** The parts of a statement that are present, with spaces between them. */
export function clauses(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}
