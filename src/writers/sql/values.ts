// Defaults and expressions, as a statement has them.
import type { Column } from '../../model/table.js';
import type { ColumnType, Sql } from '../../model/types.js';
import type { EngineSyntax } from '../../sql/engines/syntax.js';
import { isWholePiece } from '../../sql/engines/whole.js';
import { unbracketed, withoutComments } from '../../sql/fragments.js';

/** The expression in brackets, unless it has its own. */
export function bracketed(sql: Sql): string {
  const text = withoutComments(sql);
  return unbracketed({ ...sql, text }).text === text ? `(${text})` : text;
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
