export const quoteName = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** The shell drops a carriage return at the end of a line, so a text with one is an expression. */
export function quoteString(text: string): string {
  const parts = text.split(/\r(?=\n)/).map((part) => `'${part.replaceAll("'", "''")}'`);
  return parts.length > 1 ? `(${parts.join(' || char(13) || ')})` : parts.join('');
}
