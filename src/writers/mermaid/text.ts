// Mermaid reads directives, entities, HTML, Markdown and formulas even between quotes. Its entities keep them text.
import { words } from '../../model/lists.js';
import { DEFAULT_SCHEMA, type QualifiedName } from '../../model/names.js';

const ACTIVE = [
  // The lexer, directives, HTML, generics and formulas. HTML reads an entity from 128 to 159 as Windows-1252.
  /["%\\<~\p{Zl}\p{Zp}]|(?![\x80-\x9f])\p{Cc}|\$(?=\$)|(?<=direction)\s/u,
  // Entities, Mermaid's and HTML's.
  /[#&](?=\S)/u,
  // Markdown within a line. An underscore inside a word is none.
  /[*`]|\](?=[(:[])|_(?<![\p{L}\p{N}]_{1,64})|(?<=www)\.|(?<=\S)@/u,
  // Markdown at the start of a line, and space that would be trimmed.
  /^[\s#>+=-]|\s$|[.)](?<=^\d+.)/u,
  // Icons, links, and what Mermaid takes for a colour in a style.
  /:(?=\S)/u,
];
const ANY_ACTIVE = new RegExp(ACTIVE.map(({ source }) => source).join('|'), 'giu');

const entityOf = (character: string): string => `#${character.codePointAt(0)};`;

export function escapeText(text: string): string {
  // Mermaid's own stand-ins for an entity are decoded even in the finished picture. A word joiner breaks them up.
  return text.replace(ANY_ACTIVE, entityOf).replace(/ﬂ(?=°)|¶(?=ß)/g, `$&${entityOf('\u2060')}`);
}

const KEYWORDS = new Set(
  words('accdescr acctitle class classdef direction end erdiagram many one style subgraph to u'),
);

/** A dot in a name is an entity, so that it differs from the one after a schema. */
const printPart = (name: string): string => escapeText(name).replaceAll('.', entityOf('.'));

export function printEntity({ schema, name }: QualifiedName): string {
  if (schema !== DEFAULT_SCHEMA) return `"${printPart(schema)}.${printPart(name)}"`;
  // Mermaid 10 keeps its entities in a plain object.
  if (name in Object.prototype) return `"${entityOf(name)}${printPart(name.slice(1))}"`;
  return /^[a-z]\w*$/i.test(name) && !KEYWORDS.has(name.toLowerCase()) ? name : `"${printPart(name)}"`;
}

/** The nearest word that can be the name or type of an attribute, where there are no quotes and no entities. */
export function asWord(text: string): string {
  return (
    text
      .replace(/(?:[^\p{L}\p{M}\p{N}_-]|[\xAA-\xBE\uFB02]|(?<![\p{L}\p{N}])-|-(?![\p{L}\p{N}]))+/gu, '_')
      .replace(/^(?=\d)/, '_')
      .replace(/^[pfu]k\b/i, '$&_')
      // Underscores at both ends are emphasis.
      .replace(/^(_+[^_].*?)_+$/, '$1')
      .replace(/^_{3,}$/, '_')
  );
}
