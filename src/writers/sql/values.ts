// Defaults and expressions, as a statement has them.
import type { Column } from '../../model/table.js';
import type { ColumnType, Sql } from '../../model/types.js';
import type { EngineSyntax } from '../../sql/engines/syntax.js';
import { isWholePiece } from '../../sql/engines/whole.js';
import { withoutComments } from '../../sql/fragments.js';
import { tokenize } from '../../sql/lexer.js';

function isBracketed(sql: Sql): boolean {
  let depth = 0;
  const tokens = tokenize(sql.text, sql.dialect);
  const close = tokens.findIndex(({ kind, value }) => {
    if (kind === 'symbol') depth += Number(value === '(') - Number(value === ')');
    return depth === 0;
  });
  return close > 0 && close === tokens.length - 1;
}

/** The expression in one pair of brackets. */
export function bracketed(sql: Sql): string {
  const text = withoutComments(sql);
  return isBracketed({ ...sql, text }) ? text : `(${text})`;
}

/** What an engine calls the values that the model knows by kind. */
export interface DefaultWords {
  now(type: ColumnType): string;
  readonly randomUuid: string;
  readonly truth: readonly [no: string, yes: string];
  /** Matches the expressions that stand without brackets. */
  readonly bare: RegExp;
}

export function printDefault(
  { default: value, type }: Column,
  syntax: EngineSyntax,
  words: DefaultWords,
): string | undefined {
  switch (value?.kind) {
    case 'string':
      return syntax.quoteString(value.value);
    case 'number':
      return value.value;
    case 'boolean':
      return words.truth[value.value ? 1 : 0];
    case 'now':
      return value.spelling?.dialect === syntax.dialect && isWholePiece(value.spelling)
        ? printExpression(value.spelling, words)
        : words.now(type);
    case 'randomUuid':
      return words.randomUuid;
    case 'nextValue':
      return `(NEXT VALUE FOR ${syntax.quoteQualified(value.sequence)})`;
    case 'expression':
      return printExpression(value.expression, words);
    default:
      return undefined;
  }
}

function printExpression(sql: Sql, { bare }: DefaultWords): string {
  return bare.test(sql.text) ? sql.text : bracketed(sql);
}

/** As MySQL and SQLite have it. */
export function printGenerated({ generated }: Column): string | undefined {
  return (
    generated && `GENERATED ALWAYS AS ${bracketed(generated.expression)} ${generated.virtual ? 'VIRTUAL' : 'STORED'}`
  );
}
