// Names, strings and settings in DBML's syntax.
import { DEFAULT_SCHEMA, type QualifiedName } from '../../model/names.js';

const ESCAPES = new Map(Object.entries({ '\n': '\\n', '\r': '\\r', '\t': '\\t' }));

function escaped(text: string, quote: string): string {
  return text.replace(/[\\'"\p{Cc}]/gu, (char) => {
    if (char === '\\' || char === quote) return `\\${char}`;
    return '\'"'.includes(char)
      ? char
      : (ESCAPES.get(char) ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
  });
}

export function printName(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) && name.toLowerCase() !== 'as' ? name : `"${escaped(name, '"')}"`;
}

export function printQualified({ schema, name }: QualifiedName): string {
  return schema === DEFAULT_SCHEMA ? printName(name) : `${printName(schema)}.${printName(name)}`;
}

export function printString(text: string): string {
  return `'${escaped(text, "'")}'`;
}

/** A note of several lines, as a block whose lines stand `margin` further in. */
export function printNote(text: string, margin: string): string {
  if (!text.includes('\n')) return printString(text);
  const lines = text.split('\n').map((line) => (line === '' ? '' : `${margin}  ${escaped(line, "'")}`));
  return `'''\n${lines.join('\n')}${lines.at(-1) === '' ? margin : ''}'''`;
}

export type Setting = string | false | undefined;

export function printSettings(...settings: readonly Setting[]): string {
  const given = settings.filter(Boolean);
  return given.length > 0 ? ` [${given.join(', ')}]` : '';
}

export const noteSetting = (comment: string | undefined): Setting => comment && `note: ${printString(comment)}`;

/** Each section is a list of lines, and a blank line stands between two. */
export function printBlock(heading: string, sections: readonly (readonly string[])[], margin = ''): string {
  const body = sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map((line) => `${margin}  ${line}\n`).join(''));
  return `${heading} {\n${body.join('\n')}${margin}}`;
}
