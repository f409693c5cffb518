// Go as gofmt lays it out.

/** Characters that Go refuses in source, or that would hide or reorder what a reader sees. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}\ufeff]/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

const escaped = (char: string): string =>
  SHORT_ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;

export function goString(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replace(UNPRINTABLE, escaped)}"`;
}

export function structTag(values: Readonly<Record<string, string>>): string {
  const pairs = Object.entries(values).map(([key, value]) => `${key}:${goString(value)}`);
  return `\`${pairs.join(' ').replaceAll('`', '\\x60')}\``;
}

function linesOf(text: string): string[] {
  const lines = text.trim().split(/\r\n|[\n\r]/);
  // Go takes a comment that starts with +build for a build constraint, wherever it stands.
  return lines.map((line) => line.replace(UNPRINTABLE, ' ').replace(/^(\s*\+)(?=build)/, '$1 '));
}

/** For any place but the top of a declaration. */
export function comment(text: string | undefined): string[] {
  return text?.trim() ? linesOf(text).map((line) => `// ${line}`.trimEnd()) : [];
}

/** gofmt rewrites the headings, lists, indents and doubled quotes of a declaration's comment, so this has none. */
export function docComment(name: string, text: string | undefined): string[] {
  const lines = linesOf(text ?? '').flatMap((line) => line.trim() || []);
  if (lines.length === 0) return [];
  const paragraph = lines.join('\n').replaceAll('``', '“').replaceAll("''", '”');
  return comment(
    [`${name} `, `${name}:`].some((start) => paragraph.startsWith(start)) ? paragraph : `${name}: ${paragraph}`,
  );
}

/** A field or a constant. */
export interface Row {
  readonly cells: readonly string[];
  readonly comment?: string;
}

/** gofmt counts code points, however wide they are drawn. */
const widthOf = (cell: string): number => [...cell].length;

function aligned(rows: readonly Row[]): string[] {
  const widths: number[] = [];
  for (const { cells } of rows) {
    for (const [i, cell] of cells.slice(0, -1).entries()) widths[i] = Math.max(widths[i] ?? 0, widthOf(cell));
  }
  const padded = (cell: string, i: number): string => cell + ' '.repeat(Math.max(0, (widths[i] ?? 0) - widthOf(cell)));
  return rows.flatMap((row) => [...comment(row.comment), row.cells.map(padded).join(' ')]);
}

/** A line of comment ends the columns above it. */
function paragraph(rows: readonly Row[]): string {
  const runs: Row[][] = [];
  for (const row of rows) {
    if (runs.length === 0 || row.comment?.trim()) runs.push([]);
    runs.at(-1)?.push(row);
  }
  return runs
    .flatMap(aligned)
    .map((line) => `\t${line}`)
    .join('\n');
}

/** What stands between the brackets of a struct or of a list of constants, with a blank line after each group. */
export function block(...groups: readonly (readonly Row[])[]): string {
  const text = groups.map(paragraph).filter(Boolean).join('\n\n');
  return text && `\n${text}\n`;
}

export function func(signature: string, ...body: readonly string[]): string {
  return [`func ${signature} {`, ...body.map((line) => `\t${line}`), '}'].join('\n');
}

/** The standard library comes first, in a group of its own. */
export function importsOf(paths: Iterable<string>): string | undefined {
  const all = [...new Set(paths)].sort();
  if (all.length < 2) return all[0] && `import ${goString(all[0])}`;
  const group = (isForeign: boolean): Row[] =>
    all.filter((path) => path.includes('.') === isForeign).map((path) => ({ cells: [goString(path)] }));
  return `import (${block(group(false), group(true))})`;
}
