// Cuts the text into tables and columns. It only looks like INI, so no INI library can read it.
import { splitWords, type Words } from '../../formats/ini/tokens.js';
import { fail, type Report, type SourceLocation } from '../../model/diagnostics.js';

export interface Line {
  readonly text: string;
  /** Of its first character that is no space. */
  readonly source: SourceLocation;
}

export interface ColumnLine extends Words {
  readonly name: string;
  readonly label?: string;
  readonly source: SourceLocation;
}

export interface Section {
  readonly name: string;
  readonly columns: ColumnLine[];
  readonly source: SourceLocation;
}

const HEADER = /^\[([^\]]*)\]\s*(?:[;#].*)?$/s;
const LABELLED = /^([^[=]*)\[(.*?)\]\s*=(.*)$/s;
const PLAIN = /^([^=]*)()=(.*)$/s;

export function linesOf(text: string, locate: (line: number, column: number) => SourceLocation): Line[] {
  return text
    .split('\n')
    .map((line, i) => ({ text: line.trim(), source: locate(i + 1, line.length - line.trimStart().length + 1) }))
    .filter(({ text }) => /^[^;#]/.test(text));
}

function parseColumn({ text, source }: Line): ColumnLine | undefined {
  const [, name, label = '', rest = ''] = LABELLED.exec(text) ?? PLAIN.exec(text) ?? [];
  return name === undefined ? undefined : { name: name.trim(), label: label.trim(), ...splitWords(rest), source };
}

export function parseSections(lines: readonly Line[], report: Report): Section[] {
  const sections: Section[] = [];
  if (lines[0] && !lines.some(({ text }) => text.startsWith('['))) {
    fail('syntax', 'Expected a table, such as [customer].', { source: lines[0].source });
  }
  for (const line of lines) {
    const { text, source } = line;
    const name = HEADER.exec(text)?.[1];
    if (name !== undefined) {
      sections.push({ name: name.trim(), columns: [], source });
      continue;
    }
    const [section, column] = [sections.at(-1), parseColumn(line)];
    if (section && column) section.columns.push(column);
    else if (text.startsWith('[')) {
      // To pass over this line would give its columns to the table before it.
      fail('syntax', 'Expected the name of a table in brackets, alone on its line.', { source });
    } else {
      report({
        code: 'unread-line',
        effect: 'dropped',
        message: `Line ${source.line} ${section ? 'has no =' : 'stands before the first table'}: it is left out.`,
        hint: 'A table is [name], a column is name = TYPE, and a comment starts with a semicolon.',
        source,
      });
    }
  }
  return sections;
}
