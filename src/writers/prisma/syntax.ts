// Prisma's schema language, laid out as `prisma format` does.

/** A field, an enum's value or a setting. Its cells line up with those of the rows around it. */
export interface Row {
  readonly documentation?: string;
  readonly cells: readonly string[];
}

export interface Block {
  readonly documentation?: string;
  /** Such as `model User`. */
  readonly heading: string;
  /** Each group is aligned by itself, and a blank line stands between two. */
  readonly groups: readonly (readonly Row[])[];
  /** The `@@` lines, in the formatter's order. */
  readonly attributes?: readonly Row[];
}

type Part = string | false | undefined;

/** Prisma's strings are JSON's. */
export const quoted = (text: string): string => JSON.stringify(text);

export const list = (items: readonly string[]): string => `[${items.join(', ')}]`;

/** The arguments that are present. Without any, there are no brackets. */
export function applied(name: string, ...parts: readonly Part[]): string {
  const given = parts.filter(Boolean);
  return given.length > 0 ? `${name}(${given.join(', ')})` : name;
}

export function commentLines(mark: '//' | '///', text: string | undefined): string[] {
  const lines = text?.trim() ? text.trimEnd().split(/\r\n|[\n\r]/) : [];
  return lines.map((line) => `${mark} ${line}`.trimEnd());
}

function printRows(rows: readonly Row[]): string {
  // The formatter counts bytes, not characters.
  const widths: number[] = [];
  for (const { cells } of rows) {
    for (const [i, cell] of cells.entries()) widths[i] = Math.max(widths[i] ?? 0, Buffer.byteLength(cell));
  }
  const padded = (cell: string, i: number): string => cell + ' '.repeat((widths[i] ?? 0) - Buffer.byteLength(cell));
  return rows
    .flatMap(({ documentation, cells }) => [
      ...commentLines('///', documentation),
      cells.map(padded).join(' ').trimEnd(),
    ])
    .map((line) => `  ${line}\n`)
    .join('');
}

export function printBlock({ documentation, heading, groups, attributes = [] }: Block): string {
  const rows = groups.filter((group) => group.length > 0).map(printRows);
  const body = rows.join('\n') + (attributes.length > 0 ? `\n${printRows(attributes)}` : '');
  return [...commentLines('///', documentation), `${heading} {\n${body}}`].join('\n');
}
