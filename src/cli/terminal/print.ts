// Everything that goes to standard error.

const COLORS = { bold: 1, dim: 2, red: 31, yellow: 33, cyan: 36 };
export type Color = keyof typeof COLORS;

export function withoutPasswords(text: string): string {
  return text
    .replace(/(:\/\/?[^\s:/@]*:)\S*@/g, '$1***@')
    .replace(/\b(password|pwd)=[^\s&;]*/gi, '$1=***')
    .replace(/\b(password\s+E?)'(?:[^'\n]|'')*'?/gi, "$1'***'");
}

/** A name can hold anything, but none of it may steer the terminal. */
function harmless(text: string): string {
  return withoutPasswords(text).replace(/[^\P{Cc}\n\t]/gu, '\ufffd');
}

export function paint(color: Color | undefined, text: string): string {
  const isColored = color && process.stderr.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return isColored ? `\u001b[${COLORS[color]}m${harmless(text)}\u001b[0m` : harmless(text);
}

/** Each piece has been through `paint`. */
export function printPainted(...pieces: readonly string[]): void {
  process.stderr.write(`${pieces.join('')}\n`);
}

export function printNote(text: string): void {
  printPainted(paint(undefined, text));
}

export function printError(message: string): void {
  printPainted(paint('red', 'error: '), paint('bold', message));
}
