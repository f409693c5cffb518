// Text is measured from a table, so that a picture is the same on every machine.

/** Letters by their width in ems, a little above that of the usual sans-serif fonts. */
const WIDTHS: readonly (readonly [letters: string, ems: number])[] = [
  ["ijl'|.,:;!I ", 0.29],
  ['ftr()[]{}/\\-"`', 0.38],
  ['mwMW@%…', 0.9],
  ['ABCDEFGHKNOPQRSTUVXYZ&', 0.72],
];
const USUAL = 0.58;
const FIRST_WIDE_LETTER = 0x1100;

const EMS = new Map(WIDTHS.flatMap(([letters, ems]) => [...letters].map((letter) => [letter, ems])));

function emsOf(letter: string): number {
  const code = letter.codePointAt(0) ?? 0;
  return EMS.get(letter) ?? (code >= FIRST_WIDE_LETTER ? 1.05 : code > 0x7f ? 0.68 : USUAL);
}

export function textWidth(text: string, fontSize: number): number {
  let ems = 0;
  for (const letter of text) ems += emsOf(letter);
  return ems * fontSize;
}

/** The longest start of the text that fits, which has at least one letter. */
function startOf(text: string, fontSize: number, room: number): string {
  let [start, width] = ['', 0];
  for (const letter of text) {
    width += emsOf(letter) * fontSize;
    if (width > room && start) break;
    start += letter;
  }
  return start;
}

/** The text, cut with an ellipsis if it is too wide. */
export function fitted(text: string, fontSize: number, room: number): string {
  return textWidth(text, fontSize) <= room + 0.01 ? text : `${startOf(text, fontSize, room - emsOf('…') * fontSize)}…`;
}

/** The text's lines, broken at spaces where it can be. */
export function wrapped(text: string, fontSize: number, room: number): string[] {
  return text.split(/\r?\n/).flatMap((paragraph) => {
    const lines: string[] = [];
    let rest = paragraph;
    do {
      const start = startOf(rest, fontSize, room);
      const space = start === rest ? -1 : rest.lastIndexOf(' ', start.length);
      lines.push(space > 0 ? rest.slice(0, space) : start);
      rest = rest.slice(space > 0 ? space + 1 : start.length);
    } while (rest);
    return lines;
  });
}
