// What differs with the system that a text was saved on. Text passes through here before any parser sees it.

export const BYTE_ORDER_MARK = '\ufeff';

export const withoutMark = (text: string): string => (text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text);

/** What Git or an editor on Windows does to a file, undone. */
export const withUnixLines = (text: string): string => text.replaceAll('\r\n', '\n');

/** A path in a file means the same on every system, whichever it was typed on. */
export const withSlashes = (path: string): string => path.replaceAll('\\', '/');

/** Without a byte order mark, and with `\n` for each kind of line end. */
export const plainText = (text: string): string =>
  withoutMark(text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);

/**
 * As `plainText`, but only for the kind of line end that the first line has. Any other carriage return is data: a dump
 * prints those of a string as they are.
 */
export function plainScript(text: string): string {
  const end = text.indexOf('\n');
  if (end < 0) return plainText(text);
  return withoutMark(text[end - 1] === '\r' ? withUnixLines(text) : text);
}
