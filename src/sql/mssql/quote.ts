import { DEFAULT_SCHEMA } from '../../model/names.js';

export const quoteName = (name: string): string => `[${name.replaceAll(']', ']]')}]`;

/** The server takes a backslash and the line break after it out of a string, so such a pair follows the real backslash. */
export const quoteString = (text: string): string =>
  `N'${text.replaceAll("'", "''").replace(/\\(\r?\n)/g, '\\\\$1$1')}'`;

/** What SQL Server calls a schema of the model. */
export const schemaName = (schema: string): string => (schema === DEFAULT_SCHEMA ? 'dbo' : schema);
