import { type Expression, text } from '../../formats/typescript/syntax.js';
import type { Sql } from '../../model/types.js';
import { withIndent, withoutComments } from '../../sql/fragments.js';

/** SQL with both kinds of quotes reads best between backticks. */
export function sqlText(sql: string): Expression {
  return sql.includes('"') && sql.includes("'") ? { kind: 'template', tag: '', parts: [sql] } : text(sql);
}

/** A query on lines of its own, as an option of a class's decorator. */
export function queryText(query: Sql): Expression {
  const indented = withIndent({ ...query, text: withoutComments(query) }, '    ');
  return { kind: 'template', tag: '', parts: [`\n${indented}\n  `], isTall: true };
}
