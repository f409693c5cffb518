export const quoteName = (name: string): string => `\`${name.replaceAll('`', '``')}\``;

// The client changes line ends, and Windows takes Ctrl-Z for the end of a file.
const ESCAPES = new Map(Object.entries({ "'": "''", '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\x1a': '\\Z' }));

/** Backslashes are escaped, so the session must not have NO_BACKSLASH_ESCAPES. */
export const quoteString = (text: string): string => `'${[...text].map((char) => ESCAPES.get(char) ?? char).join('')}'`;
