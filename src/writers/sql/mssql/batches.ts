// Statements as batches, which GO ends.
import { quoteString } from '../../../sql/mssql/quote.js';

/** sqlcmd acts on a line that starts so, and puts a variable in the place of `$(name)`, even inside a string. */
const FOR_SQLCMD = /(?<=[\r\n])(?=[ \t]*(?:(?:go|exit|quit|reset|ed)(?![\w$#@])|:[a-z!]|!!))|(?<=\$)(?=\()/i;

/** A string in pieces that mean nothing to sqlcmd. */
export const printText = (text: string): string => text.split(FOR_SQLCMD).map(quoteString).join(' + ');

const dynamic = (statement: string): string => `EXEC (${printText(statement)})`;

const safe = (statement: string): string => (FOR_SQLCMD.test(statement) ? dynamic(statement) : statement);

export function batch(statements: readonly string[]): string {
  return statements.length === 0 ? '' : `${statements.map((statement) => `${safe(statement)};`).join('\n')}\nGO`;
}

/**
 * The statements, which run only where the condition holds. Where `needsOwnBatch`, the first is one that must be alone
 * in its batch, such as CREATE VIEW.
 */
export function batches(statements: readonly string[], needsOwnBatch: boolean, condition?: string): string {
  const [first = '', ...rest] = statements;
  if (!condition) return needsOwnBatch ? [batch([first]), batch(rest)].filter(Boolean).join('\n') : batch(statements);
  const body = [needsOwnBatch ? dynamic(first) : safe(first), ...rest.map(safe)].map((statement) => `${statement};`);
  return [`IF ${condition}`, ...(rest.length === 0 ? body : ['BEGIN', ...body, 'END']), 'GO'].join('\n');
}
