import { type Expression, escaped, text } from '../../formats/typescript/syntax.js';
import type { Sql } from '../../model/types.js';
import { tokenize } from '../../sql/lexer.js';

/** SQL with both kinds of quotes reads best between backticks. */
export function sqlText(sql: string): Expression {
  return sql.includes('"') && sql.includes("'") ? { kind: 'template', tag: '', parts: [sql] } : text(sql);
}

/** A query on lines of its own, as an option of a class's decorator. */
export function queryText({ text: query, dialect }: Sql): Expression {
  const trimmed = query.trim();
  // A margin would become part of a string or name that runs over lines.
  const spansLines = tokenize(trimmed, dialect).some(
    ({ kind, start, end }) => kind !== 'comment' && /[\n\r]/.test(trimmed.slice(start, end)),
  );
  if (spansLines) return sqlText(trimmed);
  const [first = '', ...rest] = trimmed.split(/\r\n|[\n\r]/).map((line) => line.trimEnd());
  const margin = Math.min(...rest.filter(Boolean).map((line) => line.search(/\S/)));
  const lines = [first, ...rest.map((line) => line.slice(margin))].map(
    (line) => line && `    ${escaped(line).replaceAll(/`|\$(?=\{)/g, '\\$&')}`,
  );
  return { kind: 'literal', code: `\`\n${lines.join('\n')}\n  \`` };
}
